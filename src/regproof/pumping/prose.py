"""Proofs that a language is not regular, in the words of a textbook."""

from collections.abc import Iterator, Sequence

from regproof.errors import InternalError
from regproof.pumping import fit
from regproof.pumping.blocks import Blocks, size, tidy, written
from regproof.pumping.markup import ITEM, math
from regproof.pumping.nerode import Nerode
from regproof.pumping.problem import View
from regproof.pumping.prover import Facts, Proved, Prover
from regproof.pumping.reasons import why_not
from regproof.pumping.splits import Count
from regproof.pumping.witness import Pumping, Step
from regproof.pumping.wording import Wording
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly
from regproof.syntax.sets.printer import letters_text
from regproof.verdict import listed

L = math("L")


def count_text(count: Count, say: Wording) -> str:
    if count.spread == 0:
        return say.text(count.plain)
    return f"1 + {say.text(t.apply('/', count.spread.term, t.Var(say.names.k)))}"


class PumpingProse:
    def __init__(self, prover: Prover, proof: Pumping) -> None:
        self.prover, self.proof, self.view = prover, proof, proof.view
        self.say, self.names = Wording(prover.problem, proof.witness), prover.problem.names
        self.direct = self.view.inside and not self.view.prefix
        self.language = "L" if self.direct else "L′"

    def paragraphs(self) -> list[str]:
        language = math(self.language)
        ending = f"So no split can be pumped, which contradicts the pumping lemma. Hence {language} is not regular"
        ending += "." if self.direct else f", and neither is {L}."
        return [*self._closure(), self._opening(), self._witness(), *self._cases(), ending]

    def _closure(self) -> list[str]:
        _, inside, prefix = self.view
        if self.direct:
            return []
        if not prefix:
            return [
                f"Let {math('L′')} be the complement of {L}. The regular languages are closed under "
                f"complement, so it is enough to show that {math('L′')} is not regular."
            ]
        start, v = letters_text(prefix), self.names.s
        defined = math(f"L′ = {{{v} | {start} {v} {'∈' if inside else '∉'} L}}")
        return [
            f"Let {defined}. A DFA for {L} becomes one for {math('L′')} if we start it in the state "
            f"that {math(start)} leads to{'' if inside else ' and swap accepting and rejecting'}, "
            f"so it is enough to show that {math('L′')} is not regular."
        ]

    def _opening(self) -> str:
        text = f"Suppose that {math(self.language)} is regular, and let {math('p')} be its pumping length."
        if self.proof.least > 1:
            text += f" Every larger number is a pumping length too, so we may assume {math(f'p ≥ {self.proof.least}')}."
        return text

    def _witness(self) -> str:
        (s, x, y, z, i, *_), say, word = self.names, self.say, self.proof.witness
        text = f"Let {math(f'{s} = {say.word(word)}')}"
        if say.prime:
            bound = math(
                f"{self.names.q} ≥ {Wording(self.view.problem).text(say.prime.arguments[0])}"
            )
            text += f", where {math(self.names.q)} is the least prime with {bound}"
        inside, length = math(f"{s} ∈ {self.language}"), say.text(size(word))
        long = math(f"|{s}| = {length}" + " ≥ p" * (length != "p"))
        if self.view.inside:
            text += f". Then {inside}{say.why_in(self.proof.member.parse)} and {long}."
        else:
            text += (
                f". {self._status(self.view, word, self.proof.member, [])} So {inside}, and {long}."
            )
        return (
            f"{text} By the pumping lemma, {math(f'{s} = {x}{y}{z}')} with {math(f'|{x}{y}| ≤ p')} and "
            f"{math(f'|{y}| > 0')}, where {math(f'{x}{y}^{i} {z} ∈ {self.language}')} for every {math(f'{i} ≥ 0')}."
        )

    def _status(self, view: View, word: Blocks, proved: Proved, facts: Facts) -> str:
        """The sentences that say on which side of L the word lies, and why."""
        whole = tidy(view.whole(word))
        subject = f"Then {math(self.say.word(whole))}" if view.prefix else "This word"
        if view.inside:
            return f"{subject} is in {L}{self.say.why_in(proved.parse)}."
        reason = why_not(self.prover, whole, facts, self.proof.least, self.proof.anchors)
        return f"{subject} is not in {L}. {self.say.why_out(whole, reason)}"

    def _cases(self) -> Iterator[str]:
        steps, (s, x, y, *_) = self.proof.steps, self.names
        bound = math(f"|{x}{y}| ≤ p")
        reach = self.proof.witness[: max(step.split.last for step in steps) + 1]
        where = f"Since {bound}, {math(y)} lies within the initial {math(self.say.word(reach))}"
        if len(reach) == len(self.proof.witness):
            where = f"Consider where {math(y)} lies in {math(s)}"
        if len(steps) == 1:
            lead = f"Since {bound}, we have" if len(self.proof.witness) == 1 else f"{where}, so"
            yield f"{lead} {self._shape(steps[0])}. {self._pumping(steps[0])} {self._outcome(steps[0])}"
            return
        groups: dict[tuple[str, str], list[Step]] = {}
        for step in steps:
            outcome = self._outcome(step)
            shared = outcome.count("It is not of the form") and len(step.counts) == 1
            groups.setdefault((repr(step.counts if shared else step), outcome), []).append(step)
        yield f"{where}. There are {len(groups)} cases." if len(groups) > 1 else f"{where}."
        for (_, outcome), group in groups.items():
            if len(group) == 1:
                yield f"{ITEM}{self._shape(group[0])}. {self._pumping(group[0])} {outcome}"
            else:
                shapes = ", ".join(
                    dict.fromkeys(math(self.say.word(step.split.y)) for step in group)
                )
                yield f"{ITEM}{math(y)} has one of the forms {shapes}. Consider {math(self._pumped(group[0].counts[0]))}. {outcome}"

    def _shape(self, step: Step) -> str:
        split, say = step.split, self.say
        text = math(f"{self.names.y} = {say.word(split.y)}")
        if split.periodic and len(split.y[0].period) > 1:
            text += ", or a rotation of it,"
        lower = [f for f in split.facts if isinstance(f, t.Compare) and f.relation == "≥"]
        if split.periodic and lower and len(split.y[0].period) == 1:
            most = self.proof.witness[split.first].times
            return f"{text} with {math(f'1 ≤ {self.names.k} ≤ ' + ('p' if most.value is None else str(most.value)))}"
        names = t.free(tuple(block.times.term for block in split.y))
        ranges = [
            *lower,
            *(
                t.Compare(t.Var(n), "≥", 0)
                for n in names
                if n != "p" and n not in t.free(tuple(lower))
            ),
        ]
        return f"{text} with {say.formulas(ranges)}" if ranges else text.rstrip(",")

    def _pumped(self, count: Count) -> str:
        _, x, y, z, i, *_ = self.names
        times = count.plain.value if count.spread == 0 else None
        return x + z if times == 0 else f"{x}{y}^{i if times is None else times} {z}"

    def _pumping(self, step: Step) -> str:
        i, say = self.names.i, self.say
        results = listed(
            math(f"{self._pumped(count)} = {say.word(step.split.pumped(count) or ())}")
            for count in step.counts
        )
        if len(step.counts) > 1:
            return f"Consider {results}."
        count = step.counts[0]
        choice = math(f"{i} = {count_text(count, say)}")
        if count.spread != 0:
            return f"Since {math(f'{self.names.k} ≤ p')}, {math(self.names.k)} divides {math('p!')}. Take {choice}: then {results}."
        return f"{'Pump down, with' if count.plain == 0 else 'Take'} {choice}: then {results}."

    def _outcome(self, step: Step) -> str:
        if len(step.counts) > 1:
            values = listed(map(math, t.free(step.split.facts)))
            return f"Whatever {values} are, at least one of these words is not in {math(self.language)}."
        word = step.split.pumped(step.counts[0]) or ()
        text = self._status(self.view.opposite, word, step.proved, step.split.facts)
        return text if self.direct else f"{text} So the pumped word is not in {math('L′')}."

    def example(self) -> list[str]:
        """One concrete instance, replayed from the definitions."""
        p, (s, x, y, z, *_) = max(self.proof.least, 3), self.names
        for step in self.proof.steps if p < 30 else ():
            points = list(fit.values_at(p, step.split.facts))
            for sample in points[1:2] or points:
                word = written(self.proof.witness, sample, 60)
                parts = [written(part, sample, 60) for part in step.split[:3]]
                pumped = [
                    (c, written(step.split.pumped(c) or (), sample, 200)) for c in step.counts
                ]
                if word is None or any(result is None for _, result in pumped):
                    return []
                out = [(c, w) for c, w in pumped if w is not None and not self.view.contains(w)]
                if not out or self.view.contains(word) is False:
                    raise InternalError(f"the definitions deny the proof at {sample}")
                count, result = out[0]
                added = (fit.value(count.spread, sample) or 0) // sample.get(self.names.k, 1)
                times = Count(Poly.of((fit.value(count.plain, sample) or 0) + added))
                pieces = listed(
                    math(f"{n} = {letters_text(w or ())}")
                    for n, w in zip((x, y, z), parts, strict=True)
                )
                return [
                    f"For example, with {math(f'p = {p}')} the word {math(f'{s} = {letters_text(word)}')} may be "
                    f"split into {pieces}, and then {math(f'{self._pumped(times)} = {letters_text(result)} ∉ {self.language}')}."
                ]
        return []


