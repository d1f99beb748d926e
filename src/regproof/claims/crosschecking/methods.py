"""Check a verdict again by other methods. A disagreement is a fault in regproof."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from regproof import limits
from regproof.automata.search import first_difference
from regproof.claims.certifying import certify
from regproof.claims.steps import Outcome
from regproof.closure.building.from_expression import expression_to_nfa
from regproof.errors import InternalError, LimitError
from regproof.laws import terms
from regproof.laws.refuting.bounded import Languages, affordable, differing_word
from regproof.laws.refuting.instances import Refuter, finite, refutation, value_to_text
from regproof.matcher import matches
from regproof.syntax.alphabet import join_word
from regproof.syntax.claim import Claim, Fact, sides
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr, has_call, has_description, variables
from regproof.verdict import Check, listed

if TYPE_CHECKING:
    from regproof.regularity import Finding, PumpResult

_Methods = dict[str, Callable[[], tuple[str, str]]]  # each gives a status and a detail
_NO_AUTOMATON = "it needs an automaton, and none is known for the description"


def cross_check(
    outcome: Outcome, claim: Claim, alphabet: Alphabet, bound: int, timeout: float | None
) -> list[Check]:
    given = [claim.steps[outcome.step - 1], *claim.premises]
    if has_call(*sides(given)):
        from regproof.regularity import resolved

        known = [fact.substitute(outcome.values) for fact in given]
        given = [Fact(resolved(a, alphabet), sign, resolved(b, alphabet)) for a, sign, b in known]
        if has_call(*sides(given)):
            detail = "it was tried on small languages already"
            return [Check("definitions", "skipped", detail, outcome.step)]
        outcome, claim = outcome._replace(fact=given[0], values={}), Claim((), tuple(given[1:]))
    methods = _on_automata(outcome, claim.premises, alphabet, bound)
    if has_description(*sides(given)):
        # Imported here: a claim without descriptions should not pay for them.
        from regproof.claims.crosschecking.on_words import of_claim

        methods["definitions"] = partial(of_claim, outcome, given, alphabet)
    else:
        methods["checker"] = partial(_by_checker, outcome, claim.premises, alphabet)
    return _run(methods, outcome.step, timeout)


def cross_check_pump(
    result: "PumpResult", language: Expr, found: "Finding", bound: int, timeout: float | None
) -> list[Check]:
    """The expression of a regular language is read back, and compared with the language."""
    from regproof.claims.crosschecking.on_words import of_findings
    from regproof.regularity import resolved

    language = resolved(language, result.alphabet)
    methods: _Methods = {}
    if result.expression is not None:
        shown = expression_readings(result.expression, Scope(result.alphabet))[0].tree
        outcome = Outcome(1, Fact(language, "=", shown), "proved", "automata")
        methods = _on_automata(outcome, (), result.alphabet, bound)
    methods["definitions"] = partial(of_findings, [(language, found)], result.alphabet)
    return _run(methods, 1, timeout)


def _run(methods: _Methods, step: int, timeout: float | None) -> list[Check]:
    """Each method has a time-out of its own, and one that cannot finish says so."""
    found = []
    for method, run in methods.items():
        try:
            with limits.deadline(timeout):
                found.append(Check(method, *run(), step))
        except LimitError as error:
            found.append(Check(method, "skipped", error.message, step))
    return found


def _on_automata(
    outcome: Outcome, premises: Sequence[Fact], alphabet: Alphabet, bound: int
) -> _Methods:
    def run(method: Callable[..., tuple[str, str]], *more: int) -> tuple[str, str]:
        facts = [outcome.fact, *premises]
        if has_description(*sides(facts)):
            from regproof.regularity import simplest

            facts = [Fact(simplest(a, alphabet), s, simplest(b, alphabet)) for a, s, b in facts]
            if has_description(*sides(facts)):
                return "skipped", _NO_AUTOMATON
        return method(outcome._replace(fact=facts[0]), facts[1:], alphabet, *more)

    return {"minimal DFAs": partial(run, _by_minimal_dfas), "Z3": partial(run, _by_z3, bound)}


def _disagree(method: str, fact: Fact) -> InternalError:
    return InternalError(f"{method} and the decision procedure disagree about {fact}")


def _by_checker(outcome: Outcome, premises: Sequence[Fact], alphabet: Alphabet) -> tuple[str, str]:
    found = certify(Claim((outcome.fact,), tuple(premises)), [outcome], alphabet)
    return (
        ("skipped", found) if isinstance(found, str) else ("agrees", "it accepts the certificate")
    )


def _holds_by_dfas(fact: Fact, alphabet: Alphabet) -> tuple[bool, str]:
    left, right = (expression_to_nfa(side, alphabet).minimize() for side in sides([fact]))
    same = left.table == right.table
    below = not any((left - right).table.final)
    above = not any((right - left).table.final)
    holds = {
        "=": same,
        "⊆": below,
        "⊇": above,
        "∈": below,
        "≠": not same,
        "⊈": not below,
        "⊉": not above,
        "∉": not below,
        "⊊": below and not same,
        "⊋": above and not same,
    }[fact.relation]
    sizes = len(left.names), len(right.names)
    if same:
        return holds, f"both sides have the same one, with {sizes[0]} state{'s' * (sizes[0] > 1)}"
    return holds, f"they differ, with {sizes[0]} and {sizes[1]} states"


def _by_minimal_dfas(
    outcome: Outcome, premises: Sequence[Fact], alphabet: Alphabet
) -> tuple[str, str]:
    fact, proved, values = outcome.fact, outcome.verdict == "proved", outcome.values
    if proved and variables(*sides([fact, *premises])):
        sample = Refuter(fact, premises, alphabet).sample()
        if sample is None:
            return "inconclusive", "no small languages meet the premises"
        values = sample
    met = all(_holds_by_dfas(p.substitute(values), alphabet)[0] for p in premises)
    holds, detail = _holds_by_dfas(fact.substitute(values), alphabet)
    if (holds or not met) != proved:
        raise _disagree("the minimal DFAs", fact)
    if values:
        shown = listed(f"{n} = {value_to_text(v, alphabet)}" for n, v in values.items())
        detail += f", for {shown}"
    return "agrees", detail


def _by_z3(
    outcome: Outcome, premises: Sequence[Fact], alphabet: Alphabet, bound: int
) -> tuple[str, str]:
    fact = outcome.fact.substitute(outcome.values)
    if outcome.verdict == "proved" and (premises or variables(fact.left, fact.right)):
        return _law_by_z3(fact, premises, alphabet, affordable(alphabet, bound))
    # The verdict rests on whether words separate the sides: ask Z3 each of those questions.
    word, beyond = None, False
    for part in (part for group in terms.split([fact]) for part in group):
        question = part.left, part.right, alphabet
        shortest = first_difference(*question, part.relation == "=")
        found = differing_word(*question, bound, part.relation == "=")
        if (found is not None) != (shortest is not None and len(shortest.word) <= bound):
            raise _disagree("Z3", fact)
        if found is not None and matches(part.left, found) == matches(part.right, found):
            raise _disagree("Z3's word", fact)
        word = found if word is None else word
        beyond |= shortest is not None and found is None
    if word is not None:
        return "agrees", f"it finds the separating word {join_word(word, alphabet) or 'ε'}"
    if beyond:
        return "inconclusive", f"the shortest separating word is longer than {bound}"
    return "agrees", f"it finds no separating word up to length {bound}"


def _law_by_z3(
    fact: Fact, premises: Sequence[Fact], alphabet: Alphabet, bound: int
) -> tuple[str, str]:
    languages = Languages([fact, *premises], alphabet, bound)
    model = languages.solve(
        f"unsat: no languages refute {fact} on the words up to length {bound}",
        refutation(languages, fact, premises),
    )
    if model is None:
        return "agrees", f"no languages refute it on the words up to length {bound}"
    values = {name: finite(words) for name, words in model.items()}
    if not (premises or terms.split([fact]).denied) or Refuter(fact, premises, alphabet).test(
        values
    ):
        raise _disagree("Z3", fact)
    return "inconclusive", f"the words up to length {bound} do not settle it"
