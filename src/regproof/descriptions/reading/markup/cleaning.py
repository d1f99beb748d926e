"""The steps from what was typed to plain text."""

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import accumulate

from regproof import limits
from regproof.descriptions.reading.formulas.outline import NESTING
from regproof.descriptions.reading.markup.ellipses import indexed
from regproof.descriptions.reading.markup.habits import HABITS
from regproof.descriptions.reading.markup.tex import GAP, with_signs, without_commands
from regproof.descriptions.reading.markup.text import Plain
from regproof.descriptions.reading.markup.typst import without_names, without_quotes
from regproof.errors import ParseError
from regproof.syntax.scope import Scope
from regproof.syntax.spellings import INVISIBLE, TYPST, plain_letter

_RELATION = "[=≠<≤>≥∈∉]"
CHARACTERS = 2_000  # in a description


@contextmanager
def plainly(typed: str, start: int, end: int, scope: Scope) -> Iterator[Plain]:
    """Errors inside are about the plain text, and come out about the typed one."""
    if end - start > CHARACTERS:
        raise limits.exceeded("characters in a description", CHARACTERS)
    found = _plain(typed, start, end, scope)
    steps = ((c == "(") - (c == ")") for c in re.sub("'.'", "", found.text))
    if (
        max(accumulate(steps), default=0) > NESTING
        or len(re.findall(r"\b(?:not|if)\b|¬", found.text)) > NESTING
    ):
        raise limits.exceeded("levels of nesting in a description", NESTING)
    try:
        yield found
    except ParseError as error:
        raise found.placed(error) from None
    except RecursionError:
        raise limits.exceeded("levels of nesting in a description", NESTING) from None


def _plain(typed: str, start: int, end: int, scope: Scope) -> Plain:
    source = typed[start:end]
    text = "".join(" " if c in INVISIBLE or c.isspace() else plain_letter(c) for c in source)
    found = _without_styles(Plain(text, tuple(range(start, end + 1)), typed), scope)
    found = _with_spaces(
        with_signs(without_commands(found), scope), bool(re.search(r"[\\$]", source))
    )
    if re.search(TYPST, source):
        found = without_names(found)
    found = without_quotes(_in_context(found, scope))
    for _, pattern, new in HABITS:
        found = found.sub(pattern, new)
    return indexed(found)


def _without_styles(found: Plain, scope: Scope) -> Plain:
    """HTML, Markdown, and the signs that open and close mathematics."""
    found = found.sub(r"<sup>(.*?)</sup>", r"^{\1}").sub(r"<sub>(.*?)</sub>", r"_{\1}")
    found = found.sub(
        r"</?(?:em|strong|code|tt|var|span|p|br)\b[^<>]*>|</[ib]>|<[ib]>(?=.*</[ib]>)", ""
    )
    found = found.sub(r"&(?:\w{2,8}|#\d+);", lambda m: html.unescape(m[0]))
    # A Kleene star follows its operand, so a star after a space opens italics.
    found = found.sub(
        r"(?<![^\s(])(\*\*|\*|__|_)(\w(?:[\w ',]*\w)?|i\.e\.|e\.g\.)\1(?=s\b|[\s.,;:)']|$)", r"\2"
    )
    found = found.sub(r"(?<=[{|(])\*([a-z]+)\*|(?<=\d)\*([i-n])\*(?= )", lambda m: m[1] or m[2])
    found = found.sub(r"``([^`']+)''", r'"\1"').sub(r"`([^`']+)'(?!s\b)", r'"\1"')
    found = found.sub(r"`([^`]+)`", lambda m: m[1] if m[1].isalnum() or m[1][1:] else f"'{m[1]}'")
    found = found.sub(r"\\\\(?=[{}(),])", r"\\").sub(r"\\[()\[\]]", "")
    dollars = len(re.findall(r"(?<![\\'])\$|\$(?!')(?<='\$)", found.text))
    # A copy may have lost one. Where the alphabet has no $, none of them is a symbol.
    if (dollars % 2 == 0 or (scope.alphabet and dollars > 2)) and (
        "$" not in scope.symbols or "\\$" in found.text
    ):
        found = found.sub(r"'\$'|\\\$|\$", lambda m: m[0] * (len(m[0]) > 1))
    return found.sub(r"\\\$", "$")


def _with_spaces(found: Plain, is_tex: bool) -> Plain:
    """A wide space between two formulas is a comma, and a ~ may be a space."""
    # Nobody writes the product 1 m, so "n ≥ 1 m ≥ 2" is two formulas as well.
    for last, gap in (r"[^\s,]*[\w)|*}]", rf"\s*{GAP}\s*"), ("[01]", " +"):
        found = found.sub(rf"({_RELATION} *{last}){gap}(?=(?:[f-z]|\|\w\|) *{_RELATION})", r"\1, ")
    # Even in TeX a ~ may be a complement, as in w ∈ ~A, or "not", as in ~(n = m) and n ~= m.
    in_tex = r"(?<![∈∉(∪∩] )(?<![∈∉(∪∩'])(?!(?<=[\s|])~(?:\(|=(?!~)))~"
    return found.sub(GAP, " ").sub(in_tex if is_tex else r"(?<=\w)~(?=\w)", " ")


def _in_context(found: Plain, scope: Scope) -> Plain:
    """The habits that only the rest of the text explains."""
    variables = set(re.findall(r"(?<![\w'])[s-z](?![\w'])", found.text)) - scope.symbols
    found = found.sub(r"'([s-z])'", lambda m: m[1] if m[1] in variables else m[0])  # quoted 'w'
    if "binary" in found.text or scope.alphabet == ("0", "1"):
        found = found.sub(r"\bval(?:ue)?\s*(?=\([s-z]\))", "value_2")
    is_numbered = r"\w:? \((?:a|i|1)\) \w.*[,;] (?:and |or )?\((?:b|ii|2)\) \w"  # (a) …, (b) …
    if re.search(is_numbered, found.text):
        found = found.sub(r"(?<= )\((?:[a-d]|i{1,3}|iv|[1-4])\) ", "")
    return found
