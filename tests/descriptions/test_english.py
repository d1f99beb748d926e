"""Sentences against what they mean, by brute force.

A file in sentences/ has lines `SENTENCE ==> MEANING`. The meaning is a /regular expression/ of
Python's, a Python condition on w, `ambiguous` or `refused`. A line `[01]` gives the alphabet for
the lines below it, and `[01 unstated]` leaves the reader to find it in the sentence.
"""

import re
from itertools import count, groupby, islice, product
from pathlib import Path

import pytest

from regproof import ParseError, check
from regproof.descriptions.evaluate import in_language
from regproof.descriptions.reading.english.meaning.context import CONVENTIONS
from regproof.errors import AmbiguityError
from regproof.web.tasks import perform
from tests.descriptions.reading import read
from tests.oracle import ROOT

WORDS = 130


def rows(path):
    for line in path.read_text("utf-8").splitlines():
        if head := re.fullmatch(r"\[(\S+)( unstated)?\]", line):
            symbols, declared = head[1], not head[2]
        elif line and not line.startswith("# "):
            yield (*line.split(" ==> "), symbols, declared)


def holds(meaning, w):
    if meaning.startswith("/"):
        return bool(re.fullmatch(meaning[1:-1], w))
    names = {
        "w": w,
        "n": len(w),
        "c": lambda part, word=w: sum(word.startswith(part, i) for i in range(len(word))),
        "m": lambda pattern, word=w: re.fullmatch(pattern, word),
        "runs": ["".join(run) for _, run in groupby(w)],
        "cuts": [(w[:i], w[i:]) for i in range(len(w) + 1)],
        "windows": lambda k: [w[i : i + k] for i in range(len(w) - k + 1)],
        "value": lambda base=2, word=w: int("0" + word, base),
    }
    return bool(eval(meaning, names))


def words(symbols, most=WORDS):
    return map("".join, islice((w for n in count() for w in product(symbols, repeat=n)), most))


TABLES = sorted((Path(__file__).parent / "sentences").glob("*.txt"))
ROWS = [pytest.param(*row, id=row[0]) for table in TABLES for row in rows(table)]


@pytest.mark.parametrize(("sentence", "meaning", "symbols", "declared"), ROWS)
@pytest.mark.usefixtures("without_examples")
def test_sentence(sentence, meaning, symbols, declared):
    if meaning in ("ambiguous", "refused"):
        with pytest.raises(AmbiguityError if meaning == "ambiguous" else ParseError):
            read(sentence, list(symbols) if declared else None)
        return
    language = read(sentence, list(symbols) if declared else None)
    tried = list(words(symbols, WORDS if symbols[1:] else 20))
    assert [w for w in tried if in_language(language, tuple(w)) != holds(meaning, w)] == []


def test_the_manual_lists_the_conventions():
    page = " ".join((ROOT / "docs" / "sentences.md").read_text("utf-8").split())
    assert [note for note in CONVENTIONS.values() if note not in page] == []


@pytest.mark.parametrize(
    "claim",
    [
        "{w | w is a prefix of some string in 0*11} = 0*(1 ∪ 11)?",
        "{w ∈ 0*1* | w is not a prefix of any string in 0*} = 0*1⁺",
        "{w | w is a subsequence of some string in 0*1} = 0*1?",
        "{all suffixes of strings in 10*} = 1?0*",
        "{the reversals of strings in 10*} = 0*1",
        "{w | w = xy for some x ∈ 0* and y ∈ 1? with |x| = |y|} = ε ∪ 01",
    ],
)
def test_other_words_than_the_one_in_question(claim):
    assert check(claim, alphabet="01").verdict == "proved"


def test_a_hint_keeps_a_word_between_formulas():
    with pytest.raises(ParseError) as caught:
        read("{0^n 1^m | n div m = 2}", "01")
    assert "did you mean" not in caught.value.hint


def test_a_sentence_works_in_the_workbench():
    sentence = "Binary words with at most one 1"
    assert "error" not in perform("explore", {"language": sentence}, 60)
    assert "proved" in str(perform("check", {"claim": f"{{{sentence}}} = 0*1?0*"}, 60))
    assert "“looks” is not understood" in str(perform("explore", {"language": "w looks odd"}, 60))


@pytest.mark.parametrize(
    ("sentence", "message"),
    [
        ("simple strings", "“simple” is not understood here"),
        ("nice strings", "“nice” is not understood"),
        ("strings ending in 0 (Hint: count from the right)", "this remark may change the language"),
    ],
)
def test_a_refusal_names_the_word_at_fault(sentence, message):
    with pytest.raises(ParseError, match=message):
        read(sentence, "01")


def test_what_is_passed_over_or_corrected_is_said():
    notes = read("Words that cotnain 11. Hint: think first.", "01").notes
    assert notes[1:] == ("Not read: “Hint: think first”.", "“cotnain” was read as “contain”.")


@pytest.mark.parametrize(
    ("sentence", "echo"),
    [
        ("binary strings of the form 0*1*", "{w | w ∈ 0*1*}"),
        ("binary strings of the form 0*", "{w ∈ {0,1}* | w ∈ 0*}"),
        ("binary strings ending in 01", "{w ∈ {0,1}* | w ∈ Σ*01}"),
    ],
)
def test_the_echo_names_the_alphabet_only_where_that_says_something(sentence, echo):
    assert str(read(sentence)) == echo
