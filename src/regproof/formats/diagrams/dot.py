"""Graphviz's DOT: a double circle accepts, and an arrow from nowhere marks the start."""

import re
from functools import cache
from itertools import pairwise, product
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput

from regproof import limits
from regproof.automata.base import Automaton
from regproof.errors import Error, ParseError
from regproof.formats.markup import from_html, from_markdown
from regproof.formats.sketch import Sketch
from regproof.syntax.lalr import grammar_text

Attributes = dict[str, str]
_DEPTH = 50
_UNSEEN = ("point", "none", "plaintext", "plain")


@cache
def _parser() -> Lark:
    return Lark(grammar_text("dot"), parser="lalr")


def read_dot(text: str, sketch: Sketch) -> Automaton:
    try:
        parser = _parser().parse_interactive(text)
        for _ in parser.iter_parse():
            limits.check_time()
        root = parser.feed_token(Token("$END", ""))
    except UnexpectedInput as error:
        at = len(text.rstrip()) if "$END" in str(error)[:40] else error.pos_in_stream or 0
        raise ParseError("this is not valid DOT", text, at).at(sketch.file, 1) from None
    keywords = [child.lower() for child in root.children if isinstance(child, str)]
    if "digraph" not in keywords:
        raise Error("this graph's edges have no direction", "a machine is a digraph")
    graph = _Graph("strict" in keywords)
    graph.body(root.children[-1], {"node": {}, "edge": {}, "graph": {}}, 0)
    for key, own in graph.nodes.items():
        sketch.state(key, _label(own.get("label", r"\N").replace(r"\N", key)))
        shape, rings = own.get("shape", "").lower(), own.get("peripheries", "")
        if rings in ("2", "3") or (shape.startswith("double") and rings != "1"):
            sketch.accept.add(key)
        if shape in _UNSEEN or "invis" in own.get("style", "") or rings == "0":
            sketch.unseen.add(key)
    for source, target, own, line in graph.edges:
        if "invis" in own.get("style", ""):
            continue
        places = ("label", "xlabel", "taillabel", "headlabel")
        label = "\n".join(_label(own[place]) for place in places if own.get(place, "").strip())
        if (direction := own.get("dir", "forward")) == "none":
            raise Error("an edge has no direction").at(sketch.file, line)
        if direction != "back":
            sketch.link(source, label, target, line)
        if direction != "forward":
            sketch.link(target, label, source, line)
    sketch.settle_pointers()
    return sketch.machine("draw an arrow to it from a node with shape=point", "use doublecircle")


def _label(text: str) -> str:
    text = re.sub(r"\\([nlr\\])", lambda escape: "\\" if escape[1] == "\\" else "\n", text)
    return from_markdown(text) if re.fullmatch(r"\$[^,].*\$", text) else from_html(text)


def _name(node: Any) -> str:
    first = node.children[0]
    if first.type == "QUOTED":
        text = "".join(part[1:-1] for part in node.children)
        text = re.sub(r'\\(?:(")|\n)|(\\.)', lambda found: found[1] or found[2] or "", text)
        # LaTeX's commands are common in labels, and DOT would take \l for a line's end.
        return text.replace(r"\lambda", "λ").replace(r"\epsilon", "ε")
    return str(first[1:-1] if first.type == "HTML" else first)


def _attributes(node: Any) -> Attributes:
    return {_name(pair.children[0]): _name(pair.children[1]) for pair in node.children}


class _Graph:
    def __init__(self, strict: bool) -> None:
        self.strict = strict
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[tuple[str, str, Attributes, int | None]] = []
        self.between: dict[tuple[str, str], Attributes] = {}

    def body(self, body: Any, outer: dict[str, Attributes], depth: int) -> list[str]:
        """The nodes that it names. A default holds for what is first named after it."""
        if depth > _DEPTH:
            raise limits.exceeded("subgraphs inside each other", _DEPTH)
        defaults, named = dict(outer), list[str]()
        for statement in body.children:
            limits.check_time()
            if statement.data == "defaults":
                kind = statement.children[0].lower()
                defaults[kind] = defaults[kind] | _attributes(statement.children[1])
            elif statement.data == "chain":
                named += self._chain(statement, defaults, depth)
        return list(dict.fromkeys(named))

    def _chain(self, chain: Tree[Any], defaults: dict[str, Attributes], depth: int) -> list[str]:
        parts: list[Any] = list(chain.children)
        own = _attributes(parts.pop()) if parts[-1].data == "attributes" else {}
        ends, line = [], None
        for part in parts:
            if part.data == "subgraph":
                ends.append(self.body(part.children[-1], defaults, depth + 1))
                continue
            line = part.children[0].children[0].children[0].line
            ends.append([_name(node.children[0]) for node in part.children])
            for key in ends[-1]:
                self.nodes.setdefault(key, dict(defaults["node"])).update({} if parts[1:] else own)
        for sources, targets in pairwise(ends):
            if len(self.edges) + len(sources) * len(targets) > limits.STATES:
                raise limits.exceeded("transitions in a file", limits.STATES)
            for source, target in product(sources, targets):
                if self.strict and (source, target) in self.between:
                    self.between[source, target].update(own)  # a strict graph has one such edge
                else:
                    self.between[source, target] = defaults["edge"] | own
                    self.edges.append((source, target, self.between[source, target], line))
        return [key for end in ends for key in end]
