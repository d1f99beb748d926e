"""The pumping lemma at concrete values."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import regproof
from regproof import pump
from regproof.claims.pump import start_game
from regproof.descriptions import intervals
from regproof.regularity.regular.pumping_length import minimum_pumping_length


@pytest.mark.parametrize(
    ("language", "length"),
    [
        *[("0001*", 4), ("0*1*", 1), ("001 ∪ 0*1*", 1), ("0*1⁺0⁺1* ∪ 10*1", 3), ("(01)*", 2)],
        *[("ε", 1), ("1*01*01*", 3), ("10(11*0)*0", 4), ("1011", 5), ("Σ*", 1), ("∅", 1)],
    ],
)
def test_minimum_pumping_lengths(language, length):
    assert pump(language, timeout=None).pumping_length == length


@given(st.lists(st.integers(0, 3), min_size=8, max_size=8), st.sets(st.integers(0, 3)))
def test_the_minimum_is_that_of_brute_force(targets, accept):
    moves = {q: {"0": targets[2 * q], "1": targets[2 * q + 1]} for q in range(4)}
    dfa = regproof.DFA(range(4), "01", moves, 0, accept)

    def accepts(word, state=0):
        for symbol in word:
            state = moves[state][symbol]
        return state in accept

    def pumps(word, p):
        cuts = [(word[:a], word[a:b], word[b:]) for b in range(1, p + 1) for a in range(b)]
        return any(all(accepts(x + y * i + z) for i in range(5)) for x, y, z in cuts)

    # The word that rules out a smaller p may be longer than any that brute force can reach.
    p, exact, spoiler = minimum_pumping_length(dfa.minimize())
    words = ("".join(w) for n in range(p, 9) for w in product("01", repeat=n))
    assert exact and all(pumps(word, p) for word in filter(accepts, words))
    assert p == 1 or (accepts(spoiler) and len(spoiler) >= p - 1 and not pumps(spoiler, p - 1))


def test_a_word_is_split_at_the_first_repeated_state():
    assert pump("0001*", word="00011", timeout=None).split[:3] == ("000", "1", "1")
    assert pump("0001*", word="00", timeout=None).split is None
    assert "u = ε, v = xy and w = z" in str(pump("(xy)*z", word="xyz", timeout=None))


def test_the_table_lists_every_split():
    table = pump("{w | #0(w) = #1(w)}", "(01)^p", p=2, timeout=None).table
    rows = [(row.x, row.y, row.i) for row in table]
    assert rows == [("ε", "0", 2), ("0", "1", 2), ("ε", "01", None)]


@pytest.mark.parametrize(
    "language",
    ["{0^n 1^n | n ≥ 0}", "{0^m 1^n | m ≠ n}", "{a^n | n is prime}", "{ww | w ∈ {0,1}*}"],
)
@pytest.mark.parametrize("p", [1, 4])
def test_the_attacker_wins_on_a_nonregular_language(language, p):
    game = start_game(language, timeout=None)
    word = game.choose_word(p)
    assert game.word_fault(word, p) is None
    for end in range(1, p + 1):
        for start in range(end):
            x, y, z = word[:start], word[start:end], word[end:]
            assert not game.contains(x + y * game.choose_count(x, y, z) + z)


@pytest.mark.parametrize("language", ["0001*", "001 ∪ 0*1*", "{w | #01(w) = #10(w)}"])
def test_the_defender_wins_on_a_regular_language(language):
    game = start_game(language, timeout=None)
    p = game.choose_p()
    for word in ("".join(w) for n in range(p, 7) for w in product("01", repeat=n)):
        if game.contains(word):
            x, y, z = game.choose_split(word, p)
            assert game.split_fault(word, p, x, y, z) is None
            assert all(game.contains(x + y * i + z) for i in range(6))


def test_illegal_moves_are_named():
    game = start_game("{0^n 1^n | n ≥ 0}", timeout=None)
    assert "shorter" in game.word_fault("01", 3) and "not in" in game.word_fault("011", 3)
    splits = [("0", "", "011"), ("00", "1", "1"), ("0", "0", "1")]
    faults = [game.split_fault("0011", 2, *split) for split in splits]
    assert faults == [
        "y is empty",
        "xy is longer than p = 2",
        "x, y and z together are not the word",
    ]
    assert start_game("0011").choose_word(5) is None


ranges = st.tuples(st.integers(-6, 6), st.integers(0, 4), st.booleans(), st.booleans())


@given(st.sampled_from(["+", "-", "*", "^", "mod", "min", "max", "gcd"]), ranges, ranges)
def test_a_range_holds_every_true_value(operator, first, second):
    def interval(low, width, down, up):
        return float("-inf") if down else low, float("inf") if up else low + width

    operation = intervals.OPERATIONS[operator]
    low, high = operation(interval(*first), interval(*second))
    for a, b in product(*(range(start, start + width + 1) for start, width, *_ in (first, second))):
        value = operation((a, a), (b, b))
        assert low <= value[0] == value[1] <= high
