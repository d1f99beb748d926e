"""Find the row of headings, and each column in it."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple

from regproof.errors import Error
from regproof.grading.model import Assignment
from regproof.grading.sources.rows import Row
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
_NO_INVISIBLES = dict.fromkeys(map(ord, INVISIBLE))


class Fit(NamedTuple):
    """How well a row serves as the headings. A larger one is better."""

    named: int  # the wanted headings that it has
    wide_enough: bool  # for the columns that are given by number
    earliness: int  # minus its index


class Columns(NamedTuple):
    header: list[str]
    student: int
    identity: list[int]  # other columns that say who it is
    answers: list[int]
    order: int | None


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).translate(_NO_INVISIBLES).split())


def _places(wanted: str | int, header: list[str]) -> list[int]:
    if isinstance(wanted, int) and 0 < wanted <= len(header):
        return [wanted - 1]
    name = tidy(str(wanted))
    exact = [at for at, heading in enumerate(header) if heading == name]
    folded = [at for at, heading in enumerate(header) if heading.casefold() == name.casefold()]
    # Canvas heads a column "id: question text".
    parts = [(at, re.fullmatch(r"(\d+): ?(.*)", heading)) for at, heading in enumerate(header)]
    either = [at for at, p in parts if p and name.casefold() in (p[1], p[2].casefold())]
    return either if isinstance(wanted, int) else exact or folded or either


def _column(wanted: str | int, header: list[str], role: str) -> int:
    if len(places := _places(wanted, header)) == 1:
        return places[0]
    if places:
        numbers = " and ".join(str(at + 1) for at in places[:10])
        message = f"{role}: columns {numbers} are all headed “{wanted}”"
        raise Error(message, "give the column's number instead of its heading")
    if close := get_close_matches(str(wanted), header, 1):
        hint = f"did you mean “{close[0]}”?"
    else:
        hint = f"the headings are: {', '.join(header)[:400]}"
    raise Error(f"{role}: there is no column “{wanted}”", hint)


def _wanted(assignment: Assignment) -> list[str | int]:
    return [question.settings.get("column", question.id) for question in assignment.questions]


def best_fit(assignment: Assignment, rows: Iterable[Row]) -> Fit:
    student = assignment.settings.get("student_column")
    wanted = [*_wanted(assignment), *(_STUDENT if student is None else [student])]
    best = Fit(0, False, 0)
    for index, row in enumerate(islice(rows, _TITLE_ROWS)):
        header = [tidy(cell.text) for cell in row.cells]
        named = sum(bool(_places(name, header)) for name in wanted if isinstance(name, str))
        numbered = [_places(number, header) for number in wanted if isinstance(number, int)]
        wide = len(header) > 1 and all(numbered) and any(header[1:])
        best = max(best, Fit(named, wide, -index))
    return best


def columns_of(assignment: Assignment, row: Row) -> Columns:
    header = [tidy(cell.text) for cell in row.cells]

    def usual(names: tuple[str, ...]) -> list[int]:
        return [places[0] for name in names if (places := _places(name, header))]

    def chosen(key: str, names: tuple[str, ...]) -> int | None:
        if key in assignment.settings:
            return _column(assignment.settings[key], header, key)
        return next(iter(usual(names)), None)

    if (student := chosen("student_column", _STUDENT)) is None:
        raise Error("no column names the students", "set student_column in the assignment")
    pairs = zip(_wanted(assignment), assignment.questions, strict=True)
    answers = [_column(wanted, header, f"question {question.id}") for wanted, question in pairs]
    identity = [at for at in usual(_STUDENT) if at != student and at not in answers]
    return Columns(header, student, identity, answers, chosen("order_column", _ORDER))
