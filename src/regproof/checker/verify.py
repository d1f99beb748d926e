"""Recheck a certificate of regproof:  python verify.py FILE

This file needs only Python's standard library, and believes nothing that a certificate says. It
exits with 0 if the certificate proves the claim in it, and with 1 if it does not. Its four parts
are terms, the reader of claims, the rules of proof, and the check of a whole certificate.
"""

import itertools
import json
import re
import sys
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial, reduce
from threading import Lock
from typing import Any, NamedTuple
from weakref import WeakValueDictionary
from zlib import crc32

FORMAT, VERSION = "regproof certificate", 1
SHORT = 12  # symbols in a word whose pieces are tried in every way
LONGEST = 200_000  # factors in a product, with its powers written out


class Invalid(Exception):
    """The certificate does not prove its claim."""


class Stuck(Exception):
    """A derivative would depend on what a variable holds."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


# 1. Terms. The constructors simplify only by laws that are plain from the definitions.

NO, MAYBE, YES = range(3)


class Term:
    """An expression. Each is built once, by `make`, so `is` compares them."""

    def __init__(self, op: str, args: tuple["Term", ...], name: Any) -> None:
        self.op, self.args, self.name = op, args, name
        label = op if name is None else ascii(name[0] if op == "machine" else name)
        self.key: int = hash((crc32(label.encode()), *[arg.key for arg in args]))  # to sort by
        self.is_open: bool = op == "variable" or any(arg.is_open for arg in args)
        own = [name] if op == "symbol" else [a[1] for a in name[1]] if op == "machine" else []
        self.symbols: frozenset[Any] = frozenset(own).union(*[arg.symbols for arg in args])
        below = [arg.nullable for arg in args]
        self.nullable: int  # does it hold ε?
        if op in ("∪", "∩", "∘", "ᴿ", "¬"):
            found = max(below, default=NO) if op == "∪" else min(below, default=YES)
            self.nullable = YES - found if op == "¬" else found
        else:
            accepts = op == "*" or (op == "machine" and set(name[0]) & set(name[2]))
            self.nullable = YES if accepts else MAYBE if op == "variable" else NO

    def __repr__(self) -> str:
        return f"#{self.key}"


Pair = tuple[Term, Term]  # says that the first is included in the second
Word = tuple[str | int, ...]  # a number stands for the unknown symbol at that place
_terms: WeakValueDictionary[Any, Term] = WeakValueDictionary()
_one_at_a_time = Lock()


@lru_cache(maxsize=20_000)
def make(op: str, *args: Term, name: Any = None) -> Term:
    with _one_at_a_time:
        return _terms.get(key := (op, args, name)) or _terms.setdefault(key, Term(op, args, name))


EMPTY, EPSILON, SIGMA, HOLE = make("∪"), make("∘"), make("Σ"), make("variable", name="□")
ALL = make("¬", EMPTY)


def summands(term: Term) -> tuple[Term, ...]:
    return term.args if term.op == "∪" else (term,)


def factors(term: Term) -> list[Term]:
    """A product is stored as (first factor, the rest), so that its tails cost nothing."""
    found = []
    while term.op == "∘" and term.args:
        found.append(term.args[0])
        term = term.args[1]
    return found if term is EPSILON else [*found, term]


def _as_set(op: str, terms: Iterable[Term], unit: Term, zero: Term) -> Term:
    parts = {part for term in terms for part in (term.args if term.op == op else [term])} - {unit}
    if zero in parts or len(parts) < 2:
        return zero if zero in parts else next(iter(parts), unit)
    return make(op, *sorted(parts, key=lambda part: part.key))


def union(*terms: Term) -> Term:
    return _as_set("∪", terms, EMPTY, ALL)


def meet(*terms: Term) -> Term:
    return _as_set("∩", terms, ALL, EMPTY)


def product(*terms: Term) -> Term:
    if EMPTY in terms:
        return EMPTY
    *first, last = [term for term in terms if term is not EPSILON] or [EPSILON]
    heads = [factor for term in first for factor in factors(term)]
    return reduce(lambda tail, head: make("∘", head, tail), reversed(heads), last)


def star(term: Term) -> Term:
    return EPSILON if term in (EMPTY, EPSILON) else term if term.op == "*" else make("*", term)


def complement(term: Term) -> Term:
    return term.args[0] if term.op == "¬" else make("¬", term)


def minus(left: Term, right: Term) -> Term:
    return meet(left, complement(right))


def children(term: Term) -> Sequence[Term]:
    return factors(term) if term.op == "∘" else term.args


def rebuilt(term: Term, parts: Sequence[Term]) -> Term:
    """The same operation on other operands."""
    return _BUILD[term.op](*parts) if parts else term


def fold(root: Term, visit: Callable[[Term, list[Any]], Any]) -> Any:
    """Visit each subterm once, with the results for its children. Depth is no obstacle."""
    done: dict[Term, Any] = {}
    waiting: list[tuple[Term, Sequence[Term] | None]] = [(root, None)]
    while waiting:
        term, parts = waiting.pop()
        if parts is not None:
            done[term] = visit(term, [done[part] for part in parts])
        elif term not in done:
            below = children(term)
            waiting += [(term, below), *[(part, None) for part in below]]
    return done[root]


@lru_cache(maxsize=10_000)
def mirror(root: Term) -> Term:
    """Reversal moves down to the variables."""

    def visit(term: Term, below: list[Term]) -> Term:
        if term.op in ("variable", "ᴿ"):
            return term.args[0] if term.args else make("ᴿ", term)
        if term.op == "machine":
            starts, arrows, accepts = term.name
            return make("machine", name=(accepts, frozenset(a[::-1] for a in arrows), starts))
        return rebuilt(term, below[::-1])

    return fold(root, visit)  # type: ignore[no-any-return]


_BUILD: dict[str, Callable[..., Term]]
_BUILD = {"∪": union, "∩": meet, "∘": product, "*": star, "¬": complement, "ᴿ": mirror}


def spelt(term: Term) -> tuple[str, ...] | None:
    """The word that the term spells, if it is a single word."""
    parts = factors(term)
    return tuple(p.name for p in parts) if all(p.op == "symbol" for p in parts) else None


@lru_cache(maxsize=100_000)
def derivative(root: Term, symbol: Any) -> frozenset[Term]:
    """Terms whose union is {w | symbol∘w ∈ root}. A fresh letter is a symbol outside Σ."""
    found, seen = list[Term](), set[Pair]()
    waiting = [(root, EPSILON)]  # a term that could take the symbol, and what follows that term
    while waiting:
        (term, after), op = waiting[-1], waiting[-1][0].op
        if waiting.pop() in seen:
            continue
        seen.add((term, after))
        if op in ("variable", "ᴿ"):
            raise Stuck
        if op == "∘" and term.args:  # at a head that MAYBE holds ε, we will be stuck
            head, tail = term.args
            waiting += [(tail, after)] * (head.nullable == YES) + [(head, product(tail, after))]
        elif op == "*":
            waiting.append((term.args[0], product(term, after)))
        elif op == "∪":
            waiting += [(arg, after) for arg in term.args]
        elif op == "∩" or (op == "¬" and isinstance(symbol, str)):
            rest = rebuilt(term, [union(*derivative(arg, symbol)) for arg in term.args])
            found += [product(part, after) for part in summands(rest)]
        elif op == "machine":
            starts, arrows, accepts = term.name
            targets = {to for at, on, to in arrows if on == symbol and at in starts}
            found += [product(make(op, name=((to,), arrows, accepts)), after) for to in targets]
        elif (op == "symbol" and term.name == symbol) or (op == "Σ" and isinstance(symbol, str)):
            found.append(after)
    return frozenset(part for each in found for part in summands(each))


def bounds(root: Term, narrow: Callable[[Term, Pair], Pair]) -> Pair:
    """Terms below and above the root, where `narrow` gives each subterm's own. Every operation
    grows with its operands, but for ¬, which shrinks."""

    def visit(term: Term, below: list[Pair]) -> Pair:
        low, high = (rebuilt(term, [pair[side] for pair in below]) for side in (0, 1))
        return narrow(term, (high, low) if term.op == "¬" else (low, high))

    return fold(root, visit)  # type: ignore[no-any-return]


def substituted(root: Term, values: dict[Term, Term]) -> Term:
    return bounds(root, lambda term, own: (values[term],) * 2 if term in values else own)[0]


# 2. Reading. From loosest to tightest: ∪; ∩ and −; concatenation; ¬; postfix signs.


class Fact(NamedTuple):
    """All of these inclusions hold, or else not all of them do."""

    holds: bool
    pairs: frozenset[Pair]

    def opposite(self) -> "Fact":
        return Fact(not self.holds, self.pairs)


def obvious(smaller: Term, bigger: Term) -> bool:
    return smaller in (bigger, EMPTY) or bigger is ALL


def related(left: Term, sign: str, right: Term) -> list[Fact]:
    if sign in "⊇⊉⊋":
        left, right = right, left
    if sign in "⊊⊋":
        return related(left, "⊆", right) + related(right, "⊈", left)
    require(sign not in "∈∉" or spelt(left) is not None, f"a word must stand before {sign}")
    pairs = [(left, right), (right, left)] if sign in "=≠" else [(left, right)]
    return [Fact(sign in "=⊆⊇∈", frozenset(pair for pair in pairs if not obvious(*pair)))]


_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_KEYWORD = r"(?<!\S)(?:refute|if|then|and)(?!\S)"
_TOKEN = re.compile(rf"{_KEYWORD}|'[^']+'|⟨[^⟩]+⟩|\[[^]]+]|[A-Z][₀-₉]*|[{_RAISED}]+|\S")
_RELATIONS = (*"=≠⊆⊈⊊⊇⊉⊋∈∉",)


class Reader:
    def __init__(self, text: str, alphabet: Sequence[str], machines: dict[str, Term]) -> None:
        """Brackets are read first, from the inside out. Each leaves a token with its number."""
        self.alphabet, self.machines = set(alphabet), machines
        self.bracketed: list[Term] = []
        levels: list[list[str]] = [[]]
        for token in _TOKEN.findall(text):
            if token == "(":
                levels.append([])
            elif token == ")" and len(levels) > 1:
                self.tokens = ["", *reversed(levels.pop())]
                levels[-1].append(f"({len(self.bracketed)})")
                self.bracketed.append(self.whole(Reader.expression))
            else:
                levels[-1].append(token)
        require(len(levels) == 1, "a ) is missing")
        self.tokens = ["", *reversed(levels[0])]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def whole(self, part: Callable[["Reader"], Any]) -> Any:
        found = part(self)
        require(self.tokens == [""], f"{self.tokens[-1]} is out of place")
        return found

    def claim(self) -> tuple[bool, list[Fact], list[Fact]]:
        """Whether it is said to be false, its premises, and its conclusions."""
        refuted, premises = bool(self.take("refute")), self.facts() if self.take("if") else []
        require(not premises or self.take("then"), "then is missing")
        return refuted, premises, self.facts()

    def facts(self) -> list[Fact]:
        left, found = self.expression(), []
        while sign := self.take(*_RELATIONS):
            found += related(left, sign, left := self.expression())
        require(found, "a relation is missing")
        return found + self.facts() if self.take("and") else found

    def expression(self) -> Term:
        parts: list[Term] = []
        while not parts or self.take("∪"):
            term = self.product()
            while sign := self.take("∩", "−"):
                term = (meet if sign == "∩" else minus)(term, self.product())
            parts.append(term)
        return union(*parts)

    def product(self) -> Term:
        parts = [self.factor()]
        while self.take("∘") or self.tokens[-1] not in ("", "then", "and", *")∪∩−", *_RELATIONS):
            parts.append(self.factor())
        return product(*parts)

    def factor(self) -> Term:
        if self.take("¬"):
            return complement(self.factor())
        term = self.atom()
        while (sign := self.tokens[-1]) and sign[0] in "*⁺?ᴿ" + _RAISED:
            if self.tokens.pop() in "*ᴿ":
                term = _BUILD[sign](term)
            elif sign in "⁺?":
                term = product(term, star(term)) if sign == "⁺" else union(EPSILON, term)
            else:
                count = int("".join(str(_RAISED.index(digit)) for digit in sign))
                if count * max(1, len(factors(term))) > LONGEST:
                    raise OverflowError
                term = product(*[term] * count)
        return term

    def atom(self) -> Term:
        require(token := self.tokens.pop(), "the text ends too soon")
        if token[0] == "(":
            return self.bracketed[int(token[1:-1])]
        if token in (constants := {"ε": EPSILON, "∅": EMPTY, "Σ": SIGMA, "□": HOLE}):
            return constants[token]
        name = token[1:-1] if token[0] in "'⟨[" else token
        name = re.sub(r"\\u\{([0-9a-f]+)\}", lambda code: chr(int(code[1], 16)), name)
        if name and (token[0] == "⟨" or "A" <= token[0] <= "Z"):
            return make("variable", name=name)
        if token[0] == "[" and name in self.machines:
            return self.machines[name]
        require(re.fullmatch("'.+'|[a-z0-9]", token), f"{token} is out of place")
        require(name in self.alphabet, f"{token} is not in the alphabet")
        return make("symbol", name=name)


# 3. The rules. Each takes an inclusion, and says whether it follows from the facts cited.


class Rules:
    def __init__(
        self,
        alphabet: Sequence[str],
        cited: Sequence[Fact] = (),
        hint: Term = EMPTY,
        tick: Callable[[], None] = lambda: None,  # may raise, to stop a long check
    ) -> None:
        self.alphabet, self.cited, self.hint, self.tick = alphabet, cited, hint, tick
        self.given = [pair for fact in cited if fact.holds for pair in fact.pairs]
        self.caseless: set[Term] = set()  # the terms for which `case_of` has found no case
        self.denied = [fact.pairs for fact in cited if not fact.holds]
        for word, language in (pair for pairs in self.denied if len(pairs) == 1 for pair in pairs):
            if spelt(word) is not None:
                self.given.append((language, complement(word)))

    def symbols(self, *terms: Term) -> list[Any]:
        """Those that occur, and one for all the others, which give the same derivatives."""
        named = frozenset[Any]().union(*(term.symbols for term in terms))
        return [*named, *[symbol for symbol in self.alphabet if symbol not in named][:1]]

    def includes(self, smaller: Term, bigger: Term, known: Iterable[Pair] = ()) -> bool:
        """Take derivatives of both sides until nothing is new. A shortest word on the left and
        not on the right would lead to a pair with ε on the left and not on the right."""
        symbols, seen = self.symbols(smaller, bigger), defaultdict(list)
        for low, high in known:
            seen[low].append(frozenset(summands(high)))
        waiting = deque((part, frozenset(summands(bigger))) for part in summands(smaller))
        while waiting:
            self.tick()
            left, right = waiting.popleft()
            if left in right or ALL in right or any(fewer <= right for fewer in seen[left]):
                continue
            seen[left].append(right)
            if left.nullable != NO and all(part.nullable != YES for part in right):
                return False
            for symbol in symbols:
                if parts := derivative(left, symbol):
                    rest = frozenset[Term]().union(*(derivative(part, symbol) for part in right))
                    waiting += [(part, rest) for part in parts]
        return True

    def derivatives(self, smaller: Term, bigger: Term) -> bool:
        """Where a variable comes to the front, the pair that is left must have been cited."""
        return self.includes(smaller, bigger, self.given)

    def cancelling(self, smaller: Term, bigger: Term) -> bool:
        """From A ⊆ B, the same of their derivatives by the symbol in the hint."""

        def after(term: Term) -> Term:
            return union(*derivative(term, self.hint.name))

        return self.hint.op == "symbol" and self._alike(after, smaller, bigger, own=False)

    def letters(self, smaller: Term, bigger: Term) -> bool:
        """Put a fresh letter for each variable, and for each ᴿ, ∩ or ¬ above one. Putting the
        languages back respects ∪, ∘ and *. On the right it is enough that each word stands for a
        subset, so a subterm also takes in what is given to be in it."""

        def lettered(root: Term, on_right: bool) -> Any:
            return fold(root, partial(visit, on_right))

        def visit(on_right: bool, term: Term, below: list[Term]) -> Term:
            if term.op in ("variable", "ᴿ", "∩", "¬") and term.is_open:
                found = make("symbol", name=term)
                if on_right and term.op == "∩":
                    found = union(found, meet(*below))
            elif term.op == "¬":
                found = star(SIGMA) if term is ALL else term
            else:
                found = rebuilt(term, below)
            inside = [low for low, high in self.given if on_right and high is term]
            found = union(found, *(lettered(low, False) for low in inside))
            return star(found) if term.op == "*" else found

        return self.includes(lettered(smaller, False), lettered(bigger, True))

    def has(self, smaller: Term, bigger: Term) -> bool:
        """A side condition: it is cited, or fresh letters show it."""
        plain = obvious(smaller, bigger) or (smaller, bigger) in self.given
        return plain or self.letters(smaller, bigger)

    def enclosed(self, root: Term) -> Pair:
        """Particular languages below and above a term, whatever its variables are."""

        def narrow(term: Term, own: Pair) -> Pair:
            low, high = (EMPTY, ALL) if term.op == "variable" else own
            lows = [a for a, b in self.given if b is term and not a.is_open]
            highs = [b for a, b in self.given if a is term and not b.is_open]
            return union(low, *lows), meet(high, *highs)

        return bounds(root, narrow)

    def extremes(self, smaller: Term, bigger: Term) -> bool:
        return self.includes(self.enclosed(smaller)[1], self.enclosed(bigger)[0])

    def monotonicity(self, smaller: Term, bigger: Term) -> bool:
        """From A ⊆ B: the hint with A for □ is in the hint with B for □; under ¬ they swap."""

        def filled(pair: Pair) -> Pair:
            return bounds(self.hint, lambda term, own: pair if term is HOLE else own)

        return (smaller, bigger) in map(filled, self.given)

    def case_of(self, term: Term) -> tuple[dict[Term, bool], Term] | None:
        """A way in which a word could be in a term, for all that ∪, ∩ and ¬ can tell: which
        subterms with variables hold the word, and a particular language that it is in."""
        if term in self.caseless:
            return None
        self.tick()
        atom = term
        while atom.is_open and atom.op in ("∪", "∩", "¬"):
            atom = next(arg for arg in atom.args if arg.is_open)
        if not (atom.is_open or self.includes(term, EMPTY)):
            return {}, term
        for inside in (False, True) if atom.is_open else ():
            if found := self.case_of(settled(term, atom, ALL if inside else EMPTY)):
                return {atom: inside} | found[0], found[1]
        self.caseless.add(term)
        return None

    def allowed(self) -> Term:
        """By the given inclusions, every word is in this."""
        return meet(*(union(complement(low), high) for low, high in self.given))

    def boolean(self, smaller: Term, bigger: Term) -> bool:
        return not self.case_of(meet(minus(smaller, bigger), self.allowed()))

    def excludes(self, word: Word, term: Term) -> bool:
        """However the variables hold the pieces of the word, within what is given of those
        pieces, the word is not in the term."""
        pieces = {word[i:j] for j in range(len(word) + 1) for i in range(j + 1)}
        allowed = self.allowed()
        return not self.case_of(meet(at(word, term), *(at(p, allowed) for p in pieces)))

    def short_words(self, smaller: Term, bigger: Term) -> bool:
        """Only the words in the hint could be on the left and not on the right, and none is."""
        wrong, rows = minus(smaller, bigger), [factors(part) for part in summands(self.hint)]
        short = all(len(row) <= SHORT and {f.op for f in row} <= {"symbol", "Σ"} for row in rows)
        words = (tuple(i if f is SIGMA else f.name for i, f in enumerate(row)) for row in rows)
        return (
            short
            and self.extremes(wrong, self.hint)
            and all(self.excludes(w, wrong) for w in words)
        )

    def star_induction(self, smaller: Term, bigger: Term) -> bool:
        """If B ⊆ X and AX ⊆ X, then A*B ⊆ X."""
        first, *rest = factors(smaller) or [EPSILON]
        stays = first.op == "*" and self.has(product(first.args[0], bigger), bigger)
        return stays and self.has(product(*rest), bigger)

    def length_induction(self, smaller: Term, bigger: Term) -> bool:
        """If X ⊆ F(X) and F(Y) ⊆ Y, then X ⊆ Y, provided that the hint F puts each □ beside
        something without ε: a word of X is then built from shorter ones, which are in Y."""

        def filled(term: Term, value: Term) -> Term:
            return substituted(term, {HOLE: value})

        def shortens(term: Term, beside: bool) -> bool:
            if term is HOLE or filled(term, EMPTY) is term:
                return beside or term is not HOLE
            parts = children(term)
            solid = [term.op == "∘" and self.excludes((), filled(p, smaller)) for p in parts]
            return term.op != "¬" and all(
                shortens(part, beside or sum(solid) > solid[i]) for i, part in enumerate(parts)
            )

        grows = shortens(self.hint, False) and self.has(smaller, filled(self.hint, smaller))
        return grows and self.has(filled(self.hint, bigger), bigger)

    def arden(self, smaller: Term, bigger: Term) -> bool:
        return self.length_induction(smaller, bigger) or self.star_induction(smaller, bigger)

    def two_cuts(self, smaller: Term, bigger: Term) -> bool:
        """The left is AX ∩ BY, so a word in it is cut twice: at one place, or one cut is first."""
        return any(self.has(term, bigger) for term in by_cuts(smaller))

    def nonempty(self, term: Term) -> bool:
        return {(term, EMPTY)} in self.denied or not self.includes(self.enclosed(term)[0], EMPTY)

    def empty_product(self, smaller: Term, bigger: Term) -> bool:
        """If a product is empty and its other factors are not, the factor A − B is empty."""
        rows = [factors(low) for low, high in self.given if high is EMPTY]
        return any(
            factor is minus(smaller, bigger) and all(map(self.nonempty, row[:i] + row[i + 1 :]))
            for row in rows
            for i, factor in enumerate(row)
        )

    def _alike(self, change: Callable[[Term], Term], *goal: Term, own: bool = True) -> bool:
        """Is the goal, changed too if `own`, what the change makes of a given inclusion?"""
        low, high = map(change, goal) if own else goal
        return low is high or any((change(a), change(b)) == (low, high) for a, b in self.given)

    def substitution(self, smaller: Term, bigger: Term) -> bool:
        """A variable may be replaced, everywhere, by what it equals."""
        values = {a: b for a, b in self.given if a.op == "variable" and b is self.hint}
        change = partial(substituted, values={a: b for a, b in values.items() if self.has(b, a)})
        return obvious(change(smaller), change(bigger)) or self._alike(change, smaller, bigger)

    def commuted(self, term: Term) -> Term:
        """Over one letter a word is its length, so order and reversal do not matter."""
        parts = [self.commuted(child) for child in children(term)]
        if term.op in ("∘", "ᴿ"):
            high = union(*(self.enclosed(child)[1] for child in children(term)))
            if any(self.includes(high, star(make("symbol", name=s))) for s in self.symbols(high)):
                return product(*sorted(parts, key=lambda part: part.key))
        return rebuilt(term, parts)

    def one_letter(self, smaller: Term, bigger: Term) -> bool:
        return self._alike(self.commuted, smaller, bigger)

    def mirrored(self) -> "Rules":
        cited = [
            Fact(holds, frozenset((mirror(a), mirror(b)) for a, b in pairs))
            for holds, pairs in self.cited
        ]
        hint = substituted(mirror(self.hint), {mirror(HOLE): HOLE})
        return Rules(self.alphabet, cited, hint, self.tick)

    def reversal(self, smaller: Term, bigger: Term) -> bool:
        return (mirror(smaller), mirror(bigger)) in self.given

    def separates(self, smaller: Term, bigger: Term) -> bool:
        """The word in the hint is on the left and not on the right, whatever the variables."""
        return spelt(self.hint) is not None and self.extremes(self.hint, minus(smaller, bigger))

    def justify(self, rule: str, fact: Fact) -> bool:
        """Every rule also holds from right to left."""
        if rule == "contradiction":
            return any(all(self.has(*pair) for pair in pairs) for pairs in self.denied)
        if not fact.holds:
            return rule == "separating word" and any(self.separates(*p) for p in fact.pairs)

        def follows(rules: Rules, *pair: Term) -> bool:
            try:
                return RULES[rule](rules, *pair)
            except Stuck:
                return False

        return rule in RULES and all(
            follows(self, *pair) or follows(self.mirrored(), *map(mirror, pair))
            for pair in fact.pairs
        )


RULES: dict[str, Callable[..., bool]] = {
    **dict.fromkeys(["automata", "derivatives"], Rules.derivatives),
    **dict.fromkeys(["same", "fresh letters", "opaque letters", "both ways"], Rules.has),
    **dict.fromkeys(["Boolean reasoning", "transitivity"], Rules.boolean),
    "subsets": Rules.letters,
    "cancelling": Rules.cancelling,
    "extremes": Rules.extremes,
    "monotonicity": Rules.monotonicity,
    "short words": Rules.short_words,
    "star induction": Rules.star_induction,
    "induction on length": Rules.length_induction,
    "Arden's rule": Rules.arden,
    "two cuts": Rules.two_cuts,
    "empty product": Rules.empty_product,
    "substitution": Rules.substitution,
    "one letter": Rules.one_letter,
    "mirror": Rules.reversal,
}


def by_cuts(term: Term) -> Iterator[Term]:
    """(A ∩ B)(X ∩ Y) ∪ (A ∩ BΣ⁺)X ∪ (AΣ⁺ ∩ B)Y, for each way to read the term as AX ∩ BY."""
    if term.op == "∩" and len(term.args) == 2:
        more = product(SIGMA, star(SIGMA))
        rows = (factors(arg) for arg in term.args)
        cuts = ([(product(*r[:i]), product(*r[i:])) for i in range(1, len(r))] for r in rows)
        for (a, x), (b, y) in itertools.product(*cuts):
            apart = product(meet(a, product(b, more)), x), product(meet(product(a, more), b), y)
            yield union(product(meet(a, b), meet(x, y)), *apart)


@lru_cache(maxsize=10_000)
def settled(term: Term, atom: Term, value: Term) -> Term:
    """The value for the atom, wherever only ∪, ∩ and ¬ stand above it."""
    if term.is_open and term.op in ("∪", "∩", "¬"):
        return rebuilt(term, [settled(arg, atom, value) for arg in term.args])
    return value if term is atom else term


@lru_cache(maxsize=10_000)
def at(word: Word, term: Term) -> Term:
    """Is the word in the term? ALL for yes, EMPTY for no, or a Boolean term whose variables are
    the questions left open, such as whether a variable holds a piece. These are the definitions of
    the operations."""
    if not term.is_open and all(isinstance(symbol, str) for symbol in word):
        rest = reduce(lambda rest, symbol: union(*derivative(rest, symbol)), word, term)
        return ALL if rest.nullable == YES else EMPTY
    if term in (EMPTY, EPSILON) or (term.op in ("symbol", "Σ") and len(word) > 1):
        return EMPTY
    if not term.args:
        return ALL if term is SIGMA else make("variable", name=(word, term))
    if term.op == "ᴿ":
        return at(word[::-1], term.args[0])
    if term.op not in "∘*":
        return rebuilt(term, [at(word, arg) for arg in term.args])
    head, tail = term.args if term.op == "∘" else (term.args[0], term)
    cuts = range(term.op == "*", len(word) + 1)
    return union(*(meet(at(word[:i], head), at(word[i:], tail)) for i in cuts)) if cuts else ALL


# 4. Certificates.

Read = Callable[[str, Callable[[Reader], Any]], Any]


def check_proof(
    steps: list[Any], premises: list[Fact], goals: list[Fact], read: Read, base: Rules
) -> None:
    done: list[tuple[Fact, frozenset[Fact]]] = []  # each with the suppositions that it rests on
    for number, step in enumerate(steps, 1):
        (fact, *more), rule, uses = read(step["fact"], Reader.facts), step["rule"], step["from"]
        require(not more, f"step {number} states more than one fact")
        require(all(1 <= used < number for used in uses), f"step {number} cites no earlier step")
        cited = [done[used - 1] for used in uses]
        rests_on = frozenset[Fact]().union(*(supposed for _, supposed in cited))
        if rule in ("premise", "supposition"):
            right = rule == "supposition" or fact in premises
            rests_on = frozenset([fact] * (rule == "supposition"))
        elif rule == "cases":  # on the first step cited: the fact holds with it, and without it
            (case, _), (first, if_so), (second, if_not) = cited
            right, rests_on = first == second == fact, if_so - {case} | if_not - {case.opposite()}
        else:
            hint = read(step.get("hint", "∅"), Reader.expression)
            right = Rules(base.alphabet, [f for f, _ in cited], hint, base.tick).justify(rule, fact)
            rests_on -= {fact.opposite()} if rule == "contradiction" else set()
        require(right, f"step {number} does not follow by its rule, {rule}")
        done.append((fact, rests_on))
    require(all((goal, frozenset()) in done for goal in goals), "the steps do not reach the claim")


def check_counterexample(
    given: dict[str, Any], premises: list[Fact], goals: list[Fact], read: Read, base: Rules
) -> None:
    languages = given["languages"].items()
    values = {make("variable", name=n): read(text, Reader.expression) for n, text in languages}

    def instance(fact: Fact) -> list[Pair]:
        pairs = [(substituted(a, values), substituted(b, values)) for a, b in fact.pairs]
        require(not any(a.is_open or b.is_open for a, b in pairs), "a variable has no language")
        return pairs

    def true(fact: Fact) -> bool:
        return all(base.includes(*pair) for pair in instance(fact)) == fact.holds

    require(all(map(true, premises)), "the languages do not meet the premises")
    if given["word"] is None:
        require(any(not goal.holds and not true(goal) for goal in goals), "the claim holds of them")
    else:
        rules = Rules(base.alphabet, (), read(given["word"], Reader.expression), base.tick)
        pairs = [pair for goal in goals if goal.holds for pair in instance(goal)]
        require(any(rules.separates(*pair) for pair in pairs), "the word does not refute the claim")


def machine(given: dict[str, Any], alphabet: Sequence[str]) -> Term:
    """An NFA without ε-arrows, whose states are numbers."""
    arrows = frozenset((int(at), on, int(to)) for at, on, to in given["arrows"])
    require({on for _, on, _ in arrows} <= set(alphabet), "a machine leaves the alphabet")
    starts, accepts = (tuple(map(int, given[key])) for key in ("start", "accept"))
    return make("machine", name=(starts, arrows, accepts))


def verify(certificate: Any, tick: Callable[[], None] = lambda: None) -> str:
    """What the certificate proves, in words. Raises Invalid if it does not."""
    try:
        require(certificate["format"] == FORMAT, "it is not a certificate of regproof")
        require(certificate["version"] == VERSION, f"this checker reads only version {VERSION}")
        claim, alphabet = certificate["claim"], certificate["alphabet"]
        symbols = isinstance(alphabet, list) and all(isinstance(s, str) and s for s in alphabet)
        require(symbols and alphabet, "the alphabet is not a list of symbols")
        machines = {n: machine(m, alphabet) for n, m in certificate.get("machines", {}).items()}

        def read(text: str, part: Callable[[Reader], Any]) -> Any:
            return Reader(text, alphabet, machines).whole(part)

        refuted, premises, goals = read(claim, Reader.claim)
        check = check_counterexample if refuted else check_proof
        evidence = certificate["counterexample" if refuted else "steps"]
        check(evidence, premises, goals, read, Rules(alphabet, tick=tick))
    except KeyError as error:
        raise Invalid(f"the field {error} is missing") from error
    except (TypeError, ValueError, AttributeError) as error:
        raise Invalid("a field has the wrong form") from error
    named = ", with the machines that it lists" if machines else ""
    said = f"{' '.join(claim.split()[refuted:])} {'is false' if refuted else 'holds'}"
    return f"{said} over the alphabet {json.dumps(alphabet, ensure_ascii=False)}{named}"


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print("usage: python verify.py CERTIFICATE", file=sys.stderr)
        return 2
    try:
        with open(arguments[0], "rb") as file:
            code, answer = 0, f"valid: {verify(json.load(file))}"
    except (Invalid, ValueError) as error:
        code, answer = 1, f"invalid: {error}"
    except (RecursionError, OverflowError):
        code, answer = 2, "error: it is too deep or too long for this checker"
    except OSError as error:
        code, answer = 2, f"error: {error}"
    sys.stdout.buffer.write(f"{answer}\n".encode(errors="replace"))
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
