"""Every example in the manual runs and prints what the page shows. `...` stands for any text."""

import doctest
import re
import shlex
import shutil

import pytest

import regproof
from tests.oracle import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(kind):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, kind)], ids=lambda page: page.name
    )


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in filter(lambda path: path.exists(), [ROOT / "proofs", ROOT / "examples"]):
        shutil.copytree(folder, tmp_path / folder.name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pages_with("console")
def test_commands(page, run, scratch):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        line, _, expected = example.partition("\n")
        program, *arguments = shlex.split(line)
        assert program == "regproof"
        done = run(*arguments)
        printed = done.err + done.out
        assert doctest.OutputChecker().check_output(expected, printed, FLAGS), f"{line}\n{printed}"


@pages_with("pycon")
def test_python(page, scratch):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pages_with("claims")
def test_claim_files(page, scratch):
    for text in blocks(page, "claims"):
        (scratch / "page.claims").write_text(text, "utf-8")
        assert [str(line) for line in regproof.check_file("page.claims") if not line.ok] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!http)([^)#`]+\.\w+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_headings(page):
    for file, anchor in re.findall(r"\]\(([\w/-]+\.md)?#([^)]+)\)", page.read_text("utf-8")):
        text = (page.parent / (file or page.name)).read_text("utf-8")
        headings = re.findall(r"^#+ (.*)", text.lower(), re.M)
        assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
