import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest

import regproof
from regproof.grading.sources import folders

pytestmark = pytest.mark.filterwarnings("ignore::regproof.InputWarning")


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_tables_as_people_save_them(scores, table, encoding, delimiter):
    rows = [["Quiz 3; week 2, café"], [], [" ID ", "Q1"], ["007", "{0,1}"], ["", ""], ["Zoë", "0"]]
    assert scores(table(*rows, encoding=encoding, delimiter=delimiter)) == {"007": 1, "Zoë": 0}


def test_moodle(scores, table):
    path = table(
        ["Surname", "Email address", "Completed", "Response 1"],
        ["a", "a@example.edu", "3 March 2026  1:05 PM", "0|1"],
        ["a", "A@example.edu", "3 March 2026  9:05 AM", "0"],
        ["b", "b@example.edu", "-", "-"],
        ["Overall average", "", "", ""],
    )
    found = scores(path, {"student_column": "Email address"}, column="Response 1")
    assert list(found.values()) == [1, 0]


@pytest.mark.parametrize("column", ["81: Give an expression", "Give an expression", "81", 81, 4])
def test_canvas(scores, table, column):
    header = ["name", "id", "attempt", "81: Give an expression", "1.0", "82: Another", "1.0"]
    path = table(header, ["n", "5", "2", "0|1", "0", "", "0"], ["n", "5", "1", "0", "0", "", "0"])
    assert scores(path, column=column) == {"5": 1}
    with pytest.raises(regproof.Error, match="columns 5 and 7"):
        scores(path, column="1.0")


@pytest.mark.parametrize(
    ("rule", "points"),
    [("first", [0, 1]), ("last", [0, 0]), ("best", [1, 1]), ("review", [None] * 2)],
)
def test_attempts(scores, table, rule, points):
    rows = [["a", "0"], ["b", "0|1"], ["a", "0|1"], ["a", "1"], ["b", "1"]]
    assert list(scores(table(["student", "q1"], *rows), {"attempts": rule}).values()) == points


def test_damaged_rows_go_to_review_and_spare_the_rest(scores, tmp_path):
    (path := tmp_path / "a.csv").write_text('student,q1\na,{0,1}\nb,"0|1\nc,0|1\n,0|1\n')
    assert scores(path) == {"a": None, "b": None, "c": 1, "(row 5)": 1}


@pytest.mark.parametrize(
    ("content", "top", "expected"),
    [
        ("Name;Answer\na;0|1\nb;{0,1,1,0}\n", {"student_column": 1}, {"a": 1, "b": 1}),
        (",Answer\na,0|1\nb,0,late\n", {"student_column": 1}, {"a": 1, "b": None}),
        ("student,q1\na\nb,0\0\n", {}, {"a": None, "b": None}),
        ("student,q1,id\na,0|1,1\na,0,2\n", {}, {"a": 1, "a (row 3)": 0}),
        (
            "email,q1\nanonymous,0|1\nanonymous,0\n",
            {},
            {"anonymous (row 2)": 1, "anonymous (row 3)": 0},
        ),
        ("student,q1\na,0|1\na,-\n", {}, {"a": 1}),
        (
            "student,q1,submitted\na,0|1,2026-11-01T01:10-05:00\na,0,2026-11-01T01:50-04:00\n",
            {},
            {"a": 1},
        ),
        (
            'id,q1,completed\na,0|1,"Monday, 2 March 2026, 9:10 AM"\n'
            'a,0,"Sunday, 1 March 2026, 9:10 AM"',
            {},
            {"a": 1},
        ),
    ],
    ids=range(8),
)
def test_no_student_is_lost_or_mixed_up(scores, tmp_path, content, top, expected):
    (path := tmp_path / "a.csv").write_text(content)
    assert scores(path, top, column=2) == expected


def test_rows_inside_stray_quotes_are_pointed_out(assignment, tmp_path):
    (path := tmp_path / "a.csv").write_text('student,q1\na,"0\nb,0\nc,0"\nd,0\n')
    assert "look like rows" in regproof.grade(assignment(reference="0"), path).notes[0]


def test_a_sign_lost_to_a_code_page(scores, table):
    path = table(["student", "q1"], ["a", "0∪1"], ["b", "0?"], encoding="cp1252")
    assert scores(path) == {"a": None, "b": 0}
    assert scores(table(["id", "q1"], ["a", "0*∪1*"], encoding="cp1252"), reference="0*1*") == {
        "a": None
    }


