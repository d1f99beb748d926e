import pytest
from hypothesis import given

import regproof
from regproof.grading import judge as judging
from regproof.grading.assignment import read_assignment
from regproof.grading.model import Answer
from tests.formats.samples import ENDS_IN_1
from tests.oracle import expressions, first, language

pytestmark = pytest.mark.filterwarnings("ignore::regproof.InputWarning")

EXPRESSION = {"kind": "expression", "reference": "Σ*01"}
SLOW = "Σ*01 ∪ ¬(ε ∪ ¬(0^397)* ∪ ¬(0^401)* ∪ ¬(0^409)*)"
DFA = {"kind": "dfa", "reference": "0*", "max_states": 2}
CHAIN = {"kind": "derivation", "start": "(R∪S)*", "end": "R*(SR*)*"}
FALSE = {"kind": "identity", "claim": "(R∪S)* = R*∪S*"}
STATEMENT = {"kind": "identity", "claim": "If A and B are not regular, then A ∪ B is not regular."}
QUOTIENT = {"kind": "identity", "claim": "(A/B)B = A"}
WORDS = {"kind": "words", "reference": "{0^n 1^n | n ≥ 0}", "members": 2}
WITNESS = {"kind": "witness", "reference": "{0^n 1^n | n ≥ 0}"}
BRACES = {"kind": "words", "reference": "('{' '}')*", "alphabet": ["{", "}"]}
COMMAS = {"kind": "words", "reference": "a(','a)*", "alphabet": ["a", ","]}
REGULAR = {"kind": "regularity", "reference": "Σ*1"}
NOT_REGULAR = WITNESS | {"kind": "regularity"}
MACHINES = [text for text in ENDS_IN_1.values() if "<structure" not in text]
JFF = '<structure><type>fa</type><state id="0"><initial/><final/></state>{}</structure>'
LOOP = "<transition><from>0</from><to>0</to><read>{}</read></transition>"


