"""The subset construction, as in the textbook. Up to 2ⁿ states; `lazy` is its fast twin."""

from itertools import combinations

from regproof import limits
from regproof.automata.base import State
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.automata.table import Table, check_size, explore

_BYTES_A_MEMBER = 60


def subset(nfa: NFA, full: bool = False) -> DFA:
    if full:
        check_size(2 ** len(nfa.states), len(nfa.alphabet))
        sizes = range(len(nfa.states) + 1)
        every = [frozenset(some) for size in sizes for some in combinations(nfa.states, size)]
        moves = {r: {symbol: nfa.step(r, symbol) for symbol in nfa.alphabet} for r in every}
        accept = [r for r in every if r & nfa.accept]
        return DFA(every, nfa.alphabet, moves, nfa.closure([nfa.start]), accept)
    members = 0

    def successors(states: frozenset[State]) -> list[frozenset[State]]:
        nonlocal members
        members += len(states)
        if members * _BYTES_A_MEMBER > limits.STATE_SET_BYTES:
            raise limits.exceeded("bytes for sets of states", limits.STATE_SET_BYTES)
        return [nfa.step(states, symbol) for symbol in nfa.alphabet]

    sets, columns = explore(nfa.closure([nfa.start]), successors, len(nfa.alphabet))
    final = [not nfa.accept.isdisjoint(states) for states in sets]
    return DFA._of(nfa.alphabet, Table(columns, final), sets)
