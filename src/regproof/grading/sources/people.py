"""Tell whose each row of a table is, so that two students are never merged, nor one split."""

import re
import unicodedata
from difflib import SequenceMatcher

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import Assignment, Person
from regproof.grading.sources.headings import column, roles_of, tidy, usual
from regproof.grading.sources.order import is_time
from regproof.grading.sources.rows import ROUNDED, Row

_NAMES = ("first", "name", "last")
_IDS = {"email": "email", "username": "username", "number": "number", "sis": "number", "id": "id"}
_NOBODY = ("", "-", "*", "n/a", "anonymous", "anonym", "anonyme", "anónimo", "anônimo", "anonimo")
_SUMMARY = r"((grand|overall|class|group) )?(totals?|sum|average|mean|median):?|points possible"
_EMAIL = r"[^@\s]+@[^@\s.]+\.[^@\s]+"


def _said(row: Row, at: int) -> str:
    text = re.sub(r"^([0-9]+)\.0$", r"\1", tidy(row.at(at).text))  # an id kept as a decimal
    return "" if text.casefold() in _NOBODY else text


def is_summary(row: Row) -> bool:
    return re.fullmatch(_SUMMARY, tidy(row.at(0).text).casefold()) is not None


def who_columns(
    assignment: Assignment, header: list[str], rows: list[Row], answers: set[int]
) -> dict[str, int]:
    """The columns that say who answered, by role. The first is the one that names the student."""
    # A form that collects no identities leaves its own Name and Email empty, and asks for them.
    own = ["" if at in answers else heading for at, heading in enumerate(header)]
    used = [
        h if roles_of([h]) and any(_said(r, at) for r in rows) else "" for at, h in enumerate(own)
    ]
    roles = roles_of(used) or roles_of(own)
    sample = rows[:200]

    def all_match(at: int, pattern: str) -> bool:
        said = [text for row in sample if (text := _said(row, at))]
        return at not in answers and bool(said) and all(re.fullmatch(pattern, s) for s in said)

    # Microsoft Forms begins with the response's number, and the times of its start and its end.
    if "id" in roles and (len(roles) > 1 or "student_column" in assignment.settings):
        at = roles["id"]
        counts = all_match(at, rf"[1-9][0-9]{{0,{len(str(len(rows)))}}}")
        times = counts and all(is_time(rows[0].at(at + step).text) for step in (1, 2))
        if times or {"start time", "completion time"} <= {*map(usual, header)}:
            del roles["id"]
    # Canvas begins with the name and the id, in any language.
    first_question = next((at for at, h in enumerate(header) if re.match(r"\d{3,}: ", h)), 0)
    if first_question > 6 and all_match(1, "[0-9]+"):
        for at, role in enumerate(("name", "id")):
            if at not in roles.values():
                roles.setdefault(role, at)
    # E-mail addresses under another heading are the students' own, unless names share them.
    if "email" not in roles:
        for at in range(min(len(header), 20)):
            if all_match(at, _EMAIL) and _tells_apart(sample, at, roles):
                roles["email"] = at
                break
    if "student_column" in assignment.settings:
        chosen = column(assignment.settings["student_column"], header, "student_column")
        role = next((role for role, at in roles.items() if at == chosen), "student")
        # Under headings that we do not know, the first two columns may be the halves of a name.
        halves = chosen < 2 and not {0, 1} & {*roles.values()}
        if halves and all(
            all_match(at, r"(?![a-z])[^\W\d_]+([ '’.-]+[^\W\d_]+){0,3}") for at in (0, 1)
        ):
            role, roles = "last", roles | {"first": 1 - chosen}
        return {role: chosen} | {r: at for r, at in roles.items() if r != role}
    if not roles:
        raise Error("no column names the students", "set student_column in the assignment")
    return {role: roles[role] for role in sorted(roles, key=_NAMES.__contains__)}


