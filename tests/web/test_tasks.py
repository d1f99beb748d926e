import json
import re
from base64 import b64encode

import pytest

import regproof
from regproof.formats.load import load_text
from regproof.web.tasks import perform
from tests.formats.samples import ENDS_IN_1
from tests.oracle import ROOT


def ask(task, **fields):
    return perform(task, fields, 60)


def opened(content):
    return ask("machine", name="file", base64=b64encode(content.encode()).decode())["text"]


def drawing(text, **changes):
    data = json.loads(opened(text))
    return json.dumps(data | {"drawing": data["drawing"] | changes})


@pytest.mark.parametrize("text", [*ENDS_IN_1.values(), "(0∪1)*1"], ids=[*ENDS_IN_1, "expression"])
def test_the_editor_opens_every_format(text):
    assert ask("compare", drawing=opened(text), language="Σ*1")["verdict"] == "equal"


def test_a_layout_survives_jflap():
    places = [[90, 300], [400, 100]]
    text = drawing(ENDS_IN_1["tuple"], places=places)
    saved = ask("save", drawing=text, middles="[]", ending="jff")["text"]
    assert json.loads(opened(saved))["drawing"]["places"] == places
    tikz = ask("save", drawing=text, middles="[[0, 0, 90, 360]]", ending="tikz")["text"]
    assert "(n0) edge[loop below]" in tikz
    assert regproof.equivalent(load_text(tikz, "tikz"), "Σ*1").verdict == "proved"


@pytest.mark.parametrize(
    ("declared", "language", "expected"),
    [
        ([], "Σ*", {"verdict": "subset", "lacking": ("1",)}),
        ([], "binary strings without 11", {"verdict": "subset", "lacking": ("1",)}),
        (["0"], "Σ*", {"verdict": "equal"}),
        ([], "0⁺", {"extra": (), "lacking": None}),
        ([], "{0^n | n is prime}", {"verdict": "superset"}),
        (["0"], "1*", {"verdict": "error"}),
        (["1"], "0*", {"verdict": "error"}),
    ],
)
def test_a_drawings_alphabet_is_open_until_it_is_declared(declared, language, expected):
    zeros = drawing("δ 0\n→*p p", declared=declared)
    assert expected.items() <= ask("compare", drawing=zeros, language=language).items()


def test_a_claim_names_languages_of_any_kind():
    answer = ask("check", claim="M = N", M=ENDS_IN_1["tuple"], N="binary strings that end in 11")
    assert answer["counterexample"]["word"] == "1"
    assert answer["lines"][1].startswith("N is ")
    assert answer["diagrams"][0]["title"] == "Left: M, as given"
    path = ROOT / "examples" / "machines" / "m1.txt"
    assert ask("check", claim="M = M", M=f'load "{path}"')["verdict"] == "error"


@pytest.mark.parametrize(
    ("moves", "wins"),
    [
        ({"role": "attacker", "s": "0^8", "i": "0"}, False),
        ({"role": "defender", "p": "2", "|x|": "0", "|y|": "2"}, True),
        ({"role": "defender", "p": "2", "|x|": "0", "|y|": "1"}, False),
    ],
)
def test_the_game_on_a_regular_language(moves, wins):
    assert ask("game", language="(00)*", **moves)["outcome"]["you_win"] == wins


def test_patterns_are_read_in_pythons_syntax():
    python = {"syntax": "python"}
    assert ask("check", claim="M = a+b", M="aa*b", **python)["verdict"] == "proved"
    assert ask("check", claim="M = a+b", M="aa*b")["verdict"] == "refuted"
    spaced = ask("check", claim="M = ab", M="a ?b", **python)
    assert "a b is accepted" in spaced["diagrams"][0]["html"]
    assert ask("pump", language="a{3} ", **python)["states"] == 6
    run = ask("explore", language=r"\d x", stage="minimal", word="7 x", **python)["run"]
    assert run["moments"][-1]["accepts"]
    assert "p = 3" in ask("game", language="a+b", **python)["moves"][0]
    ones = drawing("δ 1\n→p q\n*q q", declared=[])
    assert ask("compare", drawing=ones, language="1+| ", **python)["lacking"] == (" ",)


@pytest.mark.parametrize("text", ["a+b\n", "S → aT\nT → aT | b\n", "δ a b\n→p q -\nq q r\n*r - -"])
def test_a_file_that_is_opened_beside_patterns_keeps_its_language(text):
    box = ask("file", base64=b64encode(text.encode()).decode(), syntax="python")["text"]
    assert ask("check", claim="M = aa*b", M=box, syntax="python")["verdict"] == "proved"


@pytest.mark.parametrize(
    ("task", "fields"),
    [
        ("check", {"claim": "0 ∪ 1+0 = 0 ∪ 1"}),
        ("check", {"claim": "0@ = 0"}),
        ("check", {"claim": "a+? = a"}),
        ("check", {"claim": "U U U = U"}),
        ("check", {"claim": "r = 0", "alphabet": "01"}),
        ("explore", {"language": "R*", "stage": "nfa"}),
        ("explore", {"language": "Σ*aΣ^(k−1)", "stage": "nfa"}),
        ("pump", {"language": "0*", "suffix": "1^i"}),
        ("pump", {"language": "0*", "fooling": "0^i", "witness": "0^p"}),
        ("machine", {"language": "start: p\naccept: p\np -> p on Σ"}),
    ],
)
def test_hints_speak_of_the_page(task, fields, monkeypatch):
    hint = ask(task, **fields)["hint"]
    assert hint and not re.search("--[a-z]", hint)
    monkeypatch.setattr("regproof.web.tasks.reworded", lambda answer: answer)
    assert re.search("--[a-z]", ask(task, **fields)["hint"])
