"""A whole claim to a result: its alphabet, each of its steps, and the optional cross-check."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from regproof import limits
from regproof.claims.languages import (
    Language,
    agreed,
    name_of,
    read_languages,
    survey,
    unsettled,
)
from regproof.claims.results import Counterexample, Result, concrete_proof
from regproof.claims.steps import Outcome, decide_concrete, decide_general
from regproof.errors import Error, LimitError, ParseError, TimeLimitError
from regproof.formats.text import PathLike, write_file
from regproof.syntax.alphabet import join_word
from regproof.syntax.claim import Claim, Fact, Statement, sides
from regproof.syntax.parser import claim_readings
from regproof.syntax.scope import Scope
from regproof.syntax.source import Source
from regproof.syntax.tree import Alphabet, variables
from regproof.verdict import Check, FrozenDict

CROSS_CHECK_BOUND, CROSS_CHECK_LAW_BOUND = 8, 4
_FOR_ALL = (
    "{0} was read as holding for all languages. To show that a law fails for some, "
    "check the law itself; in a claim file, mark it `refute`."
)


class Options(NamedTuple):
    timeout: float | None = limits.TIMEOUT
    cross_check: bool = False
    bound: int | None = None
    smtlib: PathLike | None = None
    explain: bool = False
    certify: bool = False


def check_text(text: str, scope: Scope, options: Options) -> Result:
    try:
        rechecks = options.cross_check or options.smtlib or options.certify  # in time of their own
        with limits.deadline(None if rechecks else options.timeout):
            with limits.deadline(options.timeout):
                readings = claim_readings(text, scope)
            results = [check_claim(text, claim, scope, options) for claim, _ in readings]
            if results[0].verdict == "refuted":
                _refuse_a_question_mark(text, scope, options.timeout)
    except TimeLimitError as error:
        result = _unread(text, scope, error)
    else:
        result = agreed(results, [[reading] for reading in readings])
    if options.explain:
        from regproof.claims.explaining.explain import explain

        return explain(result, options.timeout)
    return result


def _refuse_a_question_mark(text: str, scope: Scope, timeout: float | None) -> None:
    """R ∪ S = S ∪ R? is false only if the ? means "optional". Nobody asks whether R = R, though."""
    asked, mark, end = text.partition("?")
    if not mark or end.strip() or scope.syntax == "python":
        return
    try:
        with limits.deadline(timeout):
            claim = claim_readings(asked, scope)[0].tree
            if all(step.left == step.right for step in claim.steps):
                return
            verdict = check_claim(asked, claim, scope, Options(timeout)).verdict
    except ParseError:
        return
    except LimitError:
        verdict = "undecided"
    if verdict != "refuted":
        source = Source(text, scope, frozenset({"question"}), {"question": len(asked)})
        raise source.ambiguity("“refuted”", f"“{verdict}”")


def check_relation(
    left: Language, relation: str, right: Language, scope: Scope, timeout: float | None
) -> Result:
    text = f"{name_of(left)} {relation} {name_of(right)}"
    try:
        with limits.deadline(timeout):
            scope, readings = read_languages((left, right), scope)
            results = []
            for first, second in readings:
                limits.check_overtime()
                fact = Fact(first.tree, relation, second.tree)
                alphabet, assumed, has_variables = survey((fact.left, fact.right), scope)
                if has_variables:
                    outcome = decide_general(1, fact, (), alphabet, None)
                else:
                    outcome = decide_concrete(1, fact, alphabet)
                results.append(_result(text, Claim((fact,)), [outcome], alphabet, assumed))
            return agreed(results, readings)
    except TimeLimitError as error:
        return _unread(text, scope, error)


def _unread(text: str, scope: Scope, error: TimeLimitError) -> Result:
    found = *unsettled(scope), Claim(())
    return Result(text, "undecided", "reading", *found, reason=error.message)


def check_claim(text: str, claim: Claim | Statement, scope: Scope, options: Options) -> Result:
    if options.bound is not None and options.bound not in range(limits.BOUND + 1):
        raise Error(
            f"the bound must be from 0 to the limit of {limits.BOUND}, not {options.bound!r}"
        )
    if options.smtlib is None:
        return _check(text, claim, scope, options)
    from regproof.smt.solver import recording

    with recording() as queries:
        result = _check(text, claim, scope, options._replace(cross_check=True))
    return replace(result, smtlib=write_queries(queries, options.smtlib))


def write_queries(queries: Sequence[str], folder: PathLike) -> tuple[str, ...]:
    """Each file is named for its content, so no run overwrites another's query."""
    from hashlib import sha256

    paths = {}
    for query in queries:
        path = os.path.join(folder, f"query-{sha256(query.encode()).hexdigest()[:12]}.smt2")
        paths[path] = query
        write_file(path, query)
    return tuple(paths)


