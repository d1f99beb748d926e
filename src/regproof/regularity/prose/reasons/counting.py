"""Arguments by the lengths of the two sides of an equation, or their numbers of a symbol."""

from collections.abc import Iterator

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Compare, Condition
from regproof.descriptions.polynomial import Poly, compared
from regproof.regularity.blocks import at
from regproof.regularity.prose.reasons.arithmetic import is_numeric, solved, why_false, why_not_all
from regproof.regularity.prose.reasons.equations import Cut, Equation, count_in
from regproof.regularity.prose.reasons.goals import Goal
from regproof.regularity.prose.reasons.ledger import Scene, fewest
from regproof.regularity.prose.reasons.measures import as_numbers, bounds, is_measure
from regproof.regularity.prose.reasons.values import tidied
from regproof.syntax.tree import Word


def in_numbers(goal: Goal, symbols: Word | None) -> Iterator[tuple[Condition, Condition]]:
    """Each condition that says something of numbers, and what it says."""
    alphabet = goal.scene.say.problem.alphabet
    for condition in (*goal.derived, *goal.conditions):
        now = goal.now(condition)
        if is_numeric(now):
            if not t.free(claim := tidied(as_numbers(now)), t.WordVar):
                yield condition, claim
        else:
            found = bounds(now, symbols or (), alphabet)
            yield from ((condition, tidied(claim)) for claim in found)


def _totals(goal: Goal, symbols: Word) -> list[Condition]:
    sides = ((t.Count(symbols, e.pattern), count_in(e.word, symbols)) for e in goal.equations)
    return [Compare(as_numbers(count), "=", total.term) for count, total in sides]


def clash(goal: Goal, symbols: Word | None) -> str | None:
    """The conditions on numbers, with the count of some symbols if any are given."""
    totals = [] if symbols is None else _totals(goal, symbols)
    known = [*zip(totals, totals, strict=True), *in_numbers(goal, symbols)]

    def hopeless(parts: list[tuple[Condition, Condition]]) -> bool:
        return bool(parts) and goal.scene.excludes(*(claim for _, claim in parts))

    if not hopeless(known):
        return None
    used = fewest(known, hopeless)
    claims = tuple(claim for _, claim in used)
    unknown = goal.unknown | set(filter(is_measure, t.free(claims)))
    text = _stated(goal, symbols, used)
    if len(claims) > 1:
        ending = why_not_all(goal.scene, claims, unknown)
        return ending and f"{text} {ending}".lstrip()
    ending = why_false(goal.scene, claims[0], unknown)
    return ending and (text[:-1] or f"So {goal.scene.say.math(claims[0])}") + ending


def countable(equation: Equation) -> list[Word]:
    """What to count: the rare symbols, then all symbols, then the others."""
    seen = {(s,) for period, _ in equation.word for s in period}
    seen |= {(s,) for s in t.symbols_in(equation.pattern)}
    return sorted([(), *seen], key=lambda s: (count_in(equation.word, s).value is None, len(s), s))


def narrowed(
    goal: Goal, equation: Equation, piece: t.WordVar, places: list[Cut], name: t.Var
) -> tuple[str, list[Cut]]:
    """A count that fixes or bounds the variable's share of the word rules out some cuts."""
    scene, say = goal.scene, goal.scene.say
    for symbols in countable(equation):
        whole, share = count_in(equation.word, symbols), as_numbers(t.Count(symbols, (piece,)))
        totals = _totals(goal, symbols)
        known = [*zip(totals, totals, strict=True), *in_numbers(goal, symbols)]
        parts = [part for n in (2, 3) if (part := whole.divided(n)) is not None]
        guesses = [compared(Poly.of(share), "=", part) for part in parts]
        guesses += [Compare(share, "≤" if n else "=", n) for n in range(min(whole.value or 0, 3))]
        for guess in guesses:

            def enough(parts: list[tuple[Condition, Condition]], goal: Compare = guess) -> bool:
                return scene.given(*(claim for _, claim in parts)).holds(goal)

            if not enough(known):
                continue
            fits = (_fitting(scene, cut, symbols, guess, name) for cut in places)
            if len(kept := list(dict.fromkeys(filter(None, fits)))) < len(places):
                stated = _stated(goal, symbols, fewest(known, enough))
                return f"{stated} Hence {say.math(guess)}.".lstrip(), kept
    return "", places


def _stated(goal: Goal, symbols: Word | None, used: tuple[tuple[Condition, Condition], ...]) -> str:
    """Where the comparisons come from."""
    say, totals = goal.scene.say, [] if symbols is None else _totals(goal, symbols)
    sources, texts = [source for source, _ in used], []
    own = {
        total: e.claim for total, e in zip(totals, goal.equations, strict=False) if total in sources
    }
    if own:
        how = (
            f"Counting the symbol {say.math((t.Letters(symbols),))}"
            if symbols
            else "Comparing lengths"
        )
        texts.append(f"{how} in {say.formulas(own.values())} gives {say.formulas(own)}.")
    others = [
        say.math(source) + f" means {say.math(claim)}" * (say.text(source) != say.text(claim))
        for source, claim in used
        if source not in totals
    ]
    texts += [f"{'Also' if own else 'Now'}, {', and '.join(others)}."] * bool(others)
    return " ".join(texts)


def _fitting(scene: Scene, cut: Cut, symbols: Word, bound: Compare, name: t.Var) -> Cut | None:
    fits = Compare(count_in(cut.head, symbols).term, bound.relation, bound.right)
    if scene.excludes(fits, *cut.range):
        return None
    if (value := solved(fits, [name.name])) is None:
        return cut
    within = [Compare(value[1], "≥", 0), *t.substitute(cut.range, dict([value]))]
    number = {name.name: Poly.of(value[1])}
    return Cut(at(cut.head, number), at(cut.tail, number)) if scene.holds(t.all_of(within)) else cut
