"""Prove that a suffix tells x_p from x_r for all p < r.

A suffix is a word in the two indices. Trials at small indices choose what to prove.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice
from typing import NamedTuple

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import Truth, exactly, truth
from regproof.descriptions.polynomial import Poly, compared
from regproof.descriptions.samples import short_words
from regproof.regularity.blocks import Block, Blocks, P, at, tidy, well_formed, written
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.conditions import Query
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.fooling.alike import find_alike
from regproof.regularity.fooling.families import Indexed, first_members
from regproof.regularity.fooling.suffixes import proposed_suffixes
from regproof.regularity.nonregular.nerode import Nerode
from regproof.regularity.problem import View
from regproof.syntax.tree import Word

_PAIRED = 12  # first indices, on whose pairs a given suffix is tried
_EXCEPTIONS = 4  # first indices that may need a suffix of their own
_WORK = 200  # solver queries
_STEPS = 400_000  # of the evaluator, in the search for one suffix


class Suffix(NamedTuple):
    blocks: Blocks
    defined: t.Condition  # when it spells a word
    typed: t.Pieces | None = None  # as a user gave it


class Case(NamedTuple):
    """The pairs whose smaller index is `least`, or with `onwards` at least that."""

    least: int
    onwards: bool
    suffix: Suffix
    smaller_in: bool | None  # is it x_p z that is in L? None if that varies
    queries: tuple[Query, ...]

    @property
    def fixed(self) -> dict[str, int]:
        """The value of the smaller index, if the case has only one."""
        return {} if self.onwards else {"p": self.least}


class Fooling(NamedTuple):
    family: Indexed
    larger: str  # the variable for the larger index
    cases: tuple[Case, ...]

    @property
    def queries(self) -> tuple[Query, ...]:
        return tuple(query for case in self.cases for query in case.queries)

    def words(self, case: Case) -> tuple[Blocks, Blocks]:
        """x_p z and x_r z."""
        starts = self.family.word, at(self.family.word, {"p": Poly.of(t.Var(self.larger))})
        one, other = (at(start + case.suffix.blocks, case.fixed) for start in starts)
        return one, other

    def facts(self, case: Case) -> list[t.Condition]:
        """What is known of the two indices."""
        p, r = t.Var("p"), t.Var(self.larger)
        ranges = (t.substitute(self.family.condition, {"p": index}) for index in (p, r))
        facts = t.substitute(t.all_of([t.Compare(r, ">", p), *ranges]), case.fixed)
        return [fact for fact in t.conjuncts(facts) if t.free(fact)]


class Pair(NamedTuple):
    """Two indices at which a given suffix fails."""

    smaller: int
    larger: int
    suffix: Word | None  # None if an exponent is negative
    inside: bool = False  # where both words lie


def suffix_of(blocks: Blocks) -> Suffix:
    return Suffix(blocks, t.all_of(well_formed(blocks)))


def of_nerode(proof: Nerode) -> Fooling:
    view, prefix, suffix, relation = proof.family
    larger, by_smaller = view.problem.names.r, relation == ">"
    ending = suffix if by_smaller else at(suffix, {"p": Poly.of(t.Var(larger))})
    queries = proof.same.query, proof.different.query
    case = Case(proof.least, True, suffix_of(ending), view.inside == by_smaller, queries)
    return Fooling(Indexed(prefix, proof.least), larger, (case,))


class Separator:
    def __init__(self, prover: Prover, family: Indexed) -> None:
        self.prover, self.problem, self.family = prover, prover.problem, family
        self.larger = self.problem.names.r
        self._limit = prover.work + _WORK
        self._source, self._proposed = proposed_suffixes(self.problem, family), list[Blocks]()

    def failing(self, suffix: Suffix, start: int = 0) -> Pair | None:
        """The first pair at which the suffix is seen to fail."""
        modulus = min(self.problem.moduli, default=0)  # indices that far apart may be alike
        indices = first_members(self.family, self.problem, _PAIRED + modulus % 20)
        for p, r in sorted(combinations(indices, 2), key=sum):
            if p < start or self.family.at(p) == self.family.at(r):
                continue
            if truth(suffix.defined, exactly(values := {"p": p, self.larger: r})) is False:
                return Pair(p, r, None)
            one, other = self._sides(suffix, p, r)
            if one is not None and one == other:
                return Pair(p, r, written(suffix.blocks, values), one)
        return None

    def works_on(self, suffix: Suffix, indices: list[int]) -> bool:
        """For a finite set, whose pairs can all be tried."""
        return all(
            truth(suffix.defined, exactly({"p": p, self.larger: r}))
            and set(self._sides(suffix, p, r)) == {True, False}
            for p, r in combinations(indices, 2)
        )

    def proof(self, given: Suffix | None) -> Fooling | None:
        """One suffix for all pairs if there is one, and otherwise more for the first indices."""
        firsts = list(islice(self.family.indices(), _EXCEPTIONS + 1))
        if given is None and self._has_alike(firsts):
            return None  # the search for a suffix would be long, and in vain
        for count, least in enumerate(firsts):
            if not (main := self._case(given, least, True)):
                continue
            others = [self._case(given, first, False) for first in firsts[:count]]
            known = all(  # no index in between was passed over merely for want of an answer
                n in firsts or truth(self.family.condition, exactly({"p": n})) is False
                for n in range(self.family.start, least)
            )
            cases = (*filter(None, others), main)
            return Fooling(self.family, self.larger, cases) if known and all(others) else None
        return None

    def _has_alike(self, indices: list[int]) -> bool:
        words = dict.fromkeys(word for word in map(self.family.at, indices) if word is not None)
        return find_alike(self.prover, list(words)) is not None

    def _case(self, given: Suffix | None, least: int, onwards: bool) -> Case | None:
        if given:
            case = Case(least, onwards, given, None, ())
            side = self._side(case)
            return (side is not None and self._proved(case, side)) or self._proved(case, None)
        with suppress(limits.OutOfSteps), limits.allowance(_STEPS):
            for blocks in self._candidates(least, onwards):
                case = Case(least, onwards, suffix_of(blocks), None, ())
                if self.prover.work > self._limit:
                    break
                if (side := self._side(case)) is not None and (found := self._proved(case, side)):
                    return found
        return None

    def _candidates(self, least: int, onwards: bool) -> Iterator[Blocks]:
        if not onwards:
            yield from (tidy([Block(word)]) for word in short_words(self.problem.letters, 15))
        for blocks in self._proposals():
            yield blocks if onwards else at(blocks, {"p": least})
            yield at(blocks, {"p": Poly.of(t.Var(self.larger))})

    def _proposals(self) -> Iterator[Blocks]:
        yield from list(self._proposed)  # the source is read once, and shared by all cases
        for blocks in self._source:
            if blocks not in self._proposed:
                self._proposed.append(blocks)
                yield blocks

    def _sides(self, suffix: Suffix, p: int, r: int) -> tuple[Truth, Truth]:
        ending = written(suffix.blocks, {"p": p, self.larger: r})
        words = (
            None if x is None or ending is None else x + ending for x in map(self.family.at, (p, r))
        )
        most = max(self.problem.testable, 4 * max(self.problem.constants, default=0))
        one, other = (
            None if w is None or len(w) > most else self.problem.contains(w) for w in words
        )
        return one, other

    def _side(self, case: Case) -> bool | None:
        """Whether the smaller index gives the member, if that is so or not so in every trial."""
        pairs = list(combinations(islice(self.family.indices(case.least), 6), 2))
        seen = set[bool]()
        for p, r in reversed(pairs if case.onwards else pairs[:5]):
            if truth(case.suffix.defined, exactly({"p": p, self.larger: r})) is False:
                return None
            one, other = self._sides(case.suffix, p, r)
            seen.update([one] if one is not None else (), [not other] if other is not None else ())
            if len(seen) > 1:
                return None
        return next(iter(seen), None)

    def _proved(self, case: Case, side: bool | None) -> Case | None:
        prover, view = self.prover, View(self.problem)
        proof = Fooling(self.family, self.larger, ())
        facts, words = proof.facts(case), proof.words(case)
        least = case.least * case.onwards
        given = [compared(P, "≥", least), *facts]
        queries: list[Query | None] = []
        if (defined := t.substitute(case.suffix.defined, case.fixed)) != t.TRUE:
            queries.append(prover.impossible([*given, t.negated(defined)]))
        anchors = [*guessing.ingredients(words[0] + words[1])]
        anchors += [anchor + 1 for anchor in anchors]
        if side is None:
            members = [view.member(word) for word in words]
            for claims in members, [t.Not(member) for member in members]:
                queries.append(prover.impossible([*given, *claims], anchors))
        for word, inside in zip(words, (side, not side), strict=True) if side is not None else ():
            found = all(queries) and prover.member(
                View(self.problem, bool(inside)), word, facts, least, anchors
            )
            queries.append(found.query if found and found.least == least else None)
        if not all(queries):
            return None
        return case._replace(smaller_in=side, queries=tuple(filter(None, queries)))
