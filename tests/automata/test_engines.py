"""Every way to get at a language agrees with the definitions, and with automata-lib."""

import pytest
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA
from hypothesis import given, settings
from hypothesis import strategies as st

from regproof import check, equivalent, limits, match, parse, to_dfa
from regproof.automata import emptiness, lazy, running, search
from regproof.automata.antichains import antichains
from regproof.automata.positions import Positions
from regproof.automata.to_expression import to_expression
from regproof.closure.building.from_expression import expression_to_nfa
from regproof.laws.refuting.bounded import differing_word
from regproof.matcher import matches
from regproof.syntax import tree as t
from tests.oracle import all_words, expressions, first, language, machines

BINARY, LENGTH = ("0", "1"), 5
ANY = expressions(extras=[machines()])
REGULAR = expressions(boolean=False, extras=[machines()])


def finish(generator):
    try:
        while True:
            next(generator)
    except StopIteration as done:
        return done.value


@settings(max_examples=300)
@given(ANY)
def test_membership(expression):
    expected = language(expression, BINARY, LENGTH)
    nfa, dfa = expression_to_nfa(expression, BINARY), lazy.minimal_dfa(expression, BINARY)
    words = all_words(BINARY, LENGTH)
    assert {word for word in words if matches(expression, word)} == expected
    assert {word for word in words if running.accepts(expression, tuple(word))} == expected
    assert {word for word in words if word in nfa} == expected
    assert list(dfa.words(LENGTH)) == [word for word in words if word in expected]
    assert nfa.to_dfa().minimize().table == dfa.table


@settings(max_examples=200)
@given(ANY, ANY, st.booleans())
def test_first_difference(left, right, both_ways):
    a, b = language(left, BINARY, LENGTH), language(right, BINARY, LENGTH)
    expected = first(a ^ b if both_ways else a - b)
    found = search.first_difference(left, right, BINARY, both_ways)
    if expected is None:
        assert found is None or len(found.word) > LENGTH
    else:
        assert found == (tuple(expected), expected in a)
    if both_ways:
        tables = [lazy.minimal_dfa(side, BINARY).table for side in (left, right)]
        assert (found is None) == (tables[0] == tables[1])
    by_z3 = differing_word(left, right, BINARY, LENGTH, both_ways)
    assert (by_z3 is None) == (expected is None)
    assert by_z3 is None or "".join(by_z3) in (a ^ b if both_ways else a - b)


@settings(max_examples=300)
@given(REGULAR, REGULAR, REGULAR, st.booleans(), st.sampled_from([0, 40]))
def test_antichains_find_the_same_word_as_pairs(a, b, shared, both_ways, padding):
    head = t.Power(t.Symbol("1"), padding)  # long enough for the moves by shifting
    left, right = (Positions(t.Concat((head, t.Union((own, shared))))) for own in (a, b))
    by_pairs = finish(search.pairs(lazy.Subsets(left), lazy.Subsets(right), BINARY, both_ways))
    assert finish(antichains(left, right, BINARY, both_ways)) == by_pairs


TERNARY = tuple("012")
PATTERNS = expressions(
    "012", extras=[machines(), st.sampled_from(["Σ*0Σ*", "Σ*1Σ", "Σ^3"]).map(parse)]
)


@settings(max_examples=150)
@given(PATTERNS, PATTERNS, PATTERNS, st.booleans(), st.sampled_from([t.Union, t.Concat]))
def test_terms_find_the_same_word_as_pairs(a, b, shared, both_ways, kind):
    left, right = kind((a, shared)), kind((b, shared))
    sides = (lazy.lazy(side, TERNARY) for side in (left, right))
    by_pairs = finish(search.pairs(*sides, TERNARY, both_ways))
    assert finish(emptiness.forwards(left, right, TERNARY, both_ways)) == by_pairs
    assert finish(emptiness.backwards(left, right, TERNARY, both_ways)) == by_pairs


@pytest.mark.parametrize(
    ("claim", "word"),
    [
        ("Σ*0Σ^60 ∩ Σ*1Σ^60 = ∅", None),
        ("Σ*0Σ^60 ⊆ ¬(Σ*1Σ^60)", None),
        ("Σ*0Σ^60 − (0*1*)*0(0∪1)^60 = ∅", None),
        ("¬(Σ*1Σ^60)0 ⊆ ¬(Σ*1Σ^60)Σ", None),
        ("0¬(Σ^60 1Σ*) ⊆ Σ¬(Σ^60 1(0*1*)*)", None),
        ("¬(Σ*1Σ^60)0 = ∅", "0"),
        ("Σ*1Σ^50 ∩ Σ*1Σ^30 = ∅", "1" + "0" * 19 + "1" + "0" * 30),
        ("¬(Σ*1Σ^30)0 = ¬(Σ*0Σ^30)0", "0" * 32),
        ("¬(Σ*1Σ^9)" + "?" * 3000 + "0 ⊆ Σ*0", None),  # too deep for terms
    ],
    ids=lambda value: str(value)[:40],
)
def test_boolean_claims_need_no_whole_dfa(claim, word):
    result = check(claim, "01", timeout=None)
    assert (result.counterexample and result.counterexample.word) == word
    assert result.verdict == ("proved" if word is None else "refuted")


