"""The rules for statements: subjects with their predicates, and logic."""

import re
from functools import partial
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import MEASURES, described
from regproof.descriptions.reading.english.meaning.lists import (
    combined,
    is_plain,
    more,
    opened_list,
)
from regproof.descriptions.reading.english.meaning.quantifying import over, share_holds
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Statement,
    head_of,
    items_of,
    noun_in,
    rule,
)
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.predicates import qualities
from regproof.descriptions.reading.english.predicates.joining import denied
from regproof.descriptions.reading.english.statements.relations import Formulas
from regproof.descriptions.reading.formulas.outline import Node


class Said(NamedTuple):
    statement: Statement
    is_formal: bool = False  # it is formulas and logic alone
    formulas: Formulas | None = None  # if it is nothing else
    subject: Phrase | None = None  # for a predicate that follows without one
    opens: str = ""  # it reaches as far right as it can: "if", or "for"
    is_loose: bool = False  # it has a comma, or a second "if", at its top


def _subject_of(formulas: Formulas) -> Named | None:
    nodes = [node.subject for node in formulas.nodes]
    if len(nodes) != 1 or nodes[0].kind == "digits":
        return None
    return amounts.one(lambda setting: amounts.thing_in(setting, nodes[0]))


@rule
def formula_clause(formulas: Formulas) -> Said:
    return Said(formulas.condition, True, formulas, _subject_of(formulas))


@rule
def predicated(subject: Phrase, predicate: Predicate) -> Said | None:
    if predicate.form in ("participle", "past"):
        return None
    if isinstance(subject, Joined) and "but" in subject.listed.joins and not predicate.of_kind:
        return None
    if not any(map(_is_the_word, items_of(subject))):
        return Said(lambda setting: over(setting, subject, predicate, "subject"))
    if (
        not isinstance(subject, Quantified)
        or subject.determiner not in ("every", "the", "bare")
        or subject.noun.tests
    ):
        return None
    return Said(lambda s: t.all_of([described(s, s.host, subject.noun), predicate(s, s.host)]))


def _is_the_word(phrase: Phrase) -> bool:
    """“Every string ends in 0” speaks of the word itself, and not of its substrings."""
    noun = head_of(phrase)
    return noun.kind == "string" and not (noun.names or noun.content or noun.host)


@rule
def predicated_formula(formulas: Formulas, predicate: Predicate) -> Said | None:
    """“w ∈ 0*1* is a palindrome”."""
    subjects = [_subject_of(Formulas((node,))) for node in formulas.nodes]
    named = tuple(subject for subject in subjects if subject)
    if not formulas.variables or len(named) < len(subjects):
        return None
    rest = predicated(
        Joined(Listed(named, ("and",) * len(named[1:]))) if named[1:] else named[0], predicate
    )
    return rest and Said(lambda s: t.all_of([formulas.condition(s), rest.statement(s)]))


@rule
def compared_by_sign(
    left: Phrase, sign: Entry, right: Phrase, modulus: Named | None
) -> Said | None:
    predicate = qualities.related_by_sign(sign, right, modulus)
    items = [i for p in (left, right) for i in items_of(p)]
    if predicate is None or all(isinstance(item, Named) and item.in_signs for item in items):
        return None  # the grammar of formulas reads that
    return Said(lambda setting: over(setting, left, predicate, "subject"))


@rule
def phrase_in_set(subject: Phrase, negation: bool | None, member: Predicate) -> Said | None:
    if not all(isinstance(item, Named) and item.island for item in items_of(subject)):
        return None
    predicate = denied(member) if negation else member
    return Said(lambda setting: over(setting, subject, predicate, "subject"), True)


@rule
def conditional(premise: Said, conclusion: Said) -> Said | None:
    def statement(setting: Setting) -> Condition:
        forms = set(setting.context.introduced)
        sides = premise.statement(setting.supposing), conclusion.statement(setting)
        return setting.context.quantified("every", (), *sides, forms)

    if conclusion.is_loose:
        return None
    return Said(statement, premise.is_formal and conclusion.is_formal, opens="if")


@rule
def denied_statement(said: Said) -> Said:
    return Said(lambda setting: t.negated(said.statement(setting.denying)), said.is_formal)


@rule
def bracketed(said: Said) -> Said:
    return Said(said.statement, said.is_formal)


@rule
def opened_clauses(opener: Entry, listed: Listed[Said]) -> Said | Unlikely | None:
    found = opened_list(opener, listed)
    return found and statement_of(found)


