"""Fooling sets: judged, found, and largest for a regular language."""

import json
from collections import Counter
from itertools import combinations, product

import pytest

import regproof
from regproof import pump
from regproof.errors import InternalError
from regproof.regularity.fooling import alike, finite, separating
from tests.regularity import generate
from tests.regularity.test_exercises import assert_cvc5_does_not_object
from tests.regularity.test_soundness import at_least, judge_of, patiently, randoms

__all__ = ["patiently"]
EQUAL, COUNTS = "{0^n 1^n | n ≥ 0}", "{w | #0(w) = #1(w)}"
SQUARES, COPIES = "{0^(n^2) | n ≥ 0}", "{ww | w ∈ {0,1}*}"
NESTED = "{w | #a(v) ≥ #b(v) for every prefix v of w}"


@pytest.mark.parametrize(
    ("language", "family", "suffix"),
    [
        (EQUAL, "0^i", None),
        (EQUAL, "F = {0^i | i ≥ 1}", "z = 1^i"),
        (EQUAL, "0*", "1^j"),
        (EQUAL, "0^(i-1)", "1^(i-1)"),  # there is no word for i = 0
        (EQUAL, "0^(i-3) 1", None),
        (EQUAL, "0^i", "0^(j-i) 1^j"),
        (EQUAL, "{0^n | n is even}", "1^n"),
        ("{0^n 1^n | n ≥ 1}", "0^i", None),
        (COPIES, "0*1", None),
        (COUNTS, "(001)^i", None),
        (SQUARES, "0^(i^2)", None),
        (SQUARES, "0*", None),
        ("{a^n | n is prime}", "a*", None),
        ("{a^i b^j c^k | if i = 1 then j = k}", "a b^i", "c^i"),
        ("Σ*01", "{ε, 0, 01}", None),
    ],
)
def test_valid_sets(language, family, suffix):
    result = pump(language, fooling=family, suffix=suffix, timeout=None)
    assert (result.verdict, result.counterexample) == ("valid", None)
    assert_cvc5_does_not_object(result)


@pytest.mark.parametrize(
    ("language", "family", "suffix", "pair"),
    [
        (EQUAL, "0^i", "1^(i+j)", ("both out", "0", "00", 1, 2, "111")),
        (EQUAL, "0^i", "1^(i-1)", ("no word", "", "0", 0, 1, None)),
        (COPIES, "0^i", "0^i", ("both in", "", "00", 0, 2, "")),
        ("{0^n 1^n | n ≤ 20}", "0^i", "1^i", ("both out", "0" * 21, "0" * 22)),
        (EQUAL, "1^i", None, ("alike", "1", "11")),
        (EQUAL, "0^i 1^i", None, ("alike", "01", "0011")),
        (COUNTS, "Σ*", None, ("alike", "", "01")),
        (NESTED, "(ab)^i", None, ("alike", "", "ab")),
        ("{a^n b^n c^m d^m | n, m ≥ 0}", "a^i b^i", None, ("alike", "ab", "aabb")),
        ("(0^30)*", "0^i", None, ("alike", "", "0" * 30)),
        ("Σ*01", "{ε, 1}", None, ("alike", "", "1")),
    ],
)
def test_invalid_sets_show_two_words(language, family, suffix, pair):
    result = pump(language, fooling=family, suffix=suffix, timeout=None)
    assert result.verdict == "invalid" and result.counterexample[: len(pair)] == pair


def test_words_are_alike_by_what_they_ask_of_a_suffix():
    result = pump("{w | #0(w) = n, #1(w) = n, n ≥ 0}", fooling="(01)*", timeout=None)
    assert result.counterexample[:3] == ("alike", "", "01")
    assert "on 01 z is “#_0(z) + 1 = n and #_1(z) + 1 = n and n ≥ 0 for some n”" in result.proof[0]


def test_no_suffix_is_sought_for_words_that_are_proved_alike(monkeypatch):
    monkeypatch.delattr(separating.Separator, "_candidates")
    assert pump(COUNTS, fooling="(01)^i", timeout=None).verdict == "invalid"


def test_a_finite_set_shows_no_language_nonregular():
    for family, suffix in (
        ("{0, 00}", None),
        ("{0^i | i ≤ 5}", "1^i"),
        ("{0^(i mod 3) | i ≥ 0}", None),
    ):
        assert pump(EQUAL, fooling=family, suffix=suffix, timeout=None).verdict == "invalid"


def test_a_set_that_fails_only_at_its_first_word():
    result = pump("{0^n 1^n | n ≥ 1}", fooling="0^i", suffix="1^i", timeout=None)
    assert (result.verdict, result.from_p) == ("invalid", 1)


