"""Text that was not understood: which words, and the nearest sentence that is."""

from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from itertools import islice
from typing import Any

from regproof.descriptions.reading.english.parsing.chart import Chart
from regproof.descriptions.reading.english.parsing.spelling import known_words
from regproof.descriptions.reading.english.parsing.tokens import Tokens
from regproof.errors import ParseError
from regproof.verdict import listed, shortened

_SIGNS = "or say it in signs, such as {w | #0(w) mod 2 = 0 and w[-3] = 1 and value_2(w) > 5}"
_SMALL = ("that", "the", "a", "of", "is", "with", "and")  # the words that people leave out
_TRIES = 24


def refusal(
    start: str, tokens: Tokens, chart: Chart, meanings: Mapping[str, Callable[..., Any]]
) -> ParseError:
    text, chunks = tokens.text, tokens.chunks
    if not chunks:
        return ParseError("something is missing here", text, tokens.end)
    stuck = chunks[min(chart.furthest, len(chunks) - 1)]
    if unknown := [
        chunk for chunk in tokens.unknown if chunk.start >= stuck.start or chart.accepts
    ]:
        words = listed(dict.fromkeys(f"“{chunk.text}”" for chunk in unknown[:6]))
        message, at = f"{words} {'are' if unknown[1:] else 'is'} not understood", unknown[0].start
    elif chart.accepts:
        message, at = "these words are understood, but not together", chunks[0].start
    elif chart.furthest >= len(chunks):
        message, at = "something is missing here", chunks[-1].end
    elif chart.furthest and tokens.is_only(chart.furthest - 1, "_CHATTER"):
        word = chunks[chart.furthest - 1]  # as in "nice strings": it only fits an instruction
        message, at = f"“{word.text}” is not understood here", word.start
    else:
        rest = shortened(text[stuck.start : tokens.end], 100)
        message, at = f"“{rest}” is not understood here", stuck.start
    for mended in islice(_mended(tokens, chart), _TRIES):
        other = Tokens(mended, chunks[0].start, len(mended), tokens.scope)
        if (found := Chart(start, other.edges)).accepts and found.parses(meanings):
            nearest = " ".join(mended[chunks[0].start :].split())
            return ParseError(
                message, text, at, f"did you mean “{nearest}”? If not, reword it, {_SIGNS}"
            )
    return ParseError(message, text, at, f"reword it as in docs/sentences.md, {_SIGNS}")


def _mended(tokens: Tokens, chart: Chart) -> Iterator[str]:
    """The text with a small change. It is only ever offered: it may mean something else."""
    text, chunks = tokens.text[: tokens.end], tokens.chunks
    respelled = dropped = text
    for chunk in reversed(tokens.unknown):
        close = get_close_matches(chunk.text, sorted(known_words()), 1, 0.75) or [chunk.text]
        respelled = respelled[: chunk.start] + close[0] + respelled[chunk.end :]
        at = chunks.index(chunk)
        if not (at and all(other.is_math for other in chunks[at - 1 : at + 2 : 2])):  # n div m
            dropped = dropped[: chunk.start] + dropped[chunk.end :]
    yield from (changed for changed in (respelled, dropped) if changed != text)
    near = chunks[max(chart.furthest - 1, 0) : chart.furthest + 1][::-1]
    for chunk in near:
        yield from (f"{text[: chunk.start]}{word} {text[chunk.start :]}" for word in _SMALL)
    for chunk in near:
        if chunk.text in (*_SMALL, ",") or (chunk.text.endswith("ly") and chunk in tokens.unknown):
            yield text[: chunk.start] + text[chunk.end :]
    for chunk in reversed(chunks[1 : chart.furthest + 1]):
        if chunk.text in (",", ";", ".", "(", "and"):
            yield text[: chunk.start]
