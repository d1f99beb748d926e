"""Which pieces of a word match which subexpression: the definitions, as formulas.

No automaton of ours is involved. A piece is a tuple: of places in a symbolic word, or of symbols.
The pieces given must be closed under taking factors, and under reversal if that occurs.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from regproof import limits
from regproof.smt.circuit import FALSE, TRUE, Circuit
from regproof.syntax import tree
from regproof.syntax.tree import Expr

Piece = tuple[Any, ...]
Matches = dict[Piece, int]  # a piece that is left out cannot match


class Spans:
    def __init__(
        self,
        circuit: Circuit,
        pieces: Iterable[Piece],
        is_symbol: Callable[[Any, str], int],
        variables: dict[str, Matches] | None = None,
    ) -> None:
        self.circuit, self.is_symbol, self.variables = circuit, is_symbol, variables or {}
        self.pieces = sorted(pieces, key=len)
        self.splits = {p: [(p[:cut], p[cut:]) for cut in range(len(p) + 1)] for p in self.pieces}

    def matches(self, expression: Expr) -> Matches:
        return tree.fold(expression, self._visit)

    def _each(self, formula: Callable[[Piece], int]) -> Matches:
        limits.check_time()
        return {piece: value for piece in self.pieces if (value := formula(piece)) != FALSE}

    def _visit(self, node: Expr, parts: list[Matches]) -> Matches:
        both, either = self.circuit.all, self.circuit.any
        match node:
            case tree.Symbol(name=symbol):
                return self._each(lambda p: self.is_symbol(p[0], symbol) if len(p) == 1 else FALSE)
            case tree.AnySymbol():
                return self._each(lambda p: TRUE if len(p) == 1 else FALSE)
            case tree.Epsilon():
                return {(): TRUE}
            case tree.Empty():
                return {}
            case tree.Variable():
                return self.variables[node.name]
            case tree.Named():
                return parts[0]
            case tree.Union():
                return self._each(lambda p: either(part.get(p, FALSE) for part in parts))
            case tree.Option():
                return parts[0] | {(): TRUE}
            case tree.Concat():
                found = parts[0]
                for part in parts[1:]:
                    found = self._concatenation(found, part)
                return found
            case tree.Star():
                return self._star(parts[0])
            case tree.Plus():
                return self._concatenation(parts[0], self._star(parts[0]))
            case tree.Power():
                found = {(): TRUE}
                for digit in f"{node.count:b}":
                    found = self._concatenation(found, found)
                    found = self._concatenation(found, parts[0]) if digit == "1" else found
                return found
            case tree.Reverse():
                return self._each(lambda p: parts[0].get(p[::-1], FALSE))
            case tree.Complement():
                return self._each(lambda p: -parts[0].get(p, FALSE))
            case tree.Intersection():
                return self._each(lambda p: both(part.get(p, FALSE) for part in parts))
            case tree.Difference():
                return self._each(lambda p: both([parts[0].get(p, FALSE), -parts[1].get(p, FALSE)]))
            case tree.Machine():
                return self._runs(node.automaton)
        raise TypeError(f"no encoding for {node!r}")

    def _split(self, splits: list[tuple[Piece, Piece]], first: Matches, second: Matches) -> int:
        return self.circuit.any(
            self.circuit.all([first[x], second[y]]) for x, y in splits if x in first and y in second
        )

    def _concatenation(self, first: Matches, second: Matches) -> Matches:
        if not (first and second):
            return {}
        return self._each(lambda piece: self._split(self.splits[piece], first, second))

    def _star(self, body: Matches) -> Matches:
        """A nonempty piece is a nonempty piece of the body, then a shorter piece of the star."""
        limits.check_time()
        found = {(): TRUE}
        for piece in self.pieces[1:]:
            if (value := self._split(self.splits[piece][1:], body, found)) != FALSE:
                found[piece] = value
        return found

    def _runs(self, automaton: tree.FiniteAutomaton) -> Matches:
        """A piece matches when some path of arrows spells it."""
        leaving: dict[Hashable, list[tuple[str, Hashable]]] = {}
        for source, symbol, target in automaton.arrows():
            leaving.setdefault(source, []).append((symbol, target))

        def closed(entered: Iterable[tuple[Hashable, int]]) -> dict[Hashable, int]:
            ways: dict[Hashable, list[int]] = {}
            for state, way in entered:
                limits.check_time()
                reached = [state] if way != FALSE else []
                seen = set(reached)
                for at in reached:
                    ways.setdefault(at, []).append(way)
                    new = [q for symbol, q in leaving.get(at, ()) if not symbol and q not in seen]
                    seen.update(new)
                    reached += new
            return {state: self.circuit.any(listed) for state, listed in ways.items()}

        active = {self.pieces[0]: closed([(automaton.start, TRUE)])}
        for piece in self.pieces[1:]:
            active[piece] = closed(
                (target, self.circuit.all([way, self.is_symbol(piece[-1], symbol)]))
                for state, way in active[piece[:-1]].items()
                for symbol, target in leaving.get(state, ())
                if symbol
            )
        accept = automaton.accept
        return self._each(
            lambda p: self.circuit.any(w for q, w in active[p].items() if q in accept)
        )
