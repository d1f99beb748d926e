"""Free parameters, such as the k of Σ*aΣ^(k−1). Each needs a value: none means "for some k"."""

import re
import unicodedata

from regproof import upward
from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.scope import Scope
from regproof.syntax.source import Source
from regproof.syntax.spellings import RAISED

RAISED_LETTERS = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗ"
RAISED_SIGNS = f"⁰¹²³⁴⁵⁶⁷⁸⁹⁽{RAISED_LETTERS}"  # what a raised exponent starts with
_LONGEST = 200  # characters in an exponent


def give_a_value(name: str) -> str:
    return f"give it a value with --let {name}=3 or --let {name}=1..5"


def exponent(source: Source, text: str, at: int) -> tuple[int, int] | None:
    """If an exponent with a letter in it starts at `at`: its value, and its length in the text."""
    if text[at - 1 : at + 1] == "[^":  # a programmer's class
        return None
    if text[at] == "^":
        start = at + 1 + len(re.compile(" *").match(text, at + 1)[0])  # type: ignore[index]
        end = _group_end(text, start)
    else:
        start = at
        end = re.compile(f"(?:[{RAISED_SIGNS}⁾]|[⁺⁻](?=[{RAISED_SIGNS}]))*").match(text, at).end()  # type: ignore[union-attr]
        plain = unicodedata.normalize("NFKC", text[start:end])
        text = text[:start] + plain + text[end:] if not plain.isdigit() else ""
    spelled = re.sub(r"\\[A-Za-z]+|[\s(){}]", "", text[start:end])
    if not re.search("[a-z]", spelled) or (
        spelled in RAISED and spelled not in source.scope.values
    ):
        return None
    if end - start == 1 and re.compile("[-+−][0-9]").match(text, end):
        hint = f"write ^({text[start : end + 2]}), or put a space after ^{spelled}"
        raise AmbiguityError("this exponent is ambiguous", source.text, at, hint)
    try:
        return upward.terms.read_exponent(text, start, end, source.scope), end - at
    except ParseError as error:
        error.text = source.text
        raise


def _group_end(text: str, start: int) -> int:
    """The end of one character, or of what is in brackets."""
    depth = 0
    for end, character in enumerate(text[start : start + _LONGEST], start + 1):
        depth += (character in "({") - (character in ")}")
        if depth <= 0:
            return end
    return start


def refuse_as_symbol(source: Source, name: str, at: int) -> None:
    if name in source.scope.values and name not in source.scope.symbols:
        hint = f"put a whole exponent in parentheses, as in a^(2{name}); "
        hint += "to name a word, use a capital: --let W=101"
        raise source.error(f"{name} is a number, and stands outside an exponent", at, hint)


def require_index(text: str, body: str, scope: Scope) -> None:
    """L_k = {w | |w| = k, k ≥ 1} is one language for each k. `body` is without the name."""
    name = text[: next((i for i, (a, b) in enumerate(zip(text, body, strict=False)) if a != b), 0)]
    head = text[len(name) : len(text) - len(body.lstrip(" $"))]
    for index in re.finditer(r"_\{?([i-np-r](?:, ?[i-np-r])*)(?![\w,])|[ᵢⱼₖₗₘₙₚ]", head):
        for letter in unicodedata.normalize("NFKC", index[1] or index[0]).replace(",", " ").split():
            use = rf"(?<![A-Za-z\\]){letter}(?![a-z]{{2}}(?<!th))"
            parts = re.split(r"[|∣│:]|\\mid|such that", body, maxsplit=1)
            uses = [bool(re.search(use, part)) for part in parts]
            # L_p = {a^p | p is prime} binds its own p, and so does "for some p".
            is_bound = uses == [True, True] or re.search(rf"(?:some|∃|exists)\W*{letter}\b", body)
            if any(uses) and not is_bound and letter not in {*scope.values, *scope.symbols}:
                message = f"this is one language for each {letter}, and {letter} has no value"
                raise ParseError(message, text, len(name) + index.start(), give_a_value(letter))
