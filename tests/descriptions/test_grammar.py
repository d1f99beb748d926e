"""The English grammar fits its parser, its meanings and its lexicon."""

import inspect
import random
import subprocess
import sys
from functools import cache

import lark
import pytest

from regproof.descriptions.reading.english.parsing import grammar
from regproof.descriptions.reading.english.parsing.chart import Chart
from regproof.descriptions.reading.english.parsing.lexicon import lexicon
from regproof.descriptions.reading.english.parsing.tokens import Edge
from regproof.descriptions.reading.english.rules import MEANINGS

TEXT, QUOTED = grammar.for_lark(grammar.source())
LONGEST = 9  # terminals in a row; Lark is slow on longer ones


class Row(lark.lexer.Lexer):
    def __init__(self, _):
        pass

    def lex(self, text):
        return (lark.Token(name, name) for name in text.split())


@cache
def earley():
    return lark.Lark(TEXT, lexer=Row, start=list(grammar.STARTS), ambiguity="forest")


@cache
def expansions():
    """From Lark's rules, so that a rule that our copy lost is still tried."""
    found = {}
    for rule in earley().rules:
        found.setdefault(rule.origin.name, []).append([symbol.name for symbol in rule.expansion])
    return found


@cache
def shortest():
    found, before = {}, None
    while found != before:
        before = dict(found)
        for name, own in expansions().items():
            found[name] = min(
                sum(found.get(s, 99 if s in expansions() else 1) for s in e) for e in own
            )
    return found


def size(symbols):
    return sum(shortest().get(symbol, 1) for symbol in symbols)


def derived(rng, symbol, room):
    if symbol not in expansions():
        return [symbol]
    chosen, row = rng.choice([e for e in expansions()[symbol] if size(e) <= room]), []
    for index, part in enumerate(chosen):
        row += derived(rng, part, room - len(row) - size(chosen[index + 1 :]))
    return row


def mutated(rng, row, others):
    at = rng.randrange(len(row))
    return row[:at] + rng.sample(others, rng.randint(0, 1)) + row[at + rng.randint(0, 1) :] or row


def lark_accepts(start, row):
    try:
        earley().parse(" ".join(row), start)
    except lark.UnexpectedInput:
        return False
    return True


def chart_accepts(start, row):
    edges = [[Edge(QUOTED.get(name, name), at + 1, None)] for at, name in enumerate(row)]
    return Chart(start, edges).accepts


@pytest.mark.parametrize("start", grammar.STARTS)
def test_the_chart_accepts_what_lark_accepts(start):
    rng = random.Random(start)
    rows = [derived(rng, start, rng.randint(3, LONGEST)) for _ in range(300)]
    assert [row for row in rows if not chart_accepts(start, row)] == []
    others = [name for row in rows for name in row]
    trials = rows[:3] + [mutated(rng, row, others) for row in rows[:25]]
    verdicts = [lark_accepts(start, row) for row in trials]
    assert [chart_accepts(start, row) for row in trials] == verdicts
    assert set(verdicts[3:]) == {True, False}


def test_each_alias_has_a_meaning_that_takes_its_values():
    unfit = set()
    for rule in grammar.grammar().rules:
        if rule.alias:
            try:
                inspect.signature(MEANINGS[rule.alias]).bind(*rule.arguments)
            except TypeError:
                unfit.add((rule.alias, len(rule.arguments)))
        elif not rule.name.startswith("_") and len(rule.arguments) != 1:
            unfit.add((rule.name, rule.symbols))
    assert unfit == set()


def test_each_meaning_is_used():
    assert MEANINGS.keys() == {rule.alias for rule in grammar.grammar().rules} - {None}


def test_each_terminal_of_the_lexicon_is_used():
    used = {symbol for rule in grammar.grammar().rules for symbol in rule.symbols}
    assert {entry.terminal for own in lexicon().values() for entry in own} - used == set()


@pytest.mark.parametrize(
    ("language", "loads"), [("(0 ∪ 1)*01", False), ("words ending in 0", True)]
)
def test_an_expression_loads_none_of_the_reader(language, loads):
    code = "import sys, regproof; regproof.match(sys.argv[1], '01'); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, language], capture_output=True, text=True, check=True
    )
    assert ("regproof.descriptions.reading" in done.stdout.split()) == loads
