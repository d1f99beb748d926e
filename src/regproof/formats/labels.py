"""What a person writes on an arrow or above a column: a, b; 0–9; ε; Σ."""

import re
from collections.abc import Collection

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.syntax.alphabet import symbol_range
from regproof.syntax.spellings import EMPTY_WORDS, plain_letter, unescaped

ANY = "Σ"
# Keyboards have no ε, so courses and tools let one of these stand for it.
_STAND_INS = frozenset([*"eE&$#_~^!@", "null", "empty"])
_WILDCARDS = frozenset("*.?xσ")  # and one of these may stand for any symbol
_DOTS = r"\s*,\s*(?:\.\.\.?|…)\s*,\s*"
_DASH = rf"(?:\s*(?:--?|–|—|\.\.\.?|…)\s*|{_DOTS})"
_RANGE = rf"([0-9]){_DASH}([0-9])|([a-z]){_DASH}([a-z])|([A-Z]){_DASH}([A-Z])|(\w)–(\w)"
_ITEM = rf"""(?P<quoted>'.[^']*'|".[^"]*")|(?P<range>{_RANGE})(?!\w)|(?P<bare>[^\s,]+)"""
_NO_SYMBOLS = ("other", "others", "else", "any", "otherwise", "…", "∅")
_HINT = "write symbols with commas between them, such as a, b; quote a sign: '+'"


def symbols_in(label: str, alphabet: Collection[str], place: str) -> list[str]:
    """The alternatives that a label lists, with "" for ε. After ANY come those left out of Σ."""
    label = label.strip() or label
    if len(label) > 100_000:
        raise Error("a label is too long")
    if label in alphabet or label in (",", " "):
        return [label]
    shown = " ".join(label.split())[:60]
    bare = re.sub(r"'.[^']*'", "q", label)
    if re.search(r"→|->|=>", bare) or (re.search(r"\w\s*[/;]", bare) and "," in bare):
        message = f"the label “{shown}” is a pushdown or Turing machine's, or has an output"
        raise Error(message, "regproof reads finite automata")
    if all_but := re.fullmatch(r"[Σ∑]\s*[-−–∖\\]\s*([^Σ∑]+)", label):
        left_out = symbols_in(all_but[1], alphabet, place)
        if "" in left_out:
            raise Error(f"the label “{shown}” may or may not include ε", "draw two arrows")
        return [ANY, *left_out]
    # A pair or a column is one symbol in the textbook's automata for arithmetic.
    if re.fullmatch(r"[(\[]\s*\w(?:\s*[,\n]\s*\w)+\s*[)\]]", label) and not alphabet:
        warn(f"{place}: read the label “{shown}” as a choice of symbols, not as one symbol")
    listed = _unwrapped(label, alphabet)
    if "," not in bare:
        if re.fullmatch(r"\w(?:\s*/\s*\w|[ \t]+\w)+", listed):
            warn(f"{place}: read the label “{shown}” as a choice of symbols")
        listed = re.sub(r"(?<=\w)(?:\s*[|+∪/;]\s*|\s+or\s+)(?=\w)", ",", listed)
    found = _symbols(listed, alphabet, place)
    if not found or (ANY in found and {*found} - {ANY, ""}):
        raise Error(f"the label “{shown}” is not a list of symbols", _HINT)
    return found


def _unwrapped(label: str, alphabet: Collection[str]) -> str:
    """Without the brackets round it. [ab] is a, b."""
    if classed := re.fullmatch(r"\[((?:\w-\w|\w)+)\]", label):
        return ",".join(re.findall(r"\w-\w|\w", classed[1]))
    if {label[:1], label[-1:]} & {*alphabet}:
        return label
    return re.sub(r"(?s)^\{(.+)\}$|^\[(.+)\]$|^\((.+)\)$", lambda m: m[m.lastindex or 0], label)


def _symbols(listed: str, alphabet: Collection[str], place: str) -> list[str] | None:
    """None for words or an expression, which must not be taken for their letters and signs."""
    if not alphabet and re.search(r"\w\w[ \t]+\w|\w[ \t]+\w\w", listed):
        return None
    if (steps := re.search(rf"\b(\w)\s*,\s*(\w){_DOTS}\w", listed)) and (
        1 < ord(steps[2]) - ord(steps[1]) < 10
    ):
        return None  # 0, 2, …, 8 is no range
    found: list[str] = []
    for item in re.finditer(_ITEM, listed):
        text = item[0]
        if text in alphabet:
            found.append(text)
        elif item["quoted"]:
            found.append(unescaped(text[1:-1]))
        elif item["range"]:
            found += symbol_range(text[0], text[-1])
        elif text in (ANY, "∑"):
            found.append(ANY)
        elif is_epsilon(text, alphabet, place):
            found.append("")
        elif text.lower() in _NO_SYMBOLS:
            return None
        elif re.fullmatch(r"\w+", text) or (len(text) == 1 and not _is_operator(item)):
            found.append(text)
        else:
            return None  # such as a*, or the sign in “¬ a”
    return found


def _is_operator(sign: re.Match[str]) -> bool:
    """Only spaces part this sign from a letter or a digit."""
    start, end = sign.span()
    before, after = sign.string[max(start - 9, 0) : start], sign.string[end : end + 9]
    return bool(re.search(r"\w[ \t]+$", before) or re.match(r"[ \t]+\w", after))


def is_epsilon(text: str, alphabet: Collection[str], place: str) -> bool:
    """A stand-in is ε only where the alphabet is known, and lacks it."""
    if means_epsilon(text, alphabet):
        return True
    stands_in = bool(alphabet) and text in _STAND_INS and text not in alphabet
    if stands_in:
        warn(f"{place}: read {text} as ε, since it is not in the alphabet")
    return stands_in


def stand_ins(symbols: Collection[str]) -> list[str]:
    """Beside a, b or 0, 1, an e or a & is more often ε than a symbol, and an x is any symbol."""
    found: list[str] = []
    for signs, neighbours in (_STAND_INS, "dD"), (_WILDCARDS, "wy+-"):
        odd, others = signs.intersection(symbols), {*symbols} - signs - {""}
        if len(odd) == 1 and len(others) < 4 and not others & {*neighbours}:
            found += odd if others else odd - {"x"}  # x is a usual name for the only symbol
    return found


def warn_of_stand_ins(symbols: Collection[str], alphabet: Collection[str], place: str) -> None:
    if alphabet:
        return
    for symbol in stand_ins(symbols):
        meant, sign = ("ε", "ε") if symbol in _STAND_INS else ("any symbol", ANY)
        hint = f"write {sign} if that is meant, or declare the alphabet"
        warn(f"{place}: read {symbol} as a symbol, though it may stand for {meant}; {hint}")


def odd_symbols(symbols: Collection[str]) -> list[str]:
    """A word among single characters, such as “Output” beside 0 and 1."""
    words = [symbol for symbol in symbols if len(symbol) > 1]
    if any(len(symbol) == 1 for symbol in symbols):
        return words
    return [word for word in words if word.lower() in ("input", "symbol", "state", "output", "to")]


def means_epsilon(text: str, alphabet: Collection[str] = ()) -> bool:
    """Is this label or heading a way to write the empty word? A declared symbol is not."""
    plain = "".join(map(plain_letter, text))
    spelled = plain in EMPTY_WORDS or plain.lower() in ("epsilon", "lambda", "eps", "є", "∈")
    return (spelled or (text == "e" and bool(alphabet))) and not set(text) <= set(alphabet)
