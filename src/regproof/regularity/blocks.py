"""Words such as 0^p 1 (01)^(p+k): constant words, each repeated a symbolic number of times."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import exactly, spell, truth
from regproof.descriptions.polynomial import ONE, Poly, compared, total
from regproof.syntax.tree import Word

PERIOD = 200  # symbols in the word that a block repeats
LONGEST = 3_000  # a word that is written out to be tested
P = Poly.of(t.Var("p"))


class Block(NamedTuple):
    period: Word
    times: Poly = ONE

    @property
    def length(self) -> Poly:
        return self.times * len(self.period)


Blocks = tuple[Block, ...]


class Witness(NamedTuple):
    """A word in p as a user gives it. Merging its blocks may hide a negative exponent."""

    blocks: Blocks
    defined: t.Condition  # when it spells a word
    typed: t.Pieces = ()  # before the merging, for the recheck

    def written(self, p: int, most: int = LONGEST) -> Word | None:
        """None if it is too long, or no word."""
        spells = truth(self.defined, exactly({"p": p}))
        return written(self.blocks, {"p": p}, most) if spells else None


def size(word: Iterable[Block]) -> Poly:
    return total(block.length for block in word)


def tidy(word: Iterable[Block]) -> Blocks:
    """The same word with primitive periods, and like neighbours merged."""
    found: list[Block] = []
    for period, times in word:
        if times == 1:
            parts = [Block((symbol,), Poly.of(len(list(run)))) for symbol, run in groupby(period)]
        elif period and times != 0:
            n = len(period)
            root = next(d for d in range(1, n + 1) if period[:d] * (n // d) == period)
            parts = [Block(period[:root], times * (n // root))]
        else:
            continue
        for part in parts:
            if found and found[-1].period == part.period:
                part = Block(part.period, found.pop().times + part.times)
            found.append(part)
            _absorb(found)
    return tuple(found)


def _absorb(found: list[Block]) -> None:
    """(ab)^p a b is (ab)^(p+1)."""
    tail: Word = ()
    for index in reversed(range(max(len(found) - 8, 0), len(found))):
        period, times = found[index]
        if period == tail and len(period) > 1:
            found[index:] = [Block(period, times + 1)]
        if len(period) > 1 or times.value not in range(1, 8):
            return
        tail = period * times.offset + tail


def from_pieces(pieces: t.Pieces) -> Blocks | None:
    """None for a word such as (a^p b)^p, whose number of blocks grows."""
    found: list[Block] = []
    for piece in pieces:
        if isinstance(piece, t.Letters):
            found.append(Block(piece.symbols))
            continue
        if not isinstance(piece, t.Repeat) or (body := from_pieces(piece.body)) is None:
            return None
        times = Poly.of(piece.count)
        if len(body) == 1:
            found.append(Block(body[0].period, body[0].times * times))
        elif (period := spell(piece.body, {}, PERIOD)) is not None:
            found.append(Block(period, times))
        elif times.value is not None and times.value * len(body) <= PERIOD:
            found += body * times.value
        else:
            return None
    return tidy(found)


def to_pieces(word: Iterable[Block]) -> t.Pieces:
    def piece(period: Word, times: Poly) -> t.Piece:
        if times.value in (1, 2) and (times == 1 or len(period) == 1):
            return t.Letters(period * times.offset)
        return t.Repeat((t.Letters(period),), times.term)

    return t.joined(piece(*block) for block in word)


def at(word: Blocks, values: Mapping[str, Poly | int]) -> Blocks:
    return tidy(Block(period, times.at(values)) for period, times in word)


def written(word: Blocks, values: Mapping[str, int], most: int = LONGEST) -> Word | None:
    """None if it is too long. A negative exponent is the caller's to rule out."""
    return spell(tuple(t.Repeat((t.Letters(u),), n.term) for u, n in word), exactly(values), most)


def well_formed(word: Blocks) -> list[t.Condition]:
    """That no exponent is negative, where that is not plain."""
    return [compared(n, "≥", 0) for _, n in word if t.subtracts(n.term)]
