"""Verdicts on the textbook's constructions, on the wrong ones, and on users' own."""

import json
import pickle
import runpy
from itertools import count, product

import pytest

from regproof import Error, LimitError, UndecidedError, closure
from regproof.closure import Diagram, any_of, construction, mistakes, moves, verify
from regproof.closure.verifying import unknown
from regproof.closure.verifying.catalogue import KNOWN, TEXTBOOK, WRONG
from regproof.closure.verifying.induction import Induction
from regproof.errors import TimeLimitError
from tests.closure.brute import defined, every_nfa, is_normal, words
from tests.oracle import ROOT

pytestmark = pytest.mark.usefixtures("patient")


def check(subject, **options):
    return verify(subject, timeout=None, **options)


def same(a):
    return a


def accepting(a, accept):
    return Diagram(a.states, a.alphabet, a.arrows, a.start, accept)


@pytest.mark.parametrize("one", [c for c in KNOWN.values() if c not in WRONG], ids=repr)
@pytest.mark.usefixtures("no_larger_inputs")
def test_every_length(one):
    result = check(one, states=3)
    assert (result.verdict, result.states, result.every_length) == ("verified", 3, True)


@pytest.mark.parametrize("one", TEXTBOOK, ids=repr)
@pytest.mark.usefixtures("no_larger_inputs")
def test_a_bounded_check_says_so(one):
    result = check(one, states=2, length=2, bounded=True)
    assert (result.verdict, result.length, result.every_length) == ("verified", 2, False)
    assert "up to length 2" in str(result)
    assert "every length" not in str(result)


@pytest.mark.parametrize("bounded", [False, True])
@pytest.mark.parametrize("one", WRONG, ids=repr)
def test_refutations_are_real_and_smallest(one, bounded):
    found = check(one, bounded=bounded).counterexample
    assert (found.word in one(*found.machines)) == found.accepted
    assert (found.word in defined(one, found.machines)) != found.accepted

    def size(inputs, word):
        return sum(len(machine.states) for machine in inputs), len(word)

    small = list(every_nfa(1))
    if one.takes == "normal":
        small = list(filter(is_normal, [*small, *every_nfa(2)]))
    failures = [
        size(inputs, word)
        for inputs in product(small, repeat=one.arity)
        for word in words(one(*inputs)) ^ defined(one, inputs)
    ]
    assert found.smallest
    assert size(found.machines, found.word) == min(failures)
    assert sum(len(list(machine.arrows())) for machine in found.machines) <= 1


@pytest.mark.parametrize(
    ("means", "function"),
    [
        ("A⁺", lambda a: closure.concatenation(a, closure.star(a))),
        ("¬A", lambda a: closure.complement(closure.subset(a))),
        ("(A ∪ B)ᴿ", lambda a, b: closure.union(closure.reversal(a), closure.reversal(b))),
        (lambda w, A: A(w, ...), lambda a: accepting(a, a.reaching(a.accept))),
        (lambda w, A: A(w) | A(w, "0"), lambda a: accepting(a, a.accept | before_0(a))),
    ],
)
@pytest.mark.usefixtures("no_larger_inputs")
def test_users_constructions_reach_every_length(means, function):
    result = check(construction(means)(function), states=2)
    assert (result.verdict, result.every_length) == ("verified", True)


def before_0(a):
    return {q: a.closure(a.move(q, "0")).meets(a.accept) for q in a.states}


@pytest.mark.parametrize("bounded", [False, True])
def test_a_fault_that_needs_four_states(bounded):
    wrong = construction("A")(lambda a: accepting(a, a.accept & a.states[:3]))
    sampled = check(wrong, states=3, length=1, bounded=bounded)
    assert (sampled.verdict, sampled.states, sampled.counterexample.smallest) == (
        "refuted",
        3,
        False,
    )
    assert len(check(wrong, length=1, bounded=bounded).counterexample.machines[0].states) == 4


