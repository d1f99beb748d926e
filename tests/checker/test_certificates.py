import ast
import copy
import json
import random
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest

import regproof
from regproof import check, verify
from regproof.checker import verify as checker
from regproof.laws import decide
from regproof.laws.proofs import RULES, Line, Proof
from regproof.laws.proving import prover
from regproof.laws.proving.prove import prove
from regproof.laws.proving.steps import Round
from regproof.syntax.parser import claim_readings
from regproof.syntax.scope import make_scope
from tests.oracle import all_words, language

pytestmark = pytest.mark.usefixtures("patient")

# Between them, these use every rule.
LAWS = [
    "R∘ε = R",
    "(R∪S)* = (R*S*)*",
    "(¬R)(S ∪ T) = (¬R)S ∪ (¬R)T",
    "(R∩ε)S = S(R∩ε)",
    "ΣR ∩ ΣS = Σ(R∩S)",
    "R0 − S0 = (R−S)0",
    "¬(0R) = ε ∪ 1Σ* ∪ 0¬R",
    "¬(0*1R) = 0* ∪ 0*1¬R",
    "(R − RΣ⁺)Σ* = RΣ*",
    "R⁺ − ε = (R−ε)⁺",
    "R(S∩T) ⊆ RS ∩ RT",
    "R* ∩ Σ = R ∩ Σ",
    "R*(¬R)* = Σ*",
    "0R ⊊ 0R ∪ 1",
    "R ≠ ¬R",
    "if RS = ∅ then (R∪S)* = S*R*",
    "if R = RR and R ≠ ∅ then R = R*",
    "if R ≠ ∅ and S ≠ ∅ then RS ≠ ∅",
    "if R ≠ ∅ and RS ⊆ 0* then S ⊆ 0*",
    "if 0R = 0S then R = S",
    "if R ⊆ 0* and S ⊆ 0* then RS = SR",
    "if R ⊆ S then Rᴿ ⊆ Sᴿ",
    "if R ⊆ Σ then RS ∩ RT = R(S∩T)",
    "if R* = Σ* then Σ ⊆ R",
    "if AX = XB then A*X = XB*",
    "if ε ∉ A and X = XA ∪ B then X = BA*",
    "if ε ∉ A and X = AXA ∪ B and Y = AYA ∪ B then X = Y",
]
PARTICULAR = ["(01)*0 = 0(10)*", "0⁺ ⊊ 0* ⊆ ¬(Σ*1)", "0110 ∈ (01∪10)*", "1 ∉ 0*", "01 ≠ 10"]
FALSE = [
    "(R∪S)* = R*∪S*",
    "0* = (00)* = 1",
    "R ≠ S",
    "R ⊊ R ∪ 0",
    "0 ∉ 0*",
    "1 ∈ 0*",
    "R∪ε = R = S",
    "if X = AX ∪ B then X = A*B",
    "if RS = RT and R ≠ ∅ then S = T",
]


@cache
def _certificate(claim):
    return check(claim, "01", certificate=True, timeout=None).certificate


def certificate(claim):
    return copy.deepcopy(_certificate(claim))


def accepted(given):
    return verify(given, timeout=None).verdict == "valid"


@pytest.mark.parametrize("claim", LAWS + PARTICULAR + FALSE)
def test_a_verdict_has_a_certificate(claim):
    found = json.loads(json.dumps(certificate(claim)))
    assert accepted(found)
    assert found["claim"].startswith("refute ") == (claim in FALSE)


def test_every_rule_is_used_and_worded():
    used = {step["rule"] for claim in LAWS + PARTICULAR for step in certificate(claim)["steps"]}
    others = {"premise", "supposition", "cases", "contradiction", "separating word"}
    assert used == set(RULES) == set(checker.RULES) | others


