"""What the adjectives and relations of grammar/english.words mean."""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations, pairwise

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Term, apply
from regproof.descriptions.reading.english.meaning.kinds import numeral, related
from regproof.descriptions.reading.english.meaning.things import Predicate, Setting, Test, Thing
from regproof.descriptions.reading.english.meaning.words import as_rival, compare, equal, numbers
from regproof.syntax import tree

Relation = Callable[[Setting, Thing, Thing], Condition]
BRACKETS = {"parentheses": ("(", ")"), "square_brackets": ("[", "]"), "braces": ("{", "}")}


def whole(setting: Setting, thing: Thing) -> Term:
    number = setting.number(thing)
    if any(term.operator == "/" for term in t.find(number, t.Apply)):
        raise setting.context.misfit("a fraction cannot stand here", "round it: floor(n/2)")
    return number


def _parity(rest: int) -> Test:
    def test(setting: Setting, thing: Thing) -> Condition:
        if thing.number is None:  # "an even string" may be one of even length
            thing = replace(
                thing, base=None if thing.base == 2 and not setting.context.bases else thing.base
            )
        return t.Compare(apply("mod", whole(setting, thing), 2), "=", rest)

    return test


def _is_value(function: Callable[[Term], Term], scale: int = 1) -> Test:
    """That the number is f(k) for some k."""

    def test(setting: Setting, thing: Thing) -> Condition:
        k, n = t.fresh_name("kmjr", setting.context.taken), whole(setting, thing)
        return t.exists(
            [k], t.Compare(n if scale == 1 else apply("*", scale, n), "=", function(t.Var(k)))
        )

    return test


def _fibonacci(setting: Setting, thing: Thing) -> Condition:
    setting.context.conventions.add("fibonacci")
    return _is_value(lambda k: apply("fib", k))(setting, thing)


def _group(setting: Setting, thing: Thing) -> tuple[Thing, ...]:
    if not thing.members[1:]:
        raise setting.context.misfit("this is said of two things or more")
    return thing.members


def _all_equal(setting: Setting, thing: Thing) -> Condition:
    return t.all_of(equal(setting, a, b) for a, b in pairwise(_group(setting, thing)))


def _distinct(setting: Setting, thing: Thing) -> Condition:
    return t.all_of(
        t.negated(equal(setting, a, b)) for a, b in combinations(_group(setting, thing), 2)
    )


def _different(setting: Setting, thing: Thing) -> Condition:
    if len(thing.members) > 2 and setting.context.perhaps():
        return t.negated(_all_equal(setting, thing))
    return _distinct(setting, thing)


def _adjacent(setting: Setting, thing: Thing) -> Condition:
    if thing.gap is None:
        raise setting.context.misfit("this is said of two parts")
    return t.Compare(t.length(thing.gap), "=", 0)


def _no_neighbours(setting: Setting, thing: Thing, bad: list[tuple[str, ...]]) -> Condition:
    found = tree.concat([tree.EVERYTHING, tree.union(map(tree.literal, bad)), tree.EVERYTHING])
    return t.Not(t.Member(setting.word(thing), found))


def _alternating(setting: Setting, thing: Thing) -> Condition:
    if len(symbols := setting.context.alphabet()) != 2:
        raise setting.context.misfit("only two symbols can alternate")
    return _no_neighbours(setting, thing, [(symbol, symbol) for symbol in symbols])


def _sorted(setting: Setting, thing: Thing) -> Condition:
    stars = (tree.Star(tree.Symbol(symbol)) for symbol in setting.context.alphabet())
    return t.Member(setting.word(thing), tree.concat(stars))


def _balanced(setting: Setting, thing: Thing) -> Condition:
    symbols = setting.context.alphabet()
    if not (kinds := [pair for pair in BRACKETS.values() if set(pair) <= set(symbols)]):
        raise setting.context.misfit("only brackets are balanced", "compare the numbers of symbols")
    return notions.balanced(setting.word(thing), kinds, setting.context.taken)


def _palindromic(setting: Setting, thing: Thing) -> Condition:
    return t.Related(setting.word(thing), "=", t.mirror(setting.word(thing)))


def _of_several(test: Test) -> Test:
    def checked(setting: Setting, thing: Thing) -> Condition:
        if thing.size == 1:
            raise setting.context.misfit("this is not said of a single symbol")
        return test(setting, thing)

    return checked


def _isolated(setting: Setting, thing: Thing) -> Condition:
    before, word, after = setting.place(thing)
    return t.negated(
        t.any_of([t.Related(word, "suffix", before), t.Related(word, "prefix", after)])
    )