def with_one_more_word(word):
    def function(a):
        path = [(i, symbol, i + 1) for i, symbol in enumerate(word)]
        states = [*range(len(word) + 1), *a.states]
        arrows = a.arrows | path | moves(0, "", a.start)
        return Diagram(states, a.alphabet, arrows, 0, a.accept | {len(word)})

    return function


@pytest.mark.parametrize(
    ("means", "word", "smallest"),
    [
        ("A", "01101", True),
        ("A", "01" * 20, False),
        (lambda w, A: A(w), "011010", True),
    ],
)
def test_a_fault_beyond_the_length_bound(means, word, smallest):
    found = check(construction(means)(with_one_more_word(word)), length=1).counterexample
    assert (found.word, found.smallest) == (word, smallest)


@pytest.mark.parametrize(
    "means",
    [
        lambda w, A: A(w) & (len(w) < 30),
        lambda w, A: A(w) & (w != "0" * 30),
        lambda w, A: A(w) & ("0" * 30 not in w),
        lambda w, A: A(w) & (f"{w}" != "0" * 30),
        lambda w, A: A(w[:30]),
        lambda w, A: A(w) & (not isinstance(w, str) or len(w) < 30),
    ],
)
@pytest.mark.usefixtures("no_larger_inputs")
def test_a_definition_that_looks_at_the_word_is_bounded(means):
    result = check(construction(means)(same), states=1)
    assert (result.verdict, result.every_length) == ("verified", False)


def test_a_failed_invariant_is_no_refutation(monkeypatch):
    monkeypatch.setattr(Induction, "prove", lambda self: False)
    result = check("star", length=2)
    assert (result.verdict, result.states, result.every_length) == ("verified", 3, False)
    assert "no inductive invariant" in str(result)


def test_the_form_is_part_of_the_claim():
    for gives, fault in (("dfa", "ε-move|one move"), ("normal", "accept state|start state")):
        found = check(construction("A", gives=gives)(same)).counterexample
        assert found.word is None
        assert any(part in found.fault for part in fault.split("|"))
    two_starts = construction("A")(lambda a: Diagram(a.states, a.alphabet, [], a.accept, []))
    assert "one start state" in check(two_starts).counterexample.fault


def solver_that_gives_up(monkeypatch, after):
    calls, real = count(), unknown.solve

    def solve(query):
        if next(calls) >= after:
            raise TimeLimitError("Z3 gave up (unknown)")
        return real(query)

    monkeypatch.setattr(unknown, "solve", solve)


@pytest.mark.parametrize("after", range(4))
def test_unknown_is_undecided(monkeypatch, after):
    solver_that_gives_up(monkeypatch, after)
    result = check("star")
    assert (result.verdict, result.states < 4) == ("undecided", True)
    with pytest.raises(UndecidedError):
        bool(result)


def test_a_replayed_counterexample_outlives_the_time_out(monkeypatch):
    solver_that_gives_up(monkeypatch, 0)
    result = check(mistakes.wrong_star)
    assert (result.verdict, result.counterexample.smallest) == ("refuted", False)
    assert "may be a smaller" in str(result)


@pytest.mark.parametrize("alphabet", ["0", "abc", ["*", "A"], ["∪", "R", "ᴿ"], "FRONT,REAR"])
@pytest.mark.usefixtures("no_larger_inputs")
def test_other_alphabets(alphabet):
    prefixes = construction(lambda w, A: A(w, ...))(lambda a: accepting(a, a.reaching(a.accept)))
    for right in ("star", "reversal", prefixes):
        assert check(right, states=2, alphabet=alphabet).every_length
    assert check("wrong-union", alphabet=alphabet).verdict == "refuted"


