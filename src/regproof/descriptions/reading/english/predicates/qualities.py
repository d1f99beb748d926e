"""The rules for what follows "is": nouns, adjectives and comparisons."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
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
from regproof.descriptions.reading.english.predicates.joining import denied
from regproof.descriptions.reading.english.predicates.sizes import congruent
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
