"""The pumping game at concrete values, for a page that lets a person play either role.

The defender claims that the language is regular: it chooses p, and later the split. The attacker
chooses the word, and later the pumping count, and wins if the pumped word is not in the language.

    game = start_game("{0^n 1^n | n ≥ 0}")
    word = moves.choose_word(3)                # "000111"
    x, y, z = moves.choose_split(word, 3)
    moves.contains(x + y * moves.choose_count(x, y, z) + z)

Words are strings, with spaces between symbols that are themselves words. Each move is legal, and
is a winning one where one is known. A call that passes the time-out raises `regproof.LimitError`.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice, product

from regproof import limits
from regproof.descriptions.evaluate import Unsettled
from regproof.errors import Error, TimeLimitError
from regproof.regularity.answering.answers import witness_of
from regproof.regularity.blocks import written
from regproof.regularity.nonregular import moves
from regproof.regularity.nonregular.proposals import proposals
from regproof.regularity.nonregular.witness import Pumping
from regproof.regularity.operations.resolving import resolved
from regproof.regularity.problem import Problem
from regproof.regularity.regular.finite_state import Regular
from regproof.regularity.regular.pumping_length import first_loop, minimum_pumping_length
from regproof.regularity.relations import holds_word
from regproof.regularity.search import argument
from regproof.syntax.alphabet import join_word, read_word
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr, Word

LARGEST_P = 200
_USUAL_P = 4


class Game:
    """One language. `verdict` is regular, nonregular or undecided; `alphabet` is as settled."""

    def __init__(self, language: Expr, alphabet: Alphabet, timeout: float | None) -> None:
        language = resolved(language, alphabet)
        self._language, self.alphabet, self._timeout = language, alphabet, timeout
        self._argument = None
        with suppress(TimeLimitError):
            self._argument = argument(language, alphabet)
        found = self._argument
        self._dfa = found.dfa if isinstance(found, Regular) else None
        self.verdict = "regular" if isinstance(found, Regular) else "nonregular"
        self.verdict = "undecided" if found is None else self.verdict

    def contains(self, word: str) -> bool:
        with limits.deadline(self._timeout):
            return holds_word(self._language, self._read(word))

    def spelled(self, witness: str, p: int) -> Word:
        """A word that may be typed with powers, such as 0^p."""
        if (word := witness_of(witness, Scope(self.alphabet)).written(p)) is None:
            raise Error("s is too long, or has a negative exponent")
        return word

    def word_fault(self, word: str, p: int) -> str | None:
        """Why the attacker may not choose this word, or None if it may."""
        _require_p(p)
        if len(self._read(word)) < p:
            return f"the word is shorter than p = {p}"
        return None if self.contains(word) else "the word is not in the language"

    def split_fault(self, word: str, p: int, x: str, y: str, z: str) -> str | None:
        """Why the defender may not choose this split, or None if it may."""
        cut = self._cut(x, y, z)
        if cut.pumped(1) != self._read(word):
            return "x, y and z together are not the word"
        if not cut.y:
            return "y is empty"
        return f"xy is longer than p = {p}" if len(cut.x + cut.y) > p else None

    def choose_p(self) -> int:
        """A pumping length, if the language has one that is known and at most LARGEST_P."""
        if self._dfa is None:
            return _USUAL_P
        with limits.deadline(self._timeout):
            return min(minimum_pumping_length(self._dfa).length, LARGEST_P)

    def choose_word(self, p: int) -> str | None:
        """A word of the language with at least p symbols. None if none was found."""
        _require_p(p)
        with limits.deadline(self._timeout):
            words = (w for w in self._candidates(p) if w and len(w) >= p and self._holds(w))
            word = next(words, None)
        return None if word is None else self._text(word)

    def choose_split(self, word: str, p: int) -> tuple[str, str, str]:
        """A split that can be pumped, or else the one that holds out longest."""
        if fault := self.word_fault(word, p):
            raise Error(fault)
        spelled = self._read(word)
        loop = first_loop(self._dfa, spelled[:p]) if self._dfa is not None else None
        if loop:
            best = moves.Cut(
                spelled[: loop.start], spelled[loop.start : loop.end], spelled[loop.end :]
            )
        else:
            with limits.deadline(self._timeout):
                best = moves.sturdiest(self._holds, spelled, p)
        return self._text(best.x), self._text(best.y), self._text(best.z)

    def choose_count(self, x: str, y: str, z: str) -> int:
        """A count that takes the word out of the language if one is found, and otherwise 2."""
        if not (cut := self._cut(x, y, z)).y:
            raise Error("y is empty")
        with limits.deadline(self._timeout):
            found = moves.leaving_count(self._holds, cut, moves.PUMPED + 2 * len(cut.pumped(1)))
        return 2 if found is None else found

    def _candidates(self, p: int) -> Iterator[Word | None]:
        found = self._argument
        if isinstance(found, Pumping) and found.view.inside and not found.view.prefix:
            yield written(found.witness, {"p": max(p, found.least)})
        if self._dfa is not None:
            minimum = minimum_pumping_length(self._dfa)
            yield minimum.word if p < minimum.length else None
            yield moves.long_word(self._dfa, p)
            return
        for word in islice(proposals(Problem.of(self._language, self.alphabet), True), 40):
            yield from (written(word, {"p": n}) for n in (p, p + 1, 2 * p))
        everything = (word for n in count(p) for word in product(self.alphabet, repeat=n))
        yield from islice(everything, 200)

    def _holds(self, word: Word) -> bool | None:
        try:
            return (
                self._dfa.accepts(word)
                if self._dfa is not None
                else holds_word(self._language, word)
            )
        except Unsettled:
            return None

    def _read(self, word: str) -> Word:
        return read_word(word, self.alphabet, closed=True)

    def _cut(self, x: str, y: str, z: str) -> moves.Cut:
        return moves.Cut(self._read(x), self._read(y), self._read(z))

    def _text(self, word: Word) -> str:
        return join_word(word, self.alphabet)


def _require_p(p: int) -> None:
    if not (isinstance(p, int) and 1 <= p <= LARGEST_P):
        raise Error(f"p must be from 1 to the limit of {LARGEST_P}, not {p}")
