"""The rules that compare counts: "more 0s than 1s", "0s followed by as many 1s"."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Term, apply
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.kinds import content_of, hosted
from regproof.descriptions.reading.english.meaning.parts import measured, tally
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Listed,
    Nominals,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import numbers
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases.amounts import thing_in
from regproof.descriptions.reading.english.phrases.arithmetic import Scale

Rival = Nominals | tuple[Island, Nominals | None]


class Degree(NamedTuple):
    """How one count compares with another: "two more", "twice as many"."""

    test: Callable[[Setting, Term, Term], Condition]
    alone: bool = True  # it needs no "than": but "more 1s" may only mean further ones


@rule
def more_by(by: Amount | None, word: Entry) -> Degree | None:
    def test(setting: Setting, a: Term, b: Term) -> Condition:
        if by is None:
            return t.Compare(a, word.meaning, b)
        return by.test(setting, apply("-", a, b) if word.meaning == ">" else apply("-", b, a))

    return None if by and word.meaning in "≤≥" else Degree(test, alone=word.meaning == "<")


@rule
def as_many(bound: Entry | None, scale: Scale | None) -> Degree:
    def test(setting: Setting, a: Term, b: Term) -> Condition:
        may_be_fewer = setting.denied and not setting.earlier  # "not as many"
        sign = (
            bound.meaning if bound else "≥" if may_be_fewer and setting.context.perhaps() else "="
        )
        return numbers(setting, a, sign, scale(setting, b) if scale else b)

    return Degree(test)


@rule
def same_number(bound: Entry | None, scale: Scale | None, same: Entry) -> Degree | None:
    if same.meaning == "same":
        return as_many(bound or Entry("BOUND", "="), scale)
    return None if bound or scale else Degree(lambda _, a, b: t.Compare(a, "≠", b), alone=False)


@rule
def compared_with(degree: Degree, own: Nominals, rival: Rival) -> Property | None:
    """“More 0s than 1s”, “more 0s than y”, “more 0s than y has 1s”."""
    other, theirs = (None, rival) if isinstance(rival, Nominals) else rival
    last = (theirs or own).nouns.items[-1]
    # In "more 0s than 1s in x", both are counted in x.
    shared = last if last.host and not any(noun.host for noun in own.nouns.items) else Noun("")

    def counts(setting: Setting, nominals: Nominals) -> list[Term]:
        nouns = [replace(n, host=None) if n is shared else n for n in nominals.nouns.items]
        found = [tally(setting, noun) for noun in nouns]
        together = found[1:] and (nominals.total or setting.context.perhaps())
        return [notions.total(found)] if together else found

    def within(setting: Setting) -> Condition:
        there = setting._replace(host=thing_in(setting, other.node)) if other else setting
        ours, others = counts(setting, own), counts(there, theirs or own)
        return t.all_of(degree.test(setting, a, b) for a in ours for b in others)

    return Property(lambda s, thing: hosted(s._replace(host=thing), shared.host, within))


@rule
def compared_with_earlier(degree: Degree, counted: Nominals) -> Property | None:
    return _against_earlier(counted, degree.test) if degree.alone else None


@rule
def rival_word(name: Island, nominals: Nominals | None) -> Rival | None:
    return None if name.is_literal and not nominals else (name, nominals)


@rule
def same_measure_as(same: Entry, measure: Entry, phrase: Phrase) -> Property:
    def test(setting: Setting, thing: Thing) -> Condition:
        def alike(inner: Setting, other: Thing) -> Condition:
            a, b = (inner.number(measured(inner, Noun(measure.meaning), x)) for x in (thing, other))
            if measure.meaning == "parity":
                a, b = apply("mod", a, 2), apply("mod", b, 2)
            return t.Compare(a, "=" if same.meaning == "same" else "≠", b)

        return over(setting, phrase, Predicate(alike))

    return Property(test)


@rule
def run_again(how: Entry, noun: Noun) -> Property | None:
    """“A longer run of 1s” than the one before."""
    sign = {"longer": ">", "shorter": "<", "same": "="}.get(how.meaning)
    if not sign or noun.kind not in ("run", "block") or noun.tests or noun.copies or noun.others:
        return None
    symbols = Nominals(Listed((Noun("literal", True, content=noun.content),)), False)
    return _against_earlier(
        symbols, lambda _, a, b: t.all_of([t.Compare(a, sign, b), t.Compare(a, ">", 0)])
    )


@rule
def run_as_long(noun: Noun, same: Entry) -> Property | None:
    return run_again(same, noun)


def _against_earlier(
    counted: Nominals, compared: Callable[[Setting, t.Term, t.Term], Condition]
) -> Property | None:
    noun = counted.nouns.items[0]
    if counted.nouns.joins or not words.made_of(Quantified("bare", noun)):
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        sizes = {len(word) for word in content_of(setting, noun)}
        if not setting.earlier or {setting.earlier.size, *sizes} != {1}:
            raise setting.context.misfit("it is not said what these are compared with")
        own, before = (t.length(setting.word(one)) for one in (thing, setting.earlier))
        made = words.consists(setting, thing, Quantified("bare", noun))
        return t.all_of([made, compared(setting, own, before)])

    return Property(test, of_whole=True, counts=True, again=(noun, compared))
