"""Show a term regular although it holds nonregular descriptions: bounds on those may settle it."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from math import gcd
from typing import NamedTuple

from regproof import limits
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.to_expression import to_expression
from regproof.closure.deriving.recipes import recipe_of
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.evaluate import contains
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import letters_text
from regproof.regularity.operations.evaluating import evaluated
from regproof.regularity.problem import Problem
from regproof.syntax import tree
from regproof.syntax.tree import EMPTY, EVERYTHING, Alphabet, Call, Expr, Machine
from regproof.verdict import listed, shortened

_UNKNOWN = 4  # parts of a Boolean combination that are tried both in and out
_BOOLEAN = (*tree.BOOLEAN, tree.Union, tree.Named)
_SHORT_WORDS = 400


class _Effort(NamedTuple):
    length: int = -1  # the description is asked about each word up to this length
    shape: bool = False  # its words have the form of its template
    counters: bool = False  # the compiler's envelope


# The plainest reasons first.
_EFFORTS = (
    *(_Effort(length, shape) for length in (-1, 1, 2, 4) for shape in (False, True)),
    _Effort(counters=True),
)


class Squeeze(NamedTuple):
    inner: DFA
    outer: DFA
    uses: tuple[str, ...] = ()  # what was used of the descriptions


def squeezed(term: Expr, alphabet: Alphabet) -> Squeeze | None:
    """Show an expanded term regular by regular languages below and above its descriptions."""
    for effort in _EFFORTS:
        with suppress(_NotMonotone):
            found = _Bounds(alphabet, effort)
            inner, outer = found.of(term)
            if inner == outer:
                return Squeeze(inner, outer, tuple(found.uses))
    return None


class _NotMonotone(Exception):
    pass


class _Bounds:
    def __init__(self, alphabet: Alphabet, effort: _Effort) -> None:
        self.alphabet, self.effort = alphabet, effort
        self.uses: dict[str, None] = {}

    def _dfa(self, term: Expr) -> DFA:
        return minimal_dfa(evaluated(term, self.alphabet), self.alphabet)

    def of(self, term: Expr) -> tuple[DFA, DFA]:
        limits.check_time()
        if not _is_unknown(term):
            return (dfa := self._dfa(term)), dfa
        if isinstance(term, tree.Described):
            return self._leaf(term)
        if isinstance(term, _BOOLEAN):
            return self._boolean(term)
        if isinstance(term, Call) and not getattr(recipe_of(term.operation), "build", None):
            raise _NotMonotone
        inner, outer = zip(*map(self.of, term.children), strict=True)
        low, high = (
            term.with_children([Machine("M", dfa) for dfa in own]) for own in (inner, outer)
        )
        return self._dfa(low), self._dfa(high)

    def _leaf(self, leaf: tree.Described) -> tuple[DFA, DFA]:
        description = Problem.of(leaf, self.alphabet).description
        length, shaped, counters = self.effort
        if found := counters and envelope(description, self.alphabet, 1):
            low, high = (shortened(str(to_expression(d)), 120) for d in (found.inner, found.outer))
            self.uses[f"{leaf} lies between {low} and {high}"] = None
            return found.inner, found.outer
        sizes = [n for n in range(length + 1) if len(self.alphabet) ** n <= _SHORT_WORDS]
        words = [word for n in sizes for word in product(self.alphabet, repeat=n)]
        inside, outside = (
            [w for w in words if contains(description, w) is v] for v in (True, False)
        )
        shape = _shape(description.template) if shaped else EVERYTHING
        if (
            shaped
            and (step := gcd(*Poly.of(t.length(description.template)).coefficients.values())) > 1
            and length > 1
        ):
            shape = tree.Intersection(shape, tree.Star(tree.Power(tree.SIGMA, step)))
        said = [f"lies within {shape}"] * (shape != EVERYTHING)
        if words and len(inside) + len(outside) == len(words):
            held = f"only {listed(map(letters_text, inside))}" if inside else "none"
            said.append(f"holds {held} of the words up to length {len(words[-1])}")
        else:
            inside, outside = [], []
        self.uses.update(dict.fromkeys([f"{leaf} {' and '.join(said)}"] * bool(said)))
        members, others = (tree.union(map(tree.literal, own)) for own in (inside, outside))
        return self._dfa(members), self._dfa(tree.Difference(shape, others))

    def _boolean(self, term: Expr) -> tuple[DFA, DFA]:
        """A word is in or out of each unknown part, as far as the part's bounds let it be."""
        parts = list(dict.fromkeys(part for part in boolean_parts(term) if _is_unknown(part)))
        if len(parts) > _UNKNOWN:
            raise _NotMonotone
        bounds = [[Machine("M", dfa) for dfa in self.of(part)] for part in parts]
        accepting, rejecting = [], []
        for row in product((False, True), repeat=len(parts)):
            values = {
                p: EVERYTHING if inside else EMPTY for p, inside in zip(parts, row, strict=True)
            }
            allowed = (
                b[1] if inside else tree.Complement(b[0])
                for b, inside in zip(bounds, row, strict=True)
            )
            possible = tree.Complement(tree.union(map(tree.Complement, allowed)))
            value = Machine("M", self._dfa(with_parts(term, values)))
            accepting.append(tree.Intersection(possible, value))
            rejecting.append(tree.Difference(possible, value))
        return self._dfa(tree.Complement(tree.union(rejecting))), self._dfa(tree.union(accepting))


def _shape(template: t.Pieces) -> Expr:
    def of(piece: t.Piece) -> Expr:
        if isinstance(piece, t.Repeat):
            return tree.Star(_shape(piece.body))
        return tree.literal(piece.symbols) if isinstance(piece, t.Letters) else EVERYTHING

    return tree.concat(map(of, template))


def _is_unknown(term: Expr) -> bool:
    return any(isinstance(leaf, tree.Described) for leaf in tree.leaves(term))


def boolean_parts(term: Expr) -> list[Expr]:
    """What ∪, ∩, − and ¬ combine at the top of a term."""
    found, stack = [], [term]
    while stack:
        if isinstance(node := stack.pop(), _BOOLEAN):
            stack += reversed(node.children)
        else:
            found.append(node)
    return found


def with_parts(term: Expr, values: Mapping[Expr, Expr]) -> Expr:
    if not isinstance(term, _BOOLEAN):
        return values.get(term, term)
    return term.with_children([with_parts(child, values) for child in term.children])
