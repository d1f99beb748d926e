"""The subset construction, as in the textbook. Up to 2ⁿ states; `lazy` is its fast twin."""

from regproof import limits
from regproof.automata.base import State
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.automata.table import Table, explore

_BYTES_A_MEMBER = 60


def subset(nfa: NFA) -> DFA:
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
