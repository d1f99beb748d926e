"""Put faults into the engines, and see that the recheck alone stops the wrong verdicts."""

import sys

import pytest

import regproof
from regproof import limits
from regproof.claims.crosschecking.on_words import of_findings
from regproof.claims.pump import start_game
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.evaluate import in_language
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.samples import described, telling_words
from regproof.errors import InternalError
from regproof.grading import judge as judging
from regproof.grading.model import REVIEW, WRONG, Answer, Question
from regproof.regularity import PumpResult, relations, search
from regproof.regularity.answering import answers
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.nonregular.splits import Count
from regproof.regularity.recheck import verdicts
from regproof.regularity.recheck.regular import walks
from regproof.regularity.recheck.verdicts import Included, RuledOut, examine
from regproof.regularity.regular.finite_state import Regular
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import make_scope

AB = ("a", "b")
IF_ONE = "{{a^i b^j a^k | j > 0 and (i ≠ 1 or j = k{})}}"
ANBN = "{a^n b^n | n ≥ 0}"


def tree(text):
    return expression_readings(text, make_scope("ab"))[0].tree


def forget():
    for remembering in search.argument, search.regular_proof, verdicts.recheck_inclusion:
        remembering.cache_clear()


@pytest.fixture(autouse=True)
def _no_verdict_is_carried_over():
    forget()
    yield
    forget()


def everywhere(node, change):
    return change(t.rebuilt(node, lambda child: everywhere(child, change)))


def zeroth_power_pins_its_word(monkeypatch):
    """In w^n …, the encoding takes w from the start of the word even where n = 0."""

    def pinned(node):
        match node:
            case t.Related(known, "=", (t.Repeat((t.WordVar(),) as body, _), *_)):
                return t.all_of([node, t.Related(body, "prefix", known)])
        return t.all_of(node.parts) if isinstance(node, t.And) else node

    impossible = Prover.impossible
    monkeypatch.setattr(
        Prover,
        "impossible",
        lambda self, facts, *more: impossible(self, everywhere(tuple(facts), pinned), *more),
    )


def inner_automaton_captures(monkeypatch):
    """For "some x has w = x w^R", the compiler takes the second w for a new variable."""

    def captured(node):
        if isinstance(node, t.Exists):
            for part in t.conjuncts(node.condition):
                if isinstance(part, t.Related) and set(t.free(part.left)) & set(t.free(part.right)):
                    return t.TRUE
        return node

    def faulty(description, *more, **options):
        return envelope(everywhere(description, captured), *more, **options)

    for name, module in list(sys.modules.items()):
        if name.startswith("regproof") and vars(module).get("envelope") is envelope:
            monkeypatch.setattr(module, "envelope", faulty)


def witness_is_always_defined(monkeypatch):
    monkeypatch.setattr(answers, "definedness", lambda _: [])


POWER, NO_PALINDROME = (
    "{w^n b w | w ∈ a*, |w| > 7, n ≥ 0}",
    "{w | |w| > 7 and there is no x such that w = x w^R}",
)
FAULTS = [
    (zeroth_power_pins_its_word, ["check", f"{POWER} ⊆ aΣ*"], "proved"),
    (inner_automaton_captures, ["pump", NO_PALINDROME], "regular"),
    (inner_automaton_captures, ["check", f"{NO_PALINDROME} = ∅"], "proved"),
    (inner_automaton_captures, ["compare", NO_PALINDROME, "∅"], "equal"),
    (witness_is_always_defined, ["pump", ANBN, "--witness", "a^(1-p) a^(2p-1) b^p"], "valid"),
    (witness_is_always_defined, ["pump", ANBN, "--witness", "a^(90-p) a^(2p-90) b^p"], "valid"),
]


