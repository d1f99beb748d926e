"""Equality and inclusion on the fly, with the first word that shows a difference.

`pairs` runs both machines side by side, breadth first, and stops at the first disagreement; it
may meet exponentially many pairs of state sets. When it does not finish at once, the search in
`antichains` joins in. Both find the same word, so it does not matter which one ends first.
"""

from collections.abc import Generator, Sequence
from itertools import filterfalse, islice
from time import perf_counter
from typing import Any, NamedTuple, NoReturn

from regproof import limits
from regproof.automata.antichains import antichains
from regproof.automata.lazy import Lazy, lazy, representatives
from regproof.automata.table import check_size
from regproof.errors import LimitError
from regproof.syntax.tree import Alphabet, Complement, Expr, Word


class Difference(NamedTuple):
    word: Word
    in_left: bool


# A search yields now and then, so that another can take a turn, and returns (word, in_left).
Search = Generator[None, None, tuple[Word, bool] | None]


def first_difference(
    left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool = False
) -> Difference | None:
    """The shortest word, first in alphabetical order, that is in `left` and not in `right`.

    With `both_ways`, in exactly one of them. None means that there is no such word of any length.
    """
    while isinstance(left, Complement) and isinstance(right, Complement):
        (left,), (right,) = right.children, left.children  # ¬A − ¬B is B − A
    a, b = lazy(left, alphabet), lazy(right, alphabet)
    symbols: Sequence[str] = alphabet
    if len(alphabet) > 4:
        named = {*a.named(), *b.named()}
        unnamed = islice(filterfalse(named.__contains__, alphabet), 1)
        symbols = sorted([*named.intersection(alphabet), *unnamed])
        symbols = list(dict.fromkeys(representatives(symbols, a, b).values()))
    searches = [pairs(a, b, symbols, both_ways)]
    try:
        next(searches[0])
        if (smaller := a.as_positions()) and (bigger := b.as_positions()):
            searches.append(antichains(smaller, bigger, symbols, both_ways))
        _take_turns(searches)
    except StopIteration as done:
        return done.value and Difference(*done.value)


def _take_turns(searches: list[Search]) -> NoReturn:
    """Share the time evenly until one search ends, which raises its StopIteration."""
    spent = dict.fromkeys(searches, 0.0)
    while True:
        search, began = min(spent, key=spent.__getitem__), perf_counter()
        limits.check_time()
        try:
            next(search)
            spent[search] += perf_counter() - began
        except LimitError:
            del spent[search]
            if not spent:
                raise


def pairs(left: Lazy, right: Lazy, symbols: Sequence[str], both_ways: bool) -> Search:
    step_left, step_right = left.successors(symbols), right.successors(symbols)
    left_accepts, right_accepts = left.accepts, right.accepts
    hopeless = None if both_ways else left.dead
    queue: list[Any] = [(left.start, right.start)]
    parent: dict[Any, Any] = {queue[0]: None}
    for count, pair in enumerate(queue, 1):
        p, q = pair
        in_left = bool(left_accepts(p))
        if (in_left or both_ways) and in_left != bool(right_accepts(q)):
            word = []
            while (before := parent[pair]) is not None:
                targets = list(zip(step_left(before[0]), step_right(before[1]), strict=True))
                word.append(symbols[targets.index(pair)])
                pair = before
            return tuple(reversed(word)), in_left
        if p == hopeless:
            continue
        for target in zip(step_left(p), step_right(q)):  # noqa: B905 (the hottest loop)
            if target not in parent:
                parent[target] = pair
                queue.append(target)
        if not count & 127:
            check_size(len(queue))
            yield
    return None
