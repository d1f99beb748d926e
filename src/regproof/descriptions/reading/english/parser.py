"""From plain text to every condition that it can mean."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from regproof import limits
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.exercises.alphabets import stated
from regproof.descriptions.reading.english.meaning.context import Context, Facts, Misfit, Restart
from regproof.descriptions.reading.english.meaning.things import Host, Noun, Setting, Thing
from regproof.descriptions.reading.english.parsing.chart import Chart, Parse
from regproof.descriptions.reading.english.parsing.refusal import refusal
from regproof.descriptions.reading.english.parsing.tokens import Tokens
from regproof.descriptions.reading.english.rules import MEANINGS
from regproof.descriptions.reading.formulas.letters import Letters
from regproof.descriptions.reading.formulas.outline import NO_TEMPLATE, Node, outline
from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.scope import Scope

T = TypeVar("T")
CHOICES = 64  # ways to settle the ambiguities of one parse
_RESTARTS = 30


class Meaning(NamedTuple):
    value: Any
    conventions: frozenset[str]
    is_check: bool = False  # it takes in a remark that should add nothing
    notes: tuple[str, ...] = ()  # on the words that it passed over or corrected


def meanings(
    start: str,
    text: str,
    span: tuple[int, int],
    scope: Scope,
    template: Node,
    finish: Callable[[Context, Any], T],
    known: Facts | None = None,
) -> list[Meaning]:
    """`finish` makes the result from a parse's value.

    Only the likeliest parses that make sense count.
    """
    tokens = Tokens(text, *span, _with_stated_symbols(text, scope))
    chart = Chart(start, tokens.edges)
    parses = chart.parses(MEANINGS) if chart.accepts else []
    misfit: ParseError | None = None
    for _, level in groupby(parses, lambda parse: parse.cost):
        found: list[Meaning] = []
        errors: list[ParseError] = []
        for parse in level:
            try:
                found += list(_settled(parse, tokens, template, finish, known))
            except AmbiguityError:
                raise
            except ParseError as error:
                errors.append(error)
        if found:
            return found
        if fault := next((error for error in errors if not isinstance(error, Misfit)), None):
            raise fault
        misfit = misfit or errors[0]
    raise misfit or refusal(start, tokens, chart, MEANINGS)


def _with_stated_symbols(text: str, scope: Scope) -> Scope:
    """In "strings over {x, y} with two x's", the x must be known as a symbol before any parse."""
    sets = re.findall(
        r"(?:over|alphabet|alphabet,? [A-Z]\s*=|alphabet is|Σ\s*=)\s*\{([^{}|]*)\}", text
    )
    sets += re.findall(r"∈\s*\{([A-H](?:\s*,\s*[A-H])+)\}\^?\{?[*+]", text)
    letters = r"(?:strings?|words) of ((?:[a-z](?:'s)?(?:,? and |, ))+[a-z](?:'s)?)(?![\w'])"
    sets += [re.sub("'s|and", "", one) for one in re.findall(letters, text, re.I) if " and " in one]
    stated = {
        s for inside in sets for s in re.findall(r"(?<![^\s,])[^\s,](?![^\s,])", inside)
    } - set("εΣ∅…")
    return (
        scope
        if scope.alphabet or not stated
        else replace(scope, known=tuple(sorted({*scope.known, *stated})))
    )


def _settled(
    parse: Parse,
    tokens: Tokens,
    template: Node,
    finish: Callable[[Context, Any], T],
    known: Facts | None,
) -> Iterator[Meaning]:
    """The parse's meaning for each way to settle its ambiguities."""
    facts, waiting = known.copy() if known else Facts(), [tuple[int, ...]()]
    errors: list[ParseError] = []
    for turn, choices in enumerate(waiting):
        if turn == CHOICES:
            raise limits.exceeded("ways to read one description", CHOICES, "say it in signs")
        for _ in range(_RESTARTS):
            limits.check_time()
            context = _context(parse, tokens, template, facts, choices)
            try:
                value = finish(context, parse.value)
                held = (part for part in parse.made if isinstance(part, Noun | Host))
                if not all(id(duty) in context.used for part in held for duty in part.duties):
                    raise Misfit(
                        "these words are understood, but not together",
                        tokens.text,
                        tokens.chunks[0].start,
                    )
                notes = tuple(_notes(context, tokens))
                yield Meaning(value, frozenset(context.conventions), context.checking, notes)
            except Restart:
                continue
            except Misfit as error:
                if context.checking:  # a remark that makes no sense is not passed over
                    raise
                errors.append(error)
            break
        else:
            raise Misfit("it is not clear what the letters stand for", tokens.text, 0)
        met = context.options
        for index in range(len(choices), len(met)):
            rest = (0,) * (index - len(choices))
            waiting += [(*choices, *rest, option) for option in range(1, met[index])]
    if len(errors) == len(waiting):
        raise errors[0]


def _notes(context: Context, tokens: Tokens) -> Iterator[str]:
    yield from (f"Not read: “{text}”." for text in context.skipped)
    for typed, word in tokens.respelled.items():
        if not any(typed in text.lower() for text in context.skipped):
            yield f"“{typed}” was read as “{word}”."


def _context(
    parse: Parse, tokens: Tokens, template: Node, facts: Facts, choices: Sequence[int]
) -> Context:
    scope, text = tokens.scope, tokens.text
    scope = replace(scope, alphabet=facts.alphabet) if facts.alphabet else scope
    nodes, sorts = [], dict(facts.sorts)
    for terminal, _, island in parse.leaves:
        if terminal == "FORM":
            nodes.append(
                Node(
                    "form",
                    None,
                    island.start,
                    (outline(text, island.start, island.end, scope, True),),
                )
            )
        elif terminal == "SYMBOLS":
            sorts.update(dict.fromkeys(stated(island) or (), "symbol"))
        elif terminal in ("SPELLED", "PLURAL", "LITERAL") and not scope.alphabet:
            sorts = dict.fromkeys(island.node.names, "letter") | sorts
        elif terminal in ("FORMULA", "TERM", "NAME") and isinstance(island.parsed, Node):
            plain = terminal == "FORMULA"
            nodes.append(
                island.parsed if plain else Node("mention", None, island.start, (island.parsed,))
            )
    sorts |= {name: "number" for name in scope.values if name not in scope.symbols}
    letters = Letters(text, template, nodes, scope, sorts)
    taken = {
        "p",
        *scope.values,
        *letters.symbols,
        *re.findall(r"(?<![A-Za-z'])[a-z](?![a-z])", text),
    }
    taken.update(name for node in (template, *nodes) for name in node.names)
    taken.update(re.findall(r"[a-z]_\d+", text))
    context = Context(letters, taken, facts, choices, _inner)
    context.named = {name for part in parse.made if isinstance(part, Noun) for name in part.names}
    context.remarks = {e.value.meaning for e in parse.leaves if e.terminal == "CONVENTION"}
    return context


def _inner(outer: Context, start: int, end: int) -> Condition:
    """The statement inside #{x | …}."""
    letters, known = outer.letters, outer.facts.copy()
    known.sorts |= dict.fromkeys(letters.words, "word") | dict.fromkeys(letters.numbers, "number")

    def finish(context: Context, said: Any) -> Condition:
        context.taken, context.outer = outer.taken, outer.outer
        found: Condition = said.statement(Setting(context, Thing()))
        return found

    found = meanings(
        "statement", letters.text, (start, end), outer.scope, NO_TEMPLATE, finish, known
    )
    outer.conventions.update(*(meaning.conventions for meaning in found))
    chosen: Condition = outer.either(*dict.fromkeys(meaning.value for meaning in found))
    return chosen
