"""Prove that a witness fails for arbitrarily large p."""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from regproof import limits
from regproof.pumping import fit
from regproof.pumping.blocks import Blocks, P, at, compared, size, well_formed, written
from regproof.pumping.evaluate import exactly, truth
from regproof.pumping.problem import View
from regproof.pumping.prover import Proved, Prover
from regproof.pumping.splits import Asked, Count, Split, splits
from regproof.pumping.witness import CASES
from regproof.smt.descriptions import Query
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly

ATTEMPTS = 12  # splits that go to the solver, for each class of p


class Flaw(NamedTuple):
    """It shows at p = step·n + shift for every n ≥ least. The split is written in that n, as p."""

    reason: str  # too short, not in the language, or pumps
    step: int
    shift: int
    least: int
    queries: tuple[Query, ...]
    split: Split | None = None
    only: Count | None = None  # the one count that it survives, if it is not every count


def find_flaw(prover: Prover, witness: Blocks, asked: Asked | None = None) -> Flaw | None:
    """With a count, a split need only survive that one."""
    view = View(prover.problem)
    steps = dict.fromkeys([1, 2, *view.problem.moduli[:2], 3, *view.problem.constants[:2]])
    classes = [(step, shift) for step in steps for shift in range(min(step, 3))]
    for step, shift in classes:
        word, p = at(witness, {"p": P * step + shift}), P * step + shift
        if found := prover.eventually_impossible([compared(size(word), "≥", p)]):
            return Flaw("too short", step, shift, found.least, (found.query,))
        sample = written(word, {"p": 8})
        if step > 1 and sample is not None and view.contains(sample):
            continue
        if found := prover.eventually_impossible([view.member(word)], 1, fit.ingredients(word)):
            return Flaw("not in the language", step, shift, found.least, (found.query,))
    for step, shift in classes[:4]:
        for split, count in islice(_likely(view, witness, P * step + shift, asked), ATTEMPTS):
            if found := _stays(prover, view, split, count):
                return Flaw("pumps", step, shift, found.least, (found.query,), split, count)
    return None


def _likely(
    view: View, witness: Blocks, p: Poly, asked: Asked | None
) -> Iterator[tuple[Split, Count | None]]:
    """Particular splits, short y first, that are seen to pump at one value of p."""
    problem, pool = view.problem, [Poly.of(n) for n in range(7)]
    pool += [Poly.of(c * f) for c in problem.constants for f in (1, 2, 3)]
    pool += [Poly.of(a * b) for a in problem.moduli for b in problem.moduli]
    pool += [p, p - 1, p - 2, P, *(times - d for _, times in at(witness, {"p": p}) for d in (0, 1))]
    pool = list(dict.fromkeys(pool))
    cases = list(islice(splits(witness, len(witness), problem.names), CASES))
    pairs = sorted(product(range(len(pool)), repeat=2), key=sum)
    for (a, b), (case, used) in product(pairs, [(case, t.free(case.facts)) for case in cases]):
        limits.check_time()
        k, j = pool[a], pool[b]
        if any(
            name not in used and v != 0 for name, v in ((problem.names.k, k), (problem.names.j, j))
        ):
            continue
        values = {problem.names.k: k, problem.names.j: j, "p": p}
        facts = t.substitute(case.facts, {name: value.term for name, value in values.items()})
        facts += (compared(k, "≥", 0), compared(j, "≥", 0))
        n = max(9, 2 * max(k.offset, j.offset))
        if not truth(t.And(facts), exactly({"p": n})):
            continue
        x, y, z = (at(part, values) for part in case[:3])
        if case.periodic:
            y = (case.y[0]._replace(times=case.y[0].times.at(values)),)
        split = case._replace(x=x, y=y, z=z, facts=facts)
        count = asked and asked.on(case)
        count = count and Count(count.plain.at(values), count.spread.at(values))
        if bool(count) == bool(asked) and _seen_to_stay(view, split, count, n):
            yield split, count


def _seen_to_stay(view: View, split: Split, count: Count | None, p: int) -> bool:
    for choice in (
        [count] if count else [Count(Poly.of(i)) for i in (0, 2, 3, 4, 5, 7, p + 1, 2 * p)]
    ):
        if (word := split.pumped(choice)) is None:
            return False
        if (spelled := written(word, {"p": p}, 700)) is not None and not view.contains(spelled):
            return False
    return True


def _stays(prover: Prover, view: View, split: Split, count: Count | None) -> Proved | None:
    word = split.pumped(count or Count(Poly.of(t.Var(view.problem.names.i))))
    if word is None:
        return None
    natural = [compared(count.plain, "≥", 0)] if count else []
    claim = t.all_of([*split.facts, *natural, *well_formed(split.x + split.z), view.member(word)])
    return prover.eventually_impossible([t.Not(claim)], 1, fit.ingredients(word))
