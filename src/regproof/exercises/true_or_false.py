"""True or false: equations between expressions, and statements about regularity."""

from collections import defaultdict
from functools import lru_cache
from itertools import combinations
from random import Random

from regproof import limits
from regproof.api import check
from regproof.claims.results import Result
from regproof.exercises.draft import EASY, HARD, Draft, Order
from regproof.laws.terms import normal
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.syntax.tree import Alphabet, Expr

SIGNS = (range(5, 10), range(10, 14), range(14, 19))  # variables and operations in an equation
_TERMS = 300
# Values for R and S, and the longest word that is kept. A false equation that holds in a lenient
# sample is one that a student could believe: it would be true if RS were SR, or if R were S.
_LENIENT = [({"00"}, {"000"}, 9), ({"0"}, {"0"}, 6)]
_STRICT = [({"0"}, {"1"}, 4), ({"", "01", "1"}, {"0", "01", "11"}, 4)]
_Value = tuple[frozenset[str], ...]


@lru_cache(maxsize=8)
def _checked(claim: str, alphabet: Alphabet) -> Result:
    result = check(claim, alphabet, timeout=None)
    limits.check_time()  # what ran out of time must not be remembered as undecided
    return result


def draft(order: Order) -> Draft | None:
    claim = _equation(order) if order.variant % 2 else _statement(order)
    if claim is None:
        return None
    result = _checked(claim, order.alphabet)
    if result.verdict != ("proved" if order.answer else "refuted"):
        return None
    solution = "true"
    if example := result.counterexample:
        values = [f"{name} = {value}" for name, value in (example.variables or {}).items()]
        values += [] if example.word is None else [f"word = {example.word or 'ε'}"]
        solution = f"false: {', '.join(values)}"
    names = [name for name in "RSAB" if name in claim]
    every = f"all languages {' and '.join(names)}" if names[1:] else f"every language {names[0]}"
    prompt = f"True or false? For {every}, {claim.replace('If', 'if').rstrip('.')}."
    return Draft(
        {"kind": "identity", "prompt": prompt, "claim": claim, "solution": solution}, claim
    )


def _applied(kind: type, left: frozenset[str], right: frozenset[str], most: int) -> frozenset[str]:
    if kind is tree.Star:
        found = frozenset([""])
        while not (more := _applied(tree.Concat, found, left, most)) <= found:
            found |= more
        return found
    if kind is tree.Reverse:
        return frozenset(word[::-1] for word in left)
    if kind is tree.Concat:
        return frozenset(u + v for u in left for v in right if len(u) + len(v) <= most)
    return left | right if kind is tree.Union else left & right


def _built(kind: type, left: Expr, right: Expr) -> Expr | None:
    """None for what nobody would write: R**, R ∪ R, εR."""
    if kind is tree.Reverse and tree.Reverse in map(type, tree.nodes(left)):
        return None
    if kind in (tree.Star, tree.Reverse):
        return None if isinstance(left, kind | tree.Epsilon) else kind(left)
    parts = [p for side in (left, right) for p in (side.children if type(side) is kind else [side])]
    if (kind is not tree.Union and tree.EPSILON in parts) or max(map(parts.count, parts)) > 2:
        return None
    if kind is not tree.Concat:
        if len(set(parts)) < len(parts) or (kind is tree.Intersection and len(parts) > 2):
            return None
        parts.sort(key=lambda part: (part != tree.EPSILON, _size(part), to_text(part)))
    return kind(*parts) if kind is tree.Intersection else kind(tuple(parts))


def _size(term: Expr) -> int:
    return sum(max(1, len(node.children) - 1) for node in tree.nodes(term))


