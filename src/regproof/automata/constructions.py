"""The closure constructions. Results number their states afresh, so inputs never clash."""

from collections.abc import Callable
from typing import NamedTuple

from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA, Arrow
from regproof.automata.table import Table, check_size, explore
from regproof.syntax.alphabet import sorted_alphabet
from regproof.syntax.tree import Alphabet


class _Copy(NamedTuple):
    arrows: list[Arrow]
    start: int
    accept: list[int]
    end: int  # the first number that it leaves free


def _copy(nfa: NFA, first: int) -> _Copy:
    check_size(first + len(nfa.states))
    number = {state: index for index, state in enumerate(nfa.states, first)}
    arrows: list[Arrow] = [(number[p], symbol, number[q]) for p, symbol, q in nfa.arrows()]
    return _Copy(
        arrows, number[nfa.start], sorted(map(number.__getitem__, nfa.accept)), first + len(number)
    )


def _joint_alphabet(first: Automaton, second: Automaton) -> Alphabet:
    same = first.alphabet is second.alphabet
    return first.alphabet if same else sorted_alphabet(first.alphabet + second.alphabet)


def union(first: NFA, second: NFA) -> NFA:
    a = _copy(first, 1)
    b = _copy(second, a.end)
    arrows = [(0, "", a.start), (0, "", b.start), *a.arrows, *b.arrows]
    return NFA._of(range(b.end), _joint_alphabet(first, second), arrows, 0, a.accept + b.accept)


def concatenation(first: NFA, second: NFA) -> NFA:
    a = _copy(first, 0)
    b = _copy(second, a.end)
    arrows = [*a.arrows, *((state, "", b.start) for state in a.accept), *b.arrows]
    return NFA._of(range(b.end), _joint_alphabet(first, second), arrows, a.start, b.accept)


def star(nfa: NFA) -> NFA:
    a = _copy(nfa, 1)
    arrows = [*a.arrows, *((state, "", a.start) for state in [0, *a.accept])]
    return NFA._of(range(a.end), nfa.alphabet, arrows, 0, [0, *a.accept])


def reversal(nfa: NFA) -> NFA:
    a = _copy(nfa, 1)
    arrows = [*((0, "", state) for state in a.accept), *((q, s, p) for p, s, q in a.arrows)]
    return NFA._of(range(a.end), nfa.alphabet, arrows, 0, [a.start])


def complement(dfa: DFA) -> DFA:
    swapped = dfa.table._replace(final=[not accepts for accepts in dfa.table.final])
    return DFA._of(dfa.alphabet, swapped, dfa.names)


def _product(first: DFA, second: DFA, accepts: Callable[[bool, bool], bool]) -> DFA:
    alphabet = _joint_alphabet(first, second)
    first, second = widened(first, alphabet), widened(second, alphabet)
    a, b = first.table, second.table
    pairs, columns = explore(
        (a.start, b.start),
        lambda pair: [(x[pair[0]], y[pair[1]]) for x, y in zip(a.columns, b.columns, strict=True)],
        len(alphabet),
    )
    table = Table(columns, [accepts(a.final[p], b.final[q]) for p, q in pairs])
    return DFA._of(alphabet, table, [(first.names[p], second.names[q]) for p, q in pairs])


def product_union(first: DFA, second: DFA) -> DFA:
    return _product(first, second, lambda a, b: a or b)


def intersection(first: DFA, second: DFA) -> DFA:
    return _product(first, second, lambda a, b: a and b)


def difference(first: DFA, second: DFA) -> DFA:
    return _product(first, second, lambda a, b: a and not b)


def either(first: Automaton, second: Automaton) -> Automaton:
    if isinstance(first, DFA) and isinstance(second, DFA):
        return product_union(first, second)
    return union(first.to_nfa(), second.to_nfa())


def widened(dfa: DFA, alphabet: Alphabet) -> DFA:
    """The same language over a larger alphabet: new symbols lead to a trap state."""
    if dfa.alphabet == alphabet:
        return dfa
    return NFA._of(dfa.names, alphabet, dfa.arrows(), dfa.start, dfa.accept).to_dfa()
