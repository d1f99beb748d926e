"""What the rules for noun phrases mean: a language, or a quality that a language may have."""

from collections.abc import Callable, Iterable
from itertools import count
from string import ascii_uppercase
from typing import Any

from regproof.errors import ParseError
from regproof.syntax import operations, tree
from regproof.syntax.claim import Fact, Formula, Junction, Property
from regproof.syntax.scope import subscripted
from regproof.syntax.tree import EMPTY, Expr

Quality = Callable[[Expr], Formula]
NOTHING = Junction("and", ())
FORM = (
    "write facts such as A ⊆ B, A is regular, A is not regular or A is finite, joined by "
    "if … then, and, or and iff; where “and” and “or” meet, add brackets"
)
_BINARY = ("union", "inter", "concat", "diff", "set", "sym")
_PARTS = {"pre": "prefix", "suf": "suffix", "subst": "substring", "subseq": "subsequence"}
_CALLS = {"shu": "shuffle", "per": "perfect_shuffle", "quo": "quotient", "rig": "quotient"}


def joined(sign: str, parts: Iterable[Formula]) -> Formula:
    flat = [
        inner
        for part in parts
        for inner in (part.parts if isinstance(part, Junction) and part.sign == sign else [part])
    ]
    return flat[0] if len(flat) == 1 else Junction(sign, tuple(flat))


def _has(language: Expr, adjective: str, holds: bool = True) -> Formula:
    holds ^= adjective.startswith(("non", "ir", "in"))
    if adjective.endswith("empty"):
        return Fact(language, "=" if holds else "≠", EMPTY)
    if adjective.startswith("co"):
        language = tree.Complement(language)
    return Property(language, "finite" if adjective.endswith("finite") else "regular", holds)


class Nouns:
    def __init__(self, text: str, names: set[str]) -> None:
        """`names` are those that the text gives to languages and symbols."""
        self.text, self.names = text, names
        self.premises: list[Formula] = []  # about the languages that have no name in the text
        self.mentioned: list[Expr] = []  # what “its” may refer to
        self.alphabets: list[frozenset[str]] = []
        letters = (subscripted(c, str(n or "")) for n in count() for c in ascii_uppercase)
        self.unused = (name for name in letters if name not in self.names and name[0] not in "LU")

    def refusal(self, message: str, hint: str = FORM) -> ParseError:
        return ParseError(message, self.text, 0, hint)

    def fresh(self) -> Expr:
        self.names = self.names | {name := next(self.unused)}
        return tree.Variable(name)

    # Qualities.

    def kind(self, *adjectives: str) -> Quality:
        return lambda language: joined("and", (_has(language, word) for word in adjectives))

    def denied(self, adjective: str) -> Quality:
        return lambda language: _has(language, adjective, False)

    def all_of(self, *qualities: Quality) -> Quality:
        return lambda language: joined("and", (quality(language) for quality in qualities))

    def over(self, symbols: Expr) -> Quality:
        listed = symbols.parts if isinstance(symbols, tree.Union) else [symbols]
        if not all(isinstance(symbol, tree.Symbol) for symbol in listed):
            raise self.refusal("an alphabet is a set of symbols, such as {0, 1}")
        self.alphabets.append(frozenset(tree.symbols(symbols)))
        return lambda language: Fact(language, "⊆", tree.Star(symbols))

    def part(self, *parts: Any) -> Quality:
        *own, noun, other = parts
        sign = "⊆⊇⊊⊋"[("super" in noun) + 2 * ("proper" in noun)]
        return self.all_of(*own, lambda language: Fact(language, sign, other))

    def equal_to(self, noun: str, other: Expr) -> Quality:
        return lambda language: Fact(language, "=", self.unary(noun, other))

    def undone(self, noun: str, quality: Quality) -> Quality:
        """To be the complement of a finite language is to have a finite complement."""
        if not noun.startswith(("com", "rev")):
            raise self.refusal("this mixes “for all” with “there is”", "give that language a name")
        return lambda language: quality(self.unary(noun, language))

    # Languages.

    def language(self, language: Expr) -> Expr:
        self.mentioned.append(language)
        return language

    def its(self, noun: str) -> Expr:
        if len(set(self.mentioned)) != 1:
            raise self.refusal("it is not clear what “its” refers to")
        return self.unary(noun, self.mentioned[0])

    def unary(self, noun: str, body: Expr) -> Expr:
        if name := next((name for start, name in _PARTS.items() if noun.startswith(start)), None):
            return operations.call(name, body)
        return {"com": tree.Complement, "rev": tree.Reverse}.get(noun[:3], tree.Star)(body)

    def binary(self, noun: str, left: Expr, right: Expr | str) -> Expr:
        if isinstance(right, str):  # "and its complement"
            if left.children:
                raise self.refusal("it is not clear what “its” refers to")
            right = self.unary(right, left)
        if noun.startswith(("union", "concatenation")):
            return (tree.Union if noun.startswith("union") else tree.Concat)((left, right))
        if noun[:3] in _CALLS:
            return operations.call(_CALLS[noun[:3]], left, right)
        if noun.startswith("sym"):
            return tree.symmetric_difference(left, right)
        return (tree.Intersection if noun.startswith("inter") else tree.Difference)(left, right)

    def any(self, *qualities: Quality) -> Expr:
        language = self.fresh()
        self.premises += [quality(language) for quality in qualities]
        return language

    def any_part(self, *parts: Any) -> Expr:
        return self.any(self.part(*parts))

    def binary_short(self, noun: str, quality: Quality, right: Expr) -> Expr:
        return self.binary(noun, self.any(quality), right)

    def two(self, noun: str, *qualities: Quality) -> Expr:
        return self.binary(noun, self.any(*qualities), self.any(*qualities))

    def result(self, operation: str | Expr, *qualities: Quality) -> Expr:
        """Of the operation, on any languages with these qualities."""
        if isinstance(operation, str):
            if operation.endswith(("set", "sets")):
                return self.any_part(operation, self.any(*qualities))
            if operation.startswith((*_BINARY, *_CALLS)):
                return self.two(operation, *qualities)
            return self.unary(operation, self.any(*qualities))
        operands = tree.variables(operation)
        taken = [name for name in operands if name in self.names]
        if taken and operands[1:] and not _is_bare_call(operation):
            message = f"it is not clear whether {taken[0]} is an operand of the operation"
            raise self.refusal(message, "write it out: if A is regular then … is regular")
        self.names = self.names | set(operands)
        values = {n: self.fresh() if n in taken else tree.Variable(n) for n in operands}
        self.premises += [quality(value) for value in values.values() for quality in qualities]
        return tree.substitute(operation, dict(values)) if taken else operation


def _is_bare_call(term: Expr) -> bool:
    return isinstance(term, tree.Call) and bool(term.operation.name)
