"""Find the row of headings, and each column in it."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple

from regproof.errors import Error
from regproof.grading.model import Assignment
from regproof.grading.sources.rich_text import as_answer
from regproof.grading.sources.rows import Row
from regproof.syntax.spellings import INVISIBLE

_TITLE_ROWS = 50
# What a column says about the student, and its usual headings. The earliest here names the student.
ROLES = {
    "student": "student",
    "email": "email address, email, e-mail address, e-mail",
    "username": "username, user name, login id, sis login id, nombre de usuario, anmeldename",
    "number": "student id, id number, student number",
    "id": "id",
    "sis": "sis id, sisid, sis user id",
    "name": "name, full name, your name, student name, nombre, nombre completo, nom, nome, naam",
    "first": "first name, given name, vorname, prénom, voornaam",
    "last": "last name, surname, family name, apellido(s), apellidos, nachname, nom de famille, "
    "cognome, sobrenome, apelido, achternaam",
}
_ROLE_OF = {heading: role for role, listed in ROLES.items() for heading in listed.split(", ")}
_NO_INVISIBLES = dict.fromkeys(map(ord, INVISIBLE))


class Fit(NamedTuple):
    """How well a row serves as the headings. A larger one is better."""

    named: int  # the wanted headings that it has
    wide_enough: bool  # for the columns that are given by number
    earliness: int  # minus its index


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).translate(_NO_INVISIBLES).split())


def plain(text: str) -> str:
    """A heading or a question's text, which may be HTML."""
    return tidy(str(as_answer(text).content) if "<" in text or "&" in text else text)


def header_of(row: Row) -> list[str]:
    return [plain(cell.text) for cell in row.cells]


def usual(heading: str) -> str:
    """One spelling for a platform's own headings."""
    return heading.casefold().replace("_", " ").rstrip(":*? ")


def roles_of(header: list[str]) -> dict[str, int]:
    """The first column of each role, in the order of ROLES."""
    names = [usual(heading) for heading in header]
    found: dict[str, int] = {}
    for heading, role in _ROLE_OF.items():
        if heading in names:
            found.setdefault(role, names.index(heading))
    return found


def places(wanted: str | int, header: list[str]) -> list[int]:
    if isinstance(wanted, int) and 0 < wanted <= len(header):
        return [wanted - 1]
    name = plain(str(wanted))
    exact = [at for at, heading in enumerate(header) if heading == name]
    folded = [at for at, heading in enumerate(header) if heading.casefold() == name.casefold()]
    # Canvas heads a column "id: question text".
    parts = [(at, re.fullmatch(r"(\d+): ?(.*)", heading)) for at, heading in enumerate(header)]
    either = [at for at, p in parts if p and name.casefold() in (p[1], p[2].casefold())]
    return either if isinstance(wanted, int) else exact or folded or either


def column(wanted: str | int, header: list[str], role: str) -> int:
    if len(found := places(wanted, header)) == 1:
        return found[0]
    if found:
        numbers = " and ".join(str(at + 1) for at in found[:10])
        message = f"{role}: columns {numbers} are all headed “{wanted}”"
        raise Error(message, "give the column's number instead of its heading")
    if close := get_close_matches(str(wanted), header, 1):
        hint = f"did you mean “{close[0]}”?"
    else:
        hint = f"the headings are: {', '.join(header)[:400]}"
    raise Error(f"{role}: there is no column “{wanted}”", hint)


def wanted_columns(assignment: Assignment) -> list[str | int]:
    return [question.settings.get("column", question.id) for question in assignment.questions]


def best_fit(assignment: Assignment, rows: Iterable[Row]) -> Fit:
    student = assignment.settings.get("student_column")
    wanted = [*wanted_columns(assignment), *([] if student is None else [student])]
    best = Fit(0, False, 0)
    for index, row in enumerate(islice(rows, _TITLE_ROWS)):
        header = header_of(row)
        named = sum(bool(places(name, header)) for name in wanted if isinstance(name, str))
        named += len(roles_of(header))
        numbered = [places(number, header) for number in wanted if isinstance(number, int)]
        wide = len(header) > 1 and all(numbered) and any(header[1:])
        best = max(best, Fit(named, wide, -index))
    return best
