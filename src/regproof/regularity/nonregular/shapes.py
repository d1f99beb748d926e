"""Simple shapes for the words that a variable may stand for, each with a cost."""

from collections.abc import Iterator
from itertools import islice, permutations, product

from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import number, truth
from regproof.descriptions.logic import Description
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr, Word

Shape = tuple[tuple[Word, bool], ...]  # words, and whether each is repeated
FREE = 6  # the extra cost of a long word for a variable that nothing else depends on
# A capital is a repeated letter.
_PLANS = {"": 0, "A": 0, "a": 1, "Ab": 1, "AB": 1, "bA": 2, "AbA": 2, "ABC": 2, "ABA": 3}
_PLANS |= {"AbAb": 4, "AbbA": 4, "AbC": 4, "ab": 4, "ABAB": 4}
_PERIOD, _PERIODS = (
    7,
    30,
)  # the longest period that is tried on a tally, and how many of each length
_MOST = 12  # shapes from one expression


def to_word(name: str, shape: Shape) -> t.Pieces:
    """The shape with a new variable for each exponent."""
    return t.joined(
        t.Repeat((t.Letters(u),), t.Var(f"{name}°{index}°")) if repeated else t.Letters(u)
        for index, (u, repeated) in enumerate(shape)
    )


def is_exponent(name: str) -> bool:
    return name.count("°") > 1


def shapes(name: str, description: Description, alphabet: Alphabet) -> list[tuple[int, Shape]]:
    word, parts = (t.WordVar(name),), t.conjuncts(description.condition)
    domains = [part for part in parts if isinstance(part, t.Member) and part.word == word]
    patterns = [count.pattern for count in t.find(description, t.Count) if count.pattern]
    allowed = set(alphabet)
    for language in (domain.language for domain in domains):
        if not any(isinstance(n, tree.AnySymbol | tree.Complement) for n in tree.nodes(language)):
            allowed &= tree.symbols(language)
    counted = {symbol for pattern in patterns for symbol in pattern}
    counted |= t.symbols_in(tuple(t.find(description, t.Tally)))
    most = 2 if t.find(description, t.Value) else 3  # 0 and 1 make numerals of all sizes
    letters = sorted(allowed, key=lambda symbol: (symbol not in counted, symbol))[:most]
    sets = [member.language for member in t.find(description, t.Member) if member.word == word]
    # What is asked of a numeral alone, such as having no leading zero, rules out most shapes.
    own = [part for part in parts if most == 2 and t.free(part) == [name] and _is_form(part)]
    found: dict[Shape, int] = {}
    options = [*_tallied(name, description, letters), *_generic(letters, patterns, sets)]
    for cost, shape in sorted(options, key=lambda entry: entry[0]):
        found.setdefault(shape, cost)

    def fits(shape: Shape) -> bool:
        if most == 2 and any(symbol not in letters for u, _ in shape for symbol in u):
            return False
        words = (sum((u * (n if repeated else 1) for u, repeated in shape), ()) for n in (5, 6))
        return any(truth(t.all_of([*domains, *own]), {name: spelled}) for spelled in words)

    elsewhere = (description.template, *(part for part in parts if part not in domains))
    free = sum(use.name == name for use in t.find(elsewhere, t.WordVar)) == 1
    return [
        (cost + FREE * (free and any(repeated for _, repeated in shape)), shape)
        for shape, cost in found.items()
        if fits(shape)
    ]


def _is_form(condition: t.Condition) -> bool:
    """It is met by a shape at nearly all exponents, or at none."""
    if isinstance(condition, t.Compare):
        return (
            condition.relation in "≥>" and isinstance(condition.right, int) and condition.right < 2
        )
    return isinstance(condition, t.Not) and isinstance(condition.body, t.Member)


def _tallied(name: str, description: Description, letters: list[str]) -> list[tuple[int, Shape]]:
    """Two repeated blocks that make the counts grow in different ways."""
    tallies = [term for term in t.find(description, t.Tally) if t.free(term) == [name]][:4]
    counts = [term for term in t.find(description, t.Count) if t.free(term) == [name]][:2]
    terms: list[t.Term] = [*tallies, *counts]
    periods: dict[tuple[bool, ...], Word] = {}  # by the counts that grow
    for length in range(1, _PERIOD + 1) if tallies else ():
        for period in islice(product(letters, repeat=length), _PERIODS):
            few, more = ({name: period * (8 // length + n)} for n in (1, 3))
            periods.setdefault(tuple(number(x, few) != number(x, more) for x in terms), period)
        grown = all(map(any, zip(*periods, strict=True)))
        if sum(sum(grows) == 1 for grows in periods) > 1 or (grown and length > 3):
            break
    useful = [periods[grows] for grows in sorted(filter(any, periods), key=sum)]
    return [(0, ((u, True), (v, True))) for u, v in permutations(useful[:4], 2)]


def _generic(
    letters: list[str], patterns: list[Word], sets: list[Expr]
) -> Iterator[tuple[int, Shape]]:
    simplest = []
    for plan, cost in _PLANS.items():
        for chosen in permutations(letters, len(set(plan.lower()))):
            shape: Shape = tuple(((chosen["abc".index(c.lower())],), c.isupper()) for c in plan)
            simplest += [shape] * (plan in ("A", "AB"))
            yield cost, shape
    for pair in permutations(letters, 2):
        yield 2, ((pair, True),)
        yield 5, ((pair, True), (pair[::-1], True))
    long = list(dict.fromkeys(pattern for pattern in patterns if len(pattern) > 1))[:3]
    periods = [*((s,) for s in letters), *long, *((*p, s) for p in long for s in letters)]
    for first, second in permutations(periods if long else [], 2):
        yield (len(first) + len(second)) // 2, ((first, True), (second, True))
    for shape in (shape for language in sets for shape in _unrolled(language, letters)):
        yield 1, shape
        if len(shape) > 1 and not any(repeated for _, repeated in shape):
            yield from ((3, both) for other in simplest for both in (other + shape, shape + other))


def _unrolled(language: Expr, letters: list[str]) -> list[Shape]:
    """Shapes in which a starred part is one word, repeated or left out."""

    def visit(node: Expr, below: list[list[Shape]]) -> list[Shape]:
        return list(islice(dict.fromkeys(options(node, below)), _MOST))

    def options(node: Expr, below: list[list[Shape]]) -> Iterator[Shape]:
        if isinstance(node, tree.Symbol | tree.AnySymbol):
            names = [node.name] if isinstance(node, tree.Symbol) else letters
            yield from ((((name,), False),) for name in names)
        elif isinstance(node, tree.Concat):
            yield from (
                sum(parts, ()) for parts in islice(product(*below), _MOST) if len(parts) < 20
            )
        elif isinstance(node, tree.Star | tree.Plus):
            yield from [()] * isinstance(node, tree.Star)
            yield from (((sum((u for u, _ in shape), ()), True),) for shape in below[0] if shape)
        else:
            yield from (shape for part in below for shape in part) if below else [()]

    return [shape for shape in tree.fold(language, visit) if sum(len(u) for u, _ in shape) < 40]
