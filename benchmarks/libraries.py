"""The same four jobs in each library. A job that a library lacks is left out.

`judge` goes from two texts to (equal?, a word that tells them apart). `minimise` and `includes`
take plain data and return the call to be timed, so that building the machines is not counted. An
inclusion that fails must also find its word (in automata-lib, only the length: listing
words over a large alphabet exhausts memory there).
"""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from workloads import Machine

import regproof

Judgement = tuple[bool, str | None]


class Regproof:
    name, module = "regproof", "regproof"
    first_word = True  # its word is the shortest, and the first in alphabetical order

    def judge(self, left: str, right: str) -> Judgement:
        found = regproof.equivalent(left, right, "01", timeout=None).counterexample
        return (True, None) if found is None else (False, found.word)

    def equal(self, left: str, right: str) -> bool:
        return self.judge(left, right)[0]

    def minimise(self, *parts: Any) -> Callable[[], int]:
        dfa = regproof.DFA(*parts)
        return lambda: len(dfa.minimize().states)

    def includes(self, smaller: Machine, bigger: Machine) -> Callable[[], bool]:
        a, b = regproof.NFA(*smaller), regproof.NFA(*bigger)
        return lambda: bool(regproof.included(a, b, timeout=None))


class AutomataLib:
    name, module, first_word = "automata-lib", "automata", True

    def __init__(self) -> None:
        from automata.fa.dfa import DFA
        from automata.fa.nfa import NFA

        self.DFA, self.NFA = DFA, NFA

    def _nfa(self, text: str) -> Any:
        return self.NFA.from_regex(
            text.replace("∪", "|").replace("ε", "()"), input_symbols={"0", "1"}
        )

    def judge(self, left: str, right: str) -> Judgement:
        a, b = (self.DFA.from_nfa(self._nfa(text), minify=False) for text in (left, right))
        if a == b:
            return True, None
        return False, next(iter(a.symmetric_difference(b, minify=False)))

    def equal(self, left: str, right: str) -> bool:
        return bool(self._nfa(left) == self._nfa(right))

    def _machine(
        self, kind: Any, states: Any, symbols: Any, moves: Any, start: Any, accept: Any
    ) -> Any:
        return kind(
            states=set(states),
            input_symbols=set(symbols),
            transitions=moves,
            initial_state=start,
            final_states=accept,
        )

    def minimise(self, *parts: Any) -> Callable[[], int]:
        dfa = self._machine(self.DFA, *parts)
        return lambda: len(dfa.minify().states)

    def includes(self, smaller: Machine, bigger: Machine) -> Callable[[], bool]:
        both = [self._machine(self.NFA, *machine) for machine in (smaller, bigger)]

        def run() -> bool:
            a, b = (self.DFA.from_nfa(nfa, minify=False) for nfa in both)
            if holds := a.issubset(b):
                return holds
            difference = a.difference(b, minify=False)
            difference.minimum_word_length()
            return False

        return run


class Fado:
    name, module, first_word = "FAdo", "FAdo", False

    def __init__(self) -> None:
        from FAdo import reex

        self.parse = reex.str2regexp

    def judge(self, left: str, right: str) -> Judgement:
        texts = (text.replace("∪", "+").replace("ε", "@epsilon ") for text in (left, right))
        a, b = (self.parse(text, sigma={"0", "1"}).nfaPosition().toDFA() for text in texts)
        return (True, None) if a == b else (False, a.witnessDiff(b)[0])


class Pyformlang:
    name, module, first_word = "pyformlang", "pyformlang", False

    def __init__(self) -> None:
        from pyformlang.regular_expression import Regex

        self.parse = Regex

    def judge(self, left: str, right: str) -> Judgement:
        """It gives no word."""
        texts = (" ".join(text.replace("∪", "|").replace("ε", "$")) for text in (left, right))
        a, b = (self.parse(text).to_epsilon_nfa() for text in texts)
        return a.is_equivalent_to(b), None


class Mata:
    name, module, first_word = "libmata", "libmata", False

    def __init__(self) -> None:
        from libmata import parser
        from libmata.nfa import nfa

        self.nfa, self.parse = nfa, parser.from_regex

    def judge(self, left: str, right: str) -> Judgement:
        a, b = (self.parse(text.replace("∪", "|").replace("ε", "()")) for text in (left, right))
        for smaller, bigger in (a, b), (b, a):
            holds, run = self.nfa.is_included_with_cex(smaller, bigger)
            if not holds:
                return False, "".join(map(chr, run.word))
        return True, None

    def equal(self, left: str, right: str) -> bool:
        return self.judge(left, right)[0]

    def includes(self, smaller: Machine, bigger: Machine) -> Callable[[], bool]:
        both = []
        for states, _, moves, start, accept in smaller, bigger:
            both.append(machine := self.nfa.Nfa(len(states)))
            machine.make_initial_state(start)
            machine.make_final_states(list(accept))
            for source, row in moves.items():
                for symbol, targets in row.items():
                    for target in targets:
                        machine.add_transition(source, int(symbol[1:]), target)
        return lambda: self.nfa.is_included_with_cex(*both)[0]


def installed() -> list[Any]:
    kinds = (Regproof, AutomataLib, Fado, Pyformlang, Mata)
    return [kind() for kind in kinds if find_spec(kind.module)]
