"""Why one condition is true, or false, once its variables have values. None is no reason."""

import itertools
import re

from regproof.descriptions import logic as t
from regproof.descriptions.cuts import bindings
from regproof.descriptions.definedness import definedness
from regproof.descriptions.flatten import stars, weakened
from regproof.descriptions.logic import Condition, Description
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.samples import short_words
from regproof.regularity.blocks import from_pieces
from regproof.regularity.encoding import guessing
from regproof.regularity.encoding.guessing import Parse
from regproof.regularity.prose.markup import items, joined, math
from regproof.regularity.prose.reasons.arithmetic import is_numeric, is_plain, product, why_false
from regproof.regularity.prose.reasons.equations import Equation
from regproof.regularity.prose.reasons.goals import Goal, goal_of
from regproof.regularity.prose.reasons.ledger import Scene
from regproof.regularity.prose.reasons.refuting import refuted
from regproof.regularity.prose.reasons.values import measured, replaced, tidied, worked_out
from regproof.regularity.prose.wording import quantities
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.verdict import listed

_REPEATED = 110  # characters in a condition that a proof spells out again


def _named(scene: Scene, condition: Condition) -> str:
    text, quantified = scene.say.math(condition), not _is_arithmetic(condition)
    if len(text) > _REPEATED and condition == scene.say.problem.description.condition:
        return f"the condition of {math('L')}"
    return (
        f"the condition “{text}”"
        if quantified and t.find(condition, t.Binder)
        else f"the condition {text}"
    )


def _instance(scene: Scene, condition: Condition, values: Parse) -> tuple[list[str], Condition]:
    """The counts in the condition with their values, and what it then says."""
    counts = {q: measured(scene, t.substitute(q, values)) for q in quantities(condition)}
    known = {count: value for count, value in counts.items() if value is not None}
    shown = [scene.say.math(count, "=", value) for count, value in known.items()]
    return shown, tidied(t.substitute(replaced(condition, known), values))


def _is_arithmetic(condition: Condition) -> bool:
    return is_numeric(replaced(condition, dict.fromkeys(quantities(condition), 0)))


def fails(
    scene: Scene, condition: Condition, values: Parse, unknown: frozenset[str] = frozenset()
) -> str | None:
    """Why the condition is false with these values, whatever the unknown numbers are."""
    say, now = scene.say, t.substitute(condition, values)
    if not scene.excludes(now):
        return None
    if isinstance(condition, t.And):
        each = [fails(scene, part, values, unknown) for part in condition.parts]
        found = min(filter(None, each), key=len, default=None)
        return found or refuted(Goal(scene, (), condition.parts, unknown, values, fails))
    if _is_arithmetic(condition):
        counts, claim = _instance(scene, condition, values)
        if (ending := why_false(scene, claim, unknown)) is None:
            return None
        lead = f"We have {listed(counts)}, so" if counts else "Then"
        return f"{lead} {_named(scene, condition)} would mean {say.math(claim)}{ending}"
    match condition:
        case t.Or(parts):
            each = [fails(scene, part, values, unknown) for part in parts]
            lead = f"There are {len(parts)} ways to meet the condition, and each of them fails."
            return None if None in each else lead + items(filter(None, each))
        case t.Not(t.Exists() as body):
            example = _example(scene, body, values)
            lead = f"Then {_named(scene, condition)} fails for "
            return None if example is None else joined(lead + example[0], example[1])
        case t.Not(t.And() | t.Or() | t.Not() as body):
            rest = holds(scene, body, values)
            return rest and joined(f"Then {_named(scene, condition)} fails.", rest)
        case t.Member() if stars(condition):
            begins = weakened(condition, set(say.taken))
            rest = fails(scene, begins, values, unknown)
            lead = f"A word of {math(to_text(condition.language))} is empty or begins with a "
            return rest and f"{lead}nonempty word of the language under the star. {rest}"
        case t.Exists():
            goal = goal_of(scene, condition, values, fails)
            rest = refuted(goal._replace(unknown=goal.unknown | unknown))
            names = math(", ".join(condition.names))
            return (
                rest and f"Suppose that {say.math(condition.condition)}, for some {names}. {rest}"
            )
    lead = f"Then {_named(scene, condition)} would mean {say.math(now := tidied(now))}"
    match now:
        case t.Related(left, "=", right):
            rest = why_different(scene, left, right)
            rest = rest and rest.replace(f" in {say.math(now)} gives", " gives", 1)
        case t.Related(part, relation, whole):
            rest = _no_part(scene, part, relation, whole)
        case _:
            evident = _is_evident(now)
            return f"{lead}, which is false{scene.because(t.negated(now))}." if evident else None
    return rest and f"{lead}. {rest}"


