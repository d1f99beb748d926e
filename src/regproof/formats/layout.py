"""A simple left-to-right layout, for where Graphviz is not needed or not installed."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

N = TypeVar("N", bound=Hashable)


def layered(nodes: Sequence[N], edges: Iterable[tuple[N, N]]) -> dict[N, tuple[float, float]]:
    """Column: the distance from the first node. Rows are one apart, centred on 0."""
    targets: dict[N, list[N]] = {}
    for source, target in edges:
        targets.setdefault(source, []).append(target)
    column: dict[N, int] = {}
    for root in nodes:
        queue = [] if root in column else [root]
        column.setdefault(root, 0)
        for node in queue:
            for target in targets.get(node, ()):
                if target not in column:
                    column[target] = column[node] + 1
                    queue.append(target)
    members: dict[int, list[N]] = {}
    for node, number in column.items():
        members.setdefault(number, []).append(node)
    return {
        node: (number, row - (len(group) - 1) / 2)
        for number, group in members.items()
        for row, node in enumerate(group)
    }
