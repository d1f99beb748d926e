"""A word s(p) for the pumping lemma."""

import re
from dataclasses import replace

from regproof.claims.pump import mark_witness
from regproof.errors import Error
from regproof.grading.material import classified, required
from regproof.grading.model import Answer, Mark, Question, review, right, text_of, wrong


def prepare(question: Question) -> Question:
    result = classified(required(question, "reference"), question)
    if result.verdict == "regular":
        raise Error("no answer can be right: the language is regular")
    return replace(question, scope=replace(question.scope, alphabet=tuple(result.alphabet)))


def judge(question: Question, answer: Answer) -> Mark:
    typed = re.sub(r"^(?:[Ll]et |[Tt]ake |[Cc]hoose )?[swz]\s*=", "", text_of(answer).strip())
    result = mark_witness(question.settings["reference"], typed, question.scope)
    if result.verdict == "valid":
        return right("It cannot be pumped, whatever p is.", read_as=typed.strip())
    if result.verdict == "invalid":
        return wrong(*result.summary(), read_as=typed.strip())
    return review(f"undecided: {' '.join(result.summary())}")
