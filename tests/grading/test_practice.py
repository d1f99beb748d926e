import json
import zipfile

import pytest

import regproof
from regproof.grading.kinds.table import KINDS
from regproof.grading.practice.packing import pack_assignment, pack_texts, unpack_question
from regproof.grading.practice.trying import answers_zip, try_answer
from regproof.web.tasks import perform

ODD = "δ 0 1\n→a a b\n*b b a"
BLOATED = "δ 0 1\n→a c b\n*b b a\nc a b"
EQUAL = "{0^n 1^n | n ≥ 0}"
# For each kind: a question, a right answer and a wrong one.
QUESTIONS = {
    "expression": ({"reference": "0*10*1?", "file": "a/first.jff"}, "0*10*1?", "0*10*0?"),
    "dfa": ({"reference": "odd.txt", "file": "q.json", "minimal": True}, ODD, BLOATED),
    "nfa": ({"given": "0*1(0|10*1)*", "max_states": 2}, ODD, BLOATED),
    "grammar": ({"reference": "0*1"}, "S → 0S | 1", "S → 0S | ε"),
    "derivation": ({"start": "R*R*R", "end": "RR*"}, "R*R*R = R*R = RR*", "R*R*R = R* = RR*"),
    "identity": ({"claim": "RS = SR"}, "false: R = 0, S = 1", "true"),
    "regularity": ({"reference": EQUAL}, "not regular: 0^p 1^p", "regular"),
    "witness": ({"reference": EQUAL}, "0^p 1^p", "0^p"),
    "fooling": ({"reference": EQUAL}, "{0^i | i ≥ 0}", "{1^i | i ≥ 0}"),
    "pumping_length": ({"reference": "0001*"}, "4", "3"),
    "words": ({"reference": "0*"}, "in: 00; out: 1", "in: 1; out: 0"),
}


def toml(*questions):
    tables = ("".join(f"{k} = {json.dumps(v)}\n" for k, v in q.items()) for q in questions)
    return "\n[[question]]\n".join(['alphabet = "01"\ntimeout = 100', *tables])


def posed(**keys):
    return pack_texts(toml({"id": "q", "prompt": "?"} | keys).encode(), "a.toml", {})["questions"][
        0
    ]


def test_every_kind_gets_the_same_mark_on_the_page_and_from_its_download(tmp_path):
    assert set(QUESTIONS) == set(KINDS)
    keys = [{"id": kind, "kind": kind, "prompt": "?"} | q[0] for kind, q in QUESTIONS.items()]
    (file := tmp_path / "a.toml").write_text(toml(*keys), "utf-8")
    (tmp_path / "odd.txt").write_text(ODD, "utf-8")
    questions = json.loads(json.dumps(pack_assignment(file)))["questions"]
    (handed_in := tmp_path / "class").mkdir()
    for student, at in ("correct", 1), ("wrong", 2):
        name, data = answers_zip(student, [(q["file"], QUESTIONS[q["id"]][at]) for q in questions])
        (handed_in / name).write_bytes(data)
    students = regproof.grade(file, handed_in).students
    assert [student.student for student in students] == ["correct", "wrong"]
    (tmp_path / "odd.txt").unlink()
    for at, student in enumerate(students, 1):
        for question, (_, mark) in zip(questions, student.pairs(), strict=True):
            tried = try_answer(unpack_question(question["source"]), QUESTIONS[question["id"]][at])
            assert (tried["status"], tried["feedback"]) == (student.student, mark.feedback)
            assert mark.status == student.student


@pytest.mark.filterwarnings("ignore:there is only one folder")
def test_the_download_is_read_alone_in_a_platforms_zip_and_by_gradescope(tmp_path):
    (file := tmp_path / "a.toml").write_text(toml(*({"id": i, "reference": "0"} for i in "xy")))
    name, data = answers_zip(" ../A: B ", [("x.txt", "0"), ("y.txt", "")])
    assert name == "A  B.zip"
    (alone := tmp_path / "one" / name).parent.mkdir()
    alone.write_bytes(data)
    with zipfile.ZipFile(canvas := tmp_path / "submissions.zip", "w") as archive:
        archive.writestr(f"ba_1234_56789_{name}", data)
    for path, gradescope in (alone, False), (canvas, False), (alone.parent, True):
        [student] = regproof.grade(file, path, gradescope=gradescope).students
        assert [mark.status for _, mark in student.pairs()] == ["correct", "blank"]


