"""The rules for what follows "is": nouns, adjectives and comparisons."""

from collections.abc import Callable
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, apply
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Test,
    Thing,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES, RELATIONS, whole
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.phrases.arithmetic import Scale, distance, number
from regproof.descriptions.reading.english.predicates.joining import denied
from regproof.descriptions.reading.english.predicates.verbs import having_phrase


@rule
def being(phrase: Phrase) -> Unlikely:
    """In "is a string of 0s and 1s", it is not said to be 1s."""
    return Unlikely(is_phrase(phrase), bool(words.made_of(phrase)))


def is_phrase(phrase: Phrase) -> Predicate | None:
    if isinstance(phrase, Quantified) and phrase.noun.kind not in kinds.MEASURES:
        collective = any(test.collective for test in phrase.noun.tests)
        if collective and phrase.noun.plural and not phrase.noun.names:
            # "x and y are strings of the same length"
            noun = phrase.noun
            alone = replace(
                phrase, noun=replace(noun, tests=tuple(p for p in noun.tests if not p.collective))
            )
            single = Predicate(lambda s, x: is_(s, x, alone))
            tests = [single, *(p for p in noun.tests if p.collective)]
            return Predicate(lambda s, x: t.all_of(p(s, x) for p in tests), collective=True)
    return Predicate(
        lambda s, thing: is_(s, thing, phrase),
        is_name=isinstance(phrase, Named),
        is_measure=isinstance(phrase, Quantified) and phrase.noun.kind in kinds.MEASURES,
    )


@rule
def adjective(word: Entry) -> Predicate | None:
    return ADJECTIVES.get(word.meaning)


@rule
def related(word: Entry, phrase: Phrase) -> Predicate | None:
    relation = RELATIONS[word.meaning]
    if (
        isinstance(phrase, Quantified)
        and phrase.noun.kind in SYMBOLS
        and phrase.amount
        and phrase.amount.sign == "bare"
    ):
        size = phrase.amount.value  # "longer than 4 symbols"
        if size and word.meaning.endswith(("longer", "shorter", "long")):
            phrase = amounts.one(lambda setting: Thing(number=size(setting)))
    for item in items_of(phrase):
        if isinstance(item, Quantified) and (item.amount or words.made_of(item)):
            return None

    def test(setting: Setting, thing: Thing) -> Condition:
        said = Predicate(lambda inner, other: relation(inner, thing, other))
        if word.meaning == "≠":  # "different from 0 and 1" is neither
            return t.negated(
                over(
                    setting.denying,
                    phrase,
                    Predicate(lambda s, other: words.equal(s, thing, other)),
                )
            )
        return over(
            setting,
            phrase,
            said,
            "rival" if isinstance(phrase, Quantified) and phrase.noun.plural else "object",
        )

    return Predicate(test, orders=word.meaning in "<≤>≥")


@rule
def verb(word: Entry, phrase: Phrase) -> Predicate | None:
    found = related(word, phrase)
    return found and replace(found, form=word.form)


@rule
def group_verb(word: Entry) -> Predicate:
    return replace(ADJECTIVES[word.meaning], form=word.form)


@rule
def related_by_sign(sign: Entry, phrase: Phrase, modulus: Named | None) -> Predicate | None:
    if modulus is None:
        compared = None if sign.meaning in "≡≢" else related(sign, phrase)
        return compared and replace(compared, by_sign=True)
    found = congruent(phrase, modulus)
    return found if sign.meaning in "=≡" else denied(found) if sign.meaning in "≠≢" else None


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
def exceeds_by(other: Phrase, by: Predicate) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        def gap(inner: Setting, b: Thing) -> Condition:
            difference = apply("-", inner.number(thing), inner.number(b))
            found = by(inner, Thing(number=difference))
            if inner.context.perhaps():  # "by at most 2" may or may not require an excess
                return t.all_of([t.Compare(difference, ">", 0), found])
            return found

        return over(setting, other, Predicate(gap))

    return Predicate(test)


@rule
def of_measure(phrase: Phrase) -> Predicate | None:
    """“Of even length”."""

    def is_measure(noun: Noun) -> bool:
        return noun.kind in kinds.MEASURES and noun.kind != "count" and bool(noun.tests)

    fits = all(isinstance(item, Property) or is_measure(head_of(item)) for item in items_of(phrase))
    return having_phrase(phrase, of_words=True) if fits else None


@rule
def is_of_length(adjective: Predicate) -> Predicate | None:
    """“Is odd length”."""
    return of_measure(Quantified("bare", Noun("length", tests=(adjective,))))


@rule
def bound_before_length(bound: Entry, count: Named) -> Predicate:
    """“At least of length 4”."""
    return so_long(amounts.bounded(bound.meaning, count))


@rule
def in_set(island: Island) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        context = setting.context
        if thing.word is None:
            match thing.number:
                case t.Var(name) if island.text.strip() in ("ℤ", "Z"):
                    context.declare(name, "integer")
            return context.among(whole(setting, thing), island.text, island.start)
        return t.Member(thing.word, context.language(island.text, island.start))

    return Predicate(test)


@rule
def is_number(noun: Noun) -> Predicate | None:
    """The end of "n a perfect square"."""
    return is_phrase(Quantified("a", noun)) if noun.kind in kinds.NUMBERS else None


@rule
def within(count: Named, other: Phrase) -> Predicate:
    return differs_by(other, Predicate(of_number(amounts.bounded("≤", count), Setting.number)))
