"""The rules for an alphabet that the sentence states."""

from dataclasses import replace

from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import NUMBERS, described, digits_of
from regproof.descriptions.reading.english.meaning.things import (
    Noun,
    Phrase,
    Predicate,
    Setting,
    Symbols,
    Thing,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import made_of
from regproof.descriptions.reading.english.nouns.heads import single_symbols
from regproof.descriptions.reading.english.nouns.modifiers import Modifier
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.errors import Error, ParseError
from regproof.syntax.alphabet import read_alphabet


@rule
def listed_symbols(island: Island) -> Symbols:
    def symbols(setting: Setting) -> tuple[str, ...] | None:
        found = stated(island)
        setting.context.at = island.start
        setting.context.within_alphabet(found or ())
        return found

    return symbols


def stated(island: Island) -> tuple[str, ...] | None:
    """The symbols of {0, 1}, Σ = {0, 1} or {0, 1}*. None for a bare Σ."""
    if "{" not in island.text:
        return None
    inside = island.text[island.text.index("{") : island.text.index("}") + 1]
    try:
        found = read_alphabet(inside.replace('"', "'"))
    except Error as error:
        raise ParseError(error.message, island.whole, island.start, error.hint) from None
    if any(
        len(symbol) > 1 and symbol not in island.scope.symbols and not symbol.isupper()
        for symbol in found
    ):
        raise ParseError("an alphabet lists single symbols", island.whole, island.start)
    return found


@rule
def sized_symbols(base: Entry, island: Island | None) -> Symbols | None:
    """“The binary alphabet”, “the binary alphabet {a, b}”."""
    if island is None:
        return lambda _: digits_of(int(base.meaning))
    return listed_symbols(island) if island.text.count(",") + 1 == int(base.meaning) else None


@rule
def plural_symbols(phrase: Phrase) -> Symbols | None:
    """“The alphabet of 0s and 1s”."""
    items = items_of(phrase)
    symbols = tuple(word for item in items for word in (made_of(item) or Noun("")).content)
    if len(symbols) != len(items):
        return None
    return lambda setting: single_symbols(setting, Noun("literal", content=symbols))


@rule
def over_alphabet(symbols: Symbols) -> Predicate:
    def test(setting: Setting, thing: Thing) -> Condition:
        return described(setting, thing, Noun("string", alphabet=symbols))

    return Predicate(test)


@rule
def with_alphabet(symbols: Symbols) -> Modifier:
    def of(noun: Noun) -> Noun | None:
        fits = noun.kind in ("string", "variable", "representation", *NUMBERS) and not (
            noun.alphabet or noun.content
        )
        return replace(noun, alphabet=symbols) if fits else None

    return Modifier(of, clings=False)


@rule
def bare_alphabet(island: Island) -> Modifier | None:
    """“Strings Σ = {a, b} that …” leaves out an "over"."""
    return with_alphabet(listed_symbols(island)) if island.text.startswith("Σ") else None
