"""Members and non-members of a language: `in: 0, 01; out: 1, ε`."""

import re
from dataclasses import replace

from regproof.claims.compare import match
from regproof.errors import Error
from regproof.grading.material import reference_tree, with_alphabet
from regproof.grading.model import MOST_CREDIT, Answer, Mark, Question, right, text_of, wrong
from regproof.syntax.alphabet import join_word, read_word
from regproof.syntax.tree import Alphabet, Word
from regproof.verdict import listed

_OUT = "non[- _]?members?|not in|out|no|rejected|rejects?"
_LABEL = rf"(?i)\b(?:({_OUT})|members?|in|yes|accepted|accepts?)\s*:"
_FORM = "write members, then non-members: in: 0, 01; out: 1, ε"


def prepare(question: Question) -> Question:
    reference = reference_tree(question)
    question = replace(with_alphabet(question, [reference]), reference=reference)
    if not any(_wanted(question)):
        raise Error("it asks for no words: members and non_members are both 0")
    _is_member(question, ())  # a description that cannot be evaluated fails here, not per answer
    return question


def _wanted(question: Question) -> list[int]:
    return [question.settings.get(key, 1) for key in ("members", "non_members")]


def _is_member(question: Question, word: Word) -> bool:
    assert question.reference is not None
    return bool(match(question.reference, word, question.scope, None))


def _lists(question: Question, text: str) -> list[list[Word]]:
    parts = ["", ""]
    before, *labelled = re.split(_LABEL, text)
    if labelled and not before.strip():
        for is_out, part in zip(labelled[::2], labelled[1::2], strict=True):
            parts[bool(is_out)] += f"\n{part}"
    elif not labelled and not all(_wanted(question)):
        parts[not _wanted(question)[0]] = text
    elif labelled or len(parts := re.split(r"[;\n]+", text.strip().rstrip(";"))) != 2:
        raise Error("it does not say which words are members", _FORM)
    return [_words(part, question.alphabet) for part in parts]


def _words(text: str, alphabet: Alphabet) -> list[Word]:
    """A sign that is a symbol neither separates words nor frames them."""

    def free(signs: str) -> str:
        return "".join(sign for sign in signs if sign not in alphabet)

    if unclear := [s for s in re.findall(r"[,;](?=\s)|(?<=\S) (?=\S)", text) if s in alphabet]:
        raise Error(f"“{unclear[0]}” is a symbol, but here it may stand between words")
    separators = free(",;") + (r"\n" if max(map(len, alphabet)) > 1 else r"\s")
    typed = (word.strip(" " + free("{}")) for word in re.split(f"[{separators}]", text.strip()))
    words = (read_word(word.strip(free('"“”')), alphabet, closed=True) for word in typed if word)
    return list(dict.fromkeys(words))


def judge(question: Question, answer: Answer) -> Mark:
    def shown(words: list[Word]) -> list[str]:
        return [join_word(word, question.alphabet) or "ε" for word in words]

    groups, wanted = _lists(question, text_of(answer)), _wanted(question)
    read_as = "; ".join(
        f"{label}: {', '.join(shown(g))}"
        for label, g in zip(("in", "out"), groups, strict=True)
        if g
    )
    faults, earned = [], 0
    for is_in, words, count in zip((True, False), groups, wanted, strict=True):
        misplaced = [word for word in words if _is_member(question, word) != is_in]
        if misplaced:
            verb = "is" if len(misplaced) == 1 else "are"
            faults.append(f"{listed(shown(misplaced))} {verb} {'not ' * is_in}in the language.")
        if len(words) < count:
            kind = "member" if is_in else "non-member"
            faults.append(
                f"It needs {count} different {kind}{'s' * (count > 1)}, and gives {len(words)}."
            )
        earned += len(words) - len(misplaced)
    if not faults:
        return right(read_as=read_as)
    asked = sum(max(len(words), count) for words, count in zip(groups, wanted, strict=True))
    credit = min(MOST_CREDIT, earned / asked) * question.settings.get("partial_credit", False)
    return wrong(*faults, read_as=read_as, credit=credit)
