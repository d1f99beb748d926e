"""The reasons that a proof gives: that they are there, and that none is given for a falsehood."""

from collections import Counter
from itertools import islice, product

import pytest

from regproof import equivalent, limits, pump
from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import exactly, truth
from regproof.descriptions.polynomial import Poly, compared
from regproof.regularity.blocks import Block, P, tidy, written
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.nonregular.proposals import proposals
from regproof.regularity.problem import Problem
from regproof.regularity.prose.reasons import membership
from regproof.regularity.prose.reasons.ledger import Ledger
from regproof.regularity.prose.reasons.membership import BY_SOLVER, placed
from regproof.regularity.prose.regular import lookalikes
from regproof.regularity.prose.regular.machines import regular_prose
from regproof.regularity.prose.wording import Wording
from regproof.regularity.regular.finite_state import by_bounds
from tests.regularity import generate
from tests.regularity.test_soundness import AB, at_least, patiently, randoms

__all__ = ["patiently"]
K = Poly.of(t.Var("κ"))
WITH_CUTS = [
    "{w w | w ∈ Σ*}",
    "{w x w | w, x ∈ Σ+}",
    "{w w^R x | w, x ∈ Σ+}",
    "{a^n w | |w| ≤ n}",
    "{x b y | |x| = |y|}",
    "{x y | |x| = |y|, y contains b}",
    "{w | #a(v) ≥ #b(v) for every prefix v of w}",
    "{a^n b^m a^l | n + m = l or n = 2m}",
    "{a^n w a^n b | n ≥ 1, w ∈ bΣ*}",
]
PASSAGES = [
    ("{0^n 1^n | n ≥ 0}", "n = p + k and n = p. So p + k = p, which is false, because k ≥ 1"),
    ("{0^i 1^j | i > j}", "the condition i > j would mean p + 1 − k > p"),
    ("{ww | w ∈ {0,1}*}", "Hence #_1(w) = 1. As w is a suffix of 0^(p+k) 1 0^p 1"),
    ("{w t w | w, t ∈ {0,1}+}", "there are 2 cases, by where it begins. • w = ε."),
    ("{w | w is a palindrome}", "would mean 0^(p+k) 1 0^p = 0^p 1 0^(p+k)"),
    ("{1^(n^2) | n ≥ 0}", "are 2p + 1 apart, the middle one is k above the lower, and 0 < k ≤ p"),
    ("{a^n | n is not a perfect square}", "p^2 < p^2 + t < (p + 1)^2"),
    ("{a^n | n is prime}", "qk + q = q(k + 1) is not prime: both factors are at least 2"),
    ("{a^n | n is prime}", "at least 2, because k ≥ 1 and q is prime"),
    ("{a^(n!) | n ≥ 1}", "0 < k ≤ p < p·p!"),
    ("{0^i 1 0^j | j divides i}", "(p + k + 1) mod (p + 1) = k, as p + k + 1 = 1·(p + 1) + k"),
    ("{1^k y | y ∈ {0,1}*, #1(y) ≤ k}", "But 2k ≤ 2p − 2t < 2p − t"),
    ("{0^p 1^q | p = q}", "Write L as {0^n 1^q | n = q}"),
    ("{w w^R x | w, x ∈ {a,b}+}", "the middle of w w^R lies between two equal symbols"),
    ("{w^n | w ∈ {a,b}*, n ≥ 2}", "gives n = 2"),
    ("{w | #a(v) ≥ #b(v) for every prefix v of w}", "• v = a^p b^j with 0 ≤ j ≤ p"),
    ("{(ab)^n a^k | n > k}", "Let i < j, and take z = a^j"),
    ("{w | #01(w) = #10(w)}", "So L = ε ∪ 0 ∪ 1 ∪ 0Σ*0 ∪ 1Σ*1"),
    ("{1^k y | y has at least k 1s, k ≥ 1}", "with y′ = 1^(k−1) y"),
    ("{u w w^R v | u, v, w ∈ {a,b}+}", "So L = Σ⁺aaΣ⁺ ∪ Σ⁺bbΣ⁺"),
    ("{0^k u 0^k | k ≥ 1, u ∈ Σ*}", "They are in L: take k = 1"),
]


def assert_true_of_small_numbers(facts, claim):
    names = t.free((*facts, claim))
    for values in islice(product((0, 1, 2, 3, 6), repeat=len(names)), 0, 600, 3):
        numbers = exactly(dict(zip(names, values, strict=True)))
        assert not truth(t.all_of([*facts, t.Not(claim)]), numbers), (facts, claim, numbers)


@pytest.mark.parametrize(("language", "passage"), PASSAGES)
def test_each_step_has_a_reason_that_the_evaluator_accepts(language, passage, monkeypatch):
    proves, accepted = Ledger.proves, set()

    def recorded(ledger, facts, claim):
        if found := proves(ledger, facts, claim):
            accepted.add((facts, claim))
        return found

    monkeypatch.setattr(Ledger, "proves", recorded)
    result = pump(language, timeout=None)
    assert passage in (text := " ".join(result.proof)) and BY_SOLVER not in text
    for facts, claim in accepted:
        assert_true_of_small_numbers(facts, claim)
    if result.expression:
        assert equivalent(result.expression, language, result.alphabet, timeout=None)


