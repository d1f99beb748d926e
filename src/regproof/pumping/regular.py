"""Three ways to prove a description regular. Agreement on short words is none of them."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.table import Table, explore
from regproof.errors import InternalError
from regproof.pumping.blocks import Block, compared, from_pieces, tidy
from regproof.pumping.bounds import regular_once_fixed, upper_bounds
from regproof.pumping.cases import alternatives, cases, without_trivia
from regproof.pumping.counters import Budget, Exhausted, Machine, State
from regproof.pumping.evaluate import Truth
from regproof.pumping.problem import Problem
from regproof.pumping.prover import Prover
from regproof.pumping.stages import Staged
from regproof.smt.descriptions import Query
from regproof.syntax import tree
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly

STATES = 30_000  # of the machines for one description
_GRID = 3_000  # words that are tested for one guess of a period
_Subset = frozenset[tuple[int, State]]


class Regular(NamedTuple):
    method: str  # counters, squeeze, periodic, finite or bounded
    dfa: DFA | None  # None where it would be too large
    bounds: tuple[tuple[str, int], ...] = ()  # the variables with finitely many values
    blocks: tuple[Block, ...] = ()  # the form of the words, for periodic
    cycle: tuple[int, int] = (0, 0)  # and from where on, and with which period, exponents repeat
    queries: tuple[Query, ...] = ()


class Envelope(NamedTuple):
    """Regular languages with inner ⊆ L ⊆ outer."""

    inner: DFA
    outer: DFA
    exact: bool  # no word needed a guess


def envelope(problem: Problem, effort: int, tight: bool = False) -> Envelope | None:
    """With `tight`, give up at the first word that lies between the two languages."""
    alphabet, budget = problem.alphabet, Budget(STATES)
    parts = cases(problem.description, alphabet, effort)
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
    return Envelope(inner, outer, not guessed)


def by_counters(problem: Problem, effort: int) -> Regular | None:
    found = envelope(problem, effort, tight=True)
    return found and _replayed(
        problem, Regular("counters" if found.exact else "squeeze", found.inner)
    )


def by_bounds(problem: Problem) -> Regular | None:
    bounds: dict[str, int] = {}
    finite = True
    parts = alternatives(problem.description, problem.alphabet)
    for part in parts:
        own = upper_bounds(part, problem.alphabet)
        if not regular_once_fixed(part, set(own)):
            return None
        finite &= set(t.free(part.template)) <= set(own)
        bounds |= own
    shown = tuple(bounds.items()) if len(parts) == 1 and not any("°" in n for n in bounds) else ()
    return Regular("finite" if finite else "bounded", None, shown)


def by_period(prover: Prover) -> Regular | None:
    """If L ⊆ u* v* …, show that adding a period to a large exponent changes nothing."""
    problem = prover.problem
    form, any_symbol = _form(problem)
    free = [index for index, block in enumerate(form) if block.times.value is None]
    if not 0 < len(free) <= 4 or len(form) > 12:
        return None

    def word(exponents: "tuple[int, ...] | list[Poly]") -> tuple[Block, ...]:
        given = dict(zip(free, exponents, strict=True))
        return tidy(Block(u, Poly.of(given.get(i, n))) for i, (u, n) in enumerate(form))

    def holds(exponents: tuple[int, ...]) -> Truth:
        return problem.contains(sum((u * n.offset for u, n in word(exponents)), ()))

    def repeats(start: int, period: int) -> bool:
        return all(
            holds(point)
            == holds(tuple(e if e < start else start + (e - start) % period for e in point))
            for point in product(range(start + 2 * period + 3), repeat=len(free))
        )

    guess = next((cycle for cycle in _cycles(problem, len(free)) if repeats(*cycle)), None)
    if guess is None:
        return None
    (start, period), queries = guess, []
    exponents = [Poly.of(t.Var(f"°{index}")) for index in free]
    for moved in exponents:
        pair = [word([e + period * (e == moved) * step for e in exponents]) for step in (0, 1)]
        for one, other in pair, pair[::-1]:
            facts = [compared(moved, "≥", start), problem.member(one), t.Not(problem.member(other))]
            if not (query := prover.impossible(facts, [*exponents, moved + period])):
                return None
            queries.append(query)
    members = {point: holds(point) for point in product(range(start + period), repeat=len(free))}
    if None in members.values():
        return None

    def power(index: int, point: tuple[int, ...]) -> tree.Expr:
        unit = tree.SIGMA if any_symbol else tree.literal(form[index].period)
        times = point[free.index(index)] if index in free else form[index].times.offset
        more = [tree.Star(tree.Power(unit, period))] * (index in free and times >= start)
        return tree.concat([tree.Power(unit, times), *more])

    rows = [[power(i, point) for i in range(len(form))] for point in members if members[point]]
    dfa = minimal_dfa(tree.union(map(tree.concat, rows)), problem.alphabet)
    return _replayed(
        problem, Regular("periodic", dfa, (), () if any_symbol else form, guess, tuple(queries))
    )


def is_empty_within(prover: Prover, outer: Problem) -> bool:
    """Is it proved that no word of the outer language is in the prover's?"""
    form, any_symbol = _form(outer)
    word = tuple(
        Block(u, n if n.value else Poly.of(t.Var(f"°{i}"))) for i, (u, n) in enumerate(form)
    )
    anchors = [times for _, times in word]
    return bool(
        form and not any_symbol and prover.impossible([prover.problem.member(word)], anchors)
    )


