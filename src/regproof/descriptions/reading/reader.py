"""Text to a description.

`markup` makes the text plain, `english` finds what it can mean, `finishing` makes a description of
each meaning, and `choosing` requires that they are all one language.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice, product
from typing import Any

from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import contains
from regproof.descriptions.hidden import has_hidden
from regproof.descriptions.logic import Description
from regproof.descriptions.printing import description_text, letters_text
from regproof.descriptions.reading import finishing
from regproof.descriptions.reading.english.meaning.context import CONVENTIONS, Context
from regproof.descriptions.reading.english.parser import meanings
from regproof.descriptions.reading.english.parsing.spelling import known_words
from regproof.descriptions.reading.formulas.outline import NO_TEMPLATE, Node, outline
from regproof.descriptions.reading.markup.cleaning import plainly
from regproof.descriptions.reading.markup.ellipses import continued
from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.alphabet import assume_alphabet, sorted_alphabet
from regproof.syntax.scope import Scope
from regproof.syntax.tree import (
    Alphabet,
    Call,
    Described,
    Operation,
    Plus,
    Star,
    Symbol,
    Union,
    Variable,
    has_call,
    variables,
)

_EXAMPLES, _EXAMPLE_WORDS = 4, 130  # shown on each side, and tried
_WORDED = r"\b(?!(?:and|mod|not|for|some|then|where|is|even|odd|prime)\b)[a-z]*[f-t][a-z]+\s"
_STATES_ALPHABET = r"(?i)\b(?:over|alphabet|unary|binary|ternary|bit)\b|Σ\s*="
_BAR = r"[|:]|\b(?:such that|s\.t\.)"
_ANY_BAR = rf"{_BAR}|[,;]|(?<= )/(?= )|\b(?:where|with|(?=for\b))"  # as in a^n b^m, where m is even


def read_description(typed: str, start: int, end: int, scope: Scope) -> Described | Call:
    """typed[start:end] is what stands between the braces."""
    with plainly(typed, start, end, scope) as found:
        return _set_or_sentence(found.text, 0, scope, _BAR)


def read_sentence(typed: str, start: int, end: int, scope: Scope) -> Described | Call:
    with plainly(typed, start, end, scope) as found:
        text = found.text
        if rule := continued(text):
            read = _set_or_sentence(rule, 0, scope, _BAR)
            assert isinstance(read, Described)
            return Described(
                read.description,
                frozenset(t.symbols_in(read.description)),
                (CONVENTIONS["dots"],),
                True,
            )
        if re.fullmatch(r"\s*(?:\w+\s*=)?\s*\{[\w\s,]*…\s*\}[\s.]*", text):
            hint = "describe it in words, or as in {0^n 1 | n ≥ 0}"
            raise ParseError("it is not clear how this list goes on", text, text.index("…"), hint)
        braced = re.fullmatch(r"\s*\{((?:[^{}]|\{[^{}]*\})*)\}[\s.,]*", text)
        if braced and (_has_prose(braced[1]) or "|" in braced[1]):
            return _set_or_sentence(text[: braced.end(1)], braced.start(1), scope, _ANY_BAR)
        return _set_or_sentence(text, 0, scope, _ANY_BAR)


def _has_prose(text: str) -> bool:
    words = re.findall(r"(?<![\w^])[A-Za-z]{3,}(?![\w^(])", re.sub(r"\^[({].*?[)}]", "", text))
    return any(word.lower() in known_words() for word in words)


def _set_or_sentence(text: str, start: int, scope: Scope, bars: str) -> Described | Call:
    """A template, a bar and a statement; or, if there is no template, a sentence."""
    depth, bar = 0, None
    for sign in re.compile(rf"""'.'|"[^"]*"|[(\[{{]|[)\]}}]|({bars})""").finditer(text, start):
        depth += (sign[0] in tuple("([{")) - (sign[0] in tuple(")]}"))
        if bar is None and sign[1] is not None and not depth:
            bar = sign
    head = re.sub(r"\bin\b", " ∈", text[start : bar.start()]) if bar else ""
    is_template = (
        bar and (bars == _BAR or (start and re.match(f"{_BAR}|/", bar[0])))
    ) or re.fullmatch(r"[^A-Z{}=<>≤≥≠∈]*(?:\^.*|[s-z]{2}[^=]*)", head)
    if bar is None or _has_prose(head) or not is_template:
        return _read("sentence", text, start, scope, NO_TEMPLATE, finishing.of_sentence)
    text = text[:start] + head + text[bar.start() :]
    if "=" in head and "∈" not in head and not scope.alphabet:  # in {x=y+z | …} they are symbols
        signs = re.findall("[-+=]", re.sub(r"\^[({].*?[)}]", "", head))
        scope = replace(scope, known=tuple(sorted({*scope.known, *signs})))
    template = outline(text, start, bar.start(), scope, True)

    def finish(context: Context, said: Any) -> Description:
        return finishing.of_set(context, template, said.statement)

    return _read("statement", text, bar.end(), scope, template, finish)


