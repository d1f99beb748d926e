"""Judge a proposed witness, and write up the arguments of the pumping lemma as results."""

from dataclasses import replace

from regproof.claims.pump_results import Failing, PumpCase, PumpResult, Row
from regproof.errors import Error, InternalError
from regproof.pumping import game, witness
from regproof.pumping.blocks import (
    Blocks,
    at,
    from_pieces,
    well_formed,
    written,
)
from regproof.pumping.evaluate import exactly, truth
from regproof.pumping.flaws import Flaw, find_flaw
from regproof.pumping.known import regular_proof
from regproof.pumping.markup import ITEM, math
from regproof.pumping.problem import Problem, View
from regproof.pumping.prose import PumpingProse, count_text
from regproof.pumping.prover import Prover
from regproof.pumping.reasons import why_not
from regproof.pumping.splits import Asked, Count
from regproof.pumping.witness import Pumping
from regproof.pumping.wording import Wording
from regproof.smt.descriptions import Query
from regproof.syntax.scope import Scope
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly
from regproof.syntax.sets.printer import letters_text
from regproof.syntax.sets.reader import read_witness
from regproof.syntax.tree import Expr
from regproof.verdict import listed

TABLE_P = 30  # the largest p for a table of splits
L = math("L")


def witness_blocks(text: str, scope: Scope) -> Blocks:
    if not isinstance(text, str):
        raise Error(f"a witness is text, not {type(text).__name__}")
    word = from_pieces(read_witness(text, scope))
    if word is None:
        hint = "raise only constant words to a power in p, as in (01)^p 1^(p+1)"
        raise Error(f"the witness {text} has a power in p of a word that grows with p", hint)
    return word


def resting_on(result: PumpResult, queries: tuple[Query, ...]) -> PumpResult:
    lemmas = dict.fromkeys(lemma for query in queries for lemma in query.lemmas)
    return replace(
        result, lemmas=tuple(lemmas), queries=tuple(dict.fromkeys(q.text for q in queries))
    )


def pumping_result(base: PumpResult, verdict: str, prover: Prover, proof: Pumping) -> PumpResult:
    prose, say = PumpingProse(prover, proof), Wording(prover.problem)
    cases = tuple(
        PumpCase(
            say.word(split.y),
            tuple(count_text(count, say) for count in counts),
            tuple(say.word(split.pumped(count) or ()) for count in counts),
        )
        for split, counts, _ in proof.steps
    )
    return replace(
        resting_on(base, proof.queries),
        verdict=verdict,
        method="pumping" if prose.direct else "closure and pumping",
        witness=say.word(proof.witness),
        from_p=proof.least,
        cases=cases,
        paragraphs=tuple(prose.paragraphs()),
        remarks=tuple(prose.example()),
    )


def judge(base: PumpResult, language: Expr, word: Blocks, asked: Asked | None) -> PumpResult:
    problem = Problem.of(language, base.alphabet)
    prover, view = Prover(problem), View(problem)
    hopeful = witness.plausible(view, word)
    if hopeful and (proof := witness.prove(prover, view, word, asked, hard=True)):
        return pumping_result(base, "valid", prover, proof)
    flaw = find_flaw(prover, word) if not (hopeful and asked) else None
    if flaw := flaw or (asked and find_flaw(prover, word, asked)):
        return _flawed(base, prover, word, flaw)
    if not hopeful and (proof := witness.prove(prover, view, word, asked, hard=True)):
        return pumping_result(base, "valid", prover, proof)
    if found := regular_proof(language, base.alphabet):
        size = f", and so is every {math(f'p ≥ {len(found.dfa.states)}')}" if found.dfa else ""
        text = f"No witness can work, because {L} is regular: some {math('p')} is a pumping length{size}."
        return replace(base, verdict="invalid", method="regular", paragraphs=(text,))
    reason = "the witness was neither proved to work for all large p nor to fail for some"
    text = f"At a small {math('p')} it {'works' if hopeful else 'was not seen to work'}, but that proves nothing."
    return replace(
        base, reason=reason, paragraphs=("The witness was neither proved nor refuted.", text)
    )


