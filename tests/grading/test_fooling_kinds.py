import pytest

import regproof

SET = {"kind": "fooling", "reference": "{0^n 1^n | n ≥ 1}"}
BOUND = {"kind": "fooling", "reference": "Σ*01"}
LENGTH = {"kind": "pumping_length", "reference": "0001*"}


@pytest.mark.parametrize(
    ("question", "answer", "status", "says"),
    [
        (SET, "0^i", "correct", ""),
        (SET, "Let F = {0^n | n ≥ 1}, with suffix z = 1^n", "correct", ""),
        (SET, "0*; 1^j", "correct", ""),
        (SET, "{0^i | i ≥ 0}, z = 1^i", "wrong", "ε and 0 are both outside"),
        (SET, "0^i; z = 1^i", "review", "starts at 1"),
        (SET, "{0^i | i ∈ ℕ}; z = 1^i", "review", "starts at 1"),
        (SET, r"$\{0^i \mid i \geq 1\}$; $z = 1^i$ for i < j", "correct", ""),
        (SET | {"reference": "{0^n 1^m | n ≥ m}"}, "0*; z = 1^i", "review", "other index"),
        (SET | {"reference": "{0^n 1^m | n < m}"}, "{0^j | j ≥ 0}; 1^(j+1)", "correct", ""),
        (BOUND, "ε 0 01", "correct", ""),
        (BOUND, "ε\n0\n1", "wrong", "same state"),
        (BOUND | {"reference": "0+1", "plus": "repeat"}, "{ε, 0, 01, 1}", "correct", ""),
        (LENGTH | {"reference": "0+1", "plus": "repeat"}, "3", "correct", ""),
        (SET, "1^i", "wrong", "No word of L begins"),
        (SET, "{0, 00, 000}", "wrong", "finite"),
        (SET, "0i", "review", ""),
        (SET, "0^i; 1^i; 1^j", "review", "more than a set and a suffix"),
        (SET | {"suffix": True}, "0^i", "wrong", "suffix is missing"),
        (BOUND, "{ε, 0, 01}", "correct", ""),
        (BOUND, "1, 10, 101", "correct", ""),
        (BOUND, "{ε, 0}", "wrong", "needs 3 words and has 2"),
        (BOUND | {"min_words": 2}, "{ε, 0}", "correct", ""),
        (BOUND, "{ε, 0, 1}", "wrong", "same state"),
        (LENGTH, "4", "correct", ""),
        (LENGTH, "p = 4.", "correct", ""),
        (LENGTH, "４", "correct", ""),
        (LENGTH, "5", "wrong", "not the least"),
        (LENGTH, "3", "wrong", "000 is in the language"),
        (LENGTH, "0", "wrong", "no pumping length"),
        (LENGTH, "3 or 4", "review", "not one whole number"),
        (LENGTH | {"reference": "∅"}, "0", "correct", ""),
    ],
)
def test_marks(mark, question, answer, status, says):
    found = mark(answer, **question)
    assert found["status"] == status and says in " ".join(found["feedback"])


@pytest.mark.parametrize(
    ("question", "message"),
    [
        (BOUND | {"min_words": 4}, "the minimal DFA has 3 states"),
        (SET | {"min_words": 4}, "applies only to a language that is proved regular"),
        (LENGTH | {"reference": SET["reference"]}, "is not regular"),
    ],
)
def test_a_question_without_a_right_answer(mark, question, message):
    with pytest.raises(regproof.Error, match=message):
        mark("1", **question)
