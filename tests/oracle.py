"""Random expressions, and their languages by brute force on sets of strings."""

from itertools import product
from pathlib import Path

from hypothesis import strategies as st

from regproof import DFA, NFA
from regproof.syntax import tree as t

ROOT = Path(__file__).parent.parent


def all_words(alphabet, length):
    return ["".join(w) for n in range(length + 1) for w in product(alphabet, repeat=n)]


def language(node, alphabet, length, values=None):
    """The words up to `length`. `values` gives each variable's words."""
    parts = [language(child, alphabet, length, values) for child in node.children]

    def times(first, second):
        return {x + y for x in first for y in second if len(x + y) <= length}

    def power(words, count):
        found = {""}
        for _ in range(count):
            found = times(found, words)
        return found

    match node:
        case t.Symbol():
            return times({node.name}, {""})
        case t.Variable():
            return times(values[node.name], {""})
        case t.AnySymbol():
            return times(set(alphabet), {""})
        case t.Epsilon():
            return {""}
        case t.Empty():
            return set()
        case t.Union():
            return set().union(*parts)
        case t.Concat():
            found = {""}
            for part in parts:
                found = times(found, part)
            return found
        case t.Star():
            return power(parts[0] | {""}, length)
        case t.Plus():
            return times(parts[0], power(parts[0] | {""}, length))
        case t.Option():
            return parts[0] | {""}
        case t.Power():
            return power(parts[0], node.count)
        case t.Reverse():
            return {word[::-1] for word in parts[0]}
        case t.Complement():
            return set(all_words(alphabet, length)) - parts[0]
        case t.Intersection():
            return parts[0] & parts[1]
        case t.Difference():
            return parts[0] - parts[1]
        case t.Named():
            return parts[0]
        case t.Machine():
            return {word for word in all_words(alphabet, length) if node.automaton.accepts(word)}
    raise AssertionError(node)


def first(words):
    return min(words, key=lambda word: (len(word), word), default=None)


def expressions(alphabet="01", variables="", boolean=True, extras=(), size=8):
    leaves = [*map(t.Symbol, alphabet), *map(t.Variable, variables)] * 3
    leaves += [t.EPSILON, t.EMPTY, t.SIGMA, t.EVERYTHING]
    unary = [t.Star, t.Star, t.Plus, t.Option, t.Reverse] + [t.Complement] * boolean

    def grow(inner):
        several = st.lists(inner, min_size=2, max_size=3).map(tuple)
        return st.one_of(
            several.map(t.Concat),
            several.map(t.Union),
            st.builds(lambda kind, body: kind(body), st.sampled_from(unary), inner),
            st.builds(t.Power, inner, st.integers(0, 3)),
            *[st.builds(kind, inner, inner) for kind in (t.Intersection, t.Difference) * boolean],
        )

    return st.recursive(st.one_of(st.sampled_from(leaves), *extras), grow, max_leaves=size)


@st.composite
def nfas(draw, alphabet="01", most=4):
    states = list(range(draw(st.integers(1, most))))
    some = st.sets(st.sampled_from(states), max_size=2)
    moves = {q: {symbol: draw(some) for symbol in [*alphabet, ""]} for q in states}
    return NFA(states, alphabet, moves, draw(st.sampled_from(states)), draw(some))


@st.composite
def dfas(draw, alphabet="01", most=6):
    states = list(range(draw(st.integers(1, most))))
    one = st.sampled_from(states)
    moves = {q: {symbol: draw(one) for symbol in alphabet} for q in states}
    return DFA(states, alphabet, moves, draw(one), draw(st.sets(one)))


def machines(alphabet="01"):
    return st.one_of(nfas(alphabet), dfas(alphabet)).map(lambda m: t.Machine("M", m))
