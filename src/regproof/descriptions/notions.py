"""Positions, runs, windows and brackets, defined in the core logic.

Each is a part x of a word together with its place: a cut w = u x v, and conditions on the three.
`taken` holds the names in use, and gains those of the new variables.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.definedness import times
from regproof.descriptions.logic import Condition, Pieces, Term
from regproof.syntax import tree
from regproof.syntax.tree import Expr


class Place(NamedTuple):
    before: Pieces
    word: Pieces
    after: Pieces

    @property
    def names(self) -> list[str]:
        return t.free(self)

    def within(self, whole: Pieces) -> Condition:
        return t.Related(whole, "=", (*self.before, *self.word, *self.after))

    @property
    def position(self) -> Term:
        """Of the first symbol, counting from 1."""
        return t.apply("+", t.length(self.before), 1)


def variable(wishes: str, taken: set[str]) -> Pieces:
    return (t.WordVar(t.fresh_name(wishes, taken)),)


def new_place(taken: set[str], kind: str = "substring", name: str | None = None) -> Place:
    """New variables for a substring, a prefix or a suffix."""
    word = (t.WordVar(name),) if name else variable("xyzt", taken)
    before = () if kind == "prefix" else variable("ust", taken)
    return Place(before, word, () if kind == "suffix" else variable("vts", taken))


def choice(symbols: Iterable[str]) -> Expr:
    return tree.union(map(tree.Symbol, symbols))


def sized(word: Pieces, size: Term) -> Condition:
    if isinstance(size, int) and 0 < size <= 1_000:  # as a set, which spares the evaluator cuts
        return t.Member(word, tree.SIGMA if size == 1 else tree.Power(tree.SIGMA, size))
    return t.Compare(t.length(word), "=", size)


def is_run(place: Place, unit: Expr) -> Condition:
    """The part is a maximal block of words of `unit`."""
    ends, starts = (tree.Concat(p) for p in ((tree.EVERYTHING, unit), (unit, tree.EVERYTHING)))
    sides = [(place.before, ends), (place.after, starts)]
    maximal = (t.Not(t.Member(side, language)) for side, language in sides if side)
    return t.all_of([t.Member(place.word, tree.Plus(unit)), *maximal])


def count_of(symbols: Iterable[str], word: Pieces) -> Term:
    return total(t.Count((symbol,), word) for symbol in symbols)


def total(terms: Iterable[Term]) -> Term:
    return reduce(lambda a, b: t.apply("+", a, b), terms)


def digit_sum(word: Pieces, symbols: Iterable[str]) -> Term:
    digits = [symbol for symbol in symbols if symbol in tuple("123456789")]
    return total([times(int(digit), t.Count((digit,), word)) for digit in digits] or [0])


def is_numeral(word: Pieces, base: int) -> Condition:
    return t.Member(word, tree.Star(choice(t.DIGITS[:base])))


def balanced(word: Pieces, pairs: Sequence[tuple[str, str]], taken: set[str]) -> Condition:
    """The brackets nest properly. Other symbols may stand anywhere."""
    openers, closers = zip(*pairs, strict=True)

    def nests(part: Pieces) -> Condition:
        prefix = variable("uvst", taken)
        opened, closed = count_of(openers, prefix), count_of(closers, prefix)
        within = t.Related(prefix, "prefix", part)
        ends_level = t.Compare(count_of(openers, part), "=", count_of(closers, part))
        return t.all_of(
            [ends_level, t.for_all(t.free(prefix), within, t.Compare(opened, "≥", closed))]
        )

    found = [nests(word)]
    for opener, closer in ((a, b) for a in openers for b in closers if (a, b) not in pairs):
        inside = variable("xyz", taken)
        clash = (t.Letters((opener,)), *inside, t.Letters((closer,)))
        found.append(
            t.Not(t.exists(t.free(inside), t.Related(clash, "substring", word), nests(inside)))
        )
    return t.all_of(found)
