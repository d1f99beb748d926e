"""The rules for one thing after another: "0s followed by as many 1s", "00 and later 11"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, words
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import as_count
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.predicates.verbs import has_as, having_phrase
from regproof.syntax import tree


@rule
def sequence(first: Phrase, rest: Phrase) -> Property | None:
    head = head_of(first)
    if head.kind == "string" and (head.plural or any(test.form for test in head.tests)):
        return None  # in "strings with a 0 followed by a 1", the 0 is what is followed
    if any(isinstance(piece, Property) and not piece.of_whole for piece in (first, rest)):
        return None  # "followed by more 1s than 0s" does not say what that piece is made of
    return _one_after_another(first, rest)


def _one_after_another(first: Phrase, rest: Phrase) -> Property:
    own = [as_count(p).amount for p in (first, rest) if isinstance(p, Quantified)]
    names = (
        *(amount.name for amount in own if amount and amount.name),
        *getattr(rest, "names", ()),
    )

    def test(setting: Setting, thing: Thing) -> Condition:
        context = setting.context
        # "n 0s followed by n 1s" is about every n.
        context.introduced |= (
            {n for n in names if names.count(n) > 1} - context.outer - context.named
        )
        x, y = (notions.variable("xyzuv", context.taken) for _ in range(2))
        both = [
            words.consists(setting, Thing(x), first),
            words.consists(
                setting._replace(earlier=Thing(x, size=_unit(setting, first))), Thing(y), rest
            ),
        ]
        return t.exists(t.free(x + y), t.Related(setting.word(thing), "=", x + y), t.all_of(both))

    in_a_row = isinstance(first, Quantified) and first.noun.in_a_row  # so it stands among others
    counts = (any(own) and not in_a_row) or any(getattr(p, "counts", False) for p in (first, rest))
    return Property(test, of_whole=True, counts=counts, names=names)


def _unit(setting: Setting, phrase: Phrase) -> int | None:
    """The length of the word that the phrase repeats."""
    if isinstance(phrase, Property):
        return 1 if phrase.again else None
    noun = as_count(phrase).noun if isinstance(phrase, Quantified) else Noun("")
    sizes = {len(word) for word in kinds.content_of(setting, noun)} if noun.content else set()
    return sizes.pop() if len(sizes) == 1 else None


@rule
def repeated(island: Island, times: Amount) -> Property | None:
    phrase = Quantified("count", Noun("literal", content=(island,)), times)
    if not island.is_literal:
        return None
    return Property(lambda s, x: words.consists(s, x, phrase, True), of_whole=True)


@rule
def has_sequence(pattern: Property) -> Predicate | None:
    """“With one or more 0s followed by a 1” may say what the whole word is."""
    return Predicate(pattern.test) if pattern.counts else None


@rule
def has_in_order(phrase: Phrase) -> Predicate | None:
    if not isinstance(phrase, Joined) or not is_plain(phrase.listed, "and"):
        return None
    nouns = [
        item.noun
        for item in phrase.listed.items
        if isinstance(item, Named)
        or (isinstance(item, Quantified) and item.determiner in ("a", "the"))
    ]
    plain = [
        n for n in nouns if n and n.kind in ("literal", "substring", *SYMBOLS) and not n.copies
    ]
    if len(plain) < len(phrase.listed.items) or any(n.plural or not n.content for n in plain):
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        gapped = (part for n in plain for part in (kinds.unit_of(setting, n), tree.EVERYTHING))
        return t.Member(setting.word(thing), tree.concat([tree.EVERYTHING, *gapped]))

    return Predicate(test)


@rule
def has_later(first: Phrase, second: Phrase) -> Predicate | None:
    return has_in_order(Joined(Listed((first, second), ("and",))))


@rule
def several_pieces(count: Named, noun: Noun) -> Property | None:
    """“The concatenation of two palindromes”."""
    if count.value not in (2, 3) or noun.kind != "string" or not noun.plural:
        return None
    piece = Quantified("a", replace(noun, plural=False))
    rest = piece if count.value == 2 else sequence(piece, piece)
    return sequence(piece, rest) if rest else None


@rule
def two_pieces(first: Phrase, second: Phrase) -> Property | None:
    fits = all(isinstance(one, Quantified) and one.determiner == "a" for one in (first, second))
    return _one_after_another(first, second) if fits else None


@rule
def splits_into(pieces: Property) -> Predicate:
    return Predicate(pieces.test, form="mixed")


@rule
def has_loosely(phrase: Phrase, how: Entry) -> Predicate | None:
    """“In any order” and “not necessarily consecutive” add nothing, except to one given word."""
    items = items_of(phrase)
    if how.meaning == "apart" and all(isinstance(item, Named) for item in items):
        return has_as(phrase, Quantified("a", Noun("subsequence")))
    counts = [as_count(item) for item in items if isinstance(item, Quantified)]
    singly = len(counts) == len(items) and all(
        one.amount
        and not (one.noun.in_a_row or one.noun.copies)
        and one.noun.kind in ("literal", *SYMBOLS)
        and all(isinstance(symbol, str) or len(symbol.text) == 1 for symbol in one.noun.content)
        for one in counts
    )
    return (
        having_phrase(phrase, of_words=singly)
        if singly or (how.meaning == "order" and items[1:])
        else None
    )
