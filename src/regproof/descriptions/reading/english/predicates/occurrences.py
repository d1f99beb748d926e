"""The rules for "appears", and how often."""

from collections.abc import Callable

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, parts, words
from regproof.descriptions.reading.english.meaning.quantifying import as_meant, each, over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Denied,
    Host,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
    head_of,
    items_of,
    noun_in,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates.joining import conjugated, denied
from regproof.descriptions.reading.english.predicates.places import is_every


@rule
def occurs(verb: Entry, times: Amount | None, host: Host | None, side: Entry | None) -> Predicate:
    return conjugated(verb, _occurring(times, host, side.meaning if side else ""))


def _occurring(times: Amount | None, host: Host | None = None, side: str = "") -> Predicate:
    """With a side, the other occurrences of a part are meant: before, after or else."""

    def test(setting: Setting, thing: Thing) -> Condition:
        if side == "else":
            if times:
                raise setting.context.misfit("say how often it occurs in all")
            sides = (_occurring(None, host, one) for one in ("before", "after"))
            return t.any_of(one(setting, thing) for one in sides)
        if side:
            place = setting.place(thing)
            setting = setting._replace(
                host=Thing(place.before if side == "before" else place.after)
            )
        return kinds.hosted(setting, host, lambda inner: within(inner, thing))

    def within(setting: Setting, thing: Thing) -> Condition:
        if times is None and thing.kind is not None:
            return words.has(setting, setting.host, thing.kind)
        if times is None:
            return kinds.related(setting.word(thing), "substring", setting.word(setting.host))
        count = _times_of(setting, thing)
        return as_meant(setting, times).test(setting, count)

    return Predicate(test, of_kind=not side)


def _occurrences(setting: Setting, phrase: Phrase) -> t.Term:
    noun = noun_in(phrase)
    if not (noun and noun.content) or getattr(phrase, "amount", None):
        raise setting.context.misfit("symbols must stand here")
    return parts.tally(setting, noun)


def _times_of(setting: Setting, thing: Thing) -> t.Term:
    """How often it occurs in the host."""
    context, whole = setting.context, setting.word(setting.host)
    if thing.kind is not None:
        if thing.kind.amount:
            raise context.misfit("say how many there are once only")
        return parts.tally(setting, thing.kind.noun)
    if word := t.constant(setting.word(thing)):
        context.conventions.update(["overlap"] * kinds.overlaps(word))
        return t.Count(word, whole)
    place = notions.new_place(context.taken)
    same = [notions.sized(place.word, 1)] * (thing.size == 1)
    same.append(t.Related(place.word, "=", setting.word(thing)))
    return t.binder(t.Tally, place.names, place.within(whole), t.all_of(same))


@rule
def so_often(times: Amount) -> Predicate:
    return _occurring(times)


@rule
def has_so_often(phrase: Phrase, frequency: Predicate) -> Predicate:
    """“Contains 01 twice” says that 01 occurs twice."""
    return Predicate(lambda s, x: over(s._replace(host=x), phrase, frequency, "subject"))


@rule
def occurs_equally(how: Entry, host: Host | None) -> Predicate:
    """“01 and 10 occur equally often”."""

    def within(setting: Setting, thing: Thing) -> Condition:
        counts = tuple(Thing(number=_times_of(setting, member)) for member in thing.members)
        return ADJECTIVES[how.meaning](setting, Thing(members=counts))

    def test(setting: Setting, thing: Thing) -> Condition:
        return kinds.hosted(setting, host, lambda inner: within(inner, thing))

    return Predicate(test, collective=True)


@rule
def occurs_more(how: Entry, phrase: Phrase) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        own = _times_of(setting, thing)
        return each(
            setting, phrase, lambda s, one: t.Compare(own, how.meaning, _occurrences(s, one))
        )

    return Predicate(test, of_kind=True)


@rule
def is_missing() -> Predicate:
    return denied(_occurring(None))


@rule
def outnumbers(verb: Entry, phrase: Phrase) -> Predicate:
    return conjugated(verb, occurs_more(verb, phrase))


def _spelled(setting: Setting, thing: Thing) -> Thing:
    """“The letter b” as the word b."""
    if thing.kind and not thing.kind.amount and len(thing.kind.noun.content) == 1:
        return Thing((t.Letters(kinds.content_of(setting, thing.kind.noun)[0]),))
    return thing


def _in_a_row(copies: Callable[[Setting], t.Term]) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        thing = _spelled(setting, thing)
        word, n = t.constant(setting.word(thing)), copies(setting)
        if not word or not isinstance(n, int) or n > 100:
            raise setting.context.misfit("say “consecutive”")
        return t.has_part(setting.word(setting.host), "substring", word * n)

    return Predicate(test, of_kind=True)


@rule
def occurs_in_a_row(times: Amount) -> Predicate | None:
    return _in_a_row(times.value) if times.sign in ("bare", "≥") and times.value else None


@rule
def never_doubled(word: Entry) -> Predicate:
    return denied(_in_a_row(lambda _: int(word.meaning)))


@rule
def occurs_together() -> Predicate:
    return ADJECTIVES["adjacent"]


@rule
def occurs_as(phrase: Phrase) -> Predicate | None:
    """“01 appears as a subsequence”."""
    items = items_of(phrase)
    nouns = [i.phrase if isinstance(i, Denied) else i for i in items]
    if not all(isinstance(i, Quantified) and i.noun.kind in kinds.STRETCHES for i in nouns):
        return None
    return Predicate(lambda s, x: words.is_(s, x, phrase))


@rule
def occurs_at_every(phrase: Phrase) -> Predicate | None:
    """“1 appears in every even position”."""

    def test(setting: Setting, thing: Thing) -> Condition:
        thing = _spelled(setting, thing)
        if thing.word is None or setting.denied:
            raise setting.context.misfit("say which symbol stands there")
        return over(setting, phrase, Predicate(lambda s, x: words.equal(s, x, thing)))

    fits = is_every(phrase) and head_of(phrase).kind == "position"
    return Predicate(test, of_kind=True) if fits else None
