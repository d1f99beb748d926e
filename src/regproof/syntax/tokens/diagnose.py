"""The wording of syntax errors: the cause, the place and the likely fix."""

import re
import unicodedata

from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.source import Source, Token
from regproof.syntax.spellings import SIGNS
from regproof.syntax.tokens.programmers import OPTION

_ARROW = "write a conditional claim as: if … then …"
_BOTH_WAYS = "write two claims: if A then B, and if B then A"
_BAR = "write the complement as ¬R or \\overline{R}"
_HINTS = {
    "<": "write ⊆ or <= for inclusion, and ⊊ for proper inclusion",
    ">": "write ⊇ or >= for inclusion, and ⊋ for proper inclusion",
    "!": "write ¬ or ~ for the complement, != for ≠, and ε for the empty word",
    "→": _ARROW,
    "⇔": _BOTH_WAYS,
    "↔": _BOTH_WAYS,
    "×": "write ∘ for concatenation",
    "°": "write ∘ for concatenation",
    "∨": "write ∪ for union",
    "'": "close the quote; for a complement write ¬R, for another variable R_1",
    "_": "a subscript belongs to a variable: R_1",
    "…": "write every member, or use a star or a range such as [0-9]",
    "#": "a comment needs a line of its own; if # is a symbol, declare it or quote it: '#'",
    "\u0304": _BAR,
    "\u0305": _BAR,
    "\ufffd": "the text was damaged by a wrong encoding: save it as UTF-8",
}
_CLASSES = {
    r"\d": "a digit write [0-9]",
    r"\w": "a letter or digit write [a-z0-9]",
    r"\s": "a space write ' '",
    r"\.": "a point write '.'",
}
_STRICT = "strict mode allows only a symbol, ε, ∅, Σ, (R∪S), (R∘S), (R)* and (R*)"
_INFIX: tuple[str, ...] = ("CUP", "CAP", "MINUS", "XOR", "SLASH", "DOT", "COMMA", "RELATION")
_INFIX += ("AND", "THEN", "IMPLIES")


def unknown_character(source: Source, position: int) -> ParseError:
    character = source.text[position]
    name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    shown = f"{character} ({name})" if character.isprintable() else name
    hint = _HINTS.get(character) or _HINTS.get(unicodedata.normalize("NFD", character)[-1])
    if position and source.text.startswith("(?", position - 2):
        hint = f"write a group as (…), {OPTION}"
    if hint is None and character.isprintable():
        hint = f"if it is a symbol, declare it with --alphabet or quote it: '{character}'"
    return source.error(f"unknown character {shown}", position, hint or "remove it")


def unknown_command(source: Source, position: int, command: str) -> ParseError:
    from difflib import get_close_matches

    commands = [sign for sign in SIGNS if sign.startswith("\\") and sign[1:].isalpha()]
    command = command[:2] if command[:2] in _CLASSES and len(command) < 4 else command
    if command in (r"\overline", r"\bar"):
        hint = _BAR
    elif command in (r"\iff", r"\Leftrightarrow"):
        hint = _BOTH_WAYS
    elif command in _CLASSES:
        hint = f"for {_CLASSES[command]}, {OPTION}"
    elif command.endswith("dots"):
        hint = _HINTS["…"]
    elif starts := [known for known in commands if command.startswith(known)]:
        hint = f"did you mean {max(starts, key=len)}, with a space after it?"
    elif close := get_close_matches(command[:40], commands, 1, 0.7):
        hint = f"did you mean {close[0]}?"
    else:
        hint = "write − or \\setminus for a difference, and quote a symbol that is an operator: '+'"
    return source.error(f"unknown command {command[:40]}", position, hint)


def bad_exponent(source: Source, position: int) -> ParseError:
    hint = "after ^ comes a number, *, +, ?, R (reversal) or c (complement)"
    if not source.text[:position].strip(" /"):
        hint = f"an expression describes the whole word: leave out ^ and $, {OPTION}"
    elif source.text[position - 1 : position] == "[":
        hint = f"write (Σ − {{a, b}}) for any symbol but these, {OPTION}"
    return source.error("this exponent is not understood", position, hint)


