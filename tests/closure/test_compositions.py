"""Constructions composed along one random expression, verified against another."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regproof import closure
from regproof.closure import construction, verify
from regproof.syntax import tree as t
from tests.closure.brute import defined, every_nfa, random_inputs, words

pytestmark = pytest.mark.usefixtures("patient")

OPERATIONS = {
    t.Union: closure.union,
    t.Concat: closure.concatenation,
    t.Star: closure.star,
    t.Reverse: closure.reversal,
    t.Complement: lambda a: closure.complement(closure.subset(a)),
}
A = t.Variable("A")


def grow(inner):
    pairs = st.tuples(inner, inner)
    return pairs.map(t.Union) | pairs.map(t.Concat) | inner.map(t.Star) | inner.map(t.Reverse)


PLAIN = st.recursive(st.just(A), grow, max_leaves=3)
TERMS = PLAIN | st.sampled_from([t.Complement(A), t.Star(t.Complement(A))])


@pytest.mark.usefixtures("no_larger_inputs")
@settings(max_examples=40)
@given(TERMS, TERMS, st.booleans())
def test_verdicts_agree_with_brute_force(built, other, right):
    def function(a):
        return t.fold(built, lambda node, parts: OPERATIONS[type(node)](*parts) if parts else a)

    subject = construction(str(built if right else other))(function)
    result = verify(subject, states=2, timeout=None)
    if found := result.counterexample:
        assert not right
        expected = defined(subject, found.machines, len(found.word))
        assert (found.word in subject(*found.machines)) != (found.word in expected)
        return
    assert result.verdict == "verified"
    length = 5 if result.every_length else result.length
    for inputs in [*([nfa] for nfa in every_nfa(1)), *random_inputs(subject, 30)]:
        if len(inputs[0].states) <= 2:
            assert words(subject(*inputs), length) == defined(subject, inputs, length)
