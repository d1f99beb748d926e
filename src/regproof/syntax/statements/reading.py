"""Read the notation between a statement's phrases, and what the statement defines on the way."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from regproof.errors import AmbiguityError, ParseError
from regproof.syntax import operations, tree
from regproof.syntax.claim import Claim, Statement, sides
from regproof.syntax.defining import declared
from regproof.syntax.scope import SUBSCRIPT, Scope, read_name
from regproof.syntax.screening.bare import COVER, bare
from regproof.syntax.source import Source
from regproof.syntax.statements.parsing import statement
from regproof.syntax.statements.words import MAP, Word, plain, words
from regproof.syntax.tree import Call, Expr, Variable

# The readings of text[start:end] by a rule of the expressions' grammar.
Stretch = Callable[[str, int, int, Scope, str], Sequence[tuple[Any, Source]]]
_PRIMED = rf"[A-Z](?:{SUBSCRIPT}|[1-9])?′+"
_SIGNS = {"∪": "A ∪ B", "∩": "A ∩ B", "∘": "AB", "*": "A*"}
# The phrases up to one of a list of operations.
_LIST = re.compile(r"closed(?: (?:the|,|and|unary!|binary!|part!|operation!?))*$")


def readings(typed: str, scope: Scope, stretch: Stretch) -> Iterator[tuple[Statement, Source]]:
    text = plain(typed, scope)
    scope = _with_numbered(text, scope)
    for found in re.finditer(rf"\b(?:{MAP})\b".replace(" ", r"\s+"), text):
        if (name := found[1] or found[2]) not in scope.operations:
            scope = declared(scope, name, operations.any_homomorphism(name))
    primed = [name for name in dict.fromkeys(re.findall(_PRIMED, text)) if name not in scope.names]
    own = replace(scope, variables=(*scope.variables, *primed))
    yield from _readings(text, own, stretch, Source(text, own))
    # Some books write L′ for the complement. A name that the text introduces is not that.
    introduced = "|".join(re.findall(rf"languages? +(?:\S+, +|\S+ +and +)?({_PRIMED})", text))
    doubtful = [n for n in primed if n not in introduced and not re.search(rf"{n}\s*:?=", text)]
    for name in doubtful:
        [(base, _), *_] = stretch(name.rstrip("′"), 0, len(name.rstrip("′")), scope, "expression")
        scope = scope.define(name, tree.Complement(base))
    if doubtful:
        scope = replace(
            scope, variables=(*scope.variables, *(n for n in primed if n not in doubtful))
        )
        met = {"prime": text.index(doubtful[0])}
        yield from _readings(text, scope, stretch, Source(text, scope, frozenset(met), met))


def _readings(
    text: str, scope: Scope, stretch: Stretch, outer: Source
) -> Iterator[tuple[Statement, Source]]:
    phrases, choices = words(text, scope), list[Sequence[tuple[Any, Source]]]()
    reader = _Reader(text, scope, stretch)
    for at, word in enumerate(phrases):
        around = [phrases[i].terminal if 0 <= i < len(phrases) else "" for i in (at - 1, at + 1)]
        earlier = " ".join(own.terminal for own in phrases[:at])
        if word.terminal == "language!" and (around[1] == "preserves" or _LIST.search(earlier)):
            around[0] = "closed"
        if re.search(r"following is .* \.$", earlier):
            around[1] = "is"  # it is the subject
        elif around == ["", "."]:
            around[0] = "let"
        phrases[at], found = reader.read(word, *around)
        choices.append(found)
    # A writer means one thing by a sign throughout, so each doubt is settled for all parts at once.
    sources = {source.second: source for found in choices for _, source in found if source.second}
    for second, source in ({frozenset[str](): outer} | sources).items():
        trees = [
            max(found, key=lambda r: (r[1].second <= second, len(r[1].second)))[0]
            if found
            else None
            for found in choices
        ]
        notation = [own.steps if isinstance(own, Claim) else own for own in trees]
        yield statement(text, phrases, notation), source


class _Reader:
    """A sheet names an operation as it likes: L½ = {…}. That text then stands for the set."""

    def __init__(self, text: str, scope: Scope, stretch: Stretch) -> None:
        self.text, self.scope, self.stretch = text, scope, stretch
        self.short: dict[str, Sequence[tuple[Any, Source]]] = {}
        self.seen: set[str] = set()

    def read(
        self, word: Word, before: str, after: str
    ) -> tuple[Word, Sequence[tuple[Any, Source]]]:
        terminal, start, end = word
        typed = "".join(self.text[start:end].split())
        if terminal == "operation!" or (terminal == "language!" and before == "closed"):
            call = self._operation(word)
            return word._replace(terminal="operation!"), [(call, Source(self.text, self.scope))]
        if terminal not in ("language!", "fact!"):
            return word, ()
        if typed in self.short:
            return word, self.short[typed]
        covered = bare(self.text[start:end], self.scope)
        named = re.fullmatch(rf"([^=]+?)\s*:?=\s*({COVER}{{9,}})", covered)
        is_subject = after in ("is", "preserves") or before == "sois"
        if named and (before in ("let", "where", "and", "suppose") or is_subject):
            body = self.stretch(self.text, start + named.start(2), end, self.scope, "expression")
            name = self.text[start : start + named.end(1)]
            if self._defines(name, body, before == "let" or is_subject):
                self.seen.update(tree.variables(body[0][0]))
                if after == "preserves":
                    return word._replace(terminal="operation!"), body
                return word._replace(terminal="language!" if is_subject else "defined!"), body
        if clash := next((name for name in self.short if name in typed), None):
            hint = "give the operation a name with brackets: let F(A) = {…}"
            raise ParseError(f"{clash} can only stand by itself", self.text, start, hint)
        rule = "claim" if terminal == "fact!" else "expression"
        found = self.stretch(self.text, start, end, self.scope, rule)
        first = found[0][0]
        self.seen.update(tree.variables(*(sides(first.steps) if rule == "claim" else [first])))
        return word, found

    def _defines(self, name: str, body: Sequence[tuple[Any, Source]], surely: bool) -> bool:
        value, name = body[0][0], "".join(name.split())
        if re.fullmatch(rf"[A-Z](?:{SUBSCRIPT}|[1-9])?′*", name):
            name = name if name in self.scope.names else read_name(name)
            if name in self.seen or name in tree.variables(value):
                return False  # it is a fact about a language that has been spoken of
            kept = tuple(other for other in self.scope.variables if other != name)
            self.scope = replace(self.scope, variables=kept).define(name, value)
            self.short[f" {name}"] = body  # only for "this operation": no text has the space
            return True
        if not (surely and isinstance(value, Call) and tree.variables(value)):
            return False
        self.short[name] = body
        return True

    def _operation(self, word: Word) -> Expr:
        """What follows "closed under", applied to variables."""
        name = re.sub(
            r"\(\s*(?:[·.]|\\cdot)\s*\)|\\[a-z]+|[\s{}]", "", self.text[word.start : word.end]
        )
        if "homomorphism" in name.lower():
            h = operations.any_homomorphism("h", inverse=name.lower().startswith("inverse"))
            return Call((Variable("A"),), h)
        if sign := _SIGNS.get(name):
            return self.stretch(sign, 0, len(sign), Scope(), "expression")[0][0]  # type: ignore[no-any-return]
        found = operations.name_at(f"{name}(", 0, self.scope)
        own = operations.operation_of(found, self.scope) if found and found[1] == name else None
        defined = [one for one in self.scope.operations.values() if one]
        if word.terminal == "operation!" and len(defined) + len(self.short) == 1:
            own = defined[0] if defined else None
        for key, body in self.short.items():
            if key.strip().startswith(f"{name}(") or (
                word.terminal == "operation!" and not defined and len(self.short) == 1
            ):
                return body[0][0]  # type: ignore[no-any-return]
        if own is None and re.search("[A-Z]", name) and not re.search("[A-Za-z]{3}", name):
            readings = self.stretch(self.text, word.start, word.end, self.scope, "expression")
            if len(readings) == 1 and readings[0][0].children:  # the L* operation
                return readings[0][0]  # type: ignore[no-any-return]
        if own is None:
            message = f"“{self.text[word.start : word.end][:40]}” is no known operation"
            raise ParseError(message, self.text, word.start, operations.known(self.scope))
        return Call(tuple(map(Variable, own.parameters)), own)


def _with_numbered(text: str, scope: Scope) -> Scope:
    """On a sheet, L1 and L2 are two languages."""
    names: list[str] = []
    for letter in dict.fromkeys(re.findall("(?<![a-z])([A-Z])[1-9]", text)):
        digits = set(re.findall(rf"(?<![a-z]){letter}([0-9]+|(?![A-Za-z]))", text))
        if letter in scope.names or any(len(digit) > 1 or digit == "0" for digit in digits):
            continue
        if letter != "L" and ("" in digits or len(digits) < 2):
            continue
        lone = digits == {"", "1"} and (scope.alphabet is None or "1" in scope.symbols)
        if lone or (letter != "L" and digits <= scope.symbols):
            hint = f"write {letter}_1 for a subscript, and {letter}∘1 for the symbol"
            place = text.index(letter + min(digits - {""}))
            raise AmbiguityError("this is ambiguous: a subscript or a symbol?", text, place, hint)
        names += [letter + digit for digit in sorted(digits) if digit]
    new = tuple(name for name in dict.fromkeys(names) if name not in scope.names)
    return replace(scope, variables=scope.variables + new) if new else scope
