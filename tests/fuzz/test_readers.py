import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fuzz.targets import TARGETS, attempt


@st.composite
def mutants(draw, samples):
    """A sample with some stretches cut out, or replaced by noise or by other stretches of it."""
    data = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        at, source = (draw(st.integers(0, len(data))) for _ in range(2))
        new = draw(st.binary(max_size=2) | st.integers(0, 12).map(lambda n, s=data[source:]: s[:n]))
        data = data[:at] + new + data[at + draw(st.integers(0, 6)) :]
    return data


@pytest.mark.parametrize("name", TARGETS)
def test_the_samples_are_accepted(name, monkeypatch):
    monkeypatch.setattr("tests.fuzz.targets.SECONDS", 60)
    assert all(attempt(name, sample) for sample in TARGETS[name][1])


@pytest.mark.parametrize("name", TARGETS)
@settings(max_examples=60)
@given(data=st.data())
def test_a_result_or_a_regproof_error(name, data):
    attempt(name, data.draw(mutants(TARGETS[name][1])))  # any other exception fails the test