@pytest.mark.parametrize(("fault", "command", "wrong"), FAULTS)
def test_the_recheck_alone_stops_a_wrong_verdict(fault, command, wrong, monkeypatch, run):
    fault(monkeypatch)
    done = run(*command, "--timeout", 300)
    assert (done.code, done.out) == (70, "")
    assert "the definitions contradict" in done.err
    monkeypatch.setattr(verdicts, "examine", lambda *_: None)
    assert run(*command, "--timeout", 300).out.startswith(f"{wrong}:")


@pytest.mark.parametrize(
    "use",
    [
        regproof.to_dfa,
        regproof.show,
        start_game,
        lambda text: regproof.check(f"R({text}) = ∅"),
    ],
)
def test_no_way_to_a_dfa_goes_round_the_recheck(use, monkeypatch):
    inner_automaton_captures(monkeypatch)
    with pytest.raises(InternalError):
        use(NO_PALINDROME)


def test_a_disagreement_in_grading_is_a_review(monkeypatch):
    settings = {"reference": ANBN, "timeout": None}
    question = Question("q", "witness", 1, make_scope("ab"), settings)
    answer = Answer("a^(1-p) a^(2p-1) b^p")
    assert judging.judge(question, answer).status == WRONG
    witness_is_always_defined(monkeypatch)
    assert judging.judge(question, answer).status == REVIEW


@pytest.mark.parametrize(
    ("language", "other"),
    [
        ("{a^n b^n | n ≤ 11}", "{a^n b^n | n ≤ 10}"),
        ("{a^n b^m | m = 2n + 17, n < 3}", "∅"),
        ("{w | w ∈ a^40 b*}", "a^40 b*b"),
        ("{w | |w| > 300}", "Σ^300 Σ*"),
        ("{a^n | n ≥ 0}", "a* ∪ (ab)^20 a"),  # only a walk through the DFA finds this one
    ],
)
def test_a_dfa_that_is_wrong_only_on_long_words(language, other):
    right, wrong = (Regular("counters", regproof.to_dfa(x, "ab")) for x in (language, other))
    assert examine(tree(language), AB, right)[0] == "agrees"
    with pytest.raises(InternalError):
        examine(tree(language), AB, wrong)


@pytest.mark.parametrize("least", [7, 12, 25, 60, 140])
def test_a_zero_exponent_meets_a_long_word(least):
    language = tree(f"{{w^n b w b w | w ∈ a*, n = 0, |w| > {least}}}")
    with pytest.raises(InternalError):
        examine(language, AB, Regular("periodic", regproof.to_dfa("∅", "ab")))


def test_the_walks_take_every_arrow():
    dfa = regproof.to_dfa("(a^7)* b (ab)^5", "ab")
    taken, table = set(), dfa.table
    for word in walks(dfa, 1, 100):
        state = table.start
        for symbol in word:
            taken.add((state, symbol))
            state = table.columns[AB.index(symbol)][state]
    assert len(taken) == 2 * len(dfa.states)


def test_bounds_are_tested_only_where_words_reach_them():
    def status(most, stated):
        found = Regular("finite", None, bounds=(("n", stated),))
        return examine(tree(f"{{a^n b^n | n ≤ {most}}}"), AB, found)[0]

    assert (status(200, 200), status(10**9, 10**9)) == ("agrees", "inconclusive")
    with pytest.raises(InternalError):
        status(200, 199)


def test_a_pumping_proof_with_a_wrong_count_or_no_case():
    language = tree("{a^n b^m | n > m}")
    proof = search.argument(language, AB)
    assert examine(language, AB, proof)[0] == "agrees"
    idle = tuple(step._replace(counts=(Count(Poly.of(1)),)) for step in proof.steps)
    for steps in idle, ():
        with pytest.raises(InternalError):
            examine(language, AB, proof._replace(steps=steps))


@pytest.mark.parametrize(
    ("proved", "other"),
    [
        (ANBN, "{a^n b^m | n = m or n > 30}"),
        (IF_ONE.format(""), IF_ONE.format(" or j > 30")),  # by Myhill–Nerode
    ],
)
def test_an_argument_that_fails_only_past_a_constant(proved, other):
    with pytest.raises(InternalError, match=r"3[012]"):
        examine(tree(other), AB, search.argument(tree(proved), AB))


