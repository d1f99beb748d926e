"""Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006), read from the word's end.

For a suffix v, let P and T be the states of the smaller and the bigger machine that accept v.
A state of P with a subset of T already on record can show nothing new, so it is dropped; that
keeps Σ*1Σⁿ and its mirror image polynomial. Layer k holds what suffixes of length k add, so the
first layer with a counterexample gives its length, and the layers then spell the first such word.
Weak spot: many incomparable sets, as for a large random NFA.
"""

from collections.abc import Generator, Sequence

from regproof import limits
from regproof.automata.positions import Positions, members
from regproof.syntax.tree import Word

_Layer = list[tuple[int, int]]  # (P, T)


def antichains(
    left: Positions, right: Positions, symbols: Sequence[str], both_ways: bool
) -> Generator[None, None, tuple[Word, bool] | None]:
    directions = {True: _Inclusion(left, right, symbols)}
    if both_ways:
        directions[False] = _Inclusion(right, left, symbols)
    while any(inclusion.layers[-1] for inclusion in directions.values()):
        if found := [(i.first_word(), side) for side, i in directions.items() if i.fails()]:
            return min(found)
        for inclusion in directions.values():
            yield from inclusion.grow()
    return None


class _Inclusion:
    def __init__(self, smaller: Positions, bigger: Positions, symbols: Sequence[str]) -> None:
        self.smaller, self.bigger = smaller, bigger
        self.moves = [(s, smaller.reading(s), bigger.reading(s)) for s in symbols]
        self.layers: list[_Layer] = [[(smaller.accept, bigger.accept)]]
        self.on_record = {state: [bigger.accept] for state in members(smaller.accept)}
        self.held = 0

    def fails(self) -> bool:
        return any(small & 1 and not big & 1 for small, big in self.layers[-1])

    def grow(self) -> Generator[None, None, None]:
        candidates: dict[int, int] = {}
        for small, big in self.layers[-1]:
            for _, small_reads, big_reads in self.moves:
                if small & small_reads:
                    longer = self.bigger.before(big & big_reads)
                    before = self.smaller.before(small & small_reads)
                    candidates[longer] = candidates.get(longer, 0) | before
                    self.held += (longer.bit_length() + before.bit_length()) // 7 + 150
                    if self.held > limits.STATE_SET_BYTES:
                        raise limits.exceeded("bytes for sets of states", limits.STATE_SET_BYTES)
            yield
        self.layers.append(layer := [])
        for big in sorted(candidates, key=int.bit_count):
            fresh = 0
            for state in members(candidates[big]):
                known = self.on_record.setdefault(state, [])
                if not any(earlier & big == earlier for earlier in known):
                    known.append(big)
                    fresh |= 1 << state
                    self.held += 8
            if fresh:
                layer.append((fresh, big))
            yield

    def first_word(self) -> Word:
        word, in_smaller, in_bigger = [], 1, 1
        for layer in reversed(self.layers[:-1]):
            limits.check_time()
            next_small, next_big = self.smaller.after(in_smaller), self.bigger.after(in_bigger)
            for symbol, small_reads, big_reads in self.moves:
                in_smaller, in_bigger = next_small & small_reads, next_big & big_reads
                if any(small & in_smaller and not big & in_bigger for small, big in layer):
                    word.append(symbol)
                    break
        return tuple(word)
