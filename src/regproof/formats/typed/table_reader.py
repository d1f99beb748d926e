"""Read a transition table: plain text, Markdown or CSV, with → for the start and * to accept."""

import csv
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.names import machine_of
from regproof.errors import Error, LimitError
from regproof.formats.labels import odd_symbols, warn_of_stand_ins
from regproof.formats.markup import from_markdown, is_stressed
from regproof.formats.sketch import usual_start
from regproof.formats.text import collecting_warnings, warn
from regproof.formats.typed import table_cells
from regproof.formats.typed.declarations import MACHINE, Declared, declarations, warn_if_it_matters
from regproof.formats.typed.table_cells import MARKS, START_MARK, START_WORD, States, split
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.spellings import EMPTY_WORDS

_OPENS_ROW = r"""(?:[ \t|│,;"`$*∗⋆★]|\\[*(]|\\star\b|\\ast\b|<b>){0,200}"""
_STARTS_ROW = rf"{_OPENS_ROW}(?:{START_MARK})"
_CORNERS = r"(?i)δ\w?|delta|δ\s*\(.*\)|(current |present )?states?|from|input|(states?|q)\s*[\\/].*"
_TITLE_LINES = 12
_EXAMPLE = "a table has a row of symbols, then a row for each state, such as: →q1  q1  {q1, q2}"
_HOW_TO_START = "mark it with → or ->"


class _Row(NamedTuple):
    line: int
    cells: list[str]
    stressed: bool = False  # its name is in bold


class NoTable(Error):
    """The text is not laid out as a table at all."""


def marks_a_start(text: str) -> bool:
    return re.search(f"(?m)^{_STARTS_ROW}", text[:1_000_000]) is not None


def read_table(text: str, file: str, alphabet: Collection[str] = ()) -> Automaton:
    """Try each delimiter of a state's row, and each line above it as the header."""
    raw = [re.sub(r"^> (?=\|.*\|$)", "", line) for line in text.split("\n")]  # a quoted table
    declared = declarations(raw, file, MACHINE)
    lines = [(n, line) for n, line in enumerate(raw, 1) if _has_content(line)]
    comments = [(n, line) for n, line in enumerate(raw, 1) if line.lstrip().startswith("# ")]
    errors: list[tuple[bool, bool, Error]] = []
    anchors = _anchors([line for _, line in lines])
    for anchor in anchors:
        for header, body in _layouts(lines, anchor):
            try:
                with collecting_warnings() as warnings:
                    table = _Table(file, declared.alphabet or alphabet, declared)
                    found = table.machine(*table.even([header, *body]))
            except LimitError:
                raise
            except Error as error:
                is_even = all(len(row.cells) == len(header.cells) for row in body)
                errors.append((_looks_like_header(header.cells), is_even, error))
                continue
            for warning in warnings:
                warn(warning)
            used = {row.line for row in (header, *body)}
            for number, line in sorted(lines + comments):
                if number not in used:
                    warn_if_it_matters(line, number, table.states.loose, file)
            return found
    errors = [found for found in errors if all(found[:2]) or _is_marked(text, declared)]
    if errors:
        raise max(errors, key=lambda found: found[0])[2]
    if _is_marked(text, declared) and anchors:
        raise Error("the row of symbols is missing above it", _EXAMPLE).at(
            file, lines[anchors[0]][0]
        )
    raise NoTable("this is not a transition table", _EXAMPLE).at(file)


def _is_marked(text: str, declared: Declared) -> bool:
    """Is it meant as a table for sure? A quotation's lines also begin with >."""
    arrowed = re.search(rf"(?m)^{_OPENS_ROW}(?!> )(?:{START_MARK})", text[:1_000_000])
    return bool(arrowed or ("accept" in declared.parts and "|" in text))


def _anchors(lines: list[str]) -> list[int]:
    """Lines that may be a state's row, the likeliest first."""
    marked = [at for at, line in enumerate(lines) if re.match(_STARTS_ROW, line)]
    if marked:
        return marked[:3]
    worded = rf"(?i)[(\[|,\t]\s*{START_WORD}|^\W*{START_WORD}"
    found = [at for at, line in enumerate(lines) if at and re.search(worded, line[:200])][:2]
    barred = [at for at, line in enumerate(lines) if "|" in line]
    return list(dict.fromkeys([*found, *barred[1:3], *range(1, min(len(lines), _TITLE_LINES))]))


