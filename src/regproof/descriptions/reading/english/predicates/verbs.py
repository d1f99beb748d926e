"""The rules for what a word has, starts with, ends with and consists of."""

from dataclasses import replace
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS, is_bare
from regproof.descriptions.reading.english.meaning.lists import connected, more
from regproof.descriptions.reading.english.meaning.quantifying import each, over
from regproof.descriptions.reading.english.meaning.things import (
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    items_of,
    noun_in,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases.amounts import number_in
from regproof.descriptions.reading.english.predicates.joining import (
    conjugated,
    denied,
    is_collective,
    one_predicate,
)

Edges = tuple[list[str], str, str]  # the ends, what joins them, and the verb's form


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


def has_as(what: Phrase, where: Phrase) -> Predicate | None:
    """“Has 01 as a suffix”, “has a 1 in every odd position”."""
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
                return edge_is(setting, holder, "start" if kind == "prefix" else "end", part)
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


def edge_is(setting: Setting, thing: Thing, end: str, phrase: Phrase) -> Condition:
    if thing.fixed or thing.size == 1:
        raise setting.context.misfit("this is not said of a single symbol or a given word")
    place = words.whole_word(setting.word(thing), end)
    return words.beside(
        setting.inside(thing), place, "after" if end == "start" else "before", phrase
    )


@rule
def one_edge(verb: Entry) -> Edges:
    return [verb.meaning], "and", verb.form


@rule
def two_edges(
    opener: Entry | None, a: Entry, join: Entry, b: Entry, exclusion: Entry | None
) -> Edges | None:
    word = exclusion.meaning if exclusion and join.meaning == "or" else join.meaning
    fits = word in ("and", "or", "xor") or (word == "nor" and opener)
    return (
        ([a.meaning, b.meaning], "nor" if opener and opener.meaning == "neither" else word, a.form)
        if fits
        else None
    )


@rule
def at_edges(edges: Edges, phrase: Phrase) -> Predicate:
    ends, join, form = edges

    def test(setting: Setting, thing: Thing) -> Condition:
        def both(setting: Setting, phrase: Phrase) -> Condition:
            found = [edge_is(setting, thing, end, phrase) for end in ends]
            if join == "xor":
                return connected(found[0], join, found[1])
            if join == "and":
                return t.all_of(found)
            return t.any_of(found) if join == "or" else t.negated(t.any_of(found))

        if join == "and" and ends[1:] and isinstance(phrase, Joined) and setting.context.perhaps():
            return each(setting, phrase, both)  # the same one at both ends
        if join == "and" and ends[1:] and setting.denied and setting.context.perhaps():
            return t.any_of(edge_is(setting, thing, end, phrase) for end in ends)
        return both(setting, phrase)

    return Predicate(test, form=form, of_words=True)


@rule
def at_edges_again(edges: Edges, first: Phrase, second: Phrase) -> Predicate | None:
    """“Starts with 00 or with 11”. The second “with” is not “having”."""
    noun = noun_in(second)
    if not (noun and noun.content) or getattr(second, "amount", None):
        return None
    return at_edges(edges, Joined(Listed((first, second), ("or",))))


@rule
def edges_alike(edges: Edges, same: Entry, count: Named | None, noun: Noun) -> Predicate | None:
    """“Starts and ends with the same symbol”, or with the same two symbols."""
    if count and not (same.meaning == "same" and noun.plural):
        return None
    if (
        edges[:2] not in ((["start", "end"], "and"), (["end", "start"], "and"))
        or noun.kind not in SYMBOLS
        or not is_bare(replace(noun, in_a_row=False) if count else noun)
        or noun.content
    ):
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        setting.context.conventions.add("ends")
        word, found = setting.word(thing), list[Condition]()
        x, y = (notions.variable("xyz", setting.context.taken) for _ in range(2))
        size = number_in(setting, count) if count else 1
        for part, relation in (x, "prefix"), (y, "suffix"):
            found += [t.Related(part, relation, word), notions.sized(part, size)]
        alike = t.Related(x, "=", y)
        return t.exists(
            t.free(x + y), t.all_of(found), alike if same.meaning == "same" else t.Not(alike)
        )

    return Predicate(test, form=edges[2], of_words=True)


@rule
def consists(phrase: Phrase) -> Predicate:
    return Predicate(lambda s, x: words.consists(s, x, phrase))


@rule
def edges_respectively(edges: Edges, phrase: Phrase) -> Predicate | None:
    ends, join, form = edges
    if (
        not isinstance(phrase, Joined)
        or (join, *phrase.listed.joins) != ("and", "and")
        or not ends[1:]
    ):
        return None
    parts = list(zip(ends, phrase.listed.items, strict=True))
    return Predicate(lambda s, x: t.all_of(edge_is(s, x, *part) for part in parts), form=form)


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


@rule
def at_either_edge(edges: Edges, phrase: Phrase, exclusion: Entry) -> Predicate | None:
    """“Starts or ends with 01, but not both”."""
    ends, join, form = edges
    fits = ends[1:] and join == "or" and not isinstance(phrase, Joined)
    return at_edges((ends, exclusion.meaning, form), phrase) if fits else None
