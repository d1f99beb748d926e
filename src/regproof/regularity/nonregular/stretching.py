"""A witness that is a simpler one at a larger pumping length, as 0^(2p+3) 1^(2p+3) is 0^q 1^q.

If q ≥ p, each split with |xy| ≤ p also has |xy| ≤ q. So a word that cannot be pumped for q cannot
be pumped for p, and one proof serves the many variants that a class hands in.
"""

from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.polynomial import Poly
from regproof.regularity.blocks import Block, Blocks, P, at

_P = t.Var("p")


class Stretched(NamedTuple):
    """The witness is `simpler` with `q` for its p."""

    simpler: Blocks
    q: Poly


def stretched(witness: Blocks) -> Stretched | None:
    """q is the first exponent that grows, if that is a·p + b with a ≥ 1 and b ≥ 0, and is not p."""
    q = next((times for _, times in witness if times.value is None), P)
    a, b = q.coefficient(_P), q.offset
    if q == P or q != P * a + b or a < 1 or b < 0:
        return None
    blocks = (Block(u, (P - b) * (n.coefficient(_P) // a) + n.offset) for u, n in witness)
    simpler = tuple(blocks)
    return Stretched(simpler, q) if at(simpler, {"p": q}) == witness else None