def _is_evident(claim: Condition) -> bool:
    """Whether a word of blocks is in a small regular set can be seen at a glance."""
    sets = [member.language for member in t.find(claim, t.Member)]
    return not tree.has_description(*sets) and sum(1 for s in sets for _ in tree.nodes(s)) < 25


def why_different(scene: Scene, left: t.Pieces, right: t.Pieces) -> str | None:
    word = from_pieces(right)
    if word is None or not scene.excludes(t.Related(left, "=", right)):
        return None
    found = refuted(Goal(scene, (Equation(left, word),), (), frozenset(), {}, fails))
    return found or _different_ends(scene, left, right)


def _different_ends(scene: Scene, left: t.Pieces, right: t.Pieces) -> str | None:
    say, symbols = scene.say, sorted(t.symbols_in((left, right)))
    for (one, other), start in itertools.product(
        ((left, right), (right, left)), short_words(tuple(symbols[:3]), 13)
    ):
        claim = t.And((t.has_part(one, "prefix", start), t.Not(t.has_part(other, "prefix", start))))
        if start and scene.holds(claim):
            text = f"But {say.math(one)} begins with {say.math((t.Letters(start),))}, and "
            return f"{text}{say.math(other)} does not{scene.because(claim)}."
    return None


def _no_part(scene: Scene, part: t.Pieces, relation: str, whole: t.Pieces) -> str | None:
    say = scene.say
    for symbols in [(), *((symbol,) for symbol in sorted(t.symbols_in(part)))]:
        more, fewer = (Poly.of(t.Count(symbols, word)).term for word in (part, whole))
        if scene.holds(claim := t.Compare(more, ">", fewer)):
            what = f"has {say.math((t.Letters(symbols),))} more often" if symbols else "is longer"
            return f"But the first word {what}: {say.math(claim)}{scene.because(claim)}."
    if relation == "subsequence" or (word := from_pieces(whole)) is None:
        return None
    before, after = ((t.WordVar(say.margins[name]),) for name in t.MARGINS)
    pattern = before * (relation != "prefix") + part + after * (relation != "suffix")
    equation, unknown = Equation(pattern, word), frozenset(say.margins.values())
    rest = refuted(Goal(scene, (equation,), (), unknown, {}, fails))
    margins = listed(math(name) for name in t.free(pattern) if name in unknown)
    return rest and f"That is, {say.math(equation.claim)} for some {margins}. {rest}"


def holds(scene: Scene, condition: Condition, values: Parse) -> str | None:
    """Why the condition is true with these values. The text is empty if that needs no word."""
    if not scene.holds(t.substitute(condition, values)):
        return None
    parts = [part for part in t.conjuncts(condition) if not _goes_unsaid(scene, part, values)]
    numeric = [part for part in parts if _is_arithmetic(part)]
    found = [_arithmetic(scene, numeric, values)] if numeric else []
    found += [_holds(scene, part, values) for part in parts if part not in numeric]
    texts = list(filter(None, found))
    later = (f"Also, {text[5:]}" if text.startswith("Then ") else text for text in texts[1:])
    return None if None in found else joined(*texts[:1], *later)


def _goes_unsaid(scene: Scene, condition: Condition, values: Parse) -> bool:
    """As n ≥ 0, or w ∈ {0,1}⁺, once the value is on the page."""
    match condition:
        case t.Compare(t.Var(), "≥", 0) | t.Compare(0, "≤", t.Var()):
            return True
        case t.Member(_, tree.Star(body) | tree.Plus(body) | body):
            choices = body.children if isinstance(body, tree.Union) else [body]
            return all(isinstance(choice, tree.Symbol | tree.AnySymbol) for choice in choices)
    return False