@pytest.mark.parametrize(
    ("question", "answer", "status", "says"),
    [
        (STATEMENT, "false: A = {0^n 1^n | n ≥ 0}, B = ¬A", "correct", ""),
        (STATEMENT, "False. A = {0^n 1^m | n < m} and B = {0^n 1^m | n ≥ m}", "correct", ""),
        (STATEMENT, "false: A = 0*, B = {0^n 1^n | n ≥ 0}", "wrong", "A is regular, against a"),
        (STATEMENT, "false: A = {ww | w ∈ Σ*}, B = A", "wrong", "A ∪ B is not regular, as it"),
        (STATEMENT, "false: A = ¬B, B = ¬A", "review", "variable"),
        (STATEMENT, "true", "wrong", "false"),
        (QUOTIENT, "false: A = 0, B = 1, word = 0", "correct", ""),
        (QUOTIENT, "false: A = 01, B = 1", "wrong", "holds"),
        (EXPRESSION, "suffix(Σ*)01", "wrong", "description"),
        ({"reference": "prefix(01)"}, "ε ∪ 0 ∪ 01", "correct", ""),
        (EXPRESSION, "(0+1)*01", "correct", ""),
        (EXPRESSION, "Σ*1", "wrong", "too wide"),
        (EXPRESSION, "0*01", "wrong", "too narrow"),
        (EXPRESSION, "Σ*01 ∪ ε", "wrong", "only on the empty word"),
        (EXPRESSION, "Σ*01 ∪ 0 ∪ 1", "wrong", "only 2 words"),
        (EXPRESSION, "(0∪1)01", "wrong", "⟦0 ∪ 1⟧01"),
        (EXPRESSION, "Σ*00", "wrong", "Σ*0⟦0⟧"),
        (EXPRESSION, "Σ*01 ∩ Σ*", "wrong", "intersection"),
        (EXPRESSION | {"allow": ["intersection"]}, "Σ*01 ∩ Σ*", "correct", ""),
        (EXPRESSION, "{w | w ends with 01}", "wrong", "description"),
        (EXPRESSION | {"strict": True}, "Σ*01", "wrong", "strict"),
        (EXPRESSION, "Σ*1Σ^20", "wrong", "Wrongly rejected: 01"),
        (EXPRESSION, "-", "blank", ""),
        (EXPRESSION, "(0∪1*01", "review", "never closed"),
        (EXPRESSION, "Σ*02", "review", "not in the alphabet"),
        (EXPRESSION, "S*01", "review", "S is not a symbol"),
        (EXPRESSION, "(0+1)*01 ∪ 01", "review", "ambiguous"),
        (EXPRESSION, "(0+1) ∪ 1", "wrong", ""),
        (EXPRESSION, "Σ*\n01", "review", "several lines"),
        (EXPRESSION, "((0^1000)^1000)^1000", "review", "limit"),
        (EXPRESSION | {"allow": "complement", "timeout": 0.2}, SLOW, "review", "limit"),
        (EXPRESSION, "1.01E+10", "review", "spreadsheet"),
        ({"reference": "{w | #1(w) = 1}"}, "0*10*", "correct", ""),
        (DFA, "δ 0 1\n→*a a b\nb b b", "correct", ""),
        (DFA, "δ 0 1\n→*a a -", "wrong", "not complete: state a has no move on 1"),
        (DFA, "δ 0\n→*a a", "wrong", "not complete"),
        (DFA | {"complete": False}, "δ 0\n→*a a", "correct", ""),
        (DFA, "δ 0 1\n→*a {a,b} b\nb b b", "wrong", "not deterministic"),
        (DFA, "δ 0 1 ε\n→*a a b b\nb b b -", "wrong", "ε-move"),
        (DFA, "δ 0 1\n→*a a b\nb c c\nc c c", "wrong", "at most 2"),
        (DFA, "δ a b\n→*p p q\nq q q", "review", "not in the alphabet"),
        (DFA, "S → 0S | ε", "wrong", "a grammar"),
        (DFA | {"reference": "Σ*"}, JFF.format(LOOP.format("0,1")), "correct", "JFLAP reads"),
        (DFA | {"reference": "Σ*"}, JFF.format(LOOP.format("0+1")), "review", "expression"),
        (DFA | {"kind": "nfa"}, "δ 0\n→*a a", "correct", ""),
        ({"kind": "grammar", "reference": "0*1"}, "S → 0S | 1", "correct", ""),
        ({"kind": "grammar", "reference": "0*1"}, "S → S0 | 1", "wrong", "10"),
        (CHAIN, "(R+S)* = (R*S)*R* = R*(SR*)*", "correct", ""),
        (CHAIN, "= (R*S)*R*\n= R*(SR*)*", "correct", ""),
        (CHAIN, "(R∪S)* = (R*S*)* = R*S* = R*(SR*)*", "wrong", "Step 2 is wrong"),
        (CHAIN, "(R∪S)* = (R*S*)* = (R*S)*R*", "wrong", "must end with"),
        (CHAIN, "(R*S*)* = (R*S)*R* = R*(SR*)*", "wrong", "must begin with"),
        (CHAIN, "(R∪S)* = R*(SR*)*", "review", "too few"),
        (CHAIN | {"min_steps": 2}, "(R∪S)* = (R∪S)* = R*(SR*)*", "wrong", "at least 2"),
        (FALSE, "False: R = {0, 00}, S = 1, word = 01", "correct", ""),
        (FALSE, "no, take R=0 and S=1", "correct", ""),
        (FALSE, "false: R = 0, S = 1, word = 00", "wrong", "on both sides"),
        (FALSE, "false: R = 0, S = 0", "wrong", "holds for these"),
        (FALSE, "false: R = 0", "wrong", "a language for S"),
        (FALSE, "false", "wrong", "missing"),
        (FALSE | {"counterexample": False}, "FALSE", "correct", ""),
        (FALSE, "true", "wrong", "false"),
        (FALSE | {"counterexample": False}, "No idea", "review", ""),
        (FALSE | {"counterexample": False}, "No, it is true", "review", ""),
        (FALSE | {"claim": "R = R"}, "T/F", "review", ""),
        (FALSE | {"claim": "R = R"}, "true... actually false", "review", ""),
        (CHAIN, "(R∪S)* = (R*S)*R* = R*(SR*)* QED", "review", "remark"),
        (CHAIN, "(R∪S)* = (R*S)*R* [1]\n= R*(SR*)*", "review", "label"),
        (CHAIN, "(R∪S)* = (R∪S)*ε = R*(SR*)*", "review", "too few"),
        ({"reference": "0^+1^+"}, "0+1+", "review", "one or more"),
        ({"kind": "grammar", "reference": "0*1"}, "A -> 1\nS -> 0S | A", "review", "not S"),
        (FALSE, "perhaps", "review", "neither"),
        (FALSE, "false, because stars do not distribute", "review", ""),
        (FALSE | {"claim": "0* ⊆ 0⁺"}, "false: ε", "correct", ""),
        (FALSE | {"claim": "RR* = R*R"}, "True", "correct", ""),
        (WORDS, "in: ε, 0011; out: 10", "correct", ""),
        (WORDS, "01 0011; 0", "correct", ""),
        (WORDS, "in: 01, 01; out: 10", "wrong", "2 different members"),
        (WORDS, "not in: 01; in: 01, ε", "wrong", "01 is in the language"),
        (WORDS, "01, 10", "review", "which words"),
        (WORDS, "in: 0 1, 0 0 1 1; out: 1 0", "review", "spaces inside"),
        (BRACES, "in: {}{}; out: {{", "correct", ""),
        (COMMAS, "in: a,a; out: a,", "correct", ""),
        (COMMAS, "in: a, a,a; out: aa", "review", "between words"),
        (EXPRESSION, "1. Σ*01", "review", "label"),
        (EXPRESSION, "(1) Σ*0", "wrong", ""),
        (CHAIN, "(R∪S)* = (R*S)*R* (1) = R*(SR*)*", "review", "label"),
        (FALSE, "true if R = S", "review", "some cases"),
        (FALSE | {"claim": "R = R"}, "True, unless R = ∅", "review", "some cases"),
        (FALSE | {"claim": "R = R"}, "True for all R: w ∈ R if and only if w ∈ R", "correct", ""),
        (FALSE | {"claim": "RR* ≠ R*R"}, "false: R = 0, word = 0", "correct", ""),
        (FALSE | {"claim": "R ⊊ RR"}, "false: R = 0, word = 1", "wrong", "neither side"),
        *((REGULAR, f"regular:\n{text}", "correct", "") for text in MACHINES),
        (REGULAR, "regular: " + ENDS_IN_1["tuple"].replace("{q1}", "{q0}"), "wrong", "evidence"),
        (REGULAR, "not regular, unless it is finite", "review", "both"),
        (NOT_REGULAR, "not regular: {0^p 1^p}", "correct", ""),
        (NOT_REGULAR, "not regular: S = 0^p 1^p", "correct", ""),
        (NOT_REGULAR, "not regular: {0^p | p ≥ 0}", "correct", ""),
        (NOT_REGULAR, "not regular: {0^p}", "review", "right as a fooling set"),
        (NOT_REGULAR, "not regular: 0^p", "wrong", "evidence"),
        (WITNESS, "s = 0^p 1^p", "correct", ""),
        (WITNESS, "0^p 1^(p+1)", "wrong", ""),
        (WITNESS, "0^n 1^n", "review", ""),
    ],
)
def test_marks(mark, question, answer, status, says):
    found = mark(answer, **question)
    assert (found["status"], found["points"]) == (
        status,
        {"correct": 1, "review": None}.get(status, 0),
    )
    assert says in " ".join(found["feedback"])


