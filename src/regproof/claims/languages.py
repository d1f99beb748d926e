"""Whatever a caller gives as a language, to trees over one alphabet."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple, TypeVar

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.search import first_difference
from regproof.errors import Error
from regproof.syntax import tree
from regproof.syntax.alphabet import alphabet_to_text, assume_alphabet, sorted_alphabet
from regproof.syntax.parser import language_readings
from regproof.syntax.python.characters import ANY_CHARACTER, other_character
from regproof.syntax.scope import Scope
from regproof.syntax.source import AMBIGUITIES, Reading, Source
from regproof.syntax.tree import Alphabet, Expr, Machine
from regproof.verdict import Verdict, shortened

Language = str | Expr | Automaton | os.PathLike[str]
V = TypeVar("V", bound=Verdict)

_RECENT, _SHORT = 64, 2_000  # texts whose trees are kept, and characters in each
_NO_TEXT = Source("", Scope())


class Survey(NamedTuple):
    alphabet: Alphabet
    assumed: bool
    has_variables: bool


def survey(roots: Sequence[Expr], scope: Scope, more: Iterable[str] = ()) -> Survey:
    """Settle the alphabet: the declared one, or else the symbols that occur, with `more`."""
    symbols, has_variables, has_any, stated = set(more), False, False, []
    mapped, told = [], []
    for leaf in tree.leaves(*roots):
        if type(leaf) is tree.Symbol:
            symbols.add(leaf.name)
        elif type(leaf) is tree.Variable:
            has_variables = True
        elif type(leaf) is Machine:
            symbols.update(leaf.automaton.alphabet)
            stated.append(not getattr(leaf.automaton, "alphabet_is_open", False))
        elif isinstance(leaf, tree.Described | tree.Call):
            symbols |= leaf.symbols
            told += [leaf.symbols] if type(leaf) is tree.Described and leaf.states_alphabet else []
            if type(leaf) is tree.Call and isinstance(leaf.operation.meaning, tree.Homomorphism):
                mapped.append(leaf.operation.meaning.images)
        elif type(leaf) is tree.AnySymbol:
            has_any = True
    for images in mapped:  # the words before and after a homomorphism share one alphabet here
        wider = (symbols | scope.symbols) - {symbol for symbol, _ in images}
        if images and wider and (has_any or tree.Complement in map(type, tree.nodes(*roots))):
            message = f"{min(wider)} has no image, so Σ and ¬ could mean either of two alphabets"
            raise Error(message, "write the symbols out, as in (0 ∪ 1)* − A")
    if scope.alphabet is None:
        if has_any and ANY_CHARACTER in tree.nodes(*roots):
            symbols.add(other_character(symbols))
            return Survey(sorted_alphabet(symbols), True, has_variables)
        if symbols in told:
            return Survey(sorted_alphabet(symbols), False, has_variables)
        # A machine's one symbol is filled up only if its file left that open, and it matters.
        if symbols and stated and (any(stated) or not tree.needs_alphabet(*roots)):
            return Survey(sorted_alphabet(symbols), True, has_variables)
        return Survey(assume_alphabet(symbols, scope.variables), True, has_variables)
    if foreign := symbols - scope.symbols:
        raise Error(f"{min(foreign)} is not in the alphabet {alphabet_to_text(scope.alphabet)}")
    return Survey(scope.alphabet, False, has_variables)


def unsettled(scope: Scope) -> tuple[Alphabet, bool]:
    """The alphabet, and whether it is assumed, for a question that there was no time to read."""
    return scope.alphabet or (), scope.alphabet is None


def require_concrete(roots: Sequence[Expr]) -> None:
    if names := tree.variables(*roots):
        hint = f"if {names[0]} is a symbol, declare it with --alphabet; check decides laws"
        raise Error(f"{names[0]} is a variable, where one particular language is needed", hint)


def read_languages(
    given: Sequence[Language], scope: Scope
) -> tuple[Scope, list[tuple[Reading[Expr], ...]]]:
    """The scope with what the arguments add to it, and each way to read them together."""
    trees = [_as_tree(item, scope.syntax) for item in given if not isinstance(item, str)]
    if trees:
        scope = _widened(scope, trees)
    choices = []
    for item in given:
        if isinstance(item, str):
            choices.append(_recently_read(item, scope))
        else:
            choices.append([Reading(trees.pop(0), _NO_TEXT)])
    return scope, list(product(*choices))


def _recently_read(text: str, scope: Scope) -> list[Reading[Expr]]:
    """The same text gives the same tree, which keeps its machine: a reference is compiled once."""
    recent = scope.recent
    found = recent.pop(text, None) or language_readings(text, scope)
    if len(text) <= _SHORT:
        recent[text] = found
    if len(recent) > _RECENT:
        recent.popitem(last=False)
    return found


def _as_tree(item: object, syntax: str = "textbook") -> Expr:
    if isinstance(item, Expr):
        return item
    if isinstance(item, Automaton):
        return Machine(type(item).__name__, item)
    if isinstance(item, os.PathLike):
        from regproof.formats.load import load_named

        return load_named(item, syntax=syntax)
    kind = type(item).__name__
    raise Error(f"a language is text, a parsed expression, an automaton or a path, not {kind}")


def _widened(scope: Scope, trees: list[Expr]) -> Scope:
    if scope.alphabet:
        return scope
    declared = {root.alphabet for root in trees if root.alphabet}
    if len(declared) > 1:
        both = " and ".join(sorted(map(alphabet_to_text, declared)))
        raise Error(f"the expressions were parsed over {both}", "pass the alphabet to use")
    if declared:
        return replace(scope, alphabet=declared.pop())
    return replace(scope, known=sorted_alphabet([*scope.known, *tree.symbols(*trees)]))


def name_of(given: Language) -> str:
    if isinstance(given, (str, Expr)):
        return str(given)
    return os.fspath(given) if isinstance(given, os.PathLike) else str(_as_tree(given))


def agreed(results: Sequence[V], readings: Sequence[Sequence[Reading[Any]]]) -> V:
    """The first reading's result, provided that no other reading gives another verdict."""
    if len(results) == 1:
        return results[0]
    sources = [[reading.source for reading in row] for row in readings]
    decided = [index for index, result in enumerate(results) if result.verdict != "undecided"]
    for index in decided:
        if decided[0] == 0 and results[index].verdict != results[0].verdict:
            source = next(source for source in sources[index] if source.second)
            raise source.ambiguity(f"“{results[0].verdict}”", f"“{results[index].verdict}”")
    if len(decided) < len(results):
        chosen = next(result for result in results if result.verdict == "undecided")
        ending = "and not every reading was decided"
    else:
        chosen, ending = results[0], "with the same verdict"
    kinds = sorted({kind for row in sources for source in row for kind in source.second})
    notes = tuple(
        f"Tried with {AMBIGUITIES[k][0]} and with {AMBIGUITIES[k][1]}, {ending}." for k in kinds
    )
    return replace(chosen, notes=chosen.notes + notes)  # type: ignore[attr-defined,type-var]


