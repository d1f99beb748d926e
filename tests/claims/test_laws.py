import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regproof import check, parse
from regproof.laws import terms
from regproof.laws.derivations.catalogue import read_form
from regproof.laws.proving.prove import NARROW, prove
from regproof.syntax import tree as t
from regproof.syntax.claim import Claim, Fact
from tests.oracle import all_words, expressions, language

pytestmark = pytest.mark.usefixtures("patient")

LENGTH = 4
MANY = "ABCDEFGHIJKMNOPQRSTU"


def random_instances(alphabet, count=25):
    chance, words = random.Random(0), all_words(alphabet, LENGTH)
    for _ in range(count):
        densities = [chance.choice([0, 0.1, 0.3, 0.7, 1]) for _ in "RS"]
        yield {
            v: {w for w in words if chance.random() < d}
            for v, d in zip("RS", densities, strict=True)
        }


def holds(fact, alphabet, values):
    """On short words. For = and ⊆, failing here is failing outright."""
    left, right = (language(side, alphabet, LENGTH, values) for side in (fact.left, fact.right))
    return left == right if fact.relation == "=" else left <= right


@st.composite
def laws(draw, alphabet):
    """Related sides, so that many of the laws are true."""
    a, b = (draw(expressions(alphabet, "RS", size=4)) for _ in range(2))
    shapes = [a, t.Union((a, b)), t.Intersection(a, b), t.Difference(a, b), t.Star(a)]
    shapes += [t.Concat((a, b)), t.Concat((b, a)), t.Complement(b)]
    context = draw(st.sampled_from([lambda x: x, t.Star, t.Complement, lambda x: t.Concat((b, x))]))
    left, right = (context(draw(st.sampled_from(shapes))) for _ in range(2))
    return Fact(left, draw(st.sampled_from("=⊆⊆")), right)


@pytest.mark.parametrize("alphabet", ["0", "01"])
@given(data=st.data())
def test_a_verdict_on_a_law_survives_instances(alphabet, data):
    law = data.draw(laws(alphabet))
    result = check(str(law), alphabet, bound=3)
    if result.verdict == "proved":
        assert all(holds(law, alphabet, values) for values in random_instances(alphabet))
    elif result.verdict == "refuted" and len(word := result.counterexample.word) <= 8:
        values = {
            name: language(parse(text), alphabet, len(word))
            for name, text in result.counterexample.variables.items()
        }
        left, right = (word in language(s, alphabet, len(word), values) for s in law[::2])
        assert (left, right) == (
            (True, False) if result.counterexample.side == "left" else (False, True)
        )


@pytest.mark.parametrize("alphabet", ["0", "01"])
@settings(max_examples=40)
@given(data=st.data())
def test_the_prover_alone_proves_nothing_false(alphabet, data):
    """In `check` a refutation usually comes first, which would hide an unsound rule."""
    law, premises = data.draw(laws(alphabet)), data.draw(st.lists(laws(alphabet), max_size=1))
    if prove(law, premises, tuple(alphabet)):
        for values in random_instances(alphabet):
            exact = {name: t.union(map(t.literal, sorted(words))) for name, words in values.items()}
            if all(check(str(premise.substitute(exact)), alphabet) for premise in premises):
                assert holds(law, alphabet, values), Claim((law,), tuple(premises))


@pytest.mark.parametrize("alphabet", ["0", "01"])
@given(data=st.data())
def test_the_normal_form_keeps_the_language(alphabet, data):
    term = data.draw(expressions(alphabet, "RS"))
    normal = terms.normal(term, tuple(alphabet))
    for values in random_instances(alphabet, 4):
        words = language(term, alphabet, LENGTH, values)
        assert language(normal, alphabet, LENGTH, values) == words