def _arithmetic(scene: Scene, parts: list[Condition], values: Parse) -> str | None:
    say = scene.say
    parts = [_true_part(scene, part, values) for part in parts]
    counts, claim = _instance(scene, t.all_of(parts), values)
    simple, notes = worked_out(scene, claim)
    if not scene.holds(simple):
        return None
    plain = []
    for part in t.conjuncts(simple):
        match part:
            case t.Prime(t.Apply("prime") as prime):
                notes.append(f"We chose {say.math(prime)} to be prime.")
            case t.Not(t.Prime(number)) if found := product(scene, Poly.of(number)):
                notes.append(f"Here {found}.")
            case t.Compare(left, "=", right) if left == right:
                pass
            case _ if is_plain(part) or not t.free(part):
                plain.append(part)
            case _:
                return None
    text = f"We have {listed(counts)}, so" if counts else "Then"
    text += f" the condition{'s' * (len(parts) > 1)} {say.formulas(parts)} "
    text += f"{'becomes' if len(parts) == 1 else 'become'} {say.formulas(t.conjuncts(claim))}"
    ending = f"true{scene.because(t.all_of(plain), plain)}."
    if notes:
        return f"{text}. {' '.join(notes)} So this is {ending}"
    return f"{text}, which is {ending}"


def _true_part(scene: Scene, condition: Condition, values: Parse) -> Condition:
    """Of alternatives, one that holds is enough."""
    parts = condition.parts if isinstance(condition, t.Or) else ()
    return next((part for part in parts if scene.holds(t.substitute(part, values))), condition)


def _holds(scene: Scene, condition: Condition, values: Parse) -> str | None:
    say, now = scene.say, tidied(t.substitute(condition, values))
    match condition:
        case t.Or():
            part = _true_part(scene, condition, values)
            return None if part is condition else holds(scene, part, values)
        case t.Not(t.Related(_, "=", _) as body):
            rest = why_different(scene, now.body.left, now.body.right)
            lead = f"Then {_named(scene, condition)} holds, for suppose that {say.math(body)}."
            return rest and f"{lead} {rest}"
        case t.Not(t.Related() as body):
            rest = fails(scene, body, values)
            lead = f"Then {_named(scene, condition)} holds, for otherwise "
            return rest and lead + rest.partition(" would mean ")[2]
        case t.Not(body) if not isinstance(body, t.Member):
            rest = fails(scene, body, values)
            return rest and joined(f"Then {_named(scene, condition)} holds, as follows.", rest)
        case t.Member() if stars(condition):
            rest = holds(scene, weakened(condition, set(say.taken), False), values)
            return rest and f"It is even a word of the language under the star. {rest}"
        case t.Exists():
            found = _example(scene, condition, values)
            return (
                None
                if found is None
                else joined(
                    f"Then {_named(scene, condition.condition)} holds for {found[0]}", found[1]
                )
            )
    if not _is_evident(now):
        return None
    text = f"Then {_named(scene, condition)} becomes {say.math(now)}, which is true"
    return f"{text}{scene.because(now)}."


def _example(scene: Scene, exists: t.Exists, values: Parse) -> tuple[str, str] | None:
    """Values that are proved to meet a "for some", to end a sentence, and why they meet it."""
    now = t.substitute(exists, values)
    if now.names != exists.names:
        return None
    found, rest = bindings(now)
    guesses: list[Parse | None] = []
    if not found and len(now.names) == len(now.numbers) == 1:
        near = (a * c + d for a in scene.ledger.anchors[:4] for c in (1, 2) for d in (0, 1))
        guesses = [{now.names[0]: number.term} for number in near]
    elif len(found) == 1 and (word := from_pieces(found[0].known)) is not None:
        pattern = t.renamed(found[0].pattern, {name: f"°{name}" for name in t.MARGINS})
        guesses = [guessing.guess_parse(Description(pattern, rest), word, scene.points(word))]
    for guess in guesses:
        if guess is not None and set(now.names) <= set(guess):
            own = {name: guess[name] for name in now.names}
            natural = [t.Compare(v, "≥", 0) for v in own.values() if not isinstance(v, tuple)]
            met = [t.substitute(now.condition, own), *definedness(tuple(own.values())), *natural]
            if scene.holds(t.all_of(met)):
                left = t.conjuncts(rest)
                parts = t.conjuncts(exists.condition)
                stated = t.all_of(p for p in parts if t.substitute(p, values) in left)
                why = holds(scene, stated, values | own)
                if why is None:
                    return None
                why = re.sub(
                    r"^(?:Then |We (?=have))", lambda m: "Indeed, " + "we " * (m[0] == "We "), why
                )
                return f"{scene.say.values(own)}.", why
    return None
