"""The text being read, its tokens, and the choices made where it is ambiguous."""

from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from regproof.errors import AmbiguityError, ParseError
from regproof.syntax.scope import Scope

T = TypeVar("T")
# For each ambiguity: the first reading, the second, and how to settle it.
AMBIGUITIES = {
    "plus": (
        "+ as union",
        "+ as one or more",
        "write ∪ for union and ^+ for one or more, or pass --plus union or --plus repeat",
    ),
    "subset": ("⊂ as ⊆", "⊂ as a proper subset", "write ⊆ or ⊊ (⊇ or ⊋)"),
    "brackets": (
        "[…] as a choice of one symbol",
        "[…] as parentheses",
        "write {0, 1} for a choice and (01) for a group",
    ),
    "count": (
        "{…} as a count",
        "{…} as a set",
        "write a^2 for a power, and a∘{2} for the symbol",
    ),
    "alias": (
        "these letters as a sign",
        "these letters as symbols",
        "write the sign itself (ε, ∅, Σ), or declare the alphabet",
    ),
    "call": (
        "this name as an operation",
        "this name as symbols",
        "write the operation in capitals, PREFIX(…), or the symbols with ∘ before the bracket",
    ),
    "language": (
        "L(…) as L concatenated with (…)",
        "L(…) as “the language of”",
        "write L∘(…) for the concatenation, or leave the L out",
    ),
    "anchor": (
        "the pattern as the whole word",
        "the end without an anchor as free",
        "anchor both ends, with .* where anything may stand",
    ),
    "tie": ("~ as complement", "~ as a LaTeX space", "write ¬ or \\overline{…}, or a plain space"),
    "prime": (
        "L′ as another language",
        "L′ as the complement of L",
        "write L_2 for another language, and ¬L for the complement",
    ),
    "subscript": (
        "the digit as a symbol",
        "the digit as a subscript",
        "write R_1 for a subscript, and R∘1 for the symbol",
    ),
    "label": (
        "this as part of the formula",
        "it as the exercise's label or remark",
        "leave it out, or join it to the formula with ∘",
    ),
    "question": (
        "the last ? as “optional”",
        "it as a question mark",
        "leave the question mark out, or write (R ∪ ε) for R?",
    ),
    "backslash": (
        "\\ as difference",
        "\\ as a LaTeX space",
        "write − or \\setminus for the difference, and \\, for a space",
    ),
}


@dataclass(slots=True)
class Token:
    kind: str
    value: Any
    start: int
    text: str


@dataclass
class Source:
    text: str
    scope: Scope
    second: frozenset[str] = frozenset()  # the ambiguities to take in their second reading
    met: dict[str, int] = field(default_factory=dict)  # the ambiguities met, and where

    def takes_second(self, ambiguity: str, position: int) -> bool:
        self.met.setdefault(ambiguity, position)
        return ambiguity in self.second

    def error(self, message: str, position: int, hint: str | None = None) -> ParseError:
        return ParseError(message, self.text, position, hint)

    def ambiguity(self, first: str, second: str) -> AmbiguityError:
        """The refusal when this reading gives `second` and the first reading gives `first`."""
        kind = min(self.second, key=self.met.__getitem__)
        one, other, hint = AMBIGUITIES[kind]
        message = f"this is ambiguous: reading {one} gives {first}; reading {other} gives {second}"
        return AmbiguityError(message, self.text, self.met[kind], hint)


class Reading(NamedTuple, Generic[T]):
    tree: T
    source: Source
