"""What a proof may say. A statement is printed only if it follows from the facts in force."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import truth
from regproof.descriptions.logic import Condition
from regproof.descriptions.polynomial import Poly, compared
from regproof.errors import TimeLimitError
from regproof.regularity.blocks import Blocks, P, to_pieces
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.prover import Facts, Prover
from regproof.regularity.prose.wording import Wording

_WORD, _PROOF = 600, 2_000  # solver queries for the reasons about one word, and in one proof
_SECONDS = 5  # for one query: on products, Z3 may not heed its limit of effort
T = TypeVar("T")
Conditions = tuple[Condition, ...]


class Exhausted(Exception):
    """The search for a reason has used up its queries."""


class Ledger:
    """One for each proof. It leaves some of the time that remains to what comes after."""

    def __init__(self, prover: Prover, wording: Wording) -> None:
        self.prover, self.wording = prover, wording
        self.anchors: Sequence[Poly] = ()  # numbers to compare an unknown with
        self._limit = self._end = prover.work + _PROOF
        self._reserve = min(limits.seconds_left() / 2, _SECONDS)
        self._answers: dict[tuple[Conditions, Condition], bool] = {}

    def deadline(self) -> limits.deadline:
        """For all the work on one word, be it the solver's or not."""
        return limits.deadline(max(limits.seconds_left() - self._reserve, 1e-6))

    def turn_to(self, anchors: Sequence[Poly]) -> None:
        """Begin on another word."""
        self.anchors, self._answers = anchors, {}
        self._limit = min(self.prover.work + _WORD, self._end)

    def proves(self, facts: Conditions, claim: Condition) -> bool:
        """For all natural values of the variables."""
        if not t.free(claim) and not t.find(claim, t.Binder) and claim != t.FALSE:
            return truth(claim, {}) is True
        if (facts, claim) not in self._answers:
            self._answers[facts, claim] = self._asked(facts, claim)
        return self._answers[facts, claim]

    def _asked(self, facts: Conditions, claim: Condition) -> bool:
        seconds = min(limits.seconds_left(), _SECONDS)
        if self.prover.work > self._limit or seconds <= 0:
            raise Exhausted
        # Only under a quantifier does the encoding compare squares with the anchors.
        denial = t.Exists((), (), t.TRUE, t.negated(claim))
        try:
            with limits.deadline(seconds):
                return self.prover.impossible([*facts, denial], self.anchors) is not None
        except TimeLimitError:
            self.prover.work += _WORD // 2
            return False


class Scene(NamedTuple):
    """A place in a proof. Its facts speak of numbers only, and can all hold together."""

    ledger: Ledger
    facts: Conditions
    least: int  # value of p

    @staticmethod
    def opening(ledger: Ledger, facts: Facts, least: int) -> "Scene":
        bound = [compared(P, "≥", least)] * (least > 0)
        return Scene(ledger, tuple(dict.fromkeys([*bound, *facts])), least)

    @property
    def say(self) -> Wording:
        return self.ledger.wording

    def given(self, *facts: Condition) -> "Scene":
        return self._replace(facts=tuple(dict.fromkeys((*self.facts, *facts))))

    def holds(self, claim: Condition) -> bool:
        return self.ledger.proves(self.facts, claim)

    def excludes(self, *claims: Condition) -> bool:
        return self.holds(t.negated(t.all_of(claims)))

    def needed(self, claim: Condition) -> Conditions:
        """The facts that a claim which holds rests on. Bounds by a constant are kept longest."""
        if self.ledger.proves((), claim):
            return ()
        facts = sorted(self.facts, key=lambda fact: (len(t.free(fact)), "p" in t.free(fact)))
        return fewest(facts, lambda rest: self.ledger.proves(tuple(rest), claim))

    def because(self, claim: Condition, visible: Facts = ()) -> str:
        """The facts that the claim rests on, unless the sentence shows them all already."""
        facts, shown = self.needed(claim), {_gap(part) for part in visible}
        return "" if shown >= {*map(_gap, facts)} else f", because {self.say.ranges(facts)}"

    def points(self, word: Blocks) -> list[guessing.Sample]:
        """Values to guess from."""
        natural = [t.Compare(t.Var(name), "≥", 0) for name in t.free(to_pieces(word))]
        return guessing.samples(word, [*self.facts, *natural], self.least)

    def fresh(self, *in_use: Any) -> t.Var:
        taken = {*self.say.taken, *t.names_in((self.facts, *in_use))}
        return t.Var(t.fresh_name("jmlnfgde", taken))


def _gap(claim: Condition) -> object:
    """Alike for k ≥ 1 and 0 < k."""
    if not isinstance(claim, t.Compare) or claim.relation in "=≠":
        return claim
    gap = Poly.of(claim.left) - Poly.of(claim.right)
    return gap * (1 if claim.relation in ">≥" else -1) - (claim.relation in "<>")


def fewest(parts: Sequence[T], enough: Callable[[list[T]], bool]) -> tuple[T, ...]:
    """Leave out, from the last on, each part that is not needed."""
    kept = list(parts)
    for part in reversed(parts):
        if enough(rest := [other for other in kept if other != part]):
            kept = rest
    return tuple(kept)