def _flawed(base: PumpResult, prover: Prover, word: Blocks, flaw: Flaw) -> PumpResult:
    problem, n = prover.problem, max(flaw.least, 3 // flaw.step)
    (s, x, y, z, i, *_), say, p = problem.names, Wording(problem), flaw.step * n + flaw.shift

    def shown(part: Blocks, value: int) -> str:
        short = written(part, {"p": value}, 40) if not well_formed(at(part, {"p": value})) else None
        return say.word(at(part, {"p": value})) if short is None else letters_text(short)

    failing = Failing(p, flaw.reason, shown(word, p))
    text = f"Take {math(f'p = {p}')}, so that {math(f'{s} = {failing.word}')}. "
    if flaw.reason == "too short":
        text += f"The pumping lemma says nothing of this word: it needs {math(f'|{s}| ≥ p')}."
    elif flaw.split is None:
        text += _not_a_member(prover, at(word, {"p": p}))
    else:
        parts = [shown(part, n) for part in flaw.split[:3]]
        failing = failing._replace(x=parts[0], y=parts[1], z=parts[2])
        split = listed(
            math(f"{name} = {part}") for name, part in zip((x, y, z), parts, strict=True)
        )
        text += f"The split {split} has {math(f'|{x}{y}| ≤ p')} and {math(f'|{y}| > 0')}, and {_stays(problem, flaw, n)}"
    which = f"every {math(f'p ≥ {flaw.least + flaw.shift}')}"
    if flaw.step > 1:
        which = f"every {math(f'p ≥ {flaw.step * flaw.least + flaw.shift}')} with {math(f'p mod {flaw.step} = {flaw.shift}')}"
    ending = (
        f"The same happens for {which}, and the proof must work whatever the pumping length is."
    )
    result = replace(base, verdict="invalid", method="pumping", counterexample=failing)
    return replace(resting_on(result, flaw.queries), paragraphs=(text, ending))


def _not_a_member(prover: Prover, word: Blocks) -> str:
    if not truth(t.all_of(well_formed(word)), {}):
        return "This is not a word: an exponent is negative."
    if (spelled := written(word, {})) is not None and prover.problem.contains(spelled):
        raise InternalError(f"the definitions deny that {spelled} is outside the language")
    reason = why_not(prover, word, [], 1, [])
    return f"This word is not in {L}. {Wording(prover.problem).why_out(word, reason._replace(because=()))}"


def _stays(problem: Problem, flaw: Flaw, n: int) -> str:
    assert flaw.split
    (_, x, y, z, i, *_), say = problem.names, Wording(problem)
    pumped = at(flaw.split.pumped(flaw.count or Count(Poly.of(t.Var(i)))) or (), {"p": n})
    for count in range(4):
        if (spelled := written(pumped, {i: count})) is not None and problem.contains(
            spelled
        ) is False:
            raise InternalError(f"the definitions deny that {spelled} is in the language")
    stays = math(f"{x}{y}^{i} {z} = {say.word(pumped)}")
    if flaw.count:
        return f"with the given {math(i)} the word {stays} is still in {L}."
    return f"it can be pumped: {stays} is in {L} for every {math(f'{i} ≥ 0')}."


def with_table(result: PumpResult, view: View, word: Blocks, p: int) -> PumpResult:
    """Add every split of the witness at one p."""
    spelled = (
        written(word, {"p": p}, 400)
        if truth(t.all_of(well_formed(word)), exactly({"p": p}))
        else None
    )
    if spelled is None:
        raise Error(f"at p = {p} the witness is not a word of at most 400 symbols", "try another p")
    _, x, y, z, i, *_ = view.problem.names
    rows, lines = [], [f"The splits of {math(letters_text(spelled))} for {math(f'p = {p}')}:"]
    for cut in game.cuts(spelled, p):
        count = game.leaving_count(view.contains, cut, 2 * len(spelled) + 100)
        pumped = None if count is None else letters_text(cut.pumped(count))
        rows.append(
            Row(letters_text(cut.x), letters_text(cut.y), letters_text(cut.z), count, pumped)
        )
        split = ", ".join(
            math(f"{name} = {part}") for name, part in zip((x, y, z), rows[-1], strict=False)
        )
        found = (
            f"{math(f'{i} = {count}')} gives {math(pumped)}, outside the language"
            if pumped
            else "no count that was tried leaves the language"
        )
        lines.append(f"{ITEM}{split}: {found}.")
    return replace(result, table=tuple(rows), remarks=(*result.remarks, *lines))
