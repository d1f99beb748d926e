"""Programmers' patterns, read as Python's `re.fullmatch` reads them under `re.ASCII`.

Whatever is not plainly regular, or means something else in other dialects, is refused by name.
"""

import re
from dataclasses import dataclass, field

from regproof import limits
from regproof.errors import ParseError
from regproof.syntax import tree
from regproof.syntax.claim import Claim, Fact, as_word
from regproof.syntax.python.characters import Characters
from regproof.syntax.scope import Scope
from regproof.syntax.source import Source
from regproof.syntax.tokens.programmers import repeated
from regproof.syntax.tree import Expr

_REFUSED = {
    r"\\[1-9](?![0-7]{2})|\\[kg][<{']|\(\?P=": "a back-reference",
    r"\(\?[=!]": "a look-ahead (look-around)",
    r"\(\?<[=!]": "a look-behind (look-around)",
    r"\\[bB<>]": "a word boundary (look-around)",
    r"\(\?>": "an atomic group",
    r"\(\?\(": "a conditional group",
    r"\(\?(?:R|[0-9]+|&|P>)": "recursion",
    r"\\[pP]": "a Unicode property",
}
_TOKENS = {
    "comment": r"\(\?#[^)\\]*\)",
    "nothing": r"\(\?!\)|∅",
    "refused": "|".join(_REFUSED),
    "open": r"\((?!\?)|\(\?(?::|P?<[^\W\d]\w*>)",
    "flags": r"\(\?",
    "close": r"\)",
    "bar": r"\|",
    "repeat": r"[*+?]|\{(?:[0-9]+|[0-9]*,[0-9]*)\}",
    "spaced": r"\{ *[0-9]+ *(?:, *[0-9]* *)?\}",
    "begin": r"\^|\\A",
    "end": r"\$|\\[Zz]",
}
_TOKEN = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _TOKENS.items())
_RELATIONS = {"==": "=", "≡": "=", "!=": "≠", "<=": "⊆", ">=": "⊇"}
_SIGNS = {"*": tree.Star, "+": tree.Plus, "?": tree.Option}


@dataclass
class _Branch:
    """One alternative, and where an anchor ties it to each end of the word."""

    parts: list[Expr] = field(default_factory=list)
    begins: int | None = None
    ends: int | None = None


def pattern_readings(text: str, scope: Scope, is_claim: bool) -> list[tuple[Expr | Claim, Source]]:
    """`^ab` has a second reading: whoever anchors one end may mean to leave the other free."""
    read, first = _claim if is_claim else _whole, Source(text, scope)
    found: list[tuple[Expr | Claim, Source]] = [(read(first), first)]
    if first.met:
        second = Source(text, scope, frozenset(first.met), dict(first.met))
        found.append((read(second), second))
    return found


def _whole(source: Source) -> Expr:
    return _side(source, 0, len(source.text))


