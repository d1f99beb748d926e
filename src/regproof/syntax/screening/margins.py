"""What is pasted with an exercise, before and after it: (a), [5 points], "Is it true that … ?".

Read as symbols, these would change the language. What could be nothing else is left out. What
could also be symbols is tried both ways.
"""

import re
from collections.abc import Callable
from typing import Any

from regproof.errors import ParseError
from regproof.syntax.claim import Claim, Statement, sides
from regproof.syntax.scope import Scope
from regproof.syntax.screening.prose import looks_like_prose
from regproof.syntax.source import Reading
from regproof.syntax.tree import Described, Expr, needs_alphabet, symbols, variables

_NUMBER = r"[1-9][0-9]?(?:\.[1-9][0-9]?){0,2}"
_ITEM = rf"(?:[A-Za-z]|[ivx]{{2,4}}|[IVX]{{2,4}}|{_NUMBER}[a-z]?)"
_POINTS = r"[(\[]\s*[0-9.]{1,5}\s*(?i:points?|pts?\.?|marks?)\s*[)\]]"
_NO_SYMBOLS = (
    rf"•|\\item(?:\[[^\]]{{0,9}}\])?|{_POINTS}|[*!]{{0,2}}\s*{_ITEM}\)|Q{_NUMBER}[a-z]?:|T\s?/\s?F:"
    rf"|(?:Problem|Exercise|Question)\s+{_ITEM}[.:]?"
)
_LABEL = (
    rf"(?:{_NUMBER})?\({_ITEM}\)\.?|\[{_ITEM}\]|{_ITEM}\.|[1-9][0-9]?\.{_NUMBER}[a-z]?"
    rf"|Q{_NUMBER}\.?|T(?:\s?/\s?| +)F"
)
_BEFORE = rf"\s*+(?:(?P<sure>{_NO_SYMBOLS})|(?P<label>{_LABEL}))(?=\s+\S)"
_AFTER = (
    rf"(?<=\S)\s+(?:(?P<sure>{_POINTS})|(?P<label>T(?:\s?/\s?| +)F|\[[TF]\]"
    rf"|[(\[](?:[2-9]|1[0-9.]*[2-9]|{_NUMBER}\.{_NUMBER}|(?<=\s\s.)1)[)\]]))\s*$"
)
_ASKS = r"(?:Is|Does)(?:\s+it\s+(?:true|the\s+case|hold)\s+that)?"
_ORDERS = (
    r"True\s+or\s+false[:?]|(?:Prove|Show|Verify)(?:\s+or\s+(?:disprove|refute))?(?:\s+that|:)"
)
_QUESTION = rf"(?s)\s*(?:{_ASKS}\s(.*?)(?:\s(?:hold|true))?\s?\?\s*|(?:{_ORDERS})\s(.*))"
_QUESTIONED = r"(?<=\s)\?=|=\?|≟|\\(?:stackrel|overset)\s*\{\?\}\s*\{=\}"
_LONE, _DOT = r"(?:^|\s)\(\w\)(?![*^])", r"[\w)*]\s*\.\s*[\w(](?![a-z]{2}|\.)"
_LAST, _MOST = 60, 6  # characters at the end that are looked at, and things that are left out
_SUSPECT = re.compile(r"[^01ab ∪|*εΣ∅()+=]|\(\w{1,3}\)|^[ *]*\w{1,3}\)")  # most answers are not


def within_margins(
    text: str, scope: Scope, read: Callable[[str, Scope], list[Reading[Any]]]
) -> list[Reading[Any]]:
    """The readings of the exercise itself, and before them any in which its labels are symbols."""
    if (" " not in text and "\t" not in text) or not _SUSPECT.search(text):
        return read(text, scope)
    if scope.strict or scope.syntax == "python" or not scope.symbols.isdisjoint("•?= "):
        return read(text, scope)
    body, literal, labels = _taken_apart(text, scope)
    try:
        found = read(body, scope)
    except ParseError as error:
        if labels:
            return read(literal, scope)
        error.text = text if error.text == body else error.text
        raise
    doubtful = [label for label in labels if _may_be_symbols(label, found[0].tree, scope)]
    if not doubtful:
        return found
    try:
        as_symbols = read(literal, scope)
    except ParseError:
        if doubtful[-1].start() and looks_like_prose(body, scope):
            raise  # the (3) at the end of a sentence may mean something
        return found
    if as_symbols[0].tree == found[0].tree:
        return found
    for _, source in found:
        source.text, source.met["label"] = text, doubtful[0].start("label")
        source.second |= {"label"}
    return as_symbols + found


def _taken_apart(text: str, scope: Scope) -> tuple[str, str, list[re.Match[str]]]:
    """The text with blanks for its margins; the same with its labels left in; and those labels."""
    body = literal = re.sub(_QUESTIONED, lambda sign: "=".ljust(len(sign[0])), text)
    labels = []
    for _ in range(_MOST):
        found = re.match(_BEFORE, body) or re.compile(_AFTER).search(body, len(body) - _LAST)
        if not found or (found["label"] and not _stands_alone(found)):
            break
        body = _blanked(body, *found.span())
        if found["label"]:
            labels.append(found)
        else:
            literal = _blanked(literal, *found.span())
    if asked := re.fullmatch(_QUESTION, body):
        start, end = asked.span(asked.lastindex or 0)
        if not looks_like_prose(body[start:end], scope):  # sentences have readers of their own
            for span in (len(body) - len(body.lstrip()), start), (end, len(body.rstrip())):
                body, literal = _blanked(body, *span), _blanked(literal, *span)
    return body, literal, labels


def _stands_alone(found: re.Match[str]) -> bool:
    """Not if the text goes on in its style, as (a) (b) and a. b. a do."""
    rest, label = _blanked(found.string, *found.span()), found["label"]
    again = _LONE if "(" in label else _DOT if "." in label else None
    return not (again and re.search(again, rest))


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:] if start < end else text


def _may_be_symbols(label: re.Match[str], rest: Expr | Claim | Statement, scope: Scope) -> bool:
    """Before the text, (a) may be one only where letters are symbols, and 2. where digits are."""
    own, text = "".join(filter(str.isalnum, label["label"])), label.string
    if label.start() or own in scope.names or text[label.end() :].lstrip()[:1] == "U":  # or ∪
        return True
    if isinstance(rest, Described):
        return False
    roots = [rest] if isinstance(rest, Expr) else sides(rest.steps + rest.premises)
    kinds = {symbol.isdigit() for symbol in symbols(*roots) if symbol.isalnum()}
    if not kinds and not variables(*roots):
        return "." in label["label"] or needs_alphabet(*roots)  # a. ∅ and (a) Σ*
    return own != own.lower() or all(c.isdigit() in kinds or c in scope.names for c in own)
