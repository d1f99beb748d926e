"""Read an assignment file, and check all of it before anything is marked."""

import os
import re
import tomllib
from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import Any

from regproof import limits
from regproof.claims.languages import how_read
from regproof.errors import Error
from regproof.formats.text import PathLike, decode, read_bytes, warn
from regproof.grading.judge import judge
from regproof.grading.kinds.table import KINDS
from regproof.grading.material import NamedFile, given_of, reference_of, solution_of
from regproof.grading.model import CORRECT, REVIEW, Assignment, Question
from regproof.syntax.scope import Scope, make_scope

VERSION = 1
ATTEMPT_RULES = ("last", "first", "best", "review")
VISIBILITIES = ("visible", "after_due_date", "after_published", "hidden")  # Gradescope's
_PRINTABLE = tuple(map(chr, range(0x20, 0x7F)))
_TEXT, _FLAG, _COUNT, _NUMBER = (str,), (bool,), (int,), (int, float)
_NAMES, _COLUMN = (str, list), (str, int)
_DESCRIPTIONS: dict[tuple[type, ...], str] = {
    _TEXT: "text in quotes",
    _FLAG: "true or false",
    _COUNT: "a whole number, 0 or more",
    _NUMBER: "a number, 0 or more",
    _NAMES: 'text in quotes, such as "01", or a list of texts',
    _COLUMN: "a heading in quotes, or a column's number",
}
_SHARED = {
    "alphabet": _NAMES,
    "plus": _TEXT,
    "syntax": _TEXT,
    "partial_credit": _FLAG,
    "show_reference": _FLAG,
    "visibility": _TEXT,
    "timeout": _NUMBER,
}
_TOP = _SHARED | {
    "version": _COUNT,
    "title": _TEXT,
    "student_column": _COLUMN,
    "attempts": _TEXT,
    "order_column": _COLUMN,
}
_EVERY_QUESTION = _SHARED | {
    "id": _COLUMN,
    "kind": _TEXT,
    "column": _COLUMN,
    "file": _TEXT,
    "points": _NUMBER,
    **dict.fromkeys(("prompt", "given", "solution", "difficulty"), _TEXT),
}
_FREE_TEXT = ("prompt", "given", "solution")
_BY_KIND = {
    **dict.fromkeys(("reference", "claim", "start", "end"), _TEXT),
    **dict.fromkeys(("max_states", "min_steps", "max_laws"), _COUNT),
    **dict.fromkeys(("members", "non_members", "min_words"), _COUNT),
    **dict.fromkeys(("strict", "complete", "minimal"), _FLAG),
    **dict.fromkeys(("counterexample", "evidence", "suffix"), _FLAG),
    **dict.fromkeys(("vars", "allow", "laws"), _NAMES),
}


def read_assignment(
    path: PathLike, defaults: dict[str, Any], encoding: str | None = None
) -> Assignment:
    """`defaults` come from the caller, and the file overrides them."""
    file = os.fspath(path)
    try:
        return assignment_of(read_toml(read_bytes(path), file, encoding), defaults, file)
    except Error as error:
        raise error.at(file) from None


def read_toml(raw: bytes, file: str, encoding: str | None = None) -> dict[str, Any]:
    try:
        # The encoding may have been named for the answers alone.
        is_utf8 = raw.decode(errors="ignore").encode() == raw
        return tomllib.loads(decode(raw, file, None if is_utf8 else encoding))
    except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
        hint = "text goes in straight quotes; use '…' around text with backslashes"
        raise Error(f"this is not valid TOML: {error}", hint) from None


def assignment_of(
    data: dict[str, Any],
    defaults: dict[str, Any],
    file: str,
    files: Callable[[dict[str, Any]], dict[str, NamedFile]] | None = None,
) -> Assignment:
    """`files` gives a question's files by their keys. Without it, they lie beside `file`."""
    data = dict(data)
    listed = data.pop("question", None)
    _check_keys(data, _TOP, ["question"])
    settings = {"attempts": "last"} | defaults | data
    if settings.get("version", VERSION) != VERSION:
        raise Error(f"format version {settings['version']} is not known", "upgrade regproof")
    _check_choice("attempts", settings["attempts"], ATTEMPT_RULES)
    if not (listed and isinstance(listed, list) and all(isinstance(q, dict) for q in listed)):
        raise Error("there is no question", "begin each one with a line [[question]]")
    questions: dict[str, Question] = {}
    shared = {key: value for key, value in settings.items() if key in _SHARED or key in defaults}
    for number, own in enumerate(listed, 1):
        name = str(own.get("id", f"number {number}"))
        try:
            if name.casefold() in (*questions, "student", "total"):
                raise Error("its id is taken, by another question or a column of grades.csv")
            _check_keys(own, _EVERY_QUESTION | _BY_KIND)
            home = {"files": files(own)} if files else {"folder": os.path.dirname(file)}
            questions[name.casefold()] = _question(own, shared | home)
        except Error as error:
            inner = f"{error.file}: " if error.file else ""
            error.message = f"question {name}: {inner}{error.message}"
            error.file = error.line = None
            raise
    title = settings.get("title") or os.path.splitext(os.path.basename(file))[0]
    return Assignment(title, list(questions.values()), settings)


