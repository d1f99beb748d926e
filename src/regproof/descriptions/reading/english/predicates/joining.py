"""The rules that join, deny and qualify predicates."""

from dataclasses import replace
from itertools import pairwise

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds
from regproof.descriptions.reading.english.meaning.lists import (
    ARROWS,
    combined,
    is_plain,
    more,
    opened_list,
)
from regproof.descriptions.reading.english.meaning.things import (
    Listed,
    Phrase,
    Predicate,
    Setting,
    Thing,
    head_of,
    rule,
)
from regproof.descriptions.reading.english.parsing.chart import Unlikely, priced
from regproof.descriptions.reading.english.parsing.lexicon import Entry

FINITE = ("base", "singular")


def verb_form(word: Entry) -> str:
    return word.form or ("participle" if word.meaning in ("with", "lacks") else "base")


@rule
def conjugated(verb: Entry, predicate: Predicate) -> Predicate:
    return replace(predicate, form=verb_form(verb))


def is_collective(phrase: Phrase) -> bool:
    """“Have the same length” is said of a group."""
    noun = head_of(phrase)
    several = noun.counted and noun.counted.nouns.joins
    return noun.kind in kinds.MEASURES and not several and any(p.collective for p in noun.tests)


@rule
def one_predicate(listed: Listed[Predicate]) -> Predicate | Unlikely | None:
    items = listed.items
    if not listed.joins:
        return items[0]
    if (
        "where" in listed.joins
        or len({p.of_kind for p in items}) > 1
        or (set(listed.joins) == {","} and not items[0].form)
    ):
        return None
    forms, forces = {p.form for p in items}, {p.force for p in items}
    if "not all" in forces:
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        found = listed
        if (
            setting.denied
            and is_plain(listed, "and")
            and not listed.opener
            and setting.context.perhaps()
        ):
            # "Not A and B" may deny each.
            found = listed._replace(joins=("or",) * len(listed.joins))
        return combined(setting, found, lambda inner, predicate: predicate(inner, thing))

    found = Predicate(
        test,
        collective=any(p.collective for p in items),
        placed=any(p.placed for p in items),
        of_kind=items[0].of_kind,
        force=items[0].force if len(forces) == 1 else "",
        form=items[0].form if len(forms) == 1 else "mixed",
        tensed=any(p.tensed for p in items),
        universal=any(p.universal for p in items),
        of_words=any(p.of_words for p in items),
        parted=listed.joins in ((",and",), ("but",), (",but",)),
    )
    if len(forms) == 1:
        # In "is divisible by 2 or 3" and "is not 0 or 1", the last goes with the first.
        names = [1 + a.negative for a, b in pairwise(items) if b.is_name and not b.negative]
        return Unlikely(found, max(names)) if names else found
    return Unlikely(found, 2) if forms <= {*FINITE, "mixed"} else None


@rule
def opened_predicates(opener: Entry, listed: Listed[Predicate]) -> Predicate | Unlikely | None:
    found = opened_list(opener, listed)
    return found and one_predicate(found)


@rule
def denied(predicate: Predicate) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        return t.negated(predicate(setting.denying, thing))

    force = "not all" if predicate.force == "all" else "every"
    return replace(predicate, test=test, force=force, negative=True, universal=False)


@rule
def not_any(listed: Listed[Predicate]) -> Predicate | Unlikely | None:
    """The "not" of "not A or B" may reach over both."""
    alike = len({p.form for p in listed.items}) == 1
    if not (listed.joins and alike and listed.joins[-1] != "," and is_plain(listed, "or", "nor")):
        return None
    if listed.joins == (",or",) or any(p.negative or p.tensed for p in listed.items):
        return None
    found, cost = priced(one_predicate(listed))
    return found and Unlikely(denied(found), 0 if listed.items[0].is_name else cost)


@rule
def more_of_it(
    listed: Listed[Predicate], join: str, it: Entry, predicate: Predicate
) -> Listed[Predicate] | None:
    """“Contain 00 if they contain 11”."""
    found = more(listed, join, predicate)
    fits = found and found.joins[-1].lstrip(",") in ARROWS and it.meaning == "it"
    return found if fits else None


@rule
def do_not(verb: Entry, predicate: Predicate) -> Unlikely | None:
    """“Does not contains” is a slip, and "does not are" is not English."""
    cost = {"base": 0, "singular": 3, "participle": 3}.get(predicate.form)
    if cost is None or predicate.tensed or predicate.parted:
        return None
    return Unlikely(replace(denied(predicate), form=verb.form, tensed=True), cost)


@rule
def always(predicate: Predicate) -> Predicate:
    return replace(predicate, force="every")


@rule
def respectively(listed: Listed[Predicate]) -> Predicate | None:
    def test(setting: Setting, thing: Thing) -> Condition:
        if len(thing.members) != len(listed.items):
            raise setting.context.misfit("“respectively” needs as many things on each side")
        return t.all_of(
            said(setting, one) for said, one in zip(listed.items, thing.members, strict=True)
        )

    return Predicate(test, collective=True) if listed.joins and is_plain(listed, "and") else None


@rule
def do(verb: Entry, predicate: Predicate) -> Predicate | None:
    return replace(predicate, form=verb.form, tensed=True) if predicate.form == "base" else None


@rule
def modal(verb: Entry, negation: bool | None, predicate: Predicate) -> Predicate | None:
    """“Must” adds nothing. “Can” and “may” only permit, so only their denial says anything."""
    if predicate.form != "base" or (verb.meaning == "can" and not negation):
        return None
    return replace(denied(predicate) if negation else always(predicate), form="mixed")


@rule
def with_adverb(word: Entry, predicate: Predicate) -> Predicate | None:
    if word.meaning == "each":  # "are not both even" denies it of the two together
        if predicate.placed:
            return replace(predicate, force="all")
        each = replace(predicate, form="base")
        return replace(predicate, test=each, collective=True, force="all")
    if word.meaning == "always" and predicate.of_kind and not predicate.force:
        return None
    return predicate if word.meaning == "also" else always(predicate)


@rule
def be(verb: Entry, complement: Predicate) -> Predicate:
    return replace(complement, form=verb_form(verb), tensed=bool(verb.form), is_name=False)


@rule
def does_not_matter() -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.word is not None:
            raise setting.context.misfit("only a number can be said not to matter")
        return t.TRUE

    return Predicate(test)
