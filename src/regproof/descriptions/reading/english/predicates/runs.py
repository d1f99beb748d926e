"""The rules for the run in which a symbol stands: "in pairs", "in blocks of even length"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, apply
from regproof.descriptions.reading.english.meaning.quantifying import over
from regproof.descriptions.reading.english.meaning.things import (
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.parsing.lexicon import Entry


@rule
def in_groups(word: Entry) -> Predicate:
    """“0s come in pairs”: the run of each has even length, or perhaps length 2."""

    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.kind is None or thing.kind.amount or not thing.kind.noun.content:
            raise setting.context.misfit("say which symbols come in groups")
        n, exactly = int(word.meaning), setting.context.perhaps()
        said = Predicate(
            lambda s, x: (
                t.Compare(t.length(s.word(x)), "=", n)
                if exactly
                else t.Compare(apply("mod", t.length(s.word(x)), n), "=", 0)
            )
        )
        return over(setting, Quantified("every", replace(thing.kind.noun, kind="run")), said)

    return Predicate(test, of_kind=True, force="every")


@rule
def in_run(phrase: Phrase) -> Predicate | None:
    if not isinstance(phrase, Quantified) or phrase.determiner not in ("a", "bare"):
        return None
    noun = phrase.noun
    is_sequence = noun.kind == "string" and noun.plural and not (noun.content or noun.alphabet)
    if not (noun.kind in ("run", "block") or is_sequence) or not (noun.tests or noun.copies):
        return None

    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.size != 1:
            raise setting.context.misfit("only a symbol stands in a run")
        before = t.length(setting.place(thing).before)

        def covers(inner: Setting, run: Thing) -> Condition:
            start, word, _ = inner.place(run)
            ends = (
                t.Compare(t.length(start), "≤", before),
                t.Compare(before, "<", t.length(start + word)),
            )
            return t.all_of(ends)

        return over(setting, Quantified("some", replace(noun, kind="run")), Predicate(covers))

    return Predicate(test, placed=True)
