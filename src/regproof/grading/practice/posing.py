"""A question as a student sees it: its text, its rules and the form of an answer. No solution."""

from typing import Any, NamedTuple

from regproof.automata.base import Automaton
from regproof.automata.grammar import Grammar
from regproof.formats.grammars import write_grammar
from regproof.formats.tables import to_table
from regproof.grading.material import file_of, given_of
from regproof.grading.model import Question
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.claim import sides
from regproof.syntax.printer import to_text
from regproof.syntax.tree import variables
from regproof.verdict import listed


class _Wording(NamedTuple):
    form: str  # of an answer; a and b stand for the alphabet's first symbols
    prompt: str = ""  # where the question has none. Never with a reference that is the answer.
    lines: int = 1  # that an answer is likely to need


_KINDS = {
    "expression": _Wording("An expression, such as ({a} ∪ {b}){b}*. You may type | for ∪."),
    "dfa": _Wording("A DFA.", lines=6),
    "nfa": _Wording("An NFA.", lines=6),
    "grammar": _Wording(
        "A regular grammar, with a line such as S → {a}S | ε for each variable.", lines=4
    ),
    "derivation": _Wording(
        "A chain A = B = C. A new line begins with =.", "Derive {start} = {end}.", 4
    ),
    "identity": _Wording(
        "“true”; or “false” and a counterexample, as in “false: {values}”.",
        "True or false: {claim}",
    ),
    "regularity": _Wording(
        "“regular” and an expression, such as “regular: {a}*{b}”; or “not regular” and a word "
        "that cannot be pumped, such as “not regular: {b}^p {a}”.",
        "Is {reference} regular?",
    ),
    "witness": _Wording(
        "A word in terms of p, such as {b}^p {a}.",
        "Give a word that shows by pumping that {reference} is not regular.",
    ),
    "fooling": _Wording(
        "A set, and then any suffix, such as {{{b}^i | i ≥ 0}}; z = {a}{b}^i.",
        "Give a fooling set for {reference}.",
    ),
    "pumping_length": _Wording("A number.", "What is the minimum pumping length of {reference}?"),
    "words": _Wording(
        "Members and then non-members, such as “in: {a}, {a}{b}; out: ε”.",
        "Give words in and out of {reference}.",
    ),
}
_WITHOUT_EVIDENCE = {
    "counterexample": "“true” or “false”.",
    "evidence": "“regular” or “not regular”.",
}
_RULES = {
    "max_states": "At most {} states.",
    "minimal": "As few states as possible.",
    "allow": "You may also use {}.",
    "strict": "Use the strict form, with every bracket and ∘.",
    "min_steps": "At least {} steps.",
    "laws": "Use only these laws: {}.",
    "max_laws": "Laws in one step: at most {}.",
    "members": "Members: {}.",
    "non_members": "Non-members: {}.",
    "min_words": "At least {} words.",
    "suffix": "Give the suffix too.",
}


def posed(question: Question) -> dict[str, Any]:
    """All of it is plain text. `prompt` is empty if there is none and none can be made."""
    settings, wording = question.settings, _KINDS.get(question.kind, _Wording("Text.", lines=3))
    a, b = (*question.alphabet[:2], *question.alphabet[:1], "0", "1")[:2]
    if len(question.alphabet) > 20:
        a, b = "ab"
    claim = question.prepared.get("claim")
    names = variables(*sides(claim.steps + claim.premises)) if claim else []
    values = ", ".join(f"{name} = …" for name in names or ["word"])
    form = wording.form.format(a=a, b=b, values=values)
    if settings.get("syntax") == "python" and question.kind == "expression":
        form = "A pattern in Python's syntax."
    form = next((own for key, own in _WITHOUT_EVIDENCE.items() if settings.get(key) is False), form)
    prompt = settings.get("prompt", "")
    if not (prompt or file_of(question, "reference")):
        known = {"claim": settings.get("reference"), "reference": "this language"}
        prompt = wording.prompt.format_map(known | settings)
    return {
        "id": question.id,
        "kind": question.kind,
        "points": question.points,
        "difficulty": settings.get("difficulty", ""),
        "prompt": prompt,
        "given": given_text(question),
        "alphabet": list(question.alphabet),
        "rules": _rules(question),
        "form": form,
        "lines": wording.lines,
        "has_solution": may_reveal(question),
    }


def may_reveal(question: Question) -> bool:
    """A result that the teacher holds back in Gradescope is held back here too."""
    settings = question.settings
    return bool(settings.get("show_reference")) and settings.get("visibility") in (None, "visible")


def given_text(question: Question) -> str:
    given = given_of(question)
    if isinstance(given, Grammar):
        return write_grammar(given)
    if isinstance(given, Automaton):
        return to_table(given)
    return "" if given is None else to_text(given, alphabet=question.alphabet)


def _rules(question: Question) -> list[str]:
    settings, symbols = question.settings, question.alphabet
    rules = [f"The alphabet is {alphabet_to_text(symbols)}."] if 0 < len(symbols) <= 20 else []
    if question.kind == "dfa":
        complete = settings.get("complete", True)
        rules += [
            "Every state needs a move on every symbol." if complete else "Moves may be missing."
        ]
    for key, rule in _RULES.items():
        if value := settings.get(key):
            rules.append(rule.format(listed(value) if isinstance(value, list) else value))
    return rules
