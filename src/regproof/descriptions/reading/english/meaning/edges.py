"""What it means for a phrase to come right before or after a place, or at an end of a word."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Pieces
from regproof.descriptions.notions import Place
from regproof.descriptions.reading.english.meaning import kinds
from regproof.descriptions.reading.english.meaning.kinds import MEASURES
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.parts import instance
from regproof.descriptions.reading.english.meaning.quantifying import as_count, each
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Named,
    Noun,
    Phrase,
    Property,
    Quantified,
    Setting,
    Thing,
    items_of,
)
from regproof.syntax import tree


def beside(setting: Setting, place: Place, side: str, phrase: Phrase) -> Condition:
    """`side` is "before" or "after"."""
    if not getattr(place, side):
        raise setting.context.misfit(f"nothing comes {side} this")
    if isinstance(phrase, Joined) and not setting.denied and phrase.listed.joins[-1] != ",":
        items = items_of(phrase)
        present = [
            i for i in items if isinstance(i, Named) or getattr(i, "determiner", "no") != "no"
        ]
        if present[1:] and is_plain(phrase.listed, "and"):  # "ends in 00 and 11"
            raise setting.context.misfit("these cannot all stand at one place", "say “or”")
    return each(setting, phrase, lambda inner, one: _beside(inner, place, side, one))


def at_end(setting: Setting, thing: Thing, end: str, phrase: Phrase) -> Condition:
    """`end` is "start" or "end". It is an empty place, beside which the whole word lies."""
    if thing.fixed or thing.size == 1:
        raise setting.context.misfit("this is not said of a single symbol or a given word")
    word = setting.word(thing)
    place, side = (
        (Place((), (), word), "after") if end == "start" else (Place(word, (), ()), "before")
    )
    return beside(setting.inside(thing), place, side, phrase)


def _beside(setting: Setting, place: Place, side: str, phrase: Phrase) -> Condition:
    context = setting.context
    word, relation = (place.after, "prefix") if side == "after" else (place.before, "suffix")

    def at_edge(setting: Setting, part: Thing) -> Condition:
        if part.word in (word, setting.host.word):
            raise context.misfit("it is not clear what this stands for")
        return kinds.related(setting.word(part), relation, word)

    if isinstance(phrase, Named):
        return phrase.scope(setting, at_edge)
    if isinstance(phrase, Property) and phrase.again and place.word:  # "as many" as the run is long
        noun, compared = phrase.again
        phrase = Quantified(
            "count", noun, Amount(lambda s, n: compared(s, n, t.length(place.word)))
        )
    if isinstance(phrase, Property) and phrase.of_whole:
        edge = notions.variable("xyz", context.taken)
        shape = phrase.test(setting, Thing(edge))
        return t.exists(t.free(edge), t.Related(edge, relation, word), shape)
    if not isinstance(phrase, Quantified):
        raise context.misfit("this cannot stand at one place")
    return _parts_beside(setting, place, side, as_count(phrase))


def _parts_beside(setting: Setting, place: Place, side: str, phrase: Quantified) -> Condition:
    context, noun, amount = setting.context, phrase.noun, phrase.amount
    if (
        noun.kind in (*MEASURES, "variable")
        or noun.host
        or noun.rank
        or phrase.determiner == "every"
    ):
        raise context.misfit("this cannot stand at one place")
    if amount and noun.kind in ("run", "block"):
        raise context.misfit("speak of one run")
    if amount and amount.sign == "any":
        raise context.misfit("this holds of every word", "say “consists of”")
    if amount and amount.sign not in ("bare", "≥", ">"):
        return _whole_row(setting, getattr(place, side), side, noun, amount)
    if amount:
        noun = replace(noun, copies=amount.of_copies)
    if noun.kind in ("prefix", "suffix"):
        noun = replace(noun, kind="substring")
    names, scope, _ = instance(setting, noun, (place, side))
    return context.quantified("no" if phrase.determiner == "no" else "some", names, scope, t.TRUE)


def _whole_row(setting: Setting, word: Pieces, side: str, noun: Noun, amount: Amount) -> Condition:
    """“Exactly two 1s” or “an even number of 1s” counts all that come in a row there."""
    if noun.tests or any(len(one) != 1 for one in kinds.content_of(setting, noun)):
        raise setting.context.misfit("only single symbols can be counted in a row")
    row, rest = (notions.variable(wishes, setting.context.taken) for wishes in ("xyz", "vut"))
    unit = kinds.unit_of(setting, noun)
    goes_on = tree.concat([unit, tree.EVERYTHING] if side == "after" else [tree.EVERYTHING, unit])
    cut = t.Related(word, "=", row + rest if side == "after" else rest + row)
    longest = t.all_of([cut, t.Member(row, tree.Star(unit)), t.Not(t.Member(rest, goes_on))])
    return t.exists(t.free(row + rest), longest, amount.test(setting, t.length(row)))
