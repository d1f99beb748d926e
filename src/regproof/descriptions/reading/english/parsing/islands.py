"""The formulas amid the prose: where they may start and end, and which terminals they are."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from regproof.descriptions.reading.english.parsing.chunks import RELATION, Chunk
from regproof.descriptions.reading.english.parsing.spelling import known_words
from regproof.descriptions.reading.formulas.outline import RELATIONS, Node, outline
from regproof.errors import ParseError
from regproof.syntax.scope import Scope


class Island:
    """A stretch of signs."""

    def __init__(self, whole: str, start: int, end: int, scope: Scope) -> None:
        self.whole, self.start, self.end, self.scope = whole, start, end, scope
        self.text = whole[start:end]

    @cached_property
    def parsed(self) -> Node | ParseError:
        try:
            return outline(self.whole, self.start, self.end, self.scope)
        except ParseError as error:
            return error

    @cached_property
    def is_literal(self) -> bool:
        """Is it symbols alone?"""
        if isinstance(self.parsed, ParseError):
            return False
        leaves = self.parsed.parts if self.parsed.kind == "sequence" else (self.parsed,)
        symbols = self.scope.symbols if self.scope.alphabet else {*self.scope.symbols, *"abcde"}
        return all(
            n.kind in ("digits", "symbols") or (n.kind == "name" and n.value in symbols)
            for n in leaves
        )

    @property
    def node(self) -> Node:
        if isinstance(self.parsed, ParseError):
            raise self.parsed
        return self.parsed


def formula_spans(chunks: Sequence[Chunk]) -> Iterator[tuple[int, int, bool]]:
    """The rows of chunks that may be one formula, and whether each is a whole run of signs."""
    first = 0
    for last, chunk in enumerate([*chunks, Chunk(0, 0, "", False)]):
        if chunk.is_math:
            continue
        # Prose may claim the chunks at either end of a run: "a 0 = 1", "length of w mod 2".
        inner = [at for at in range(first + 1, last) if min(at - first, last - at) < 5]
        spans = {(first, last), *((first, at) for at in inner), *((at, last) for at in inner)}
        spans.update((at, at + 1) for at in range(first, last))
        # So may a word in the middle that is spelled with the formulas' letters.
        words = [at for at in range(first, last) if _is_english(chunks[at].text)]
        spans.update((a + 1, b) for a in (first - 1, *words) for b in (*words, last))
        yield from ((a, b, (a, b) == (first, last)) for a, b in sorted(spans) if a < b)
        first = last + 1


def _is_english(text: str) -> bool:
    return text.isalpha() and text in known_words()


def terminals_of(island: Island, is_whole: bool, is_one_chunk: bool) -> Iterator[str]:
    node, text, symbols = island.parsed, island.text, island.scope.symbols
    relates = re.search(RELATION, re.sub(r"'.'|\{.*\}", "", text))
    if is_whole or is_one_chunk or isinstance(node, Node):
        yield "FORM"
    if re.fullmatch(r"\{(?:\s*\w+\s*,)+\s*…\s*\}", text):
        yield "ROSTER"
    if re.fullmatch(r"(?:[ΣA-Z]\s*[=∈]\s*)?\{[^{}|]*\}(?:\^?\{?\*\}?)?|Σ\^?\*?", text):
        yield "SYMBOLS"
    if not relates and re.search(r"[{(*+⁺Σℕℤ∪∅]|^[A-Z]", text):
        yield "SET"
    if isinstance(node, ParseError):
        if is_whole:  # its error is raised if the parse turns out to need it
            yield "FORMULA" if relates else "TERM"
    elif node.kind in RELATIONS:
        yield "FORMULA"
    elif text not in ("+", "-") or text in symbols:
        yield from ("TERM", "NOTATION")
        if island.is_literal and " " not in text:
            yield "LITERAL"
        if island.is_literal and node.kind == "digits":
            yield "NUMBER"
        if node.kind == "name" and node.value not in symbols:
            yield "NAME"
