"""Read a transition table: plain text, Markdown or CSV, with → for the start and * to accept."""

import csv
import json
import re
from collections.abc import Collection
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.names import machine_of
from regproof.automata.nfa import Arrow
from regproof.errors import Error, LimitError
from regproof.formats.tables import NO_STATE
from regproof.formats.text import means_epsilon
from regproof.syntax.spellings import EMPTY_WORDS

_START = r"→|⟶|➔|⇒|-+>|=>|>|\\to\b|\\rightarrow\b"
_MARKS = rf"(?:(?:{_START}|\\?[*∗⋆])\s*){{0,3}}"
_STARTS_ROW = rf"""[ \t|│,;"`$]{{0,200}}(?:\\?[*∗⋆][ \t,;|]{{0,20}})?(?:{_START})"""
_CORNERS = r"(?i)δ|\\?delta|δ\s*\(.*\)|(current |present )?states?|from|input|(states?|q)\s*[\\/].*"
_TITLE_LINES = 12
_EXAMPLE = "a table has a row of symbols, then a row for each state, such as: →q1  q1  {q1, q2}"


class _Row(NamedTuple):
    line: int
    cells: list[str]


def marks_a_start(text: str) -> bool:
    return re.search(f"(?m)^{_STARTS_ROW}", text[:1_000_000]) is not None


def read_table(text: str, file: str, alphabet: Collection[str] = ()) -> Automaton:
    """Try each delimiter of the start state's row, and each line above it as the header."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if _has_content(line)]
    first = next((at for at, (_, line) in enumerate(lines) if re.match(_STARTS_ROW, line)), None)
    if first is None:
        hint = f"mark it with → or ->; {_EXAMPLE}"
        raise Error("there is no start state, or this is not a transition table", hint).at(file)
    errors: list[tuple[bool, Error]] = []
    for delimiter in "|\t;, ":
        if len(_split(lines[first][1][: limits.CHARACTERS].replace("│", "|"), delimiter)) < 2:
            continue
        rows = [
            _Row(number, _cells(line, delimiter))
            for at, (number, line) in enumerate(lines)
            # Below a table with bars, a line without one is its caption.
            if delimiter != "|" or "|" in line or "│" in line or at <= first
        ]
        width = len(rows[first].cells)
        for top, (number, cells) in enumerate(rows[: min(first, _TITLE_LINES)]):
            if len(cells) in (width - 1, width):  # an empty corner may leave no cell
                header = _Row(number, [""] * (width - len(cells)) + cells)
                try:
                    return _machine(
                        *_even([header, *rows[top + 1 :]], file), file=file, alphabet=alphabet
                    )
                except LimitError:
                    raise
                except Error as error:
                    errors.append((_looks_like_header(header.cells), error))
    missing = Error("the row of symbols is missing above it", _EXAMPLE).at(file, lines[first][0])
    raise max(errors, key=lambda found: found[0])[1] if errors else missing


def _looks_like_header(cells: list[str]) -> bool:
    corner, *symbols = cells
    return all(len(s) == 1 or s in EMPTY_WORDS for s in symbols) and (
        not corner or _is_corner(corner)
    )


def _is_corner(cell: str) -> bool:
    return re.fullmatch(_CORNERS, cell) is not None


def _machine(header: _Row, *body: _Row, file: str, alphabet: Collection[str]) -> Automaton:
    symbols = [_symbols(cell, header.line, file, alphabet) for cell in header.cells[1:]]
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
    # A title may pass for the header, and so may a state's row where the real header has failed.
    entered = {starts[0][0], *(target for _, _, target in arrows)}
    if _is_corner(body[0].cells[0]) and names[0] not in entered:
        raise Error("this line is not the row of symbols").at(file, header.line)
    corner = header.cells[0]
    like_a_row = re.match("[*∗]", corner) or any(_key(cell) in states for cell in header.cells[1:])
    if like_a_row and corner not in ("", "Q") and not _is_corner(corner):
        raise Error("the row of symbols is missing above it", _EXAMPLE).at(file, header.line)
    return machine_of(names, filter(None, listed), arrows, starts[0][0], accept)


def _has_content(line: str) -> bool:
    bare = line.strip(' \t,;|"\u00a0\ufeff\u200b')
    if not bare or line.lstrip().startswith(("# ", "## ", "### ", "```", "sep=")):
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
    limits.check_time()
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
        while len(cells) > 1 and len(cells[0]) < 30 and re.fullmatch(_MARKS, cells[0]):
            cells[:2] = [cells[0] + cells[1]]
    return [re.sub(r"^(\*\*|\$)(.+)\1$", r"\2", cell) for cell in cells]


def _even(rows: list[_Row], file: str) -> list[_Row]:
    """Without empty columns, and with a column of marks joined to the names."""
    width = len(rows[0].cells)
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


def _symbols(cell: str, line: int, file: str, alphabet: Collection[str]) -> list[str]:
    if not cell:
        raise Error("a column has no symbol at its head", "write ε for ε-moves").at(file, line)
    parts = [cell] if cell == "," else _split(cell, ",")
    if not all(parts):
        raise Error(f"the heading {cell} has an empty symbol").at(file, line)
    return ["" if means_epsilon(p, alphabet) else _unquoted(p, line, file) for p in parts]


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
