import os
import signal
import subprocess
import sys
import time

import pytest

import regproof
from regproof import cli


def process(*arguments, stdin=b"", **environment):
    command = [sys.executable, "-m", "regproof", *arguments]
    return subprocess.run(command, input=stdin, capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize(
    ("claims", "code"),
    [(["0=0"], 0), (["0=0", "0=1"], 1), (["0=1", "0=("], 2), (["missing.claims"], 2)],
)
def test_exit_codes(run, claims, code):
    assert run("check", *claims).code == code


def test_undecided_ranks_between_proved_and_refuted(run):
    hard = ["if 0R = R0 then R ⊆ 0*", "--bound", "1", "--timeout", "600"]
    assert (run("check", "0=0", *hard).code, run("check", "0=1", *hard).code) == (3, 1)


def test_a_file_is_read_within_the_time_out_that_is_given(run, tmp_path, monkeypatch):
    monkeypatch.setitem(regproof.load.__kwdefaults__, "timeout", 1e-9)
    (path := tmp_path / "m.txt").write_text("δ 0\n→*p p", "utf-8")
    assert run("match", path, "0", "--timeout", "600").code == 0


def test_json(run):
    [result] = run("check", "R∪ε = R", "--json").json
    expected = {
        "claim": "R∪ε = R",
        "read_as": "R ∪ ε = R",
        "alphabet": ["0", "1"],
        "verdict": "refuted",
        "step": 1,
        "counterexample": {"word": "", "in": "left", "variables": {"R": "∅"}},
    }
    assert result.items() >= expected.items()


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "0=("],
        ["check", "0=0", "--nonsense"],
        ["check", "0=0", "--alphabet", ""],
        ["check", "0=0", "--timeout", "nan"],
        ["check", "0=0", "--bound", "-1"],
        ["compare", "0"],
        ["compare", "R", "0"],
        ["match", "(", "0"],
    ],
)
def test_errors_are_json_too(run, arguments):
    done = run(*arguments, "--json")
    assert (done.code, done.json[0]["verdict"]) == (2, "error")


def test_compare_and_match(run):
    assert run("compare", "0", "0*", "--json").json[0]["relation"] == "subset"
    done = run("match", "0*", "00", "1", "", "--json")
    assert (done.code, [row["accepted"] for row in done.json]) == (1, [True, False, True])


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_help_shows_examples(run, command):
    assert f"  regproof {command}" in run(command, "--help").out


def test_control_characters_do_not_reach_the_terminal(run):
    assert "\x1b" not in run("check", "0 = \x1b[2J").err


def test_standard_input_in_utf16():
    assert process("check", "-", stdin="R∘ε = R\r\n".encode("utf-16")).returncode == 0


def test_a_terminal_that_is_not_utf8():
    done = process("check", "R∪ε = R", "ε∪ε @", PYTHONIOENCODING="ascii")
    assert b"With R = {}, the empty word eps" in done.stdout
    text, caret = done.stderr.decode().splitlines()[1:3]
    assert text.index("@") == caret.index("^")


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize(
    "arguments",
    [
        ["closure", "star", "subset", "--states", "6"],
        ["check", "0=0", "(0^397)* ∩ (0^401)* ∩ (0^409)* = ε"],
    ],
    ids=["in Z3", "in Python"],
)
def test_ctrl_c(arguments):
    command = [sys.executable, "-m", "regproof", *arguments, "--timeout", "600"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        running.stdout.readline()  # the first result is out, and the long second one begins
        time.sleep(0.5 if arguments[0] == "check" else 3)
        running.send_signal(signal.SIGINT)
        errors = running.communicate()[1]
    assert (running.returncode, errors.strip()) == (130, b"interrupted")


def test_a_concrete_check_does_not_import_z3():
    done = process("check", "0∪1 = 1∪0", "0 = 1", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split()[-1] for line in done.stderr.decode().splitlines()}
    assert "regproof.matcher" in imported
    assert "z3" not in imported


def test_a_quotient_is_not_taken_for_a_path(run):
    assert run("check", "if A is regular then A/B is regular").out.startswith("proved")
    assert run("compare", "011/1", "01").out.startswith("equal")
    assert "no such file" in run("check", "sheets/week one").err


def test_a_closed_pipe_is_no_refutation():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-m", "regproof", "check", "0 = 0"], stdout=writing)
    os.close(writing)
    assert done.returncode == 141