def _cycles(problem: Problem, dimensions: int) -> Iterator[tuple[int, int]]:
    periods = sorted({*range(1, 13), *problem.constants})
    for start in (0, 1, 2, 4, 8, 16, 40, 120):
        yield from ((start, m) for m in periods if (start + 2 * m + 3) ** dimensions <= _GRID)


def _form(problem: Problem) -> tuple[tuple[Block, ...], bool]:
    """Blocks that every word fits, if any; and whether only a word's length matters."""
    description = without_trivia(problem.description, problem.alphabet)
    star = t.Var("°")
    names = t.free(description.template)
    blind = not (
        t.symbols_in(description) or t.find(description, t.Member) or t.find(description, t.Related)
    )
    if len(problem.alphabet) == 1 or (
        blind and description.template == tuple(map(t.WordVar, names))
    ):
        return (Block(problem.alphabet[:1], Poly.of(star)),), len(problem.alphabet) > 1
    letters: dict[str, t.Pieces] = {}
    for part in t.conjuncts(description.condition):
        if (
            isinstance(part, t.Member)
            and len(part.word) == 1
            and isinstance(part.word[0], t.WordVar)
        ):
            symbols = sorted(tree.symbols(part.language))
            plain = (tree.Symbol, tree.Epsilon, tree.Nary, tree.Star, tree.Plus, tree.Power)
            if len(symbols) == 1 and all(isinstance(n, plain) for n in tree.nodes(part.language)):
                letters[part.word[0].name] = (t.Repeat((t.Letters((symbols[0],)),), star),)
    pieces = t.substitute(description.template, letters)
    loose = tuple(t.Repeat(p.body, star) if isinstance(p, t.Repeat) else p for p in pieces)
    blocks = from_pieces(loose) or ()
    return (blocks if all(len(u) < 30 and n.offset < 300 for u, n in blocks) else ()), False


def _replayed(problem: Problem, found: Regular) -> Regular:
    """A check on ourselves: the DFA and the definitions must agree on the shortest words."""
    assert found.dfa is not None
    words = (w for n in range(7) for w in product(problem.alphabet, repeat=n))
    for _, word in zip(range(130), words, strict=False):
        if problem.contains(word) not in (None, found.dfa.accepts(word)):
            raise InternalError(f"the DFA of a description is wrong about {word}")
    return found
