"""Membership straight from the definitions.

Every counterexample is replayed here before it is shown, so this file shares no code with the
automata or the solver's encodings. A set of places in the word is an integer with bit i for
place i; `ends(R, starts)` is the set of j such that word[i:j] is in R for some i in `starts`.
"""

from collections.abc import Callable, Generator, Hashable, Sequence
from typing import Any

from regproof import limits
from regproof.syntax import tree
from regproof.syntax.tree import Concat, Expr, Star, Symbol, Union

# Recursion by generators, so that depth costs no stack: yield a question, receive its answer.
_Question = tuple[Expr, int, bool]
_Steps = Generator[_Question, int, int]
_Judge = Callable[[tree.Described, tree.Word], bool]
_SHORT = 500  # symbols in a word; an integer is copied at each change, so longer ones use bytes


def matches(expression: Expr, word: Sequence[str], described: _Judge | None = None) -> bool:
    """Is the word, which must be over the alphabet, in the language?

    `described` answers the same question for the set-builder descriptions in the expression.
    """
    if described and isinstance(expression, tree.Described):
        return described(expression, tuple(word))
    return bool(Matcher(word, described).ends(expression) >> len(word) & 1)


def _places(word: Sequence[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    if len(word) < _SHORT:
        for place, symbol in enumerate(word):
            found[symbol] = found.get(symbol, 0) | 1 << place
        return found
    bits = {symbol: bytearray(len(word) // 8 + 1) for symbol in set(word)}
    for place, symbol in enumerate(word):
        bits[symbol][place >> 3] |= 1 << (place & 7)
    return {symbol: int.from_bytes(row, "little") for symbol, row in bits.items()}


def _run_over(steps: int, starts: int) -> int:
    """Any number of one-symbol steps: a start added to a stretch of ones carries to its end."""
    return starts | (steps + (starts & steps)) ^ steps


class Matcher:
    def __init__(self, word: Sequence[str], described: _Judge | None = None) -> None:
        self.word, self.described = word, described
        self.places = (2 << len(word)) - 1
        self.before = _places(word)  # where each symbol comes next
        self.known: dict[tuple[int, int, bool], int] = {}

    def ends(self, root: Expr, start: int = 0, mirrored: bool = False) -> int:
        stack = [self._steps(root, 1 << start, mirrored)]
        answer: Any = None  # which starts a generator
        asked = 0
        while stack:
            try:
                node, starts, mirrored = stack[-1].send(answer)
            except StopIteration as done:
                stack.pop()
                answer = done.value
                continue
            if not starts:
                answer = 0
            elif (steps := self._one_symbol(node)) is not None:
                answer = (starts & steps) << 1
            elif type(node) is Star and (steps := self._one_symbol(node.body)) is not None:
                answer = _run_over(steps, starts)
            else:
                if not (asked := asked + 1) & 255:
                    limits.check_time()
                stack.append(self._steps(node, starts, mirrored))
                answer = None
        return answer  # type: ignore[no-any-return]

    def _steps(self, node: Expr, starts: int, mirrored: bool) -> _Steps:
        found = 0
        match node:
            case Concat():
                for part in reversed(node.parts) if mirrored else node.parts:
                    if type(part) is Symbol:
                        starts = (starts & self.before.get(part.name, 0)) << 1
                    else:
                        starts = yield part, starts, mirrored
                    if not starts:
                        break
                return starts
            case Union():
                for part in node.parts:
                    found |= yield part, starts, mirrored
                return found
            case Star() | tree.Plus():
                if type(node) is not Star:
                    starts = yield node.body, starts, mirrored
                if (steps := self._one_symbol(node.body)) is not None:
                    return _run_over(steps, starts)
                if (key := (id(node), starts, mirrored)) not in self.known:
                    found = new = starts
                    while new := (yield node.body, new, mirrored) & ~found:
                        found |= new
                    self._remember(key, found)
                return self.known[key]
            case Symbol():
                return (starts & self.before.get(node.name, 0)) << 1
            case tree.Epsilon():
                return starts
            case tree.Empty():
                return 0
            case tree.AnySymbol():
                return starts << 1 & self.places
            case tree.Option():
                return starts | (yield node.body, starts, mirrored)
            case tree.Power():
                for _ in range(node.count):
                    before, starts = starts, (yield node.body, starts, mirrored)
                    if starts == before:
                        break
                return starts
            case tree.Reverse() | tree.Named():
                return (yield node.body, starts, mirrored ^ isinstance(node, tree.Reverse))
            case tree.Machine():
                return self._run(node.automaton, starts, mirrored)
        # Descriptions and Boolean operations speak of one piece of the word: a start at a time.
        while start := starts & -starts:
            if (key := (id(node), start, mirrored)) not in self.known:
                self._remember(key, (yield from self._boolean(node, start, mirrored)))
            found |= self.known[key]
            starts ^= start
        return found

    def _one_symbol(self, node: Expr) -> int | None:
        """For a choice of single symbols, the places where one of them comes next."""
        if type(node) is Symbol:
            return self.before.get(node.name, 0)
        if type(node) is not Union:
            return self.places >> 1 if type(node) is tree.AnySymbol else None
        found = 0
        for choice in node.parts:
            if type(choice) is not Symbol:
                return None
            found |= self.before.get(choice.name, 0)
        return found

    def _boolean(self, node: Expr, start: int, mirrored: bool) -> _Steps:
        match node:
            case tree.Complement():
                return self.places & -start & ~(yield node.body, start, mirrored)
            case tree.Intersection():
                return (yield node.left, start, mirrored) & (yield node.right, start, mirrored)
            case tree.Difference():
                return (yield node.left, start, mirrored) & ~(yield node.right, start, mirrored)
            case tree.Described() if self.described:
                first, step = start.bit_length() - 1, -1 if mirrored else 1
                ends = range(first, len(self.word) + 1)
                parts = ((end, tuple(self.word[first:end])[::step]) for end in ends)
                return sum(1 << end for end, part in parts if self.described(node, part))
        raise TypeError(f"{node!r} is not a single language")

    def _remember(self, key: tuple[int, int, bool], ends: int) -> None:
        if len(self.known) * (len(self.word) // 4 + 250) > limits.STATE_SET_BYTES:
            self.known.clear()
        self.known[key] = ends

    def _run(self, automaton: tree.FiniteAutomaton, starts: int, mirrored: bool) -> int:
        """Follow every path of arrows that spells a piece of the word."""
        moves: dict[tuple[Hashable, str], list[Hashable]] = {}
        for source, symbol, target in automaton.arrows():
            source, target = (target, source) if mirrored else (source, target)
            moves.setdefault((source, symbol), []).append(target)
        first, last = {automaton.start}, set(automaton.accept)
        first, last = (last, first) if mirrored else (first, last)
        found, states = [], set[Hashable]()
        for place, starting in enumerate(f"{starts:0{len(self.word) + 1}b}"[::-1]):
            limits.check_time()
            new = states = states | first if starting == "1" else states
            while new := {t for state in new for t in moves.get((state, ""), ())} - states:
                states = states | new
            found.append("0" if last.isdisjoint(states) else "1")
            if place < len(self.word):
                states = {t for state in states for t in moves.get((state, self.word[place]), ())}
        return int("".join(reversed(found)), 2)
