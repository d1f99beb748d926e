"""Why a word of blocks is in the language, or is not, as a person would write it down."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, Description
from regproof.descriptions.polynomial import Poly
from regproof.errors import LimitError
from regproof.regularity.blocks import Blocks, to_pieces
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.guessing import Parse
from regproof.regularity.encoding.prover import Facts
from regproof.regularity.prose.markup import joined, math
from regproof.regularity.prose.reasons.conditions import fails, holds, why_different
from regproof.regularity.prose.reasons.equations import Equation
from regproof.regularity.prose.reasons.goals import goal_of
from regproof.regularity.prose.reasons.ledger import Exhausted, Ledger, Scene
from regproof.regularity.prose.reasons.refuting import refuted

BY_SOLVER = "Only the solver knows why: Z3 proved this step, and regproof found no short reason."


def placed(
    ledger: Ledger,
    subject: str,
    word: Blocks,
    inside: bool,
    facts: Facts = (),
    least: int = 1,
    anchors: Sequence[Poly] = (),
) -> str:
    """That a word is on this side of L, as has been proved, and why. It may hold a list."""
    ledger.turn_to(list(dict.fromkeys([*anchors, *guessing.ingredients(word)])))
    scene, description = Scene.opening(ledger, facts, least), ledger.prover.problem.description
    found = None
    with suppress(Exhausted, LimitError), ledger.deadline():  # the verdict stands without a reason
        found = (_why_in if inside else _why_out)(scene, description, word)
    claim = f"{subject} is {'not ' * (not inside)}in {math('L')}"
    if found and (whole := _as_one_condition(description, word)):
        return joined(f"{claim}. Call it {math(next(iter(whole[1])))}.", found)
    if found and found.startswith(("Take ", "Then ", "We have ")):
        found = found.removeprefix("Then ")
        return f"{claim}: {found[0].lower()}{found[1:]}"
    return joined(f"{claim}.", BY_SOLVER if found is None else found)


def _as_one_condition(description: Description, word: Blocks) -> tuple[Condition, Parse] | None:
    """The condition and the value of w, if the description is {w | …}."""
    match description.template:
        case (t.WordVar(name, False),):
            parts = t.conjuncts(description.condition)
            hidden = [other for other in t.free(description) if other != name]
            inner = [part for part in parts if not {*t.free(part)}.isdisjoint(hidden)]
            some = [t.exists(hidden, t.all_of(inner))] * bool(hidden)
            outer = (part for part in parts if part not in inner)
            return t.all_of([*outer, *some]), {name: to_pieces(word)}
    return None


def _why_in(scene: Scene, description: Description, word: Blocks) -> str | None:
    if whole := _as_one_condition(description, word):
        return holds(scene, *whole)
    parse = next(_parses(scene, description, word), None)
    if parse is None:
        return None
    rest = holds(scene, description.condition, parse)
    return None if rest is None else joined(f"Take {scene.say.values(parse)}.", rest)


def _parses(scene: Scene, description: Description, word: Blocks) -> Iterator[Parse]:
    """Values that are proved to spell the word. In w^n, a few numbers of copies are tried."""
    powers = (piece for piece in description.template if isinstance(piece, t.Repeat))
    counts = [p.count.name for p in powers if t.free(p.body) and isinstance(p.count, t.Var)]
    for copies in (2, 3, 4) if counts else (0,):
        fixed: Parse = dict.fromkeys(counts, copies)
        parts = (
            p.body * copies
            if isinstance(p, t.Repeat) and p.count in [*map(t.Var, counts)]
            else (p,)
            for p in description.template
        )
        simpler = t.substitute(Description(sum(parts, ()), description.condition), fixed)
        parse = guessing.guess_parse(simpler, word, scene.points(word))
        if parse is not None and scene.holds(guessing.instance(simpler, word, parse)):
            yield parse | fixed


def _why_out(scene: Scene, description: Description, word: Blocks) -> str | None:
    template, pieces, say = description.template, to_pieces(word), scene.say
    if whole := _as_one_condition(description, word):
        return fails(scene, *whole)
    symmetric = template == t.mirror(template) and t.find(template, t.WordVar)
    if symmetric and (found := why_different(scene, pieces, t.mirror(pieces))):
        return f"Every word {say.math(template)} is its own reverse, so this one would be. {found}"
    goal = goal_of(scene, t.exists(t.free(description), description.condition), {}, fails)
    found = refuted(goal._replace(equations=(Equation(template, word),)))
    return found and f"Suppose that it has the form {say.math(template)}. {found}"
