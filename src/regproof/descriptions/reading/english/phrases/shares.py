"""The rules for a share of some things: "one of i and j", "half of the symbols"."""

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.kinds import MEASURES
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.parts import tally
from regproof.descriptions.reading.english.meaning.quantifying import share_holds
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Listed,
    Named,
    Noun,
    Phrase,
    Property,
    Quantified,
    Setting,
    Test,
    rule,
)
from regproof.descriptions.reading.english.parsing.chart import Unlikely
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.phrases import amounts
from regproof.descriptions.reading.english.phrases.amounts import exactly, number_phrase
from regproof.descriptions.reading.english.phrases.determiners import as_kind

Share = Entry | Amount  # "each", "none", "at least two"


def _is_unclear(share: Share) -> bool:
    """“Two of …” may be exactly two, or at least two."""
    return isinstance(share, Amount) and share.sign == "bare"


@rule
def share_of_noun(share: Share, found: Noun) -> Quantified | None:
    """“None of the runs”, “at least one of its last three symbols”."""
    if isinstance(share, Entry):
        return Quantified(share.meaning, found)
    return None if _is_unclear(share) else Quantified("count", found, share)


@rule
def share_of_literals(share: Share, kind: Entry | None, literals: Phrase) -> Unlikely | None:
    """“Neither of the substrings 00 and 11”."""
    found = as_kind(kind, literals)
    if not isinstance(found, Joined) or _is_unclear(share):
        return None
    items, joins = found.listed.items, found.listed.joins
    cost = joins[-1] == ","  # in "none of 00, 11 and 010" the list goes on
    if isinstance(share, Amount):
        counted = Property(
            lambda s, x: share_holds(s, share, [words.has(s, x, item) for item in items])
        )
        return Unlikely(counted, cost)
    if not is_plain(found.listed, "and", "or", "nor"):
        return None
    join = "and" if share.meaning == "every" else "or"
    opener = {"every": "both", "no": "neither"}.get(share.meaning, "")
    return Unlikely(Joined(Listed(items, (join,) * len(joins), opener)), cost)


@rule
def share_of_terms(share: Share, terms: Listed[Island]) -> Named | None:
    """“Exactly one of i and j”."""
    meant = share.meaning if isinstance(share, Entry) else share
    if meant == "any" or _is_unclear(share) or any(item.is_literal for item in terms.items):
        return None

    def scope(setting: Setting, said: Test) -> Condition:
        cases = [amounts.term(item).scope(setting, said) for item in terms.items]
        just_one = meant == "some" and setting.context.perhaps()
        return share_holds(setting, exactly(number_phrase(1)) if just_one else meant, cases)

    return Named(scope) if terms.joins and is_plain(terms, "and", "or") else None


@rule
def half_of(bound: Entry | None, word: Entry, found: Noun) -> Quantified | None:
    """“At least half of the symbols”, “most symbols”."""
    is_most = word.meaning == "most"
    if not found.plural or found.kind in MEASURES or found.rank or (bound and is_most):
        return None
    sign = ">" if is_most else bound.meaning if bound else "="

    def test(setting: Setting, n: t.Term) -> Condition:
        return t.Compare(t.apply("*", 2, n), sign, tally(setting, found))

    return Quantified("count", found, Amount(test))
