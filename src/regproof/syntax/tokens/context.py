"""Settle the tokens whose meaning depends on their neighbours: + U ∈ L ⊂ () {} and English."""

from regproof import limits
from regproof.errors import ParseError
from regproof.syntax.source import Source, Token
from regproof.syntax.tokens import diagnose, habits, programmers
from regproof.syntax.tokens.scanner import scan
from regproof.syntax.tree import EMPTY, EPSILON, Plus, Symbol, Variable

_ENDS_OPERAND = frozenset(["ATOM", "CLOSE", "CLOSE_SET", "STAR", "POSTFIX", "INVERSE"])
_STARTS_OPERAND = frozenset(
    ["ATOM", "CALL", "OPEN", "OPEN_SET", "NOT", "element", "letter U", "letter L", "prose"]
)
_SEPARATES_EXPRESSIONS = frozenset(["RELATION", "IF", "THEN", "IMPLIES", "AND"])
_KEYWORDS = {
    "then": ("THEN", None),
    "and": ("AND", None),
    "implies": ("IMPLIES", None),
    "in": ("RELATION", "∈"),
    "not in": ("RELATION", "∉"),
}
_EMPTY_PAIRS = {("OPEN", "CLOSE"): EPSILON, ("OPEN_SET", "CLOSE_SET"): EMPTY}


def settle(tokens: list[Token], source: Source, is_claim: bool) -> list[Token]:
    tokens = habits.tidied(_empty_pairs(tokens, source), source, is_claim)
    limits.check_overtime()
    tokens = _letter_l(_keywords(tokens, source, is_claim), source)
    tokens = _infixes(tokens, source, is_claim)
    limits.check_overtime()
    _pluses(tokens, source)
    return tokens


def _kind(tokens: list[Token], index: int) -> str:
    return tokens[index].kind if 0 <= index < len(tokens) else "end"


def _empty_pairs(tokens: list[Token], source: Source) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        if kept and (value := _EMPTY_PAIRS.get((kept[-1].kind, token.kind))):
            if value is EPSILON and (kept[-1].text, token.text) != ("(", ")"):
                raise source.error("these brackets hold nothing", kept[-1].start, "write ε or ∅")
            kept[-1] = Token("ATOM", value, kept[-1].start, "()" if value is EPSILON else "{}")
        else:
            kept.append(token)
    return kept


def _keywords(tokens: list[Token], source: Source, is_claim: bool) -> list[Token]:
    """An English word is a keyword between two operands; elsewhere it is its letters."""
    conditional = any(t.kind == "IMPLIES" or t.value in ("then", "implies") for t in tokens)
    kept: list[Token] = []
    for index, token in enumerate(tokens):
        if token.kind != "prose":
            kept.append(token)
            continue
        joins = is_claim and conditional and token.value in ("then", "and")
        if joins and _kind(kept, len(kept) - 1) == "COMMA":
            kept.pop()
        between = _kind(tokens, index + 1) in _STARTS_OPERAND and (
            _kind(kept, len(kept) - 1)
            in _ENDS_OPERAND | {"plus", "element", "letter U", "letter L"}
        )
        spelled = set(token.text.replace(" ", "")) <= source.scope.symbols
        if token.value == "if" and index == 0 and is_claim and conditional:
            kept.append(Token("IF", None, token.start, token.text))
        elif between and is_claim and token.value in _KEYWORDS and (conditional or not spelled):
            kept.append(Token(*_KEYWORDS[token.value], token.start, token.text))
        elif not spelled and (
            between or (token.value == "if" and _kind(tokens, index + 1) in _STARTS_OPERAND)
        ):
            raise diagnose.prose(source, token.text, token.start)
        else:
            kept += _letters(token, source)
    return kept


def _letters(token: Token, source: Source) -> list[Token]:
    found = []
    for at, letter in enumerate(token.text, token.start):
        try:
            found += [
                Token(t.kind, t.value, at, t.text) for t in scan(Source(letter, source.scope))
            ]
        except ParseError as error:
            raise source.error(error.message, at, error.hint) from None
    return found


def _letter_l(tokens: list[Token], source: Source) -> list[Token]:
    """L(R) and L[R] are R, unless L also stands alone, as in L(M ∪ N) = LM ∪ LN."""
    places = [index for index, token in enumerate(tokens) if token.kind == "letter L"]
    applied = {
        at for at in places if at + 1 < len(tokens) and tokens[at + 1].text[:1] in ("(", "[")
    }
    if applied and "L" in source.scope.definitions:
        is_wrapper = source.takes_second("language", tokens[min(applied)].start)
    else:
        is_wrapper = len(applied) == len(places)
    for index in places:
        tokens[index].kind = "ATOM"
    return [t for index, t in enumerate(tokens) if not (is_wrapper and index in applied)]


