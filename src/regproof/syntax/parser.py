"""Text to trees, in every reading that the text allows."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import combinations
from typing import Any, Generic, NamedTuple, TypeVar

from regproof import limits, upward
from regproof.errors import AmbiguityError, Error, ParseError
from regproof.syntax import diagnose, framing, operations, prose
from regproof.syntax.bare import LOOSE_LETTER
from regproof.syntax.braces import may_describe
from regproof.syntax.claim import Claim, Fact, Statement, as_word, sides
from regproof.syntax.context import settle
from regproof.syntax.defining import without_definitions
from regproof.syntax.lalr import END, Parser, Stuck
from regproof.syntax.lookalikes import lookalike
from regproof.syntax.parameters import require_index
from regproof.syntax.plain import plain_tree
from regproof.syntax.scanner import scan
from regproof.syntax.scope import Scope
from regproof.syntax.source import Source, Token
from regproof.syntax.spellings import NOT_STRICT, TYPST
from regproof.syntax.statements.words import is_statement
from regproof.syntax.tree import (
    EMPTY,
    Call,
    Complement,
    Concat,
    Described,
    Difference,
    Expr,
    Intersection,
    Star,
    Symbol,
    Union,
    concat,
    depth,
    symbols,
    symmetric_difference,
    union,
    variables,
)

T = TypeVar("T")
# Typst, a leading "Σ = {0, 1}," and a list with dots are known only to the reader of sentences.
_SENTENCE_ONLY = (
    rf"{TYPST}|\\[sS]et(?:of|builder)?\{{.*(?:\\mid|[|:]|\}}\{{)|^[\s$]*(?:Σ|\\Sigma)[\s$]*="
    r"|,\s*(?:…|\.\.\.|\\[lc]?dots)\s*\\?\}[\s$.\\)]*$"
)
_SIGNS_TRIED = 8


class Reading(NamedTuple, Generic[T]):
    tree: T
    source: Source


class _Refused(Exception):
    """An action's objection: message, position and hint."""


def _appended(items: list[T], item: T) -> list[T]:
    items.append(item)
    return items


def _fact(left: Expr, sign: Token, right: Expr) -> Fact:
    if sign.value in "∈∉" and as_word(left) is None:
        hint = "write ⊆ between languages, and ε for the empty word"
        raise _Refused(f"the left side of {sign.value} must be a single word", sign.start, hint)
    return Fact(left, sign.value, right)


def _finite_set(brace: Token, members: list[Expr], _: object) -> Expr:
    if EMPTY in members:
        hint = "write ∅ for the empty language, and {ε} for the one that holds the empty word"
        raise _Refused("a language holds words, and ∅ is not a word", brace.start, hint)
    return union(members)


def _call(name: Token, _: object, operands: list[Expr], __: object) -> Expr:
    operation, scope = name.value
    if len(operands) != (wanted := len(operation.parameters)):
        message = f"{name.text} takes {wanted} operand{'s' * (wanted > 1)}, not {len(operands)}"
        hint = f"write {name.text}({', '.join(operation.parameters)}); {operations.known(scope)}"
        raise _Refused(message, name.start, hint)
    return Call(tuple(operands), operation)


def _quotient(name: str, whole: list[Expr], part: list[Expr]) -> list[Expr]:
    return [operations.call(name, concat(whole), concat(part))]


def _claim(steps: list[list[Fact]], premises: list[list[Fact]]) -> Claim:
    return Claim(*(tuple(f for chain in chains for f in chain) for chains in (steps, premises)))


