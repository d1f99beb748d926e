"""Text to trees, in every reading that the text allows."""

import re
import unicodedata
from contextlib import suppress
from itertools import combinations
from typing import Any

from regproof import limits, upward
from regproof.errors import AmbiguityError, Error, ParseError
from regproof.syntax.claim import Claim, Statement
from regproof.syntax.defining import without_definitions
from regproof.syntax.grammar import Refused, fact, parsed
from regproof.syntax.parameters import require_index
from regproof.syntax.plain import plain_tree
from regproof.syntax.scope import Scope
from regproof.syntax.screening import framing, prose
from regproof.syntax.screening.bare import LOOSE_LETTER
from regproof.syntax.screening.braces import may_describe
from regproof.syntax.screening.margins import within_margins
from regproof.syntax.source import Reading, Source, Token
from regproof.syntax.spellings import TYPST
from regproof.syntax.statements.words import is_statement
from regproof.syntax.tokens import diagnose
from regproof.syntax.tree import (
    Expr,
    variables,
)

# Typst, a leading "Σ = {0, 1}," and a list with dots are known only to the reader of sentences.
_SENTENCE_ONLY = (
    rf"{TYPST}|\\[sS]et(?:of|builder)?\{{.*(?:\\mid|[|:]|\}}\{{)|^[\s$]*(?:Σ|\\Sigma)[\s$]*="
    r"|,\s*(?:…|\.\.\.|\\[lc]?dots)\s*\\?\}[\s$.\\)]*$"
)
_SIGNS_TRIED = 8


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise Error(f"expected text, not {type(text).__name__}")
    if len(text) > limits.CHARACTERS:
        raise limits.exceeded("characters in a claim or expression", limits.CHARACTERS)
    return unicodedata.normalize("NFC", text)


def _readings(text: str, scope: Scope, start: str) -> list[Reading[Any]]:
    if scope.syntax == "python":
        from regproof.syntax.python.patterns import pattern_readings

        return [Reading(*found) for found in pattern_readings(text, scope, start == "claim")]
    first = Source(text, scope)
    for begin, end in prose.passages(text, scope, start == "claim"):
        limits.check_overtime()
        if word := prose.english_word(text[begin:end], scope):
            refusal = diagnose.prose(first, word[0], begin + word.start())
            words = re.findall("[A-Za-z]{2,}", text)
            if scope.strict or (
                start == "claim" and set(words) <= {"or", "and"}
            ):  # "0 or 1" is a slip for ∪
                raise refusal
            if start == "claim":
                return _worded_claim(first, refusal)
            try:
                return [Reading(upward.reader.read_sentence(text, 0, len(text), scope), first)]
            except ParseError as error:
                raise error if len(set(words)) > 1 else refusal from None
    if start != "claim" and not scope.strict and re.search(_SENTENCE_ONLY, text):
        return [Reading(upward.reader.read_sentence(text, 0, len(text), scope), first)]
    found = [Reading(parsed(first, start), first)]
    for count in range(1, len(first.met) + 1):
        for second in combinations(first.met, count):
            source = Source(first.text, scope, frozenset(second), dict(first.met))
            try:
                found.append(Reading(parsed(source, start), source))
            except ParseError:
                continue  # not a reading after all
    return found


def _worded_claim(source: Source, refusal: ParseError) -> list[Reading[Claim]]:
    """One relation with a sentence on a side. The sentence may hold signs too, so try each."""
    text, found, errors = source.text, [], []
    for sign, relation in prose.relations(text, source.scope)[:_SIGNS_TRIED]:
        sides_ = text[: sign.start()], " " * sign.end() + text[sign.end() :]
        try:
            left, right = (_readings(side, source.scope, "expression") for side in sides_)
            token = Token("RELATION", relation, sign.start(), sign[0])
            found.append(
                [
                    Reading(
                        Claim((fact(a.tree, token, b.tree),)),
                        a.source if a.source.second else b.source,
                    )
                    for a in left
                    for b in right
                ]
            )
        except Refused:
            continue
        except ParseError as error:
            error.text = text
            errors.append(error)
    if len(found) == 1:
        return found[0]
    if len(errors) == 1 and not found and len(re.findall("[A-Za-z]{2,}", text)) > 1:
        raise errors[0]
    refusal.hint = (
        f"in a claim, put a sentence in braces: {{strings that end in 0}}; or {refusal.hint}"
    )
    raise refusal


def expression_readings(text: str, scope: Scope) -> list[Reading[Expr]]:
    """One reading, or several where the text is ambiguous; the likeliest comes first."""
    return _readings(_checked(text), scope, "expression")


def language_readings(text: str, scope: Scope) -> list[Reading[Expr]]:
    """Likewise for a language that stands by itself, as a sheet prints it: `Let L = {…}.`"""
    return within_margins(_checked(text), scope, _language_readings)


def _language_readings(text: str, scope: Scope) -> list[Reading[Expr]]:
    if not LOOSE_LETTER.search(text) and (tree := plain_tree(text, scope)):
        return [Reading(tree, Source(text, scope))]
    if scope.strict or scope.syntax == "python":
        return _readings(text, scope, "expression")
    text, scope = without_definitions(text, scope, one_reading, False)
    body = framing.unnamed(text, scope)
    if body != text:
        require_index(text, body, scope)
    framed = framing.without_full_stop(body, scope)
    if "^" in framed and not prose.looks_like_prose(
        re.split("[,;]|where|with|for", framed)[0], scope
    ):
        framed = framing.with_bar(framed, scope)
    try:
        found = _readings(framed, scope, "expression")
    except ParseError as error:
        if not isinstance(error, AmbiguityError) and (whole := _as_sentence(text, scope)):
            return whole
        if len(error.text) == len(text):
            error.text = text
        raise
    if body != text and variables(found[0].tree):
        return _readings(text, scope, "expression")  # R = S is a claim, and is refused as one
    return found


def _as_sentence(text: str, scope: Scope) -> list[Reading[Expr]] | None:
    """The reader of sentences knows more markup, and more of what may stand round a set."""
    if "{" in text and may_describe(text):
        with suppress(ParseError):
            return [
                Reading(upward.reader.read_sentence(text, 0, len(text), scope), Source(text, scope))
            ]
    return None


def _stretch(text: str, start: int, end: int, scope: Scope, rule: str) -> list[Reading[Any]]:
    try:
        found = _readings(" " * start + text[start:end], scope, rule)
    except ParseError as error:
        error.text = text
        raise
    for _, source in found:
        source.text = text
    return found


def one_reading(text: str, start: int, end: int, scope: Scope) -> Expr:
    """text[start:end] as the body of a definition, which must not be in doubt."""
    first, *others = _stretch(text, start, end, scope, "expression")
    for other in others:
        if other.tree != first.tree:
            raise other.source.ambiguity(str(first.tree), str(other.tree))
    return first.tree  # type: ignore[no-any-return]


def claim_readings(text: str, scope: Scope) -> list[Reading[Claim | Statement]]:
    return within_margins(_checked(text), scope, _claim_readings)


def _claim_readings(text: str, scope: Scope) -> list[Reading[Claim | Statement]]:
    if scope.syntax == "python":
        return _readings(text, scope, "claim")
    text, scope = without_definitions(text, scope, one_reading, True)
    if is_statement(text, scope):
        from regproof.syntax.statements.reading import readings  # it needs Lark

        return [Reading(*found) for found in readings(text, scope, _stretch)]
    return _readings(text, scope, "claim")
