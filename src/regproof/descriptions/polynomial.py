"""Terms in normal form: sums of products, whose factors are what is not + − or ×."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from math import factorial, prod

from regproof import limits
from regproof.descriptions import logic
from regproof.descriptions.logic import Apply, Count, Letters, Repeat, Term, Var, WordVar, apply

DIGITS = 1_000  # in a number
DEGREE = 12  # a higher power stays one factor
MONOMIALS = 2_000
_ROOTS = {base**n: (base, n) for base in (2, 3, 5, 10) for n in (2, 3, 4)}
Monomial = tuple[Term, ...]


@lru_cache(maxsize=4096)
def _order(factor: Term) -> tuple[bool, bool, str]:
    """p + k reads better than k + p."""
    return factor != Var("p"), isinstance(factor, Var), repr(factor)


class Poly:
    """An immutable polynomial with integer coefficients."""

    def __init__(self, coefficients: Mapping[Monomial, int]) -> None:
        """The mapping is the polynomial's own from here on."""
        if 0 in coefficients.values():
            coefficients = {key: value for key, value in coefficients.items() if value}
        self.coefficients = coefficients

    @staticmethod
    def of(term: "Term | Poly") -> "Poly":
        if isinstance(term, Poly):
            return term
        if isinstance(term, int):
            return Poly({(): term}) if term else ZERO
        if isinstance(term, Count):
            return _counted(term)
        if isinstance(term, Var | logic.Value | logic.Tally):
            return Poly({(term,): 1})
        if (found := term.__dict__.get("_poly")) is None:
            found = combined(term.operator, [Poly.of(argument) for argument in term.arguments])
            term.__dict__["_poly"] = found
        return found

    def __add__(self, other: "Poly | int") -> "Poly":
        return self._plus(other, 1)

    def __sub__(self, other: "Poly | int") -> "Poly":
        return self._plus(other, -1)

    def _plus(self, other: "Poly | int", sign: int) -> "Poly":
        if not (terms := other.coefficients if isinstance(other, Poly) else {(): other}):
            return self
        total = dict(self.coefficients)
        for key, value in terms.items():
            if value := total.get(key, 0) + sign * value:
                total[key] = value
            else:
                total.pop(key, None)
        return Poly(total)

    def __mul__(self, other: "Poly | int") -> "Poly":
        if isinstance(other, int):
            items = self.coefficients.items()
            return self if other == 1 else Poly({key: value * other for key, value in items})
        if len(self.coefficients) * len(other.coefficients) > MONOMIALS:
            raise limits.exceeded("terms in a product that is multiplied out", MONOMIALS)
        limits.check_overtime()
        total: dict[Monomial, int] = {}
        for left, a in self.coefficients.items():
            for right, b in other.coefficients.items():
                key = tuple(sorted(left + right, key=_order))
                total[key] = total.get(key, 0) + a * b
        if any(value.bit_length() > 10 * DIGITS for value in total.values()):
            raise limits.exceeded("digits in a number", DIGITS)  # with room for working
        return Poly(total)

    def __pow__(self, exponent: int) -> "Poly":
        return prod([self] * exponent, start=ONE)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int):
            return self.coefficients == ({(): other} if other else {})
        return isinstance(other, Poly) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(frozenset(self.coefficients.items()) if self.value is None else self.value)

    def __repr__(self) -> str:
        return f"Poly({self.coefficients})"

    @property
    def offset(self) -> int:
        return self.coefficients.get((), 0)

    @property
    def value(self) -> int | None:
        """The number, if this is one."""
        return None if any(self.coefficients) else self.offset

    @property
    def factors(self) -> list[Term]:
        return list(dict.fromkeys(factor for key in self.coefficients for factor in key))

    @property
    def is_linear(self) -> bool:
        """Linear in variables, lengths and counts."""
        keys = self.coefficients
        return all(len(key) < 2 and all(isinstance(f, Var | Count) for f in key) for key in keys)

    def coefficient(self, factor: Term) -> int:
        return self.coefficients.get((factor,), 0)

    def divided(self, divisor: int) -> "Poly | None":
        if any(value % divisor for value in self.coefficients.values()):
            return None
        return Poly({key: value // divisor for key, value in self.coefficients.items()})

    def factored(self) -> "tuple[Poly, Poly] | None":
        """As a product, if every summand has one factor in common."""
        for factor in self.factors:
            if all(factor in key for key in self.coefficients):
                rest = Poly({_without(key, factor): v for key, v in self.coefficients.items()})
                return None if rest == 1 else (Poly({(factor,): 1}), rest)
        return None

    def mapped(self, value_of: "Callable[[Term], Poly]") -> "Poly":
        items = self.coefficients.items()
        return total(prod(map(value_of, key), start=ONE) * value for key, value in items)

    def at(self, values: "Mapping[str, Poly | int]") -> "Poly":
        """With values put for variables."""

        def value_of(factor: Term) -> Poly:
            if isinstance(factor, Var) and factor.name in values:
                return Poly.of(values[factor.name])
            if isinstance(factor, Apply):
                return combined(factor.operator, [Poly.of(a).at(values) for a in factor.arguments])
            if isinstance(factor, Var):
                return Poly({(factor,): 1})
            return Poly.of(
                logic.substitute(factor, {k: Poly.of(v).term for k, v in values.items()})
            )

        return self.mapped(value_of)

    @cached_property
    def term(self) -> Term:
        """What is added comes first, and in it the highest degree."""
        items = sorted(
            self.coefficients.items(),
            key=lambda item: (item[1] < 0, -len(item[0]), [_order(f) for f in item[0]]),
        )
        found: Term | None = None
        for key, value in items:
            parts: list[Term] = [abs(value)] * (abs(value) != 1 or not key)
            for factor in dict.fromkeys(key):
                parts.append(apply("^", factor, n) if (n := key.count(factor)) > 1 else factor)
            product = parts[0]
            for part in parts[1:]:
                product = apply("*", product, part)
            if found is None and value > 0:
                found = product
            else:
                found = apply("+" if value > 0 else "-", found or 0, product)
        return found or 0


ZERO, ONE = Poly({}), Poly({(): 1})


def total(parts: Iterable[Poly]) -> Poly:
    return sum(parts, ZERO)


def compared(left: Poly | int, relation: str, right: Poly | int) -> logic.Compare:
    return logic.Compare(Poly.of(left).term, relation, Poly.of(right).term)


def _without(key: Monomial, factor: Term) -> Monomial:
    at = key.index(factor)
    return key[:at] + key[at + 1 :]


def combined(operator: str, arguments: list[Poly]) -> Poly:
    first, last = arguments[0], arguments[-1]
    if operator in ("+", "-", "*"):
        return (
            first + last if operator == "+" else first - last if operator == "-" else first * last
        )
    a, b = first.value, last.value
    if operator == "^" and b is not None:
        if a is not None and (abs(a).bit_length() - 1) * b <= DIGITS * 10 // 3:
            return Poly.of(a ** max(b, 0))
        if a is None and b <= DEGREE:
            return first ** max(b, 0)
    if operator == "^":
        arguments = list(least_base(first, last))
    if operator == "!" and a is not None and a <= DIGITS // 3:
        return Poly.of(factorial(max(a, 0)))
    return Poly({(Apply(operator, tuple(argument.term for argument in arguments)),): 1})


def least_base(base: Poly, exponent: Poly) -> tuple[Poly, Poly]:
    """4^n is 2^(2n)."""
    if exponent.value is not None or base.value not in _ROOTS:
        return base, exponent
    root, degree = _ROOTS[base.offset]
    return Poly.of(root), exponent * degree


def _counted(count: Count) -> Poly:
    """A length, or the count of one symbol, is the sum over the pieces."""
    pattern = count.pattern
    if len(pattern) > 1:
        return Poly({(count,): 1})

    def share(piece: logic.Piece) -> Poly:
        if isinstance(piece, Letters):
            return Poly.of(piece.symbols.count(pattern[0]) if pattern else len(piece.symbols))
        if isinstance(piece, Repeat):
            return _counted(Count(pattern, piece.body)) * Poly.of(piece.count)
        return Poly({(Count(pattern, (WordVar(piece.name),)),): 1})

    return total(map(share, count.word))
