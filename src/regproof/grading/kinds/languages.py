"""Questions whose answer denotes a language: an expression, a DFA, an NFA or a grammar."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from typing import Any

from regproof.automata.base import Automaton, state_name
from regproof.automata.grammar import Grammar
from regproof.automata.names import trimmed
from regproof.claims.languages import one_language, require_concrete, survey
from regproof.errors import Error, LimitError
from regproof.formats.grammars import write_grammar
from regproof.formats.load import load_text
from regproof.formats.text import collecting_warnings
from regproof.grading.feedback.comparison import compared, small_dfa
from regproof.grading.feedback.expression_edits import small_edit
from regproof.grading.feedback.machine_edits import machine_edit
from regproof.grading.kinds.common import one_mark
from regproof.grading.material import reference_of, with_alphabet
from regproof.grading.model import (
    CORRECT,
    REVIEW,
    WRONG,
    Answer,
    Mark,
    Question,
    review,
    text_of,
    wrong,
)
from regproof.matcher import matches
from regproof.syntax import tree
from regproof.syntax.parser import expression_readings, language_readings
from regproof.syntax.printer import to_text
from regproof.syntax.tree import Expr
from regproof.verdict import listed, shortened

_OPERATIONS: dict[type, str] = {
    tree.Intersection: "intersection",
    tree.Complement: "complement",
    tree.Difference: "difference",
    tree.Reverse: "reversal",
}
# Warnings that need no review: a label that we read as it was meant, though JFLAP would not; and,
# for an answer that is right, what the textbook's own conventions settle.
_AS_MEANT = ("; JFLAP reads",)
_USUAL = ("the start is the first rule's variable", "has no rule, so it derives no word")
_EDITED = 60  # states in a machine that is searched for one change
_NAMES = {"dfa": "a DFA", "nfa": "an NFA", "grammar": "a grammar"}


def prepare(question: Question) -> Question:
    allow = question.settings.get("allow", [])
    allowed = set(allow.replace(",", " ").split() if isinstance(allow, str) else allow)
    if unknown := allowed - {*_OPERATIONS.values()}:
        raise Error(
            f"cannot allow {min(unknown)}", f"choose from {', '.join(_OPERATIONS.values())}"
        )
    reference, _ = one_language(reference_of(question), question.scope)
    require_concrete([reference])
    question = with_alphabet(question, [reference])
    dfa, most = small_dfa(reference, question.alphabet), question.settings.get("max_states")
    prepared: dict[str, Any] = {"allowed": allowed}
    if question.settings.get("minimal") and dfa is None:
        raise Error("the minimal DFA is too large to be asked for")
    if dfa and (most is not None or question.settings.get("minimal")):
        needed = len((dfa if question.settings.get("complete", True) else trimmed(dfa)).states)
        if most is not None and most < (needed if question.kind == "dfa" else 1):
            raise Error(f"no answer can be right: a DFA needs {needed} states")
        prepared["fewest"] = needed
    return replace(question, reference=reference, dfa=dfa, prepared=prepared)


def expression(question: Question, answer: Answer) -> Mark:
    text = text_of(answer).strip()
    if text.startswith("<?xml") or answer.ending == ".jff":
        loaded = _load(question, answer)
        if isinstance(loaded, Automaton):
            return wrong("This is an automaton or a grammar; the question asks for an expression.")
        return _expression(question, loaded)
    if re.search(r"[^∪|+∘(\s]\s*\n\s*[^∪|+∘)\s]", text):
        return review("it has several lines: they may be one expression, or alternatives")
    readings = language_readings(text, question.scope)
    text = readings[0].source.text  # without a name or a full stop
    if question.settings.get("strict"):
        try:
            expression_readings(text, replace(question.scope, strict=True))
        except Error as error:
            return wrong(f"It is not in the strict form that was asked for: {error}")
    marks = [_expression(question, reading.tree) for reading in readings]
    return one_mark(marks, [reading.source for reading in readings])


def may_be_right(question: Question, text: str, mark: Mark) -> bool:
    """A quick test of another reading of a wrong expression: does it mend the first wrong word?"""
    try:
        root = language_readings(text, question.scope)[0].tree
    except Error:
        return False
    if any(isinstance(node, tree.Variable | tree.Described) for node in tree.nodes(root)):
        return False
    return mark.word is None or matches(root, mark.word) == matches(question.compiled, mark.word)


def _expression(question: Question, root: Expr) -> Mark:
    kinds = set(map(type, tree.nodes(root)))
    read_as = to_text(root, alphabet=question.alphabet)
    if tree.Variable in kinds:
        return review(f"{tree.variables(root)[0]} is not a symbol of the alphabet")
    if any(isinstance(node, tree.Described) and node.in_words for node in tree.nodes(root)):
        return review("it is in words, and the question asks for an expression")
    if tree.Described in kinds or tree.Call in kinds:
        return wrong("This is a description of a language, not an expression.", read_as=read_as)
    used = [name for kind, name in _OPERATIONS.items() if kind in kinds]
    if barred := [name for name in used if name not in question.prepared["allowed"]]:
        return wrong(
            f"It uses {listed(barred)}, which this question does not allow.", read_as=read_as
        )
    mark = compared(question, root)._replace(read_as=read_as)
    with suppress(LimitError):  # a hint is not worth a review
        if mark.status == WRONG and not used and (edit := small_edit(question, root, mark)):
            hint = f"One small change makes it right. Look at the marked part: {edit.marked}"
            fixed = []
            if question.settings.get("show_reference"):
                fixed.append(f"Changed, it is {to_text(edit.fixed, alphabet=question.alphabet)}")
            details = {**(mark.details or {}), "edit": {"part": edit.part, "marked": edit.marked}}
            return mark._replace(feedback=(*mark.feedback, hint, *fixed), details=details)
    return mark


def _load(question: Question, answer: Answer) -> Automaton | Expr:
    literal = question.settings["jflap_literal"]
    loaded = load_text(text_of(answer), f"answer{answer.ending}", question.alphabet, literal)
    survey(
        [tree.Machine("answer", loaded) if isinstance(loaded, Automaton) else loaded],
        question.scope,
    )
    return loaded


def machine(question: Question, answer: Answer) -> Mark:
    with collecting_warnings(pass_on=True) as warnings:
        loaded = _load(question, answer._replace(content=_quietly(answer)))
    if not isinstance(loaded, Automaton):
        asked = _NAMES[question.kind]
        return review(f"this reads as an expression, and the question asks for {asked}")
    mark = _machine(question, loaded)
    harmless = _AS_MEANT + _USUAL * (mark.status == CORRECT)
    if doubts := [warning for warning in warnings if not any(h in warning for h in harmless)]:
        doubt = re.sub(r"^answer\S*: ", "", doubts[0])
        verdict = "right" if mark.status == CORRECT else "wrong"
        cause = f"it is {verdict} as it was read, but may have been meant otherwise: {doubt}"
        return Mark(REVIEW, (cause, *mark.feedback), read_as=mark.read_as, own=mark.own)
    return mark


def _quietly(answer: Answer) -> str:
    """A guess at the file's encoding has been noted once, and is no doubt about the machine."""
    with collecting_warnings():
        return text_of(answer)


