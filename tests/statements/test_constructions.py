"""The constructions that are derived from definitions, against the definitions by brute force."""

import re
from itertools import combinations, product
from random import Random

import pytest

import regproof
from regproof import DFA, closure
from regproof.closure import Diagram, any_of, as_set, construction, explore, verify
from regproof.closure.deriving import running, special
from regproof.closure.deriving.recipes import applied, recipe_of
from regproof.closure.deriving.terms import expanded
from regproof.closure.verifying import limits as bounds
from regproof.errors import InternalError
from regproof.syntax import tree
from tests.statements.literal import accepted

pytestmark = pytest.mark.usefixtures("patient")


def words(most):
    return ["".join(w) for n in range(most + 1) for w in product("01", repeat=n)]


def sized(n):
    return [w for w in words(n) if len(w) == n]


def cuts(w):
    return [(w[:i], w[i:]) for i in range(len(w) + 1)]


def deals(w):
    places = range(len(w))
    for own in (c for n in range(len(w) + 1) for c in combinations(places, n)):
        yield "".join(w[i] for i in own), "".join(w[i] for i in places if i not in own)


def image(w):
    return w.replace("1", "").replace("0", "01")


SHORT = words(4)  # enough for a hidden word, on machines of this size
HALF = "{x | xy ∈ A for some y with |x| = |y|}"
DROP = "{xz | xyz ∈ A for some y ∈ Σ}"
MEANINGS = {
    "prefix(A)": lambda w, A, B: any(A(w + y) for y in SHORT),
    "suffix(A)": lambda w, A, B: any(A(x + w) for x in SHORT),
    "substring(A)": lambda w, A, B: any(A(x + w + y) for x in words(2) for y in words(2)),
    "A/B": lambda w, A, B: any(A(w + y) and B(y) for y in words(6)),
    "left_quotient(A, B)": lambda w, A, B: any(A(x + w) and B(x) for x in words(6)),
    "shuffle(A, B)": lambda w, A, B: any(A(x) and B(y) for x, y in deals(w)),
    "perfect_shuffle(A, B)": lambda w, A, B: len(w) % 2 == 0 and A(w[::2]) and B(w[1::2]),
    "supersequence(A)": lambda w, A, B: any(A(x) for x, _ in deals(w)),
    "h⁻¹(A), where h(0) = 01, h(1) = ε": lambda w, A, B: A(image(w)),
    "h(A), where h(0) = 01, h(1) = ε": lambda w, A, B: any(
        image(x) == w and A(x) for x in words(8)
    ),
    HALF: lambda w, A, B: any(A(w + y) for y in sized(len(w))),
    DROP: lambda w, A, B: any(A(x + a + z) for x, z in cuts(w) for a in "01"),
    "{yx | xy ∈ A}": lambda w, A, B: any(A(x + y) for y, x in cuts(w)),
    "{y^R x | xy ∈ A}": lambda w, A, B: any(A(x + y[::-1]) for y, x in cuts(w)),
    "{w | w w^R w ∈ A}": lambda w, A, B: A(w + w[::-1] + w),
    "{x11y | y0x ∈ A}": lambda w, A, B: any(
        y[:2] == "11" and A(y[2:] + "0" + x) for x, y in cuts(w)
    ),
    "{x | y x y^R ∈ A for some y}": lambda w, A, B: any(A(y + w + y[::-1]) for y in words(6)),
    "{x | xy ∈ A for all y ∈ B}": lambda w, A, B: all(A(w + y) for y in words(6) if B(y)),
    "{w ∈ A | no proper prefix of w is in A}": lambda w, A, B: (
        A(w) and not any(A(x) for x, y in cuts(w) if y)
    ),
    "{w | every suffix of w is in A}": lambda w, A, B: all(A(y) for _, y in cuts(w)),
    "{y | xyz ∈ A for some x, z with |x| = |y| = |z|}": lambda w, A, B: any(
        A(x + w + z) for x in sized(len(w)) for z in sized(len(w))
    ),
    "{xy | xyz ∈ A, |x| = |y| = |z|}": lambda w, A, B: (
        len(w) % 2 == 0 and any(A(w + z) for z in sized(len(w) // 2))
    ),
    "{x | xy ∈ A for some y with 2|y| = 3|x|}": lambda w, A, B: (
        len(w) % 2 == 0 and any(A(w + y) for y in sized(3 * len(w) // 2))
    ),
    "{x | yx ∈ A for some y with |y| = |x| + 1}": lambda w, A, B: any(
        A(y + w) for y in sized(len(w) + 1)
    ),
    "{x | xy ∈ A for some y with |y| < |x|}": lambda w, A, B: any(
        A(w + y) for y in words(len(w) - 1)
    ),
    "{x | xy ∈ A for some y with |y| ≠ |x|}": lambda w, A, B: any(
        A(w + y) for y in words(8) if len(y) != len(w)
    ),
    "{w | #1(w) = #1(y) for some y ∈ A}": lambda w, A, B: any(
        A(y) for y in words(10) if y.count("1") == w.count("1")
    ),
    "{0^n | w ∈ A for some w with |w| = 2n}": lambda w, A, B: (
        "1" not in w and any(map(A, sized(2 * len(w))))
    ),
    "{c x c | x ∈ A, c ∈ Σ}": lambda w, A, B: len(w) > 1 and w[0] == w[-1] and A(w[1:-1]),
    "{x | x is a subsequence of y for some y ∈ A}": lambda w, A, B: any(
        A(y) and re.fullmatch(".*".join(["", *w, ""]), y) for y in words(9)
    ),
    "{x | y is a subsequence of x for some y ∈ A}": lambda w, A, B: any(A(y) for y, _ in deals(w)),
    "{x | xy ∈ A for some y with |y| ≥ 2}": lambda w, A, B: any(A(w + y) for y in words(5)[3:]),
    "{x | xy ∈ A for some y with 2 > |y|}": lambda w, A, B: any(A(w + y) for y in words(1)),
    "{x | xy ∈ A for some y with |y| = 2}": lambda w, A, B: any(A(w + y) for y in sized(2)),
    "{x | xy ∈ A for some y with |x| < |xy|}": lambda w, A, B: any(A(w + y) for y in SHORT[1:]),
    "{x | xy ∈ A for some y with #1(xy) = 2}": lambda w, A, B: any(
        A(w + y) for y in words(8) if (w + y).count("1") == 2
    ),
    "{x | xy ∈ A for some y with |y| = |x|^2 + 1}": lambda w, A, B: any(
        A(w + y) for y in sized(len(w) ** 2 + 1)
    ),
    "{w | w^n ∈ A for some n ≥ 2}": lambda w, A, B: any(A(w * n) for n in range(2, 10)),
    "{w | w^n ∈ A for all n ≥ 1}": lambda w, A, B: all(A(w * n) for n in range(1, 10)),
    "{w | w^|w| ∈ A}": lambda w, A, B: A(w * len(w)),
    "{x | xy ∈ A for some y with |y| = |x|^2}": lambda w, A, B: any(
        A(w + y) for y in sized(len(w) ** 2)
    ),
    "{x | xy ∈ A for some y with |y| = 2^|x|}": lambda w, A, B: any(
        A(w + y) for y in sized(2 ** len(w))
    ),
}


def machine(random, size):
    rows = {q: {a: random.randrange(size) for a in "01"} for q in range(size)}
    if random.random() < 0.5:
        rows[size - 1] = dict.fromkeys("01", size - 1)
    accept = {random.randrange(size)}

    def accepts(word):
        state = 0
        for symbol in word:
            state = rows[state][symbol]
        return state in accept

    return DFA(rows, "01", rows, 0, accept), accepts


@pytest.mark.parametrize("definition", MEANINGS)
def test_particular_operands_give_what_the_definition_says(definition):
    random, answers = Random(definition), set()
    for _ in range(8):
        (a, in_a), (b, in_b) = (
            machine(random, 2 if "y^R ∈" in definition else 3),
            machine(random, 2),
        )
        call = regproof.parse(definition, "01")
        values = {
            "A": regproof.syntax.tree.Machine("A", a),
            "B": regproof.syntax.tree.Machine("B", b),
        }
        result = regproof.to_dfa(regproof.syntax.tree.substitute(call, values), "01", timeout=None)
        for word in words(3):
            answers.add(expected := bool(MEANINGS[definition](word, in_a, in_b)))
            assert result.accepts(word) == expected, (word, a.transitions, a.accept)
    assert answers == {True, False}


def test_a_printed_5_tuple_followed_to_the_letter_is_the_machine_that_runs():
    random, answers = Random(3), []
    terms = (expanded(regproof.parse(text, "01"), ("0", "1")) for text in MEANINGS)
    for call in (
        n for n in tree.nodes(*terms) if isinstance(n, tree.Call) and not n.operation.name
    ):
        if (recipe := recipe_of(call.operation)) and recipe.build:
            dfas = {name: machine(random, 2)[0] for name in "ABCD"[: len(call.operands)]}
            tables = {name: (dfa.transitions, dfa.accept) for name, dfa in dfas.items()}
            printed = accepted(recipe.lines(list(dfas)), tables)
            built = applied(call.operation, list(dfas.values()), ("0", "1"))
            for word in words(3):
                answers.append(printed(word))
                assert answers[-1] == built.accepts(word), (call, word)
    assert min(answers.count(True), answers.count(False)) > 50


@pytest.mark.parametrize(
    "definition",
    [
        HALF,
        DROP,
        "{yx | xy ∈ A}",
        "{w | ww^R ∈ A}",
        "substring",
        "quotient",
        "shuffle",
        "perfect-shuffle",
        "{w | #1(w) = #1(y) for some y ∈ A}",
        "h⁻¹(A), where h(0) = 01, h(1) = ε",
        "supersequence",
    ],
)
def test_z3_verifies_the_derived_construction(definition, monkeypatch):
    monkeypatch.setattr(bounds, "SAMPLING", 10_000)
    result = verify(definition, states=2, timeout=None)
    assert (result.verdict, result.every_length) == ("verified", True)


@pytest.mark.parametrize("definition", ["h(A), where h(0) = 01, h(1) = ε", "{x1y | y0x ∈ A}"])
def test_without_an_invariant_short_words_are_verified(definition, monkeypatch):
    monkeypatch.setattr(bounds, "SAMPLING", 10_000)
    assert verify(definition, states=2, timeout=None).verdict == "verified"


ROOT = "{w | w^n ∈ A for some n ≥ 1}"


@pytest.mark.parametrize("definition", [ROOT, "0{w | w^|w| ∈ A*} ∪ A"])
def test_the_machine_of_functions_is_tried_on_every_small_dfa(definition, monkeypatch):
    monkeypatch.setattr(bounds, "SAMPLING", 3_000)
    result = verify(definition, timeout=None)
    assert (result.verdict, result.states, result.every_length) == ("verified", 2, False)
    assert "trying each input" in str(result)


def test_a_wrong_root_is_refuted():
    assert closure.derived(ROOT)(regproof.to_dfa("0101")) == regproof.to_dfa("01 ∪ 0101")
    found = verify(construction(ROOT, takes="dfa")(lambda a: a), timeout=None).counterexample
    [machine], word = found.machines, found.word
    assert not machine.accepts(word) and machine.accepts(word * 2)
    with pytest.raises(regproof.Error, match="one DFA after another"):
        verify(construction(ROOT)(lambda a: a))


def test_larger_inputs_do_not_compare_a_derived_construction_with_itself(monkeypatch):
    def forgetful(a):
        return a if len(a.states) > 2 else right.build(a)

    right = special.NAMED["subsequence"]
    monkeypatch.setitem(special.NAMED, "subsequence", right._replace(build=forgetful))
    with pytest.raises(regproof.Error, match="acts differently"):
        verify("subsequence", states=2, timeout=None)


def test_the_random_inputs_may_stop_inside_a_users_function(monkeypatch):
    same = construction(lambda w, A: any_of(A(w) for _ in range(50)))(lambda a: a)
    for steps in range(100, 400, 70):
        monkeypatch.setattr(bounds, "SAMPLING", steps)
        assert verify(same, states=1, timeout=None).verdict == "verified"


def test_the_recheck_catches_a_broken_construction(monkeypatch):
    monkeypatch.setattr(
        running._Builder, "_sized", lambda self, pattern, size: self._spelling(("0",) * size)
    )
    with pytest.raises(InternalError):
        regproof.check("{x | xy ∈ (011)*1 for some y with |x| = |y|} = ∅")
    with pytest.raises(InternalError):
        regproof.check("HALF((011)*1) = ∅", let=f"HALF(A) = {HALF}")


def before(a, states):
    return as_set({p: any_of(a.move(p, x).meets(states) for x in a.alphabet) for p in a.states})


@pytest.mark.parametrize("right", [True, False])
def test_a_users_halves_are_judged_on_words_of_every_length(right):
    @construction(HALF, takes="dfa", gives="dfa")
    def half(a):
        def move(state, x):
            ends = before(a, set(state[1])) if right else a.reaching(set(state[1]))
            return a.move(state[0], x) * ends.as_state()

        return explore(
            a.alphabet, as_set(a.start) * a.accept.as_state(), move, lambda s: s[0] in s[1]
        )

    result = verify(half, states=2, timeout=None)
    assert result.verdict == ("verified" if right else "refuted")
    assert result.every_length or not right


def test_a_fault_that_needs_more_states_is_found_at_random():
    @construction("A")
    def three_moves(a):
        def near(state):
            found = as_set([state])
            for _ in range(3):
                found |= a.move(found, "")
            return found

        return explore(
            a.alphabet, a.start, lambda q, x: a.move(near(q), x), lambda q: near(q).meets(a.accept)
        )

    result = verify(three_moves, timeout=None)
    assert result.verdict == "refuted"
    assert len(result.counterexample.machines[0].states) == 5


def test_a_step_inside_a_construction_gets_the_form_that_it_needs():
    @construction("¬(A*)")
    def no_star(a):
        return closure.complement(closure.star(a))

    @construction("A*")
    def careless(a):
        return closure.thompson_star(a)

    assert verify(no_star, states=2, timeout=None).verdict == "verified"
    assert no_star(regproof.to_nfa("0 ∪ 01")) == regproof.to_dfa("¬((0 ∪ 01)*)")
    with pytest.raises(regproof.Error, match="thompson-star needs normal form"):
        verify(careless, states=2, timeout=None)


def test_a_definition_with_no_construction_is_refused():
    @construction("{ww | w ∈ A}")
    def same(a):
        return Diagram(a.states, a.alphabet, a.arrows, a.start, a.accept)

    with pytest.raises(regproof.Error, match="no construction is known"):
        verify(same)
