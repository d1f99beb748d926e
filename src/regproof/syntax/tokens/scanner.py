"""Text to tokens. What is declared comes first, then the signs in `spellings`."""

import re
import unicodedata
from functools import cached_property, partial

from regproof import limits, upward
from regproof.errors import Error
from regproof.syntax import operations, parameters
from regproof.syntax.alphabet import alphabet_to_text, symbol_range
from regproof.syntax.scope import SUBSCRIPT, subscripted
from regproof.syntax.screening.braces import description_span, may_describe
from regproof.syntax.source import Source, Token
from regproof.syntax.spellings import (
    FONTS,
    GREEK,
    INVISIBLE,
    LATEX_ESCAPES,
    RAISED,
    RESERVED,
    SIGNS,
    SUPERSCRIPTS,
    TO_DIGITS,
    WORD_ALIASES,
    plain_letter,
    unescaped,
)
from regproof.syntax.tokens import diagnose, habits
from regproof.syntax.tokens.dollars import refuse_stray_dollars
from regproof.syntax.tree import EPSILON, Call, Expr, Power, Star, Symbol, Variable, union

_FONT = rf"\\(?:{FONTS.replace(' ', '|')})\s*\{{"
# Patterns are compiled on first use: most claims need none of them.
_COMMAND = r"(?s)\\not\s*(?:=|\\[A-Za-z]+)|\\[A-Za-z]+|\\.?"
_QUOTED = r"""'(.[^']*)'|[‘’`](.[^‘’']*)[’']|["“”](.[^"“”]*)["”]"""
_RAISED = rf"\^\s*(?:[{{(]\s*)?(?:{_FONT}\s*|\\math[a-z]+\s+)?([0-9]+|\\[A-Za-z]+|\\?.)"
_PROSE = r"(?i)(not\s+in|if|then|and|or|iff|in|implies|for|where|is|union|star|equals)(?![^\s(}])"
_RANGE = r"[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]"
_LONG_SIGNS = sorted((s for s in SIGNS if len(s) > 1 and s[0] in "<>=!"), key=len, reverse=True)
_EXPONENTS = "^" + parameters.RAISED_SIGNS
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def scan(source: Source) -> list[Token]:
    habits.refuse_file_name(source)
    return _Scanner(source).run()


