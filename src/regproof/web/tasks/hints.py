"""The library words its hints for the command line. On the page they must speak of the page."""

import re
from typing import Any

_FOR_THE_PAGE = {
    r"(declare it) with --alphabet": r"\1 in the Alphabet box",
    r"pass --alphabet": "fill in the Alphabet box",
    r"; check decides laws": "; the Check tab decides laws",
    r"with --vars (\S+)": r"by typing \1 under More variables, in the Check tab",
    r"pass --vars (\S+)": r"type \1 under More variables",
    r"give it a value with --let .*": "write a number in its place",
    r"use a capital: --let .*": "write the word in its place",
    r"allow more time with --timeout": "try a smaller question",
    r"regproof pump says": "the Pump tab says",
    r"add --fooling": "fill in the fooling set",
    r"leave out --witness and --p": "empty one of the two boxes",
    r"pass --syntax python for a programmer's pattern": "choose Python patterns under Syntax",
    r"; --json has them all": "",
    # What the page has no box for is left out.
    r" \(pass --[^)]*\)": "",
    r"(?:^|[,;] )(?:or )?(?:pass|name its encoding with) --[a-z].*": "",
}
_WORDED = ("hint", "warnings", "lines")


def for_the_page(text: str) -> str:
    for said, meant in _FOR_THE_PAGE.items():
        text = re.sub(said, meant, text)
    return text


def reworded(answer: dict[str, Any]) -> dict[str, Any]:
    def each(value: str | list[str]) -> str | list[str]:
        return for_the_page(value) if isinstance(value, str) else list(map(for_the_page, value))

    return answer | {key: each(answer[key]) for key in _WORDED if answer.get(key)}
