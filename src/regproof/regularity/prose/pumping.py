"""A pumping argument in the words of a textbook."""

from contextlib import suppress

from regproof.descriptions import logic as t
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import letters_text
from regproof.errors import LimitError
from regproof.regularity.blocks import Blocks, size, tidy, to_pieces, written
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.prover import Facts, Prover
from regproof.regularity.nonregular.splits import Count, Split
from regproof.regularity.nonregular.witness import Pumping, Step
from regproof.regularity.problem import View
from regproof.regularity.prose.markup import items, joined, lines, math
from regproof.regularity.prose.reasons.ledger import Conditions, Exhausted, Ledger, Scene, fewest
from regproof.regularity.prose.reasons.membership import BY_SOLVER, placed
from regproof.regularity.prose.wording import Wording
from regproof.verdict import listed

_COMPLEMENT = (
    "Let $L′$ be the complement of $L$. The regular languages are closed under complement, so it "
    "is enough to show that $L′$ is not regular."
)
_QUOTIENT = (
    "Let $L′ = {{{s} | {start} {s} {sign} L}}$. A DFA for $L$ becomes one for $L′$ if we start it "
    "in the state that ${start}$ leads to{swap}, so it is enough to show that $L′$ is not regular."
)
_LEMMA = (
    "By the pumping lemma we can write ${s} = {x}{y}{z}$ with $|{x}{y}| ≤ p$ and $|{y}| > 0$, so "
    "that ${x}{y}^{i} {z} ∈ {L}$ for every ${i} ≥ 0$."
)
_EXAMPLE = (
    "For example, with $p = {p}$ the word ${s} = {word}$ may be split into ${x} = {a}$, "
    "${y} = {b}$ and ${z} = {c}$, and then ${pumped} = {result} ∉ {L}$."
)


def count_text(count: Count, say: Wording) -> str:
    if count.spread == 0:
        return say.text(count.plain)
    return f"1 + {say.text(t.apply('/', count.spread.term, t.Var(say.names.k)))}"


