"""The parts of a programmer's pattern that stand for one character: a, \\., ., \\d and [^a-z].

Over a declared alphabet a class keeps to it. Otherwise the alphabet is every character, and one
that the question does not mention stands in for all such: no pattern can tell them apart.
"""

import re
from collections.abc import Collection, Iterable
from itertools import chain, count

from regproof import limits
from regproof.syntax import tree
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.source import Source
from regproof.syntax.tree import Expr

ANY_CHARACTER = tree.Named(tree.SIGMA, "Σ")
_DIGITS, _LOWER = "0123456789", "abcdefghijklmnopqrstuvwxyz"
_LETTERS = _LOWER + _LOWER.upper()
_CLASSES = {"d": _DIGITS, "w": _DIGITS + _LETTERS + "_", "s": " \t\n\r\f\v"}
_POSIX = {
    "digit": _DIGITS,
    "lower": _LOWER,
    "upper": _LOWER.upper(),
    "alpha": _LETTERS,
    "alnum": _DIGITS + _LETTERS,
    "xdigit": _DIGITS + "abcdefABCDEF",
    "space": _CLASSES["s"],
    "blank": " \t",
}
_CONTROLS = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_CODE = r"\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|U(00[01][0-9a-fA-F]{5})|([0-3]?[0-7]{1,2}))"


def other_character(mentioned: Collection[str]) -> str:
    """One that stands for all those not mentioned."""
    spare = chain("xyz", _LOWER, _DIGITS, "#@%~", filter(str.isalpha, map(chr, count(0xE0))))
    return next(c for c in spare if c not in mentioned and c not in "εΣ")


class Characters:
    def __init__(self, source: Source, end: int, flags: str) -> None:
        self.source, self.end, self.flags = source, end, flags
        self.alphabet = source.scope.alphabet
        self.listed = 0

    def anything(self) -> Expr:
        return tree.SIGMA if self.alphabet else ANY_CHARACTER

    def read(self, at: int) -> tuple[Expr, int]:
        """What stands here, and where it ends."""
        text = self.source.text
        if text[at] in "εΣ":  # these cannot be symbols, so they keep their meaning
            return tree.EPSILON if text[at] == "ε" else self.anything(), at + 1
        if text[at] == ".":
            return self._choice("" if "s" in self.flags else "\n", True), at + 1
        if text[at] == "[":
            return self._class(at)
        members, negated, after = self._item(at)
        if len(members) == 1 and self.alphabet and not self._known(members):
            shown = members if members.isalnum() else repr(members)
            hint = "in a pattern every character counts; write | for union"
            message = f"{shown} is not in the alphabet {alphabet_to_text(self.alphabet)}"
            raise self.source.error(message, at, None if members.isalnum() else hint)
        if text[at] in "∪∩∘¬⁺∗" and not self.alphabet:
            hint = f"write | for union, or \\{text[at]} for the symbol"
            raise self.source.error(f"{text[at]} is not a sign in a pattern", at, hint)
        return self._choice(members, negated), after

    def _item(self, at: int) -> tuple[str, bool, int]:
        """A character or an escape: its members, whether it means all the others, and its end."""
        text = self.source.text
        if text[at] != "\\":
            return text[at], False, at + 1
        if code := re.compile(_CODE).match(text, at, self.end):
            number = int(code[code.lastindex or 0], 8 if code[4] else 16)
            too_long = code[4] and code[4][0] > "3" and text[code.end() : self.end][:1].isdigit()
            if number < 0x110000 and not too_long:
                return chr(number), False, code.end()
        letter = text[at + 1 : min(at + 2, self.end)]
        if letter.isascii() and letter.lower() in _CLASSES:
            return _CLASSES[letter.lower()], letter.isupper(), at + 2
        if letter not in _CONTROLS and (not letter or (letter.isascii() and letter.isalnum())):
            raise self.source.error(f"unknown escape \\{letter}", at, "write \\\\ for a backslash")
        return _CONTROLS.get(letter, letter), False, at + 2

    def _class(self, start: int) -> tuple[Expr, int]:
        text, error = self.source.text, self.source.error
        negated = text.startswith("^", start + 1, self.end)
        at = first = start + 1 + negated
        members, spared = set[str](), list[set[str]]()  # `spared` has what each \D or \W leaves out
        while at < self.end and (text[at] != "]" or at == first):
            limits.check_time()
            if posix := re.compile(r"\[:(\w+):\]").match(text, at, self.end):
                if posix[1] not in _POSIX:
                    raise error(f"the class {posix[0][:20]} is not known", at, "list its members")
                members, at = members | {*_POSIX[posix[1]]}, posix.end()
                continue
            if text.startswith(("&&[", "--[", "-["), at, self.end) and at > first:
                raise error("dialects differ on a class inside a class", at, "write \\[")
            low, others, after = self._item(at)
            if text.startswith("-", after) and after + 1 < self.end and text[after + 1] != "]":
                high, _, after = self._item(after + 1)
                if len(low + high) > 2 or low > high:
                    raise error(f"{text[at:after]} is not a range", at, "write \\- for a hyphen")
                members.update(self._range(low, high))
            elif others:
                spared.append(set(low))
            else:
                members.update(low)
            at = after
        if at >= self.end:
            raise error("this [ is never closed", start, "write \\[ for the symbol")
        if spared:
            members, negated = set.intersection(*spared) - self._cased(members), not negated
        return self._choice(members, negated), at + 1

    def _range(self, low: str, high: str) -> Iterable[str]:
        if self.alphabet:
            return [c for c in (*self.alphabet, *_LETTERS) if len(c) == 1 and low <= c <= high]
        if ord(high) - ord(low) > limits.ALPHABET:
            raise limits.exceeded("symbols in a range", limits.ALPHABET, "declare the alphabet")
        return map(chr, range(ord(low), ord(high) + 1))

    def _cased(self, members: Iterable[str]) -> set[str]:
        found = set(members)
        return found | {c.swapcase() for c in found if "i" in self.flags and c in _LETTERS}

    def _known(self, members: Iterable[str]) -> set[str]:
        found = self._cased(members)
        return found & self.source.scope.symbols if self.alphabet else found

    def _choice(self, members: Iterable[str], negated: bool) -> Expr:
        known = sorted(self._known(members))
        if negated and known and self.alphabet:  # so that only ∪ ∘ * are used
            known, negated = sorted({*self.alphabet} - {*known}), False
        self.listed += len(known)
        if self.listed > limits.NODES:
            raise limits.exceeded("symbols in a pattern's classes", limits.NODES)
        if not negated:
            return tree.union(map(tree.Symbol, known))
        if not known:
            return self.anything()
        return tree.Difference(self.anything(), tree.union(map(tree.Symbol, known)))
