"""Search for languages that refute a law.

The searches only propose. An instance counts once automata have decided, for words of every
length, that it meets the premises and breaks the conclusion.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, combinations, islice, product
from typing import NamedTuple

from regproof import limits
from regproof.automata.simplify import factors, summands
from regproof.errors import LimitError, TimeLimitError
from regproof.laws import terms
from regproof.laws.refuting.bounded import Languages, affordable
from regproof.laws.refuting.equations import solutions
from regproof.matcher import matches
from regproof.particular import Evidence, decide
from regproof.syntax import tree
from regproof.syntax.claim import Fact, sides
from regproof.syntax.printer import to_text
from regproof.syntax.tree import EMPTY, EVERYTHING, Alphabet, Expr, Word, literal

Values = dict[str, Expr]
_MOST_VARIABLES = 12  # for trying all small instances in order
_MODELS = 6  # tried at each length


class Instance(NamedTuple):
    values: Values
    evidence: Evidence


def finite(words: Iterable[Word]) -> Expr:
    return tree.union(map(literal, words))


def size(value: Expr) -> int:
    """A word counts its length plus one; an infinite language counts more than two letters."""
    weights = {tree.Symbol: 1, tree.AnySymbol: 1, tree.Star: 3}
    return len(summands(value)) + tree.fold(
        value, lambda node, below: sum(below) + weights.get(type(node), 0)
    )


def _starred(value: Expr) -> bool:
    return any(isinstance(node, tree.Star) for node in tree.nodes(value))


def _rank(value: Expr) -> tuple[bool, int]:
    """Any finite language is smaller than an infinite one."""
    return _starred(value), size(value)


def value_to_text(value: Expr, alphabet: Alphabet | None) -> str:
    parts = [to_text(part, alphabet=alphabet) for part in summands(value)]
    only_words = all(
        isinstance(n, tree.Nary | tree.Symbol | tree.Epsilon) for n in tree.nodes(value)
    )
    return (
        "{" + ", ".join(parts) + "}" if only_words and len(parts) > 1 else " ∪ ".join(parts) or "∅"
    )


def refutation(languages: Languages, fact: Fact, premises: Sequence[Fact]) -> list[int]:
    """As far as the short words show, the premises hold and the fact does not."""
    given, goal, fails = terms.split(premises), terms.split([fact]), languages.fails
    broken = languages.circuit.any([*map(fails, goal.asserted), *(-fails(f) for f in goal.denied)])
    return [broken, *(-fails(f) for f in given.asserted), *map(fails, given.denied)]


def _polarities(root: Expr) -> tuple[frozenset[str], frozenset[str]]:
    """The variables that the term grows with somewhere, and those that it shrinks with."""
    Names = tuple[frozenset[str], frozenset[str]]

    def visit(node: Expr, below: list[Names]) -> Names:
        if isinstance(node, tree.Variable):
            return frozenset([node.name]), frozenset()
        limits.check_time()
        if isinstance(node, tree.Complement | tree.Difference):
            below = [*below[:-1], below[-1][::-1]]
        none = frozenset[str]()
        return none.union(*(b[0] for b in below)), none.union(*(b[1] for b in below))

    return tree.fold(root, visit)


class Refuter:
    def __init__(self, fact: Fact, premises: Sequence[Fact], alphabet: Alphabet) -> None:
        self.fact, self.premises, self.alphabet = fact, premises, alphabet
        self.roots = sides([fact, *premises])
        self.names = tree.variables(*self.roots)
        # Symbols that the law does not name are all alike, and two letters can spell any code.
        named = tree.symbols(*self.roots)
        others = [symbol for symbol in alphabet if symbol not in named]
        self.letters = sorted([*sorted(named)[:3], *others[: 1 if named else 2]])
        self.searched: int | None = None  # Z3 found nothing on the words up to this length
        self.exhaustive = True  # and not even languages that only seemed to meet the premises
        self._small = self._small_instances()

    def _meets_premises(self, values: Values) -> bool:
        return all(decide(p.substitute(values), self.alphabet).holds for p in self.premises)

    def sample(self) -> Values | None:
        """Some languages that meet the premises, generic ones if possible."""
        guesses = self.generic() + list(islice(self._small_instances(), 300))[::-1]
        return next(filter(self._meets_premises, chain(map(self._solved, guesses), guesses)), None)

    def test(self, values: Values) -> Instance | None:
        try:
            if self._meets_premises(values):
                evidence = decide(self.fact.substitute(values), self.alphabet)
                return None if evidence.holds else Instance(values, evidence)
        except TimeLimitError:
            raise
        except LimitError:
            pass  # too large an instance; another may do
        return None

    def _first(self, candidates: Iterable[Values]) -> Instance | None:
        for values in candidates:
            if found := self.test(values):
                return found
            if self._solutions and (found := self.test(self._solved(values))):
                return found
        return None

    @cached_property
    def _solutions(self) -> Values:
        return solutions(self.premises, self.alphabet)

    def _solved(self, values: Values) -> Values:
        solved = {name: tree.substitute(term, values) for name, term in self._solutions.items()}
        return values | {name: terms.normal(term, self.alphabet) for name, term in solved.items()}

    @cached_property
    def _pool(self) -> dict[int, list[Expr]]:
        """Small languages, by size."""
        words = [word for n in range(4) for word in product(self.letters, repeat=n)]
        short = [word for word in words if len(word) < 3]
        values = [EMPTY, *map(literal, words), *map(finite, combinations(short, 2))]
        values += [EVERYTHING, *(tree.Star(tree.Symbol(letter)) for letter in self.letters)]
        values.append(tree.Concat((tree.SIGMA, EVERYTHING)))
        pool: dict[int, list[Expr]] = {}
        for value in values:
            pool.setdefault(size(value), []).append(value)
        return pool

    def _small_instances(self) -> Iterator[Values]:
        def of_size(count: int, total: int) -> Iterator[tuple[Expr, ...]]:
            if not count:
                yield from [()] * (total == 0)
                return
            for first in sorted(own for own in self._pool if own <= total):
                for value in self._pool[first]:
                    yield from ((value, *rest) for rest in of_size(count - 1, total - first))

        if len(self.names) <= _MOST_VARIABLES:
            for total in range(max(self._pool) * len(self.names) + 1):
                for values in of_size(len(self.names), total):
                    yield dict(zip(self.names, values, strict=True))

    def small(self, tries: int) -> Instance | None:
        """The next instances in order of size, so that the first hit is a smallest one."""
        weight = sum(1 + getattr(node, "count", 0) for node in tree.nodes(*self.roots))
        tries = max(tries // 100, tries * 40 // max(weight, 40))  # fewer for a large law
        found = self._first(islice(self._small, tries))
        return self._shrunk(found) if found and any(map(_starred, found.values.values())) else found

    def generic(self) -> list[Values]:
        """Words that behave like fresh letters, from the shortest to the most distinctive."""
        a, b = self.letters[0], self.letters[-1]
        width = len(self.names).bit_length()
        spellings: list[Callable[[int], Word]] = [
            lambda i: (a,) * (i % 64 + 1) + (b,),
            lambda i: (b, b, *(a,) * 5, *((a, b)[i >> bit & 1] for bit in range(width)), a, b),
            lambda i: (a,) * (7, 11, 17, 29, 47)[i % 5],
        ]
        return [{n: literal(spell(i)) for i, n in enumerate(self.names)} for spell in spellings]

    def guided(self) -> Instance | None:
        """The worst case for each variable that has one, and generic words for the others."""
        candidates = self.generic()
        for part in (p for group in terms.split([self.fact]) for p in group):
            for pair in terms.inclusions(part):
                grows, shrinks = _polarities(tree.Difference(*pair))
                worst = dict.fromkeys(grows - shrinks, EVERYTHING) | dict.fromkeys(
                    shrinks - grows, EMPTY
                )
                candidates += [values | worst for values in self.generic()]
        candidates += [dict.fromkeys(self.names, value) for value in (EMPTY, EVERYTHING)]
        found = self._first(candidates)
        return found and self._shrunk(found)

    def by_solver(self, bound: int) -> Instance | None:
        first = 0 if self.searched is None else self.searched + 1
        for length in range(first, affordable(self.alphabet, bound) + 1):
            languages = Languages([self.fact, *self.premises], self.alphabet, length)
            conditions = refutation(languages, self.fact, self.premises)
            title = f"sat: languages that refute {self.fact} on the words up to length {length}"
            longer = tree.Concat((tree.Power(tree.SIGMA, length + 1), EVERYTHING))
            for _ in range(_MODELS):
                if (model := languages.solve(title, conditions)) is None:
                    break
                self.exhaustive = False
                values = {name: finite(words) for name, words in model.items()}
                cofinite = {name: terms.total([value, longer]) for name, value in values.items()}
                if found := self._first([values, cofinite]):
                    return self._shrunk(found)
                conditions.append(languages.other_than(model))
            self.searched = length
        return None

    def _shrunk(self, found: Instance) -> Instance:
        """Make one language smaller at a time, while the instance still refutes the law."""
        with suppress(TimeLimitError):
            improved = len(self.names) <= 4 * _MOST_VARIABLES
            while improved:
                improved = False
                for name in self.names:
                    smaller = ({**found.values, name: v} for v in self._simpler(found, name))
                    if better := next(filter(None, map(self.test, smaller)), None):
                        found, improved = better, True
        return found

    def _simpler(self, found: Instance, name: str) -> list[Expr]:
        value, word = found.values[name], found.evidence.word or ()
        parts = summands(value)
        options = [v for values in self._pool.values() for v in values if size(v) <= 5]
        options += [tree.union(parts[:at] + parts[at + 1 :]) for at in range(len(parts))]
        for at, part in enumerate(parts):
            letters = factors(part)
            for shorter in (letters[1:], letters[:-1]):
                options.append(terms.total([*parts[:at], tree.concat(shorter), *parts[at + 1 :]]))
        options.append(literal(word))
        if len(word) <= 12:
            # Only the pieces of the counterexample matter to it.
            pieces = {word[i:j][::way] for j in range(13) for i in range(j + 1) for way in (1, -1)}
            held = sorted((p for p in pieces if matches(value, p)), key=lambda p: (len(p), p))
            options += [*map(literal, held), finite(held)]
        return sorted((option for option in options if _rank(option) < _rank(value)), key=_rank)
