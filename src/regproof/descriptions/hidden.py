"""Remove the words that are no part of the word described, where the languages are regular.

A word acts on a DFA's states as a function. Two words with the same functions, a *class*, can
stand for each other in every question "is … in L?". There are finitely many classes, and the
lengths of a class's words repeat with some period. So "for some y" is a finite choice of a class,
with a condition on a length. There can be nⁿ classes for n states.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

from regproof import limits
from regproof.automata.lazy import minimal_dfa
from regproof.automata.table import explore
from regproof.descriptions import logic as t
from regproof.descriptions.cases import cases, solved
from regproof.descriptions.cuts import unpinned
from regproof.descriptions.logic import Condition, Description, Term
from regproof.descriptions.polynomial import Poly
from regproof.errors import LimitError, TimeLimitError
from regproof.syntax.tree import Alphabet, Expr, Word

CLASSES = 5_000  # of words; and cases that replace one quantifier
_Functions = tuple[tuple[int, ...], ...]


class Cycle(NamedTuple):
    """From `start` on, something repeats with this period."""

    start: int
    period: int

    def reduced(self, number: int) -> int:
        return number if number < self.start else self.start + (number - self.start) % self.period

    def among(self, term: Term, numbers: Iterable[int]) -> Condition:
        """That the term reduces to one of these numbers."""
        listed = sorted(numbers)
        start = self.start  # as early as the repetition shows in these numbers
        while start and (start - 1 in listed) == (self.reduced(start - 1 + self.period) in listed):
            start -= 1
        early = [t.Compare(term, "=", n) for n in listed if n < start]
        rest = t.apply("mod", term, self.period)
        late = [t.Compare(rest, "=", n % self.period) for n in listed if n >= self.start]
        always = [t.Compare(term, "≥", start)] * bool(start)
        tail = t.all_of([*always, *[t.any_of(late)] * (len(late) < self.period)])
        return t.any_of([*early, *[tail] * bool(late)])


class Classes:
    """Numbered from 0, the class of ε. `columns[a][c]` is the class of c's words followed by a."""

    def __init__(
        self, languages: Iterable[Expr], alphabet: Alphabet, mirrors: bool, most: int = CLASSES
    ) -> None:
        tables = [minimal_dfa(language, alphabet).table for language in dict.fromkeys(languages)]

        def longer(functions: _Functions) -> list[_Functions]:
            forwards, backwards = functions[: len(tables)], functions[len(tables) :]
            return [
                (
                    *(tuple(c[q] for q in f) for f, c in zip(forwards, columns, strict=True)),
                    *(tuple(f[q] for q in c) for f, c in zip(backwards, columns, strict=False)),
                )
                for a in range(len(alphabet))
                for columns in [[table.columns[a] for table in tables]]
            ]

        identity = tuple(tuple(range(len(table.final))) for table in tables) * (1 + mirrors)
        try:
            self.functions, self.columns = explore(identity, longer, len(alphabet), most)
        except TimeLimitError:
            raise
        except LimitError:
            raise limits.exceeded("ways in which a word can act on the operands", most) from None
        self.alphabet, self.words = alphabet, {0: Word()}
        for source in range(len(self.functions)):
            for symbol, column in zip(alphabet, self.columns, strict=True):
                self.words.setdefault(column[source], (*self.words[source], symbol))

    @staticmethod
    def of(description: Description, alphabet: Alphabet, most: int = CLASSES) -> "Classes":
        mirrors = any(variable.mirrored for variable in t.find(description, t.WordVar))
        return Classes(t.languages_in(description), alphabet, mirrors, most)

    def by_count(self, pattern: Word) -> tuple[list[frozenset[int]], Cycle]:
        """The classes of the words with 0, 1, 2, … symbols, or that many of one symbol."""
        counted = [
            c for s, c in zip(self.alphabet, self.columns, strict=True) if counts(pattern, s)
        ]
        others = [
            c for s, c in zip(self.alphabet, self.columns, strict=True) if not counts(pattern, s)
        ]

        def closed(found: set[int]) -> frozenset[int]:
            new = found
            while new := {column[c] for c in new for column in others} - found:
                found = found | new
            return frozenset(found)

        seen, layer = dict[frozenset[int], int](), closed({0})
        while layer not in seen:
            limits.check_time()
            seen[layer] = len(seen)
            layer = closed({column[c] for c in layer for column in counted})
        return list(seen), Cycle(seen[layer], len(seen) - seen[layer])

    @cached_property
    def powers(self) -> Cycle:
        """For every word u, the class of uⁿ repeats with this cycle."""
        start, period = 0, 1
        for function in {f for functions in self.functions for f in functions}:
            seen, power = dict[tuple[int, ...], int](), tuple(range(len(function)))
            while power not in seen:
                limits.check_time()
                seen[power] = len(seen)
                power = tuple(function[q] for q in power)
            start, period = max(start, seen[power]), lcm(period, len(seen) - seen[power])
        return Cycle(start, period)


def counts(pattern: Word, symbol: str) -> bool:
    return pattern in ((), (symbol,))


def has_hidden(description: Description) -> bool:
    """Would the evaluator have to search without end, for a word or through a word's powers?"""
    whole = t.membership(description, (t.WordVar(t.SUBJECT),))
    cut = set(t.free(tuple(t.find(whole, t.Related))))
    powers = t.find(tuple(t.find(whole, t.Member)), t.Repeat)
    endless = any(t.free(p.body) and set(t.free(p.count, t.Var)) - cut for p in powers)
    return endless or any(map(unpinned, t.find(whole, t.Binder)))


