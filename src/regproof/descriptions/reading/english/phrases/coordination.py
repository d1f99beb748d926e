"""The rules that join phrases, and what a later phrase takes over from an earlier one."""

from dataclasses import replace
from itertools import accumulate, pairwise

from regproof.descriptions.reading.english.meaning.kinds import MEASURES
from regproof.descriptions.reading.english.meaning.lists import more, of_things, opened_list
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Denied,
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Quantified,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import made_of
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts


@rule
def not_phrase(phrase: Phrase) -> Denied:
    return Denied(phrase)


@rule
def opened_phrases(opener: Entry, listed: Listed[Phrase]) -> Phrase | Unlikely | None:
    found = opened_list(opener, listed)
    return found and one_phrase(found)


@rule
def one_phrase(listed: Listed[Phrase]) -> Phrase | Unlikely | None:
    *others, last = listed.items
    if not others:
        return last
    nouns = [item.noun for item in others if isinstance(item, Quantified)]
    if isinstance(last, Quantified) and last.noun.roams and any(not noun.host for noun in nouns):
        return None  # "A and B in every prefix" may say that of A too
    if not of_things(listed) or any(_is_unclear(a, b) for a, b in pairwise(listed.items)):
        return None
    late = max(_belongs_nearer(a, b) for a, b in pairwise(listed.items))
    listed = _under_one_word(listed)
    listed = listed._replace(items=tuple(accumulate(listed.items, _sharing)))
    return Unlikely(Joined(listed) if listed.joins else listed.items[0], late)


def _symbols(phrase: Phrase) -> Noun | None:
    """The noun of a phrase that only names symbols: "11", "1s"."""
    return phrase.noun if isinstance(phrase, Named) else made_of(phrase)


def _is_unclear(a: Phrase, b: Phrase) -> bool:
    if not (isinstance(a, Quantified) and isinstance(b, Quantified) and b.determiner == "bare"):
        return False
    if made_of(b):  # "an even number of 0s or 1s" is one count, and "all 0s or 1s" one phrase
        return a.noun.kind == "count" or (
            a.determiner == "every" and bool(made_of(replace(a, determiner="bare")))
        )
    # In "no a or b followed by c", the a may be followed by c too.
    return (
        a.determiner == "no"
        and b.noun.kind not in MEASURES
        and bool(b.noun.tests) > bool(a.noun.tests)
    )


def _sharing(before: Phrase, phrase: Phrase) -> Phrase:
    """What stands before a noun is meant twice in "the prefix 01 or 10", "two 0s or 1s" and "at
    least one a and two b's"."""
    if not isinstance(before, Quantified):
        return phrase
    if isinstance(phrase, Denied):
        return (
            Denied(_sharing(before, phrase.phrase)) if before.noun.kind == "subsequence" else phrase
        )
    noun, symbols = before.noun, _symbols(phrase)
    if symbols and noun.content and not (noun.tests or noun.host):
        has_kind = noun.kind in ("prefix", "suffix", "subsequence", "run", "block")
        is_many = symbols.plural and (noun.plural or noun.copies)
        if has_kind or is_many or before.determiner in ("every", "some"):
            return replace(before, noun=replace(noun, content=symbols.content))
    match before.amount, phrase:
        case Amount(sign="=" | "≥" | "≤" as sign), Quantified(_, own, Amount(_, "bare", value)):
            if value and not (own.in_a_row or noun.in_a_row):
                count = amounts.one(lambda setting: Thing(number=value(setting)))
                return replace(phrase, amount=amounts.bounded(sign, count))
    return phrase


def _is_under(head: Phrase, join: str, phrase: Phrase) -> bool:
    """Does the "no", "not" or "every" of the head reach this phrase, which has no such word?"""
    join = join.lstrip(",")
    if join not in ("", "and", "or", "nor"):
        return False
    if isinstance(head, Denied):
        plain = isinstance(phrase, Quantified) and phrase.determiner in ("a", "the", "bare")
        return isinstance(phrase, Named) or (plain and join in ("or", "nor"))
    if not isinstance(head, Quantified) or head.determiner not in ("no", "every"):
        return False
    if (
        head.noun.kind in MEASURES
        or head.noun.names
        or (head.noun.tests and isinstance(phrase, Named))
    ):
        return False
    if not isinstance(phrase, Quantified):
        return bool(head.noun.content and _symbols(phrase))
    if phrase.noun.kind in MEASURES or (join == "and" and phrase.noun.kind != head.noun.kind):
        return False
    in_a_row = phrase.noun.in_a_row and phrase.amount and phrase.amount.sign == "bare"
    return phrase.determiner == "bare" or bool(in_a_row and head.noun.copies)


def _under_one_word(listed: Listed[Phrase]) -> Listed[Phrase]:
    """“No 00 or 11” denies the two together, and “every a or b” is about both."""
    items, joins = list(listed.items), list(listed.joins)
    start = 0
    while start < len(joins):
        head, end = items[start], start
        while end < len(joins) and _is_under(head, joins[end], items[end + 1]):
            end += 1
        if end > start and not (listed.opener and end - start == len(joins)):
            group = _group(head, items[start + 1 : end + 1], tuple(joins[start:end]))
            items[start : end + 1], joins[start:end] = [group], []
        start += 1
    return listed._replace(items=tuple(items), joins=tuple(joins))


def _group(head: Phrase, rest: list[Phrase], joins: tuple[str, ...]) -> Phrase:
    if isinstance(head, Denied):
        return Denied(Joined(Listed(tuple(accumulate((head.phrase, *rest), _sharing)), joins)))
    assert isinstance(head, Quantified)
    word = "some" if head.determiner == "no" else "every"
    shared = accumulate((replace(head, determiner=word), *rest), _sharing)
    items = tuple(
        replace(item, determiner=word) if isinstance(item, Quantified) and not item.amount else item
        for item in shared
    )
    if word == "every":
        return Joined(Listed(items, ("and",) * len(joins)))
    return Denied(Joined(Listed(items, joins)))


def _belongs_nearer(a: Phrase, b: Phrase) -> int:
    """In "any word except 0 and 1", "one of 0, 1" and "1 or 2 b's", b is part of a shorter list."""
    if isinstance(a, Named):
        is_bare = isinstance(b, Quantified) and b.amount is not None and b.amount.sign == "bare"
        return 2 * (a.value is not None and is_bare)
    if isinstance(a, Quantified) and a.amount and a.amount.repeats and a.noun.kind == "occurrence":
        return isinstance(b, Named)
    is_open = isinstance(a, Joined) and not a.listed.opener
    return isinstance(b, Named) and (is_open or (isinstance(a, Quantified) and bool(a.noun.tests)))


@rule
def more_amount(listed: Listed[Phrase], join: str, amount: Amount) -> Listed[Phrase] | None:
    """“At least one 0, but no more than two”."""
    last = listed.items[-1]
    if not (isinstance(last, Quantified) and last.amount and amount.sign in tuple("<≤>≥")):
        return None
    return more(listed, join, replace(last, amount=amount))


@rule
def apposed(phrase: Phrase, literals: Phrase) -> Joined | None:
    """“A double letter (aa or bb)” is said twice."""
    fits = isinstance(phrase, Quantified) and phrase.noun.kind not in MEASURES
    return Joined(Listed((phrase, literals), ("i.e.",))) if fits else None