def test_a_new_letter_is_introduced_before_it_is_used():
    language, witness = "{x # y | x, y ∈ {0,1}*, x is a suffix of y}", "0^p 1 # 0^p 1 0^p 1"
    text = " ".join(pump(language, witness, count=2, timeout=None).proof)
    assert "That is, t 0^(p+k) 1 = 0^p 1 0^p 1 for some t. Reading t 0^(p+k) 1" in text


def test_a_step_that_cannot_be_checked_is_left_to_the_solver(monkeypatch):
    monkeypatch.setattr(Ledger, "proves", lambda *_: False)
    result = pump("{0^n 1^n | n ≥ 0}", "0^p 1^p", timeout=None)
    assert result.verdict == "valid" and " ".join(result.proof).count(BY_SOLVER) == 2


def test_a_form_of_proof_can_be_asked_for():
    language = "{(ab)^n c^n | n ≥ 0}"
    assert pump(language, timeout=None).method == "Myhill–Nerode"
    longer = pump(language, method="pumping", timeout=None)
    assert longer.method == "pumping" and len(longer.cases) == 3
    assert pump(language, p=2, timeout=None).table


def test_no_reason_is_found_for_a_false_statement(patiently):
    """Reasons are asked for both sides of each word, and any that is given must be true."""
    tally = Counter()
    for index, rng in enumerate(randoms(len(WITH_CUTS))):
        text = WITH_CUTS[index % len(WITH_CUTS)]
        problem = Problem.of(generate.Case(text, [], None).tree, AB)
        word = list(rng.choice(list(islice(proposals(problem, True), 4))))
        place = rng.choice([i for i, block in enumerate(word) if block.times.value is None])
        word[place] = Block(word[place].period, word[place].times + K * rng.choice([1, 2, -1]))
        facts = [compared(K, "≥", rng.choice([0, 1, 1])), compared(K, "≤", P)]
        for inside in (True, False):
            ledger = Ledger(Prover(problem), Wording(problem))
            reason = patiently(placed, ledger, "It", tidy(word), inside, facts, 2)
            explained = reason is not None and BY_SOLVER not in reason
            tally["explained"] += explained
            for p, k in product((2, 3, 4), range(facts[0].right, 3)) if explained else ():
                spelled = written(tuple(word), {"p": p, "κ": k})
                assert problem.contains(spelled) is inside, (text, reason, p, k)
    at_least(tally, explained=2)


@pytest.mark.parametrize(
    ("language", "passage"),
    [
        ("{a^n a^n | n ≥ 0}", "a^n a^n = a^(2n)"),
        ("{a^n b^m | n ≥ m or n ≤ m}", "n ≥ m or n ≤ m holds for all natural numbers"),
        ("{x y | |x| = |y|}", "changes |x| − |y| by 2."),
        ("{x y | #0(x) = #1(y)}", "exactly when −#_1(w) ≤ 0 ≤ #_0(w)"),
        ("{x y | x, y ∈ {0,1}*, #0(x) = #0(y)}", "by 0 or by 2."),
        ("{w x w^R | w ∈ {a,b}+, x ∈ {a,b,c}+}", "where d is a symbol of {a, b}."),
        ("{w | #cd(w) = #dc(w)}", "a symbol σ is followed by τ"),
        ("{a^(3i+5j) | i, j ≥ 0}", "an NFA, which guesses how the word fits the form."),
        ("{w | w[1] = w[-1]}", "an NFA, which guesses x and y."),
        ("{w | w = w^R and |w| ≤ 3}", "remember only a bounded number of symbols"),
    ],
)
def test_a_regular_language_has_its_reason(language, passage):
    text = " ".join(str(pump(language, timeout=None)).split())
    assert passage in text and "Z3 proved" not in text


def test_no_variable_is_called_bounded_where_none_is():
    problem = Problem.of(generate.Case("{w | |w| mod 40001 = 0}", [], None).tree, AB)
    assert "bound" not in regular_prose(by_bounds(problem), problem, None)[0]


@pytest.mark.parametrize(
    ("module", "search", "language", "verdict"),
    [
        (lookalikes, "by_the_ends", "{w x w | w, x ∈ {0,1}*}", "regular"),
        (membership, "_why_out", "{0^n 1^n | n ≥ 0}", "nonregular"),
    ],
)
def test_an_endless_search_for_reasons_does_not_cost_the_verdict(
    monkeypatch, module, search, language, verdict
):
    now = [0.0]

    def endless(*_):
        while True:
            now[0] += 1
            limits.check_time()

    monkeypatch.setattr(limits, "monotonic", lambda: now[0])
    monkeypatch.setattr(module, search, endless)
    assert pump(language, timeout=1_000).verdict == verdict and now[0] > 100


@pytest.mark.parametrize("timeout", [4, 10])
def test_the_time_that_is_kept_in_reserve_leaves_some_for_reasons(monkeypatch, timeout):
    monkeypatch.setattr(limits, "monotonic", lambda: 0.0)
    assert BY_SOLVER not in str(pump("{0^n 1^n | n ≥ 0}", timeout=timeout))
