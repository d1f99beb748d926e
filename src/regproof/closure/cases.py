"""One construction applied to unknown machines of fixed sizes, and the questions asked of it."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.declare import INPUTS, Construction
from regproof.automata.dfa import DFA
from regproof.automata.forms import machine_faults, normal_form_faults
from regproof.automata.guards import Guard, any_of
from regproof.automata.nfa import NFA
from regproof.closure.definitions import Definition
from regproof.closure.replay import inconsistent, require_same
from regproof.smt.circuit import Circuit
from regproof.smt.induction import TRIALS, Disagreement, Induction, random_inputs
from regproof.smt.monitor import Monitor, NeedsWholeWord
from regproof.smt.runs import Runs
from regproof.smt.unknown import gate_of, satisfy, unknown_machine
from regproof.syntax.tree import Alphabet, Word

Choice = Mapping[int, int]  # values for the circuit's inputs: particular machines
_SAMPLES = 48  # real runs for each size of one input; several inputs have more sizes


class Case:
    def __init__(
        self,
        construction: Construction[Any],
        definition: Definition,
        alphabet: Alphabet,
        sizes: Sequence[int],
    ) -> None:
        self.construction, self.definition, self.alphabet = construction, definition, alphabet
        self.circuit = circuit = Circuit()
        inputs = [
            unknown_machine(circuit, name, size, alphabet, construction.takes)
            for name, size in zip(INPUTS.lower(), sizes, strict=False)
        ]
        self.inputs = [Runs.of(circuit, diagram) for diagram in inputs]
        self.samples = random_inputs(circuit.inputs)
        result = construction.build(inputs)
        self.result = Runs.of(circuit, result)
        self.no_machine = self._any(machine_faults(result, construction.gives))
        normal = construction.gives == "normal"
        self.not_normal = self._any(normal_form_faults(result) if normal else {})

    def _any(self, faults: dict[str, Guard]) -> int:
        return gate_of(self.circuit, any_of(faults.values()))

    def wrong_on(self, words: Sequence[Word]) -> list[int]:
        """For each word: the result and the definition disagree about it."""
        defined = self.definition.on_words(words, self.inputs)
        return list(map(self.circuit.differ, map(self.result.accepts, words), defined))

    def find(self, failure: int) -> Choice | None:
        return satisfy(self.circuit, f"sat: {self.construction.name} fails", failure)

    def plainest(self, failure: int, choice: Choice) -> Choice:
        """Machines with as few arrows and accept states as this failure allows."""
        marks = [gate for runs in self.inputs for gate in (*runs.arrows.values(), *runs.accept)]
        while True:
            count = sum(map(self.circuit.evaluate(choice).__getitem__, marks))
            fewer = self.find(self.circuit.all([failure, self.circuit.fewer_than(count, marks)]))
            if fewer is None:
                return choice
            choice = fewer

    def machines(self, choice: Choice) -> tuple[Automaton, ...]:
        return self._machines(self.circuit.evaluate(choice))

    def _machines(self, values: list[int], trial: int = 0) -> tuple[Automaton, ...]:
        found: list[Automaton] = []
        for letter, runs in zip(INPUTS.lower(), self.inputs, strict=False):
            nfa = runs.instance(values, trial)
            name = {q: f"{letter}{q}" for q in nfa.states}
            accept = [name[q] for q in nfa.accept]
            if self.construction.takes == "dfa":
                rows: dict[str, dict[str, str]] = {state: {} for state in name.values()}
                for p, symbol, q in nfa.arrows():
                    rows[name[p]][symbol] = name[q]
                found.append(DFA(list(rows), self.alphabet, rows, name[nfa.start], accept))
            else:
                arrows = [(name[p], symbol, name[q]) for p, symbol, q in nfa.arrows()]
                found.append(NFA._of(name.values(), self.alphabet, arrows, name[nfa.start], accept))
        return tuple(found)

    def tie_to_real_runs(self) -> None:
        """On some random machines, a user's call must give what Z3 is reasoning about."""
        values = self.circuit.evaluate(self.samples, TRIALS)
        for trial in range(_SAMPLES // len(self.inputs) ** 2):
            expected = self.result.instance(values, trial)
            require_same(self.construction, self._machines(values, trial), expected)

    def by_induction(self) -> Disagreement | str | None:
        """None if it is right on words of every length. Text says why that is not known."""
        monitor = Monitor(self.circuit, self.alphabet)
        try:
            defined = self.definition.monitored(monitor, self.inputs)
        except NeedsWholeWord:
            return "the definition cannot be followed symbol by symbol"
        induction = Induction(monitor, defined, self.result)
        if found := induction.simulate(self.samples):
            return found
        if not induction.prove():
            return "no inductive invariant was found"
        # The monitor restates the definition, so hold the proof to the definition as written.
        short = [word for n in range(4) for word in product(self.alphabet[:2], repeat=n)]
        wrong = self.circuit.any(self.wrong_on(short))
        if self.circuit.evaluate(self.samples, TRIALS)[wrong]:
            raise inconsistent(self.construction)
        return None