@pytest.fixture(scope="module")
def question(tmp_path_factory):
    path = tmp_path_factory.mktemp("one") / "a.toml"
    keys = 'id="q"\nreference="(0|10)*"\npartial_credit=true\nshow_reference=true'
    path.write_text(f"[[question]]\n{keys}\nallow='reversal'")
    return read_assignment(path, {"timeout": None, "jflap_literal": False}).questions[0]


@given(expressions(boolean=False))
def test_feedback_agrees_with_brute_force(question, answer):
    found = judging.judge(question, Answer(str(answer)))
    given, wanted = language(answer, "01", 6), language(question.reference, "01", 6)
    if given != wanted:
        assert 0 <= found.credit <= 0.9
        assert found.details["counterexample"] == first(given ^ wanted)
        assert {w for w in found.details["wrongly_accepted"] if len(w) <= 6} <= given - wanted
        assert {w for w in found.details["wrongly_rejected"] if len(w) <= 6} <= wanted - given
    assert (found.status == "correct") == bool(
        regproof.equivalent(answer, question.reference, "01")
    )


@pytest.mark.parametrize(
    "answer", ["(0∪11)*", "0∪10*", "(0∪10)", "(0∪01)*", "(0∪1)*", "(0∪10)*1", "(10)*"]
)
def test_a_suggested_edit_is_right(question, answer):
    fixed = judging.judge(question, Answer(answer)).feedback[-1].removeprefix("Changed, it is ")
    assert regproof.equivalent(fixed, question.reference, "01")


