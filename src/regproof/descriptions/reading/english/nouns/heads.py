"""The rules for a noun with its name or its symbols: "a prefix x", "runs of 0s"."""

from dataclasses import replace
from string import ascii_lowercase

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import STRETCHES, SYMBOLS, content_of
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Nominals,
    Noun,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES, BRACKETS, RELATIONS
from regproof.descriptions.reading.english.meaning.words import consists
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.phrases.amounts import number_phrase
from regproof.descriptions.reading.english.statements.relations import Formulas

_DEFINED = {  # nouns that are another with an adjective
    "palindrome": ("string", "palindromic"),
    "prime": ("number", "prime"),
    "square": ("number", "square"),
    "cube": ("number", "cube"),
    "factorial": ("number", "factorial"),
}
_CLASSES = {"lowercase": ascii_lowercase, "vowel": "aeiou", "consonant": "bcdfghjklmnpqrstvwxyz"}
Content = tuple[Amount | None, Listed[Noun]]


def tested(noun: Noun, predicate: Predicate) -> Noun:
    return replace(noun, tests=(*noun.tests, predicate))


@rule
def noun(word: Entry) -> Noun:
    plural = word.form == "plural"
    if word.meaning in _DEFINED:
        kind, adjective = _DEFINED[word.meaning]
        return Noun(kind, plural, (ADJECTIVES[adjective],))
    if word.meaning in BRACKETS:
        return Noun("string", True, alphabet=lambda _: BRACKETS[word.meaning], brackets=True)
    if word.meaning in ("bit", "bits"):
        return Noun("symbol" if word.meaning == "bit" else "string", plural, base=2)
    if word.meaning == "letter":
        return Noun("symbol", plural, lettered=True)
    if word.meaning in _CLASSES:
        return Noun("literal", plural, content=tuple(_CLASSES[word.meaning]), is_class=True)
    if word.meaning == "lowercase_string":
        return Noun(
            "string", plural, alphabet=lambda s: single_symbols(s, noun(Entry("", "lowercase")))
        )
    if word.meaning == "brackets":
        return Noun("string", True, alphabet=lambda s: s.context.alphabet(), brackets=True)
    return Noun(word.meaning, plural)


@rule
def named_noun(word: Entry, names: Listed[Island]) -> Noun | None:
    found = variables(names)
    return found and replace(noun(word), names=found.names)


@rule
def ranging_noun(word: Entry, formulas: Formulas) -> Noun | None:
    found, own = ranging_variables(formulas), noun(word)
    return found and replace(
        own, names=found.names, tests=own.tests + found.tests, alphabet=found.alphabet
    )


@rule
def variables(names: Listed[Island]) -> Noun | None:
    listed = tuple(name.node.value for name in names.items)
    fits = is_plain(names, "and") and len(set(listed)) == len(listed)
    return Noun("variable", bool(names.joins), names=listed) if fits else None


@rule
def ranging_variables(formulas: Formulas) -> Noun | None:
    """The "k ≥ 2" of "for some k ≥ 2"."""
    if not (names := formulas.variables):
        return None
    test = Predicate(lambda setting, _: formulas.condition(setting), collective=True)
    return Noun(
        "variable",
        tests=(test,),
        names=names,
        alphabet=None if formulas.nodes[1:] else formulas.alphabet,
    )


@rule
def noun_with_content(word: Entry, literal: Named) -> Unlikely | None:
    found = noun(word)
    if (
        found.kind not in ("string", "symbol", "digit", "occurrence", *STRETCHES)
        or found.tests
        or not literal.island
    ):
        return None
    return Unlikely(replace(found, content=(literal.island,)), 2 * found.plural)


@rule
def plural(stem: Island) -> Noun:
    return Noun("literal", True, content=(stem,))


@rule
def named_digit(word: Entry) -> Noun:
    return Noun("literal", word.form == "plural", content=(word.meaning,))


@rule
def literal_noun(island: Island) -> Noun:
    return Noun("literal", content=(island,))


@rule
def content_before(island: Island, word: Entry) -> Noun | None:
    """“The 01 substring”, “1 bits”, “a 0-run”."""
    fits = word.meaning in ("symbol", "letter", "bit", "digit", "run", "block", *STRETCHES)
    return replace(noun(word), content=(island,)) if fits else None


@rule
def content_nouns(amount: Amount | None, nominals: Nominals) -> Content | None:
    nouns = nominals.nouns.items
    if nouns[1:] and any(n.in_a_row for n in nouns):
        return None  # "strings of consecutive 0s and 1s" may alternate, or be sorted
    plain = not any(
        (n.tests and not n.brackets) or n.host or n.rank or n.names or n.disjoint for n in nouns
    )
    return (amount, nominals.nouns) if plain and not nominals.total else None


