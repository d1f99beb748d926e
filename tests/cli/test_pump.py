import pytest

ANBN = "{0^n 1^n | n ≥ 0}"


@pytest.mark.parametrize(
    ("arguments", "code", "verdict"),
    [
        ([ANBN], 0, "nonregular"),
        (["{0^n | n is even}"], 1, "regular"),
        ([ANBN, "--witness", "0^p 1^p", "--pump", "0"], 0, "valid"),
        ([ANBN, "--witness", "(01)^p"], 1, "invalid"),
        (["{w | w looks nice}"], 2, "error"),
        ([ANBN, "--p", "1000"], 2, "error"),
        ([ANBN, "--format", "latex"], 2, "error"),
        (["{a^n | n is prime}*"], 3, "undecided"),
    ],
)
def test_exit_codes_and_json(run, arguments, code, verdict):
    done = run("pump", *arguments, "--json", "--timeout", 600)
    assert (done.code, [line["verdict"] for line in done.json]) == (code, [verdict])


def test_json_holds_the_argument(run):
    [found] = run("pump", ANBN, "--p", "1", "--json").json
    assert (found["witness"], found["from_p"], found["method"]) == ("0^p 1^p", 1, "pumping")
    assert found["cases"] == [{"y": "0^k", "counts": ["2"], "pumped": ["0^(p+k) 1^p"]}]
    assert found["table"] == [{"x": "ε", "y": "0", "z": "1", "i": 2, "pumped": "001"}]


@pytest.mark.parametrize(
    ("name", "passage"),
    [
        ("proof.tex", r"\begin{proof}"),
        ("proof.md", "$s = 0^{p} 1^{p}$"),
        ("proof.smt2", "(check-sat)"),
        ("proof.txt", "Let s = 0^p 1^p"),
    ],
)
def test_the_ending_picks_the_format(run, tmp_path, name, passage):
    assert run("pump", ANBN, "-o", tmp_path / name).code == 0
    assert passage in (tmp_path / name).read_text("utf-8")


def test_queries_are_written_to_a_folder(run, tmp_path):
    [found] = run("pump", ANBN, "--smtlib", tmp_path, "--json").json
    assert found["smtlib"] and sorted(found["smtlib"]) == sorted(map(str, tmp_path.iterdir()))


def test_a_file_is_a_language(run, tmp_path):
    assert run("show", "0001*", "--as", "minimal", "-o", tmp_path / "m.jff").code == 0
    [found] = run("pump", tmp_path / "m.jff", "--word", "00011", "--json").json
    assert (found["pumping_length"], found["split"]["y"]) == (4, "1")


def test_lines_of_a_claim_file(run, tmp_path):
    lines = {
        f"nonregular {ANBN}": True,
        f"nonregular {ANBN} by 0^{{p}}1^{{p}}": True,
        "nonregular {0^i 1^j | i is divisible by j} by 0^(p+1) 1^(p+1)": True,
        "regular {0^n | n is divisible by 3}": True,
        f"nonregular {ANBN} by 0^p": False,
        f"regular {ANBN}": False,
        "regular 0* by 0^p": False,
    }
    (tmp_path / "a.claims").write_text("\n".join(lines), "utf-8")
    assert [
        line["ok"] for line in run("check", tmp_path / "a.claims", "--json", "--timeout", 600).json
    ] == [*lines.values()]