def test_a_number_in_a_workbook_answers_a_question_for_a_number(scores, tmp_path):
    book = openpyxl.Workbook()
    for row in ["student", "q1"], ["a", 4], ["b", 3]:
        book.active.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert scores(path, kind="pumping_length", reference="0001*") == {"a": 1, "b": 0}


def test_a_row_that_sums_the_answers_is_no_student(scores, table):
    answers = table(["student", "q1"], ["a", "4"], ["b", "3"], ["Total", "7"])
    with pytest.warns(regproof.InputWarning, match="row 4 was taken for a row of totals"):
        assert scores(answers, kind="pumping_length", reference="0001*") == {"a": 1, "b": 0}


def test_xlsx(scores, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Instructions"])
    sheet = book.create_sheet()
    for row in [
        ["student", "q1"],
        ["007", "0∪1"],
        [8, 1],
        ["c", datetime.date(2026, 1, 1)],
        ["d", "=0+1"],
    ]:
        sheet.append(row)
    sheet["A3"].number_format = "000"
    section = book.create_sheet()
    for row in [["q1", "student"], ["0", "e"]]:
        section.append(row)
    book.save(tmp_path / "a.xlsx")
    assert scores(tmp_path / "a.xlsx") == {"007": 1, "008": None, "c": None, "d": None, "e": 0}


FILES = {
    "all/a/Q1.TXT": "0∪1".encode("utf-16"),
    "all/b/deep/q1.txt": b"0",
    "all/c/question one.txt": b"0|1",
    "all/d/q1.txt": b"%PDF-1.4",
    "all/e/.DS_Store": b"",
    "all/e/": b"",
    "__MACOSX/all/._a": b"",
}


def test_a_zip_and_its_folder(scores, zipped, tmp_path):
    expected = {"a": 1, "b": 0, "c": None, "d": None, "e": 0}
    path = zipped(FILES)
    assert scores(path, file="q1.txt") == expected
    zipfile.ZipFile(path).extractall(tmp_path / "unpacked")
    assert scores(tmp_path / "unpacked") == expected


def test_a_student_whose_zip_cannot_be_opened_is_not_lost(scores, zipped, monkeypatch):
    monkeypatch.setattr(folders, "INNER_ZIP_BYTES", 1_000)
    small = Path(zipped({"q1.txt": b"0|1"})).read_bytes()
    files = {"ann.zip": small, "bob.zip": small + bytes(1_000), "cy.zip": b"PK broken"}
    assert scores(zipped(files)) == {"ann": 1, "bob": None, "cy": None}


def test_one_student_with_subfolders(scores, zipped):
    path = zipped({"ann/a/ans.txt": b"0", "ann/b/ans.txt": b"0|1"})
    assert scores(path, file="b/ans.txt") == {"ann": 1}


def test_a_zip_cannot_escape_or_explode(scores, zipped):
    files = {"../x/q1.txt": b"0", "/y/q1.txt": b"0", "a/q1.txt": b"0|1"}
    files["b/q1.txt"] = b"0" * (5 * folders.ANSWER_BYTES)
    assert scores(zipped(files)) == {"a": 1, "b": None}


def test_a_link_is_not_followed(scores, tmp_path):
    for student in "ab":
        (tmp_path / "all" / student).mkdir(parents=True)
    (tmp_path / "all/a/q1.txt").write_text("0|1")
    (tmp_path / "all/b/q1.txt").symlink_to(tmp_path / "all/a/q1.txt")
    (tmp_path / "all/c").symlink_to(tmp_path / "all/a")
    assert scores(tmp_path / "all") == {"a": 1, "b": None, "c": None}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no row of headings"),
        (b"student,q1\n", "no student"),
        (b"student,q 1\na,0", "did you mean “q 1”"),
        (b"who,q1\na,0", "student_column"),
        (b"PK\x03\x04broken", "zip cannot be read"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
    ],
)
def test_bad_exports(scores, tmp_path, content, cause):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(regproof.Error, match=cause):
        scores(tmp_path / "a.csv")


@pytest.mark.parametrize("own", ["utf-8", "cp1253"])
def test_the_named_encoding_is_for_the_files_that_need_it(assignment, table, own):
    task = assignment(reference="Σ*")
    task.write_bytes(task.read_text("utf-8").encode(own))
    answers = table(["student", "q1"], ["Ζωή", "Σ*"], encoding="cp1253")
    assert regproof.grade(task, answers, encoding="cp1253").students[0].total == 1
