"""Textbook exercises. Those in exercises.tsv are model-written, after the textbooks' kinds."""

import csv
import pickle
import shutil
import subprocess
from pathlib import Path

import cvc5
import pytest

import regproof
from regproof import pump
from regproof.regularity import search
from regproof.regularity.blocks import Block, P
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.problem import Problem
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import make_scope
from regproof.syntax.tree import Machine

# Left to the benchmark: these take seconds, or are not solved.
SLOW = ("|u| ≥ |v|", "(a^n b)^n", "(mn)", "m ≠ 2n", "|z| ≥ |y|", "{0,1,2}")


def rows(name):
    with (Path(__file__).parent / name).open(encoding="utf-8", newline="") as file:
        table = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return [tuple(row.values()) for row in table if not any(s in row["language"] for s in SLOW)]


def answers_of_cvc5(script):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", "15000")
    reader = cvc5.InputParser(solver)
    reader.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    commands = iter(reader.nextCommand, None)
    while not (command := next(commands)).isNull():
        yield from command.invoke(solver, reader.getSymbolManager()).split()[:1]


def assert_cvc5_does_not_object(result):
    for query in result.queries:
        assert list(answers_of_cvc5(query)) in (["unsat"], ["unknown"]), query


@pytest.mark.parametrize(
    ("language", "alphabet", "expected"), rows("languages.tsv") + rows("exercises.tsv")
)
def test_languages(language, alphabet, expected):
    result = pump(language, alphabet=alphabet, timeout=None)
    assert result.verdict == expected.split("|")[0]
    assert result.proof and (result.queries or result.verdict == "regular")
    assert_cvc5_does_not_object(result)
    if result.expression:
        assert regproof.equivalent(result.expression, language, alphabet)


@pytest.mark.parametrize(("language", "witness", "expected"), rows("witnesses.tsv"))
def test_witnesses(language, witness, expected):
    result = pump(language, witness)
    assert result.verdict == expected
    assert (result.counterexample is None) == (expected == "valid")
    assert_cvc5_does_not_object(result)


@pytest.mark.parametrize(
    ("language", "method"),
    [
        ("{a^n b^n | n ≥ 0}*", "pumping"),
        ("{a^n b^k | n > k} ∪ {a^n b^k | n ≠ k − 1}", "pumping"),
        ("{a^n b^m | m ≠ n^2}", "closure and pumping"),
    ],
)
def test_operations_on_descriptions(language, method):
    result = pump(language, timeout=None)
    assert (result.verdict, result.method) == ("nonregular", method)
    assert_cvc5_does_not_object(result)


def test_a_star_is_not_taken_for_its_body():
    star = expression_readings("{a^n b^m | n ≠ m}*", make_scope())[0].tree
    problem = Problem.of(star, ("a", "b"))
    member = problem.member((Block(("a",), P + 1), Block(("b",), P + 1)))
    assert not Prover(problem).impossible([member])


def test_the_exported_script_is_unsatisfiable_throughout():
    result = pump("{ww | w ∈ {0,1}*}")
    assert list(answers_of_cvc5(result.to_smtlib())) == ["unsat"] * len(result.queries)


@pytest.mark.parametrize(
    ("language", "witness", "count", "verdict", "reason"),
    [
        ("{0^n 1^n | n ≥ 0}", "0^(p-1) 1^(p-1)", None, "valid", None),
        ("{0^n 1^n | n ≥ 0}", "0^ceil(p/2) 1^ceil(p/2)", None, "valid", None),
        ("{0^n 1^n | n ≥ 0}", "0^floor(p/2) 1^floor(p/2)", None, "invalid", "too short"),
        ("{0^n 1^n | n ≥ 1000}", "0^p 1^p", None, "valid", None),
        ("{0^n 1^n | n ≤ 10^10}", "0^p 1^p", None, "invalid", "not in the language"),
        ("{0^n 1^n | n is even}", "0^p 1^p", None, "invalid", "not in the language"),
        ("{0^n 1^n | n ≥ 0}", "0^p 1^p", 0, "valid", None),
        ("{0^n 1^n | n ≥ 0}", "0^p 1^p", 1, "invalid", "pumps"),
        ("{0^i 1^j | i > j}", "0^(p+1) 1^p", 2, "invalid", "pumps"),
        ("{0^i 1^j | i < j}", "0^p 1^(2p)", "p+1", "valid", None),
        ("{0^m 1^n | m ≠ n}", "0^p 1^(p+p!)", "1 + p!/|y|", "valid", None),
        ("{0^m 1^n | m ≠ n}", "0^p 1^(p+p!)", 2, "invalid", "pumps"),
        ("{0^m 1^n | m ≠ n}", "0^(p!) 1^((p+1)!)", None, "valid", None),
        ("{1^(n^2) | n ≥ 0}", "1^p", None, "invalid", "not in the language"),
        ("{1^(n^2) | n ≥ 0}", "1^((p+1)^2)", None, "valid", None),
        ("{a^(2^n) | n ≥ 0}", "a^(4^p)", None, "valid", None),
        ("{a^n | n is prime}", "a^p", None, "invalid", "not in the language"),
        ("{a^n | n is prime}", "a^(2p+1)", None, "invalid", "not in the language"),
        ("{0^m 1^n | m ≠ n}", "0^p 1^(p!)", None, "invalid", "pumps"),
        ("{a^n b^n | n ≥ 0}*", "a^p b^p", None, "valid", None),
        ("{a^n | n is prime}", "a^prime(p)", None, "valid", None),
        ("{w | #0(w) = #1(w)}", "01 0^p 1^p", None, "invalid", "pumps"),
        ("{w w^R | w ∈ {0,1}*}", "(01)^p (10)^p", None, "valid", None),
        ("{0^i 1 0^j | i is divisible by j}", "0^p 1 0^p", None, "invalid", "pumps"),
        ("0*1*", "0^p 1^p", None, "invalid", "pumps"),
    ],
)
def test_judging(language, witness, count, verdict, reason):
    result = pump(language, witness, count=count)
    assert (result.verdict, result.counterexample and result.counterexample.reason) == (
        verdict,
        reason,
    )


