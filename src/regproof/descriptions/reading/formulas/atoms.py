"""An outline's relations to conditions."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness, fraction, may_be_negative, times
from regproof.descriptions.logic import Condition, Term, apply
from regproof.descriptions.reading.formulas.letters import INTEGERS, NUMBER_SETS
from regproof.descriptions.reading.formulas.operands import Operands
from regproof.descriptions.reading.formulas.outline import Node, outline
from regproof.errors import AmbiguityError, Error, LimitError, ParseError
from regproof.syntax import tree
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import Scope
from regproof.syntax.screening.prose import english_word
from regproof.syntax.tree import Expr

LEVELS = 4  # of descriptions inside descriptions
_TURNED = {"<": ">", ">": "<", "≤": "≥", "≥": "≤"}
_INTERVAL = (
    r"\s*(?:\[\s*(\d{1,9})\s*,\s*(\d{1,9})\s*\]|\{\s*(\d{1,9})\s*,\s*…\s*,\s*(\d{1,9})\s*\})\s*"
)
_OF_LENGTH = r"\s*(Σ|\{\s*\w(?:\s*,\s*\w)*\s*\})\^"
_OF_LENGTH += r"([i-npq]|\{[^{}]*[i-npq][^{}]*\}|\([^()]*[i-npq][^()]*\))\s*"


class Atoms(Operands):
    def closed(self, make: Callable[[], Condition]) -> Condition:
        """Bind the variables that the operands make up, as for b* or w[3], round the condition."""
        outer = self.made_up, self.implied
        self.made_up, self.implied = [], []
        try:
            body = make()
            if not self.made_up:
                return t.all_of([*self.implied, body])
            return t.exists(self.made_up, t.all_of(self.implied), body)
        finally:
            self.made_up, self.implied = outer

    def defined(self, condition: Condition, *operands: object) -> Condition:
        return t.all_of([condition, *definedness(operands or condition, self.letters.signed)])

    def atom(self, node: Node) -> Condition:
        if node.kind == "RELATION" and node.parts[0].kind == "RELATION":  # a chain
            if node.value == node.parts[0].value == "≠":
                raise self._unclear("a chain of ≠ is ambiguous", node, "write i ≠ j and j ≠ k")
            last = node._replace(parts=(node.parts[0].parts[1], node.parts[1]))
            return t.all_of([self.atom(node.parts[0]), self.atom(last)])
        if node.kind == "IN":
            text, start, denied = node.value
            return self._denying(denied, node, lambda: self.member(node.parts[0], text, start))
        if node.value in ("=", "≠") and self._of_words(node):
            return self._denying(
                node.value == "≠",
                node,
                lambda: self.defined(
                    t.Related(self.word(node.parts[0]), "=", self.word(node.parts[1]))
                ),
            )
        return self.closed(lambda: self._comparison(node))

    def _denying(self, denied: bool, node: Node, make: Callable[[], Condition]) -> Condition:
        """w ≠ 0* denies every choice, but w[3] ≠ 0 still says that there is a third symbol."""
        if denied and any(part.kind == "INDEX" for part in node.walk()):
            return self.closed(lambda: t.negated(make()))
        return t.negated(self.closed(make)) if denied else self.closed(make)

    def _of_words(self, node: Node) -> bool:
        if any(name in self.bases for name in node.names):  # x = y + z, or x ≠ 0, is about values
            computes = any(part.kind in ("PLUS", "TIMES", "digits") for part in node.walk())
            if computes and all(
                name in self.bases or name not in self.letters.words for name in node.names
            ):
                return False
        return any(map(self.letters.is_word, node.parts))

    def _unclear(self, message: str, node: Node, hint: str) -> AmbiguityError:
        return AmbiguityError(message, self.letters.text, node.at, hint)

    def compared(self, left: Term, relation: str, right: Term, at: int) -> Condition:
        """The two sides may hold fractions."""
        (a, b), (c, d) = fraction(left), fraction(right)
        if relation not in "=≠" and any(may_be_negative(n, self.letters.signed) for n in (b, d)):
            raise ParseError(
                "a denominator here could be negative", self.letters.text, at, "multiply it out"
            )
        return self.defined(t.Compare(times(a, d), relation, times(c, b)), left, right)

    def congruent(self, a: Term, sign: str, b: Term, modulus: Term) -> Condition:
        small = isinstance(b, int) and isinstance(modulus, int) and b < modulus
        rest = b if small else apply("mod", b, modulus)
        return self.defined(t.Compare(apply("mod", a, modulus), sign, rest))

    def _comparison(self, node: Node) -> Condition:
        if node.kind == "DIVIDES":
            divisor, number = map(self.whole, node.parts)
            return self.congruent(number, "=" if node.value == "|" else "≠", 0, divisor)
        if congruence := self._congruence(node):
            return congruence
        (left, right), sign = node.parts, node.value
        if self.radical(left):
            left, sign, right = right, _TURNED.get(sign, sign), left
        if root := self.radical(right):
            number = self.whole(left)
            if not may_be_negative((number, root[1]), self.letters.signed):
                return self.defined(t.Compare(apply("^", number, root[0]), sign, root[1]))
        return self.compared(self.number(left), sign, self.number(right), node.at)

    def _congruence(self, node: Node) -> Condition | None:
        """a ≡ b (mod n), a ≡ b mod n and a = 1 mod n."""
        modulus: Term
        if node.kind == "MODULO":
            modulus = int(node.value) if node.value.isdecimal() else t.Var(node.value)
            node = node.parts[0]
            left, right = node.parts
        else:
            left, right = node.parts
            plain = left.kind == "digits" or left.bare.value == "%" or node.value in "<≤>≥"
            if right.value != "%" or (plain and node.value not in "≡≢"):
                if node.value in "≡≢":
                    if left.bare.value != "%":
                        raise self.error("≡ needs a modulus", node, "write n ≡ 1 (mod 3)")
                    return self._comparison(node._replace(value="=" if node.value == "≡" else "≠"))
                return None
            # In k = (2i + j) mod 3 the brackets show that a remainder is being computed.
            if node.value in "=≠" and left.kind == "name" and right.parts[0].kind == "group":
                return None
            if node.value in "=≠" and right.parts[0].names:
                hint = "write a ≡ b (mod n), or a = (b mod n)"
                raise self._unclear("this is ambiguous: a congruence or a remainder?", node, hint)
            right, modulus = right.parts[0], self.whole(right.parts[1])
        if node.value not in "=≡≠≢":
            raise self.error("a modulus goes with ≡ or ≢", node)
        sign = "=" if node.value in "=≡" else "≠"
        return self.congruent(self.whole(left), sign, self.whole(right), modulus)

    def member(self, subject: Node, text: str, start: int) -> Condition:
        if sized := re.fullmatch(_OF_LENGTH, text):  # w ∈ Σ^n
            size = outline(
                self.letters.text, start + sized.start(2), start + sized.end(2), self.scope
            )
            word, symbols = self.word(subject), tree.Star(self.language(sized[1], start))
            length = t.Compare(t.length(word), "=", self.whole(size))
            return self.defined(t.all_of([t.Member(word, symbols), length]))
        if self.letters.is_word(subject) or subject.kind == "digits":
            return self.defined(t.Member(self.word(subject), self.language(text, start)))
        return self.among(self.whole(subject), text, start)

    def among(self, number: Term, text: str, start: int) -> Condition:
        if found := re.fullmatch(NUMBER_SETS, text):
            return self.defined(t.Compare(number, "≥", 1 if found[1] else 0))
        if re.fullmatch(INTEGERS, text) and isinstance(number, t.Var):
            return t.TRUE
        if re.fullmatch(r"\s*\{\s*[0-9]{1,99}(\s*,\s*[0-9]{1,99})*\s*\}\s*", text):
            choices = (t.Compare(number, "=", int(n)) for n in re.findall(r"\d+", text))
            return self.defined(t.any_of(choices))
        if ends := re.fullmatch(_INTERVAL, text):
            low, high = (int(n) for n in ends.groups() if n)
            return self.defined(
                t.all_of([t.Compare(number, "≥", low), t.Compare(number, "≤", high)])
            )
        message = "a number ranges over ℕ, ℕ⁺ or a list such as {1, 2}"
        raise ParseError(message, self.letters.text, start - 1)

    def _with_plus(self, text: str, scope: Scope, at: Node) -> Scope:
        """In {x+y | x ∈ {0,1}+}, only the first + is a symbol."""
        rest, listed = re.subn(r"(?<=[{,])\s*\+\s*(?=[,}])", "", text)
        if not re.search(r"[})Σ]\+\s*(?:$|\))" if scope.alphabet else r"(?<![\^'])\+", rest):
            return scope
        if scope.alphabet or listed:
            hint = "write '+' for the symbol, ∪ for union and ^+ for one or more"
            raise self._unclear("this set can be read in two ways", at, hint)
        return replace(scope, known=tuple(symbol for symbol in scope.known if symbol != "+"))

    def language(self, text: str, start: int) -> Expr:
        """The expression `text`, which stands at `start`."""
        at = Node("IN", None, start - 1)
        if max(accumulate((c == "{") - (c == "}") for c in text), default=0) > 2 * LEVELS:
            raise limits.exceeded("levels of descriptions inside descriptions", LEVELS)
        if word := english_word(text, self.scope):
            raise ParseError(
                f"“{word[0]}” is not understood", self.letters.text, start + word.start()
            )
        # In {0,1,#} the # is a symbol even where no alphabet says so.
        scope = replace(self.scope, known=tuple(sorted({*self.scope.known, *{"#"} & {*text}})))
        if "+" in scope.symbols:
            scope = self._with_plus(text, scope, at)
        # Where the last + of 0+1+ means "one or more", the first is no union.
        if not scope.plus and (run := re.search(r"[\w*+]*\w\+\w[\w*+]*\+(?=\s*$|\))", text)):
            if run[0] != text.strip():
                raise self._unclear("this set can be read in two ways", at, "write ∪ and ^+")
            scope = replace(scope, plus="repeat")
        try:
            readings = expression_readings(text, scope)
        except ParseError as error:
            error.text, error.position = self.letters.text, start + error.position
            raise
        except LimitError:
            raise
        except Error as error:
            raise self.error(error.message, at, error.hint) from None
        if len(readings) > 1:
            raise self._unclear("this set can be read in two ways", at, "write ∪ and ^+")
        if _levels(readings[0].tree) >= LEVELS:
            raise limits.exceeded("levels of descriptions inside descriptions", LEVELS)
        return readings[0].tree

    def about(self, name: str, message: str, hint: str) -> ParseError:
        """An error at the variable's first place."""
        found = re.search(rf"(?<![a-z]{{2}}){name[0]}(?![a-z]{{2}})", self.letters.text)
        return ParseError(message, self.letters.text, found.start() if found else 0, hint)


def _levels(language: tree.Expr) -> int:
    inner = (n.description for n in tree.nodes(language) if isinstance(n, tree.Described))
    below = ([_levels(member.language) for member in t.find(one, t.Member)] for one in inner)
    return max((1 + max(levels, default=0) for levels in below), default=0)
