"""Random conditions on a word w, in the logic of descriptions.

A condition says something simple of w, or of every, some or no part of w; a formula joins a few.
"""

from collections.abc import Callable
from random import Random

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Description, Pieces, Term
from regproof.exercises.draft import EASY, HARD, MEDIUM, Order
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Word

W, U, X, V = ((t.WordVar(name),) for name in "wuxv")
PLACE = notions.Place(U, X, V)


# The parts of w that a quantifier can range over. `english` knows them by these same functions.
def runs_of(symbol: str) -> Condition:
    return t.all_of([PLACE.within(W), notions.is_run(PLACE, tree.Symbol(symbol))])


def substrings_of(length: int) -> Condition:
    return t.all_of([t.Related(X, "substring", W), t.Compare(t.length(X), "=", length)])


def prefixes() -> Condition:
    return t.Related(X, "prefix", W)


def positions(parity: int) -> Condition:
    at = t.Compare(t.apply("mod", PLACE.position, 2), "=", parity)
    return t.all_of([PLACE.within(W), notions.sized(X, 1), at])


def occurrences_of(symbol: str) -> Condition:
    return t.Related(W, "=", (*U, t.Letters((symbol,)), *V))


def _word(random: Random, alphabet: Alphabet, shortest: int, longest: int) -> Word:
    return tuple(random.choice(alphabet) for _ in range(random.randint(shortest, longest)))


def _amount(random: Random, term: Term, most: int, modulus: int) -> Condition:
    """A bound on a number, or its remainder."""
    if random.random() < 0.5:
        return t.Compare(term, random.choice("=≥≤"), random.randint(1, most))
    divisor = random.randint(2, modulus)
    return t.Compare(t.apply("mod", term, divisor), "=", random.randrange(divisor))


def _simple(order: Order) -> Condition:
    random, alphabet, level = order.random, order.alphabet, order.level
    symbol, word = random.choice(alphabet), _word(random, alphabet, 1 + (level > EASY), 2 + level)

    def has(*relations: str) -> Condition:
        return t.has_part(W, random.choice(relations), word)

    def at_a_position() -> Condition:
        parts = [*[tree.SIGMA] * random.randint(1, 1 + level), tree.Symbol(symbol), tree.EVERYTHING]
        return t.Member(W, tree.concat(parts[:: random.choice((1, -1))]))

    def amount(term: Term) -> Condition:
        return _amount(random, term, 2 + level, 3 + level)

    makers: list[Callable[[], Condition]] = [
        lambda: has("substring"),
        lambda: has("prefix", "suffix"),
        lambda: amount(t.Count((symbol,), W)),
        lambda: amount(t.length(W)),
        at_a_position,
    ]
    if level > EASY:
        makers += [lambda: has("substring", "subsequence"), lambda: amount(t.Count(word[:2], W))]
    if level > EASY and alphabet == ("0", "1"):
        divisor = random.randint(3, 5)
        makers += [lambda: t.Compare(t.apply("mod", t.Value(2, W), divisor), "=", 0)]
    found = random.choice(makers)()
    return t.negated(found) if isinstance(found, t.Member) and random.random() < 0.3 else found


def _quantified(order: Order) -> Condition:
    random, alphabet, level = order.random, order.alphabet, order.level
    symbol = random.choice(alphabet)
    size, form = random.randint(2, 3 + (level == HARD)), random.randrange(4)
    body: Condition
    if form == 0:
        others = _word(random, tuple(s for s in alphabet if s != symbol), 1, 1 + (level > EASY))
        side, relation = random.choice([(V, "prefix"), (U, "suffix")])
        return t.for_all("uv", occurrences_of(symbol), t.has_part(side, relation, others))
    if form == 1:
        return t.for_all("uxv", positions(random.randrange(2)), t.Member(X, tree.Symbol(symbol)))
    if form == 2:
        names, scope, body = "uxv", runs_of(symbol), _amount(random, t.length(X), 3, 2)
    else:
        body = t.Compare(t.Count((symbol,), X), random.choice("=≥≤"), random.randint(1, size - 1))
        names, scope = "x", substrings_of(size)
    some = t.exists(names, scope, body)
    return random.choice([t.for_all(names, scope, body)] * 2 + [some, t.Not(some)])


