"""Regular or not, with the evidence: `regular: 0*1*`, or `not regular: 0^p 1^p`."""

import re
from contextlib import suppress
from dataclasses import replace

from regproof.automata.base import Automaton
from regproof.automata.grammar import Grammar
from regproof.errors import Error
from regproof.formats.load import is_like_a_file, load_text
from regproof.formats.text import collecting_warnings
from regproof.grading.kinds import fooling, languages, witness
from regproof.grading.kinds.common import ALONE, HEDGE
from regproof.grading.material import classified, reference_of
from regproof.grading.model import (
    CORRECT,
    WRONG,
    Answer,
    Mark,
    Question,
    review,
    right,
    text_of,
    wrong,
)

_VERDICT = (
    r"(?is)\s*(?:(?:it|L|the language)(?: is|['’]s) )?"
    rf"(?:(regular\b|yes{ALONE})|(?:not |non[- ]?|ir)regular\b|no{ALONE})"
    r"(?! (?:lang|expr|gram))[\s:;,.!–—]*(.*)"
)
_DOUBT = rf"(?i)^[?/]|\b(?:or|not|no|yes|false)\b|regular|{HEDGE}"
_LIKE_A_SET = r"\$?(?:\\?\{|[A-Z]\s*=)"
_FORM = "write: regular: 0*1*, or not regular: 0^p 1^p"
_CLOSURES = ["intersection", "complement", "difference", "reversal"]
_JUDGES = {
    "expression": languages.expression,
    "nfa": languages.machine,
    "grammar": languages.machine,
    "witness": witness.judge,
    "fooling": fooling.judge,
}


def prepare(question: Question) -> Question:
    language = reference_of(question)
    result = classified(language, question)
    if result.verdict == "undecided":
        raise Error(f"it is undecided whether the language is regular: {result.reason}")
    question = replace(question, scope=replace(question.scope, alphabet=tuple(result.alphabet)))
    is_regular = result.verdict == "regular"
    # The evidence is judged as an answer to a question of another kind, which reveals nothing.
    inner = replace(question, settings=question.settings | {"show_reference": False})
    if is_regular and question.settings.get("evidence", True):
        inner = languages.prepare(replace(inner, settings=inner.settings | {"allow": _CLOSURES}))
    elif not is_regular:
        inner = replace(inner, settings=inner.settings | {"reference": language})
        inner = replace(inner, prepared={"least": None, "L": language})
    return replace(question, prepared={"regular": is_regular, "inner": inner})


def judge(question: Question, answer: Answer) -> Mark:
    if not (said := re.fullmatch(_VERDICT, text_of(answer))):
        return review(f"it begins with neither “regular” nor “not regular” ({_FORM})")
    says_regular, rest = bool(said[1]), said[2].strip()
    verdict = "regular" if says_regular else "not regular"
    is_right = says_regular == question.prepared["regular"]
    if not (is_right and question.settings.get("evidence", True)):
        if re.search(_DOUBT, re.sub(r"\{[^{}]*\}", "", rest)):
            return review("it may say both regular and not regular")
        fact = f"The language is {'not ' * says_regular}regular."
        return right(read_as=verdict) if is_right else wrong(fact, read_as=verdict)
    if evidence := as_evidence(question, text_of(answer)):
        asked, text = evidence
        mark = _JUDGES[asked.kind](asked, Answer(text))
        is_in_doubt = (
            mark.status == WRONG and asked.kind == "witness" and re.match(_LIKE_A_SET, rest)
        )
        if is_in_doubt and fooling.judge(asked, Answer(rest)).status == CORRECT:
            return review("it is wrong as a word to pump, but right as a fooling set")
    else:
        mark = wrong("It needs an expression." if says_regular else "It needs a word to pump.")
    mark = mark._replace(read_as=": ".join(filter(None, [verdict, mark.read_as])))
    if mark.status != WRONG:
        return mark
    lead = f"The language is indeed {verdict}, but the evidence does not show it."
    credit = 0.5 * question.settings.get("partial_credit", False)
    return mark._replace(feedback=(lead, *mark.feedback), credit=credit)


def as_evidence(question: Question, text: str) -> tuple[Question, str] | None:
    """What follows a right verdict, and the question of another kind that it answers."""
    said, is_regular = re.fullmatch(_VERDICT, text), question.prepared["regular"]
    if not (said and bool(said[1]) == is_regular and question.settings.get("evidence", True)):
        return None
    if not (rest := said[2].strip()):
        return None
    if is_regular:
        kind = _kind_of_language(rest, question)
    elif re.match(_LIKE_A_SET, rest) and not _is_word_in_p(rest):
        kind = "fooling"  # some nonregular languages can be pumped, so this is evidence too
    else:
        kind, rest = "witness", re.sub(r"^[A-Z]\s*=\s*", "", rest)
    return replace(question.prepared["inner"], kind=kind), rest


def _is_word_in_p(text: str) -> bool:
    """As S = 0^p 1^p is, and {0^p | p ≥ 0} is not."""
    is_a_set = re.search(r"[|:;,]|\\mid", text)
    return not is_a_set and "p" in re.sub(r"\\?[A-Za-z]{3,}", "", text)


def _kind_of_language(text: str, question: Question) -> str:
    if not is_like_a_file(text):
        return "expression"
    with collecting_warnings(), suppress(Error):  # the judge reads it again, and reports
        found = load_text(text, "answer", question.alphabet)
        if not isinstance(found, Automaton):
            return "expression"
        return "grammar" if isinstance(found, Grammar) else "nfa"
    return "nfa"