def test_two_answers_cannot_share_a_file():
    with pytest.raises(regproof.Error, match="share the file"):
        answers_zip("A", [("x.txt", "0"), ("x.txt", "1")])


@pytest.mark.parametrize("keys", [{}, {"show_reference": True, "visibility": "after_due_date"}])
def test_no_solution_is_shown_without_leave(keys):
    question = posed(reference="0*110", solution="(0*)*110", **keys)
    source = question.pop("source")
    assert "110" not in json.dumps(question) and "(0*)*" not in source
    assert "0*110" not in str(perform("try", {"source": source, "answer": "0*11"}, 100))
    assert "not shown" in perform("try", {"source": source, "reveal": "yes"}, 100)["error"]


def test_with_leave_the_solution_comes_only_when_it_is_asked_for():
    question = unpack_question(posed(reference="0*110", show_reference=True)["source"])
    assert "0*110" not in str(try_answer(question, "0*111"))
    assert "0*110" in try_answer(question, "0*111", reveal=True)["solution"]["text"]


def test_a_page_never_has_a_file_opened(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("0110")
    source = {"assignment": {"question": [{"id": "q", "reference": str(secret)}]}, "files": {}}
    assert (
        perform("try", {"source": json.dumps(source), "answer": "0110"}, 100)["verdict"] == "error"
    )
    with pytest.raises(regproof.Error, match=r"needs the file secret\.txt"):
        posed(reference=str(secret))


def test_files_of_one_name_in_two_folders_are_refused():
    text = toml(*({"id": folder, "reference": f"{folder}/m.txt"} for folder in "ab"))
    with pytest.raises(regproof.Error, match="same name"):
        pack_texts(text.encode(), "a.toml", {"m.txt": b"0"})


@pytest.mark.parametrize("source", ["", "[]", '{"assignment": {"question": [1]}, "files": {}}'])
def test_a_broken_source_is_a_plain_error(source):
    assert "internal" not in perform("try", {"source": source}, 100)["error"]


def test_a_wrong_solution_is_an_error_of_the_assignment():
    with pytest.raises(regproof.Error, match="the solution is not right"):
        posed(reference="0*", solution="00*")


EVEN = "{0^n 1^m | n + m is even}"


@pytest.mark.parametrize(
    ("language", "evidence", "answer", "status"),
    [
        (EQUAL, True, "Nonregular. s = 0^p 1^p", "correct"),
        (EQUAL, True, "not regular: {0^i | i ≥ 0}", "correct"),
        (EQUAL, True, "not regular: 0^p", "wrong"),
        (EQUAL, True, "not regular: 0p1p", "review"),
        (EQUAL, True, "not regular", "wrong"),
        (EQUAL, True, "regular: 0*1*", "wrong"),
        (EQUAL, True, "not regular, as a DFA cannot count", "review"),
        (EQUAL, False, "It is not regular.", "correct"),
        (EQUAL, False, "No", "correct"),
        (EQUAL, False, "no idea", "review"),
        (EQUAL, False, "regular or not regular", "review"),
        (EQUAL, False, "Regular? No.", "review"),
        (EQUAL, False, "regular languages cannot count, so it isn't", "review"),
        (EVEN, False, "regular languages cannot count, so it isn't", "review"),
        (EVEN, True, "regular: (00)*(01 ∪ ε)(11)*", "correct"),
        (EVEN, True, "regular: 0*1* ∩ (ΣΣ)*", "correct"),
        (EVEN, True, "regular: (00)*(11)*", "wrong"),
        (EVEN, True, "regular: (00)*(01){0,1}(11)*", "review"),
        (EVEN, True, f"regular: {EVEN}", "wrong"),
        (EVEN, True, "not regular: 0^p 1^p", "wrong"),
        ("{w | #1(w) is odd}", True, f"regular\n{ODD}", "correct"),
    ],
)
def test_regular_or_not(language, evidence, answer, status):
    question = posed(kind="regularity", reference=language, evidence=evidence)
    assert try_answer(unpack_question(question["source"]), answer)["status"] == status
