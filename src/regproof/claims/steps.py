"""Decide one step of a claim, by the method that fits it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from regproof.errors import TimeLimitError
from regproof.particular import Evidence, decide
from regproof.syntax.claim import Fact, Junction, sides
from regproof.syntax.tree import Alphabet, Expr, has_call, has_description
from regproof.verdict import FrozenDict

if TYPE_CHECKING:
    from regproof.laws.proofs import Proof

LAW_BOUND = 6


class Outcome(NamedTuple):
    step: int
    fact: Fact
    verdict: str
    method: str
    evidence: Evidence | None = None
    values: dict[str, Expr] = FrozenDict()  # the languages that refute a law
    proof: Sequence[str] = ()
    bound: int | None = None
    reason: str | None = None
    law: "Proof | None" = None  # `proof` as data


def decide_concrete(step: int, fact: Fact, alphabet: Alphabet) -> Outcome:
    method = "definitions" if fact.relation in "∈∉" else "automata"
    try:
        evidence = decide(fact, alphabet)
    except TimeLimitError as error:
        return Outcome(step, fact, "undecided", method, reason=error.message)
    return Outcome(step, fact, "proved" if evidence.holds else "refuted", method, evidence)


def _without_descriptions(facts: list[Fact], alphabet: Alphabet) -> list[Fact]:
    """The prover of laws knows only regular languages."""
    if not has_description(*sides(facts)):
        return facts
    from regproof.regularity import as_regular

    return [Fact(as_regular(a, alphabet), sign, as_regular(b, alphabet)) for a, sign, b in facts]


def _with_operations(
    step: int, fact: Fact, premises: Sequence[Fact], alphabet: Alphabet
) -> Outcome:
    from regproof.statements.decide import decide_statement

    law = Junction("implies", (Junction("and", tuple(premises)), fact))
    verdict, method, lines, values, reason = decide_statement(law, alphabet)
    if verdict != "refuted":
        return Outcome(step, fact, verdict, method, proof=lines, reason=reason)
    evidence = decide(fact.substitute(dict(values)), alphabet)
    return Outcome(step, fact, verdict, method, evidence, dict(values))


def decide_general(
    step: int, fact: Fact, premises: Sequence[Fact], alphabet: Alphabet, bound: int | None
) -> Outcome:
    # Imported here: a claim without variables should not pay for the prover.
    from regproof.laws.decide import Unknown, decide_law
    from regproof.laws.refuting.instances import Instance

    try:
        if has_call(*sides([fact, *premises])):
            return _with_operations(step, fact, premises, alphabet)
        fact, *premises = _without_descriptions([fact, *premises], alphabet)
    except TimeLimitError as error:
        return Outcome(step, fact, "undecided", "automata", reason=error.message)
    found = decide_law(fact, premises, alphabet, LAW_BOUND if bound is None else bound)
    if isinstance(found, Instance):
        return Outcome(step, fact, "refuted", "instance", found.evidence, found.values)
    if not isinstance(found, Unknown):
        method = ", ".join(found.rules())
        return Outcome(step, fact, "proved", method, proof=found.lines(alphabet), law=found)
    reasons = [found.stopped_by or "no rule of ours proves it"]
    if found.bound is not None:
        reasons.append(
            f"Z3 found no languages that refute it on the words up to length {found.bound}"
            if found.exhaustive
            else f"none of the languages that Z3 proposed, from the words up to length "
            f"{found.bound}, refutes it"
        )
    reason = "; ".join(reasons)
    return Outcome(step, fact, "undecided", "bounded search", bound=found.bound, reason=reason)
