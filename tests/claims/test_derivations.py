import shutil
import subprocess

import pytest
from hypothesis import given, settings

import regproof
from regproof.claims.explaining import markup
from regproof.claims.explaining.marking import marked
from regproof.laws.derivations import derive
from regproof.laws.derivations.catalogue import FORMS, Law, named_laws, read_form
from regproof.laws.derivations.inclusion import Inclusions
from regproof.laws.derivations.replay import replay, replay_system, shape
from regproof.laws.derivations.rewriting import Rewriter, usable_rules
from regproof.laws.derivations.search import Link
from regproof.laws.derivations.steps import HOLE, Step
from regproof.laws.derivations.terms import Terms, expression
from regproof.syntax import tree
from regproof.syntax.claim import Claim, Fact
from tests.oracle import ROOT, expressions, language, machines

pytestmark = pytest.mark.usefixtures("patient")

BINARY = ("0", "1")
LAWS = named_laws(BINARY)
VALUES = {"R": {"", "01"}, "S": {"1", "00"}}


def explained(claim, alphabet=None, **more):
    return regproof.check(claim, alphabet, explain=True, timeout=120, **more)


def fact_of(text):
    return read_form(text).steps[0]


def words(root):
    return language(root, "01", 4, VALUES)


@pytest.fixture
def little_effort(monkeypatch):
    monkeypatch.setattr(derive, "EFFORT", 5_000)


def test_every_form_of_every_law_is_proved_in_the_proofs_folder():
    lines = regproof.check_file(ROOT / "proofs" / "12-named-laws.claims", timeout=120)
    for alphabet in ("0",), BINARY:
        proved = {x.parsed for x in lines if x.verdict == "proved" and x.alphabet >= alphabet}
        assert [law for law in named_laws(alphabet) if law.form not in proved] == []


def test_the_manual_lists_every_law():
    page = (ROOT / "docs" / "proofs.md").read_text("utf-8")
    assert [name for name in FORMS if f"| {name} |" not in page] == []


@pytest.mark.parametrize(
    ("claim", "laws"),
    [
        ("(ab)*a = a(ba)*", ["sliding"]),
        ("R∘ε = R", ["identity"]),
        ("R = R", []),
        ("R ∪ S = S ∪ R", ["commutativity"]),
        ("R(ST) = (RS)T", ["associativity"]),
        ("(RS ∪ R)*R = R(SR ∪ R)*", ["distributivity", "sliding", "distributivity"]),
        ("(R*S)* = ε ∪ (R ∪ S)*S", ["unrolling", "denesting"]),
        ("(R ∪ S ∪ T)* = (R*S*T*)*", ["same star"]),
        ("¬(R ∪ S) = ¬S ∩ ¬R", ["De Morgan"]),
        ("R* ∪ S* ⊆ R*S*", ["part of a star", "part of a star", "idempotence"]),
        ("(a ∪ b)* ⊇ (a*b)*a", ["denesting", "part of a star"]),
        ("000 ⊆ 0*", ["part of a star"] * 3),
        ("b ∪ ε ∪ a ∪ aa ∪ aaa ∪ a* = a* ∪ b", ["absorption"]),
        ("Σ*(0 ∪ Σ)* = (0 ∪ Σ)*", ["absorption"]),
        ("if AX = XB then AAX = XBB", ["premise", "premise"]),
        ("Σ*0 = (0 ∪ 1)*0", ["definition"]),
    ],
)
def test_derivations(claim, laws):
    result = explained(claim)
    lines, fact = result.to_json()["derivation"], result.parsed.steps[0]
    assert [line["law"] for line in lines] == [None, *laws]
    assert (lines[0]["expression"], lines[-1]["expression"]) == (str(fact.left), str(fact.right))


def test_concatenation_commutes_only_over_one_symbol():
    assert explained("RS = SR", "0").laws == (("one symbol",),)
    assert explained("R*S* = RS = SR", "01").laws == (None, None)


def test_the_steps_of_a_chain_are_named():
    result = explained(
        "(1 ∪ 00*1) ∪ (1 ∪ 00*1)(0 ∪ 11)*(0 ∪ 11) = 0*1(0 ∪ 11)* = 0*1(11 ∪ 0)* = 0*1(0*11)*0*"
    )
    assert result.to_json()["laws"] == [None, ["commutativity"], ["denesting"]]
    assert "Step 1 is true, but a leap. In smaller steps:" in result.proof
    assert len(result.derivation) == 7


def test_one_law_used_over_and_over_is_one():
    claim = "(a ∪ b)(c ∪ d)(a ∪ ε) = aca ∪ ac ∪ ada ∪ ad ∪ bca ∪ bc ∪ bda ∪ bd"
    assert explained(claim).laws == (("distributivity",),)


