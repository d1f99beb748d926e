"""True or false, and for false a counterexample: `false: R = 0, S = 1, word = 01`."""

import re
from dataclasses import replace

from regproof.claims.check import Options, check_text
from regproof.claims.languages import one_language, require_concrete, survey
from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.kinds.common import ALONE, HEDGE, items
from regproof.grading.material import required, with_alphabet
from regproof.grading.model import Answer, Mark, Question, review, right, text_of, wrong
from regproof.particular import decide, holds_word
from regproof.syntax.alphabet import join_word, read_word
from regproof.syntax.claim import Claim, Fact, Statement, sides
from regproof.syntax.parser import expression_readings
from regproof.syntax.tree import Alphabet, Expr, Variable, Word, substitute, variables
from regproof.verdict import listed

_VERDICT = (
    rf"(?is)\s*(?:(true\b|(?:yes|t|holds|valid){ALONE})"
    rf"|false\b|not true\b|(?:no|f|invalid){ALONE})"
    r"[\s:;,.!–—-]*(.*)"
)
_CONDITIONAL = r"(?i)\s*\w+[ ,(]+(?:iff?|when(?:ever)?|for(?! (?:all|any|each|every)\b))\b"
_FILLER = (
    r"(?i)^(?:(?:counter-?example|because|since|with|take|let|for|then|e\.g\.)(?![a-z])[\s:,]*)+"
)
_FORM = "write: true, or false: R = 0, S = 1, word = 01"


def prepare(question: Question) -> Question:
    text = question.settings.get("reference") or required(question, "claim")
    if question.settings.get("claim", text) != text:
        warn(f"question {question.id}: answers are marked by its reference, and not by its claim")
    result = check_text(text, question.scope, Options(timeout=None))
    if result.verdict == "undecided":
        raise Error(f"the claim is undecided, so answers cannot be marked: {result.reason}")
    question = with_alphabet(question, sides(result.parsed.steps + result.parsed.premises))
    return replace(question, prepared={"claim": result.parsed, "true": bool(result)})


def judge(question: Question, answer: Answer) -> Mark:
    if not (said := re.fullmatch(_VERDICT, text_of(answer))):
        return review(f"it begins with neither true nor false ({_FORM})")
    says_true, rest, is_true = bool(said[1]), said[2].strip(), question.prepared["true"]
    if re.search(
        r"(?i)^[?/]|\b(false|no|not)\b" if says_true else r"(?i)^[?/]|\b(true|yes)\b", rest
    ):
        return review("it may say both true and false")
    if says_true and (re.match(_CONDITIONAL, said[0]) or re.search(HEDGE, rest, re.IGNORECASE)):
        return review("it may say that the claim is true only in some cases")
    if says_true:
        return right(read_as="true") if is_true else wrong("The claim is false.", read_as="true")
    if is_true:
        return wrong("The claim is true, so it has no counterexample.", read_as="false")
    denies_existence = getattr(question.prepared["claim"], "exists", False)
    if denies_existence or not question.settings.get("counterexample", True):
        return right(read_as="false")
    values, word = _counterexample(question, rest)
    shown = [f"{name} = {value}" for name, value in values.items()]
    shown += [] if word is None else [f"word = {join_word(word, question.alphabet) or 'ε'}"]
    read_as = ": ".join(filter(None, ["false", ", ".join(shown)]))
    if fault := _fault(question, values, word):
        credit = 0.5 * question.settings.get("partial_credit", False)
        return wrong(f"The claim is indeed false, but {fault}.", read_as=read_as, credit=credit)
    return right("The counterexample is right.", read_as=read_as)


def _counterexample(question: Question, text: str) -> tuple[dict[str, Expr], Word | None]:
    claim: Claim | Statement = question.prepared["claim"]
    names, values, words = variables(*sides(claim.steps + claim.premises)), dict[str, Expr](), []
    for item in items(text.rstrip(". "), r"[,;\n]|\band\b"):
        item = re.sub(_FILLER, "", item)
        labelled = re.fullmatch(
            r"(?i)(?:the )?(?:word|string|w(?=\s*[=:]))\s*(?:[=:]|is)?\s*(.*)", item
        )
        name, equals, value = item.partition("=")
        if equals and (not labelled or name.strip() in names):
            variable = expression_readings(name, question.scope)[0].tree
            if not isinstance(variable, Variable) or variable.name not in names:
                raise Error(f"{name.strip()} is not a variable of the claim", _FORM)
            if variable.name in values:
                raise Error(f"{variable.name} is given twice", _FORM)
            values[variable.name] = one_language(value, question.scope, descriptions=True)[0]
        elif item:
            typed = (labelled[1] if labelled else item).strip('"“”')
            words.append(read_word(typed, question.alphabet, closed=True))
    for _ in names:  # one language may be given in terms of another, as in B = ¬A
        values = {
            name: substitute(value, values) if variables(value) else value
            for name, value in values.items()
        }
    require_concrete(list(values.values()))
    survey(list(values.values()), question.scope)
    if len(words) > 1:
        raise Error("it gives more than one word", _FORM)
    return values, words[0] if words else None


def _fault(question: Question, values: dict[str, Expr], word: Word | None) -> str | None:
    claim: Claim | Statement = question.prepared["claim"]
    names = variables(*sides(claim.steps + claim.premises))
    if not values and word is None:
        needs_word = isinstance(claim, Claim) and any(
            step.relation in "=⊆⊇" for step in claim.steps
        )
        return "a counterexample is missing" if names or needs_word else None
    if absent := [name for name in names if name not in values]:
        return f"the counterexample needs a language for {listed(absent)}"
    if isinstance(claim, Statement):
        from regproof.statements.decide import fault_of  # a law need not pay for this

        return fault_of(claim.formula, values, question.alphabet)
    if not all(decide(p.substitute(values), question.alphabet).holds for p in claim.premises):
        return "these languages do not meet the premises"
    steps = [step.substitute(values) for step in claim.steps]
    decided = {step: decide(step, question.alphabet) for step in steps}
    if not (broken := [step for step in steps if not decided[step].holds]):
        return "it holds for these languages"
    if word is None or any(decided[step].word is None for step in broken):
        return None  # no word can show that ≠ fails, so none is held against the answer
    if any(_shows(step, word, question.alphabet) for step in broken):
        return None
    left, other = (holds_word(side, word, question.alphabet) for side in sides(broken[:1]))
    where = ("on neither side", "on the right only", "on the left only", "on both sides")
    return f"the word {join_word(word, question.alphabet) or 'ε'} is {where[2 * left + other]}"


def _shows(fact: Fact, word: Word, alphabet: Alphabet) -> bool:
    found = holds_word(fact.left, word, alphabet), holds_word(fact.right, word, alphabet)
    if fact.relation == "=":
        return found[0] != found[1]
    return found == (fact.relation not in "⊇⊋", fact.relation in "⊇⊋∉")
