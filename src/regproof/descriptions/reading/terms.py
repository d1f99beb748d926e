"""Text to one word or number with letters in it: a witness, a suffix, an exponent or a count."""

import re

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness, fraction
from regproof.descriptions.evaluate import number, truth
from regproof.descriptions.intervals import point
from regproof.descriptions.logic import Pieces, Term
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.reading.formulas.letters import Letters
from regproof.descriptions.reading.formulas.operands import Operands
from regproof.descriptions.reading.formulas.outline import NO_TEMPLATE, Node, outline
from regproof.descriptions.reading.markup.cleaning import plainly
from regproof.errors import ParseError
from regproof.syntax.parameters import give_a_value
from regproof.syntax.scope import Scope


def read_witness(typed: str, scope: Scope) -> Pieces:
    """A word whose exponents may use p. `scope.known` holds the language's symbols."""
    with plainly(typed, 0, len(typed), scope) as (text, _, _):
        start = _after_name(text, "[sw]")
        root = outline(text, start, len(text.rstrip(" .")), scope, True)
        for node in root.walk():
            if node.kind == "name" and node.value not in {"p", *scope.symbols, *scope.values}:
                hint = "a witness is symbols with exponents in p, such as 0^p 1^(p+1) or a^prime(p)"
                raise ParseError(f"{node.value} is neither p nor a symbol", text, node.at, hint)
        word, is_one = _word(text, root, scope, {"p"})
        if stray := t.symbols_in(word).intersection({"p", *scope.values}) - scope.symbols:
            hint = "put the whole exponent in parentheses, as in 0^(2p)"
            raise ParseError(f"{min(stray)} stands outside an exponent", text, start, hint)
        if not is_one:
            hint = "use symbols and exponents in p; round a fraction: floor(p/2)"
            raise ParseError("a witness must be one word for each p", text, start, hint)
        return word


def read_suffix(typed: str, scope: Scope, indices: set[str]) -> Pieces:
    """A word whose exponents may use the indices of a fooling set."""
    with plainly(typed, 0, len(typed), scope) as (text, _, _):
        start = _after_name(text, "[u-z]")
        root = outline(text, start, len(text.rstrip(" .")), scope, True)
        word, is_one = _word(text, root, scope, indices)
        if not is_one or t.free(word, t.WordVar) or t.symbols_in(word) & indices - scope.symbols:
            hint = "use symbols and exponents in i and j, as in 1^i or 1 0^(j+1)"
            raise ParseError("a suffix must be one word for each i and j", text, start, hint)
        return word


def _after_name(text: str, name: str) -> int:
    """Where the right side of "s = …" starts."""
    found = re.match(rf"\s*{name}\s*=", text)
    return found.end() if found else 0


def _word(text: str, root: Node, scope: Scope, variables: set[str]) -> tuple[Pieces, bool]:
    """The word, and whether the values of these variables settle it."""
    reader = Operands(Letters(text, root, [], scope), set())
    values = {name: value for name, value in scope.parameters if name not in variables}
    word = t.substitute(reader.word(root), values)
    return word, not reader.made_up and set(t.free(word)) <= variables


def read_count(typed: str) -> tuple[Term, Term]:
    """A pumping count in p and |y|, as a numerator and a denominator."""
    with plainly(typed, 0, len(typed), Scope()) as (text, _, _):
        start = _after_name(text, "i")
        root = outline(text, start, len(text), Scope())
        term = Operands(Letters(text, NO_TEMPLATE, [root], Scope()), set()).number(root)
        others = [c for c in t.find(term, t.Count) if c != t.length((t.WordVar("y"),))]
        if others or set(t.free(term, t.Var)) - {"p"}:
            raise ParseError("a pumping count may use only p and |y|", text, start, "try 2 or p+1")
        if (Poly.of(fraction(term)[0]).value or 0) < 0:
            raise ParseError("a pumping count cannot be negative", text, start, "0 pumps down")
        return fraction(term)


def read_exponent(typed: str, start: int, end: int, scope: Scope) -> int:
    """An expression's exponent, such as (k−1). Each of its letters must have a value."""
    with plainly(typed, start, end, scope) as found:
        text = found.text
        root = outline(text, 0, len(text), Scope())
        for node in root.walk():
            if node.kind == "name" and node.value not in scope.values:
                hint = f"{give_a_value(node.value)}; for all values at once, write a description "
                hint += "such as {0^n 1^n | n ≥ 0}"
                raise ParseError(
                    f"in this exponent, {node.value} has no value", text, node.at, hint
                )
        letters = Letters(text, NO_TEMPLATE, [root], Scope(), dict.fromkeys(scope.values, "number"))
        term = t.substitute(Operands(letters, set()).number(root), dict(scope.values))
        above, below = (point(number(part, {})) for part in fraction(term))
        if above is None or below is None:
            raise limits.exceeded("for an exponent", limits.EXPONENT)
        defined = all(truth(condition, {}) for condition in definedness(term))
        if not (defined and below) or above % below or above // below < 0:
            given = ", ".join(f"{n} = {v}" for n, v in scope.parameters if n in root.names)
            raise ParseError(f"for {given}, this exponent is not a natural number", text, 0)
        return min(above // below, limits.EXPONENT + 1)
