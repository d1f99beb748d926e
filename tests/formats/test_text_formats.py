import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import regproof
from regproof import DFA, NFA, Error, equivalent, show
from regproof.automata.names import renamed
from regproof.formats.load import load_bytes
from tests.oracle import ROOT, all_words, dfas, expressions, language, nfas


def read(text, name="file.txt"):
    return load_bytes(text if isinstance(text, bytes) else text.encode(), name)


ODD = [
    "     0  1\n→e   e  o\n*o   o  e",
    "Odd ones\n\nδ | 0 1\n--+----\n-> e | e o\n* o | o e",
    "Table 1 parity\nstate 0 1\n*o o e\n->e e o",
    "# Parity\n\n| | 0 | 1 |\n|:-|:-:|--|\n| →`e` | e | o |\n| \\*o | o | e |\n\nA caption.",
    "┌───┬───┬───┐\n│ δ │ 0 │ 1 │\n├───┼───┼───┤\n│→e │ e │ o │\n│o* │ o │ e │\n└───┴───┴───┘",
    "Parity;;\n;;\n;0;1\n→e;e;o\n*o;o;e\n;;".encode("utf-16"),
    b'\xef\xbb\xbfsep=,\r\n"Q","0","1",\r\n">e","e","o",\r\n"*o","o","e",\r\n',
    ",state,0,1\n→,e,e,o\n*,o,o,e",
    "\t0\t1\n→0\t0\t1\n*1\t1\t0",
    "0 1\n*1 1 0\n→0 0 1",
    "δ 1 0\n→{1,3} {2} {1, 3}\n*{2} {1,3} {2}",
    "δ 0 1 λ\n→s - - {e}\ne {e} o ∅\n*o o {e,e} {}",
    "q,0,1,eps\n→s,,,{e,t}\nt,,,\ne,e,o,\n*o,o,e,",
    "State transition table\n  0 1\n→e e o\n*o o e",
    "State table\nδ 0 1\n→0 0 1\n*1 1 0",
    "NFA -> DFA conversion\n0,1\n→e,e,o\n*o,o,e",
    "δ 0 1 𝜀\n→e e o -\n*o o e -",
    "E ⟹ 0E \\mid 1O\nO ➔ 0O ∣ 1E ∣ 𝜀",
    "Start symbol: S\nS’ -> 0S’ | 1S | ε\nS -> 0S | 1S’",
    "E → 0E | 1O\nO → 0O | 1E | λ",
    "Odd ones\n<even> ::= 0 <even> | 1 <odd>\n<odd> -> 0<odd>\n  | 1<even> | eps",
    "O → O0 | E1, E → E0 | O1 | ε",
    "q1 -> 0q1 | 1q10\nq10 -> 0q10 | 1q1 | ε",
    "0*1(0|10*1)*\n",
]


@pytest.mark.parametrize("text", ODD, ids=range(len(ODD)))
def test_one_language_as_people_write_it(text):
    assert equivalent(read(text), "0*1(0 ∪ 10*1)*")


@pytest.mark.parametrize(
    "text", ["   digit  dot\n0  1  2\n→1  1  2\n*2  2  2", "Input,digit,dot\nc,a,b\n→a,a,b\n*b,b,a"]
)
def test_a_states_row_is_not_taken_for_the_header(text):
    assert (read(text).alphabet, len(read(text).states)) == (("digit", "dot"), 3)


@pytest.mark.parametrize("style", ["unicode", "ascii", "latex"])
def test_an_expression_file_keeps_its_alphabet(style):
    assert "c" in regproof.to_dfa(
        read(show("¬(a*)", "expression", "abc", style=style).export("txt"))
    )


