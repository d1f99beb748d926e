"""Exercises whose answer is a machine, an expression or a grammar: design, convert and minimise."""

from itertools import combinations
from typing import Any

from regproof.api import to_dfa
from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.grammar import to_grammar
from regproof.automata.lazy import minimal_dfa
from regproof.automata.names import renamed, trimmed
from regproof.automata.nfa import NFA
from regproof.automata.residuals import Residuals
from regproof.automata.to_expression import to_expression
from regproof.descriptions import logic as t
from regproof.exercises import formulas, machines, wording
from regproof.exercises.draft import EASY, HARD, Draft, Order
from regproof.formats.grammars import write_grammar
from regproof.formats.tables import to_table
from regproof.regularity import as_regular
from regproof.syntax import tree
from regproof.syntax.printer import to_text

# The size of the solution at each difficulty: its states, or an expression's symbols.
SIZES = {
    "dfa": (range(2, 4), range(4, 7), range(7, 11)),
    "nfa": (range(2, 4), range(4, 6), range(6, 9)),
    "grammar": (range(2, 4), range(4, 6), range(6, 9)),
    "expression": (range(2, 5), range(5, 9), range(9, 15)),
}
_CONDITIONS = ((1,), (1, 2, 2), (2, 2, 3))
_LARGEST = 40  # states of a DFA that is worth a closer look
_NAMES = {
    "dfa": "a DFA",
    "nfa": "an NFA",
    "grammar": "a regular grammar",
    "expression": "a regular expression",
}


def symbols_in(expression: tree.Expr) -> int:
    return sum(isinstance(n, tree.Symbol | tree.AnySymbol) for n in tree.nodes(expression))


def _table(machine: Automaton) -> str:
    states = sorted(machine.states, key=lambda state: state != machine.start)
    return to_table(renamed(machine, {state: f"q{at}" for at, state in enumerate(states)}))


def _gist(dfa: DFA) -> tuple[Any, ...]:
    return (*map(tuple, dfa.table.columns), tuple(dfa.table.final))


def _small_nfa(dfa: DFA) -> NFA:
    return min(Residuals(dfa).nfas(), key=lambda nfa: len(nfa.states))


def _solved(kind: str, dfa: DFA, level: int) -> dict[str, Any] | None:
    """The keys that hold a solution, if its size is right for the difficulty."""
    if len(dfa.states) > (_LARGEST if kind != "expression" else 12) or dfa.is_finite():
        return None
    if kind == "expression":
        found = to_expression(dfa)
        size, keys = symbols_in(found), {"solution": to_text(found, alphabet=dfa.alphabet)}
    elif kind == "dfa":
        size, keys = len(dfa.states), {"solution": _table(dfa)}
    else:
        nfa = _small_nfa(dfa)
        size = len(nfa.states)
        text = _table(nfa) if kind == "nfa" else write_grammar(to_grammar(nfa, letters=True))
        keys = {"solution": text}
    return {"kind": kind} | keys if size in SIZES[kind][level] else None


def design(kind: str, order: Order) -> Draft | None:
    random, alphabet, level = order.random, order.alphabet, order.level

    def dfa_of(condition: t.Condition) -> DFA:
        language = wording.language_of(wording.of_words(condition, alphabet))
        return minimal_dfa(as_regular(language, alphabet), alphabet)

    must_guess = kind == "nfa" and level > EASY
    parts = [formulas.regular_condition(order) for _ in range(random.choice(_CONDITIONS[level]))]
    if must_guess:
        parts[0] = formulas.from_the_end(order)
    if len(set(parts)) < len(parts) or len(t.find(tuple(parts), t.Value)) > 1:
        return None
    condition = formulas.joined(random, parts)
    dfa = dfa_of(condition)
    if not (keys := _solved(kind, dfa, level)):
        return None
    fewer = combinations(parts, len(parts) - 1) if parts[1:] else ()
    if any(dfa_of(type(condition)(rest)) == dfa for rest in fewer):  # type: ignore[call-arg,arg-type]
        return None  # a condition that changes nothing would only puzzle
    asked = _NAMES[kind]
    if must_guess:
        # The limit leaves some slack, but no DFA meets it, even with moves left out.
        size = len(_small_nfa(dfa).states)
        keys["max_states"] = min(size + 2, len(trimmed(dfa).states) - 1)
        if keys["max_states"] < size:
            return None
    english = wording.in_english(condition, alphabet)
    signs = wording.in_signs(wording.of_words(condition, alphabet), alphabet)
    if english is None or signs is None:
        return None
    prompt = " ".join([f"Give {asked} for the set of {english.text}.", *english.conventions])
    return Draft({"kind": kind, "prompt": prompt, "reference": signs.text} | keys, _gist(dfa))


def convert(order: Order) -> Draft | None:
    random, alphabet, level = order.random, order.alphabet, order.level
    source, kind = [
        ("regular expression", "nfa"),
        ("NFA", "dfa"),
        ("DFA", "expression"),
        ("regular expression", "dfa"),
        ("NFA", "expression"),
    ][order.variant % 5]
    given: Automaton | tree.Expr
    if source == "regular expression":
        given = machines.expression(random, alphabet, random.randint(3, 4) + 2 * level)
    elif source == "DFA":
        given = machines.dfa(random, alphabet, 2 + level)
    else:
        given = machines.nfa(
            random, alphabet, 2 + level + (kind == "dfa"), random.randint(0, level)
        )
    dfa = to_dfa(given, alphabet, timeout=None)
    if isinstance(given, Automaton):
        # An NFA must have a choice, and no machine may hide a much smaller one.
        moves = [(state, symbol) for state, symbol, _ in given.arrows()]
        is_plain = source == "NFA" and len(set(moves)) == len(moves)
        if is_plain or not len(given.states) <= len(dfa.states) >= len(given.to_dfa().states) - 2:
            return None
    if not (keys := _solved(kind, dfa, level)):
        return None
    text = to_table(given) if isinstance(given, Automaton) else to_text(given)
    prompt = f"Convert this {source} to {_NAMES[kind]} for the same language."
    return Draft({"kind": kind, "prompt": prompt, "given": text} | keys, _gist(dfa))


def minimise(order: Order) -> Draft | None:
    random, alphabet, level = order.random, order.alphabet, order.level
    fewest = random.randint(2, 3) + level + (level == HARD)
    small = machines.dfa(random, alphabet, fewest).minimize()
    if len(small.states) < fewest:
        return None
    if (large := machines.inflated(random, small, random.randint(4, 5) + 2 * level)) is None:
        return None
    prompt = "Give the minimal DFA for the language of this DFA."
    keys = {"prompt": prompt, "given": to_table(large), "minimal": True, "solution": _table(small)}
    return Draft({"kind": "dfa"} | keys, keys["given"])
