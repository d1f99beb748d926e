"""What a question is about: its reference, what it gives and its solution, as text or in files."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.claims.languages import Language, read_languages, require_concrete, survey
from regproof.claims.pump import pump
from regproof.errors import Error
from regproof.formats.load import as_named, load_bytes
from regproof.formats.text import is_file_name, numbered_file, read_bytes
from regproof.grading.model import Answer, Question
from regproof.regularity import PumpResult
from regproof.syntax.tree import Expr


def required(question: Question, key: str) -> str:
    if key not in question.settings:
        raise Error(f"the key {key} is missing")
    return str(question.settings[key])


class NamedFile(NamedTuple):
    name: str
    data: bytes
    number: int | None = None  # of the machine in it that is meant


def file_of(question: Question, key: str) -> NamedFile | None:
    """The file that a key names. A packed assignment holds its files, and none is opened."""
    text, packed = question.settings.get(key, ""), question.settings.get("files")
    if packed is not None:
        return packed.get(key)  # type: ignore[no-any-return]
    if not text or not is_file_name(path := os.path.join(question.settings["folder"], text)):
        return None
    name, number = numbered_file(path)
    return NamedFile(name, read_bytes(name), number)


def loaded(question: Question, file: NamedFile) -> Automaton | Expr:
    scope, literal = question.scope, question.settings["jflap_literal"]
    with limits.deadline(question.settings["timeout"]):
        return load_bytes(
            file.data, file.name, scope.alphabet, literal, None, scope.syntax, file.number
        )


def given_of(question: Question) -> Automaton | Expr | None:
    """What is shown with the prompt: a file, or the text that such a file would hold."""
    if "given" not in question.settings:
        return None
    typed = NamedFile("given", question.settings["given"].encode(errors="replace"))
    return loaded(question, file_of(question, "given") or typed)


def reference_of(question: Question) -> Language:
    """The reference's text, or the file that it names, relative to the assignment; or `given`."""
    if "reference" not in question.settings and (given := given_of(question)) is not None:
        return as_named(given, "given")
    text = required(question, "reference")
    file = file_of(question, "reference")
    return as_named(loaded(question, file), os.path.basename(text)) if file else text


def reference_tree(question: Question) -> Expr:
    """As it is written, so a description need not be regular."""
    first, *others = read_languages([reference_of(question)], question.scope)[1]
    if others:
        raise others[0][0].source.ambiguity(str(first[0].tree), str(others[0][0].tree))
    require_concrete([first[0].tree])
    return first[0].tree


def solution_of(question: Question) -> Answer:
    if file := file_of(question, "solution"):
        return Answer(file.data, ending=os.path.splitext(file.name)[1].lower())
    return Answer(question.settings.get("solution", ""))


def with_alphabet(question: Question, roots: Sequence[Expr]) -> Question:
    """Every answer is read over one alphabet: the declared one, or the reference's."""
    alphabet = survey(roots, question.scope).alphabet
    return replace(question, scope=replace(question.scope, alphabet=alphabet))


def classified(reference: Language, question: Question) -> PumpResult:
    """Is it regular? It is read as the assignment's settings say."""
    scope = question.scope
    return pump(reference, None, scope.alphabet, plus=scope.plus, timeout=None)
