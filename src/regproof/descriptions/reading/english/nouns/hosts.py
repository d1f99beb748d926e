"""The rules for the word in which a part lies: "of w", "in every prefix"."""

from dataclasses import replace

from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    SYMBOLS,
)
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Host,
    Joined,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Test,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import consists
from regproof.descriptions.reading.english.nouns.modifiers import WHOLES, Modifier
from regproof.descriptions.reading.english.phrases.amounts import pronoun
from regproof.descriptions.reading.english.predicates import numerals


@rule
def host(phrase: Phrase) -> Host | None:
    if isinstance(phrase, Named):
        return None if phrase.noun else Host(phrase.scope)
    is_other = head_of(phrase).kind == "string" and head_of(phrase).tests
    if isinstance(phrase, Quantified) and is_other and phrase.determiner in ("a", "bare"):
        phrase = replace(phrase, determiner="some")  # "prefixes of strings in A"
    items = [item for item in items_of(phrase) if isinstance(item, Quantified)]
    if len(items) < len(items_of(phrase)) or not all(map(_can_hold_parts, items)):
        return None

    def scope(setting: Setting, test: Test) -> Condition:
        if isinstance(phrase, Joined):
            return over(setting, phrase, Predicate(test))
        return over(setting, phrase, Predicate(test, collective=True), "subject")

    roams = any(item.determiner != "the" for item in items)
    return Host(scope, roams, of_symbols=any(item.noun.kind in SYMBOLS for item in items))


def _can_hold_parts(phrase: Quantified) -> bool:
    noun = phrase.noun
    is_row = noun.kind in SYMBOLS and bool(noun.copies or noun.in_a_row)
    is_given = noun.content and noun.kind not in ("run", "block")
    return (noun.kind in WHOLES or is_row) and not is_given and phrase.determiner != "bare"


@rule
def host_unnamed() -> Host:
    """“Length of string”."""
    return Host(pronoun("word").scope)


@rule
def hosted_by(place: Host) -> Modifier:
    def of(noun: Noun) -> Noun | None:
        if (
            noun.host
            or (
                place.of_symbols and noun.kind in WHOLES and not noun.content
            )  # a block of 5 symbols
            or noun.kind in ("variable", "representation", *NUMBERS)
            or (noun.kind == "string" and not noun.content and not noun.tests)
        ):
            return None
        return replace(noun, host=place)

    return Modifier(of)


@rule
def of_parts(phrase: Phrase) -> Modifier:
    """“The lengths of x and y”, “the binary representation of a prime”."""

    def of(noun: Noun) -> Predicate | Noun | None:
        if noun.kind == "representation":
            return numerals.represents(phrase)
        if noun.kind in ("string", *STRETCHES) and isinstance(phrase, Property) and phrase.of_whole:
            return Predicate(phrase.test)
        items = items_of(phrase)
        counts = [
            i
            for i in items
            if isinstance(i, Quantified) and i.noun.kind == "count" and i.noun.tests
        ]
        if noun.kind == "string" and len(counts) == len(items):  # "of an even number of 0s"
            return Predicate(lambda s, x: consists(s, x, phrase))
        if (
            noun.kind not in MEASURES
            or noun.kind == "count"
            or noun.host
            or not isinstance(phrase, Joined)
        ):
            return None
        if not all(isinstance(item, Named | Quantified) for item in phrase.listed.items):
            return None
        return replace(
            noun, host=Host(lambda s, test: over(s, phrase, Predicate(test, collective=True)))
        )

    return Modifier(of)
