"""Search for languages of which a list of facts is true, nonregular ones among them.

The search only proposes: it cuts a nonregular language off at two lengths, and takes a term for
regular if that makes no difference to it. An instance counts once `judging` has proved each fact.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from sys import maxsize
from typing import NamedTuple

from regproof import limits, regularity
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.evaluate import Unsettled, contains, in_language
from regproof.descriptions.flatten import flattened
from regproof.errors import Error, InternalError, TimeLimitError
from regproof.particular import decide
from regproof.statements.goals import languages_of
from regproof.statements.judging import Judgement, judge
from regproof.statements.maps import strays
from regproof.syntax import tree
from regproof.syntax.claim import Atom, Fact
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr, Machine, Symbol

Values = dict[str, Expr]
# In the order of trial. N stands for a nonregular language, and a, b and c for symbols.
_ROUNDS = (
    "∅; Σ*; ε; a; a*; N; ¬N",
    "b; b*; a*b*; ε ∪ a; ab; N ∪ Σ; Nᴿ; a*b* − N; N − ε",
    "a*bc*; Σ; aa; (aa)*; a⁺; a*b; ba; (ab)*; a ∪ b; aΣ*; Σ*a; a*ba*; a*bab*; a ∪ ab; aab; "
    "aN; ¬N ∪ ε; a* − N; N ∩ (aa)*b*; N − (aa)*b*",
)
_CUTS = (130, 2_100)  # how many words are looked at, for the two cut-off versions
_UNARY_CUTS = (20, 50)
_TERMS_A_PROOF = 200  # of the budget, for each attempt at a proof that fails
_QUICK = 20_000  # steps for the first attempt at a proof
_WAIT, _MOST_WAITING = 50, 4  # terms that a slow proof waits for, and proofs that wait


class Instance(NamedTuple):
    values: Values
    judgements: tuple[Judgement, ...]


def equal_blocks(a: str, b: str) -> tree.Described:
    blocks = tuple(t.Repeat((t.Letters((symbol,)),), t.Var("n")) for symbol in (a, b))
    description = t.Description(blocks, t.Compare(t.Var("n"), "≥", 0))
    return tree.Described(description, frozenset((a, b)))


def squares(a: str) -> tree.Described:
    block = t.Repeat((t.Letters((a,)),), t.apply("^", t.Var("n"), 2))
    return tree.Described(t.Description((block,), t.Compare(t.Var("n"), "≥", 0)), frozenset(a))


@lru_cache(maxsize=32)
def _cut_off(leaf: tree.Described, alphabet: Alphabet, which: int) -> Expr:
    spelled = not t.free(leaf.description.template, t.WordVar)
    letters = sorted(leaf.symbols) if spelled and leaf.symbols else alphabet
    most = (_CUTS if letters[1:] else _UNARY_CUTS)[which]
    words: list[tree.Word] = []
    for length in range(most):
        if len(words) + len(letters) ** length > most:
            break
        words += product(letters, repeat=length)
    members = (tree.literal(word) for word in words if contains(leaf.description, word))
    return Machine("N", minimal_dfa(tree.union(members), alphabet))


class Search:
    def __init__(self, facts: Sequence[Atom], alphabet: Alphabet) -> None:
        self.facts, self.alphabet = facts, alphabet
        self.names = tree.variables(*languages_of(*facts))
        self.tried = 0  # terms whose automata were built
        self.doubtful = 0  # instances that seemed right, and could not be proved so
        self._seen: dict[Expr, tuple[DFA, DFA] | None] = {}
        self._postponed: list[tuple[Values, int]] = []  # each until `tried` is past that

    def _pools(self) -> Iterator[list[Expr]]:
        leaves = tree.leaves(*languages_of(*self.facts))
        mapped = [
            symbol
            for call in leaves
            if isinstance(call, tree.Call)
            and isinstance(h := call.operation.meaning, tree.Homomorphism)
            and not tree.has_call(*call.operands)
            for source, image in h.images
            for symbol in (image if h.inverse else [source])
        ]
        named = sorted(leaf.name for leaf in leaves if isinstance(leaf, Symbol))
        a, b, c = [*dict.fromkeys([*mapped, *named, *self.alphabet]), *[None] * 3][:3]
        assert a is not None
        own = [leaf for leaf in leaves if isinstance(leaf, tree.Described)]
        families = [*own[:1], *([equal_blocks(a, b)] if b else []), squares(a)]
        if all(isinstance(fact, Fact) for fact in self.facts):
            families = []  # regular languages refute nearly every false law
        letters = {"a": Symbol(a), "b": Symbol(b or a), "c": Symbol(c or a)}
        pool: dict[Expr, None] = {}
        for number in range(len(_ROUNDS)):
            for index, text in enumerate(_ROUNDS[: number + 1]):
                for shape in _shapes(text):
                    chosen = families[: number - index + 1] if "N" in tree.variables(shape) else [a]
                    values = (letters | {"N": n} for n in chosen)
                    pool |= dict.fromkeys(tree.substitute(shape, own) for own in values)  # type: ignore[arg-type]
            yield list(pool)

    def run(self, budget: int) -> Instance | None:
        """The first instance, if one is found before `budget` terms have been looked at."""
        for values, steps in self._attempts(budget):
            try:
                with limits.allowance(steps):
                    if found := self._proved(values):
                        return found
            except limits.OutOfSteps:
                self._postponed.append((values, self.tried + _WAIT))
            if self.doubtful > budget // _TERMS_A_PROOF:
                break
        return None

    def _attempts(self, budget: int) -> Iterator[tuple[Values, int]]:
        """A proof that fails takes ten times as long as most that succeed, so a slow one waits."""
        judged: set[tuple[Expr, ...]] = set()
        waiting = self._postponed
        for pool in self._pools():
            for values in self._assignments({}, pool, budget):
                while waiting and (len(waiting) >= _MOST_WAITING or waiting[0][1] < self.tried):
                    yield waiting.pop(0)[0], maxsize
                if values is not None and (key := tuple(values.values())) not in judged:
                    judged.add(key)
                    yield values, _QUICK if values else maxsize
        yield from ((values, maxsize) for values, _ in waiting)

    def _assignments(
        self, values: Values, pool: list[Expr], budget: int
    ) -> Iterator[Values | None]:
        """Those that seem right, and None for each dead end."""
        if len(values) == len(self.names):
            yield values
            return
        name = self.names[len(values)]
        due = [f for f in self.facts if tree.variables(*languages_of(f))[-1:] == [name]]
        due.sort(key=lambda fact: tree.has_call(*languages_of(fact)))
        for value in pool:
            limits.check_time()
            if self.tried > budget:
                return
            more = values | {name: value}
            if all(self._seems(fact.substitute(more)) for fact in due):
                yield from self._assignments(more, pool, budget)
            else:
                yield None

    def _proved(self, values: Values) -> Instance | None:
        found: list[Judgement] = []
        try:
            for fact in self.facts:
                found.append(judge(fact.substitute(values), self.alphabet))
                if not found[-1].holds:
                    return None
            if values and strays([fact.substitute(values) for fact in self.facts], self.alphabet):
                return None
        except Error as error:
            _reraise_if_fatal(error)
            self.doubtful += 1
            return None
        return Instance(values, tuple(found))

    def _seems(self, fact: Atom) -> bool:
        try:
            sides = [self._versions(side) for side in languages_of(fact)]
        except Error as error:
            _reraise_if_fatal(error)
            return False
        if isinstance(fact, Fact):
            if sides[0] is None or sides[1] is None:
                return True
            left = fact.left if fact.relation in "∈∉" else Machine("M", sides[0][1])
            return decide(Fact(left, fact.relation, Machine("M", sides[1][1])), self.alphabet).holds
        if sides[0] is None:
            steady, finite = not _counts(fact.language, self.alphabet), False
        else:
            steady = sides[0][0].table == sides[0][1].table
            finite = steady and sides[0][0].is_finite()
        return (steady if fact.kind == "regular" else finite) == fact.holds

    def _versions(self, term: Expr) -> tuple[DFA, DFA] | None:
        """With descriptions cut off early and late. None if even so no DFA is found."""
        if term not in self._seen:
            self.tried += 1
            term_ = regularity.expanded(term, self.alphabet)
            early = self._version(term_, 0)
            varies = any(isinstance(leaf, tree.Described) for leaf in tree.leaves(term_))
            late = self._version(term_, 1) if varies and early is not None else early
            self._seen[term] = None if early is None or late is None else (early, late)
        return self._seen[term]

    def _version(self, term: Expr, which: int) -> DFA | None:
        def visit(node: Expr, below: list[Expr]) -> Expr:
            if not isinstance(node, tree.Described):
                return node.with_children(below)
            known = _plainly_regular(node, self.alphabet)
            return _cut_off(node, self.alphabet, which) if known is None else Machine("M", known)

        value = regularity.evaluated(tree.fold(term, visit), self.alphabet)
        if tree.has_description(value):
            return _plainly_regular(value, self.alphabet)
        return minimal_dfa(value, self.alphabet)


@lru_cache(maxsize=256)
def _counts(term: Expr, alphabet: Alphabet) -> bool:
    """Does it tell a run of 6 from a run of 12? The pool's regular languages cannot."""
    anything = any(isinstance(node, tree.AnySymbol | tree.Complement) for node in tree.nodes(term))
    letters = [
        (s,) for s in dict.fromkeys([*sorted(tree.symbols(term)), *alphabet[: 2 * anything]])
    ][:3]
    try:
        plain = regularity.evaluated(regularity.expanded(term, alphabet), alphabet)
        template = flattened(plain, set()).template
        copies = len(t.find(template, t.WordVar)) > len(t.free(template, t.WordVar))
        middles = [(), *letters, *(x * 2 for x in letters if copies)]
        for middle, size, a, b in product(middles, (6, 3), letters, letters):
            for rest in dict.fromkeys(middle + b * size + end for end in ((), middle * copies)):
                if in_language(plain, a * 6 + rest) != in_language(plain, a * 12 + rest):
                    return True
    except Error as error:
        _reraise_if_fatal(error)
    return False


@lru_cache(maxsize=64)
def _plainly_regular(language: Expr, alphabet: Alphabet) -> DFA | None:
    found = envelope(flattened(language, set()), alphabet, 2, tight=True)
    return found and found.inner


@lru_cache(maxsize=len(_ROUNDS))
def _shapes(text: str) -> list[Expr]:
    scope = Scope(variables=("a", "b", "c", "N"))
    return [expression_readings(shape, scope)[0].tree for shape in text.split(";")]


def _reraise_if_fatal(error: Error) -> None:
    """An instance may be too large, or beyond the provers, or outside a homomorphism's domain."""
    timed_out = isinstance(error, TimeLimitError) and not isinstance(error, Unsettled)
    if timed_out or isinstance(error, InternalError):
        raise error
