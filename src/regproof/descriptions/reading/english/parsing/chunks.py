"""Plain text to chunks: English words, punctuation, and pieces of formulas."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from regproof.descriptions.reading.english.parsing.spelling import known_words, respelled
from regproof.descriptions.reading.formulas.scanner import FORMULA_WORDS
from regproof.syntax.scope import Scope

_WORD = r"(?<![\w^#\\'])"
_WORD += r"(?:[iI]\.e\.?|[eE]\.g\.?|ie\.|eg\.|s\.t\.?|no\.(?= of)|and/or|[A-Za-z]+(?:n't)?)"
_WORD += r"(?![\w^]|'(?!s\b))"
PLURAL = r"""(?:(\d+|"\w+"|'\w+'|'\W'|#)-?'?|([A-Za-z]+)'|([a-e]+|[A-E](?=s)))s(?![\w^*])"""
NTH = r"(\d+|[i-n]|\([^()]+\))[-']?(?:st|nd|rd|th)\b"
RELATION = "[=≠<≤>≥≡≢∈∉]"
_BRACKETS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
_ABBREVIATIONS = {"i.e": "i.e.", "e.g": "e.g.", "s.t": "s.t.", "ie.": "ie", "eg.": "eg"}
_CONTRACTIONS = {"can't": "can", "cannot": "can", "won't": "will"}


class Chunk(NamedTuple):
    start: int
    end: int
    text: str  # in lower case, where it may be English
    is_math: bool  # whether it may be part of a formula


class Chunker:
    """Splits text[start:end], and notes the words that are unknown or were corrected."""

    def __init__(self, text: str, start: int, end: int, scope: Scope) -> None:
        self.text, self.scope, self.end = text, scope, end
        self.symbols = {*scope.symbols, *"abcde" * (not scope.alphabet)}
        # What a run of letters may be made of and still be a formula.
        lone = re.findall(r"(?<![A-Za-z'])[A-Za-z](?![A-Za-z])", text)
        self.letters = {*self.symbols, *lone, *text[:start], *"Ruvwxyz"}
        self.unknown: list[Chunk] = []
        self.respelled: dict[str, str] = {}
        self.chunks = list(self._chunks(start))

    def _match(self, pattern: str, at: int) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, at, self.end)

    def _chunks(self, at: int) -> Iterator[Chunk]:
        text, open_ = self.text, 0
        while at < self.end:
            if text[at] == " " or self._hyphen(at):
                at += 1
            elif (found := self._english(at)) is not None:
                yield from found
                at = found[-1].end
            elif text[at] in ",;:.?" or (text[at] == ")" and open_) or self._opens_prose(at):
                open_ += (text[at] == "(") - (text[at] == ")")
                if text[at] not in ".?,;:" or text[at + 1 : self.end].strip():
                    yield Chunk(at, at + 1, text[at], False)
                at += 1
            else:
                end = self._signs(at)
                piece = text[at:end]
                yield Chunk(at, end, piece, piece not in tuple("∧∨⇒⇔∀∃∄⊕"))
                at = end

    def _hyphen(self, at: int) -> bool:
        """As in even-length and base-3."""
        if self.text[at] != "-" or " " in self.text[at - 1 : at + 2] or not at:
            return False
        sides = (
            re.findall(r"[A-Za-z]*$", self.text[:at])[0],
            re.findall(r"[A-Za-z]*", self.text[at + 1 :])[0],
        )
        return any(len(side) > 1 and side.lower() in known_words() for side in sides)

    def _english(self, at: int) -> list[Chunk] | None:
        if found := self._match(rf"(?:{NTH}|{PLURAL})", at):
            stem = found[3] or ""
            if len(stem) < 2 or stem.lower() not in known_words():
                if stem and stem not in self.symbols and len(stem) == 1 and stem in "stuvwxyz":
                    return [Chunk(at, at + 1, stem, True), Chunk(at + 1, found.end(), "'s", False)]
                return [Chunk(at, found.end(), found[0].lower(), False)]
        if found := self._match(r"(?<=[A-Za-z])'s\b", at):
            return [Chunk(at, found.end(), "'s", False)]
        found = self._match(_WORD, at)
        if not found or self._match(rf"(?:{FORMULA_WORDS}|[nN][a-e])(?=\()", at):
            return None
        word, end = found[0].lower(), found.end()
        word = _ABBREVIATIONS.get(word, word)
        if word in _CONTRACTIONS or word.endswith("n't"):
            verb = _CONTRACTIONS.get(word, word[:-3])
            return [Chunk(at, end - 3, verb, False), Chunk(end - 3, end, "not", False)]
        if word in known_words() and word not in ("a", "mod", "modulo", "ε", "epsilon"):
            spelled = len(word) < 4 and set(found[0]) <= self.letters - self.symbols | set("ab")
            return [Chunk(at, end, word, spelled)]
        if word.startswith("non") and word[3:] in known_words():
            return [Chunk(at, at + 3, "non", False), Chunk(at + 3, end, word[3:], False)]
        if len(word) == 1 or self._match(FORMULA_WORDS, at) or found[0].isupper():
            return None
        if set(found[0]) <= self.letters and not self._could_be_english(found[0]):
            return None
        # Over a large alphabet, the user may mean the very word that is typed.
        if not set(found[0]) <= self.scope.symbols and (right := respelled(word)):
            self.respelled[word] = right
            return [Chunk(at, end, right, False)]
        self.unknown.append(chunk := Chunk(at, end, word, False))
        return [chunk]

    def _could_be_english(self, word: str) -> bool:
        """Over a large alphabet, "vowels" is a word of six symbols, but is not meant as one."""
        return (
            len(word) > 2
            and len(set(word) - set("abcdeRuvwxyz")) > 1
            and bool(re.search("[aeiou]", word))
        )

    def _closer(self, at: int) -> int | None:
        depth = 0
        for sign in re.compile(r"""'.'|"[^"]*"|.""").finditer(self.text, at, self.end):
            depth += (sign[0] in _BRACKETS) - (sign[0] in _BRACKETS.values())
            if not depth:
                return sign.end()
        return None

    def _opens_prose(self, at: int) -> bool:
        """Round brackets that hold words or relations are punctuation."""
        if self.text[at] != "(" or self._match(r"\(\s*mod", at):
            return False
        inside = re.sub(r"'.'|\{[^{}]*\}", "", self.text[at : self._closer(at) or self.end])
        words = re.findall(_WORD, re.sub(FORMULA_WORDS, "", inside))
        prose = any(len(word) > 1 and not set(word) <= self.letters for word in words)
        return prose or bool(re.search(f"{RELATION}|[∀∃∄]", inside))

    def _signs(self, start: int) -> int:
        """The end of a piece of formula: a sign on its own, or all up to a space or a word."""
        at = start
        if self._match(rf"{RELATION}|[∧∨⇒⇔∀∃∄⊕¬]", at):
            return at + 1
        while at < self.end:
            if found := self._match(r"""'.'(?!s\b)|'\w+'|"[^"]+\"""", at):
                at = found.end()
            elif self.text[at] in _BRACKETS and not (at > start and self._opens_prose(at)):
                at = self._closer(at) or at + 1
            elif at > start and (
                self._match(rf"[ ,;:.()∧∨⇒⇔]|{RELATION}|\?\s*$", at) or self._hyphen(at)
            ):
                break
            else:
                at += 1
        return at
