from itertools import product
from random import Random
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import regproof
from regproof.formats.json_format import write_json
from regproof.formats.load import load_text
from regproof.web.tasks import perform
from tests.oracle import ROOT

LABEL_SIZES = """[...document.querySelectorAll("svg text")].filter((t) => t.checkVisibility())
    .map((t) => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"""


def accessibility_faults(page):
    found = Axe().run(page).response["violations"]
    return [(fault["id"], fault["nodes"][0]["html"]) for fault in found]


def visit(page, base_url, **fields):
    page.goto(f"{base_url}#{urlencode(fields)}")
    return page.locator(f"#{fields['tab']} .output")


def test_check(page):
    page.locator("#claim").fill("(R")
    expect(page.locator("#check mark")).to_have_text("(")
    page.get_by_role("button", name="∪ union").click()
    page.keyboard.type("S)* = R*|S*")
    expect(page.locator(".reading")).to_have_text("read as (R ∪ S)* = R* ∪ S*")
    page.keyboard.press("Enter")
    output = page.locator("#check .output")
    expect(output).to_contain_text("With R = 0 and S = 1, the word 01 is on the left")
    expect(output.locator("svg")).to_have_count(2)
    expect(output).to_contain_text("01 is rejected")
    page.reload()
    expect(output).to_contain_text("Refuted")
    page.locator("#claim").fill("[01]+0 = (0|1){1,}0")
    page.locator("#check").get_by_label("Syntax").select_option("python")
    page.locator("#claim").press("Enter")
    page.reload()
    expect(output).to_contain_text("Proved")


def test_check_shows_a_derivation(page, base_url):
    output = visit(page, base_url, tab="check", claim="(R*S)* = ε ∪ (R∪S)*S")
    expect(output.locator("ins")).to_have_text(["ε ∪ (R*S)*R*S", "(R ∪ S)*"])
    expect(output).to_contain_text("denesting")
    expect(output.get_by_role("button", name="proof.tex")).to_be_visible()


def test_explore(page, base_url):
    output = visit(page, base_url, tab="explore", language="(ab∪a)*")
    expect(output).to_contain_text("The parse tree")
    for stage, first in [
        ("NFA", "Step 1 of 6"),
        ("DFA", "ε-closures"),
        ("Minimal DFA", "Short names"),
        ("Expression", "The GNFA"),
    ]:
        page.locator(f".stages button:text-is('{stage}')").click()
        expect(output).to_contain_text(first)
        expect(output).not_to_have_attribute("aria-busy", "true")
    page.get_by_role("button", name="Step ▶").click()
    page.reload()
    expect(output).to_contain_text("Rip q")


def test_a_file_is_run_and_downloaded(page, base_url, tmp_path):
    output = visit(page, base_url, tab="explore")
    source = ROOT / "examples" / "machines" / "m1.jff"
    dropped = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'm')); return d }",
        source.read_text("utf-8"),
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dropped})
    expect(output.locator("svg")).to_have_count(1)
    page.get_by_label("Run a word").fill("10")
    page.keyboard.press("Enter")
    for status in ("After 1: in q2.", "After 1 0: in q3. The word is rejected."):
        page.get_by_role("button", name="Symbol ▶").click()
        expect(output.locator(".status")).to_have_text(status)
    expect(output.locator(".node.active")).to_have_text("q3")
    with page.expect_download() as download:
        page.get_by_role("button", name=".json").click()
    download.value.save_as(tmp_path / "m.json")
    assert regproof.load(tmp_path / "m.json") == regproof.load(source)


def test_pump(page, base_url):
    output = visit(page, base_url, tab="pump", language="{0^n 1^n | n ≥ 0}")
    expect(output).to_contain_text("Not regular")
    page.get_by_label("Your witness").fill("000111")
    expect(output).to_be_empty()
    page.keyboard.press("Enter")
    expect(output).to_contain_text("does not work")
    visit(page, base_url, tab="pump", language="{0^n 1^n | n ≥ 0}", fooling="0^i", suffix="1^i")
    expect(output.locator("h2")).to_have_text("This fooling set works")


