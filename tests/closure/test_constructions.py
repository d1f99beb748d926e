"""On particular machines, each construction gives the textbook's machine."""

import pickle

import pytest
from automata.fa.dfa import DFA as PeerDFA
from automata.fa.nfa import NFA as PeerNFA
from hypothesis import given

from regproof import DFA, NFA, Error, closure, parse, to_dfa, to_nfa
from regproof.closure.building.from_expression import expression_to_nfa, nfas_of_parts
from regproof.closure.building.subset import subset
from regproof.closure.verifying.catalogue import KNOWN, WRONG
from regproof.syntax import tree
from tests.closure.brute import defined, is_normal, random_inputs, words
from tests.oracle import expressions, language, machines, nfas

pytestmark = pytest.mark.usefixtures("patient")

BINARY = ("0", "1")
N4 = NFA([1, 2, 3], "ab", {1: {"b": 2, "": 3}, 2: {"a": {2, 3}, "b": 3}, 3: {"a": 1}}, 1, [1])
A, B = to_nfa("a", "ab"), to_nfa("b", "ab")


@pytest.mark.parametrize("one", [c for c in KNOWN.values() if c not in WRONG], ids=repr)
def test_results_follow_the_definition(one):
    for inputs in random_inputs(one, 40):
        result = one(*inputs)
        assert words(result) == defined(one, inputs)
        assert isinstance(result, DFA if one.gives == "dfa" else NFA)
        assert one.gives != "normal" or is_normal(result)


@pytest.mark.parametrize(
    ("result", "arrows", "accept"),
    [
        (closure.union(A, B), "01 03 1a2 3b4", {2, 4}),
        (closure.concatenation(A, B), "0a1 12 2b3", {3}),
        (closure.star(A), "01 1a2 21", {0, 2}),
        (closure.reversal(A), "02 2a1", {1}),
        (closure.thompson_union(A, B), "01 03 1a2 3b4 25 45", {5}),
        (closure.thompson_concatenation(A, B), "0a1 12 2b3", {3}),
        (closure.thompson_star(A), "01 03 1a2 21 23", {3}),
    ],
)
def test_the_books_diagrams(result, arrows, accept):
    assert {f"{p}{symbol}{q}" for p, symbol, q in result.arrows()} == set(arrows.split())
    assert (result.start, result.accept) == (0, accept)


def test_the_books_subsets():
    full, reachable = subset(N4, full=True), subset(N4)
    assert list(map(sorted, full.states)) == [[], [1], [2], [3], [1, 2], [1, 3], [2, 3], [1, 2, 3]]
    assert full.start == reachable.start == {1, 3}
    assert full.states - reachable.states == {frozenset({1}), frozenset({1, 2})}
    assert full.transitions[frozenset({1, 2})] == {"a": {2, 3}, "b": {2, 3}}
    assert full.accept == {r for r in full.states if 1 in r}


def test_products_have_the_reachable_pairs_as_states():
    even = DFA("eo", "0", {"e": {"0": "o"}, "o": {"0": "e"}}, "e", ["e"])
    assert list((even & even).states) == [("e", "e"), ("o", "o")]
    assert (~even).accept == {"o"}


@given(nfas())
def test_subsets_against_automata_lib(nfa):
    moves = {p: {s: set(row) for s, row in nfa.transitions[p].items()} for p in nfa.states}
    peer = PeerNFA(
        states=set(nfa.states),
        input_symbols=set(BINARY),
        transitions=moves,
        initial_state=nfa.start,
        final_states=set(nfa.accept),
    )
    theirs = PeerDFA.from_nfa(peer, retain_names=True, minify=False)
    assert subset(nfa).states - {frozenset()} == theirs.states - {frozenset()}


def test_names_never_clash():
    nfa = NFA(["start", "accept"], "01", {"accept": {"0": "start"}}, "accept", ["start"])
    assert closure.union(nfa, nfa) == closure.normal_form(nfa) == to_nfa("0")
    assert closure.concatenation(nfa, nfa) == to_nfa("00")


@given(expressions(extras=[machines()]))
def test_thompsons_nfa(expression):
    nfa = expression_to_nfa(expression, BINARY, thompson=True)
    assert words(nfa) == language(expression, BINARY, 4)
    assert is_normal(nfa)


@pytest.mark.parametrize("thompson", [False, True])
def test_the_nfas_of_the_parts(thompson):
    parts = nfas_of_parts(whole := parse("(01 ∪ 0)*"), BINARY, thompson)
    assert [str(part) for part, _ in parts] == ["0", "1", "01", "01 ∪ 0", "(01 ∪ 0)*"]
    assert all(words(nfa) == language(part, BINARY, 4) for part, nfa in parts)
    assert len(parts[-1][1].states) == (10 if thompson else 8) <= 2 * len(list(tree.nodes(whole)))


def test_large_machines_stay_sparse():
    chain = to_nfa("0^3000")
    assert len(list(chain.star().arrows())) == len(list(chain.arrows())) + 2
    cycle = to_dfa("(0^3000)*", "0").minimize()
    assert len((cycle & cycle).states) == 3000


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: closure.thompson_star(N4), "not in normal form"),
        (lambda: closure.union(A), "takes 2 machines"),
        (lambda: closure.star("0*"), "takes automata"),
        (lambda: subset(to_nfa("0^20"), full=True), "past the limit"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(Error, match=message):
        call()


def test_constructions_pickle():
    assert pickle.loads(pickle.dumps(closure.subset)) is closure.subset
