"""Constructions judged by brute force, on sets of strings."""

from itertools import product
from random import Random

from regproof import DFA, NFA, parse
from regproof.closure import normal_form
from tests.oracle import all_words, language

LENGTH = 4


def words(machine, length=LENGTH):
    return {word for word in all_words("01", length) if machine.accepts(word)}


def defined(construction, machines, length=LENGTH):
    values = {name: words(m, length) for name, m in zip("ABC", machines, strict=False)}
    return language(parse(construction.means), "01", length, values)


def is_normal(nfa):
    arrows = list(nfa.arrows())
    return len(nfa.accept) == 1 and not any(q == nfa.start or p in nfa.accept for p, _, q in arrows)


def random_machine(random, form, most=3):
    states = range(random.randint(1, most))
    accept = [q for q in states if random.random() < 0.5]
    if form == "dfa":
        moves = {p: {symbol: random.choice(states) for symbol in "01"} for p in states}
        return DFA(states, "01", moves, random.choice(states), accept)
    moves = {
        p: {symbol: {q for q in states if random.random() < 0.3} for symbol in ("0", "1", "")}
        for p in states
    }
    nfa = NFA(states, "01", moves, random.choice(states), accept)
    return normal_form(nfa) if form == "normal" else nfa


def random_inputs(construction, count):
    random = Random(0)
    for _ in range(count):
        yield [random_machine(random, construction.takes) for _ in range(construction.arity)]


def every_nfa(size, symbols=("0", "1", "")):
    states = range(size)
    sets = [{q for q in states if mask >> q & 1} for mask in range(2**size)]
    for accept, *targets in product(sets, repeat=1 + size * len(symbols)):
        rest = iter(targets)
        yield NFA(states, "01", {p: {s: next(rest) for s in symbols} for p in states}, 0, accept)