@pytest.mark.parametrize(
    ("language", "role", "moves", "outcome"),
    [
        ("{0^n 1^n | n ≥ 0}", "attacker", [("s", "01"), ("s", "0^p 1^p"), ("i", "0")], "You win"),
        ("{0^n 1^n | n ≥ 0}", "defender", [("p", "3"), ("|x|", "1\t2")], "I win"),
    ],
)
def test_the_game_by_keyboard(page, base_url, language, role, moves, outcome):
    output = visit(page, base_url, tab="game", language=language, role=role)
    for name, typed in moves:
        expect(output).not_to_have_attribute("aria-busy", "true")
        output.locator(f"input[name='{name}']").select_text()
        for key in [*typed, "Enter"]:
            page.keyboard.press("Tab" if key == "\t" else key)
    expect(output.locator("h2")).to_have_text(outcome)


@pytest.mark.parametrize("tab", ["check", "explore", "pump", "game"])
def test_every_example_works_at_a_phones_width(page, base_url, tab):
    page.set_viewport_size({"width": 360, "height": 700})
    output = visit(page, base_url, tab=tab)
    examples = page.locator(f"#{tab} .examples button")
    expect(examples.first).to_be_visible()
    for example in examples.all():
        example.click()
        expect(output).not_to_have_attribute("aria-busy", "true")
        assert not output.inner_text().startswith(("Error", "Undecided"))
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert min(page.evaluate(LABEL_SIZES), default=11) >= 11
    assert accessibility_faults(page) == []


def test_the_game_draws_the_split(page, base_url):
    fields = {"language": "{0^n 1^n | n ≥ 0}", "role": "defender", "p": "3"}
    output = visit(page, base_url, tab="game", **fields)
    output.locator("input[name='|x|']").fill("1")
    output.locator("input[name='|y|']").fill("2")
    expect(output.locator(".piece span")).to_have_text(["0", "00", "111"])
    page.keyboard.press("Enter")
    expect(output.locator("h2")).to_have_text("I win")
    pumped = "".join(output.locator(".pieces").last.locator(".piece span").all_inner_texts())
    expect(output).to_contain_text(f"xyⁱz = {pumped} is not in the language")


def test_the_help_on_notation_is_true(page):
    page.get_by_role("button", name="Notation").click()
    assert accessibility_faults(page) == []
    claims, languages = (page.locator(k).all_text_contents() for k in (".a-claim", ".a-language"))
    assert {perform("check", {"claim": claim}, 60)["verdict"] for claim in claims} == {"proved"}
    for language in languages:
        assert "read_as" in perform("read", {"claim": "M = M", "M": language}, 60), language
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_be_hidden()


def test_a_readers_doubt_is_shown_with_the_verdict(page, base_url):
    output = visit(page, base_url, tab="check", claim="M = a*", M="F = {q0}\nδ(q0, a) = q0")
    expect(output.locator(".card h2")).to_have_text(["Note", "Proved"])
    expect(output).to_contain_text("no state is marked as the start")


def test_users_text_stays_text(page, base_url):
    table = 'δ a\n→*"<img src=x>" "<img src=x>"'
    output = visit(page, base_url, tab="explore", language=table, stage="nfa", word="a")
    expect(output.locator("svg .node").last).to_have_text("<img src=x>")
    visit(page, base_url, tab="check", claim="<img src=x> = 0")
    expect(page.locator("#check .output")).to_contain_text("<img src=x>")
    assert page.locator("img").count() == 0


