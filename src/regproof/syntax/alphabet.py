"""Alphabets and words as people write them."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from regproof import limits
from regproof.errors import Error, ParseError
from regproof.syntax.spellings import EMPTY_WORDS, plain_letter, unescaped
from regproof.syntax.tree import Alphabet, Word

AlphabetLike = str | Iterable[str]

_RANGE = "[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]"
_QUOTED = "'.[^']*'"
_EXAMPLE = "write it as 01, or 0,1, or {a, b}; quote a comma or a space: ','"


def read_alphabet(given: AlphabetLike) -> Alphabet:
    """`01`, `0,1`, `{a, b}`, `a-z`, `FRONT,REAR`, or a collection of symbols."""
    if isinstance(given, str):
        return _read_text(given)
    if not isinstance(given, Iterable):
        raise Error(f"an alphabet is text or a collection of symbols, not {given!r}", _EXAMPLE)
    return _declared(given)


@lru_cache(maxsize=64)
def _read_text(given: str) -> Alphabet:
    text = unicodedata.normalize("NFC", given).strip()
    text = re.sub(r"^(Σ|∑|\\?Sigma)\s*=\s*", "", re.sub(r"^\$(.+)\$$", r"\1", text))
    if re.fullmatch(r"\[\w+(, ?\w+)*\]|\w+(; ?\w+)+", text):  # [01] and 0;1
        text = text.strip("[]").replace(";", ",")
    if braced := re.fullmatch(r"\\?\{(.+?)\\?\}|\{\}", text, re.DOTALL):
        text = (braced[1] or "").strip()
    bare = re.sub(_QUOTED, "q", text)
    if re.search(r"(^|,)\s*(,|$)", bare) and bare:
        raise Error(f"the alphabet {given} has a comma with no symbol beside it", _EXAMPLE)
    if re.search(r"[,\s]", bare) or (braced and bare.isalpha() and bare.isupper()):
        items = re.findall(rf"{_QUOTED}|[^,\s]+", text)
    else:
        items = re.findall(rf"{_QUOTED}|\[(?:{_RANGE})+\]|{_RANGE}|.", text)
    found: list[str] = []
    for item in items:
        if re.fullmatch(_QUOTED, item):
            found.append(unescaped(item[1:-1]))
        elif re.fullmatch(rf"\[(?:{_RANGE})+\]|{_RANGE}", item):
            for low, _, high in re.findall(_RANGE, item):
                found += symbol_range(low, high)
        elif item in ("...", "..", "…", r"\dots", r"\ldots"):
            raise Error(f"the alphabet {given} leaves symbols out", "write a range: 0-9 or a-z")
        else:
            found.append(item)
    return _declared(found)


def symbol_range(low: str, high: str) -> list[str]:
    if low > high:
        raise Error(f"the range {low}-{high} runs backwards", f"write {high}-{low}")
    return [chr(code) for code in range(ord(low), ord(high) + 1)]


def _declared(given: Iterable[str]) -> Alphabet:
    alphabet = sorted_alphabet(given)
    if not alphabet:
        raise Error("the alphabet is empty", _EXAMPLE)
    return alphabet


def sorted_alphabet(given: Iterable[str]) -> Alphabet:
    listed = list(given)
    for symbol in listed:
        if not isinstance(symbol, str):
            raise Error(f"a symbol is a string, not {symbol!r}")
        if "\ud800" <= symbol < "\ue000":
            raise Error(f"U+{ord(symbol[0]):04X} is half of a character, so it cannot be a symbol")
        if symbol in ("", "ε", "∅", "Σ"):
            raise Error(f"{symbol or 'the empty word'} cannot be a symbol of an alphabet")
    alphabet = tuple(sorted(set(listed)))
    if len(alphabet) > limits.ALPHABET:
        raise limits.exceeded("symbols in an alphabet", limits.ALPHABET)
    return alphabet


def assume_alphabet(occurring: Collection[str], taken: Collection[str] = ()) -> Alphabet:
    """The symbols that occur, filled up to two with symbols that are not `taken` as names."""
    found = set(occurring)
    if len(found) < 2:
        letters = any(symbol.isalpha() for symbol in found)
        spare = [s for s in ("abcd01" if letters else "01") if s not in found and s not in taken]
        found.update(spare[: 2 - len(found)])
    return sorted_alphabet(found)


def alphabet_to_text(alphabet: Sequence[str]) -> str:
    shown = [s if s.isalnum() else f"'{s}'" if s.isprintable() else repr(s) for s in alphabet[:40]]
    return "{" + ", ".join(shown) + (", …}" if len(alphabet) > 40 else "}")


def join_word(word: Sequence[str], alphabet: Sequence[str]) -> str:
    """A word as one string: "" for ε, and with spaces where symbols are themselves words."""
    return (" " if len("".join(alphabet)) > len(alphabet) else "").join(word)


def read_word(
    given: str | Iterable[str], known: Collection[str] = (), *, closed: bool = False
) -> Word:
    """Split typed text into symbols, the longest `known` one first.

    With `closed`, a symbol that is not known is an error.
    """
    if not isinstance(given, str):
        word = tuple(given) if isinstance(given, Iterable) else (given,)
        for symbol in word:
            if not isinstance(symbol, str) or (closed and symbol not in known):
                raise Error(f"{symbol!r} is not in the alphabet {alphabet_to_text(sorted(known))}")
        return word
    if len(given) > limits.CHARACTERS:
        raise limits.exceeded("symbols in a word", limits.CHARACTERS)
    known = set(known)
    text = unicodedata.normalize("NFC", given)
    text = text.translate({ord(c): plain_letter(c) for c in set(text) - known if not c.isascii()})
    spelled = text.strip() in known or set(text.strip()) <= known
    if not spelled and (text.strip() in EMPTY_WORDS or (closed and text.strip() == "e")):
        return ()
    lengths = sorted({len(symbol) for symbol in known}, reverse=True)
    if lengths == [1] and set(text) <= known:
        return tuple(text)
    separators = "," if lengths and lengths[0] > 1 else ""
    found, at = [], 0
    while at < len(text):
        if at & 4095 == 4095:
            limits.check_overtime()
        symbol = next((text[at : at + n] for n in lengths if text[at : at + n] in known), text[at])
        if symbol in known:
            found.append(symbol)
        elif not (symbol.isspace() or symbol in separators or symbol in EMPTY_WORDS):
            if closed:
                message = f"{symbol} is not in the alphabet {alphabet_to_text(sorted(known))}"
                raise ParseError(message, text, at)
            if not symbol.isalnum():
                hint = f"a word is plain symbols; if {symbol} is one, declare it with --alphabet"
                raise ParseError(f"{symbol} is not a known symbol", text, at, hint)
            found.append(symbol)
        at += len(symbol)
    return tuple(found)
