"""Is a described language regular? Other folders use only the names in `__all__`.

`operations/` first puts DFAs or descriptions for the calls of named operations. `answering/` turns
a question into a result. It asks `search`, which tries the methods of `regular/` and `nonregular/`
in turn, or `fooling/` for a user's fooling set. Those that speak of all p go through `encoding/` to
Z3. `recheck/` tests what they find on concrete words, and `prose/` then writes the proof out.
`relations` compares languages that hold descriptions.
"""

from regproof.closure.deriving.terms import expanded
from regproof.regularity.answering.answers import TABLE_P, Wishes, answer, classify, witness_of
from regproof.regularity.answering.choosing import METHODS
from regproof.regularity.answering.fooling_answers import Offered
from regproof.regularity.answering.game import LARGEST_P, Game
from regproof.regularity.answering.results import PumpResult
from regproof.regularity.blocks import Witness
from regproof.regularity.nonregular.splits import Asked
from regproof.regularity.operations.evaluating import evaluated
from regproof.regularity.operations.resolving import resolved
from regproof.regularity.operations.squeezing import Squeeze, boolean_parts, squeezed, with_parts
from regproof.regularity.recheck.verdicts import Finding, Included, Placed, RuledOut, examine
from regproof.regularity.relations import (
    as_expression,
    as_regular,
    holds_word,
    separating_word,
    simplest,
)
from regproof.regularity.search import regular_proof

__all__ = [
    "LARGEST_P",
    "METHODS",
    "TABLE_P",
    "Asked",
    "Finding",
    "Game",
    "Included",
    "Offered",
    "Placed",
    "PumpResult",
    "RuledOut",
    "Squeeze",
    "Wishes",
    "Witness",
    "answer",
    "as_expression",
    "as_regular",
    "boolean_parts",
    "classify",
    "evaluated",
    "examine",
    "expanded",
    "holds_word",
    "regular_proof",
    "resolved",
    "separating_word",
    "simplest",
    "squeezed",
    "with_parts",
    "witness_of",
]
