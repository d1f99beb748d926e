"""A derivation question's limits: which laws may be used, and how many in one step."""

from collections.abc import Sequence

from regproof.claims.check import Options, check_text
from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import MOST_CREDIT, Mark, Question, review, wrong
from regproof.laws.derivations import derive
from regproof.laws.derivations.catalogue import FORMS, REGROUPING, REORDERING, Law, named_laws
from regproof.syntax.claim import Claim, Fact
from regproof.syntax.printer import facts_to_text
from regproof.verdict import listed, shortened


def allowed(question: Question, whole: Fact) -> tuple[Law, ...]:
    if question.settings.get("max_laws") == 0:
        raise Error("max_laws must be at least 1")
    if not (derive.is_algebraic(whole) and derive.is_small(whole)):
        raise Error("laws can be named only where start and end are short, plain expressions")
    if (given := question.settings.get("laws")) is None:
        return named_laws(question.alphabet)
    if isinstance(given, str):
        given = [given] if "=" in given else given.split(",")
    laws = tuple(law for item in given for law in _called(item.strip(), question))
    if derive.derive(whole, laws, question.alphabet, derive.STEP_EFFORT).steps is None:
        warn(
            f"question {question.id}: no derivation by its laws was found; check that there is one"
        )
    return laws


def _called(item: str, question: Question) -> list[Law]:
    """By a law's name; or an equation of the teacher's own, which must be true."""
    if "=" not in item:
        names = [*FORMS, REGROUPING, REORDERING]
        if item.casefold() not in map(str.casefold, names):
            raise Error(f"unknown law {item}", f"write an equation, or one of: {', '.join(names)}")
        return [
            law for law in named_laws(question.alphabet) if law.name.casefold() == item.casefold()
        ]
    result = check_text(item, question.scope, Options(timeout=None))
    if result.verdict != "proved":
        raise Error(f"the law {item} is {result.verdict}. {' '.join(result.summary())}")
    fact = result.parsed.steps[0]
    is_equation = isinstance(result.parsed, Claim) and result.parsed == Claim((fact,))
    if not (is_equation and fact.relation == "=" and derive.is_algebraic(fact)):
        raise Error(f"the law {item} is not one equation between plain expressions")
    if not derive.is_small(fact):
        raise Error(f"the law {shortened(item, 100)} is too long")
    return [Law(result.read_as, Claim((fact,)))]


def fault(question: Question, steps: Sequence[Fact], read_as: str) -> Mark | None:
    """For a chain whose steps are all true. A step that is surely wrong outweighs one in doubt."""
    doubt = None
    for number, fact in enumerate(steps, 1):
        if (finding := _finding(question, fact)) is None:
            continue
        text = facts_to_text([fact], alphabet=question.alphabet)
        is_sure, said = finding[0], f"Step {number} is true, but {finding[1]}: {shortened(text)}"
        if is_sure:
            share = MOST_CREDIT * (number - 1) / len(steps)
            credit = share * question.settings.get("partial_credit", False)
            mark = wrong(said, read_as=read_as, credit=credit)
            return mark._replace(details={"step": number, "counterexample": None}, mistake=text)
        doubt = doubt or review(said)
    return doubt


def _finding(question: Question, fact: Fact) -> tuple[bool, str] | None:
    """What is amiss with a step, and whether the search was wide enough to be sure of it."""
    laws, most = question.prepared["laws"], question.settings.get("max_laws")
    found = derive.derive(fact, laws, question.alphabet, derive.STEP_EFFORT)
    if found.laws is not None and len(found.laws) <= (most or len(found.laws)):
        return None
    is_sure = found.covered >= (most or derive.SHORT)
    if "laws" in question.settings:
        other = derive.derive(
            fact, named_laws(question.alphabet), question.alphabet, derive.STEP_EFFORT
        ).short_laws
        names = {law.name for law in laws}
        if barred := [name for name in dict.fromkeys(other or ()) if name not in names]:
            return is_sure, f"it uses {listed(barred)}, which this question does not allow"
    if most is None:
        return False, "no way to make it by the allowed laws was found"
    limit = "one law" if most == 1 else f"{most} laws"
    if found.short_laws:
        return is_sure, f"it takes {listed(found.short_laws)}, and a step may use only {limit}"
    return is_sure, f"it is a leap, and a step may use only {limit}"
