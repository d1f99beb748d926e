"""Exponents that only look tied, as in {a^n a^n} or {a^n b^m | n ≥ m or n ≤ m}."""

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.descriptions import logic as t
from regproof.regularity.blocks import from_pieces, to_pieces
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.problem import Problem
from regproof.regularity.prose.reasons.arithmetic import is_plain
from regproof.regularity.prose.reasons.ledger import Ledger
from regproof.regularity.prose.wording import Wording
from regproof.syntax import tree
from regproof.syntax.printer import to_text


def by_free_exponents(problem: Problem, dfa: DFA) -> tuple[str, list[str]] | None:
    """An expression for L and its argument, if each variable is free and in one block."""
    template, say = problem.description.template, Wording(problem)
    blocks = from_pieces(template) or ()
    names = [name for _, times in blocks for name in t.free(times.term)]
    if not names or len(set(names)) < len(names):
        return None
    parts = list[tree.Expr]()
    for period, times in blocks:
        steps = [times.coefficient(factor) for factor in times.factors]
        simple = times.is_linear and all(isinstance(factor, t.Var) for factor in times.factors)
        if not simple or not all(0 <= n <= 20 for n in (times.offset, *steps)):
            return None
        stars = [tree.Star(tree.literal(period * step)) for step in steps]
        parts += [*map(tree.Symbol, period * times.offset), *stars]
    ledger, said = Ledger(Prover(problem), say), []
    for condition in t.conjuncts(problem.description.condition):
        if not (is_plain(condition) and ledger.proves((), condition)):
            return None
        if condition not in [t.Compare(t.Var(name), "≥", 0) for name in names]:
            said.append(f"The condition {say.math(condition)} holds for all natural numbers.")
    if minimal_dfa(whole := tree.concat(parts), problem.alphabet) != dfa:
        return None
    if say.text(merged := to_pieces(blocks)) != say.text(template):
        said.append(f"Joining like neighbours gives {say.math(template, '=', merged)}.")
    said.append(
        f"In {say.math(merged)} no variable occurs twice, and each may be any natural number. So "
        "the part that a variable repeats can be written with a star."
    )
    return to_text(whole, alphabet=problem.alphabet), [" ".join(said)]
