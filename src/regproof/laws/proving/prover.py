"""Search for a proof that one term is included in another. It is far from complete.

Goal-directed, with iterative deepening and a fixed effort, so the outcome does not depend on the
machine's speed. Each tactic yields proofs of its goal, or None for an attempt that failed.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from regproof.checker.verify import (
    EMPTY,
    EPSILON,
    HOLE,
    NO,
    SIGMA,
    YES,
    Pair,
    Rules,
    Stuck,
    Term,
    by_cuts,
    complement,
    derivative,
    factors,
    make,
    meet,
    minus,
    mirror,
    obvious,
    product,
    substituted,
    summands,
    union,
)
from regproof.laws.proving import shapes
from regproof.laws.proving.knowledge import Knowledge, has_machine
from regproof.laws.proving.shapes import EVERYTHING, is_boolean, letters_of, size, subterms
from regproof.laws.proving.steps import Step, in_order

LARGEST = 150  # nodes in a goal that more than the direct rules are tried on
_LONGEST = 8  # symbols in a word whose pieces are tried in every way
_FEW = 1_100  # words that are tried one by one
_LISTED = 8  # words that a proof names rather than their lengths
Attempts = Iterator[Step | None]
Tactic = Callable[[Term, Term, int], Attempts]  # from a goal's sides, and the depth that is left


class Prover:
    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge, self.search = knowledge, knowledge.search
        self.step, self.given = self.search.step, knowledge.given
        self.proved: dict[Pair, Step] = {}
        self.failed: dict[Pair, int] = {}  # at this depth
        facts = [step.fact for step in knowledge.steps() + knowledge.denials]
        self.models = self.search.samples.meeting(facts)

    def plausible(self, smaller: Term, bigger: Term) -> bool:
        return not self.search.samples.failing(smaller, bigger) & self.models

    def prove(self, goal: Pair, depth: int) -> Step | None:
        return next(filter(None, (self._prove(goal, level) for level in range(depth + 1))), None)

    def _prove(self, goal: Pair, depth: int) -> Step | None:
        if obvious(*goal):
            return Step(goal[0], "⊆", goal[1], "same")
        if found := self.given.get(goal) or self.proved.get(goal):
            return found
        if self.failed.get(goal, -1) >= depth or not self.plausible(*goal):
            return None
        self.search.tick(100)
        tactics: list[Tactic] = [] if goal in self.failed else [self._directly]
        self.failed[goal] = depth  # also stops a goal from being used in its own proof
        if depth and size(goal[0]) + size(goal[1]) <= LARGEST:
            tactics += self._tactics()
        attempts = (attempt for tactic in tactics for attempt in tactic(*goal, depth - 1))
        if found := next(filter(None, attempts), None):
            self.proved[goal] = found
        return found

    def _tactics(self) -> list[Tactic]:
        if self.search.round.narrow:
            return [self._by_cases, self._by_parts, self._by_rewriting]
        return [
            self._over_one_letter,
            self._by_derivatives,
            self._by_cases,
            self._by_subsets,
            self._by_parts,
            self._by_rewriting,
            self._by_covering,
            self._by_star_induction,
            self._by_length,
            self._by_short_words,
            self._by_two_cuts,
        ]

    def _all(self, goals: Sequence[Pair], depth: int) -> list[Step] | None:
        found: list[Step] = []
        for goal in goals if all(self.plausible(*goal) for goal in goals) else ():
            if not (step := self._prove(goal, depth)):
                break
            found.append(step)
        return found if len(found) == len(goals) else None

    def _from(
        self, rule: str, goal: Pair, lemmas: Sequence[Pair], depth: int, hint: Term | None = None
    ) -> Step | None:
        found = self._all(lemmas, depth)
        return None if found is None else self.step(rule, goal, found, hint)

    def _chain(self, goal: Pair, *links: Step | None) -> Step | None:
        cited = [link for link in links if link]
        return self.step("transitivity", goal, cited) if len(cited) == len(links) else None

    def _within(self, place: Term, pair: Pair, proof: Step) -> Step | None:
        """Both sides of an inclusion, put for the □ in a term."""
        low, high = (substituted(place, {HOLE: side}) for side in pair)
        if obvious(low, high) or obvious(*pair):
            return Step(low, "⊆", high, "same")
        return self.step("monotonicity", (low, high), [proof], place)

    def _directly(self, smaller: Term, bigger: Term, _: int) -> Attempts:
        goal, cited = (smaller, bigger), self.knowledge.steps()
        if not (smaller.is_open or bigger.is_open):
            yield self.step("automata", goal)
            return
        opaque = any(map(is_boolean, subterms(*goal)))
        yield self.step("opaque letters" if opaque else "fresh letters", goal)
        yield self.step("extremes", goal)
        if cited:
            yield self.step("subsets", goal, cited)
            yield self.step("extremes", goal, cited)

    def _over_one_letter(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        cited = self.knowledge.steps()
        if cited or len(self.search.alphabet) == 1:
            rules = self.search.rules(cited)
            lemma = rules.commuted(smaller), rules.commuted(bigger)
            if lemma != (smaller, bigger) and (step := self._prove(lemma, depth + 1)):
                yield self.step("one letter", (smaller, bigger), [step, *cited])

    def _by_derivatives(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Take symbols off one end, until a pair comes again or a variable is in the way."""
        goal = smaller, bigger
        for turn in () if has_machine(*goal) else (lambda term: term, mirror):
            start = [(part, turn(bigger)) for part in summands(turn(smaller))]
            waiting, lemmas = start.copy(), list[Pair]()
            for left, right in islice(waiting, 50):
                if left in summands(right):
                    continue
                try:
                    if left.nullable != NO and right.nullable != YES:
                        raise Stuck
                    after = [
                        (part, union(*derivative(right, symbol)))
                        for symbol in self.search.symbols
                        for part in derivative(left, symbol)
                    ]
                    waiting += in_order(set(after) - set(waiting))
                except Stuck:
                    lemmas.append((turn(left), turn(right)))
            if len(waiting) <= 50 and len(lemmas) < len(waiting):
                yield self._from("derivatives", goal, lemmas, depth)

    def _by_cases(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Suppose that a word is on the left and not on the right, and rule out every case."""
        premises = self.knowledge.steps()[:12]
        for cited, reach in [([], depth), (premises, min(depth, 1))][: 1 + bool(premises)]:
            for _ in range(24):
                rules = self.search.rules(cited)
                case = rules.case_of(meet(minus(smaller, bigger), rules.allowed()))
                if case is None:
                    yield self.step("Boolean reasoning", (smaller, bigger), cited)
                    break
                lemmas = (self._prove(lemma, reach) for lemma in self._against(*case))
                if not (lemma := next((s for s in lemmas if s and s not in cited), None)):
                    break
                cited = [*cited, lemma]

    def _against(self, case: dict[Term, bool], rest: Term) -> Iterator[Pair]:
        """Inclusions that would rule a case out, the simplest first."""
        inside = [term for term in case if case[term]]
        outside = [term for term in case if not case[term]]
        yield from (
            (shapes.plainly_in(term), term)
            for term in outside
            if shapes.plainly_in(term) is not term
        )
        outside += map(complement, rest.args if rest.op == "∩" else [rest])
        for term in [*inside, meet(*inside)] if inside else [EVERYTHING]:
            needed = outside
            for other in outside[::-1]:
                fewer = [each for each in needed if each is not other]
                needed = fewer if self.plausible(term, union(*fewer)) else needed
            yield from ((term, union(*needed)), (term, union(*outside)))

    def _by_subsets(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Guess which parts of the left are in which parts of the right, and prove those that
        fresh letters need."""
        goal, cited, plain = (smaller, bigger), self.knowledge.steps(), self.search.rules()
        pairs = [
            (low, high)
            for low in [*subterms(smaller)[::-1], EPSILON]
            for high in subterms(bigger)[::-1]
        ]
        pairs = [pair for pair in pairs if pair != goal and self.plausible(*pair)]
        guesses = {
            Step(low, "⊆", high, "guess"): (low, high)
            for low, high in pairs[:60]
            if self.failed.get((low, high), -1) < depth or (low, high) in self.proved
            if not plain.has(low, high)
        }
        while guesses and (plan := self.step("subsets", goal, [*cited, *guesses])):
            found = {s: self._prove(guesses[s], depth) if s in guesses else s for s in plan.uses}
            if all(found.values()):
                yield self.step("subsets", goal, filter(None, found.values()))
                return
            guesses = {step: pair for step, pair in guesses.items() if found.get(step, True)}

    def _by_parts(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        goal = smaller, bigger
        for parts in summands(smaller), shapes.multiplied_out(smaller):
            if len(parts) > 1:
                yield self._from("subsets", goal, [(part, bigger) for part in parts], depth)
        if len(parts := shapes.multiplied_out(bigger)) > 1:
            for part in parts:
                yield self._from("transitivity", goal, [(smaller, part), (part, bigger)], depth)
        for a, b in [*shapes.cuts(smaller), (smaller, EPSILON), (EPSILON, smaller)]:
            for c, d in shapes.cuts(bigger):
                if found := self._all([(a, c), (b, d)], depth):
                    yield self.step("subsets", goal, found) or self._chain(
                        goal,
                        self._within(product(HOLE, b), (a, c), found[0]),
                        self._within(product(c, HOLE), (b, d), found[1]),
                        self._prove((smaller, product(a, b)), 0),
                        self._prove((product(c, d), bigger), 0),
                    )

    def _widened(self, goal: Pair, place: Term, lemma: Pair, depth: int) -> Step | None:
        """The left side is the place with the lemma's left for □: put the lemma's right."""
        if found := self._all([lemma, (substituted(place, {HOLE: lemma[1]}), goal[1])], depth):
            return self._chain(goal, self._within(place, lemma, found[0]), found[1])
        return None

    def _by_rewriting(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Make the left side bigger, or the right side smaller, by a premise."""
        goal = smaller, bigger
        for (low, high), premise in self.given.items():
            for place in shapes.places(smaller, low):
                yield self._widened(goal, place, (low, high), depth)
            for place in shapes.places(bigger, high):
                if step := self._prove((smaller, substituted(place, {HOLE: low})), depth):
                    yield self._chain(goal, step, self._within(place, (low, high), premise))
            yield self._from(
                "transitivity", goal, [(smaller, low), (low, high), (high, bigger)], depth
            )

    def _by_covering(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Put something bigger for a letter on the left: its bound, the letters on the right, or
        its parts inside and outside of a term that the goal intersects with."""
        goal, rules = (smaller, bigger), self.search.rules(self.knowledge.steps())
        operands = [part for term in subterms(*goal) if is_boolean(term) for part in term.args]
        for unit in letters_of(smaller):
            cover = [term for term in [*letters_of(bigger), EPSILON] if term is not unit]
            for term in cover[::-1]:
                fewer = [other for other in cover if other is not term]
                cover = fewer if self.plausible(unit, union(*fewer)) else cover
            wider = [union(*cover), shapes.legible(rules.enclosed(unit)[1])]
            if unit.op == "variable":
                splitters = (part for part in operands if unit not in subterms(part))
                wider += [union(meet(unit, part), minus(unit, part)) for part in splitters]
            places = [shapes.everywhere(smaller, unit), *shapes.places(smaller, unit)]
            for place in dict.fromkeys(places) if unit is not smaller else ():
                yield from (self._widened(goal, place, (unit, term), depth) for term in wider)

    def _by_star_induction(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        for way in (1, -1):
            first, *rest = factors(smaller)[::way] or [EPSILON]
            if first.op == "*":
                again = product(*[first.args[0], bigger][::way])
                lemmas = [(product(*rest[::way]), bigger), (again, bigger)]
                yield self._from("star induction", (smaller, bigger), lemmas, depth)

    def _by_length(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """From a term that builds the left side's words of shorter ones. A premise may give one,
        and so does X − Y anywhere in the goal, as X ⊆ (X − Y) ∪ Y."""
        hints = [shapes.everywhere(high, low) for low, high in self.given if low is smaller]
        for term in subterms(bigger):
            if term.op == "∩" and smaller in term.args:
                others = union(*(complement(part) for part in term.args if part is not smaller))
                hints.append(union(term, shapes.everywhere(others, smaller)))
        for hint in (hint for hint in hints if HOLE in subterms(hint)):
            low, high = (substituted(hint, {HOLE: side}) for side in (smaller, bigger))
            if found := self._all([(smaller, low), (high, bigger)], depth):
                cited = found + self.knowledge.steps()
                yield self.step("induction on length", (smaller, bigger), cited, hint)

    def _by_two_cuts(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        for turn in (lambda term: term, mirror):
            for term in by_cuts(turn(smaller)):
                yield self._from("two cuts", (smaller, bigger), [(turn(term), bigger)], depth)

    def _by_short_words(self, smaller: Term, bigger: Term, depth: int) -> Attempts:
        """Where only short words could refute the goal, try them."""
        goal, cited = (smaller, bigger), self.knowledge.steps()
        rules = self.search.rules(cited)
        suspects = rules.enclosed(minus(*goal))[1]
        longest = _LONGEST if depth else _LONGEST // 2  # a short proof of another kind comes first
        if not rules.includes(suspects, product(*[union(EPSILON, SIGMA)] * longest)):
            return
        if (words := _words_of(suspects, rules, _LISTED)) is None:
            lengths = (product(*[SIGMA] * length) for length in range(longest + 1))
            some = (own for own in lengths if not rules.includes(meet(own, suspects), EMPTY))
            yield self.step("short words", goal, cited, union(*some))
            words = _words_of(suspects, rules, _FEW)
        if words is not None:
            yield self.step("short words", goal, cited, union(*words))


def _words_of(language: Term, rules: Rules, most: int) -> list[Term] | None:
    """The words of a finite language, unless there are too many."""
    level, words = [(EPSILON, language)], list[Term]()
    while level := [(word, rest) for word, rest in level if not rules.includes(rest, EMPTY)]:
        words += [word for word, rest in level if rest.nullable == YES]
        if max(len(level), len(words)) > most:
            return None
        level = [
            (product(word, make("symbol", name=symbol)), union(*derivative(rest, symbol)))
            for word, rest in level
            for symbol in rules.alphabet
        ]
    return words