class Sheet:
    """The editor's sheet, with places in pixels from its corner."""

    def __init__(self, page):
        self.page, self.element = page, page.locator("#draw .sheet")

    def at(self, place):
        box = self.element.bounding_box()
        return box["x"] + place[0], box["y"] + place[1]

    def click(self, place, times=1):
        self.page.mouse.click(*self.at(place), click_count=times)

    def drag(self, source, target):
        self.page.mouse.move(*self.at(source))
        self.page.mouse.down()
        self.page.mouse.move(*self.at(target), steps=3)
        self.page.mouse.up()

    def labels(self, selector):
        found = self.element.locator(f"{selector}[role=button]")
        return found.evaluate_all("parts => parts.map((part) => part.ariaLabel)")

    def machine(self):
        """As the address holds it, read by the library."""
        return load_text(parse_qs(urlsplit(self.page.url).fragment)["drawing"][0], "drawing")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_machine_is_drawn_by_mouse_refuted_and_mended(page, base_url):
    page.set_viewport_size({"width": 1000, "height": 1200})
    output = visit(page, base_url, tab="draw", language="binary strings that end in 1")
    sheet, p, q = Sheet(page), (150, 170), (350, 170)
    sheet.click(p)
    sheet.click(q)
    sheet.click(q, times=2)
    sheet.drag(p, q)
    page.keyboard.type("10\n")
    expect(page.locator(".prompt")).to_contain_text("“10” is not one symbol")
    page.keyboard.press("Backspace")
    page.locator(".prompt").get_by_role("button", name="OK").click()
    for state, label in (p, "0"), (q, "0,1"):
        sheet.click(state)
        sheet.click((state[0] + 24, state[1] - 24))  # its knob
        sheet.click(state)
        page.keyboard.type(f"{label}\n")
    page.get_by_role("button", name="Compare").click()
    expect(output).to_contain_text("Your machine accepts 10, which is not in the language")
    assert sheet.labels(".arrow.passed") == [
        "Arrow from q0 to q1 on 1",
        "Arrow from q1 to q1 on 0, 1",
    ]
    assert accessibility_faults(page) == []

    sheet.drag(q, p)
    page.keyboard.type("0\n")
    expect(output).to_be_empty()
    expect(page.locator(".summary")).to_contain_text("q1 has more than one move on 0")
    assert len(sheet.labels(".choice")) == 2
    sheet.click((q[0], q[1] - 72))  # the loop's label
    page.keyboard.type("1\n")
    expect(page.locator(".tracer")).to_contain_text("so 10 is rejected")
    page.get_by_role("button", name="Compare").click()
    expect(output.locator("h2")).to_have_text("Correct")
    assert regproof.equivalent(sheet.machine(), "Σ*1").verdict == "proved"

    sheet.drag(q, (450, 250))
    moved = sheet.element.locator(".state circle").last.get_attribute("cx")
    page.goto(base_url)  # a new visit, with nothing in the address
    page.get_by_role("button", name="Draw", exact=True).click()
    assert abs(int(moved) - 450) < 3
    expect(sheet.element.locator(".state circle").last).to_have_attribute("cx", moved)


def test_a_machine_is_drawn_by_keyboard_refuted_and_mended(page, base_url):
    output = visit(page, base_url, tab="draw", language="(ab)*")
    sheet = Sheet(page)
    sheet.element.focus()
    press(page, "n", "n", "a", "Enter", "Shift+Tab", "Enter", "b", "Enter")
    press(page, "Enter", "Tab", "Enter", "a", "Enter")
    page.locator("#wanted").press("Enter")
    expect(output).to_contain_text("Your machine rejects the empty word ε, which is in")
    expect(output).to_contain_text("Your machine accepts a, which is not in")
    sheet.element.focus()
    press(page, "Tab", "a", "Tab", "a", "r", *"odd", "Enter", "Delete", "Control+z")
    page.locator("#wanted").press("Enter")
    expect(output.locator("h2")).to_have_text("The right language, but not a DFA yet")
    expect(sheet.element.locator(".missing")).to_have_text(["no b", "no a"])

    for state, symbol in ("q0", "b"), ("odd", "a"), ("dead", "a"):
        page.get_by_label(f"From {state} on {symbol}").press_sequentially("dead\n")
    press(page, "Tab", *"dead", "Enter")
    expect(page.locator(".summary")).to_have_text("A DFA with 3 states, over {a, b}.")
    page.reload()
    expect(output.locator("h2")).to_have_text("Correct")
    assert "Arrow from dead to dead on a, b" in sheet.labels(".arrow")


