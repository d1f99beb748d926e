"""Languages that only look nonregular: a simple expression, and both inclusions.

In {1^k y | y has at least k 1s, k ≥ 1} every word can also be written with k = 1, because y takes
up what 1^k gives away. The same holds of w in w x w^R. The expression is compared with the DFA, and
each condition is proved for the new values, by the solver or by automata.
"""

from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple

from regproof import limits
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.search import first_difference
from regproof.automata.to_expression import to_expression
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.logic import Condition, Pieces
from regproof.descriptions.printing import letters_text
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.problem import Problem
from regproof.regularity.prose.markup import items, lines, math
from regproof.regularity.prose.reasons.arithmetic import is_numeric, is_plain
from regproof.regularity.prose.reasons.ledger import Exhausted, Ledger, Scene, fewest
from regproof.regularity.prose.reasons.measures import as_numbers, bounds
from regproof.regularity.prose.reasons.values import tidied
from regproof.regularity.prose.regular.ends import by_the_ends
from regproof.regularity.prose.regular.exponents import by_free_exponents
from regproof.regularity.prose.regular.regrouping import matches, peeled, spelled_out
from regproof.regularity.prose.wording import Wording
from regproof.regularity.regular.finite_state import Regular
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.syntax.tree import Expr

_WAYS = 40  # to rewrite a word, for one variable and one size
_SIZES = 6  # of a number
_LONGEST = 120  # characters in an expression that is called simple


class Plain(NamedTuple):
    expression: str
    paragraphs: list[str]


def plainly(problem: Problem, found: Regular) -> Plain | None:
    if found.dfa is None or len(problem.alphabet) > 10 or len(problem.description.template) > 8:
        return None
    with suppress(Exhausted), limits.in_spare_time():
        if ends := by_the_ends(problem, found.dfa):
            return Plain(*ends)
        if found.method == "periodic" and (free := by_free_exponents(problem, found.dfa)):
            return Plain(*free)
        if found.method != "counters" and t.free(problem.description) == t.free(
            problem.description.template
        ):
            return _Shrinker(problem, found.dfa).argument()
    return None