def test_a_table_is_a_dfa_only_if_it_is_total():
    assert isinstance(read("δ 0,1\n→*p p"), DFA)
    assert isinstance(read("δ 0 1\n→*p p -"), NFA)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("δ 0\np p", "no start state"),
        ("δ 0\n→p p\n→q p", ":3: a second start"),
        ("δ 0\n→p x", ":2: “x” is not a state"),
        ("δ 0 1\nr x p\n→p p p", ":2: “x” is not a state"),
        ("δ 0 1\n→p p p\nq p", ":3: this row has 2 cells"),
        ("δ 0 0\n→p p p", "two columns"),
        ("δ 0\n→p p\np p", "two rows"),
        ("→p p p\nq p q", "symbols is missing"),
        ("S → aSb | ε", ":1: the grammar is not linear"),
        ("S → aS |", "alternative is empty"),
        ("S = aA\nA → b", ":1: this is not a rule"),
        ("S → a\naS → b", "not a rule|left"),
        ("S — aA\nA → b", ":1: this is not a rule"),
        ("0 1\n" + "* " * 50_000 + "\n→a a a", "cells"),
        ("S → a+b", "unknown character"),
        ('{"states": [', "not valid JSON"),
        ('{"version": 2}', "version 2"),
        ('{"states": []}', "“alphabet” is missing"),
        ('{"a": 1, "a": 2}', "twice"),
        ('{"a": ' + "[" * 100_000, "deeply"),
        ("0 ∪ 1+0", "ambiguous"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Error, match=cause):
        read(text)


def test_format_version_1_stays_readable():
    moves = {"p": {"": ["q"]}, "q": {"a": ["q"]}}
    stored = {"format": "regproof", "version": 1, "type": "nfa", "states": ["p", "q"]}
    stored |= {"alphabet": ["a"], "transitions": moves, "start": "p", "accept": ["q"]}
    assert equivalent(read(json.dumps(stored)), "a*")
    assert json.loads(show(read(json.dumps(stored))).export("json")) == stored


NAMES = st.lists(
    st.sampled_from(
        ["q", "∅", "-", "{q}", "{a, b}", "(1, 2)", "δ", "→", "0", "S", "a b", "=1+1", "# "]
    )
    | st.text("q1\"'\\,;|*{}()<>&#→ \n\t", max_size=4),
    min_size=6,
    max_size=6,
    unique=True,
)


@pytest.mark.parametrize(
    ("form", "ending"),
    [(form, e) for form in ("nfa", "dfa") for e in ("txt", "md", "csv", "json", "jff")]
    + [("nfa", "dot"), ("nfa", "tikz"), ("dfa", "tex"), ("regex", "tex")]
    + [(form, e) for form in ("grammar", "regex") for e in ("txt", "jff")],
)
@settings(max_examples=60)
@given(
    data=st.data(),
    symbols=st.sampled_from(["01", "eps", ",#", "-&<", "q1", "0x", "AS", "'\"", ["UP", "U"]]),
)
@pytest.mark.filterwarnings("ignore:.*there is no accept state")
def test_write_then_read(form, ending, data, symbols):
    machine = data.draw(st.one_of(nfas(list(symbols)), dfas(list(symbols), 4)))
    machine = renamed(machine, dict(zip(machine.states, data.draw(NAMES), strict=False)))
    try:
        content = show(machine, form).export(ending)
    except Error as error:
        assert ending == "jff" and symbols in ("AS", ["UP", "U"]), error
    else:
        assert equivalent(read(content, f"file.{ending}"), machine), content.decode()


@given(expressions("0."))
def test_python_patterns(expression):
    pattern = re.compile(regproof.to_text(expression, "python", "0."))
    assert set(filter(pattern.fullmatch, all_words("0.", 4))) == language(expression, "0.", 4)


@given(st.one_of(nfas(), dfas()))
def test_automata_lib(machine):
    peer = regproof.to_automata_lib(machine)
    assert all(peer.accepts_input(word) == (word in machine) for word in all_words("01", 4))
    assert regproof.from_automata_lib(peer) == machine


def test_sigma_in_a_file_keeps_its_alphabet(tmp_path):
    show("Σ*", "expression", "01").save(tmp_path / "all.txt")
    assert regproof.compare(tmp_path / "all.txt", "(0∪1∪2)*").relation == "subset"


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "m.json").write_text("old")
    monkeypatch.setattr("os.replace", full)
    with pytest.raises(Error, match="no space left"):
        show("0*").save(path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("m.json", "old")]


def test_load_is_relative_to_the_claim_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert all(regproof.check_file(ROOT / "proofs" / "11-textbook-machines.claims"))
