"""Bounds on the size of an NFA, read off the table of which heads and tails make a word.

A row of the table is a state of the minimal DFA. A column is the set of states that accept some
one tail; there may be 2ⁿ of them, so only the first are kept.
"""

from collections.abc import Iterator
from functools import cached_property

from regproof import limits
from regproof.automata.base import ordered
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA, Arrow
from regproof.automata.table import check_size
from regproof.syntax.tree import Alphabet, Word

_COLUMNS = 1000
Column = frozenset[int]


class Residuals:
    def __init__(self, minimal: DFA) -> None:
        self.dfa = minimal
        self._moves = dict(zip(minimal.alphabet, minimal.table.columns, strict=True))
        first: dict[tuple[int, ...], str] = {}
        # Each symbol's stand-in: the first symbol that acts as it does.
        self.like = {s: first.setdefault(tuple(moves), s) for s, moves in self._moves.items()}
        self.symbols = list(first.values())

    @cached_property
    def _heads(self) -> dict[int, Word]:
        """A shortest word that leads to each state."""
        queue = [self.dfa.table.start]
        heads: dict[int, Word] = {queue[0]: ()}
        for state in queue:
            limits.check_time()
            for symbol in self.symbols:
                if (target := self._moves[symbol][state]) not in heads:
                    heads[target] = (*heads[state], symbol)
                    queue.append(target)
        return heads

    def _before(self, symbol: str, column: Column) -> Column:
        limits.check_time()
        return frozenset(p for p, q in enumerate(self._moves[symbol]) if q in column)

    @cached_property
    def _tails(self) -> dict[Column, Word]:
        """A shortest tail for each column that is not empty."""
        final = frozenset(q for q, accepts in enumerate(self.dfa.table.final) if accepts)
        tails: dict[Column, Word] = {final: ()} if final else {}
        queue = list(tails)
        for column in queue:
            for symbol in self.symbols:
                before = self._before(symbol, column)
                if before and before not in tails and len(tails) < _COLUMNS:
                    tails[before] = (symbol, *tails[column])
                    queue.append(before)
        return tails

    def nfas(self) -> Iterator[NFA]:
        """Upper bounds: an NFA whose states are rows, and one whose states are columns."""
        table, useful = self.dfa.table, self.dfa.table.useful()
        arrows = [arrow for arrow in self.dfa.arrows() if arrow[2] in useful]
        yield _reachable(self.dfa.alphabet, arrows, {table.start}, set(self.dfa.accept))
        if 0 < len(columns := self._tails) < _COLUMNS:
            arrows = [(self._before(s, c), s, c) for c in columns for s in self.dfa.alphabet]
            starts = {column for column in columns if table.start in column}
            yield _reachable(self.dfa.alphabet, arrows, {*starts}, {next(iter(columns))})

    def fooling_set(self) -> list[tuple[Word, Word]]:
        """A lower bound: words (head, tail), no two of which can pass through one state.

        For any two, swapping the tails gives a word outside the language. A head ε comes first.
        """
        columns, start = sorted(self._tails, key=len), self.dfa.table.start
        weight = dict.fromkeys(self._heads, 0)
        for column in columns:
            limits.check_time()
            for row in column:
                weight[row] += 1
        chosen = [(start, column) for column in columns if start in column][:1]
        for column in columns:
            limits.check_time()
            clashes = [other for row, other in chosen if row in column]
            if free := column.difference(*clashes):
                chosen.append((min(free, key=lambda row: (weight[row], row)), column))
        return [(self._heads[row], self._tails[column]) for row, column in chosen]

    def samples(self) -> list[Word]:
        """Words of the language that between them use the arrows near the DFA's start."""
        words: dict[Word, None] = {}
        for state, head in list(self._heads.items())[:32]:
            for symbol in self.symbols:
                target = self._moves[symbol][state]
                tails = [tail for column, tail in self._tails.items() if target in column]
                words |= {(*head, symbol, *tail): None for tail in tails[:2]}
        return list(words)


def without_epsilon(nfa: NFA) -> NFA:
    """An upper bound from an NFA at hand: states that only ε-moves enter are not needed."""
    arrows: list[Arrow] = []
    accept = set[object]()
    for p in dict.fromkeys([nfa.start, *(q for _, symbol, q in nfa.arrows() if symbol)]):
        near = ordered(nfa.closure([p]))
        rows = (row for r in near for row in nfa.transitions[r].items())
        arrows += [(p, symbol, q) for symbol, targets in rows if symbol for q in ordered(targets)]
        check_size(len(arrows))
        if nfa.accept.intersection(near):
            accept.add(p)
    return _reachable(nfa.alphabet, arrows, {nfa.start}, accept)


def _reachable(
    alphabet: Alphabet, arrows: list[Arrow], starts: set[object], accept: set[object]
) -> NFA:
    """Numbered from 0, which stands for all of `starts`."""
    leaving: dict[object, list[Arrow]] = {}
    for arrow in arrows:
        leaving.setdefault(arrow[0], []).append(arrow)
    start = next(iter(starts)) if len(starts) == 1 else "start"
    leaving[start] = [arrow for arrow in arrows if arrow[0] in starts]
    queue, number, kept = [start], {start: 0}, list[Arrow]()
    for source in queue:
        for _, symbol, target in leaving.get(source, ()):
            if target not in number:
                number[target] = len(queue)
                queue.append(target)
            kept.append((number[source], symbol, number[target]))
    final = [number[q] for q in queue if q in accept or (q == start and starts & accept)]
    return NFA._of(range(len(queue)), alphabet, kept, 0, final)
