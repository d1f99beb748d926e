"""Read a transition table: plain text, Markdown or CSV, with → for the start and * to accept."""

import csv
import json
import re
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.names import machine_of
from regproof.automata.nfa import Arrow
from regproof.errors import Error
from regproof.formats.tables import NO_STATE
from regproof.syntax.spellings import EMPTY_WORDS

_START = r"→|⟶|➔|⇒|-+>|=>|>|\\to\b|\\rightarrow\b"
_MARKS = rf"(?:(?:{_START}|\\?[*∗⋆])\s*)*"
_CORNERS = r"(?i)|δ|\\?delta|δ\s*\(.*\)|(current |present )?states?|q|(states?|q)\s*[\\/].*"
_EXAMPLE = "a table has a row of symbols, then a row for each state, such as: →q1  q1  {q1, q2}"


class _Row(NamedTuple):
    line: int
    cells: list[str]


def read_table(text: str, file: str) -> Automaton:
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if _has_content(line)]
    header, *body = _table(lines, file)
    symbols = [_symbols(cell, header.line, file) for cell in header.cells[1:]]
    listed = [symbol for group in symbols for symbol in group]
    if len(set(listed)) < len(listed):
        twice = next(symbol for symbol in listed if listed.count(symbol) > 1)
        raise Error(f"the symbol {twice or 'ε'} heads two columns").at(file, header.line)
    states: dict[str, str] = {}  # by their text without spaces
    starts, accept, names = [], [], []
    for line, cells in body:
        name, is_start, accepts = _state(cells[0], line, file)
        if _key(name) in states:
            raise Error(f"state {name} has two rows").at(file, line)
        states[_key(name)] = name = _unquoted(name, line, file)
        names.append(name)
        starts += [(name, line)] * is_start
        accept += [name] * accepts
    if len(set(names)) < len(names):
        raise Error("a state has two rows").at(file)
    if len(starts) != 1:
        message = "a second start state" if starts else "there is no start state"
        raise Error(message, "mark one state with → or ->").at(
            file, starts[1][1] if starts else None
        )
    arrows: list[Arrow] = []
    for name, (line, cells) in zip(names, body, strict=True):
        limits.check_time()
        for group, cell in zip(symbols, cells[1:], strict=True):
            targets = _targets(cell, states, line, file)
            arrows += [(name, symbol, target) for symbol in group for target in targets]
    return machine_of(names, filter(None, listed), arrows, starts[0][0], accept)


def _has_content(line: str) -> bool:
    bare = line.strip(' \t,;|"\u00a0\ufeff\u200b')
    if not bare or bare.startswith(("# ", "## ", "### ", "```", "sep=")):
        return False
    return bool(bare.strip("|+:─━═┼┬┴├┤┌┐└┘│╪=- \t"))


def _split(line: str, delimiter: str) -> list[str]:
    """Split outside quotes and brackets. A space stands for any run of spaces and bars."""
    cells, depth = [""], 0
    for piece in re.findall(r'"[^"]*"|.', line):
        depth += (piece in ("{", "(")) - (piece in ("}", ")") and depth > 0)
        splits = piece.isspace() or piece == "|" if delimiter == " " else piece == delimiter
        if splits and not depth:
            cells.append("")
        else:
            cells[-1] += piece
    return [cell.strip() for cell in cells if cell or delimiter != " "]


def _cells(line: str, delimiter: str) -> list[str]:
    if len(line) > limits.CHARACTERS:
        raise limits.exceeded("characters in a line", limits.CHARACTERS)
    line = re.sub(
        "[\ufeff\u200b`]", "", re.sub(r"\|\||[│║]", "|", line) if delimiter == " " else line
    )
    if delimiter in ",;\t" and '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            return []
        # An unquoted {q1,q2} is still one cell.
        found: list[str] = []
        for cell in cells:
            if found and found[-1].startswith("{") and "}" not in found[-1]:
                found[-1] += f",{cell}"
            else:
                found.append(cell.strip())
        return found
    cells = _split(line.replace("│", "|"), delimiter)
    if delimiter == " ":
        while len(cells) > 1 and re.fullmatch(_MARKS, cells[0]):
            cells[:2] = [cells[0] + cells[1]]
    return [re.sub(r"^(\*\*|\$)(.+)\1$", r"\2", cell) for cell in cells]


def _table(lines: list[tuple[int, str]], file: str) -> list[_Row]:
    """Try each delimiter on the start state's row, and keep one that gives an even table."""
    marked = re.compile(rf"""[\s|│,;"`$]*(?:\\?[*∗⋆][\s,;|]*)*(?:{_START})""")
    first = next((index for index, (_, line) in enumerate(lines) if marked.match(line)), None)
    if first is None:
        hint = f"mark it with → or ->; {_EXAMPLE}"
        raise Error("there is no start state, or this is not a transition table", hint).at(file)
    errors = []
    for delimiter in "|\t;, ":
        if len(_split(lines[first][1][: limits.CHARACTERS].replace("│", "|"), delimiter)) > 1:
            rows: list[_Row] = []
            for number, line in lines:
                limits.check_time()
                # Beside a table with bars, a line without one is its caption.
                if delimiter != "|" or "|" in line or "│" in line or len(rows) <= first:
                    rows.append(_Row(number, _cells(line, delimiter)))
            try:
                return _even(rows, first, delimiter, file)
            except Error as error:
                errors.append(error)
    raise (
        errors[0] if errors else Error("this row has no moves", _EXAMPLE).at(file, lines[first][0])
    )


