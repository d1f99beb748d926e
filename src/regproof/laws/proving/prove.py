"""Prove a law for all languages: by cases and contradictions, down to inclusions for the prover."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product as tuples

from regproof.automata.search import first_difference
from regproof.checker.verify import (
    ALL,
    EMPTY,
    EPSILON,
    Pair,
    Term,
    factors,
    make,
    minus,
    product,
    spelt,
    star,
    substituted,
)
from regproof.laws import terms
from regproof.laws.certificates import within_reach
from regproof.laws.notation import Notation
from regproof.laws.proofs import Line, Proof
from regproof.laws.proving.knowledge import Knowledge, solution
from regproof.laws.proving.prover import Prover
from regproof.laws.proving.shapes import is_boolean, subterms
from regproof.laws.proving.steps import Round, Search, Spent, Step, in_order
from regproof.syntax import tree
from regproof.syntax.claim import Fact, sides
from regproof.syntax.tree import Alphabet

Rounds = Sequence[Round]  # short proofs are found first
QUICK: Rounds = (Round(2, 5_000),)
SHALLOW: Rounds = (Round(2, 100_000), Round(2, 60_000, cases=True))
DEEP: Rounds = (Round(6, 100_000), Round(4, 60_000, cases=True))
NARROW: Rounds = (Round(8, 60_000, narrow=True),)
_MOST_SPLIT = 3  # variables on which cases are taken


def by_fresh_letters(fact: Fact, alphabet: Alphabet) -> Proof | None:
    """Gischer's theorem, by our own automata, for the usual law: it has only ∪, ∘ and *."""
    others = (*tree.BOOLEAN, tree.Reverse, tree.AnySymbol)
    if fact.relation not in "=⊆⊇" or any(isinstance(n, others) for n in tree.nodes(*sides([fact]))):
        return None
    prefix = "#" * max(map(len, alphabet))  # with a name after it, longer than any symbol
    letters = {name: prefix + name for name in tree.variables(fact.left, fact.right)}
    left, relation, right = fact.substitute({n: tree.Symbol(s) for n, s in letters.items()})
    if relation == "⊇":
        left, right = right, left
    if terms.normal(fact.left, ()) == terms.normal(fact.right, ()):
        return Proof((Line(fact, "same"),))
    if first_difference(
        left, right, tuple(sorted([*alphabet, *letters.values()])), relation == "="
    ):
        return None
    return Proof((Line(fact, "fresh letters"),))


def prove(
    fact: Fact, premises: Sequence[Fact], alphabet: Alphabet, rounds: Rounds = (*SHALLOW, *DEEP)
) -> Proof | None:
    notation = Notation(alphabet)

    def read(facts: Sequence[Fact], rule: str) -> list[Step]:
        return [
            Step(
                notation.term(part.left), part.relation, notation.term(part.right), rule, typed=part
            )
            for whole in facts
            for part in _parts(whole)
        ]

    with within_reach():
        known, goals, found = read(premises, "premise"), read([fact], "goal"), []
        law = _Law(notation, known + goals)
        for goal in goals:
            if not (step := law.prove(goal, known, rounds)):
                return None
            found.append(replace(step, typed=goal.typed))
        return _numbered(found, notation)


def _parts(fact: Fact) -> list[Fact]:
    left, relation, right = fact
    if relation not in "⊊⊋":
        return [fact]
    low, high = (left, right) if relation == "⊊" else (right, left)
    return [Fact(low, "⊆", high), Fact(high, "⊈", low)]


def _numbered(last: list[Step], notation: Notation) -> Proof:
    lines: dict[Line, int] = {}
    number: dict[Step, int] = {}
    for step in (used for each in last for used in each.rests_on()):
        fact = step.typed or Fact(
            notation.expression(step.left), step.relation, notation.expression(step.right)
        )
        uses = tuple(number[used] for used in step.uses)
        hint = None if step.hint is None else notation.expression(step.hint)
        under = tuple(sorted({number[each] for each in step.supposes if each is not step}))
        line = Line(fact, step.rule, uses, hint, under)
        number[step] = lines.setdefault(line, len(lines) + 1)
    return Proof(tuple(lines))


