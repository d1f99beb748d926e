"""Read a language from a file. The format goes by the content, so a wrong ending does no harm."""

import os
import re
from contextlib import suppress
from itertools import islice

from regproof import limits
from regproof.automata.base import Automaton
from regproof.errors import Error, LimitError
from regproof.formats.alphabets import ALPHABET_LINE
from regproof.formats.documents import is_latex, latex_as_text, machines_in
from regproof.formats.expressions import read_expression
from regproof.formats.jflap.reader import read_jflap
from regproof.formats.json_format import read_json
from regproof.formats.sketch import Sketch
from regproof.formats.text import (
    PathLike,
    collecting_warnings,
    decode,
    numbered_file,
    read_bytes,
    warn,
)
from regproof.formats.typed.grammar_reader import looks_like_grammar, read_grammar
from regproof.formats.typed.table_reader import NoTable, marks_a_start, read_table
from regproof.formats.typed.tuple_reader import NoTransitions, lists_transitions, read_tuple
from regproof.syntax import tree
from regproof.syntax.alphabet import AlphabetLike, read_alphabet
from regproof.syntax.tree import Alphabet, Expr

_BINARY = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xac\xed": "a JFLAP 3 file (save it again from a newer JFLAP)",
    b"{\\rtf": "rich text",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"GIF8": "a picture",
    b"RIFF": "a picture or a recording",
}
_OTHER_TEXT = {
    r"(?is)\A<.*svg[\s>]": "an SVG picture",
    r"(?i)\A<(?:!doctype html|html|body)[\s>]": "a web page",
    r"(?s)\A<.*mx(?:file|GraphModel)": "a draw.io drawing",
    r"\A@startuml": "a PlantUML diagram",
    r"(?m)^(?:import \w|from [\w.]+ import |#include\b|#!/|package \w|def \w+\()": "a program",
}
_KNOWN = (
    "it reads JFLAP, transition tables, lists such as δ(q0, a) = q1, DOT, TikZ, Mermaid, JSON, "
    "grammars, and an expression on one line"
)


def load(
    path: PathLike,
    alphabet: AlphabetLike | None = None,
    *,
    jflap_literal: bool = False,
    encoding: str | None = None,
    syntax: str = "textbook",
    timeout: float | None = limits.TIMEOUT,
) -> Automaton | Expr:
    """Read a machine, a grammar or an expression. "a.tex#2" is the second machine in a.tex."""
    declared = None if alphabet is None else read_alphabet(alphabet)
    with limits.deadline(timeout):
        file, number = numbered_file(path)
        return load_bytes(read_bytes(file), file, declared, jflap_literal, encoding, syntax, number)


def load_bytes(
    data: bytes,
    name: str,
    alphabet: Alphabet | None = None,
    jflap_literal: bool = False,
    encoding: str | None = None,
    syntax: str = "textbook",
    number: int | None = None,
) -> Automaton | Expr:
    """`name` is only for messages: nothing is opened."""
    try:
        text = decode_file(data, name, encoding)
        return load_text(text, name, alphabet, jflap_literal, syntax, number)
    except Error as error:
        raise error.at(name, 1 if hasattr(error, "position") else None) from None


def decode_file(data: bytes, name: str, encoding: str | None = None) -> str:
    for magic, what in _BINARY.items():
        if data.startswith(magic):
            raise Error(f"this is {what}", _KNOWN).at(name)
    if declared := re.match(rb"\s*<\?xml[^>]*encoding=.((?!utf)[\w-]+)", data[:200].lower()):
        encoding = encoding or declared[1].decode()
    return decode(data, name, encoding)


