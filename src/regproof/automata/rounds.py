"""Minimisation by rounds, as a student does it: quadratic, but each split has a word to show."""

from typing import NamedTuple

from regproof import limits
from regproof.automata.base import State
from regproof.automata.dfa import DFA
from regproof.automata.names import reachable
from regproof.syntax.tree import Word


class Round(NamedTuple):
    """Round k keeps together the states that no word of length at most k tells apart."""

    classes: list[list[State]]
    # For each two classes that this round parts, a word that only one of them accepts.
    separated: list[tuple[int, int, Word]]


def rounds(dfa: DFA) -> list[Round]:
    """Over the reachable states, until a round splits nothing; that round is left out."""
    reached = reachable(dfa)
    states = [state for state in dfa.states if state in reached]
    history = [dict.fromkeys(states, 0)]
    signatures: dict[State, object] = {state: state in dfa.accept for state in states}
    found: list[Round] = []
    while True:
        limits.check_time()
        groups: dict[object, list[State]] = {}
        for state in states:
            groups.setdefault(signatures[state], []).append(state)
        classes, before = list(groups.values()), history[-1]
        if found and len(classes) == len(found[-1].classes):
            return found
        history.append(now := {q: number for number, group in enumerate(classes) for q in group})
        separated = [
            (i, j, _separating_word(dfa, classes[i][0], classes[j][0], history))
            for j in range(len(classes))
            for i in range(j)
            if before[classes[i][0]] == before[classes[j][0]]
        ]
        found.append(Round(classes, separated))
        signatures = {q: (now[q], *(now[t] for t in dfa.transitions[q].values())) for q in states}


def _separating_word(dfa: DFA, p: State, q: State, history: list[dict[State, int]]) -> Word:
    word = []
    for earlier in reversed(history[1:-1]):
        rows = dfa.transitions[p], dfa.transitions[q]
        word.append(next(s for s in dfa.alphabet if earlier[rows[0][s]] != earlier[rows[1][s]]))
        p, q = rows[0][word[-1]], rows[1][word[-1]]
    return tuple(word)
