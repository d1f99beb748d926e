"""The (a) or 2. that is pasted with an exercise. As symbols, it would change the language."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from regproof.errors import ParseError
from regproof.syntax.claim import Claim, Statement, sides
from regproof.syntax.scope import Scope
from regproof.syntax.source import Reading
from regproof.syntax.tree import (
    Described,
    Expr,
    symbols,
)

_ITEM = r"(?:[a-z]|[ivx]{2,4}|[1-9][0-9]?[a-z]?)"
_LABEL = re.compile(rf"\s*+(?:\({_ITEM}\)|{_ITEM}[.)]|[1-9][0-9]?\.[1-9][0-9]?[a-z]?\.?)(?=\s+\S)")
_LONE, _DOT = r"(?:^|\s)\([a-z0-9]\)(?![*^])", r"[\w)*]\s*\.\s*[\w(](?![a-z]{2}|\.)"


def _label(text: str) -> re.Match[str] | None:
    """None if the text goes on in that style: (a) (b), or a. b. a."""
    found = _LABEL.match(text)
    if found and (again := _LONE if "(" in found[0] else _DOT if "." in found[0] else None):
        return None if re.search(again, text[found.end() :]) else found
    return found


def after_a_label(
    text: str, scope: Scope, read: Callable[[str, Scope], list[Reading[Any]]]
) -> list[Reading[Any]]:
    """The readings of what follows an exercise's label, and those in which the label is none."""
    label = _label(text)
    if not label or scope.strict or scope.syntax == "python":
        return read(text, scope)
    try:
        plain = read(" " * label.end() + text[label.end() :], scope)
    except ParseError:
        return read(text, scope)
    first = plain[0].tree
    if isinstance(first, Described) or not _may_be_symbols(label, first, scope):
        return plain
    with suppress(ParseError):
        if (literal := read(text, scope))[0].tree != first:
            for _, source in plain:
                source.text, source.met["label"] = text, label.end() - len(label[0].lstrip())
                source.second |= {"label"}
            return literal + plain
    return plain


def _may_be_symbols(label: re.Match[str], rest: Expr | Claim | Statement, scope: Scope) -> bool:
    """(a) may be one only where letters are symbols, and 2. only where digits are."""
    used = symbols(*([rest] if isinstance(rest, Expr) else sides(rest.steps + rest.premises)))
    kinds = {symbol.isdigit() for symbol in used if symbol.isalnum()}
    own = filter(str.isalnum, label[0])
    joined = label.string[label.end() :].lstrip().startswith("U")  # which may be ∪
    return joined or all(one.isdigit() in kinds or one in scope.names for one in own)
