"""Hopcroft's minimisation: O(k n log n) for n states and k symbols.

States that no word reaches are dropped and the rest are numbered breadth first, symbols in
order, so two DFAs over one alphabet have the same language exactly when the results are equal.
"""

from collections.abc import Sequence

from regproof import limits
from regproof.automata.table import Table


def minimize(table: Table) -> Table:
    classes = hopcroft(table.distinct_columns(), [int(accepts) for accepts in table.final])
    return _canonical(table, classes)


def hopcroft(columns: Sequence[Sequence[int]], class_of: list[int]) -> list[int]:
    """Refine a partition until states of one class agree on where each symbol leads."""
    sources_by_symbol = []
    for column in columns:
        limits.check_time()
        sources: list[list[int]] = [[] for _ in class_of]
        for state, target in enumerate(column):
            sources[target].append(state)
        sources_by_symbol.append(sources)
    classes: list[set[int]] = [set() for _ in range(max(class_of) + 1)]
    for state, number in enumerate(class_of):
        classes[number].add(state)
    # Every class but the largest is a splitter; after that, the smaller half of each split.
    splitters = sorted(range(len(classes)), key=lambda number: len(classes[number]))[:-1]
    while splitters:
        limits.check_time()
        targets = tuple(classes[splitters.pop()])
        for sources in sources_by_symbol:
            entering: dict[int, set[int]] = {}
            for target in targets:
                for state in sources[target]:
                    entering.setdefault(class_of[state], set()).add(state)
            for number, half in entering.items():
                if len(half) == len(classes[number]):
                    continue
                classes[number] -= half
                if len(half) > len(classes[number]):
                    half, classes[number] = classes[number], half
                for state in half:
                    class_of[state] = len(classes)
                splitters.append(len(classes))
                classes.append(half)
    return class_of


def _canonical(table: Table, class_of: Sequence[int]) -> Table:
    columns = table.distinct_columns()
    number = [-1] * (len(class_of) + 1)
    number[class_of[table.start]] = 0
    members = [table.start]  # one state of each class, in breadth-first order
    for state in members:
        for column in columns:
            if number[found := class_of[column[state]]] < 0:
                number[found] = len(members)
                members.append(column[state])
    renamed = {id(c): [number[class_of[c[state]]] for state in members] for c in columns}
    return Table([renamed[id(c)] for c in table.columns], [table.final[s] for s in members])
