"""Why no values make a pattern spell a word and meet the conditions.

Moves that lose nothing come first: a value is put in, blocks are compared, a marker is lined up.
Where a word variable remains, there is a case for each place at which it can end. Of the two ends
of a pattern, the one that gives the shorter text is taken.
"""

from regproof.descriptions import logic as t
from regproof.descriptions.cuts import is_positive
from regproof.descriptions.logic import Compare
from regproof.descriptions.polynomial import Poly, compared
from regproof.regularity.blocks import from_pieces, to_pieces
from regproof.regularity.prose.markup import items, math
from regproof.regularity.prose.reasons import equations
from regproof.regularity.prose.reasons.arithmetic import solved, why_false
from regproof.regularity.prose.reasons.counting import clash, countable, in_numbers, narrowed
from regproof.regularity.prose.reasons.equations import Equation, backwards, count_in
from regproof.regularity.prose.reasons.goals import Goal, with_equation
from regproof.regularity.prose.reasons.ledger import Scene
from regproof.regularity.prose.reasons.measures import as_numbers, is_measure
from regproof.regularity.prose.reasons.values import tidied
from regproof.verdict import listed

_CASES, _DEPTH = 9, 2  # for one cut, and cuts within cuts
_HAS = {"prefix": "begins with", "suffix": "ends with", "substring": "contains"}


def refuted(goal: Goal) -> str | None:
    if wider := with_equation(goal):
        say, new, found = goal.scene.say, wider.equations[-1], refuted(wider)
        margins = [math(n) for n in t.free(new.pattern) if n in say.margins.values()]
        if found and (goal.equations or goal.depth or (margins and say.text(new.pattern) in found)):
            some = f" for some {listed(margins)}" if margins else ""
            return f"We need {say.math(new.claim)}{some}. {found}"
        return found
    informed = goal.values or goal.derived or not goal.equations
    if informed and (found := _broken(goal) or clash(goal, None)):
        return found
    for move in (_whole, _blocks, _markers, _copies, _counting, _ends, _centre, _cases):
        for equation in goal.equations:
            if found := move(goal, equation):
                return found
    alphabet = goal.scene.say.problem.letters
    counted = (clash(goal, symbols) for symbols in [(), *((symbol,) for symbol in alphabet)])
    return next(filter(None, counted), None) or _supposing(goal)


def _broken(goal: Goal) -> str | None:
    """One condition fails by itself."""
    closed = (c for c in goal.conditions if not t.free(goal.now(c), t.WordVar))
    return next(
        filter(None, (goal.fails(goal.scene, c, goal.values, goal.unknown) for c in closed)), None
    )


def _supposing(goal: Goal) -> str | None:
    """One condition fails for the numbers that another allows."""
    say = goal.scene.say
    for source, claim in in_numbers(goal, ()):
        linear = (
            isinstance(claim, Compare) and (Poly.of(claim.left) - Poly.of(claim.right)).is_linear
        )
        if not linear or any(map(is_measure, t.free(claim))) or goal.scene.excludes(claim):
            continue
        narrower = goal._replace(scene=goal.scene.given(claim))
        if not goal.scene.holds(claim) and (found := _broken(narrower)):
            same = say.text(source) == say.text(claim)
            return (
                f"We need {say.math(source)}{f', that is, {say.math(claim)}' * (not same)}. {found}"
            )
    return None


def _then(text: str, goal: Goal) -> str | None:
    rest = refuted(goal)
    return rest and f"{text} {rest}".lstrip()


def _concluding(lead: str, goal: Goal, found: list[Compare]) -> str | None:
    """State comparisons, and go on with them."""
    scene, say = goal.scene, goal.scene.say
    for claim in found:
        if scene.excludes(claim):
            ending = why_false(scene, claim, goal.unknown)
            return ending and f"{lead} {say.math(claim)}{ending}"
    text = f"{lead} {say.formulas(found)}." if found else ""
    for claim in found:
        if goal.scene.excludes(now := tidied(goal.now(claim))):
            ending = why_false(goal.scene, now, goal.unknown)
            return ending and f"{text} So {say.math(now)}{ending}"
        value = solved(now, goal.unknown)
        if value and goal.scene.holds(Compare(value[1], "≥", 0)):
            implied = Compare(t.Var(value[0]), "=", value[1])
            if not goal.scene.excludes(implied):
                text += f" So {say.math(implied)}." * (implied != claim)
                goal = goal.knowing(dict([value]))
                continue
        if claim.relation == "≤":
            goal = goal._replace(scene=goal.scene.given(now))
        else:
            goal = goal._replace(derived=(*goal.derived, claim))
    return _then(text, goal)


