"""Of the arguments that a language is not regular, the one that is shortest to read.

The search stops at the first argument that it can prove. If that needs several cases, or has a
step that only the solver can explain, others are written out and compared with it.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from regproof import limits
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.fooling.families import Indexed
from regproof.regularity.fooling.separating import Fooling, Separator, of_nerode
from regproof.regularity.nonregular import nerode, witness
from regproof.regularity.nonregular.nerode import Nerode
from regproof.regularity.nonregular.proposals import proposals
from regproof.regularity.nonregular.witness import Pumping
from regproof.regularity.problem import Problem, View
from regproof.regularity.prose.fooling import fooling_prose
from regproof.regularity.prose.pumping import PumpingProse
from regproof.regularity.prose.reasons.membership import BY_SOLVER
from regproof.regularity.recheck.verdicts import Fooled, rechecked
from regproof.syntax.tree import Expr

METHODS = ("pumping", "fooling")
_WORDS, _WRITTEN = 16, 5  # other words that are tried, and proofs that are written out
_WORK, _STEPS = 150, 150_000  # solver queries and steps of the evaluator, in finding those proofs
_SECONDS, _SECONDS_IF_ASKED = 3, 30  # for that search, even where there is no time-out
_GAP = 3_000  # characters that a reader would rather read than take a step on trust
_LONG = 1_600  # characters in a proof that is worth a search for a shorter one
Proof = Pumping | Fooling


class Written(NamedTuple):
    proof: Proof
    paragraphs: list[str]

    @property
    def finding(self) -> Pumping | Fooled:
        return self.proof if isinstance(self.proof, Pumping) else Fooled(self.proof, None)

    @property
    def cost(self) -> int:
        return sum(len(text) + _GAP * text.count(BY_SOLVER) for text in self.paragraphs)


def _written(problem: Problem, proof: Proof) -> Written:
    if isinstance(proof, Fooling):
        return Written(proof, fooling_prose(Prover(problem), proof))
    return Written(proof, PumpingProse(Prover(problem), proof).paragraphs())


def shortest(
    language: Expr,
    problem: Problem,
    found: Pumping | Nerode,
    method: str | None,
    lemma: bool = False,
) -> Written:
    """In the form that was asked for, if a proof of that form is found.

    A `lemma` is one of several in a longer proof, and is not worth the search.
    """
    kind = {"pumping": Pumping, "fooling": Fooling}.get(method or "", object)

    def rank(text: Written) -> tuple[bool, int]:
        return not isinstance(text.proof, kind), text.cost

    def will_do(text: Written) -> bool:
        one_case = isinstance(text.proof, Fooling) or len(text.proof.steps) == 1
        if method:
            return isinstance(text.proof, kind) and BY_SOLVER not in " ".join(text.paragraphs)
        return one_case and text.cost <= _LONG

    best = _written(problem, of_nerode(found) if isinstance(found, Nerode) else found)
    others = (proof for proof in _others(problem, found, method) if proof != best.proof)
    # Running out of time here must not cost the proof in hand.
    with limits.in_spare_time(_SECONDS_IF_ASKED if method else _SECONDS):
        for proof in () if lemma or will_do(best) else islice(others, _WRITTEN):
            if rank(other := _written(problem, proof)) < rank(best):
                rechecked(language, problem.alphabet, other.finding)
                best = other
            if will_do(best):
                break
    return best


def _others(problem: Problem, found: Pumping | Nerode, method: str | None) -> Iterator[Proof]:
    prover, steps = Prover(problem), limits.allowance(_STEPS * (3 if method else 1))
    attempts = _attempts(prover, found, method)
    while prover.work <= _WORK * (3 if method else 1):
        try:
            with steps:
                proof = next(attempts)
        except (StopIteration, limits.OutOfSteps):
            return
        if proof is not None:
            yield proof


def _attempts(
    prover: Prover, found: Pumping | Nerode, method: str | None
) -> Iterator[Proof | None]:
    problem = prover.problem
    if isinstance(found, Pumping):
        own, inside = found.view.whole(found.witness), found.view.inside
    else:
        own, inside = found.family.prefix + found.family.suffix, found.family.view.inside
    sources = [(inside, iter([own]))]
    sources += [(side, islice(proposals(problem, side), _WORDS)) for side in (True, False)]
    for side, words in sources if not problem.stars else sources[:1]:
        view = View(problem, side)
        for word in words:
            one_run = len(word[0].period) == 1 and word[0].times.value is None
            if (one_run and not method) or method == "pumping":
                yield witness.prove(prover, view, word) if witness.plausible(view, word) else None
            for family in nerode.families(view, word) if method != "pumping" else ():
                proof = nerode.prove(prover, family)
                yield proof and of_nerode(proof)
            if method == "fooling" and word is own:  # as 1^(i^2), whose suffix is no part of it
                first = next(i for i, block in enumerate(own, 1) if block.times.value is None)
                for start in range(found.least, found.least + 2):
                    yield Separator(prover, Indexed(own[:first], start)).proof(None)
