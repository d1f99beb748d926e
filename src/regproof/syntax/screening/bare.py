"""The text with all that is surely notation covered up, so that its loose letters can be judged.

Every position stays where it was.
"""

import re

from regproof import limits
from regproof.syntax import operations
from regproof.syntax.scope import SUBSCRIPT, Scope
from regproof.syntax.screening.braces import description_span, may_describe
from regproof.syntax.spellings import FONTS, SIGNS, WORD_ALIASES, plain_letter

COVER = "□"  # an operand whose spelling does not matter
_STANDS_FOR = {"ignored": " ", "OPEN_SET": "{", "CLOSE_SET": "}", "STAR": "*", "NOT": "¬"}
_STANDS_FOR |= {"RELATION": "=", "subset": "=", "IMPLIES": "=", "AND": "=", "element": "∈"}
_STANDS_FOR |= {"CUP": "∪", "CAP": "∩", "MINUS": "−", "DOT": "∘"}
_SIZED = r"\\(?:left|[Bb]igg?l?)([(\[])"
_NOTATION = (
    r"""\\[A-Za-z]+|\\[^u]|'(?:.|\\u\{\w{1,6}\})'|[‘`].[’']|["“].["”]"""
    rf"|(?<=[A-Z])(?:{SUBSCRIPT})|{'|'.join(WORD_ALIASES)}"
)
# Which letters could be more than symbols? Most expressions have none of them.
LOOSE_LETTER = re.compile("[e-zA-Z\U0001d400-\U0001d7ff]")


def bare(text: str, scope: Scope) -> str:
    if not text.isascii():
        text = text.translate({ord(c): plain_letter(c) for c in set(text) - scope.symbols})
    text = re.sub(_SIZED, lambda found: found[1].ljust(len(found[0])), text)
    text = re.sub(_NOTATION, _covered, _without_calls(_without_descriptions(text), scope))
    return _without_long_names(text, scope) if max(scope.name_lengths, default=0) > 1 else text


def _without_long_names(text: str, scope: Scope) -> str:
    """A row of them is covered unless it is part of a longer word."""
    lengths, covered, done = [n for n in scope.name_lengths if n > 1], list(text), 0
    for start in (found.start() for found in re.finditer(r"(?<![A-Za-z])\S", text)):
        end = start
        while start >= done and end < len(text):
            limits.check_overtime()
            pieces = (text[end : end + n] for n in lengths)
            if not (name := next(filter(scope.names.__contains__, pieces), "")) or len(name) < 2:
                break
            end += len(name)
        if end > start and not "a" <= text[end : end + 1] <= "z":
            covered[start:end], done = COVER * (end - start), end
    return "".join(covered)


def _covered(found: re.Match[str]) -> str:
    text, before, after = found[0], found.start(), found.end()
    if text[0] == "\\":
        kind = "ignored" if text[1:] in ("", " ", *FONTS.split()) else SIGNS.get(text, "?")[0]
        if kind in _STANDS_FOR:
            return _STANDS_FOR[kind].ljust(len(text))
    elif text.isalpha() and re.search("[f-z]", found.string[max(before - 1, 0) : before]):
        return text  # the eps of steps
    elif text.isalpha() and found.string[after : after + 1].islower() and text == "eps":
        return text
    return COVER * len(text)


def _without_descriptions(text: str) -> str:
    if not may_describe(text):
        return text
    pieces, at = [], 0
    for opener in re.finditer(r"\\?\{|\\lbrace", text):
        limits.check_overtime()
        if opener.start() >= at and (span := description_span(text, opener.end())):
            pieces += [text[at : opener.start()], COVER * (span[1] - opener.start())]
            at = span[1]
    return "".join(pieces) + text[at:]


def _without_calls(text: str, scope: Scope) -> str:
    covered = list(text)
    for letter in re.finditer("[A-Za-z](?<![a-z].)", text) if "(" in text else ():
        if found := operations.name_at(text, letter.start(), scope):
            covered[found.start() : found.end(1)] = COVER * len(found[1])
    return "".join(covered)


def is_spelled(word: str, scope: Scope) -> bool:
    """Is it made of declared symbols and names?"""
    return all(letter in scope.names for letter in word)


def is_wordlike(word: str) -> bool:
    """Could it be said aloud? Runs of the usual symbols, such as abba or xyz, do not count."""
    if word.isupper() or not word[1:].islower():
        return False
    letters = set(word.lower())
    return len(letters) > 2 and bool(letters & {*"aeiouy"} and letters & {*"fghijklmnopqrst"})
