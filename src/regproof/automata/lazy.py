"""DFAs whose states are worked out only when a search reaches them.

∩, − and ¬ at the top of an expression stay lazy. Under a concatenation or a star they need a
whole DFA first, which is the weak spot: for ¬(Σ*1Σ⁴⁰)0, a search needs `terms`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import islice
from operator import call
from typing import Any

from regproof import limits
from regproof.automata.base import Automaton, State
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.automata.positions import HasBoolean, Positions
from regproof.automata.table import Table, explore
from regproof.errors import LimitError
from regproof.syntax import tree
from regproof.syntax.tree import BOOLEAN, Alphabet, Expr, Machine

Successors = Callable[[Any], list[Any]]
_WIDE = 512  # positions; above this, sets are packed
_REMEMBERED = 256  # steps of one machine
_FEW_ARROWS = 20_000
_SHIFT = limits.POSITIONS.bit_length()


class Lazy(ABC):
    start: Hashable
    dead: Hashable = None  # a state known to accept nothing more

    @abstractmethod
    def accepts(self, state: Any) -> object: ...

    @abstractmethod
    def successors(self, symbols: Sequence[str]) -> Successors:
        """The function from a state to its successor on each of these symbols."""

    @abstractmethod
    def behaviour(self, symbol: str) -> Hashable:
        """Equal for symbols that this machine cannot tell apart."""

    @abstractmethod
    def named(self) -> Iterable[str]:
        """All other symbols behave alike."""

    def as_positions(self) -> Positions | None:
        """The same language for the search by antichains, if it can be had cheaply."""
        return None


class Subsets(Lazy):
    """The subset construction on a position automaton."""

    start, dead = 1, 0

    def __init__(self, positions: Positions) -> None:
        self.positions = positions
        self.is_reused = False  # as a reference is, whose steps are then worth keeping
        self._kept: tuple[Sequence[str], Successors] | None = None

    def accepts(self, state: int) -> int:
        return state & self.positions.accept

    def successors(self, symbols: Sequence[str]) -> Successors:
        if (kept := self._kept) and kept[0] == symbols:
            return kept[1]
        after, masks = self.positions.after, list(map(self.positions.reading, symbols))

        def step(state: int) -> list[int]:
            found, targets = after(state), []
            for mask in masks:
                targets.append(found & mask)
            return targets

        if not self.is_reused:
            return step
        self._kept = kept = symbols, lru_cache(_REMEMBERED)(step)
        return kept[1]

    def behaviour(self, symbol: str) -> Hashable:
        return _pack(self.positions.reading(symbol))

    def named(self) -> Iterable[str]:
        return self.positions.labelled

    def as_positions(self) -> Positions:
        return self.positions


class _PackedSubsets(Subsets):
    """The same without each set's low zeros, which waste memory and make hashes collide."""

    start, held = 1 << _SHIFT, 0

    def accepts(self, state: int) -> int:
        return _unpack(state) & self.positions.accept

    def successors(self, symbols: Sequence[str]) -> Successors:
        unpacked = super().successors(symbols)

        def step(state: int) -> list[int]:
            limits.check_time()
            found = list(map(_pack, unpacked(_unpack(state))))
            self.held += sum(map(int.bit_length, found)) // 7
            if self.held > limits.STATE_SET_BYTES:
                raise _too_many_sets()
            return found

        return step


def _pack(states: int) -> int:
    low = (states & -states).bit_length() - 1
    return states and states >> low << _SHIFT | low


def _unpack(packed: int) -> int:
    return packed >> _SHIFT << (packed & (1 << _SHIFT) - 1)


class _Deterministic(Lazy):
    start: int
    dead = -1  # where a symbol outside the DFA's own alphabet leads

    def __init__(self, dfa: DFA) -> None:
        self.dfa, self.start, self.final = dfa, dfa.table.start, dfa.table.final
        self.columns = dict(zip(dfa.alphabet, dfa.table.columns, strict=True))

    def accepts(self, state: int) -> bool:
        return state >= 0 and self.final[state]

    def successors(self, symbols: Sequence[str]) -> Successors:
        columns = list(map(self.columns.get, symbols))
        return lambda state: [c[state] if c and state >= 0 else -1 for c in columns]

    def behaviour(self, symbol: str) -> Hashable:
        return id(self.columns.get(symbol))

    def named(self) -> Iterable[str]:
        return self.columns

    def as_positions(self) -> Positions | None:
        return _small_positions(self.dfa)


class _Nondeterministic(Lazy):
    """The subset construction on a given NFA, which looks only at the states that it reaches."""

    dead: frozenset[State] = frozenset()

    def __init__(self, nfa: NFA) -> None:
        self.nfa, self.start, self.alphabet = nfa, nfa.closure([nfa.start]), set(nfa.alphabet)

    def accepts(self, state: frozenset[State]) -> bool:
        return not self.nfa.accept.isdisjoint(state)

    def successors(self, symbols: Sequence[str]) -> Successors:
        held, dead = 0, [self.dead] * len(symbols)

        def step(state: frozenset[State]) -> list[Any]:
            nonlocal held
            limits.check_time()
            found = self.nfa.steps(state)
            held += sum(200 + 50 * len(states) for states in found.values())
            if held > limits.STATE_SET_BYTES:
                raise _too_many_sets()
            return list(map(found.get, symbols, dead))

        return step

    def behaviour(self, symbol: str) -> Hashable:
        return symbol in self.alphabet and symbol

    def named(self) -> Iterable[str]:
        return self.alphabet

    def as_positions(self) -> Positions | None:
        return _small_positions(self.nfa)