def _read(
    rule: str,
    text: str,
    start: int,
    scope: Scope,
    template: Node,
    finish: Callable[[Context, Any], Description],
) -> Described | Call:
    found = meanings(rule, text, (start, len(text)), scope, template, finish)
    checks = [meaning.value for meaning in found if meaning.is_check]
    found = [meaning for meaning in found if not meaning.is_check]
    readings: list[Description] = list(dict.fromkeys(meaning.value for meaning in found))
    if (readings[1:] or checks) and any(map(_is_operation, readings)):
        first, second = map(description_text, [*readings, *checks][:2])
        message = f"this is ambiguous: {first}, or {second}?"
        raise AmbiguityError(message, text, start, "add brackets, or say it in signs")
    if readings[1:] or checks:
        from regproof.descriptions.reading.choosing import require_one  # it needs the compiler

        require_one(readings, checks, scope.alphabet, text, len(text) - len(text[start:].lstrip()))
    chosen = min(found, key=lambda meaning: sum(1 for _ in t.walk(meaning.value)))
    description, symbols = chosen.value, frozenset(t.symbols_in(chosen.value))
    notes = [note for name, note in CONVENTIONS.items() if name in chosen.conventions]
    notes += chosen.notes
    if _is_operation(description):
        names = tuple(variables(*t.languages_in(description)))
        operation = Operation("", names, description, symbols, tuple(notes))
        return Call(tuple(map(Variable, names)), operation)
    stated = bool(re.search(_STATES_ALPHABET, text)) and _ranges_over(description, symbols)
    if rule == "sentence" or re.search(_WORDED, text[start:]):
        own = sorted_alphabet(symbols) if stated else assume_alphabet(symbols)
        notes.insert(0, _examples(description, scope.alphabet or own))
    return Described(description, symbols, tuple(filter(None, notes)), rule == "sentence", stated)


def _ranges_over(description: Description, symbols: frozenset[str]) -> bool:
    """Does it say that its words are made of just these symbols?"""
    for fact in t.conjuncts(description.condition):
        match fact:
            case t.Member(description.template, Star(body) | Plus(body)):
                choices = body.parts if isinstance(body, Union) else [body]
                if set(choices) == set(map(Symbol, symbols)):
                    return True
    return False


def _is_operation(description: Description) -> bool:
    """Does it speak of unknown languages, or of words that are no part of the word itself?"""
    languages = t.languages_in(description)
    return bool(variables(*languages)) or has_call(*languages) or has_hidden(description)


def _examples(description: Description, alphabet: Alphabet) -> str:
    """The first few words in and out, by which a person can see a misreading."""
    found: dict[bool | None, list[str]] = {True: [], False: [], None: []}
    words = (word for n in range(_EXAMPLE_WORDS) for word in product(alphabet, repeat=n))
    for word in islice(words, _EXAMPLE_WORDS):
        if found[None] or len(word) > 12 or min(len(found[True]), len(found[False])) >= _EXAMPLES:
            break
        found[contains(description, word)].append(letters_text(word))
    sides = ("has", found[True]), ("does not have", found[False])
    parts = [f"{verb} {', '.join(own[:_EXAMPLES])}" for verb, own in sides if own]
    return f"As read, it {'; it '.join(parts)}." if parts else ""
