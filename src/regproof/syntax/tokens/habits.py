"""What pasting leaves behind, and habits from other notations that ours would read silently."""

import re

from regproof.syntax.scope import subscripted
from regproof.syntax.source import Source, Token
from regproof.syntax.tokens import programmers
from regproof.syntax.tree import Symbol, Variable

_FILE_NAME = r"(?i)\w\.(jff|json|txt|csv|tsv|claims)\b"


def refuse_file_name(source: Source) -> None:
    """m.jff would be the word mjff."""
    if "." not in source.scope.symbols and (found := re.search(_FILE_NAME, source.text)):
        hint = 'a claim file reads one by let M = load "…", and Python by regproof.load'
        raise source.error("this looks like a file's name", found.start() + 1, hint)


def tidied(tokens: list[Token], source: Source, is_claim: bool) -> list[Token]:
    if is_claim and len(tokens) > 3 and tokens[-1].text == "." and tokens[-1].kind == "DOT":
        tokens = tokens[:-1]  # the end of a sentence
    programmers.refuse_patterns(tokens, source)
    tokens = programmers.with_counts(tokens, source)
    tokens = _without_latex_spacing(tokens, source)
    return _with_subscripts(tokens, source) if is_claim else tokens


def _touch(first: Token, second: Token) -> bool:
    return first.start + len(first.text) == second.start


def _is_digit(token: Token) -> bool:
    return isinstance(token.value, Symbol) and token.text.isascii() and token.text.isdigit()


def _without_latex_spacing(tokens: list[Token], source: Source) -> list[Token]:
    """Alignment marks, an empty group before a star, and perhaps ties."""
    is_latex = any(token.kind == "STAR" and token.text[0] == "^" for token in tokens)
    kept: list[Token] = []
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        beside = {neighbour.kind for neighbour in (before, after) if neighbour}
        if token.text == "&" and token.kind == "CAP" and beside & {"RELATION", "subset"}:
            continue
        joined = before and after and _touch(before, token) and _touch(token, after)
        joined = joined and before and before.kind in ("ATOM", "CLOSE", "STAR", "POSTFIX")
        if (
            joined
            and after
            and token.text == "{}"
            and after.kind == "STAR"
            and after.text[0] == "^"
        ):
            continue
        tie = joined and is_latex and token.text == "~" and token.kind == "NOT"
        if not (tie and source.takes_second("tie", token.start)):
            kept.append(token)
    return kept


def _with_subscripts(tokens: list[Token], source: Source) -> list[Token]:
    """A PDF turns L₁ into L1. That is in doubt where digits and capitals occur only so."""
    capitals = [at for at, token in enumerate(tokens) if isinstance(token.value, Variable)]
    capitals = [at for at in capitals if tokens[at].kind != "letter U"]
    digits = [at for at, token in enumerate(tokens) if _is_digit(token)]
    if source.scope.alphabet or not digits or digits != [at + 1 for at in capitals]:
        return tokens
    pairs = [(tokens[at], tokens[at + 1]) for at in capitals]
    if not all(len(a.text) == 1 and _touch(a, b) and b.text != "0" for a, b in pairs):
        return tokens
    if not source.takes_second("subscript", pairs[0][1].start):
        return tokens
    for capital, digit in pairs:
        capital.kind, capital.value = "ATOM", Variable(subscripted(capital.text, digit.text))
    return [token for token in tokens if not _is_digit(token)]
