"""What is known while one parse is given its meaning."""

from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from typing import TypeVar

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.formulas.atoms import Atoms
from regproof.descriptions.reading.formulas.letters import Letters
from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.tree import Alphabet

T = TypeVar("T")

# What sheets leave unsaid. A description whose meaning rests on one of these says so.
CONVENTIONS = {
    "positions": "Positions count from 1.",
    "short": "What is said of a part, such as the third symbol, is false if the word lacks it.",
    "next": "“Followed by” and “preceded by” mean immediately.",
    "anywhere": "“Before” and “after” mean anywhere before or after.",
    "overlap": "Occurrences may overlap: 000 has two of 00.",
    "runs": "A run or block is maximal, and is not empty.",
    "numerals": "A numeral starts with its most significant digit, may have leading zeros, and "
    "is 0 if it is ε.",
    "parts": "ε and the whole word count as prefixes, suffixes and substrings.",
    "proper": "A proper prefix, suffix or substring is not the whole word, but may be ε.",
    "repeated": "A repeated symbol occurs twice or more, anywhere in the word.",
    "or": "“Either … or” allows both.",
    "between": "“Between” two numbers includes them.",
    "some": "“Some number of” may be none.",
    "difference": "A difference is never negative.",
    "ends": "ε has no first or last symbol, and in a word of one symbol they are the same.",
    "fibonacci": "The Fibonacci numbers are 0, 1, 1, 2, 3, 5, ….",
    "dots": "A list with dots goes on as it began: each word grows from the last in the same way.",
}


class Misfit(ParseError):
    """This parse makes no sense, as "an even 0" does not. Another may."""

    @classmethod
    def of(cls, error: ParseError) -> "Misfit":
        return cls(error.message, error.text, error.position, error.hint)


class Restart(Exception):
    """Something was said of a letter or of the alphabet that the earlier formulas needed."""


class Facts:
    """What the prose has said so far. It outlasts a restart."""

    def __init__(self) -> None:
        self.sorts: dict[str, str] = {}  # word, number, integer or symbol
        self.bases: dict[str, int] = {}
        self.alphabet: Alphabet | None = None

    def copy(self) -> "Facts":
        return deepcopy(self)