def _whole(goal: Goal, equation: Equation) -> str | None:
    match equation.pattern:
        case (t.WordVar(name, mirrored),):
            value = to_pieces(backwards(equation.word) if mirrored else equation.word)
            return refuted(goal.after(equation).knowing({name: value}))
    return None


def _blocks(goal: Goal, equation: Equation) -> str | None:
    if (pattern := from_pieces(equation.pattern)) is None:
        return None
    say, word = goal.scene.say, to_pieces(equation.word)
    form = say.math(equation.pattern)
    if (found := equations.aligned(goal.scene, pattern, equation.word)) is not None:
        lead = f"Comparing the blocks in {say.math(equation.claim)} gives"
        if len(pattern) == 1:
            lead = f"From {say.math(equation.claim)} we get"
        if all(t.free(claim) for claim in found):
            return _concluding(lead, goal.after(equation), found)
    if counted := _counting(goal, equation):
        return counted
    if not (stray := equations.stray_part(goal.scene, pattern, equation.word)):
        return None
    has = f"{_HAS.get(stray[0])} {say.math((t.Letters(stray[1]),))}"
    if stray[0] == "subsequence":
        has = f"has {', then '.join(say.math((t.Letters((s,)),)) for s in stray[1])}"
    because = goal.scene.because(t.has_part(word, *stray))
    return f"But {form} never {has}, and {say.math(word)} does{because}."


def _markers(goal: Goal, equation: Equation) -> str | None:
    found = equations.at_markers(equation) if t.free(equation.pattern, t.WordVar) else None
    if not found or not found[1]:
        return None
    say, (symbol, parts) = goal.scene.say, found
    n, marker = count_in(equation.word, (symbol,)).offset, say.math((t.Letters((symbol,)),))
    text = f"The symbol {marker} occurs only {_times(n)} in {say.math(to_pieces(equation.word))}, "
    text += f"so lining it up with {say.math(equation.pattern)} gives "
    return _then(f"{text}{say.formulas(p.claim for p in parts)}.", goal.after(equation, *parts))


def _times(n: int) -> str:
    return {1: "once", 2: "twice"}.get(n, f"{n} times")


def _ends(goal: Goal, equation: Equation) -> str | None:
    for side in ("left", "right") if t.free(equation.pattern, t.WordVar) else ():
        scene, found, stuck = goal.scene, list[Compare](), False
        rest = start = equation if side == "left" else equation.mirrored
        while not stuck and (step := equations.read_off(scene, rest)):
            claim, rest = step
            if (stuck := scene.excludes(claim)) and not t.free(claim):
                return _wrong_end(goal.scene, start, side)
            found += [claim] * (not scene.holds(claim))
            scene = scene.given(claim)
        if rest == start:
            continue
        rest, say = rest if side == "left" else rest.mirrored, scene.say
        lead = f"Reading {say.math(equation.claim)} from the {side} "
        lead += "gives" if stuck else f"leaves {say.math(rest.claim)}"
        if not found:
            return _then(f"{lead}.", goal.after(equation, rest))
        return _concluding(lead + ", with" * (not stuck), goal.after(equation, rest), found)
    return None


def _wrong_end(scene: Scene, equation: Equation, side: str) -> str | None:
    known, word = to_pieces(equations.leading(equation.pattern)[0]), to_pieces(equation.word)
    if not scene.excludes(claim := t.Related(known, "prefix", word)):
        return None
    whole, part = (scene.say.math(x if side == "left" else t.mirror(x)) for x in (word, known))
    verb = "begin" if side == "left" else "end"
    return f"But {whole} does not {verb} with {part}{scene.because(t.Not(claim))}."


