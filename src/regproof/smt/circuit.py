"""Boolean formulas with shared parts, written out as SMT-LIB.

Building text is many times faster than building Z3's Python objects, and the query that is
exported is then exactly the one that was solved. Users' text never enters it but in comments.
"""

from collections.abc import Iterable, Mapping, Sequence

from regproof import limits

# A formula is a gate's number, or its negative for the negation.
TRUE, FALSE = 1, -1


class Circuit:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._gates: dict[tuple[int, ...], int] = {}
        self._size = 0
        self.inputs: list[int] = []

    def input(self, meaning: str) -> int:
        gate = len(self._lines) + 2
        self._lines.append(f"(declare-const {name(gate)} Bool) {comment(meaning)}")
        self.inputs.append(gate)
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

    def choice(self, meanings: Sequence[str]) -> list[int]:
        """A formula for each option. Whatever the inputs are, exactly one of them holds."""
        options, none_yet = [], TRUE
        for meaning in meanings[:-1]:
            taken = self.input(f"{meaning}, unless an earlier option holds")
            options.append(self.all([none_yet, taken]))
            none_yet = self.all([none_yet, -taken])
        return [*options, none_yet]

    def fewer_than(self, bound: int, formulas: Iterable[int]) -> int:
        at_least = [TRUE] + [FALSE] * bound
        for formula in formulas:
            for count in range(bound, 0, -1):
                one_more = self.all([at_least[count - 1], formula])
                at_least[count] = self.any([at_least[count], one_more])
        return -at_least[bound]

    def substitute(self, formula: int, values: Mapping[int, int]) -> int:
        """The formula with other formulas for some of the inputs."""
        new = dict(values) | {-gate: -value for gate, value in values.items()}
        for parts, gate in self._below(formula):
            if not new.keys().isdisjoint(parts):
                new[gate] = self.all([new.get(part, part) for part in parts])
                new[-gate] = -new[gate]
        return new.get(formula, formula)

    def _below(self, formula: int) -> list[tuple[tuple[int, ...], int]]:
        """The gates that a formula depends on, each after its parts."""
        limits.check_time()
        needed, found = {abs(formula)}, []
        for parts, gate in reversed(self._gates.items()):
            if gate in needed:
                needed.update(map(abs, parts))
                found.append((parts, gate))
        return found[::-1]

    def evaluate(self, inputs: Mapping[int, int], trials: int = 1) -> list[int]:
        """Many trials at once: bit i of `result[formula]` is its value in trial i.

        An input that is left out is false.
        """
        limits.check_time()
        ones = (1 << trials) - 1
        values = [0] * (2 * len(self._lines) + 3)  # a negation's value counts from the end
        values[TRUE] = ones
        for gate in self.inputs:
            values[gate] = value = inputs.get(gate, 0)
            values[-gate] = value ^ ones
        for parts, gate in self._gates.items():
            value = ones
            for part in parts:
                value &= values[part]
            values[gate], values[-gate] = value, value ^ ones
        return values

    def query(self, title: str, formula: int) -> str:
        used = sorted([*self.inputs, *(gate for _, gate in self._below(formula))])
        gates = (self._lines[gate - 2] for gate in used)
        lines = [comment(title), "(set-logic QF_UF)", *gates, f"(assert {name(formula)})"]
        return "\n".join([*lines, "(check-sat)", ""])


def name(formula: int) -> str:
    if abs(formula) == TRUE:
        return "true" if formula > 0 else "false"
    return f"b{formula}" if formula > 0 else f"(not b{-formula})"


def comment(text: str) -> str:
    """One SMT-LIB comment line, whatever the text holds."""
    return "; " + "".join(c if c.isprintable() else " " for c in text[:2000])