def test_a_wrong_chain_keeps_its_verdict_and_has_no_derivation():
    result = explained("(a∪b)*a = (b*a)*b*a = (b*a)* = ε ∪ b*a(b*a)*")
    assert (result.verdict, result.step, result.derivation, result.proof) == (
        "refuted",
        2,
        None,
        (),
    )
    assert result.laws == (("denesting",), None, ("unrolling",))
    assert "Step 1 is by denesting" in str(result)


@pytest.mark.parametrize("claim", ["R(S∩T) ⊆ RS ∩ RT", "01 ∈ 0*1", "0* ≠ 1*", "0* ⊇ {0^n | n > 1}"])
def test_other_proofs_are_kept(claim, little_effort):
    result = explained(claim)
    assert (result.derivation, result.proof) == (None, regproof.check(claim).proof)


@pytest.mark.parametrize(
    "claim", ["(aa ∪ aaa)* = ε ∪ aaa*", "Σ*1Σ* = ¬(0*)", "(R∪S)*RS(R∪S)* ∪ S*R* ⊇ (R∪S)*"]
)
def test_equations_stand_in_for_a_derivation(claim, little_effort):
    result = explained(claim)
    assert result.derivation is None
    assert "Arden's rule" in str(result)


@pytest.mark.parametrize("alphabet", ["01", "0-9,a-z,A-Z"])
def test_a_long_shorthand_stays_whole_while_others_are_written_out(alphabet):
    assert explained("Σ^900 Σ² 0² = Σ^900 ΣΣ00", alphabet).laws == (("definition",),)


def test_a_search_may_stop_anywhere():
    fact = fact_of("0(10)* ⊆ (0 ∪ 1)*0")
    found = [derive.derive(fact, LAWS, BINARY, effort).steps for effort in range(1, 1500, 107)]
    assert found[0] is None and found[-1]
    for steps in filter(None, found):
        checked(fact, steps)


@pytest.mark.parametrize(
    "claim", ["Σ*1Σ^12 = (0*1*)*1Σ^12", "(" * 200 + "0" + ")*" * 200 + " = 0*", "0^9000 = 0^8999 0"]
)
def test_a_proof_too_long_to_read_is_not_shown(claim, little_effort):
    result = explained(claim)
    assert result.verdict == "proved"
    assert result.derivation or "too long to show" in str(result)


def test_running_out_of_time_leaves_the_verdict():
    from regproof.claims.explaining.explain import explain

    result = explain(regproof.check("(R*S)* = ε ∪ (R ∪ S)*S"), 1e-9)
    assert (result.verdict, result.derivation) == ("proved", None)
    assert "The time ran out" in str(result)


def checked(fact, steps):
    """By the replay, by brute force, and that the marks change nothing else in the line."""
    replay(fact, steps, LAWS, BINARY)
    line = fact.left
    for step in steps:
        before, line = words(line), step.expression
        assert before == words(line) if step.relation == "=" else before <= words(line)
        text = marked(line, step.context, BINARY).text
        assert markup.OPEN in text
        grouped = text.replace(markup.OPEN, "(").replace(markup.CLOSE, ")")
        assert shape(regproof.parse(grouped, "01")) == shape(line)


def workspace():
    terms = Terms(BINARY)
    terms.most_work = 10**7
    return terms, Inclusions(terms)


@settings(max_examples=30)
@given(expressions(variables="RS", size=5))
def test_every_move_keeps_the_language(root):
    terms, inclusions = workspace()
    term = terms.read(root)
    rewriter = Rewriter(terms, usable_rules(terms, LAWS, [term]), True, inclusions.holds)
    for new, use in list(rewriter.moves(term).items())[:40]:
        checked(Fact(root, "=", expression(new)), [derive._step(terms, Link(use, False))])


@settings(max_examples=100)
@given(*[expressions(variables="R", boolean=False, size=size) for size in (4, 6)])
def test_an_inclusion_that_is_read_off_can_be_spelled_out(smaller, other):
    terms, inclusions = workspace()
    for bigger in other, tree.Star(other), tree.Concat((tree.Star(other), tree.Star(smaller))):
        ends = terms.read(smaller), terms.read(bigger)
        if ends[0] is not ends[1] and inclusions.holds(*ends):
            steps = [derive._step(terms, Link(use, False)) for use in inclusions.uses(*ends)]
            checked(Fact(smaller, "⊆", expression(ends[1])), steps)


@settings(max_examples=40)
@given(*[expressions(extras=[machines()], size=5)] * 2)
def test_there_is_a_system_just_where_the_claim_holds(left, right):
    same = tree.Machine("M", regproof.to_dfa(left, "01"))
    for fact in Fact(left, "=", same), Fact(left, "⊆", right), Fact(left, "=", right):
        decide = regproof.equivalent if fact.relation == "=" else regproof.included
        system = derive.system(fact, BINARY)
        assert bool(system) == bool(decide(fact.left, fact.right, "01"))
        for row in system.equations[:4] if system else ():
            rest = [tree.Concat((letter, system.equations[to].left)) for letter, to in row.moves]
            assert words(row.left) == words(
                tree.union([tree.EPSILON] * row.holds_empty_word + rest)
            )


