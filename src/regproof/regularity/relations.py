"""Relations between languages that hold set-builder descriptions.

A description that is proved regular becomes its DFA, and the automata decide. Otherwise a
relation is refuted by a word, or proved by regular languages that enclose the description.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from regproof import limits
from regproof.automata.search import first_difference
from regproof.automata.to_expression import to_expression
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import STATES, envelope
from regproof.descriptions.evaluate import Unsettled, in_language
from regproof.errors import Error, LimitError
from regproof.regularity.blocks import Block, tidy, written
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.nonregular.proposals import proposals
from regproof.regularity.operations.resolving import resolved
from regproof.regularity.problem import Problem
from regproof.regularity.recheck.verdicts import (
    RuledOut,
    recheck_inclusion,
    recheck_separation,
    rechecked,
)
from regproof.regularity.regular import finite_state, periodic
from regproof.regularity.search import argument, dfa_of, with_machines
from regproof.syntax import tree
from regproof.syntax.alphabet import sorted_alphabet
from regproof.syntax.claim import as_word
from regproof.syntax.enclosing import Bounds, enclosing
from regproof.syntax.tree import Alphabet, Expr, Word
from regproof.verdict import shortened

WORDS = 4_000  # the first words, which are tried in order
LENGTH = 150  # and their greatest length
_LONG = 2_500  # a longer word is tried only where a number in the description points to it
_EXPRESSION_STATES = 40


def as_regular(language: Expr, alphabet: Alphabet) -> Expr:
    """An ordinary tree for the same language, or an error that says why there is none."""
    simple = simplest(language, alphabet)
    for node in tree.nodes(simple):
        if isinstance(node, tree.Described):
            found = argument(node, alphabet)
            status = "was not proved regular" if found is None else "is not regular"
            if isinstance(found, finite_state.Regular):
                status = f"is regular, but past the limit of {STATES:,} states"
            message = f"{shortened(str(node))} {status}, and here an automaton is needed"
            raise Error(message, "regproof pump says more about it")
    return simple


def as_expression(language: Expr, alphabet: Alphabet) -> Expr:
    """`as_regular`, with an expression in place of a description's DFA where that is small."""
    simple = as_regular(language, alphabet)
    dfa = dfa_of(simple, alphabet) if isinstance(simple, tree.Machine) else None
    if dfa is not None and len(dfa.states) <= _EXPRESSION_STATES:
        with suppress(LimitError):
            return to_expression(dfa)
    return simple


def holds_word(language: Expr, word: Word) -> bool:
    """Where the search for a description's numbers has no end, Z3 may show there are none."""
    try:
        return in_language(language, word)
    except Unsettled:
        problem = Problem.of(language, sorted_alphabet({*word, *tree.symbols(language)}))
        if Prover(problem).impossible([problem.member(tidy([Block(word)]))]):
            rechecked(language, problem.alphabet, RuledOut(word))
            return False
        raise


def separating_word(
    left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool
) -> tuple[Word, bool] | None:
    """As `particular.separating_word`. Raises Unsettled where neither answer is proved."""
    left, right = resolved(left, alphabet), resolved(right, alphabet)
    found = _separating_word(left, right, alphabet, both_ways)
    if found is not None:
        recheck_separation(left, right, *found)
    elif left != right:
        recheck_inclusion(left, right, alphabet, both_ways)
    return found


