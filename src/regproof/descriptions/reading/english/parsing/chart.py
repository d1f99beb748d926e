"""Every parse of overlapping terminals, by Earley's algorithm, with its meaning.

Lark's own Earley parser takes one row of tokens and builds every tree before any is judged. Here a
rule's meaning may refuse its parts at once, which keeps the readings few. The tests hold the two
parsers to the same grammar.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from regproof import limits
from regproof.descriptions.reading.english.parsing.grammar import grammar
from regproof.descriptions.reading.english.parsing.tokens import Edge

READINGS = 300  # of one stretch of text
SLACK = 3  # a reading that costs this much more than the cheapest is dropped
_Item = tuple[int, int, int]  # a rule, how many of its symbols are read, and where it began


class Unlikely(NamedTuple):
    """A meaning that is taken only if no cheaper one makes sense. A rule that always costs the
    same says so in the grammar instead."""

    value: Any
    cost: int = 1


def priced(meaning: Any) -> tuple[Any, int]:
    """What a rule returned, as a plain value and its cost."""
    cost = 0
    while isinstance(meaning, Unlikely):
        meaning, cost = meaning.value, cost + meaning.cost
    return meaning, cost


class Parse(NamedTuple):
    value: Any
    cost: int
    leaves: tuple[Edge, ...]
    made: tuple[Any, ...] = ()  # the values of all its parts


class Chart:
    def __init__(self, start: str, edges: Sequence[Sequence[Edge]]) -> None:
        self.start, self.edges, self.rules = start, [*edges, []], grammar().rules
        # For each item that ends at a place: where its last symbol may have begun.
        self.items: list[dict[_Item, set[int]]] = [{} for _ in self.edges]
        self.done: dict[tuple[str, int, int], list[int]] = {}
        self._waiting: list[dict[str, list[_Item]]] = [{} for _ in self.edges]
        self._known: dict[tuple[Any, ...], list[Parse]] = {}
        for at in range(len(self.edges)):
            self._fill(at)

    @property
    def furthest(self) -> int:
        """The first chunk that no parse gets past."""
        return max(at for at, items in enumerate(self.items) if items or not at)

    @property
    def accepts(self) -> bool:
        return (self.start, 0, len(self.edges) - 1) in self.done

    def _fill(self, at: int) -> None:
        limits.check_time()
        items, waiting, rules = self.items[at], self._waiting[at], self.rules
        ahead = frozenset(edge.terminal for edge in self.edges[at])
        work = list(items)

        def expect(symbol: str) -> list[_Item]:
            if symbol not in waiting:
                waiting[symbol] = []
                work.extend([(rule, 0, at) for rule in _predicted(symbol, ahead)])
            return waiting[symbol]

        if not at:
            expect(self.start)
        for rule, dot, origin in work:
            name, symbols, _, _, _ = rules[rule]
            if dot < len(symbols):
                expect(symbols[dot]).append((rule, dot + 1, origin))
                continue
            finished = self.done.setdefault((name, origin, at), [])
            finished.append(rule)
            for item in self._waiting[origin][name] if len(finished) == 1 else ():
                if item not in items:
                    work.append(item)
                items.setdefault(item, set()).add(origin)
        for edge in self.edges[at]:
            for item in waiting.get(edge.terminal, ()):
                self.items[edge.end].setdefault(item, set()).add(at)

    def parses(self, meanings: Mapping[str, Callable[..., Any]]) -> list[Parse]:
        """The cheapest first. A meaning refuses its parts by returning None."""
        self.meanings = meanings
        return self._of(self.start, 0, len(self.edges) - 1)

    def _of(self, symbol: str, start: int, end: int) -> list[Parse]:
        if symbol[0] in '"_':
            return [Parse(None, 0, ())]
        if symbol.isupper():
            fitting = (e for e in self.edges[start] if (e.terminal, e.end) == (symbol, end))
            return [Parse(edge.value, 0, (edge,)) for edge in fitting]
        if (key := (symbol, start, end)) not in self._known:
            self._known[key] = []  # a stretch is no part of itself
            found = [p for rule in self.done.get(key, ()) for p in self._by_rule(rule, start, end)]
            self._known[key] = _cheapest(found)
        return self._known[key]

    def _by_rule(self, rule: int, start: int, end: int) -> list[Parse]:
        _, symbols, alias, arguments, own = self.rules[rule]
        found = []
        for values, cost, leaves, made in self._read(rule, len(symbols), start, end):
            limits.check_time()
            given = [None if at is None else values[at] for at in arguments]
            value, added = priced(self.meanings[alias](*given) if alias else given[0])
            if value is not None:
                found.append(Parse(value, cost + own + added, leaves, (*made, value)))
        return found

    def _read(self, rule: int, dot: int, start: int, end: int) -> list[Parse]:
        """The values of the rule's first symbols."""
        if not dot:
            return [Parse((), 0, ())]
        if (key := (rule, dot, start, end)) not in self._known:
            self._known[key] = _cheapest(
                [
                    Parse(
                        (*before.value, last.value),
                        before.cost + last.cost,
                        before.leaves + last.leaves,
                        before.made + last.made,
                    )
                    for middle in sorted(self.items[end][rule, dot, start])
                    for last in self._of(self.rules[rule].symbols[dot - 1], middle, end)
                    for before in self._read(rule, dot - 1, start, middle)
                ]
            )
        return self._known[key]


@lru_cache(maxsize=20_000)
def _predicted(symbol: str, ahead: frozenset[str]) -> list[int]:
    """The symbol's rules that can start with one of these terminals."""
    _, by_name, first, _ = grammar()
    return [rule for rule in by_name.get(symbol, ()) if not ahead.isdisjoint(first[rule])]


def _cheapest(found: list[Parse]) -> list[Parse]:
    found.sort(key=lambda parse: parse.cost)
    found = [parse for parse in found if parse.cost <= found[0].cost + SLACK]
    if len(found) > READINGS:  # a whole level goes, so that no reading loses an equal rival
        found = [parse for parse in found if parse.cost < found[READINGS].cost]
        if not found:
            hint = "add brackets, or say it in signs"
            raise limits.exceeded("ways to read one description", READINGS, hint)
    return found
