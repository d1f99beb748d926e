"""Statements about all p, proved by having Z3 refute their denial."""

from collections.abc import Sequence
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import exactly, truth
from regproof.descriptions.flatten import weakened
from regproof.descriptions.logic import Condition
from regproof.descriptions.polynomial import Poly, compared
from regproof.errors import LimitError, TimeLimitError
from regproof.regularity.blocks import Blocks, P, well_formed
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.conditions import Query, encode
from regproof.regularity.encoding.terms import Inexpressible
from regproof.regularity.problem import Problem, View
from regproof.smt.solver import Solver

EFFORT = 400_000  # for one query, in Z3's units
_PROBES = 45  # in the search for a threshold
Facts = Sequence[Condition]
_PLAIN = {tuple, str, int, t.Var, t.Apply, t.Compare, t.And, t.Or, t.Not}


class Proved(NamedTuple):
    """A statement holds for every p ≥ least. For a membership, `parse` may say how."""

    least: int
    query: Query
    parse: guessing.Parse | None = None


def _plainly_possible(facts: Facts) -> bool:
    """Comparisons that hold for a huge p, with 1 for each other number, need no query."""
    for node in t.walk(tuple(facts)):
        if type(node) not in _PLAIN or (type(node) is t.Apply and node.operator not in "+-*"):
            return False
    values = dict.fromkeys(t.free(tuple(facts)), 1) | {"p": 10**9}
    return bool(truth(t.And(tuple(facts)), exactly(values)))


class Prover:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.work = 0  # queries so far, weighted by how hard they were: the searches' budget
        self._solver: Solver | None = None
        self._answers: dict[str, bool | None] = {}
        self._far = 8 * max(problem.constants, default=0) + 20  # beyond every threshold

    def impossible(self, facts: Facts, anchors: Sequence[Poly] = ()) -> Query | None:
        """The query that shows that the facts never hold together, if Z3 can show it."""
        if _plainly_possible(facts):
            self.work += 1
            return None
        try:
            if self.problem.stars:
                taken = {"p", *t.names_in((*facts, *(anchor.term for anchor in anchors)))}
                facts = [weakened(fact, taken) for fact in facts]
            query = encode(facts, self.problem.alphabet, anchors)
        except TimeLimitError:
            raise
        except (Inexpressible, LimitError):
            self.work += 1
            return None
        if query.text not in self._answers:
            self._solver = self._solver or Solver()
            answer = self._solver.satisfiable(query.text, query.quantified, EFFORT)
            self._answers[query.text] = answer
            self.work += 20 if answer is None else 1
        return query if self._answers[query.text] is False else None

    def eventually_impossible(
        self, facts: Facts, least: int = 1, anchors: Sequence[Poly] = ()
    ) -> Proved | None:
        """The same for all large p, with a small threshold that is not below `least`."""

        def attempt(start: int) -> Proved | None:
            query = self.impossible([compared(P, "≥", start), *facts], anchors)
            return query and Proved(start, query)

        if found := attempt(least):
            return found
        own = (abs(number) for number in t.find(tuple(facts), int))
        low, best = least, attempt(max(self._far, least, *own) * 2)
        for _ in range(_PROBES):
            if not best or best.least - low < 2:
                break
            middle = min((low + best.least) // 2, low + 1 if low < 3 else low * low)
            if found := attempt(middle):
                best = found
            else:
                low = middle
        return best

    def member(
        self, view: View, word: Blocks, given: Facts, least: int, anchors: Sequence[Poly] = ()
    ) -> Proved | None:
        """Given the facts, the word is in the view's language for all large p."""
        whole, description = view.whole(word), self.problem.description
        anchors = [*anchors, *guessing.ingredients(word)]
        if view.inside:
            parse = guessing.guess_parse(description, whole, guessing.samples(whole, given, least))
            if parse is not None:
                claim = t.all_of([guessing.instance(description, whole, parse), *well_formed(word)])
                if found := self.eventually_impossible([*given, t.Not(claim)], least, anchors):
                    return found._replace(parse=parse)
        return self.eventually_impossible([*given, t.negated(view.member(word))], least, anchors)
