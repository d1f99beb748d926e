import shutil
import subprocess
import xml.etree.ElementTree as ET

import pytest

import regproof
from regproof import GNFA, NFA, show
from regproof.drawing import graphviz
from regproof.drawing.graph import graph_of
from regproof.drawing.render import draw, inline_svg
from tests.oracle import ROOT

N1 = ROOT / "examples" / "machines" / "n1.txt"
NAMES = ["<script>", 'a"];x[', "\\N\\", "&lt;&", "\\input{x}", "%$#_^~{", "é∅日本", "]"]
HOSTILE = NFA(
    NAMES,
    ["<b>", "\\", "%"],
    {n: {"<b>": NAMES[0], "\\": n, "%": "]"} for n in NAMES},
    "]",
    NAMES[:2],
)


def test_parallel_arrows_are_merged():
    labels = [edge.label for edge in graph_of(regproof.load(N1)).edges]
    assert labels == ["0, 1", "1", "0, ε", "1", "0, 1"]


@pytest.mark.parametrize(
    ("word", "marked", "caption"),
    [("11", [(0, 1), (1, 2), (2, 3)], "accepted"), ("00", [(0, 0)], "rejected")],
)
def test_a_words_path(word, marked, caption):
    graph = graph_of(regproof.load(N1), word)
    assert [edge[:2] for edge in graph.edges if edge.marked] == marked
    assert caption in graph.caption


@pytest.mark.parametrize("svg", [lambda m: draw(m, "svg"), inline_svg])
def test_names_stay_text_in_svg(svg):
    root = ET.fromstring(svg(HOSTILE))
    tags = {element.tag.rpartition("}")[2] for element in root.iter()}
    assert tags <= {"svg", "g", "title", "polygon", "ellipse", "path", "text"}
    assert set(NAMES) <= {element.text for element in root.iter()}


@pytest.mark.parametrize(
    ("ending", "magic"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("dot", b"digraph")]
)
@pytest.mark.parametrize("form", ["tree", "dfa"])
def test_formats(form, ending, magic):
    assert show("(ab∪a)*", form).export(ending).startswith(magic)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("with_graphviz", [True, False])
@pytest.mark.parametrize(
    ("subject", "word"),
    [
        (HOSTILE, ["%"]),
        (GNFA.of(regproof.load(N1)).rip("q2"), None),
        (regproof.parse("¬(Σ*ε)^3∪∅⁺"), None),
    ],
    ids=["names", "gnfa", "tree"],
)
def test_tikz_compiles(tmp_path, monkeypatch, subject, word, with_graphviz):
    monkeypatch.setattr(graphviz, "available", lambda: with_graphviz)
    (tmp_path / "p.tex").write_bytes(draw(subject, "tex", word))
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "p.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout.decode(errors="replace")


def test_too_large_to_draw():
    with pytest.raises(regproof.LimitError, match="in a picture"):
        show("Σ*1Σ^8").export("svg")


def test_objects_show_themselves_in_a_notebook():
    assert "<svg" in HOSTILE._repr_mimebundle_(include=None, exclude=None)["image/svg+xml"]
    assert regproof.parse("ε∪0")._repr_latex_() == r"$\varepsilon \cup 0$"
    assert "&#x27;&lt;&#x27;" in regproof.check("'<' = 0")._repr_html_()
    assert "<script>" not in show(HOSTILE, "regex", steps=True)._repr_html_()