class PumpingProse:
    def __init__(self, prover: Prover, proof: Pumping) -> None:
        self.proof, self.view = proof, proof.view
        self.wording, self.names = Wording(prover.problem, proof.witness), prover.problem.names
        self.ledger = Ledger(prover, self.wording)
        self.direct = self.view.inside and not self.view.prefix

    def say(self, template: str, **values: object) -> str:
        return self.wording(template, L="L" if self.direct else "L′", **values)

    def paragraphs(self) -> list[str]:
        opening = "Suppose that ${L}$ is regular, and let $p$ be its pumping length."
        if self.proof.least > 1:
            opening += " Any larger number is a pumping length too, so we may assume $p ≥ {least}$."
        ending = "So no split can be pumped, which contradicts the pumping lemma. Hence ${L}$ is "
        ending += "not regular." if self.direct else "not regular, and neither is $L$."
        start = [
            *self.wording.abbreviations(),
            *self._closure(),
            self.say(opening, least=self.proof.least),
            self._witness(),
            self.say(_LEMMA),
        ]
        return lines(*start, self._cases(), self.say(ending))

    def _closure(self) -> list[str]:
        _, inside, prefix = self.view
        if not prefix:
            return [] if inside else [self.say(_COMPLEMENT)]
        sign, swap = ("∈", "") if inside else ("∉", " and swap accepting and rejecting")
        return [self.say(_QUOTIENT, start=letters_text(prefix), sign=sign, swap=swap)]

    def _witness(self) -> str:
        wording, word = self.wording, self.proof.witness
        text = self.say("Let ${s} = {word}$", word=wording.word(word))
        if wording.prime:
            bound = Wording(self.view.problem).text(wording.prime.arguments[0])
            text += self.say(", where ${q}$ is the least prime with ${q} ≥ {bound}$", bound=bound)
        length = wording.text(size(word))
        length += " ≥ p" * (length != "p")
        text += self.say(", so that $|{s}| = {length}$.", length=length)
        status = self._status(self.view, word, [])
        return joined(text, status, self.say("So ${s} ∈ L′$." * (not self.direct)))

    def _status(self, view: View, word: Blocks, facts: Facts) -> str:
        """The sentences that say on which side of L the word lies, and why."""
        whole, proof = tidy(view.whole(word)), self.proof
        subject = f"The word {math(self.wording.word(whole))}" if view.prefix else "This word"
        return placed(self.ledger, subject, whole, view.inside, facts, proof.least, proof.anchors)

    def _cases(self) -> str:
        steps, witness = self.proof.steps, self.proof.witness
        reach = witness[: max(step.split.last for step in steps) + 1]
        where = "Since $|{x}{y}| ≤ p$, the part ${y}$ lies within the initial ${reach}$"
        where = self.say(where, reach=self.wording.word(reach))
        if len(steps) == 1:
            lead = self.say("Since $|{x}{y}| ≤ p$, we have") if reach == witness else f"{where}, so"
            return f"{lead} {self._case(steps[0])}"
        where = self.say("Consider where ${y}$ lies in ${s}$") if reach == witness else where
        return f"{where}. There are {len(steps)} cases.{items(map(self._case, steps))}"

    def _case(self, step: Step) -> str:
        return f"{self._shape(step.split)}. {self._pumping(step)} {self._outcome(step)}"

    def _shape(self, split: Split) -> str:
        text = self.say("${y} = {form}$", form=self.wording.word(split.y))
        own = {*t.free(to_pieces(split.y)), "p"}
        if not own.issuperset(t.free(to_pieces(split.x))):
            text += self.say(" after ${x} = {form}$,", form=self.wording.word(split.x))
        facts = self._facts(split)
        text += f" with {self.wording.ranges(facts)}" if facts else ""
        if split.periodic and len(split.y[0].period) > 1:
            text += self.say(", or a rotation of that, which pumps to the same words")
        return text

    def _facts(self, split: Split) -> Conditions:
        """What is known of the split, without what follows from the rest."""
        k, scene = t.Var(self.names.k), Scene.opening(self.ledger, (), self.proof.least)
        usual = [t.Compare(k, "≥", 1), t.Compare(k, "≤", t.Var("p"))] * split.periodic
        facts = [fact for fact in split.facts if t.free(fact) != ["p"]]
        self.ledger.turn_to(())
        with suppress(Exhausted, LimitError), self.ledger.deadline():
            if facts and scene.given(*facts).holds(t.all_of(usual)):
                facts = list(dict.fromkeys([*usual, *facts]))
            return fewest(facts, lambda rest: scene.given(*rest).holds(t.all_of(facts)))
        return tuple(facts)

    def _pumped(self, count: Count) -> str:
        _, x, y, z, i, *_ = self.names
        times = count.plain.value if count.spread == 0 else None
        return x + z if times == 0 else f"{x}{y}^{i if times is None else times} {z}"

    def _pumping(self, step: Step) -> str:
        words = (
            (count, self.wording.word(step.split.pumped(count) or ())) for count in step.counts
        )
        results = listed(math(f"{self._pumped(count)} = {word}") for count, word in words)
        count = step.counts[0]
        if len(step.counts) > 1:
            text = "Consider {results}."
        elif count.spread != 0:
            text = "As $1 ≤ {k} ≤ p$, it divides $p!$. So we may take ${i} = {count}$, which "
            text += "gives {results}."
        else:
            text = "Pumping down with" if count.plain == 0 else "Taking"
            text += " ${i} = {count}$ gives {results}."
        return self.say(text, count=count_text(count, self.wording), results=results)

    def _outcome(self, step: Step) -> str:
        if len(step.counts) > 1:
            text = "Whichever ${y}$ it is, one of these words is not in ${L}$."
            return joined(self.say(text), BY_SOLVER)
        word = step.split.pumped(step.counts[0]) or ()
        text = self._status(self.view.opposite, word, self._facts(step.split))
        return joined(text, self.say("So the pumped word is not in $L′$.") * (not self.direct))

    def example(self) -> list[str]:
        """One concrete instance."""
        p = max(self.proof.least, 3)
        for step in self.proof.steps if p < 30 else ():
            if points := list(guessing.values_at(p, step.split.facts)):
                return self._instance(step, points[min(len(points) - 1, 1)])
        return []

    def _instance(self, step: Step, sample: guessing.Sample) -> list[str]:
        word = written(self.proof.witness, sample, 60)
        pumped = {c: written(step.split.pumped(c) or (), sample, 200) for c in step.counts}
        if word is None or None in pumped.values():
            return []
        count = next((c for c in pumped if not self.view.contains(pumped[c] or ())), None)
        if count is None:
            return []
        times = (guessing.value(count.spread, sample) or 0) // max(sample.get(self.names.k, 1), 1)
        times += guessing.value(count.plain, sample) or 0
        words = (word, *(written(part, sample) for part in step.split[:3]), pumped[count])
        shown = (letters_text(part or ()) for part in words)
        values = dict(zip(("word", "a", "b", "c", "result"), shown, strict=True))
        label = self._pumped(Count(Poly.of(times)))
        return [self.say(_EXAMPLE, p=sample["p"], pumped=label, **values)]
