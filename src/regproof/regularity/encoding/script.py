"""An SMT-LIB query over the integers, under construction.

Numbers are polynomials over the query's names and formulas are text, both folded where they are
constant. Every name is made here, so no user's text reaches the solver.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from regproof import limits
from regproof.descriptions.logic import Term, Var
from regproof.descriptions.polynomial import Poly
from regproof.errors import InternalError

QUERY_CHARACTERS = 2_000_000
TRUE, FALSE = "true", "false"
Formula = str


def both(*parts: Formula) -> Formula:
    return _joined("and", TRUE, FALSE, parts)


def either(*parts: Formula) -> Formula:
    return _joined("or", FALSE, TRUE, parts)


def _joined(operator: str, neutral: str, decisive: str, parts: Iterable[Formula]) -> Formula:
    kept = [part for part in dict.fromkeys(parts) if part != neutral]
    if decisive in kept or len(kept) < 2:
        return decisive if decisive in kept else kept[0] if kept else neutral
    return f"({operator} {' '.join(kept)})"


def denial(formula: Formula) -> Formula:
    return {TRUE: FALSE, FALSE: TRUE}.get(formula) or f"(not {formula})"


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return either(denial(premise), conclusion)


def text(number: Poly | int) -> str:
    if isinstance(number, int):
        return str(number) if number >= 0 else f"(- {-number})"
    if (found := number.__dict__.get("_text")) is None:  # a polynomial never changes
        summands = []
        for key, value in number.coefficients.items():
            factors = [text(value)] * (value != 1 or not key) + [*map(_name_of, key)]
            summands.append(factors[0] if len(factors) == 1 else f"(* {' '.join(factors)})")
        found = f"(+ {' '.join(summands)})" if len(summands) > 1 else "".join(summands) or "0"
        number.__dict__["_text"] = found
    return found


def _name_of(factor: Term) -> str:
    if not isinstance(factor, Var):
        raise InternalError(f"a query has no name for {factor}")
    return factor.name


@dataclass
class Quantifier:
    variables: list[str] = field(default_factory=list)
    definitions: dict[str, str] = field(default_factory=dict)  # the value, and its name

    def around(self, body: Formula) -> Formula:
        if body == FALSE:
            return body
        lets = "".join(f"(let (({name} {value})) " for value, name in self.definitions.items())
        ranges = " ".join(f"(>= {name} 0)" for name in self.variables)
        inner = f"{lets}{body}{')' * len(self.definitions)}"
        if not self.variables:
            return inner
        declared = " ".join(f"({name} Int)" for name in self.variables)
        return f"(exists ({declared}) (and {ranges} {inner}))"


class Script:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.quantifiers: list[Quantifier] = []  # those that are open
        self.quantified = False
        self._outermost = Quantifier()
        self._natural: set[object] = set()
        self._inner: set[object] = set()  # names that have a meaning only under a quantifier
        self._names = self._size = 0

    def _name(self, letter: str, natural: bool, inner: bool) -> str:
        self._names += 1
        name = f"{letter}{self._names}"
        self._natural.update([Var(name)] * natural)
        self._inner.update([Var(name)] * inner)
        return name

    def natural(self) -> Poly:
        """A new variable, of the innermost open quantifier if there is one."""
        name = self._name("n", True, bool(self.quantifiers))
        if self.quantifiers:
            self.quantifiers[-1].variables.append(name)
            self.quantified = True
        else:
            self.lines += [f"(declare-const {name} Int)", f"(assert (>= {name} 0))"]
        return Poly.of(Var(name))

    @contextmanager
    def quantifier(self) -> Iterator[Quantifier]:
        self.quantifiers.append(Quantifier())
        try:
            yield self.quantifiers[-1]
        finally:
            self.quantifiers.pop()

    def is_outer(self, *numbers: Poly) -> bool:
        return all(self._inner.isdisjoint(number.factors) for number in numbers)

    def _define(self, value: str, sort: str, natural: bool, outer: bool) -> str:
        self.spend(len(value))
        for scope in (self._outermost, *self.quantifiers):
            if value in scope.definitions:
                return scope.definitions[value]
        inner = bool(self.quantifiers) and not outer
        name = self._name("t" if sort == "Int" else "b", natural, inner)
        (self.quantifiers[-1] if inner else self._outermost).definitions[value] = name
        if not inner:
            self.lines.append(f"(define-fun {name} () {sort} {value})")
        return name

    def spend(self, characters: int) -> None:
        limits.check_time()
        self._size += characters
        if self._size > QUERY_CHARACTERS:
            raise limits.exceeded("characters in a solver query", QUERY_CHARACTERS)

    def call(self, function: str, *arguments: Poly, natural: bool = False) -> Poly:
        value = f"({function} {' '.join(map(text, arguments))})"
        return Poly.of(Var(self._define(value, "Int", natural, self.is_outer(*arguments))))

    def shared(self, formula: Formula) -> Formula:
        return self._define(formula, "Bool", False, False) if formula[0] == "(" else formula

    def require(self, formula: Formula) -> None:
        if formula != TRUE:
            self.spend(len(formula))
            self.lines.append(f"(assert {formula})")

    def is_natural(self, number: Poly) -> bool:
        for factors, value in number.coefficients.items():
            if value < 0 or not self._natural.issuperset(factors):
                return False
        return True

    def at_most(self, a: Poly | int, b: Poly | int) -> Formula:
        gap = Poly.of(b) - a
        if gap.offset >= 0:
            if self.is_natural(gap):
                return TRUE
        elif self.is_natural(gap * -1):
            return FALSE
        return f"(<= {text(a)} {text(b)})"

    def less(self, a: Poly | int, b: Poly | int) -> Formula:
        return self.at_most(Poly.of(a) + 1, b)

    def equal(self, a: Poly | int, b: Poly | int) -> Formula:
        if FALSE in (ways := (self.at_most(a, b), self.at_most(b, a))) or ways == (TRUE, TRUE):
            return both(*ways)
        return f"(= {text(a)} {text(b)})"

    def choice(self, test: Formula, yes: Poly | int, no: Poly | int) -> Poly:
        a, b = Poly.of(yes), Poly.of(no)
        if test in (TRUE, FALSE) or a == b:
            return a if test == TRUE else b
        natural = self.is_natural(a) and self.is_natural(b)
        return Poly.of(
            Var(self._define(f"(ite {test} {text(a)} {text(b)})", "Int", natural, False))
        )

    def _extreme(self, a: Poly, b: Poly, larger: bool) -> Poly:
        for low, high in (a, b), (b, a):
            if self.at_most(low, high) == TRUE:
                return high if larger else low
        value = f"(ite ({'>=' if larger else '<='} {text(a)} {text(b)}) {text(a)} {text(b)})"
        natural = (any if larger else all)(map(self.is_natural, (a, b)))
        return Poly.of(Var(self._define(value, "Int", natural, self.is_outer(a, b))))

    def larger(self, a: Poly, b: Poly) -> Poly:
        return self._extreme(a, b, True)

    def smaller(self, a: Poly, b: Poly) -> Poly:
        return self._extreme(a, b, False)

    def remainder(self, number: Poly, modulus: int) -> Poly:
        rest = Poly({key: value % modulus for key, value in number.coefficients.items()})
        return (
            rest
            if rest.value is not None
            else self.call("mod", rest, Poly.of(modulus), natural=True)
        )

    def quotient(self, number: Poly, divisor: int) -> Poly:
        """Rounded down."""
        if (whole := (number - number.offset).divided(divisor)) is not None:
            return whole + number.offset // divisor
        return self.call("div", number, Poly.of(divisor), natural=self.is_natural(number))