def test_altered_derivations_do_not_replay():
    fact = fact_of("(0 ∪ 1)*0(0 ∪ 1)* = 1*0(0 ∪ 1)*")
    first, second, third = steps = derive.derive(fact, LAWS, BINARY).steps
    false = Law("sliding", Claim((fact,)))
    for altered in [
        (first, third),
        (first, second),
        (first._replace(law=second.law), second, third),
        (first._replace(backward=not first.backward), second, third),
        (first._replace(context=HOLE), second, third),
        (first._replace(values={"R": tree.SIGMA, "S": tree.SIGMA}), second, third),
        tuple(step._replace(conditions=()) for step in steps),
        *(
            (Step("=", fact.right, false._replace(name=name), False, {}, HOLE),)
            for name in ("sliding", "definition", "commutativity", "premise")
        ),
    ]:
        with pytest.raises(regproof.InternalError):
            replay(fact, altered, LAWS, BINARY)


def test_a_false_condition_or_a_shrinking_context_does_not_replay():
    zero, one = map(tree.Symbol, "01")
    absorption = Law("absorption", read_form("if S ⊆ R then R ∪ S = R"))
    growth = Law("part of a union", read_form("R ⊆ R ∪ S"))
    values, larger = {"R": zero, "S": one}, regproof.parse("¬(0 ∪ 1)")
    for text, step in {
        "0 ∪ 1 = 0": Step("=", zero, absorption, False, values, HOLE, (Fact(one, "⊆", zero),)),
        "¬0 ⊆ ¬(0 ∪ 1)": Step("⊆", larger, growth, False, values, tree.Complement(HOLE)),
        "0 = 0 ∪ 1": Step("⊆", larger.body, growth, False, values, HOLE),
    }.items():
        with pytest.raises(regproof.InternalError):
            replay(fact_of(text), [step], LAWS, BINARY)


def test_altered_systems_do_not_replay():
    fact = fact_of("(01)*0 = 0(10)*")
    system = derive.system(fact, BINARY)
    first, *rest = system.equations
    for row in [
        first._replace(holds_empty_word=True),
        first._replace(moves=()),
        first._replace(moves=((tree.EPSILON, 0),)),
        first._replace(right=first.left),
    ]:
        with pytest.raises(regproof.InternalError):
            replay_system(fact, system._replace(equations=(row, *rest)), BINARY)


def test_the_command_writes_documents(run, tmp_path):
    claim = "(ab)*a = a(ba)*"
    assert "= ⟦a(ba)*⟧    sliding: (RS)*R = R(SR)*" in run("check", claim, "--explain").out
    assert "derivation" not in run("check", claim, "--json").json[0]
    assert run("check", claim, "--format", "markdown").out == explained(claim).to_markdown()
    done = run("check", claim, "0 = 1", "-o", tmp_path / "proof.tex")
    assert (done.code, (tmp_path / "proof.tex").read_text().count(r"\begin{proof}")) == (1, 1)
    assert run("check", "0 = 1", "--format", "latex").code == 1
    assert "names no format" in run("check", claim, "-o", tmp_path / "proof.pdf").err


SIGNS = ["\\%", "{$", "}_", "^~", "&é", "`|", "<一", "#]"]


def test_users_symbols_stay_text_in_markdown():
    for a, b in SIGNS:
        page = explained(f"('{a}''{b}')*'{a}' = '{a}'('{b}''{a}')*").to_markdown()
        rows = [row.replace(r"\|", "") for row in page.splitlines() if row.startswith("|")]
        assert {row.count("|") for row in rows} == {4}
        assert "`" not in page and "<" not in page.replace("<{}", "")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_whatever_the_symbols(tmp_path, little_effort):
    claims = [f"('{a}''{b}')*'{a}' = '{a}'('{b}''{a}')*" for a, b in SIGNS]
    claims += ["'_'* = '_'*'%'", "¬(R∪S) = ¬R∩¬S", "R(S∩T) ⊆ RS ∩ RT", "(00∪000)* ⊇ 000*", "0 ⊊ 0*"]
    claims += ["prefix(0*1) = 0*(ε∪1)", "A is regular or R = S"]
    results = [explained(claim) for claim in claims]
    results += regproof.check_file(ROOT / "proofs" / "11-textbook-machines.claims", explain=True)
    (tmp_path / "all.tex").write_text(markup.as_latex([r.section() for r in results]), "ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:]
