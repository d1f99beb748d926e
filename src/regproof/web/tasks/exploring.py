"""The Explore tab: expression → NFA → DFA → minimal DFA → expression."""

import base64
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.grammar import Grammar
from regproof.automata.names import names_of
from regproof.automata.runs import state_sets
from regproof.claims.languages import Language
from regproof.errors import Error, LimitError, TimeLimitError
from regproof.formats.expressions import write_expression
from regproof.formats.grammars import write_grammar
from regproof.formats.load import decode_file
from regproof.formats.tables import to_table
from regproof.syntax.alphabet import read_word
from regproof.syntax.tree import Word
from regproof.views.show import show
from regproof.views.view import View
from regproof.web.tasks.fields import Fields

STAGES = ("expression", "nfa", "dfa", "minimal", "regex")
_LONGEST_RUN = 200
_OFFERED = ("svg", "png", "pdf", "tex", "jff", "txt", "csv", "json")


def _view(fields: Fields, steps: bool) -> View:
    """The stage, made from the one before it, so that its steps are its own."""
    language: Language = fields.language
    if (stage := fields["stage"] or STAGES[0]) not in STAGES:
        raise Error(f"there is no stage {stage[:20]}")
    alphabet = fields.alphabet

    def converted(form: str | None, steps: bool = False) -> View:
        return show(language, form, alphabet, steps=steps, syntax=fields.syntax, timeout=None)

    if stage == "expression":
        try:
            return converted("tree")
        except Error:
            return converted(None)  # a machine, or a description's DFA; bad input fails again
    earlier = {"nfa": [], "dfa": ["nfa"], "minimal": ["nfa", "dfa"], "regex": ["minimal"]}[stage]
    for form in [] if isinstance(language, DFA) and stage != "regex" else earlier:
        value = converted(form).value
        assert isinstance(value, Automaton)
        language = value
    try:
        return converted(stage, steps)
    except LimitError as error:
        if not steps or isinstance(error, TimeLimitError):
            raise
        return converted(stage)


def explore(fields: Fields) -> dict[str, Any]:
    view = _view(fields, steps=True)
    machine = view.value if isinstance(view.value, Automaton) and view.form != "grammar" else None
    return {
        "steps_html": [step.to_html() for step in view.steps],
        "result_html": view.result_html(),
        "endings": [ending for ending in view.endings() if ending in _OFFERED],
        "run": None if machine is None else _run(machine, fields.scope.typed(fields["word"])),
    }


def _run(machine: Automaton, text: str | Word) -> dict[str, Any]:
    """For each prefix of the word: the states, and the arrows that led there, by their numbers."""
    try:
        word = read_word(text, machine.alphabet, closed=True)
    except Error as error:
        return {"error": error.message}
    if len(word) > _LONGEST_RUN or len(machine.states) > 1000:
        return {"error": f"a run here is for at most {_LONGEST_RUN} symbols and 1,000 states"}
    nfa, names = machine.to_nfa(), names_of(machine)
    number = {state: index for index, state in enumerate(names)}
    sets, moments = state_sets(nfa, word), []
    for read, states in enumerate(sets):
        taken = [(p, q) for p in states for q in nfa.targets(p, "")]
        taken += (
            [(p, q) for p in sets[read - 1] for q in nfa.targets(p, word[read - 1])] if read else []
        )
        here = sorted(states, key=number.__getitem__)
        moments.append(
            {
                "names": [names[state] for state in here],
                "nodes": [number[state] for state in here],
                "edges": [f"{number[p]}-{number[q]}" for p, q in taken],
                "accepts": not nfa.accept.isdisjoint(states),
            }
        )
    return {"symbols": word, "moments": moments}


def download(fields: Fields) -> dict[str, Any]:
    content = _view(fields, steps=False).export(fields["ending"][:10])
    return {"base64": base64.b64encode(content).decode()}


def file_as_text(fields: Fields) -> dict[str, Any]:
    """A dropped file as text for the input box, and so for the page's address."""
    loaded = fields.file
    if fields.syntax == "python":  # the box then takes any single line for a pattern
        if isinstance(loaded, Automaton):
            return {"text": to_table(loaded)}
        return {"text": decode_file(fields.content, fields["name"]).strip("\n")}
    if isinstance(loaded, Automaton):
        return {"text": write_grammar(loaded) if isinstance(loaded, Grammar) else to_table(loaded)}
    return {"text": write_expression(loaded, loaded.alphabet or ())}
