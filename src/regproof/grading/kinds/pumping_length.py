"""The minimum pumping length of a regular language: a number."""

import re
from dataclasses import replace

from regproof.errors import Error
from regproof.grading.material import classified, reference_of
from regproof.grading.model import Answer, Mark, Question, right, text_of, wrong

_NUMBER = r"(?:(?:the )?(?:minimum )?(?:pumping length|p)\s*(?:=|is|:)\s*)?([0-9]{1,9})(?:\.0*)?"


def prepare(question: Question) -> Question:
    result = classified(reference_of(question), question)
    if result.verdict != "regular":
        status = "is not regular" if result.verdict == "nonregular" else "was not proved regular"
        raise Error(f"a minimum pumping length needs a regular language, and this one {status}")
    if result.pumping_length is None:
        raise Error("the language is too large for the search for its minimum pumping length")
    known = {
        "length": result.pumping_length,
        "word": result.unpumpable,
        "empty": result.expression == "∅",
    }
    scope = replace(question.scope, alphabet=tuple(result.alphabet))
    return replace(question, scope=scope, prepared=known)


def judge(question: Question, answer: Answer) -> Mark:
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text_of(answer))  # such as a wide ４
    typed = re.fullmatch(_NUMBER, text.strip().strip("$").strip(), re.IGNORECASE)
    if not typed:
        raise Error("it is not one whole number", "write the number alone, such as 4")
    p, known = int(typed[1]), question.prepared
    if p == known["length"] or (p == 0 and known["empty"]):  # books differ on whether 0 may be one
        return right(read_as=str(p))
    if p > known["length"]:
        return wrong(f"{p} is a pumping length, but not the least.", read_as=str(p))
    if p == 0:
        return wrong("0 is no pumping length: no split has |xy| ≤ 0 and |y| > 0.", read_as="0")
    word = known["word"]
    text = f"{p} is no pumping length: {word} is in the language, and no split of it with "
    return wrong(f"{text}|xy| ≤ {p} can be pumped.", read_as=str(p))
