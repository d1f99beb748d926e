"""The meaning of the logic, from the definitions: no solver, and no automata.

Truth has three values. None means "depends, or too large to tell", and never counts as either of
the others. A quantifier tries every way to cut its words. Numbers that no cut fixes are searched
range by range, so that `n = k^2 for some k` can also turn out false.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from math import inf

from regproof import limits
from regproof.descriptions import intervals
from regproof.descriptions import logic as t
from regproof.descriptions.cuts import Cutter, Equation, Pending, Values, bindings
from regproof.descriptions.intervals import NATURALS, Interval, point
from regproof.descriptions.logic import SUBJECT, Condition, Pieces, Term
from regproof.errors import TimeLimitError
from regproof.matcher import matches
from regproof.syntax import tree
from regproof.syntax.tree import Word

RANGES = 3_000  # that one search for numbers looks at
# Values hold an interval for each number and a word for each word variable. A missing one could be
# anything; a Count may be a key too, to say what is known of a missing word.
Truth = bool | None


class Unsettled(TimeLimitError):
    """A search ended without an answer. Like a time-out, it makes a verdict `undecided`."""


def truth(condition: Condition, values: Values) -> Truth:
    match condition:
        case t.Compare(left, relation, right):
            return intervals.compare(number(left, values), relation, number(right, values))
        case t.And(parts):
            return _not(_some(_not(truth(part, values)) for part in parts))
        case t.Or(parts):
            return _some(truth(part, values) for part in parts)
        case t.Not(body):
            return _not(truth(body, values))
        case t.Prime(term):
            return intervals.is_prime(number(term, values))
        case t.Member(pieces, language):
            word = spell(pieces, values)
            return None if word is None else _member(language, word)
        case t.Related(first, relation, second):
            a, b = spell(first, values), spell(second, values)
            return None if a is None or b is None else _related(a, relation, b)
    return _some(found is not None or None for found in _solutions(condition, values))


def number(term: Term, values: Values) -> Interval:
    if isinstance(term, int):
        return term, term
    if isinstance(term, t.Var):
        return values.get(term.name, NATURALS)  # type: ignore[no-any-return]
    if isinstance(term, t.Apply):
        ranges = [(a, a) if type(a) is int else number(a, values) for a in term.arguments]
        return intervals.OPERATIONS[term.operator](*ranges)
    if isinstance(term, t.Tally):
        return _tally(term, values)
    if (word := spell(term.word, values)) is None:
        return _count_of_unknown(term, values) if isinstance(term, t.Count) else NATURALS
    if isinstance(term, t.Value):
        return intervals.numeral((digit(symbol, term.base) for symbol in word), term.base)
    pattern = term.pattern
    if len(pattern) < 2:
        return (word.count(pattern[0]) if pattern else len(word),) * 2
    return (sum(word[i : i + len(pattern)] == pattern for i in range(len(word))),) * 2


def digit(symbol: str, base: int) -> int:
    return max(t.DIGITS[:base].find(symbol.lower()), 0) if len(symbol) == 1 else 0


def spell(pieces: Pieces, values: Values, most: int = limits.CHARACTERS) -> Word | None:
    """None if the values do not settle the word, or if it is longer than `most`."""
    word: Word = ()
    for piece in pieces:
        part: Word | None
        if isinstance(piece, t.Letters):
            part = piece.symbols
        elif isinstance(piece, t.WordVar):
            part = values.get(piece.name)
            part = part[::-1] if part and piece.mirrored else part
        else:
            body, count = spell(piece.body, values, most), point(number(piece.count, values))
            if body is None or count is None or count * len(body) > most:
                return None
            part = body * max(count, 0) if body else ()
        if part is None or len(word) + len(part) > most:
            return None
        word += part
    return word


def contains(description: t.Description, word: Word) -> Truth:
    return truth(_question(description), {SUBJECT: word})


def parses(description: t.Description, word: Word) -> Iterator[Values | None]:
    return _solutions(_question(description), {SUBJECT: word})


def in_language(language: tree.Expr, word: Word) -> bool:
    """`matches` for an expression that may hold descriptions. Raises Unsettled."""

    def described(node: tree.Described, part: Word) -> bool:
        if (found := contains(node.description, part)) is None:
            raise Unsettled(f"the search for the numbers of {node} did not end")
        return found

    return matches(language, word, described)


def exactly(numbers: Values) -> dict[str, Interval]:
    return {name: (value, value) for name, value in numbers.items()}


@lru_cache(maxsize=256)
def _question(description: t.Description) -> t.Exists:
    return t.membership(description, (t.WordVar(SUBJECT),))


@lru_cache(maxsize=16_384)
def _member(language: tree.Expr, word: Word) -> Truth:
    try:
        return in_language(language, word)
    except Unsettled:
        return None


def _not(value: Truth) -> Truth:
    return None if value is None else not value


def _some(truths: Iterable[Truth]) -> Truth:
    found: Truth = False
    for value in truths:
        if value:
            return True
        found = None if value is None else found
    return found


def _related(a: Word, relation: str, b: Word) -> bool:
    if relation == "=" or len(a) > len(b):
        return a == b
    if relation == "subsequence":
        rest = iter(b)
        return all(symbol in rest for symbol in a)
    last = len(b) - len(a)
    starts = {"prefix": [0], "suffix": [last], "substring": range(last + 1)}[relation]
    return any(b[start : start + len(a)] == a for start in starts)


def _count_of_unknown(count: t.Count, values: Values) -> Interval:
    if count in values or len(count.pattern) > 1:
        return values.get(count, NATURALS)  # type: ignore[no-any-return]
    found: Interval = (0, 0)
    for piece in count.word:
        share: Term = t.Count(count.pattern, (piece,))
        if isinstance(piece, t.Repeat):
            share = t.apply("*", t.Count(count.pattern, piece.body), t.apply("max", piece.count, 0))
        found = intervals.add(found, NATURALS if share == count else number(share, values))
    return found


def _tally(tally: t.Tally, values: Values) -> Interval:
    found = set()
    for solution in _solutions(tally, values):
        if solution is None or not all(name in solution for name in tally.words):
            return NATURALS
        found.add(tuple(solution[name] for name in tally.names))
    return len(found), len(found)


@lru_cache(maxsize=1024)
def _plan(binder: t.Binder) -> tuple[list[Equation], Condition, list[str], dict[str, tree.Expr]]:
    """The equations, the rest with its cheap parts first, the words needed, and the known sets."""
    equations, rest = bindings(binder)
    parts = sorted(
        t.conjuncts(rest), key=lambda p: (bool(t.find(p, t.Binder)), type(p) is t.Member)
    )
    return equations, t.all_of(parts), t.free(binder, t.WordVar), _sets(rest)


def _sets(condition: Condition) -> dict[str, tree.Expr]:
    """Languages that word variables lie in wherever the condition holds."""
    if isinstance(condition, t.And | t.Or):
        below = [_sets(part) for part in condition.parts]
        found = {name: [s[name] for s in below if name in s] for sets in below for name in sets}
        if isinstance(condition, t.And):
            return {name: reduce(tree.Intersection, own) for name, own in found.items()}
        return {name: tree.union(own) for name, own in found.items() if len(own) == len(below)}
    match condition.body if isinstance(condition, t.Not) else condition:
        case t.Member((t.WordVar(name, False),), language) if not tree.has_description(language):
            return {name: tree.Complement(language) if isinstance(condition, t.Not) else language}
    return {}


def _solutions(binder: t.Binder, values: Values) -> Iterator[Values | None]:
    """Values in the range that meet the body, and a None for each case that cannot be settled."""
    equations, rest, needed, sets = _plan(binder)
    if any(name not in values for name in needed):
        return iter([None])
    own = set(binder.names)
    outer = {
        key: value
        for key, value in values.items()
        if (key not in own if isinstance(key, str) else own.isdisjoint(t.free(key)))
    }

    def solve(index: int, known: Values, pending: Pending) -> Iterator[Values | None]:
        if index == len(equations):
            condition = t.And((*pending, rest)) if pending else rest
            if open_ := [name for name in binder.numbers if name not in known]:
                yield from _search(open_, condition, known, isinstance(binder, t.Tally))
            elif (found := truth(condition, known)) is not False:
                yield known if found else None
        elif (word := spell(equations[index].known, known)) is None:
            yield None
        else:
            cutter = Cutter(word, spell, binder.numbers, sets)
            for more, waiting in cutter.cuts(equations[index].pattern, 0, known, pending):
                kept = {name: value for name, value in more.items() if name not in t.MARGINS}
                yield from solve(index + 1, kept, waiting)

    return solve(0, outer, ())


def _search(
    names: list[str], condition: Condition, values: Values, each: bool
) -> Iterator[Values | None]:
    """Halve ranges until the condition is settled on them. With `each`, list every solution."""
    boxes = deque([dict.fromkeys(names, NATURALS)])
    for _ in range(RANGES):
        if not boxes:
            return
        limits.check_time()
        box = boxes.popleft()
        found = truth(condition, {**values, **box})
        wide = [name for name in names if point(box[name]) is None]
        if found and not (each and wide):
            yield {**values, **{name: (low, low) for name, (low, _) in box.items()}}
        elif found is None and not wide:
            yield None
        elif found is not False:
            name = min(wide, key=lambda name: (box[name][0], -box[name][1]))
            low, high = box[name]
            middle = 2 * low if high == inf else (low + high) // 2
            if middle < 1 << 64:
                boxes += [box | {name: (low, middle)}, box | {name: (middle + 1, high)}]
            else:
                yield None
    yield None
