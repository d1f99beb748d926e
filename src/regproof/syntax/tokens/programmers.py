"""Habits from programmers' patterns that the textbook's notation would read in another way."""

import re
from functools import partial
from itertools import pairwise

from regproof.syntax.source import Source, Token
from regproof.syntax.tree import Expr, Option, Power, Star, Symbol, concat

OPTION = "or pass --syntax python for a programmer's pattern"
_NUMBER = "(0|[1-9][0-9]{0,3})"
_COUNT = rf"(?<=[^\s*+?^⁺∗}}\\])\{{{_NUMBER}(?:(,){_NUMBER}?)?\}}"


def is_class(token: Token) -> bool:
    """[a-z] or [01]"""
    return token.kind == "ATOM" and token.text[0] == "["


def refuse_patterns(tokens: list[Token], source: Source) -> None:
    depth = 0
    for before, token, after in zip(tokens, tokens[1:], [*tokens[2:], None], strict=False):
        depth += (before.text == "[") - (before.text == "]")
        if token.text == "?" and token.kind == "POSTFIX" and before.kind == "plus":
            hint = f"write * for (…⁺)?, {OPTION}"
            raise source.error("this is ambiguous: +? is optional, or lazy", token.start, hint)
        if not after:
            break
        if token.text == "." and token.kind == "DOT" and (is_class(before) or is_class(after)):
            hint = f"write Σ for any symbol, '.' for a point and ∘ for concatenation, {OPTION}"
            raise source.error("beside […], this dot is ambiguous", token.start, hint)
        if token.text == "-" and token.kind == "MINUS" and _is_range(source.text, token, depth):
            hint = "write a range as [a-z], with other symbols beside it: [a-z] ∪ '.'; "
            hint += f"for a difference write −; {OPTION}"
            raise source.error("this looks like a range", token.start, hint)


def _is_range(text: str, hyphen: Token, depth: int) -> bool:
    around = text[max(hyphen.start - 2, 0) : hyphen.start + 3]
    found = re.search(r"([0-9])-[0-9]|([a-z])-[a-z]", around)
    if not found or ord(found[0][2]) - ord(found[0][0]) < 2:
        return False
    return depth > 0 or found[0] in ("a-z", "0-9") or not re.search(r"\w\w|\w[*^]", around)


def with_counts(tokens: list[Token], source: Source) -> list[Token]:
    """a{2} and a{2,3} are counts to a programmer, and sets to the textbook."""
    if "{" not in source.text or source.scope.strict:
        return tokens
    after_operand = {
        token.start
        for before, token in pairwise(tokens)
        if token.kind == "OPEN_SET" and before.kind in ("ATOM", "CLOSE")
    }
    counts = {
        found.start(): found
        for found in re.finditer(_COUNT, source.text)
        if found.start() in after_operand and int(found[1]) <= int(found[3] or found[1])
    }
    inside = {at for count in counts.values() for at in range(*count.span())}
    seen = {t.text for t in tokens if t.start not in inside and isinstance(t.value, Symbol)}
    if any(symbol.isdigit() for symbol in seen | source.scope.symbols) or not seen:
        seen |= {"0", "1"}
    # Whoever writes {0,1}*{0} uses braces for sets.
    writes_sets = any(t.kind == "OPEN_SET" and t.start not in counts for t in tokens)
    doubtful = [at for at, count in counts.items() if not _is_set(count, seen, writes_sets)]
    if not doubtful or source.takes_second("count", doubtful[0]):
        return tokens
    kept = []
    for token in tokens:
        if count := counts.get(token.start):
            most = int(count[3]) if count[3] else None if count[2] else int(count[1])
            repeat = partial(repeated, least=int(count[1]), most=most)
            kept.append(Token("POSTFIX", repeat, token.start, count[0]))
        elif token.start not in inside:
            kept.append(token)
    return kept


def _is_set(count: re.Match[str], seen: set[str], writes_sets: bool) -> bool:
    before = count.string[count.start() - 1]
    if count[0].endswith(",}") or not seen.issuperset(count[1] + (count[3] or "")):
        return False
    if writes_sets:
        return True
    if before == "]" or (before == ")" and "|" in count.string):
        return False
    return bool(count[2]) or not re.fullmatch("10+|.*[2-9].*", count[1])


def repeated(body: Expr, least: int, most: int | None) -> Expr:
    if (least, most) == (0, 1):
        return Option(body)
    if most == least:
        return Power(body, least)
    more = Star(body) if most is None else Power(Option(body), most - least)
    return concat([Power(body, least), more]) if least else more
