"""Answers from files: a platform's download, or a folder for each student."""

import os
import re
from collections import Counter
from contextlib import suppress

from regproof import limits
from regproof.errors import Error
from regproof.formats.text import collecting_warnings, decode, warn
from regproof.grading.model import Answer, Assignment, Attempt, Person, Question
from regproof.grading.sources.downloads import RECEIPT, TYPED, submissions
from regproof.grading.sources.files import (
    ENTRIES,
    File,
    Files,
    Path,
    content,
    files_in_zip,
    open_zip,
)
from regproof.grading.sources.rich_text import as_answer

ANSWER_BYTES = 2_000_000
INNER_ZIP_BYTES = 20_000_000
TOTAL_BYTES = 400_000_000
_COPY = r"(?:-\d+| ?\(\d+\))+(?=(?:\.[^.]*)?$)"  # Canvas and browsers rename a second q1.txt


class Reader:
    def __init__(self, assignment: Assignment) -> None:
        self.questions, self.rule = assignment.questions, assignment.settings["attempts"]
        self.bytes = self.entries = 0

    def attempts(self, files: Files) -> list[Attempt]:
        files = {parts: file for parts, file in files.items() if parts != ("",)}
        found = self.from_a_platform(files) or self._from_folders(files)
        if len(found) > 1:
            for index in self._unanswered(found):
                warn(f"nobody has a file for question {self.questions[index].id}")
        return found

    def _unanswered(self, attempts: list[Attempt]) -> list[int]:
        places = range(len(self.questions))
        return [at for at in places if all(a.answers[at] == Answer() for a in attempts)]

    def from_a_platform(self, files: Files) -> list[Attempt]:
        found: list[Attempt] = []
        latest: dict[str, list[Answer]] = {}
        handed_in = submissions(files) or []
        for own in handed_in:
            answers = self.answers(own.files, any_name=len(self.questions) == 1)
            for person in own.people:
                before = latest.get(person.student, answers) if self.rule == "last" else answers
                latest[person.student] = [
                    # A student who sends one file again has hardly withdrawn the others.
                    old._replace(problem=old.problem or "only an earlier attempt has this answer")
                    if new == Answer() != old
                    else new
                    for old, new in zip(before, answers, strict=True)
                ]
                found.append(Attempt(person, latest[person.student], own.place))
        if any(own.uploads_only for own in handed_in):
            for index in self._unanswered(found):
                for attempt in found:
                    attempt.answers[index] = Answer(problem="this download has only uploaded files")
        return found

    def _from_folders(self, files: Files) -> list[Attempt]:
        depth = self._wrapping(files)
        students: dict[str, Files] = {}
        zips: dict[str, Files] = {}
        for parts, file in files.items():
            if len(parts) > depth + 1:
                students.setdefault(parts[depth], {})[parts[depth + 1 :]] = file
            elif self._is_handed_in(parts, file):
                zips[parts[-1]] = {parts[-1:]: file}
            elif parts[-1]:
                warn(f"{'/'.join(parts)} is in no student's folder, and was not read")
        found = [
            Attempt(Person(student), self.answers(own), f"the folder {student}")
            for student, own in students.items()
        ]
        stems = Counter([*students, *(name[:-4] for name in zips)])
        return found + [
            Attempt(Person(name if stems[name[:-4]] > 1 else name[:-4]), self.answers(own), name)
            for name, own in zips.items()
        ]

    def _is_handed_in(self, path: Path, file: File) -> bool:
        """A zip with one student's answers stands for a folder of its name. So does one that
        cannot be opened, which then gets a review."""
        inner = self._with_zips_opened({path: file})
        if inner.keys() == {path}:
            return path[-1].lower().endswith(".zip")
        named = [question for parts in inner if parts != path for question in self._named(parts)]
        return 0 < len(named) == len(set(named))

    def _wrapping(self, files: Files) -> int:
        """How many folders a download has put around the students' own.

        One folder may also be one student, so it wraps only if several inside answer one question.
        """
        depth = 0
        while len(names := {p[depth] for p in files if len(p) > depth + 1}) == 1:
            depth += 1
        answering = {(q, p[depth]) for p in files if len(p) > depth + 1 for q in self._named(p)}
        if len({question for question, _ in answering}) < len(answering):
            return depth
        if depth and names:
            warn("there is only one folder at the top, and it was taken for one student's")
        return 0

    def answers(self, files: Files, any_name: bool = False) -> list[Answer]:
        """One student's. With `any_name`, a lone file is the answer whatever it is called."""
        files = {path: file for path, file in files.items() if path[-1]}
        if {q for path in files for q in self._named(path)} != set(self.questions):
            files = self._with_zips_opened(files)
        owners = {path: self._named(path) for path in files}
        strays = [path for path, own in owners.items() if not own]
        if (TYPED,) in strays and self._read((TYPED,), files) == Answer():
            strays.remove((TYPED,))
        guesses = {path: self._mentioned(path) for path in strays}
        missing = [q for q in self.questions if not any(q in own for own in owners.values())]
        answers = []
        for question in self.questions:
            own = [path for path in files if question in owners[path]]
            guessed = [path for path in strays if guesses[path] == [question]]
            uploads = [path for path in strays if path not in ((TYPED,), (RECEIPT,))] or strays
            if len(own) == 1 or (not own and any_name and len(own := uploads) == 1):
                answers.append(self._read(own[0], files))
            elif not own and len(guessed) == 1:
                doubt = f"{guessed[0][-1]} was taken for the answer by its name"
                answers.append(self._read(guessed[0], files)._replace(doubt=doubt))
            else:
                left = [p for p in strays if len(guesses[p]) != 1 or guesses[p][0] not in missing]
                answers.append(self._unsure(question, own or guessed, left, files))
        return answers

    def _named(self, parts: Path) -> list[Question]:
        """The questions that ask for this file; failing that, for what it is a copy of."""
        path = tuple(part.casefold() for part in parts)

        def fits(question: Question, name: str) -> bool:
            if path[0] == f"question {question.settings.get('column')}":  # Canvas's id for it
                return True
            if "file" not in question.settings:
                return question.id.casefold() in (name, os.path.splitext(name)[0])
            wanted = re.split(r"[/\\]", question.settings["file"].casefold().removeprefix("./"))
            return [*path[:-1], name][-len(wanted) :] == wanted

        original = re.sub(_COPY, "", path[-1][:300])
        as_text = re.sub(r"\.txt$", "", path[-1])
        return (
            [q for q in self.questions if fits(q, path[-1])]
            or [q for q in self.questions if fits(q, original)]
            or [q for q in self.questions if "file" in q.settings and fits(q, as_text)]
        )

    def _mentioned(self, path: Path) -> list[Question]:
        """As in quill_hw2_q1.jff."""

        def words(name: str) -> str:
            return " ".join(["", *re.findall(r"[^\W_]+", name.casefold()), ""])

        def stem(question: Question) -> str:
            file = os.path.basename(question.settings.get("file", ""))
            return os.path.splitext(file)[0] or question.id

        name = words(os.path.splitext(path[-1])[0])
        return [q for q in self.questions if words(stem(q)) in name and path != (TYPED,)]

    def _with_zips_opened(self, files: Files) -> Files:
        """Students hand in zips. One that cannot be opened stays a file, and gets a review."""
        found = dict(files)
        for path in [path for path in files if path[-1].lower().endswith(".zip")]:
            inner: Files = {}
            with suppress(Error), collecting_warnings() as outside:
                self.bytes += min(files[path].size, INNER_ZIP_BYTES)
                inner = files_in_zip(open_zip(content(files[path], INNER_ZIP_BYTES, "a zip")))
            self.entries += len(inner)
            self._check_totals()
            if inner and not outside:
                del found[path]
            found |= {(*path, *parts): file for parts, file in inner.items() if parts[-1]}
        return found

    def _check_totals(self) -> None:
        if self.bytes > TOTAL_BYTES:
            raise limits.exceeded("bytes in all the answers", TOTAL_BYTES)
        if self.entries > ENTRIES:
            raise limits.exceeded("files", ENTRIES)

    def _unsure(
        self, question: Question, own: list[Path], strays: list[Path], files: Files
    ) -> Answer:
        if not (paths := own or strays):
            return Answer()
        names = ", ".join("/".join(filter(None, parts)) for parts in paths[:5])
        wanted = question.settings.get("file", f"file named {question.id}")
        problem = f"there is no {wanted}, but there is {names}"
        shown = self._read(paths[0], files) if paths == [(TYPED,)] else Answer()
        return shown._replace(
            problem=f"several files fit: {names}" if own else problem,
            unread=str(sorted((path[-1], files[path].size) for path in paths)),
        )

    def _read(self, path: Path, files: Files) -> Answer:
        self.bytes += min(files[path].size, ANSWER_BYTES)
        self._check_totals()
        ending = os.path.splitext(path[-1])[1].lower()
        try:
            data = content(files[path], ANSWER_BYTES, "an answer")
            if ending in (".html", ".htm"):
                return as_answer(decode(data, path[-1]))
        except Error as error:
            problem = f"{path[-1]} cannot be read: {error.message}"
            return Answer(problem=problem, unread=str(files[path].size))
        return Answer(data, None, data.isascii() and b"?" in data and ending != ".jff", ending)
