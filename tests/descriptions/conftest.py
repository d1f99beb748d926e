import pytest

from regproof.descriptions.reading import reader


@pytest.fixture
def without_examples(monkeypatch):
    """The note "As read, it has …" takes a third of a reading."""
    monkeypatch.setattr(reader, "_examples", lambda *_: "")
