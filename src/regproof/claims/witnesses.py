"""Judge a proposed witness, and write up the arguments of the pumping lemma as results."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from regproof.claims.pump_results import PumpCase, PumpResult, Row
from regproof.errors import Error
from regproof.pumping import game, witness
from regproof.pumping.blocks import Blocks, from_pieces, well_formed, written
from regproof.pumping.evaluate import exactly, truth
from regproof.pumping.flaws import find_flaw
from regproof.pumping.known import regular_proof
from regproof.pumping.markup import ITEM, sentence
from regproof.pumping.problem import Problem, View
from regproof.pumping.prose import PumpingProse, count_text
from regproof.pumping.prose_flaws import flaw_prose
from regproof.pumping.prover import Prover
from regproof.pumping.splits import Asked
from regproof.pumping.witness import Pumping
from regproof.pumping.wording import Wording
from regproof.smt.descriptions import Query
from regproof.syntax.scope import Scope
from regproof.syntax.sets.printer import letters_text
from regproof.syntax.sets.reader import read_witness
from regproof.syntax.sets.terms import all_of
from regproof.syntax.tree import Expr

TABLE_P = 30  # the largest p for a table of splits
TABLE_WORD = 400  # symbols in its word


def witness_blocks(text: str, scope: Scope) -> Blocks:
    if not isinstance(text, str):
        raise Error(f"a witness is text, not {type(text).__name__}")
    word = from_pieces(read_witness(text, scope))
    if word is None:
        hint = "raise only short constant words to a power in p, as in (01)^p 1^(p+1)"
        raise Error(f"the witness {text} does not have a fixed number of blocks", hint)
    return word


def resting_on(result: PumpResult, queries: tuple[Query, ...]) -> PumpResult:
    lemmas = dict.fromkeys(lemma for query in queries for lemma in query.lemmas)
    texts = dict.fromkeys(query.text for query in queries)
    return replace(result, lemmas=tuple(lemmas), queries=tuple(texts))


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
    """Both outcomes need a proof. A trial at a small p only says which to look for first."""
    problem = Problem.of(language, base.alphabet)
    prover, view = Prover(problem), View(problem)

    def valid() -> PumpResult | None:
        proof = witness.prove(prover, view, word, asked, hard=True)
        return pumping_result(base, "valid", prover, proof) if proof else None

    def invalid(count: Asked | None) -> PumpResult | None:
        if not (flaw := find_flaw(prover, word, count)):
            return None
        failing, paragraphs = flaw_prose(prover, word, flaw)
        result = replace(base, verdict="invalid", method="pumping", counterexample=failing)
        return replace(resting_on(result, flaw.queries), paragraphs=tuple(paragraphs))

    hopeful = witness.plausible(view, word)
    attempts: list[Callable[[], PumpResult | None]] = [partial(invalid, None)] * (not hopeful)
    attempts.append(valid)
    attempts += [partial(invalid, asked)] * bool(hopeful or asked)
    for attempt in attempts:
        if (result := attempt()) is not None:
            return result
    if found := regular_proof(language, base.alphabet):
        text = "No witness can work, because $L$ is regular"
        text += ": every $p ≥ {states}$ is a pumping length." if found.dfa else "."
        text = sentence(text, states=len(found.dfa.states) if found.dfa else 0)
        return replace(base, verdict="invalid", method="regular", paragraphs=(text,))
    reason = "the witness was neither proved to work for all large p nor to fail for some"
    text = "The witness was neither proved nor refuted. At one small $p$ it {outcome}, but that "
    outcome = "was not seen to fail" if hopeful else "was not seen to work"
    return replace(
        base, reason=reason, paragraphs=(sentence(text + "proves nothing.", outcome=outcome),)
    )


def with_table(result: PumpResult, view: View, word: Blocks, p: int) -> PumpResult:
    """Add every split of the witness at one p."""
    spelled = written(word, {"p": p}, TABLE_WORD)
    if spelled is None or not truth(all_of(well_formed(word)), exactly({"p": p})):
        message = f"at p = {p} the witness is not a word within the limit of {TABLE_WORD} symbols"
        raise Error(message, "try another p")
    say, rows = Wording(view.problem), []
    lines = [say("The splits of ${word}$ for $p = {p}$:", word=letters_text(spelled), p=p)]
    for cut in game.cuts(spelled, p):
        count = game.leaving_count(view.contains, cut, 2 * len(spelled) + 100)
        pumped = None if count is None else letters_text(cut.pumped(count))
        x, y, z = map(letters_text, cut)
        rows.append(Row(x, y, z, count, pumped))
        text = ITEM + "${x} = {a}$, ${y} = {b}$, ${z} = {c}$: "
        text += (
            "${i} = {count}$ gives ${pumped}$, which is out."
            if pumped
            else "every count tried stays in."
        )
        lines.append(say(text, a=x, b=y, c=z, count=count, pumped=pumped))
    return replace(result, table=tuple(rows), remarks=(*result.remarks, *lines))
