"""The evaluator on a budget, and a record of what it was asked."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, groupby, zip_longest
from random import Random

from regproof import limits
from regproof.descriptions.evaluate import Truth, Unsettled, in_language
from regproof.descriptions.samples import LONGEST, described, likely_members, telling_words
from regproof.errors import InternalError
from regproof.syntax.tree import Alphabet, Expr, Word
from regproof.verdict import shortened

STEPS = 20_000  # for one verdict and each unit of effort
_SHARE = 5  # one word gets at most this part of them
_FIRST = 15  # words that are tried before any long one
_MEMBERS = 6  # and likely members after those, which are cheap to confirm but may be rare
_KEPT = 10_000
_Evaluation = tuple[Truth, int, bool]  # with the steps that it took, and whether they ran out
_evaluations: dict[tuple[Expr, str, int], _Evaluation] = {}


class Examiner:
    """`effort` multiplies the number of words, their greatest length and the steps allowed."""

    def __init__(self, alphabet: Alphabet, effort: int = 1) -> None:
        self.alphabet, self.effort = alphabet, effort
        self.steps, self.longest = STEPS * effort, LONGEST * effort
        self._known: dict[tuple[Expr, Word], Truth] = {}
        self._measured: set[Word] = set()

    @property
    def spent(self) -> bool:
        return self.steps <= 0

    def holds(self, language: Expr, word: Word | None) -> Truth:
        """None where the evaluator cannot tell, or not cheaply."""
        if word is None:
            return None
        if (found := self._known.get(key := (language, word), ...)) is ...:
            affordable = not self.spent and len(word) <= self.longest
            found = self._known[key] = self._evaluated(language, word) if affordable else None
        return found

    def _evaluated(self, language: Expr, word: Word) -> Truth:
        weight = 1 + len(word) // 400  # a step copies and compares parts of the word
        found, used, ran_out = _evaluation(language, word, STEPS * self.effort // _SHARE // weight)
        if ran_out:
            self.longest = max(min(self.longest, len(word) * 3 // 4), 8)
        self.steps -= used * weight + 2 + len(word) // 16
        return found

    def expect(self, language: Expr, word: Word | None, inside: bool, source: str) -> None:
        if word is not None and self.holds(language, word) is (not inside):
            raise misplaced(source, language, word, inside)

    def measured(self, word: Word | None) -> None:
        """Record a word of which only the length was in question."""
        self._measured.update(() if word is None else [word])

    def words(self, *languages: Expr, more: Iterable[Word] = ()) -> Iterator[Word]:
        """Telling words while the steps last. Lengths are mixed, in case that is not for long."""
        streams = [list(telling_words(described(x), self.alphabet, self.effort)) for x in languages]
        first, mixed = streams[0][:_FIRST], [*streams, list(more)]
        for language in languages:
            first += likely_members(described(language), self.alphabet, _MEMBERS)
        for stream in mixed:
            Random(0).shuffle(stream)
        for word in chain(first, *zip_longest(*mixed)):
            if self.spent:
                return
            if word is not None:
                yield word

    def report(self, subject: str) -> tuple[str, str]:
        """A status and a detail for the cross-check. Only words that were settled count."""
        unsettled = {word for (_, word), found in self._known.items() if found is None}
        words = {word for _, word in self._known} - unsettled | self._measured
        if not words:
            return "inconclusive", f"no word was settled that tests {subject}"
        detail = f"{subject} held on {len(words):,} word{'s' * (len(words) > 1)}"
        detail += f" of length at most {max(map(len, words)):,}"
        return "agrees", detail + f", with {len(unsettled):,} more left open" * bool(unsettled)


def _evaluation(language: Expr, word: Word, steps: int) -> _Evaluation:
    """A class's witnesses pump to many of the same words, so the results are kept."""
    text = "".join(word)  # an eighth of the size, and as telling if each symbol is one character
    key, keeps = (language, text, steps), len(text) == len(word)
    if not keeps or (known := _evaluations.get(key)) is None:
        found, ran_out, allowed = None, False, limits.allowance(steps)
        try:
            with suppress(Unsettled), allowed:
                found = in_language(language, word)
        except limits.OutOfSteps:
            ran_out = True
        if len(_evaluations) >= _KEPT:
            _evaluations.clear()
        known = found, allowed.used, ran_out
        if keeps:
            _evaluations[key] = known
    return known


def denial(source: str, fact: str) -> InternalError:
    return InternalError(f"the definitions contradict {source}: {fact}")


def misplaced(source: str, language: Expr, word: Word, said_inside: bool) -> InternalError:
    return denial(source, f"{shown(word)} is {'not ' * said_inside}in {shortened(str(language))}")


def shown(word: Word) -> str:
    runs = ((symbol, len(list(run))) for symbol, run in groupby(word))
    parts = (f"{symbol}^{n}" if n > 3 else " ".join([symbol] * n) for symbol, n in runs)
    return shortened(" ".join(parts), 200) or "ε"
