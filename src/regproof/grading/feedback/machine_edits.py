"""Find where one change makes a wrong machine right: an accept state, an arrow, or the start.

Each candidate is first run on the words that refuted earlier ones. Automata confirm one that
passes, or else give a new word.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton, State
from regproof.automata.grammar import Grammar
from regproof.automata.names import names_of
from regproof.automata.nfa import NFA, Arrow
from regproof.automata.search import first_difference
from regproof.grading.model import Question
from regproof.matcher import matches
from regproof.syntax.tree import Machine, Word

_CANDIDATES = 6000  # about what a DFA with 50 states has
_CONFIRMATIONS = 40

_Moves = dict[tuple[State, str], list[State]]


class Change(NamedTuple):
    state: State
    removed: Arrow | None = None
    added: Arrow | None = None
    is_start: bool = False  # with none of the three, it is whether the state accepts


class MachineEdit(NamedTuple):
    place: str  # completes "Look at …"
    remedy: str
    state: State
    target: State | None  # with `state`, the arrow to look at


def _changes(machine: NFA, question: Question) -> Iterator[Change]:
    states, arrows = list(machine.states), list(machine.arrows())
    symbols = [*question.alphabet, *[""] * (question.kind != "dfa")]
    yield from map(Change, states)
    for old in arrows:
        yield from (Change(old[0], old, (*old[:2], q)) for q in states if q != old[2])
    yield from (Change(old[0], old) for old in arrows)
    for p, symbol, q in arrows:
        yield from (Change(p, (p, symbol, q), (p, s, q)) for s in symbols if s != symbol)
    for p in states:
        free = [s for s in symbols if question.kind != "dfa" or not machine.targets(p, s)]
        yield from (Change(p, None, (p, s, q)) for s in free for q in states)
    yield from (Change(q, is_start=True) for q in states if q != machine.start)


class _Changed:
    def __init__(self, machine: NFA, moves: _Moves, change: Change) -> None:
        self.machine, self.moves, self.change = machine, moves, change
        self.start = change.state if change.is_start else machine.start
        self.accept = (
            machine.accept ^ {change.state} if change == Change(change.state) else machine.accept
        )

    def targets(self, state: State, symbol: str) -> list[State]:
        found, (at, removed, added, _) = self.moves.get((state, symbol), []), self.change
        if state == at:
            found = [q for q in found if (state, symbol, q) != removed]
            found += [added[2]] if added and added[1] == symbol else []
        return found

    def accepts(self, word: Word) -> bool:
        now = [self.start]
        for symbol in (*word, ""):
            for state in now:
                now += [q for q in self.targets(state, "") if q not in now]
            if symbol:
                now = list({q for state in now for q in self.targets(state, symbol)})
        return not self.accept.isdisjoint(now)

    def built(self) -> NFA:
        arrows = [arrow for arrow in self.machine.arrows() if arrow != self.change.removed]
        arrows += filter(None, [self.change.added])
        symbols = tuple(sorted({symbol for _, symbol, _ in arrows if symbol}))
        return NFA._of(self.machine.states, symbols, arrows, self.start, self.accept)


def machine_edit(
    question: Question, own: Automaton, word: Word, has_the_form: Callable[[Automaton], bool]
) -> MachineEdit | None:
    """`word` is one that `own` gets wrong."""
    if isinstance(own, Grammar) and own.left_linear:
        return None
    machine, moves = own.to_nfa(), _Moves()
    for source, symbol, target in machine.arrows():
        moves.setdefault((source, symbol), []).append(target)
    sample = {word: matches(question.compiled, word)}
    for _, change in zip(range(_CANDIDATES), _changes(machine, question), strict=False):
        limits.check_time()
        changed = _Changed(machine, moves, change)
        if any(changed.accepts(w) != due for w, due in sample.items()):
            continue
        if not (edit := _worded(own, change)) or not has_the_form(built := changed.built()):
            continue
        found = first_difference(Machine("M", built), question.compiled, question.alphabet, True)
        if not found:
            return edit
        sample[found.word] = not found.in_left
        if len(sample) > _CONFIRMATIONS:
            break
    return None


def _worded(own: Automaton, change: Change) -> MachineEdit | None:
    state, removed, added, is_start = change
    names = names_of(own)
    name = names[state]
    if isinstance(own, Grammar):
        # Its other states lie inside rules, and an arrow into one of those would be no rule.
        ends = [state, *([added[2]] if added and own.transitions.get(added[2]) else [])]
        if is_start or any(end not in own.variables for end in ends):
            return None
        return MachineEdit(f"the rules for {name}", "", state, None)
    if is_start:
        return MachineEdit("which state is the start", f"Start in {name}.", own.start, None)
    if not (arrow := removed or added):
        remedy = f"State {name} should {'not ' * (state in own.accept)}accept."
        return MachineEdit(f"whether state {name} accepts", remedy, state, None)
    remedy = "It should go."
    if added:
        remedy = f"{name} should move on {added[1] or 'ε'} to {names[added[2]]}"
        remedy += " instead." if removed else " as well."
    if not removed:
        return MachineEdit(f"the arrows that leave state {name}", remedy, state, None)
    place = f"the arrow from {name} on {arrow[1] or 'ε'} to {names[arrow[2]]}"
    return MachineEdit(place, remedy, state, arrow[2])