def _machine(question: Question, loaded: Automaton) -> Mark:
    if isinstance(loaded, Grammar) != (question.kind == "grammar"):
        given = "a grammar" if isinstance(loaded, Grammar) else "an automaton"
        return wrong(f"This is {given}; the question asks for {_NAMES[question.kind]}.")
    mark = _with_edit(question, loaded, compared(question, tree.Machine("answer", loaded)))
    if isinstance(loaded, Grammar):
        return mark._replace(read_as=shortened("; ".join(write_grammar(loaded).split("\n"))))
    size, faults = len(loaded.states), _faults_of_form(question, loaded)
    read_as = f"an automaton with {size} state{'s' * (size > 1)}"
    if faults and mark.status == CORRECT:
        # A fault's kind groups the class's answers; the student is told its instance.
        lead = "The language is right."
        mark = wrong(lead, *faults)._replace(feedback=(lead, *faults.values()))
    elif faults:
        mark = mark._replace(feedback=(*faults.values(), *mark.feedback), credit=0.0)
        mark = mark._replace(mistake=(mark.mistake, *faults), finding=(*faults, *mark.finding))
    return mark._replace(read_as=read_as, own=loaded)


def _with_edit(question: Question, loaded: Automaton, mark: Mark) -> Mark:
    edit = None
    with suppress(LimitError):  # a hint is not worth a review
        if mark.word is not None and len(loaded.states) <= _EDITED:
            edit = machine_edit(
                question, loaded, mark.word, lambda fixed: not _faults_of_form(question, fixed)
            )
    if edit is None:
        return mark
    lines = [f"One small change makes it right. Look at {edit.place}."]
    lines += [edit.remedy] * bool(edit.remedy and question.settings.get("show_reference"))
    marked = {"part": edit.place, "state": state_name(edit.state)}
    return mark._replace(
        feedback=(*mark.feedback, *lines),
        details={**(mark.details or {}), "edit": marked},
        spot=(edit.state, edit.target),
    )


def _faults_of_form(question: Question, automaton: Automaton) -> dict[str, str]:
    faults = _not_a_dfa(automaton, question) if question.kind == "dfa" else {}
    if (size := len(automaton.states)) > (most := question.settings.get("max_states", size)):
        faults["It has too many states."] = f"It has {size} states; at most {most} are allowed."
    if question.settings.get("minimal") and size > question.prepared["fewest"]:
        faults["It is not minimal."] = f"It has {size} states, and the minimal DFA has fewer."
    return faults


def _not_a_dfa(automaton: Automaton, question: Question) -> dict[str, str]:
    """Each kind of fault, with its first instance."""
    moves = Counter((state, symbol) for state, symbol, _ in automaton.arrows())
    faults: dict[str, str] = {}
    for (state, symbol), count in moves.items():
        if not symbol or count > 1:
            what = f"{count} moves on {symbol}" if symbol else "an ε-move"
            text = f"It is not deterministic: state {state_name(state)} has {what}."
            faults.setdefault("It is not deterministic.", text)
    missing = ((q, s) for q in automaton.states for s in question.alphabet if (q, s) not in moves)
    if question.settings.get("complete", True) and (gap := next(missing, None)):
        text = f"It is not complete: state {state_name(gap[0])} has no move on {gap[1]}."
        faults["It is not complete."] = text
    return faults