def _tells_apart(rows: list[Row], at: int, roles: dict[str, int]) -> bool:
    """A tutor's address, say, stands beside many students."""
    own = {_said(row, at).casefold() for row in rows}
    return all(len({_said(r, other) for r in rows}) <= len(own) * 1.2 for other in roles.values())


def _words(name: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"\w+", bare.casefold())[:10]


def _alike(one: str, other: str) -> bool:
    """Ada Quill, A. Quill, QUILL Ada and Ada Quil may all be one person."""
    fewer, more = sorted((_words(one), _words(other)), key=len)
    return all(
        any(
            a.startswith(b)
            or b.startswith(a)
            or SequenceMatcher(None, a[:40], b[:40]).ratio() > 0.8
            for b in more
        )
        for a in fewer
    )


class Roll:
    """The people met so far."""

    def __init__(self) -> None:
        self.by_label: dict[str, list[Person]] = {}
        self.by_id: dict[tuple[str, str], Person] = {}
        self.by_name_alone: dict[str, None] = {}

    def read_by(self, roles: dict[str, int]) -> None:
        """Each sheet of a workbook has its own columns."""
        self.roles, self.main = roles, next(iter(roles))

    def says_who(self, row: Row) -> bool:
        """Not so a row of totals, which has such a word in it, or only half a name."""
        said = {role: text for role, at in self.roles.items() if (text := _said(row, at))}
        if is_summary(row):
            return False
        return bool(said) and not ([*said] in (["last"], ["first"]) and len(self.roles) > 1)

    def person(self, row: Row) -> Person:
        said = {role: text for role, at in self.roles.items() if (text := _said(row, at))}
        whole = "first" in self.roles and "last" in self.roles
        name = " ".join(said[r] for r in _NAMES if r in said and not (whole and r == "name"))
        ids = {_IDS[r]: text for r, text in said.items() if r in _IDS and not _is_rounded(text)}
        label = name if self.main in _NAMES else said.get(self.main, "")
        if re.fullmatch(_EMAIL, label):
            ids.setdefault("email", label)
        label = label or next(iter(ids.values()), name)
        if not label or _is_rounded(label):
            apart = (
                f"{label or tidy(row.at(self.roles[self.main]).text)} (row {row.number})".strip()
            )
            warn(f"row {row.number} does not say who answered; it is listed as {apart}")
            return Person(apart, name, ids)
        exact = self.main == "student" and not re.search("[ @]", label)
        namesakes = self.by_label.setdefault(label if exact else label.casefold(), [])
        found = self._met(Person(label, name, ids), namesakes)
        if found is None:
            if namesakes:
                another, label = label, f"{label} (row {row.number})"
                warn(f"row {row.number} seems to be another {another}; it is listed as {label}")
            namesakes.append(found := Person(label, name, ids))
        elif label == name and not ids.keys() & found.ids.keys():
            self.by_name_alone[found.student] = None
        for kind, value in ids.items():
            found.ids.setdefault(kind, value)
            self.by_id.setdefault((kind, value.casefold()), found)
        return found

    def _met(self, new: Person, namesakes: list[Person]) -> Person | None:
        for kind, value in new.ids.items():
            if (known := self.by_id.get((kind, value.casefold()))) is None:
                continue
            if kind == "email" and value == new.student:
                return known
            named = [p.name or p.student * (self.main == "student") for p in (known, new)]
            # Ids that students type may be wrong, so the names must agree too.
            if all(named) and " " in "".join(named) and _alike(*named):
                return known
        fitting = [
            known
            for known in namesakes[:50]
            if all(known.ids.get(kind, v).casefold() == v.casefold() for kind, v in new.ids.items())
            and _alike(known.name, new.name)
        ]
        return fitting[0] if len(fitting) == 1 else None

    def warn_of_namesakes(self) -> None:
        if names := list(self.by_name_alone):
            warn(
                "where there were no ids to compare, rows with one name were taken for one "
                f"student's attempts: {', '.join(names[:10])}{' and more' * (len(names) > 10)}"
            )


def _is_rounded(text: str) -> bool:
    return re.fullmatch(ROUNDED, text) is not None
