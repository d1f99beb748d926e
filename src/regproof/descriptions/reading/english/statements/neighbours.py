"""The rules for what stands between or beside every part: "a 1 after every 0"."""

from dataclasses import replace
from functools import partial

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Named,
    Pair,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates import places
from regproof.descriptions.reading.english.statements.clauses import Said
from regproof.syntax import tree


def _is_two(amount: Amount, setting: Setting, _: Thing) -> Condition:
    setting.context.use(amount.test)
    if not amount.value or amount.value(setting) != 2:
        raise setting.context.misfit("say “between any two …”")
    return t.TRUE


@rule
def between_there_is(pair: Phrase, phrase: Phrase) -> Said | None:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.gap is None:
            raise setting.context.misfit("say “between any two …”")
        found = words.has(setting, Thing(thing.gap), phrase)
        like = thing.members[0].like
        # With a third between them, they may not be meant.
        if like and (successive or setting.context.perhaps()):
            return t.any_of(
                [t.Member(thing.gap, tree.concat([tree.EVERYTHING, like, tree.EVERYTHING])), found]
            )
        return found

    successive = False
    if (
        isinstance(pair, Quantified)
        and pair.noun.in_a_row
        and pair.noun.content
        and pair.noun.copies
    ):
        successive, two = True, pair.noun.copies
        in_two = Predicate(partial(_is_two, two), collective=True)
        noun = replace(pair.noun, in_a_row=False, copies=None, pair=Pair(), plural=True)
        pair = replace(pair, noun=replace(noun, tests=(*noun.tests, in_two)))
    said = Predicate(test, collective=True, force="every")
    return Said(lambda setting: over(setting, pair, said, "subject"))


@rule
def there_is_between(phrase: Phrase, pair: Phrase) -> Said | None:
    fits = isinstance(pair, Quantified) and pair.determiner in ("every", "any")
    return between_there_is(pair, phrase) if fits and not isinstance(phrase, Joined) else None


@rule
def beside_there_is(
    near: Entry | None, side: Entry, subject: Phrase, phrase: Phrase
) -> Said | None:
    def test(setting: Setting, thing: Thing) -> Condition:
        how = near.meaning if near else setting.context.either("next", "far")
        return places.neighbour(setting, thing, side.meaning, how, phrase)

    if side.meaning == "next":
        return None
    return Said(lambda setting: over(setting, subject, Predicate(test, placed=True), "subject"))


@rule
def there_is_beside(
    phrase: Phrase, near: Entry | None, side: Entry, subject: Phrase
) -> Said | None:
    """In "there is a 1 after every 0", each 0 has its own 1."""
    fits = isinstance(phrase, Quantified) and phrase.determiner in ("a", "some", "count")
    fits = places.is_every(subject) and (fits or isinstance(phrase, Named))
    return beside_there_is(near, side, subject, phrase) if fits else None


@rule
def has_at_every(said: Said) -> Predicate:
    """“Has a 1 after every 0” says that there is one."""

    def test(setting: Setting, thing: Thing) -> Condition:
        if setting.denied:
            raise setting.context.misfit("it is not clear what is denied")
        return said.statement(setting._replace(host=thing))

    return Predicate(test)
