"""Prove a description regular by counters or by bounds. Agreement on short words is no proof."""

from itertools import product
from typing import Any, NamedTuple

from regproof.automata.dfa import DFA
from regproof.automata.table import Table, explore
from regproof.errors import InternalError
from regproof.pumping.blocks import Block
from regproof.pumping.bounds import regular_once_fixed, upper_bounds
from regproof.pumping.cases import alternatives, cases
from regproof.pumping.counters import Budget, Exhausted, Machine, Memory, State
from regproof.pumping.evaluate import Truth
from regproof.pumping.problem import Problem
from regproof.pumping.stages import Staged
from regproof.smt.descriptions import Query
from regproof.syntax import tree
from regproof.syntax.sets import terms as t
from regproof.syntax.tree import Alphabet

STATES = 30_000  # of the machines for one description
_Subset = frozenset[tuple[int, State]]


class Regular(NamedTuple):
    method: str  # counters, squeeze, periodic, sliding, finite or bounded
    dfa: DFA | None  # None where it would be too large
    bounds: tuple[tuple[str, int], ...] = ()  # the variables with finitely many values
    blocks: tuple[Block, ...] = ()  # the form of the words, for periodic
    cycle: tuple[int, int] = (0, 0)  # and from where on, and with which period, exponents repeat
    slide: tuple[t.Term, int] = (0, 0)  # for sliding: the gap of the equation, and its step
    queries: tuple[Query, ...] = ()
    memory: tuple[Memory, ...] | None = None  # for counters, where it is simple to say


class Envelope(NamedTuple):
    """Regular languages with inner ⊆ L ⊆ outer."""

    inner: DFA
    outer: DFA
    exact: bool  # no word needed a guess
    memory: tuple[Memory, ...] | None


def envelope(problem: Problem, effort: int, tight: bool = False) -> Envelope | None:
    """With `tight`, give up at the first word that lies between the two languages."""
    alphabet, budget = problem.alphabet, Budget(STATES if effort == 1 else STATES // 3)
    parts = cases(_with_inner_automata(problem.description, alphabet, effort), alphabet, effort)
    if parts is None:
        return None
    machines = [Machine(Staged(p.description), alphabet, 2 * effort**2, budget) for p in parts]
    verdicts: list[Truth] = []
    guessed = False

    def successors(subset: _Subset) -> list[_Subset]:
        nonlocal guessed
        budget.spend(1 + len(subset) // 8)
        found = [(machines[n].accepts(state), parts[n].exact) for n, state in subset]
        hopes = {bool(accepts) and exact for accepts, exact in found if accepts is not False}
        verdicts.append(True if True in hopes else None if hopes else False)
        guessed |= False in hopes
        if tight and verdicts[-1] is None:
            raise Exhausted
        return [
            frozenset((n, new) for n, state in subset for new in machines[n].after(state, symbol))
            for symbol in range(len(alphabet))
        ]

    try:
        start = frozenset((n, state) for n, m in enumerate(machines) for state in m.start())
        _, columns = explore(start, successors, len(alphabet))
    except Exhausted:
        return None
    inner, outer = (
        DFA._of(alphabet, Table(columns, [verdict in wanted for verdict in verdicts])).minimize()
        for wanted in ((True,), (True, None))
    )
    memory = tuple(item for machine in machines for item in machine.memory())
    names = [*t.free(memory), *(str(test.language) for test in t.find(memory, t.Member))]
    plain = len(machines) < 4 and not any("°" in name for name in names)
    return Envelope(inner, outer, not guessed, memory if plain else None)


def _with_inner_automata(node: Any, alphabet: Alphabet, effort: int) -> Any:
    """A denied "for some" about one word is a language of its own. Use its DFA, if it has one."""
    if isinstance(node, t.Not) and isinstance(inner := node.body, t.Exists):
        word = tuple(map(t.WordVar, t.free(inner, t.WordVar)))
        equations, rest = t.bindings(inner)
        if len(word) == len(t.free(inner)) == 1 and [known for known, _ in equations] == [word]:
            pattern = t.renamed(equations[0][1], {name: f"°{name}" for name in t.MARGINS})
            part = t.Description(pattern, t.substitute(rest, {word[0].name: pattern}))
            if found := envelope(Problem(part, alphabet), effort, tight=True):
                return t.Not(t.Member(word, tree.Machine("°", found.inner)))
    return t.rebuilt(node, lambda child: _with_inner_automata(child, alphabet, effort))


def by_counters(problem: Problem, effort: int) -> Regular | None:
    if not (found := envelope(problem, effort, tight=True)):
        return None
    method = "counters" if found.exact else "squeeze"
    return replayed(problem, Regular(method, found.inner, memory=found.memory))


def sufficient_bound(problem: Problem, dfa: DFA) -> t.Condition | None:
    """A small bound on one variable that loses no word of the language, which the DFA accepts."""
    template, condition = problem.description.template, problem.description.condition
    sizes: list[t.Term] = [t.Var(name) for name in t.free(template, t.Var)]
    names = [piece.name for piece in template if isinstance(piece, t.WordVar)]
    sizes += [t.length((t.WordVar(n),)) for n in dict.fromkeys(names) if names.count(n) > 1]
    for most, size in product(range(3), sizes[:3]):
        bound = t.Compare(size, "≤" if most else "=", most)
        part = Problem(t.Description(template, t.all_of([condition, bound])), problem.alphabet)
        if (found := envelope(part, 1, tight=True)) and found.inner == dfa:
            return bound
    return None


def by_bounds(problem: Problem) -> Regular | None:
    bounds: dict[str, int] = {}
    finite = True
    parts = alternatives(problem.description, problem.alphabet)

    def bounded(part: t.Description) -> dict[str, int] | None:
        own = upper_bounds(part, problem.alphabet)
        return own if regular_once_fixed(part, set(own)) else None

    direct = {part: bounded(part) for part in parts}
    for part, own in direct.items():
        if own is None:  # "n = m or n > 1000" needs its first half only where n ≤ 1000
            easy = [p for p in parts if direct[p] is not None and p.template == part.template]
            rest = t.all_of([part.condition, *(t.Not(p.condition) for p in easy)])
            own = bounded(t.Description(part.template, rest)) if easy else None
        if own is None:
            return None
        finite &= set(t.free(part.template)) <= set(own)
        bounds |= own
    shown = tuple(bounds.items()) if len(parts) == 1 and not any("°" in n for n in bounds) else ()
    return Regular("finite" if finite else "bounded", None, shown)


def replayed(problem: Problem, found: Regular) -> Regular:
    """A check on ourselves: the DFA and the definitions must agree on the shortest words."""
    assert found.dfa is not None
    words = (w for n in range(7) for w in product(problem.alphabet, repeat=n))
    for _, word in zip(range(130), words, strict=False):
        if problem.contains(word) not in (None, found.dfa.accepts(word)):
            raise InternalError(f"the DFA of a description is wrong about {word}")
    return found
