"""Write results to the terminal or as JSON Lines, and keep the exit code."""

import codecs
import io
import json
import os
import re
import sys
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TextIO

import click

from regproof.errors import Error, InputWarning
from regproof.syntax.spellings import SUBSCRIPTS, SUPERSCRIPTS
from regproof.verdict import ERROR, Verdict, worst

_COLOURS = ("green", "red", "red", "yellow")  # by exit code
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_warnings: list[str] = []
_ASCII = {
    "∪": "|",
    "∩": "&",
    "−": "-",
    "∘": ".",
    "¬": "~",
    "ε": "eps",
    "λ": "lambda",
    "∅": "{}",
    "Σ": "Sigma",
    "⁺": "^+",
    "ᴿ": "^R",
    "≠": "!=",
    "⊆": "<=",
    "⊇": ">=",
    "≤": "<=",
    "≥": ">=",
    "⊊": r"\subsetneq",
    "⊋": r"\supsetneq",
    "⊈": r"\nsubseteq",
    "⊉": r"\nsupseteq",
    "∈": "in",
    "∉": "not in",
    "→": "->",
    "⇒": "=>",
    "…": "...",
    "“": '"',
    "”": '"',
    "×": "*",
    "δ": "delta",
    "’": "'",
    "–": "-",
    "·": ".",
    "′": "'",
    "│": "|",
    "├": "+",
    "└": "`",
    "─": "-",
    "⟦": "[[",
    "⟧": "]]",
}


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, at = error.object, error.start
    for digits, mark in ((SUPERSCRIPTS, "^"), (SUBSCRIPTS, "_")):
        if run := re.compile(f"[{digits}]+").match(text, at):
            return mark + "{" + "".join(str(digits.index(d)) for d in run[0]) + "}", run.end()
    return _ASCII.get(text[at], f"<U+{ord(text[at]):04X}>"), at + 1


def prepare_streams() -> None:
    """Where the terminal lacks a sign, write its ASCII spelling."""
    codecs.register_error("regproof", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="regproof")


def _is_utf8(stream: TextIO) -> bool:
    return (stream.encoding or "utf-8").lower().replace("-", "") == "utf8"


def _fitted(text: str, stream: TextIO) -> str:
    """Users' text cannot steer the terminal, and a caret stays under its place."""
    lines = _CONTROLS.sub("\ufffd", text).split("\n")
    if not _is_utf8(stream) and stream.errors == "regproof":
        for index, line in enumerate(lines):
            if index and line.strip() == "^":
                before = lines[index - 1][: len(line) - 1].encode(stream.encoding, "regproof")
                lines[index] = " " * len(before.decode(stream.encoding)) + "^"
    return "\n".join(lines)


def say(text: str, *, to_errors: bool = False, label: str = "", colour: str | None = None) -> None:
    stream = sys.stderr if to_errors else sys.stdout
    if colour and stream.isatty() and not os.environ.get("NO_COLOR"):
        click.secho(label, stream, nl=False, fg=colour, bold=True)
        label = ""
    print(_fitted(label + text, stream), file=stream, flush=True)


@contextmanager
def showing_warnings() -> Iterator[None]:
    """Warnings go to standard error at once, and into the next JSON object."""

    def show(message: Warning | str, *_: object, **__: object) -> None:
        _warnings.append(str(message))
        say(f": {message}", to_errors=True, label="warning", colour="yellow")

    _warnings.clear()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = show
        yield


@dataclass
class Turn:
    """One value of a --let range, and what `show` or `pump` found for it."""

    values: dict[str, int]
    result: object = None


turn: ContextVar[Turn | None] = ContextVar("turn", default=None)


def counted(tally: Counter[str]) -> str:
    return "; ".join(f"{count} {kind}" for kind, count in tally.most_common())


class Reporter:
    def __init__(self, as_json: bool) -> None:
        self.as_json = as_json
        self.exit_code = 0

    def json(self, data: dict[str, object]) -> None:
        if current := turn.get():
            data = {"let": current.values} | data
        if _warnings:
            data = data | {"warnings": _warnings.copy()}
            _warnings.clear()
        line = json.dumps(data, ensure_ascii=not _is_utf8(sys.stdout))
        # Some readers split lines at these too, and a lone surrogate cannot be encoded.
        line = re.sub("[\x7f-\x9f\u2028\u2029\ud800-\udfff]", lambda c: f"\\u{ord(c[0]):04x}", line)
        print(line, flush=True)

    def result(
        self, result: Verdict, *, brief: bool = False, more: dict[str, object] | None = None
    ) -> None:
        code = result.exit_code
        self.exit_code = worst([self.exit_code, code])
        if self.as_json:
            self.json(result.to_json() | (more or {}))
            return
        lines = result.summary() if brief else result.explanation()
        text = "\n  ".join([f": {result.headline()}", *lines])
        say(text, to_errors=code == ERROR, label=result.label, colour=_COLOURS[code])

    def error(self, error: Error, **context: object) -> None:
        self.exit_code = ERROR
        if self.as_json:
            self.json(context | error.to_json())
        else:
            say(f": {error}", to_errors=True, label="error", colour=_COLOURS[ERROR])

    def text(self, text: str) -> None:
        """Something for people only: JSON output leaves it out."""
        if not self.as_json:
            say(text)
