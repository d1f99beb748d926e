"""The compiler against the evaluator, and against plain Python."""

import re
from itertools import combinations, groupby, product
from random import Random

import pytest

from regproof import pump
from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.evaluate import contains
from regproof.descriptions.printing import description_text
from regproof.regularity.problem import Problem
from regproof.regularity.regular.periodic import _form
from regproof.syntax import tree
from tests.descriptions.nested import Generator, letters, word

BITS, DIGITS = tuple("01"), tuple("0123456789")
W, U, X, V, Y = map(word, "wuxvy")
I, J, K = map(t.Var, "ijk")  # noqa: E741
PLACE = notions.Place(U, X, V)
ZERO, ONE = map(tree.Symbol, "01")


def samples(rng, alphabet, short, lengths):
    words = [w for n in range(short + 1) for w in product(alphabet, repeat=n)]
    weights = ([rng.random() ** 2 + 0.01 for _ in alphabet] for _ in lengths)
    return words + [
        tuple(rng.choices(alphabet, w, k=n)) for w, n in zip(weights, lengths, strict=True)
    ]


def decided(seed, wild):
    """Is there a DFA for this seed's formula? Either way, the envelope must enclose it."""
    rng = Random(seed)
    description = Generator(rng, BITS, wild).description(2)
    found = envelope(description, BITS, 1)
    small = len(t.find(description, t.Binder)) < 3
    for w in samples(rng, BITS, 2, [3, 4, 5, 6] + [9, 14] * small) if found else ():
        low, high = found.inner.accepts(w), found.outer.accepts(w)
        if low >= high and (inside := contains(description, w)) is not None:  # else either will do
            assert low <= inside <= high, (seed, description_text(description), w)
    return found is not None and found.inner == found.outer


def test_positions_and_bounded_or_modular_counts_get_a_dfa():
    assert [seed for seed in range(100, 200) if not decided(seed, wild=False)] == []


def test_the_envelope_encloses_any_formula():
    assert sum(decided(seed, wild=True) for seed in range(1200, 1260)) >= 28


def mod(term, modulus, remainder):
    return t.Compare(t.apply("mod", term, modulus), "=", remainder)


def minus(a, b):
    return t.apply("-", a, b)


def runs(symbol):
    return t.all_of([PLACE.within(W), notions.is_run(PLACE, symbol)])


def tally(names, scope, body=t.TRUE):
    return t.binder(t.Tally, names, scope, body)


def window(size):
    return t.all_of([PLACE.within(W), notions.sized(X, size)])


def at(position, symbol):
    scope = t.all_of([window(1), t.Compare(PLACE.position, "=", position)])
    return t.exists("uxv", scope, t.Related(X, "=", letters(symbol)))


def end(part, relation, size=1):
    return t.all_of([t.Related(part, relation, W), notions.sized(part, size)])


def lengths_of_runs(w, symbol):
    return [len(list(run)) for key, run in groupby(w) if key == symbol]


