"""A set of words as a sequence x_0, x_1, …. The index is the variable p."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness
from regproof.descriptions.evaluate import exactly, truth
from regproof.descriptions.polynomial import compared
from regproof.descriptions.samples import constants
from regproof.regularity.blocks import Block, Blocks, P, from_pieces, tidy, written
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.problem import Problem
from regproof.syntax import tree
from regproof.syntax.claim import as_word
from regproof.syntax.tree import Expr, Word

_TRIED = 300  # indices, besides those next to a constant


class Indexed(NamedTuple):
    """The words for each index from `start` on that meets the condition."""

    word: Blocks
    start: int
    condition: t.Condition = t.TRUE
    letter: str | None = None  # the user's name for the index
    plain: bool = True  # not so for 00* and (00)*, where the index could also be the length

    def at(self, index: int) -> Word | None:
        return written(self.word, {"p": index})

    def has(self, index: int) -> bool:
        return index >= self.start and truth(self.condition, exactly({"p": index})) is True

    def indices(self, start: int = 0) -> Iterator[int]:
        """The first few, from `start` on."""
        first = max(start, self.start)
        return filter(self.has, range(first, first + _TRIED))


def indexed(family: Expr, prover: Prover) -> Indexed | None:
    """None if one number does not run through the family."""
    while isinstance(family, tree.Named):
        family = family.body
    if not tree.has_description(family):
        return _of_expression(family)
    description = Problem.of(family, prover.problem.alphabet).description
    names = t.free(description.template)
    if len(names) != 1 or t.free(description, t.WordVar):
        return None
    condition = t.all_of([description.condition, *definedness(description.template)])
    if hidden := [name for name in t.free(condition) if name != names[0]]:
        condition = t.exists(hidden, condition)
    template, condition = t.substitute((description.template, condition), {names[0]: t.Var("p")})
    if (word := from_pieces(template)) is None:
        return None
    found = Indexed(word, 0, condition, names[0])
    near = (c + step for c in constants(description) for step in (-1, 0, 1))
    start = next(filter(found.has, sorted({*range(_TRIED), *near})), None)
    if start is None:
        return None
    earlier = (truth(condition, exactly({"p": n})) is not False for n in range(start))
    if start <= _TRIED and any(earlier):
        return None
    if start > _TRIED and not prover.impossible([compared(P, "<", start), condition]):
        return None
    large = compared(P, "≥", start)
    parts = (p for p in t.conjuncts(condition) if not prover.impossible([large, t.negated(p)]))
    return found._replace(start=start, condition=t.all_of(parts))


def _of_expression(family: Expr) -> Indexed | None:
    """u v* w or u v⁺ w, where the index counts the copies of v."""
    blocks, starts = [], []
    waiting = [family]  # the next factor is last
    while waiting:
        if isinstance(part := waiting.pop(), tree.Concat):
            waiting += reversed(part.children)
        elif isinstance(part, tree.Star | tree.Plus) and (period := as_word(part.body)):
            blocks.append(Block(period, P))
            starts.append(int(isinstance(part, tree.Plus)))
        elif (constant := as_word(part)) is not None:
            blocks.append(Block(constant))
        else:
            return None
    if len(starts) != 1:
        return None
    word = tidy(blocks)
    return Indexed(word, starts[0], plain=any(times == P for _, times in word))


def first_members(family: Indexed, problem: Problem, most: int) -> list[int]:
    """Small indices, and those at which a constant of the language may make a difference."""
    near = (n for c in problem.constants[:3] for n in islice(family.indices(c - 1), 4))
    return sorted({*islice(family.indices(), most), *near})
