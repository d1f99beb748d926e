"""Definitions of operations: `let HALF(A) = {…}`, and `let h(0) = ab, h(1) = ε`."""

import re
from collections.abc import Callable
from dataclasses import replace

from regproof.errors import ParseError
from regproof.syntax import tree
from regproof.syntax.claim import as_word
from regproof.syntax.operations import NAME
from regproof.syntax.scope import Scope, read_name
from regproof.syntax.screening.bare import bare
from regproof.syntax.tree import Expr, Homomorphism, Operation

# Reads text[start:end] as one language. Its errors are placed in the whole text.
Reader = Callable[[str, int, int, Scope], Expr]
_ARROW = r"↦|→|->|\\mapsto|\\to\b|\\rightarrow"
_NAMED = rf"(?:[\s$]|\\\()*(?:\\[a-z]+\{{)?({NAME})\}}?\s*"
_IS = r"[\s$]*(?::?=|(?:to be|be|as)(?=[\s$]*\\?\{))"
_HEAD = rf"{_NAMED}(?:\(([^()=]{{1,40}})\){_IS}|:?=\s*\\?\{{(?=[^{{}}|,]{{1,9}}(?:{_ARROW})))"
# What stands before a definition.
_KEYWORD = (
    r"(?i)(?:^|(?<=[.;,\n]))\s*(?:let|(?:we\s+)?define)\s"
    r"(?:the \S+ operation(?: (?:on|for) languages? [^.=]{1,30}?)? (?:to be|as|by)\s)?"
    r"|,?\s*\bwhere\s|(?<=operation)\s*[.:]\s"
)


def operation_name(text: str) -> str | None:
    """The name, if the text after a `let` defines an operation."""
    head = re.match(_HEAD, text)
    return head and head[1]


def declared(scope: Scope, name: str, operation: Operation | None) -> Scope:
    return replace(scope, operations={**scope.operations, name: operation})


def defined(text: str, start: int, end: int, scope: Scope, read: Reader) -> Scope:
    """The scope with the operation that text[start:end] defines."""
    head = re.compile(_HEAD).match(text, start, end)
    assert head is not None
    name, typed = head[1], [part.strip() for part in (head[2] or "").split(",")]
    if name in scope.symbols:
        raise ParseError(f"{name} is a symbol of the alphabet", text, head.start(1), "rename it")
    inner = declared(scope, name, None)  # no recursion
    if not all("A" <= part[:1] <= "Z" and part not in scope.symbols for part in typed):
        return declared(scope, name, _homomorphism(head, end, inner, read))
    parameters = tuple(map(read_name, typed))
    kept = {key: body for key, body in scope.definitions.items() if key not in parameters}
    inner = replace(inner, definitions=kept, variables=scope.variables + parameters)
    body = read(re.sub(r"\\[()]", "  ", text), head.end(), end, inner)
    used = tree.variables(body)
    if len(set(parameters)) < len(parameters):
        raise ParseError("two operands have one name", text, head.start(2), "rename one")
    if strangers := [variable for variable in used if variable not in parameters]:
        hint = f"write {name}({', '.join([*parameters, *strangers])}) = …"
        raise ParseError(f"{strangers[0]} is no operand of {name}", text, head.end(), hint)
    return declared(
        scope,
        name,
        Operation(name, parameters, body, frozenset(tree.symbols(body)), tree.reading_notes(body)),
    )


def _homomorphism(head: re.Match[str], end: int, scope: Scope, read: Reader) -> Operation:
    text, name, images = head.string, head[1], dict[str, tree.Word]()
    if head[2]:
        start = head.start()
        entry = rf"\s*(?:and\s)?[\s$]*{name}\((.+?)\)\s*=([^,]+?)(?:,|(?=\sand\s)|$)"
    else:
        start, entry = head.end(), rf"([^,]+?)(?:{_ARROW})([^,]+?)(?:,|\\?\}}[\s$]*$)"
    hint = f"write {name}(0) = 01, {name}(1) = ε; an operation's operands are capitals: {name}(A)"
    while text[start:end].strip():
        if not (found := re.compile(entry).match(text, start, end)):
            raise ParseError("expected a symbol and its image", text, start, hint)
        symbol, image = (read(text, *found.span(group), scope) for group in (1, 2))
        if not isinstance(symbol, tree.Symbol) or (word := as_word(image)) is None:
            raise ParseError("a homomorphism takes a symbol to a word", text, start, hint)
        if symbol.name in images:
            raise ParseError(f"{symbol} has two images", text, found.start(1), "remove one")
        images[symbol.name], start = word, found.end()
    symbols = frozenset(images).union(*images.values())
    return Operation(name, ("A",), Homomorphism(tuple(sorted(images.items()))), symbols)


def without_definitions(text: str, scope: Scope, read: Reader, names: bool) -> tuple[str, Scope]:
    """Take in each `let …;` and `, where …` of the text, and leave blanks in its place.

    Operations are always taken, and with `names` so is `let D = …;`.
    """
    if scope.strict or not re.search(r"(?i)(?:let|define|where|operation[.:])\s", text):
        return text, scope
    rest, done = text, 0
    covered = bare(text, scope)
    for keyword in re.finditer(_KEYWORD, covered):
        start, is_where = keyword.end(), "where" in keyword[0].lower()
        stop = re.compile(r";|\.(?=\s|$)|\n(?=\s*[A-Za-z])|$").search(covered, start)
        assert stop is not None
        alone = not (rest[: keyword.start()] + rest[stop.end() :]).strip()
        if alone or keyword.start() < done:
            continue
        named = names and re.compile(rf"\s*({NAME})\s*:?=").match(text, start)
        if operation_name(text[start : stop.start()]) and not re.match(r"\s*L\(", text[start:]):
            scope = defined(text, start, stop.start(), scope, read)
        elif named and not is_where and stop[0] == ";":
            scope = scope.define(read_name(named[1]), read(text, named.end(), stop.start(), scope))
        else:
            continue
        done = stop.end()
        rest = rest[: keyword.start()].ljust(done) + rest[done:]
    return rest, scope
