"""A fooling set, perhaps with its suffix: `F = {0^i | i ≥ 0}; z = 1^i`."""

import re
from dataclasses import replace

from regproof.claims.pump import pump
from regproof.errors import Error
from regproof.grading.kinds.common import items
from regproof.grading.material import classified, reference_of
from regproof.grading.model import Answer, Mark, Question, review, right, text_of, wrong

_SUFFIX = r"(?:[Tt]he )?[Ss]uffix(?: is)?:?\s*(?:[u-z]\s*=)?|(?<![A-Za-z])z\s*="
_BETWEEN = rf"(?:[,;.]?\s*(?:with |and )?(?:{_SUFFIX}))|[;\n]"
_OPENING = r"^(?:[Ll]et |[Tt]ake |[Cc]hoose )?(?:[A-Z]|x_?[in])\s*="
_FROM_ZERO = r"[*≥>≤<₀]|\\[gl][et]|_\{?0"  # ℕ alone does not say: books differ on whether it has 0
_ORDER = r",?\s+(?:for(?: all)?|where|with|whenever)\s+(?:i\s*<\s*j|j\s*>\s*i)\.?$"
_FORM = "write the set, and then any suffix: {0^i | i ≥ 0}; z = 1^i"


def prepare(question: Question) -> Question:
    result = classified(reference_of(question), question)
    settings, least = question.settings, None
    if result.verdict == "regular":
        if result.states is None:
            raise Error("the language is regular, but its minimal DFA is too large to build")
        if (least := settings.get("min_words", result.states)) > result.states:
            raise Error(f"no answer can be right: the minimal DFA has {result.states} states")
        if settings.get("suffix"):
            raise Error("the key suffix does not apply to a regular language")
    elif "min_words" in settings:
        raise Error("the key min_words applies only to a language that is proved regular")
    scope = replace(question.scope, alphabet=tuple(result.alphabet))
    return replace(question, scope=scope, prepared={"least": least, "L": reference_of(question)})


def _bare(question: Question, text: str) -> str:
    """Without words that add nothing. A list of words gets its commas, or it would be one word."""
    alphabet = question.scope.alphabet or ()
    text = text if "$" in alphabet else text.replace("$", "")
    text = re.sub(_ORDER, "", re.sub(_OPENING, "", text.strip()))
    words, known = re.split(r"[\s;]+", text.strip("{ }")), {*alphabet, *"ελΛϵ"}
    is_list = question.prepared["least"] is not None and all({*word} <= known for word in words)
    return f"{{{', '.join(words)}}}" if is_list and words[1:] else text


def judge(question: Question, answer: Answer) -> Mark:
    family, *rest = items(_bare(question, text_of(answer)), _BETWEEN) or [""]
    if len(rest) > 1:
        raise Error("it has more than a set and a suffix", _FORM)
    suffix, least = next(iter(rest), None), question.prepared["least"]
    if least is not None and len(items(family, ",")) > 1:
        family = f"{{{family}}}"
    language, alphabet = question.prepared["L"], question.scope.alphabet
    result = pump(
        language,
        None,
        alphabet,
        fooling=family,
        suffix=suffix,
        plus=question.scope.plus,
        timeout=None,
    )
    read_as = family + f"; z = {suffix}" * bool(suffix)
    if result.verdict == "undecided":
        return review(f"undecided: {' '.join(result.summary())}")
    if result.verdict == "invalid":
        if result.fooling and result.fooling.suffixes:
            return review(
                "it is right if its suffix uses the other index; it does not say which is larger"
            )
        if result.from_p == 1 and not re.search(_FROM_ZERO, family):
            return review("it is right if its index starts at 1 and wrong if at 0; it does not say")
        return wrong(*result.summary(), read_as=read_as)
    if least is not None and result.fooling and (size := len(result.fooling.words)) < least:
        text = f"It is a fooling set, but it needs {least} words and has {size}."
        return wrong(text, read_as=read_as)
    if question.settings.get("suffix") and suffix is None:
        credit = 0.5 * question.settings.get("partial_credit", False)
        return wrong("The set is right, but the suffix is missing.", read_as=read_as, credit=credit)
    return right("A suffix tells any two of its words apart.", read_as=read_as)