class Context(Atoms):
    def __init__(
        self,
        letters: Letters,
        taken: set[str],
        facts: Facts,
        choices: Sequence[int],
        inner: Callable[["Context", int, int], Condition],
    ) -> None:
        super().__init__(letters, taken)
        self.facts, self.bases, self._inner = facts, facts.bases, inner
        self.choices, self.options = choices, list[int]()  # one for each ambiguity that was met
        self.conventions: set[str] = set()
        self.outer: set[str] = set()  # the variables of the template
        self.introduced: set[str] = set()  # by "of the form x y", which binds them
        self.named: set[str] = set()  # by a noun or a quantifier, so that no form binds them
        self.remarks: set[str] = set()  # the conventions that the text states
        self.skipped: list[str] = []  # the hints and reasons that were passed over
        self.checking = False  # whether such a remark as "i.e., …" is being taken in
        self.presumed: list[Condition] = []  # that there is such a part as "the first 1"
        self.spelled_out: Alphabet | None = None  # the alphabet, if a meaning went through it
        self.passing: set[str] = set()  # names that hold only within their own phrase
        self.used: set[int] = set()  # the ids of what nouns held, once it has had its effect
        self.at = 0  # where the latest formula stood, for errors

    def tally(self, names: tuple[str, ...], start: int, end: int) -> t.Term:
        self.taken.update(names)
        return self.counted(names, self._inner(self, start, end), t.TRUE)

    def use(self, part: T) -> T:
        self.used.add(id(part))
        return part

    def misfit(self, message: str, hint: str | None = None) -> Misfit:
        return Misfit(message, self.letters.text, self.at, hint)

    def ambiguous(self, message: str, hint: str) -> AmbiguityError:
        """Unlike a misfit, this refuses the whole text."""
        return AmbiguityError(message, self.letters.text, self.at, hint)

    def perhaps(self) -> bool:
        return self.either(False, True)

    def either(self, *options: T) -> T:
        """The text is read once with each option, and must come out the same."""
        if len(options) == 1:
            return options[0]
        self.options.append(len(options))
        turn = len(self.options) - 1
        return options[self.choices[turn] if turn < len(self.choices) else 0]

    def declare(self, name: str, sort: str, base: int | None = None) -> None:
        letters = self.letters
        known = {"word": letters.words, "number": letters.numbers, "integer": letters.signed}
        if base is not None and self.bases.get(name) != base:
            if name in self.bases:
                raise self.misfit(f"{name} is read in two bases")
            self.facts.bases[name], self.facts.sorts[name] = base, "word"
            raise Restart
        if name in known[sort] or (sort == "number" and name not in letters.words):
            return
        if name in self.scope.symbols or (name in self.facts.sorts and sort != "integer"):
            raise self.misfit(f"{name} cannot be a {sort} here", "rename the variable")
        if self.facts.sorts.get(name) != sort:
            self.facts.sorts[name] = sort
            raise Restart

    def state_alphabet(self, symbols: Alphabet) -> None:
        """The alphabet of the whole sentence."""
        if self.facts.alphabet is None:
            self.within_alphabet(symbols)
            self.facts.alphabet = symbols
            raise Restart

    def within_alphabet(self, symbols: Iterable[str]) -> None:
        declared = self.scope.alphabet
        if declared and (foreign := sorted(set(symbols) - set(declared))):
            message = f"{foreign[0]} is not in the alphabet {alphabet_to_text(declared)}"
            raise ParseError(message, self.letters.text, self.at)

    def alphabet(self) -> Alphabet:
        """For a meaning that goes through every symbol, as "every run" does."""
        self.spelled_out = self.scope.alphabet or tuple(sorted(self.letters.in_sets))
        if not self.spelled_out:
            hint = "add “over {0, 1}”, or pass --alphabet"
            raise ParseError("this depends on the alphabet", self.letters.text, self.at, hint)
        return self.spelled_out

    def position(self, before: t.Pieces) -> t.Term:
        """The number of the position after these symbols."""
        if "from0" in self.remarks:
            return t.length(before)
        self.conventions.update(["positions"] * ("from1" not in self.remarks))
        return t.apply("+", t.length(before), 1)

    def with_forms(self, condition: Condition) -> Condition:
        """Bind the variables that "of the form …" brought in."""
        names = [name for name in t.free(condition) if name in self.introduced - self.outer]
        return t.exists(names, condition) if names else condition

    def _forms_since(self, known: set[str] | None) -> list[str]:
        """The variables that "of the form …" has brought in since. The caller binds them."""
        own = set() if known is None else self.introduced - known
        self.introduced -= own
        return sorted(own)

    def bound_here(self, read: Callable[[], Condition]) -> Condition:
        """What is read, with the variables of its own forms bound."""
        known = set(self.introduced)
        found = read()
        own = self._forms_since(known)
        return self.quantified("some", own, t.TRUE, found) if own else found

    def counted(
        self, names: Iterable[str], scope: Condition, body: Condition, forms: set[str] | None = None
    ) -> t.Tally:
        if own := self._forms_since(forms):
            scope, body = self.quantified("some", own, scope, body), t.TRUE
        names = [name for name in names if name in t.free((scope, body))]
        if self.letters.signed.intersection(names):
            raise self.misfit("only natural numbers and words can be counted")
        return t.binder(t.Tally, names, scope, body)

    def quantified(
        self,
        kind: str,
        names: Iterable[str],
        scope: Condition,
        body: Condition,
        forms: set[str] | None = None,
    ) -> Condition:
        """`kind` is every, some or no. What does not mention the variables stays outside.

        `forms` is what `introduced` was before the scope and the body were read: in "every run is
        of the form 0^(2n)", each run has its own n.
        """
        if kind != "some" and (own := self._forms_since(forms)):
            late = [name for name in own if name not in t.free(scope)]
            names = [*names, *(name for name in own if name not in late)]
            body = self.quantified("some", late, t.TRUE, body)
        names = [name for name in names if name in t.free((scope, body))]
        if not names:
            return {"every": t.implies(scope, body), "some": t.all_of([scope, body])}.get(
                kind, t.negated(t.all_of([scope, body]))
            )
        if kind == "every":
            if (
                isinstance(body, t.Or) and body.parts and isinstance(body.parts[0], t.Not)
            ):  # if … then
                scope, body = t.all_of([scope, body.parts[0].body]), t.any_of(body.parts[1:])
            return t.for_all(names, scope, body)
        if kind == "no":
            return t.Not(t.exists(names, t.all_of([scope, body])))
        if isinstance(body, t.Or) and any(set(names).isdisjoint(t.free(p)) for p in body.parts):
            # In "w = ε or w = 0^n for some n", nothing would limit n in the first case.
            return t.any_of(self.quantified(kind, names, scope, part) for part in body.parts)
        parts = t.conjuncts(t.all_of([scope, body]))
        outside = [part for part in parts if set(names).isdisjoint(t.free(part))]
        return t.all_of([*outside, t.exists(names, t.all_of(p for p in parts if p not in outside))])
