"""The words of grammar/english.words, with all their forms."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from regproof.syntax.lalr import grammar_text

Spelling = tuple[str, ...]
_FORMS = {2: ("singular", "plural"), 4: ("base", "singular", "participle", "past")}


class Entry(NamedTuple):
    terminal: str
    meaning: str
    form: str = ""


@cache
def lexicon() -> dict[Spelling, list[Entry]]:
    found: dict[Spelling, list[Entry]] = {}
    for line in grammar_text("english", "words").splitlines():
        if head := re.match(r"([A-Z_]+) ?(.*?): ", line):
            for pattern in re.split(r"(?<!\[), ", line[head.end() :]):
                for spelling, form in (
                    pair for text in _choices(pattern) for pair in _inflected(text)
                ):
                    entries = found.setdefault(spelling, [])
                    if all(entry[:2] != (head[1], head[2]) for entry in entries):
                        entries.append(Entry(head[1], head[2], form))
    return found


def _choices(pattern: str) -> Iterator[str]:
    if not (group := re.search(r"\[([^\[\]()]*)\]|(?<!\\)\(([^\[\]()]*)\)", pattern)):
        yield pattern.replace("\\", "")
        return
    for choice in (group[1] + "|" if group[1] else group[2]).split("|"):
        yield from _choices(pattern[: group.start()] + choice + pattern[group.end() :])


def _inflected(text: str) -> Iterator[tuple[Spelling, str]]:
    words = text.split()
    for index, word in enumerate(words):
        if forms := _forms(word):
            for form, name in zip(forms, _FORMS[len(forms)], strict=True):
                yield (
                    (*words[:index], form, *words[index + 1 :]),
                    "plural" if forms[0] == forms[1] else name,
                )
            return
    yield tuple(words), ""


def _forms(word: str) -> list[str]:
    stem = word[:-1]
    if len(word) < 3 or word == "and/or" or not (word[-1] in "+~" or "/" in word):
        return []
    if "/" in word:
        return word.split("/")
    with_s = stem + ("es" if stem.endswith(("s", "x", "ch", "sh")) else "s")
    if word[-1] == "+":
        return [stem, with_s]
    return [
        stem,
        with_s,
        (stem if stem.endswith("ee") else stem.removesuffix("e")) + "ing",
        stem.removesuffix("e") + "ed",
    ]
