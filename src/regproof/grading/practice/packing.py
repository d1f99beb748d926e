"""An assignment and its files as one JSON value, for a page that has no file system.

Each question has what a student is shown (see `posing`), and a `source`: all that is needed to
judge an answer to it, references included.
Nothing that is unpacked is ever opened as a path.
"""

import base64
import json
import os
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from regproof import limits
from regproof.errors import Error
from regproof.formats.text import (
    PathLike,
    collecting_warnings,
    ends_as_a_file,
    name_and_number,
    read_bytes,
    warn,
)
from regproof.grading.assignment import assignment_of, read_toml
from regproof.grading.material import NamedFile, file_of
from regproof.grading.model import Assignment, Question
from regproof.grading.practice.posing import may_reveal, posed

FORMAT, VERSION = "regproof-assignment", 1
SOURCE_BYTES = 200_000  # a question's source goes along with each try
NOT_SECRET = (
    "The page holds the assignment's references, and a student who looks can read them. "
    "Use it for practice, not for a test."
)
_FILE_KEYS = ("reference", "given", "solution")
_ONLY_FOR_GRADING = ("student_column", "order_column", "attempts")


def pack_assignment(path: PathLike) -> dict[str, Any]:
    """Check an assignment file, and pack it with the files that it names."""
    file = os.fspath(path)
    try:
        data = read_toml(read_bytes(path), file)
        return _packed(data, assignment_of(data, defaults(), file))
    except Error as error:
        raise error.at(file) from None


def assignment_json(path: PathLike | None) -> bytes:
    """What the page fetches as assignment.json. It always does, so without a path this is null."""
    return json.dumps(None if path is None else pack_assignment(path)).encode()


def pack_texts(raw: bytes, name: str, files: Mapping[str, bytes]) -> dict[str, Any]:
    """The same for files that were chosen in a browser, which gives names without folders."""
    meant: dict[str, str] = {}

    def found(text: str) -> NamedFile | None:
        path, number = name_and_number(text)
        own = re.split(r"[/\\]", path)[-1]
        if own not in files:
            if ends_as_a_file(path):
                raise Error(
                    f"it needs the file {own}", "choose the assignment and its files together"
                )
            return None
        if meant.setdefault(own, path) != path:
            raise Error(f"{meant[own]} and {path} have the same name, so one would hide the other")
        return NamedFile(own, files[own], number)

    def files_of(own: dict[str, Any]) -> dict[str, NamedFile]:
        return {key: file for key in _FILE_KEYS if (file := found(own.get(key, "")))}

    try:
        data = read_toml(raw, name)
        return _packed(data, assignment_of(data, defaults(), name, files_of))
    except Error as error:
        raise error.at(name) from None


def defaults() -> dict[str, Any]:
    return {"alphabet": None, "timeout": limits.TIMEOUT, "jflap_literal": False}


def _packed(data: dict[str, Any], assignment: Assignment) -> dict[str, Any]:
    top = {key: value for key, value in data.items() if key not in _ONLY_FOR_GRADING}
    questions = []
    for own, question in zip(data["question"], assignment.questions, strict=True):
        # A solution that the page will not show need not be published.
        own = {
            key: value for key, value in own.items() if key != "solution" or may_reveal(question)
        }
        files = {
            key: [os.path.basename(file.name), base64.b64encode(file.data).decode(), file.number]
            for key in _FILE_KEYS
            if key in own and (file := file_of(question, key))
        }
        source = json.dumps({"assignment": top | {"question": [own]}, "files": files})
        if len(source) > SOURCE_BYTES:
            raise limits.exceeded(f"bytes in question {question.id} and its files", SOURCE_BYTES)
        shown = posed(question) | {"file": _file_name(question), "source": source}
        if not shown["prompt"]:
            warn(f"question {question.id} has no prompt, so the page cannot say what it asks")
        questions.append(shown)
    return {"format": FORMAT, "version": VERSION, "title": assignment.title, "questions": questions}


def _file_name(question: Question) -> str:
    """A name under which `grade` finds the answer. It is typed text, so q1.jff will not do."""
    name = str(question.settings.get("file", question.id))
    return name + ".txt" * ("file" not in question.settings or not name.lower().endswith(".txt"))


@lru_cache(maxsize=32)  # a student tries one question many times
def unpack_question(source: str) -> Question:
    """The question is checked again in full, since its source has come back from a page."""
    try:
        given = json.loads(source)
        data, files = dict(given["assignment"]), {}
        [_] = data["question"]
        for key, (name, content, number) in given["files"].items():
            number = None if number is None else int(number)
            files[key] = NamedFile(str(name), base64.b64decode(content, validate=True), number)
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise Error("the question did not arrive whole", "reload the page") from None
    with collecting_warnings():  # they are for the teacher, and may quote the reference
        return assignment_of(data, defaults(), "assignment", lambda _: files).questions[0]
