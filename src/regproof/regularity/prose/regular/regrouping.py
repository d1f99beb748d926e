"""Other ways to cut a word into the parts of a template: 1^k y is also 1 y′ for y′ = 1^(k−1) y."""

from collections.abc import Iterator
from itertools import product

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Pieces
from regproof.descriptions.polynomial import Poly
from regproof.regularity.prose.reasons.equations import symbol_by_symbol

_SPELLED = 12  # a constant power below this is written out


def spelled_out(word: Pieces) -> Pieces:
    """With each constant power written out."""
    found: list[t.Piece] = []
    for piece in word:
        times = Poly.of(piece.count).value if isinstance(piece, t.Repeat) else None
        few = isinstance(piece, t.Repeat) and times in range(_SPELLED)
        found += piece.body * (times or 0) if isinstance(piece, t.Repeat) and few else [piece]
    return t.joined(found)


def peeled(word: Pieces, name: str, small: int | Pieces) -> Iterator[Pieces]:
    """The word with a^k as a a^(k−1), or as a^(k−1) a, in each place."""

    def ways(piece: t.Piece) -> list[Pieces]:
        if (
            not isinstance(piece, t.Repeat)
            or isinstance(small, tuple)
            or name not in t.free(piece.count)
        ):
            return [(piece,)]
        kept = Poly.of(piece.count).at({name: small})
        rest = Poly.of(piece.count) - kept
        if not rest.is_linear or rest.coefficient(t.Var(name)) <= 0:
            return [(piece,)]
        head, tail = (
            spelled_out((t.Repeat(piece.body, kept.term),)),
            (t.Repeat(piece.body, rest.term),),
        )
        return list(dict.fromkeys([head + tail, tail + head]))

    return (symbol_by_symbol(sum(parts, ())) for parts in product(*map(ways, word)))


def matches(form: Pieces, word: Pieces, fixed: str) -> Iterator[dict[str, Pieces]]:
    """The ways in which the word variables of the form can take up pieces of the word."""
    if not (form := symbol_by_symbol(form)):
        yield from [{}] * (not word)
    elif isinstance(first := form[0], t.WordVar) and first.name != fixed:
        for end in range(len(word) + 1):
            value = t.joined(t.mirror(word[:end]) if first.mirrored else word[:end])
            yield from ({first.name: value} | rest for rest in matches(form[1:], word[end:], fixed))
    elif word and (word[0] == first or t.free(word[:1]) == t.free(form[:1]) == [fixed]):
        yield from matches(form[1:], word[1:], fixed)