def _equation(order: Order) -> str | None:
    """Terms grow at random, each with its short words in the samples. Look-alikes are paired."""
    random, alphabet, level = order.random, order.alphabet, order.level
    samples = [random.choice(_LENIENT), *_STRICT]
    values: dict[Expr, _Value] = {tree.EPSILON: (frozenset([""]),) * len(samples)}
    values[tree.Variable("R")] = tuple(frozenset(sample[0]) for sample in samples)
    values[tree.Variable("S")] = tuple(frozenset(sample[1]) for sample in samples)
    kinds: list[type] = [tree.Star, tree.Star, tree.Concat, tree.Concat, tree.Union]
    kinds += [tree.Intersection, tree.Reverse] * (level == HARD and random.random() < 0.5)
    sizes, terms = dict.fromkeys(values, 1), list(values)
    for _ in range(_TERMS * 5):
        # Earlier terms are smaller, and are picked more often.
        left, right = (terms[int(len(terms) * random.random() ** 2)] for _ in range(2))
        term = _built(kind := random.choice(kinds), left, right)
        if term is None or term in values or (size := _size(term)) > SIGNS[level][-1] // 2 + 1:
            continue
        values[term] = tuple(
            _applied(kind, u, v, sample[2])
            for u, v, sample in zip(values[left], values[right], samples, strict=True)
        )
        sizes[term] = size
        terms.append(term)
        if len(terms) == _TERMS:
            break
    groups = defaultdict(list)
    for term in terms:
        if "R" in (names := tree.variables(term)):
            groups[values[term][0], len(names)].append(term)
    # A group is picked first, or the many ways to write (R ∪ S)* would crowd out the rest.
    for group in random.sample(list(groups.values()), len(groups)):
        pairs = [
            pair
            for pair in combinations(group, 2)
            if sum(map(sizes.__getitem__, pair)) in SIGNS[level]
            and (values[pair[0]] == values[pair[1]]) == order.answer
        ]
        if pairs:
            sides = random.sample(random.choice(pairs), 2)
            if normal(sides[0], alphabet) != normal(sides[1], alphabet):
                return " = ".join(map(to_text, sides))
    return None


def _term(random: Random, operations: int) -> str:
    """Of A, or of A and B, each once."""
    unary = random.choice(["{}*", "¬{}", "{}ᴿ"])
    if operations == 1 and random.random() < 0.2:
        return unary.format("A")
    binary, names = random.choice(["{} ∪ {}", "{} ∩ {}", "{}{}", "{} − {}"]), ["A", "B"]
    if operations == 1:
        return binary.format(*names)
    if (at := random.randrange(3)) == 2:
        return unary.format(f"({binary.format(*names)})")
    names[at] = unary.format(names[at])
    if binary == "{}{}" and names[at][0] not in "AB":
        names[at] = f"({names[at]})"
    return binary.format(*names)


def _statement(order: Order) -> str | None:
    random, level = order.random, order.level
    term = _term(random, max(level, 1))
    names = [name for name in "AB" if name in term]
    properties = ["regular", "regular", "not regular", "finite"]
    is_regular = random.random() < 0.6
    if level == EASY:  # from the operands to the result, as the closure theorems go
        goal, facts = term, [f"{name} is {random.choice(properties)}" for name in names]
    else:  # from the result back to an operand
        goal = random.choice(names)
        facts = [f"{name} is {random.choice(properties)}" for name in names if name != goal]
        facts.append(f"{term} is {'not ' * (not is_regular)}regular")

    def stated(premises: list[str], is_regular: bool) -> str:
        return f"If {' and '.join(premises)}, then {goal} is {'not ' * (not is_regular)}regular."

    def is_false(claim: str) -> bool:
        return _checked(claim, order.alphabet).verdict == "refuted"

    claim = stated(facts, is_regular)
    if is_false(claim) == order.answer:
        return None
    # The premises can be met, and a false statement is not the plain opposite of a true one.
    others = [stated(facts, not is_regular)]
    if order.answer and facts[1:]:  # and each premise is needed
        others += [stated([fact], is_regular) for fact in facts]
    return claim if all(map(is_false, others)) else None
