"""Answers from a table with a row an attempt, as Google Forms, Moodle and Canvas export it."""

import re
from collections.abc import Iterator

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import Answer, Assignment, Attempt
from regproof.grading.sources.headings import Columns, best_fit, columns_of, tidy
from regproof.grading.sources.order import in_order
from regproof.grading.sources.rows import Cell, Row

# What a spreadsheet makes of text that it takes for a number or a date.
_ROUNDED = r"\d([.,]\d+)?E[+-]\d+"
_CONVERTED = (
    rf"{_ROUNDED}|\d{{1,4}}([/.-])\d{{1,2}}\2\d{{2,4}}( [\d:]+)?"
    r"|\d{1,2}-[A-Z][a-z]{2}(-\d+)?|[A-Z][a-z]{2}-\d\d"
)


def read_attempts(
    assignment: Assignment, rows: list[Row], delimiter: str | None, maybe_lossy: bool = False
) -> list[Attempt]:
    """`delimiter` is None for a spreadsheet, whose rows cannot be cut short or run together."""
    fit = best_fit(assignment, rows)
    top = -fit.earliness
    if not rows or not any(tidy(cell.text) for cell in rows[top].cells):
        raise Error("there is no row of headings in it")
    columns = columns_of(assignment, rows[top])
    if not fit.named:
        warn(f"row {rows[top].number} was taken for the headings, and was not marked")
    named = list(_with_names(rows[top + 1 :], columns))
    attempts = [
        Attempt(name, _answers(row, columns, delimiter, maybe_lossy), f"row {row.number}")
        for name, row in named
    ]
    if columns.order is None:
        return attempts
    stamps = [_at(row, columns.order).text.strip() for _, row in named]
    return in_order(attempts, stamps, columns.header[columns.order])


def _at(row: Row, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else Cell("")


def _typed(cell: Cell) -> str:
    """Moodle writes - for no answer."""
    return "" if tidy(cell.text) in ("", "-") else cell.text.strip()


def _with_names(rows: list[Row], columns: Columns) -> Iterator[tuple[str, Row]]:
    """Rows with one name are one student's attempts, so a doubtful name is made unique."""
    converted: list[str] = []
    known: dict[str, dict[tuple[str, ...], str]] = {}  # by name, and by the other id columns
    for row in rows:
        cell = _at(row, columns.student)
        name = tidy(_typed(cell))
        if name == columns.header[columns.student] and columns.header == [
            tidy(c.text) for c in row.cells
        ]:
            continue  # two exports joined together
        if name.startswith("```") and len(row.cells) == 1:
            continue  # pasted from a chat or a wiki
        if not name and not any(_typed(_at(row, column)) for column in columns.answers):
            continue
        rounded = re.fullmatch(_ROUNDED, name)
        converted += [name] if cell.stored_as or rounded else []
        apart = f"{name} (row {row.number})".strip()
        if name.casefold() in ("", "anonymous") or rounded:
            warn(f"row {row.number} does not say who answered; it is listed as {apart}")
            name = apart
        elif "@" not in name:
            others = tuple(tidy(_at(row, column).text) for column in columns.identity)
            namesakes = known.setdefault(name, {others: name})
            if others not in namesakes:
                warn(f"row {row.number} seems to be another {name}; it is listed as {apart}")
            name = namesakes.setdefault(others, apart)
        yield name, row
    if converted:
        warn(
            f"{len(converted)} student ids, such as {converted[0]}, were stored as numbers or "
            "dates: leading zeros or digits may be lost"
        )


def _answers(row: Row, columns: Columns, delimiter: str | None, maybe_lossy: bool) -> list[Answer]:
    problem, width = None, len(columns.header)
    if row.damaged:
        problem = f"the quotes in row {row.number} do not match"
    elif delimiter and any(extra.text.strip() for extra in row.cells[width:]):
        problem = f"row {row.number} has more cells than the headings: one may be split"
    elif delimiter and len(row.cells) <= max(columns.answers):
        problem = f"row {row.number} has fewer cells than the headings: it may be cut short"
    lines = (line for cell in row.cells for line in cell.text.split("\n")[1:])
    if delimiter and any(line.count(delimiter) == width - 1 for line in lines):
        warn(f"a cell in row {row.number} has lines that look like rows: check its quotes")
    return [_answer(_at(row, column), problem, maybe_lossy) for column in columns.answers]


def _answer(cell: Cell, problem: str | None, maybe_lossy: bool) -> Answer:
    text = _typed(cell)
    if not problem and (cell.stored_as or re.fullmatch(_CONVERTED, text)):
        stored_as = cell.stored_as or "number or a date"
        problem = f"the spreadsheet turned this into a {stored_as}, so what was typed may be lost"
    return Answer(text, problem, maybe_lossy and "?" in text)
