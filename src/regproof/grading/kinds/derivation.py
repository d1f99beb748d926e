"""A chain of equalities from a given start to a given end."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Any

from regproof.claims.check import Options, check_claim
from regproof.claims.languages import one_language
from regproof.errors import Error
from regproof.grading.kinds import step_limits
from regproof.grading.kinds.common import one_mark
from regproof.grading.material import required, with_alphabet
from regproof.grading.model import (
    MOST_CREDIT,
    Answer,
    Mark,
    Question,
    review,
    right,
    text_of,
    wrong,
)
from regproof.laws.terms import normal
from regproof.syntax import tree
from regproof.syntax.claim import Claim, Fact, Statement, sides
from regproof.syntax.parser import claim_readings
from regproof.syntax.printer import claim_to_text, to_text
from regproof.syntax.tree import Expr

_NO_CLOCK = Options(timeout=None)  # the answer's own deadline is already running


def prepare(question: Question) -> Question:
    start, end = (
        one_language(required(question, key), question.scope)[0] for key in ("start", "end")
    )
    question = with_alphabet(question, [start, end])
    result = check_claim("", Claim((Fact(start, "=", end),)), question.scope, _NO_CLOCK)
    if result.verdict == "refuted":
        raise Error(f"no answer can be right: start and end differ. {' '.join(result.summary())}")
    prepared: dict[str, Any] = {"start": start, "end": end}
    if "laws" in question.settings or "max_laws" in question.settings:
        prepared["laws"] = step_limits.allowed(question, Fact(start, "=", end))
    return replace(question, prepared=prepared)


def judge(question: Question, answer: Answer) -> Mark:
    start = to_text(question.prepared["start"], alphabet=question.alphabet)
    lines = [line.strip() for line in text_of(answer).strip().split("\n") if line.strip()]
    text = f"{start} {lines[0]}" if lines[0].startswith("=") else lines[0]
    for line in lines[1:]:
        if not (line.startswith("=") or text.endswith("=")):
            return review("a line neither begins with = nor follows one")
        text += f"\n{line}"
    if re.search(r"\s\[\w{1,3}\]|\s\s\(\w{1,3}\)", text):
        return review("it seems to label its steps, and a label would be read as symbols")
    readings = claim_readings(text, question.scope)
    return one_mark([_chain(question, r.tree) for r in readings], [r.source for r in readings])


def _shape(root: Expr) -> Expr:
    """The expression without its redundant parentheses."""

    def visit(node: Expr, parts: list[Expr]) -> Expr:
        if isinstance(node, tree.Nary):
            parts = [
                p for part in parts for p in (part.children if type(part) is type(node) else [part])
            ]
        return node.with_children(parts)

    return tree.fold(root, visit)


def _chain(question: Question, claim: Claim | Statement) -> Mark:
    if isinstance(claim, Statement):
        return review("this is not one chain of equalities")
    read_as, steps = claim_to_text(claim, alphabet=question.alphabet), claim.steps
    chained = all(a.right is b.left for a, b in pairwise(steps))
    if claim.premises or not chained or any(step.relation != "=" for step in steps):
        return review("this is not one chain of equalities")
    own = tree.variables(question.prepared["start"], question.prepared["end"])
    if foreign := [name for name in tree.variables(*sides(steps)) if name not in own]:
        return review(f"{foreign[0]} is not one of the variables; it may be part of a remark")
    terms = [_shape(term) for term in (steps[0].left, *(step.right for step in steps))]
    wanted = [_shape(question.prepared[key]) for key in ("start", "end")]
    result = check_claim(read_as, claim, question.scope, _NO_CLOCK)
    if result.verdict == "refuted" and result.step:
        share = MOST_CREDIT * (result.step - 1) / len(steps) * (terms[0] == wanted[0])
        credit = share * question.settings.get("partial_credit", False)
        first = [] if len(steps) > 1 else ["Step 1 is wrong."]
        mark = wrong(*first, *result.summary(), read_as=read_as, credit=credit)
        found = result.counterexample
        details = {"step": result.step, "counterexample": found and found.to_json()}
        return mark._replace(details=details, mistake=str(steps[result.step - 1]))
    for key, term, given in zip(("begin", "end"), (terms[0], terms[-1]), wanted, strict=True):
        if term != given and [terms[-1], terms[0]] != wanted:
            return wrong(f"The chain must {key} with {given}.", read_as=read_as)
    if result.verdict == "undecided":
        return review(f"undecided: {' '.join(result.summary())}")
    if "laws" in question.prepared and (fault := step_limits.fault(question, steps, read_as)):
        return fault
    real = len(set(terms)) - 1
    if real < question.settings.get("min_steps", 0):
        least = question.settings["min_steps"]
        return wrong(f"It needs at least {least} steps that change something.", read_as=read_as)
    # Writing R as Rε is a step, but not one that gets anywhere.
    plain = [normal(term, question.alphabet) for term in terms]
    telling = real if plain[0] == plain[-1] else len(set(plain)) - 1
    if telling < question.settings.get("min_steps", 0 if "max_laws" in question.settings else 2):
        return review("every step is true, but too few of them change anything (see min_steps)")
    return right("Every step is right.", read_as=read_as)