def _opposite(step: Step) -> Step:
    return Step(step.left, terms.OPPOSITE[step.relation], step.right, "supposition")


class _Law:
    def __init__(self, notation: Notation, facts: list[Step]) -> None:
        roots = [side for step in facts for side in (step.left, step.right)]
        self.notation, self.search = notation, Search(notation.alphabet, roots)
        self.reverses = any(term.op == "ᴿ" for term in subterms(*roots))
        names = [term for term in subterms(*roots) if term.op == "variable"][:_MOST_SPLIT]
        self.cases: list[Step] = []
        if len(facts) > 1 or not facts[0].fact.holds or any(map(is_boolean, subterms(*roots))):
            self.cases += [Step(EPSILON, "∈", name, "supposition") for name in names]
            self.cases += [Step(name, "=", EMPTY, "supposition") for name in names]

    def prove(self, goal: Step, known: list[Step], rounds: Rounds) -> Step | None:
        for attempt in rounds:
            self.search.begin(attempt)
            with suppress(Spent):
                if found := self.by_cases(goal, known, self.cases if attempt.cases else []):
                    return found
        return None

    def by_cases(self, goal: Step, known: list[Step], cases: list[Step]) -> Step | None:
        """Take one case after another, and leave out those that turn out not to matter."""
        if found := self.in_one_case(goal, known):
            return found
        settled = {fact for step in known for fact in (step.fact, step.fact.opposite())}
        if not (cases := [case for case in cases if case.fact not in settled]):
            return None
        branches = []
        for case in (cases[0], _opposite(cases[0])):
            found = self.by_cases(goal, [*known, case], cases[1:])
            if not found or case not in found.supposes:
                return found
            branches.append(found)
        return replace(goal, rule="cases", uses=(cases[0], *branches))

    def in_one_case(self, goal: Step, known: list[Step]) -> Step | None:
        prover = Prover(Knowledge(self.search, known, self.reverses))
        if not goal.fact.holds:
            if found := next((step for step in known if step.fact == goal.fact), None):
                return found
            if found := self.separated(goal.left, goal.relation, goal.right, prover):
                return found
            prover = Prover(Knowledge(self.search, [*known, _opposite(goal)], self.reverses))
        # Where no sample meets what is known, it is likely to be impossible.
        if goal.fact.holds and prover.models and (found := self.asserted(goal, prover)):
            return found
        if clash := next(self.clashes(prover), None):
            return replace(goal, rule="contradiction", uses=clash)
        return self.asserted(goal, prover) if goal.fact.holds and not prover.models else None

    def asserted(self, goal: Step, prover: Prover, solved: int = 0) -> Step | None:
        """An equality or an inclusion, once the equations from `solved` on are put into it."""
        sides = goal.left, goal.right
        for at, equation in enumerate(prover.knowledge.solved[solved:], solved + 1):
            unknown, value = solution(equation)
            if unknown in subterms(*sides):
                left, right = (substituted(side, {unknown: value}) for side in sides)
                relation = "⊆" if goal.relation == "∈" else goal.relation
                found = self.asserted(Step(left, relation, right, "goal"), prover, at)
                cited = [equation, found] if found else []
                return found and self.search.step(
                    "substitution", sides, cited, value, goal.relation
                )
        steps = []
        for pair in in_order(goal.fact.pairs):
            if not (found := self.included(pair, prover)):
                return None
            steps.append(found)
        if not steps:
            return replace(goal, rule="same" if goal.left is goal.right else "extremes")
        for step in steps:  # one reason may serve both directions
            both = tuple(dict.fromkeys(used for each in steps for used in each.uses))
            whole = replace(goal, rule=step.rule, uses=both, hint=step.hint)
            if step.fact == goal.fact:
                return step
            if self.search.accepts(whole):
                return self.search.step(step.rule, sides, both, step.hint, goal.relation)
        return replace(goal, rule="both ways", uses=tuple(steps))

    def included(self, goal: Pair, prover: Prover) -> Step | None:
        found = prover.prove(goal, 2) or self.emptied(goal, prover)
        for _ in range(2):  # once for each of two stars
            if not found and prover.plausible(*goal) and self.learn_commutations(prover):
                found = prover.prove(goal, 2)
        return found or prover.prove(goal, self.search.round.depth)

    def learn_commutations(self, prover: Prover) -> bool:
        """From AX ⊆ XB, prove A*X ⊆ XB* (and likewise in the mirror), and keep it as given."""
        before = len(prover.given)
        for pair, way in tuples(list(prover.given)[:12], (1, -1)):
            low, high = (factors(side)[::way] for side in pair)
            if len(low) == len(high) == 2 and low[1] is high[0]:
                starred = [star(low[0]), low[1]], [high[0], star(high[1])]
                left, right = (product(*parts[::way]) for parts in starred)
                prover.knowledge.learn(prover.prove((left, right), 3))
        prover.failed.clear()
        return len(prover.given) > before

    def emptied(self, goal: Pair, prover: Prover) -> Step | None:
        """Where a premise speaks of AX and A is not empty, X ⊆ Y follows from A(X − Y) = ∅."""
        knowledge, wrong = prover.knowledge, minus(*goal)
        rules = self.search.rules(cited := [*knowledge.denials, *knowledge.steps()])
        for low, _ in list(prover.given):
            parts = factors(low)
            for at in (at for at, part in enumerate(parts) if part is goal[0]):
                others = parts[:at] + parts[at + 1 :]
                lemma = product(*parts[:at], wrong, *parts[at + 1 :])
                hopeful = others and all(rules.nonempty(part) or part is wrong for part in others)
                if hopeful and (empty := self.empty(lemma, low, prover)):
                    return self.search.step("empty product", goal, [empty, *cited])
        return None

    def empty(self, term: Term, above: Term, prover: Prover) -> Step | None:
        """The term is in `above`, so in what a premise puts that in, and also outside of that."""
        for high in [high for low, high in prover.given if low is above]:
            lemmas = [(term, above), (above, high), (term, minus(ALL, high))]
            steps = [step for lemma in lemmas if (step := prover.prove(lemma, 2))]
            if found := self.search.step("Boolean reasoning", (term, EMPTY), steps):
                return found
        return None

    def separated(self, left: Term, relation: str, right: Term, prover: Prover) -> Step | None:
        """A denial, by a word that separates its sides whatever the variables are."""
        cited = prover.knowledge.steps()
        for pair in in_order(Step(left, relation, right, "goal").fact.pairs):
            rules = self.search.rules(cited)
            if word := self.word_in(rules.enclosed(minus(*pair))[0]):
                return self.search.step("separating word", (left, right), cited, word, relation)
        return None

    def word_in(self, language: Term) -> Term | None:
        found = first_difference(
            self.notation.expression(language), tree.EMPTY, self.search.alphabet
        )
        return found and product(*(make("symbol", name=symbol) for symbol in found.word))

    def clashes(self, prover: Prover) -> Iterator[tuple[Step, Step]]:
        """A denial, and a proof of what it denies."""
        for (low, high), step in prover.given.items():
            if denial := self.separated(low, "⊈", high, prover):
                yield step, denial
        letters = [make("symbol", name=symbol) for symbol in self.search.symbols[:3]]
        words = [product(*word) for length in range(4) for word in tuples(letters, repeat=length)]
        words += [low for low, _ in prover.given if spelt(low)]
        for word in words if prover.given and not prover.models else ():
            if found := self.search.step(
                "short words", (word, EMPTY), prover.knowledge.steps(), word
            ):
                yield found, Step(word, "⊈", EMPTY, "separating word", hint=word)
        for denial in prover.knowledge.denials:
            if found := self.asserted(_opposite(denial), prover):
                yield denial, found
