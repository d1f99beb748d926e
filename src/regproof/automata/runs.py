"""What a machine does on one word: its sets of states, and its paths."""

from collections.abc import Sequence

from regproof import limits
from regproof.automata.base import State
from regproof.automata.nfa import NFA, Arrow
from regproof.automata.table import check_size


def state_sets(nfa: NFA, word: Sequence[str]) -> list[frozenset[State]]:
    """Where the machine may be at the start, and after each symbol."""
    sets, held = [nfa.closure([nfa.start])], 0
    for symbol in word:
        sets.append(nfa.step(sets[-1], symbol))
        check_size(held := held + len(sets[-1]))
    return sets


def accepting_path(nfa: NFA, word: Sequence[str]) -> list[Arrow] | None:
    """The arrows of a shortest path that accepts the word."""
    return _search(nfa, word)[0]


def arrows_taken(nfa: NFA, word: Sequence[str]) -> list[Arrow]:
    """One accepting path; failing that, an arrow into everywhere that some path gets to."""
    path, tried = _search(nfa, word)
    return tried if path is None else path


def _search(nfa: NFA, word: Sequence[str]) -> tuple[list[Arrow] | None, list[Arrow]]:
    queue = [(nfa.start, 0)]
    entered: dict[tuple[State, int], Arrow | None] = {queue[0]: None}
    for state, read in queue:
        limits.check_time()
        check_size(len(queue))
        if read == len(word) and state in nfa.accept:
            path = []
            while arrow := entered[state, read]:
                path.append(arrow)
                state, read = arrow[0], read - bool(arrow[1])
            return path[::-1], []
        for symbol in [*word[read : read + 1], ""]:
            for target in nfa.targets(state, symbol):
                if (place := (target, read + bool(symbol))) not in entered:
                    entered[place] = state, symbol, target
                    queue.append(place)
    return None, [arrow for arrow in entered.values() if arrow]
