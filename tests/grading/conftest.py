import csv
import json
import zipfile

import pytest

import regproof


def toml(top=None, *questions):
    def lines(keys):
        return [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in keys.items()]

    blocks = [line for question in questions for line in ["[[question]]", *lines(question)]]
    return "\n".join([*lines(top or {}), *blocks])


@pytest.fixture
def assignment(tmp_path):
    def assignment(top=None, **question):
        path = tmp_path / "assignment.toml"
        top = {"alphabet": "01", "timeout": 600} | (top or {})
        path.write_text(toml(top, {"id": "q1"} | question), "utf-8")
        return path

    return assignment


@pytest.fixture
def table(tmp_path):
    def table(*rows, encoding="utf-8-sig", delimiter=","):
        path = tmp_path / "answers.csv"
        with path.open("w", encoding=encoding, errors="replace", newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
        return path

    return table


@pytest.fixture
def mark(assignment, table):
    """The JSON for one answer to one question."""

    def mark(answer, **question):
        grades = regproof.grade(assignment(**question), table(["student", "q1"], ["s", answer]))
        return grades.students[0].to_json()["answers"]["q1"]

    return mark


@pytest.fixture
def zipped(tmp_path):
    def zipped(files, name="answers.zip"):
        with zipfile.ZipFile(path := tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for entry, data in files.items():
                archive.writestr(entry, data)
        return path

    return zipped


@pytest.fixture
def homework(tmp_path):
    """An expression for the words that end in 01, and a DFA for an odd number of 1s."""
    first = {"id": "q1", "reference": "Σ*01", "points": 5}
    second = {"id": "q2", "kind": "dfa", "reference": "0*1(0 ∪ 10*1)*", "points": 5}
    path = tmp_path / "homework.toml"
    path.write_text(toml({"title": "Homework 2", "alphabet": "01"}, first, second), "utf-8")
    return path


@pytest.fixture
def rows():
    def rows(path):
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    return rows


@pytest.fixture
def scores(assignment):
    def scores(answers, top=None, **question):
        grades = regproof.grade(assignment(top, **{"reference": "0∪1"} | question), answers)
        return {student.student: student.scores["q1"] for student in grades.students}

    return scores
