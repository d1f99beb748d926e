"""Try a construction on particular machines: random large ones, or all small ones.

Random machines can only refute. Faults that need many states tend to need a long path with no short
cut, so most of these machines are sparse, and half are built around one path through their states.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, product
from math import prod
from random import Random
from typing import Any

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.automata.search import first_difference
from regproof.closure.building.declare import INPUTS, Construction
from regproof.closure.building.forms import (
    first_fault,
    machine_faults,
    normal_form_faults,
    to_machine,
)
from regproof.closure.verifying.definitions import Definition
from regproof.closure.verifying.replay import replay
from regproof.closure.verifying.results import Counterexample
from regproof.errors import LimitError, TimeLimitError
from regproof.matcher import matches
from regproof.syntax.tree import Alphabet, Machine, Word

MORE_STATES = 4
_TRIALS = 16  # for each number of states
_LENGTHS = (0, 1, 2, 4, 6, 9)  # of the words, where a definition has no automaton


def trials(
    construction: Construction[Any], definition: Definition, alphabet: Alphabet, covered: int
) -> Iterator[tuple[int, Counterexample | None]]:
    """The number of states in each trial, and what it found."""
    random = Random(0)
    for size, trial in product(range(covered + 1, covered + MORE_STATES + 1), range(_TRIALS)):
        on_path = [("",), alphabet[:1], ("", *alphabet), alphabet][trial // 2 % 4]
        labels, noise = on_path if trial % 2 == 0 else (), trial // 8
        machines = tuple(
            _machine(random, letter, size, alphabet, construction.takes, labels, noise)
            for letter in INPUTS.lower()[: construction.arity]
        )
        words = (tuple(random.choices(alphabet, k=length)) for length in _LENGTHS)
        try:
            yield size, failure(construction, definition, machines, words)
        except TimeLimitError:
            raise
        except LimitError:
            return  # larger ones would only be larger


def count_of_dfas(sizes: Sequence[int], alphabet: Alphabet) -> int:
    return prod(size ** (size * len(alphabet)) * 2**size for size in sizes)


def all_dfas(sizes: Sequence[int], alphabet: Alphabet) -> Iterator[tuple[Automaton, ...]]:
    """Every choice of inputs with these numbers of states."""
    if not sizes:
        yield ()
        return
    states = [f"{INPUTS[len(sizes) - 1].lower()}{q}" for q in range(sizes[-1])]
    for earlier in all_dfas(sizes[:-1], alphabet):
        for targets in map(iter, product(states, repeat=len(states) * len(alphabet))):
            rows = {state: {symbol: next(targets) for symbol in alphabet} for state in states}
            for accepts in product((False, True), repeat=len(states)):
                limits.check_time()
                yield *earlier, DFA(states, alphabet, rows, states[0], compress(states, accepts))


def _machine(
    random: Random,
    letter: str,
    size: int,
    alphabet: Alphabet,
    form: str,
    labels: Sequence[str],
    noise: int,
) -> Automaton:
    """The path has arrows with these `labels`, if there are any. With `noise`, there are others."""
    states = [f"{letter}{q}" for q in range(size)]
    path = [(states[q - 1], random.choice(labels), states[q]) for q in range(1, size) if labels]
    accept = [
        q
        for q in states[:-1]
        if form != "normal" and (noise or not labels) and random.random() < 0.3
    ]
    accept.append(states[-1])
    if form == "dfa":
        rows = {
            p: {x: random.choice(states[: at + 2]) for x in alphabet} for at, p in enumerate(states)
        }
        for p, symbol, q in path:
            rows[p][symbol or alphabet[-1]] = q
        return DFA(states, alphabet, rows, states[0], accept)
    sources, targets = (states[:-1], states[1:]) if form == "normal" else (states, states)
    count = random.randint(1, 3) * noise if labels else random.randint(size, 2 * size)
    more = [tuple(map(random.choice, (sources, ("", *alphabet), targets))) for _ in range(count)]
    return NFA._of(states, alphabet, [*path, *more], states[0], accept)  # type: ignore[list-item]


def failure(
    construction: Construction[Any],
    definition: Definition,
    machines: tuple[Automaton, ...],
    words: Iterable[Word],
) -> Counterexample | None:
    """All words are covered if the definition has an automaton, and otherwise only these."""
    diagram, form = construction.build(construction.diagrams(machines)), construction.gives
    not_normal = normal_form_faults(diagram) if form == "normal" else {}
    if first_fault(machine_faults(diagram, form) | not_normal):
        return replay(construction, definition, machines, None)
    result = Machine("M", to_machine(diagram, form, named=False))
    if (language := definition.language(machines)) is not None:
        found = first_difference(result, language, diagram.alphabet, True)
        wrong = [found.word] if found else []
    else:
        answers = zip(words := list(words), definition.holds(words, machines), strict=True)
        wrong = [word for word, defined in answers if matches(result, word) != defined]
    return replay(construction, definition, machines, wrong[0]) if wrong else None