def _infixes(tokens: list[Token], source: Source, is_claim: bool) -> list[Token]:
    conditional = any(token.kind in ("IF", "IMPLIES") for token in tokens)
    kept: list[Token] = []
    depth = 0
    for index, token in enumerate(tokens):
        before, after = _kind(kept, len(kept) - 1), _kind(tokens, index + 1)
        between = before in _ENDS_OPERAND and after in _STARTS_OPERAND
        if token.kind in ("OPEN", "OPEN_SET"):
            depth += 1
        elif token.kind in ("CLOSE", "CLOSE_SET"):
            depth -= 1
        elif token.kind == "letter U":
            # In 0+ U 1 the + is an operand's end too.
            is_union = between or (before == "plus" and after in _STARTS_OPERAND)
            token.kind = "CUP" if is_union else "ATOM"
        elif token.kind == "element":
            is_relation = between and is_claim and depth == 0
            token.kind, token.value = ("RELATION", "∈") if is_relation else ("ATOM", EPSILON)
        elif token.kind == "subset":
            token.kind = "RELATION"
            token.value = token.value[source.takes_second("subset", token.start)]
        elif token.kind == "backslash":
            if not between or source.takes_second("backslash", token.start):
                continue
            token.kind = "MINUS"
        elif token.kind == "COMMA" and conditional and depth == 0:
            token.kind = "AND"
        kept.append(token)
    _refuse_u_twice(kept, source)
    return kept


def _refuse_u_twice(tokens: list[Token], source: Source) -> None:
    uses = {t.kind: t for t in tokens if t.text == "U" and isinstance(t.value, Variable)}
    if len(uses) > 1:
        hint = "write ∪ for union, and pass --vars U to make every U a variable"
        raise source.error(
            "U reads as union here, elsewhere as a variable", uses["CUP"].start, hint
        )


def _pluses(tokens: list[Token], source: Source) -> None:
    """A + between operands is in doubt where there is another sign for union, as in 0 ∪ 1+0, and
    where the writer seems to be a programmer, as in a+b+ and [a-z]+0.
    """
    expressions: list[list[int]] = [[]]
    for index, token in enumerate(tokens):
        if token.kind in _SEPARATES_EXPRESSIONS:
            expressions.append([])
        else:
            expressions[-1].append(index)
    for places in expressions:
        signs = [index for index in places if tokens[index].kind == "plus"]
        if not signs:
            continue
        last = {index for index in signs if _kind(tokens, index + 1) not in _STARTS_OPERAND}
        writes_union = any(tokens[index].kind == "CUP" for index in places)
        programs = not any(_kind(tokens, index + 1) == "plus" for index in signs) and (
            bool(last) or any(_is_programmers(tokens[index]) for index in places)
        )
        sums = _sums_of_symbols(tokens, signs) if programs else set()
        for index in signs:
            token = tokens[index]
            if index in last:
                repeats = True
            elif source.scope.plus:
                repeats = source.scope.plus == "repeat"
            else:
                doubtful = writes_union or (programs and index not in sums)
                repeats = doubtful and source.takes_second("plus", token.start)
            token.kind, token.value = ("POSTFIX", Plus) if repeats else ("CUP", None)


def _is_programmers(token: Token) -> bool:
    return programmers.is_class(token) or (token.kind == "POSTFIX" and token.text[:1] in ("?", "{"))


def _sums_of_symbols(tokens: list[Token], signs: list[int]) -> set[int]:
    """The signs in (0+1) and (a+b+c), which is how the textbooks with + write an alphabet."""
    found: set[int] = set()
    for first in signs:
        if _kind(tokens, first - 2) == "OPEN":
            at = first
            while _kind(tokens, at) == "plus" and _is_symbol(tokens, at - 1):
                at += 2
            if _kind(tokens, at) == "CLOSE" and _is_symbol(tokens, at - 1):
                found.update(range(first, at, 2))
    return found


def _is_symbol(tokens: list[Token], index: int) -> bool:
    value = tokens[index].value
    return isinstance(value, Symbol | Variable) or value is EPSILON
