"""The rules for which of several is meant: "third", "last two", "longest"."""

import re
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.kinds import SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.things import (
    Host,
    Listed,
    Named,
    Noun,
    Predicate,
    Quantified,
    Rank,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts


@rule
def the_ranked_one(rank: Rank) -> Quantified:
    """The end of "the first symbol differs from the last"."""
    return Quantified("the", ranked_one(rank, ""))


@rule
def ordinal(word: Entry) -> Rank:
    n = int(word.meaning)
    return Rank("start" if n > 0 else "end", lambda _: abs(n))


@rule
def nth(island: Island) -> Rank:
    return _numbered(amounts.term(island))


@rule
def named_rank(word: Entry) -> Rank:
    return Rank(word.meaning) if word.meaning.isalpha() else ordinal(word)


@rule
def from_last(rank: Rank) -> Rank:
    return rank._replace(kind="end")


@rule
def ranked(rank: Rank, found: Noun) -> Noun | None:
    if found.content == ("1",) and not found.plural:
        return None  # "the last one" need not be a 1
    fits = found.kind in ("literal", "occurrence", "run", "block", "half", *SYMBOLS)
    return (
        replace(found, rank=rank)
        if fits and not (found.rank or found.tests or found.pair)
        else None
    )


@rule
def ranked_one(rank: Rank, word: str = "one") -> Noun:
    """The "one" of "the first symbol differs from the last one". It stands for a symbol, so the
    text must have spoken of one."""

    def test(setting: Setting, _: Thing) -> Condition:
        if not re.search(
            rf"(symbol|letter|character|digit|bit|except)\b.* {word}\b",
            setting.context.letters.text,
        ):
            raise setting.context.misfit("a noun is missing here")
        return t.TRUE

    return Noun("symbol", rank=rank, tests=(Predicate(test),))


@rule
def several_ranked(ranks: Listed[Rank], found: Noun) -> Noun | None:
    """“The first and last symbols”."""
    nouns = [one for rank in ranks.items if (one := ranked(rank, replace(found, plural=False)))]
    both = is_plain(ranks, "and")
    if not (ranks.joins and (both or is_plain(ranks, "or"))) or len(nouns) < len(ranks.items):
        return None
    return replace(nouns[0], others=tuple(nouns[1:]), alternatives=not both)


@rule
def numbered_noun(word: Entry, counts: Listed[Named]) -> Noun | None:
    """“Position 2”, “positions 2 and 3”."""
    if word.meaning != "position" or (word.form == "plural" and not counts.joins):
        return None
    ranks = Listed(tuple(map(_numbered, counts.items)), counts.joins)
    if not ranks.joins:
        return Noun("position", rank=ranks.items[0])
    return several_ranked(ranks, Noun("position"))


def _numbered(count: Named) -> Rank:
    def n(setting: Setting) -> t.Term:
        if "from0" in setting.context.remarks:
            raise setting.context.misfit(
                "with positions from 0, say “the first”, “the second” and so on"
            )
        if count.value == 0:
            raise setting.context.misfit("positions count from 1")
        return amounts.number_in(setting, count)

    return Rank("start", n)


@rule
def ranked_block(rank: Rank, count: Named, found: Noun) -> Noun | None:
    def n(setting: Setting) -> t.Term:
        if rank.number(setting) != 1:
            raise setting.context.misfit("say “the first …” or “the last …”")
        return amounts.number_in(setting, count)

    return ranked(Rank(rank.kind, n, True), found) if not found.content else None


@rule
def from_edge(found: Noun, edge: Entry, host: Host | None) -> Noun | None:
    nouns = [found, *found.others]
    if not all(one.rank and one.rank.kind == "start" for one in nouns):
        return None
    first, *others = (
        replace(one, rank=one.rank and one.rank._replace(kind=edge.meaning)) for one in nouns
    )
    return replace(first, others=tuple(others), host=host)


@rule
def superlative(word: Entry, found: Noun) -> Noun | None:
    fits = found.kind in ("run", "block") and not (found.rank or found.tests)
    return replace(found, rank=Rank(word.meaning)) if fits else None
