"""Why conditions on numbers cannot hold. None means that only the solver knows.

An inequality between sums and products needs only the facts that it rests on. Squares, primes and
parity each get their own argument.
"""

import itertools
from collections.abc import Collection, Iterator
from math import gcd

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Compare, Condition
from regproof.descriptions.polynomial import Poly, compared
from regproof.regularity.blocks import P
from regproof.regularity.prose.reasons.ledger import Conditions, Scene
from regproof.regularity.prose.reasons.values import tidied, worked_out

_FAMILIAR = ("+", "-", "*", "^", "!", "prime")  # whose growth needs no comment
_TURNED = {"=": "=", "≠": "≠", "<": ">", ">": "<", "≤": "≥", "≥": "≤"}
_TOGETHER = 3  # comparisons whose clash a reader sees at once


def is_numeric(condition: Condition) -> bool:
    return not any(isinstance(n, t.Related | t.Member | t.Binder) for n in t.walk(condition))


def is_plain(condition: Condition, unknown: Collection[str] = ()) -> bool:
    """A reader can check it from the facts, with no further step."""

    def familiar(term: t.Apply) -> bool:
        if term.operator in ("mod", "div"):
            return isinstance(term.arguments[1], int)
        if term.operator in ("abs", "min", "max") or not t.free(term):
            return True
        curved = term.operator != "*" or all(map(t.free, term.arguments))
        hidden = curved and term.operator not in "+-" and not {*t.free(term)}.isdisjoint(unknown)
        return term.operator in _FAMILIAR and not hidden

    opaque = t.Prime | t.Value | t.Count
    simple = not any(isinstance(node, opaque) for node in t.walk(condition))
    return simple and is_numeric(condition) and all(map(familiar, t.find(condition, t.Apply)))


def why_false(scene: Scene, claim: Condition, unknown: Collection[str]) -> str | None:
    """What follows the claim in a sentence, as in: ", which is false, because k ≥ 1." """
    simple, notes = worked_out(scene, claim)
    if not scene.excludes(simple):
        simple, notes = claim, []
    if (ending := _falsehood(scene, simple, unknown)) is None:
        return None
    return f". {' '.join(notes)} So it means {scene.say.math(simple)}{ending}" if notes else ending


def _falsehood(scene: Scene, claim: Condition, unknown: Collection[str]) -> str | None:
    match claim:
        case t.Prime(number) if t.free(number):
            found = product(scene, Poly.of(number))
            return found and f". But {found}."
        case t.Not(t.Prime(t.Apply("prime") as prime)):
            return f", but {scene.say.math(prime)} was chosen to be prime."
        case t.Or(parts) if not is_plain(claim, unknown):
            endings = [_falsehood(scene, part, unknown) for part in parts]
            if None in endings:
                return None
            ways = ("One", *["Another"] * len(parts))
            texts = zip(ways, map(scene.say.math, parts), endings, strict=False)
            return "." + "".join(f" {way} alternative is {part}{end}" for way, part, end in texts)
        case t.And(parts) if wrong := [part for part in parts if scene.excludes(part)]:
            ending = _falsehood(scene, wrong[0], unknown)
            return ending and f", and in particular {scene.say.math(wrong[0])}{ending}"
        case Compare(_, "=", _) if found := _parity(scene, claim) or _gap(scene, claim, unknown):
            return found
    if t.free(claim) and not is_plain(claim, unknown):
        return None
    stepped = _by_a_bound(scene, claim, unknown) if isinstance(claim, Compare) else None
    return stepped or f", which is false{scene.because(t.negated(claim))}."


def product(scene: Scene, number: Poly) -> str | None:
    """Why the number is not prime."""
    common = gcd(*number.coefficients.values())
    rest = number.divided(common) if common > 1 else None
    for a, b in filter(None, (number.factored(), (Poly.of(common), rest) if rest else None)):
        if scene.holds(large := t.And((compared(a, "≥", 2), compared(b, "≥", 2)))):
            whole = scene.say.math(number, "=", t.apply("*", a.term, b.term))
            primes = [
                f
                for f in (*a.factors, *b.factors)
                if isinstance(f, t.Apply) and f.operator == "prime"
            ]
            because = scene.because(large)
            for prime in dict.fromkeys(primes):
                because += f"{' and' if because else ', because'} {scene.say.math(prime)} is prime"
            return f"{whole} is not prime: both factors are at least 2{because}"
    return None


