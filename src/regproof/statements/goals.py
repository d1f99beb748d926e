"""A statement as goals: under these premises, at least one of these conclusions holds."""

from typing import NamedTuple

from regproof import limits
from regproof.laws.terms import OPPOSITE
from regproof.syntax.claim import Atom, Fact, Formula, Junction, Property
from regproof.syntax.tree import Expr

GOALS = 32


class Goal(NamedTuple):
    premises: tuple[Atom, ...] = ()
    conclusions: tuple[Atom, ...] = ()

    @property
    def failure(self) -> tuple[Atom, ...]:
        """All that holds of a counterexample."""
        return (*self.premises, *map(denied, self.conclusions))

    def __str__(self) -> str:
        then = " or ".join(map(str, self.conclusions)) or "there is a contradiction"
        return f"if {' and '.join(map(str, self.premises))} then {then}" if self.premises else then


def denied(atom: Atom) -> Atom:
    if isinstance(atom, Property):
        return atom._replace(holds=not atom.holds)
    return atom._replace(relation=OPPOSITE[atom.relation])


def languages_of(*atoms: Atom) -> list[Expr]:
    return [
        side
        for atom in atoms
        for side in ([atom.language] if isinstance(atom, Property) else [atom.left, atom.right])
    ]


def goals(formula: Formula, holds: bool = True) -> list[Goal]:
    """The formula holds, or without `holds` fails, exactly if all these goals do."""
    if isinstance(formula, Fact) and formula.relation in "⊊⊋":
        weak = formula._replace(relation="⊆" if formula.relation == "⊊" else "⊇")
        formula = Junction("and", (weak, formula._replace(relation="≠")))
    if not isinstance(formula, Junction):
        return [Goal((), (formula,)) if holds else Goal((formula,))]
    sign, parts = formula
    if sign == "iff":
        ways = Junction("implies", parts), Junction("implies", parts[::-1])
        return goals(Junction("and", ways), holds)
    below = [goals(p, holds != (sign == "implies" and not at)) for at, p in enumerate(parts)]
    if (sign == "and") == holds:
        return _few([goal for own in below for goal in own])
    found = [Goal()]
    for own in below:
        found = _few([Goal(a[0] + b[0], a[1] + b[1]) for a in found for b in own])
    return found


def _few(found: list[Goal]) -> list[Goal]:
    if len(found) > GOALS:
        raise limits.exceeded("cases in a statement", GOALS)
    return found
