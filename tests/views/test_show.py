from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import regproof
from regproof import Error, equivalent, load, parse, show, trace
from regproof.automata.rounds import rounds
from regproof.automata.simplify import Shortening
from regproof.formats.load import load_text
from tests.oracle import ROOT, all_words, dfas, expressions, language, nfas

pytestmark = pytest.mark.usefixtures("patient")

MACHINES = ROOT / "examples" / "machines"


def sets(file, word):
    return trace(MACHINES / file, word).to_json()["trace"]


def test_the_textbooks_runs():
    assert sets("n1.txt", "010110")[3] == ["q1", "q3"]
    assert sets("n1.txt", "010110")[6] == ["q1", "q3", "q4"]
    assert list(map("".join, sets("ends-in-01.txt", "0010"))) == ["a", "ab", "ab", "ac", "ab"]
    assert sets("door.txt", "FRONT REAR NEITHER") == [["CLOSED"], ["OPEN"], ["OPEN"], ["CLOSED"]]


def test_the_tree_of_computations():
    assert trace(MACHINES / "ends-in-01.txt", "001").tree() == [
        "a",
        "├─ 0 → a",
        "│  ├─ 0 → a",
        "│  │  └─ 1 → a  does not accept",
        "│  └─ 0 → b",
        "│     └─ 1 → c  accepts",
        "└─ 0 → b  dies: no move on 0",
    ]


def test_the_textbooks_sizes():
    assert len(show(MACHINES / "n2.md", "minimal").value.states) == 8
    assert len(show("(ab∪a)*", "nfa").value.states) == 8
    smallest = show("(ab∪a)*", "smallest-nfa").to_json()
    assert (len(smallest["states"]), smallest["minimum_proved"]) == (2, True)
    reachable, full = (show(MACHINES / "n4.txt", "dfa", full=f).value for f in (False, True))
    assert (len(reachable.states), len(full.states), full.start) == (6, 8, {"1", "3"})


def test_the_textbooks_ripping():
    book = "(a(aa∪b)*ab∪b)((ba∪a)(aa∪b)*ab∪bb)*((ba∪a)(aa∪b)*∪ε) ∪ a(aa∪b)*"
    assert show(MACHINES / "three-states.txt", "regex", order="1,2,3").value == parse(book)


def test_the_textbooks_derivation():
    [step] = show(MACHINES / "grammar.txt", word="bbabb").steps
    assert step.text == ["σ ⇒ bσ ⇒ bbσ ⇒ bbaC ⇒ bbabC ⇒ bbabbF ⇒ bbabb"]


@pytest.mark.parametrize("text", ["S → abS | T | a\nT → bT | ε", "S → Sab | T | a\nT → Tb | ε"])
def test_each_step_of_a_derivation_applies_a_rule(text):
    grammar = load_text(text, "g")
    bodies = {row[0]: row[4:].replace("ε", "").split(" | ") for row in text.split("\n")}
    for word in grammar.words(6):
        forms = ["".join(form) for form in grammar.derivation(word)]
        assert (forms[0], forms[-1]) == ("S", word)
        for before, after in pairwise(forms):
            assert after in [
                before.replace(v, body) for v in bodies if v in before for body in bodies[v]
            ]


@given(expressions(), st.booleans())
def test_there_and_back_keeps_the_language(expression, thompson):
    nfa = show(expression, "nfa", "01", thompson=thompson).value
    back = show(show(nfa, "dfa").value, "regex").value
    expected = language(expression, "01", 5)
    assert language(back, "01", 5) == expected
    assert equivalent(back, expression, "01")
    assert set(show(nfa, "grammar").value.words(5)) == expected


@given(st.data(), nfas())
def test_any_order_of_ripping(data, nfa):
    order = data.draw(st.permutations(list(nfa.states)))
    found = show(nfa, "regex", order=order, steps=True)
    assert len(found.steps) == len(order) + 1
    assert language(found.value, "01", 5) == {word for word in all_words("01", 5) if word in nfa}


@given(expressions(boolean=False, size=12))
def test_the_shortening_rules(expression):
    assert language(Shortening().rebuilt(expression), "01", 5) == language(expression, "01", 5)


@pytest.mark.parametrize("text", ["(0∪1)*1(0∪1)(0∪1)", "0*10*", "(0∪1)*001(0∪1)*", "(0∪10*1)*"])
def test_expressions_from_dfas_are_short(text):
    size = Shortening().size
    assert size(show(regproof.to_dfa(text), "regex").value) <= 1.5 * size(parse(text))


@given(dfas(most=7))
def test_rounds_of_minimisation(dfa):
    found = rounds(dfa)
    assert len(found[-1].classes) == len(dfa.minimize().states)
    for number, (classes, separated) in enumerate(found):
        for i, j, word in separated:
            assert len(word) == number
            starts = [
                regproof.DFA(dfa.states, "01", dfa.transitions, classes[n][0], dfa.accept)
                for n in (i, j)
            ]
            assert (word in starts[0]) != (word in starts[1])


@pytest.mark.parametrize("form", ["tree", "nfa", "dfa", "minimal", "regex", "grammar", "words"])
def test_every_form_as_text_json_and_a_page(run, tmp_path, form):
    arguments = ["show", "(ab∪a)*", "--as", form, "--steps"]
    assert run(*arguments).out.startswith("read as (ab ∪ a)*")
    [data] = run(*arguments, "--json", "-o", tmp_path / "page.html").json
    page = (tmp_path / "page.html").read_text("utf-8")
    assert page.count("<section>") == len(data["steps"]) + 1
    if form in ("nfa", "dfa", "minimal"):
        parts = [data[key] for key in ("states", "alphabet", "transitions", "start", "accept")]
        assert equivalent(regproof.NFA(*parts), "(ab∪a)*")


def test_words():
    found = show("0*1", "words", count=3).to_json()
    assert (found["words"], found["finite"], found["more"]) == (["1", "01", "001"], False, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"form": "regex", "order": "1,9"}, "9 is not a state"),
        ({"form": "regex", "order": "1,1"}, "twice"),
        ({"form": "tree"}, "not an expression"),
        ({"form": "dfa", "word": "c"}, "not in the alphabet"),
        ({"form": "pda"}, "unknown form"),
    ],
)
def test_bad_requests(arguments, cause):
    with pytest.raises(Error, match=cause):
        show(load(MACHINES / "three-states.txt"), **arguments)
