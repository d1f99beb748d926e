"""Equality and inclusion on the fly, with the first word that shows a difference.

`pairs` runs both machines side by side, breadth first, and stops at the first disagreement; it
may meet exponentially many pairs of state sets. When it does not finish at once, the search in
`antichains` joins in, or with ∩, − and ¬ the two in `emptiness`. All find the same word, so it does
not matter which one ends first.
"""

from collections.abc import Generator, Sequence
from itertools import filterfalse, islice
from time import perf_counter
from typing import Any, NamedTuple, NoReturn

from regproof import limits
from regproof.automata.antichains import antichains
from regproof.automata.lazy import Lazy, lazy, representatives
from regproof.automata.table import TooManyStates, check_size
from regproof.errors import LimitError, TimeLimitError
from regproof.syntax.tree import BOOLEAN, Alphabet, Complement, Expr, Word, nodes

# A search yields now and then, so that another can take a turn, and returns (word, in_left).
Search = Generator[None, None, tuple[Word, bool] | None]
_AT_ONCE = 250  # states of an inner DFA that are built before any rival has a turn
_TURN = 0.0005  # seconds


class Difference(NamedTuple):
    word: Word
    in_left: bool


def first_difference(
    left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool = False
) -> Difference | None:
    """The shortest word, first in alphabetical order, that is in `left` and not in `right`.

    With `both_ways`, in exactly one of them. None means that there is no such word of any length.
    """
    while type(left) is Complement and type(right) is Complement:
        (left,), (right,) = right.children, left.children  # ¬A − ¬B is B − A
    try:
        try:
            a, b = lazy(left, alphabet, _AT_ONCE), lazy(right, alphabet, _AT_ONCE)
        except TooManyStates:
            searches = [_with_larger_machines(left, right, alphabet, both_ways)]
            _take_turns(searches + _through_terms(left, right, alphabet, both_ways))
        symbols = _telling_symbols(alphabet, a, b)
        next(search := pairs(a, b, symbols, both_ways))
        searches = [search]
        if any(isinstance(node, BOOLEAN) for node in nodes(left, right)):
            searches += _through_terms(left, right, alphabet, both_ways)
        elif (smaller := a.as_positions()) and (bigger := b.as_positions()):
            searches.append(antichains(smaller, bigger, symbols, both_ways))
        _take_turns(searches)
    except StopIteration as done:
        return done.value and Difference(*done.value)


def _with_larger_machines(left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool) -> Search:
    """`pairs`, where a ∩, − or ¬ inside needs a large DFA. Its rivals have a turn between tries."""
    most_states = _AT_ONCE
    while True:
        yield
        most_states = min(4 * most_states, limits.STATES)
        try:
            a, b = lazy(left, alphabet, most_states), lazy(right, alphabet, most_states)
            break
        except TooManyStates:
            if most_states >= limits.STATES:
                raise
    return (yield from pairs(a, b, _telling_symbols(alphabet, a, b), both_ways))


def _through_terms(left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool) -> list[Search]:
    from regproof.automata.emptiness import backwards, forwards  # few claims get this far

    return [search(left, right, alphabet, both_ways) for search in (forwards, backwards)]


def _telling_symbols(alphabet: Alphabet, a: Lazy, b: Lazy) -> Sequence[str]:
    """The first of each set of symbols that both machines treat alike."""
    if len(alphabet) <= 4:
        return alphabet
    named = {*a.named(), *b.named()}
    unnamed = islice(filterfalse(named.__contains__, alphabet), 1)
    symbols = sorted([*named.intersection(alphabet), *unnamed])
    return list(dict.fromkeys(representatives(symbols, a, b).values()))


def _take_turns(searches: list[Search]) -> NoReturn:
    """Share the time evenly until one search ends, which raises its StopIteration."""
    spent, errors = dict.fromkeys(searches, 0.0), dict[Search, Exception]()
    while spent:
        search, began = min(spent, key=spent.__getitem__), perf_counter()
        try:
            while (now := perf_counter()) - began < _TURN:
                limits.check_time()
                next(search)
            spent[search] += now - began
        except TimeLimitError:
            raise
        except (LimitError, RecursionError) as error:  # terms recurse, and a tree may be deep
            errors[search] = error
            del spent[search]
    raise errors[searches[0]]


def pairs(left: Lazy, right: Lazy, symbols: Sequence[str], both_ways: bool) -> Search:
    step_left, step_right = left.successors(symbols), right.successors(symbols)
    left_accepts, right_accepts = left.accepts, right.accepts
    hopeless = None if both_ways else left.dead
    queue: list[Any] = [(left.start, right.start)]
    parent: dict[Any, Any] = {queue[0]: None}
    for count, pair in enumerate(queue, 1):
        p, q = pair
        in_left = left_accepts(p)
        if (not right_accepts(q)) if in_left else (both_ways and right_accepts(q)):
            word = []
            while (arrow := parent[pair]) is not None:
                pair, symbol = arrow
                word.append(symbol)
            return tuple(word[::-1]), bool(in_left)
        if p == hopeless:
            continue
        for symbol, target in zip(symbols, zip(step_left(p), step_right(q))):  # noqa: B905
            if target not in parent:
                parent[target] = pair, symbol
                queue.append(target)
        if not count & 127:
            check_size(len(queue))
            yield
    return None
