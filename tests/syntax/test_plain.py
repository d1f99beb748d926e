"""The fast path for plain text gives what the grammar gives, or leaves the text to it."""

from itertools import product

from regproof.errors import ParseError
from regproof.syntax import grammar, parser
from regproof.syntax.plain import plain_tree
from regproof.syntax.scope import Scope


def test_every_short_text(monkeypatch):
    monkeypatch.setattr(grammar, "plain_tree", lambda *_: None)
    texts = ["".join(signs) for n in range(6) for signs in product("0∪∘*()", repeat=n)]
    texts += ["(0|1)* 1 (Σ∪ε)∘(∅0)1**", "((01)1∪(0∪1)∪0)*(0)", "0)(1", "0)1(0", "(0))∪((1)"]
    read = 0
    for text in texts:
        try:
            [(expected, _)] = parser.expression_readings(text, Scope())
        except ParseError:
            expected = None
        found = plain_tree(text, Scope())
        assert found == expected or (found is None and "()" in text), text
        read += found is not None
    assert read > 100