def from_the_end(order: Order) -> Condition:
    """One that is easier for a machine that can guess."""
    random, alphabet = order.random, order.alphabet
    if random.random() < 0.4:
        return t.has_part(W, "suffix", _word(random, alphabet, 2, 3))
    after = [tree.SIGMA] * random.randint(1, 3)
    return t.Member(W, tree.concat([tree.EVERYTHING, tree.Symbol(random.choice(alphabet)), *after]))


def regular_condition(order: Order) -> Condition:
    return _quantified(order) if order.random.random() < 0.3 else _simple(order)


def unbounded_condition(order: Order) -> Condition:
    """One that seems to need unbounded memory. `order.answer` asks for one that does not."""
    random, alphabet, level = order.random, order.alphabet, order.level
    first, second = ((symbol,) for symbol in random.sample(alphabet, 2))
    if order.answer:  # over two symbols, these two counts differ by at most 1
        left, right = t.Count(first + second, W), t.Count(second + first, W)
        return t.Compare(left, random.choice("=>≥"), right)
    form = random.randrange(2) if level == EASY else random.randrange(level == MEDIUM, 5)
    if form == 2:
        return t.Related(W, "=", t.mirror(W))
    if form == 3:
        counts = t.Compare(t.Count(first, X), "≥", t.Count(second, X))
        return t.for_all("x", prefixes(), counts)
    patterns = [_word(random, alphabet, 2, 2) for _ in range(2)] if form == 4 else [first, second]
    left, right = (t.Count(pattern, W) for pattern in patterns)
    if form == 1:
        return t.Compare(left, "=", t.apply("*", random.randint(2, 3), right))
    return t.Compare(left, random.choice("==>≥"), right)


def joined(random: Random, parts: list[Condition]) -> Condition:
    """All of them or any of them. English has no brackets for a mixture."""
    return (t.all_of if random.random() < 0.7 else t.any_of)(parts)


def blocks(order: Order, size: int, conditions: int) -> Description:
    """Such as {0^n 1^m | n > 2m}."""
    random, alphabet = order.random, order.alphabet
    numbers = [t.Var(name) for name in "nmk"[:size]]
    symbols = (random.sample(alphabet, len(alphabet)) * size)[:size]

    def condition() -> Condition:
        a, b, *rest = random.sample(numbers, size)
        divisor, constant = random.randint(2, 3), random.randint(1, 3)
        sums = [t.apply("+", b, c) for c in rest]
        others: list[Term] = [b, b, t.apply("+", b, constant), t.apply("*", divisor, b), *sums]
        total = t.apply("+", *sorted([a, b], key=numbers.index))
        relation = random.choice("=<>≤≥" + "≠" * (order.level == HARD))
        return random.choice(
            [
                *[t.Compare(a, relation, random.choice(others))] * (1 if order.answer else 4),
                t.Compare(t.apply("mod", a, divisor), "=", t.apply("mod", b, divisor)),
                t.Compare(t.apply("mod", total, divisor), "=", random.randrange(divisor)),
                t.Compare(total if random.random() < 0.5 else a, random.choice("≤≥"), constant + 1),
            ]
        )

    template = tuple(t.Repeat((t.Letters((s,)),), n) for s, n in zip(symbols, numbers, strict=True))
    return Description(template, joined(random, [condition() for _ in range(conditions)]))


def copies(order: Order) -> Description:
    """Such as {w x w^R | w, x ∈ {0,1}⁺}."""
    random, alphabet = order.random, order.alphabet
    pieces = [W, random.choice([W, t.mirror(W)])]
    extra: Pieces = X if random.random() < 0.7 else (t.Letters((random.choice(alphabet),)),)
    pieces.insert(random.choice((0, 1, 1, 2)), extra)
    template = tuple(piece for part in pieces for piece in part)
    symbols = notions.choice(alphabet)
    sets = [tree.Star(symbols), tree.Plus(symbols), tree.Star(tree.Symbol(random.choice(alphabet)))]
    ranges = [t.Member((t.WordVar(name),), random.choice(sets)) for name in t.free(template)]
    return Description(template, t.all_of(ranges))
