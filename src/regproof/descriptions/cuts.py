"""Where a quantifier's words come from: equations that cut a known word into a pattern."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, Pieces
from regproof.descriptions.polynomial import Poly
from regproof.matcher import Matcher
from regproof.syntax.tree import Expr, Word

Values = Mapping[Any, Any]
Pending = tuple[Condition, ...]  # what a cut requires of numbers that have no value yet
_Step = tuple[int, Values, Pending]


class Equation(NamedTuple):
    known: Pieces
    pattern: Pieces


def bindings(binder: t.Binder) -> tuple[list[Equation], Condition]:
    """The equations that give the variables values, in order, and the conditions that remain."""
    unknown, found, rest = set(binder.names), list[Equation](), list(t.conjuncts(binder.condition))
    while step := next(((p, e) for p in rest if (e := _equation(p, unknown))), None):
        rest.remove(step[0])
        found.append(step[1])
        unknown -= pinned(pattern := step[1].pattern, binder.condition)
        unknown -= {p.count.name for p in pattern if type(p) is t.Repeat and type(p.count) is t.Var}
    return found, t.all_of(rest)


def _equation(part: Condition, unknown: set[str]) -> Equation | None:
    if not isinstance(part, t.Related) or part.relation == "subsequence":
        return None
    sides = [(part.right, part.left), (part.left, part.right)][: 1 + (part.relation == "=")]
    for known, pattern in sides:
        if unknown.isdisjoint(t.free(known)) and not unknown.isdisjoint(t.free(pattern)):
            before = (t.WordVar(t.MARGINS[0]),) * (part.relation in ("suffix", "substring"))
            after = (t.WordVar(t.MARGINS[1]),) * (part.relation in ("prefix", "substring"))
            return Equation(known, (*before, *pattern, *after))
    return None


def pinned(pattern: Pieces, condition: Condition) -> set[str]:
    """The words that every cut gives a value. In w^n that is w only if n cannot be 0."""
    found = {piece.name for piece in pattern if isinstance(piece, t.WordVar)}
    for piece in pattern:
        if isinstance(piece, t.Repeat) and is_positive(piece.count, condition):
            found |= pinned(piece.body, condition)
    return found


def unpinned(binder: t.Binder) -> list[str]:
    """The word variables that are no part of a known word, so that no search for them ends."""
    parts = (pinned(pattern, binder.condition) for _, pattern in bindings(binder)[0])
    found = set[str]().union(*parts)
    return [name for name in binder.words if name not in found]


def is_positive(count: t.Term, condition: Condition) -> bool:
    """Is it plain, or does the condition say in so many words, that the count is at least 1?"""
    if not t.subtracts(count) and Poly.of(count).offset > 0:
        return True
    for part in t.conjuncts(condition):
        if isinstance(part, t.Compare):
            bound, signs = (part.right, ">≥=") if part.left == count else (part.left, "<≤=")
            about = count in (part.left, part.right) and part.relation in signs
            if about and isinstance(bound, int) and bound + (part.relation == signs[0]) > 0:
                return True
    return False


def _openers(pieces: Pieces | None) -> set[str] | None:
    """A word of these pieces is empty or starts with one of these symbols. None if any may."""
    found: set[str] = set()
    for piece in pieces or ():
        if (spelled := t.constant(piece.body if isinstance(piece, t.Repeat) else (piece,))) is None:
            return None
        found.update(spelled[:1])
    return None if pieces is None else found


def _forced_size(piece: t.WordVar, rest: Pieces, values: Values, room: int) -> list[int] | None:
    """In w # w^R, the whole word's length leaves w at most one. None if it leaves a choice."""
    copies = 1
    for later in rest:
        if isinstance(later, t.Letters):
            room -= len(later.symbols)
        elif isinstance(later, t.WordVar) and later.name in values:
            room -= len(values[later.name])
        elif isinstance(later, t.WordVar) and later.name == piece.name:
            copies += 1
        else:
            return None
    return [room // copies] if room >= 0 and room % copies == 0 else []


def _after_copies(word: Word, at: int, body: Word) -> int:
    """Where the copies of `body` that begin at this place end. The steps double, then halve."""
    longer = []
    while word[at : (end := at + len(body))] == body:
        longer.append(body)
        at, body = end, body + body
    for body in reversed(longer):
        if word[at : (end := at + len(body))] == body:
            at = end
    return at


class Cutter:
    """Cuts one word into the pieces of a pattern, in every way.

    `spell` is the evaluator's. `sets` holds languages that variables are known to lie in, which
    only spares cuts that would fail later.
    """

    def __init__(
        self,
        word: Word,
        spell: Callable[[Pieces, Values, int], Word | None],
        numbers: tuple[str, ...],
        sets: Mapping[str, Expr],
    ) -> None:
        self.word, self.spell, self.numbers, self.sets = word, spell, numbers, sets
        self._matcher: Matcher | None = None
        self._places: dict[tuple[t.WordVar, int], list[int]] = {}

    def cuts(
        self, pieces: Pieces, at: int, values: Values, pending: Pending
    ) -> Iterator[tuple[Values, Pending]]:
        limits.check_time()
        if not pieces:
            if at == len(self.word):
                yield values, pending
            return
        for end, more, required in self._ends(pieces[0], at, values, pieces[1:]):
            yield from self.cuts(pieces[1:], end, more, pending + required)

    def _ends(
        self, piece: t.Piece, at: int, values: Values, rest: Pieces | None
    ) -> Iterator[_Step]:
        """`rest` is what must follow to the end of the word, if that is known."""
        word = self.word
        if isinstance(piece, t.WordVar) and piece.name not in values:
            forced = None if rest is None else _forced_size(piece, rest, values, len(word) - at)
            for end in self._allowed(piece, at) if forced is None else [at + n for n in forced]:
                yield end, {**values, piece.name: word[at:end][:: -1 if piece.mirrored else 1]}, ()
        elif not isinstance(piece, t.Repeat):
            part = self.spell((piece,), values, limits.CHARACTERS)
            if part is not None and word[at : at + len(part)] == part:
                yield at + len(part), values, ()
        elif body := self.spell(piece.body, values, len(word) + 1):
            end, size, openers = _after_copies(word, at, body), len(body), _openers(rest)
            # Short of the last copy, what comes next is the body's own first symbol.
            first = at if openers is None or body[0] in openers else end
            for stop in range(first, end + 1, size):
                if step := self._counted(piece, (stop - at) // size, values):
                    yield stop, *step
        else:
            yield from self._repeats(piece, at, values)

    def _allowed(self, piece: t.WordVar, at: int) -> range | list[int]:
        ends = range(at, len(self.word) + 1)
        if piece.name not in self.sets:
            return ends
        if (piece, at) not in self._places:
            self._matcher = self._matcher or Matcher(self.word)
            found = self._matcher.ends(self.sets[piece.name], at, piece.mirrored)
            self._places[piece, at] = [e for e in ends[: found.bit_length() - at] if found >> e & 1]
        return self._places[piece, at]

    def _repeats(self, piece: t.Repeat, at: int, values: Values) -> Iterator[_Step]:
        """A power of a word that is empty or not yet known. The power 0 says nothing of it."""
        if step := self._counted(piece, 0, values):
            yield at, *step
        for end in range(at, len(self.word) + 1):
            body = self.word[at:end]
            inner = Cutter(body, self.spell, self.numbers, {})
            for more, pending in inner.cuts(piece.body, 0, values, ()):
                if not body:
                    yield at, more, (*pending, t.Compare(piece.count, ">", 0))
                    continue
                power = t.Repeat((t.Letters(body),), piece.count)
                for last, known, required in self._ends(power, at, more, None):
                    if last > at:
                        yield last, known, pending + required

    def _counted(
        self, piece: t.Repeat, count: int, values: Values
    ) -> tuple[Values, Pending] | None:
        term = piece.count
        if isinstance(term, t.Var) and term.name not in values and term.name in self.numbers:
            return {**values, term.name: (count, count)}, ()
        low, high = values.get(term.name, (0, count)) if isinstance(term, t.Var) else (0, count)
        return (values, (t.Compare(term, "=", count),)) if low <= count <= high else None
