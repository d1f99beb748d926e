"""What is left to refute at one point of an argument about a word."""

from collections.abc import Callable
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.cuts import bindings
from regproof.descriptions.logic import Condition
from regproof.descriptions.polynomial import Poly
from regproof.regularity.blocks import at, from_pieces, to_pieces
from regproof.regularity.encoding.guessing import Parse
from regproof.regularity.prose.reasons import equations
from regproof.regularity.prose.reasons.equations import Equation
from regproof.regularity.prose.reasons.ledger import Conditions, Scene
from regproof.regularity.prose.reasons.values import tidied

# Why a condition, with these values in it, fails whatever the unknown numbers are.
Fails = Callable[[Scene, Condition, Parse, frozenset[str]], str | None]


class Goal(NamedTuple):
    """To show: these equations and conditions cannot all hold."""

    scene: Scene
    equations: tuple[Equation, ...]
    conditions: Conditions  # as the description states them
    unknown: frozenset[str]
    values: Parse
    fails: Fails
    derived: Conditions = ()  # comparisons that the proof has found so far
    depth: int = 0

    def now(self, condition: Condition) -> Condition:
        return t.substitute(condition, self.values)

    def knowing(self, new: Parse) -> "Goal":
        numbers = {n: Poly.of(v) for n, v in new.items() if not isinstance(v, tuple)}
        left = (
            Equation(equations.merged(t.substitute(pattern, new)), at(word, numbers))
            for pattern, word in self.equations
        )
        facts = tuple(tidied(t.substitute(fact, new)) for fact in self.scene.facts)
        return self._replace(
            scene=self.scene._replace(facts=facts),
            equations=tuple(e for e in left if e.pattern != to_pieces(e.word)),
            values={n: t.substitute(v, new) for n, v in self.values.items()} | new,
        )

    def after(self, old: Equation, *new: Equation) -> "Goal":
        return self._replace(equations=(*new, *(e for e in self.equations if e != old)))


def goal_of(scene: Scene, claim: t.Exists, values: Parse, fails: Fails) -> Goal:
    """The variables of a "for some" among its conditions are unknowns too."""
    names, conditions = {*claim.names}, list[Condition]()
    for part in (waiting := list(t.conjuncts(claim.condition))):
        if isinstance(part, t.Exists):
            names.update(part.names)
            waiting += t.conjuncts(part.condition)
        else:
            conditions.append(part)
    unknown = frozenset([*names, *scene.say.margins.values()])
    return Goal(scene, (), tuple(conditions), unknown, values, fails)


def with_equation(goal: Goal) -> Goal | None:
    """A condition that cuts a known word into unknown parts becomes the last equation."""
    margins = goal.scene.say.margins
    in_use = {*t.free(tuple(e.pattern for e in goal.equations)), *goal.values}
    for part in goal.conditions:
        if not isinstance(now := goal.now(part), t.Related):
            continue
        own = [n for n in t.free(now) if n in goal.unknown and n not in t.free(goal.scene.facts)]
        for known, pattern in bindings(t.exists(own, now))[0]:
            pattern = t.renamed(pattern, margins)
            taken = in_use & {*t.free(pattern)} & {*margins.values()}
            if (word := from_pieces(known)) is not None and not taken:
                rest = tuple(other for other in goal.conditions if other != part)
                more = (*goal.equations, Equation(pattern, word))
                return goal._replace(equations=more, conditions=rest)
    return None
