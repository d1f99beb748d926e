"""The rules for remarks: "(i.e., …)", "for example …", "where #a(w) is the number of a's in w".

A remark must add nothing. So the text is read with it and without, and no word may tell the two
apart.
"""

from collections.abc import Callable

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import words
from regproof.descriptions.reading.english.meaning.context import Context
from regproof.descriptions.reading.english.meaning.things import (
    Listed,
    Named,
    Phrase,
    Setting,
    Statement,
    head_of,
    items_of,
    rule,
)
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.descriptions.reading.english.parsing.tokens import Skipped
from regproof.descriptions.reading.english.statements.clauses import Said, statement_of
from regproof.descriptions.reading.formulas.outline import Node

Aside = Callable[[Setting, Condition], Condition]


def _optional(aside: Aside) -> Aside:
    def either(setting: Setting, main: Condition) -> Condition:
        with_it = aside(setting, main)
        if setting.context.either(True, False):
            return main
        setting.context.checking = True
        return with_it

    return either


@rule
def restated(language: Statement) -> Aside:
    return _optional(lambda s, main: t.all_of([main, s.context.with_forms(language(s))]))


def _examples(phrase: Phrase, are_in: bool) -> Aside | None:
    def aside(setting: Setting, main: Condition) -> Condition:
        is_one = t.any_of(words.is_(setting, setting.host, item) for item in items_of(phrase))
        return t.any_of([main, is_one]) if are_in else t.all_of([main, t.negated(is_one)])

    fits = all(isinstance(item, Named) or head_of(item).content for item in items_of(phrase))
    return _optional(aside) if fits else None


@rule
def accepted(phrase: Phrase) -> Aside | None:
    return _examples(phrase, True)


@rule
def rejected(phrase: Phrase) -> Aside | None:
    return _examples(phrase, False)


@rule
def both_asides(first: Aside, second: Aside) -> Aside:
    return lambda setting, main: second(setting, first(setting, main))


@rule
def roster(island: Island) -> Aside:
    """“… = {01, 001, …}” lists examples."""

    def listed(setting: Setting, main: Condition) -> Condition:
        examples = setting.context.language(island.text.rpartition(",")[0] + "}", island.start)
        return t.any_of([main, t.Member(setting.word(setting.host), examples)])

    return _optional(listed)


def _skip(context: Context, remark: Skipped) -> None:
    """It is not parsed, so it must be plain that it leaves the language as it is."""
    context.at, hint = remark.start, "leave it out, or make it part of the description"
    if remark.telling:
        raise context.misfit(f"with “{remark.telling}”, this remark may change the language", hint)
    if remark.unknown and context.conventions:  # such as where positions are counted from
        raise context.misfit(
            f"“{remark.unknown}” is not understood, and may say how to count", hint
        )
    context.skipped.append(remark.text)


@rule
def with_hint(language: Statement, hint: Skipped) -> Statement:
    def statement(setting: Setting) -> Condition:
        found = language(setting)
        _skip(setting.context, hint)
        return found

    return statement


@rule
def with_reason(examples: Aside, reason: Skipped) -> Aside:
    def aside(setting: Setting, main: Condition) -> Condition:
        _skip(setting.context, reason)
        return examples(setting, main)

    return aside


@rule
def as_it_is(_: object) -> Aside:
    return lambda _, main: main


def _node(island: Island) -> Node:
    return island.parsed if isinstance(island.parsed, Node) else Node("", None, 0)


@rule
def count_gloss(notation: Island, counted: Island, word: Island) -> bool | None:
    """“#0(w) is the number of 0s in w”."""
    node = _node(notation)
    counts = node.kind == "COUNT" or (node.kind == "bars" and bool(node.value))
    agrees = all(part.text.strip("'\"") in notation.text for part in (counted, word))
    return (counts and agrees) or None


@rule
def function_gloss(notation: Island, function: Entry) -> bool | None:
    """“|w| is the length of w”, “w^R is the reverse of w”."""
    node = _node(notation)
    signs = {("bars", ""): "length", ("POSTFIX", "R"): "reverse"}
    meant = node.value if node.kind == "FUNCTION" else signs.get((node.kind, node.value))
    return (meant == function.meaning and meant in signs.values()) or None


@rule
def glossed(listed: Listed[Said], _: object) -> Listed[Said]:
    return listed._replace(closed=True)


@rule
def aside_after(listed: Listed[Said], aside: Aside) -> Listed[Said] | None:
    said = statement_of(listed)
    if not isinstance(said, Said):
        return None
    return Listed((Said(lambda setting: aside(setting, said.statement(setting))),))


@rule
def these_not_those(these: Phrase, those: Phrase) -> Aside | None:
    first, second = accepted(these), rejected(those)
    return first and second and both_asides(first, second)


@rule
def with_aside(language: Statement, aside: Aside) -> Statement:
    return lambda setting: aside(setting, language(setting))
