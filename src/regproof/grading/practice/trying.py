"""One try at one question, and a student's answers as a file that `grade` reads."""

import codecs
import io
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.grammar import Grammar
from regproof.automata.names import numbered
from regproof.drawing.render import figure
from regproof.errors import Error, InternalError
from regproof.formats.text import collecting_warnings
from regproof.grading.assignment import assignment_of
from regproof.grading.judge import judge
from regproof.grading.material import given_of, solution_of
from regproof.grading.model import CORRECT, WRONG, Answer, Question, text_of
from regproof.grading.output.feedback_page import reference_text
from regproof.grading.practice.packing import defaults
from regproof.grading.practice.posing import may_reveal
from regproof.syntax.tree import Alphabet


def _as_file(text: str) -> bytes:
    """A byte-order mark tells `grade` that a ? was typed, and is no sign lost in saving."""
    is_doubtful = text.isascii() and "?" in text
    return codecs.BOM_UTF8 * is_doubtful + text.encode(errors="replace")


def try_answer(question: Question, text: str, reveal: bool = False) -> dict[str, Any]:
    """The mark that `grade` gives. With `reveal`, and the teacher's leave, also the solution."""
    if reveal and not may_reveal(question):
        raise Error("this question's solution is not shown")
    question = replace(question, settings=question.settings | {"show_reference": reveal})
    mark = judge(question, Answer(text, ending=".txt"))
    found = {
        "status": mark.status,
        "points": mark.points(question),
        "read_as": mark.read_as,
        "feedback": mark.feedback,
        "word": mark.word,
    }
    return found | {"solution": _solution(question)} if reveal else found


def _solution(question: Question) -> dict[str, str]:
    dfa = question.dfa if question.kind in ("dfa", "nfa") else None
    text = text_of(solution_of(question)).strip()
    machine: Automaton | None = None if dfa is None else numbered(dfa)
    if text:
        machine = judge(question, solution_of(question)).own
    if machine is not None:
        caption = "" if text else "<p>The minimal DFA of the reference:</p>"
        return {"text": "", "html": caption + figure(machine)}
    return {"text": text or f"Reference: {reference_text(question)}", "html": ""}


def is_solved(keys: dict[str, Any], alphabet: Alphabet) -> bool:
    """Is this a question that `grade` takes, and is its solution marked right?"""
    asked = {key: value for key, value in keys.items() if key != "solution"}
    data = {"alphabet": list(alphabet), "question": [asked | {"id": "q"}]}
    with collecting_warnings():
        [question] = assignment_of(data, defaults(), "exercise", lambda _: {}).questions
    mark = judge(question, Answer(keys["solution"]))
    if mark.status == WRONG:
        raise InternalError(f"the grader rejects the solution of {keys}: {mark.feedback}")
    return mark.status == CORRECT


def given_picture(question: Question) -> str:
    given = given_of(question)
    return figure(given) if isinstance(given, Automaton) and not isinstance(given, Grammar) else ""


def answers_zip(student: str, answers: Sequence[tuple[str, str]]) -> tuple[str, bytes]:
    """The name and the bytes of a zip with one folder, which has a file for each question."""
    folder = re.sub(r'[\\/:*?"<>|\x00-\x1f\ud800-\udfff]+', " ", student)[:80].strip(" .")
    if not folder:
        raise Error("the download needs your name or e-mail address")
    files = dict(answers)
    if shared := next((name for name, text in answers if files[name] != text), None):
        raise Error(f"two questions share the file {shared}, so they need the same answer")
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
            archive.writestr(zipfile.ZipInfo("/".join([folder, *parts])), _as_file(text))
    return f"{folder}.zip", buffer.getvalue()
