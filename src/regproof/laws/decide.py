"""One law, one verdict: try the cheap proofs and refutations before the dear ones.

No proof leaves here before the checker has accepted its certificate.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from regproof.errors import LimitError, TimeLimitError
from regproof.laws import certificates
from regproof.laws.proofs import Proof, by_automata
from regproof.laws.proving.prove import DEEP, NARROW, QUICK, SHALLOW, by_fresh_letters, prove
from regproof.laws.refuting.instances import Instance, Refuter
from regproof.particular import decide
from regproof.syntax.claim import Claim, Fact
from regproof.syntax.tree import Alphabet, variables


class Unknown(NamedTuple):
    bound: int | None  # Z3's search covered the words up to this length
    exhaustive: bool
    stopped_by: str | None = None


def decide_law(
    fact: Fact, premises: Sequence[Fact], alphabet: Alphabet, bound: int
) -> Proof | Instance | Unknown:
    refuter = Refuter(fact, premises, alphabet)

    def concrete() -> Proof | None:
        if variables(fact.left, fact.right) or not (found := decide(fact, alphabet)).holds:
            return None
        return by_automata(fact, found.word)

    attempts: list[Callable[[], Proof | Instance | None]] = [
        concrete,
        lambda: by_fresh_letters(fact, alphabet),
        lambda: refuter.small(30),
        lambda: prove(fact, premises, alphabet, QUICK),
        lambda: refuter.small(370),
        refuter.guided,
        lambda: prove(fact, premises, alphabet, SHALLOW),
        lambda: refuter.by_solver(min(bound, 3)),
        lambda: prove(fact, premises, alphabet, NARROW),
        lambda: prove(fact, premises, alphabet, DEEP),
        lambda: refuter.small(1500),
        lambda: refuter.by_solver(bound),
    ]
    too_large: LimitError | None = None
    for attempt in attempts:
        try:
            if isinstance(found := attempt(), Proof):
                certificates.of_proofs(Claim((fact,), tuple(premises)), alphabet, [found])
            if found:
                return found
        except TimeLimitError as error:
            return Unknown(refuter.searched, refuter.exhaustive, error.message)
        except LimitError as error:
            too_large = too_large or error
    if too_large and refuter.searched is None:
        raise too_large
    return Unknown(refuter.searched, refuter.exhaustive, too_large.message if too_large else None)
