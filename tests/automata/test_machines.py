import pickle
import random
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from regproof import DFA, NFA, Error, equivalent, to_automata_lib, to_dfa, to_nfa
from regproof.automata.minimize import hopcroft
from regproof.automata.names import reachable
from tests.oracle import all_words, dfas, nfas

WORDS = all_words("01", 5)
MACHINES = st.one_of(nfas(), dfas())


def words(machine):
    return {word for word in WORDS if word in machine}


@given(MACHINES, MACHINES)
def test_operations_follow_their_definitions(first, second):
    a, b = words(first), words(second)
    assert words(first | second) == a | b
    assert words(first & second) == a & b
    assert words(first - second) == a - b
    assert words(~first) == set(WORDS) - a
    assert words(first.reverse()) == {word[::-1] for word in a}
    assert words(first.concatenate(second)) == {x + y for x in a for y in b} & set(WORDS)
    starred = {""}
    for _ in range(5):
        starred |= {x + y for x in starred for y in a} & set(WORDS)
    assert words(first.star()) == starred
    assert (first <= second) == (first - second).is_empty()


@given(dfas(most=7))
def test_minimal_dfa_has_a_state_for_each_residual(dfa):
    def run(state, word):
        for symbol in word:
            state = dfa.transitions[state][symbol]
        return state

    tails = all_words("01", 6)
    reached = {run(dfa.start, word) for word in tails}
    residuals = {tuple(run(state, tail) in dfa.accept for tail in tails) for state in reached}
    minimal = dfa.minimize()
    assert len(minimal.states) == len(residuals)
    assert words(minimal) == words(dfa)
    assert dfa.reverse().reverse().minimize().transitions == minimal.transitions


@given(st.integers(0, 10**6), st.integers(30, 300), st.sampled_from([1, 3, 300]))
def test_larger_dfas_against_automata_lib(seed, size, stride):
    """Short strides make chains, which is where Hopcroft's algorithm takes over."""
    chance = random.Random(seed)
    moves = {q: {s: (q + chance.randint(0, stride)) % size for s in "0"} for q in range(size)}
    moves = {q: row | {"1": (q + 1) % size} for q, row in moves.items()}
    period = chance.choice([d for d in range(2, size + 1) if size % d == 0])
    moves = {q: moves[q % period] for q in moves} if seed % 2 else moves
    dfa = DFA(moves, "01", moves, 0, range(0, size, period))
    assert len(dfa.minimize().states) == len(to_automata_lib(dfa).minify().states)
    assert dfa.minimize() == dfa
    classes = hopcroft(dfa.table.columns, dfa.table.final)
    assert len({classes[state] for state in reachable(dfa)}) == len(dfa.minimize().states)


@given(dfas(most=5))
def test_counting_and_finiteness(dfa):
    accepted = [word for word in all_words("01", 9) if word in dfa]
    assert dfa.count(4) == sum(len(word) == 4 for word in accepted)
    assert dfa.is_empty() == (not accepted)
    assert dfa.is_finite() == all(len(word) < 5 for word in accepted)
    if dfa.is_finite():
        assert list(dfa) == accepted
        assert dfa.count() == len(accepted)
    else:
        assert list(islice(dfa, len(accepted))) == accepted


@given(MACHINES)
def test_machines_are_immutable_values(machine):
    copy = pickle.loads(pickle.dumps(machine))
    assert copy == machine
    assert hash(copy) == hash(machine.minimize())
    with pytest.raises(AttributeError):
        machine.start = 1
    with pytest.raises(TypeError):
        machine.transitions[0]["0"] = 1


def test_symbols_may_be_words():
    pads = ["NEITHER", "FRONT", "REAR", "BOTH"]
    moves = {
        "CLOSED": dict.fromkeys(pads, "CLOSED") | {"FRONT": "OPEN"},
        "OPEN": dict.fromkeys(pads, "OPEN") | {"NEITHER": "CLOSED"},
    }
    door = DFA(moves, pads, moves, "CLOSED", {"OPEN"})
    assert ["FRONT", "BOTH"] in door
    assert "FRONT NEITHER" not in door
    assert equivalent(door, "Σ*FRONT").counterexample.word == "FRONT BOTH"


def test_different_alphabets_are_joined():
    assert to_dfa("0*", "0") == to_dfa("0*", "01")
    assert list((to_dfa("a", "a") | to_dfa("b", "b")).words()) == ["a", "b"]


def test_the_textbooks_nfa_has_eight_states():
    assert len(to_nfa("(ab∪a)*").states) == 8


@pytest.mark.parametrize(
    ("kind", "moves", "start", "accept", "words"),
    [
        (DFA, {"p": {"0": "p"}}, "p", [], "no move on '1'"),
        (DFA, {"p": {"0": "p", "1": "x"}}, "p", [], "'x'"),
        (DFA, {"p": {"0": "p", "1": {"p"}}}, "p", [], "no state"),
        (DFA, {"p": {"0": "p", "1": "p", "": "p"}}, "p", [], "ε-moves"),
        (NFA, {"p": {"2": {"p"}}}, "p", [], "not in the alphabet"),
        (NFA, {"p": {"0": {"x"}}}, "p", [], "'x'"),
        (NFA, {}, "x", [], "start state"),
        (NFA, {}, "p", ["x"], "accept state"),
        (NFA, {"x": {}}, "p", [], "'x'"),
        (NFA, [], "p", [], "mapping"),
    ],
)
def test_bad_tuples(kind, moves, start, accept, words):
    with pytest.raises(Error, match=words):
        kind({"p"}, "01", moves, start, accept)