def _layouts(lines: list[tuple[int, str]], anchor: int) -> Iterator[tuple[_Row, list[_Row]]]:
    sample = lines[anchor][1][: limits.CHARACTERS].replace("│", "|")
    for delimiter in "|", "\t", ";", ",", " ", "  ":
        if len(split(sample, delimiter)) < 2:
            continue
        first = max(0, anchor - 2000)
        # Round a table with bars, a line without one is prose.
        rows = [
            _row(number, line, delimiter)
            for number, line in lines[first:]
            if delimiter != "|" or "|" in line or "│" in line
        ]
        at = next(at for at, row in enumerate(rows) if row.line == lines[anchor][0])
        width = len(rows[at].cells)
        for end in range(at + 1, len(rows)):  # after a blank line, a line of another width
            if len(rows[end].cells) != width and rows[end].line > rows[end - 1].line + 1:
                del rows[end:]
                break
        tops = [top for top in range(at) if len(rows[top].cells) in (width - 1, width)]
        for top in tops[:_TITLE_LINES]:  # an empty corner may leave no cell
            number, cells, _ = rows[top]
            yield _Row(number, [""] * (width - len(cells)) + cells), rows[top + 1 :]


def _looks_like_header(cells: list[str]) -> bool:
    corner, *symbols = [cell for at, cell in enumerate(cells) if cell or not at]
    if not corner and symbols and _is_corner(symbols[0]):
        return True
    return (
        bool(symbols)
        and all(len(s) == 1 or s in EMPTY_WORDS for s in symbols)
        and (not corner or _is_corner(corner))
    )


def _is_corner(cell: str) -> bool:
    return re.fullmatch(_CORNERS, cell) is not None


def _has_content(line: str) -> bool:
    bare = line.strip(' \t,;|"\u00a0\ufeff\u200b')
    if not bare or line.lstrip().startswith(("# ", "## ", "### ", "```", "sep=")):
        return False
    return bool(bare.strip("|+:─━═┼┬┴├┤┌┐└┘│╪=- \t"))


def _row(number: int, line: str, delimiter: str) -> _Row:
    limits.check_time()
    if len(line) > limits.CHARACTERS:
        raise limits.exceeded("characters in a line", limits.CHARACTERS)
    line = re.sub("[\ufeff\u200b`]", "", line.replace("│", "|"))
    cells: list[str] = []
    if delimiter in ",;\t" and '"' in line:
        try:
            parts = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            parts = []
        for part in parts:  # an unquoted {q1,q2} is still one cell
            if cells and cells[-1].startswith("{") and "}" not in cells[-1]:
                cells[-1] += f",{part}"
            else:
                cells.append(part.strip())
    else:
        cells = split(re.sub(r"\|\||║", "|", line) if delimiter == " " else line, delimiter)
    if delimiter[0] == " ":
        while len(cells) > 1 and len(cells[0]) < 30 and re.fullmatch(MARKS, cells[0]):
            cells[:2] = [cells[0] + cells[1]]
        if len(cells) > 1 and re.fullmatch(r"(?i)\((start|initial|accept|final).*\)|\*", cells[1]):
            cells[:2] = [cells[0] + cells[1]]
    stressed = is_stressed(next(filter(None, cells), ""))
    plain = [cell if '"' in cell or cell.isalnum() else from_markdown(cell) for cell in cells]
    return _Row(number, plain, stressed)