SIZE, IN_RANGE = t.length(W), t.all_of([t.Compare(1, "≤", I), t.Compare(I, "≤", t.length(W))])
BALANCE = minus(t.apply("*", 3, t.Count(("0",), X)), t.Count(("1",), X))
KINDS = {
    "every run has a length of 7 or 8 modulo 9": (
        BITS,
        t.for_all("uxv", runs(ZERO), t.Compare(t.apply("mod", t.length(X), 9), "≥", 7)),
        lambda w: all(n % 9 >= 7 for n in lengths_of_runs(w, "0")),
    ),
    "more than 8 runs": (
        BITS,
        t.Compare(tally("uxv", runs(ONE)), ">", 8),
        lambda w: len(lengths_of_runs(w, "1")) > 8,
    ),
    "as many runs of 0s as of 1s": (
        BITS,
        t.Compare(tally("uxv", runs(ZERO)), "=", tally("uxv", runs(ONE))),
        lambda w: len(lengths_of_runs(w, "0")) == len(lengths_of_runs(w, "1")),
    ),
    "pairs of a 0 before a 1, modulo 5": (
        BITS,
        mod(tally("uxv", t.Related(W, "=", U + letters("0") + X + letters("1") + V)), 5, 2),
        lambda w: list(combinations(w, 2)).count(("0", "1")) % 5 == 2,
    ),
    "three distinct symbols": (
        tuple("abcde"),
        t.Compare(tally("x", end(X, "substring")), "=", 3),
        lambda w: len(set(w)) == 3,
    ),
    "every window of 8 has three 0s": (
        BITS,
        t.for_all("uxv", window(8), t.Compare(t.Count(("0",), X), "≥", 3)),
        lambda w: all(w[n : n + 8].count("0") >= 3 for n in range(len(w) - 7)),
    ),
    "every window of 6 is balanced": (
        BITS,
        t.for_all("uxv", window(6), t.Compare(t.Count(("0",), X), "=", t.Count(("1",), X))),
        lambda w: all(w[n : n + 6].count("0") == 3 for n in range(len(w) - 5)),
    ),
    "no window of 5 is a palindrome": (
        BITS,
        t.Not(t.exists("uxv", window(5), t.Related(X, "=", t.mirror(X)))),
        lambda w: all(w[n : n + 5] != w[n : n + 5][::-1] for n in range(len(w) - 4)),
    ),
    "every prefix is nearly level": (
        BITS,
        t.for_all("x", t.Related(X, "prefix", W), t.Compare(t.apply("abs", BALANCE), "≤", 5)),
        lambda w: all(abs(4 * w[:n].count("0") - n) <= 5 for n in range(len(w) + 1)),
    ),
    "every substring is nearly level": (
        BITS,
        t.for_all("x", t.Related(X, "substring", W), t.Compare(t.apply("abs", BALANCE), "≤", 7)),
        lambda w: all(
            abs(4 * w[a:b].count("0") - b + a) <= 7 for a, b in combinations(range(len(w) + 1), 2)
        ),
    ),
    "every third position from the right": (
        BITS,
        t.for_all(
            "i", t.all_of([IN_RANGE, mod(I, 3, 0)]), at(t.apply("+", minus(SIZE, I), 1), "0")
        ),
        lambda w: "1" not in w[::-1][2::3],
    ),
    "a 1 between two 0s at even positions": (
        BITS,
        t.for_all(
            "ij",
            t.all_of([t.Compare(I, "<", J), *(at(t.apply("*", 2, n), "0") for n in (I, J))]),
            t.exists(
                "k",
                t.all_of(
                    [t.Compare(t.apply("*", 2, I), "<", K), t.Compare(K, "<", t.apply("*", 2, J))]
                ),
                at(K, "1"),
            ),
        ),
        lambda w: not re.match("(..)*.0(00)+", w),
    ),
    "a number beyond the end": (
        BITS,
        t.exists(
            "i",
            t.all_of([t.Compare(SIZE, "<", I), t.Compare(I, "<", t.apply("+", SIZE, 3))]),
            mod(I, 7, 0),
        ),
        lambda w: len(w) % 7 >= 5,
    ),
    "the first symbol is the last": (
        DIGITS,
        t.exists("xy", t.all_of([end(X, "prefix"), end(Y, "suffix")]), t.Related(X, "=", Y)),
        lambda w: w != "" and w[0] == w[-1],
    ),
    "the last symbol appeared before": (
        DIGITS,
        t.exists(
            "ux",
            t.all_of([t.Related(W, "=", U + X), notions.sized(X, 1)]),
            t.Related(X, "substring", U),
        ),
        lambda w: w != "" and w[-1] in w[:-1],
    ),
    "no neighbours are equal": (
        DIGITS,
        t.for_all(
            "uxyv",
            t.all_of([t.Related(W, "=", U + X + Y + V), notions.sized(X, 1), notions.sized(Y, 1)]),
            t.Not(t.Related(X, "=", Y)),
        ),
        lambda w: not re.search(r"(.)\1", w),
    ),
    "a multiple of 13, read backwards": (
        DIGITS,
        mod(t.Value(10, t.mirror(W)), 13, 0),
        lambda w: int("0" + w[::-1]) % 13 == 0,
    ),
    "a numeral above a large number": (
        DIGITS,
        t.Compare(t.Value(10, W), ">", 4_096_517),
        lambda w: int("0" + w) > 4_096_517,
    ),
    "a mirrored numeral within limits": (
        BITS,
        t.all_of(
            [
                t.Compare(37, "≤", t.Value(2, t.mirror(W))),
                t.Compare(t.Value(2, t.mirror(W)), "<", 1000),
            ]
        ),
        lambda w: 37 <= int("0" + w[::-1], 2) < 1000,
    ),
    "a numeral against its mirror image": (
        BITS,
        mod(minus(t.apply("*", 2, t.Value(2, W)), t.Value(2, t.mirror(W))), 7, 3),
        lambda w: (2 * int("0" + w, 2) - int("0" + w[::-1], 2)) % 7 == 3,
    ),
    "some rotation begins with 110": (
        BITS,
        t.exists("uv", t.Related(W, "=", U + V), t.Related(letters("110"), "prefix", V + U)),
        lambda w: len(w) > 2 and "110" in w + w[:2],
    ),
    "some subsequence is (01)^n with n odd and above 1": (
        BITS,
        t.exists(
            "x",
            t.Related(X, "subsequence", W),
            t.all_of(
                [
                    t.Member(X, tree.Star(tree.literal("01"))),
                    mod(t.length(X), 4, 2),
                    t.Compare(t.length(X), ">", 2),
                ]
            ),
        ),
        lambda w: bool(re.search("0.*1.*0.*1.*0.*1", w)),
    ),
    "no subsequence of 3 is a palindrome": (
        tuple("abc"),
        t.Not(t.exists("x", end(X, "subsequence", 3), t.Related(X, "=", t.mirror(X)))),
        lambda w: not re.search(r"(.).+\1", w),
    ),
}


