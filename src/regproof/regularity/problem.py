"""A language under study, and what every method needs to know of it."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from regproof.descriptions import evaluate
from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import Truth
from regproof.descriptions.flatten import flattened, stars
from regproof.descriptions.logic import Condition, Description
from regproof.descriptions.polynomial import Poly
from regproof.regularity.blocks import Block, Blocks, to_pieces, well_formed
from regproof.syntax.tree import Alphabet, Expr, Word

_REMEMBERED = 20_000  # words


class Names(NamedTuple):
    """The letters that a proof uses besides p: the usual ones, unless the description has them."""

    s: str
    x: str
    y: str
    z: str
    i: str
    k: str
    j: str
    q: str
    r: str


@lru_cache(maxsize=16)
def _flat(language: Expr) -> Description:
    """A class's answers are all about the same few languages."""
    return flattened(language, {"p"})


@lru_cache(maxsize=16)
def _names(description: Description, alphabet: Alphabet) -> Names:
    taken = {*t.names_in(description), *alphabet, "p"}
    parts = next((p for p in ("xyz", "uvw", "αβγ") if taken.isdisjoint(p)), "xyz")
    x, y, z = (t.fresh_name(letter, taken) for letter in parts)
    s, k, i, j, q, r = (
        t.fresh_name(wishes, taken) for wishes in ("sσ", "ktdm", "ihg", "jmlf", "qrg", "rmg")
    )
    return Names(s, x, y, z, i, k, j, q, r)


@dataclass(frozen=True)
class Problem:
    description: Description
    alphabet: Alphabet
    _known: dict[Word, Truth] = field(default_factory=dict, compare=False, repr=False)

    @staticmethod
    def of(language: Expr, alphabet: Alphabet) -> "Problem":
        return Problem(_flat(language), alphabet)

    def contains(self, word: Word) -> Truth:
        if word in self._known:
            return self._known[word]
        found = evaluate.contains(self.description, word)
        if len(self._known) < _REMEMBERED:
            self._known[word] = found
        return found

    def member(self, word: Blocks) -> Condition:
        """For a word whose exponents are not negative."""
        return t.membership(self.description, to_pieces(word))

    @cached_property
    def names(self) -> Names:
        return _names(self.description, self.alphabet)

    @cached_property
    def constants(self) -> list[int]:
        """The numbers above 1 that the description mentions."""
        nodes = (node for node in t.walk(self.description) if not isinstance(node, t.Value))
        terms = [n for node in nodes for n in t.children(node) if type(n) in (int, t.Apply)]
        return sorted({value for term in terms if (value := Poly.of(term).value) and value > 1})

    @cached_property
    def moduli(self) -> list[int]:
        found = [a.arguments[1] for a in t.find(self.description, t.Apply) if a.operator == "mod"]
        return sorted({value for term in found if (value := Poly.of(term).value) and value > 1})

    @cached_property
    def testable(self) -> int:
        """The length up to which testing a word is quick: each word variable multiplies cuts."""
        if self.stars:
            return 40
        return 700 if len(t.free(self.description, t.WordVar)) < 2 else 160

    @cached_property
    def letters(self) -> Word:
        """Up to three symbols to build words from, those that the description names first."""
        named = t.symbols_in(self.description)
        return tuple(sorted(self.alphabet, key=lambda symbol: symbol not in named)[:3])

    @cached_property
    def stars(self) -> list[Expr]:
        """The languages with a description that stand under a star."""
        return [star.body for star in stars(self.description)]

    @cached_property
    def has_primes(self) -> bool:
        return bool(t.find(self.description, t.Prime)) or any(
            term.operator == "gcd" or (term.operator == "mod" and t.free(term.arguments[1]))
            for term in t.find(self.description, t.Apply)
        )


class View(NamedTuple):
    """A language that is regular if L is: the words v with prefix·v in L, or not in L."""

    problem: Problem
    inside: bool = True
    prefix: Word = ()

    def whole(self, word: Blocks) -> Blocks:
        return (Block(self.prefix), *word) if self.prefix else word

    def contains(self, word: Word) -> Truth:
        found = self.problem.contains(self.prefix + word)
        return None if found is None else found == self.inside

    def member(self, word: Blocks) -> Condition:
        found = self.problem.member(self.whole(word))
        return t.all_of([found if self.inside else t.Not(found), *well_formed(word)])

    @property
    def opposite(self) -> "View":
        return self._replace(inside=not self.inside)
