"""The rules for relations in signs, with the lists that mathematicians abbreviate: i, j ≥ 0."""

import re
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.lists import is_plain, more
from regproof.descriptions.reading.english.meaning.things import Listed, Setting, rule
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.formulas.outline import Node
from regproof.errors import AmbiguityError, ParseError


class Formulas(NamedTuple):
    nodes: tuple[Node, ...]
    error: ParseError | None = None  # raised if this parse is the one that counts

    def condition(self, setting: Setting) -> Condition:
        if self.error:
            raise self.error
        setting.context.at = self.nodes[0].subject.at
        return t.all_of(map(setting.context.atom, self.nodes))

    @property
    def variables(self) -> tuple[str, ...]:
        """Those that it gives a range: the k of "k ≥ 2" and of "1 < k < n"."""
        found = []
        for node in self.nodes:
            subject = node.subject
            if subject.kind == "digits" and node.kind == "RELATION":
                inner = node.parts[0] if node.parts[0].kind == "RELATION" else node
                subject = inner.parts[1]
                if (
                    node.parts[0].parts[:1] and node.parts[0].parts[0].kind == "RELATION"
                ):  # 1 ≤ i < j ≤ n
                    found += [
                        n.parts[1].value
                        for n in node.parts[0].walk()
                        if n.kind == "RELATION" and n.parts[1].kind == "name"
                    ][::-1]
            if subject.kind != "name":
                return ()
            found.append(subject.value)
        return tuple(dict.fromkeys(found))

    def alphabet(self, _: Setting) -> tuple[str, ...] | None:
        """The {0, 1} of w ∈ {0, 1}*."""
        node = self.nodes[0]
        pattern = r"\s*\{(\s*\w(?:\s*,\s*\w)*)\s*\}\^?\{?[*+⁺]\}?\s*"
        found = node.kind == "IN" and not node.value[2] and re.fullmatch(pattern, node.value[0])
        return tuple(sorted(re.findall(r"\w", found[1]))) if found else None

    @property
    def is_range(self) -> int:
        """2 if it surely only says what its variables range over, 1 if it may."""
        node = self.nodes[0] if self.nodes else Node("", None, 0)
        bounds = node.kind == "RELATION" and node.value in "≥>" and node.parts[1].kind == "digits"
        return 0 if not (bounds or node.kind == "IN") else 2 if self.nodes[1:] else 1


def _nodes(islands: tuple[Island, ...]) -> list[Node] | None:
    nodes = [island.parsed for island in islands]
    found = [node for node in nodes if isinstance(node, Node) and node.names]
    return found if len(found) == len(nodes) else None


def _is_bound(node: Node | ParseError, side: int) -> bool:
    """Is this `… ≤ name` (side 0) or `name ≤ …` (side 1)?"""
    if not isinstance(node, Node) or node.kind != "RELATION" or node.value not in "<≤":
        return False
    return node.parts[1 - side].kind == "name" and (side == 1 or not node.parts[0].names)


@rule
def one_formula(island: Island) -> Formulas | Unlikely:
    parsed = island.parsed
    return Formulas((parsed,)) if isinstance(parsed, Node) else Unlikely(Formulas((), parsed), 2)


@rule
def shared_formula(terms: Listed[Island], join: str, last: Island) -> Formulas | Unlikely | None:
    """i, j ≥ 0"""
    listed, subjects = more(terms, join, last), _nodes(terms.items)
    if not (listed and subjects and is_plain(listed, "and")):
        return None
    if not isinstance(node := last.parsed, Node):
        return one_formula(last)
    names = [s.value for s in subjects if s.kind == "name"]
    if not node.subject.names or any(name in node.names for name in names):
        return None
    return Formulas((*(node.about(subject) for subject in subjects), node))


@rule
def shared_lower_bound(first: Island, terms: Listed[Island]) -> Formulas | None:
    """0 < i, j"""
    names = _nodes(terms.items)
    if not (names and _is_bound(first.parsed, 0) and is_plain(terms, "and")) or any(
        n.kind != "name" for n in names
    ):
        return None
    node = first.node
    return Formulas((node, *(node._replace(parts=(node.parts[0], name)) for name in names)))


@rule
def shared_bounds(first: Island, terms: Listed[Island] | None, last: Island) -> Formulas | None:
    """1 ≤ i, j ≤ 5 bounds both on both sides. It wins over the two formulas that it looks like."""
    middle = _nodes(terms.items) if terms else []
    if middle is None or not (_is_bound(first.parsed, 0) and _is_bound(last.parsed, 1)):
        return None
    lower, upper = first.node, last.node
    names = [lower.parts[1], *middle, upper.parts[0]]
    if any(name.value in upper.names for name in names[:-1]):
        return None
    if upper.parts[1].names:
        hint = "write both bounds for each variable, or join the two with “and”"
        error = AmbiguityError(
            "it is not clear whom these bounds are for", first.whole, upper.at, hint
        )
        return Formulas((), error)
    above = (lower._replace(parts=(lower.parts[0], name)) for name in names)
    return Formulas((*above, *map(upper.about, names)))