def _separating_word(
    left: Expr, right: Expr, alphabet: Alphabet, both_ways: bool
) -> tuple[Word, bool] | None:
    def separates(word: Word) -> bool:
        in_left = holds_word(left, word)
        return (in_left or both_ways) and in_left != holds_word(right, word)

    sides = [simplest(side, alphabet) for side in (left, right)]
    if not tree.has_description(*sides):
        return first_difference(sides[0], sides[1], alphabet, both_ways)
    if left == right:
        return None
    everything = (word for n in range(LENGTH + 1) for word in product(alphabet, repeat=n))
    first = list(islice(everything, WORDS))
    ways = [sides, sides[::-1]][: 1 + both_ways]
    word = next(filter(separates, first[:100]), None)
    if word is None:
        open_ways = [(a, b) for a, b in ways if not _included(a, b, alphabet)]
        if not open_ways:
            return None
        word = next(filter(separates, first[100:]), None)
        if word is None:
            longer = {word for a, b in open_ways for word in _suspects(a, b, alphabet)}
            word = next(filter(separates, sorted(longer, key=lambda w: (len(w), w))), None)
    if word is None:
        raise Unsettled(
            f"no word shorter than {len(first[-1])} shows a difference, but the longer ones "
            "stay open for a description that is not known to be regular"
        )
    return word, holds_word(left, word)


def simplest(language: Expr, alphabet: Alphabet) -> Expr:
    """With DFAs in place of the descriptions, as far as any are found."""
    language = resolved(language, alphabet)
    simple = with_machines(language, alphabet)
    whole = tree.has_description(simple) and not tree.variables(simple)
    dfa = dfa_of(language, alphabet) if whole else None
    return simple if dfa is None else tree.Machine(str(language), dfa)


def _enclosing(language: Expr, alphabet: Alphabet) -> Bounds:
    """Regular languages below and above."""

    def of_leaf(leaf: Expr) -> Bounds:
        if not isinstance(leaf, tree.Described):
            return leaf, leaf
        found = envelope(Problem.of(leaf, alphabet).description, alphabet, 2)
        if found is None:
            return tree.EMPTY, tree.EVERYTHING
        return tree.Machine("A", found.inner), tree.Machine("B", found.outer)

    return enclosing(language, of_leaf)


def _included(smaller: Expr, bigger: Expr, alphabet: Alphabet) -> bool:
    """True only if that is proved."""
    if not first_difference(
        _enclosing(smaller, alphabet)[1], _enclosing(bigger, alphabet)[0], alphabet
    ):
        return True
    if isinstance(smaller, tree.Union):
        return all(_included(part, bigger, alphabet) for part in smaller.parts)
    outside = Problem.of(tree.Difference(smaller, bigger), alphabet)
    # The words of an intersection have the form that either side gives them.
    forms = [smaller, *map(_as_blocks, smaller.children * isinstance(smaller, tree.Intersection))]
    return any(periodic.is_empty_within(Prover(outside), Problem.of(x, alphabet)) for x in forms)


def _as_blocks(language: Expr) -> Expr:
    """0*1* as {0^i 1^j}; a language of another form stays as it is."""
    pieces: list[t.Piece] = []
    for at, factor in enumerate(
        language.parts if isinstance(language, tree.Concat) else [language]
    ):
        repeats = isinstance(factor, tree.Star)
        if not (word := as_word(factor.children[0] if repeats else factor)):
            return language
        pieces.append(
            t.Repeat((t.Letters(word),), t.Var(f"n_{at}")) if repeats else t.Letters(word)
        )
    description = t.Description(t.joined(pieces), t.TRUE)
    return tree.Described(description, frozenset(tree.symbols(language)))


def _suspects(smaller: Expr, bigger: Expr, alphabet: Alphabet) -> Iterator[Word]:
    """Longer words that may be in one language only: typical members, and their neighbours."""
    bounds = _enclosing(smaller, alphabet), _enclosing(bigger, alphabet)
    for a, b in product(*bounds):
        if found := first_difference(a, b, alphabet):
            yield found.word
    for side, inside in (smaller, True), (bigger, False), (bigger, True):
        problem = Problem.of(side, alphabet)
        most = _LONG if len(problem.description.template) > 1 else limits.CHARACTERS
        sizes = dict.fromkeys(range(1, 13), _LONG)
        sizes |= {c + step: most for c in problem.constants for step in (-1, 0, 1) if c > 12}
        for index, blocks in enumerate(islice(proposals(problem, inside), 30)):
            words = (written(blocks, {"p": p}, _LONG if index > 2 else n) for p, n in sizes.items())
            yield from (word for word in words if word is not None)
