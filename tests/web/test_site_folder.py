"""Getting the runtime, and writing the folder. No test here runs a real package client."""

import gzip
import json
import sys
import zipfile
from hashlib import sha256

import pytest

from regproof.errors import Error
from regproof.grading.practice.packing import pack_assignment
from regproof.web.site import bundle, bytecode, runtime
from tests.oracle import ROOT

PACKAGE = runtime.Package("npm", "thing@1", "thing.tgz", sha256(b"right").hexdigest())


@pytest.fixture
def client(monkeypatch, tmp_path):
    """`client(code)` makes that Python code the package client."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return lambda code: monkeypatch.setattr(
        runtime, "_command", lambda *_: code and [sys.executable, "-c", code]
    )


def test_a_package_is_fetched_once_and_again_if_its_copy_is_damaged(client):
    heard = []
    client("open('thing.tgz', 'w').write('right')")
    assert [runtime.content(PACKAGE, heard.append) for _ in range(2)] == [b"right"] * 2
    assert heard == ["Getting thing@1 with npm"]
    (runtime.cache_folder() / "thing.tgz").write_text("righ")
    assert (runtime.content(PACKAGE, heard.append), len(heard)) == (b"right", 2)


@pytest.mark.parametrize(
    ("code", "said", "unavailable"),
    [
        ("open('thing.tgz', 'w').write('wrong')", "wrong checksum", False),
        ("raise SystemExit('error: offline')", "could not get thing@1: error: offline", True),
        (None, "npm is needed once", True),
    ],
)
def test_a_package_that_cannot_be_had(client, code, said, unavailable):
    client(code)
    with pytest.raises(Error, match=said) as raised:
        runtime.content(PACKAGE)
    assert isinstance(raised.value, runtime.Unavailable) == unavailable
    assert not (runtime.cache_folder() / "thing.tgz").exists()


def test_without_node_the_sources_are_kept(client, monkeypatch):
    monkeypatch.setattr(runtime, "program", lambda name: None)
    assert bytecode.compiled({"python_stdlib.zip": b"", "regproof.zip": b""}) == {}


def test_the_same_regproof_gives_the_same_files(site):
    """Or each new site would cost every student a new download."""
    listed = json.loads((site / "engine/manifest.json").read_bytes())["parts"]
    written = {name: gzip.decompress((site / p["file"]).read_bytes()) for name, p in listed.items()}
    again = bundle.parts(print)
    assert [name for name in written | again if written.get(name) != again.get(name)] == []


def test_with_node_the_site_holds_bytecode(site):
    if not runtime.program("node"):
        pytest.skip("no Node.js, so the site holds only sources")
    (part,) = site.glob("engine/regproof-*")
    with gzip.open(part) as data, zipfile.ZipFile(data) as archive:
        assert "regproof/web/tasks/__init__.pyc" in archive.namelist()


@pytest.fixture
def parts(monkeypatch):
    monkeypatch.setattr(bundle, "parts", lambda report: given)
    return (given := {"regproof.zip": b"first"})


def test_a_site_replaces_an_earlier_one_and_nothing_else(run, parts, tmp_path):
    out = tmp_path / "public"
    assert run("site", "--out", out).code == 0
    for path in (out / "notes.html", tmp_path / "outside"):
        path.write_text("mine")
    manifest = json.loads((out / "engine" / "manifest.json").read_text())
    manifest["files"].append("../outside")
    (out / "engine" / "manifest.json").write_text(json.dumps(manifest))
    parts["regproof.zip"] = b"second"
    assert run("site", "--out", out).code == 0
    assert [gzip.decompress(part.read_bytes()) for part in out.glob("engine/*.bin")] == [b"second"]
    assert (out / "notes.html").read_text() == (tmp_path / "outside").read_text() == "mine"


def test_an_assignment_is_written_and_taken_away_again(run, parts, tmp_path):
    source, written = ROOT / "examples/grading/assignment.toml", tmp_path / "assignment.json"
    assert "a student who looks can read them" in run("site", source, "--out", tmp_path).err
    assert json.loads(written.read_bytes()) == pack_assignment(source)
    assert run("site", "missing.toml", "--out", tmp_path).code == 2
    assert json.loads(written.read_bytes()) is not None
    assert run("site", "--out", tmp_path).code == 0
    assert json.loads(written.read_bytes()) is None


def test_someones_own_page_is_not_replaced(run, parts, tmp_path):
    (page := tmp_path / "index.html").write_text("mine")
    for out, said in [(tmp_path, "not from an earlier site"), (page, "needs a folder")]:
        done = run("site", "--out", out)
        assert (done.code, said in done.err) == (2, True)
    assert (list(tmp_path.iterdir()), page.read_text()) == ([page], "mine")