CALLS = count()


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda a: accepting(a, [q for q in a.states if q in a.accept]), "branches"),
        (lambda a: accepting(a, {q: not a.accept[q] for q in a.states}), "branches"),
        (lambda a: accepting(a, {q: a.accept[q] == 1 for q in a.states}), "branches"),
        (lambda a: accepting(a, list(a.accept)), "lists"),
        (lambda a: a if a.arrows else None, "counts"),
        (lambda a: a if a.accept == set() else None, "compares"),
        (lambda a: accepting(a, {q: ~(q == a.start) for q in a.states}), "not a truth value"),
        (lambda a: accepting(a, ["x"]), "x is not one of the states"),
        (lambda a: accepting(a, tuple(a.states)), "a tuple or a frozenset is one state"),
        (lambda a: Diagram(a.states, a.alphabet, moves(a.start, "ε", a.start), a.start, []), "ε"),
        (lambda a: Diagram(a.states, a.alphabet, [(a.start, "0")], a.start, []), "an arrow is"),
        (lambda a: Diagram(a.states, "012", a.arrows, a.start, a.accept), "another alphabet"),
        (lambda a: setattr(a, "accept", {"x"}) or a, "cannot be changed"),
        (lambda a: None, "returns NoneType"),
        (lambda a: a.missing, r"test_verify.py:\d+: .*AttributeError"),
        (lambda a: closure.union(a), "takes 2 machines"),
        (lambda a: accepting(a, []) if next(CALLS) % 5 == 4 else a, "acts differently"),
    ],
)
def test_faulty_functions(function, message):
    with pytest.raises(Error, match=message):
        check(construction("A")(function))


@pytest.mark.parametrize(
    ("means", "message"),
    [
        ("A ∪ B", "B, not an input"),
        ("A2", "not in the alphabet"),
        ("(A", r"\("),
        ("A^200", "past the limit"),
        (3, "an expression or a function"),
        (lambda w: True, "TypeError"),
        (lambda w, A: A(w) or A(w, "0"), "branches"),
        (lambda w, A: any(A(w, x) for x in "01"), "branches"),
        (lambda w, A: A(w, "2"), "not in the alphabet"),
        (lambda w, A: A(w, 0), "a piece of a word"),
        (lambda w, A: None, "not a truth value"),
    ],
)
def test_faulty_definitions(means, message):
    with pytest.raises(Error, match=message):
        check(construction(means)(same))


@pytest.mark.parametrize(
    "options", [{"states": 0}, {"states": "3"}, {"length": -1}, {"alphabet": ""}, {"timeout": 0}]
)
def test_bad_options(options):
    with pytest.raises(Error):
        verify("star", **options)


def test_an_inputs_states_cannot_be_taken_away():
    assert check(construction("A")(lambda a: a.states.clear() or a), states=2).every_length


def test_limits():
    with pytest.raises(LimitError, match="1,024 words"):
        verify("star", length=30, bounded=True)
    with pytest.raises(LimitError, match="12 states"):
        verify("star", states=13)
    with pytest.raises(Error, match="not a construction"):
        verify(same)
    page = (ROOT / "docs" / "limits.md").read_text("utf-8")
    sizes = {
        name: n for name, n in vars(closure.verifying.limits).items() if name.startswith("MOST")
    }
    assert [name for name, size in sizes.items() if f"| {size:,} |" not in page] == []


def test_results_are_values():
    result = check(construction(lambda w, A: any_of([A(w), A(w, "0")]))(same))
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, hash(copy)) == (result, hash(result))
    assert all(hasattr(result, key) for key in json.loads(json.dumps(result.to_json())))


@pytest.mark.parametrize(
    ("name", "shown", "times"),
    [
        ("prefixes", "of every length", 1),
        ("drop_out", "of every length", 1),
        ("wrong", "refuted", 5),
    ],
)
def test_examples(capsys, name, shown, times):
    runpy.run_path(ROOT / "examples" / "constructions" / f"{name}.py", run_name="__main__")
    verdicts = [line for line in capsys.readouterr().out.split("\n") if line[:1] in ("v", "r")]
    assert sum(shown in line for line in verdicts) == times
