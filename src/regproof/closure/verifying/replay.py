"""Hold what Z3 says to real runs of the construction, judged by the matcher."""

from typing import Any

from regproof.automata.base import Automaton
from regproof.closure.building.declare import Construction
from regproof.closure.building.forms import (
    first_fault,
    machine_faults,
    normal_form_faults,
    to_machine,
)
from regproof.closure.verifying.definitions import Definition
from regproof.closure.verifying.results import Counterexample
from regproof.errors import Error
from regproof.matcher import matches
from regproof.syntax.alphabet import join_word
from regproof.syntax.tree import Machine, Word


def replay(
    construction: Construction[Any],
    definition: Definition,
    machines: tuple[Automaton, ...],
    word: Word | None,
) -> Counterexample:
    """The failure on this word or, without one, the fault in the result's form."""
    diagram = construction.build(construction.diagrams(machines))
    fault = first_fault(machine_faults(diagram, construction.gives))
    result = None if fault else to_machine(diagram, construction.gives, named=True)
    if word is None:
        if construction.gives == "normal":
            fault = fault or first_fault(normal_form_faults(diagram))
        if fault:
            return Counterexample(machines, result, fault=fault)
    elif result is not None:
        accepted = matches(Machine("M", result), word)
        if [accepted] != definition.holds([word], machines):
            return Counterexample(machines, result, join_word(word, result.alphabet), accepted)
    raise inconsistent(construction)


def inconsistent(construction: Construction[Any]) -> Error:
    return Error(
        f"{construction.name} or its definition acts differently on real and on unknown machines",
        "depend on the arguments alone, with no side effects, and not on unreachable states "
        "being left out",
    )