class _Scanner:
    def __init__(self, source: Source) -> None:
        self.source, self.scope = source, source.scope
        self.text = source.text
        if not self.text.isascii():
            strange = set(self.text) - self.scope.symbols
            self.text = self.text.translate({ord(c): plain_letter(c) for c in strange})
        self.at = 0
        self.tokens: list[Token] = []
        self.open: list[tuple[str, int]] = []  # brackets and LaTeX groups not yet closed

    def run(self) -> list[Token]:
        while self.at < len(self.text):
            if len(self.tokens) % 1024 == 1023:
                limits.check_overtime()
            self._step(self.text[self.at])
        if self.open:
            opener, position = self.open[-1]
            hint = f"add a {_CLOSERS[opener[-1]]}, or remove the {opener[-1]}"
            raise self.source.error(f"this {opener[-1]} is never closed", position, hint)
        if "$" in self.text:
            refuse_stray_dollars(self.tokens, self.source)
        return [token for token in self.tokens if token.kind != "ignored"]

    def _emit(self, kind: str, value: object, length: int) -> None:
        self.tokens.append(Token(kind, value, self.at, self.text[self.at : self.at + length]))
        self.at += length

    def _match(self, pattern: str, offset: int = 0) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.at + offset)

    def _step(self, character: str) -> None:
        if character.isspace() or character in INVISIBLE:
            self.at += 1
        elif character.isalpha() and (self._call() or self._prose() or self._word_alias()):
            pass
        elif character == "\\":
            self._command()
        elif self._name() or (character in "[{" and self._choice()):
            pass
        elif character in _EXPONENTS and (power := self._parameter()):
            self._power(str(power[0]), power[1])
        elif character in "^⁻" and (inverse := self._match(operations.INVERSE)):
            self._emit("INVERSE", None, len(inverse[0]))
        elif character == "^":
            self._raised()
        elif character in SUPERSCRIPTS and (raised := self._match(f"[{SUPERSCRIPTS}]+")):
            self._power(raised[0].translate(TO_DIGITS), len(raised[0]))
        elif character in "'‘’`\"“”" and (quoted := self._match(_QUOTED)):
            self._quoted(quoted[quoted.lastindex or 0], len(quoted[0]))
        elif long := next((s for s in _LONG_SIGNS if self.text.startswith(s, self.at)), None):
            self._sign(long, len(long))
        elif character in SIGNS:
            self._sign(character, 1)
        elif character == "e" and self.scope.alphabet:
            self._emit("ATOM", EPSILON, 1)
        elif character.isascii() and character.isalnum():
            parameters.refuse_as_symbol(self.source, character, self.at)
            self._emit("ATOM", self._symbol(character), 1)
        else:
            raise diagnose.unknown_character(self.source, self.at)

    def _symbol(self, name: str) -> Symbol:
        if self.scope.alphabet and name not in self.scope.symbols:
            message = f"{name} is not in the alphabet {alphabet_to_text(self.scope.alphabet)}"
            hint = "add it to the alphabet"
            if name.isalpha():
                hint += f", or make it a variable with --vars {name}"
            elif re.search(r"\S\{[0-9,]*$", self.text[max(self.at - 9, 0) : self.at]):
                hint += "; for a programmer's count a{2}, write a^2"
            raise self.source.error(message, self.at, hint)
        return Symbol(name)

    def _longest_name(self) -> str:
        pieces = (self.text[self.at : self.at + n] for n in self.scope.name_lengths)
        return next((piece for piece in pieces if piece in self.scope.names), "")

    def _name(self) -> bool:
        """A declared symbol, a defined name, or a variable."""
        names, name = self.scope.names, self._longest_name()
        base = name or self.text[self.at]
        is_variable = isinstance(names.get(base), Variable) or (not name and "A" <= base <= "Z")
        if base[0].isalpha() and (index := self._match(SUBSCRIPT, len(base))):
            full = subscripted(base, index[0])
            if full in names or is_variable or base in self.scope.definitions:
                self._named(full, len(base) + len(index[0]))
                return True
        if not name and base == "U":
            self._emit("letter U", Variable("U"), 1)
        elif base == "L" and not isinstance(names.get("L"), Symbol | Variable):
            self._named("L", 1, "letter L")
        elif name or is_variable:
            self._named(base, len(base))
        else:
            return False
        return True

    def _named(self, name: str, length: int, kind: str = "ATOM") -> None:
        value: Expr | None = self.scope.names.get(name, Variable(name))
        if value is None:
            raise self.source.error(f"the definition of {name} has an error", self.at)
        self._emit(kind, value, length)

    def _call(self) -> bool:
        if not (found := operations.name_at(self.text, self.at, self.scope)):
            return False
        own = found[1] in self.scope.operations
        if not own and self._spellable(found[1]) and self.source.takes_second("call", self.at):
            return False
        if not (operation := operations.operation_of(found, self.scope)):
            if own and not self.scope.operations[found[1]]:
                raise self.source.error(f"the definition of {found[1]} has an error", self.at)
            raise self.source.error("only a homomorphism has an inverse", found.start(2))
        self._emit("CALL", (operation, self.scope), len(found[1]))
        if self.text[self.at] == "}":
            self._sign("}", 1)
        self.at = found.end()
        return True

    def _spellable(self, word: str) -> bool:
        return word in self.scope.names or all(letter in self.scope.names for letter in word)

    def _word_alias(self) -> bool:
        alias = next((a for a in WORD_ALIASES if self.text.startswith(a, self.at)), None)
        if not alias or self._spellable(alias) or len(self._longest_name()) >= len(alias):
            return False
        end = self.at + len(alias)
        beside = self.text[max(self.at - 1, 0) : self.at] + self.text[end : end + 1]
        # "steps" may be a word of five letters.
        inside_word = not self.scope.alphabet and any("a" <= c <= "z" for c in beside)
        if inside_word and self.source.takes_second("alias", self.at):
            return False
        self._sign(alias, len(alias))
        return True

    def _prose(self) -> bool:
        """An English word that stands alone; `context` decides whether it is a keyword."""
        before = self.text[self.at - 1] if self.at else " "
        word = (before.isspace() or before in "{$,)") and self._match(_PROSE)
        if not word or word[0].isupper() or word[0] in self.scope.names:
            return False
        self._emit("prose", " ".join(word[0].lower().split()), len(word[0]))
        return True

    def _sign(self, spelling: str, length: int) -> None:
        kind, value = SIGNS[spelling]
        if kind == "OPEN_SET" and self._description(length):
            return
        if kind in ("OPEN", "OPEN_SET"):
            self._push("{" if kind == "OPEN_SET" else spelling)
        elif kind in ("CLOSE", "CLOSE_SET"):
            opener = self._pop("}" if kind == "CLOSE_SET" else spelling)
            if opener == "font{":
                kind = "ignored"
            elif opener == "overline{":
                self._emit(kind := "CLOSE", None, 0)
        self._emit(kind, value, length)

    def _description(self, length: int) -> bool:
        span = self.may_describe and description_span(self.text, self.at + length)
        if span:
            found = upward.reader.read_description(
                self.source.text, self.at + length, span[0], self.scope
            )
            if isinstance(found, Call):
                self._require_symbols(found, span[0])
            self._emit("ATOM", found, span[1] - self.at)
        return bool(span)

    def _require_symbols(self, found: Call, end: int) -> None:
        """The h of {h(w) | w ∈ A} is no symbol, and nor is a name that has been defined."""
        for letter in sorted(found.symbols - self.scope.symbols):
            applied = "f" <= letter <= "z" and re.search(
                rf"\b{letter}\(\s*[a-z]\s*\)", self.text[self.at : end]
            )
            if applied or letter in self.scope.definitions or letter in self.scope.operations:
                message = f"{letter} would be read as a symbol in this description"
                raise self.source.error(message, self.at, "if it is one, declare the alphabet")

    @cached_property
    def may_describe(self) -> bool:
        return not self.scope.strict and may_describe(self.text)

    def _push(self, opener: str) -> None:
        self.open.append((opener, self.at))
        if len(self.open) > limits.NESTING:
            raise limits.exceeded("levels of nesting", limits.NESTING)

    def _pop(self, closer: str) -> str:
        if not self.open:
            hint = "remove it, or open a group before it"
            raise self.source.error(f"this {closer} closes nothing", self.at, hint)
        opener = self.open.pop()[0]
        if _CLOSERS[opener[-1]] != closer:
            message = f"this {closer} does not match the {opener[-1]} before it"
            raise self.source.error(message, self.at, f"write {_CLOSERS[opener[-1]]}")
        return opener

    def _command(self) -> None:
        typed = (self._match(_COMMAND) or [""])[0]
        command = "".join(typed.split())
        if font := self._match(_FONT):
            self._push("font{")
            self.at += len(font[0])
        elif bar := self._match(r"\\(?:overline|bar)\s*\{"):
            self._push("overline{")
            for kind in ("OPEN", "NOT"):
                self._emit(kind, None, 0)
            self._emit("OPEN", None, len(bar[0]))
        elif bar := self._match(r"\\(?:overline|bar)\s+(?=[A-Za-z0-9])"):
            self._emit("OPEN", None, 0)
            self._emit("NOT", None, len(bar[0]))
            self._step(self.text[self.at])
            self._emit("CLOSE", None, 0)
        elif command[1:] in LATEX_ESCAPES and command[1:] in self.scope.names:
            self._emit("ATOM", Symbol(command[1:]), 2)
        elif command in GREEK and GREEK[command] in self.scope.names:
            self._named(GREEK[command], len(typed))
        elif command in SIGNS:
            # In LaTeX, {} may end a command's name.
            ended = command[-1].isalpha() and self.text.startswith("{}", self.at + len(typed))
            self._sign(command, len(typed))
            self.at += 2 * ended
        elif command == "\\":
            self._emit("backslash", None, 1)
        elif self._delimits_maths(command):
            self.at += 2
        else:
            raise diagnose.unknown_command(self.source, self.at, command)

    def _delimits_maths(self, command: str) -> bool:
        if command in (r"\(", r"\["):
            return not self.tokens
        return command in (r"\)", r"\]") and not self.text[self.at + 2 :].strip()

    def _parameter(self) -> tuple[int, int] | None:
        if self.scope.strict or not self.tokens:
            return None
        return parameters.exponent(self.source, self.text, self.at)

    def _raised(self) -> None:
        raised = self._match(_RAISED)
        length = len(raised[0]) if raised else 0
        for opener in reversed(raised[0][: raised.start(1) - self.at] if raised else ""):
            if opener in _CLOSERS:
                closer = self._match(rf"\s*\{_CLOSERS[opener]}", length)
                raised, length = (raised, length + len(closer[0])) if closer else (None, 0)
        if raised and raised[1] in RAISED:
            operator = RAISED[raised[1]]
            self._emit("STAR" if operator is Star else "POSTFIX", operator, length)
        elif raised and raised[1].isascii() and raised[1].isdigit():
            if length == len(raised[0]):
                diagnose.refuse_run_on_exponent(self.source, self.at, raised[1], raised.end())
            self._power(raised[1], length)
        else:
            raise diagnose.bad_exponent(self.source, self.at)

    def _power(self, digits: str, length: int) -> None:
        digits = digits.lstrip("0") or "0"
        if len(digits) > 9 or int(digits) > limits.EXPONENT:
            raise limits.exceeded("for an exponent", limits.EXPONENT)
        self._emit("POSTFIX", partial(Power, count=int(digits)), length)

    def _quoted(self, name: str, length: int) -> None:
        if len(name) > 1 and name not in self.scope.symbols:
            for character, escape in LATEX_ESCAPES.items():
                name = name.replace(escape, character)
            name = unescaped(name)
        if len(name) > 1 and name not in self.scope.symbols:
            hint = f"write a word without quotes; if {name} is one symbol, put it in the alphabet"
            raise self.source.error("quotes hold a single symbol", self.at, hint)
        if name in ("ε", "∅", "Σ") or unicodedata.category(name[0]) == "Cs":
            raise self.source.error(f"{name} cannot be a symbol", self.at, "remove the quotes")
        self._emit("ATOM", self._symbol(name), length)

    def _choice(self) -> bool:
        """[0-9], {0-9} and [abc]. Square brackets around anything else are parentheses."""
        inside = self._match(r"\[[^][\s]{1,200}\]|\{(?:[0-9][–-][0-9]|[a-z][–-][a-z])\}")
        if not inside or re.fullmatch(r"\[[A-Z]−[A-Z]\]", inside[0]):
            return False
        listed = re.sub("[–−]", "-", inside[0][1:-1])
        items = re.findall(f"{_RANGE}|.", listed)
        ranged = len(items) < len(listed)
        signs = {item for item in items if not (item[0].isascii() and item[0].isalnum())}
        if not signs <= self.scope.symbols - RESERVED:
            return False
        if any(c in self.scope.variables or c in self.scope.definitions for c in listed):
            return False
        if not self.scope.symbols.issuperset(re.findall("[A-Z]", listed)):
            if not ranged and not self._lists_capitals(listed):
                return False
            hint = "declare the alphabet for a choice of symbols; "
            hint += "write (R − S) for a difference" if ranged else "write (…) for a group"
            raise self.source.error("capitals are variables unless declared", self.at, hint)
        if not ranged and (len(items) == 1 or self.source.takes_second("brackets", self.at)):
            return False
        try:
            names = [name for item in items for name in symbol_range(item[0], item[-1])]
        except Error as error:
            raise self.source.error(error.message, self.at, error.hint) from None
        self._emit("ATOM", union(map(self._symbol, dict.fromkeys(names))), len(inside[0]))
        return True

    def _lists_capitals(self, listed: str) -> bool:
        """[qQ] and [ABC], but not the group in [RS]*R, whose variables also occur outside it."""
        if len(listed) < 2 or re.fullmatch(r"\w+U\w+", listed):
            return False
        if self.text[self.at - 1 : self.at] == "L":
            return False
        capitals = set(re.findall("[A-Z]", listed))
        return any(c.lower() in listed for c in capitals) or capitals.isdisjoint(self.outside_lists)

    @cached_property
    def outside_lists(self) -> set[str]:
        return set(re.sub(r"\[\w{2,200}\]", "", self.text))
