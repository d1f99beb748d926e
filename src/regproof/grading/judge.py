"""Judge answers. Whatever goes wrong with one, it gets a mark, and the rest go on."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

from regproof import limits
from regproof.errors import Error, LimitError
from regproof.formats.text import collecting_warnings
from regproof.grading.kinds import languages, regularity
from regproof.grading.kinds.table import KINDS
from regproof.grading.model import (
    BLANK,
    CORRECT,
    REVIEW,
    WRONG,
    Answer,
    Mark,
    Question,
    review,
    text_of,
)
from regproof.grading.rereadings import rereadings

_SHOWN = 20_000  # characters of an answer that the results keep
_SHOWN_LINES = 2000
_BLANK = Mark(BLANK, ("No answer.",))
_LOST_SIGNS = "∪εΣ∘"
_LOST_SIGN = "a ? here may be a sign, such as ∪, that was lost when the file was saved"


def judge(question: Question, answer: Answer) -> Mark:
    text = ""
    with collecting_warnings() as warnings:
        try:
            text = text_of(answer)
            mark = _judge(question, answer, text)
        except Error as error:
            mark = review(answer.problem or _cause(error))
        except MemoryError:
            mark = review("past the limit of this machine's memory")
        except Exception as error:  # a fault of ours must not cost a student marks, or stop the run
            mark = review(f"regproof failed on this answer ({type(error).__name__}: {error})")
    shown = "\n".join(text[:_SHOWN].split("\n")[:_SHOWN_LINES])
    shown += "…" * (shown != text)
    notes = tuple(f"Note: {_without_file(warning)}" for warning in dict.fromkeys(warnings))
    if mark.status == REVIEW:
        # Equal texts can be marked at once, but not where the text is not all there is.
        mark = mark._replace(mistake=answer.key if text and not answer.problem else None)
    return mark._replace(answer=shown, feedback=mark.feedback + notes, key=answer.key)


def _cause(error: Error) -> str:
    """Without advice to pass an option that `grade` does not have."""
    advice = re.split(r"(?=; |,? or )", error.hint or "")
    kept = "".join(part for part in advice if not re.search("--(vars|let|syntax|plus)", part))
    error.hint = re.sub(r"^(; |,? or )", "", kept) or None
    return _without_file(str(error))


def _without_file(message: str) -> str:
    """The readers name the answer as if it were a file."""
    return re.sub(r"^answer[^:\s]*:(?:(\d+):)? ", lambda m: f"line {m[1]}: " * bool(m[1]), message)


def _judge(question: Question, answer: Answer, text: str) -> Mark:
    if answer.problem:
        return review(answer.problem)
    if not text.strip():
        return review(f"it is blank, but {answer.doubt}") if answer.doubt else _BLANK
    with limits.deadline(question.settings["timeout"]):
        mark = _as_it_stands(question, answer)
    with limits.deadline(question.settings["timeout"]):
        lossy = answer.maybe_lossy and "?" in text and mark.status != REVIEW
        # Nobody writes *? on purpose, so that is doubtful even where it happens to be right.
        if lossy and (
            re.search(r"[*?]\?", text) or (mark.status == WRONG and _mendable(question, text))
        ):
            return review(_LOST_SIGN)
        if mark.status != CORRECT:
            mark = _reread(question, answer, text, mark) or mark
    if answer.doubt and mark.status == WRONG:
        cause = f"it is wrong as it was read, but {answer.doubt}"
        return Mark(REVIEW, (cause, *mark.feedback), read_as=mark.read_as)
    return mark


def _as_it_stands(question: Question, answer: Answer) -> Mark:
    try:
        return KINDS[question.kind].judge(question, answer)
    except LimitError:
        raise
    except Error as error:
        return review(_cause(error))


def _reread(question: Question, answer: Answer, text: str, mark: Mark) -> Mark | None:
    """The first other reading under which the answer is right."""
    for other in rereadings(question, answer, text):
        limits.check_time()
        asked = replace(question, scope=replace(question.scope, **other.scope or {}))
        found = None
        with collecting_warnings(), suppress(LimitError):
            if question.kind != "expression" or languages.may_be_right(asked, other.text, mark):
                found = _as_it_stands(asked, Answer(other.text, ending=answer.ending))
        limits.check_time()
        if found is None or found.status != CORRECT:
            continue
        if other.is_sure and mark.status == REVIEW and not mark.read_as:
            return found._replace(feedback=(*found.feedback, f"Note: read with {other.how}."))
        before = "it is wrong as typed, but" if mark.status == WRONG else "it is"
        cause = f"{before} right with {other.how}: {found.read_as}"
        details = {"other_reading": {"how": other.how, "read_as": found.read_as}}
        return Mark(REVIEW, (cause,), read_as=mark.read_as, details=details)
    if question.kind == "regularity" and (evidence := regularity.as_evidence(question, text)):
        return _reread(evidence[0], Answer(evidence[1]), evidence[1], mark)
    return None


def _mendable(question: Question, text: str) -> bool:
    """Could the answer have been right before a code page turned some signs into question marks?"""
    first, *rest = text.split("?")
    if len(rest) > 4:
        return True
    for signs in islice(product("?" + _LOST_SIGNS, repeat=len(rest)), 1, None):
        mended = first + "".join(sign + part for sign, part in zip(signs, rest, strict=True))
        if judge(question, Answer(mended)).status == CORRECT:
            return True
        limits.check_time()
    return False
