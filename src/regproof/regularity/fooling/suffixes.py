"""Suffixes that may tell the words of a family apart, the likeliest first. None is proved here."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from regproof.descriptions.samples import short_words
from regproof.regularity.blocks import Block, Blocks, P, at, size, tidy
from regproof.regularity.encoding import guessing
from regproof.regularity.fooling.families import Indexed
from regproof.regularity.nonregular.proposals import proposals
from regproof.regularity.problem import Problem
from regproof.syntax.tree import Word

_PROPOSALS = 40  # words of the language, and of its complement, whose endings are tried


def proposed_suffixes(problem: Problem, family: Indexed) -> Iterator[Blocks]:
    """Words in p that may complete x_p, and no other word of the family."""
    x = family.word
    yield from _completions(problem, x, True, _PROPOSALS // 4)
    mirror = tuple(Block(period[::-1], times) for period, times in reversed(x))
    short = [
        (Block(word),) for word in short_words(problem.letters, 7 + 6 * (len(problem.letters) > 2))
    ]
    for joint in short:
        yield from map(tidy, (joint + mirror, joint + x + joint, joint + x))
    yield from _fitted(problem, family)
    yield from _completions(problem, x, True, _PROPOSALS)
    yield from _completions(problem, x, False, _PROPOSALS)
    for joint, end in product(short, repeat=2):
        yield from map(tidy, (joint + mirror + end, joint + x + end, (joint + x) * 2 + joint + end))


def _completions(problem: Problem, x: Blocks, inside: bool, most: int) -> Iterator[Blocks]:
    """What follows x in a proposed word, for some size of that word."""
    exponents = [times for _, times in x if times.value is None]
    sizes = [P, P + 1, *exponents, size(x)]
    sizes += [part for n in sizes for c in problem.constants[:3] if (part := n.divided(c))]
    sizes += [n + step for step in (1, -1, 2, *problem.constants[:3]) for n in list(sizes)]
    for word in islice(proposals(problem, inside), most):
        for n in dict.fromkeys(sizes):
            if (rest := _after(x, at(word, {"p": n}))) is not None:
                yield rest


def _after(start: Blocks, word: Blocks) -> Blocks | None:
    if not 0 < len(start) <= len(word) or start[:-1] != word[: len(start) - 1]:
        return None
    (period, used), (other, times) = start[-1], word[len(start) - 1]
    left = guessing.value(times - used, {"p": 9})
    if period != other or (left is not None and left < 0):
        return None
    return tidy((Block(period, times - used), *word[len(start) :]))


def _fitted(problem: Problem, family: Indexed) -> Iterator[Blocks]:
    """c u^n, where n is the least exponent at which membership changes, fitted to a formula."""
    points = [{"p": p} for p in islice(family.indices(1), 3)]
    starts = [family.at(point["p"]) or () for point in points]
    for joint, symbol in product(short_words(problem.letters, 4), problem.letters):
        turns = [_turn(problem, start + joint, symbol) for start in starts]
        if points and None not in turns:
            line = guessing.line_through([n or 0 for n in turns], family.word, points)
            for times in (line, line - 1) if line else ():
                yield tidy((Block(joint), Block((symbol,), times)))


def _turn(problem: Problem, start: Word, symbol: str) -> int | None:
    reach: Sequence[int] = range(min(4 * len(start) + 12, problem.testable - len(start)))
    sides = (problem.contains(start + (symbol,) * n) for n in reach)
    first = next(sides, None)
    return next((n for n, side in enumerate(sides, 1) if side != first), None)
