"""What is pasted with an exercise never changes its verdict: it is left out, or it is refused."""

from contextlib import suppress
from dataclasses import replace
from itertools import product

import pytest

import regproof
from regproof import ParseError, check, limits
from regproof.claims import check as checking

SKIPPED = r"""(a) _ ; b. _ ; c) _ ; (iv) _ ; 3. _ ; (12) _ ; 1.18 _ ; 2b. _ ; 3.4.1 _ ; 1(a) _ ; • _
    ; 1. (a) _ ; * a) _ ; \item _ ; Q1: _ ; Problem 3. _ ; T/F: _ ; [5 marks] _ ; _ (2 points)
    ; Is _? ; Does _ hold? ; Is it true that _? ; Show that _. ; (b) Prove or disprove: _"""
OTHERS = """(A) _ ; II. _ ; Q1 _ ; T F _ ; _ T F ; _ [T] ; _ (3.1) ; _  (1) ; _ [5] ; _? ; _ ?
    ; _ True ; Lemma 2. _ ; Claim _ ; _ (commutativity)"""


def frames(text):
    return [frame.strip() for frame in text.split(";")]


@pytest.mark.parametrize("frame", frames(SKIPPED))
def test_what_could_be_nothing_else_is_left_out(frame):
    assert check(frame.replace("_", "R ∪ S = S ∪ R")).read_as == "R ∪ S = S ∪ R"


@pytest.mark.parametrize("frame", frames(SKIPPED) + frames(OTHERS))
def test_no_margin_changes_a_verdict(frame):
    claims = {"(0 ∪ 1)* = (0*1*)*": "proved", "a ∪ b = b ∪ a": "proved", "∅* = ε": "proved"}
    claims |= {"a*b ⊆ b*a": "refuted", "if R ⊆ S then R ∪ S = S": "proved", "RS = SR": "refuted"}
    for (claim, verdict), alphabet in product(claims.items(), (None, "01ab")):
        with suppress(ParseError):
            assert check(frame.replace("_", claim), alphabet).verdict == verdict, (claim, alphabet)


@pytest.mark.parametrize("claim", ["(a) a*a* = a*", "1. 0*0* = 0*", "(1) 0* = 10*", "(R) S = RS"])
def test_a_label_that_could_be_a_symbol_is_tried_both_ways(claim):
    with pytest.raises(ParseError, match="label"):
        check(claim)


@pytest.mark.parametrize(
    "claim", ["(a) (b) = ab", "1. 0. 1 = 101", "(a) ∪ b = b ∪ a", "(a)b = ab", "R ∪ ε = R?"]
)
def test_symbols_and_signs_stay(claim):
    assert check(claim).verdict == "proved"


def test_a_name_that_looks_like_a_label_is_not_dropped():
    with pytest.raises(ParseError, match="label"):
        check("Q1 b = ab", let={"Q1": "a"})


@pytest.mark.parametrize("stops", [True, False], ids=["time-out", "undecided"])
def test_a_question_mark_is_not_settled_by_a_reading_that_was_not_decided(monkeypatch, stops):
    real = checking.check_claim

    def unsure(text, *rest):
        if text.endswith("?"):
            return real(text, *rest)
        if stops:
            raise limits.out_of_time()
        return replace(real(text, *rest), verdict="undecided")

    monkeypatch.setattr(checking, "check_claim", unsure)
    with pytest.raises(ParseError, match="question mark gives “undecided”"):
        check("R ∪ S = S ∪ R?")


def test_a_last_question_mark():
    assert check("R = R?").verdict == "refuted"
    with pytest.raises(ParseError, match="question mark"):
        check("R ∪ S = S ∪ R?")


@pytest.mark.parametrize("sign", ["?=", "=?", "≟", r"\stackrel{?}{=}"])
def test_an_equality_that_is_asked(sign):
    assert check(f"R ∪ S {sign} S ∪ R").read_as == "R ∪ S = S ∪ R"


def test_one_language():
    assert str(regproof.parse("2. x*y", "xy")) == "x*y"
    assert regproof.match("(a) {a^n 1^n | n ≥ 0}", "a1").verdict == "accepted"
