"""Steps of a proof, and what all parts of one search share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from regproof import limits
from regproof.checker import verify as checker
from regproof.checker.verify import EMPTY, Pair, Rules, Term
from regproof.laws.proving.samples import Samples
from regproof.syntax.claim import Fact
from regproof.syntax.tree import Alphabet


class Spent(Exception):
    """The search has used up its effort."""


@dataclass(frozen=True, eq=False)
class Step:
    left: Term
    relation: str
    right: Term
    rule: str
    uses: tuple["Step", ...] = ()
    hint: Term | None = None
    typed: Fact | None = None  # as the user wrote it

    @cached_property
    def fact(self) -> checker.Fact:
        return checker.related(self.left, self.relation, self.right)[0]

    @cached_property
    def inclusions(self) -> list[Pair]:
        """Those that it asserts."""
        return in_order(Rules((), [self.fact]).given)

    @cached_property
    def supposes(self) -> frozenset["Step"]:
        """The suppositions that it holds under."""
        if self.rule == "supposition":
            return frozenset([self])
        ended = [self.fact.opposite()] if self.rule == "contradiction" else []
        if self.rule == "cases":
            ended = [self.uses[0].fact, self.uses[0].fact.opposite()]
        return frozenset(s for used in self.uses for s in used.supposes if s.fact not in ended)

    def rests_on(self) -> list["Step"]:
        """This step and all that it uses, each after those that it uses."""
        order: dict[Step, None] = {}

        def add(step: Step) -> None:
            if step not in order:
                for used in step.uses:
                    add(used)
                order[step] = None

        add(self)
        return list(order)


def in_order(pairs: Iterable[Pair]) -> list[Pair]:
    """A set's own order changes from run to run, and the proof must not."""
    return sorted(pairs, key=lambda pair: (pair[0].key, pair[1].key))


class Round(NamedTuple):
    """One attempt at a proof."""

    depth: int
    effort: int  # in ticks of the checker's loops; a goal costs a hundred
    cases: bool = False  # on whether a variable holds ε, or is empty
    narrow: bool = False  # with few tactics, the same effort reaches deeper


class Search:
    def __init__(self, alphabet: Alphabet, terms: Sequence[Term]) -> None:
        self.alphabet = alphabet
        self.begin(Round(0, 0))
        named = sorted(frozenset[str]().union(*(term.symbols for term in terms)))
        spare = [symbol for symbol in alphabet if symbol not in named]
        self.symbols = named + spare[: 1 if named else 2]
        self.samples = Samples(self.symbols)

    def begin(self, attempt: Round) -> None:
        self.round, self.effort = attempt, attempt.effort

    def tick(self, cost: int = 1) -> None:
        limits.check_time()
        self.effort -= cost
        if self.effort < 0:
            raise Spent

    def rules(self, uses: Iterable[Step] = (), hint: Term | None = None) -> Rules:
        return Rules(self.alphabet, [used.fact for used in uses], hint or EMPTY, self.tick)

    def accepts(self, step: Step) -> bool:
        return self.rules(step.uses, step.hint).justify(step.rule, step.fact)

    def step(
        self,
        rule: str,
        goal: Pair,
        uses: Iterable[Step] = (),
        hint: Term | None = None,
        relation: str = "⊆",
    ) -> Step | None:
        """The step, if the checker accepts it, citing no more than it needs."""

        def citing(cited: list[Step]) -> Step:
            return Step(goal[0], relation, goal[1], rule, tuple(cited), hint)

        cited = [used for used in dict.fromkeys(uses) if used.fact.pairs or not used.fact.holds]
        if not self.accepts(citing(cited)):
            return None
        for used in cited[::-1]:
            if self.accepts(citing(fewer := [other for other in cited if other is not used])):
                cited = fewer
        if len(cited) == 1 and cited[0].fact == citing(cited).fact:
            return cited[0]
        return citing(cited)
