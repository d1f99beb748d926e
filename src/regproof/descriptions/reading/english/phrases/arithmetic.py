"""The rules for arithmetic in words: "twice the length", "the sum of i and j"."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, Term, apply
from regproof.descriptions.reading.english.meaning.quantifying import gathered
from regproof.descriptions.reading.english.meaning.things import (
    Named,
    Phrase,
    Quantified,
    Setting,
    Test,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import whole
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases.amounts import number_in, one

Scale = Callable[[Setting, Term], Term]


@rule
def named_multiple(word: Entry) -> Scale:
    if word.meaning == "half":
        return lambda _, n: apply("/", n, 2)
    return lambda _, n: apply("*", int(word.meaning), n)


@rule
def counted_multiple(count: Named) -> Scale:
    return lambda setting, n: apply("*", number_in(setting, count), n)


def computed(operands: list[Phrase], result: Callable[..., Thing]) -> Named | None:
    """A phrase for what is computed from the things of other phrases."""
    for phrase in operands:
        definite = isinstance(phrase, Quantified) and phrase.determiner in ("the", "bare")
        if not (isinstance(phrase, Named) or definite):
            return None

    def scope(setting: Setting, said: Test) -> Condition:
        return gathered(setting, operands, lambda s, things: said(s, result(s, *things)))

    return Named(scope)


def number(setting: Setting, thing: Thing) -> Term:
    if thing.members and thing.word is None:
        raise setting.context.misfit("one number must stand here", "say “the total number of …”")
    return setting.number(thing)


@rule
def scaled(scale: Scale, phrase: Phrase) -> Named | Unlikely | None:
    found = computed([phrase], lambda s, x: Thing(number=scale(s, number(s, x))))
    return found and (Unlikely(found) if _is_sum(phrase) else found)


def _is_sum(phrase: Phrase) -> bool:
    """As in signs, a product binds tighter, and sums group from the left."""
    return isinstance(phrase, Named) and phrase.is_sum


def _in_signs(*phrases: Phrase) -> bool:
    """Then the grammar of formulas reads it."""
    return all(isinstance(phrase, Named) and phrase.in_signs for phrase in phrases)


@rule
def arithmetic(a: Phrase, operator: Entry, b: Phrase) -> Unlikely | None:
    def result(setting: Setting, x: Thing, y: Thing) -> Thing:
        return Thing(number=apply(operator.meaning, number(setting, x), number(setting, y)))

    found, adds = computed([a, b], result), operator.meaning != "*"
    cost = _in_signs(a, b) + (_is_sum(b) or (_is_sum(a) and not adds))
    if found is None:
        return None
    return Unlikely(replace(found, in_signs=_in_signs(a, b), is_sum=adds), cost)


@rule
def modulo(a: Phrase, b: Phrase) -> Named | Unlikely | None:
    found = computed([a, b], lambda s, x, y: Thing(number=apply("mod", number(s, x), whole(s, y))))
    return found and (Unlikely(replace(found, in_signs=True)) if _in_signs(a, b) else found)


def distance(a: Term, b: Term) -> Term:
    return apply("abs", apply("-", a, b))


@rule
def operation(word: Entry, first: Phrase, second: Phrase | None) -> Named | None:
    """“The sum of i and j”, “the difference between the numbers of 0s and 1s”."""
    name = word.meaning

    def result(setting: Setting, *things: Thing) -> Thing:
        operands = things if second else things[0].members
        if name == "concatenation" and second:
            return Thing(t.joined(piece for thing in operands for piece in setting.word(thing)))
        values = [number(setting, thing) for thing in operands]
        if not values[1:] or name == "concatenation" or (name == "difference" and values[2:]):
            raise setting.context.misfit("two numbers must stand here")
        if name == "difference":
            setting.context.conventions.add("difference")
            return Thing(number=distance(*values))
        return Thing(number=reduce(lambda a, b: apply(name, a, b), values))

    return computed([first, second] if second else [first], result)


@rule
def function_of(word: Entry, phrase: Phrase) -> Named | None:
    def result(setting: Setting, x: Thing) -> Thing:
        if word.meaning == "reverse":
            return Thing(t.mirror(setting.word(x)), base=x.base)
        n = whole(setting, x)
        values = {"square": apply("^", n, 2), "cube": apply("^", n, 3), "abs": apply("abs", n)}
        size = n if isinstance(n, t.Apply) and n.operator == "abs" else values["abs"]
        return Thing(number=values.get(word.meaning, apply("mod", size, 10)))

    return computed([phrase], result)


@rule
def owned_function(owner: Named, word: Entry) -> Named | None:
    """In "some prefix equals its reverse", that is the prefix's."""
    return function_of(word, one(lambda s: s.topic or s.host) if owner.is_it else owner)
