"""The rules for what a word starts with and ends with."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.edges import at_end
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS, is_bare
from regproof.descriptions.reading.english.meaning.lists import connected
from regproof.descriptions.reading.english.meaning.quantifying import each
from regproof.descriptions.reading.english.meaning.things import (
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Setting,
    Thing,
    noun_in,
    rule,
)
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases.amounts import number_in

Edges = tuple[list[str], str, str]  # the ends, what joins them, and the verb's form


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
            found = [at_end(setting, thing, end, phrase) for end in ends]
            if join == "xor":
                return connected(found[0], join, found[1])
            if join == "and":
                return t.all_of(found)
            return t.any_of(found) if join == "or" else t.negated(t.any_of(found))

        if join == "and" and ends[1:] and isinstance(phrase, Joined) and setting.context.perhaps():
            return each(setting, phrase, both)  # the same one at both ends
        if join == "and" and ends[1:] and setting.denied and setting.context.perhaps():
            return t.any_of(at_end(setting, thing, end, phrase) for end in ends)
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
def at_either_edge(edges: Edges, phrase: Phrase, exclusion: Entry) -> Predicate | None:
    """“Starts or ends with 01, but not both”."""
    ends, join, form = edges
    fits = ends[1:] and join == "or" and not isinstance(phrase, Joined)
    return at_edges((ends, exclusion.meaning, form), phrase) if fits else None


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
    return Predicate(lambda s, x: t.all_of(at_end(s, x, *part) for part in parts), form=form)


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
def sequence_at_edges(edges: Edges, pattern: Property) -> Predicate | None:
    """“Ends in a 1 followed by a 0”."""
    return None if pattern.counts else at_edges(edges, pattern)
