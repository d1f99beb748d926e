"""Read a regular grammar: S → aS | bC | λ."""

import re
from collections.abc import Collection
from typing import NamedTuple

from regproof import limits
from regproof.automata.grammar import Grammar
from regproof.errors import Error, ParseError
from regproof.formats.alphabets import declared_alphabet
from regproof.formats.grammars import Production, linear_grammar
from regproof.formats.labels import is_epsilon, warn_of_stand_ins
from regproof.formats.markup import from_markdown
from regproof.formats.sketch import loose_name
from regproof.formats.text import warn
from regproof.formats.typed.declarations import BULLET, GRAMMAR, declarations, warn_if_it_matters
from regproof.syntax.spellings import EMPTY_WORDS, INVISIBLE, SUBSCRIPTS, plain_letter

_ARROW = r"[→⟶⇒⟹➔➝➞↦\uf0e0\uf0ae]|[-–—]{1,20}>|::=|={1,20}>|\\to\b|\\rightarrow\b"
_NAME = r"<[^<>\n]{1,80}>|\w{1,80}['′]{0,9}"
_QUOTED = r"""(?<![\w'′])'.[^']*'|"[^"]+\""""
_HEAD = rf"\s*({_NAME})\s*(?:{_ARROW})"
_USUAL_STARTS = ("S", "S0", "q0", "Q0", "Start", "<S>", "<start>")
_EMPTY = "|".join(re.escape(word) for word in sorted(EMPTY_WORDS, key=len, reverse=True))


class _Rule(NamedTuple):
    head: str
    number: int  # of its line
    line: str
    start: int  # of its right side in the line
    end: int


def looks_like_grammar(text: str) -> bool:
    lines = (_tidied(line[:300]) for line in text[:100_000].split("\n") if line)
    return any(re.match(rf"(?:\w+\s*=\s*\{{)?{_HEAD}", line) for line in lines)


def read_grammar(text: str, file: str, alphabet: Collection[str] = ()) -> Grammar:
    lines = text.split("\n")
    declared = declarations(lines, file, GRAMMAR)
    own, text = declared_alphabet("\n".join(lines), file)
    symbols = {*alphabet, *(own or declared.alphabet)}
    parts, skipped = _rules(text, symbols, file)
    if not parts:
        raise Error("there is no rule in it", "write rules such as S → aS | ε").at(file)
    variables = dict.fromkeys(part.head for part in parts)
    first = next(iter(declared.parts.get("start", ([], 0))[0]), None)
    if first is not None and first not in variables:
        raise Error(f"the start variable {first} has no rule").at(file)
    first = first or (declared.in_tuple if declared.in_tuple in variables else None)
    for number, line in skipped.items():
        warn_if_it_matters(line, number, {*map(loose_name, variables)}, file)
    usual = [name for name in variables if loose_name(name) in _USUAL_STARTS]
    if first is None and usual and (top := parts[0].head) not in usual and top[0] != "S":
        hint = f"a line “start: {usual[0]}” changes that"
        warn(f"{file}: the start is the first rule's variable {top}, not {usual[0]}; {hint}")
    reader = _Bodies(dict.fromkeys([first or parts[0].head, *variables]), symbols, file)
    productions: list[Production] = []
    for head, number, line, start, end in parts:
        if head[0] != "<" and any(c.isupper() and c in reader.variables for c in head[1:]):
            raise Error(
                f"the grammar is not regular: {head} on the left is more than a variable"
            ).at(file, number)
        try:
            productions += [
                Production(head, body, number) for body in reader.read(line, start, end)
            ]
        except Error as error:
            raise error.at(file, number) from None
    used = {item for rule in productions for item, is_variable in rule.body if not is_variable}
    if any(rule.body == [("e", False)] for rule in productions):
        warn_of_stand_ins(used, symbols, file)
    return linear_grammar(list(reader.variables), productions, symbols, file)


def _rules(text: str, symbols: set[str], file: str) -> tuple[list[_Rule], dict[int, str]]:
    """The rules, and by their numbers the lines that are prose."""
    parts, skipped = list[_Rule](), dict[int, str]()
    for number, line in enumerate(text.split("\n"), 1):
        limits.check_time()
        if len(line) > limits.CHARACTERS:
            raise limits.exceeded("characters in a line", limits.CHARACTERS).at(file, number)
        if line.lstrip().startswith(("#", "//", "```")):
            continue
        line = _without_frame(_tidied(line), symbols)
        if not line.strip():
            continue
        masked = re.sub(_QUOTED, lambda quote: "'" * len(quote[0]), line)
        heads = list(re.finditer(rf"(?:^|[,;]){_HEAD}", masked))
        if parts and line.lstrip().startswith("|") and not heads:
            parts.append(_Rule(parts[-1].head, number, line, line.index("|") + 1, len(line)))
        elif heads and not heads[0].start():
            ends = [head.start() for head in heads[1:]] + [len(masked.rstrip(" \t,;"))]
            parts += [
                _Rule(h[1], number, line, h.end(), end) for h, end in zip(heads, ends, strict=True)
            ]
        elif re.search(rf"[|=>]|{_ARROW}|^\s*\w{{1,2}}(\s*[^\w\s.]|\s+\S+\s*$)", line) or (
            parts and not re.search(r"[a-z]{3} \w", line)
        ):
            hint = "a rule has one variable on its left: S → aS | ε"
            raise ParseError("this is not a rule", line, 0, hint).at(file, number)
        else:
            skipped[number] = line
    return parts, skipped