def test_the_checker_runs_alone(tmp_path):
    source = shutil.copy(checker.__file__, tmp_path / "alone.py")
    names = [
        name.partition(".")[0]
        for node in ast.walk(ast.parse(source.read_text("utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for name in ([node.module] if hasattr(node, "module") else [a.name for a in node.names])
    ]
    assert set(names) <= sys.stdlib_module_names
    good = certificate("if R = RR and R ≠ ∅ then R = R*")
    for content, code in (good, 0), (good | {"claim": "if R = RR then R = R*"}, 1), ([], 1):
        (tmp_path / "c.json").write_text(json.dumps(content))
        command = [sys.executable, "-I", "-S", source, tmp_path / "c.json"]
        done = subprocess.run(command, capture_output=True, check=False)
        assert (done.returncode, done.stderr) == (code, b"")


def test_a_certificate_does_not_serve_another_claim():
    claims = LAWS + PARTICULAR + FALSE
    for own in claims:
        texts = {_certificate(other)["claim"] for other in claims if other != own}
        texts |= {text.removeprefix("refute ") for text in texts} | {f"refute {own}"}
        if own in FALSE:  # one counterexample can refute several claims
            texts = {f"refute {_certificate(true)['claim']}" for true in LAWS + PARTICULAR}
            texts.add(_certificate(own)["claim"].removeprefix("refute "))
        assert [text for text in texts if accepted(_certificate(own) | {"claim": text})] == []


@pytest.mark.parametrize("claim", LAWS)
def test_a_proof_with_a_part_missing_fails(claim):
    for at, step in enumerate(certificate(claim)["steps"]):
        needed = step["from"] * (step["rule"] != "both ways")  # which may cite an easy direction
        for change in (
            *({"from": needed[:i] + needed[i + 1 :]} for i in range(len(needed))),
            {"from": [at + 1]},
            {"fact": "0 = 1"},
            {"rule": "trust me"},
            *[{"rule": "supposition"}] * (step["rule"] != "supposition"),
        ):
            altered = certificate(claim)
            altered["steps"][at] |= change
            assert not accepted(altered), altered
    assert not accepted(certificate(claim) | {"steps": certificate(claim)["steps"][:-1]})


@pytest.mark.parametrize(
    "change",
    [
        {"word": "0"},
        {"word": None},
        {"word": "Σ*"},
        {"languages": {"R": "0", "S": "0"}},
        {"languages": {"R": "0"}},
        {"languages": {"R": "0", "S": "S"}},
        {"languages": {"R": "0", "S": "2"}},
    ],
)
def test_an_altered_counterexample_fails(change):
    altered = certificate("(R∪S)* = R*∪S*")
    altered["counterexample"] |= change
    assert not accepted(altered)


def test_a_counterexample_must_meet_the_premises():
    found = certificate("if X = AX ∪ B then X = A*B")
    assert not accepted(found | {"claim": found["claim"].replace("if ", "if ε ∉ A and ")})


def test_the_alphabet_is_part_of_the_claim():
    assert not accepted(certificate("¬(0R) = ε ∪ 1Σ* ∪ 0¬R") | {"alphabet": ["0", "1", "2"]})
    commutes = check("RS = SR", "a", certificate=True).certificate
    assert accepted(commutes) and not accepted(commutes | {"alphabet": ["a", "b"]})


def test_fields_of_the_wrong_form_are_invalid():
    for claim in "(R − RΣ⁺)Σ* = RΣ*", "R ≠ S":
        for junk in None, 2, -1.5, "", "(", "'", "⟨", "[M]", [], [0], [[]], {}, {"a": 1}:
            for key in certificate(claim):
                assert not accepted(certificate(claim) | {key: junk})
            for key in ("fact", "rule", "from", "hint") * (claim in LAWS):
                altered = certificate(claim)
                altered["steps"] = [step | {key: junk} for step in altered["steps"]]
                assert not accepted(altered)


def one_step(premises, fact, rule, hint="∅"):
    steps = [{"fact": premise, "rule": "premise", "from": []} for premise in premises]
    steps.append({"fact": fact, "rule": rule, "from": [*range(1, len(steps) + 1)], "hint": hint})
    claim = f"if {' and '.join(premises)} then {fact}" if premises else fact
    return certificate("R∘ε = R") | {"claim": claim, "steps": steps}


@pytest.mark.parametrize(
    ("premises", "fact", "hint"),
    [
        ([], "R ∩ S = ∅", "∅"),
        ([], "RS = SR", "∅"),
        ([], "R ⊆ ¬S", "∅"),
        ([], "S ⊆ ¬0", "∅"),
        ([], "R = Rᴿ", "∅"),
        ([], "RS ∩ RT ⊆ R(S ∩ T)", "∅"),
        ([], "R ∩ Σ ⊆ 0", "0"),
        ([], "R ∩ Σ ⊆ 0", "Σ"),
        ([], "R ∩ ΣΣ ⊆ Rᴿ", "ΣΣ"),
        ([], "RΣ ∩ ΣΣ ⊆ ΣR", "ΣΣ"),
        ([], "R ≠ S", "ε"),
        (["R ⊆ S"], "¬R ⊆ ¬S", "¬□"),
        (["R ⊆ S"], "ST ⊆ RT", "S"),
        (["R ⊆ 0*", "S ⊆ 1*"], "RS = SR", "∅"),
        (["X = AX ∪ B"], "X ⊆ A*B", "A□ ∪ B"),
        (["X ⊆ X*"], "X ⊆ ε", "□*"),
        (["X ⊆ XX"], "X ⊆ ∅", "□□"),
        (["X ⊆ 0¬X", "0¬Y ⊆ Y"], "X ⊆ Y", "0¬□"),
        (["AX ⊆ X", "B ⊆ X"], "BA* ⊆ X", "∅"),
        (["RS = ∅"], "S ⊆ ∅", "∅"),
        (["R0 ⊆ S0 ∪ 1"], "R ⊆ S ∪ ε", "ε"),
        (["R ⊈ S"], "R ⊆ ¬S", "∅"),
        (["R ≠ S", "R ⊆ S"], "0 = 1", "∅"),
    ],
)
def test_no_rule_allows_a_fallacy(premises, fact, hint):
    assert [rule for rule in RULES if accepted(one_step(premises, fact, rule, hint))] in (
        [],
        ["premise"] * (fact in premises),
    )


LENGTH = 4
WORDS = all_words("01", LENGTH)


def parsed(text):
    return claim_readings(text, make_scope("01"))[0][0]


def refuted_by_brute_force(claim, chance):
    """With finite languages. Premises are decided exactly; short words decide the rest."""
    names = sorted(set(re.findall("[A-Z]", str(claim))))
    (left, relation, right), *_ = claim.steps
    for _ in range(40):
        values = {n: set(chance.sample(WORDS[:7], chance.choice([0, 1, 1, 2, 3]))) for n in names}
        low, high = (language(side, "01", LENGTH, values) for side in (left, right))
        exact = {
            n: regproof.parse("{" + ",".join(w or "ε" for w in values[n]) + "}") for n in names
        }
        fails = {"=": low != high, "⊆": low - high, "∈": low - high}.get(relation, True)
        met = fails and all(holds(p.substitute(exact)) for p in claim.premises)
        if met and not holds(claim.steps[0].substitute(exact)):
            return values
    return None


def holds(fact):
    return decide.decide(fact, ("0", "1")).holds


def mutated(text, chance):
    """One small change: most such changes make a true law false."""
    swaps = [("R", "S"), ("S", "R"), ("X", "A"), ("0", "1"), ("Σ", "0"), ("*", ""), ("*", "⁺")]
    swaps += [("∪", "∩"), ("∩", "∪"), ("−", "∩"), ("¬", ""), ("ε", "∅"), ("∅", "ε"), ("⊆", "=")]
    swaps += [("R", "(R?)"), ("S", "(¬S)"), ("R", "(Rᴿ)"), ("≠", "="), ("∉", "∈"), ("A", "(A*)")]
    places = [
        (m.start(), old, new) for old, new in swaps for m in re.finditer(re.escape(old), text)
    ]
    at, old, new = chance.choice(places or [(0, "", "")])
    return text[:at] + new + text[at + len(old) :]


def test_a_changed_step_that_is_accepted_is_true():
    """Each step of each proof, as a law by itself, with the same change or another in each part."""
    chance, still_accepted = random.Random(0), 0
    for steps in (certificate(claim)["steps"] for claim in LAWS):
        for step in (s for s in steps if s["rule"] not in ("premise", "supposition", "cases")):
            for _ in range(6):
                parts = [step.get("hint", "∅"), step["fact"]]
                parts += [steps[used - 1]["fact"] for used in step["from"]]
                at = chance.randrange("hint" not in step, len(parts))
                parts[at] = mutated(parts[at], chance)
                if accepted(forged := one_step(parts[2:], parts[1], step["rule"], parts[0])):
                    still_accepted += 1
                    claim = parsed(re.sub(r"(?<=[A-Z])(?=\d)", "∘", forged["claim"]))
                    assert not refuted_by_brute_force(claim, chance), forged
    assert still_accepted > 50


def test_no_false_law_has_a_proof_that_is_accepted(monkeypatch):
    """Without the samples to warn it, the search puts false steps before every rule."""
    monkeypatch.setattr(prover.Prover, "plausible", lambda *_: True)
    chance, false = random.Random(1), 0
    for law in LAWS * 3:
        claim = parsed(mutated(law, chance))
        if refuted_by_brute_force(claim, chance):
            false += 1
            rounds = [Round(2, 4_000, cases=True)]
            assert not prove(claim.steps[0], claim.premises, ("0", "1"), rounds), claim
    assert false > 30


def test_a_proof_that_the_checker_rejects_is_no_verdict(monkeypatch, run):
    wrong = lambda fact, _: Proof((Line(fact, "fresh letters"),))  # noqa: E731
    monkeypatch.setattr(decide, "by_fresh_letters", wrong)
    done = run("check", "RS = SR")
    assert done.code == 70 and "proved" not in done.out


def test_particular_languages_meet_the_checker_only_when_asked(monkeypatch, run, tmp_path):
    monkeypatch.setattr("regproof.particular.first_difference", lambda *_: None)
    assert run("check", "0 = 1").code == 0
    assert run("check", "0 = 1", "--certificate", tmp_path / "c.json").code == 70
    assert not (tmp_path / "c.json").exists()


@pytest.mark.parametrize(
    ("claim", "options"),
    [
        ("(UP DOWN)*UP = UP(DOWN UP)*", {"alphabet": "UP,DOWN"}),
        ("'⟩'R ∩ ' 'S ⊆ '\\u{27}' ∪ '\\u{5c}' ∪ '□'", {}),
        ("a∘n∘d ∪ i∘f ∪ t∘h∘e∘n ⊇ a∘n∘d", {}),
        ("r1*(r1 + r2)* = (r1 + r2)*", {"vars": "r1,r2"}),
        ("R^300 0^2 1 = R^100 R^200 001", {}),
        ("(0^31)* ∩ (0^37)* = ε", {}),
        ("Σ*0Σ^25 ⊆ Σ*0Σ^25 ∪ 1", {}),
    ],
)
def test_any_symbol_or_name_can_be_written(claim, options):
    assert accepted(check(claim, certificate=True, timeout=None, **options).certificate)


def test_machines_are_listed(tmp_path, run):
    regproof.show("(01)*0").save(tmp_path / "m.jff")
    for claim in "M = 0(10)*", "Mᴿ = M", "R(M ∩ S) ⊆ R(0(10)*)", "M = 0":
        (tmp_path / "c.claims").write_text(f'let M = load "m.jff"\n{claim}\n', "utf-8")
        run("check", tmp_path / "c.claims", "--certificate", tmp_path / "c.json")
        found = json.loads((tmp_path / "c.json").read_text("utf-8"))
        assert accepted(found) and found["claim"].startswith("refute") == (claim == "M = 0")
    next(iter(found["machines"].values()))["accept"] = []
    assert not accepted(found)


def test_the_commands(run, tmp_path):
    path = tmp_path / "c.json"
    assert run("check", "R∪ε = R", "--certificate", path).code == 1
    assert run("verify", path).code == 0 and "is false" in run("verify", path).out
    assert run("check", "(RS)*R = R(SR)*", "--certificate", path, "--json").json[0]["proof"]
    assert run("verify", path, "--json").json[0]["claim"] == "(RS)*R = R(SR)*"
    path.write_text(path.read_text("utf-8").replace("R(SR)*", "R(RS)*"), "utf-8")
    assert run("verify", path).code == 1
    path.write_text("{")
    assert run("verify", path).code == 1
    assert run("verify", tmp_path / "missing.json").code == 2
    assert run("check", "0 = 0", "1 = 1", "--certificate", path).code == 2


def test_each_value_of_a_parameter_has_its_own_file(run, tmp_path):
    asked = "check", "0^k ⊆ 0*", "--let", "k=1..2", "--certificate"
    assert run(*asked, tmp_path / "c.json").code == 2
    assert run(*asked, tmp_path / "c{k}.json").code == 0
    assert run("verify", tmp_path / "c1.json", tmp_path / "c2.json").code == 0


def test_what_has_no_certificate_says_so(run, tmp_path):
    done = run("check", "{0^n 1^n | n ≥ 0} ⊆ 0*1*", "--certificate", tmp_path / "c.json")
    assert done.code == 0 and "It has no certificate" in done.out and "not written" in done.err
    assert not (tmp_path / "c.json").exists()


def nested(opening, inside, closing, depth=1_200):
    return opening * depth + inside + closing * depth


@pytest.mark.parametrize(
    "claim",
    [
        f"{nested('(', 'R', '0)*')} = {nested('(', 'R', '0)*')}",
        f"{nested('(', 'R', ')*')} = R*",
        f"{nested('(', 'R', '∪S)T')} ⊆ (R∪S)T*",
        f"{nested('(', 'R', '∪S)T', 400)}ᴿ ⊆ Σ*",
    ],
    ids=["same", "stars", "fresh letters", "extremes"],
)
def test_a_deep_law_has_a_certificate(claim):
    found = certificate(claim)
    assert accepted(found)
    assert not accepted(found | {"claim": found["claim"] + " ∩ 0"})


def test_a_law_too_deep_for_the_checker_is_not_proved():
    deep = nested("(", "0", " ∩ Σ*)1", 1_000)
    with pytest.raises(regproof.LimitError, match="checker"):
        verify(one_step([], f"{deep} ⊆ 01*", "automata"), timeout=None)


def test_all_words_of_a_length_are_tried_at_once():
    """The checker's answer for Σⁿ must be right of each word, for any value of the variable."""
    chance, outcomes = random.Random(2), set()

    def term(size):
        if size < 2:
            return chance.choice("RRRR01Σε")
        shape = chance.choice(["{}∪{}", "{}∘{}", "{}∘{}", "{}∩{}", "{}−{}", "{}*", "¬{}", "{}ᴿ"])
        return f"({shape.format(term(size - 1), term(size - 2))})"

    pieces = all_words("01", 2)
    values = [{w for at, w in enumerate(pieces) if bits >> at & 1} for bits in range(2**7)]
    for _ in range(150):
        text, words = term(4), chance.choice(["Σ", "ΣΣ", "0Σ", "Σ1"])
        claim = f"{text} ∩ {words} ⊆ ∅"
        outcomes.add(shown := accepted(one_step([], claim, "short words", words)))
        if shown:
            left = parsed(claim).steps[0].left
            assert not any(language(left, "01", 2, {"R": value}) for value in values), claim
    assert outcomes == {True, False}
