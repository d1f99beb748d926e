"""What it takes for a pattern, such as 0^n w 1 w, to spell a word of blocks.

Each function is one move that a person would make: compare the blocks, read off a beginning, line
up a marker, or list the places where a cut can fall. The exponents of a pattern are taken for
unknowns when a move is checked, so that no move passes merely because the equation has no solution.
"""

from collections.abc import Iterator
from itertools import combinations, groupby, product
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Compare, Pieces
from regproof.descriptions.polynomial import ZERO, Poly, compared, total
from regproof.regularity.blocks import Block, Blocks, from_pieces, size, tidy, to_pieces
from regproof.regularity.prose.reasons.ledger import Scene
from regproof.syntax.tree import Word

_BLOCKS = 8  # of a pattern whose blocks are compared
_SPELLED = 3  # a block with more periods is cut at a variable place


class Equation(NamedTuple):
    pattern: Pieces
    word: Blocks

    @property
    def mirrored(self) -> "Equation":
        return Equation(t.mirror(self.pattern), backwards(self.word))

    @property
    def claim(self) -> t.Related:
        return t.Related(self.pattern, "=", to_pieces(self.word))


class Cut(NamedTuple):
    """The word is head·tail, for the values of a new variable that are in its range."""

    head: Blocks
    tail: Blocks
    range: tuple[Compare, ...] = ()


def backwards(word: Blocks) -> Blocks:
    return tuple(Block(period[::-1], times) for period, times in reversed(word))


def merged(pattern: Pieces) -> Pieces:
    """With like blocks merged between the word variables."""
    found: list[t.Piece] = []
    for _, group in groupby(pattern, lambda piece: from_pieces((piece,)) is None):
        blocks = from_pieces(pieces := tuple(group))
        found += pieces if blocks is None else to_pieces(blocks)
    return tuple(found)


def symbol_by_symbol(word: Pieces) -> Pieces:
    """With a piece for each constant symbol."""
    parts = (tuple(t.Letters((s,)) for s in t.constant((p,)) or ()) or (p,) for p in word)
    return tuple(piece for part in parts for piece in part)


def _loose(pattern: Blocks) -> Blocks:
    """With an unknown of its own for each exponent that is not constant."""
    return tuple(
        Block(period, times if times.value else Poly.of(t.Var(f"°{index}")))
        for index, (period, times) in enumerate(pattern)
    )


def aligned(scene: Scene, pattern: Blocks, word: Blocks) -> list[Compare] | None:
    """The exponents, if there is just one way to lay the pattern's blocks on the word's."""
    loose = _loose(pattern)
    spells = Equation(to_pieces(loose), word).claim
    free = [index for index, block in enumerate(pattern) if block.times.value is None]
    exponents = {f"°{index}": pattern[index].times for index in free}
    for n in range(len(free) + 1) if len(free) <= _BLOCKS else ():
        for empty in combinations(free, n):
            kept = tidy(block for index, block in enumerate(loose) if index not in empty)
            if [block.period for block in kept] != [block.period for block in word]:
                continue
            pairs = [(a.times, b.times) for a, b in zip(kept, word, strict=True)]
            pairs += [(loose[index].times, ZERO) for index in empty]
            if scene.holds(t.implies(spells, t.all_of(compared(a, "=", b) for a, b in pairs))):
                return [compared(m, "=", b) for a, b in pairs if (m := a.at(exponents)) != b]
    return None


def stray_part(scene: Scene, pattern: Blocks, word: Blocks) -> tuple[str, Word] | None:
    """A prefix, suffix, substring or subsequence of the word, which the pattern never has."""
    loose, pieces = to_pieces(_loose(pattern)), to_pieces(word)
    sample = sum((period * min(times.value or 2, 4) for period, times in word), ())
    changes = tuple(symbol for symbol, _ in groupby(sample))
    parts = [("substring", sample[i : i + n]) for n in (1, 2) for i in range(len(sample) + 1 - n)]
    parts += [pair for n in (1, 2, 3) for pair in (("prefix", sample[:n]), ("suffix", sample[-n:]))]
    parts += [("subsequence", changes[:n]) for n in range(3, min(len(changes), 6) + 1)]
    parts += [("substring", sample[i : i + n]) for n in (3, 4) for i in range(len(sample) + 1 - n)]
    for relation, part in dict.fromkeys(parts):
        lacks = t.Not(t.has_part(loose, relation, part))
        if scene.ledger.proves((), lacks) and scene.holds(t.has_part(pieces, relation, part)):
            return relation, part
    return None


def leading(pattern: Pieces) -> tuple[Blocks, Pieces]:
    """The blocks before the first word variable, and the rest."""
    stop = next((i for i, p in enumerate(pattern) if from_pieces((p,)) is None), len(pattern))
    return from_pieces(pattern[:stop]) or (), pattern[stop:]


