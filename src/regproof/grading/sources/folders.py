"""Answers from a folder, or a zip, with a folder for each student. No zip is unpacked to disk."""

import os
import re
import stat
import zipfile
from collections.abc import Callable
from functools import partial

from regproof import limits
from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import Answer, Assignment, Attempt, Question

ANSWER_BYTES = 2_000_000
TOTAL_BYTES = 400_000_000
ENTRIES = 500_000

# A file's path as its parts, and a function that reads at most so many of its bytes.
Files = dict[tuple[str, ...], Callable[[int], bytes]]


def _is_clutter(parts: tuple[str, ...]) -> bool:
    return any(part.startswith(".") or part in ("__MACOSX", "Thumbs.db") for part in parts)


def files_in_folder(root: str) -> Files:
    def read(path: str, most: int) -> bytes:
        if not stat.S_ISREG(os.lstat(path).st_mode):
            raise Error("it is a link, not a file")  # which could point at the reference
        with open(path, "rb") as file:
            return file.read(most)

    found: Files = {}
    for folder, subfolders, names in os.walk(root):
        subfolders.sort()
        above = tuple(part for part in os.path.relpath(folder, root).split(os.sep) if part != ".")
        # The empty name keeps a folder without files on the list.
        for name in ["", *sorted(names)] if not _is_clutter(above) else ():
            if not _is_clutter((name,)):
                found[(*above, name)] = partial(read, os.path.join(folder, name))
        for name in subfolders:
            if os.path.islink(link := os.path.join(folder, name)) and not _is_clutter(
                (*above, name)
            ):
                found[(*above, name, "(a link, which is not followed)")] = partial(read, link)
        if len(found) > ENTRIES:
            raise limits.exceeded("files", ENTRIES)
    return found


def files_in_zip(archive: zipfile.ZipFile) -> Files:
    def read(entry: zipfile.ZipInfo, most: int) -> bytes:
        if stat.S_ISLNK(entry.external_attr >> 16):
            raise Error("it is a link, not a file")
        # The other methods may expand a small block without bound, whatever is asked for.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Error("it is not compressed in the usual way; unpack the zip first")
        with archive.open(entry) as file:
            return file.read(most)

    if len(archive.infolist()) > ENTRIES:
        raise limits.exceeded("files", ENTRIES)
    found: Files = {}
    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        name = entry.filename
        if not entry.flag_bits & 0x800 and not name.isascii():
            name = _as_utf8(name)
        parts = tuple(part for part in re.split(r"[/\\]", name) if part != ".")
        if ".." in parts or not parts or not parts[0] or re.fullmatch("[A-Za-z]:", parts[0]):
            warn(f"the zip's entry {name} points outside the zip, and was not read")
        elif not _is_clutter(parts):
            # Two entries of one name both stay, so that the answer goes to review.
            found[(*parts[:-1], "", parts[-1]) if parts in found else parts] = partial(read, entry)
    return found


def _as_utf8(name: str) -> str:
    """Some archivers write UTF-8 names without saying so."""
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name


class Reader:
    def __init__(self, assignment: Assignment) -> None:
        self.questions, self.total = assignment.questions, 0

    def attempts(self, files: Files) -> list[Attempt]:
        files = {parts: read for parts, read in files.items() if parts != ("",)}
        depth = self._wrapping(files)
        for parts in [parts for parts in files if len(parts) <= depth and parts[-1]]:
            warn(f"{'/'.join(parts)} is in no student's folder, and was not read")
        files = {p[depth:]: read for p, read in files.items() if p[depth:] not in ((), ("",))}
        students: dict[str, Files] = {}
        for parts, read in files.items():
            if len(parts) == 1:
                warn(f"{parts[0]} is in no student's folder, and was not read")
            else:
                students.setdefault(parts[0], {})[parts[1:]] = read
        return [self.attempt(student, own) for student, own in students.items()]

    def _wrapping(self, files: Files) -> int:
        """How many folders a download has put around the students' own.

        One folder may also be one student, so it wraps only if several inside answer one question.
        """
        depth = 0
        while len(names := {p[depth] for p in files if len(p) > depth + 1}) == 1:
            depth += 1
        answering = {
            (q, p[depth]) for p in files if len(p) > depth + 1 for q in self._question_of(p)
        }
        if len({question for question, _ in answering}) < len(answering):
            return depth
        if depth and names:
            warn("there is only one folder at the top, and it was taken for one student's")
        return 0

    def attempt(self, student: str, files: Files) -> Attempt:
        claimed: dict[Question | None, list[tuple[str, ...]]] = {}
        for parts in files:
            if parts[-1]:
                owners: list[Question | None] = [*self._question_of(parts)]
                for question in owners or [None]:
                    claimed.setdefault(question, []).append(parts)
        answers = [
            self._answer(q, claimed.get(q, []), claimed.get(None, []), files)
            for q in self.questions
        ]
        return Attempt(student, answers, f"the folder {student}")

    def _question_of(self, parts: tuple[str, ...]) -> list[Question]:
        path = tuple(part.casefold() for part in parts)

        def fits(question: Question) -> bool:
            if "file" not in question.settings:
                return question.id.casefold() in (path[-1], os.path.splitext(path[-1])[0])
            wanted = tuple(
                re.split(r"[/\\]", question.settings["file"].casefold().removeprefix("./"))
            )
            return path[-len(wanted) :] == wanted

        return list(filter(fits, self.questions))

    def _answer(
        self,
        question: Question,
        own: list[tuple[str, ...]],
        strays: list[tuple[str, ...]],
        files: Files,
    ) -> Answer:
        if not own and not strays:
            return Answer()
        if len(own) != 1:
            names = ", ".join("/".join(filter(None, parts)) for parts in (own or strays)[:5])
            wanted = question.settings.get("file", f"file named {question.id}")
            return Answer(
                problem=f"several files fit: {names}"
                if own
                else f"there is no {wanted}, but there is {names}"
            )
        try:
            data = files[own[0]](ANSWER_BYTES + 1)
        except Exception as error:  # zipfile raises many kinds for a damaged or locked entry
            return Answer(
                problem=f"{own[0][-1]} cannot be read: {getattr(error, 'strerror', None) or error}"
            )
        self.total += len(data)
        if self.total > TOTAL_BYTES:
            raise limits.exceeded("bytes in all the answers", TOTAL_BYTES)
        if len(data) > ANSWER_BYTES:
            return Answer(problem=str(limits.exceeded("bytes in an answer", ANSWER_BYTES)))
        ending = os.path.splitext(own[0][-1])[1].lower()
        return Answer(data, None, data.isascii() and b"?" in data and ending != ".jff", ending)
