import json
import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import pytest

import regproof
from regproof.grading import batches
from tests.oracle import ROOT

EXAMPLE = [ROOT / "examples" / "grading" / name for name in ("assignment.toml", "answers.csv")]


def snapshot(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_results_folder(run, assignment, table, rows, tmp_path):
    answers = [["a", "0*"], ["b", "(0*)*0*"], ["c", "0"], ["d", "1*"], ["e", "=("]]
    done = run(
        "grade",
        assignment(reference="1*", points=2.5),
        table(["student", "q1"], *answers),
        "--out",
        tmp_path / "out",
    )
    assert done.code == 0
    assert rows(tmp_path / "out/grades.csv") == [
        ["student", "q1", "total"],
        *([name, "0", "0"] for name in "abc"),
        ["d", "2.5", "2.5"],
        ["e", "review", "0"],
    ]
    data = json.loads((tmp_path / "out/grades.json").read_text("utf-8"))
    assert [row["student"] for row in data["review"]] == ["e"]
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert report.count('class="mistake"') == report.count("<svg") == 2
    assert "2 students, one language" in report
    assert "1*" not in (tmp_path / "out" / data["students"][2]["page"]).read_text("utf-8")


def test_students_text_stays_text(assignment, table, rows, tmp_path):
    names = ["=1+1", "../../x", "<script>", "A", "a", "nul"]
    answers = table(["student", "q1"], *([name, "+<img src=x>"] for name in names))
    regproof.grade(assignment(reference="0"), answers, tmp_path / "out")
    files = snapshot(tmp_path / "out")
    assert len({name.lower() for name in files if name.startswith("feedback")}) == len(names)
    pages = b"".join(content for name, content in files.items() if name.endswith(".html"))
    assert pages.count(b"<script") == 1 and b"<img" not in pages  # the report's own
    cells = [
        c
        for name in ("grades", "review")
        for row in rows(tmp_path / f"out/{name}.csv")
        for c in row
    ]
    assert not any(cell.startswith(("=", "+")) for cell in cells)


@pytest.mark.parametrize(
    ("target", "failure"),
    [("regproof.grading.output.folder.report", KeyboardInterrupt), ("os.replace", PermissionError)],
)
def test_a_broken_run_leaves_the_earlier_results(
    assignment, table, tmp_path, monkeypatch, target, failure
):
    task, replace = assignment(reference="0"), os.replace
    regproof.grade(task, table(["student", "q1"], ["a", "0"]), tmp_path / "out")
    before = snapshot(tmp_path / "out")

    def fail(*arguments):
        if target == "os.replace" and not arguments[0].endswith("grades.csv"):
            return replace(*arguments)
        raise failure

    monkeypatch.setattr(target, fail)
    with pytest.raises((KeyboardInterrupt, regproof.Error)):
        regproof.grade(task, table(["student", "q1"], ["b", "1"]), tmp_path / "out")
    assert snapshot(tmp_path / "out") == before


def test_the_input_is_never_replaced(assignment, table, tmp_path):
    answers = table(["student", "q1"], ["a", "0"]).rename(tmp_path / "grades.csv")
    with pytest.raises(regproof.Error, match="mixed up"):
        regproof.grade(assignment(reference="0"), answers, tmp_path)


def test_a_teachers_own_file_is_kept(run, assignment, table, tmp_path):
    (tmp_path / "grades.csv").write_text("mine")
    run("grade", assignment(reference="0"), table(["student", "q1"], ["a", "0"]), "--out", tmp_path)
    assert (tmp_path / "grades.csv.1.bak").read_text() == "mine"


def test_identical_answers_are_judged_once(assignment, table, monkeypatch):
    calls, judge = [], batches.judge
    monkeypatch.setattr(batches, "judge", lambda *given: calls.append(given) or judge(*given))
    regproof.grade(
        assignment(reference="0"), table(["student", "q1"], *([n, n % 2] for n in range(9)))
    )
    assert len(calls) == 2


class Copying(Executor):
    """Like a worker process, it gets a copy of what it is sent."""

    def submit(self, *work):
        function, *arguments = pickle.loads(pickle.dumps(work))
        (future := Future()).set_result(function(*arguments))
        return future


def test_a_worker_keeps_one_question_for_all_its_batches(assignment, table, monkeypatch):
    questions, judge = [], batches.judge
    monkeypatch.setattr(batches, "judge", lambda q, a: questions.append(q) or judge(q, a))
    monkeypatch.setattr(batches, "_QUICK_BATCH", 2)
    answers = table(["student", "q1"], *([n, f"0^{n}"] for n in range(9)))
    regproof.grade(assignment(reference="0"), answers, executor=Copying())
    assert (len(questions), len(set(questions))) == (9, 1)


class Broken(Executor):
    def submit(self, *_):
        raise RuntimeError


@pytest.mark.filterwarnings("error::regproof.InputWarning")
def test_any_executor_gives_the_same_marks():
    alone = regproof.grade(*EXAMPLE, timeout=600).to_json()
    assert {a["status"] for s in alone["students"] for a in s["answers"].values()} >= {
        "correct",
        "wrong",
    }
    with ThreadPoolExecutor(3) as threads:
        assert regproof.grade(*EXAMPLE, timeout=600, executor=threads).to_json() == alone
    assert regproof.grade(*EXAMPLE, timeout=600, jobs=2).to_json() == alone
    with pytest.warns(regproof.InputWarning, match="worker failed"):
        assert regproof.grade(*EXAMPLE, timeout=600, executor=Broken()).to_json() == alone


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
def test_the_gradescope_autograder(tmp_path):
    shutil.copytree(ROOT / "examples" / "gradescope", tmp_path / "source")
    shutil.move(tmp_path / "source" / "submission", tmp_path)
    (tmp_path / "venv/bin").mkdir(parents=True)
    (python := tmp_path / "venv/bin/python").write_text(
        f'#!/bin/sh\nexec "{sys.executable}" "$@"\n'
    )
    python.chmod(0o755)
    environment = os.environ | {"AUTOGRADER": str(tmp_path)}
    subprocess.run(["bash", tmp_path / "source/run_autograder"], env=environment, check=True)
    results = json.loads((tmp_path / "results/results.json").read_text())
    assert results["score"] == 5
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [(0, 5), (5, 5)]


@pytest.mark.parametrize(
    ("top", "own", "due"),
    [
        ({}, {}, "visible"),
        ({"show_reference": True}, {}, "after_published"),
        ({"show_reference": True, "visibility": "visible"}, {}, "visible"),
        ({"visibility": "hidden"}, {"visibility": "after_due_date"}, "after_due_date"),
    ],
)
def test_an_empty_submission_does_not_fetch_the_answers(assignment, tmp_path, top, own, due):
    (tmp_path / "empty").mkdir()
    task = assignment(top, reference="0*1", **own)
    regproof.grade(task, tmp_path / "empty", tmp_path / "out", gradescope=True)
    results = json.loads((tmp_path / "out/results.json").read_text())
    assert [test["visibility"] for test in results["tests"]] == [due]
    assert ("0*1" in str(results)) == ("show_reference" in top)


@pytest.mark.skipif(sys.platform != "linux", reason="only here can the file system be ASCII")
def test_accented_names_where_the_file_system_is_ascii(assignment, tmp_path):
    for name in ("Zoë", "Zoe", "李", "王"):
        os.makedirs(folder := os.fsencode(tmp_path / "all") + b"/" + name.encode())
        with open(folder + b"/q1.txt", "w") as file:
            file.write("0")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "regproof", "grade", assignment(reference="0"), "all"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | ascii_only, check=True)
    students = json.loads((tmp_path / "results/grades.json").read_text("utf-8"))["students"]
    assert {s["student"] for s in students} == {"Zoë", "Zoe", "李", "王"}
    for s in students:
        assert f": {s['student']}<" in (tmp_path / "results" / s["page"]).read_text("utf-8")
