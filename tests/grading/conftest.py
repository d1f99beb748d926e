import csv
import json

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
        path.write_text(toml({"alphabet": "01"} | (top or {}), {"id": "q1"} | question), "utf-8")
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