class _Table:
    def __init__(self, file: str, alphabet: Collection[str], declared: Declared) -> None:
        self.file, self.alphabet, self.declared = file, alphabet, declared
        self.states = States()

    @contextmanager
    def _at(self, line: int) -> Iterator[None]:
        try:
            yield
        except Error as error:
            raise error.at(self.file, line) from None

    def even(self, rows: list[_Row]) -> list[_Row]:
        """Only the names and the symbols' columns. A column of marks is joined to the names."""
        width, top = len(rows[0].cells), rows[0].line
        for line, cells, _ in rows:
            if len(cells) != width:
                message = f"this row has {len(cells)} cells, and the start state's has {width}"
                raise Error(message, "write ∅ or - where there is no move").at(self.file, line)
        columns, marks = list[list[str]](), [""] * (len(rows) - 1)
        wordy = all(len(h) > 1 and h.isalpha() for h in rows[0].cells[1:] if h)
        for heading, *cells in zip(*(row.cells for row in rows), strict=True):
            # Where symbols are words, such as start and stop, a 1 below one is a state.
            is_symbol = wordy and all(map(str.isdigit, cells))
            own = None if is_symbol else table_cells.marks_in_column(heading, cells)
            if not (columns and heading) and all(re.fullmatch(MARKS, cell) for cell in cells):
                own = cells
            if own is not None:
                marks = [before + mark for before, mark in zip(marks, own, strict=True)]
            elif columns and re.search(r"(?i)closure|eclose", heading):
                warn(f"{self.file}:{top}: skipped the column “{heading}”; ε-moves go under ε")
            elif wordy or not (columns and table_cells.is_commentary(heading)):
                holds_names = heading.lower() == "state" and not wordy
                columns.insert(0 if holds_names else len(columns), [heading, *cells])
        if len(columns) < 2:
            raise Error("each symbol needs a column of its own", _EXAMPLE).at(self.file, top)
        columns[0][1:] = [mark + name for mark, name in zip(marks, columns[0][1:], strict=True)]
        return [row._replace(cells=cells) for row, *cells in zip(rows, *columns, strict=True)]

    def machine(self, header: _Row, *body: _Row) -> Automaton:
        file, states = self.file, self.states
        starts, accept, names = dict[str, int](), set[str](), []
        for line, cells, _ in body:
            with self._at(line):
                head = table_cells.head_of(cells[0])
                names.append(name := states.add(head.name))
            starts |= {name: line} if head.starts else {}
            accept |= {name} if head.accepts else set()
        if len(set(names)) < len(names):
            raise Error("a state has two rows").at(file)
        symbols = self._symbols(header)
        arrows: list[tuple[str, str, str]] = []
        for name, (line, cells, _) in zip(names, body, strict=True):
            limits.check_time()
            for group, cell in zip(symbols, cells[1:], strict=True):
                with self._at(line):
                    targets = states.targets(cell)
                arrows += [(name, symbol, target) for symbol in group for target in targets]
            if len(arrows) > limits.TRANSITIONS:
                raise limits.exceeded("transitions in a table", limits.TRANSITIONS)
        self._check_header(header, body[0].cells[0], {*starts, *(q for _, _, q in arrows)})
        for name in self.declared.listed("start", states.loose):
            starts.setdefault(name, self.declared.parts.get("start", ([], header.line))[1])
        if len(starts) > 1:
            second = [*starts.values()][1]
            raise Error("a second start state", "mark one state with → or ->").at(file, second)
        start = next(iter(starts), None) or usual_start(names, file, _HOW_TO_START)
        bold = {name for name, row in zip(names, body, strict=True) if row.stressed}
        accept = self._accept(accept, set() if len(bold) == len(names) else bold)
        listed = [symbol for group in symbols for symbol in group if symbol]
        return machine_of(names, [*listed, *self.declared.alphabet], arrows, start, accept)

    def _check_header(self, header: _Row, first: str, entered: set[str]) -> None:
        """A title may pass for the header, and so may a row where the real header has failed."""
        if _is_corner(first) and first not in entered:
            raise Error("this line is not the row of symbols").at(self.file, header.line)
        corner, *cells = header.cells
        named = any("".join(cell.split()) in self.states.exact for cell in cells)
        if (named or re.match(MARKS + "(?<=.)", corner)) and not (
            corner in ("", "Q") or _is_corner(corner)
        ):
            raise Error("the row of symbols is missing above it", _EXAMPLE).at(
                self.file, header.line
            )

    def _symbols(self, header: _Row) -> list[list[str]]:
        place, cells = f"{self.file}:{header.line}", header.cells[1:]
        with self._at(header.line):
            symbols = [table_cells.heading_symbols(cell, self.alphabet, place) for cell in cells]
            listed = [symbol for group in symbols for symbol in group]
            if len(set(listed)) < len(listed):
                twice = next(symbol for symbol in listed if listed.count(symbol) > 1)
                raise Error(f"the symbol {twice or 'ε'} heads two columns")
            if (own := self.declared.alphabet) and (foreign := {*listed} - {*own, ""}):
                raise Error(f"{min(foreign)} is not in the alphabet {alphabet_to_text(own)}")
        quoted = {group[0] for group, cell in zip(symbols, cells, strict=True) if cell[0] == '"'}
        warn_of_stand_ins(listed, self.alphabet or quoted, place)
        for symbol in sorted({*odd_symbols(listed)} - quoted - {*self.alphabet}):
            warn(f"{place}: read the heading “{symbol[:40]}” as a symbol; if it is one, quote it")
        return symbols

    def _accept(self, marked: set[str], bold: set[str]) -> set[str]:
        file, stated = self.file, "accept" in self.declared.parts
        accept = marked | {*self.declared.listed("accept", self.states.loose)}
        if (
            stated
            and marked
            and accept != marked & {*self.declared.listed("accept", self.states.loose)}
        ):
            warn(f"{file}: the stars and the list of accept states differ; both were taken")
        if stray := self.states.starred - accept:
            warn(f"{file}: {min(stray)} has a star in a cell, but its row has none")
        if bold and not (accept or stated):
            warn(f"{file}: took the states in bold to accept; a * would say so")
            return bold
        if not (accept or stated):
            warn(f"{file}: there is no accept state, so no word is accepted; mark them with *")
        return accept
