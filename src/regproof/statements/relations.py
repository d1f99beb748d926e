"""Prove a relation between terms that may hold named operations."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from regproof import regularity
from regproof.errors import LimitError, TimeLimitError
from regproof.laws.decide import Unknown, decide_law
from regproof.laws.refuting.instances import Instance
from regproof.statements.chasing import chase
from regproof.syntax import tree
from regproof.syntax.claim import Fact, sides
from regproof.syntax.tree import EMPTY, EPSILON, Alphabet, Call, Expr, Homomorphism

_BOUND = 2  # for the laws' refuter, which is only asked so that a false law ends soon


class Shown(NamedTuple):
    method: str
    lines: tuple[str, ...]


def attempt(fact: Fact, premises: Sequence[Fact], alphabet: Alphabet) -> Shown | Instance | None:
    """An instance is returned only if it refutes the relation as it stands."""
    facts = [
        Fact(regularity.simplest(a, alphabet), sign, regularity.simplest(b, alphabet))
        for a, sign, b in (fact, *premises)
    ]
    plain = not tree.has_description(*sides(facts))
    if plain and (law := _as_law(facts, alphabet)):
        return law
    if (lines := _chased(fact, premises)) or plain:
        return Shown("definitions", lines) if lines else None
    spread = [Fact(_spread(a), sign, _spread(b)) for a, sign, b in facts]
    lemmas = [own for node in tree.nodes(*sides(spread)) for own in _lemmas(node)]
    names: dict[Expr, Expr] = {}

    def opaque(node: Expr) -> Expr:
        if isinstance(node, Call | tree.Described):
            return names.setdefault(node, tree.Variable(f"X{len(names) + 1}′"))
        return node.with_children([opaque(child) for child in node.children])

    found = _as_law([Fact(opaque(a), s, opaque(b)) for a, s, b in spread + lemmas], alphabet)
    if not isinstance(found, Shown):
        return None
    opening = [
        f"By the definitions, {old} = {new}."
        for old, new in dict.fromkeys(zip(sides(facts), sides(spread), strict=True))
        if tree.substitute(old, {}) != new
    ]
    opening += [f"By the definitions, {lemma}." for lemma in lemmas]
    opening += [f"Write {name} for {term}." for term, name in names.items()]
    return Shown(f"definitions, {found.method}", (*opening, *found.lines))


def _as_law(facts: list[Fact], alphabet: Alphabet) -> Shown | Instance | None:
    try:
        found = decide_law(facts[0], facts[1:], alphabet, _BOUND)
    except TimeLimitError:
        raise
    except LimitError:
        return None
    if isinstance(found, Unknown | Instance):
        return found if isinstance(found, Instance) else None
    return Shown(", ".join(found.rules()), tuple(found.lines(alphabet)))


def _chased(fact: Fact, premises: Sequence[Fact]) -> tuple[str, ...] | None:
    left, relation, right = fact
    ways = [(left, right)] * (relation in "=⊆∈") + [(right, left)] * (relation in "=⊇")
    ways += [(tree.Intersection(left, right), EMPTY)] * (relation == "∉")
    lines: list[str] = []
    for smaller, bigger in ways:
        if not (found := chase(smaller, bigger, premises)):
            return None
        lines += found
    return tuple(lines)


def _spread(term: Expr) -> Expr:
    """Move the operations that no description defines inwards, as far as their laws allow."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        if isinstance(node, tree.Named):
            return below[0]
        if not isinstance(node, Call):
            return node.with_children(below)
        meaning = node.operation.meaning
        if isinstance(meaning, Expr):
            return _spread(
                tree.substitute(meaning, dict(zip(node.operation.parameters, below, strict=True)))
            )
        if not isinstance(meaning, str | Homomorphism):
            return node.with_children(below)
        through: tuple[type, ...] = (tree.Union,)
        if isinstance(meaning, Homomorphism) and meaning.inverse:
            through += (tree.Intersection, tree.Difference)
        elif isinstance(meaning, Homomorphism) or meaning == "subsequence":
            through += (tree.Concat, tree.Star, tree.Plus, tree.Power, tree.Option)
        if EMPTY in below:
            return EMPTY
        for at, operand in enumerate(below):
            if isinstance(operand, through):
                own = ([*below[:at], child, *below[at + 1 :]] for child in operand.children)
                return operand.with_children([visit(node, operands) for operands in own])
        if meaning == "shuffle":  # it is commutative and associative, and ε changes nothing
            flat = sorted(
                (x for operand in below for x in _shuffled(operand) if x != EPSILON), key=str
            )
            found = flat.pop() if flat else EPSILON
            for operand in reversed(flat):
                found = node.with_children([operand, found])
            return found
        twice = (
            meaning in ("subsequence", "supersequence")
            and getattr(below[0], "operation", None) == node.operation
        )
        return below[0] if twice else node.with_children(below)

    return tree.fold(term, visit)


def _shuffled(term: Expr) -> list[Expr]:
    if isinstance(term, Call) and term.operation.meaning == "shuffle":
        return [part for operand in term.operands for part in _shuffled(operand)]
    return [term]


def _lemmas(node: Expr) -> list[Fact]:
    if not isinstance(node, Call):
        return []
    meaning, first = node.operation.meaning, node.operands[0]
    if meaning == "shuffle":
        return [Fact(tree.Concat(node.operands[::way]), "⊆", node) for way in (1, -1)]
    if meaning in ("subsequence", "supersequence"):
        return [Fact(first, "⊆", node)]
    if isinstance(meaning, Homomorphism) and isinstance(first, Call):
        opposite = replace(node.operation, meaning=replace(meaning, inverse=not meaning.inverse))
        if first.operation == opposite:
            return [Fact(node, "⊇" if meaning.inverse else "⊆", first.children[0])]
    return []
