"""grammar/english.lark as plain rules. Lark expands it once, and the result is kept on disk."""

import re
from functools import cache
from typing import Any, NamedTuple

from regproof.syntax.lalr import cached, grammar_text

STARTS = ("sentence", "statement")
_COSTS = {"+": "plus", "-": "minus"}


class Rule(NamedTuple):
    name: str
    symbols: tuple[str, ...]  # a quoted word keeps its opening quote
    alias: str | None
    arguments: tuple[int | None, ...]  # the symbol that gives each value, or None for an absent one
    cost: int


class Grammar(NamedTuple):
    rules: list[Rule]
    by_name: dict[str, list[int]]
    first: list[frozenset[str]]  # the terminals that each rule can start with
    quoted: dict[tuple[str, ...], str]  # the terminal of each quoted word or phrase


def source() -> str:
    words = grammar_text("english", "words").splitlines()
    terminals = sorted({re.split("[ :]", line)[0] for line in words if re.match("[A-Z_]", line)})
    return f"{grammar_text('english')}\n%declare {' '.join(terminals)}\n"


def for_lark(text: str) -> tuple[str, dict[str, str]]:
    """Each quoted word gets a terminal of its own, as Lark would take "be" for our BE. A rule's
    cost moves into its alias, which is all that Lark keeps of a rule's end."""
    text = re.sub("//.*", "", text)
    text = re.sub(r"(?m)-> (\w+) ([+-])(\d) *$", lambda m: f"-> {m[1]}__{_COSTS[m[2]]}{m[3]}", text)
    names = {
        words: f"_WORD{n}" for n, words in enumerate(dict.fromkeys(re.findall('"[^"]+"', text)))
    }
    text = re.sub('"[^"]+"', lambda words: names[words[0]], text)
    return f"{text}%declare {' '.join(names.values())}\n", {n: w[:-1] for w, n in names.items()}


def _expanded(text: str) -> list[Any]:
    from lark import load_grammar

    text, quoted = for_lark(text)
    loaded: Any = load_grammar.load_grammar(text, "english", [], False)[0]  # type: ignore[no-untyped-call]
    rules = loaded.compile(list(STARTS), set())[1]
    found = []
    for rule in rules:
        symbols = [quoted.get(symbol.name, str(symbol.name)) for symbol in rule.expansion]
        places = iter(range(len(symbols)))
        absent = rule.options.empty_indices or [False] * len(symbols)
        slots = [None if missing else next(places) for missing in absent]
        arguments = [at for at in slots if at is None or symbols[at][0] not in '"_']
        alias, _, cost = str(rule.alias or "").partition("__")
        added = int(cost.replace("plus", "+").replace("minus", "-") or 0)
        found.append([str(rule.origin.name), symbols, alias or None, arguments, added])
    return found


@cache
def grammar() -> Grammar:
    text = source()
    rules = [
        Rule(name, tuple(symbols), alias, tuple(arguments), cost)
        for name, symbols, alias, arguments, cost in cached(
            "english", text, lambda: _expanded(text)
        )
    ]
    by_name: dict[str, list[int]] = {}
    for index, rule in enumerate(rules):
        by_name.setdefault(rule.name, []).append(index)
    leading = {name: {rules[index].symbols[0] for index in own} for name, own in by_name.items()}

    @cache
    def first(symbol: str) -> frozenset[str]:
        reached = [symbol]
        for item in reached:
            reached += leading.get(item, set()).difference(reached)
        return frozenset(reached).difference(by_name)

    quoted = {tuple(s[1:].split()): s for rule in rules for s in rule.symbols if s[0] == '"'}
    return Grammar(rules, by_name, [first(rule.symbols[0]) for rule in rules], quoted)