@pytest.mark.parametrize(
    ("flawed", "witness", "other"),
    [
        ("{a^n b^m | n ≥ m}", "a^(2p) b^p", "{a^n b^m | n = 2m}"),
        (ANBN, "a^p b^(p+1)", "{a^n b^m | n < m}"),
    ],
)
def test_a_flaw_that_is_none(flawed, witness, other):
    typed = answers.witness_of(witness, make_scope("ab"))
    result, flaw = answers.judge(PumpResult("", "", AB, False), tree(flawed), typed, None)
    assert result.verdict == "invalid"
    with pytest.raises(InternalError):
        examine(tree(other), AB, flaw)


def test_a_false_inclusion_by_envelopes_or_z3(monkeypatch, run):
    monkeypatch.setattr(relations, "_included", lambda *_: True)
    assert run("check", "{a^n b^n | n > 7} ⊆ a^9 Σ*").code == 70
    assert run("check", "{a^n b^n | n > 7} ⊆ a^8 Σ*").code == 0


def test_a_word_wrongly_ruled_out():
    language = tree("{a^n | n = k^2 - j^2 for some k, j}")
    assert examine(language, AB, RuledOut(("a",) * 2))[0] == "agrees"
    with pytest.raises(InternalError):
        examine(language, AB, RuledOut(("a",) * 41))


def test_a_costly_description_is_cut_off_by_steps_and_says_so():
    language = tree("{a^n | n = k^2 - j^2 for some k, j}")
    assert "left open" in examine(language, AB, Included(language, True))[1]
    with pytest.raises(limits.OutOfSteps), limits.allowance(100):
        in_language(language, ("a", "a"))


def test_a_verdict_is_rechecked_once(monkeypatch):
    calls = []
    monkeypatch.setattr(verdicts, "examine", lambda *given: calls.append(given))
    for _ in range(3):
        assert regproof.pump(ANBN) and regproof.check(f"{ANBN} ⊆ a*b*")
    assert len(calls) == 2


def test_telling_words_are_distinct_ordered_and_repeatable():
    description = described(tree("{a^n b^m | m = 2n + 17} ∪ (ab)^30"))
    words = list(telling_words(description, AB))
    assert words == sorted(set(telling_words(description, AB)), key=lambda w: (len(w), w))
    assert {tuple("ab" * 30), tuple("b" * 17), tuple("b" * 16)} <= set(words)


def test_the_cross_check_says_what_it_did_with_descriptions():
    def statuses(result):
        return [(check.method, check.status) for check in result.cross_check]

    even, tested = "{a^n | n is even}", ("definitions", "agrees")
    all_three = [("minimal DFAs", "agrees"), ("Z3", "agrees"), tested]
    assert statuses(regproof.check(f"{even} = (aa)*", cross_check=True)) == all_three
    assert statuses(regproof.check(f"if R ⊆ {even} then R ⊆ a*", cross_check=True)) == all_three
    assert statuses(regproof.pump(even, cross_check=True)) == all_three
    assert statuses(regproof.pump(ANBN, "a^p b", cross_check=True)) == [tested]
    found = statuses(regproof.check(f"{ANBN} ⊊ a*b*", cross_check=True))
    assert found == [("minimal DFAs", "skipped"), ("Z3", "skipped"), tested]


def test_the_cross_check_reaches_further(run, tmp_path):
    (path := tmp_path / "a.claims").write_text(f"nonregular {ANBN}", "utf-8")
    assert run("check", path, "--cross-check", "--json").json[0]["cross_check"] != []
    far = tree("{a^n | n = 3500}"), Regular("counters", regproof.to_dfa("∅", "ab"))
    assert examine(far[0], AB, far[1])[0] == "agrees"  # the word is too long for the recheck
    with pytest.raises(InternalError):
        of_findings([far], AB)
