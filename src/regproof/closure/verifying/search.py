"""Verify a construction: try inputs of each size, the smallest first.

For each size, an invariant settles words of every length. Without one, words are tried length by
length, so the first failure has the fewest states, and then the shortest word.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, product
from typing import Any

from regproof import limits
from regproof.closure.building.declare import Construction
from regproof.closure.verifying import limits as bounds
from regproof.closure.verifying.case import Case, Choice, Sizes
from regproof.closure.verifying.catalogue import named
from regproof.closure.verifying.definitions import definition_of
from regproof.closure.verifying.induction import Disagreement
from regproof.closure.verifying.particular import all_dfas, count_of_dfas, failure, trials
from regproof.closure.verifying.replay import replay
from regproof.closure.verifying.results import Counterexample, Verification
from regproof.errors import Error, InternalError, LimitError, TimeLimitError
from regproof.syntax.alphabet import AlphabetLike, read_alphabet
from regproof.syntax.tree import Alphabet, Word

_NOT_SEARCHED = "some smaller sizes were only sampled"
_AT_RANDOM = "this one was found at random, beyond the sizes that Z3 had covered"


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
    if bounded and len(symbols) ** length > bounds.MOST_WORDS:
        raise limits.exceeded("words of one length to try", bounds.MOST_WORDS)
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
        usual = bounds.STATES - construction.arity if self.definition.has_calls else bounds.STATES
        if self.definition.only_particular:
            if construction.takes != "dfa":
                hint = 'add takes="dfa", or give the definition as a function of w and A'
                raise Error("this definition is checked on one DFA after another", hint)
            while (
                usual > 1 and count_of_dfas([usual] * construction.arity, alphabet) > bounds.INPUTS
            ):
                usual -= 1
        every = product(range(1, (states or usual) + 1), repeat=construction.arity)
        self.sizes = sorted(every, key=sum)
        self.right: set[Sizes] = set()  # on words up to the length, at least
        self.gaps: dict[Sizes, str] = {}  # why longer words are not covered
        self.found: Counterexample | None = None  # the smallest so far

    def run(self) -> Verification:
        try:
            if self.definition.only_particular:
                return self._one_by_one()
            for total, group in groupby(self.sizes, key=sum):
                cases = [Case(self.construction, self.definition, self.alphabet, s) for s in group]
                if found := self._failure(cases):
                    smallest = all(s in self.right for s in self.sizes if sum(s) < total)
                    self.found = replace(found, smallest=smallest)
                    return self._verdict("refuted", None if smallest else _NOT_SEARCHED)
        except LimitError as error:
            if self.found:
                return self._verdict("refuted", error.message)
            if self.states and not isinstance(error, TimeLimitError):
                raise
            return self._verdict("undecided", error.message)
        return self._beyond(self._verdict("verified", None))

    def _one_by_one(self) -> Verification:
        """Without Z3, for a definition that cannot be restated on unknown machines."""
        words = list(self._words(self.length))
        for sizes in self.sizes:
            self.gaps[sizes] = "the definition has no form that Z3 can follow"
            for machines in all_dfas(sizes, self.alphabet):
                if found := failure(self.construction, self.definition, machines, words):
                    self.found = found
                    return self._verdict("refuted", "the search stopped at the first one")
            self.right.add(sizes)
        return self._beyond(self._verdict("verified", None))

    def _beyond(self, verified: Verification) -> Verification:
        """What Z3 has shown stands, even if the time for this runs out."""
        with suppress(TimeLimitError, limits.OutOfSteps), limits.allowance(bounds.SAMPLING):
            for size, found in trials(
                self.construction, self.definition, self.alphabet, verified.states
            ):
                if found:
                    return replace(
                        verified, verdict="refuted", counterexample=found, reason=_AT_RANDOM
                    )
                verified = replace(verified, sampled=verified.sampled + 1, sampled_states=size)
        return verified

    def _verdict(self, verdict: str, reason: str | None) -> Verification:
        unfinished = [max(sizes) - 1 for sizes in self.sizes if sizes not in self.right]
        states = min(unfinished, default=max(self.sizes[-1]))
        gaps = [gap for sizes, gap in self.gaps.items() if self.found or max(sizes) <= states]
        return Verification(
            construction=self.construction.name,
            definition=self.definition.text,
            takes=self.construction.takes,
            gives=self.construction.gives,
            inputs=self.construction.arity,
            alphabet=self.alphabet,
            verdict=verdict,
            states=states,
            length=self.length,
            every_length=states > 0 and not gaps,
            counterexample=self.found,
            by_solver=not self.definition.only_particular,
            reason=gaps[0] if gaps and verdict == "verified" else reason,
        )

    def _failure(self, cases: list[Case]) -> Counterexample | None:
        """The first failure among cases with equally many states."""
        if any(self._find(case, case.no_machine, None) for case in cases):
            return self.found
        unproved, longest = [], self.length
        for case in cases:
            case.tie_to_real_runs()
            if (outcome := case.examine(self.bounded)) is None:
                continue
            unproved.append(case)
            if isinstance(outcome, Disagreement):
                self._keep(case, case.wrong_on([outcome.word])[0], outcome.inputs, outcome.word)
                longest = max(longest, len(outcome.word))
            else:
                self.gaps[case.sizes] = outcome
        tried = [case for case in unproved if self._worth_trying(case)]
        # One query for each word is several times faster than one for all of them.
        for word in self._words(longest) if tried else ():
            if any(self._find(case, case.wrong_on([word])[0], word) for case in tried):
                return self.found
        if self.found:
            raise InternalError("Z3 missed a counterexample that was replayed")
        if any(self._find(case, case.not_normal, None) for case in cases):
            return self.found
        self.right.update(case.sizes for case in cases if case in tried or case not in unproved)
        return None

    def _worth_trying(self, case: Case) -> bool:
        """Trying each word is slow, so by default large inputs are only sampled."""
        small = max(case.sizes) == 1 or case.unknowns <= bounds.UNKNOWNS
        return bool(small or self.states or self.found)

    def _words(self, longest: int) -> Iterator[Word]:
        for length in range(longest + 1):
            most = bounds.MOST_WORDS if length <= self.length else bounds.WORDS
            if len(self.alphabet) ** length > most:
                raise limits.exceeded("words of one length to try", most)
            yield from product(self.alphabet, repeat=length)

    def _find(self, case: Case, fails: int, word: Word | None) -> bool:
        if (choice := case.find(fails)) is not None:
            self._keep(case, fails, choice, word)
        return choice is not None

    def _keep(self, case: Case, fails: int, choice: Choice, word: Word | None) -> None:
        """Each step is replayed and kept, in case time runs out."""
        for plainer in case.ever_plainer(fails, choice):
            self.found = replay(self.construction, self.definition, case.machines(plainer), word)
