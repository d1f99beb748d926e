import codecs
import unicodedata

import pytest

from regproof import Error, check_file

pytestmark = pytest.mark.usefixtures("patient")

SAMPLE = """\
# A comment.
alphabet {0, 1}
let D = 0 ∪ 1
D* = Σ*
refute R∪ε = R
(R∪S)* = (R*S)*R*
       # sliding
       = R*(SR*)*
0 ≠ 1
"""


@pytest.fixture
def verdicts(tmp_path):
    def verdicts(content, **options):
        path = tmp_path / "a.claims"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return [(line.line, line.verdict, line.ok) for line in check_file(path, **options)]

    return verdicts


@pytest.mark.parametrize(
    "content",
    [
        SAMPLE,
        SAMPLE.replace("\n", "\r\n"),
        SAMPLE.replace("\n", "\r"),
        unicodedata.normalize("NFD", SAMPLE),
        codecs.BOM_UTF8 + SAMPLE.encode(),
        *(SAMPLE.encode(codec) for codec in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    ],
    ids=range(9),
)
def test_files_as_people_save_them(verdicts, content):
    expected = [(4, "proved"), (5, "refuted"), (6, "proved"), (9, "proved")]
    assert verdicts(content) == [(*row, True) for row in expected]


def test_code_pages(verdicts):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert verdicts("# café\n¬¬0 = 0".encode("cp1252")) == [(2, "proved", True)]
    assert verdicts("ε* = ε".encode("cp1253"), encoding="cp1253") == [(1, "proved", True)]
    with pytest.raises(Error, match=r":2: byte 0xFF"):
        verdicts("ε∪ε = ε\n".encode() + b"\xff")


def test_a_bad_line_leaves_the_others(verdicts):
    found = verdicts("0 = (\nrefute 0 = 0\n0 = 0")
    assert found == [(1, "error", False), (2, "proved", False), (3, "proved", True)]


@pytest.mark.parametrize(
    "content",
    [
        "let D = (0\nD = 0",
        "let D = 0D\nD = 0",
        "let D 0\nD = 0",
        "let D = 0 ∪ 1+0\nD = 0",
        "alphabet {0,,1}\nΣ = 0∪1",
        "vars r, *\nr = r∪0",
        "plus maybe\n0+1 = 0",
    ],
)
def test_no_verdict_rests_on_a_line_that_failed(verdicts, content):
    assert [verdict for _, verdict, _ in verdicts(content)] == ["error", "error"]


def test_an_error_in_a_chain_names_its_own_line(tmp_path):
    (tmp_path / "a.claims").write_text("0 = 0\n\n  = 0 @\n")
    [line] = check_file(tmp_path)
    assert (line.to_json()["line"], line.to_json()["column"]) == (3, 7)


def test_definitions_that_double(verdicts):
    lines = ["let A0 = 0*", *(f"let A{n + 1} = A{n} A{n}" for n in range(60)), "A60 = 0*"]
    assert verdicts("\n".join(lines)) == [(62, "error", False)]


def test_a_comment_after_the_alphabet(verdicts):
    assert verdicts("alphabet 0 1 # binary\nΣ = 0|1") == [(2, "proved", True)]


def test_nothing_to_check_is_an_error(verdicts):
    assert verdicts("# nothing\n") == [(1, "error", False)]


def test_many_definitions_keep_their_latest_meaning(tmp_path):
    lines = [f"let A_{n % 70} = 0^{n}" for n in range(200)]
    lines += [f"A{n % 70} = 0^{n}" for n in range(130, 200)] + ["A_3 A_59 = 0^342"]
    (tmp_path / "many.claims").write_text("\n".join(lines), "utf-8")
    assert [line.verdict for line in check_file(tmp_path / "many.claims")] == ["proved"] * 71
