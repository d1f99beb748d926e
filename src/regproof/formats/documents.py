"""Find the machines in a LaTeX or Markdown document, or in a diagram's source."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.errors import Error
from regproof.formats.alphabets import declared_alphabet
from regproof.formats.diagrams import designer, mermaid, tikz
from regproof.formats.markup import Macros, from_latex, group_end, is_stressed, without_comments
from regproof.formats.sketch import Sketch
from regproof.formats.typed.table_reader import marks_a_start, read_table

_PARTS = 300
_DOT = r"(?i)(?:\s|//.*+|#.*+|/\*(?s:.*?)\*/)*+(?:strict\s+)?(?:di)?graph\b[^{\n;]{0,200}\s*\{"
_MERMAID = rf"(?m)(?:\s|%%.*+|---[ \t]*\n(?s:.*?)\n---)*+{mermaid.HEAD}"
_LIKE_A_MACHINE = r"[\[,]\s*(?:state|initial|accepting|circle)\b(?!/)|\)\s*edge\b"
_TABULAR = r"(?s)\\begin\{(tabular|array|longtable)\}\s*(?:\[\w\])?(?=\{)(.*?)(?:\\end\{\1\}|\Z)"


class Part(NamedTuple):
    line: int
    read: Callable[[Sketch], Automaton]
    is_drawn: bool = True


def is_latex(text: str) -> bool:
    return re.search(r"\\(?:begin\{|documentclass|node\s*[\[(])", text) is not None


def machines_in(text: str) -> list[Part]:
    """Every state diagram, and every table with a marked start, in order."""
    if whole := _diagram(text, ""):
        return [Part(1, whole)]
    found = []
    for fence in re.finditer(r"(?ms)^[ \t>*-]*```[^\n]*(.*?)(?:^[ \t]*```|\Z)", text):
        limits.check_time()
        above = text.count("\n", 0, fence.start())
        if read := _diagram(fence[1], "\n" * above):
            found.append(Part(above + 1, read))
            _check_count(found)
    if is_latex(text):
        found += _latex_parts(text)
    for table in re.finditer(r"(?m)(?:^[ \t]*\|.*\n?)+", text):
        if marks_a_start(table[0]):
            found.append(_table_part(table[0], text.count("\n", 0, table.start())))
            _check_count(found)
    return sorted(found, key=lambda part: part.line)


def _check_count(parts: list[Part]) -> None:
    if len(parts) > _PARTS:
        raise limits.exceeded("machines in a document", _PARTS)


def _table_part(rows: str, above: int) -> Part:
    return Part(above + 1, partial(_read_table, "\n" * above + rows), False)


def _read_table(text: str, sketch: Sketch) -> Automaton:
    return read_table(text, sketch.file, sketch.given)


def _diagram(source: str, above: str) -> Callable[[Sketch], Automaton] | None:
    if re.match(_MERMAID, source) and not re.match(r"\s*graph\s*\{", source):
        return partial(mermaid.read_mermaid, above + source)
    return partial(_read_dot, above + source) if re.match(_DOT, source) else None


def _read_dot(source: str, sketch: Sketch) -> Automaton:
    from regproof.formats.diagrams.dot import read_dot  # it needs Lark

    sketch.stated = _commented_alphabet(source, "//", sketch.file)
    return read_dot(source, sketch)


def _commented_alphabet(source: str, sign: str, file: str) -> tuple[str, ...]:
    """Our own pictures state their alphabet in a comment."""
    found = re.search(rf"(?m)^[ \t]*{sign} (alphabet \{{.*\}})$", source)
    return (found and declared_alphabet(found[1], file)[0]) or ()


def _latex_parts(source: str) -> list[Part]:
    text, found = without_comments(source), []
    macros, lines = Macros(text), source.split("\n")
    environment = r"(?s)\\begin\{tikzpicture\}(.*?)(?:\\end\{tikzpicture\}|\Z)"
    if not re.search(environment, text) and re.search(r"(?m)^[ \t]*\\node\b", text):
        text = rf"\begin{{tikzpicture}}{text}"
    styles: tikz.Styles = {}
    end = 0
    for picture in re.finditer(environment, text):
        limits.check_time()
        above = text.count("\n", 0, picture.start())
        body = "\n" * above + picture[1]
        styles, end = tikz.styles_in(text[end : picture.start()], styles), picture.end()
        own = "\n".join(lines[above : body.count("\n") + 1])
        if designer.is_designers(picture[1]):
            found.append(Part(above + 1, partial(designer.from_designer_latex, body)))
        elif re.search(_LIKE_A_MACHINE, picture[1]):
            found.append(Part(above + 1, partial(_read_tikz, body, own, styles, macros)))
        _check_count(found)
    for table in re.finditer(_TABULAR, text):
        with suppress(Error):
            if marks_a_start(rows := _rows(macros.expand(table[2]))):
                found.append(_table_part(rows, text.count("\n", 0, table.start())))
        _check_count(found)
    return found


def _read_tikz(
    body: str, source: str, styles: tikz.Styles, macros: Macros, sketch: Sketch
) -> Automaton:
    sketch.stated = _commented_alphabet(source, "%", sketch.file)
    return tikz.read_tikz(macros.expand(body), styles, sketch)


def _rows(body: str) -> str:
    """A tabular's body, from its columns' letters on, as a table with bars."""
    body = re.sub(r"\\\\\s*\[[^][]{0,20}\]", r"\\\\", body[group_end(body, 0) :])
    rows = []
    for row in re.split(r"\\\\|\\tabularnewline", body):
        limits.check_time()
        cells = []
        for cell in re.split(r"(?<!\\)&", row):
            wide = re.match(r"(?s)(.*?)\\multicolumn\{([0-9]{1,2})\}\{[^{}]*\}(.*)", cell)
            plain = " ".join(from_latex(wide[1] + wide[3] if wide else cell).split())
            plain = f"<b>{plain}</b>" if is_stressed(cell) else plain
            cells += [plain, *[""] * (int(wide[2]) - 1 if wide else 0)]
        rows.append(f"| {' | '.join(cells)} |")
    return "\n".join(rows)


def latex_as_text(source: str) -> str:
    """What a document says, with its tables in bars. The lines keep their numbers, or nearly."""
    text = without_comments(source)
    macros = Macros(text)
    before, found, body = text.partition(r"\begin{document}")
    text = "\n" * before.count("\n") + body if found else text
    pieces = []
    for at, piece in enumerate(re.split(_TABULAR, macros.expand(text))):
        if at % 3 == 2:
            pieces.append(f"\n{_rows(piece)}\n")
        elif at % 3 == 0:
            piece = re.sub(
                r"\\(?:begin|end)\{\w+\*?\}|(?<!\\)&|(?:\\\\|\\par)[ \t]*(?=\n)", "", piece
            )
            pieces.append(from_latex(re.sub(r"(?m)^[ \t]*\\item\b", "", piece)))
    return "".join(pieces)
