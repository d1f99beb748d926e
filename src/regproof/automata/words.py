"""Counting and listing the words of a DFA whose states are all reachable."""

from collections.abc import Iterator
from itertools import count

from regproof import limits
from regproof.automata.table import Table


def count_all(table: Table) -> int | None:
    """The number of words, or None if there are infinitely many: a cycle of useful states."""
    useful = table.useful()
    entering = dict.fromkeys(useful, 0)
    for column in table.columns:
        for state in useful:
            if column[state] in useful:
                entering[column[state]] += 1
    order = [state for state, arrows in entering.items() if not arrows]
    paths = dict.fromkeys(useful, 0) | {table.start: 1}
    for state in order:
        for column in table.columns:
            if (target := column[state]) in useful:
                paths[target] += paths[state]
                entering[target] -= 1
                if not entering[target]:
                    order.append(target)
    if len(order) < len(useful):
        return None
    return sum(paths[state] for state in useful if table.final[state])


def counts(table: Table) -> Iterator[int]:
    """The number of words of length 0, 1, 2, …"""
    paths = {table.start: 1}
    while True:
        limits.check_time()
        yield sum(number for state, number in paths.items() if table.final[state])
        before, paths = paths, {}
        for column in table.columns:
            for state, number in before.items():
                paths[column[state]] = paths.get(column[state], 0) + number


def in_order(table: Table, max_length: int | None = None) -> Iterator[list[int]]:
    """The words as column numbers, shortest first, then alphabetically."""
    sources = table.sources()
    # finishing[n]: the states that accept some word of length n. It keeps us out of dead ends.
    finishing = [{state for state, accepts in enumerate(table.final) if accepts}]
    for length in count() if max_length is None else range(max_length + 1):
        if not finishing[length]:
            return
        word: list[int] = []
        stack = [(table.start, 0, 0)] if table.start in finishing[length] else []
        while stack:
            state, depth, symbol = stack.pop()
            word[max(depth - 1, 0) :] = [symbol] * bool(depth)
            if depth == length:
                yield list(word)
                continue
            for symbol in reversed(range(len(table.columns))):
                if (target := table.columns[symbol][state]) in finishing[length - depth - 1]:
                    stack.append((target, depth + 1, symbol))
        limits.check_time()
        finishing.append({source for state in finishing[-1] for source in sources[state]})
