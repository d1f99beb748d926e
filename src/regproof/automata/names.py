"""State names for people, and machines made from what people wrote."""

from collections.abc import Collection, Iterable, Sequence

from regproof.automata.base import Automaton, State, state_name
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA, Arrow
from regproof.automata.table import check_size
from regproof.syntax.alphabet import sorted_alphabet


def fresh(name: str, taken: Collection[State]) -> str:
    while name in taken:
        name += "′"
    return name


def distinct(names: Iterable[str]) -> list[str]:
    """The names in order, with a number after each repeat."""
    listed = list(names)
    taken, used, found, count = set(listed), set[str](), [], dict[str, int]()
    for name in listed:
        chosen = name
        while chosen in used or (chosen != name and chosen in taken):
            count[name] = count.get(name, 1) + 1
            chosen = f"{name}_{count[name]}"
        used.add(chosen)
        found.append(chosen)
    return found


def names_of(automaton: Automaton) -> dict[State, str]:
    """A different text for each state."""
    return dict(
        zip(
            automaton.states,
            distinct(state_name(state) or "q" for state in automaton.states),
            strict=True,
        )
    )


def renamed(automaton: Automaton, names: dict[State, str]) -> Automaton:
    """The same machine under new names. An NFA lists its states in the order of `names`."""
    if isinstance(automaton, DFA):
        return DFA._of(automaton.alphabet, automaton.table, [names[q] for q in automaton.names])
    arrows = ((names[p], symbol, names[q]) for p, symbol, q in automaton.arrows())
    accept = map(names.__getitem__, automaton.accept)
    return NFA._of(names.values(), automaton.alphabet, arrows, names[automaton.start], accept)


def numbered(automaton: Automaton) -> Automaton:
    """States q0, q1, … breadth first, which a reader cannot take for the symbols 0 and 1."""
    order = reachable(automaton) | dict.fromkeys(automaton.states)
    return renamed(automaton, {state: f"q{number}" for number, state in enumerate(order)})


def reachable(automaton: Automaton) -> dict[State, None]:
    return _reach([automaton.start], ((p, q) for p, _, q in automaton.arrows()))


def trimmed(automaton: Automaton) -> NFA:
    """Without the states that lie on no accepting path; the start stays."""
    useful = _reach(automaton.accept, ((q, p) for p, _, q in automaton.arrows()))
    kept = useful.keys() & reachable(automaton).keys()
    states = [state for state in automaton.states if state in kept or state == automaton.start]
    arrows = [(p, symbol, q) for p, symbol, q in automaton.arrows() if p in kept and q in kept]
    return NFA._of(states, automaton.alphabet, arrows, automaton.start, automaton.accept & kept)


def _reach(first: Iterable[State], edges: Iterable[tuple[State, State]]) -> dict[State, None]:
    targets: dict[State, list[State]] = {}
    for source, target in edges:
        targets.setdefault(source, []).append(target)
    found = dict.fromkeys(first)
    queue = list(found)
    for state in queue:
        for target in targets.get(state, ()):
            if target not in found:
                found[target] = None
                queue.append(target)
    return found


def spelled_out(
    states: Sequence[str], moves: Iterable[tuple[str, Sequence[str], str]]
) -> tuple[list[str], list[Arrow]]:
    """Arrows that read whole words, as chains of arrows through new states."""
    found, arrows, count = dict.fromkeys(states), list[Arrow](), 0
    for source, word, target in moves:
        at = source
        for symbol in word[:-1]:
            between = fresh(f"{source[:20]}.{(count := count + 1)}", found)
            found[between] = None
            arrows.append((at, symbol, between))
            at = between
            check_size(len(found))
        arrows.append((at, word[-1] if word else "", target))
    return list(found), arrows


def machine_of(
    states: Sequence[State],
    symbols: Iterable[str],
    arrows: Iterable[Arrow],
    start: State,
    accept: Iterable[State],
) -> Automaton:
    """A DFA if the arrows are a total function, otherwise an NFA."""
    listed = list(dict.fromkeys(arrows))
    alphabet = sorted_alphabet({*symbols, *(symbol for _, symbol, _ in listed if symbol)})
    pairs = {(source, symbol) for source, symbol, _ in listed if symbol}
    if not alphabet or not len(listed) == len(pairs) == len(states) * len(alphabet):
        return NFA._of(states, alphabet, listed, start, accept)
    rows: dict[State, dict[str, State]] = {state: {} for state in states}
    for source, symbol, target in listed:
        rows[source][symbol] = target
    return DFA(states, alphabet, rows, start, list(accept))
