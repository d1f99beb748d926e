"""To and from automata-lib's DFA and NFA objects."""

from importlib import import_module
from typing import Any

from regproof.automata.base import Automaton, ordered
from regproof.automata.dfa import DFA
from regproof.automata.names import machine_of
from regproof.automata.nfa import NFA
from regproof.errors import Error


def from_automata_lib(machine: Any) -> Automaton:
    """A partial DFA becomes an NFA."""
    kinds = {(kind.__module__, kind.__name__) for kind in type(machine).__mro__}
    is_dfa = ("automata.fa.dfa", "DFA") in kinds
    if not is_dfa and ("automata.fa.nfa", "NFA") not in kinds:
        raise Error(f"expected automata-lib's DFA or NFA, not {type(machine).__name__}")
    states, symbols = ordered(set(machine.states)), sorted(machine.input_symbols)
    if not is_dfa:
        return NFA(
            states, symbols, machine.transitions, machine.initial_state, machine.final_states
        )
    arrows = [(p, s, q) for p in states for s, q in sorted(machine.transitions.get(p, {}).items())]
    return machine_of(states, symbols, arrows, machine.initial_state, machine.final_states)


def to_automata_lib(automaton: Automaton) -> Any:
    if not isinstance(automaton, Automaton):
        raise Error(
            f"expected a DFA or an NFA, not {type(automaton).__name__}", "call to_nfa first"
        )
    kind = "DFA" if isinstance(automaton, DFA) else "NFA"
    try:
        make = getattr(import_module(f"automata.fa.{kind.lower()}"), kind)
    except ImportError:
        raise Error("automata-lib is not installed", "pip install automata-lib") from None
    rows = (automaton if isinstance(automaton, DFA) else automaton.to_nfa()).transitions
    return make(
        states=set(automaton.states),
        input_symbols=set(automaton.alphabet),
        transitions={state: dict(row) for state, row in rows.items()},
        initial_state=automaton.start,
        final_states=set(automaton.accept),
    )
