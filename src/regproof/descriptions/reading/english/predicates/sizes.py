"""The rules for how large a number or a word is: "two more than", "congruent to 1", "3 long"."""

from collections.abc import Callable

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, apply
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Test,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import whole
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.phrases.arithmetic import Scale, distance, number


def of_number(amount: Amount, size: Callable[[Setting, Thing], t.Term]) -> Test:
    return lambda setting, thing: amount.test(setting, size(setting, thing))


@rule
def bound_follows(count: Named, bound: Entry) -> Predicate:
    return Predicate(of_number(amounts.bounded(bound.meaning, count), Setting.number), orders=True)


@rule
def between(low: Phrase, high: Phrase, ends: Entry | None) -> Predicate | None:
    if not (isinstance(low, Named) and isinstance(high, Named)):
        return None
    return Predicate(of_number(amounts.amount_between(low, high, ends), Setting.number))


@rule
def so_long(amount: Amount) -> Predicate:
    return Predicate(of_number(amount, lambda s, x: t.length(s.word(x))))


@rule
def bound_before_length(bound: Entry, count: Named) -> Predicate:
    """“At least of length 4”."""
    return so_long(amounts.bounded(bound.meaning, count))


@rule
def greater_by(amount: Amount, unit: Entry | None, word: Entry, phrase: Phrase) -> Predicate:
    def size(setting: Setting, thing: Thing) -> t.Term:
        is_word = thing.word is not None and (thing.number is None or thing.base)
        if is_word and (unit or word.meaning in ("longer", "shorter")):
            return t.length(setting.word(thing))
        return setting.number(thing)

    def test(setting: Setting, thing: Thing) -> Condition:
        kind = phrase.noun.kind if isinstance(phrase, Quantified) and not phrase.noun.names else ""
        if (
            kind in kinds.NUMBERS
            and amount.value
            and amount.sign in ("bare", "=")
            and word.meaning in "+-"
        ):
            # "One more than a multiple of 3"
            other = apply(
                "-" if word.meaning == "+" else "+", setting.number(thing), amount.value(setting)
            )
            return t.all_of([t.Compare(other, "≥", 0), is_(setting, Thing(number=other), phrase)])

        def gap(inner: Setting, other: Thing) -> Condition:
            a, b = (thing, other) if word.meaning in ("+", "longer") else (other, thing)
            return amount.test(inner, apply("-", size(inner, a), size(inner, b)))

        return over(setting, phrase, Predicate(gap))

    return Predicate(test)


@rule
def times_as_long(scale: Scale, phrase: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        size = t.length(setting.word(thing))
        return over(
            setting,
            phrase,
            Predicate(lambda s, x: words.numbers(s, size, "=", scale(s, t.length(s.word(x))))),
        )

    return Predicate(test)


@rule
def differs_by(other: Phrase | None, by: Predicate) -> Predicate:
    def apart(setting: Setting, a: Thing, b: Thing) -> Condition:
        return by(
            setting,
            Thing(number=distance(number(setting, a), number(setting, b))),
        )

    def test(setting: Setting, thing: Thing) -> Condition:
        if other is not None:
            return over(setting, other, Predicate(lambda s, b: apart(s, thing, b)))
        if len(thing.members) != 2:
            raise setting.context.misfit("two numbers must stand here")
        return apart(setting, *thing.members)

    return Predicate(test, collective=other is None)


@rule
def within(count: Named, other: Phrase) -> Predicate:
    return differs_by(other, Predicate(of_number(amounts.bounded("≤", count), Setting.number)))


@rule
def exceeds_by(other: Phrase, by: Predicate) -> Predicate:
    def excess(setting: Setting, a: Thing, b: Thing) -> Condition:
        difference = apply("-", setting.number(a), setting.number(b))
        found = by(setting, Thing(number=difference))
        # "By at most 2" may or may not require that there is an excess. "By 2" does.
        is_clear = (
            isinstance(found, t.Compare)
            and found.left == difference
            and (found.relation in "=≥>" and isinstance(found.right, int) and found.right > 0)
        )
        if not is_clear and setting.context.perhaps():
            return t.all_of([t.Compare(difference, ">", 0), found])
        return found

    return Predicate(lambda s, a: over(s, other, Predicate(lambda inner, b: excess(inner, a, b))))


@rule
def congruent(phrase: Phrase, modulus: Named) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        a, m = whole(setting, thing), amounts.number_in(setting, modulus)
        return over(
            setting, phrase, Predicate(lambda s, b: s.context.congruent(a, "=", whole(s, b), m))
        )

    return Predicate(test)


@rule
def residue(counts: Listed[Named], modulus: Named) -> Unlikely | None:
    """“Is 1 mod 3” is a congruence, and not the number 1. So is “is 1 or 2 mod 3”."""
    if counts.joins and not (is_plain(counts, "or") and counts.joins[-1] != ","):
        return None
    phrase = Joined(Listed(counts.items, counts.joins)) if counts.joins else counts.items[0]
    return Unlikely(congruent(phrase, modulus), -len(counts.items))


@rule
def leaves_remainder(rest: Phrase, divisor: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        said = Predicate(
            lambda s, d: is_(s, Thing(number=apply("mod", whole(s, thing), whole(s, d))), rest)
        )
        return over(setting, divisor, said)

    return Predicate(test, form="mixed")
