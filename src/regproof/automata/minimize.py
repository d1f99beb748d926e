"""Minimisation in O(k n log n), for n states and k symbols.

Moore's rounds come first: each runs at the speed of `map`, and a typical DFA needs only a few.
Their weak spot is a long chain, which takes n rounds, so once a round fails to add half as many
classes again, Hopcroft's algorithm goes on from there.

States that no word reaches are dropped and the rest are numbered breadth first, symbols in
order, so two DFAs over one alphabet have the same language exactly when the results are equal.
"""

from array import array
from collections.abc import MutableSequence, Sequence
from itertools import count

from regproof import limits
from regproof.automata.table import Table

_FEW = 24  # states; so few need at most so many rounds


def minimize(table: Table) -> Table:
    table = _reachable(table)
    columns, size = table.distinct_columns(), len(table.final)
    class_of, classes = list(map(int, table.final)), len(set(table.final))
    while classes < size:
        before, (class_of, classes) = classes, _moore_round(columns, class_of)
        if classes == before:
            break
        if size > _FEW and classes < min(1.5 * before, size):
            class_of = hopcroft(columns, class_of)
            break
    return table if classes == size else _merged(table, class_of)


def _packed(numbers: Sequence[int]) -> MutableSequence[int]:
    """Looking up a large list at random misses the cache twice, an array once."""
    return array("i", numbers) if len(numbers) > 20_000 else list(numbers)


def _reachable(table: Table) -> Table:
    columns = table.distinct_columns()
    number = _packed([-1] * len(table.final))
    number[table.start] = 0
    order, renamed = [table.start], {id(column): list[int]() for column in columns}
    pairs = [(_packed(column), renamed[id(column)].append) for column in columns]
    for state in order:
        for column, append in pairs:
            target = column[state]
            if (found := number[target]) < 0:
                found = number[target] = len(order)
                order.append(target)
            append(found)
    return Table([renamed[id(c)] for c in table.columns], list(map(table.final.__getitem__, order)))


def _moore_round(columns: Sequence[Sequence[int]], class_of: list[int]) -> tuple[list[int], int]:
    """Split states whose successors differ in class. A class is named for its first state."""
    limits.check_time()
    first: dict[tuple[int, ...], int] = {}
    look_up = _packed(class_of).__getitem__
    signatures = zip(class_of, *[map(look_up, column) for column in columns], strict=True)
    return list(map(first.setdefault, signatures, count())), len(first)


def _merged(table: Table, class_of: list[int]) -> Table:
    """Each class in the place of its first state, which keeps the order breadth first."""
    first: dict[int, int] = {}
    leader = list(map(first.setdefault, class_of, count()))
    if len(first) == len(leader):
        return table
    kept = list(first.values())
    number = _packed(list(map(dict(zip(kept, count())).__getitem__, leader)))
    renamed = {id(c): [number[c[state]] for state in kept] for c in table.distinct_columns()}
    return Table([renamed[id(c)] for c in table.columns], [table.final[state] for state in kept])


def hopcroft(columns: Sequence[Sequence[int]], partition: Sequence[int]) -> list[int]:
    """Refine until the states of a class agree on the class that each symbol leads to.

    Class c is `members[begin[c] : end[c]]`. Everything is a flat list of integers, because a
    million small sets would cost a gigabyte and keep the garbage collector busy.
    """
    size = len(partition)
    members = sorted(range(size), key=partition.__getitem__)
    class_of, place, begin = [0] * size, [0] * size, []
    for at, state in enumerate(members):
        if not at or partition[state] != partition[members[at - 1]]:
            begin.append(at)
        class_of[state], place[state] = len(begin) - 1, at
    end, moved = [*begin[1:], size], [0] * len(begin)
    inverses = [_inverse(column) for column in columns]
    # Every class but the largest is a splitter; after that, the smaller half of each split.
    splitters = sorted(range(len(begin)), key=lambda c: end[c] - begin[c])[:-1]
    while splitters:
        limits.check_time()
        splitter = splitters.pop()
        targets = members[begin[splitter] : end[splitter]]
        for first_source, next_source in inverses:
            touched = []
            for target in targets:
                state = first_source[target]
                while state >= 0:  # move each source to the front of its class
                    c = class_of[state]
                    if end[c] - begin[c] > 1:
                        if not moved[c]:
                            touched.append(c)
                        front = begin[c] + moved[c]
                        other = members[place[state]] = members[front]
                        members[front], place[other], place[state] = state, place[state], front
                        moved[c] += 1
                    state = next_source[state]
            for c in touched:
                low, middle, high, moved[c] = begin[c], begin[c] + moved[c], end[c], 0
                if middle == high:
                    continue
                if middle - low <= high - middle:
                    begin[c] = high = middle
                else:
                    end[c] = low = middle
                splitters.append(new := len(begin))
                for state in members[low:high]:
                    class_of[state] = new
                begin.append(low)
                end.append(high)
                moved.append(0)
    return class_of


def _inverse(column: Sequence[int]) -> tuple[list[int], list[int]]:
    """Each state's sources as a linked list: the first one, and after each source the next."""
    limits.check_time()
    first_source, next_source = [-1] * len(column), []
    for state, target in enumerate(column):
        next_source.append(first_source[target])
        first_source[target] = state
    return first_source, next_source
