"""Every kind of question, by the name that an assignment gives it."""

from collections.abc import Callable
from typing import NamedTuple

from regproof.grading.kinds import (
    derivation,
    fooling,
    identity,
    languages,
    pumping_length,
    regularity,
    witness,
    words,
)
from regproof.grading.model import Answer, Mark, Question


class Kind(NamedTuple):
    keys: str  # those that it has besides every question's
    prepare: Callable[[Question], Question]
    judge: Callable[[Question, Answer], Mark]
    takes_patterns: bool = False  # it may have syntax = "python"
    is_slow: bool = False  # an answer may need a search for a proof


KINDS = {
    "expression": Kind(
        "reference allow strict", languages.prepare, languages.expression, takes_patterns=True
    ),
    "dfa": Kind(
        "reference max_states complete minimal",
        languages.prepare,
        languages.machine,
        takes_patterns=True,
    ),
    "nfa": Kind("reference max_states", languages.prepare, languages.machine, takes_patterns=True),
    "grammar": Kind("reference", languages.prepare, languages.machine, takes_patterns=True),
    "derivation": Kind(
        "start end min_steps laws max_laws vars", derivation.prepare, derivation.judge, is_slow=True
    ),
    "identity": Kind("claim reference counterexample vars", identity.prepare, identity.judge),
    "witness": Kind("reference", witness.prepare, witness.judge, is_slow=True),
    "fooling": Kind("reference suffix min_words", fooling.prepare, fooling.judge, is_slow=True),
    "pumping_length": Kind("reference", pumping_length.prepare, pumping_length.judge),
    "regularity": Kind("reference evidence", regularity.prepare, regularity.judge, is_slow=True),
    "words": Kind("reference members non_members", words.prepare, words.judge, takes_patterns=True),
}
