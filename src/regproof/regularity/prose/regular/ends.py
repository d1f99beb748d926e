"""Counts of pairs that cancel, as #01(w) − #10(w) does: only the two ends of a word matter."""

from itertools import product

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.untying import without_trivia
from regproof.descriptions.evaluate import truth
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import letters_text
from regproof.regularity.problem import Problem
from regproof.regularity.prose.markup import math
from regproof.regularity.prose.wording import Wording
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.verdict import listed


def by_the_ends(problem: Problem, dfa: DFA) -> tuple[str, list[str]] | None:
    """An expression for L, and the argument for it."""
    match without_trivia(problem.description, problem.alphabet):
        case t.Description((t.WordVar(_, False),) as word, t.Compare(left, relation, right)):
            gap = Poly.of(left) - Poly.of(right)
        case _:
            return None
    alphabet, say = problem.alphabet, Wording(problem)
    counts = {pair: t.Count(pair, word) for pair in product(alphabet, repeat=2)}
    if not (gap.factors and gap.is_linear and set(gap.factors) <= set(counts.values())):
        return None
    height = {s: gap.coefficient(counts[alphabet[0], s]) for s in alphabet}
    if any(gap.coefficient(count) != height[b] - height[a] for (a, b), count in counts.items()):
        return None

    def meets(value: int) -> bool:
        return bool(truth(t.Compare(value + gap.offset, relation, 0), {}))

    pairs = [(a, b) for a, b in counts if meets(height[b] - height[a])]
    parts = [tree.literal(()), *map(tree.Symbol, alphabet)] * meets(0)
    parts += (tree.concat([tree.Symbol(a), tree.EVERYTHING, tree.Symbol(b)]) for a, b in pairs)
    if minimal_dfa(whole := tree.union(parts), alphabet) != dfa:
        return None
    w, moving = say.math(word), say.math(gap - gap.offset)
    taken = {*t.names_in(problem.description), *alphabet}
    h, c, d = (t.fresh_name(wishes, taken) for wishes in ("hg", "cσ", "dτ"))
    heights = listed(say.math(f"{h}({letters_text((s,))})", "=", height[s]) for s in alphabet)
    ends = [say.math((t.Letters((a,)),), "…", (t.Letters((b,)),)) for a, b in pairs]
    ends += ["a word of at most one symbol"] * meets(0)
    return to_text(whole, alphabet=alphabet), [
        f"Give the symbols the heights {heights}. Whenever a symbol {math(c)} is followed by "
        f"{math(d)} in {w}, that pair adds {math(f'{h}({d}) − {h}({c})')} to {moving}. "
        f"In the sum over all neighbours the inner heights cancel, so {moving} is the height of "
        f"the last symbol minus that of the first, and 0 for {math('ε')}.",
        f"Hence {w} meets the condition exactly when it is {' or '.join(ends) or 'no word'}.",
    ]
