"""Which states of a guarded diagram are active, as formulas.

This shares no code with `Diagram.move` and `Diagram.closure`, which it has to check.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import EllipsisType

from regproof import limits
from regproof.automata.nfa import NFA
from regproof.closure.building.diagram import Diagram
from regproof.closure.building.guarded import Members, guards_of
from regproof.closure.verifying.unknown import gate_of, guard_of
from regproof.smt.circuit import FALSE, TRUE, Circuit
from regproof.syntax.tree import Alphabet

Active = list[int]  # a formula for each state
Pattern = tuple[str | EllipsisType, ...]  # symbols, and ... for any string
_Paths = list[dict[int, int]]  # [p][q]: there is a path from p to q


@dataclass(frozen=True)
class Runs:
    circuit: Circuit
    alphabet: Alphabet
    arrows: dict[tuple[int, str, int], int]
    start: Active
    accept: Active

    @classmethod
    def of(cls, circuit: Circuit, diagram: Diagram) -> "Runs":
        number = {state: index for index, state in enumerate(diagram.states)}
        arrows = {
            (number[p], symbol, number[q]): gate_of(circuit, guard)
            for (p, symbol, q), guard in guards_of(diagram.arrows).items()
        }

        def vector(states: Members) -> Active:
            guards = guards_of(states)
            return [gate_of(circuit, guards.get(state, False)) for state in number]

        return cls(circuit, diagram.alphabet, arrows, vector(diagram.start), vector(diagram.accept))

    def diagram(self) -> Diagram:
        arrows, start, accept = (
            {key: guard_of(self.circuit, gate) for key, gate in gates}
            for gates in (self.arrows.items(), enumerate(self.start), enumerate(self.accept))
        )
        return Diagram(range(len(self.start)), self.alphabet, arrows, start, accept)

    @cached_property
    def mirror(self) -> "Runs":
        """The same paths, read backwards."""
        arrows = {(q, symbol, p): gate for (p, symbol, q), gate in self.arrows.items()}
        return replace(self, arrows=arrows, start=self.accept, accept=self.start)

    def _steps(self, symbols: Iterable[str]) -> _Paths:
        paths: _Paths = [{} for _ in self.start]
        wanted = set(symbols)
        for (p, symbol, q), gate in self.arrows.items():
            if symbol in wanted:
                paths[p][q] = self.circuit.any([paths[p].get(q, FALSE), gate])
        return paths

    def _paths(self, symbols: Iterable[str]) -> _Paths:
        """Warshall's algorithm."""
        circuit, paths = self.circuit, self._steps(symbols)
        for state, row in enumerate(paths):
            row[state] = TRUE
        for middle, onwards in enumerate(paths):
            limits.check_time()
            for row in paths:
                if middle in row and row is not onwards:
                    for q, gate in onwards.items():
                        row[q] = circuit.any([row.get(q, FALSE), circuit.all([row[middle], gate])])
        return paths

    @cached_property
    def _on_symbol(self) -> dict[str, _Paths]:
        return {symbol: self._steps([symbol]) for symbol in self.alphabet}

    @cached_property
    def _on_epsilon(self) -> _Paths:
        return self._paths([""])

    @cached_property
    def _on_anything(self) -> _Paths:
        return self._paths(["", *self.alphabet])

    def _follow(self, active: Active, paths: _Paths) -> Active:
        limits.check_time()
        ways: list[list[int]] = [[] for _ in active]
        for here, row in zip(active, paths, strict=True):
            for q, gate in row.items():
                ways[q].append(self.circuit.all([here, gate]))
        return list(map(self.circuit.any, ways))

    def closed(self, active: Active) -> Active:
        return self._follow(active, self._on_epsilon)

    def moved(self, active: Active, symbol: str) -> Active:
        """After one arrow, before any ε-move."""
        return self._follow(active, self._on_symbol[symbol])

    @cached_property
    def _after(self) -> dict[Pattern, Active]:
        return {(): self.start}

    def after(self, pattern: Pattern) -> Active:
        """Where the words of a pattern lead from the start, before the last ε-moves."""
        known = self._after
        for end, item in enumerate(() if pattern in known else pattern):
            if pattern[: end + 1] not in known:
                active = known[pattern[:end]]
                known[pattern[: end + 1]] = (
                    self.moved(self.closed(active), item)
                    if isinstance(item, str)
                    else self._follow(active, self._on_anything)
                )
        return known[pattern]

    def accepting(self, active: Active) -> int:
        return self.circuit.any(map(self.circuit.all, zip(active, self.accept, strict=True)))

    def accepts(self, pattern: Pattern) -> int:
        """The machine accepts some word of the pattern."""
        return self.accepting(self.closed(self.after(pattern)))

    def between(self, before: Pattern, after: Pattern) -> "Runs":
        """The machine that accepts w if this one accepts `before` w `after`."""
        return replace(self, start=self.after(before), accept=self.mirror.after(after[::-1]))

    def instance(self, values: Sequence[int], trial: int = 0) -> NFA:
        """The particular machine in one trial of `Circuit.evaluate`."""

        def present(gates: Active) -> list[int]:
            return [state for state, gate in enumerate(gates) if values[gate] >> trial & 1]

        arrows = [arrow for arrow, gate in self.arrows.items() if values[gate] >> trial & 1]
        size, starts = len(self.start), present(self.start)
        if len(starts) != 1:
            arrows += [(size, "", state) for state in starts]
            size, starts = size + 1, [size]
        return NFA._of(range(size), self.alphabet, arrows, starts[0], present(self.accept))
