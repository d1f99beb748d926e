"""The rules for formulas and numbers as phrases, and for amounts such as "at least two"."""

from collections.abc import Callable
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness
from regproof.descriptions.logic import Condition, Term
from regproof.descriptions.reading.english.meaning.context import Misfit
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Named,
    Noun,
    Predicate,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES, RELATIONS
from regproof.descriptions.reading.english.meaning.words import numbers
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.formulas.outline import Node
from regproof.errors import AmbiguityError, ParseError


def thing_in(setting: Setting, node: Node) -> Thing:
    """A formula as a word, as a number, or as both where it is digits."""
    context = setting.context
    context.at, kinds = node.subject.at, {part.kind for part in node.walk()}
    spells = context.letters.is_word(node) or "any" in kinds
    base = context.bases.get(node.value) if node.kind == "name" else None
    computes = bool(kinds & {"PLUS", "TIMES"}) and any(name in context.bases for name in node.names)
    if spells and not computes:
        word = context.word(node)
        context.implied += definedness(word, context.letters.signed)
        return Thing(word, base=base)
    word_too = None
    if kinds <= {"digits", "CARET", "name", "sequence", "group"} and node.kind != "name":
        try:
            word_too = context.word(node)
        except ParseError:
            word_too = None
    try:
        number = context.number(node)
    except AmbiguityError:
        raise
    except ParseError as error:
        if word_too is None:
            raise Misfit.of(error) from None
        return Thing(word_too)
    context.implied += definedness(number, context.letters.signed)
    return Thing(word_too, number)


def one(thing: Callable[[Setting], Thing]) -> Named:
    """The phrase for one thing."""
    return Named(lambda s, said: s.context.closed(lambda: said(s, thing(s))))


def number_phrase(value: int) -> Named:
    return replace(one(lambda _: Thing(number=value)), value=value)


@rule
def term(island: Island) -> Named:
    noun = Noun("literal", content=(island,)) if island.is_literal else None
    value = int(island.text) if island.text.isdecimal() and len(island.text) < 9 else None
    scope = one(lambda setting: thing_in(setting, island.node)).scope
    return Named(scope, island, noun, value, in_signs=True)


@rule
def formula_phrase(island: Island) -> Named | Unlikely:
    """In "ends with a 0" the a is hardly a symbol."""
    return Unlikely(term(island), 2) if island.text.startswith("a ") else term(island)


@rule
def variable_count(island: Island) -> Named | None:
    """The k of "at least k 1s"."""
    text = island.text
    return None if island.is_literal or not any(c in "ijklmnpq|" for c in text) else term(island)


@rule
def cardinal(word: Entry) -> Named:
    return number_phrase(int(word.meaning))


@rule
def zero() -> Named:
    return number_phrase(0)


@rule
def empty_word() -> Named:
    return one(lambda _: Thing(()))


@rule
def it(word: Entry) -> Named:
    return pronoun(word.meaning)


def pronoun(meaning: str) -> Named:
    """Where a part is spoken of, "it" and "the string" may be that, or the word that it is in."""

    def thing(setting: Setting) -> Thing:
        host, subject = setting.host, setting.context.subject
        other = setting.topic if meaning == "it" else Thing(subject) if subject else None
        if not other or other.word == host.word:
            return host
        return other if meaning == "whole" else setting.context.either(host, other)

    return replace(one(thing), is_it=meaning == "it")


def number_in(setting: Setting, count: Named) -> Term:
    found: list[Term] = []

    def keep(setting: Setting, thing: Thing) -> Condition:
        found.append(setting.number(thing))
        return t.TRUE

    if count.scope(setting, keep) != t.TRUE:
        raise setting.context.misfit("this number may have no value", "say it in signs")
    return found[0]


def bounded(sign: str, count: Named) -> Amount:
    def test(setting: Setting, n: Term) -> Condition:
        return numbers(setting, n, "=" if sign == "bare" else sign, number_in(setting, count))

    names = (
        count.island.parsed.names if count.island and isinstance(count.island.parsed, Node) else ()
    )
    return Amount(test, sign, lambda s: number_in(s, count), name=names[0] if names else "")


@rule
def bare_amount(count: Named) -> Amount | Unlikely:
    """In "a 0 0" or "1 1" the first digit is hardly an amount."""
    found = bounded("bare", count)
    if found.name and count.island and count.island.text != found.name:  # 3k + 1 is no lower bound
        return bounded("=", count)
    return Unlikely(found) if count.island and count.island.text in ("0", "1") else found


@rule
def bounded_amount(bound: Entry, count: Named) -> Amount:
    return bounded(bound.meaning, count)


@rule
def exactly(count: Named) -> Amount:
    return bounded("=", count)


@rule
def amount_or_more(count: Named, bound: Entry) -> Amount:
    found = bounded(bound.meaning, count)._replace(repeats=bound.meaning == "≥")
    return found._replace(sign="any") if found.repeats and count.value == 0 else found


@rule
def having(predicate: Predicate) -> Amount:
    return Amount(lambda setting, n: predicate(setting, Thing(number=n)))


def _perhaps_none(setting: Setting, _: Term) -> Condition:
    setting.context.conventions.add("some")
    return t.TRUE


@rule
def named_amount(word: Entry) -> Amount:
    if word.meaning == "one":
        return bounded("=", number_phrase(1))
    if word.meaning == "any":
        return Amount(lambda *_: t.TRUE, "any", repeats=True)
    if word.meaning == "some":
        return Amount(_perhaps_none, "any", repeats=True)
    return having(ADJECTIVES[word.meaning])


@rule
def two_amounts(a: Amount, join: Entry, b: Amount) -> Amount | None:
    word = "and" if join.meaning == "but" else join.meaning
    if word not in ("and", "or") or (word == "and" and "bare" in (a.sign, b.sign)):
        return None
    if a.sign in ("≥", "≤", "<", ">") and b.sign == "bare":
        return None  # "at least two or three"
    both = t.all_of if word == "and" else t.any_of
    return Amount(lambda s, n: both([a.test(s, n), b.test(s, n)]), word)


@rule
def listed_amounts(a: Amount, b: Amount) -> Amount | None:
    """“One, two or three”."""
    if a.sign not in ("bare", "=") or b.sign != "or":
        return None
    return Amount(lambda s, n: t.any_of([a.test(s, n), b.test(s, n)]), "or")


@rule
def amount_between(low: Named, high: Named, ends: Entry | None) -> Amount:
    def test(setting: Setting, n: Term) -> Condition:
        setting.context.conventions.update(["between"] * (ends is None))
        signs = "><" if ends and ends.meaning == "exclusive" else "≥≤"
        return t.all_of(
            bounded(*pair).test(setting, n) for pair in zip(signs, (low, high), strict=True)
        )

    return Amount(test)


@rule
def amount_related(relation: Entry, count: Named) -> Amount:
    test = RELATIONS[relation.meaning]
    return Amount(lambda s, n: test(s, Thing(number=n), Thing(number=number_in(s, count))))


@rule
def once(bound: Entry | None, word: Entry) -> Amount:
    return bounded(bound.meaning if bound else "bare", cardinal(word))


@rule
def bounded_one(bound: Entry) -> Amount | None:
    """“At least a vowel”."""
    return bounded(bound.meaning, number_phrase(1)) if bound.meaning in "≥≤" else None


@rule
def signed_amount(sign: Entry, count: Named) -> Amount | None:
    """“Has ≥ 2 1s”."""
    return bounded(sign.meaning, count) if sign.meaning in "<≤>≥" else None