@rule
def content_literals(kind: Entry | None, literals: Phrase) -> Content | None:
    if kind and noun(kind).kind not in ("string", "substring", "symbol", "digit"):
        return None
    listed = literals.listed if isinstance(literals, Joined) else Listed((literals,))
    islands = [item.island for item in listed.items if isinstance(item, Named) and item.island]
    if len(islands) < len(listed.items):
        return None
    return None, Listed(tuple(map(literal_noun, islands)), listed.joins)


@rule
def noun_of(word: Entry, content: Content) -> Noun | None:
    """“A run of 0s”, “strings of 0s and 1s”, “a block of five symbols”, “occurrences of 01”."""
    own, (amount, listed) = noun(word), content
    nouns, first = listed.items, listed.items[0]
    if first.brackets and not amount and own.kind == "string":
        return replace(first, plural=own.plural, brackets=False) if not listed.joins else None
    if any(n.kind not in ("literal", "occurrence", *SYMBOLS) for n in nouns) or not is_plain(
        listed, "and", "or"
    ):
        return None
    words = tuple(item for n in nouns for item in n.content)
    own = replace(own, is_class=all(n.is_class for n in nouns))
    if amount:
        if own.kind not in ("run", "block", "string", *STRETCHES[:3]) or listed.joins:
            return None
        return replace(
            own,
            content=words,
            copies=_as_size(amount),
        )
    if own.kind == "string" and not (words or listed.joins):  # "of bits", "of digits"
        return replace(own, base=first.base or (10 if first.kind == "digit" else None))
    if own.kind in ("run", "block", "occurrence"):
        if not all(n.content for n in nouns) or (
            own.kind == "occurrence" and first.plural and first.in_a_row
        ):
            return None
        if "and" in "".join(listed.joins):
            return replace(
                own,
                content=first.content,
                others=tuple(replace(own, content=n.content) for n in nouns[1:]),
            )
        return replace(own, content=words, copies=first.copies)
    if own.kind not in ("string", *STRETCHES[:3]) or not all(n.content for n in nouns):
        return None
    is_alphabet = own.kind == "string" and listed.joins and is_plain(listed, "and")  # "of a and b"
    if not (first.plural or is_alphabet):
        # "Has a substring of 00" has that word, but "is a substring of 00" is in it.
        fits = own.kind != "string" and not listed.joins
        return replace(own, content=words, of_word=True) if fits else None
    if own.kind == "string":
        return replace(own, alphabet=lambda s: single_symbols(s, replace(first, content=words)))
    phrase = Quantified(
        "count",
        replace(first, content=words),
        amounts.bounded("≥", number_phrase(1)),
    )
    return tested(own, Predicate(lambda setting, thing: consists(setting, thing, phrase)))


def single_symbols(setting: Setting, nouns: Noun) -> tuple[str, ...]:
    words = content_of(setting, nouns)
    if any(len(word) != 1 for word in words):
        raise setting.context.misfit("single symbols must stand here")
    return tuple(sorted(word[0] for word in words))


@rule
def relation_noun(word: Entry, phrase: Phrase) -> Noun:
    relation = RELATIONS[word.meaning]

    def test(setting: Setting, thing: Thing) -> Condition:
        return over(setting, phrase, Predicate(lambda s, other: relation(s, thing, other)))

    return Noun(
        {"permutation": "string", "power": "power"}.get(word.meaning, "number"),
        word.form == "plural",
        (Predicate(test),),
    )


@rule
def with_denied_noun(word: Entry) -> Noun | None:
    """“Non-palindromes”."""
    found = noun(word)
    if word.meaning not in _DEFINED:
        return None
    return replace(found, tests=(Predicate(lambda s, x: t.negated(found.tests[0](s, x))),))


@rule
def run_of_size(word: Entry, amount: Amount) -> Noun | None:
    """“Groups of three or more”."""
    return (
        replace(noun(word), copies=_as_size(amount)) if word.meaning in ("run", "block") else None
    )


@rule
def sequence_of(content: Content) -> Noun | None:
    """“Each sequence of a's” is a run."""
    amount, listed = content
    fits = not (amount or listed.joins) and listed.items[0].plural
    return noun_of(Entry("NOUN", "run", "singular"), content) if fits else None


@rule
def content_literal(literal: Named) -> Content | None:
    return content_literals(None, literal)


@rule
def two_ranges(a: Formulas, b: Formulas) -> Noun | None:
    """The end of "for some x ∈ A and y ∈ B"."""
    nodes = (*a.nodes, *b.nodes)
    if not (a.variables and b.variables) or set(a.variables) & set(b.variables):
        return None
    return ranging_variables(Formulas(nodes)) if all(node.kind == "IN" for node in nodes) else None


def _as_size(amount: Amount) -> Amount:
    """“A block of three 0s” has just three."""
    return amount.of_copies if amount.sign == "bare" else amount