@pytest.mark.parametrize(
    ("language", "verdict"),
    [
        ("{a^n b^n | n ≥ 10^10}", "nonregular"),
        ("{a^(2n+1) | n is prime}", "nonregular"),
        ("{a^n b^m | n = m or n + m > 1000}", "regular"),
        ("{a^n | n mod 1000003 = 0}", "regular"),
        ("{w w | w ∈ (ab)*}", "regular"),
        ("{x y | x, y ∈ {a,b}*, x ≠ y}", "regular"),
        ("{x y | x, y ∈ {a,b}*, #a(x) = #a(y)}", "regular"),
        ("{x w w y | w, x, y ∈ {0,1}+}", "regular"),
        ("{a^(n^2 - n) | n ≥ 1}", "nonregular"),
        ("¬{0^n 1^n | n ≥ 0}", "nonregular"),
        ("{0^n 1^n | n ≥ 0} ∩ 0011*", "regular"),
        ("{a^n | n is prime}*", "undecided"),
        ("L = {a^n b^2n : n = 0, 1, 2, ...}", "nonregular"),
    ],
)
def test_large_numbers_and_operations(language, verdict):
    assert pump(language, timeout=None).verdict == verdict


def test_runs_agree_and_results_pickle():
    first = pump("{w | #a(w) ≠ #b(w)}")
    search.argument.cache_clear()
    assert pickle.loads(pickle.dumps(pump("{w | #a(w) ≠ #b(w)}"))) == first


def test_a_time_out_is_undecided():
    result = pump("{w w^R w w | w ∈ {a,b}*}", timeout=1e-4)
    assert (result.verdict, result.exit_code) == ("undecided", 3)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_whatever_the_symbols(tmp_path):
    results = [
        pump("{(ab)^n a^k | n > k}"),
        pump("{x # y | x, y ∈ {0,1}*, x is a prefix of y}", p=2),
        pump("{a^n | n is not prime}"),
        pump("{a^i b^j c^k | if i = 1 then j = k}"),
        pump("{w | #01(w) = #10(w)}", word="0110"),
        pump("{w_1 c w_2 | w_1, w_2 ∈ {a,b}⁺, |w_1| = floor(|w_2|/2)}"),
        pump("{0^n 1^n | n is even}", "0^p 1^p"),
        pump(Machine("a_b_c_d^e^f 100%.jff", regproof.to_dfa("0*1"))),
        pump("(0 ∪ 1)³ ∩ ¬(0*)ᴿ"),
        *(pump(f"{{'{a}'^n '{b}'^n | n ≥ 0}}") for a, b in ["\\%", "{$", "}_", "^~", "&é", "`'"]),
    ]
    documents = [result.to_latex().split(r"\begin{document}") for result in results]
    bodies = "".join(body.replace(r"\end{document}", "") for _, body in documents)
    whole = rf"{documents[0][0]}\begin{{document}}{bodies}\end{{document}}"
    assert whole.isascii()
    (tmp_path / "all.tex").write_text(whole)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:]


@pytest.mark.parametrize("relation", ["x minus y", "the sum of x and y", "the product of x and y"])
def test_arithmetic_on_numerals_without_leading_zeros(relation):
    numerals = "x, y, z are positive binary integers without leading zeros"
    result = pump(f"{{x#y#z | {numerals}, and z is {relation}}}", alphabet="01#", timeout=None)
    assert result.verdict == "nonregular"
    assert_cvc5_does_not_object(result)
