"""The answers of check, compare and match, and their wording."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from regproof.syntax import tree
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.claim import Claim, Fact, Statement, sides
from regproof.syntax.printer import claim_to_text, facts_to_text, to_text
from regproof.syntax.tree import Alphabet, Expr
from regproof.verdict import Check, FrozenDict, Verdict, json_fields, listed, shortened, visible

if TYPE_CHECKING:
    from regproof.claims.explaining.markup import Block, Section

_LETTER = re.compile("[f-z]")


@dataclass(frozen=True)
class Counterexample:
    """`word` is "" for ε, and None where no one word shows the fault, as when R ≠ S fails."""

    word: str | None
    side: str | None  # left, right or both; `in` in JSON
    variables: Mapping[str, str] = FrozenDict()

    def __getattr__(self, name: str) -> str | None:
        if name in ("in", "in_"):
            return self.side
        raise AttributeError(name)

    def to_json(self) -> dict[str, Any]:
        return {"word": self.word, "in": self.side, "variables": dict(self.variables)}


@dataclass(frozen=True)
class Result(Verdict):
    """The verdict on a claim: proved, refuted or undecided."""

    claim: str
    verdict: str
    method: str
    alphabet: Alphabet
    alphabet_assumed: bool
    parsed: Claim | Statement = field(repr=False)  # without steps, if there was no time to read it
    step: int | None = None  # the first step, from 1, that is refuted or else undecided
    counterexample: Counterexample | None = None
    proof: tuple[str, ...] = ()
    bound: int | None = None
    reason: str | None = None  # why it is undecided
    notes: tuple[str, ...] = ()
    cross_check: tuple[Check, ...] = ()
    smtlib: tuple[str, ...] = ()  # the files written
    # With `explain`: the worded proof; its lines as data; and the laws of each step of the claim.
    working: "tuple[Block, ...] | None" = field(default=None, repr=False)
    derivation: tuple[Mapping[str, str | None], ...] | None = None
    laws: tuple[tuple[str, ...] | None, ...] | None = None
    certificate: dict[str, Any] | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        _add_reading_notes(
            self, self.claim, lambda: sides(self.parsed.steps + self.parsed.premises)
        )

    @classmethod
    def _of(cls, fields: dict[str, object]) -> "Result":
        """Quicker than the constructor, which sets every frozen field by a call of its own."""
        object.__setattr__(result := object.__new__(cls), "__dict__", fields)
        result.__post_init__()
        return result

    @cached_property
    def read_as(self) -> str:
        return claim_to_text(self.parsed, alphabet=self.alphabet) if self.parsed.steps else ""

    def to_json(self) -> dict[str, Any]:
        return {
            "claim": self.claim,
            "read_as": self.read_as,
            "alphabet": list(self.alphabet),
            "alphabet_assumed": self.alphabet_assumed,
            "verdict": self.verdict,
            "method": self.method,
            "step": self.step,
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "proof": list(self.proof),
            "bound": self.bound,
            "reason": self.reason,
            "notes": list(self.notes),
            "cross_check": [check._asdict() for check in self.cross_check],
            "smtlib": list(self.smtlib),
        } | (self._working_json() if self.working is not None else {})

    def _working_json(self) -> dict[str, Any]:
        return {
            "derivation": self.derivation and list(map(dict, self.derivation)),
            "laws": self.laws and [None if laws is None else list(laws) for laws in self.laws],
        }

    def section(self) -> "Section":
        """The explanation, to be set in a document."""
        from regproof.claims.explaining.markup import Formula, Paragraph, Section, plain_section

        if not self.parsed.steps:
            return plain_section(self.verdict, self.headline(), self._failure())
        working = self.working or ()
        lines = (replace(self, working=None, proof=()) if working else self).explanation()[1:]
        if over := _over(self, sides(self.parsed.steps + self.parsed.premises)):
            lines.insert(0, f"It is read{over[1:]}.")
        said = [Paragraph((line,)) for line in lines]
        claim: str | Formula = self.read_as  # a statement is mostly words
        if isinstance(self.parsed, Claim):
            claim = Formula(self.read_as, claim_to_text(self.parsed, "latex", self.alphabet))
        blocks = [*said, *working] if self.verdict == "proved" else [*working, *said]
        return Section(self.verdict, claim, blocks)

    def to_markdown(self) -> str:
        from regproof.claims.explaining.markup import as_markdown

        return as_markdown([self.section()])

    def to_latex(self) -> str:
        """A document that pdflatex compiles."""
        from regproof.claims.explaining.markup import as_latex

        return as_latex([self.section()])

    def headline(self) -> str:
        return shortened(self.claim)

    def explanation(self) -> list[str]:
        if not self.parsed.steps:
            return self._failure()
        roots = sides(self.parsed.steps + self.parsed.premises)
        lines = [f"read as {shortened(self.read_as)}{_over(self, roots)}"]
        if self.verdict == "proved" and (names := tree.variables(*roots)):
            every = f"{'every language' if len(names) == 1 else 'all languages'} {listed(names)}"
            meeting = " that meets the premises" if len(names) == 1 else " that meet the premises"
            lines.append(shortened(f"It holds for {every}{meeting * bool(self.parsed.premises)}."))
        if self.working:
            from regproof.claims.explaining.markup import as_lines

            lines += as_lines(self.working)
        else:
            lines += map(indented, self.proof)
        lines += [*self._failure(), *self.notes]
        for check in self.cross_check:
            step = f" of step {check.step}" * (len(self.parsed.steps) > 1)
            lines.append(check_line(check, step))
        return lines + [f"Wrote {path}" for path in self.smtlib]

    def summary(self) -> list[str]:
        lines = [*self._failure(), *self.notes]
        if self.alphabet_assumed and speaks_of_alphabet(self.parsed) and not self.counterexample:
            lines.append(f"The alphabet {alphabet_to_text(self.alphabet)} was assumed.")
        return lines + [check_line(check) for check in self.cross_check if check.status != "agrees"]

    def _failure(self) -> list[str]:
        if self.step is None:
            return [] if self.parsed.steps else _unread(self.reason)
        fact, lines = self.parsed.steps[self.step - 1], []
        if len(self.parsed.steps) > 1:
            text = shortened(facts_to_text([fact], alphabet=self.alphabet))
            state = "wrong" if self.verdict == "refuted" else "open"
            lines.append(f"Step {self.step} is {state}: {text}")
        if self.verdict == "undecided":
            return [*lines, _sentence(f"neither proved nor refuted: {self.reason}")]
        found = self.counterexample or Counterexample(None, None)
        sentence = evidence_in_words(fact, found.word, found.side)
        if self.parsed.premises:
            sentence = f"the premises hold, but {sentence}"
        if found.variables:
            values = listed(f"{name} = {value}" for name, value in found.variables.items())
            sentence = f"with {shortened(values)}, {sentence}"
        return [*lines, _sentence(sentence)]


def speaks_of_alphabet(claim: Claim | Statement) -> bool:
    kinds = (tree.AnySymbol, tree.Complement, tree.Described, tree.Call)
    return any(isinstance(node, kinds) for node in tree.nodes(*sides(claim.steps)))


def check_line(check: Check, step: str = "") -> str:
    return f"Cross-check{step}, {check.method}: {check.status}; {check.detail}."


def evidence_in_words(fact: Fact, word: str | None, side: str | None) -> str:
    if word is None:
        inner, outer = ("right", "left") if fact.relation in "⊇⊉" else ("left", "right")
        if fact.relation in "⊆⊇⊈⊉":
            return f"every word on the {inner} is also on the {outer}"
        return "the two sides are the same language"
    if fact.relation in "∈∉":
        return f"{_the_word(word)} is {'' if side == 'both' else 'not '}in the language"
    other = "right" if side == "left" else "left"
    return f"{_the_word(word)} is on the {side} and not on the {other}"


def concrete_proof(fact: Fact, word: str | None, side: str | None) -> str:
    """Why a relation between particular languages holds."""
    finding = evidence_in_words(fact, word, side)
    if fact.relation in "∈∉":
        return _sentence(f"by the definitions of the operations, {finding}")
    if fact.relation in "≠⊈⊉":
        return _sentence(finding)
    if tree.has_description(fact.left, fact.right):
        search = (
            "It holds for words of every length: each description was turned into an automaton, "
            "enclosed between two, or compared by Z3 for all exponents."
        )
        return search if word is None else f"{search} {_sentence(finding)}"
    wrong = "one accepts and the other rejects"
    if fact.relation != "=":
        inner, outer = ("left", "right") if fact.relation in "⊆⊊" else ("right", "left")
        wrong = f"the {inner} one accepts and the {outer} one rejects"
    search = (
        "Running both sides' automata together, no word of any length reaches states where "
        f"{wrong}."
    )
    return search if word is None else f"{search} {_sentence(finding)}"


@dataclass(frozen=True)
class Comparison(Verdict):
    """How two languages are related: equal, subset, superset, incomparable or undecided."""

    left: str
    right: str
    relation: str
    alphabet: Alphabet
    alphabet_assumed: bool
    parsed: tuple[Expr, ...] = field(repr=False)  # both sides, if there was time to read them
    left_only: str | None = None  # the first word that is on the left and not on the right
    right_only: str | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _add_reading_notes(self, self.left + self.right, lambda: self.parsed)

    @property
    def verdict(self) -> str:  # type: ignore[override]
        return self.relation

    @property
    def read_as(self) -> tuple[str, ...]:
        return tuple(to_text(side, alphabet=self.alphabet) for side in self.parsed)

    def to_json(self) -> dict[str, Any]:
        keys = "left right read_as alphabet alphabet_assumed relation verdict left_only right_only"
        return json_fields(self, f"{keys} reason notes")

    def headline(self) -> str:
        return f"{shortened(self.left)}  and  {shortened(self.right)}"

    def explanation(self) -> list[str]:
        if not self.parsed:
            return _unread(self.reason)
        left, right = map(shortened, self.read_as)
        lines = [f"read as {left}  and  {right}{_over(self, list(self.parsed))}"]
        fact = Fact(self.parsed[0], "=", self.parsed[1])
        if self.relation == "equal":
            return [*lines, concrete_proof(fact, None, None), *self.notes]
        for side, relation, word in ("left", "⊆", self.left_only), ("right", "⊇", self.right_only):
            if word is not None or not self.reason:
                step = fact._replace(relation=relation)
                lines.append(_sentence(evidence_in_words(step, word, side)))
        return [*lines, *[_sentence(self.reason or "")] * bool(self.reason), *self.notes]


@dataclass(frozen=True)
class Membership(Verdict):
    """Whether a word is in a language: accepted, rejected or undecided."""

    language: str
    word: str
    verdict: str
    alphabet: Alphabet
    alphabet_assumed: bool
    parsed: Expr | None = field(repr=False)  # None if there was no time to read it
    reason: str | None = None
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _add_reading_notes(self, self.language, lambda: [self.parsed] if self.parsed else [])

    @property
    def accepted(self) -> bool | None:
        return None if self.reason else self.verdict == "accepted"

    @property
    def read_as(self) -> str:
        return "" if self.parsed is None else to_text(self.parsed, alphabet=self.alphabet)

    def to_json(self) -> dict[str, Any]:
        keys = "language read_as alphabet alphabet_assumed word verdict accepted reason notes"
        return json_fields(self, keys)

    def headline(self) -> str:
        return shortened(visible(self.word)) or "ε"

    def explanation(self) -> list[str]:
        if self.parsed is None:
            return _unread(self.reason)
        lines = [f"read as {shortened(self.read_as)}{_over(self, [self.parsed])}"]
        return [*lines, *self.summary(), *self.notes]

    def summary(self) -> list[str]:
        return [_sentence(self.reason)] if self.reason else []


def _add_reading_notes(
    result: Result | Comparison | Membership, typed: str, roots: Callable[[], Sequence[Expr]]
) -> None:
    if _LETTER.search(typed):  # most text has no word in it, and a class has much of that
        notes = dict.fromkeys((*tree.reading_notes(*roots()), *result.notes))
        object.__setattr__(result, "notes", tuple(notes))


def _unread(reason: str | None) -> list[str]:
    return [f"It had not been read when {reason}."]


def indented(line: str) -> str:
    """`shortened`, for a line of a proof whose indent shows its structure."""
    return line[: len(line) - len(line.lstrip(" "))] + shortened(line, 700)


def _the_word(word: str) -> str:
    if len(word) > 200:
        return f"the word {shortened(word, 100)} ({len(word):,} characters; --json has them all)"
    return f"the word {visible(word)}" if word else "the empty word ε"


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def _over(result: Result | Comparison | Membership, roots: list[Expr]) -> str:
    if not tree.needs_alphabet(*roots):
        return ""
    assumed = "assumed " * result.alphabet_assumed
    return f", over the {assumed}alphabet {alphabet_to_text(result.alphabet)}"
