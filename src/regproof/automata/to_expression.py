"""Automaton → a short expression.

The order of ripping decides the length, and the best order is hard to find. We keep a few
partial eliminations with the shortest labels (a beam search), on the machine itself, on its
minimal DFA, and on the minimal DFA of its mirror. The result can still be exponentially long.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from regproof import limits
from regproof.automata.base import Automaton, State
from regproof.automata.gnfa import GNFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.names import trimmed
from regproof.automata.search import first_difference
from regproof.automata.simplify import PLAIN, Shortening
from regproof.errors import InternalError, LimitError, TimeLimitError
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr, Machine

_SMALL = 12  # states, for the beam search and for trying the mirror
_PRUNED = 150  # symbols; up to here, parts that change nothing are found by automata


def good_order(automaton: Automaton) -> list[State]:
    return _eliminate(automaton, Shortening())[1]


def _eliminate(automaton: Automaton, algebra: Shortening) -> tuple[Expr, list[State]]:
    def weight(gnfa: GNFA) -> int:
        return sum(map(algebra.size, gnfa.labels.values()))

    beam = [(GNFA.of(automaton, algebra), list[State]())]
    width = 6 if len(automaton.states) <= _SMALL else 1
    for _ in automaton.states:
        following = [
            (gnfa.rip(state, algebra), [*order, state])
            for gnfa, order in beam
            for state in _cheapest(gnfa, algebra)[:width]
        ]
        best: dict[frozenset[State], tuple[GNFA, list[State]]] = {}
        for gnfa, order in sorted(following, key=lambda entry: weight(entry[0])):
            best.setdefault(frozenset(order), (gnfa, order))
        beam = list(best.values())[:width]
        if weight(beam[0][0]) > limits.POSITIONS:
            raise limits.exceeded("symbols in an expression", limits.POSITIONS)
    return beam[0][0].expression, beam[0][1]


def _cheapest(gnfa: GNFA, algebra: Shortening) -> list[State]:
    """States by how much ripping them lengthens the labels (Delgado and Morais's weight)."""
    entering: dict[State, list[int]] = {state: [] for state in (*gnfa.states, gnfa.accept)}
    leaving: dict[State, list[int]] = {state: [] for state in (*gnfa.states, gnfa.start)}
    for (i, j), label in gnfa.labels.items():
        if i != j:
            leaving[i].append(algebra.size(label))
            entering[j].append(algebra.size(label))

    def growth(state: State) -> tuple[int, int]:
        ins, outs, loop = entering[state], leaving[state], gnfa.labels.get((state, state))
        copied = sum(ins) * (len(outs) - 1) + sum(outs) * (len(ins) - 1)
        loops = (algebra.size(loop) if loop else 0) * (len(ins) * len(outs) - 1)
        return copied + loops, sum(ins) + sum(outs)

    return sorted(gnfa.states, key=growth)


def to_expression(automaton: Automaton, known: Iterable[Expr] = ()) -> Expr:
    """`known` are expressions for the same language, which compete with what is found."""
    algebra, alphabet, itself = Shortening(), automaton.alphabet, Machine("M", automaton)
    found = [algebra.rebuilt(expression) for expression in known]
    rivals = [(trimmed(automaton), False)]
    for mirrored in (False, True) if len(automaton.states) <= 4 * _SMALL else ():
        with suppress(LimitError):
            subject = tree.Reverse(itself) if mirrored else itself
            rival = trimmed(minimal_dfa(subject, alphabet, most_states=50 * _SMALL))
            if len(rival.states) <= max(len(automaton.states), _SMALL):
                rivals.append((rival, mirrored))
    rivals.sort(key=lambda entry: len(entry[0].states))
    for rival, mirrored in rivals:
        if found and len(rival.states) > max(2 * len(rivals[0][0].states), _SMALL):
            break
        try:
            found.append(algebra.rebuilt(_eliminate(rival, algebra)[0], mirrored))
        except LimitError as error:
            if not found or isinstance(error, TimeLimitError):
                raise
    best = sorted(dict.fromkeys(found), key=algebra.size)[:3]
    shortest = min((_pruned(e, alphabet, algebra) for e in best), key=algebra.size)
    if first_difference(shortest, itself, alphabet, True):
        raise InternalError(f"the expression {shortest} is not the automaton's language")
    return shortest


def _pruned(root: Expr, alphabet: Alphabet, algebra: Shortening) -> Expr:
    """Leave out one part at a time, for as long as the language stays the same."""
    while algebra.size(root) <= _PRUNED:
        shorter = (algebra.rebuilt(e) for e in _without_a_part(root))
        same = (e for e in shorter if not first_difference(e, root, alphabet, True))
        if (found := next((e for e in same if algebra.size(e) < algebra.size(root)), None)) is None:
            break
        root = found
    return root


def _without_a_part(node: Expr) -> Iterator[Expr]:
    children = node.children
    if len(children) > 1 and len(symbols := tree.symbols(node)) <= 4:
        yield PLAIN.star(tree.union(map(tree.Symbol, sorted(symbols))))
    for at, child in enumerate(children):
        if isinstance(node, tree.Nary):
            rest = children[:at] + children[at + 1 :]
            yield tree.union(rest) if isinstance(node, tree.Union) else tree.concat(rest)
        for changed in _without_a_part(child):
            yield node.with_children([*children[:at], changed, *children[at + 1 :]])