def _even(rows: list[_Row], first: int, delimiter: str, file: str) -> list[_Row]:
    width = len(rows[first].cells)
    if delimiter == " ":  # an empty corner leaves no cell
        rows = [
            _Row(line, ["", *cells] if index < first and len(cells) == width - 1 else cells)
            for index, (line, cells) in enumerate(rows)
        ]
    top = _header(rows[:first], width)
    if top is None:
        raise Error("the row of symbols is missing above it", _EXAMPLE).at(file, rows[first].line)
    rows = rows[top:]
    for line, cells in rows:
        if len(cells) != width:
            message = f"this row has {len(cells)} cells, and the start state's has {width}"
            raise Error(message, "write ∅ or - where there is no move").at(file, line)
    columns = [
        list(column) for column in zip(*(row.cells for row in rows), strict=True) if any(column)
    ]
    while len(columns) > 2 and all(re.fullmatch(_MARKS, cell) for cell in columns[0][1:]):
        marks = ["", *columns.pop(0)[1:]]
        columns[0] = [mark + cell for mark, cell in zip(marks, columns[0], strict=True)]
    if len(columns) < 2 or any(len(_split(c[0], " ")) > 1 and "," not in c[0] for c in columns[1:]):
        raise Error("each symbol needs a column of its own", _EXAMPLE).at(file, rows[0].line)
    return [_Row(row.line, list(cells)) for row, *cells in zip(rows, *columns, strict=True)]


def _header(rows: list[_Row], width: int) -> int | None:
    """Above the header may be a title; below it, states that come before the start."""
    fitting = [(index, cells) for index, (_, cells) in enumerate(rows) if len(cells) == width]
    named = [(index, [cell for cell in cells if cell]) for index, cells in fitting]
    most = max((len(cells) for _, cells in named), default=0)
    named = [(index, cells) for index, cells in named if len(cells) >= max(most - 2, 1)]

    def looks(index: int, cells: list[str]) -> tuple[bool, bool]:
        corner = rows[index].cells[0]
        short = all(len(c) == 1 or c in EMPTY_WORDS for c in cells[bool(corner) :])
        labelled = bool(re.fullmatch(_CORNERS, cells[0]))
        return len(cells) > bool(corner) and (short or labelled), labelled or not corner

    for wanted in (0, 1):
        for index, cells in named:
            if looks(index, cells)[wanted]:
                return index
    return next((index for index, cells in named if len(cells) > 1), None)


def _symbols(cell: str, line: int, file: str) -> list[str]:
    if not cell:
        raise Error("a column has no symbol at its head", "write ε for ε-moves").at(file, line)
    parts = [cell] if cell == "," else _split(cell, ",")
    if not all(parts):
        raise Error(f"the heading {cell} has an empty symbol").at(file, line)
    return ["" if p in EMPTY_WORDS or p == "∈" else _unquoted(p, line, file) for p in parts]


def _state(cell: str, line: int, file: str) -> tuple[str, bool, bool]:
    """The name, and whether it is marked as the start and as accepting."""
    marks = (re.match(_MARKS, cell) or [""])[0]
    name = cell[len(marks) :]
    starred = re.search("[*∗⋆]", marks) is not None
    if name.endswith(("*", "∗")):
        if starred:
            raise Error(f"{cell} has stars on both sides", "write *q to accept").at(file, line)
        name, starred = name.rstrip("\\*∗ "), True
    if not name:
        raise Error("this row has no state name").at(file, line)
    return name, re.search(_START, marks) is not None, starred


def _key(name: str) -> str:
    return name if name.startswith('"') else "".join(name.split())


def _unquoted(name: str, line: int, file: str) -> str:
    if len(name) < 2 or not name.startswith('"'):
        return name
    try:
        return str(json.loads(name))
    except ValueError:
        raise Error(f"the quotes in {name} are not closed properly").at(file, line) from None


def _targets(cell: str, states: dict[str, str], line: int, file: str) -> list[str]:
    # After the subset construction, {1, 3} and ∅ are the names of rows.
    if _key(cell) in states:
        return [states[_key(cell)]]
    if _key(cell) in NO_STATE:
        return []
    inside = re.sub(r"^\\?\{(.*?)\\?\}$", r"\1", cell, flags=re.DOTALL)
    names = [name for part in _split(inside, ",") for name in _split(part, ";")]
    if unknown := [name for name in names if _key(name) not in states]:
        hint = "give it a row, or write ∅ for no move"
        raise Error(f"“{unknown[0][:60]}” is not a state: it has no row", hint).at(file, line)
    return [states[_key(name)] for name in names]
