"""Thompson's constructions, on NFAs in normal form."""

from regproof.automata.constructions import _copy, concatenation
from regproof.automata.nfa import NFA


def normal_form(nfa: NFA) -> NFA:
    a = _copy(nfa, 1)
    arrows = [(0, "", a.start), *a.arrows, *((q, "", a.end) for q in a.accept)]
    return NFA._of(range(a.end + 1), nfa.alphabet, arrows, 0, [a.end])


def thompson_union(first: NFA, second: NFA) -> NFA:
    a = _copy(first, 1)
    b = _copy(second, a.end)
    arrows = [(0, "", a.start), (0, "", b.start), *a.arrows, *b.arrows]
    arrows += [(q, "", b.end) for q in a.accept + b.accept]
    return NFA._of(range(b.end + 1), first.alphabet, arrows, 0, [b.end])


def thompson_concatenation(first: NFA, second: NFA) -> NFA:
    return concatenation(first, second)


def thompson_star(nfa: NFA) -> NFA:
    a = _copy(nfa, 1)
    arrows = [*a.arrows, *((p, "", q) for p in [0, *a.accept] for q in (a.start, a.end))]
    return NFA._of(range(a.end + 1), nfa.alphabet, arrows, 0, [a.end])