def _question(own: dict[str, Any], shared: dict[str, Any]) -> Question:
    if not str(own.get("id", "")).strip():
        raise Error("the key id is missing")
    name = own.get("kind", "expression").lower()
    _check_choice("kind", name, KINDS)
    kind, keys = KINDS[name], KINDS[name].keys.split()
    if foreign := [key for key in own if key in _BY_KIND and key not in keys]:
        message = f"the key {foreign[0]} does not apply to the kind {name}"
        raise Error(message, f"it has {', '.join(keys)}")
    settings: dict[str, Any] = shared | own
    _check_choice("visibility", settings.get("visibility", "visible"), VISIBILITIES)
    for key, value in own.items():
        if isinstance(value, str) and re.search("[\b\t\f\r]", value) and key not in _FREE_TEXT:
            raise Error(f"{key} holds a control character", "use '…' around text with backslashes")
    scope = _scope(name, own, settings)
    question = Question(str(own["id"]), name, own.get("points", 1), scope, settings)
    with limits.deadline(settings["timeout"]):
        prepared = kind.prepare(question)
        # A right solution shows that the reference was read as it was meant.
        is_confirmed = "solution" in own and (prepared.dfa is not None or name == "regularity")
        if (
            "reference" in own
            and name != "identity"
            and not is_confirmed
            and (notes := how_read(reference_of(question), scope))
        ):
            warn(f"question {question.id}: check the reference. {' '.join(notes)}")
        given_of(prepared)
    if "solution" in own:
        _check_solution(prepared)
    return prepared


def _scope(kind: str, own: dict[str, Any], settings: dict[str, Any]) -> Scope:
    """How the question and its answers are read."""
    alphabet, syntax = settings.get("alphabet"), settings.get("syntax", "textbook")
    if syntax == "python" and not KINDS[kind].takes_patterns:
        if "syntax" in own:
            raise Error(f"the kind {kind} needs the textbook's notation, not the python syntax")
        syntax = "textbook"
    if syntax == "python" and own.get("strict"):
        raise Error("strict is about the textbook's notation, not the python syntax")
    if syntax == "python" and alphabet is None:
        # A pattern's classes keep to the alphabet, so the reference's symbols would be too few.
        if kind != "expression":
            raise Error("with the python syntax, this kind needs the key alphabet")
        return Scope(_PRINTABLE, plus=settings.get("plus"), syntax=syntax)
    return make_scope(alphabet, own.get("vars"), settings.get("plus"), syntax=syntax)


def _check_solution(question: Question) -> None:
    mark = judge(question, solution_of(question))
    if mark.status == REVIEW:
        warn(f"question {question.id}: the solution could not be marked: {mark.cause}")
    elif mark.status != CORRECT:
        raise Error(f"the solution is not right. {' '.join(mark.feedback)}")


def _check_keys(given: dict[str, Any], known: dict[str, Any], more: Collection[str] = ()) -> None:
    for key, value in given.items():
        if key not in known:
            close = get_close_matches(key, [*known, *more], 1)
            if key in _TOP:
                hint = "it belongs above the first [[question]]"
            else:
                hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(known)}"
            raise Error(f"unknown key {key}", hint)
        fits = type(value) in known[key]
        if fits and isinstance(value, list):
            fits = all(isinstance(item, str) for item in value)
        elif fits and not isinstance(value, str):
            fits = 0 <= value < 10**9
        if not fits:
            raise Error(f"{key} must be {_DESCRIPTIONS[known[key]]}, not {repr(value)[:60]}")


def _check_choice(key: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise Error(f"unknown {key} {value}", f"choose from {', '.join(choices)}")
