"""The rules for "there is", "for all" and "in every"."""

from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.kinds import NUMBERS
from regproof.descriptions.reading.english.meaning.quantifying import EXISTS, each, over
from regproof.descriptions.reading.english.meaning.things import (
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Statement,
    Thing,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.parsing.chart import priced
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.statements.clauses import Said, predicated, statement_of


class Binding(NamedTuple):
    phrase: Phrase
    is_bare: bool = False  # "for k ≥ 0" says neither "some" nor "all"


def _binds(phrase: Phrase) -> bool:
    noun = head_of(phrase)
    return noun.kind in ("variable", *NUMBERS) or (noun.kind == "string" and bool(noun.names))


@rule
def there_is(phrase: Phrase) -> Said | None:
    def one(setting: Setting, phrase: Phrase) -> Condition:
        return (
            over(setting, phrase, EXISTS)
            if _binds(phrase)
            else words.has(setting, setting.host, phrase)
        )

    items = phrase.listed.items if isinstance(phrase, Joined) else ()
    if isinstance(phrase, Named) or (items and _binds(items[0]) and isinstance(items[-1], Named)):
        return None  # "there is no u, v" is one quantifier, and not a list of things
    return Said(
        lambda setting: each(setting, phrase, one), _binds(phrase), opens="for" * _binds(phrase)
    )


@rule
def there_is_bare(noun: Noun) -> Said | None:
    return there_is(Quantified("some", noun)) if noun.kind == "variable" else None


@rule
def for_phrase(phrase: Phrase) -> Binding | None:
    items = items_of(phrase)
    quantified = all(
        isinstance(i, Quantified) and i.determiner not in ("bare", "the") for i in items
    )
    return Binding(phrase) if quantified else None


@rule
def for_bare(noun: Noun) -> Binding | None:
    return Binding(Quantified("any", noun), True) if noun.names else None


@rule
def for_sign(sign: Entry, noun: Noun) -> Binding | None:
    return Binding(Quantified(sign.meaning, noun)) if noun.names else None


def bound(setting: Setting, binding: Binding, body: Statement, after: bool) -> Condition:
    """The far end of the body stays outside the quantifier if it lacks the variables."""
    context, phrase = setting.context, binding.phrase
    items = [i for i in items_of(phrase) if isinstance(i, Quantified)]
    names = {name for item in items for name in item.noun.names}
    if names and names <= context.outer:  # {a^n b^n | for all n ≥ 1}
        if (
            items[0].determiner == "no"
            or items[0].amount
            or (not after and items[0].determiner != "some")
        ):
            raise context.misfit("this needs a variable of its own")
        ranges = (over(setting, replace(item, determiner="some"), EXISTS) for item in items)
        return t.all_of([body(setting), *ranges])
    if after and len(items) == 1 and items[0].determiner == "any":
        phrase = replace(items[0], determiner=_force_of_any(setting, binding, body(setting), names))
    outside: list[Condition] = []

    def test(inner: Setting, thing: Thing) -> Condition:
        is_part = thing.place is not None and thing.size != 1
        within = (
            inner.inside(thing) if is_part and (not names or context.either(True, False)) else inner
        )
        known = len(context.indexed)
        found = t.conjuncts(body(within._replace(denied=False)))
        there = [part for part in context.indexed[known:] if names.intersection(t.free(part))]
        own = {*names, *t.free((thing.word, thing.place, thing.gap))}
        outside.extend(takewhile(lambda p: own.isdisjoint(t.free(p)), found[:: 1 if after else -1]))
        if len(outside) == len(found):
            raise context.misfit("nothing is said of this variable")
        if outside and not after and items[0].determiner == "no":
            raise context.ambiguous("it is not clear how far the “no” reaches", "put it last")
        said = t.all_of(part for part in found if part not in outside)
        if thing.number is not None and not thing.place and items[0].determiner == "every":
            _require_no_definition(setting, said, names)
        if (
            there
            and isinstance(phrase, Quantified)
            and phrase.determiner in ("every", "any")
            and _goes_past_the_end(setting, phrase, said)
        ):
            return t.implies(t.all_of(there), said)
        return said

    found = over(
        setting._replace(denied=False), phrase, Predicate(test, collective=True), "subject"
    )
    return t.all_of([*outside, found])


def _require_no_definition(setting: Setting, said: Condition, names: set[str]) -> None:
    """No word is 0^(3k) for every k. Whoever writes that lets k take every value in turn."""
    for part in t.conjuncts(said):
        if isinstance(part, t.Related | t.Compare) and part.relation == "=":
            is_fixed = t.free(part.left) and names.isdisjoint(t.free(part.left))
            if is_fixed and names.intersection(t.free(part.right)):
                raise setting.context.ambiguous(
                    "this cannot hold for every value", "write “for some”"
                )


def _goes_past_the_end(setting: Setting, phrase: Quantified, said: Condition) -> bool:
    """“w[i] = 1 for all odd i” is about the positions that there are, as nothing else limits i."""
    scope = over(setting, replace(phrase, determiner="some"), EXISTS)
    premises = [part for part in getattr(said, "parts", ()) if isinstance(said, t.Or)]
    for limit in t.find((scope, tuple(map(t.negated, premises[:1]))), t.Compare):
        below = (
            limit.left if limit.relation in "<≤" else limit.right if limit.relation in ">≥" else 0
        )
        above = limit.right if below is limit.left else limit.left
        if set(t.free(below)) & set(phrase.noun.names) and not set(t.free(above)) & set(
            phrase.noun.names
        ):
            return False
    return not any(isinstance(part, t.Not) and t.find(part, t.Exists) for part in (said, *premises))


def _force_of_any(setting: Setting, binding: Binding, body: Condition, names: set[str]) -> str:
    """n ≠ k² for any k is about all k. n = 2k for k ≥ 0 is about some."""
    parts = [part for part in t.conjuncts(body) if not names or names.intersection(t.free(part))]
    relations = {
        "≠" if isinstance(part, t.Not) else getattr(part, "relation", "") for part in parts
    }
    if "=" not in relations or not names:
        return "every"
    if binding.is_bare and isinstance(binding.phrase, Quantified):
        scope = over(setting, replace(binding.phrase, determiner="some"), EXISTS)
        if all(c.relation in "≥>" or isinstance(c.left, int) for c in t.find(scope, t.Compare)):
            return "some"
    raise setting.context.ambiguous("“for any” is ambiguous here", "write “for some” or “for all”")


@rule
def bound_before(binding: Binding, said: Said) -> Said:
    return Said(
        lambda setting: bound(setting, binding, said.statement, False), said.is_formal, opens="for"
    )


@rule
def bare_binding(binding: Binding) -> Said | None:
    """“∃k with n = 2k”, and the “for all n ≥ 1” that only gives a template's range."""
    phrase = binding.phrase
    if not isinstance(phrase, Quantified) or not phrase.noun.names:
        return None

    def statement(setting: Setting) -> Condition:
        if set(phrase.noun.names) <= setting.context.outer:
            return bound(setting, binding, lambda _: t.TRUE, True)
        if phrase.determiner not in ("some", "no") or not phrase.noun.tests:
            raise setting.context.misfit("nothing is said of this variable")
        return over(setting, phrase, EXISTS)

    return Said(statement, True, opens="for")


@rule
def bound_after(listed: Listed[Said], binding: Binding) -> Listed[Said] | None:
    """It reaches back over the whole list."""
    said, _ = priced(statement_of(listed))

    def statement(setting: Setting) -> Condition:
        return bound(setting, binding, said.statement, True)

    return Listed((Said(statement, said.is_formal, is_loose=said.is_loose),))


@rule
def inside(phrase: Phrase, said: Said) -> Said | None:
    """“In every prefix, …”."""
    if not isinstance(phrase, Named | Quantified) or (isinstance(phrase, Named) and phrase.noun):
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        found = said.statement(setting._replace(host=thing))
        if set(t.free(setting.word(thing))).isdisjoint(t.free(found)):
            raise setting.context.misfit("nothing is said of this part")
        return found

    within = Predicate(test, collective=True)
    return Said(lambda setting: over(setting, phrase, within, "subject"), opens="if")


@rule
def inside_after(subject: Phrase, predicate: Predicate, phrase: Phrase) -> Said | None:
    """“The number of 0s is even in every prefix”."""
    said = predicated(subject, predicate)
    fits = isinstance(phrase, Named) or head_of(phrase).kind in (
        "prefix",
        "suffix",
        "substring",
        "block",
        "run",
        "half",
    )
    found = said and fits and inside(phrase, said)
    return found._replace(opens="") if found else None
