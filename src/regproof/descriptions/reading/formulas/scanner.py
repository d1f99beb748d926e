"""The plain text of one formula to tokens."""

import re
import unicodedata
from functools import lru_cache

from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.scope import Scope
from regproof.syntax.source import Token
from regproof.syntax.spellings import EMPTY_WORDS, SUBSCRIPTS, TO_DIGITS

_SIGNS = {
    **dict.fromkeys("=≠<≤>≥≡≢", "RELATION"),
    **dict.fromkeys("*?", "POSTFIX"),
    **dict.fromkeys("·/%", "TIMES"),
    **dict.fromkeys("-∪", "PLUS"),
    **dict.fromkeys("√∛", "FUNCTION"),
    ",": "COMMA",
    "!": "BANG",
    "^": "CARET",
}
_FUNCTIONS = {
    **{name: name for name in ("min", "max", "gcd", "abs", "floor", "ceil", "prime", "choose")},
    **dict.fromkeys(("len", "length"), "length"),
    **dict.fromkeys(("rev", "reverse"), "reverse"),
    **dict.fromkeys(("fib", "Fib"), "fib"),
    "binom": "choose",
    "sqrt": "√",
}
# The words of a formula. With a base, value and log keep it in their name.
FORMULA_WORDS = (
    rf"(?:{'|'.join(_FUNCTIONS)})(?=\()|rev(?= [s-z]\b)|mod(?:ulo)?\b|eps(?:ilon)?\b|lambda\b"
    rf"|(?:value|log)(?:_?(?:\d+|\{{\d+\}})|[{SUBSCRIPTS}]+)|lg\b"
)
_RAISED = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏˡᵐᵖʳˢᵗᵃᵇᶜᵈᴿ]+"
_PATTERN = (
    rf"""\s*(?:_\s*)?(?:\{{\s*((?:[\w#]|'.')+)\s*\}}|('.')|"(\w+)"|([^\W_]+|[{SUBSCRIPTS}]+))"""
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
_OPERAND_ENDS = ("LEAF", "CLOSE", "CLOSE_BAR", "POSTFIX", "BANG")


@lru_cache(maxsize=32)
def _numbered(text: str) -> set[str]:
    """A PDF turns w₁ into w1. It shows where the variables are listed."""
    return set(re.findall(r"(?<![\w^])([s-z]\d)\s*(?:,|∈|(?:in|is|and|are)\b)", text))


_compiled = lru_cache(maxsize=256)(re.compile)  # a quicker look-up than re's own


class Scanner:
    """Scans text[start:end]. In a template, + and = may be symbols, and | is a union."""

    def __init__(self, text: str, start: int, end: int, scope: Scope, in_template: bool) -> None:
        self.whole, self.text, self.scope, self.in_template = text, text[:end], scope, in_template
        self.at = start
        self.tokens: list[Token] = []
        self.open: list[tuple[str, int]] = []  # an opener that follows ^ is kept as ^(

    def run(self) -> list[Token]:
        while self.at < len(self.text):
            self._step(self.text[self.at])
        if self.open:
            raise self.error(f"this {self.open[-1][0][-1]} is never closed", at=self.open[-1][1])
        return self.tokens

    def error(self, message: str, hint: str | None = None, at: int | None = None) -> ParseError:
        return ParseError(message, self.whole, self.at if at is None else at, hint)

    def _match(self, pattern: str) -> re.Match[str] | None:
        return _compiled(pattern).match(self.text, self.at)

    def _emit(self, kind: str, value: object, length: int = 1) -> None:
        self.tokens.append(Token(kind, value, self.at, self.text[self.at : self.at + length]))
        self.at += length

    def _last(self) -> str:
        return self.tokens[-1].kind if self.tokens else "start"

    def _step(self, c: str) -> None:
        if c.isspace():
            self.at += 1
        elif found := self._bare_exponent():
            self._inserted(f"({found[0]})", len(found[0]))
        elif self._tally() or self._count() or self._long_symbol() or self._word():
            pass
        elif found := self._match(r"\(\s*mod(?:ulo)?\s*(\w+)\s*\)"):
            self._emit("MODULO", found[1], len(found[0]))
        elif found := self._match(r"""'(.)'|"([^"]+)"|'(\w+)'"""):
            self._emit("LEAF", ("symbols", tuple(found[found.lastindex or 0])), len(found[0]))
        elif found := self._reversal():
            self._emit("POSTFIX", "R", len(found[0]))
        elif found := self._match(_RAISED):
            self._raised(found[0])
        elif found := self._match(r"\^\s*(?:([*+R]|rev\b)|[{(]\s*([*+R]|rev)\s*[})])"):
            self._emit("POSTFIX", (found[1] or found[2]).replace("rev", "R"), len(found[0]))
        elif found := self._match("[0-9]+"):
            self._digits(found[0])
        elif self._match("!="):
            raise self.error("this is ambiguous: a factorial, or ≠?", "write n! = m or n != m")
        elif self._match(r"(?<=\s)![<>]"):
            raise self.error("this is ambiguous: a factorial, or “not”?", "write n! < m or n ≥ m")
        elif c in "|∤":
            self._bar(c)
        elif c in "∈∉":  # what follows is for the parser of expressions
            self._emit("IN", (self.text[self.at + 1 :], self.at + 1, c == "∉"))
            self.at = len(self.text)
        elif c in _CLOSERS or c in _CLOSERS.values():
            self._bracket(c)
        else:
            self._sign(c)

    def _bare_exponent(self) -> re.Match[str] | None:
        """In b^2n and b^n+1 the n and the + cannot be symbols, so they belong to the exponent."""
        if self._last() != "CARET":
            return None
        term = r"\d*[i-npq]!?(?![\^!_])"
        of_word = self.in_template or (self.tokens[-2:-1] and self.tokens[-2].text in list("abc01"))
        if not of_word or any(opener[0] == "^" for opener, _ in self.open):
            if self._match(r"\d+[i-npq]"):
                message, hint = "it is not clear where this exponent ends", "write 2^(2k) or (2^2)k"
                raise AmbiguityError(message, self.whole, self.at, hint)
            return None
        more = "" if self.open else rf"(?:[+-](?:{term}|\d+(?![\d^!_i-npq])))*"
        found = self._match(term + more)
        if not found or len(found[0].rstrip("!")) == 1:
            return None
        return found if self.scope.symbols.isdisjoint(re.sub(r"\d", "", found[0])) else None

    def _inserted(self, text: str, length: int) -> None:
        """The tokens of `text` stand for the next `length` characters."""
        typed = self.text[self.at : self.at + length]
        for token in Scanner(text, 0, len(text), self.scope, False).run():
            self.tokens.append(Token(token.kind, token.value, self.at, typed))
        self.at += length

    def _reversal(self) -> re.Match[str] | None:
        """Some books write w^r or w^T. It is a power only if that letter is also used elsewhere."""
        if "R" not in self.scope.symbols and (found := self._match(r"(?<=[s-z])R(?![\^_])")):
            return found  # w^R, copied from a PDF
        found = self._match(r"(?:\^\s*[{(]\s*([rT])\s*[})]|\^\s*([rT])(?!ev\b)|ʳ)")
        if not found or self._last() != "LEAF" or self.tokens[-1].text[0] not in "stuvwxyz":
            return None
        elsewhere = re.sub(r"[s-z]\s*\^[\s{(]*[rT]", "", self.whole)
        letter = found[1] or found[2] or "r"
        return None if re.search(rf"(?<![a-z]){letter}(?![a-z])", elsewhere) else found

    def _sign(self, c: str) -> None:
        outermost = self.in_template and not self.open
        if c in EMPTY_WORDS or c == "Σ":
            self._emit("LEAF", ("any" if c == "Σ" else "empty", None))
        elif c in self.scope.symbols and c in "+-=<>/?!,;&%·" and outermost:
            self._emit("LEAF", ("symbols", (c,)))
        elif c == "+":
            binary = self._match(r"\+\s*(?:[\w(\[{#⌊⌈'√∛]|\|\S)")
            self._emit("PLUS" if binary and not outermost else "POSTFIX", c)
        elif c in _SIGNS:
            self._emit(_SIGNS[c], c)
        elif c.isalpha():
            self._name()
        elif c in "#$" or c in self.scope.symbols:
            self._emit("LEAF", ("symbols", (c,)))
        else:
            shown = (self._match(r"\\[A-Za-z]+|\.+") or c)[0]
            raise self.error(f"{shown} has no meaning in a description", "quote a symbol: '+'")

    def _name(self) -> None:
        index = rf"_(\d\d(?![\d^])|\w)|_\{{\s*(\w+)\s*\}}|([{SUBSCRIPTS}]+)"
        found = self._match(rf"(.)(?:{index})?(′*|'(?!.?'))(?:(?<=[′'])|(?!'(?!.?')))")
        assert found
        index, size = (found[2] or found[3] or found[4] or "").translate(TO_DIGITS), len(found[0])
        if self.text[self.at : self.at + 2] in _numbered(self.whole):
            index, size = self.text[self.at + 1], 2
        primes = "′" * len(found[5])
        self._emit("LEAF", ("name", found[1] + f"_{index}" * bool(index) + primes), size)

    def _digits(self, digits: str) -> None:
        runs_on = len(digits) > 1 and self._match(r"\d+\^") and self.in_template
        if runs_on and self._last() == "CARET":
            hint = "put a space after the exponent, or parentheses round it"
            raise self.error("it is not clear where this exponent ends", hint)
        self._emit("LEAF", ("digits", digits), len(digits))

    def _long_symbol(self) -> bool:
        long = (s for s in self.scope.symbols if len(s) > 1 and self.text.startswith(s, self.at))
        if symbol := max(long, key=len, default=""):
            self._emit("LEAF", ("symbols", (symbol,)), len(symbol))
        return bool(symbol)

    def _tally(self) -> bool:
        """#{x | …} holds a whole statement, which is read later."""
        if not (found := self._match(r"#\{([^{}|]+)\|")):
            return False
        depth = 0
        for sign in re.compile("'.'|[{}]").finditer(self.text, found.end()):
            if (depth := depth + (sign[0] == "{") - (sign[0] == "}")) < 0:
                names = tuple(re.findall(r"[^\s,()]+", found[1]))
                self._emit(
                    "LEAF", ("tally", (names, found.end(), sign.start())), sign.end() - self.at
                )
                return True
        return False

    def _count(self) -> bool:
        if self.in_template and not any(opener[0] == "^" for opener, _ in self.open):
            return False
        if found := self._match(r"#\s*\(\s*(\w+)\s*,"):  # #(0, w)
            self._emit("COUNT", found[1], 0)
            self.open.append(("(", self.at))
            self._emit("OPEN", "(", len(found[0]))
        elif found := self._match(rf"(?:#|[nN](?=[_{SUBSCRIPTS}])){_PATTERN}\s*(?=\()"):
            pattern = re.sub("'(.)'", r"\1", found[found.lastindex or 0])
            self._emit("COUNT", pattern.translate(TO_DIGITS), len(found[0]))
        elif found := self._match(r"[nN]([0-9a-e])(?=\([s-z]\))"):  # n_a(w), copied from a PDF
            self._emit("COUNT", found[1], len(found[0]))
        elif found := self._bare_count():
            self._emit("COUNT", found[1], 0)
            if not found[2]:
                self._emit("LEAF", ("subject", None), 0)
            self.at = found.end()
        return bool(found)

    def _bare_count(self) -> re.Match[str] | None:
        """#a w and #a. No formula starts with the symbol #, unless the alphabet has it."""
        counts = self._last() in ("start", "OPEN", "OPEN_BAR") or "COUNT" in (
            t.kind for t in self.tokens
        )
        if "#" in self.scope.symbols or not counts:
            return None
        return self._match(r"#_?\{?([0-9a-e]+)(?:(?<=\{.)\})?(?:'?s\b)?(?=(\s*[t-z]\b)?)")

    def _word(self) -> bool:
        found = not self.text[self.at - 1 : self.at].isalpha() and self._match(FORMULA_WORDS)
        if not found:
            return False
        word = found[0]
        if word.startswith("mod"):
            self._emit("TIMES", "%", len(word))
        elif word in EMPTY_WORDS:
            self._emit("LEAF", ("empty", None), len(word))
        else:
            name = re.sub("[_{}]", "", word.translate(TO_DIGITS)).replace("lg", "log2")
            self._emit("FUNCTION", _FUNCTIONS.get(name, name), len(word))
        return True

    def _raised(self, raised: str) -> None:
        if raised[0] == "ᴿ" or raised == "⁺":
            self._emit("POSTFIX", "R" if raised[0] == "ᴿ" else "+")
            return
        flat = re.sub(r"(?<=[a-z)])(?=\d)", "^", unicodedata.normalize("NFKC", raised))  # aⁿ²
        self._emit("CARET", None, 0)
        self._inserted(f"({flat.replace('−', '-')})", len(raised))

    def _bracket(self, c: str) -> None:
        if c in _CLOSERS:
            if c in "⌊⌈":
                self._emit("FUNCTION", "floor" if c == "⌊" else "ceil", 0)
            indexes = c == "[" and self._match(r"(?<=[s-z])\[") and self._last() == "LEAF"
            raised = self._last() in ("CARET", "FUNCTION")
            self.open.append(("^" * raised + c, self.at))
            self._emit("INDEX" if indexes else "OPEN", c)
        elif self.open and _CLOSERS.get(self.open.pop()[0][-1]) == c:
            self._emit("CLOSE", c)
        else:
            raise self.error(f"this {c} closes nothing")

    def _bar(self, c: str) -> None:
        """A bar opens or closes |…|, is a union, or says "divides"."""
        inside = bool(self.open) and self.open[-1][0][-1] == "|"
        after_operand = self._last() in _OPERAND_ENDS
        multiplies = after_operand and self.tokens[-1].text.isdigit() and self._match(r"\|[a-z]+\|")
        if inside and after_operand and not multiplies:
            self.open.pop()
            lowered = "[₀-₉ₐ]+" + r"|[0-9a-e](?![\w(|^])" * (not self.in_template)
            found = self._match(rf"\|(?:_\{{\s*(\w+)\s*\}}|_(\w+)|({lowered}))?")
            assert found
            pattern = unicodedata.normalize("NFKC", found[1] or found[2] or found[3] or "")
            self._emit("CLOSE_BAR", pattern, len(found[0]))
        elif self.in_template and after_operand and all(o[0] != "^" for o, _ in self.open):
            self._emit("PLUS", "∪")
        elif c == "|" and (not after_operand or self._match(r"\|[^|=≠<>≤≥,]+\|")):
            self.open.append(("^" * (self._last() == "CARET") + c, self.at))
            self._emit("OPEN_BAR", None)
        else:
            self._emit("DIVIDES", c)