def _repeated(setting: Setting, thing: Thing) -> Condition:
    if thing.size != 1:
        raise setting.context.misfit("say how often it occurs")
    setting.context.conventions.add("repeated")
    before, word, after = setting.place(thing)
    return t.any_of(t.Related(word, "substring", side) for side in (before, after))


def _coprime(setting: Setting, a: Thing, b: Thing) -> Condition:
    return t.Compare(apply("gcd", whole(setting, a), whole(setting, b)), "=", 1)


def _size(setting: Setting, thing: Thing) -> Term:
    """In "longer than 4" and "longer than 4 symbols" the 4 is a length already."""
    is_word = thing.number is None or (
        len(digits := t.constant(thing.word or ()) or ()) > 1 and digits[0] == "0"
    )
    return t.length(setting.word(thing)) if is_word else setting.number(thing)


def _by_length(sign: str) -> Relation:
    return lambda s, a, b: numbers(s, t.length(s.word(a)), sign, _size(s, b))


def _multiple(setting: Setting, a: Thing, b: Thing) -> Condition:
    if a.number is None and a.word is not None and a.place is None:
        a = numeral(setting, a, None)
    return t.Compare(
        apply("mod", whole(setting, a), whole(setting, as_rival(setting, a, b))), "=", 0
    )


def _power(setting: Setting, a: Thing, b: Thing) -> Condition:
    return _is_value(lambda k: apply("^", whole(setting, b), k))(setting, a)


def _permutation(setting: Setting, a: Thing, b: Thing) -> Condition:
    words = setting.word(a), setting.word(b)
    counts = ([t.Count((symbol,), word) for word in words] for symbol in setting.context.alphabet())
    return t.all_of(t.Compare(x, "=", y) for x, y in counts)


def _by_sign(sign: str) -> Relation:
    return lambda setting, a, b: compare(setting, a, sign, b)


_SINGLE: dict[str, Test] = {
    "even": _parity(0),
    "odd": _parity(1),
    "prime": lambda s, x: t.Prime(whole(s, x)),
    "composite": lambda s, x: t.all_of(
        [t.Compare(whole(s, x), ">", 1), t.Not(t.Prime(whole(s, x)))]
    ),
    "positive": lambda s, x: (
        numbers(s, s.number(x), "≥", 1)
        if isinstance(x.number, t.Var)
        else numbers(s, s.number(x), ">", 0)
    ),
    "natural": lambda s, x: numbers(s, s.number(x), "≥", 0),
    "square": _is_value(lambda k: apply("^", k, 2)),
    "cube": _is_value(lambda k: apply("^", k, 3)),
    "factorial": _is_value(lambda k: apply("!", k)),
    "triangular": _is_value(lambda k: apply("*", k, apply("+", k, 1)), 2),
    "fibonacci": _fibonacci,
    "empty": lambda s, x: t.Compare(t.length(s.word(x)), "=", 0),
    "nonempty": lambda s, x: t.Compare(t.length(s.word(x)), ">", 0),
    "arbitrary": lambda s, x: t.TRUE,
}
_SHAPES = {
    "palindromic": _palindromic,
    "alternating": _alternating,
    "sorted": _sorted,
    "balanced": _balanced,
}
_COLLECTIVE: dict[str, Test] = {
    "equal": _all_equal,
    "different": _different,
    "distinct": _distinct,
    "adjacent": _adjacent,
    "coprime": lambda s, x: t.all_of(_coprime(s, a, b) for a, b in combinations(_group(s, x), 2)),
}
ADJECTIVES = (
    {name: Predicate(test) for name, test in _SINGLE.items()}
    | {name: Predicate(_of_several(test), of_all=True) for name, test in _SHAPES.items()}
    | {
        name: Predicate(test, collective=True, mutual=True, is_adjacent=name == "adjacent")
        for name, test in _COLLECTIVE.items()
    }
    | {"isolated": Predicate(_isolated, placed=True), "repeated": Predicate(_repeated, placed=True)}
)
RELATIONS: dict[str, Relation] = {
    **{sign: _by_sign(sign) for sign in "=≠<≤>≥"},
    "multiple": _multiple,
    "indivisible": lambda s, a, b: t.negated(_multiple(s, a, b)),
    "divisor": lambda s, a, b: _multiple(s, b, a),
    "power": _power,
    "coprime": _coprime,
    "permutation": _permutation,
    "within": lambda s, a, b: related(s.word(a), "substring", s.word(b)),
    "longer": _by_length(">"),
    "shorter": _by_length("<"),
    "no_longer": _by_length("≤"),
    "no_shorter": _by_length("≥"),
    "as_long": _by_length("="),
}
