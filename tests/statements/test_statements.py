from functools import cache
from itertools import product
from random import Random

import pytest

import regproof
from tests.oracle import ROOT

pytestmark = pytest.mark.usefixtures("patient")

ROWS = [
    line.split("\t")
    for line in (ROOT / "tests/statements/statements.tsv").read_text("utf-8").splitlines()[1:]
]


@pytest.mark.parametrize(("claim", "expected"), ROWS)
def test_verdicts(claim, expected):
    result = regproof.check(claim, "01", timeout=None)
    assert result.verdict == expected
    assert result.proof or result.counterexample


@pytest.mark.parametrize(
    ("sentence", "formal"),
    [
        (
            "Every subset of a regular language is regular.",
            "if A is regular and B ⊆ A then B is regular",
        ),
        (
            "If A and B are both nonregular, so is AB.",
            "if A is not regular and B is not regular then AB is not regular",
        ),
        ("Let A be a finite language. Then A* is regular.", "if A is finite then A* is regular"),
        ("A* is regular if A is regular", "if A is regular then A* is regular"),
        ("A* is regular only if A is regular", "if A* is regular then A is regular"),
        (
            "If neither A nor B is regular then A ∩ B is infinite",
            "if A is not regular and B is not regular then A ∩ B is infinite",
        ),
        (
            r"If $L_1 \cup L_2$ is regular, then $L_1$ is regular.",
            "if L₁ ∪ L₂ is regular then L₁ is regular",
        ),
        ("(A − B is regular) → (A is regular)", "if A − B is regular then A is regular"),
        ("Must the union of a language and its complement be regular?", "A ∪ ¬A is regular"),
        ("If L is finite then is L union M regular?", "if L is finite then L ∪ M is regular"),
        ("For all languages A and B, if A ⊆ B then A* ⊆ B*", "if A ⊆ B then A* ⊆ B*"),
        (
            "If L is regular then L½ = {w | ww ∈ L} is regular",
            "if L is regular then {w | w w ∈ L} is regular",
        ),
        (
            "Let F(L) = {yx | xy ∈ L}. Show that the finite languages are closed under F.",
            "if L is finite then F(L) is finite",
        ),
        (
            "If A is not regular then A* can be regular",
            "there is a language A such that A is not regular and A* is regular",
        ),
        (
            "A subset of a regular set need not be regular",
            "there are languages A, B such that A is regular and B ⊆ A and B is not regular",
        ),
        ("Regular languages are closed under reversal.", "if A is regular then Aᴿ is regular"),
        ("Let A be finite. Every language is regular.", "if A is finite then B is regular"),
        (
            "Let A be finite. Regular languages are closed under prefix.",
            "if A is finite and B is regular then prefix(B) is regular",
        ),
        (
            "If A is regular then C = A* is regular",
            "if C = A* and A is regular then C is regular",
        ),
        ("If A is a language over {0} then B is finite", "if A ⊆ 0* then B is finite"),
        ("If A is finite then A* is a language over {0}", "if A is finite then A* ⊆ 0*"),
        (
            "Let A be regular, and B the complement of a finite language. AB is accepted by a DFA.",
            "if A is regular and ¬B is finite then AB is regular",
        ),
        (
            r"If $A$ is regular and $B'$ is not, then $A \cap B'$ is regular",
            "if A is regular and B′ is not regular then A ∩ B′ is regular",
        ),
        (
            "The finite languages are closed under union and star",
            "(if A is finite and B is finite then A ∪ B is finite) and "
            "(if C is finite then C* is finite)",
        ),
        (
            "The star of a nonregular language may or may not be finite",
            "there are languages A, B such that A is not regular and A* is finite and "
            "B is not regular and B* is infinite",
        ),
        (
            "Let A and B be sets over an alphabet Σ such that A ⊆ B. Can we conclude A is finite?",
            "if A ⊆ B then A is finite",
        ),
        ("Finite sets are closed under subsets", "if A is finite and B ⊆ A then B is finite"),
        (
            "The perfect shuffle of two finite languages is finite",
            "if A is finite and B is finite then perfect_shuffle(A, B) is finite",
        ),
        (
            "Show that the regular sets are closed under this operation: G(A) = {w | ww ∈ A}.",
            "if A is regular then G(A) is regular",
        ),
        (
            "Let G(A) = {w | some prefix of w is a member of A}. G(A) is infinite.",
            "G(A) is infinite",
        ),
        ("No language that is cofinite is finite", "if ¬A is finite then A is infinite"),
        (
            "There is no regular language A such that A* is nonregular",
            "if A is regular then A* is regular",
        ),
        (
            "Some subset of a finite language is infinite",
            "there are languages A, B such that A is finite and B ⊆ A and B is infinite",
        ),
        (
            "If L is finite show that the set of all prefixes of strings in L is finite",
            "if L is finite then prefix(L) is finite",
        ),
        (
            "For a language L, define F(L) to be {w | ww ∈ L}. Prove that F preserves regularity.",
            "if A is regular then F(A) is regular",
        ),
        (
            "Let L be regular. Prove that the following language is regular: K = {w | ww ∈ L}",
            "if L is regular then {w | w w ∈ L} is regular",
        ),
    ],
)
def test_readings(sentence, formal):
    assert regproof.check(sentence, "01", timeout=None).read_as == formal


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("weave(A) is regular", "the known ones are prefix, suffix"),
        ("For every regular language A, there is a language B such that AB is finite", "mixes"),
        ("Let A be regular. There is a language B such that A ∪ B is not regular", "mixes"),
        ("Few subsets of a regular language are regular", "Few"),
        ("There is a language A such that A ∪ B is not regular", "which B is meant"),
        ("A is regular if A ∪ B is regular for every regular language B", "its last part"),
        ("A = Σ* iff A ∪ B = Σ* for all languages B", "its last part"),
        ("If A is regular and A is a subset of B, then so is B", "“so is”"),
        ("If A is regular and B is finite, then so is AB", "“so is”"),
        ("If B is regular then B = A* is regular", "assumed or claimed"),
        ("If A is regular then A is regular and C = {0^n 1^n | n ≥ 0}", "assumed or claimed"),
        ("If L is regular then L1 is regular", "a subscript or a symbol"),
        ("If A is an infinite language over {0} then ¬A is infinite", "Σ could be"),
        ("Let Σ = {0}. Every language is finite.", "Σ could be"),
        ("The union of the complement of a regular language and its star is regular", "“its”"),
        ("If A ⊕ B ∪ C is regular then A is regular", "not expected"),
        ("L ∪ L' is regular", "ambiguous"),
        ("prefix(A, B) = A", "takes 1 operand, not 2"),
        ("A is regular and B is regular or C is regular", "add brackets"),
        ("let F(A) = {x | xy ∈ B for some y}; F(A) = A", "B is no operand of F"),
        ("h(0*1) = 0*, where h(0) = 0", "not each of its symbols has an image"),
        ("h⁻¹(1*) = Σ*, where h(0) = 1", "either of two alphabets"),
    ],
)
def test_errors(text, message):
    with pytest.raises(regproof.Error, match=message):
        regproof.check(text, "01", timeout=None)


