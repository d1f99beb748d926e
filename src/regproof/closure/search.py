"""Verify a construction: try inputs of each size, the smallest first.

For each size, an invariant settles words of every length. Without one, words are tried length by
length, so the first failure has the fewest states, and then the shortest word.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, product
from typing import Any

from regproof import limits
from regproof.automata.declare import Construction
from regproof.closure import limits as bounds
from regproof.closure.cases import Case, Choice
from regproof.closure.catalogue import named
from regproof.closure.definitions import definition_of
from regproof.closure.replay import replay
from regproof.closure.results import Counterexample, Verification
from regproof.errors import Error, InternalError, LimitError, TimeLimitError
from regproof.smt.induction import Disagreement
from regproof.syntax.alphabet import AlphabetLike, read_alphabet
from regproof.syntax.tree import Alphabet, Word


def verify(
    construction: Construction[Any] | str,
    *,
    states: int | None = None,
    length: int | None = None,
    alphabet: AlphabetLike | None = None,
    timeout: float | None = limits.TIMEOUT,
    bounded: bool = False,
) -> Verification:
    """Does the construction give what it means, for all inputs with up to `states` states?

    Where no invariant covers every length, or with `bounded`, words up to `length` are covered.
    """
    if isinstance(construction, str):
        construction = named(construction)
    if not isinstance(construction, Construction):
        hint = 'say what it must accept: construction("A*")(function)'
        raise Error(f"{construction!r} is not a construction or the name of one", hint)
    symbols = read_alphabet("01" if alphabet is None else alphabet)
    if len(symbols) > bounds.MOST_SYMBOLS:
        raise limits.exceeded("symbols in a construction's alphabet", bounds.MOST_SYMBOLS)
    _require("states in an input", states, 1, bounds.MOST_STATES)
    _require("symbols in a word", length, 0, limits.BOUND)
    if length is None:
        affordable = (n for n in range(bounds.LENGTH + 1) if len(symbols) ** n <= bounds.WORDS)
        length = max(affordable)
    search = _Search(construction, symbols, states, length, bounded)
    with limits.deadline(timeout):
        return search.run()


def _require(what: str, value: object, least: int, most: int) -> None:
    if value is None:
        return
    if type(value) is not int or value < least:
        raise Error(f"the number of {what} is a whole number, at least {least}, not {value!r}")
    if value > most:
        raise limits.exceeded(what, most)


class _Search:
    def __init__(
        self,
        construction: Construction[Any],
        alphabet: Alphabet,
        states: int | None,
        length: int,
        bounded: bool,
    ) -> None:
        self.construction, self.alphabet = construction, alphabet
        self.definition = definition_of(construction, alphabet)
        self.states, self.length, self.bounded = states, length, bounded
        self.verified = 0  # inputs with up to this many states are right
        self.gap: str | None = None  # why longer words are not covered
        self.found: Counterexample | None = None  # the smallest so far

    def run(self) -> Verification:
        try:
            for cases in self._cases():
                if self._fails(cases):
                    assert self.found
                    self.found = replace(self.found, smallest=True)
                    return self._verdict("refuted", None)
        except LimitError as error:
            if self.found:
                return self._verdict("refuted", error.message)
            if not isinstance(error, TimeLimitError):
                raise
            return self._verdict("undecided", error.message)
        return self._verdict("verified", self.gap)

    def _verdict(self, verdict: str, reason: str | None) -> Verification:
        subject = self.construction
        return Verification(
            subject.name,
            self.definition.text,
            subject.takes,
            subject.gives,
            subject.arity,
            self.alphabet,
            verdict,
            self.verified,
            self.length,
            every_length=self.verified > 0 and self.gap is None,
            counterexample=self.found,
            reason=reason,
        )

    def _cases(self) -> Iterator[list[Case]]:
        """The cases with one more state between them each time."""
        arity, most = self.construction.arity, self.states or bounds.STATES
        every = sorted(product(range(1, most + 1), repeat=arity), key=sum)
        for total, group in groupby(every, key=sum):
            if self.gap and not self.states:
                most = max(self.verified, bounds.BOUNDED_STATES)
            sizes = [sizes for sizes in group if max(sizes) <= most]
            yield [Case(self.construction, self.definition, self.alphabet, s) for s in sizes]
            self.verified = min(most, total // arity)

    def _fails(self, cases: list[Case]) -> bool:
        if any(self._find(case, [case.no_machine], [None]) for case in cases):
            return True
        unproved, gap, longest = [], None, self.length
        for case in cases:
            case.tie_to_real_runs()
            outcome = "a bounded check was asked for" if self.bounded else case.by_induction()
            if isinstance(outcome, Disagreement):
                self._keep(case, outcome.inputs, outcome.word)
                longest = max(longest, len(outcome.word))
            elif outcome:
                gap = outcome
            unproved += [case] * (outcome is not None)
        for words in self._words(longest) if unproved else ():
            if any(self._find(case, case.wrong_on(words), words) for case in unproved):
                return True
        if self.found:
            raise InternalError("Z3 missed a counterexample that was replayed")
        self.gap = self.gap or gap
        return any(self._find(case, [case.not_normal], [None]) for case in cases)

    def _words(self, longest: int) -> Iterator[list[Word]]:
        for length in range(longest + 1):
            if len(self.alphabet) ** length > bounds.MOST_WORDS:
                raise limits.exceeded("words of one length to try", bounds.MOST_WORDS)
            yield list(product(self.alphabet, repeat=length))

    def _find(self, case: Case, failures: list[int], words: Sequence[Word | None]) -> bool:
        """Keep the plainest machines that have one of the failures, with their first word."""

        def keep(choice: Choice) -> None:
            values = case.circuit.evaluate(choice)
            self._keep(case, choice, words[[values[gate] for gate in failures].index(1)])

        failure = case.circuit.any(failures)
        if (choice := case.find(failure)) is None:
            return False
        keep(choice)  # in case time runs out
        keep(case.plainest(failure, choice))
        return True

    def _keep(self, case: Case, choice: Choice, word: Word | None) -> None:
        self.found = replay(self.construction, self.definition, case.machines(choice), word)