@pytest.mark.parametrize(
    "text", ["Σ*(Σ*0∩0Σ*)1", "(01 ∪ 0)*1", "(¬(Σ*11Σ*) ∩ (ΣΣ)*)*1", "Σ*1(Σ^1000)^100 ∪ (01)*1"]
)
def test_long_words(text):
    for word in ("01" * 2500, "01" * 2500 + "1", "01" * 2500 + "01"):
        short = word[:6] + word[5000:]
        assert match(text, word, timeout=None).accepted == matches(parse(text), short)


@given(REGULAR, REGULAR)
def test_packed_sets_agree(left, right):
    prefix = t.Power(t.Symbol("0"), 600)
    plain = search.first_difference(left, right, BINARY, True)
    wide = search.first_difference(
        t.Concat((prefix, left)), t.Concat((prefix, right)), BINARY, True
    )
    assert wide == (plain and (("0",) * 600 + plain.word, plain.in_left))


@given(REGULAR)
def test_the_short_cuts_of_large_automata(expression):
    large = t.Union((expression, t.Concat((t.EMPTY, t.Power(t.Option(t.SIGMA), 40)))))
    assert lazy.minimal_dfa(large, BINARY).table == lazy.minimal_dfa(expression, BINARY).table


@given(expressions("bd"), expressions("bd"))
def test_symbols_that_act_alike(left, right):
    a, b = language(left, "abcdef", 3), language(right, "abcdef", 3)
    found = search.first_difference(left, right, tuple("abcdef"), True)
    assert first(a ^ b) == ("".join(found.word) if found and len(found.word) <= 3 else None)


def peer(expression):
    def visit(node, parts):
        match node:
            case t.Union():
                return "(" + "|".join(parts) + ")"
            case t.Concat():
                return "(" + "".join(parts) + ")"
            case t.Power():
                return "(" + parts[0] * node.count + ")"
            case t.Star() | t.Plus() | t.Option():
                return f"({parts[0]}{ {t.Star: '*', t.Plus: '+', t.Option: '?'}[type(node)] })"
        return {"ε": "()", "Σ": "(0|1)", "∅": "(0&1)"}.get(str(node), str(node))

    nfa = PeerNFA.from_regex(t.fold(expression, visit), input_symbols=set(BINARY))
    return PeerDFA.from_nfa(nfa).to_complete().minify()


FORWARD = expressions(boolean=False).filter(lambda e: "ᴿ" not in str(e))


@given(FORWARD, FORWARD)
def test_against_automata_lib(left, right):
    a, b = peer(left), peer(right)
    assert (search.first_difference(left, right, BINARY, True) is None) == (a == b)
    assert (search.first_difference(left, right, BINARY) is None) == (a <= b)
    ours = lazy.minimal_dfa(left, BINARY)
    assert len(ours.states) == len(a.to_complete().states)
    assert ours.is_finite() == a.isfinite()
    assert ours.count(7) == a.count_words_of_length(7)


@pytest.mark.parametrize(
    ("left", "right", "word"),
    [
        ("(0∪1)*1(0∪1)^200", "(0*1*)*1(1∪0)^200", None),
        ("(0∪1)*0(0∪1)^200", "(0*1*)*0(1∪0)^200", None),
        ("Σ^200 1Σ*", "(1∪0)^200 1(0*1*)*", None),
        ("Σ*1Σ^60 ∪ Σ*0Σ^60", "Σ^61Σ*", None),
        ("¬(Σ*1Σ^60)", "¬((0*1*)*1Σ^60)", None),
        ("Σ*1Σ^60", "Σ*1Σ^59 0", "1" + "0" * 59 + "1"),
        ("¬(Σ*1Σ^60)", "ε", "0"),
    ],
)
def test_no_whole_dfa_is_built(left, right, word):
    found = search.first_difference(parse(left), parse(right), BINARY, True)
    assert (found and "".join(found.word)) == word


@pytest.mark.parametrize(
    ("text", "longest"),
    [
        ("(0?)^998", 8000),
        ("(1*0)^999 Σ*", 3100),
        ("Σ*1Σ^7", 80),
        ("(ΣΣ)* ∪ ¬(0*(10*10*10*)*)", 400),
    ],
)
def test_every_dfa_gets_an_expression(text, longest):
    found = to_expression(to_dfa(text))
    assert len(str(found)) <= longest
    assert lazy.minimal_dfa(found, BINARY).table == to_dfa(text).table


def test_a_time_out_while_shortening_leaves_an_expression(monkeypatch):
    def too_slow(*_):
        raise limits.out_of_time()

    monkeypatch.setattr("regproof.automata.to_expression._without_a_part", too_slow)
    assert equivalent(to_expression(to_dfa("(1 ∪ 01*0)*")), "1*(01*01*)*")


def test_a_compiled_reference_serves_any_alphabet():
    reference = parse("Σ*0")
    for _ in range(2):
        assert equivalent(reference, "(0∪1)*0", "01")
        assert equivalent(reference, "(0∪1)*0", "012").counterexample.word == "20"
        assert equivalent("Σ*0", "(0∪2)*0", "02")
        assert equivalent("Σ*0", "(0∪2)*0", "012").counterexample.word == "10"
