"""Lengths and numbers of symbols of words that are not known, as unknown numbers."""

from functools import lru_cache
from typing import Any

from regproof.automata.search import first_difference
from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import term_text
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr, Word


def as_numbers(node: Any) -> Any:
    """|w 0 w| becomes 2|w| + 1, in which |w| is the name of a variable."""

    def named(factor: t.Term) -> Poly:
        return Poly.of(t.Var(term_text(factor)) if isinstance(factor, t.Count) else factor)

    if isinstance(node, t.Count) and len(node.pattern) < 2:
        return Poly.of(node).mapped(named).term
    return node if isinstance(node, t.Binder) else t.rebuilt(node, as_numbers)


def is_measure(name: str) -> bool:
    return name[0] in "|#"


def bounds(condition: Condition, symbols: Word, alphabet: Alphabet) -> list[t.Compare]:
    """What w ∈ R, or w ≠ ε, says of the length of w, or of its number of one symbol."""
    match condition:
        case t.Member(word, language):
            pass
        case t.Not(t.Member(word, language)):
            language = tree.Complement(language)
        case t.Not(t.Related(word, "=", ())):
            language = tree.Complement(tree.concat([]))
        case _:
            return []
    if tree.has_description(language):
        return []
    count = as_numbers(t.Count(symbols, word))
    return [t.Compare(count, *bound) for bound in _bounds(language, symbols, alphabet)]


@lru_cache(maxsize=256)
def _bounds(language: Expr, symbols: Word, alphabet: Alphabet) -> list[tuple[str, int]]:
    one = tree.Symbol(symbols[0]) if symbols else tree.AnySymbol()

    def at_least(n: int) -> Expr:
        return tree.concat([tree.EVERYTHING, *[one, tree.EVERYTHING] * n])

    def within(other: Expr) -> bool:
        return not first_difference(language, other, alphabet, False)

    low = next((n for n in (3, 2, 1) if within(at_least(n))), 0)
    if within(tree.Complement(at_least(low + 1))):
        return [("=", low)]
    return [("≥", low)] * (low > 0)