def _parity(scene: Scene, claim: Compare) -> str | None:
    gap = Poly.of(claim.left) - Poly.of(claim.right)
    common = gcd(*(gap - gap.offset).coefficients.values())
    if common < 2 or gap.offset % common == 0 or not scene.ledger.proves((), t.negated(claim)):
        return None
    if scene.holds(compared(gap, ">", 0)) or scene.holds(compared(gap, "<", 0)):
        return None  # their sizes are the plainer reason
    return f", which is false: the two sides differ modulo {common}."


def _by_a_bound(scene: Scene, claim: Compare, unknown: Collection[str]) -> str | None:
    """2j = 2p − k is false: j ≤ p − k gives 2j ≤ 2p − 2k < 2p − k."""
    gap, say = Poly.of(claim.left) - Poly.of(claim.right), scene.say
    names = [t.Var(name) for name in t.free(claim) if name in unknown]
    for fact, name in itertools.product(scene.needed(t.negated(claim)), names):
        if not isinstance(fact, Compare) or fact.relation != "≤":
            continue
        slack, c = Poly.of(fact.right) - Poly.of(fact.left), gap.coefficient(name)
        if slack.coefficient(name) != -1 or not c:
            continue
        own, bound = Poly.of(name) * abs(c), (slack + Poly.of(name)) * abs(c)
        other = own - gap * (c // abs(c))
        relation = claim.relation if c > 0 else _TURNED[claim.relation]
        last, wanted = compared(bound, "<", other), compared(own, relation, other)
        if relation in "=≥" and scene.holds(t.And((compared(own, "≤", bound), last))):
            chain = say.math(own, "≤", bound, "<", other) + scene.because(last)
            same = wanted in (claim, Compare(claim.right, _TURNED[claim.relation], claim.left))
            return f", that is, {say.math(wanted)}" * (not same) + f". But {chain}."
    return None


def _gap(scene: Scene, claim: Compare, unknown: Collection[str]) -> str | None:
    """The value falls between two consecutive values of a function that never falls."""
    for f, value in (claim.left, claim.right), (claim.right, claim.left):
        names = t.free(f)
        if len(names) != 1 or names[0] not in unknown or Poly.of(f).is_linear:
            continue
        if not {*t.free(value)}.isdisjoint(unknown) or not _never_falls(scene, f):
            continue
        for a in (anchor + step for anchor in scene.ledger.anchors for step in (0, -1, 1)):
            low, high = (t.substitute(f, {names[0]: n.term}) for n in (a, a + 1))
            inside = [Compare(low, "<", value), Compare(value, "<", high), compared(a, "≥", 0)]
            if scene.holds(t.all_of(inside)):
                if (why := _distance(scene, a, *map(tidied, (low, high, value)))) is None:
                    return None
                say = scene.say
                return (
                    f". But {say.math(low, '<', value, '<', high)}: {why}. So {say.math(value)} "
                    f"lies strictly between two consecutive values of {say.math(f)}, and is not "
                    "one of them."
                )
    return None


def _distance(scene: Scene, a: Poly, *terms: t.Term) -> str | None:
    """The two values are further apart than the number is from one of them."""
    (low, high, value), say = map(Poly.of, terms), scene.say
    widths = (w for w in _widths(a, low, high) if scene.holds(compared(high - low, "=", w)))
    width = next(widths, None)
    ways = (value - low, "above the lower"), (high - value, "below the upper")
    step, side = min(ways, key=lambda way: len(say.text(way[0])))
    if width is None or (t.find(step.term, t.Apply) and not is_plain(compared(step, ">", 0))):
        return None
    most = step.at({say.names.k: P})
    links = [compared(0, "<", step), compared(step, "≤", most), compared(most, "<", width)]
    if most == step or not scene.holds(t.all_of(links)):
        links = [links[0], compared(step, "<", width)]
    if not scene.holds(t.all_of(links)):
        return None
    chain = say.math(0, *(part for link in links for part in (link.relation, link.right)))
    return (
        f"the outer numbers are {say.math(width)} apart, the middle one is {say.math(step)} "
        f"{side}, and {chain}{scene.because(t.all_of(links), links)}"
    )


def _widths(a: Poly, low: Poly, high: Poly) -> Iterator[Poly]:
    operators = {term.operator for term in t.find(low.factors and tuple(low.factors), t.Apply)}
    if not operators:
        yield high - low
    moving = low - low.offset
    yield from (moving * n for n in (1, 2, 3, 4, 8, 9) if "^" in operators)
    yield from [moving * a] * ("!" in operators)
    yield from [Poly.of(t.apply("fib", (a - 1).term))] * ("fib" in operators)


def _never_falls(scene: Scene, f: t.Term) -> bool:
    def rises(term: t.Apply) -> bool:
        if term.operator == "^":  # 0^0 > 0^1
            return term.arguments[0] != 0 and not all(map(t.free, term.arguments))
        return term.operator in ("+", "*", "!", "root", "fib")

    [name] = t.free(f)
    following = t.substitute(f, {name: t.apply("+", t.Var(name), 1)})
    plainly = all(map(rises, t.find(f, t.Apply)))
    return plainly or scene.ledger.proves((), Compare(f, "≤", following))


def solved(claim: Condition, unknown: Collection[str]) -> tuple[str, t.Term] | None:
    """An unknown that the equation determines, and its value."""
    if not isinstance(claim, Compare) or claim.relation != "=":
        return None
    gap = Poly.of(claim.left) - Poly.of(claim.right)
    for name in (name for name in t.free(claim, t.Var) if name in unknown):
        c = gap.coefficient(t.Var(name))
        value = (Poly.of(t.Var(name)) * c - gap).divided(c) if c else None
        if value is not None and name not in t.free(value.term):
            return name, value.term
    return None


def why_not_all(scene: Scene, claims: Conditions, unknown: Collection[str]) -> str | None:
    """Sentences on claims that were just stated, and that cannot hold together."""
    say, left, steps = scene.say, list(claims), list[str]()
    while len(left) > 1 and (step := _eliminated(scene, left, unknown)):
        steps.append(step[0])
        left = step[1]
    lead = f"Putting in {' and then '.join(steps)} leaves {say.formulas(left)}"
    if len(left) == 1:
        ending = why_false(scene, left[0], unknown)
        return ending and lead + ending
    if prime := _factors_of_a_prime(scene, left):
        return f"Then the prime {say.math(prime)} would be a product of two numbers above 1."
    remainders = any(term.operator in ("mod", "div") for term in t.find(tuple(left), t.Apply))
    if len(left) > _TOGETHER or remainders or not is_plain(t.all_of(left), unknown):
        return None
    because = scene.because(t.negated(t.all_of(left)))
    return f"{lead}. " * bool(steps) + f"These cannot hold together{because}."


def _eliminated(
    scene: Scene, claims: list[Condition], unknown: Collection[str]
) -> tuple[str, list[Condition]] | None:
    """One claim fewer: the value that it gives a variable is put into the others."""
    say, by_length = scene.say, sorted(claims, key=lambda claim: len(scene.say.text(claim)))
    for solving, claim in itertools.product((True, False), by_length):
        others = [other for other in claims if other is not claim]
        own = [name for name in t.free(tuple(others)) if name in unknown]
        pins = ((name, n) for name in t.free(claim) for n in (0, 1) if is_plain(claim, unknown))
        pinned = (p for p in pins if scene.given(claim).holds(Compare(t.Var(p[0]), "=", p[1])))
        if found := solved(claim, own) if solving else next(pinned, None):
            rest = [tidied(t.substitute(other, dict([found]))) for other in others]
            signs = {c > 0 for c in Poly.of(found[1]).coefficients.values()}
            if rest != others and signs != {False} and scene.excludes(*rest):
                source = f", which {say.math(claim)} forces," * (not solving)
                return say.values(dict([found])) + source, rest
    return None


def _factors_of_a_prime(scene: Scene, claims: list[Condition]) -> t.Term | None:
    for claim in claims:
        match claim:
            case Compare(t.Apply("*", (a, b)), "=", t.Apply("prime") as prime):
                others = scene.given(*(other for other in claims if other is not claim))
                if others.holds(t.And((Compare(a, "≥", 2), Compare(b, "≥", 2)))):
                    return prime
    return None
