"""One reading of a text, through grammar/expression.lark: what each of its rules builds."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from regproof import limits
from regproof.syntax import operations
from regproof.syntax.claim import Claim, Fact, as_word, sides
from regproof.syntax.lalr import END, Parser, Stuck
from regproof.syntax.plain import plain_tree
from regproof.syntax.screening.lookalikes import lookalike
from regproof.syntax.source import Source, Token
from regproof.syntax.spellings import NOT_STRICT
from regproof.syntax.tokens import diagnose
from regproof.syntax.tokens.context import settle
from regproof.syntax.tokens.scanner import scan
from regproof.syntax.tree import (
    EMPTY,
    Call,
    Complement,
    Concat,
    Difference,
    Expr,
    Intersection,
    Star,
    Symbol,
    Union,
    concat,
    depth,
    symmetric_difference,
    union,
)

T = TypeVar("T")


class Refused(Exception):
    """An action's objection: message, position and hint."""


def _appended(items: list[T], item: T) -> list[T]:
    items.append(item)
    return items


def fact(left: Expr, sign: Token, right: Expr) -> Fact:
    if sign.value in "∈∉" and as_word(left) is None:
        hint = "write ⊆ between languages, and ε for the empty word"
        raise Refused(f"the left side of {sign.value} must be a single word", sign.start, hint)
    return Fact(left, sign.value, right)


def _finite_set(brace: Token, members: list[Expr], _: object) -> Expr:
    if EMPTY in members:
        hint = "write ∅ for the empty language, and {ε} for the one that holds the empty word"
        raise Refused("a language holds words, and ∅ is not a word", brace.start, hint)
    return union(members)


def _call(name: Token, _: object, operands: list[Expr], __: object) -> Expr:
    operation, scope = name.value
    if len(operands) != (wanted := len(operation.parameters)):
        message = f"{name.text} takes {wanted} operand{'s' * (wanted > 1)}, not {len(operands)}"
        hint = f"write {name.text}({', '.join(operation.parameters)}); {operations.known(scope)}"
        raise Refused(message, name.start, hint)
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
    "first_step": lambda left, sign, right: [fact(left, sign, right)],
    "next_step": lambda chain, sign, right: _appended(chain, fact(chain[-1].right, sign, right)),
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


def parsed(source: Source, start: str) -> Any:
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
    except Refused as refused:
        raise source.error(*refused.args) from None
    if len(tokens) > limits.NESTING:
        roots = sides(tree.steps + tree.premises) if is_claim else [tree]
        if max(map(depth, roots)) > limits.NESTING:
            raise limits.exceeded("levels of nesting", limits.NESTING)
    return tree
