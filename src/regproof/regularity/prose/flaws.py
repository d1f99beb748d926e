"""Why a witness does not work, shown at one concrete p."""

from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import exactly, truth
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import letters_text
from regproof.regularity.blocks import Blocks, P, Witness, at, well_formed, written
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.nonregular.flaws import Flaw
from regproof.regularity.nonregular.splits import Count, Split
from regproof.regularity.problem import Problem
from regproof.regularity.prose.markup import lines
from regproof.regularity.prose.reasons.ledger import Ledger
from regproof.regularity.prose.reasons.membership import placed
from regproof.regularity.prose.wording import Wording


class Failing(NamedTuple):
    """A value of p at which a witness fails. Long words are written with exponents."""

    p: int
    reason: str  # too short, not in the language, or pumps
    word: str
    x: str | None = None
    y: str | None = None
    z: str | None = None


def flaw_prose(prover: Prover, given: Witness, flaw: Flaw) -> tuple[Failing, list[str]]:
    say, n = Wording(prover.problem), max(flaw.least, 3 if flaw.f == P else 1)
    p, word = flaw.f.at({"p": n}).offset, given.blocks

    def shown(part: Blocks, value: int) -> str:
        part = at(part, {"p": value})
        short = written(part, {}, 40) if _is_word(part) else None
        return say.word(part) if short is None else letters_text(short)

    failing = Failing(p, flaw.reason, shown(word, p))
    text = say("Take $p = {p}$, so that ${s} = {word}$. ", p=p, word=failing.word)
    if truth(given.defined, exactly({"p": p})) is False:
        text = say("Take $p = {p}$. Then ${s}$ is not a word: an exponent in it is negative.", p=p)
    elif flaw.reason == "too short":
        text += say("The pumping lemma says nothing of this word: it needs $|{s}| ≥ p$.")
    elif flaw.split is None:
        text += _not_a_member(prover, at(word, {"p": p}))
    else:
        x, y, z = (shown(part, n) for part in flaw.split[:3])
        failing = failing._replace(x=x, y=y, z=z)
        split = "The split ${x} = {a}$, ${y} = {b}$, ${z} = {c}$ has $|{x}{y}| ≤ p$ and $|{y}| > 0$"
        text += say(split, a=x, b=y, c=z) + _stays(prover.problem, flaw.split, flaw.only, n)
    ending = "The same happens for every "
    ending += "$p ≥ {least}$" if flaw.f == P else "$p = {f}$ with ${r} ≥ {least}$"
    ending += ", and a proof must work whatever the pumping length is."
    f = say.text(flaw.f.at({"p": Poly.of(t.Var(say.names.r))}))
    named = say.abbreviations() * (flaw.reason == "not in the language")
    return failing, lines(*named, text, say(ending, least=flaw.least, f=f))


def _is_word(word: Blocks) -> bool:
    return truth(t.all_of(well_formed(word)), {}) is not False


def _not_a_member(prover: Prover, word: Blocks) -> str:
    return placed(Ledger(prover, Wording(prover.problem)), "This word", word, False, least=0)


def _stays(problem: Problem, split: Split, count: Count | None, p: int) -> str:
    say, i = Wording(problem), problem.names.i
    pumped = at(split.pumped(count or Count(Poly.of(t.Var(i)))) or (), {"p": p})
    text = ", and it can be pumped: ${x}{y}^{i} {z} = {word}$ is in $L$ for every ${i} ≥ 0$."
    if count:
        text = ", and with the given ${i}$ the word ${x}{y}^{i} {z} = {word}$ is still in $L$."
    return say(text, word=say.word(pumped))