@rule
def first_predicate(predicate: Predicate) -> Listed[Said] | None:
    """{w | contains 00}"""
    if predicate.placed or predicate.form == "past":
        return None
    return Listed((_said_of(amounts.pronoun("it"), predicate),))


def _said_of(subject: Phrase, predicate: Predicate) -> Said:
    return Said(lambda setting: over(setting, subject, predicate, "subject"), subject=subject)


@rule
def more_predicate(listed: Listed[Said], join: str, predicate: Predicate) -> Listed[Said] | None:
    """“n > 2 and is even”."""
    last = listed.items[-1]
    if predicate.form == "past" or (predicate.form == "participle" and last.is_formal):
        return None
    return more(listed, join, _said_of(last.subject, predicate)) if last.subject else None


@rule
def more_quality(listed: Listed[Said], join: str, predicate: Predicate) -> Listed[Said] | None:
    """“n > 2 and even”."""
    return more_predicate(listed, join, predicate) if listed.items[-1].formulas else None


@rule
def elided(subject: Phrase, predicate: Predicate) -> Said | None:
    """“n even”, “the number of 0s divisible by 3”."""
    for item in items_of(subject):
        measures = head_of(item).kind in MEASURES and not head_of(item).tests
        if not (measures or (isinstance(item, Named) and item.island and not item.noun)):
            return None
    return Said(lambda setting: over(setting, subject, predicate, "subject"), True)


@rule
def statement_of(listed: Listed[Said]) -> Said | Unlikely:
    items, joins = listed.items, listed.joins
    if not joins:
        return items[0]
    reach = 0  # an "if" or a "for all" that stops short of the end, with no comma to stop it
    for said, join, following in zip(items, joins, items[1:], strict=False):
        reach += bool(said.opens) and join[0] not in ",;" and following.opens != said.opens
    first = items[0].formulas

    def statement(setting: Setting) -> Condition:
        return combined(
            setting,
            listed,
            lambda s, said: said.statement(s),
            lambda said: said.is_formal,
            first.is_range if first else 0,
        )

    loose = any(join[0] in ",;" for join in joins) or any(said.opens == "if" for said in items[1:])
    found = Said(statement, all(said.is_formal for said in items), is_loose=loose)
    return Unlikely(found, reach) if reach else found


@rule
def satisfies(said: Said) -> Predicate:
    return Predicate(lambda s, x: said.statement(s.inside(x)), collective=True)


@rule
def of_the_word(shape: Property) -> Said:
    """“The 0s and 1s alternate”."""
    return Said(lambda setting: shape.test(setting, setting.host))


@rule
def more_values(island: Island, join: str, counts: Listed[Named]) -> Said | None:
    """“n = 2 or 3”, “n ≠ 1, 2”."""
    node, listed = island.parsed, Listed((None, *counts.items), (join, *counts.joins))
    if not isinstance(node, Node) or node.kind != "RELATION" or node.value not in ("=", "≠"):
        return None
    if re.match(r",\d{3}\b", island.whole[island.end :]):
        return None  # 1,000 may be one number
    values = [item.island.node for item in counts.items if item.island and item.value is not None]
    if (
        len(values) < len(counts.items)
        or node.parts[1].kind != "digits"
        or node.parts[0].kind == "RELATION"
    ):
        return None
    if not is_plain(listed, "or", *["and"] * (node.value == "≠")):
        return None
    nodes = [node, *(node._replace(parts=(node.parts[0], value)) for value in values)]
    joined = t.any_of if node.value == "=" else t.all_of
    return Said(lambda setting: joined(map(setting.context.atom, nodes)), True)


@rule
def wherever(phrase: Phrase, it: Entry, predicate: Predicate) -> Said | None:
    """“If a 0 occurs, it is followed by a 1” is about every 0."""
    is_one = isinstance(phrase, Named) or (
        isinstance(phrase, Quantified) and phrase.determiner in ("a", "the")
    )
    noun = noun_in(phrase) if is_one else None
    if not (noun and noun.content and predicate.placed and it.meaning == "it"):
        return None
    return predicated(Quantified("every", noun), predicate)


@rule
def some_of_following(amount: Amount, listed: Listed[Said]) -> Said | None:
    """“With at least one of the following: …; …”."""

    def statement(setting: Setting) -> Condition:
        cases = [
            setting.context.bound_here(partial(one.statement, setting)) for one in listed.items
        ]
        return share_holds(setting, amount, cases)

    fits = listed.joins and set(listed.joins) <= {";and", ";or"} and amount.sign != "bare"
    return Said(statement) if fits else None
