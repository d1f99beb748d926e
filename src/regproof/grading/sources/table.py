"""Answers from a table with a row an attempt, as Google Forms, Moodle and Canvas export it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from itertools import islice

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import Answer, Assignment, Attempt
from regproof.grading.sources.order import in_order
from regproof.grading.sources.rows import Cell, Row
from regproof.syntax.spellings import INVISIBLE

_TITLE_ROWS = 50
_STUDENT = (
    "student",
    "email address",
    "email",
    "username",
    "student id",
    "id number",
    "id",
    "name",
)
_ORDER = ("attempt", "timestamp", "submitted", "completed", "completion time")
# What a spreadsheet makes of text that it takes for a number or a date.
_CONVERTED = (
    r"\d([.,]\d+)?E[+-]\d+|\d{1,4}([/.-])\d{1,2}\2\d{2,4}( [\d:]+)?"
    r"|\d{1,2}-[A-Z][a-z]{2}(-\d+)?|[A-Z][a-z]{2}-\d\d"
)
_NO_INVISIBLES = dict.fromkeys(map(ord, INVISIBLE))


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).translate(_NO_INVISIBLES).split())


def _places(wanted: str | int, header: list[str]) -> list[int]:
    if isinstance(wanted, int):
        return [wanted - 1] if 0 < wanted <= len(header) else []
    name = _tidy(wanted)
    exact = [at for at, heading in enumerate(header) if heading == name]
    folded = [at for at, heading in enumerate(header) if heading.casefold() == name.casefold()]
    # Canvas heads a column "id: question text".
    parts = [(at, re.fullmatch(r"(\d+): ?(.*)", heading)) for at, heading in enumerate(header)]
    either = [at for at, p in parts if p and name.casefold() in (p[1], p[2].casefold())]
    return exact or folded or either


def _column(wanted: str | int, header: list[str], role: str) -> int:
    if len(places := _places(wanted, header)) == 1:
        return places[0]
    if places:
        numbers = " and ".join(str(at + 1) for at in places[:10])
        message = f"{role}: columns {numbers} are all headed “{wanted}”"
        raise Error(message, "give the column's number instead of its heading")
    close = get_close_matches(str(wanted), header, 1)
    hint = (
        f"did you mean “{close[0]}”?" if close else f"the headings are: {', '.join(header)[:400]}"
    )
    raise Error(f"{role}: there is no column “{wanted}”", hint)


def _wanted(assignment: Assignment) -> list[str | int]:
    return [question.settings.get("column", question.id) for question in assignment.questions]


def header_score(assignment: Assignment, rows: Iterable[Row]) -> tuple[int, int, int]:
    """How many wanted headings the best of the first rows has, how full it is, and -(its index)."""
    student = assignment.settings.get("student_column")
    names = [*_wanted(assignment), *(_STUDENT if student is None else [student])]
    best = (0, 0, 0)
    for index, row in enumerate(islice(rows, _TITLE_ROWS)):
        header = [_tidy(cell.text) for cell in row.cells]
        found = sum(bool(_places(name, header)) for name in names if isinstance(name, str))
        best = max(best, (found, sum(map(bool, header)), -index))
    return best


def read_attempts(assignment: Assignment, rows: list[Row], maybe_lossy: bool) -> list[Attempt]:
    top = -header_score(assignment, rows)[2]
    header = [_tidy(cell.text) for cell in rows[top].cells] if rows else []
    if not any(header):
        raise Error("there is no row of headings in it")

    def chosen(key: str, usual: tuple[str, ...]) -> int | None:
        if key in assignment.settings:
            return _column(assignment.settings[key], header, key)
        return next((places[0] for name in usual if (places := _places(name, header))), None)

    if (student := chosen("student_column", _STUDENT)) is None:
        raise Error("no column names the students", "set student_column in the assignment")
    pairs = zip(_wanted(assignment), assignment.questions, strict=True)
    columns = [_column(wanted, header, f"question {question.id}") for wanted, question in pairs]
    order = chosen("order_column", _ORDER)
    found = list(_attempts(rows[top + 1 :], header, student, columns, maybe_lossy))
    attempts = [attempt for attempt, _ in found]
    if order is None:
        return attempts
    return in_order(attempts, [_at(row, order).text.strip() for _, row in found], header[order])


def _at(row: Row, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else Cell("")


def _attempts(
    rows: list[Row], header: list[str], student: int, columns: list[int], maybe_lossy: bool
) -> Iterator[tuple[Attempt, Row]]:
    converted: list[str] = []
    for row in rows:
        cell, problem = _at(row, student), None
        name = _tidy(cell.text)
        if name.startswith("```") and len(row.cells) == 1:
            continue  # pasted from a chat or a wiki
        if name == header[student] and [_tidy(c.text) for c in row.cells] == header:
            continue  # two exports joined together
        if row.damaged:
            problem = f"the quotes in row {row.number} do not match"
        elif any(extra.text.strip() for extra in row.cells[len(header) :]):
            problem = f"row {row.number} has more cells than the headings: one may be split"
        answers = [_answer(_at(row, column), problem, maybe_lossy) for column in columns]
        if name in ("", "-"):
            if not any(answer.content for answer in answers):
                continue
            name = f"(row {row.number})"
            warn(f"row {row.number} has answers but names no student; it is listed as {name}")
        elif cell.stored_as or re.fullmatch(r"\d([.,]\d+)?E\+\d+", name):
            converted.append(name)
        yield Attempt(name, answers, f"row {row.number}"), row
    if converted:
        warn(
            f"{len(converted)} student ids, such as {converted[0]}, were stored as numbers or "
            "dates: leading zeros or digits may be lost"
        )


def _answer(cell: Cell, problem: str | None, maybe_lossy: bool) -> Answer:
    text = cell.text.strip()
    if text == "-" or not text.translate(_NO_INVISIBLES):
        text = ""  # Moodle's mark for no answer
    if not problem and (cell.stored_as or re.fullmatch(_CONVERTED, text)):
        stored_as = cell.stored_as or "number or a date"
        problem = f"the spreadsheet turned this into a {stored_as}, so what was typed may be lost"
    return Answer(text, problem, maybe_lossy and "?" in text)
