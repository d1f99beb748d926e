"""Plain text to every way of reading its stretches as terminals.

A terminal spans some chunks, and terminals may overlap: "a" is an article and a symbol, "at least"
one word or two. A word that is not known is no terminal, so no parse gets past it.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from regproof.descriptions.reading.english.parsing.chunks import NTH, PLURAL, Chunker
from regproof.descriptions.reading.english.parsing.grammar import grammar
from regproof.descriptions.reading.english.parsing.islands import (
    Island,
    formula_spans,
    terminals_of,
)
from regproof.descriptions.reading.english.parsing.lexicon import lexicon
from regproof.syntax.scope import Scope

_LONGEST = 14  # chunks in one spelling
_IN_BRACKETS = {"LOOSELY", "BOUND", "NEARNESS", "CONTIGUITY", "OVERLAP", "BASE", "ADJECTIVE"}
_IN_BRACKETS |= {"TOTAL", "_CHATTER"}
_LABEL = (
    r"\s*(?:(?:Problem|Exercise|Question|Example|Q)\s*\d[\d.]*[.:)]?|\d[\d.]*[.)]|\(\d+\)"
    r"|\(?(?:[a-z]|[ivx]+)\)|[a-z]\.|[-*·+o](?= [A-Z]| [a-z]{3}))\s+(?=[A-Z{]|[a-z]{3})"
)

# The only text that is not parsed. A hint goes to the end of its bracket or its sentence, and the
# reason for an example to the end of its clause.
_HINT = (
    r"\(\s*[Hh]int\b(?:[^()]|\([^()]*\))*\)|\[\s*[Hh]int\b[^\[\]]*\]|\bHint:(?:(?!\.\s+[A-Z]).)*"
)
_HINT += r"|\b(?:Briefly )?(?:[Jj]ustify|[Ee]xplain) your\b(?:[^.()]|\([^()]*\))*"
_REASON = r"\b(?:because|since)\b(?:(?!\b(?:but|while|whereas)\b|, and\b)(?:[^().;]|\([^()]*\)))+"
# With one of these terminals, such text could change which language is meant. A reason speaks of
# its example in any case, so there only a rule or a way of counting could.
_OF_COUNTING = {"CONVENTION", "FROM_EDGE", "BACKWARDS", "OVERLAP"}
_OF_WORDS = {"NOUN", "MEASURE", "NUMBER_OF", "ADJECTIVE", "CONTIGUITY", "EDGE", "FOLLOWED", "HAS"}
_OF_WORDS |= {"RELATED", "DIGIT", "PLURAL", "LITERAL", "FORMULA", "_EMPTY"}
_UNPARSED = {
    "HINT": (_HINT, _OF_COUNTING | _OF_WORDS),
    "REASON": (_REASON, _OF_COUNTING | {"MODAL"}),
}


class Edge(NamedTuple):
    terminal: str
    end: int  # the chunk after it
    value: Any


class Skipped(NamedTuple):
    """A hint, or the reason for an example."""

    text: str
    start: int
    telling: str  # its first word by which it may change the language, if there is one
    unknown: str  # its first word that is not known, if there is one


class Tokens(Chunker):
    def __init__(self, text: str, start: int, end: int, scope: Scope) -> None:
        super().__init__(text, start, end, scope)
        places = range(len(self.chunks))
        self.edges = [[*self._words(at), *self._shapes(at)] for at in places]  # by their start
        for first, last, is_whole in formula_spans(self.chunks):
            island = self._island(self.chunks[first].start, self.chunks[last - 1].end)
            terminals = terminals_of(island, is_whole, last == first + 1)
            self.edges[first] += [Edge(terminal, last, island) for terminal in terminals]
        for at in places:
            self.edges[at] += [*self._bracketed(at), *self._titles(at)]
        if label := self._match(_LABEL, start):
            self.edges[0].append(Edge("_LABEL", self._index(label.end()), None))
        for terminal, (pattern, telling) in _UNPARSED.items():
            for found in re.compile(pattern).finditer(text, start, end):
                first, last = map(self._index, found.span())
                if first < last:
                    self.edges[first].append(Edge(terminal, last, self._skipped(found, telling)))

    def is_a(self, at: int, *terminals: str) -> bool:
        """Does one of these terminals start at that chunk?"""
        edges = self.edges[at] if 0 <= at < len(self.edges) else []
        return any(edge.terminal in terminals for edge in edges)

    def is_only(self, at: int, terminal: str) -> bool:
        return {edge.terminal for edge in self.edges[at]} == {terminal}

    def _index(self, place: int) -> int:
        return sum(chunk.start < place for chunk in self.chunks)

    def _island(self, start: int, end: int) -> Island:
        return Island(self.text, start, end, self.scope)

    def _typed(self, at: int) -> str:
        return self.text[self.chunks[at].start : self.chunks[at].end]

    def _words(self, at: int) -> Iterator[Edge]:
        """The spellings of the lexicon, and the words that the grammar quotes."""
        words: tuple[str, ...] = ()
        for end, chunk in enumerate(self.chunks[at : at + _LONGEST], at + 1):
            words += ("a" if chunk.text == "A" and not at else chunk.text,)
            yield from (Edge(entry.terminal, end, entry) for entry in lexicon().get(words, ()))
            if words in grammar().quoted:
                yield Edge(grammar().quoted[words], end, None)

    def _shapes(self, at: int) -> Iterator[Edge]:
        """0s, 3rd, (mod 3), and an unknown word that may be a row of symbols."""
        chunk, typed = self.chunks[at], self._typed(at)

        def inner(found: re.Match[str]) -> Island:
            start, end = found.span(found.lastindex or 0)
            return self._island(chunk.start + start, chunk.start + end)

        if found := re.fullmatch(PLURAL, typed):
            yield Edge("NOTATION", at + 1, stem := inner(found))
            if not stem.text.isalpha() or set(stem.text) <= self.symbols:
                yield Edge("PLURAL", at + 1, stem)
        elif found := re.fullmatch(NTH, typed):
            yield Edge("NTH", at + 1, inner(found))
        elif found := re.fullmatch(r"\(\s*mod(?:ulo)?\s*(\w+)\s*\)", typed):
            yield Edge("MODULUS", at + 1, inner(found))
        elif (
            chunk in self.unknown
            and typed.isalpha()
            and set(typed) <= {*(self.scope.alphabet or typed)}
        ):
            scope = replace(self.scope, known=tuple(sorted({*self.scope.known, *typed})))
            yield Edge("SPELLED", at + 1, Island(self.text, chunk.start, chunk.end, scope))

    def _bracketed(self, at: int) -> Iterator[Edge]:
        """“(At least) one”, “(immediately) after”."""
        if self.chunks[at].text == "(" and self.chunks[at + 2 :]:
            for edge in self.edges[at + 1]:
                if edge.terminal in _IN_BRACKETS and self.is_a(edge.end, '")'):
                    yield edge._replace(end=edge.end + 1)

    def _titles(self, at: int) -> Iterator[Edge]:
        typed = self._typed(at)
        is_title = re.fullmatch(r"[A-Z][A-Z0-9]*(?:_?(?:\w|\{[\w,]+\})|[₀-₉]+|′)?", typed)
        if not is_title or typed in self.symbols:
            return
        yield Edge("_TITLE", at + 1, None)
        named = re.findall(r"\b[A-Z]\w*(?=\s*=| be\b)", self.text[: self.chunks[at].start])
        # "A DFA for A and the set of …" asks for more than that set.
        is_another = self.is_a(at + 1, "JOIN") and not self.is_a(at - 1, "_DEVICE")
        is_short = re.fullmatch("[A-Z]" if named else r"[A-Z]_?\d?", typed)
        if typed in named or (is_short and not is_another):
            yield Edge("_SAME_TITLE", at + 1, None)

    def _skipped(self, found: re.Match[str], terminals: set[str]) -> Skipped:
        def tells(at: int, edge: Edge) -> bool:
            is_chatter = edge.end == at + 1 and self.is_a(at, "_CHATTER", "_ORDER")
            return edge.terminal in terminals and not (is_chatter or self.is_a(edge.end, "_STATES"))

        first, last = map(self._index, found.span())
        spans = ((at, e.end) for at in range(first, last) for e in self.edges[at] if tells(at, e))
        telling = (self.text[self.chunks[a].start : self.chunks[b - 1].end] for a, b in spans)
        unknown = (chunk.text for chunk in self.chunks[first:last] if chunk in self.unknown)
        return Skipped(found[0].strip(" ,."), found.start(), next(telling, ""), next(unknown, ""))
