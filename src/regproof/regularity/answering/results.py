"""The answer of `pump`."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from regproof.regularity.encoding.conditions import Query
from regproof.regularity.encoding.lemmas import LEMMAS
from regproof.regularity.prose import markup
from regproof.regularity.prose.flaws import Failing
from regproof.regularity.prose.markup import math, sentence
from regproof.regularity.recheck.verdicts import Finding
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.tree import Alphabet
from regproof.verdict import Check, Verdict, json_fields, shortened

_CLAIMS = {
    "nonregular": "{} is not regular.",
    "regular": "{} is regular.",
    "undecided": "It is undecided whether {} is regular.",
}


class PumpCase(NamedTuple):
    """A case of the proof: the form of y, and the counts of which one leaves the language."""

    y: str
    counts: tuple[str, ...]
    pumped: tuple[str, ...]


class Row(NamedTuple):
    """A concrete split, and a count that leaves the language if one was found."""

    x: str
    y: str
    z: str
    i: int | None
    pumped: str | None


class WordSplit(NamedTuple):
    x: str
    y: str
    z: str
    state: int  # of the minimal DFA, before and after y


class FoolingSet(NamedTuple):
    """An infinite set has a suffix for each case of its proof, and a finite one lists its words."""

    family: str
    words: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()


class FailingPair(NamedTuple):
    """Two words of a set that its suffix, or every suffix, fails to tell apart."""

    reason: str  # both in, both out, no word (the suffix has a negative exponent), or alike
    first: str
    second: str
    i: int | None = None
    j: int | None = None
    suffix: str | None = None


@dataclass(frozen=True)
class PumpResult(Verdict):
    """nonregular or regular; for a given witness or fooling set, valid or invalid; or undecided."""

    language: str
    read_as: str
    alphabet: Alphabet
    alphabet_assumed: bool
    verdict: str = "undecided"
    method: str | None = None
    witness: str | None = None
    from_p: int | None = None  # the argument holds for every p from here on
    cases: tuple[PumpCase, ...] = ()
    counterexample: Failing | FailingPair | None = None
    expression: str | None = None
    states: int | None = None
    pumping_length: int | None = None  # the minimum
    split: WordSplit | None = None
    table: tuple[Row, ...] = ()
    lemmas: tuple[str, ...] = ()
    reason: str | None = None  # why it is undecided
    notes: tuple[str, ...] = ()
    smtlib: tuple[str, ...] = ()  # the files written
    queries: tuple[str, ...] = field(default=(), repr=False)  # each of them is unsatisfiable
    paragraphs: tuple[str, ...] = field(default=(), repr=False)  # in `markup`
    remarks: tuple[str, ...] = field(default=(), repr=False)
    cross_check: tuple[Check, ...] = ()
    fooling: FoolingSet | None = None
    unpumpable: str | None = None  # a word that shows that no smaller pumping length will do

    @property
    def proof(self) -> tuple[str, ...]:
        return tuple(map(markup.as_text, self.paragraphs))

    def to_json(self) -> dict[str, Any]:
        keys = "language read_as alphabet alphabet_assumed verdict method witness from_p cases "
        keys += "counterexample expression states pumping_length split table proof lemmas reason"
        found = json_fields(self, f"{keys} notes smtlib unpumpable")
        for key in ("cases", "table", "cross_check"):
            found[key] = [json_fields(item, " ".join(item._fields)) for item in getattr(self, key)]
        for key in ("counterexample", "split", "fooling"):
            found[key] = (item := getattr(self, key)) and json_fields(item, " ".join(item._fields))
        return found

    def headline(self) -> str:
        judged = self._subject and self.verdict != "nonregular" and self.verdict != "regular"
        return shortened(f"{self._subject} for {self.language}" if judged else self.language)

    @property
    def _subject(self) -> str | None:
        return self.fooling.family if self.fooling else self.witness

    def explanation(self) -> list[str]:
        assumed = "assumed " * self.alphabet_assumed
        over = f"over the {assumed}alphabet {alphabet_to_text(self.alphabet)}"
        lines = map(markup.as_text, (*self.paragraphs, *self._remarks()))
        written = (f"Wrote {path}" for path in self.smtlib)
        read = [f"read as L = {shortened(self.read_as)}, {over}"] * bool(self.read_as)
        return [*read, *lines, *self.notes, *map(_check_text, self.cross_check), *written]

    def summary(self) -> list[str]:
        unsure = (check for check in self.cross_check if check.status != "agrees")
        return [*self._gist(), *map(_check_text, unsure)]

    def _gist(self) -> list[str]:
        if self.verdict in ("invalid", "undecided"):
            return list(self.proof)
        if self.verdict == "regular":
            return [f"It is {shortened(self.expression)}."] if self.expression else []
        if self.fooling and self.method == "fooling set":
            return [f"By the fooling set {shortened(self.fooling.family)}."]
        return [f"By {self.method}, with {self.witness}."]

    def _remarks(self) -> list[str]:
        facts = "; ".join(sentence(LEMMAS[name]) for name in self.lemmas)
        return [*self.remarks, *[f"Z3 was given these facts of arithmetic: {facts}."] * bool(facts)]

    def _claim(self) -> str:
        language = math(f"L = {shortened(self.read_as, 2_000)}" if self.read_as else "L")
        if self.fooling and self.verdict == "invalid":
            return f"The set {math(self.fooling.family)} fails as a fooling set for {language}."
        if self.fooling and self.verdict == "valid" and self.states:
            return f"The set {math(self.fooling.family)} is a fooling set for {language}."
        if self.verdict == "invalid":
            return (
                f"The word {math(self.witness or '')} does not show that {language} is not regular."
            )
        return _CLAIMS.get(self.verdict, _CLAIMS["nonregular"]).format(language)

    def to_markdown(self) -> str:
        return markup.as_markdown(self._claim(), self.paragraphs, self._remarks())

    _repr_markdown_ = to_markdown

    def to_latex(self) -> str:
        """A document that pdflatex compiles."""
        is_proof = self.verdict not in ("invalid", "undecided")
        return markup.as_latex(self._claim(), self.paragraphs, self._remarks(), is_proof)

    def to_smtlib(self) -> str:
        """The queries that the verdict rests on, as one script. Every answer must be unsat."""
        return "(reset)\n".join(self.queries) or "; This verdict rests on no solver query.\n"


class Answer(NamedTuple):
    result: PumpResult
    finding: Finding | None = None  # what the verdict rests on, for a cross-check


def resting_on(result: PumpResult, queries: tuple[Query, ...]) -> PumpResult:
    lemmas = dict.fromkeys(lemma for query in queries for lemma in query.lemmas)
    texts = dict.fromkeys(query.text for query in queries)
    return replace(result, lemmas=tuple(lemmas), queries=tuple(texts))


def _check_text(check: Check) -> str:
    return f"Cross-check, {check.method}: {check.status}; {check.detail}."