def _claim(source: Source) -> Claim:
    text = source.text
    around = r"\\.|\[\^?\]?(?:\\.|[^]\\])*+\]|(?<=\s)(==|!=|<=|>=|[=≡≠⊆⊊⊈⊇⊋⊉∈∉])(?=\s)"
    signs = [found for found in re.finditer(around, text) if found[1]]
    if not signs:
        hint = "between two patterns write = ≠ ⊆ ⊊ ⊇ ⊋ or ∈, with a space on each side"
        raise source.error("a relation is missing", len(text), hint)
    edges = [0, *(edge for sign in signs for edge in sign.span()), len(text)]
    sides = [_side(source, a, b) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    steps = []
    for left, sign, right in zip(sides, signs, sides[1:], strict=False):
        if sign[1] in "∈∉" and as_word(left) is None:
            hint = "put \\ before each sign in it, or use match"
            raise source.error(f"the left side of {sign[1]} must be a word", sign.start(), hint)
        steps.append(Fact(left, _RELATIONS.get(sign[1], sign[1]), right))
    return Claim(tuple(steps))


def _side(source: Source, start: int, end: int) -> Expr:
    text, scope = source.text, source.scope
    if end < len(text) or start:  # the spaces round a relation belong to no pattern
        piece = text[start:end]
        start, end = end - len(piece.lstrip()), start + len(piece.rstrip())
        end += (len(text[:end]) - len(text[:end].rstrip("\\"))) % 2
    if start >= end:
        raise source.error("there is nothing to read", end, "write () or ε for the empty word")
    if (name := text[start:end]) in scope.definitions:
        if (named := scope.names[name]) is None:
            raise source.error(f"the definition of {name} has an error", start)
        return named
    for name in scope.definitions:
        if inside := re.search(rf"(?<!\\){re.escape(name)}", text[start:end]):
            hint = "a name stands for a whole side; rename it if these are symbols"
            raise source.error(f"{name} is a name, inside a pattern", start + inside.start(), hint)
    flags = ""
    slashed = re.fullmatch(r"/(.+)/([gis]*)", text[start:end])
    if slashed and (slashed[1][0] == "^" or (scope.alphabet and "/" not in scope.alphabet)):
        start, end, flags = start + 1, start + slashed.end(1), slashed[2]  # JavaScript's /^a$/i
    if stated := re.compile(r"\(\?([ais]+)\)").match(text, start, end):
        start, flags = stated.end(), flags + stated[1]
    root = _Pattern(Characters(source, end, flags)).read(start)
    if end - start > limits.NESTING and tree.depth(root) > limits.NESTING:
        raise limits.exceeded("levels of nesting", limits.NESTING)
    return root


class _Pattern:
    def __init__(self, characters: Characters) -> None:
        self.characters, self.source = characters, characters.source
        self.groups: list[tuple[int, list[_Branch]]] = [(0, [_Branch()])]  # those still open
        self.repeatable = False

    def read(self, at: int) -> Expr:
        text, end, tokens = self.source.text, self.characters.end, re.compile(_TOKEN)
        while at < end:
            limits.check_time()
            if token := tokens.match(text, at, end):
                at = self._take(token)
            else:
                part, after = self.characters.read(at)
                self._add(_Branch([part]))
                at = after
        opened, branches = self.groups[-1]
        if len(self.groups) > 1:
            raise self.source.error("this ( is never closed", opened, "write \\( for the symbol")
        return tree.union(map(self._finished, branches))

    def _take(self, token: re.Match[str]) -> int:
        at, kind, branches = token.start(), token.lastgroup, self.groups[-1][1]
        if kind == "repeat":
            return self._repeat(token, branches[-1])
        if kind == "open":
            self.groups.append((at, [_Branch()]))
        elif kind == "bar":
            branches.append(_Branch())
        elif kind == "close" and len(self.groups) > 1:
            self.groups.pop()
            group = _Branch([tree.union(tree.concat(branch.parts) for branch in branches)])
            for branch in branches:
                group.begins = group.begins if branch.begins is None else branch.begins
                group.ends = group.ends if branch.ends is None else branch.ends
            self._add(group)
        elif kind == "nothing":
            self._add(_Branch([tree.EMPTY]))
        elif kind in ("begin", "end"):
            self._add(_Branch(begins=at) if kind == "begin" else _Branch(ends=at))
        elif kind != "comment":
            raise self._refusal(token)
        if kind in ("open", "bar"):
            self.repeatable = False
        return token.end()

    def _add(self, item: _Branch) -> None:
        branch = self.groups[-1][1][-1]
        if item.begins is not None and branch.parts:
            raise self._inner_anchor(item.begins)
        if branch.ends is not None and item.parts:
            raise self._inner_anchor(branch.ends)
        branch.parts += item.parts
        branch.begins = branch.begins if item.begins is None else item.begins
        branch.ends = branch.ends if item.ends is None else item.ends
        self.repeatable = bool(item.parts) and item.begins is None and item.ends is None

    def _repeat(self, token: re.Match[str], branch: _Branch) -> int:
        sign, at, after = token[0], token.start(), token.end()
        if not self.repeatable:
            hint = f"it follows a symbol, or a group with no anchor; \\{sign[0]} is the symbol"
            raise self.source.error(f"{sign[:20]} has nothing before it to repeat", at, hint)
        if sign in _SIGNS:
            branch.parts[-1] = _SIGNS[sign](branch.parts[-1])
        else:
            low, comma, high = sign[1:-1].partition(",")
            if any(len(n) > 9 or int(n or 0) > limits.EXPONENT for n in (low, high)):
                raise limits.exceeded("repetitions", limits.EXPONENT)
            least = int(low or 0)
            most = int(high) if high else None if comma else least
            if most is not None and most < least:
                raise self.source.error(f"the count {sign} runs backwards", at)
            branch.parts[-1] = repeated(branch.parts[-1], least, most)
        self.repeatable = False
        following = self.source.text[after : min(after + 1, self.characters.end)]
        if following == "+":
            raise self._unsupported("a possessive quantifier", at)
        return after + (following == "?")  # laziness changes the match, not what matches

    def _finished(self, branch: _Branch) -> Expr:
        anchors = [at for at in (branch.begins, branch.ends) if at is not None]
        if len(anchors) == 1 and self.source.takes_second("anchor", anchors[0]):
            free = [tree.Star(self.characters.anything())]
            return tree.concat(
                free + branch.parts if branch.begins is None else branch.parts + free
            )
        return tree.concat(branch.parts)

    def _inner_anchor(self, at: int) -> ParseError:
        hint = "a pattern describes the whole word; write \\^ or \\$ for the symbol, a{2} for a^2"
        return self.source.error("an anchor in the middle of a pattern is not supported", at, hint)

    def _unsupported(self, what: str, at: int) -> ParseError:
        hint = "use symbols, classes, groups, |, *, +, ? and counts"
        return self.source.error(f"{what} is not supported in a pattern", at, hint)

    def _refusal(self, token: re.Match[str]) -> ParseError:
        at, error = token.start(), self.source.error
        if token.lastgroup == "close":
            return error("this ) closes nothing", at, "write \\) for the symbol")
        if token.lastgroup == "spaced":
            return error("with a space in it, this is not a count", at, "leave the space out")
        if token.lastgroup == "flags":
            hint = "only (?i), (?s) and (?a) are known, at the very start"
            return error("this flag or kind of group is not supported", at, hint)
        name = next(name for form, name in _REFUSED.items() if re.match(form, token[0]))
        return self._unsupported(name, at)
