"""What one question leaves behind for the next, to save time, must not change the next's answer."""

import pickle
import time
from itertools import combinations, pairwise
from random import Random

import pytest

import regproof
from regproof.claims.pump import mark_witness
from regproof.descriptions import logic as t
from regproof.errors import InternalError
from regproof.regularity import witness_of
from regproof.regularity.answering import answers
from regproof.regularity.blocks import P
from regproof.regularity.nonregular.stretching import stretched
from regproof.regularity.recheck.examiner import Examiner
from regproof.smt import engine, solver
from regproof.syntax.scope import make_scope


def script(names, facts):
    declared = "".join(f"(declare-const {name} Int)" for name in names)
    return f"(set-logic ALL){declared}{''.join(f'(assert {fact})' for fact in facts)}(check-sat)"


def ask(query):
    return engine.respond(("linear", query, 0, 60, None, set()))[0][0]


def test_linear_queries_leave_no_assertion_behind():
    holes = [f"n{i}" for i in range(12)]
    apart = [f"(not (= {a} {b}))" for a, b in combinations(holes, 2)]
    pigeons = script(holes, [*(f"(<= 0 {name} 10)" for name in holes), *apart])
    spoilers = {pigeons: "unknown", script(["n1"], ["false", "(no such)"]): "unknown"}
    spoilers[script(["n1"], ["false"])] = "unsat"
    chance = Random(0)
    for spoiler, answer in spoilers.items():
        assert ask(spoiler) == answer
        for _ in range(60):
            a, b, c, top = (chance.randrange(1, 12) for _ in range(4))
            facts = [f"(<= 0 n1 {top})", "(<= 0 n2)", f"(= (+ (* {a} n1) (* {b} n2)) {c})"]
            possible = any(a * x + b * y == c for x in range(top + 1) for y in range(12))
            assert ask(script(["n1", "n2"], facts)) == ("sat" if possible else "unsat")


def test_words_with_the_same_letters_are_evaluated_apart():
    alphabet = ("a", "aa")
    language = regproof.parse("ΣΣ", alphabet)
    for word, inside in (("a", "a"), True), (("aa",), False), (("a", "a"), True):
        assert Examiner(alphabet).holds(language, word) is inside


def test_a_variable_is_itself_after_pickling():
    term = t.apply("+", t.Var("n"), 1)
    assert t.free(term) == ["n"]
    assert {term: True}[pickle.loads(pickle.dumps(term))]


@pytest.mark.parametrize(
    ("language", "form"),
    [
        ("{0^n 1^n | n ≥ 0}", "0^({0}) 1^({1})"),
        ("{0^i 1^j | i > j}", "0^({0}+1) 1^({1})"),
        ("{0^n 1^n | n is even}", "0^({0}) 1^({1})"),
        ("{ww | w ∈ {0,1}*}", "0^({0}) 0^({1})"),
        ("{0^n 1^n | n ≥ 0}", "0^({0}+p) 0^(3-p) 1^({1}+3)"),
    ],
)
def test_a_proof_for_a_simpler_witness_gives_the_mark_that_a_proof_of_its_own_does(language, form):
    scope, exponents = make_scope("01"), ["p+2", "2p", "2p+3", "4p", "p-1"]
    for pair in [*zip(exponents, exponents, strict=True), *pairwise(exponents)]:
        own = regproof.pump(language, witness := form.format(*pair), timeout=None)
        assert mark_witness(language, witness, scope).verdict == own.verdict != "undecided", witness


def test_a_wrong_stretching_is_caught(monkeypatch):
    right = stretched(witness_of("0^(2p) 1^(2p)", scope := make_scope("01")).blocks)
    assert right.q == P * 2
    monkeypatch.setattr(answers, "stretched", lambda _: right)
    with pytest.raises(InternalError):
        mark_witness("{0^n 1^n | n ≥ 0}", "0^(2p) 1^p", scope)


@pytest.mark.parametrize("grace", [True, False], ids=["Z3 stops", "its process is ended"])
def test_a_query_that_overruns_its_effort_is_unknown_even_without_a_time_out(monkeypatch, grace):
    monkeypatch.setattr(solver, "_LONGEST_QUERY", 0.05)
    if not grace:
        monkeypatch.setattr(solver, "_respond", lambda _: time.sleep(0.06) or ("ended", None))
    holes = [f"n{i}" for i in range(20)]
    apart = [f"(not (= {a} {b}))" for a, b in combinations(holes, 2)]
    pigeons = script(holes, [*(f"(<= 0 {name} 18)" for name in holes), *apart])
    assert solver.Solver().satisfiable(pigeons, False, 10**9) is None
    monkeypatch.undo()
    assert solver.Solver().satisfiable(script(["n1"], ["(< 987654 n1 0)"]), False, 10**6) is False