def _check(text: str, claim: Claim | Statement, scope: Scope, options: Options) -> Result:
    limits.check_overtime()
    alphabet, assumed, has_variables = survey(sides(claim.steps + claim.premises), scope)
    if isinstance(claim, Statement):
        from regproof.claims.statement import check_statement

        with limits.deadline(options.timeout):
            return check_statement(text, claim, alphabet, assumed, options.cross_check)
    outcomes: list[Outcome] = []
    with limits.deadline(options.timeout):
        for step, fact in enumerate(claim.steps, 1):
            if outcomes and limits.seconds_left() < 0:
                reason = limits.out_of_time().message
                outcomes.append(Outcome(step, fact, "undecided", "automata", reason=reason))
            elif claim.premises or (has_variables and variables(fact.left, fact.right)):
                outcomes.append(decide_general(step, fact, claim.premises, alphabet, options.bound))
            else:
                outcomes.append(decide_concrete(step, fact, alphabet))
            if outcomes[-1].verdict == "refuted":
                break
    result = _result(text, claim, outcomes, alphabet, assumed)
    if options.cross_check:
        result = replace(result, cross_check=_cross_checks(outcomes, claim, alphabet, options))
    if options.certify:
        from regproof.claims.certifying import certified

        if isinstance(found := certified(claim, outcomes, alphabet, options.timeout), str):
            return replace(result, notes=(*result.notes, f"It has no certificate: {found}."))
        return replace(result, certificate=found)
    return result


def _result(
    text: str, claim: Claim, outcomes: list[Outcome], alphabet: Alphabet, assumed: bool
) -> Result:
    last, notes = outcomes[-1], []
    if len(outcomes) > 1:
        still_open = [outcome for outcome in outcomes if outcome.verdict == "undecided"]
        if still_open and last.verdict != "refuted":
            last = still_open[0]
        notes = [f"Step {one.step} is undecided." for one in still_open if one is not last]
    fields: dict[str, object] = {"claim": text, "verdict": last.verdict, "method": last.method}
    if last.verdict == "proved":
        fields["proof"] = _proof(outcomes, alphabet)
        if len(outcomes) > 1:
            methods = (method for one in outcomes for method in one.method.split(", "))
            fields["method"] = ", ".join(dict.fromkeys(methods))
    else:
        if last.values and last.fact.relation in "≠⊈⊉":
            notes.append(_FOR_ALL.format(last.fact.relation))
        fields["counterexample"] = _counterexample(last, alphabet)
        fields.update(step=last.step, bound=last.bound, reason=last.reason, notes=tuple(notes))
    fields.update(alphabet=alphabet, alphabet_assumed=assumed, parsed=claim)
    return Result._of(fields)


def _word(outcome: Outcome, alphabet: Alphabet) -> tuple[str | None, str | None]:
    if outcome.evidence is None or outcome.evidence.word is None:
        return None, None
    return join_word(outcome.evidence.word, alphabet), outcome.evidence.side


def _counterexample(outcome: Outcome, alphabet: Alphabet) -> Counterexample | None:
    word, side = _word(outcome, alphabet)
    if not outcome.values:
        return None if word is None else Counterexample(word, side)
    from regproof.laws.refuting.instances import value_to_text

    values = {name: value_to_text(value, alphabet) for name, value in outcome.values.items()}
    return Counterexample(word, side, FrozenDict(values))


def _proof(outcomes: list[Outcome], alphabet: Alphabet) -> tuple[str, ...]:
    return tuple(
        f"Step {outcome.step}: {line}" if len(outcomes) > 1 else line
        for outcome in outcomes
        for line in outcome.proof or [concrete_proof(outcome.fact, *_word(outcome, alphabet))]
    )


def _cross_checks(
    outcomes: list[Outcome], claim: Claim, alphabet: Alphabet, options: Options
) -> tuple[Check, ...]:
    from regproof.claims.crosschecking.methods import cross_check

    found = []
    for outcome in outcomes:
        if outcome.verdict != "undecided":
            default = CROSS_CHECK_LAW_BOUND if outcome.proof else CROSS_CHECK_BOUND
            bound = default if options.bound is None else options.bound
            found += cross_check(outcome, claim, alphabet, bound, options.timeout)
    return tuple(found)
