"""Glushkov's position automaton, with sets of states as the bits of an integer.

A state is an occurrence of a symbol in the expression, or position 0 for the start, and there
are no ε-moves: a step is `what follows these positions & the positions of this symbol`. Memory
is quadratic in bits, which is why `limits.POSITIONS` exists.
"""

from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import Any

from regproof import limits
from regproof.errors import Error
from regproof.syntax import tree
from regproof.syntax.tree import Concat, Expr, FiniteAutomaton, Star, Symbol, Union

# A subexpression: does it hold ε, and at which positions may its words begin and end?
_Piece = tuple[bool, int, int]
_EPSILON: _Piece = (True, 0, 0)
_ANY = ""  # the label of Σ's positions


class HasBoolean(Exception):
    """Positions cannot express ∩, − or ¬."""


def members(states: int) -> Iterator[int]:
    while states:
        position = states.bit_length() - 1
        yield position
        states ^= 1 << position


def _covers(follow: list[int]) -> list[int]:
    """For each position, the first later one whose followers it may lack.

    Those between add nothing to a step. Without this, (0 ∪ ε)ⁿ takes n operations a step.
    """
    covers = list(range(1, len(follow) + 1))
    for position in reversed(range(len(follow) - 1)):
        own, later = follow[position], follow[position + 1]
        if later.bit_length() <= own.bit_length() and own | later == own:
            covers[position] = covers[position + 1]
    return covers


def _labels(node: Any) -> list[str] | None:
    """A choice between single symbols needs only one position."""
    if (kind := type(node)) is not Union:
        return [node.name] if kind is Symbol else [_ANY] if kind is tree.AnySymbol else None
    names = []
    for part in node.parts:
        if type(part) is not Symbol:
            return None
        names.append(part.name)
    return names


