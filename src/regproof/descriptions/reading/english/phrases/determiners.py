"""The rules that make a phrase of a noun, and join phrases."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import content_of, is_bare
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Host,
    Joined,
    Listed,
    Named,
    Nominals,
    Noun,
    Pair,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import has, made_of
from regproof.descriptions.reading.english.nouns.heads import named_digit, noun_with_content
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.syntax import tree


@rule
def bare(found: Noun) -> Quantified | Unlikely | None:
    """A lone formula is a term, and is not taken for a noun."""
    if found.kind == "variable" or (
        found.kind == "literal" and not found.plural and is_bare(found)
    ):
        return None
    if found.kind == "position" and found.names and not found.plural:
        return None  # "position i" is the i-th, and binds nothing
    phrase = Quantified("bare", found)
    return Unlikely(phrase) if made_of(phrase) else phrase


@rule
def owned_noun(owner: Named, found: Noun) -> Noun | None:
    return None if found.host else replace(found, host=Host(owner.scope))


@rule
def determined(word: Entry, found: Noun) -> Quantified | None:
    if word.meaning == "a" and found.plural and found.kind != "count":
        return None
    if word.meaning == "any" and found.kind == "count":
        return None  # "any number of" is an amount
    return Quantified(word.meaning, found)


@rule
def several(word: Entry, count: Named, found: Noun) -> Quantified | None:
    """“Any three consecutive symbols” are a block, and “no two 0s” a pair."""
    if not found.plural or found.rank or word.meaning == "the":
        return None
    if found.in_a_row:
        return Quantified(
            word.meaning, replace(found, copies=amounts.bounded("=", count), plural=False)
        )
    return Quantified(word.meaning, replace(found, pair=Pair())) if count.value == 2 else None


@rule
def how_many(amount: Amount, counted: Nominals) -> Phrase | None:
    nouns = counted.nouns
    if not nouns.joins:
        one = nouns.items[0]
        if one.tests and one.tests[-1].set_off:  # "exactly one b, which is followed by c"
            alone = Quantified("count", replace(one, tests=one.tests[:-1]), amount)
            both = Listed[Phrase]((alone, Quantified("every", one)), ("and",), "both")
            return (
                Joined(both)
                if amount.sign == "=" and one.tests[-1].placed and not one.in_a_row
                else None
            )
        return (
            None
            if one.rank and one.rank.kind in ("start", "end")
            else Quantified("count", one, amount)
        )
    if any(a.plural != b.plural for a, b in zip(nouns.items, nouns.items[1:], strict=False)):
        return None
    in_a_row = nouns.items[0].in_a_row  # "two consecutive 0s or 1s"
    each = (
        Quantified("count", replace(n, in_a_row=n.in_a_row or in_a_row), amount)
        for n in nouns.items
    )
    separately: Phrase = Joined(Listed(tuple(each), nouns.joins))
    if counted.apart:
        return separately
    if any(n.in_a_row for n in nouns.items):
        return separately if in_a_row and not any(n.tests for n in nouns.items) else None
    test = Predicate(lambda s, x: amount.test(s, s.number(x)))
    together: Phrase = Quantified(
        "a", Noun("count", tests=(test,), counted=counted._replace(total=True))
    )

    def either(setting: Setting, thing: Thing) -> Condition:
        return has(
            setting,
            thing,
            together if counted.total else setting.context.either(separately, together),
        )

    return Property(either)


@rule
def owned(owner: Named, found: Noun) -> Quantified | None:
    own = owned_noun(owner, found)
    return Quantified("the", own) if own else None


def as_kind(kind: Entry | None, literals: Phrase) -> Phrase | None:
    """“The substrings 00 and 11” are the substring 00 and the substring 11."""
    if isinstance(literals, Joined):
        items = [as_kind(kind, item) for item in literals.listed.items]
        kept = tuple(item for item in items if item)
        return Joined(literals.listed._replace(items=kept)) if len(kept) == len(items) else None
    if kind is None or not isinstance(literals, Named):
        return literals
    found = noun_with_content(kind, literals)
    return found and Quantified("the", replace(found.value, plural=False))


@rule
def the_literals(kind: Entry, literals: Phrase) -> Phrase | None:
    return as_kind(kind, literals) if isinstance(literals, Joined) else None


@rule
def digit_word(word: Entry) -> Named | None:
    """“Ends in zero”."""
    noun = named_digit(word)
    named = amounts.one(lambda s: Thing((t.Letters(content_of(s, noun)[0]),), int(word.meaning)))
    return None if noun.plural else replace(named, noun=noun)


@rule
def alternating(a: Noun, b: Noun) -> Property | None:
    """“Alternating 0s and 1s”."""

    def test(setting: Setting, thing: Thing) -> Condition:
        x, y = (tree.literal(content_of(setting, one)[0]) for one in (a, b))
        pairs = tree.Star(tree.Concat((x, y)))
        return t.Member(setting.word(thing), tree.Concat((tree.Option(y), pairs, tree.Option(x))))

    fits = all(made_of(Quantified("bare", replace(one, plural=True))) for one in (a, b))
    return Property(test, of_whole=True) if fits else None
