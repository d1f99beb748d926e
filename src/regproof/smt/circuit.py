"""Boolean formulas with shared parts, written out as SMT-LIB.

Building text is many times faster than building Z3's Python objects, and the query that is
exported is then exactly the one that was solved. Users' text never enters it but in comments.
"""

from collections.abc import Iterable, Sequence

from regproof import limits

# A formula is a gate's number, or its negative for the negation.
TRUE, FALSE = 1, -1


class Circuit:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._gates: dict[tuple[int, ...], int] = {}
        self._size = 0

    def input(self, meaning: str) -> int:
        gate = len(self._lines) + 2
        self._lines.append(f"(declare-const {name(gate)} Bool) {comment(meaning)}")
        return gate

    def all(self, formulas: Iterable[int]) -> int:
        parts = set(formulas) - {TRUE}
        if len(parts) < 2:
            return parts.pop() if parts else TRUE
        if FALSE in parts or any(-part in parts for part in parts):
            return FALSE
        key = tuple(sorted(parts))
        if key not in self._gates:
            self._size += len(key) - 1
            if self._size > limits.GATES:
                raise limits.exceeded("gates in a solver query", limits.GATES)
            gate = self._gates[key] = len(self._lines) + 2
            body = " ".join(map(name, key))
            self._lines.append(
                f"(declare-const {name(gate)} Bool) (assert (= {name(gate)} (and {body})))"
            )
        return self._gates[key]

    def any(self, formulas: Iterable[int]) -> int:
        return -self.all(-formula for formula in formulas)

    def differ(self, first: int, second: int) -> int:
        return self.any([self.all([first, -second]), self.all([-first, second])])

    def exactly_one(self, formulas: Sequence[int]) -> int:
        seen, clashes = FALSE, []
        for formula in formulas:
            clashes.append(self.all([seen, formula]))
            seen = self.any([seen, formula])
        return self.all([seen, -self.any(clashes)])

    def query(self, title: str, formula: int) -> str:
        lines = [comment(title), "(set-logic QF_UF)", *self._lines, f"(assert {name(formula)})"]
        return "\n".join([*lines, "(check-sat)", ""])


def name(formula: int) -> str:
    if abs(formula) == TRUE:
        return "true" if formula > 0 else "false"
    return f"b{formula}" if formula > 0 else f"(not b{-formula})"


def comment(text: str) -> str:
    """One SMT-LIB comment line, whatever the text holds."""
    return "; " + "".join(c if c.isprintable() else " " for c in text[:2000])