@pytest.mark.parametrize(
    "text", ["if A is regular then {h(w) | w ∈ A} is regular", "let c = 0; {w | wc ∈ A} = A/c"]
)
def test_a_function_or_a_name_is_not_taken_for_a_symbol(text):
    with pytest.raises(regproof.Error, match="would be read as a symbol"):
        regproof.check(text, timeout=None)


def test_the_operand_of_an_inverse_image_is_over_the_alphabet_of_the_images():
    claim = "h(h⁻¹(A)) = A, where h(a) = 0, h(b) = "
    assert regproof.check(claim + "1", timeout=None).verdict != "refuted"
    assert regproof.check(claim + "11", timeout=None).verdict == "refuted"


def test_a_proof_speaks_of_the_operands_and_not_of_the_parameters():
    claim = "let E(A) = prefix(A) ∪ 0; if B is regular then E(B) is regular"
    assert "(A)" not in "".join(regproof.check(claim, timeout=None).proof)


def test_the_construction_is_printed_as_a_5_tuple():
    claim = "if A is regular then {x | xy ∈ A for some y with |x| = |y|} is regular"
    proof = "\n".join(regproof.check(claim, timeout=None).proof)
    assert "Q′ = {s} ∪ Q×Q×Q" in proof
    assert "δ′((g, p, r), a) = {(g, δ(p, a), δ(r, b)) | b ∈ Σ}" in proof
    assert "F′ = {(g, p, r) | p = g, r ∈ F}" in proof


def test_a_slow_counterexample_is_taken_up_again(monkeypatch):
    monkeypatch.setattr("regproof.statements.instances._QUICK", 0)
    result = regproof.check("A1 is regular", "01", timeout=None)
    assert result.counterexample.variables == {"A": "{1^n 0^n | n ≥ 0}"}


def test_an_undecided_statement_says_what_was_tried(monkeypatch):
    monkeypatch.setattr("regproof.statements.decide.SEARCH", 60)
    monkeypatch.setattr("regproof.statements.decide._LEMMAS", 1)
    result = regproof.check("if A ⊆ 0* and A is infinite then prefix(A) = 0*", "01", timeout=None)
    assert result.verdict == "undecided"
    assert "no counterexample was found among" in result.reason


