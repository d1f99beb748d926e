"""The rules for what stands before a noun: "even-length", "binary", "consecutive", "third"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    SYMBOLS,
)
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Named,
    Noun,
    Pair,
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES
from regproof.descriptions.reading.english.nouns.heads import tested
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.phrases.amounts import exactly, number_phrase


@rule
def with_adjective(word: Entry, found: Noun) -> Noun | None:
    name = word.meaning
    if found.kind == "power":  # in "an even power of 2" the exponent may be even
        return None
    if name in ("even", "odd") and found.kind == "digit":
        return replace(found, tests=(_digit_parity(ADJECTIVES[name]), *found.tests))
    if name == "maximal":
        return replace(found, kind="run") if found.kind in ("run", "block") else None
    if name in ("positive", "natural") and found.kind == "integer":
        found = replace(found, kind="number")
    if name == "proper":
        return tested(found, Predicate(_is_proper)) if found.kind in STRETCHES else None
    if name == "additional":  # as in "the first a is followed by at least one additional a"
        return found if found.content else None
    if name == "valid":  # "a valid multiple of 3" is just one, but what is a valid string?
        return found if found.kind in NUMBERS and found.tests else None
    if name == "isolated":
        return tested(found, ADJECTIVES[name]) if found.content or found.kind in SYMBOLS else None
    if name == "adjacent" or found.kind == "literal" or (name == "repeated" and found.content):
        return None
    if found.kind == "variable" and name not in ("even", "odd", "positive", "natural", "prime"):
        return None
    if name in ("even", "odd") and found.kind == "symbol":  # "every odd symbol"
        return with_place_adjective(word, found)
    has_length = found.kind in ("run", "block") or found.tests[:1] == (ADJECTIVES["palindromic"],)
    if name in ("even", "odd") and has_length:
        return with_length(amounts.having(ADJECTIVES[name]), found)
    return replace(found, tests=(ADJECTIVES[name], *found.tests))


def _digit_parity(parity: Predicate) -> Predicate:
    """Of bits, "every odd digit" may be the first, the third and so on."""

    def test(setting: Setting, thing: Thing) -> Condition:
        bits = set(setting.context.scope.alphabet or "01") <= set("01")
        if bits and thing.place and setting.context.perhaps():
            thing = Thing(number=setting.context.position(thing.place.before))
        return parity(setting, thing)

    return Predicate(test)


def _is_proper(setting: Setting, thing: Thing) -> Condition:
    size = t.length(setting.word(thing))
    shorter = t.Compare(size, "<", t.length(setting.word(setting.host)))
    setting.context.conventions.add("proper")
    return shorter


@rule
def with_place_adjective(word: Entry, found: Noun) -> Noun | None:
    if word.meaning not in ("even", "odd") or found.kind not in SYMBOLS:
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        position = setting.context.position(setting.place(thing).before)
        return ADJECTIVES[word.meaning](setting, Thing(number=position))

    return tested(found, Predicate(test, placed=True))


@rule
def with_denied_adjective(adjective: Predicate, found: Noun) -> Noun:
    return tested(found, replace(adjective, test=lambda s, x: t.negated(adjective(s, x))))


@rule
def with_length(length: Amount, found: Noun) -> Noun | None:
    """“Even-length strings”, “length 3 strings”, “3-bit strings”."""
    if found.kind in (*MEASURES, *SYMBOLS, "literal", "variable"):
        return None
    return tested(found, Predicate(lambda s, x: length.test(s, t.length(s.word(x)))))


@rule
def so_many_units(count: Named, unit: Entry) -> Amount | None:
    return exactly(count) if unit.form == "singular" else None


@rule
def named_base(word: Entry) -> int | None:
    return _base(int(word.meaning))


@rule
def base_number(island: Island) -> int | None:
    return _base(int(island.text[:3]))


def _base(number: int) -> int | None:
    return number if 1 <= number <= len(t.DIGITS) else None


@rule
def with_base(base: int, found: Noun) -> Noun | None:
    fits = found.kind in ("string", "representation", "value", *NUMBERS) and not found.base
    return replace(found, base=base) if fits else None


@rule
def contiguous_kind(adjective: Entry, word: Entry) -> Entry | None:
    return word if (adjective.meaning, word.meaning) == ("consecutive", "substring") else None


@rule
def in_a_row(found: Noun) -> Noun | None:
    fits = found.kind in ("literal", "occurrence", *SYMBOLS)
    return (
        replace(found, in_a_row=True)
        if fits and not (found.in_a_row or found.copies or found.rank)
        else None
    )


@rule
def with_contiguity(word: Entry, found: Noun) -> Noun | None:
    """“Consecutive 0s”, “a double 0”, “a triple letter”."""
    if (row := in_a_row(found)) is None or word.meaning == "consecutive":
        return row
    block = replace(found, copies=exactly(number_phrase(2 if word.meaning == "double" else 3)))
    return block if found.content else tested(block, ADJECTIVES["equal"])


@rule
def pair_of(adjective: Entry | None, word: Entry, found: Noun) -> Noun | None:
    """“A pair of 1s”, “a pair of adjacent 1s”, “a consecutive pair of 1s”."""
    if found.kind in (*MEASURES, *NUMBERS, "variable") or found.rank or not found.plural:
        return None
    if adjective and not (adjective.meaning == "consecutive" and in_a_row(found)):
        return None
    found = replace(found, plural=word.form == "plural")
    if adjective or found.in_a_row:
        return replace(found, in_a_row=True, copies=exactly(number_phrase(2)))
    return replace(found, pair=Pair())


@rule
def repeated_in_a_row(found: Noun, times: Amount) -> Quantified | None:
    """“The same letter twice in a row”, “0 three times in a row”."""
    if times.sign not in ("bare", "≥") or not (found.content or found.tests):
        return None
    return Quantified("a", replace(found, copies=times.of_copies))


@rule
def with_overlap(word: Entry, found: Noun) -> Noun | None:
    fits = found.kind in ("occurrence", "literal", "substring") and len(found.content) == 1
    return replace(found, disjoint=word.meaning == "never") if fits and not found.copies else None
