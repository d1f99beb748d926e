"""Tokens to an outline: a tree that does not yet say which letters are symbols or variables."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

from regproof import limits
from regproof.descriptions.reading.formulas.scanner import Scanner
from regproof.errors import ParseError
from regproof.syntax.lalr import END, Parser, Stuck
from regproof.syntax.scope import Scope
from regproof.syntax.source import Token

NESTING = 40
RELATIONS = ("RELATION", "MODULO", "IN", "DIVIDES")


class Node(NamedTuple):
    kind: str  # a terminal of the grammar, a kind of leaf, or sequence, group or bars
    value: Any
    at: int
    parts: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def names(self) -> list[str]:
        return [node.value for node in self.walk() if node.kind == "name"]

    @property
    def subject(self) -> "Node":
        """What a relation speaks of first."""
        return self.parts[0].subject if self.kind in RELATIONS else self

    def about(self, subject: "Node") -> "Node":
        """The same relation, with another subject."""
        if self.kind not in RELATIONS:
            return subject
        return self._replace(parts=(self.parts[0].about(subject), *self.parts[1:]))

    @property
    def bare(self) -> "Node":
        """Without the brackets round it."""
        return self.parts[0].bare if self.kind == "group" and len(self.parts) == 1 else self


NO_TEMPLATE = Node("empty", None, 0)


def _node(token: Token, *parts: Node) -> Node:
    return Node(token.kind, token.value, token.start, parts)


def _listed(kind: str, first: Node, second: Node) -> Node:
    return Node(kind, None, first.at, (*(first.parts if first.kind == kind else [first]), second))


_ACTIONS: dict[str, Callable[..., Node]] = {
    "leaf": lambda token: Node(token.value[0], token.value[1], token.start),
    "prefix": _node,
    "postfix": lambda body, token: _node(token, body),
    "infix": lambda left, token, right: _node(token, left, right),
    "adjacent": lambda left, right: _listed("sequence", left, right),
    "first": lambda first: Node("sums", None, first.at, (first,)),
    "more": lambda found, _, last: _listed("sums", found, last),
    "index": lambda word, token, index, _: _node(token, word, index),
    "group": lambda token, inner, _: Node("group", token.value, token.start, inner.parts),
    "bars": lambda token, inner, closer: Node("bars", closer.value, token.start, (inner,)),
}


@cache
def _parser() -> Parser:
    return Parser("formula", _ACTIONS, ("formula",))


def outline(text: str, start: int, end: int, scope: Scope, in_template: bool = False) -> Node:
    """Parse text[start:end], which is plain text, by grammar/formula.lark."""
    tokens = Scanner(text, start, end, scope, in_template).run()
    try:
        root: Node = _parser().parse("formula", [*((t.kind, t) for t in tokens), (END, None)])
    except Stuck as stuck:
        if stuck.index >= len(tokens):
            raise ParseError("something is missing here", text, end) from None
        token = tokens[stuck.index]
        raise ParseError(f"“{token.text.strip()}” does not fit here", text, token.start) from None
    level = [root]
    for _ in range(NESTING):
        level = [part for node in level for part in node.parts]
    if level:
        raise limits.exceeded("levels of nesting in a description", NESTING)
    return root
