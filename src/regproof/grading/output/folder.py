"""Write the results folder. All is drafted first, so an interrupted run leaves the old results."""

import csv
import io
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from regproof.errors import Error
from regproof.formats.text import PathLike, warn
from regproof.grading.output.feedback_page import FeedbackPages
from regproof.grading.output.report import report
from regproof.grading.results import Grades, number

_ENTRIES = ("feedback", "report.html", "review.csv", "grades.json", "grades.csv")


def check_folder(out: PathLike, inputs: Iterable[PathLike]) -> None:
    """Before any marking: the results must not replace the input."""
    folder = os.path.realpath(out)
    if os.path.exists(folder) and not os.path.isdir(folder):
        raise Error("this is a file; --out needs a folder").at(os.fspath(out))
    for path in map(os.path.realpath, inputs):
        replaced = any(f"{path}{os.sep}".startswith(os.path.join(folder, e, "")) for e in _ENTRIES)
        if replaced or f"{folder}{os.sep}".startswith(os.path.join(path, "")):
            raise Error("the results would be mixed up with the input", "choose another --out").at(
                os.fspath(out)
            )


def _keep_strangers(out: str) -> None:
    """A grades.csv that is not part of earlier results is the teacher's own."""
    if all(os.path.exists(os.path.join(out, name)) for name in ("grades.json", "review.csv")):
        return
    for path in filter(os.path.lexists, (os.path.join(out, name) for name in _ENTRIES)):
        kept = next(f"{path}.{n}.bak" for n in count(1) if not os.path.lexists(f"{path}.{n}.bak"))
        os.rename(path, kept)
        warn(f"{path} was not regproof's, and is now {kept}")


def write_results(grades: Grades, out: str) -> None:
    draft = None
    try:
        os.makedirs(out, exist_ok=True)
        draft = tempfile.mkdtemp(prefix=".draft-", dir=out)
        os.mkdir(os.path.join(draft, "feedback"))
        for name, pieces in _files(grades):
            # Without the mark, Excel would not take the file for UTF-8.
            text = pieces if name.endswith(".json") else list(pieces)
            marked = name.endswith(".csv") and not all(piece.isascii() for piece in text)
            with open(
                os.path.join(draft, name),
                "w",
                encoding="utf-8-sig" if marked else "utf-8",
                errors="replace",
                newline="",
            ) as file:
                file.writelines(text)
        _keep_strangers(out)
        try:
            _swap(draft, out)
        except KeyboardInterrupt:
            _swap(draft, out)  # half old and half new would be worse than either
            raise
    except OSError as error:
        raise Error(f"cannot write the results: {error.strerror or error}").at(out) from None
    finally:
        if draft:
            shutil.rmtree(draft, ignore_errors=True)


def _swap(draft: str, out: str) -> None:
    """All or none: if one file cannot be replaced (open in Excel, say), the others go back."""
    moved: list[tuple[str, str]] = []
    try:
        for name in _ENTRIES:
            new, place, old = (
                os.path.join(*p) for p in ((draft, name), (out, name), (draft, f"old-{name}"))
            )
            for source, target in ((place, old), (new, place)):
                if os.path.exists(new) and os.path.lexists(source):
                    os.replace(source, target)
                    moved.append((source, target))
    except OSError:
        for source, target in reversed(moved):
            os.replace(target, source)
        raise


def _files(grades: Grades) -> Iterator[tuple[str, Iterable[str]]]:
    names, pages = _page_names(grades), FeedbackPages(grades)
    for student, name in zip(grades.students, names, strict=True):
        yield os.path.join("feedback", name), [pages.page(student)]
    yield "report.html", [report(grades, names)]
    yield "grades.json", _json(grades, names)
    ids = [question.id for question in grades.assignment.questions]
    scores = (
        [
            s.student,
            *("review" if p is None else number(p) for p in s.scores.values()),
            number(s.total),
        ]
        for s in grades.students
    )
    yield "grades.csv", [_csv([["student", *ids, "total"], *scores])]
    keys = ["student", "question", "cause", "answer"]
    yield "review.csv", [_csv([keys, *([row[key] for key in keys] for row in grades.review)])]


def _page_names(grades: Grades) -> list[str]:
    """Safe on every system, and different even where capitals are not."""
    taken: dict[str, int] = {}
    names = []
    for student in grades.students:
        name = re.sub(r"[^\w@.-]+", "_", student.student)[:50].strip(".-") or "student"
        if re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name):
            name = f"_{name}"
        nth = taken[name.casefold()] = taken.get(name.casefold(), 0) + 1
        names.append(f"{name}.html" if nth == 1 else f"{name}~{nth}.html")
    return names


def _json(grades: Grades, names: list[str]) -> Iterator[str]:
    """A student at a time, so that a large class is never in memory twice."""
    yield json.dumps(grades.heading_json(), ensure_ascii=False)[:-1] + ', "students": ['
    for index, (student, name) in enumerate(zip(grades.students, names, strict=True)):
        data = student.to_json() | {"page": f"feedback/{name}"}
        yield "," * bool(index) + "\n" + json.dumps(data, ensure_ascii=False)
    yield "\n]}\n"


def _csv(rows: Iterable[Sequence[str]]) -> str:
    """A spreadsheet would run a cell that begins with = + - or @, so an apostrophe goes first."""
    safe = ([f"'{c}" if re.match(r"\s*[=+\-@]|[\t\r]", c) else c for c in row] for row in rows)
    csv.writer(text := io.StringIO()).writerows(safe)
    return text.getvalue()
