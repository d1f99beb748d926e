"""Work out the counts, remainders and the like in a condition, and say how."""

from collections import Counter
from math import gcd
from typing import Any

from regproof.descriptions import logic as t
from regproof.descriptions.polynomial import ONE, ZERO, Poly, compared
from regproof.regularity.blocks import from_pieces, to_pieces
from regproof.regularity.encoding import guessing
from regproof.regularity.prose.reasons.ledger import Scene
from regproof.regularity.prose.wording import Quantity

Worked = tuple[Poly, str]  # a value, and the clause that says why


def tidied(node: Any) -> Any:
    """With like terms collected, and like blocks merged."""
    if isinstance(node, t.Apply):
        return Poly.of(node).term
    if isinstance(node, tuple) and node and isinstance(node[0], t.Piece):
        word = from_pieces(node)
        return t.rebuilt(node, tidied) if word is None else to_pieces(word)
    return node if isinstance(node, t.Binder) else t.rebuilt(node, tidied)


def replaced(node: Any, values: dict[Any, t.Term]) -> Any:
    if isinstance(node, t.Term) and node in values:
        return values[node]
    return t.rebuilt(node, lambda child: replaced(child, values))


def measured(scene: Scene, count: Quantity) -> t.Term | None:
    """The value of a count or a numeral in a word of blocks."""
    if t.free(count, t.WordVar):
        return None
    if isinstance(count, t.Count) and len(count.pattern) < 2:
        return Poly.of(count).term
    line: Poly | None = guessing.closed(Poly.of(count))
    if not isinstance(count, t.Value):
        wholes = (part.left for part in t.find(count, t.Related))
        pieces = count.word if isinstance(count, t.Count) else next(wholes, ())
        points = scene.points(word := from_pieces(pieces) or ())
        values = [guessing.value(Poly.of(count), at) or 0 for at in points]
        line = guessing.line_through(values, word, points)
    if line is None or line.term == count:
        return None
    return line.term if scene.holds(t.Compare(count, "=", line.term)) else None


def worked_out(scene: Scene, condition: t.Condition) -> tuple[t.Condition, list[str]]:
    """Without mod, min, gcd and so on where they have a value, and a sentence for each."""
    notes, said = list[str](), set[t.Compare]()

    def visit(node: Any) -> Any:
        node = node if isinstance(node, t.Binder) else t.rebuilt(node, visit)
        if not isinstance(node, t.Apply) or node.operator not in _RULES:
            return node
        node = t.Apply(node.operator, tidied(node.arguments))
        first, last = Poly.of(node.arguments[0]), Poly.of(node.arguments[-1])
        if not (found := _RULES[node.operator](scene, first, last)):
            return node
        if not scene.holds(equation := t.Compare(node, "=", found[0].term)):
            return node
        if equation in said:
            return found[0].term
        said.add(equation)
        notes.append(f"{'And' if notes else 'Here'} {scene.say.math(equation)}{found[1]}.")
        return found[0].term

    return tidied(visit(condition)), notes


def _larger(scene: Scene, a: Poly, b: Poly) -> Worked | None:
    for high, low in (a, b), (b, a):
        if scene.holds(order := compared(high, "≥", low)):
            return high, scene.because(order)
    return None


def _smaller(scene: Scene, a: Poly, b: Poly) -> Worked | None:
    found = _larger(scene, a, b)
    return found and (a + b - found[0], found[1])


def _division(scene: Scene, a: Poly, d: Poly) -> tuple[Poly, Poly, str] | None:
    """The quotient and the remainder."""
    say, quotients = scene.say, [ZERO, ONE, Poly.of(2), _multiples(a, d)]
    for quotient in quotients[3:] if d.value else quotients:
        rest = a - quotient * d
        if not scene.holds(small := t.And((compared(rest, "≥", 0), compared(rest, "<", d)))):
            continue
        factors = sorted((d, quotient), key=lambda factor: factor.value is None)
        multiple = say.text(t.apply("*", *(factor.term for factor in factors)))
        multiple = f"1·({say.text(d)})" if quotient == 1 else multiple
        whole = multiple + f" + {say.text(rest)}" * (rest != 0)
        plain = quotient == 0 or say.text(a) == whole or a == d or a.value is not None
        parts = [say.math(a, "=", whole)] * (not plain)
        if rest != 0 and (rest.value is None or d.value is None):
            parts.append(say.math(0, "≤", rest, "<", d) + scene.because(small))
        return quotient, rest, f", as {' and '.join(parts)}" * bool(parts)
    return None


def _multiples(a: Poly, d: Poly) -> Poly:
    """How often d goes into the summands of a, as far as its first summand shows."""
    if d == 0:
        return ZERO
    key, c = max(d.coefficients.items(), key=lambda item: len(item[0]))
    fitting = ((Counter(own), n) for own, n in a.coefficients.items())
    return Poly(
        {
            tuple((own - Counter(key)).elements()): n // c
            for own, n in fitting
            if own >= Counter(key)
        }
    )


def _remainder(scene: Scene, a: Poly, d: Poly) -> Worked | None:
    if found := _division(scene, a, d):
        return found[1:]
    rest = a - _multiples(a, d) * d
    return (Poly.of(t.apply("mod", rest.term, d.term)), "") if d.value and rest != a else None


def _quotient(scene: Scene, a: Poly, d: Poly) -> Worked | None:
    if found := _division(scene, a, d):
        return found[::2]
    whole = _multiples(a, d)
    rest = Poly.of(t.apply("div", (a - whole * d).term, d.term))
    return (rest + whole, "") if d.value and whole != 0 else None


def _divisor(scene: Scene, a: Poly, b: Poly) -> Worked | None:
    if a.value is not None and b.value is not None:
        return Poly.of(gcd(a.value, b.value)), ""
    for low, high in (a, b), (b, a):
        if high in (low, low * 2) or low == 0:
            return high if low == 0 else low, ""
        if high == low + 1 or low == 1:
            return ONE, ", as neighbours have no common factor" * (low != 1)
        between = t.And((compared(low, ">", 0), compared(low, "<", high)))
        if scene.holds(t.Prime(high.term)) and scene.holds(between):
            chain = scene.say.math(0, "<", low, "<", high) + scene.because(between)
            return ONE, f", as {scene.say.math(high)} is prime and {chain}"
    return None


_RULES = {
    "abs": lambda scene, a, _: _larger(scene, a, a * -1),
    "max": _larger,
    "min": _smaller,
    "mod": _remainder,
    "div": _quotient,
    "gcd": _divisor,
}