def _small_positions(automaton: Automaton) -> Positions | None:
    few = sum(1 for _ in islice(automaton.arrows(), _FEW_ARROWS)) < _FEW_ARROWS
    return Positions(Machine("M", automaton)) if few else None


def _too_many_sets() -> LimitError:
    return limits.exceeded("bytes for sets of states", limits.STATE_SET_BYTES)


class _Product(Lazy):
    """Machines side by side, and a Boolean formula over their answers."""

    def __init__(
        self, root: Expr, operators: set[int], alphabet: Alphabet, most: int | None
    ) -> None:
        order: dict[int, Expr] = {}  # children first
        stack = [root]
        while stack:
            children = stack[-1].children if id(stack[-1]) in operators else ()
            if waiting := [child for child in children if id(child) not in order]:
                stack += waiting
            else:
                node = stack.pop()
                order[id(node)] = node
        operands = [node for node in order.values() if id(node) not in operators]
        gates = [node for node in order.values() if id(node) in operators]
        slot = {id(node): index for index, node in enumerate(operands + gates)}
        self.formula = [(type(g), [slot[id(child)] for child in g.children]) for g in gates]
        self.parts: list[Lazy] = []
        size = 0
        for operand in operands:
            self.parts.append(part := lazy(operand, alphabet, most))
            size += len(part.positions.follow) if isinstance(part, Subsets) else 1
            if size > 2 * limits.POSITIONS:
                raise limits.exceeded("symbols with powers and names written out", limits.POSITIONS)
        self.start = tuple(part.start for part in self.parts)

    def accepts(self, state: tuple[Any, ...]) -> bool:
        values = [bool(part.accepts(own)) for part, own in zip(self.parts, state, strict=True)]
        for kind, slots in self.formula:
            if kind is tree.Complement:
                values.append(not values[slots[0]])
            elif kind is tree.Intersection or kind is tree.Difference:
                values.append(values[slots[0]] and values[slots[1]] == (kind is tree.Intersection))
            else:
                values.append(any(values[slot] for slot in slots))
        return values[-1]

    def successors(self, symbols: Sequence[str]) -> Successors:
        # A part meets each of its states beside many states of the others.
        steps = [lru_cache(_REMEMBERED)(part.successors(symbols)) for part in self.parts]
        kept: dict[Hashable, Hashable] = {}

        def step(state: tuple[Any, ...]) -> list[Any]:
            limits.check_time()
            if len(kept) * (150 + 40 * len(state)) > limits.STATE_SET_BYTES:
                raise _too_many_sets()
            found = list(zip(*map(call, steps, state), strict=True))
            return list(map(kept.setdefault, found, found))

        return step

    def behaviour(self, symbol: str) -> Hashable:
        limits.check_time()
        return tuple(part.behaviour(symbol) for part in self.parts)

    def named(self) -> Iterable[str]:
        return (symbol for part in self.parts for symbol in part.named())


def lazy(expression: Expr, alphabet: Alphabet, most: int | None = None) -> Lazy:
    """`most` bounds the states of each DFA that must be built whole."""
    while type(expression) is tree.Named:
        expression = expression.body
    if (known := (memo := expression.memo).get("machine")) is not None:
        known.is_reused = True
        return known  # type: ignore[no-any-return]
    if type(expression) is Machine:
        if isinstance(expression.automaton, DFA):
            return _Deterministic(expression.automaton)
        if isinstance(expression.automaton, NFA):
            return _Nondeterministic(expression.automaton)
    try:
        positions = Positions(expression)
        if len(positions.follow) <= _WIDE:
            memo["machine"] = found = Subsets(positions)  # it is the same over every alphabet
            return found
    except HasBoolean:
        operators = _boolean_operators(expression)
        if id(expression) in operators:
            return _Product(expression, operators, alphabet, most)
        positions = Positions(_with_machines(expression, alphabet, most))
    return _PackedSubsets(positions) if len(positions.follow) > _WIDE else Subsets(positions)


def _boolean_operators(root: Expr) -> set[int]:
    """The nodes that are ∩, − or ¬, and the unions and names directly above them."""
    found: set[int] = set()

    def visit(node: Expr, below: list[bool]) -> bool:
        if isinstance(node, BOOLEAN) or (isinstance(node, tree.Union | tree.Named) and any(below)):
            found.add(id(node))
        return id(node) in found

    tree.fold(root, visit)
    return found


def _with_machines(root: Expr, alphabet: Alphabet, most: int | None) -> Expr:
    def visit(node: Expr, children: list[Expr]) -> Expr:
        rebuilt = node.with_children(children)
        if type(node) not in BOOLEAN:
            return rebuilt
        return Machine("M", minimal_dfa(rebuilt, alphabet, most))

    return tree.fold(root, visit)


def representatives(alphabet: Sequence[str], *machines: Lazy) -> dict[str, str]:
    """For each symbol, the first one that all the machines treat alike."""
    first: dict[Hashable, str] = {}
    behaviours = zip(*[map(machine.behaviour, alphabet) for machine in machines], strict=True)
    return dict(zip(alphabet, map(first.setdefault, behaviours, alphabet), strict=True))


def minimal_dfa(expression: Expr, alphabet: Alphabet, most_states: int | None = None) -> DFA:
    """`most_states` gives up early, where only a small DFA is of use."""
    machine = lazy(expression, alphabet)
    alike = representatives(alphabet, machine)
    symbols = list(dict.fromkeys(alike.values()))
    states, columns = explore(machine.start, machine.successors(symbols), len(symbols), most_states)
    column = dict(zip(symbols, columns, strict=True))
    table = Table([column[alike[s]] for s in alphabet], [bool(machine.accepts(q)) for q in states])
    return DFA._of(alphabet, table).minimize()
