"""Regular languages below and above a description. Where they meet, they are its DFA."""

from math import inf
from typing import NamedTuple

from regproof.automata.dfa import DFA
from regproof.automata.table import Table, explore
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.counters import Memory
from regproof.descriptions.compiler.formulas import Compiler
from regproof.descriptions.compiler.machines import NO, OPEN, Budget, Exhausted
from regproof.descriptions.compiler.placing import Placed
from regproof.descriptions.compiler.scope import END, START, Scope, Span
from regproof.descriptions.compiler.untying import settled
from regproof.descriptions.logic import SUBJECT
from regproof.syntax.tree import Alphabet

STATES = 60_000  # of all the machines for one description
_CASES = 4  # from here on, a proof does not list what each case remembers
_PRIMES = 1_000  # a constant up to here raises the cap of a number that is tested for primality


class Envelope(NamedTuple):
    """Regular languages with inner ⊆ L ⊆ outer."""

    inner: DFA
    outer: DFA
    exact: bool  # no way to read a word as the template left the answer open
    memory: tuple[Memory, ...] | None  # where it is simple to say
    capped: bool  # some condition, at any depth, was open for some values


def envelope(
    description: t.Description, alphabet: Alphabet, effort: int, tight: bool = False
) -> Envelope | None:
    """None past the budget. With `tight`, also at the first word between the two languages."""
    largest = max((n for n in t.find(description, int) if n <= _PRIMES), default=0)
    compiler = Compiler(alphabet, effort, Budget(STATES if effort == 1 else STATES // 2), largest)
    subject = t.WordVar(SUBJECT)
    scope = Scope(len(alphabet), {subject: (Span(START, END),)})

    def successors(state: int) -> list[int]:
        if tight and machine.answers[state] == OPEN:
            raise Exhausted
        return [machine.columns[symbol][state] for symbol in range(len(alphabet))]

    try:
        placements = compiler.placements(settled(t.membership(description, (subject,))), scope)
        if placements is None:
            return None
        machine = compiler.projection(placements, scope)
        states, columns = explore(machine.start, successors, len(alphabet))
        answers = [machine.answers[state] for state in states]
    except Exhausted:
        return None
    inner, outer = (
        DFA._of(alphabet, Table(columns, [answer > least for answer in answers])).minimize()
        for least in (OPEN, NO)
    )
    memory = _memory(compiler, placements, description.template)
    exact = not machine.overruled and OPEN not in answers
    return Envelope(inner, outer, exact, memory, compiler.has_doubts)


def _memory(
    compiler: Compiler, placements: list[Placed], template: t.Pieces
) -> tuple[Memory, ...] | None:
    if len(placements) >= _CASES:
        return None
    try:
        found = [m for p in placements for part in p.parts for m in compiler.memory(part, p.scope)]
    except Exhausted:
        return None
    for placed in placements:  # a variable without markers has been given each of its few values
        found += [
            Memory(t.Var(n), 0, 0, inf)
            for n in t.free(template, t.Var)
            if n not in placed.scope.numbers
        ]
        found += [
            None for n in t.free(template, t.WordVar) if t.WordVar(n) not in placed.scope.words
        ]
    memory = tuple(item for item in found if item)
    names = [*t.names_in(memory), *(str(test.language) for test in t.find(memory, t.Member))]
    own = any(mark in name for name in names for mark in ("°", SUBJECT))
    return None if own or None in found else memory
