"""The result of `show`: it prints, turns into JSON and HTML, and saves by a file's ending."""

import os
from dataclasses import dataclass, field
from functools import partial
from html import escape
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.grammar import Grammar
from regproof.drawing import render
from regproof.drawing.page import page
from regproof.errors import Error
from regproof.formats.expressions import to_text, write_expression, write_latex
from regproof.formats.grammars import write_grammar
from regproof.formats.jflap import writer as jflap_writer
from regproof.formats.json_format import to_json, write_json
from regproof.formats.tables import rows_of, to_table
from regproof.formats.text import PathLike, write_file
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.tree import Alphabet, Expr, Word
from regproof.verdict import shortened, visible
from regproof.views.steps import Step, tree_lines

_TABLES = {"txt": "plain", "table": "plain", "md": "markdown", "csv": "csv"}
_TITLES = {
    "tree": "The parse tree",
    "nfa": "An NFA",
    "dfa": "A DFA",
    "minimal": "The minimal DFA",
    "smallest-nfa": "A smallest NFA",
    "regex": "An expression",
    "expression": "The expression",
    "grammar": "A regular grammar",
    "words": "The first words",
}


@dataclass(frozen=True)
class View:
    language: str
    form: str
    value: Automaton | Expr | tuple[str, ...]
    read_as: str
    alphabet: Alphabet
    steps: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()
    word: Word | None = None  # whose path pictures highlight
    style: str = "unicode"
    facts: dict[str, Any] = field(default_factory=dict)  # more keys for the JSON

    def _result(self) -> str:
        value = self.value
        if isinstance(value, tuple):
            return "\n".join(visible(word) or "ε" for word in value)
        if isinstance(value, Automaton):
            return write_grammar(value) if isinstance(value, Grammar) else to_table(value)
        if self.form == "tree":
            return "\n".join(tree_lines(value))
        return to_text(value, self.style, self.alphabet or None)

    def heading(self) -> str:
        return f"read as {shortened(self.read_as)}, over {alphabet_to_text(self.alphabet)}"

    def __str__(self) -> str:
        blocks = [self.heading()]
        for number, step in enumerate(self.steps, 1):
            blocks.append("\n   ".join([f"{number}. {step.title}", *step.lines()]))
        blocks.append(f"{_TITLES[self.form]}:\n" * bool(self.steps) + self._result())
        return ("\n\n" if self.steps else "\n").join(filter(None, [*blocks, *self.notes]))

    def to_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"language": self.language, "read_as": self.read_as}
        found |= {"as": self.form, "alphabet": list(self.alphabet)}
        value = self.value
        if isinstance(value, Grammar):
            rules = [rule._asdict() | {"word": list(rule.word)} for rule in value.rules]
            found |= {"grammar": self._result(), "start": value.variables[0], "rules": rules}
            found |= {"variables": list(value.variables), "left_linear": value.left_linear}
        elif isinstance(value, Automaton):
            found |= to_json(value)
        elif isinstance(value, tuple):
            found["words"] = list(value)
        else:
            found["tree" if self.form == "tree" else "regex"] = self._result()
        steps = [step.to_json() for step in self.steps]
        return found | self.facts | {"notes": list(self.notes), "steps": steps}

    def result_html(self) -> str:
        value = self.value
        if isinstance(value, Automaton) and not isinstance(value, Grammar):
            result = render.figure(value, self.word) + render.table_to_html(rows_of(value))
        elif isinstance(value, Expr) and self.form == "tree":
            result = render.figure(value)
        else:
            result = f"<pre>{escape(self._result())}</pre>"
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return f"<section>\n<h2>{_TITLES[self.form]}</h2>\n{result}{notes}\n</section>"

    def _repr_html_(self) -> str:
        steps = map(Step.to_html, self.steps)
        return "\n".join([f"<p>{escape(self.heading())}</p>", *steps, self.result_html()])

    def endings(self) -> list[str]:
        """The formats that can hold this form."""
        drawn = self.form == "tree" or (
            isinstance(self.value, Automaton) and self.form != "grammar"
        )
        return [*render.FORMATS * drawn, *self._writers(), "html"]

    def export(self, ending: str) -> bytes:
        """The content of a file with this ending, such as "svg" or "jff"."""
        ending, value = ending.lower().lstrip("."), self.value
        if ending in ("html", "htm"):
            title = f"{_TITLES[self.form]} for {shortened(self.language, 120)}"
            return page(title, self._repr_html_()).encode(errors="replace")
        if ending not in self.endings():
            message = f"{_TITLES[self.form].lower()} cannot be written as “.{ending}”"
            raise Error(message, f"end the file's name with one of: {', '.join(self.endings())}")
        if ending not in (writers := self._writers()) and not isinstance(value, tuple):
            return render.draw(value, ending, self.word)
        text: str = writers[ending]().rstrip("\n") + "\n"
        # Without the mark, Excel would not take the file for UTF-8.
        return text.encode("utf-8-sig" if ending == "csv" else "utf-8", errors="replace")

    def _writers(self) -> dict[str, Any]:
        value = self.value
        if isinstance(value, Grammar):
            return dict.fromkeys(("txt", "grammar"), lambda: write_grammar(value, True)) | {
                "jff": lambda: jflap_writer.grammar_to_jflap(value),
                "json": lambda: write_json(value),
            }
        if isinstance(value, Automaton):
            return {e: lambda s=s: to_table(value, s) for e, s in _TABLES.items()} | {
                "jff": lambda: jflap_writer.automaton_to_jflap(value),
                "json": lambda: write_json(value),
            }
        if isinstance(value, tuple) or self.form == "tree":
            return {"txt": self._result}
        text = partial(write_expression, value, self.alphabet, self.style)
        return dict.fromkeys(("txt", "regex"), text) | {
            "jff": lambda: jflap_writer.expression_to_jflap(value, self.alphabet),
            "tex": lambda: write_latex(value, self.alphabet),
        }

    def save(self, path: PathLike) -> None:
        """Write a file in the format of its ending. A failure leaves any old file as it was."""
        write_file(path, self.export(os.path.splitext(path)[1]))