def test_a_machine_is_drawn_by_touch(browser, base_url):
    page = browser.new_page(viewport={"width": 360, "height": 1000}, has_touch=True, is_mobile=True)
    visit(page, base_url, tab="draw")
    sheet, p, q = Sheet(page), (90, 120), (230, 120)
    finger = page.context.new_cdp_session(page)
    for place in p, q:
        page.touchscreen.tap(*sheet.at(place))
    page.get_by_role("button", name="Accept", exact=True).tap()
    for kind, place in ("touchStart", p), ("touchMove", (160, 160)), ("touchMove", q):
        x, y = sheet.at(place)
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    for name in "ε", "OK":
        page.locator(".prompt").get_by_role("button", name=name).tap()
    assert regproof.equivalent(sheet.machine(), "ε").verdict == "proved"
    assert len(sheet.labels(".state")) == 2
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    for example in page.locator("#draw .examples button").all_inner_texts():
        assert "text" in perform("machine", {"language": example}, 60), example
    page.close()


def test_the_pages_runs_agree_with_the_library(page):
    """The editor runs words by itself, so that their verdicts come at once."""
    random, cases = Random(1), []
    states = ["p", "{1, 2}", "__proto__", "0"]
    for alphabet in [["0", "1"], ["FRONT", "REAR"], [",", "e"]] * 15:
        moves = {
            state: {
                s: random.sample(states, random.choice([0, 0, 1, 1, 2])) for s in [*alphabet, ""]
            }
            for state in states
        }
        nfa = regproof.NFA(states, alphabet, moves, "0", random.sample(states, 1))
        text = perform("machine", {"language": write_json(nfa)}, 60)["text"]
        cases.append((nfa, text, [w for n in range(4) for w in product(alphabet, repeat=n)]))
    script = """async (cases) => {
        const { fromText, toText, readWord, run } = await import("./machine.js");
        return cases.map(([text, words]) => {
            const machine = fromText(text);
            return [toText(machine), words.map((w) => run(machine, readWord(machine, w)).accepted)];
        });
    }"""
    found = page.evaluate(script, [[text, list(map("".join, words))] for _, text, words in cases])
    for (nfa, _, words), (text, verdicts) in zip(cases, found, strict=True):
        assert verdicts == list(map(nfa.accepts, words))
        assert set(load_text(text, "drawing").arrows()) == set(nfa.arrows())


def test_a_file_is_opened_tried_tidied_and_saved(page, base_url, tmp_path):
    visit(page, base_url, tab="draw")
    source = ROOT / "examples" / "machines" / "n1.txt"
    page.locator("#editor [type=file]").set_input_files(source)
    expect(page.locator(".summary")).to_have_text("An NFA with 4 states, over {0, 1}.")
    page.get_by_label("Words to try").fill("eps 0101\n12")
    said = ["ε ✗ rejected", "0101 ✓ accepted", "12 ✗ rejected: 2 is not in the alphabet"]
    expect(page.locator(".verdicts li")).to_have_text(said)
    for name in "Clear", "Undo", "Tidy":
        page.get_by_role("button", name=name).click()
    for name in "SVG", "TikZ", "JSON", "JFLAP":
        with page.expect_download() as download:
            page.get_by_role("button", name=name, exact=True).click()
        download.value.save_as(path := tmp_path / download.value.suggested_filename)
        if name == "SVG":
            assert len(ElementTree.parse(path).findall(".//{*}circle")) == 5
        else:
            assert regproof.equivalent(path, source).verdict == "proved"
    page.locator("#editor [type=file]").set_input_files(tmp_path / "machine.svg")
    expect(page.locator("#editor")).to_contain_text("this is an SVG picture")
    page.reload()
    expect(page.locator(".verdicts li")).to_have_text(said)


@pytest.mark.also_on_site
def test_the_drawing_is_a_language_in_every_tab(page, base_url):
    drawing = perform("machine", {"language": 'δ a\n→*"<b>" "<b>"'}, 60)["text"]
    visit(page, base_url, tab="draw", drawing=drawing)
    page.get_by_role("button", name="Use it in a claim").click()
    page.locator("#claim").fill("M = (aa)*")
    page.keyboard.press("Enter")
    expect(page.locator("#check .output .passed")).to_have_text(["a", "<b>"])
    for tab, shown in ("Explore", "<b>"), ("Pump", "Regular"), ("Game", "pumping length p = 1"):
        page.get_by_role("navigation", name="Tools").get_by_text(tab).click()
        page.get_by_role("button", name="My drawing").click()
        expect(page.locator(f"#{tab.lower()} .output")).to_contain_text(shown)
