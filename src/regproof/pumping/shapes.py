"""Simple shapes for the words that a variable may stand for, each with a cost."""

from collections.abc import Iterator
from itertools import islice, permutations, product

from regproof.syntax import tree
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.terms import Description
from regproof.syntax.tree import Alphabet, Expr, Word

Shape = tuple[tuple[Word, bool], ...]  # words, and whether each is repeated
# A capital is a repeated letter, and a letter in brackets is repeated with its neighbours.
_PLANS = {"": 0, "A": 0, "a": 1, "Ab": 1, "AB": 1, "bA": 2, "AbA": 2, "ABC": 2, "ABA": 3}
_PLANS |= {"AbAb": 4, "AbbA": 4, "AbC": 4, "ab": 4, "ABAB": 4}
_MOST = 12  # shapes from one expression


def shapes(name: str, description: Description, alphabet: Alphabet) -> list[tuple[int, Shape]]:
    word = (t.WordVar(name),)
    sets = [m.language for m in t.find(description, t.Member) if m.word == word]
    patterns = [count.pattern for count in t.find(description, t.Count) if count.pattern]
    allowed = set(alphabet)
    for part in t.conjuncts(description.condition):
        if isinstance(part, t.Member) and part.word == word:
            if not any(
                isinstance(n, tree.AnySymbol | tree.Complement) for n in tree.nodes(part.language)
            ):
                allowed &= tree.symbols(part.language)
    counted = {symbol for pattern in patterns for symbol in pattern}
    letters = sorted(allowed, key=lambda symbol: (symbol not in counted, symbol))[:3]
    found: dict[Shape, int] = {}
    for plan, cost in _PLANS.items():
        for chosen in permutations(letters, len(set(plan.lower()))):
            found.setdefault(
                tuple(((chosen["abc".index(c.lower())],), c.isupper()) for c in plan), cost
            )
    for pair in permutations(letters, 2):
        found.setdefault(((pair, True),), 3)
        found.setdefault(((pair, True), (pair[::-1], True)), 5)
    long = list(dict.fromkeys(pattern for pattern in patterns if len(pattern) > 1))[:3]
    periods = [*((s,) for s in letters), *long, *((*p, s) for p in long for s in letters)]
    for first, second in permutations(periods if long else [], 2):
        found.setdefault(((first, True), (second, True)), (len(first) + len(second)) // 2)
    for language in sets:
        for shape in _unrolled(language, letters):
            found.setdefault(shape, 1)
            for other in [s for s, cost in found.items() if cost < 2 and len(s) > 1][:4]:
                if not any(repeated for _, repeated in shape):
                    found.setdefault(other + shape, 3)
                    found.setdefault(shape + other, 3)
    return [(cost, shape) for shape, cost in found.items()]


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