def refuse_run_on_exponent(source: Source, position: int, digits: str, end: int) -> None:
    """0^21^2 is 0² 1² or (0²¹)², and 0^2^3 is (0²)³ or 0⁸."""
    if source.text[end : end + 1] != "^":
        return
    scope = source.scope
    if len(digits) > 1 and (not scope.alphabet or digits[-1] in scope.symbols):
        hint = (
            f"end the exponent with a space (^{digits[:-1]} {digits[-1]}) or braces (^{{{digits}}})"
        )
    elif re.match(r"\^[{(]?[0-9]", source.text[end : end + 3]):
        hint = "write a power of a power with parentheses: (0^2)^3"
    else:
        return
    raise AmbiguityError("this exponent is ambiguous", source.text, position, hint)


def prose(source: Source, word: str, position: int) -> ParseError:
    hints = {
        "if": _ARROW,
        "iff": _BOTH_WAYS,
        "or": "write ∪ for union",
        "union": "write ∪ for union",
        "star": "write * for the star",
        "and": "write ∩ for intersection",
        "equals": "write =",
        "for": "leave it out: a variable already stands for every language",
    }
    hint = hints.get(word.lower(), "write an expression, or a description such as {w | w = w^R}")
    hint += "; if these are symbols, join them with ∘"
    message = f"the word “{word[:40]}” looks like English, which is not understood here"
    return source.error(message, position, hint)


def not_strict(source: Source, position: int) -> ParseError:
    return source.error("this is not a regular expression by the definition", position, _STRICT)


def unexpected(source: Source, tokens: list[Token], index: int, is_claim: bool) -> ParseError:
    """The parser could not take `tokens[index]`, or ran off the end."""
    if not tokens:
        hint = "try R∘ε = R" if is_claim else "write ε for the empty word and ∅ for no word at all"
        return source.error("there is nothing to read", 0, hint)
    token = tokens[index] if index < len(tokens) else None
    last = tokens[index - 1] if index else None
    at = token.start if token else len(source.text.rstrip())
    if token and token.kind == "RELATION" and not is_claim:
        message = f"{token.text} makes a claim, where a single language is expected"
        return source.error(message, at, "leave it out, or give the claim to check")
    if token and token.kind in ("STAR", "POSTFIX") and not source.scope.strict:
        hint = f"write Σ for any symbol, {OPTION}" if last and last.text == "." else _quote(token)
        return source.error(f"{token.text} has nothing before it to apply to", at, hint)
    if "." in (token and token.text, last and last.text) and not source.scope.strict:
        hint = f"a dot is concatenation; write Σ for any symbol and '.' for a point, {OPTION}"
        return source.error("an expression is missing beside this dot", at, hint)
    if last and last.kind in (*_INFIX, "NOT", "IF"):
        hint = f"put an expression there (ε for the empty word), or remove the {last.text}"
        return source.error(f"an expression is missing after {last.text}", at, hint)
    if token and token.kind in _INFIX and (not last or last.kind in ("OPEN", "OPEN_SET")):
        return source.error(f"an expression is missing before {token.text}", at, _quote(token))
    if source.scope.strict:
        return not_strict(source, at)
    if token and token.kind == "COMMA":
        hint = "write ∪ for union, or a set such as {0, 1}; quote a comma that is a symbol: ','"
        return source.error("a comma belongs inside braces", at, hint)
    if token and token.kind == "RELATION":
        return source.error(f"{token.text} stands inside brackets", at, "close them before it")
    if last and tokens[0].kind != "IF" and token and token.kind == "THEN":
        return source.error("then has no if", at, _ARROW)
    if is_claim and (not token or token.kind in ("AND", "THEN", "IMPLIES")):
        hint = "a claim relates two languages with = ≠ ⊆ ⊊ ⊇ or ⊋, or a word and a language with ∈"
        return source.error("a relation is missing", at, hint)
    return source.error(f"{token.text if token else 'the end'} is not expected here", at)


def _quote(token: Token) -> str:
    hint = "put an expression before it"
    return f"{hint}; if it is a symbol, quote it: '{token.text}'" if len(token.text) == 1 else hint