# An oracle that shares nothing with the prover. A language is a predicate, and its quotients are
# counted on short and on longer words: those of these nonregular languages keep growing.
POOL = [
    lambda w: False,
    lambda w: True,
    lambda w: w in ("", "0"),
    lambda w: "1" not in w,
    lambda w: w.endswith("1"),
    lambda w: w == "0" * (len(w) // 2) + "1" * (len(w) // 2),
    lambda w: w != "0" * (len(w) // 2) + "1" * (len(w) // 2),
    lambda w: w.count("0") > w.count("1"),
]
TERMS = {
    "{}": lambda a, b: a,
    "¬{}": lambda a, b: lambda w: not a(w),
    "{}ᴿ": lambda a, b: lambda w: a(w[::-1]),
    "{} ∪ {}": lambda a, b: lambda w: a(w) or b(w),
    "{} ∩ {}": lambda a, b: lambda w: a(w) and b(w),
    "{} − {}": lambda a, b: lambda w: a(w) and not b(w),
    "{}{}": lambda a, b: lambda w: any(a(w[:i]) and b(w[i:]) for i in range(len(w) + 1)),
}


@cache
def kinds(term, first, second):
    inside = TERMS[term](POOL[first], POOL[second])
    edges = ["", "0", "1"]
    rests = [b * n + end for b in "01" for n in (5, 6, 7, 8) for end in edges]
    regular = all(
        inside(start + a * 6 + rest) == inside(start + a * 12 + rest)
        for start, a, rest in product(edges, "01", rests)
    )
    long = (
        start + a * n + rest for start, a, n, rest in product(edges, "01", (6, 7), ["", *rests])
    )
    finite = not any(map(inside, long))
    return {
        "regular": regular,
        "not regular": not regular,
        "finite": finite,
        "infinite": not finite,
    }


def test_random_statements_that_are_proved_survive_instances():
    random, proved, nonregular = Random(13), 0, 0
    for _ in range(120):
        facts = [
            (
                random.choice(list(TERMS)),
                random.sample("AB", 2),
                random.choice(["regular", "regular", "not regular", "finite", "infinite"]),
            )
            for _ in range(random.randint(2, 3))
        ]
        *premises, conclusion = (f"{term.format(*names)} is {kind}" for term, names, kind in facts)
        claim = f"if {' and '.join(premises)} then {conclusion}"
        if not proves(claim):
            continue
        proved += 1
        for chosen in product(range(len(POOL)), repeat=2):
            values = dict(zip("AB", chosen, strict=True))
            *given, shown = (
                kinds(term, *map(values.get, names))[kind] for term, names, kind in facts
            )
            assert shown or not all(given), (claim, values)
            nonregular += all(given) and max(chosen) > 4
    assert proved >= 20
    assert nonregular >= 100


def proves(claim):
    """Without the search for a counterexample, which would hide a false proof."""
    from regproof.statements.decide import _Prover
    from regproof.statements.goals import goals
    from regproof.syntax.parser import claim_readings
    from regproof.syntax.scope import make_scope

    [goal] = goals(claim_readings(claim, make_scope("01"))[0].tree.formula)
    return _Prover(goal, ("0", "1")).by_closure()


def test_random_laws_that_are_chased_survive_finite_languages():
    from regproof.statements.chasing import chase

    def prefixes(s):
        return {w[:i] for w in s for i in range(len(w) + 1)}

    shapes = {
        "prefix({})": lambda a, b: prefixes(a),
        "suffix({})": lambda a, b: {w[i:] for w in a for i in range(len(w) + 1)},
        "({})/({})": lambda a, b: {w[:i] for w in a for i in range(len(w) + 1) if w[i:] in b},
        "({})ᴿ": lambda a, b: {w[::-1] for w in a},
        "({})({})": lambda a, b: {x + y for x in a for y in b},
        "({}) ∪ ({})": set.union,
        "({}) ∩ ({})": set.intersection,
        "({}) − ({})": set.difference,
    }
    random, proved = Random(5), 0

    def term(depth):
        if not depth or random.random() < 0.2:
            name = random.choice("AB")
            return name, lambda values: values[name]
        shape, (a, f), (b, g) = random.choice(list(shapes)), term(depth - 1), term(depth - 1)
        return shape.format(a, b), lambda values: shapes[shape](f(values), g(values))

    words = ["", "0", "1", "00", "01", "10", "011", "010"]
    for _ in range(250):
        (left, f), (right, g) = term(2), term(2)
        if chase(regproof.parse(left), regproof.parse(right), []):
            proved += 1
            for _ in range(60):
                values = {name: set(random.sample(words, random.randint(0, 4))) for name in "AB"}
                assert f(values) <= g(values), (left, right, values)
    assert proved >= 30


def test_operations_are_languages_in_every_command():
    half = "HALF(A) = {x | xy ∈ A for some y with |x| = |y|}"
    assert regproof.compare("HALF(0*11)", "00⁺ ∪ 1", "01", let=half).relation == "equal"
    assert regproof.match("prefix(011)", "01").accepted
    assert regproof.pump("shuffle(0*, 1)").states == 3
    assert regproof.pump("{0^n 1^n | n ≥ 0}/1*", timeout=None).verdict == "nonregular"
    assert regproof.check("suffix(01) = ε ∪ 1 ∪ 01", cross_check=True, timeout=None).cross_check