def nerode_prose(prover: Prover, proof: Nerode) -> tuple[list[str], list[str]]:
    """The proof, and an example."""
    family, problem = proof.family, prover.problem
    view, prefix, suffix, relation = family
    say, r = Wording(problem), problem.names.r
    _, x, _, z, *_ = problem.names

    def status(view: View, word: Blocks, proved: Proved, facts: Sequence[t.Condition]) -> str:
        if view.inside:
            return f"is in {L}{say.why_in(proved.parse)}."
        reason = why_not(prover, word, facts, proof.least, fit.ingredients(word))
        return f"is not in {L}. {say.why_out(word, reason)}"

    same, mixed = tidy(prefix + suffix), tidy(family.other + suffix)
    order = f"p < {r}" if relation == ">" else f"{r} < p"
    facts = family.facts(proof.same.least)
    paragraphs = [
        f"We use the Myhill–Nerode theorem. For each {math(f'p ≥ {proof.least}')} let {math(f'{x}_p = {say.word(prefix)}')}. "
        f"We show that some suffix tells any two of these words apart. Let {math(order)}, and take the suffix {math(f'{z} = {say.word(suffix)}')}.",
        f"{ITEM}The word {math(f'{x}_p {z} = {say.word(same)}')} {status(view, same, proof.same, [])}",
        f"{ITEM}The word {math(f'{x}_{r} {z} = {say.word(mixed)}')} {status(view.opposite, mixed, proof.different, facts)}",
        f"A DFA for {L} must therefore be in different states after {math(f'{x}_p')} and after {math(f'{x}_{r}')}, "
        f"so it would need infinitely many states. Hence {L} is not regular.",
    ]
    low, high = proof.least + 1, proof.least + 2
    values = {"p": low, r: high} if relation == ">" else {"p": high, r: low}
    one, other = (written(word, values, 60) for word in (same, mixed))
    if one is None or other is None:
        return paragraphs, []
    if view.contains(one) is False or view.contains(other):
        raise InternalError(f"the definitions deny the proof at {values}")
    member, stranger = (
        letters_text(word) for word in ((one, other) if view.inside else (other, one))
    )
    choice = listed(math(f"{name} = {value}") for name, value in values.items())
    return paragraphs, [
        f"For example, with {choice} we get {math(f'{member} ∈ L')} and {math(f'{stranger} ∉ L')}."
    ]
