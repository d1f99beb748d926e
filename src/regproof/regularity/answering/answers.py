"""From a language, and perhaps a witness, to the result that `pump` shows."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from regproof import limits
from regproof.automata.to_expression import to_expression
from regproof.descriptions.definedness import definedness
from regproof.descriptions.evaluate import Unsettled
from regproof.descriptions.logic import all_of, negated
from regproof.descriptions.printing import description_text, letters_text
from regproof.descriptions.reading.terms import read_witness
from regproof.errors import Error, TimeLimitError
from regproof.regularity.answering.choosing import shortest
from regproof.regularity.answering.fooling_answers import (
    METHOD,
    Offered,
    judge_fooling,
    with_proof,
    with_words,
)
from regproof.regularity.answering.results import (
    Answer,
    FoolingSet,
    PumpCase,
    PumpResult,
    Row,
    WordSplit,
    resting_on,
)
from regproof.regularity.blocks import PERIOD, Blocks, Witness, from_pieces, well_formed
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.fooling import finite
from regproof.regularity.nonregular import moves, witness
from regproof.regularity.nonregular.flaws import find_flaw
from regproof.regularity.nonregular.splits import Asked
from regproof.regularity.nonregular.stretching import stretched
from regproof.regularity.nonregular.witness import Pumping
from regproof.regularity.operations.resolving import resolved
from regproof.regularity.problem import Problem, View
from regproof.regularity.prose.evidence import evidence
from regproof.regularity.prose.flaws import flaw_prose
from regproof.regularity.prose.fooling import largest_prose
from regproof.regularity.prose.markup import ITEM, sentence
from regproof.regularity.prose.pumping import PumpingProse, count_text
from regproof.regularity.prose.regular.lookalikes import plainly
from regproof.regularity.prose.regular.loops import loop_prose, minimum_prose
from regproof.regularity.prose.regular.machines import regular_prose
from regproof.regularity.prose.wording import Wording
from regproof.regularity.recheck.verdicts import (
    Finding,
    Judged,
    Placed,
    recheck_stretching,
    rechecked,
)
from regproof.regularity.regular import pumping_length
from regproof.regularity.regular.finite_state import Regular
from regproof.regularity.search import argument, regular_proof
from regproof.syntax.alphabet import join_word
from regproof.syntax.printer import to_text
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr, Word, has_call

EXPRESSION_STATES = 300  # a larger DFA is not turned into an expression
TABLE_P = 30  # the largest p for a table of splits
TABLE_WORD = 400  # symbols in its word
_FOOLING_STATES = 12  # up to here, a regular language gets a fooling set unasked


class Wishes(NamedTuple):
    """What is asked of a language, besides whether it is regular."""

    witness: Witness | None = None
    asked: Asked | None = None  # a pumping count to judge with the witness
    fooling: Offered | None = None
    method: str | None = None  # the form of proof
    p: int | None = None  # for a table of splits
    word: Word | None = None  # to split at a loop
    worded: bool = True  # whether the proof for a valid witness is to be written out


def answer(base: PumpResult, language: Expr, wishes: Wishes) -> Answer:
    """Judge a witness or a fooling set, or else the language. `base` says what was asked."""
    result, word, p = base, wishes.witness, wishes.p
    found: Finding | None
    try:
        typed, language = language, resolved(language, base.alphabet)
        if wishes.fooling is not None:
            result = replace(result, fooling=FoolingSet(wishes.fooling.name))
            family = resolved(wishes.fooling.family, base.alphabet)
            result, found = judge_fooling(result, language, wishes.fooling._replace(family=family))
        elif word is None:
            result, found = _classified(result, language, wishes)
        else:
            problem = Problem.of(language, base.alphabet)
            result = replace(result, witness=Wording(problem).word(word.blocks))
            result, found = judge(result, language, word, wishes.asked, wishes.worded)
            result = with_table(result, language, View(problem), word, p) if p else result
        return Answer(_with_operations(_restated(result, language), typed), found)
    except TimeLimitError as error:
        joint = ":" if isinstance(error, Unsettled) else " before"
        text = f"No proof was found{joint} {error.message}."
        result = replace(result, verdict="undecided", reason=error.message, paragraphs=(text,))
        return Answer(result)


def classify(language: Expr, alphabet: Alphabet) -> PumpResult:
    """Regular or not, with the proof. A time-out is raised, and is no verdict."""
    text, plain = to_text(language, alphabet=alphabet), resolved(language, alphabet)
    base = PumpResult(text, text, alphabet, False)
    result = _classified(base, plain, Wishes(), lemma=True).result
    return _with_operations(_restated(result, plain), language)


def witness_of(text: str, scope: Scope) -> Witness:
    if not isinstance(text, str):
        raise Error(f"a witness is text, not {type(text).__name__}")
    word = from_pieces(pieces := read_witness(text, scope))
    if word is None:
        hint = f"repeat only constant words of up to {PERIOD} symbols, as in (01)^p 1^(p+1)"
        raise Error(f"the witness {text} does not have a fixed number of blocks", hint)
    return Witness(word, all_of(definedness(pieces)), pieces)


def pumping_result(
    base: PumpResult, verdict: str, problem: Problem, proof: Pumping, paragraphs: list[str]
) -> PumpResult:
    prose, say = PumpingProse(Prover(problem), proof), Wording(problem)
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
        paragraphs=tuple(paragraphs),
        remarks=tuple(prose.example()),
    )


def judge(
    base: PumpResult, language: Expr, given: Witness, asked: Asked | None, worded: bool = True
) -> Answer:
    """Both outcomes need a proof. A trial at a small p only says which to look for first."""
    problem = Problem.of(language, base.alphabet)
    prover, view, word = Prover(problem), View(problem), given.blocks
    spells = prover.eventually_impossible([negated(given.defined)])

    brief = spells and not (worded or asked)
    if brief and (larger := stretched(word)) and _works(language, base.alphabet, larger.simpler):
        recheck_stretching(given.typed, larger)
        return Answer(replace(base, verdict="valid", method="pumping"))

    def valid() -> Answer | None:
        if not (proof := spells and witness.prove(prover, view, word, asked, spells, hard=True)):
            return None
        judged = rechecked(language, base.alphabet, Judged(given.typed, proof))
        if not worded:
            return Answer(replace(base, verdict="valid", method="pumping"), judged)
        paragraphs = PumpingProse(prover, proof).paragraphs()
        return Answer(pumping_result(base, "valid", problem, proof, paragraphs), judged)

    def invalid(count: Asked | None) -> Answer | None:
        if not (flaw := find_flaw(prover, given, spells, count)):
            return None
        judged = rechecked(language, base.alphabet, Judged(given.typed, flaw))
        failing, paragraphs = flaw_prose(prover, given, flaw)
        result = replace(base, verdict="invalid", method="pumping", counterexample=failing)
        result = replace(resting_on(result, flaw.queries), paragraphs=tuple(paragraphs))
        return Answer(result, judged)

    hopeful = spells is not None and witness.plausible(view, word)
    attempts: list[Callable[[], Answer | None]] = [partial(invalid, None)] * (not hopeful)
    attempts.append(valid)
    attempts += [partial(invalid, asked)] * bool(hopeful or asked)
    for attempt in attempts:
        if (result := attempt()) is not None:
            return result
    if found := regular_proof(language, base.alphabet):
        text = "No witness can work, because $L$ is regular"
        text += ": every $p ≥ {states}$ is a pumping length." if found.dfa else "."
        text = sentence(text, states=len(found.dfa.states) if found.dfa else 0)
        return Answer(replace(base, verdict="invalid", method="regular", paragraphs=(text,)), found)
    reason = "the witness was neither proved to work for all large p nor to fail for some"
    text = "The witness was neither proved nor refuted. At one small $p$ it {outcome}, but that "
    outcome = "was not seen to fail" if hopeful else "was not seen to work"
    text = sentence(text + "proves nothing.", outcome=outcome)
    return Answer(replace(base, reason=reason, paragraphs=(text,)))


@lru_cache(maxsize=256)
def _works(language: Expr, alphabet: Alphabet, word: Blocks) -> bool:
    """True only if that is proved, and the proof is rechecked."""
    view = View(problem := Problem.of(language, alphabet))
    if well_formed(word) or not witness.plausible(view, word):
        return False
    return bool(rechecked(language, alphabet, witness.prove(Prover(problem), view, word)))


def with_table(result: PumpResult, language: Expr, view: View, word: Witness, p: int) -> PumpResult:
    """Add every split of the witness at one p."""
    if (spelled := word.written(p, TABLE_WORD)) is None:
        message = f"at p = {p} the witness is not a word within the limit of {TABLE_WORD} symbols"
        raise Error(message, "try another p")
    say, rows, leaving = Wording(view.problem), [], []
    lines = [say("The splits of ${word}$ for $p = {p}$:", word=letters_text(spelled), p=p)]
    for cut in moves.cuts(spelled, p):
        count = moves.leaving_count(view.contains, cut, 2 * len(spelled) + 100)
        pumped = None if count is None else letters_text(cut.pumped(count))
        leaving += [] if count is None else [(view.prefix + cut.pumped(count), not view.inside)]
        x, y, z = map(letters_text, cut)
        rows.append(Row(x, y, z, count, pumped))
        text = ITEM + "${x} = {a}$, ${y} = {b}$, ${z} = {c}$: "
        text += (
            "${i} = {count}$ gives ${pumped}$, which is out."
            if pumped
            else "every count tried stays in."
        )
        lines.append(say(text, a=x, b=y, c=z, count=count, pumped=pumped))
    rechecked(language, result.alphabet, Placed(tuple(leaving)))
    return replace(result, table=tuple(rows), remarks=(*result.remarks, *lines))


def _restated(result: PumpResult, language: Expr) -> PumpResult:
    """The proof speaks of one description, in which p is not a variable."""
    if result.verdict == "undecided" or result.method in ("automaton", "regular"):
        return result
    if result.method == METHOD and (result.states or result.verdict == "invalid"):
        return result
    text = description_text(Problem.of(language, result.alphabet).description)
    if text == result.read_as:
        return result
    opening = sentence("Write $L$ as ${text}$.", text=text)
    return replace(result, paragraphs=(opening, *result.paragraphs))


def _with_operations(result: PumpResult, typed: Expr) -> PumpResult:
    """Say what became of the calls."""
    if result.verdict == "undecided" or not has_call(typed):
        return result
    text = "Each operation is replaced by what its construction gives for these operands."
    if result.method != "automaton":
        text = (
            "The operands are put into the definition. A word that is no part of the result "
            "matters only by its length and by where it leads the operands' DFAs, or by the "
            "blocks that it is cut from; so a few cases take its place."
        )
    return replace(result, paragraphs=(text, *result.paragraphs))


def _classified(base: PumpResult, language: Expr, wishes: Wishes, lemma: bool = False) -> Answer:
    found, p = argument(language, base.alphabet), wishes.p
    if isinstance(found, Regular):
        return Answer(_regular(base, language, found, wishes), found)
    problem = Problem.of(language, base.alphabet)
    if found is None:
        reason = "no witness or Myhill–Nerode family was proved, and no DFA"
        return Answer(replace(base, reason=reason, paragraphs=evidence(problem)))
    method = wishes.method or ("pumping" if p and isinstance(found, Pumping) else None)
    proof, paragraphs = chosen = shortest(language, problem, found, method, lemma)
    if isinstance(proof, Pumping):
        result = pumping_result(base, "nonregular", problem, proof, paragraphs)
        given = Witness(proof.witness, all_of(well_formed(proof.witness)))
        result = with_table(result, language, proof.view, given, p) if p else result
    else:
        result = replace(
            with_proof(base, problem, proof),
            verdict="nonregular",
            method=METHOD if method == "fooling" else "Myhill–Nerode",
            witness=Wording(problem).word(proof.family.word),
            from_p=proof.family.start,
            paragraphs=tuple(paragraphs),
        )
    if method and (method == "pumping") != isinstance(proof, Pumping):
        missing = "pumping argument" if method == "pumping" else "fooling set"
        result = replace(
            result, notes=(f"No {missing} was found, so this proof has another form.",)
        )
    return Answer(result, chosen.finding)


def _regular(base: PumpResult, language: Expr, found: Regular, wishes: Wishes) -> PumpResult:
    result = replace(resting_on(base, found.queries), verdict="regular", method=found.method)
    problem = None if found.method == "automaton" else Problem.of(language, base.alphabet)
    if (dfa := found.dfa) is None:
        return replace(result, paragraphs=tuple(regular_prose(found, problem, None)))
    expression, minimum = None, pumping_length.Minimum(len(dfa.states), False, None)
    with limits.in_spare_time():
        minimum = pumping_length.minimum_pumping_length(dfa)
        if len(dfa.states) <= EXPRESSION_STATES:
            expression = to_text(to_expression(dfa), alphabet=base.alphabet)
    remarks = [minimum_prose(minimum)]
    if (word := wishes.word) is not None:
        remarks.append(loop_prose(dfa, word, loop := pumping_length.first_loop(dfa, word)))
        if loop:
            parts = (word[: loop.start], word[loop.start : loop.end], word[loop.end :])
            x, y, z = (join_word(part, base.alphabet) for part in parts)
            result = replace(result, split=WordSplit(x, y, z, loop.states[loop.end]))
    plain = problem and plainly(problem, found)
    expression = plain.expression if plain else expression
    paragraphs = regular_prose(found, problem, expression, plain.paragraphs if plain else None)
    asked = wishes.method == "fooling"
    if asked and len(dfa.states) <= finite.WORDS:
        result, more = with_words(result, language, dfa, finite.shortest_words(dfa))
        paragraphs += more
    elif len(dfa.states) <= _FOOLING_STATES:
        with limits.in_spare_time():
            result, _ = with_words(result, language, dfa, finite.shortest_words(dfa))
        remarks += [largest_prose(result.fooling.family)] if result.fooling else []
    elif asked:
        note = f"A fooling set is listed only up to the limit of {finite.WORDS} states."
        result = replace(result, notes=(note,))
    return replace(
        result,
        expression=expression,
        states=len(dfa.states),
        pumping_length=minimum.length if minimum.exact else None,
        unpumpable=None if minimum.word is None else join_word(minimum.word, base.alphabet),
        paragraphs=tuple(paragraphs),
        remarks=tuple(remarks),
    )
