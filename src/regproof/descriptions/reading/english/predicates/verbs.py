"""The rules for what a word has, lacks and consists of."""

from dataclasses import replace
from typing import NamedTuple

from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.edges import at_end
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import more
from regproof.descriptions.reading.english.meaning.quantifying import each, over
from regproof.descriptions.reading.english.meaning.things import (
    Denied,
    Joined,
    Listed,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates.joining import (
    conjugated,
    denied,
    is_collective,
    one_predicate,
)


class Placement(NamedTuple):
    what: Phrase
    where: Phrase
    is_denied: bool = False


def _is_counted(phrase: Phrase) -> bool:
    if isinstance(phrase, Quantified):
        return phrase.noun.kind != "string" and bool(
            phrase.amount or phrase.noun.kind in (*kinds.MEASURES, *kinds.STRETCHES)
        )
    return isinstance(phrase, Property)


@rule
def has(verb: Entry, phrase: Phrase) -> Predicate | None:
    items = items_of(phrase)
    counted = [item.noun for item in items if isinstance(item, Quantified) and item.amount]
    if verb.meaning == "uses" and not all(noun.content for noun in counted):
        return None  # "uses two letters" counts the different ones
    return conjugated(verb, having_phrase(phrase, any(map(_is_counted, items))))


def having_phrase(phrase: Phrase, of_words: bool = False) -> Predicate:
    shared = is_collective(phrase)
    return Predicate(
        lambda s, x: words.has(s, x, phrase), collective=shared, mutual=shared, of_words=of_words
    )


@rule
def lacks(phrase: Phrase) -> Predicate:
    return denied(Predicate(lambda s, x: words.has(s, x, phrase)))


@rule
def placement(what: Phrase, where: Phrase) -> Listed[Placement]:
    return Listed((Placement(what, where),))


@rule
def more_placements(
    listed: Listed[Placement], join: str, negation: bool | None, what: Phrase | None, where: Phrase
) -> Listed[Placement] | None:
    """“0 as its first symbol and 1 as its last”, “01 as a subsequence but not as a substring”."""
    if negation and what:
        return None  # that "not" belongs to the phrase
    if not what and _is_negative(listed.items[-1].what):
        return None
    return more(listed, join, Placement(what or listed.items[-1].what, where, bool(negation)))


@rule
def has_placed(listed: Listed[Placement]) -> Predicate | Unlikely | None:
    found = []
    for what, where, is_denied in listed.items:
        if (said := has_as(what, where)) is None:
            return None
        found.append(denied(said) if is_denied else said)
    joins = tuple("and" for _ in listed.joins) if set(listed.joins) == {","} else listed.joins
    return one_predicate(Listed(tuple(found), joins))


def _is_negative(phrase: Phrase) -> bool:
    """“No 0 as a prefix or a suffix” may deny each, or the two together."""
    is_neither = isinstance(phrase, Joined) and phrase.listed.opener == "neither"
    return is_neither or isinstance(phrase, Denied) or getattr(phrase, "determiner", "") == "no"


def has_as(what: Phrase, where: Phrase) -> Predicate | None:
    """“Has 01 as a suffix”, “has a 1 in every odd position”."""
    if isinstance(where, Joined) and _is_negative(what):
        return None
    for item in items_of(where):
        if not isinstance(item, Quantified) or item.noun.kind not in (*kinds.STRETCHES, *SYMBOLS):
            return None
        if (
            item.noun.rank
            and item.noun.rank.many
            and item.determiner == "the"
            and item.noun.kind == "position"
        ):
            return None
        if (
            item.noun.kind in SYMBOLS
            and item.determiner in ("bare", "the")
            and item.noun.plural
            and not item.noun.rank
        ):
            return None  # "0s in even positions" does not say in all of them
        if item.noun.kind in kinds.STRETCHES and (
            item.determiner not in ("a", "bare", "the") or item.noun.tests or item.noun.names
        ):
            return None

    def test(setting: Setting, holder: Thing) -> Condition:
        def one(setting: Setting, part: Phrase, place: Phrase) -> Condition:
            assert isinstance(place, Quantified)
            kind, word = place.noun.kind, setting.word(holder)
            if kind == "substring":
                return words.has(setting, holder, part)
            if kind in ("prefix", "suffix"):
                return at_end(setting, holder, "start" if kind == "prefix" else "end", part)
            if kind == "subsequence":
                if isinstance(part, Quantified):
                    return words.has(
                        setting, holder, replace(part, noun=replace(part.noun, kind=kind))
                    )
                return over(
                    setting, part, Predicate(lambda s, x: kinds.related(s.word(x), kind, word))
                )
            if isinstance(part, Quantified) and (part.amount or part.determiner == "no"):
                raise setting.context.misfit("one position has one symbol")
            return over(
                setting._replace(host=holder), place, Predicate(lambda s, x: is_(s, x, part))
            )

        return each(
            setting, where, lambda s, place: each(s, what, lambda s, part: one(s, part, place))
        )

    return Predicate(test)


@rule
def consists(phrase: Phrase) -> Predicate:
    return Predicate(lambda s, x: words.consists(s, x, phrase))


@rule
def consists_only(phrase: Phrase) -> Predicate:
    return Predicate(lambda s, x: words.consists(s, x, phrase, only=True))


@rule
def has_only(phrase: Phrase) -> Predicate | None:
    fits = all(words.made_of(item, singly=True) for item in items_of(phrase))
    return consists_only(phrase) if fits else None


@rule
def only_item(phrase: Phrase) -> Property | None:
    """One of "only 0s or only 1s"."""
    return Property(consists_only(phrase).test) if words.made_of(phrase) else None
