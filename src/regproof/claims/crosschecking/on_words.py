"""The cross-check's method for descriptions: the recheck that every verdict gets, on more words."""

from collections.abc import Iterator, Sequence

from regproof.claims.steps import Outcome
from regproof.descriptions.evaluate import Unsettled, in_language
from regproof.regularity import Finding, Included, Placed, RuledOut, examine, regular_proof
from regproof.syntax import tree
from regproof.syntax.claim import Fact, sides
from regproof.syntax.tree import Alphabet, Expr, Word

EFFORT = 8
_About = tuple[Expr, Finding]


def of_findings(findings: Sequence[_About], alphabet: Alphabet) -> tuple[str, str]:
    reports = [examine(language, alphabet, found, EFFORT) for language, found in findings]
    agrees = {status for status, _ in reports} == {"agrees"}
    detail = "; ".join(dict.fromkeys(detail for _, detail in reports))
    return "agrees" if agrees else "inconclusive", detail or "there is nothing to try on words"


def of_claim(outcome: Outcome, given: Sequence[Fact], alphabet: Alphabet) -> tuple[str, str]:
    """`given` is the step and its premises, with their descriptions still in them."""
    concrete = len(given) == 1 and not tree.variables(*sides(given))
    findings = list(_asserted(outcome)) if concrete else []
    if not (concrete and outcome.fact.relation in "∈∉"):  # a membership uses no DFA
        for leaf in dict.fromkeys(tree.leaves(*sides(given))):
            found = regular_proof(leaf, alphabet) if isinstance(leaf, tree.Described) else None
            findings += [(leaf, found)] if found and found.dfa is not None else []
    return of_findings(findings, alphabet)


def _asserted(outcome: Outcome) -> Iterator[_About]:
    """What the verdict says about words: where one of them lies, and which inclusions hold."""
    assert outcome.evidence is not None
    (left, relation, right), (holds, word, side) = outcome.fact, outcome.evidence
    if word is not None:
        yield _placed(right, word, side != "left")
        if relation not in "∈∉":
            yield _placed(left, word, side != "right")
    if word is None or (holds and relation in "⊊⊋"):
        smaller, bigger = (right, left) if relation in "⊇⊋⊉" else (left, right)
        yield smaller, Included(bigger, word is None and relation in "=≠⊊⊋")


def _placed(language: Expr, word: Word, inside: bool) -> _About:
    try:
        in_language(language, word)
    except Unsettled:
        if not inside:
            return language, RuledOut(word)
    return language, Placed(((word, inside),))
