"""The editor's tasks: open a machine, save a drawing, and compare a drawing with a language."""

import json
import math
from contextlib import suppress
from itertools import combinations
from typing import Any
from xml.etree import ElementTree

from regproof.api import compare as compare_languages
from regproof.api import to_dfa
from regproof.automata.base import Automaton
from regproof.automata.names import names_of, numbered
from regproof.claims.languages import how_read
from regproof.drawing.graph import graph_of
from regproof.drawing.tikz import to_tikz
from regproof.errors import Error
from regproof.formats.jflap.writer import automaton_to_jflap
from regproof.formats.json_format import to_json
from regproof.formats.text import warn
from regproof.syntax.alphabet import alphabet_to_text, read_word
from regproof.verdict import shortened
from regproof.web.tasks.fields import Fields

_PIXELS_PER_CM = 48
_NEAREST = 110  # pixels between two states of a JFLAP file, whose circles are smaller than ours


def machine(fields: Fields) -> dict[str, Any]:
    """A file or a typed language, as the editor's text. The page places what has no places."""
    found = fields.file if fields["base64"] else fields.language
    if not isinstance(found, Automaton):
        for line in how_read(found, fields.scope):
            warn(line)
        warn("This is not a machine, so its minimal DFA was drawn.")
        found = numbered(to_dfa(found, fields.alphabet, timeout=None))
    graph_of(found)  # refuses what is too large to draw
    data = to_json(found)
    moves = [(p, symbol) for p, symbol, _ in found.arrows()]
    chooses = len(set(moves)) < len(moves) or not all(symbol for _, symbol in moves)
    drawing = {
        "kind": "nfa" if chooses else "dfa",
        "declared": [] if found.alphabet_is_open else data["alphabet"],
        "places": [],
        "bends": [],
    }
    if fields["base64"]:
        with suppress(ValueError, TypeError, LookupError, OverflowError, ElementTree.ParseError):
            drawing |= _as_drawn(fields.content, data["states"])
    return {"text": json.dumps(data | {"drawing": drawing})}


def _as_drawn(content: bytes, names: list[str]) -> dict[str, Any]:
    """The layout in a file that has been read as a machine already: ours, or JFLAP's."""
    if content.lstrip().startswith(b"{"):
        own = json.loads(content)["drawing"]
        return {key: own[key] for key in ("kind", "declared", "places", "bends")}
    at = {
        state.get("name") or f"q{state.get('id')}": [float(state.findtext(k, "")) for k in "xy"]
        for state in ElementTree.fromstring(content).iter("state")
    }
    points = [at[name] for name in names]
    nearest = min((math.dist(p, q) for p, q in combinations(points, 2)), default=_NEAREST)
    if nearest < _NEAREST / 3:
        return {}
    scale, (left, top) = max(1, _NEAREST / nearest), map(min, zip(*points, strict=True))
    places = [[round(90 + (x - left) * scale), round(100 + (y - top) * scale)] for x, y in points]
    return {"places": places}


def save(fields: Fields) -> dict[str, Any]:
    """A drawing as JFLAP or TikZ, laid out as it is on the sheet."""
    drawn = fields.drawing
    try:
        listed = json.loads(fields["drawing"])["drawing"]["places"]
        left, top = map(min, zip(*listed, strict=True))
        places = {q: (x - left, y - top) for q, (x, y) in zip(names_of(drawn), listed, strict=True)}
        middles = {(p, q): (x - left, y - top) for p, q, x, y in json.loads(fields["middles"])}
    except (ValueError, TypeError, LookupError):
        raise Error("the drawing did not arrive whole") from None
    if fields["ending"] == "jff":
        shifted = {state: (x + 80, y + 100) for state, (x, y) in places.items()}
        return {"text": automaton_to_jflap(drawn, shifted)}

    def in_cm(point: tuple[float, float]) -> tuple[float, float]:
        return point[0] / _PIXELS_PER_CM, 0 - point[1] / _PIXELS_PER_CM

    layout = list(map(in_cm, places.values())), {k: in_cm(p) for k, p in middles.items()}
    return {"text": to_tikz(graph_of(drawn), layout)}


def compare(fields: Fields) -> dict[str, Any]:
    """`extra` and `lacking` are the first words that the drawing wrongly accepts and rejects."""
    drawn = fields.drawing
    alphabet = None if drawn.alphabet_is_open else drawn.alphabet
    result = compare_languages(drawn, fields.language, alphabet, syntax=fields.syntax, timeout=None)
    if not result.parsed:
        return {"verdict": "undecided", "reason": result.reason}
    extra, lacking = (
        None if word is None else read_word(word, result.alphabet)
        for word in (result.left_only, result.right_only)
    )
    typed = isinstance(fields.language, str)
    read_as = shortened(result.read_as[1], 600) if typed else "the language that you gave"
    over = f"the {'assumed ' * result.alphabet_assumed}alphabet {alphabet_to_text(result.alphabet)}"
    return {
        "verdict": result.verdict,
        "reason": result.reason,
        "alphabet": result.alphabet,
        "extra": extra,
        "lacking": lacking,
        "lines": [f"Compared with {read_as}, over {over}.", *result.notes],
    }
