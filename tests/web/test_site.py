"""A built site in Chromium, under a sub-path of a plain file server."""

import json
import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from regproof.grading.practice.packing import pack_assignment
from regproof.web.tasks import perform
from tests.oracle import ROOT
from tests.web.hosting import ask, hosting, verdicts_on_proofs

CLIPPED_TEXTS = """[...document.querySelectorAll("#check .output svg text")].filter((text) => {
  const [inner, outer] = [text, text.ownerSVGElement].map((part) => part.getBoundingClientRect());
  return inner.left < outer.left || inner.right > outer.right;
}).map((text) => text.textContent)"""


@contextmanager
def visiting(browser, site, meddle=lambda path: None):
    with hosting(site, meddle) as host, browser.new_page() as page:
        addresses = []
        page.context.on("request", lambda request: addresses.append(request.url))
        page.goto(host.address)
        yield page, host
    own = (host.address, f"blob:http://127.0.0.1:{host.server_port}/")
    assert [address for address in addresses if not address.startswith(own)] == []


def test_the_verdicts_on_proofs_are_the_native_ones(browser, site, tmp_path):
    """On a sample from every file; benchmarks/static_site.py compares them all."""
    found, native = verdicts_on_proofs(browser, site, tmp_path, step=16)
    assert found == native
    assert {file for file, *_ in found} == {path.name for path in ROOT.glob("proofs/*.claims")}
    assert all(ok for *_, ok in found)


def test_the_tasks_answer_as_on_a_server(browser, site):
    def same(task, **fields):
        answers = ask(page, task, **fields), json.loads(json.dumps(perform(task, fields, 120)))
        for answer in answers:  # two versions of Graphviz differ in their layout
            answer["diagrams"] = [d["html"].count("<ellipse") for d in answer.get("diagrams", [])]
        assert answers[0] == answers[1]
        return answers[0]

    with visiting(browser, site) as (page, host):
        assert same("check", claim="(0∪1)* = 0*∪1*")["diagrams"] == [2, 7]
        assert same("check", claim="(0 = \ud83d")["verdict"] == "error"
        assert same("explain", claim="(R*S)* = ε ∪ (R∪S)*S")["working"]
        drawing = same("machine", language="δ 0 1\n→p p q\n*q q q")["text"]
        assert same("compare", drawing=drawing, language="binary strings that end in 1")[
            "extra"
        ] == ["1", "0"]
        view = {"language": "strings over {a,b} that end in ab", "stage": "minimal"}
        endings = ask(page, "explore", **view)["endings"]
        assert {"svg", "tex", "jff"} <= set(endings)
        assert [e for e in endings if "base64" not in ask(page, "download", **view, ending=e)] == []

        page.goto(f"{host.address}#tab=check&claim=(0|1)* = ∅")  # captions wider than diagrams
        expect(page.locator("#check .output figure svg")).to_have_count(2)
        assert page.evaluate(CLIPPED_TEXTS) == []

        assert not any("z3" in path for path in host.asked)
        assert same("pump", language="{0^n 1^n | n ≥ 0}")["verdict"] == "nonregular"
        assert sum("z3" in path for path in host.asked) == 1

        for question in pack_assignment(ROOT / "examples/grading/assignment.toml")["questions"]:
            fields = {"source": question["source"], "answer": "Σ*1"}
            answers = ask(page, "try", **fields), perform("try", fields, 120)
            assert answers[0]["status"] == answers[1]["status"]
        assert same("exercise", seed="1")["questions"]


def test_the_page_is_usable_while_the_engine_loads_and_after_it_fails(browser, site):
    arrives, faults = threading.Event(), [(404, "text/html", b""), (200, "text/html", b"<p>")]

    def meddle(path):
        if "asm-wasm" in path and faults:
            arrives.wait(120)
            return faults.pop(0)
        return None

    with visiting(browser, site, meddle) as (page, _):
        notice, output = page.locator("#engine"), page.locator("#check .output")
        expect(notice).to_contain_text(" MB")
        page.wait_for_function("() => document.querySelector('#engine progress').value > 0.3")
        page.locator("#claim").fill("0 = 1")
        page.keyboard.press("Enter")
        expect(output).to_have_attribute("aria-busy", "true")
        arrives.set()
        expect(notice).to_contain_text("status 404")
        expect(output).to_contain_text("the engine could not be loaded")
        notice.get_by_role("button", name="Try again").click()
        expect(notice).to_contain_text("is damaged")
        notice.get_by_role("button", name="Try again").click()
        expect(output).to_contain_text("Refuted")
        expect(notice).to_be_hidden()


def test_a_worker_that_overruns_crashes_or_is_not_wanted_is_replaced(browser, site):
    """Python is left out here: the worker's script stands in for work that cannot be stopped."""
    worker = b"""onmessage = ({ data: [action, task] }) => {
      while (task === "endless");
      postMessage(task === "crash" ? { failure: "RangeError" } : { value: { json: "true" } });
    }"""
    manifest = json.loads((site / "engine" / "manifest.json").read_bytes()) | {"timeout": 0.1}
    changed = {
        "/worker.js": (200, "text/javascript", worker),
        "/engine/manifest.json": (200, "application/json", json.dumps(manifest).encode()),
    }
    unwanted = """async () => {
      const { ask } = await import("./engine.js");
      const stop = new AbortController();
      const asked = [ask("endless", {}, stop.signal), ask("endless", {}, stop.signal), ask("", {})];
      stop.abort();
      return (await Promise.all(asked)).map((answer) => answer.reason ?? answer);
    }"""
    with visiting(browser, site, changed.get) as (page, host):
        for task, reason in [("endless", "time limit of 0.1 s"), ("crash", "could not finish")]:
            answer = ask(page, task)
            assert (answer["verdict"], reason in answer["reason"]) == ("undecided", True)
            assert ask(page, "check") is True
        assert page.evaluate(unwanted) == ["it was dropped", "it was dropped", True]
        assert sum("asm-wasm" in path for path in host.asked) == 1


@pytest.mark.parametrize(
    ("file", "status", "kind", "said"),
    [
        ("main.js", 200, "text/plain", "sends main.js as text/plain"),
        ("page.js", 404, "text/html", "page.js with status 404"),
        ("python.js", 200, "application/octet-stream", "python.js cannot be loaded"),
        ("engine/manifest.json", 200, "text/html", "something else for engine/manifest.json"),
    ],
)
def test_a_hosts_fault_is_named(browser, site, file, status, kind, said):
    with visiting(browser, site, {f"/{file}": (status, kind, b"<p>")}.get) as (page, _):
        expect(page.locator("#engine")).to_contain_text(said)


def test_opening_the_file_itself_is_explained(browser, site):
    with browser.new_page() as page:
        page.goto((site / "index.html").as_uri())
        expect(page.locator("#engine")).to_contain_text("python -m http.server")