class Positions:
    def __init__(self, expression: Expr) -> None:
        self.follow = [0]
        self.labelled: dict[str, int] = {_ANY: 0}
        nullable, self.follow[0], last = self._build(expression)
        self.accept = last | nullable
        # Positions followed by the next one alone move all at once, by a shift.
        self.chain = 0
        self.covers: list[int] = []
        if len(self.follow) > 32:
            self._check_size()
            self.covers = _covers(self.follow)
            flags = [f.bit_length() == p + 2 and f == 2 << p for p, f in enumerate(self.follow)]
            self.chain = int("".join("01"[flag] for flag in reversed(flags)), 2)

    def reading(self, symbol: str) -> int:
        """The positions that this symbol may enter."""
        return self.labelled.get(symbol, 0) | self.labelled[_ANY]

    def after(self, states: int) -> int:
        follow, found = self.follow, 0
        if covers := self.covers:
            chained = states & self.chain
            found = chained << 1
            states ^= chained
            while states:
                position = (states & -states).bit_length() - 1
                found |= follow[position]
                states = states >> covers[position] << covers[position]
        while states:
            position = states.bit_length() - 1
            found |= follow[position]
            states ^= 1 << position
        return found

    def before(self, states: int) -> int:
        found = states >> 1 & self.chain
        for targets, sources in self._links:
            if targets & states:
                found |= sources
        return found

    @cached_property
    def _links(self) -> list[tuple[int, int]]:
        sources: dict[int, int] = {}
        for position in members((1 << len(self.follow)) - 1 & ~self.chain):
            limits.check_time()
            targets = self.follow[position]
            sources[targets] = sources.get(targets, 0) | 1 << position
        return list(sources.items())

    def _new(self, labels: list[str]) -> int:
        position, labelled = 1 << len(self.follow), self.labelled
        self.follow.append(0)
        for label in labels:
            labelled[label] = labelled.get(label, 0) | position
        return position

    def _link(self, sources: int, targets: int) -> None:
        follow = self.follow
        if sources.bit_count() > 64:
            limits.check_time()
        while sources:
            position = sources.bit_length() - 1
            # Sharing the one object saves memory where many positions have the same followers.
            follow[position] = follow[position] | targets if follow[position] else targets
            sources ^= 1 << position

    def _build(self, root: Expr) -> _Piece:
        """Depth first. A shared or repeated subtree gets new positions at each visit."""
        # A frame: a node's kind, its children still to build, the pieces of those built, mirrored?
        frames: list[tuple[type, Iterator[Expr], list[_Piece], bool]] = []
        kind: type = Union
        waiting: Iterator[Any] = iter((root,))
        pieces: list[_Piece] = []
        mirrored, work = False, 0
        follow, labelled = self.follow, self.labelled
        while True:
            for child in waiting:
                if not (work := work + 1) & 1023:
                    limits.check_time()
                    self._check_size()
                    if work > limits.NODES:
                        raise limits.exceeded("operators with powers written out", limits.NODES)
                if (own := type(child)) is Symbol:
                    labelled[child.name] = labelled.get(child.name, 0) | (new := 1 << len(follow))
                    follow.append(0)
                    pieces.append((False, new, new))
                    continue
                if own is Concat:
                    children = child.parts
                elif labels := _labels(child.body if own is Star else child):
                    new = self._new(labels)
                    if own is Star:
                        follow[-1] = new
                    pieces.append((own is Star, new, new))
                    continue
                elif own is Star or own is Union:
                    children = child.children
                elif (piece := self._leaf(child, mirrored)) is not None:
                    pieces.append(piece)
                    continue
                else:
                    children = child.children * (child.count if own is tree.Power else 1)
                frames.append((kind, waiting, pieces, mirrored))
                kind, pieces = own, []
                if own is tree.Reverse:
                    mirrored = not mirrored
                waiting = reversed(children) if mirrored else iter(children)
                break
            else:
                if not frames:
                    return pieces[0]
                piece = self._combine(kind, pieces)
                kind, waiting, pieces, mirrored = frames.pop()
                pieces.append(piece)

    def _check_size(self) -> None:
        if len(self.follow) > limits.POSITIONS + 1:
            raise limits.exceeded("symbols with powers and names written out", limits.POSITIONS)

    def _leaf(self, node: Any, mirrored: bool) -> _Piece | None:
        kind = type(node)
        if kind is tree.Epsilon:
            return _EPSILON
        if kind is tree.Empty:
            return False, 0, 0
        if kind is tree.Machine:
            return self._machine(node.automaton, mirrored)
        if kind in tree.BOOLEAN:
            raise HasBoolean
        if not node.children:
            raise Error(f"{node} is a variable, not one language")
        return None

    def _combine(self, kind: type, pieces: list[_Piece]) -> _Piece:
        nullable, first, last = pieces.pop() if pieces else _EPSILON
        if kind is Star or kind is tree.Plus:
            self._link(last, first)
            return nullable or kind is Star, first, last
        if kind is Concat or kind is tree.Power:
            for holds_epsilon, begins, ends in reversed(pieces):
                if first:
                    self._link(ends, first)
                if nullable:
                    last |= ends
                if holds_epsilon:
                    first |= begins
                else:
                    nullable, first = False, begins
            return nullable, first, last
        for holds_epsilon, begins, ends in pieces:
            nullable, first, last = nullable or holds_epsilon, first | begins, last | ends
        return nullable or kind is tree.Option, first, last

    def _machine(self, automaton: FiniteAutomaton, mirrored: bool) -> _Piece:
        """A position for each state and set of symbols by which an arrow enters it."""
        labels: dict[Hashable, dict[Hashable, list[str]]] = {}
        silent: dict[Hashable, list[Hashable]] = {}
        for count, (source, symbol, target) in enumerate(automaton.arrows()):
            if not count & 4095:
                limits.check_time()
            source, target = (target, source) if mirrored else (source, target)
            if symbol:
                labels.setdefault(source, {}).setdefault(target, []).append(symbol)
            else:
                silent.setdefault(target, []).append(source)
        entries: dict[tuple[Hashable, tuple[str, ...]], int] = {}
        # For each state, the positions that may come next; bit 0 says that it may accept.
        ahead = dict.fromkeys([automaton.start] if mirrored else automaton.accept, 1)
        for source, row in labels.items():
            for target, symbols in row.items():
                if (key := (target, tuple(symbols))) not in entries:
                    entries[key] = self._new(symbols).bit_length() - 1
                    self._check_size()
                ahead[source] = ahead.get(source, 0) | 1 << entries[key]
        changed = list(ahead)
        while changed:
            limits.check_time()
            target = changed.pop()
            for source in silent.get(target, ()):
                if ahead[target] & ~ahead.get(source, 0):
                    ahead[source] = ahead.get(source, 0) | ahead[target]
                    changed.append(source)
        first = last = 0
        for (state, _), position in entries.items():
            self.follow[position] = ahead.get(state, 0) & ~1
            last |= (ahead.get(state, 0) & 1) << position
        for state in automaton.accept if mirrored else [automaton.start]:
            first |= ahead.get(state, 0)
        return bool(first & 1), first & ~1, last
