"""The rules for "of the form …"."""

from collections.abc import Callable
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.things import (
    Predicate,
    Quantified,
    Setting,
    Thing,
    rule,
)
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.descriptions.reading.english.statements.clauses import Said
from regproof.descriptions.reading.english.statements.quantifiers import Binding, bound
from regproof.descriptions.reading.formulas.outline import Node, outline

Form = Callable[[Setting, Thing], Condition]


@rule
def form(island: Island) -> Form:
    """“Of the form x y” brings its own variables, unless they are bound elsewhere."""

    def test(setting: Setting, thing: Thing) -> Condition:
        context, word = setting.context, setting.word(thing)
        node = outline(island.whole, island.start, island.end, context.scope, True)
        context.at = island.start
        if not node.names or all(name in context.letters.symbols for name in node.names):
            return t.Member(word, context.language(island.text, island.start))
        found = context.closed(lambda: context.defined(t.Related(word, "=", context.word(node))))
        context.introduced |= {*t.free(found)} - {*t.free(word)} - context.outer - context.named
        return found

    return test


@rule
def form_where(shape: Form, said: Said) -> Form:
    return lambda s, thing: t.all_of([shape(s, thing), said.statement(s)])


@rule
def form_for(shape: Form, binding: Binding) -> Form | None:
    phrase = binding.phrase
    if not isinstance(phrase, Quantified) or phrase.determiner not in ("some", "any", "a"):
        return None
    some = Binding(replace(phrase, determiner="some"))
    return lambda s, thing: bound(s, some, lambda inner: shape(inner, thing), True)


@rule
def either_form(first: Form, second: Form) -> Form:
    return lambda s, thing: t.any_of([first(s, thing), second(s, thing)])


@rule
def of_form(test: Form) -> Predicate:
    def closed(setting: Setting, thing: Thing) -> Condition:
        if setting.denied:
            return setting.context.bound_here(lambda: test(setting, thing))
        return test(setting, thing)

    return Predicate(closed, of_words=True)


@rule
def of_number_form(island: Island) -> Predicate:
    """“A length of the form 3k + 1”."""

    def test(setting: Setting, thing: Thing) -> Condition:
        context = setting.context
        if thing.word is not None:
            raise context.misfit("a number must stand here")
        value = context.number(island.node)
        found = context.compared(setting.number(thing), "=", value, island.start)
        own = {*t.free(value)} - context.outer - context.named
        if setting.denied:
            return context.quantified("some", sorted(own), t.TRUE, found)
        context.introduced |= own
        return found

    return Predicate(test)


@rule
def bare_form(island: Island) -> Said | None:
    """{w ∈ Σ* | 0^i 1^j where i < j} leaves out "w ="."""
    node = island.parsed
    if (
        not isinstance(node, Node)
        or node.kind not in ("sequence", "CARET")
        or "^" not in island.text
    ):
        return None
    return Said(lambda setting: form(island)(setting, setting.host), True)
