"""The rules for a whole exercise. Its meaning is a statement about the word in question."""

import re
from functools import partial
from itertools import pairwise

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.exercises.alphabets import listed_symbols
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.being import is_a
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    described,
    digits_of,
)
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.things import (
    Denied,
    Joined,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Statement,
    Symbols,
    Thing,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.nouns.modifiers import Modifier, modified
from regproof.descriptions.reading.english.parsing.chart import Unlikely, priced
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.statements.clauses import Said
from regproof.descriptions.reading.english.statements.quantifiers import Binding, bound


def _is_word_noun(phrase: Phrase) -> bool:
    if not isinstance(phrase, Quantified) or phrase.determiner in ("some", "no", "count"):
        return False
    noun = phrase.noun
    if noun.kind in STRETCHES:  # "all prefixes of 0110", "of strings in A"
        return noun.of_word or (noun.roams and noun.plural)
    return noun.kind in ("string", "representation", "variable", *NUMBERS) and not noun.host


def _state(setting: Setting, noun: Noun) -> None:
    """The alphabet of the head noun is that of the sentence."""
    if symbols := (noun.alphabet and noun.alphabet(setting)) or (
        noun.base and digits_of(noun.base)
    ):
        setting.context.state_alphabet(symbols)


@rule
def those_words(phrase: Phrase) -> Unlikely | None:
    items = items_of(phrase)
    if not _names_words(phrase):
        return _heading(phrase)
    if isinstance(phrase, Joined) and not is_plain(phrase.listed, "and", "or"):
        return None
    for a, b in pairwise(items):  # the 11 of "strings that end in 00 and 11" is no member
        if head_of(a).tests and isinstance(b, Named) and b.noun:
            return None

    def statement(setting: Setting) -> Condition:
        _state(setting, head_of(phrase))
        return t.any_of(
            is_a(setting, setting.host, item.noun)
            if isinstance(item, Quantified)
            else words.is_(setting, setting.host, item)
            for item in items
        )

    return Unlikely(statement, len(items) > 1)


def _heading(phrase: Phrase) -> Unlikely | None:
    """“An even number of 0s” says what the words have, but “one or more 0s” what they are."""
    items = items_of(phrase)
    counts = [item for item in items if isinstance(item, Quantified)]
    if not all(isinstance(item, Property | Denied | Quantified) for item in items):
        return None
    for item in counts:
        measures = item.noun.kind in MEASURES and item.noun.tests
        if (item.noun.kind == "string" and item.noun.tests) or not (
            item.amount or item.determiner == "no" or measures
        ):
            return None
    repeats = [item for item in counts if item.amount and item.amount.repeats and item.noun.content]
    if len(repeats) < len(items):
        return Unlikely(lambda s: words.has(s, s.host, phrase), 2)
    return None if items[1:] else Unlikely(lambda s: words.consists(s, s.host, phrase, True), 2)


@rule
def those_variables(noun: Noun) -> Statement | Unlikely | None:
    """“w ∈ {0,1}* such that …”."""
    fits = noun.kind == "variable" and noun.tests
    return those_words(Quantified("every", noun)) if fits else None


@rule
def whole_statement(said: Said) -> Statement:
    return said.statement


@rule
def named_set(island: Island) -> Statement:
    return lambda s: t.Member(s.word(s.host), s.context.language(island.text, island.start))


@rule
def nothing() -> Statement:
    return lambda _: t.FALSE


@rule
def complement(language: Statement) -> Statement:
    def statement(setting: Setting) -> Condition:
        return t.negated(setting.context.with_forms(language(setting)))

    return statement


@rule
def with_setting(symbols: Symbols, language: Statement) -> Statement:
    def statement(setting: Setting) -> Condition:
        _state(setting, noun := Noun("string", alphabet=symbols))
        return t.all_of([described(setting, setting.host, noun), language(setting)])

    return statement


@rule
def setting_last(language: Statement, symbols: Symbols) -> Statement:
    return with_setting(symbols, language)


@rule
def only_those(phrase: Phrase) -> Statement | None:
    """“Only 0s”."""
    fits = all(map(words.made_of, items_of(phrase)))
    return (lambda s: words.consists(s, s.host, phrase)) if fits else None


@rule
def alphabet_clause(island: Island) -> Said | None:
    """The "Σ = {0, 1}" of {ww | w ∈ Σ*, Σ = {0, 1}}."""

    def statement(setting: Setting) -> Condition:
        _state(setting, Noun("string", alphabet=listed_symbols(island)))
        setting.context.alphabet()  # so that the words of the template are said to be over it
        return t.TRUE

    return Said(statement, True) if re.match(r"Σ\s*=", island.text) else None


@rule
def those_sequences(pattern: Property) -> Statement:
    """“Any number of 0s followed by a 1” is the whole word."""
    return lambda setting: pattern.test(setting, setting.host)


@rule
def words_for(language: Statement, binding: Binding) -> Statement:
    return lambda setting: bound(setting, binding, language, True)


@rule
def set_that(symbols: Symbols | None, modifier: Modifier) -> Unlikely | None:
    """“The language over {a, b} given by a*b”. What a set "contains" are its words, though."""
    noun, cost = priced(modified(Noun("string", alphabet=symbols), modifier))
    if noun is None or not any(test.of_words for test in noun.tests):
        return None
    return Unlikely(those_words(Quantified("every", noun)), cost)


@rule
def reversed_words(function: Entry, phrase: Phrase) -> Unlikely | None:
    language, cost = priced(those_words(phrase))
    if language is None or function.meaning != "reverse" or not head_of(phrase).plural:
        return None
    return Unlikely(lambda s: language(s.inside(Thing(t.mirror(s.word(s.host))))), cost)


def _closed(setting: Setting, *languages: Statement) -> list[Condition]:
    return [setting.context.bound_here(partial(one, setting)) for one in languages]


@rule
def union(a: Statement, b: Statement) -> Statement:
    return lambda setting: t.any_of(_closed(setting, a, b))


@rule
def intersection(a: Statement, b: Statement) -> Statement:
    return lambda setting: t.all_of(_closed(setting, a, b))


@rule
def and_also(language: Statement, predicate: Predicate) -> Statement | None:
    """A second sentence: “They must also end in 1.”"""
    if predicate.form in ("participle", "past"):
        return None
    return lambda setting: t.all_of([language(setting), predicate(setting, setting.host)])


@rule
def just_those(phrase: Phrase) -> Unlikely | None:
    """“Only the strings …”. But the "only" of "strings with 0s only" rather belongs to the 0s."""
    return those_words(phrase) if _names_words(phrase) else None


def _names_words(phrase: Phrase) -> bool:
    return all(_is_word_noun(item) or isinstance(item, Named) for item in items_of(phrase))
