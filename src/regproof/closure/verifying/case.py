"""One construction applied to unknown machines of fixed sizes, and the questions asked of it."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.automata.search import first_difference
from regproof.closure.building.declare import INPUTS, Construction
from regproof.closure.building.forms import machine_faults, normal_form_faults
from regproof.closure.building.guards import Guard, any_of
from regproof.closure.verifying.definitions import Definition
from regproof.closure.verifying.induction import (
    TRIALS,
    Disagreement,
    Induction,
    one_trial,
    random_inputs,
)
from regproof.closure.verifying.monitor import Monitor, NeedsWholeWord
from regproof.closure.verifying.replay import inconsistent
from regproof.closure.verifying.runs import Runs
from regproof.closure.verifying.unknown import gate_of, satisfy, unknown_machine
from regproof.smt.circuit import Circuit
from regproof.syntax.tree import Alphabet, Machine, Word

Choice = Mapping[int, int]  # values for the circuit's inputs: particular machines
Sizes = tuple[int, ...]  # the number of states in each input
_INSTANCES = 48  # for each size of one input; fewer for several, which have more sizes
_SAMPLE_WORDS, _LONGEST_SAMPLE = 8, 7


class Case:
    def __init__(
        self,
        construction: Construction[Any],
        definition: Definition,
        alphabet: Alphabet,
        sizes: Sizes,
    ) -> None:
        self.construction, self.definition, self.alphabet = construction, definition, alphabet
        self.sizes = sizes
        self.circuit = circuit = Circuit()
        inputs = [
            unknown_machine(circuit, name, size, alphabet, construction.takes)
            for name, size in zip(INPUTS.lower(), sizes, strict=False)
        ]
        self.inputs = [Runs.of(circuit, diagram) for diagram in inputs]
        self.unknowns = len(circuit.inputs)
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

    def ever_plainer(self, failure: int, choice: Choice | None) -> Iterator[Choice]:
        """This choice, then failing ones with fewer and fewer arrows and accept states."""
        circuit = self.circuit
        marks = [gate for runs in self.inputs for gate in (*runs.arrows.values(), *runs.accept)]
        while choice is not None:
            yield choice
            count = sum(map(circuit.evaluate(choice).__getitem__, marks))
            choice = self.find(circuit.all([failure, circuit.fewer_than(count, marks)]))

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

    def _instances(self) -> Iterator[tuple[tuple[Automaton, ...], NFA]]:
        """Some random inputs, each with the result that Z3 is reasoning about."""
        values = self.circuit.evaluate(self.samples, TRIALS)
        for trial in range(_INSTANCES // len(self.inputs) ** 2):
            yield self._machines(values, trial), self.result.instance(values, trial)

    def tie_to_real_runs(self) -> None:
        if any(self.construction(*inputs) != result for inputs, result in self._instances()):
            raise inconsistent(self.construction)

    def examine(self, bounded: bool) -> Disagreement | str | None:
        """None if it is right on words of every length. Text says why that is not known."""
        outcome = "a bounded check was asked for" if bounded else self._by_induction()
        if isinstance(outcome, str):
            return self._by_sampling(_LONGEST_SAMPLE) or self._by_automata() or outcome
        # The monitor restates the definition, so hold the proof to the definition as written.
        if outcome is None and self._by_sampling(_LONGEST_SAMPLE // 2):
            raise inconsistent(self.construction)
        return outcome

    def _by_induction(self) -> Disagreement | str | None:
        monitor = Monitor(self.circuit, self.alphabet)
        try:
            defined = self.definition.monitored(monitor, self.inputs)
        except NeedsWholeWord:
            return "the definition cannot be followed symbol by symbol"
        induction = Induction(monitor, defined, self.result)
        if found := induction.simulate(self.samples):
            return found
        return None if induction.prove() else "no inductive invariant was found"

    def _by_sampling(self, longest: int) -> Disagreement | None:
        """Every random machine, on the prefixes of some random words."""
        random = Random(0)
        long = [tuple(random.choices(self.alphabet, k=longest)) for _ in range(_SAMPLE_WORDS)]
        words = list(dict.fromkeys(word[:n] for n in range(longest + 1) for word in long))
        failures = self.wrong_on(words)
        values = self.circuit.evaluate(self.samples, TRIALS)
        for word, failure in zip(words, failures, strict=True):
            if trials := values[failure]:
                return Disagreement(one_trial(self.samples, trials.bit_length() - 1), word)
        return None

    def _by_automata(self) -> Disagreement | None:
        """A few random machines, on every word."""
        for trial, (inputs, result) in enumerate(self._instances()):
            if (defined := self.definition.language(inputs)) is None:
                break
            if found := first_difference(Machine("M", result), defined, self.alphabet, True):
                return Disagreement(one_trial(self.samples, trial), found.word)
        return None