def load_text(
    text: str,
    name: str,
    alphabet: Alphabet | None = None,
    jflap_literal: bool = False,
    syntax: str = "textbook",
    number: int | None = None,
) -> Automaton | Expr:
    """`number` picks one of a document's machines, counting from 1."""
    if text.count("```") == 2 and text.lstrip().startswith("```") and text.rstrip().endswith("```"):
        text = re.sub(r"```[\w-]*", "", text)  # copied from a chat or a README, with its fence
    start, symbols = text.lstrip()[:200], alphabet or ()
    if not start:
        raise Error("the file is empty").at(name)
    for opening, what in _OTHER_TEXT.items():
        if re.search(opening, start):
            raise Error(f"this is {what}, which regproof does not read", _KNOWN).at(name)
    if re.match(r"<(\?xml|!|structure)", start) or name.lower().endswith((".jff", ".xml")):
        return read_jflap(text, name, symbols, jflap_literal)
    if re.match(r'\[?\s*\{\s*"[^"]*"\s*:', start) or name.lower().endswith(".json"):
        return read_json(text, Sketch(name, symbols))
    parts = machines_in(text)
    if number is not None and not 0 < number <= len(parts):
        raise Error(f"there is no machine number {number}: it has {len(parts)}").at(name)
    if number is None and len(parts) > 1:
        lines = ", ".join(str(part.line) for part in parts[:20]) + ", …" * (len(parts) > 20)
        hint = f"give a file with one of them, or pick one by its number: {name}#2"
        raise Error(f"it holds {len(parts)} machines, at lines {lines}", hint).at(name)
    if len(parts) == 1 and parts[0].is_drawn and number is None and _is_also_typed(text):
        warn(f"{name}: read the diagram at line {parts[0].line}, and skipped the text's machine")
    if parts and (parts[1:] or parts[0].is_drawn):
        return parts[(number or 1) - 1].read(Sketch(name, symbols))
    return _typed(latex_as_text(text) if is_latex(text) else text, name, alphabet, syntax)


def is_like_a_file(text: str) -> bool:
    """Where an expression may be typed: is this rather a machine or a grammar, for `load_text`?"""
    one_line = r'\{\s*"[^"]*"\s*:|<\?xml|<structure|digraph\b.*\{'
    return "\n" in text or looks_like_grammar(text) or re.match(one_line, text) is not None


def _is_also_typed(text: str) -> bool:
    """Round a diagram, which may be the question, may stand the answer."""
    if not (is_latex(text) or "```" in text):
        return False
    rest = re.sub(r"(?s)```(?:mermaid|dot|graphviz).*?(?:```|\Z)", "", text)
    rest = re.sub(r"(?s)\\begin\{tikzpicture\}.*?(?:\\end\{tikzpicture\}|\Z)", "", rest)
    with collecting_warnings(), suppress(Error):
        plain = latex_as_text(rest) if is_latex(text) else rest
        return isinstance(_typed(plain, "", None, "textbook"), Automaton)
    return False


def _typed(text: str, name: str, alphabet: Alphabet | None, syntax: str) -> Automaton | Expr:
    """A table, a list of transitions, a grammar or an expression."""
    symbols, is_table = alphabet or (), marks_a_start(text)
    content = re.finditer(r"(?m)^[ \t]*(?!# )\S", text)
    heading = re.search(ALPHABET_LINE, text) is not None
    several = len(list(islice(content, 3))) > 1 + heading
    if syntax == "python" and not several:
        return read_expression(text, name, alphabet, syntax)
    if not is_table and lists_transitions(text):
        return read_tuple(text, Sketch(name, symbols))
    if not is_table and looks_like_grammar(text):
        return read_grammar(text, name, symbols)
    if not several:
        return read_expression(text, name, alphabet, syntax)
    try:
        return read_table(text, name, symbols)
    except LimitError:
        raise
    except Error as error:
        with suppress(NoTransitions):  # three columns may be source, symbol and target
            return read_tuple(text, Sketch(name, symbols))
        if isinstance(error, NoTable):
            message = "this is not a machine, a grammar or an expression in a form that is known"
            raise Error(message, _KNOWN).at(name) from None
        raise


def as_named(language: Automaton | Expr, name: str) -> Expr:
    """A tree that prints as `name`."""
    if isinstance(language, Automaton):
        return tree.Machine(name, language)
    own = language.alphabet
    if own and any(isinstance(n, tree.AnySymbol | tree.Complement) for n in tree.nodes(language)):
        # Σ and ¬ keep to the file's alphabet, whatever the file is compared with.
        sigma = tree.union(map(tree.Symbol, own))

        def pinned(node: Expr, parts: list[Expr]) -> Expr:
            if isinstance(node, tree.Complement):
                return tree.Difference(tree.Star(sigma), parts[0])
            return sigma if isinstance(node, tree.AnySymbol) else node.with_children(parts)

        language = tree.fold(language, pinned)
    return tree.Named(language, name)


def load_named(
    path: PathLike,
    alphabet: AlphabetLike | None = None,
    jflap_literal: bool = False,
    encoding: str | None = None,
    syntax: str = "textbook",
) -> Expr:
    """The caller's deadline holds."""
    loaded = load(
        path, alphabet, jflap_literal=jflap_literal, encoding=encoding, syntax=syntax, timeout=None
    )
    return as_named(loaded, os.path.basename(path))
