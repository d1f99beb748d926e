"""The smallest NFA, against a search of every small one."""

from functools import cache

import pytest
from hypothesis import given, settings

from regproof import limits, to_dfa, to_nfa
from regproof.automata import residuals, smallest
from regproof.automata.smallest import smallest_nfa
from regproof.errors import TimeLimitError
from tests.closure.brute import every_nfa
from tests.oracle import dfas, nfas

pytestmark = pytest.mark.usefixtures("patient")


def key(machine):
    return str(machine.minimize().table)


@cache
def small_languages():
    return {key(nfa): (size, nfa) for size in (2, 1) for nfa in every_nfa(size, "01")}


def test_every_language_with_two_states():
    for size, nfa in small_languages().values():
        found = smallest_nfa(nfa.to_dfa())
        assert (found.nfa, len(found.nfa.states), found.proved) == (nfa, size, True)


@settings(max_examples=40)
@given(nfas(most=4) | dfas(most=4))
def test_random_machines(machine):
    nfa, proved, lower_bound = smallest_nfa(machine.to_dfa(), machine.to_nfa())
    assert (nfa, proved) == (machine, True)
    assert lower_bound == len(nfa.states) <= len(machine.states)
    assert min(lower_bound, 3) == small_languages().get(key(machine), [3])[0]


@pytest.mark.parametrize("columns", [1, 2, 1000])
@pytest.mark.parametrize(
    ("text", "size"),
    [("(ab∪a)*", 2), ("Σ*1ΣΣ", 4), ("0Σ*0 ∪ 1Σ*1 ∪ 0 ∪ 1", 4), ("000", 4), ("∅", 1)],
)
def test_known_sizes_however_few_columns_are_kept(monkeypatch, columns, text, size):
    monkeypatch.setattr(residuals, "_COLUMNS", columns)
    found = smallest_nfa(to_dfa(text))
    assert (found.nfa, len(found.nfa.states), found.proved) == (to_dfa(text), size, True)


def test_when_z3_gives_up(monkeypatch):
    def solve(query):
        raise TimeLimitError("Z3 gave up")

    monkeypatch.setattr(smallest, "solve", solve)
    known = to_nfa("(0^3)* ∪ (0^4)* ∪ (0^5)*")
    nfa, proved, lower_bound = smallest_nfa(known.to_dfa(), known)
    assert (nfa, len(nfa.states), proved) == (known, 13, False)
    assert lower_bound < 13


def test_when_time_has_already_run_out():
    dfa = to_dfa("Σ*1ΣΣ")
    with limits.deadline(1e-9):
        found = smallest_nfa(dfa)
    assert (found.nfa, found.proved) == (dfa, False)
