"""Thousands of random languages at once, which keep the search away from false goals.

A term's value has an integer for each short word: its bit i says whether the word is in the term
in sample i. This only steers the search. No verdict rests on it.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import product
from operator import and_, or_
from random import Random

from regproof import limits
from regproof.checker.verify import ALL, Fact, Term, at, fold

_COUNT = 4096
_EVERY = (1 << _COUNT) - 1
_ONE_LETTER = (1 << 512) - 1
_BY_LENGTH = _ONE_LETTER << 512
_MOST_WORDS = 90


class Samples:
    def __init__(self, symbols: Sequence[str]) -> None:
        letters = symbols[:8]
        longest = max(
            n for n in range(6) if sum(len(letters) ** i for i in range(n + 1)) <= _MOST_WORDS
        )
        self.words = [word for n in range(longest + 1) for word in product(letters, repeat=n)]
        self.index = {word: number for number, word in enumerate(self.words)}
        self.cuts = [
            [(self.index[word[:i]], self.index[word[i:]]) for i in range(len(word) + 1)]
            for word in self.words
        ]
        self.values: dict[Term, list[int]] = {}

    def failing(self, smaller: Term, bigger: Term) -> int:
        """The samples in which a short word refutes the inclusion."""
        pairs = zip(self.value(smaller), self.value(bigger), strict=True)
        return reduce(or_, (low & ~high for low, high in pairs))

    def meeting(self, facts: Sequence[Fact]) -> int:
        """The samples that meet the facts, as far as the short words show."""
        found = _EVERY
        for fact in facts:
            fails = reduce(or_, (self.failing(*pair) for pair in fact.pairs), 0)
            found &= ~fails if fact.holds else fails
        return found

    def value(self, term: Term) -> list[int]:
        if term not in self.values:
            fold(term, self._remembered)
        return self.values[term]

    def _remembered(self, term: Term, parts: list[list[int]]) -> list[int]:
        if term not in self.values:
            self.values[term] = self._value(term, parts)
        return self.values[term]

    def _value(self, term: Term, parts: list[list[int]]) -> list[int]:
        limits.check_time()
        if term.op == "variable":
            return self._random(Random(term.key))
        if not parts:
            return [_EVERY * (at(word, term) is ALL) for word in self.words]
        match term.op:
            case "∪" | "∩":
                return [
                    reduce(or_ if term.op == "∪" else and_, bits)
                    for bits in zip(*parts, strict=True)
                ]
            case "¬":
                return [bits ^ _EVERY for bits in parts[0]]
            case "ᴿ":
                return [parts[0][self.index[word[::-1]]] for word in self.words]
            case "∘":
                return reduce(self._product, parts)
        found = [_EVERY]
        for cuts in self.cuts[1:]:
            found.append(reduce(or_, (parts[0][head] & found[tail] for head, tail in cuts[1:])))
        return found

    def _product(self, first: list[int], second: list[int]) -> list[int]:
        limits.check_time()
        return [
            reduce(or_, (first[head] & second[tail] for head, tail in cuts)) for cuts in self.cuts
        ]

    def _random(self, chance: Random) -> list[int]:
        """Languages of every density. Premises are most often met by the sparse and the dense."""

        def rare(halvings: int) -> int:
            return reduce(and_, (chance.getrandbits(_COUNT) for _ in range(halvings)))

        thinned, inverted = [rare(1) for _ in range(6)], rare(2)
        found = []
        for word in self.words:
            bits = rare(1)
            for thin in thinned * 2 if word else ():
                bits &= ~thin | rare(1)
            found.append(bits ^ inverted)
        # Some samples are over one letter, and some go by length alone: such languages commute.
        first = self.words[1][0]
        for number, word in enumerate(self.words):
            like = self.index[(first,) * len(word)]
            found[number] &= ~_ONE_LETTER if like != number else _EVERY
            found[number] ^= (found[number] ^ found[like]) & _BY_LENGTH
        return found
