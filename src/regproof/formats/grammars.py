"""Make a regular grammar of the rules that a reader has found, and write one as text."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from regproof.automata.grammar import Grammar, Rule
from regproof.errors import Error
from regproof.formats.alphabets import alphabet_line
from regproof.formats.text import warn


class Production(NamedTuple):
    head: str
    body: list[tuple[str, bool]]  # each item, and whether it is a variable
    line: int | None


def linear_grammar(
    variables: Sequence[str], productions: list[Production], symbols: Collection[str], file: str
) -> Grammar:
    """Refuse, naming a rule, unless all rules are right-linear or all are left-linear."""
    rules, leaning = [], dict[bool, Production]()
    for production in productions:
        head, body, line = production
        places = [at for at, (_, is_variable) in enumerate(body) if is_variable]
        if places not in ([], [0], [len(body) - 1]):
            message = f"the grammar is not linear on one side: in {_shown(production)}, "
            why = "there are several variables" if places[1:] else "the variable is in the middle"
            raise Error(message + why, "a regular rule is A → xB, A → Bx or A → x").at(file, line)
        if places and len(body) > 1:
            leaning.setdefault(places == [0], production)
        if len(leaning) > 1:
            both = f"{_shown(leaning[False])} is right-linear, {_shown(leaning[True])} left-linear"
            raise Error(f"the grammar is not linear on one side: {both}").at(file, line)
        word = tuple(item for item, is_variable in body if not is_variable)
        rules.append(Rule(head, word, body[places[0]][0] if places else None))
    known = dict.fromkeys(variables)
    for name in dict.fromkeys(rule.variable for rule in rules):
        if name is not None and name not in known:
            warn(f"{file}: the variable {name} has no rule, so it derives no word")
            known[name] = None
    grammar = Grammar(list(known), rules, symbols, True in leaning)
    return grammar if symbols else grammar.with_alphabet_open()


def _shown(production: Production) -> str:
    return f"{production.head} → {''.join(item for item, _ in production.body)[:60]}"


def form_writer(grammar: Grammar) -> Callable[[Sequence[str]], str]:
    """A function that writes a rule's right side, or a sentential form."""
    variables = set(grammar.variables)
    names = [*grammar.alphabet, *(variables if grammar.left_linear else ())]
    long_names = any(len(name) > 1 for name in names)

    def write(form: Sequence[str]) -> str:
        items = [s if s in variables or (s.isascii() and s.isalnum()) else f"'{s}'" for s in form]
        items = [f"'{s}'" if s.isupper() and s not in variables else s for s in items]
        joined = "".join(items)
        spaced = long_names or re.search(r"eps|lambda|\w'", joined)
        return (" ".join(items) if spaced else joined) or "ε"

    return write


def write_grammar(grammar: Grammar, with_alphabet: bool = False) -> str:
    bodies: dict[str, list[str]] = {variable: [] for variable in grammar.variables}
    write = form_writer(grammar)
    for head, word, variable in grammar.rules:
        tail = [variable] if variable else []
        form = [*tail, *word] if grammar.left_linear else [*word, *tail]
        bodies[head].append(write(form))
    lines = [f"{head} → {' | '.join(listed) or '∅'}" for head, listed in bodies.items()]
    return "\n".join(
        [alphabet_line(grammar.alphabet)] * (with_alphabet and bool(grammar.alphabet)) + lines
    )
