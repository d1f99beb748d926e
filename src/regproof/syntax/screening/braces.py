"""Tell a description from a finite set such as {0|1, 11}, without loading the reader."""

import re

_BRACKETS = (
    r"""'.'|\\?[{}()\[\]]|\\[lr]brace|[|∣│:]|\\(?:mid|vert|colon)(?![a-z])|such that|s\.t\."""
)
# No expression holds a relation, a variable exponent, or a lone letter before an English word.
_CONDITION = (
    r"[=<>≤≥⩽⩾≠≡≢∉∤∃∀]|[\w|)]\s*[∈∊]\s*[^\s,|}]|\\(?:[lg]eq?|[lg]t|neq?|in|notin|equiv|text|mbox)"
    r"|(?<![a-z])(?:is|are|has|in|for|mod)\s|(?<![\w])[a-z]\s+[a-z]*[f-z][a-z]+(?:\s|$)"
    r"|(?<!\w)[s-z]\s*(?:[εϵ€]|\\(?:var)?epsilon)\s*(?:\\?[{Σ]|\\Sigma)"  # for ∈
    r'|"\s*[a-z]{2,} '
    r"|\^[({]?\d*[d-qs-z]|[ⁿⁱʲᵏᵐᵖ]"
)
# Braces also set a sentence apart: {strings that end in 0} ∪ 1*.
_SENTENCE = r"(?i:strings|words|numbers|integers|palindromes) [a-z]{2}"
_SENTENCE += r"|[a-z]{3} (?:strings|words|palindromes)\b"


def may_describe(text: str) -> bool:
    return bool(re.search(rf"[|∣│:]|\\(?:mid|vert|colon)|such that|s\.t\.|{_SENTENCE}", text))


def description_span(text: str, start: int) -> tuple[int, int] | None:
    """If the set that opens just before `start` is a description: where its } starts and ends."""
    depth, bar = 0, None
    for found in re.compile(_BRACKETS).finditer(text, start):
        sign = found[0].lstrip("\\")
        if sign in ("{", "(", "[", "lbrace"):
            depth += 1
            if depth > 50 and bar is None:
                return None
        elif sign in ("}", ")", "]", "rbrace"):
            depth -= 1
            if depth < 0:
                inside = re.sub("'.'|<[εϵλ]>", "", text[start : found.start()])
                described = re.search(_SENTENCE if bar is None else _CONDITION, inside)
                return found.span() if described else None
        elif not depth and sign[0] != "'":
            bar = found.start()
    return None
