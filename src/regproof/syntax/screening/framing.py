"""What a sheet prints around one language: a name before it, a full stop after it, or no bar.

Blanks stand in for what is left out, so that errors keep their places.
"""

import re

from regproof.syntax.scope import Scope

_NAME = (
    r"\s*+(?:(?:[Ll]et|[Dd]efine)\s+)?(?P<opens>\${0,2}|\\[(\[])\s*+"
    r"(?P<name>\\(?:math|text)[a-z]*\s*(?:\{\w+\}|\w)|[A-Zℒ𝐴-𝑍][^\W_]{0,20}|r[0-9₀-₉]?)"
    r"(?:_\w{1,20}|_\{(?:[^{}]|\{[^{}]*\}){1,30}\})?['′]{0,2}(?:\([A-Z]\w{0,3}\))?"
    r"\s*+(?P<closes>\$?)\s*+(?::=|≔|≝|\\coloneqq?|\\triangleq|&?=(?![=>])|:)"
)
_BARS = r"[|∣│:]|\\(?:mid|vert|colon)|such that|s\.t\."


def unnamed(text: str, scope: Scope) -> str:
    """Without the L = of L = {…}."""
    found = re.search("[=:≔≝]|coloneq|triangleq", text) and re.match(_NAME, text)
    if not found or found["name"][0] in scope.symbols:
        return text
    opens = "" if found["closes"] else found["opens"]
    return (" " * found.start("opens") + opens).ljust(found.end()) + text[found.end() :]


def without_full_stop(text: str, scope: Scope) -> str:
    if "." not in text and "," not in text:
        return text
    stop = r"(?<=\})[.,]" if "." in scope.symbols else r"(?<=[^.\s])(?<!\\right)\s?\.|(?<=\}),"
    if "," in scope.symbols:
        stop = stop.replace("[.,]", r"\.").removesuffix(r"|(?<=\}),")
    return re.sub(rf"(?:{stop})(?=[\s$]*+(?:\\[)\]])?$)", lambda end: " " * len(end[0]), text)


def with_bar(text: str, scope: Scope) -> str:
    """People also write a^n b^n, {a^n b^n} and {a^n b^n, n ≥ 1}."""
    powers = list(re.finditer(r"\^[({]?\d*([i-npq])(?![a-z]{2})", text))
    free = [power[1] for power in powers if power[1] not in scope.values]
    if not powers or re.search(_BARS, text):
        return text
    braced = re.fullmatch(r"([\s$]*\\?\{)(.*?)(\\?\}[\s$]*)", text, re.DOTALL)
    opener, inside, closer = braced.groups() if braced else ("{", text.strip(" $"), "}")
    if re.search(r"(?<!\^)\{", inside):  # there is more than one set
        return text
    # With no set round it, the one k of 10^k or of Σ*aΣ^(k−1), k ≥ 1 is a parameter.
    lone = r"Σ|Sigma|^[^^=<>≤≥≠!\\]*\^[({]?\d*k[^^=<>≤≥≠!\\]*$"
    if not braced and len(free) == len(powers) == 1 and re.search(lone, inside):
        return text
    if not re.search("[=<>≤≥≠]|\\\\[lgn]e", inside):
        if not free or "," in inside or re.search(r"[Σ∑*∗∪⁺?]|\\(?:Sigma|cup|ast|star)", inside):
            return text
        return f"{opener}{inside} | {free[0]} ≥ 0{closer}"
    bar = r"(?<!\\)[,;]|\s/\s|\b(?:where|with|for)\b"
    return opener + re.sub(bar, lambda found: "|".ljust(len(found[0])), inside, count=1) + closer
