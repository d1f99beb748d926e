"""Facts as inclusions, and rewriting that keeps an expression's meaning."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from regproof import limits
from regproof.automata.simplify import PLAIN, factors, summands
from regproof.syntax import tree
from regproof.syntax.claim import Fact
from regproof.syntax.tree import (
    EMPTY,
    EPSILON,
    Alphabet,
    Complement,
    Concat,
    Difference,
    Expr,
    Reverse,
    Star,
    Symbol,
    Union,
    Variable,
)

OPPOSITE = dict(zip("=≠⊆⊈⊇⊉∈∉", "≠=⊈⊆⊉⊇∉∈", strict=True))
_WIDEST = 200  # parts; wider nodes stay nested, so that flattening is never quadratic


class Split(NamedTuple):
    """Facts as equalities and inclusions (⊆): those that hold, and those that do not."""

    asserted: list[Fact]
    denied: list[Fact]


def split(facts: Sequence[Fact]) -> Split:
    found = Split([], [])
    for left, relation, right in facts:
        if relation in "⊇⊋⊉":
            left, right = right, left
        if relation == "∉":
            left, right = right, Complement(left)
        basic = Fact(left, "=" if relation in "=≠" else "⊆", right)
        (found.denied if relation in "≠⊈⊉" else found.asserted).append(basic)
        if relation in "⊊⊋":
            found.denied.append(Fact(right, "⊆", left))
    return found


def inclusions(fact: Fact) -> list[tuple[Expr, Expr]]:
    """An equality or an inclusion, as (smaller, bigger) pairs."""
    return [(fact.left, fact.right), (fact.right, fact.left)][: 1 + (fact.relation == "=")]


def product(terms: Iterable[Expr]) -> Expr:
    parts = [p for t in terms for p in (factors(t) if len(t.children) < _WIDEST else (t,))]
    return EMPTY if EMPTY in parts else tree.concat(parts)


def total(terms: Iterable[Expr]) -> Expr:
    parts = (p for t in terms for p in (summands(t) if len(t.children) < _WIDEST else (t,)))
    return tree.union(dict.fromkeys(parts))


def normal(root: Expr, alphabet: Alphabet) -> Expr:
    """Flatten, spell out the shorthands, and push reversal down to the leaves."""
    # Over one letter a word is its length: it is its own mirror, and concatenation commutes.
    commutes = len(alphabet) == 1

    def rebuilt(node: Expr, parts: list[Expr]) -> Expr:
        match node:
            case Union():
                return total(parts)
            case Concat():
                joined = product(parts)
                short = commutes and len(joined.children) < _WIDEST
                return product(sorted(factors(joined), key=str)) if short else joined
            case Star():
                return PLAIN.star(parts[0])
            case tree.Plus():
                return product([parts[0], PLAIN.star(parts[0])])
            case tree.Option():
                return total([EPSILON, parts[0]])
            case tree.Power() if node.count <= 8:
                return product(parts * node.count)
            case tree.Named():
                return parts[0]
            case tree.Intersection() | Difference():
                return _factored(node, *parts)
        return node.with_children(parts)

    def visit(node: Expr, below: list[tuple[Expr, Expr]]) -> tuple[Expr, Expr]:
        """The term and its mirror."""
        limits.check_time()
        if isinstance(node, Reverse):
            return below[0][::-1]
        if isinstance(node, Variable | tree.Machine) and not commutes:
            return node, Reverse(node)
        mirrors = [mirror for _, mirror in below]
        mirror = rebuilt(node, mirrors[::-1] if isinstance(node, Concat) else mirrors)
        return rebuilt(node, [term for term, _ in below]), mirror

    return tree.fold(root, visit)[0]


def _factored(operation: Expr, left: Expr, right: Expr) -> Expr:
    """0R ∩ 0S is 0(R ∩ S): a word has only one first symbol, and one last."""
    a, b = factors(left), factors(right)
    ends: list[tuple[Expr, ...]] = []
    for way in (1, -1):
        a, b, shared = a[::way], b[::way], 0
        while shared < min(len(a), len(b)) and type(a[shared]) is Symbol and a[shared] == b[shared]:
            shared += 1
        ends.append(a[:shared][::way])
        a, b = a[shared:][::way], b[shared:][::way]
    return product([*ends[0], operation.with_children([product(a), product(b)]), *ends[1]])