def test_partial_credit_follows_the_density(mark):
    question = {"reference": "Σ*", "partial_credit": True, "points": 10}
    points = [mark(answer, **question)["points"] for answer in ("ΣΣ*", "0Σ*∪ε", "∅")]
    assert points == [9, 5.38, 0]  # the second misses half the words at 12 of 13 lengths


@pytest.mark.parametrize("answer", ["0a", r"\d", "0^k"])
def test_a_student_is_not_told_to_pass_an_option(mark, answer):
    assert "--" not in mark(answer, reference="0")["feedback"][0]


def test_a_fault_of_ours_goes_to_review(mark, monkeypatch):
    monkeypatch.setattr("regproof.grading.kinds.languages.compared", lambda *_: 1 / 0)
    assert mark("0", reference="0")["status"] == "review"


@pytest.mark.parametrize(
    ("top", "question", "cause"),
    [
        ({}, {"refrence": "0"}, "unknown key refrence\n.*did you mean reference"),
        ({"alfabet": "0"}, {"reference": "0"}, "unknown key alfabet"),
        ({}, {}, "question q1: the key reference is missing"),
        ({}, {"reference": "(0"}, "question q1: this \\( is never closed"),
        ({}, {"reference": "R"}, "variable"),
        ({}, {"reference": "gone.jff"}, "gone.jff: cannot read"),
        ({}, {"reference": "{0^n 1^n | n ≥ 0}"}, "regular"),
        ({}, {"reference": "0", "kind": "pda"}, "unknown kind"),
        ({}, {"reference": "0", "points": -1}, "points must be"),
        ({}, {"reference": "0", "points": True}, "points must be"),
        ({}, {"reference": "0", "max_states": 2}, "does not apply"),
        ({}, {"reference": "0", "id": "total"}, "taken"),
        ({}, DFA | {"max_states": 1}, "no answer can be right"),
        ({}, DFA | {"reference": "Σ*01", "complete": False}, "needs 3 states"),
        ({}, CHAIN | {"end": "R*"}, "no answer can be right"),
        ({}, WITNESS | {"reference": "{0^n | n is even}"}, "no answer can be right"),
        ({"attempts": "any"}, {"reference": "0"}, "unknown attempts"),
        ({"version": 2}, {"reference": "0"}, "version 2"),
    ],
)
def test_the_assignment_is_checked_first(assignment, top, question, cause):
    with pytest.raises(regproof.Error, match=cause):
        regproof.grade(assignment(top, **question), "no answers are read")