def _tidied(line: str) -> str:
    """As Word, Markdown and LaTeX write it, to as we read it."""
    if not re.search(_QUOTED, line):
        line = from_markdown(line)
    line = "".join(plain_letter(c) for c in line if c not in INVISIBLE)
    return re.sub(r"\\mid\b|∣", "|", re.sub(BULLET, "", line)).replace("’", "′")


def _without_frame(line: str, symbols: set[str]) -> str:
    """Without the braces of P = {…}, a full stop, or a comment."""
    if not symbols & {*"{}"}:
        line = re.sub(r"^\s*\{|\}[\s,.]*$", "", line)
    line = re.sub(r"\s(?://|#) [^'\"]*$", "", line) if not symbols & {*"#/"} else line
    return line if "." in symbols else re.sub(r"(?<=\w)\s?\.\s*$", "", line)


class _Bodies:
    def __init__(self, variables: dict[str, None], symbols: set[str], file: str) -> None:
        self.variables, self.symbols, self.file = variables, symbols, file
        self.lengths = sorted({len(name) for name in [*variables, *symbols]}, reverse=True)
        self.unknown = re.compile(rf"<[^<>]+>|[A-Z](?:[{SUBSCRIPTS}]+|_[0-9]+)?′*")
        self.empty = re.compile(rf'{_EMPTY}|(?i:epsilon|lambda|eps\b|<(?:empty|epsilon)>)|""')
        self.doubted: set[str] = set()
        self.alone = re.compile(r"([^\s|]+)\s*(?:\||$)")

    def read(self, line: str, at: int, end: int) -> list[list[tuple[str, bool]]]:
        bodies, body, seen, possible = [], list[tuple[str, bool]](), False, True
        while at <= end:
            limits.check_time()
            pieces = (line[at : min(at + length, end)] for length in self.lengths)
            name = next((p for p in pieces if p in self.variables or p in self.symbols), "")
            empty = self.empty.match(line, at, end)
            if at == end or line[at] == "|" or (line[at] == "/" and not name and "|" not in line):
                if not seen:
                    hint = "write ε or λ for the empty word"
                    raise ParseError("an alternative is empty", line, at, hint)
                bodies += [body] * possible
                body, seen, possible, at = [], False, True, at + 1
                continue
            if line[at].isspace():
                at += 1
                continue
            alone = None if seen else self.alone.match(line, at, end)
            seen, length = True, len(name) or 1
            if quoted := re.compile("'(.[^']*)'|\"([^\"]+)\"").match(line, at, end):
                # BNF's "ab" is two symbols, unless the alphabet has it as one.
                word = quoted[1] or quoted[2]
                items = [word] if quoted[1] or word in self.symbols else word
                body += [(item, False) for item in items]
                length = len(quoted[0])
            elif alone and alone[1] != name and self._stands_for_epsilon(alone[1]):
                length = len(alone[1])
            elif empty and len(empty[0]) > len(name) and not set(empty[0]) <= self.symbols:
                length = len(empty[0])
            elif name:
                body.append((name, name in self.variables))
            elif line[at] in "∅Øø":
                possible = False
            elif unknown := self.unknown.match(line, at, end):
                body.append((unknown[0], True))
                length = len(unknown[0])
            elif line[at] == "∈" or (line[at] == "e" and self.symbols):
                pass
            elif line[at].isascii() and line[at].isalnum():
                self._doubt_word(line, at)
                body.append((line[at], False))
            else:
                hint = f"if it is a terminal, quote it: '{line[at]}'"
                raise ParseError(f"unknown character {line[at]}", line, at, hint)
            at += length
        return bodies

    def _doubt_word(self, line: str, at: int) -> None:
        """A remark, or a variable without a rule, must not pass for terminals unnoticed."""
        word = re.compile(r"(?<![a-z])(?=[a-z]*[f-w])[a-z]{3,}").match(line, at)
        if word and word[0] not in self.doubted:
            self.doubted.add(word[0])
            hint = "if that is meant, declare the alphabet"
            warn(f"{self.file}: read “{word[0][:40]}” as a string of terminals; {hint}")

    def _stands_for_epsilon(self, text: str) -> bool:
        """A whole alternative such as & or null. A lone E is a variable."""
        return text != "E" and is_epsilon(text, self.symbols or {"e"}, self.file)
