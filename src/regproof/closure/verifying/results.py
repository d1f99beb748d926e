"""The verdict on a construction, and its wording."""

from dataclasses import dataclass
from typing import Any

from regproof.automata.base import Automaton
from regproof.closure.building.declare import INPUTS
from regproof.formats.json_format import to_json
from regproof.formats.tables import to_table
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.tree import Alphabet
from regproof.verdict import Verdict

_KINDS = {"nfa": "NFA{s}", "dfa": "DFA{s}", "normal": "NFA{s} in normal form"}
_PROMISES = {"nfa": "", "dfa": " is a DFA and", "normal": " is in normal form and"}


@dataclass(frozen=True)
class Counterexample:
    """Inputs on which a construction fails: on a `word`, or else by a `fault` in its form."""

    machines: tuple[Automaton, ...]
    result: Automaton | None
    word: str | None = None
    accepted: bool | None = None  # by the result; the definition says the opposite
    fault: str | None = None
    smallest: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            "machines": list(map(to_json, self.machines)),
            "result": None if self.result is None else to_json(self.result),
            "word": self.word,
            "accepted": self.accepted,
            "fault": self.fault,
            "smallest": self.smallest,
        }


@dataclass(frozen=True)
class Verification(Verdict):
    """Verified, refuted or undecided.

    Whatever the verdict, what was shown right is: inputs with up to `states` states each, on words
    up to `length`, and on all longer ones too if `every_length`.
    """

    construction: str
    definition: str | None  # None if it is a function
    takes: str
    gives: str
    inputs: int
    alphabet: Alphabet
    verdict: str
    states: int
    length: int
    every_length: bool
    counterexample: Counterexample | None = None
    reason: str | None = None  # why it is undecided, or why longer words are not covered
    sampled: int = 0  # larger inputs that were tried at random, which proves nothing
    sampled_states: int = 0  # in the largest of them
    by_solver: bool = True  # or else every input was tried by itself

    @property
    def method(self) -> str:
        if self.counterexample:
            return "counterexample"
        return "inductive invariant" if self.every_length else "bounded check"

    def to_json(self) -> dict[str, Any]:
        keys = "construction definition takes gives inputs verdict method states length"
        found = self.counterexample
        return {
            key: getattr(self, key) for key in f"{keys} every_length reason sampled".split()
        } | {
            "alphabet": list(self.alphabet),
            "counterexample": found and found.to_json(),
        }

    def headline(self) -> str:
        if self.verdict != "verified":
            return self.construction
        return f"{self.construction}, for {self._bounds()}"

    def _words(self) -> str:
        return f"words {'of every length' if self.every_length else f'up to length {self.length}'}"

    def _bounds(self) -> str:
        kind = _KINDS[self.takes].format(s="s")
        several = ("", "pairs of ", "triples of ")[self.inputs - 1]
        size = f"up to {self.states} states" if self.states > 1 else "1 state"
        alphabet = alphabet_to_text(self.alphabet)
        return f"all {several}{kind} over {alphabet} with {size}, and {self._words()}"

    def explanation(self) -> list[str]:
        if self.counterexample:
            return self._refutation(self.counterexample)
        if self.verdict != "verified":
            return self.summary()
        language = self.definition or "what the definition says"
        how = (
            "an invariant on the active states holds at the start and after each symbol"
            if self.every_length
            else "no such word tells them apart"
        )
        claim = f"The result{_PROMISES[self.gives]} accepts exactly {language}"
        larger = f"It was also right on {self.sampled} random input{'s' * (self.sampled > 1)}"
        larger += f" with up to {self.sampled_states} states."
        shows = "Z3 shows" if self.by_solver else "trying each input shows"
        return [f"{claim}: {shows} that {how}.", *self.summary(), *[larger] * bool(self.sampled)]

    def summary(self) -> list[str]:
        if self.counterexample:
            return [f"On some inputs, the result {self._failure(self.counterexample)}."]
        if self.verdict == "verified":
            return [f"Longer words are not covered: {self.reason}."] * (not self.every_length)
        shown = f"It is right for {self._bounds()}." if self.states else "No size was finished."
        return [f"Neither verified nor refuted: {self.reason}.", shown]

    def _failure(self, found: Counterexample) -> str:
        if found.fault:
            return found.fault
        word = f"the word {found.word}" if found.word else "the empty word ε"
        does, member = ("accepts", "not in") if found.accepted else ("rejects", "in")
        return f"{does} {word}, which is {member} {self.definition or 'the language defined'}"

    def _refutation(self, found: Counterexample) -> list[str]:
        lines = [f"The result {self._failure(found)}."]
        titles = [f"{name} is the language of" for name in INPUTS[: self.inputs]]
        for title, machine in zip(
            [*titles, "The result is"], [*found.machines, found.result], strict=True
        ):
            if machine is not None:
                lines += [title, *(f"  {row}" for row in to_table(machine).split("\n"))]
        if not found.smallest:
            return [*lines, f"There may be a smaller counterexample: {self.reason}."]
        if sum(len(machine.states) for machine in found.machines) > self.inputs:
            lines.append(f"The smaller sizes that were tried are right on {self._words()}.")
        return lines
