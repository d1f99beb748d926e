"""Other ways in which people type a thing, each with the way that the grammar knows."""

import re

from regproof.descriptions.reading.markup.text import Replacement

_COUNTING = r"\s*\d(?:\s*,\s*\d){2,}\s*,?\s*…"
# After the dots there comes nothing, a word or a new formula, but no last value.
_NO_LAST = r"(?=[\s.]*(?:$|[;})])|[\s,.]*[A-Za-z]{2}|\s*,\s*[^\s,]+\s*[=≠<≤>≥∈])"


def _counting(found: re.Match[str]) -> str:
    digits = "".join(re.findall(r"\d", found[0]))
    return f"≥ {digits[0]}" if digits in "0123456789" else found[0]


# An example of each, its pattern, and what stands for it. They are applied in this order.
HABITS: list[tuple[str, str, Replacement]] = [
    ("Sigma", r"\b[Ss]igma\b", "Σ"),
    ("a ^ n", r"(?<=[\w})|]) +([_^]) *(?=[{\w*+(])", r"\1"),
    ("x, y, ∈ A", r",\s*(?=[∈)])", " "),
    ("(01)'s", r"\((\w+)\) ?'s\b", r"\1's"),
    ("0/1-strings", r"\(?\b0[,/-]1\)?-(?=strings?\b|words?\b)", "binary "),
    ("zero's", r"\b(zero|one|two)'s\b", r"\1s"),
    ("{(, )}", r"\{\s*\(\s*,\s*\)\s*\}", "{'(', ')'}"),
    ("more ('s than", r"(?<=\s)([()])'?s\b(?![\^)*])(?!\s*[=∈,+])", r"'\1's"),
    ("strings over A", r"(?<=strings )(over|on) [A-Z]\b(?![*^_]|\s*=)", r"\1 Σ"),
    ("0 U 1", r"(?<=[\d)*] )U(?= [\d(])", "∪"),
    ("(5 points)", r"[(\[]\s*\d+\s*(?:points?|pts?\.?|marks?)\s*[)\]]", " "),
    (
        "— that is",
        r"\s*(?:—|\s-{1,3}\s)\s*(?=that is|i\.e\.|e\.g\.|for example|in other words)",
        ", ",
    ),
    ("0^|w|", r"\^(\|[s-z]\|)", r"^(\1)"),
    ("n ≡_3 1", r"([≡≢])_\{?(\d+)\}?\s*([^\s,}]+)", r"\1 \3 (mod \2)"),
    ("[w]_2", r"[\[(⟨]([s-z])[\])⟩]_\{?(\d+)\}?", r"value_\2(\1)"),
    ("count(0, w)", r"\b(?:count|occ|num)\s*\((?=\s*\w+\s*,)", "#("),
    ("zeros(w)", r"\b(zeros|ones)\s*(?=\([s-z]\))", lambda m: f"#_{int(m[1] == 'ones')}"),
    ("#0's(w)", r"(#\w)'?s(?=\()", r"\1"),
    ("a^n.b^n", r"(?<=\^[i-n])\.(?=[\da-e]\^)", " "),
    (
        "w belongs to Σ*",
        r"(?<![^\s{,|:])([s-z]) (?:E|belongs to|belonging to|is an element of) (?=[{Σ])",
        r"\1 ∈ ",
    ),
    ("two '0's'", r"(?<=\s)'(\w)'s'", r"\1's"),
    ("w ε Σ*", r"(?<![^\s{,|:])([a-zA-Z]\s*)[ε€](?=\s*[{ΣNℕ])", r"\1∈"),
    ("n = 0 || m = 0", r"(?<=\s)\|\|(?=\s)", "∨"),
    ("n = 2.|w|", r"(?<=[=<>≤≥] \d)\.(?=[|#])", "·"),
    ("w_R", r"(?<=[s-z])_(?:R|\{R\})", "^R"),
    ("Σ = {a b}", r"(?<==)\s*\{\s*(\w(?: \w)+)\s*\}", lambda m: f" {{{', '.join(m[1].split())}}}"),
    ("2**n", r"(?<=[\w)])\*\*(?=[\w(])", "^"),
    ("n != m", r"(?<=\s)!=|(?<!\s)!=(?!\s)", "≠"),  # but n!= m has a factorial
    ("n = 1, 2, 3, …", rf"={_COUNTING}{_NO_LAST}", _counting),
    ("n ∈ {1, 2, 3, …}", rf"∈\s*\{{{_COUNTING}\s*\}}", _counting),
    (
        "3^{rd}",
        r"(?<=[\w)])\s*(?:\{\})?\^\s*(?:\{\s*(st|nd|rd|th)\s*\}|(st|nd|rd|th)\b)",
        lambda m: m[1] or m[2],
    ),
    ("w{}^R", r"\{\}(?=[\^_'s])", ""),
    ("{0,1} *", r"(?<=\})\s+\^?\*", "*"),
    ("0 ' s", r"\b(\d+|[a-e]) ?' ?s\b|\b(\d) s\b(?!\.t)", lambda m: f"{m[1] or m[2]}'s"),
]
