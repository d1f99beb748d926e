import dataclasses
import json
import pickle

import cvc5
import pytest
from hypothesis import given
from hypothesis import strategies as st

import regproof
from regproof import check, compare, limits, match, particular
from regproof.automata.search import Difference
from tests.oracle import ROOT, expressions

pytestmark = pytest.mark.usefixtures("patient")


@pytest.mark.parametrize(
    ("left", "right", "true"),
    [("0", "0", "=⊆⊇"), ("0", "0*", "≠⊆⊊⊉"), ("0*", "0", "≠⊇⊋⊈"), ("0", "1", "≠⊈⊉")],
)
def test_relations(left, right, true):
    holding = {r for r in "=≠⊆⊊⊈⊇⊋⊉" if check(f"{left} {r} {right}", cross_check=True)}
    assert holding == set(true)


@given(expressions(), st.sampled_from("=≠⊆⊊⊈⊇⊋⊉"), expressions())
def test_the_cross_check_agrees(left, relation, right):
    result = check(f"{left} {relation} {right}", "01", cross_check=True, bound=4)
    assert result.cross_check[0].status == "agrees"
    assert json.loads(json.dumps(result.to_json()))["verdict"] in str(result)


def test_a_chain_names_its_first_wrong_step():
    result = check("0 ∈ 0* = 0*0* ⊆ 00* = 1")
    assert (result.step, result.counterexample.word, result.counterexample.side) == (3, "", "left")
    assert "Step 3 is wrong: 0*0* ⊆ 00*" in str(result)


def test_a_result_is_a_frozen_value():
    result = check("R∪ε = R")
    assert pickle.loads(pickle.dumps(result)) == result
    assert getattr(result.counterexample, "in") == "left"
    assert all(hasattr(result, key) for key in result.to_json())
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.verdict = "proved"
    with pytest.raises(TypeError):
        result.counterexample.variables["R"] = "0"


def test_a_time_out_is_undecided_and_neither_true_nor_false():
    result = check("(0^397)* ∩ (0^401)* ∩ (0^409)* = ε", timeout=0.01)
    assert (result.verdict, result.reason) == ("undecided", "the time limit of 0.01 s ran out")
    with pytest.raises(regproof.UndecidedError):
        bool(result)


def test_a_false_counterexample_is_never_shown(monkeypatch):
    monkeypatch.setattr(particular, "first_difference", lambda *_: Difference(("1",), True))
    with pytest.raises(regproof.InternalError):
        check("0 = 0")


def test_the_cross_check_catches_a_false_proof(monkeypatch, run):
    monkeypatch.setattr(particular, "first_difference", lambda *_: None)
    assert run("check", "0 = 1").code == 0
    assert run("check", "0 = 1", "--cross-check").code == 70


def answer_of_cvc5(path):
    solver = cvc5.Solver(cvc5.TermManager())
    reader = cvc5.InputParser(solver)
    reader.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, path)
    answers = ""
    while not (command := reader.nextCommand()).isNull():
        answers += command.invoke(solver, reader.getSymbolManager())
    return answers.strip()


@pytest.mark.parametrize(
    ("claim", "answer"),
    [
        ("(01)*0 = 0(10)*", "unsat"),
        ("0* = (00)*", "sat"),
        ("R*R* = R*", "unsat"),
        ("'\r' = ';'", "sat"),
    ],
)
def test_exported_queries_in_a_second_solver(tmp_path, claim, answer):
    [path] = check(claim, smtlib=tmp_path).smtlib
    assert answer_of_cvc5(path) == answer


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("0*", "(ε∪0)*", ("equal", None, None)),
        ("0", "0*", ("subset", None, "")),
        ("Σ*", "0*1*", ("superset", "10", None)),
        ("0*1", "10*", ("incomparable", "01", "10")),
    ],
)
def test_compare(left, right, expected):
    result = compare(left, right)
    assert (result.relation, result.left_only, result.right_only) == expected


@pytest.mark.parametrize(
    "call",
    [
        lambda: check("R=R", bound="3"),
        lambda: check("0=0", vars=5),
        lambda: regproof.check_file(5),
        lambda: regproof.to_dfa("0").count("a"),
        lambda: regproof.to_dfa("0").concatenate("0"),
    ],
)
def test_arguments_of_the_wrong_type(call):
    with pytest.raises(regproof.Error):
        call()


def test_match():
    assert match("a*", "𝑎𝑎") and match("a*", "𝜀")
    assert [bool(match("(01)*", w)) for w in ("", "ε", "0 1", "010", "2")] == [1, 1, 1, 0, 0]
    with pytest.raises(regproof.Error, match="2 is not in the alphabet"):
        match("0*", "02", "01")
    with pytest.raises(regproof.Error, match="variable"):
        match("R", "0")


@pytest.mark.parametrize(
    ("claim", "limit"),
    [
        ("(" * 50_000 + "0" + ")" * 50_000 + " = 0", "nesting"),
        ("0" + "*" * 30_000 + " = 0", "nesting"),
        ("((0^1000)^1000)^1000 = 0", "written out"),
        ("((ε^1000)^1000)^1000 = 0", "written out"),
        ("(0^1000)^1000 ∈ 0*", "word"),
        ("0^" + "9" * 5000 + " = 0", "exponent"),
        ("0" * 600_000, "characters"),
    ],
    ids=range(7),
)
def test_limits_are_named(claim, limit):
    with pytest.raises(regproof.LimitError, match=limit):
        check(claim, timeout=None)


def test_the_limit_on_states(monkeypatch):
    monkeypatch.setattr(limits, "STATES", 1000)
    with pytest.raises(regproof.LimitError, match="1,000 states"):
        check("(0^37)* ∩ (0^41)* ∩ (0^43)* = ε")


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("01" * 5000 + " = (01)^5000", "proved"),
        ("01" * 5000 + " = (01)^4999 00", "refuted"),
        ("(" * 10_000 + "0" + "∘0)" * 10_000 + " ⊆ 0*", "proved"),
        ("(" * 3000 + "0" + ")*" * 3000 + " = 00*", "refuted"),
        ("¬" * 3000 + "0 = 0", "proved"),
        ("∪".join(f"{n:010b}" for n in range(1024)) + " = Σ^10", "proved"),
        ("(0∪ε)" * 5000 + " = (0?)^5000", "proved"),
        ("RS" * 5000 + " ⊆ (R∪S)*", "proved"),
    ],
    ids=range(8),
)
def test_large_input_is_ordinary(claim, verdict):
    result = check(claim, timeout=None)
    assert result.verdict == verdict
    assert len(str(result)) < 2000


@pytest.mark.usefixtures("no_larger_inputs")
def test_the_proofs_folder():
    """.ci/run cross-checks them too, from a built wheel."""
    lines = regproof.check_file(ROOT / "proofs", timeout=120)
    assert len(lines) >= 80
    assert [str(line) for line in lines if not line.ok] == []


def test_an_alphabet_that_a_sentence_states_is_the_alphabet():
    result = regproof.compare("strings over {a} of even length", "(ΣΣ)*", timeout=None)
    assert (result.relation, result.alphabet, result.alphabet_assumed) == ("equal", ("a",), False)
    assert regproof.compare("strings that have only 0s", "Σ*", timeout=None).relation == "subset"


@pytest.mark.parametrize(("least", "verdict"), [(0, "proved"), (1, "refuted")])
def test_an_intersection_takes_its_form_from_a_regular_side(least, verdict):
    claim = f"{{w | #0(w) = #1(w)}} ∩ 0*1* = {{0^n 1^n | n ≥ {least}}}"
    assert regproof.check(claim, timeout=None).verdict == verdict