@pytest.mark.parametrize(
    ("claim", "variables", "word", "side"),
    [
        ("(R∪S)* = R*∪S*", {"R": "0", "S": "1"}, "01", "left"),
        ("R∪ε = R", {"R": "∅"}, "", "left"),
        ("R∘∅ = R", {"R": "ε"}, "", "right"),
        ("R ∩ S = ∅", {"R": "ε", "S": "ε"}, "", "left"),
        ("R ⊆ (Σ?)^5", {"R": "000000"}, "000000", "left"),
        ("if X = 0X ∪ 1 then X = 1", {"X": "0*1"}, "01", "left"),
        ("R ≠ S", {"R": "∅", "S": "∅"}, None, None),
    ],
)
def test_refutations_are_small(claim, variables, word, side):
    found = check(claim, "01", cross_check=True).counterexample
    assert (found.variables, found.word, found.side) == (variables, word, side)


@pytest.mark.parametrize(
    "claim",
    [
        "R ∪ (0∪1)* = (0∪1)*",
        "S(R ∪ 0 ∪ 1)*T = SΣ*T",
        "SR0T ⊆ SΣ*0T",
        "R(S ∪ ¬S) = RΣ*",
        "RS − RT ⊆ R(S − T)",
        "R ≠ ¬R",
        "0R ⊊ 0R ∪ 1",
        "ε ∉ R0",
        "if ε ∈ RS then ε ∈ R",
        "if R = S then R* = S*",
        "if R ⊊ S then R ≠ S",
        "if R = Rᴿ then R* = (R*)ᴿ",
        "if X ⊆ 0X ∪ B then X ⊆ 0*B",
        "if RS = SR then R*S* = S*R*",
        "if RS ⊆ SR then (R∪S)* = S*R*",
        "if 0 = 1 then R = S",
        "if ε ∈ R and R ⊆ 0S then R = S",
    ],
)
def test_true_laws(claim):
    assert check(claim, "01", cross_check=True).verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "if X = AX ∪ B then X ⊆ A*B",
        "if ε ∉ B and X = AX ∪ B then X = A*B",
        "if ε ∉ A and X = AX ∪ B then X = BA*",
        "if ε ∉ A and AX ∪ B ⊆ X then X = A*B",
        "if X = XX ∪ 0 then X = 0⁺",
        "if R ⊆ S then ¬R ⊆ ¬S",
        "if R = R then 0 = 1",
        "if R ≠ S then RT ≠ ST",
        "R ⊊ R ∪ 0",
        "R ∩ Σ^20 = ∅",
        "R^20 ∩ S^21 ⊆ ε",
        "ABCDFGHIJKMNO = ABCDFGHIJKMON",
    ],
)
def test_false_laws(claim):
    assert check(claim, "01", cross_check=True).verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "alphabet"),
    [
        ("R* ∩ Σ^6 ⊆ (R?)^6", "01"),
        ("R* ∩ Σ^3 ⊆ (R?)^3", "abcdefghijklmnopqrstuvwxyz"),
        ("if RR ⊆ R then R⁺ ∩ Σ^8 ⊆ R", "01"),
        (f"Z ∩ ({'∪'.join(MANY)}) = {'∪'.join(f'(Z∩{name})' for name in MANY)}", "01"),
    ],
)
def test_laws_with_many_cases(claim, alphabet):
    assert check(claim, alphabet, timeout=None).verdict == "proved"


@pytest.mark.parametrize(
    "claim", ["if RS = SR then R^5S = SR^5", "if RR⁺ ⊆ SS then (S∪R)(R∩S) ⊆ S*"]
)
def test_the_narrow_search_follows_long_chains(claim):
    (goal,), premises = read_form(claim)
    assert prove(goal, premises, ("0", "1"), NARROW)


def test_the_alphabet_matters():
    assert check("R ∪ (0∪1)* = (0∪1)*", "012").counterexample.word == "2"
    assert check("RS = SR", "a").verdict == "proved"


def test_what_is_left_is_undecided_with_its_bound():
    result = check("if 0R = R∘0 then R ⊆ 0*", bound=3, timeout=None)
    assert (result.verdict, result.bound) == ("undecided", 3)
    assert "length 3" in str(result)