def over_readings(
    given: Sequence[Language], scope: Scope, answer: Callable[[list[Expr], Scope], V]
) -> V:
    scope, readings = read_languages(given, scope)
    results = []
    for row in readings:
        limits.check_overtime()
        results.append(answer([reading.tree for reading in row], scope))
    return agreed(results, readings)


def one_language(
    given: Language, scope: Scope, *, descriptions: bool = False
) -> tuple[Expr, Scope]:
    """A single tree. Ambiguous text is refused unless its readings are one language.

    A set-builder description is replaced by an expression or a DFA, and it is an error if it is
    not proved regular or is too large. With `descriptions` it stays as it is, and so it does in
    the body of a definition, whose alphabet each later claim settles.
    """
    scope, readings = read_languages([given], scope)
    first = readings[0][0].tree
    for [(other, source)] in readings[1:]:
        found = survey([first, other], scope)
        doubtful = found.has_variables or tree.has_description(first)
        if doubtful or first_difference(first, other, found.alphabet, True):
            raise source.ambiguity(shortened(str(first), 120), shortened(str(other), 120))
    if (
        descriptions
        or not tree.has_description(first)
        or (tree.has_call(first) and tree.variables(first))
    ):
        return first, scope
    from regproof.regularity import as_expression

    # The description's Σ is settled here, so the alphabet must go along with the tree.
    alphabet = survey([first], scope).alphabet
    return as_expression(first, alphabet), replace(scope, alphabet=alphabet)


def how_read(given: Language, scope: Scope) -> tuple[str, ...]:
    """For a language in words that is about to become an automaton: what it was taken for."""
    if not (isinstance(given, str) and re.search("[f-z]", given)):
        return ()
    root = language_readings(given, scope)[0].tree
    notes = tree.reading_notes(root)
    return (f"Read as {shortened(str(root), 1_000)}.", *notes) if notes else ()
