"""The names and quotes of Typst."""

import re

from regproof.descriptions.reading.markup.text import Plain

_NAMED = (
    "ℕNN ℤZZ ∉in.not ≠eq.not ≤lt.eq ≥gt.eq ≡equiv ΣSigma #hash ∪union ∩sect ∩inter ·dot.c ·dot "
    "∅nothing ∅emptyset ∀forall …dots |mid(|) |bar.v ⌊floor.l ⌋floor.r"
)
_SIGNS = {item[1:]: item[0] for item in _NAMED.split()}
_SIGNS |= dict.fromkeys(("thin", "thick", "med", "quad", "space"), " ")
_LONE_WORDS = "and|nor|not|with|even|odd|or|is|has|contains|where|for"


def without_names(found: Plain) -> Plain:
    names = "|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))
    found = found.sub(rf"(?<![A-Za-z])(?:{names})(?![a-z])", lambda m: _SIGNS[m[0]])
    return found.sub(r"\babs\(([^()]*)\)", r"|\1|").sub(r"""(?<=\w)"('?s\b)\s*""", r'\1 "')


def without_quotes(found: Plain) -> Plain:
    """Typst quotes the prose in a formula. Quotes round symbols stay."""

    def unquoted(quoted: re.Match[str]) -> str:
        words = quoted[1].split()
        is_prose = words[1:] or re.fullmatch(_LONE_WORDS, words[0])
        return f" {quoted[1]} " if is_prose and re.search("[f-z]", quoted[1]) else quoted[0]

    found = found.sub(r'\b(?:lit|mono|raw|str|sym|bold|upright)\(\s*"?(\w+)"?\s*\)', r"\1")
    found = found.sub(r'"(\s*[^"\s][^"]*)"', unquoted)
    return found.sub(r'\s""', "").sub(r"(?<=\^)(?:ast|star)\b", "*")
