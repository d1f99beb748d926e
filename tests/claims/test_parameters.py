"""Free parameters, and the definitions that --let and let= give."""

from itertools import product

import pytest

import regproof

pytestmark = pytest.mark.usefixtures("patient")

WORDS = ["".join(word) for n in range(7) for word in product("ab", repeat=n)]


def kth_last(word, k):
    return word[-k:][:1] == "a" and len(word) >= k


FAMILIES = {
    "Σ*aΣ^(k−1)": kth_last,
    r"$C_k = \Sigma^* a \Sigma^{k-1}$": kth_last,
    "Σ*aΣ^(k-1), k ≥ 1": kth_last,
    "ba^k": lambda w, k: w == "b" + "a" * k,
    "Σ*aΣᵏ⁻¹": kth_last,
    "the k-th symbol from the end is a": kth_last,
    "{w | w ∈ Σ*aΣ^(k-1)}": kth_last,
    "(a^k)*": lambda w, k: "b" not in w and len(w) % k == 0,
    "a^kb^k": lambda w, k: w == "a" * k + "b" * k,
    "a^k b^n": lambda w, k: w.rstrip("b") == "a" * k,
    "Σ^(2^k - k!)": lambda w, k: len(w) == {1: 1, 2: 2, 3: 2}[k],
    r"Σ^{\lfloor k/2 \rfloor}b*": lambda w, k: len(w) >= k // 2 and "a" not in w[k // 2 :],
    "strings with exactly k a's": lambda w, k: w.count("a") == k,
    "L_k = {w | |w| = 2k, k ≥ 1}": lambda w, k: len(w) == 2 * k,
    "{ww | w ∈ Σ^k}": lambda w, k: w == w[:k] * 2 and len(w) == 2 * k,
}


@pytest.mark.parametrize("text", FAMILIES)
def test_each_value_gives_the_language_of_the_definition(text):
    for values, dfa in regproof.sweep(regproof.to_dfa, text, "ab", let="k=1..3"):
        assert [w for w in WORDS if w in dfa] == [w for w in WORDS if FAMILIES[text](w, **values)]


@pytest.mark.parametrize("text", [text for text in FAMILIES if not text.startswith("a^k")])
def test_no_value_is_never_some_value(text):
    with pytest.raises(regproof.ParseError, match="--let k=3"):
        regproof.pump(text, alphabet="ab")


def test_a_set_may_range_over_the_letter_in_its_name():
    assert regproof.match("L_p = {a^p | p is prime}", "aaa").accepted


def test_a_value_does_not_reach_a_variable_that_the_reader_made_up():
    assert regproof.check("{a^(n/2) | n ≥ 0} = a*", let={"m": 3, "k": 1, "j": 2, "r": 0})


@pytest.mark.parametrize(
    ("text", "let", "message"),
    [
        ("a^2k", "k=3", "outside an exponent"),
        ("w*", "w=101", "outside an exponent"),
        ("strings that end in k", "k=3", "k"),
        ("Σ^k-1", "k=3", "ambiguous"),
        ("Σ^(k-1)", "k=0", "for k = 0, this exponent is not a natural number"),
        ("Σ^(k/2)", "k=3", "not a natural number"),
        ("Σ^(2^(k-1))", "k=0", "not a natural number"),
        ("Σ^(k^k^k)", "k=9", "past the limit"),
        ("Σ^(k+n)", "k=1", "n has no value"),
        ("{a^n | n = 2k for some k}", "k=3", "a quantifier too"),
        ("a^k", "k", "not NAME=VALUE"),
        ("a^k", "k=-1", "not a number or a range"),
        ("a^k", "k=1-5", "not a number or a range"),
        ("a^k", "k=5..1", "is empty"),
        ("a^k", "k=1..5", "sweep"),
        ("a^k", "k=1..999999999", "limit of 1,000"),
        ("a^k", "N=1..5", "cannot name a number"),
        ("a^k", ["k=1", "k=2"], "twice"),
        ("a^k", {"k": 1.5}, "whole number"),
        ("D", "D=0D", "in terms of itself"),
    ],
)
def test_refusals(text, let, message):
    with pytest.raises(regproof.Error, match=message):
        regproof.show(text, let=let)


def test_definitions_may_use_parameters_and_each_other():
    assert regproof.check("E = (0∪1)^4", let=["D=(0∪1)^k", "E = DD", "k=2"])
    assert regproof.check("w ∈ M", let={"w": "01", "M": regproof.to_dfa("0*1")})
    assert regproof.pump("{a^n b^n | n ≥ k}", "a^(p+k) b^(p+k)", let={"k": 9}).verdict == "valid"


def test_a_sweep_keeps_going_past_a_value_that_fails():
    cases = regproof.sweep(regproof.show, "Σ*aΣ^(k−1)", let={"k": range(5)})
    assert [case.minimal_states for case in cases] == [None, 2, 4, 8, 16]
    assert cases[0].result.verdict == "error"
    assert not regproof.sweep(regproof.check, "0^k ⊆ (00)*", let="k=2,3")
    assert regproof.sweep(regproof.check, "0^k ⊆ (00)*", let="k=2,4")


@pytest.mark.parametrize("command", ["show", "pump"])
def test_the_command_lists_the_sizes(run, command):
    lines = run(command, "the k-th symbol from the end is a", "--let", "k=1..3").out.splitlines()
    assert [line.split()[:2] for line in lines[-3:]] == [["1", "2"], ["2", "4"], ["3", "8"]]


def test_json_says_for_which_values(run):
    done = run("compare", "0^(k-1)", "0^n", "--let", "k=0..1", "--let", "n=0,2", "--json")
    found = [(*row["let"].values(), row["verdict"]) for row in done.json]
    assert found == [(0, 0, "error"), (0, 2, "error"), (1, 0, "equal"), (1, 2, "incomparable")]
    assert done.code == 2


def test_a_file_for_each_value(run, tmp_path):
    assert "overwrite" in run("show", "0^k", "--let", "k=1,2", "-o", f"{tmp_path}/m.json").err
    run("show", "0^k", "--let", "k=1,2", "-o", f"{tmp_path}/m{{k}}.json")
    assert [regproof.match(tmp_path / f"m{k}.json", "00").accepted for k in (1, 2)] == [False, True]
