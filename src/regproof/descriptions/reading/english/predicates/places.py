"""The rules for where a part stands: "followed by", "before", "at the end", "separated by"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, apply
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.being import is_a
from regproof.descriptions.reading.english.meaning.edges import beside
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import as_count, each, over
from regproof.descriptions.reading.english.meaning.ranking import among
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Host,
    Joined,
    Listed,
    Named,
    Phrase,
    Predicate,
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
from regproof.descriptions.reading.english.predicates.joining import one_predicate, with_adverb
from regproof.syntax import tree


@rule
def has_beside(phrase: Phrase, where: Entry) -> Predicate:
    near, side = where.meaning.split()

    def test(setting: Setting, thing: Thing) -> Condition:
        sides = ("before", "after") if side in ("both", "either") else (side,)
        found = [neighbour(setting, thing, one, near, phrase, True) for one in sides]
        return t.any_of(found) if side == "either" else t.all_of(found)

    return Predicate(test, placed=True)


def neighbour(
    setting: Setting, thing: Thing, side: str, near: str, phrase: Phrase, one_will_do: bool = False
) -> Condition:
    """That the phrase comes on that side of the thing: next to it, or anywhere."""
    place = setting.place(thing)
    if near == "next":
        return beside(setting, place, side, phrase)

    def ordered(inner: Setting, other: Thing) -> Condition:
        a, b = (place, inner.place(other)) if side == "after" else (inner.place(other), place)
        return t.Compare(t.length(a.before + a.word), "≤", t.length(b.before))

    def one(setting: Setting, phrase: Phrase) -> Condition:
        noun = noun_in(phrase)
        determiner = phrase.determiner if isinstance(phrase, Quantified) else "bare"
        some = determiner in ("a", "some", "count", "no") or (
            (setting.denied or one_will_do) and determiner in ("any", "bare", "the")
        )
        if (
            noun is None
            or noun.kind == "count"
            or (
                some
                and noun.content
                and not (noun.tests or noun.rank)
                and noun.kind not in ("run", "block")
            )
        ):
            return words.has(
                setting, Thing(place.after if side == "after" else place.before), phrase
            )
        return over(setting, phrase, Predicate(ordered, placed=True), "rival")

    return each(setting, phrase, one)


@rule
def occurs_located(adverb: Entry | None, located: Predicate) -> Predicate | None:
    return with_adverb(adverb, located) if adverb else located


@rule
def follows(near: Entry | None, verb: Entry, phrase: Phrase) -> Predicate | None:
    """“1 follows 0” says that the 0 comes before."""
    if verb.form == "past":
        return None
    side = "before" if verb.meaning == "after" else "after"

    def test(setting: Setting, thing: Thing) -> Condition:
        how = near.meaning if near else setting.context.either("next", "far")
        return neighbour(setting, thing, side, how, phrase)

    return Predicate(test, placed=True, form=verb.form)


@rule
def followed_by(
    near: Entry | None, word: Entry, near_too: Entry | None, phrase: Phrase
) -> Predicate:
    given = near or near_too

    def test(setting: Setting, thing: Thing) -> Condition:
        setting.context.conventions.update(["next"] * (given is None))
        return neighbour(
            setting, thing, word.meaning, given.meaning if given else "next", phrase, True
        )

    return Predicate(test, placed=True)


@rule
def followed_by_both(
    near: Entry | None, a: Entry, join: Entry, near_too: Entry | None, b: Entry, phrase: Phrase
) -> Predicate | Unlikely | None:
    both = followed_by(near, a, None, phrase), followed_by(near_too or near, b, None, phrase)
    return one_predicate(Listed(both, (join.meaning,), "both" * (join.meaning == "and")))


@rule
def at_side(near: Entry | None, side: Entry, phrase: Phrase) -> Predicate | None:
    """“Before a 1” says that the 1 comes after."""
    if isinstance(phrase, Named) and phrase.is_it:
        return None
    sides = {"before": ["after"], "after": ["before"], "next": ["before", "after"]}[side.meaning]
    how = "next" if side.meaning == "next" else near.meaning if near else "far"

    def test(setting: Setting, thing: Thing) -> Condition:
        setting.context.conventions.update(["anywhere"] * (how == "far" and not near))
        return each(
            setting,
            phrase,
            lambda s, one: t.any_of(neighbour(s, thing, x, how, one) for x in sides),
        )

    return Predicate(test, placed=True, universal=is_every(phrase))


def is_every(phrase: Phrase) -> bool:
    return isinstance(phrase, Quantified) and phrase.determiner == "every"


@rule
def at_position(phrase: Phrase) -> Predicate | None:
    items = items_of(phrase)
    for item in items:
        if (
            not isinstance(item, Quantified)
            or item.noun.kind not in SYMBOLS
            or item.amount
            or item.noun.content
        ):
            return None
        if (
            item.determiner in ("every", "no")
            or item.noun.others
            or item.noun.copies
            or item.noun.in_a_row
        ):
            return None

    def test(setting: Setting, thing: Thing) -> Condition:
        def one(inner: Setting, phrase: Phrase) -> Condition:
            assert isinstance(phrase, Quantified)
            noun = replace(phrase.noun, host=None)
            if thing.size != 1:
                raise inner.context.misfit("only one symbol stands at a position")
            return is_a(inner, thing, among(noun) if noun.rank and noun.rank.many else noun)

        if isinstance(phrase, Joined) and not is_plain(phrase.listed, "or"):
            raise setting.context.misfit("a symbol stands at one position")
        return each(setting, phrase, one)

    ranked = all(isinstance(item, Quantified) and item.noun.rank for item in items)
    return Predicate(test, placed=True, force="some" * ranked)


@rule
def at_edge(word: Entry, host: Host | None) -> Predicate | None:
    def test(setting: Setting, thing: Thing) -> Condition:
        before, _, after = setting.place(thing)
        if word.meaning == "middle":
            if thing.like:
                raise setting.context.misfit("spell out what stands in the middle")
            return t.Compare(t.length(before), "=", t.length(after))
        side = before if word.meaning == "start" else after
        if thing.like:  # "three 0s at the end" stand there in a row
            return t.Member(side, tree.Star(thing.like))
        return t.Compare(t.length(side), "=", 0)

    return None if host and host.roams else Predicate(test, placed=True, force="some")


@rule
def between_parts(left: Phrase, right: Phrase) -> Predicate | None:
    def test(setting: Setting, thing: Thing) -> Condition:
        how = setting.context.either("next", "far")
        return t.all_of(
            [
                neighbour(setting, thing, "before", how, left),
                neighbour(setting, thing, "after", how, right),
            ]
        )

    fits = all(
        isinstance(p, Named | Quantified) and p.noun and p.noun.content for p in (left, right)
    )
    return Predicate(test, placed=True) if fits else None


@rule
def separated(phrase: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.gap is None:
            raise setting.context.misfit("only two parts are separated", "say “no two 0s are …”")
        return each(setting, phrase, lambda inner, one: by(inner, Thing(thing.gap), one))

    def by(setting: Setting, gap: Thing, phrase: Phrase) -> Condition:
        if not isinstance(phrase, Quantified):
            return setting.context.either(is_, words.has)(setting, gap, phrase)
        counted = as_count(phrase)
        if counted.amount and counted.noun.kind in SYMBOLS and not counted.noun.content:
            return counted.amount.test(setting, t.length(setting.word(gap)))
        if phrase.noun.kind in ("string", "substring") and not phrase.noun.content:
            return is_a(setting, gap, replace(phrase.noun, kind="string"))
        at_least = counted.amount and counted.amount.sign in ("≥", ">")
        if not at_least and setting.context.perhaps():
            return words.consists(setting, gap, phrase)
        return words.has(setting, gap, phrase)

    return Predicate(
        test, collective=True, mutual=isinstance(phrase, Quantified) and _is_lower_bound(phrase)
    )


def _is_lower_bound(phrase: Quantified) -> bool:
    """Then it is all the same whether any two are meant, or only neighbours."""
    return phrase.amount is not None and phrase.amount.sign in ("≥", ">")


@rule
def apart(amount: Amount) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.gap is None:
            raise setting.context.misfit("only two parts are apart")
        return amount.test(setting, apply("+", t.length(thing.gap), setting.context.either(1, 0)))

    return Predicate(test, collective=True)


@rule
def surrounded(phrase: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        return t.all_of(
            neighbour(setting, thing, side, "next", phrase) for side in ("before", "after")
        )

    return Predicate(test, placed=True)