@pytest.mark.parametrize("name", KINDS)
def test_kinds_of_exercise(name):
    alphabet, condition, holds = KINDS[name]
    dfa = envelope(t.Description(W, condition), alphabet, 1, tight=True).inner
    words = samples(Random(0), alphabet, 9 if alphabet == BITS else 3, [*range(4, 44)] * 5)
    assert {holds("".join(w)) for w in words} == {True, False}
    assert [w for w in words if dfa.accepts(w) != holds("".join(w))] == []


@pytest.mark.parametrize("kind", [t.Exists, t.Tally])
def test_a_word_that_is_no_part_of_the_subject_leaves_the_answer_open(kind):
    scope = t.Compare(t.length(Y), "=", SIZE)
    binder = t.binder(kind, "y", scope, t.Member(W + Y, tree.Star(tree.literal("01"))))
    condition = binder if kind is t.Exists else t.Compare(binder, "≥", 1)
    for sign in (condition, t.Not(condition)):
        assert envelope(t.Description(W, sign), BITS, 1, tight=True) is None


def test_equal_substrings_are_not_counted_as_places():
    found = envelope(
        t.Description(W, t.Compare(tally("x", t.Related(X, "substring", W)), "=", 3)), BITS, 1
    )
    assert found.outer.accepts("00") and not found.inner.accepts("0")


def test_a_constant_power_beside_a_variable():
    pattern = (t.Repeat(letters("0"), t.apply("mod", t.length(X), 3)), *X)
    condition = t.all_of([t.Compare(t.length(X), "<", 3), t.Related(pattern, "prefix", Y)])
    description = t.Description(X + Y, condition)
    found = envelope(description, BITS, 1)
    for w in samples(Random(0), BITS, 6, []):
        assert found.inner.accepts(w) <= contains(description, w) <= found.outer.accepts(w)


def test_a_negative_exponent_spells_no_word():
    template = (t.Repeat(letters("0"), minus(I, 2)), t.Repeat(letters("1"), I))
    dfa = envelope(t.Description(template, t.Compare(I, "≤", 3)), BITS, 1, tight=True).inner
    assert ["".join(w) for w in samples(Random(0), BITS, 5, []) if dfa.accepts(w)] == ["11", "0111"]


def test_a_numeral_is_not_taken_for_its_length():
    square = t.Compare(t.Value(2, W), "=", t.apply("^", K, 2))
    assert _form(Problem(t.Description(W, square), BITS)) == ((), False)


@pytest.mark.parametrize(
    ("name", "passage"),
    [
        ("every window of 6 is balanced", "an NFA guesses the marks"),
        ("as many runs of 0s as of 1s", "stays between −1 and 1"),
        ("every prefix is nearly level", "no word's membership depends on the rest"),
        ("a numeral against its mirror image", "the weights of the digits"),
    ],
)
def test_the_proof_says_how_the_machine_works(name, passage):
    alphabet, condition, _ = KINDS[name]
    result = pump(tree.Described(t.Description(W, condition), frozenset(alphabet)), timeout=None)
    assert result.method == "counters" and passage in " ".join(result.proof)
