"""A tikzpicture in the manner of TikZ's automata library.

TikZ is a programming language. This reads nodes, and the paths between them, and refuses the rest.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from regproof import limits
from regproof.automata.base import Automaton
from regproof.errors import Error
from regproof.formats.markup import from_latex, group_end, split_outside
from regproof.formats.sketch import ACCEPT_WORD, Sketch
from regproof.formats.text import warn

Styles = dict[str, list[str]]
_SIDES = r"(?: (?:above|below|left|right|by \w+))?"
_ACCEPTS = rf"accepting{_SIDES}|double(?: distance.*| ?= ?(?! |none).*)?"
_HIDDEN = "draw ?= ?none|opacity ?= ?0"
_TIP = r"(?:[<>|]+|\{.*\}|(?i:latex|stealth|to|triangle|angle|open triangle)[' 0-9]*)?"
_JOINS = ("edge", "to", "--", "-|", "|-", "..")
_WORD = r"\\?[A-Za-z]+|--|-\||\|-|\.\.|\+\+?|\S"
_SKIPPED = (
    r"\s+|;|\\(?:tiny|scriptsize|footnotesize|small|normalsize|large|Large|centering)\b"
    r"|\\tikzstyle\s*\{[^{}]*\}\s*\+?=\s*(?=\[)|\\(?:tikzset|usetikzlibrary)\s*(?=\{)"
)


def styles_in(text: str, before: Styles) -> Styles:
    """The styles after this text. Its \\tikzstyle and /.style replace or extend those `before`."""
    if "style" not in text:
        return before
    found = dict(before)
    heads = (
        r"\\tikzstyle\s*\{([^{}]{1,80})\}\s*(\+?)=\s*(?=\[)"
        r"|(?<=[\[{,])\s*([\w -]{1,80})/\.(append )?style\s*=\s*(?:(?=\{)|([^],}]{0,80}))"
    )
    for head in re.finditer(heads, text):
        limits.check_time()
        body, name = head[5], (head[1] or head[3]).strip()
        if body is None:
            body = text[head.end() + 1 : group_end(text, head.end()) - 1]
        earlier = found.get(name, []) if head[2] or head[4] else []
        found[name] = [*earlier, *split_outside(body, ",")]
    return found


@dataclass
class _Segment:
    """An arrow that is being read."""

    source: str
    options: list[str]
    is_edge: bool  # after an edge the path goes on from where it was
    labels: list[str] = field(default_factory=list)
    target: str | None = None


def read_tikz(picture: str, styles: Styles, sketch: Sketch) -> Automaton:
    """`picture` is what stands between \\begin and \\end, after a blank for each line above."""
    reader = _Picture({"pre": ["<-"]} | styles, sketch)
    try:
        reader.read(picture)
    except Error as error:
        raise error.at(sketch.file, reader.line) from None
    sketch.settle_pointers()
    return sketch.machine("give its node the option initial", "use the option accepting")


class _Picture:
    def __init__(self, styles: Styles, sketch: Sketch) -> None:
        self.styles, self.sketch, self.line = styles, sketch, 1
        self.inherited = self._expanded("every picture")  # options of the picture and its scopes
        self.outer: list[tuple[Styles, list[str]]] = []  # what each open scope will restore
        self.keys: dict[str, str] = {}  # a name may be used again, for a new node

    def _expanded(self, options: str) -> list[str]:
        found, waiting = list[str](), split_outside(options, ",")[::-1]
        while waiting:
            option = " ".join(waiting.pop().split())
            if len(found) > 2000:
                raise limits.exceeded("options of a node or path", 2000)
            if option not in found:
                waiting += self.styles.get(option, [])[::-1] + ["every state"] * (option == "state")
            found.append(option)
        return found

    def read(self, text: str) -> None:
        at = counted = 0
        skipped, scope = re.compile(_SKIPPED), re.compile(r"\\(begin|end)\{scope\}\s*")
        while at < len(text):
            limits.check_time()
            self.line, counted = self.line + text.count("\n", counted, at), at
            if found := skipped.match(text, at):
                at = found.end()
                if re.match(r"\\(tikz|use)", found[0]):
                    at = group_end(text, at)
                    self.styles = styles_in(text[found.start() : at], self.styles)
            elif text[at] == "[":  # the options of the picture, or of a scope
                start, at = at, group_end(text, at)
                self.inherited = self.inherited + self.options(text[start:at])
            elif found := scope.match(text, at):
                at = found.end()
                if found[1] == "begin":
                    self.outer.append((self.styles, self.inherited))
                elif self.outer:
                    self.styles, self.inherited = self.outer.pop()
            else:
                tokens = list(_tokens(text, at))
                at = tokens[-1][1]
                self._statement([token for token, _ in tokens if token != ";"])

    def _statement(self, tokens: list[str]) -> None:
        command = tokens[0]
        if command in (r"\useasboundingbox", r"\clip"):
            return
        if command not in (r"\node", r"\coordinate", r"\path", r"\draw"):
            hint = r"regproof reads \node, \path and \draw; write each state and arrow out"
            raise Error(f"{command[:40]} in a picture is not understood", hint)
        tokens[0] = {r"\path": "[]", r"\draw": "[draw]"}.get(command, command[1:])
        styles = self.styles
        _Path(self, ["[every path]", *tokens][::-1]).read()
        self.styles = styles

    def options(self, group: str) -> list[str]:
        """A style that is defined among them holds to the end of their path or scope."""
        group = re.sub(r"(?<=[\[,])\s*nodes\s*=", "every node/.append style=", group)
        self.styles = styles_in(group, self.styles)
        return self._expanded(group[1:-1])

    def node(self, name: str | None, options: list[str], text: str) -> str:
        key = f"node {len(self.sketch.names)}"
        options = [*self._expanded("every node"), *options]
        self.sketch.state(key, from_latex(text).strip() or name or "")
        if name is not None:
            self.keys[name] = key
        if any(re.fullmatch(f"initial{_SIDES}", option) for option in options):
            self.sketch.starts[key] = None
        if any(re.fullmatch(_ACCEPTS, option) for option in options):
            self.sketch.accept.add(key)
        elif named := [o for o in options if re.match(rf"{ACCEPT_WORD}[\w ]*$", o)]:
            place, state = self.sketch.place(self.line), self.sketch.names[key]
            warn(f"{place}: {state} has the style {named[0]}, which draws no double circle here")
        drawn = any(re.match(r"state\b|circle$|ellipse$|draw\b|shape ?=", o) for o in options)
        hidden = any(re.fullmatch(_HIDDEN, o) for o in options)
        if (hidden or not drawn) and key not in self.sketch.accept:
            self.sketch.unseen.add(key)
        return key

    def point(self, group: str) -> str:
        """The node that (q0) or (q0.north) names, or a new one for a place."""
        name = " ".join(group[1:-1].split())
        if known := self.keys.get(name) or self.keys.get(name.rpartition(".")[0]):
            return known
        if not re.search(r"[,:$\[|]|^current ", name):
            raise Error(f"there is no node called {name[:40]}")
        return self.node(None, [], "")

    def arrow(self, segment: _Segment) -> None:
        options, source, target = segment.options, segment.source, segment.target or segment.source
        target = source if _is_loop(options) else target
        labels = segment.labels + [
            from_latex(q[1]) for o in options if (q := re.match('"(.*)"', o))
        ]
        label, forward, back = "\n".join(filter(str.strip, labels)), True, False
        is_drawn = segment.is_edge or any(re.match(r"draw\b", option) for option in options)
        if not is_drawn or any(re.fullmatch(_HIDDEN, option) for option in options):
            if label:
                warn(
                    f"{self.sketch.place(self.line)}: skipped the label of a path that is not drawn"
                )
            return
        for option in options:
            tips = re.fullmatch(f"(?:arrows ?= ?)?({_TIP})-({_TIP})", option)
            if tips:
                back = bool(tips[1].strip("|"))
                forward = bool(tips[2].strip("|")) or not back
        if forward:
            self.sketch.link(source, label, target, self.line)
        if back:
            self.sketch.link(target, label, source, self.line)


class _Path:
    def __init__(self, picture: _Picture, tokens: list[str]) -> None:
        self.picture, self.tokens = picture, tokens  # the next token is the last
        self.options, self.current = list(picture.inherited), ""
        self.segments: list[_Segment] = []
        self.open: _Segment | None = None  # it has no target yet
        self.last: _Segment | None = None  # its target was the last thing read

    def read(self) -> None:
        picture = self.picture
        while self.tokens:
            limits.check_time()
            token = self.tokens.pop()
            if token[0] == "[":
                (self.open.options if self.open else self.options).extend(picture.options(token))
            elif token in ("node", "coordinate"):
                self._node(token)
            elif token in ("+", "++") and self.tokens and self.tokens[-1][0] == "(":
                self.tokens[-1] = "(0,0)"  # a place, wherever it is
            elif token[0] == "(":
                self._arrive(token)
            elif token == "controls" and ".." in self.tokens:
                while self.tokens.pop() != "..":
                    pass
            elif token in _JOINS and self.current and not self.open:
                every = picture.options("[every edge]") if token == "edge" else []
                self.open = _Segment(self.current, every, token == "edge")
            elif self.current in picture.sketch.unseen and not self.segments:
                warn(f"{picture.sketch.place(picture.line)}: skipped a path with {token[:20]}")
                return
            else:
                raise Error(f"{token[:40]} in a path is not understood")
        if self.open:
            raise Error("an edge has no target")
        for segment in self.segments:
            segment.options = self.options + segment.options
            picture.arrow(segment)

    def _arrive(self, group: str) -> None:
        segment, self.open = self.open, None
        stays = not group[1:-1].strip() or (segment and _is_loop(segment.options))
        here = self.current if stays else self.picture.point(group)
        if segment:
            bend = self.last if self.last and not self.last.is_edge else None
            unseen = self.picture.sketch.unseen
            if bend and bend.target in unseen and bend.source not in unseen:
                bend.labels += segment.labels  # one arrow that goes round a corner
                bend.options += segment.options
                segment = bend
            else:
                self.segments.append(segment)
            segment.target = here
        self.last = segment
        if not (segment and segment.is_edge):
            self.current = here

    def _node(self, kind: str) -> None:
        name, options, text = None, list[str](), ""
        while self.tokens:
            token = self.tokens[-1]
            if token == "at" and len(self.tokens) > 1:
                self.tokens.pop()
            elif token[0] == "[":
                options += self.picture.options(token)
            elif token[0] == "(" and name is None:
                name = " ".join(token[1:-1].split())
            elif token[0] == "{":
                text = self.tokens.pop()[1:-1]
                break
            elif kind == "coordinate":
                break
            else:
                raise Error(f"{token[:40]} in a node is not understood")
            self.tokens.pop()
        name = name or next((o[5:].strip() for o in options if o.startswith("name=")), None)
        if segment := self.open or (self.last if "state" not in options else None):
            segment.labels.append(from_latex(text))
            if not self.open and segment.is_edge:
                place = self.picture.sketch.place(self.picture.line)
                warn(f"{place}: took the node after an edge for its label")
        else:
            key = self.picture.node(name, options, text)
            self.current = key if name or not self.current else self.current


def _is_loop(options: list[str]) -> bool:
    """TikZ then goes back to where it is, whatever node is named."""
    return any(re.fullmatch(r"loop( \w+)?", option) for option in options)


def _tokens(text: str, at: int) -> Iterator[tuple[str, int]]:
    """The words and bracketed groups up to a semicolon, each with its end."""
    word = re.compile(_WORD)
    while found := word.search(text, at):
        limits.check_time()
        at = group_end(text, found.start()) if found[0] in "([{" else found.end()
        yield text[found.start() : at], at
        if found[0] == ";":
            return
