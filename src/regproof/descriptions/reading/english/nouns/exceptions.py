"""The rules for "except" and "other than"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.being import is_a
from regproof.descriptions.reading.english.meaning.kinds import NUMBERS, SYMBOLS
from regproof.descriptions.reading.english.meaning.quantifying import each
from regproof.descriptions.reading.english.meaning.things import (
    Denied,
    Joined,
    Listed,
    Noun,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.meaning.words import is_
from regproof.descriptions.reading.english.nouns.modifiers import Modifier, as_predicate
from regproof.descriptions.reading.english.parsing.chart import Unlikely


def _of_whole(predicate: Predicate) -> Modifier:
    return Modifier(
        lambda noun: predicate if noun.kind in ("string", *NUMBERS) and not noun.content else None,
        False,
    )


@rule
def except_for(phrase: Phrase) -> Modifier | None:
    if isinstance(phrase, Denied):
        return None
    if isinstance(phrase, Joined):  # "except 0 and 1" is neither
        joins = {join.lstrip(",") for join in phrase.listed.joins}
        if not joins <= {"", "and", "or"}:
            return None
        phrase = Joined(Listed(phrase.listed.items, ("or",) * len(phrase.listed.joins)))
    whole = _of_whole(
        Predicate(lambda s, x: t.negated(s.context.bound_here(lambda: is_(s, x, phrase))))
    )

    def of(noun: Noun) -> Predicate | Noun | Unlikely | None:
        """Also "no letter other than a" and "every 0 except the last"."""
        by_rank = isinstance(phrase, Quantified) and phrase.noun.rank
        if (
            noun.kind not in (*SYMBOLS, "literal")
            or noun.rank
            or noun.in_a_row
            or (noun.content and not by_rank)
        ):
            return whole.of(noun)
        head = replace(noun, tests=(), host=None, names=())

        def is_excepted(setting: Setting, thing: Thing, item: Phrase) -> Condition:
            if isinstance(item, Quantified) and item.noun.rank:
                if not isinstance(item.noun.rank.number(setting), int) or item.noun.rank.many:
                    raise setting.context.misfit("one symbol must stand here")
                is_one = item.noun.tests and not item.noun.content  # "the last one"
                setting.context.used.update(id(test.test) for test in item.noun.tests if is_one)
                return is_a(
                    setting, thing, replace(head, rank=item.noun.rank) if is_one else item.noun
                )
            return is_(setting, thing, item)

        said = Predicate(lambda s, x: t.negated(each(s, phrase, lambda s, i: is_excepted(s, x, i))))
        return Unlikely(said, -1)

    return Modifier(of, False)


@rule
def except_those(modifier: Modifier) -> Modifier | None:
    found = as_predicate(modifier, Noun("string", True))
    if found is None:
        return None
    return _of_whole(Predicate(lambda s, x: t.negated(s.context.bound_here(lambda: found(s, x)))))
