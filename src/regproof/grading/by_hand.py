"""Marks that a person gave: which answers each is for, and what it makes of their marks."""

import re
from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.attempts import counted
from regproof.grading.judge import judge
from regproof.grading.model import (
    CORRECT,
    EVERYONE,
    REVIEW,
    WRONG,
    Answer,
    Assignment,
    Attempt,
    ByHand,
    Entry,
    Judged,
    Mark,
    Question,
)
from regproof.grading.results import Student, number
from regproof.grading.sources.order import by_student


class MarksFile(NamedTuple):
    name: str
    entries: list[Entry]
    is_kept: bool = False  # it is the last run's review.csv, and was not asked for


class _For(NamedTuple):
    question: Question
    student: str
    answer: Hashable  # one student's answer's key, or what a group's marks have in common


class HandMarks:
    def __init__(self, task: Assignment, attempts: list[Attempt], judged: Judged) -> None:
        self.task, self.judged = task, judged
        self.questions = {question.id.casefold(): question for question in task.questions}
        self.attempts = {s: [attempts[n] for n in own] for s, own in by_student(attempts).items()}
        self.entries: dict[_For, Entry] = {}
        self.left_out = False

    def students(self) -> tuple[Student, ...]:
        return tuple(map(self._counted, self.attempts))

    def _counted(self, student: str) -> Student:
        return counted(self.task, self.attempts[student], self.judged, self._applied)

    @cached_property
    def _aliases(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for student, (first, *_) in self.attempts.items():
            # A spreadsheet makes 7 of the id 007.
            for alias in (student, student.lstrip("0'"), first.person.name):
                found.setdefault(" ".join(alias.casefold().split()), set()).add(student)
        return found

    @cached_property
    def _by_key(self) -> dict[Question, dict[str, Mark]]:
        return {q: {mark.key: mark for mark in own.values()} for q, own in self.judged.items()}

    def take(self, marks: MarksFile) -> None:
        """A later file overrides an earlier one."""
        file, entries, is_kept = marks
        own: dict[_For, Entry] = {}
        for entry in entries:
            try:
                target, whole = self._resolved(entry)
                if (twin := own.setdefault(target, whole)).verdict != whole.verdict:
                    raise Error(f"line {twin.line} gives this answer another mark")
            except _Outdated as outdated:
                self.left_out = True
                warn(f"{file}:{entry.line}: {outdated}, so this mark was not used")
            except Error as error:
                if not is_kept or "another mark" in error.message:
                    raise error.at(file, entry.line) from None
                self.left_out = True
                warn(f"{file}:{entry.line}: {error.message}, so this mark was not used")
        for target, entry in own.items():
            before = self.entries.get(target)
            if before and entry.points is None and not entry.withdraws:
                entry = entry._replace(points=before.points)
            self.entries[target] = entry
            if entry.withdraws and not entry.comment:
                del self.entries[target]

    def _resolved(self, entry: Entry) -> tuple[_For, Entry]:
        """Whom it is for, and the entry with its cells as review.csv writes them."""
        if (question := self.questions.get(entry.question.casefold())) is None:
            ids = ", ".join(q.id for q in self.questions.values())
            raise Error(f"there is no question “{entry.question}”", f"the questions are {ids}")
        if entry.points is not None and entry.points > question.points:
            most = number(question.points)
            raise Error(f"{number(entry.points)} is more than the {most} points of {question.id}")
        student = self._student(entry.student)
        mark = self._mark(question, student, entry)
        if mark.judged == CORRECT and entry.points not in (None, question.points):
            warn(f"{student}, {question.id}: the answer is right, but its mark by hand is lower")
        whole = entry._replace(student=student, question=question.id, key=mark.key)
        # Points for a doubtful text must not spread to a whole mistake if it turns out wrong.
        is_mistake = student == EVERYONE and entry.cause in ("", WRONG)
        cause = mark.cause if is_mistake or student != EVERYONE else entry.cause
        whole = whole._replace(answer=mark.answer, cause=cause)
        return _For(question, student, mark.group if is_mistake else mark.key), whole

    def _student(self, given: str) -> str:
        if given in self.attempts or given == EVERYONE:
            return given
        if re.fullmatch(r"[0-9]+\.0|[0-9]{1,3}([,. ][0-9]{3})+", given):  # an id, as a number
            given = re.sub(r"\.0$|\D", "", given)
        if len(found := self._aliases.get(given.casefold(), set())) == 1 and given:
            return min(found)
        if found and given:
            raise Error(
                f"several students are called {given}", f"write {' or '.join(sorted(found))}"
            )
        raise Error(f"there is no student “{given}”", "write the student as in grades.csv")

    def _mark(self, question: Question, student: str, entry: Entry) -> Mark:
        known = self._by_key[question]
        if student != EVERYONE:
            index = self.task.questions.index(question)
            now = self._counted(student).marks[index]
            if any(entry.key == attempt.answers[index].key for attempt in self.attempts[student]):
                return known[entry.key]
            typed = _squeezed(entry.answer) in ("", _squeezed(now.answer))
            if entry.key == now.key or (typed and not entry.key):
                return now
            raise _Outdated(f"{student}'s answer to {question.id} is no longer this one")
        if not (entry.key in known or entry.answer):
            raise Error("a group needs one of its answers, in the column answer")
        same = (m for m in known.values() if _squeezed(m.answer) == _squeezed(entry.answer))
        mark = known.get(entry.key) or next(same, None) or judge(question, Answer(entry.answer))
        if mark.group is None:
            raise _Outdated(f"this is not a mistake in {question.id} that students can share")
        if not (members := [m for m in known.values() if m.group == mark.group]):
            raise _Outdated(f"nobody makes this mistake in {question.id}")
        return mark if mark.key in known else members[0]

    def _applied(self, student: str, question: Question, mark: Mark) -> Mark:
        """A student's own mark comes before the group's."""
        if not self.entries:
            return mark
        own = self.entries.get(_For(question, student, mark.key))
        groups = (self.entries.get(_For(question, EVERYONE, g)) for g in (mark.key, mark.group))
        shared = next(filter(None, groups), None)
        if not (given := [entry for entry in (own, shared) if entry]):
            return mark
        points = next((entry.points for entry in given if entry.points is not None), None)
        comment = "\n".join(dict.fromkeys(e.comment for e in reversed(given) if e.comment))
        status = mark.status
        if points is not None and (points or mark.status in (REVIEW, CORRECT)):
            status = CORRECT if points == question.points else WRONG
        by_hand = ByHand(points, comment, mark.status, own, shared)
        return mark._replace(status=status, by_hand=by_hand)


class _Outdated(Exception):
    """The answers have changed since the mark was given."""


def _squeezed(text: str) -> str:
    return "".join(text.split())
