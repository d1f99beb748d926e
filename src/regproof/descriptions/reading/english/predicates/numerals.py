"""The rules for a word that is read as a number."""

from collections.abc import Callable
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, parts
from regproof.descriptions.reading.english.meaning.kinds import digits_of
from regproof.descriptions.reading.english.meaning.quantifying import each
from regproof.descriptions.reading.english.meaning.things import (
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Test,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates.joining import one_predicate

View = Callable[[Setting, Thing], Thing]


@rule
def sums_to(value: Predicate) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.word is None:
            numbers = [setting.number(member) for member in thing.members or (Thing(),)]
            return value(setting, Thing(number=notions.total(numbers)))
        return value(setting, parts.measured(setting, Noun("digit_sum"), thing))

    return Predicate(test, collective=True, of_all=True)


@rule
def represents(phrase: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        def one(inner: Setting, phrase: Phrase) -> Condition:
            if (
                isinstance(phrase, Quantified)
                and phrase.noun.kind in kinds.NUMBERS
                and phrase.noun.base
            ):
                return is_(inner, thing, phrase)
            number = (
                thing.number
                if thing.number is not None
                else kinds.numeral(inner, thing, None).number
            )
            return is_(inner, Thing(number=number), phrase)

        return each(setting, phrase, one)

    return Predicate(test)


@rule
def viewed_as(back: Entry | None, noun: Noun, back_too: Entry | None) -> View | None:
    """“Read in reverse as a binary number”."""
    if noun.kind not in (*kinds.NUMBERS, "value", "representation") or noun.names or noun.host:
        return None
    if any(test is not ADJECTIVES["natural"] for test in noun.tests):
        return None
    backwards = noun.backwards or "backwards" in [word.meaning for word in (back, back_too) if word]
    return lambda setting, thing: kinds.numeral(setting, thing, noun.base, backwards)


@rule
def numeral_in(base: int) -> Noun:
    return Noun("number", base=base)


def seen(setting: Setting, view: View, thing: Thing, test: Test) -> Condition:
    """A numeral has only the digits of its base."""
    numeral, known = view(setting, thing), setting.context.scope.alphabet or ()
    word, base, said = setting.word(thing), numeral.base, test(setting, numeral)
    # What is said of the symbols alone, as in "ends in 0", holds of the word as it is written.
    as_written = base and known == digits_of(base) and numeral.number == t.Value(base, word)
    if not as_written and numeral.number not in t.walk(said):
        raise setting.context.misfit("nothing is said of this number's value")
    if not base or (known and set(known) <= set(t.DIGITS[:base])):
        return said
    return t.all_of([notions.is_numeral(word, base), said])


@rule
def viewed_before(view: View, predicate: Predicate) -> Predicate:
    return replace(predicate, test=lambda setting, thing: seen(setting, view, thing, predicate))


@rule
def viewed_after(listed: Listed[Predicate], view: View) -> Predicate | None:
    found = one_predicate(listed)
    return viewed_before(view, found) if isinstance(found, Predicate) else None


@rule
def viewed_phrase(phrase: Phrase, view: View) -> Named | None:
    if not isinstance(phrase, Named):
        return None
    return Named(lambda setting, said: phrase.scope(setting, lambda s, x: seen(s, view, x, said)))


@rule
def number_represented(noun: Noun, phrase: Phrase, view: View | None) -> Named | None:
    """“The number represented by w in binary”."""
    own = viewed_as(None, noun, None)
    if not own or not isinstance(phrase, Named) or (view and noun.base):
        return None

    def scope(setting: Setting, said: Test) -> Condition:
        def of_number(inner: Setting, thing: Thing) -> Condition:
            return said(inner, Thing(number=thing.number))

        return phrase.scope(setting, lambda s, x: seen(s, view or own, x, of_number))

    return Named(scope)
