"""Dots: the symbols w₁ … wₙ of a word, and a list of words that goes on."""

import re
from collections.abc import Iterator
from itertools import combinations_with_replacement

from regproof.descriptions.reading.markup.text import Plain

_ROW = r"(?<![a-z])([a-z])_\{?1\}?\s*(?:\1_\{?2\}?\s*)?(?:\1_\{?3\}?\s*)?…\s*"
_ROW += r"(?:\1_\{\w\s*-\s*1\}\s*)?\1_\{?([i-n])\}?"
_ANY_SYMBOL = r"(?:Σ|\{[^{}]*\})(?![\^*+⁺])"


def indexed(found: Plain) -> Plain:
    """With w[i] for the symbol wᵢ, and |w| for the last index."""
    text = found.text
    if row := re.search(_ROW, text):
        letter, size = row[1], row[2]
        before, after = text[: row.start()], text[row.end() :]
        named = re.search(r"\b([s-z])\s*=\s*$", before)
        stands_alone = named or re.fullmatch(r"[\s{]*", before)
        are_words = re.search(
            rf"{letter}_\S+\s*∈(?!\s*{_ANY_SYMBOL})|\|{letter}_|\^R|strings? {letter}_", after
        )
        if are_words or not stands_alone or not re.match(r"\s*(?:[|:,∈]|[a-z]{3})", after):
            return found
        word = named[1] if named else letter if letter >= "s" else "w"
        found = found.sub(
            rf"(?:\b{word}\s*=\s*)?{_ROW}",
            f"{word} ∈ Σ*" if named and re.search("[|:]", before) else word,
        )
        found = found.sub(
            rf"(?<![a-z]){letter}_(?:\{{([^{{}}]*)\}}|(\w))", lambda m: f"{word}[{m[1] or m[2]}]"
        )
        return found.sub(rf"(?<![A-Za-z']){size}(?![a-z])", f"|{word}|")
    if whole := re.match(r"[\s{]*([s-z])\s*[∈|:]", text):  # {w | w_i = 1 for all odd i}
        index = r"(?:\{([^{}]*[i-n][^{}]*)\}|([i-n]))"
        return found.sub(rf"(?<![a-z]){whole[1]}_{index}", lambda m: f"{whole[1]}[{m[1] or m[2]}]")
    return found


def continued(text: str) -> str | None:
    """{ab, aabb, aaabbb, …} as a description, if each word grows from the last in the same way."""
    roster = re.fullmatch(
        r"\s*(?:\w+\s*=)?\s*\{((?:\s*[\da-eε]{1,20}\s*,){3,20})\s*…\s*\}[\s.]*", text
    )
    words = [word.replace("ε", "") for word in re.findall(r"\w+", roster[1])] if roster else []
    for skipped in range(1 + (words[:1] == [""] and len(words) > 3)) if roster else ():
        rules = list(_growths(words[skipped:]))
        # Two rules that fit must also agree on how the list goes on.
        if len({tuple(_grown(rule, n) for n in range(len(words) + 5)) for rule in rules}) == 1:
            u, x, v, y, w = min(rules, key=lambda rule: (bool(rule[3]), len(rule[2])))
            template = " ".join(filter(None, (u, x and f"({x})^n", v, y and f"({y})^n", w)))
            return f"w | w = ε or w = {template} for some n" if skipped else f"{template} | n ≥ 0"
    return None


def _grown(rule: tuple[str, ...], n: int) -> str:
    u, x, v, y, w = rule
    return u + x * n + v + y * n + w


def _growths(words: list[str]) -> Iterator[tuple[str, ...]]:
    """The ways to write the words as u xⁿ v yⁿ w for n = 0, 1, 2 and so on."""
    first, second = words[:2]
    gain = len(second) - len(first)
    for i, j in combinations_with_replacement(range(len(first) + 1), 2):
        for size in range(1, gain + 1):
            rule = (
                first[:i],
                second[i : i + size],
                first[i:j],
                second[j + size : j + gain],
                first[j:],
            )
            if all(_grown(rule, n) == word for n, word in enumerate(words)):
                yield rule