class _Shrinker:
    def __init__(self, problem: Problem, dfa: DFA) -> None:
        self.alphabet, self.dfa, self.say = problem.alphabet, dfa, Wording(problem)
        self.template = problem.description.template
        self.conditions = t.conjuncts(problem.description.condition)
        self.scene = Scene.opening(Ledger(Prover(problem), self.say), (), 0)
        self.letter = t.WordVar(t.fresh_name("cde", self.say.taken))

    def argument(self) -> Plain | None:
        numbers = t.free(self.template, t.Var)
        for size, name in product(range(_SIZES), t.free(self.template)):
            if name not in numbers and size > 1:
                continue
            small = size if name in numbers else (self.letter,) * size
            if (expression := self._expression(name, small)) and (
                back := self._inclusion(name, small)
            ):
                return Plain(expression, self._paragraphs(name, small, expression, back))
        return None

    def _paragraphs(self, name: str, small: int | Pieces, expression: str, back: str) -> list[str]:
        say, form = self.say, self._form(name, small)
        rest = [tidied(t.substitute(c, {name: small})) for c in self.conditions]
        stated = [c for c in rest if {*t.free(c)} - {self.letter.name}]
        symbol = ""
        if small == (self.letter,):
            symbol = f", where {say.math((self.letter,))} is a symbol{self._among(name)}"
        given = f" with {say.formulas(stated)}" * bool(stated)
        forth = f"{math('E ⊆ L')}. The words of {math('E')} are the words {say.math(form)}{given}"
        forth += f"{symbol}. They are in {math('L')}: take {say.values({name: small})}."
        opening = f"Let {math(f'E = {expression}')}. We show both inclusions."
        return lines(opening + items([forth, f"{math('L ⊆ E')}. {back}"]))

    def _form(self, name: str, small: int | Pieces) -> Pieces:
        return spelled_out(t.substitute(self.template, {name: small}))

    def _language(self, name: str, conditions: list[Condition]) -> Expr | None:
        """The values of a word variable that meet the conditions on it alone."""
        own = t.all_of(c for c in conditions if t.free(c) == [name])
        found = envelope(t.Description((t.WordVar(name),), own), self.alphabet, 1, tight=True)
        if found is None:
            return None
        usual: list[Expr] = [tree.EVERYTHING, tree.Plus(tree.SIGMA)]
        usual += (m.language for m in t.find(own, t.Member) if not tree.has_description(m.language))
        usual += (
            tree.concat([tree.EVERYTHING, tree.Symbol(s), tree.EVERYTHING]) for s in self.alphabet
        )
        fitting = (x for x in usual if minimal_dfa(x, self.alphabet) == found.inner)
        return next(fitting, None) or to_expression(found.inner)

    def _expression(self, name: str, small: int | Pieces) -> str | None:
        """The words in which the variable is this small, if they are all of L."""
        choices: list[int | Pieces] = [small]
        if small == (self.letter,):
            choices = [(t.Letters((symbol,)),) for symbol in self._symbols(name)]
        parts = []
        for value in choices:
            conditions = [t.substitute(c, {name: value}) for c in self.conditions]
            form = self._form(name, value)
            closed = t.all_of(c for c in conditions if not t.free(c))
            if any(len(t.free(c)) > 1 for c in conditions) or not self.scene.holds(closed):
                return None
            names = [variable for piece in form for variable in t.free(piece)]
            factors = [self._factor(piece, conditions) for piece in form]
            if len(set(names)) < len(names) or None in factors:
                return None
            flat = (
                f.children if isinstance(f, tree.Concat) else [f] for f in filter(None, factors)
            )
            parts.append(tree.concat(factor for own in flat for factor in own))
        if minimal_dfa(whole := tree.union(parts), self.alphabet) != self.dfa:
            return None
        text = to_text(whole, alphabet=self.alphabet)
        return text if len(text) <= _LONGEST else None

    def _factor(self, piece: t.Piece, conditions: list[Condition]) -> Expr | None:
        if isinstance(piece, t.Letters):
            return tree.literal(piece.symbols)
        if isinstance(piece, t.WordVar):
            found = self._language(piece.name, conditions)
            return (
                tree.Reverse(found)
                if found and piece.mirrored and found != tree.EVERYTHING
                else found
            )
        own = t.all_of(c for c in conditions if t.free(c) == t.free(piece))
        exact = envelope(t.Description((piece,), own), self.alphabet, 1, tight=True)
        return to_expression(exact.inner) if exact else None

    def _symbols(self, name: str) -> list[str]:
        """Those that the variable's words may hold."""
        sets = [
            c.language
            for c in self.conditions
            if isinstance(c, t.Member) and c.word == (t.WordVar(name),)
        ]

        def lacks(language: Expr, symbol: str) -> bool:
            holding = tree.concat([tree.EVERYTHING, tree.Symbol(symbol), tree.EVERYTHING])
            return self._within(language, tree.Complement(holding))

        return [s for s in self.alphabet if not any(lacks(language, s) for language in sets)]

    def _among(self, name: str) -> str:
        """Names those symbols, unless they are the whole alphabet."""
        own = [letters_text((symbol,)) for symbol in self._symbols(name)]
        return f" of {math('{' + ', '.join(own) + '}')}" * (len(own) < len(self.alphabet))

    def _within(self, smaller: Expr, bigger: Expr) -> bool:
        plain = not tree.has_description(smaller, bigger)
        return plain and not first_difference(smaller, bigger, self.alphabet, False)

    def _known(self, conditions: tuple[Condition, ...]) -> dict[Condition, Condition]:
        """What the conditions say of numbers, and which of them says it."""
        found: dict[Condition, Condition] = {}
        for condition in conditions:
            claims: list[Condition] = [*bounds(condition, (), self.alphabet)]
            claims += [as_numbers(condition)] * is_numeric(condition)
            found |= {tidied(c): condition for c in claims if not t.free(c, t.WordVar)}
        return found

    def _inclusion(self, name: str, small: int | Pieces) -> str | None:
        say, is_word = self.say, isinstance(small, tuple)
        size = as_numbers(t.length((t.WordVar(name),))) if is_word else t.Var(name)
        least = t.Compare(size, "≥", len(small) if isinstance(small, tuple) else small)
        if not self.scene.given(*self._known(self.conditions)).holds(least):
            return None
        shorter, form = t.WordVar(f"{name}′"), self._form(name, small)
        splits: list[dict[str, Pieces]] = [{}]
        if small == (self.letter,):
            splits = [{name: (self.letter, shorter)}, {name: (shorter, self.letter)}]
        for split in splits:
            word = t.substitute(self.template, split)
            ways = (
                values
                for tokens in peeled(word, name, small)
                for values in matches(form, tokens, self.letter.name)
            )
            for values in islice(ways, _WAYS):
                if (why := self._still_met(name, small, split, values)) is None:
                    continue
                changed = {f"{n}′": v for n, v in values.items() if v != (t.WordVar(n),)}
                primed = t.renamed(form, {n[:-1]: n for n in changed})
                text = f"Let {say.math(self.template)} be a word of {math('L')}. "
                if split:
                    text += f"As {say.math((t.WordVar(name),))} is not empty, it is "
                    text += f"{say.math(split[name])} for a symbol {say.math((self.letter,))}"
                    text += f"{self._among(name)}. "
                elif least.right:
                    text += f"It has {say.math(least)}. "
                text += f"The word is also {say.math(primed)}, with {say.values(changed)}. "
                return f"{text}{why}So it is in {math('E')}." if changed else None
        return None

    def _still_met(
        self, name: str, small: int | Pieces, split: dict[str, Pieces], values: dict[str, Pieces]
    ) -> str | None:
        """Why the new values meet the conditions."""
        say, old = self.say, t.substitute(self.conditions, split)
        known = self._known(old)
        one = t.Compare(as_numbers(t.length((self.letter,))), "=", 1)
        primes = {n: f"{n}′" for n, value in values.items() if value != (t.WordVar(n),)}
        reasons = []
        for condition in self.conditions:
            wanted = tidied(t.substitute(condition, {name: small}))
            if {*t.free(wanted)}.isdisjoint(primes):
                if name in t.free(condition) and {*t.free(wanted)} - {self.letter.name}:
                    if wanted == tidied(condition) or not is_numeric(wanted):
                        return None
                else:
                    continue
            new, shown = t.substitute(wanted, values), say.math(t.renamed(wanted, primes))
            if isinstance(new, t.Member):
                if not self._within(self._enclosing(new.word, name), new.language):
                    return None
                if minimal_dfa(new.language, self.alphabet) != minimal_dfa(
                    tree.EVERYTHING, self.alphabet
                ):
                    kept = [
                        c
                        for c in self.conditions
                        if isinstance(c, t.Member) and not {*t.free(c)}.isdisjoint(t.free(new))
                    ]
                    reasons.append(shown + (f", as {say.formulas(kept)}" if kept else ""))
                continue
            claim = tidied(as_numbers(new))

            def enough(facts: list[Condition], claim: Condition = claim) -> bool:
                return self.scene.given(one, *facts).holds(claim)

            if not is_plain(claim) or not enough(list(known)):
                return None
            used = [self.conditions[old.index(known[fact])] for fact in fewest(list(known), enough)]
            reasons.append(
                f"{shown}, which means {say.math(claim)}"
                + (f" and follows from {say.formulas(used)}" if used else "")
            )
        return f"We have {'; and '.join(reasons)}. " * bool(reasons)

    def _enclosing(self, word: Pieces, name: str) -> Expr:
        """A regular language that holds the word, whatever the values of its variables."""
        own = tree.union(map(tree.Symbol, self._symbols(name)))

        def of(piece: t.Piece) -> Expr:
            if isinstance(piece, t.Letters):
                return tree.literal(piece.symbols)
            if isinstance(piece, t.Repeat):
                return tree.Star(self._enclosing(piece.body, name))
            if piece.name in (self.letter.name, f"{name}′"):
                return own if piece.name == self.letter.name else tree.Star(own)
            found = self._language(piece.name, list(self.conditions)) or tree.EVERYTHING
            return tree.Reverse(found) if piece.mirrored else found

        return tree.concat(map(of, word))