def test_agreement_on_short_words_gives_no_verdict():
    assert pump(COPIES, fooling="Σ*", timeout=None).verdict == "undecided"
    late = pump("{0^n 1^m | n = m or n + m > 10^9}", fooling="0^i", suffix="1^i", timeout=None)
    assert late.verdict != "valid"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"suffix": "1^i"}, "together with a fooling set"),
        ({"fooling": "0^i", "witness": "0^p 1^p"}, "has no witness"),
        ({"fooling": "0^i", "suffix": "1^k"}, "one word for each i and j"),
        ({"fooling": "0^i", "suffix": "1*"}, "one word for each i and j"),
        ({"fooling": "0^i", "suffix": "(0^i 1)^j"}, "fixed number of blocks"),
        ({"fooling": "00*", "suffix": "1^i"}, "which word has the index i"),
        ({"fooling": "2^i", "alphabet": "01"}, "not in the alphabet"),
        ({"method": "magic"}, "unknown method"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(regproof.Error, match=message):
        pump(EQUAL, **options)


def test_the_evaluator_stops_a_wrong_verdict(monkeypatch):
    monkeypatch.setattr(separating.Separator, "failing", lambda *_: None)
    monkeypatch.setattr(separating.Separator, "_proved", lambda _, case, __: case)
    with pytest.raises(InternalError):
        pump(EQUAL, fooling="0^i", suffix="1^(i+j)", timeout=None)
    monkeypatch.setattr(
        "regproof.regularity.answering.fooling_answers.find_alike",
        lambda _, words: alike.Alike(*words[:2], "solver"),
    )
    with pytest.raises(InternalError):
        pump(EQUAL, fooling="0^i", timeout=None)


@pytest.mark.parametrize("language", [EQUAL, COPIES, SQUARES, "{a^n b^m | n ≠ m}"])
def test_a_set_that_is_found_is_judged_valid(language):
    found = pump(language, method="fooling", timeout=None)
    assert (found.verdict, found.method) == ("nonregular", "fooling set")
    family, _, [suffix] = found.fooling
    assert pump(language, fooling=family, suffix=suffix, timeout=None).verdict == "valid"


def test_the_largest_set_of_a_regular_language():
    for rng in randoms(30):
        n = rng.randint(1, 20)
        moves = {q: {s: rng.randrange(n) for s in "01"} for q in range(n)}
        dfa = regproof.DFA(range(n), "01", moves, 0, [q for q in range(n) if rng.random() < 0.4])
        minimal = dfa.minimize()
        words, suffixes, _ = finite.separated(minimal, finite.shortest_words(minimal))
        assert len(words) == len(minimal.states)
        for u, v in combinations(words, 2):
            assert any((u + z in dfa) != (v + z in dfa) for z in suffixes)
    assert pump("Σ*01", method="fooling", timeout=None).fooling[1:] == (("", "0", "01"), ("", "1"))


def test_each_judgement_survives_brute_force(patiently):
    tally, endings = Counter(), generate.WORDS[:127]
    for index, rng in enumerate(randoms(16)):
        case = generate.two_blocks(rng) if index % 3 else generate.description(rng)
        holds, (u, v) = judge_of(case), rng.choice([("a", "b")] * 3 + [("b", "a"), ("ab", "a")])
        a, b, c = rng.choice([(1, 0, 0), (0, 1, 0), (1, 0, 1), (2, 0, 0), (1, 1, 0)])
        suffix = f"{v}^({a}i+{b}j+{c})" if index % 2 else None
        options = {"fooling": f"({u})^i", "suffix": suffix, "timeout": None}
        result = patiently(pump, case.tree, None, "ab", **options)
        verdict = result.verdict if result is not None else None
        if verdict == "valid":
            for i, j in combinations(range(5), 2):
                own = [v * (a * i + b * j + c)]
                more = (
                    x * m + y * n for x, y in ("ab", "ba") for m, n in product(range(16), repeat=2)
                )
                tried = own if suffix else (*endings, *more)
                assert any(holds(u * i + z) != holds(u * j + z) for z in tried), case.given
        elif verdict == "invalid":
            _, first, second, _, _, z = result.counterexample
            tried = endings if z is None else [z]
            assert all(holds(first + z) == holds(second + z) for z in tried), case.given
        tally[verdict] += 1
    at_least(tally, valid=1, invalid=5)


def test_the_command(run):
    done = run("pump", EQUAL, "--fooling", "0^i", "--suffix", "1^(i+j)", "--json", "--timeout", 600)
    found = json.loads(done.out)
    assert (done.code, found["fooling"]["family"]) == (1, "0^i")
    assert (found["counterexample"]["i"], found["counterexample"]["j"]) == (1, 2)
    done = run("pump", EQUAL, "--fooling", "0*", "--cross-check", "--timeout", 600)
    assert done.code == 0 and "definitions: agrees" in done.out