ACTIONS: dict[str, Callable[..., Any]] = {
    "one": lambda item: [item],
    "two": lambda first, _, second: [first, second],
    "next": _appended,
    "more": lambda items, _, item: _appended(items, item),
    "union": lambda parts: Union(tuple(parts)),
    "concatenation": lambda parts: Concat(tuple(parts)) if len(parts) > 1 else parts[0],
    "intersection": lambda left, _, right: Intersection(left, concat(right)),
    "difference": lambda left, _, right: Difference(left, concat(right)),
    "symmetric": lambda left, _, right: symmetric_difference(concat(left), concat(right)),
    "divided": lambda whole, _, end: _quotient("quotient", whole, end),
    "inverse_last": lambda whole, end, _: _quotient("quotient", whole, [end]),
    "inverse_first": lambda start, _, whole: _quotient("left_quotient", whole, [start]),
    "call": _call,
    "complement": lambda _, body: Complement(body),
    "postfix": lambda body, operator: operator(body),
    "group": lambda _, body, __: body,
    "finite_set": _finite_set,
    "first_step": lambda left, sign, right: [_fact(left, sign, right)],
    "next_step": lambda chain, sign, right: _appended(chain, _fact(chain[-1].right, sign, right)),
    "plain_claim": lambda steps: _claim(steps, []),
    "chain_claim": lambda chain: _claim([chain], []),
    "if_claim": lambda _, premises, __, steps: _claim(steps, premises),
    "implies_claim": lambda premises, _, steps: _claim(steps, premises),
    "strict_union": lambda *parts: Union((parts[1], parts[3])),
    "strict_concatenation": lambda *parts: Concat((parts[1], parts[3])),
    "strict_star": lambda *parts: Star(parts[1]),
}


@cache
def _parser(strict: bool) -> Parser:
    return Parser("strict" if strict else "expression", ACTIONS)


def terminals(tokens: list[Token]) -> list[tuple[str, Any]]:
    """The parser's input. Actions that may object get the token, for its position."""
    return [(t.kind, t if t.kind in ("RELATION", "OPEN_SET", "CALL") else t.value) for t in tokens]


def _parse(source: Source, start: str) -> Any:
    is_claim, strict = start == "claim", source.scope.strict
    if not is_claim and (plain := plain_tree(source.text, source.scope)):
        return plain
    if refusal := lookalike(source.text, source.scope):
        raise refusal
    tokens = settle(scan(source), source, is_claim)
    for token in tokens if strict else ():
        shorthand = token.text in NOT_STRICT or token.text[:1] == "["
        if shorthand and token.kind != "RELATION" and not isinstance(token.value, Symbol):
            raise diagnose.not_strict(source, token.start)
    try:
        tree = _parser(strict).parse(start, [*terminals(tokens), (END, None)])
    except Stuck as stuck:
        raise diagnose.unexpected(source, tokens, stuck.index, is_claim) from None
    except _Refused as refused:
        raise source.error(*refused.args) from None
    if len(tokens) > limits.NESTING:
        roots = sides(tree.steps + tree.premises) if is_claim else [tree]
        if max(map(depth, roots)) > limits.NESTING:
            raise limits.exceeded("levels of nesting", limits.NESTING)
    return tree


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise Error(f"expected text, not {type(text).__name__}")
    if len(text) > limits.CHARACTERS:
        raise limits.exceeded("characters in a claim or expression", limits.CHARACTERS)
    return unicodedata.normalize("NFC", text)


def _readings(text: str, scope: Scope, start: str) -> list[Reading[Any]]:
    if scope.syntax == "python":
        from regproof.syntax.programmer import pattern_readings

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
    found = [Reading(_parse(first, start), first)]
    for count in range(1, len(first.met) + 1):
        for second in combinations(first.met, count):
            source = Source(first.text, scope, frozenset(second), dict(first.met))
            try:
                found.append(Reading(_parse(source, start), source))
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
                        Claim((_fact(a.tree, token, b.tree),)),
                        a.source if a.source.second else b.source,
                    )
                    for a in left
                    for b in right
                ]
            )
        except _Refused:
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
    return _after_a_label(_checked(text), scope, _language_readings)


def _after_a_label(
    text: str, scope: Scope, read: Callable[[str, Scope], list[Reading[Any]]]
) -> list[Reading[Any]]:
    """The readings of what follows an exercise's label, and those in which the label is none."""
    label = framing.label(text)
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
    return _after_a_label(_checked(text), scope, _claim_readings)


def _claim_readings(text: str, scope: Scope) -> list[Reading[Claim | Statement]]:
    if scope.syntax == "python":
        return _readings(text, scope, "claim")
    text, scope = without_definitions(text, scope, one_reading, True)
    if is_statement(text, scope):
        from regproof.syntax.statements.reading import readings  # it needs Lark

        return [Reading(*found) for found in readings(text, scope, _stretch)]
    return _readings(text, scope, "claim")