def _centre(goal: Goal, equation: Equation) -> str | None:
    """In the middle of w w^R a symbol stands twice."""
    pattern, say = equation.pattern, goal.scene.say
    for index, piece in enumerate(pattern[:-1]):
        if not isinstance(piece, t.WordVar) or t.mirror((piece,))[0] != pattern[index + 1]:
            continue
        sizes = goal.scene.given(*(claim for _, claim in in_numbers(goal, ())))
        if not sizes.holds(Compare(as_numbers(t.length((piece,))), "≥", 1)):
            continue
        if (places := equations.doubled(goal.scene, equation.word)) is None:
            return None
        text = f"As {say.math((piece,))} is not empty, the middle of "
        text += f"{say.math(pattern[index : index + 2])} lies between two equal symbols. "
        text += f"In {say.math(to_pieces(equation.word))} there "
        halves, cases = (pattern[: index + 1], pattern[index + 1 :]), []
        for place in places:
            parts = list(map(Equation, halves, place[:2]))
            cases.append(
                _then(f"{say.formulas(p.claim for p in parts)}.", goal.after(equation, *parts))
            )
        if None in cases:
            return None
        if len(cases) > 1:
            return f"{text}are {len(cases)} such places.{items(filter(None, cases))}"
        return text + (f"is just one such place, so {cases[0]}" if cases else "is no such place.")
    return None


def _copies(goal: Goal, equation: Equation) -> str | None:
    """A rare symbol shows how often a part such as (a^j b)^n is repeated."""
    say, word = goal.scene.say, equation.word
    nested = from_pieces(equation.pattern) is None and not t.free(equation.pattern, t.WordVar)
    for symbols in filter(None, countable(equation)) if nested else ():
        own, there = Poly.of(t.Count(symbols, equation.pattern)), count_in(word, symbols)
        value = solved(claim := compared(own, "=", there), goal.unknown)
        if value and isinstance(value[1], int):
            lead = f"Counting the symbol {say.math((t.Letters(symbols),))} in "
            lead += f"{say.math(equation.claim)} gives"
            return _concluding(lead, goal, [claim])
    return None


def _counting(goal: Goal, equation: Equation) -> str | None:
    return next(filter(None, (clash(goal, symbols) for symbols in countable(equation))), None)


def _cases(goal: Goal, equation: Equation) -> str | None:
    if goal.depth >= _DEPTH:
        return None
    found = [_by_cuts(goal, equation, turned) for turned in (False, True)]
    return min(filter(None, found), key=len, default=None)


def _by_cuts(goal: Goal, equation: Equation, turned: bool) -> str | None:
    pattern, word = equation.mirrored if turned else equation
    piece, scene, say = pattern[0] if pattern else None, goal.scene, goal.scene.say
    if isinstance(piece, t.Repeat) and is_positive(piece.count, t.all_of(goal.conditions)):
        piece = piece.body[0]
    if not isinstance(piece, t.WordVar) or piece.name in say.margins.values():
        return None
    name = scene.fresh(tuple(goal.values.values()), tuple(map(t.Var, goal.unknown)))
    places = list(equations.cuts(word, name))
    if len(places) > 2 * _CASES or not equations.cover(scene, word, places, name):
        return None
    variable = t.WordVar(piece.name, piece.mirrored != turned)
    narrowing, places = narrowed(goal, equation, piece, places, name)
    if not 0 < len(places) <= _CASES:
        return None
    lines = []
    for head, tail, within in places:
        value = to_pieces(backwards(head) if piece.mirrored else head)
        inner = goal._replace(unknown=goal.unknown | {name.name}, depth=goal.depth + 1)
        inner = inner._replace(scene=scene.given(*within))
        if piece == pattern[0] and piece.name not in t.free(pattern[1:]):
            rest = Equation(pattern[1:], tail)
            inner = inner.after(equation, rest.mirrored if turned else rest)
        case = say.values({piece.name: value})
        case += "".join(f" with {say.math(0, '≤', bound)}" for bound in within)
        if not (why := refuted(inner.knowing({piece.name: value}))):
            return None
        lines.append(f"{case}. {why}")
    text = f"{say.math((variable,))} is a {'suffix' if turned else 'prefix'} of "
    text = f"{narrowing} As {text}{say.math(to_pieces(equation.word))}, ".lstrip()
    if len(lines) == 1:
        return f"{text}we have {lines[0]}"
    where = "begins" if turned else "ends"
    return f"{text}there are {len(lines)} cases, by where it {where}.{items(lines)}"