class _Stuck(Exception):
    """A hidden word is used for more than its class and one count."""


def eliminated(description: Description, classes: Classes) -> Description | None:
    """The same language, in a description that the evaluator can follow."""
    template, condition = description.template, description.condition
    hidden = [name for name in t.free(condition) if name not in t.free(template)]
    eliminator = _Eliminator(classes, t.names_in(description))
    try:
        return Description(template, eliminator.visit(t.exists(hidden, condition)))
    except _Stuck:
        return None


class _Eliminator:
    def __init__(self, classes: Classes, taken: set[str]) -> None:
        self.classes, self.taken = classes, taken

    def visit(self, node: Any) -> Any:
        node = t.rebuilt(node, self.visit)
        if isinstance(node, t.Tally) and unpinned(node):
            raise _Stuck
        if not isinstance(node, t.Exists):
            return node
        if not unpinned(node):
            return self._bound(node.names, node.condition)
        outer, found = set(t.free(node)), list[Condition]()
        for facts in cases(node.condition) if t.find(node, t.Related) else [(node.condition,)]:
            own = set(t.free(facts)) - outer
            condition = t.all_of(solved((), facts, self.taken, own)[1])
            names = [name for name in t.free(condition) if name not in outer]
            for word in unpinned(t.exists(names, condition)):
                condition = self._without(word, condition)
            found.append(self._bound([n for n in t.free(condition) if n not in outer], condition))
        return t.any_of(found)

    def _bound(self, names: Sequence[str], condition: Condition) -> Condition:
        """No search through the powers uⁿ would end, so their few classes stand in for them."""
        cut = set(t.free(tuple(t.find(condition, t.Related))))
        loose = set(names) - cut - set(t.free(condition, t.WordVar))

        def by_cases(condition: Condition) -> Condition:
            powers = t.find(tuple(t.find(condition, t.Member)), t.Repeat)
            count = next((p.count for p in powers if loose & {*t.free(p.count)}), None)
            if count is None:
                return condition
            cycle = self.classes.powers
            _require_few(sum(cycle))
            return t.any_of(
                t.all_of([cycle.among(count, [n]), by_cases(_with_exponent(condition, count, n))])
                for n in range(sum(cycle))
            )

        return t.exists(names, by_cases(condition)) if names else condition

    def _without(self, name: str, condition: Condition) -> Condition:
        """What "for some `name`, the condition" says. It may have one more number."""
        word = (t.WordVar(name),)

        def summed(node: Any) -> Any:
            if isinstance(node, t.Count) and name in t.free(node):
                return Poly.of(node).term
            return t.rebuilt(node, summed)

        condition = summed(condition)
        sizes = {count for count in t.find(condition, t.Count) if name in t.free(count)}
        odd = [n for n in t.walk(condition) if isinstance(n, t.Related | t.Value)]
        if name in t.free(tuple(odd)) or len(sizes) > 1:
            raise _Stuck
        conditions: dict[int, Condition] = dict.fromkeys(self.classes.words, t.TRUE)
        for size in sizes:
            if size.word != word or len(size.pattern) > 1:
                raise _Stuck
            value = _value_of(size, name, condition) or t.Var(t.fresh_name("nmkj", self.taken))
            condition = replaced(condition, size, value)
            layers, cycle = self.classes.by_count(size.pattern)
            for index in conditions:
                among = cycle.among(value, (n for n, layer in enumerate(layers) if index in layer))
                conditions[index] = among
        parts = tuple(part for part in t.conjuncts(condition) if not is_trivial(part))
        about = t.all_of(part for part in parts if name in t.free(part))
        _require_few(len(conditions) * len(t.find(about, t.Member)))
        choices = (
            t.all_of([own, t.substitute(about, {name: (t.Letters(self.classes.words[index]),)})])
            for index, own in conditions.items()
        )
        return t.all_of([*(p for p in parts if name not in t.free(p)), t.any_of(choices)])


def is_trivial(fact: Condition) -> bool:
    return isinstance(fact, t.Compare) and fact.relation == "=" and fact.left == fact.right


def _with_exponent(node: Any, count: Term, number: int) -> Any:
    """In memberships only: elsewhere the exponent itself matters, and not just its class."""

    def visit(item: Any) -> Any:
        item = t.rebuilt(item, visit)
        return (
            t.Repeat(item.body, number) if type(item) is t.Repeat and item.count == count else item
        )

    if isinstance(node, t.Member):
        return visit(node)
    return t.rebuilt(node, lambda child: _with_exponent(child, count, number))


def _require_few(count: int) -> None:
    limits.check_time()
    if count > CLASSES:
        raise limits.exceeded("cases for the words that a definition quantifies over", CLASSES)


def _value_of(size: t.Count, name: str, condition: Condition) -> Term | None:
    for part in t.conjuncts(condition):
        if isinstance(part, t.Compare) and part.relation == "=" and size in (part.left, part.right):
            other = part.right if part.left == size else part.left
            divides = any(a.operator == "/" for a in t.find(other, t.Apply))
            if name not in t.free(other) and not t.subtracts(other) and not divides:
                return other
    return None


def replaced(node: t.N, old: Term, new: Term) -> t.N:
    def visit(item: Any) -> Any:
        return new if item == old else t.rebuilt(item, visit)

    return visit(node)  # type: ignore[no-any-return]
