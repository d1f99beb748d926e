"""One statement, one verdict."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

from regproof.closure.deriving.terms import expanded
from regproof.descriptions.evaluate import Unsettled
from regproof.errors import InternalError, TimeLimitError
from regproof.statements import relations
from regproof.statements.closing import Knowledge, Reason
from regproof.statements.goals import Goal, denied, goals, languages_of
from regproof.statements.instances import Instance, Search
from regproof.statements.judging import judge, sentence
from regproof.statements.maps import open_names, with_simple_maps
from regproof.statements.relations import Shown
from regproof.statements.rows import is_plain
from regproof.statements.undoing import saturate
from regproof.syntax import tree
from regproof.syntax.claim import Atom, Fact, Formula, Property
from regproof.syntax.tree import EPSILON, EVERYTHING, Alphabet, Expr
from regproof.verdict import FrozenDict, listed

SEARCH, RECHECK = 1_500, 30  # terms that the search for a counterexample looks at
_LEMMAS = 24  # inclusions between a statement's terms that are tried


class Finding(NamedTuple):
    verdict: str
    method: str
    lines: tuple[str, ...] = ()  # the proof; for `refuted`, that the values are a counterexample
    values: Mapping[str, Expr] = FrozenDict()
    reason: str | None = None


def decide_statement(
    formula: Formula, alphabet: Alphabet, recheck: int = RECHECK, holds: bool = True
) -> Finding:
    """A proof is held to the first `recheck` terms of the search for a counterexample."""
    all_goals, found = goals(formula, holds), list[Finding]()
    for goal in all_goals:
        try:
            found.append(_decide(goal, alphabet, recheck))
        except TimeLimitError as error:
            found.append(Finding("undecided", "closure theorems", reason=error.message))
        if found[-1].verdict == "refuted":
            opening = [f"This part fails: {goal}."] * bool(holds and all_goals[1:])
            return found[-1]._replace(lines=(*opening, *found[-1].lines))
    for goal, own in zip(all_goals, found, strict=True):
        if own.verdict == "undecided":
            return own._replace(
                reason=f"in the part “{goal}”, " * bool(found[1:]) + str(own.reason)
            )
    lines = [
        line
        for index, (goal, own) in enumerate(zip(all_goals, found, strict=True), 1)
        for line in (
            [f"Part {index}: {goal}.", *(f"  {x}" for x in own.lines)] if found[1:] else own.lines
        )
    ]
    methods = dict.fromkeys(method for own in found for method in own.method.split(", "))
    return Finding("proved", ", ".join(methods), tuple(lines))


def decide_existence(formula: Formula, alphabet: Alphabet, recheck: int) -> Finding:
    """Some languages meet the formula exactly if it is false that all fail it."""
    found = decide_statement(formula, alphabet, recheck, holds=False)
    opposite = {"proved": "refuted", "refuted": "proved"}.get(found.verdict, found.verdict)
    return found._replace(verdict=opposite)


def fault_of(formula: Formula, values: dict[str, Expr], alphabet: Alphabet) -> str | None:
    """Why these languages are no counterexample, or None if they are one. May raise Unsettled."""
    faults: list[str] = []
    doubt: Unsettled | None = None
    for goal in goals(formula):
        sure = True
        for at, fact in enumerate(goal.failure):
            try:
                if not judge(fact.substitute(values), alphabet).holds:
                    role = "against a premise" if at < len(goal.premises) else "as it claims"
                    faults.append(f"with these languages {denied(fact)}, {role}")
                    break
            except Unsettled as error:
                sure, last = False, error
        else:
            if sure:
                return None
            doubt = last
    if doubt:
        raise doubt
    return faults[0] if faults else "it holds for these languages"


def _decide(goal: Goal, alphabet: Alphabet, recheck: int) -> Finding:
    facts = goal.failure
    is_open = bool(open_names(facts))
    for fact in facts:
        if not tree.variables(*languages_of(fact)):
            with suppress(*[Unsettled] * bool(is_open or tree.variables(*languages_of(*facts)))):
                if not (found := judge(fact, alphabet)).holds:
                    return Finding(
                        "proved", "particular languages", (sentence(fact, found), *found.lemmas)
                    )
    prover, tried, doubtful = _Prover(goal, alphabet), 0, 0
    shown = prover.by_closure() or prover.by_laws()
    if isinstance(shown, Instance):
        return _refutation(facts, shown)
    for maps, own in with_simple_maps(facts, alphabet):
        search = Search(own, alphabet)
        if instance := search.run((recheck if shown else SEARCH) // (4 if is_open else 1)):
            if shown:
                raise InternalError(f"“{goal}” was proved, and also refuted by {instance.values}")
            refuted = _refutation(facts, instance)
            return refuted._replace(lines=(*[f"Let {maps}."] * is_open, *refuted.lines))
        tried, doubtful = tried + search.tried, doubtful + search.doubtful
    if shown := shown or prover.with_lemmas():
        return Finding("proved", shown.method, shown.lines)
    reason = (
        "the closure theorems, Boolean algebra and the operations' constructions do not give it, "
        f"and no counterexample was found among {tried:,} combinations of simple regular "
        "and nonregular languages"
    )
    reason += f"; {doubtful} looked like one, but were not proved so" * bool(doubtful)
    return Finding("undecided", "closure theorems, instances", reason=reason)


def _refutation(facts: Sequence[Atom], instance: Instance) -> Finding:
    lines = [sentence(fact, found) for fact, found in zip(facts, instance.judgements, strict=True)]
    lemmas = dict.fromkeys(found.lemmas for found in instance.judgements)
    return Finding(
        "refuted", "instance", (*lines, *(x for own in lemmas for x in own)), instance.values
    )


def _expanded(atom: Atom, alphabet: Alphabet) -> Atom:
    if isinstance(atom, Property):
        return atom._replace(language=expanded(atom.language, alphabet))
    return Fact(expanded(atom.left, alphabet), atom.relation, expanded(atom.right, alphabet))


class _Prover:
    """Assume the premises and deny the conclusions; then show something that has been denied."""

    def __init__(self, goal: Goal, alphabet: Alphabet) -> None:
        self.goal, self.alphabet = goal, alphabet
        self.facts = [_expanded(fact, alphabet) for fact in goal.failure]
        self.knowledge = Knowledge(self.facts, alphabet)

    def _framed(self, index: int | None, method: str, lines: Sequence[str], denial: Atom) -> Shown:
        """`denial` has been shown false; `index` is its place among the facts, if it has one."""
        first = len(self.goal.premises)
        supposed = [str(f) for at, f in enumerate(self.goal.failure) if at >= first and at != index]
        if index is not None and index >= first:
            opening = (
                [f"Suppose that {listed(supposed)}; otherwise there is nothing to show."]
                if supposed
                else []
            )
            return Shown(method, (*opening, *(lines or ["That is one of the premises."])))
        opening = [f"Suppose, for a contradiction, that {listed(supposed)}."] if supposed else []
        return Shown(method, (*opening, *lines, f"But {denial}."))

    def _denials(self) -> Iterator[tuple[int | None, Property]]:
        for index, fact in reversed(list(enumerate(self.facts))):
            if isinstance(fact, Property) and not fact.holds:
                yield index, fact
        known = [p for p in self.knowledge.parts if not (tree.variables(p) or tree.has_call(p))]
        for part in (EVERYTHING, *known, *map(tree.Complement, filter(is_plain, known))):
            for kind in ("finite", "regular"):
                with suppress(Unsettled):
                    if not judge(Property(part, kind), self.alphabet).holds:
                        yield None, Property(part, kind, False)

    def by_closure(self) -> Shown | None:
        knowledge = self.knowledge
        if not any(isinstance(fact, Property) for fact in self.facts):
            return None
        saturate(knowledge)
        for index, denial in self._denials():
            if knowledge.shows(denial.language, denial.kind):
                lines = knowledge.proof(denied(denial))
                built = any("by this construction" in line for line in lines)
                shown = self._framed(
                    index, "construction" if built else "closure theorems", lines, denial
                )
                lemmas = judge(denial, self.alphabet).lemmas if index is None else ()
                return shown._replace(lines=shown.lines + lemmas)
        return None

    def by_laws(self) -> Shown | Instance | None:
        own = {at: fact for at, fact in enumerate(self.goal.failure) if isinstance(fact, Fact)}
        derived = [fact for fact in self.knowledge.relations if fact not in self.facts]
        first, only_relations = len(self.goal.premises), len(own) == len(self.facts)
        for index in sorted(own, reverse=True):
            if index < first and own[index].relation not in "≠⊈⊉∉":
                continue
            aim, others = denied(own[index]), [fact for at, fact in own.items() if at != index]
            assert isinstance(aim, Fact)
            found = relations.attempt(aim, [*others, *derived], self.alphabet)
            if isinstance(found, Shown):
                lines = [*self.knowledge.proof(*derived), *found.lines]
                return self._framed(index, found.method, lines, own[index])
            if found and only_relations:
                judged = (
                    judge(fact.substitute(found.values), self.alphabet) for fact in own.values()
                )
                instance = Instance(found.values, tuple(judged))
                if all(one.holds for one in instance.judgements):
                    return instance
        return None

    def with_lemmas(self) -> Shown | None:
        """Laws may tie the parts together, as A⁺ ⊆ A* ⊆ A⁺ ∪ ε does."""
        parts = [*self.knowledge.parts, EVERYTHING, EPSILON]
        originals = {
            tree.substitute(expanded(node, self.alphabet), {}): node
            for node in tree.nodes(*languages_of(*self.goal.failure))
        }
        premises = [fact for fact in self.goal.failure if isinstance(fact, Fact)]
        pairs = [
            (a, b)
            for a, b in permutations(dict.fromkeys(parts), 2)
            if a != EPSILON
            and b != EVERYTHING
            and any(x.children and not is_plain(x) for x in (a, b))
        ]
        for pair in pairs[:_LEMMAS] if len(premises) < len(self.facts) else ():
            a, b = (originals.get(tree.substitute(x, {}), x) for x in pair)
            for more in ([], [EPSILON]):
                found = relations.attempt(
                    Fact(a, "⊆", tree.union([b, *more])), premises, self.alphabet
                )
                if isinstance(found, Shown):
                    lemma = Fact(pair[0], "⊆", tree.union([pair[1], *more]))
                    self.knowledge.learn(
                        lemma, Reason((f"{lemma}:", *(f"  {x}" for x in found.lines)))
                    )
                    if shown := self.by_closure():
                        return shown
                    break
        return None
