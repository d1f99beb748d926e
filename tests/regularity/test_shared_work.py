"""What one question leaves behind for the next, to save time, must not change the next's answer."""

import pickle
from itertools import combinations
from random import Random

import regproof
from regproof.descriptions import logic as t
from regproof.regularity.recheck.examiner import Examiner
from regproof.smt import engine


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