def read_off(scene: Scene, equation: Equation) -> tuple[Compare, Equation] | None:
    """What the pattern's first block must be, and the equation that then remains."""
    (known, rest), word = leading(equation.pattern), equation.word
    if not known:
        return None
    (period, times), later = known[0], known[1:]
    same = bool(word) and word[0].period == period
    there, after = (word[0].times, word[1:]) if same else (ZERO, word)
    count, remaining = Poly.of(t.Var("°")), t.joined((*to_pieces(later), *rest))

    def forces(more: Blocks, relation: str) -> bool:
        begins = t.Related(to_pieces((Block(period, count), *more)), "prefix", to_pieces(word))
        return scene.holds(t.implies(begins, compared(count, relation, there)))

    following = later and scene.holds(compared(later[0].times, "≥", 1))
    if times == there or forces((Block(later[0].period),) if following and after else (), "="):
        return compared(times, "=", there), Equation(remaining, after)
    if scene.holds(compared(times, "≤", there)) or forces((), "≤"):
        left = tidy((Block(period, there - times), *after))
        return compared(times, "≤", there), Equation(remaining, left)
    return None


def count_in(word: Blocks, symbols: Word) -> Poly:
    return Poly.of(t.Count(symbols, to_pieces(word)))


def at_markers(equation: Equation) -> tuple[str, list[Equation]] | None:
    """If the pattern spells out each occurrence of some symbol, the parts between them agree."""
    pattern, word = equation
    spelled = [s for piece in pattern if isinstance(piece, t.Letters) for s in piece.symbols]
    for symbol in dict.fromkeys(spelled):
        if count_in(word, (symbol,)) != spelled.count(symbol):
            continue
        if any(symbol in period and (len(period) > 1 or not n.value) for period, n in word):
            continue
        patterns: list[list[t.Piece]] = [[]]
        for piece in symbol_by_symbol(pattern):
            patterns += [[]] if piece == t.Letters((symbol,)) else [[*patterns.pop(), piece]]
        words: list[Blocks] = [()]
        for block in word:
            is_marker = block.period == (symbol,)
            words += [()] * block.times.offset if is_marker else [(*words.pop(), block)]
        parts = map(Equation, map(t.joined, patterns), words)
        return symbol, [part for part in parts if part.pattern != to_pieces(part.word)]
    return None


def doubled(scene: Scene, word: Blocks) -> list[Cut] | None:
    """All places between two equal symbols, if they are few and lie between blocks."""
    symbols, found = sorted({s for period, _ in word for s in period}), []
    apart = tuple(b for u, n in word for b in ([Block(u)] * 2 if n == 2 else [Block(u, n)]))
    for index, symbol in product(range(1, len(apart)), symbols):
        head, tail = tidy(apart[:index]), tidy(apart[index:])
        sides = ((head, "suffix"), (tail, "prefix"))
        if scene.holds(t.all_of(t.has_part(to_pieces(x), end, (symbol,)) for x, end in sides)):
            found.append(Cut(head, tail))
    pairs = total(Poly.of(t.Count((symbol, symbol), to_pieces(word))) for symbol in symbols)
    nonempty = t.all_of(compared(times, "≥", 1) for _, times in word)  # so the places differ
    counted = t.all_of([compared(pairs, "=", len(found)), *[nonempty] * (len(found) > 1)])
    return found if len(found) <= _SPELLED and scene.holds(counted) else None


def cuts(word: Blocks, name: t.Var) -> Iterator[Cut]:
    """Every place in the word is in one of these cases."""
    j, covered = Poly.of(name), False  # is the place before this block covered already?
    for index, (period, times) in enumerate(word):
        before, after = word[:index], word[index + 1 :]
        if times.value is not None and times.value <= _SPELLED:
            symbols = period * times.value
            for at in range(covered, len(symbols)):
                yield Cut(tidy((*before, Block(symbols[:at]))), tidy((Block(symbols[at:]), *after)))
            covered = False
            continue
        for at in range(len(period)):
            most = times - (at > 0)
            head = (*before, Block(period, j), Block(period[:at]))
            tail = (Block(period[at:] if at else ()), Block(period, most - j), *after)
            yield Cut(tidy(head), tidy(tail), (compared(j, "≤", most),))
        covered = True
    if not covered:
        yield Cut(word, ())


def cover(scene: Scene, word: Blocks, found: list[Cut], name: t.Var) -> bool:
    """The check on `cuts`: each length up to the word's is that of some head."""
    place = Poly.of(t.Var("°"))
    cases = (t.all_of([*cut.range, compared(size(cut.head), "=", place)]) for cut in found)
    some = t.any_of(t.exists([name.name], case) for case in cases)
    return scene.holds(t.implies(compared(place, "≤", size(word)), some))
