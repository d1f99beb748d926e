"""The rules for what is counted: "the number of 0s and 1s"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import MEASURES, NUMBERS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import as_meant
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Listed,
    Nominals,
    Noun,
    Phrase,
    Property,
    Quantified,
    Setting,
    Symbols,
    Thing,
    noun_in,
    rule,
)
from regproof.descriptions.reading.english.meaning.vocabulary import ADJECTIVES
from regproof.descriptions.reading.english.meaning.words import made_of
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.lexicon import Entry


@rule
def measure_noun(word: Entry) -> Noun:
    return Noun(word.meaning, word.form == "plural")


@rule
def nominals(listed: Listed[Noun], total: Entry | None) -> Nominals | None:
    if (
        not is_plain(listed, "and", "or")
        or set(listed.joins) == {","}
        or (total and not listed.joins)
    ):
        return None
    if any(n.kind in (*MEASURES, *NUMBERS, "variable") for n in listed.items):
        return None
    if listed.joins and any(test.set_off for n in listed.items for test in n.tests):
        return None
    if len(listed.items) == 1 and (one := listed.items[0]).others and not one.rank:
        nouns = [replace(one, content=n.content, others=()) for n in (one, *one.others)]
        listed = Listed(tuple(nouns), ("and",) * len(one.others))
    return Nominals(
        listed._replace(
            joins=tuple(j.lstrip(",") or listed.joins[-1].lstrip(",") for j in listed.joins)
        ),
        total is not None,
    )


@rule
def each_of_nominals(listed: Listed[Noun]) -> Nominals | None:
    found = nominals(listed, None) if listed.joins == ("and",) else None
    return found and found._replace(apart=True)


@rule
def two_nominals(a: Noun, b: Noun) -> Nominals | None:
    """“The number of 0s and of 1s”."""
    return each_of_nominals(Listed((a, b), ("and",))) if a.content and b.content else None


@rule
def number_of(total: Entry | None, word: Entry, counted: Nominals) -> Noun | Unlikely | None:
    *others, last = counted.nouns.items
    if any(test.set_off for test in last.tests):
        return None
    counted = counted._replace(total=counted.total or total is not None)
    found = Noun("count", word.form == "plural", counted=counted)
    if last.host and not any(noun.host for noun in others):  # "of 0s and 1s in x"
        nouns = counted.nouns._replace(items=(*others, replace(last, host=None)))
        found = replace(found, counted=counted._replace(nouns=nouns), host=last.host)
    # In "an even number of 0s and 1 is …" the 1 is not counted.
    return Unlikely(found) if others and others[0].plural and not last.plural else found


@rule
def number_of_times(phrase: Phrase) -> Noun | None:
    one = noun_in(phrase)
    return Noun("count", counted=Nominals(Listed((one,)), False)) if one and one.content else None


@rule
def short_count(word: Entry, counted: Nominals) -> Quantified | None:
    """“Even 0s” and “equal 0s and 1s” leave out "a number of"."""
    nouns = counted.nouns
    if not all(
        made_of(Quantified("bare", noun)) and noun.kind == "literal" for noun in nouns.items
    ):
        return None
    if word.meaning not in ("even", "odd", *["equal", "different"] * bool(nouns.joins)):
        return None
    return Quantified("a", Noun("count", tests=(ADJECTIVES[word.meaning],), counted=counted))


@rule
def equally_many(counted: Nominals) -> Quantified:
    return Quantified("bare", Noun("count", True, (ADJECTIVES["equal"],), counted=counted))


@rule
def of_each(
    amount: Amount, kind: Entry | None, word: Entry, symbols: Symbols | None
) -> Property | None:
    """“At least one occurrence of each symbol”, “an even number of each letter”."""

    def test(setting: Setting, thing: Thing) -> Condition:
        meant = as_meant(setting, amount)
        own = (symbols and symbols(setting)) or setting.context.alphabet()
        return t.all_of(meant.test(setting, t.Count((s,), setting.word(thing))) for s in own)

    fits = word.meaning in ("symbol", "letter", "bit", "digit")
    return Property(test) if fits and (not kind or kind.meaning == "occurrence") else None
