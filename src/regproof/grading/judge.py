"""Judge answers. Whatever goes wrong with one, it gets a mark, and the rest go on."""

import re
from collections.abc import Callable, Sequence
from itertools import islice, product
from typing import NamedTuple

from regproof import limits
from regproof.errors import Error
from regproof.formats.text import collecting_warnings
from regproof.grading.kinds import derivation, examples, identity, languages, witness
from regproof.grading.kinds.common import text_of
from regproof.grading.model import BLANK, CORRECT, REVIEW, WRONG, Answer, Mark, Question, review

_SHOWN = 20_000  # characters of an answer that the results keep
_LOST_SIGNS = "∪εΣ∘"


class Kind(NamedTuple):
    keys: tuple[str, ...]
    prepare: Callable[[Question], Question]
    judge: Callable[[Question, Answer], Mark]


KINDS = {
    "expression": Kind(("reference", "allow", "strict"), languages.prepare, languages.expression),
    "dfa": Kind(("reference", "max_states", "complete"), languages.prepare, languages.machine),
    "nfa": Kind(("reference", "max_states"), languages.prepare, languages.machine),
    "grammar": Kind(("reference",), languages.prepare, languages.machine),
    "derivation": Kind(("start", "end", "min_steps", "vars"), derivation.prepare, derivation.judge),
    "identity": Kind(
        ("claim", "reference", "counterexample", "vars"), identity.prepare, identity.judge
    ),
    "witness": Kind(("reference",), witness.prepare, witness.judge),
    "words": Kind(("reference", "members", "non_members"), examples.prepare, examples.judge),
}


def judge_all(question: Question, answers: Sequence[Answer]) -> list[Mark]:
    """The unit of work that goes to another process or machine."""
    return [judge(question, answer) for answer in answers]


def judge(question: Question, answer: Answer) -> Mark:
    text = ""
    with collecting_warnings() as warnings:
        try:
            with limits.deadline(question.settings["timeout"]):
                text = text_of(answer)
                mark = _judge(question, answer, text)
        except Error as error:
            mark = review(_without_file(str(error)))
        except MemoryError:
            mark = review("past the limit of this machine's memory")
        except Exception as error:  # a fault of ours must not cost a student marks, or stop the run
            mark = review(f"regproof failed on this answer ({type(error).__name__}: {error})")
    shown = text if len(text) <= _SHOWN else f"{text[:_SHOWN]}…"
    notes = tuple(f"Note: {_without_file(warning)}" for warning in dict.fromkeys(warnings))
    return mark._replace(answer=shown, feedback=mark.feedback + notes)


def _without_file(message: str) -> str:
    """The readers name the answer as if it were a file."""
    return re.sub(r"^answer[^:\s]*:(?:(\d+):)? ", lambda m: f"line {m[1]}: " * bool(m[1]), message)


def _judge(question: Question, answer: Answer, text: str) -> Mark:
    if answer.problem:
        return review(answer.problem)
    if not text.strip():
        return Mark(BLANK, ("No answer.",))
    mark = KINDS[question.kind].judge(question, answer)
    lossy = answer.maybe_lossy and "?" in text and mark.status != REVIEW
    # Nobody writes *? on purpose, so that is doubtful even where it happens to be right.
    if lossy and (
        re.search(r"[*?]\?", text) or (mark.status == WRONG and _mendable(question, text))
    ):
        return review("a ? here may be a sign, such as ∪, that was lost when the file was saved")
    return mark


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
