"""The rules for what follows a noun: "that …", "with …", "of …", "in which …"."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    SYMBOLS,
)
from regproof.descriptions.reading.english.meaning.lists import combined, opened_list
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Listed,
    Noun,
    Predicate,
    Quantified,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.nouns.heads import tested
from regproof.descriptions.reading.english.parsing.chart import Unlikely, priced
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates import numerals
from regproof.descriptions.reading.english.predicates.joining import denied, one_predicate
from regproof.descriptions.reading.english.statements.clauses import Said
from regproof.descriptions.reading.english.statements.relations import Formulas

WHOLES = ("string", "run", "block", "half", "representation", *STRETCHES, *NUMBERS)


class Modifier(NamedTuple):
    """It says something of the noun, or changes it. Either may be refused for a noun."""

    of: Callable[[Noun], Predicate | Noun | Unlikely | None]
    clings: bool = True  # it belongs to the nearest noun that can take it
    joined: bool = False  # it stands only after "and" or a comma


def _saying(predicate: Predicate, clings: bool = True) -> Modifier:
    def of(noun: Noun) -> Predicate | Unlikely | None:
        given = noun.content and noun.kind not in ("run", "block")
        if (given or noun.kind in SYMBOLS) and not (
            predicate.placed or predicate.collective or predicate.of_kind
        ):
            return None if given or predicate.form in ("participle", "") else predicate
        if predicate.placed and noun.kind in (*MEASURES, *NUMBERS, "variable"):
            return None
        if predicate.orders and noun.kind == "string":  # "of length more than 1 and less than 4"
            return Unlikely(predicate)
        agrees = predicate.form != ("singular" if noun.plural else "base")
        return predicate if agrees or noun.names else Unlikely(predicate, 2)

    return Modifier(of, clings)


@rule
def relative(predicate: Predicate) -> Modifier | None:
    if predicate.form in ("participle", "past"):
        return None
    return _saying(replace(predicate, universal=False), False)


@rule
def participle(predicate: Predicate) -> Modifier | Unlikely | None:
    if predicate.form == "participle":
        return _saying(predicate)
    # "Strings with even length and end in 1" leaves out a "that".
    return (
        Unlikely(_saying(predicate)._replace(joined=True), 2) if predicate.form != "past" else None
    )


@rule
def reduced(predicate: Predicate) -> Modifier | Unlikely:
    """In “a power of 2 and m < 3”, the sign belongs to m and not to the power."""
    return Unlikely(_saying(predicate)) if predicate.by_sign else _saying(predicate)


@rule
def written_in(base: int, back: Entry | None) -> Modifier:
    def of(noun: Noun) -> Noun | None:
        fits = noun.kind in ("representation", "value", *NUMBERS) and noun.base in (None, base)
        return (
            replace(noun, base=base, backwards=bool(back and back.meaning == "backwards"))
            if fits
            else None
        )

    return Modifier(of)


def as_predicate(modifier: Modifier, noun: Noun) -> Predicate | None:
    found = modifier.of(noun)
    return found if isinstance(found, Predicate) else None


@rule
def not_modifier(modifier: Modifier) -> Modifier:
    def of(noun: Noun) -> Predicate | None:
        found = as_predicate(modifier, noun)
        return found and denied(found)

    return modifier._replace(of=of)


@rule
def whose_clause(noun: Noun, view: numerals.View | None, predicate: Predicate) -> Predicate | None:
    if noun.host or noun.kind == "variable" or predicate.form in ("participle", "past"):
        return None
    said = numerals.viewed_before(view, predicate) if view else predicate
    if noun.kind in ("value", "representation") and view:
        return said
    subject = Quantified(
        "every" if noun.plural and not noun.rank and noun.kind not in MEASURES else "the", noun
    )
    collective = noun.kind in MEASURES and noun.kind != "count" and predicate.collective
    return Predicate(
        lambda s, x: over(s._replace(host=x), subject, said, "subject"),
        collective=collective,
        of_words=True,
    )


@rule
def whose(listed: Listed[Predicate]) -> Modifier | None:
    found = one_predicate(listed)
    return _saying(found) if isinstance(found, Predicate) else None


@rule
def such_that(said: Said) -> Modifier:
    predicate = Predicate(
        lambda s, x: said.statement(s.inside(x) if x.size != 1 else s), collective=True
    )

    def of(noun: Noun) -> Predicate | Unlikely | None:
        if noun.names or noun.kind == "string":
            return predicate if not noun.content else None
        if noun.content:
            return Unlikely(predicate) if noun.kind in ("run", "block") else None
        if noun.kind in (*STRETCHES, "block"):  # "no prefix in which …" is about the prefix
            return Unlikely(predicate, 0 if noun.tests or noun.copies else -1)
        return Unlikely(predicate) if noun.kind in WHOLES else None

    return Modifier(of, clings=False)


@rule
def with_statement(said: Said) -> Modifier | None:
    """“For all k with 1 < k < n”, “strings with |w| = 3”."""
    return such_that(said) if said.is_formal else None


@rule
def range_formula(formulas: Formulas) -> Modifier:
    """The second formula of "for some k ∈ ℕ, k ≥ 2"."""

    def of(noun: Noun) -> Predicate | None:
        about = formulas.variables and set(formulas.variables) <= set(noun.names)
        return Predicate(lambda s, _: formulas.condition(s), collective=True) if about else None

    return Modifier(of, joined=True)


@rule
def no_change(_: Entry) -> Modifier:
    """A remark that says what the conventions say."""
    return Modifier(lambda noun: noun, clings=False)


@rule
def next_modifier(
    listed: Listed[Modifier], modifier: Modifier
) -> Listed[Modifier] | Unlikely | None:
    if listed.opener or modifier.joined:
        return None
    found = Listed((*listed.items, modifier), (*listed.joins, ";and"))
    return Unlikely(found) if modifier.clings else found


@rule
def first_modifier(modifier: Modifier) -> Listed[Modifier] | None:
    return None if modifier.joined else Listed((modifier,))


@rule
def opened_modifiers(opener: Entry, listed: Listed[Modifier]) -> Modifier | None:
    found = opened_list(opener, listed)
    return found and one_modifier(found)


@rule
def one_modifier(listed: Listed[Modifier]) -> Modifier | None:
    def of(noun: Noun) -> Predicate | Noun | Unlikely | None:
        original, cost = noun, 0
        said: list[Predicate] = []
        joins: list[str] = []
        for modifier, join in zip(listed.items, (";and", *listed.joins), strict=True):
            found, added = priced(modifier.of(noun))
            cost += added
            if found is None or (isinstance(found, Noun) and join not in (";and", ",")):
                return None
            if isinstance(found, Noun):
                noun = found
            elif not said and join not in (";and", ",", "and", ",and", "but"):
                return None
            else:
                joins += [join] * bool(said)
                said.append(found)
        if said:
            rest = Listed(tuple(said), tuple(joins), listed.opener, listed.closed)
            predicate = (
                said[0]
                if not joins
                else Predicate(
                    lambda s, x: combined(s, rest, lambda inner, p: p(inner, x)),
                    collective=any(p.collective for p in said),
                    placed=all(p.placed for p in said),
                    universal=any(p.universal for p in said),
                    set_off=said[0].set_off,
                    of_words=any(p.of_words for p in said),
                )
            )
            if noun is original:
                return Unlikely(predicate, cost) if cost else predicate
            noun = tested(noun, predicate)
        return Unlikely(noun, cost) if cost else noun

    return None if "where" in listed.joins else Modifier(of, listed.items[0].clings)


@rule
def modified(noun: Noun, modifier: Modifier) -> Noun | Unlikely | None:
    found, cost = priced(modifier.of(noun))
    found = tested(noun, found) if isinstance(found, Predicate) else found
    return found and Unlikely(found, cost)


@rule
def measure_is(noun: Noun, value: Predicate) -> Noun | None:
    """“Length 3”, “a length of at least 3”."""
    return None if value.placed or value.is_measure else tested(noun, value)


@rule
def if_any() -> Modifier:
    return Modifier(
        lambda noun: noun.rank and replace(noun, rank=noun.rank._replace(optional=True))
    )


@rule
def whose_function(word: Entry, predicate: Predicate) -> Predicate | None:
    """“Whose reverse starts with 01”."""
    if word.meaning != "reverse" or predicate.form in ("participle", "past"):
        return None
    return Predicate(lambda s, x: predicate(s, Thing(t.mirror(s.word(x)), base=x.base)))


@rule
def modifier_after_comma(modifier: Modifier) -> Listed[Modifier]:
    def of(noun: Noun) -> Predicate | Noun | Unlikely | None:
        said, cost = priced(found := modifier.of(noun))
        if not isinstance(said, Predicate):
            return found
        return Unlikely(replace(said, set_off=True), cost) if cost else replace(said, set_off=True)

    return Listed((modifier._replace(of=of),))


@rule
def digits_reversed(order: Entry) -> Modifier:
    """“…, least significant bit first”."""

    def of(noun: Noun) -> Noun | None:
        fits = noun.kind in ("representation", *NUMBERS) and noun.base
        return replace(noun, backwards=order.meaning == "backwards") if fits else None

    return Modifier(of, clings=False)
