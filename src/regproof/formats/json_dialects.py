"""The 5-tuple as other programs keep it in JSON: automata-lib's names, and their like."""

import re
from collections.abc import Iterator
from typing import Any

from regproof.automata.base import Automaton
from regproof.errors import Error
from regproof.formats.diagrams.designer import from_designer_json
from regproof.formats.labels import means_epsilon
from regproof.formats.sketch import Sketch
from regproof.formats.text import warn
from regproof.syntax.alphabet import sorted_alphabet

# A key is compared in lower case, and without its _ and -.
_KEYS = {
    "states": "states|q|k",
    "alphabet": "alphabets?|(?:input)?symbols|inputalphabet|sigma|Σ|σ|inputs|letters",
    "moves": "transitions?(?:function|table|matrix)?|delta|δ|tfunc",
    "start": "(?:is)?(?:start(?:ing)?|initial)(?:states?)?|q0",
    "accept": "(?:is)?(?:accept(?:ing|ed|s)?|finals?)(?:states?)?|f",
    "name": "name|id",
    "source": "from(?:state)?|source|src|(?:current)?state",
    "symbol": "(?:input)?symbols?|input|on|read|label|char|letter",
    "target": "to(?:states?)?|target|dest(?:ination)?|dst|next(?:states?)?",
}
_OTHER_MACHINES = r".*(?:stack|tape|blank|output|push|pop\b|write).*"


def from_other_json(data: dict[str, Any], sketch: Sketch) -> Automaton | None:
    """None if it is no machine."""
    if "nodes" in data and "links" in data:
        return from_designer_json(data, sketch)
    parts = _parts(data)
    if "moves" not in parts:
        return None
    silent = {"", data["eps"]} if isinstance(data.get("eps"), str) else {""}
    symbols = [s for s in _names(parts.get("alphabet", [])) if s not in silent]
    sketch.stated = sorted_alphabet(s for s in symbols if s == "e" or not means_epsilon(s))
    starts, accept = _names(parts.get("start", [])), _names(parts.get("accept", []))
    states = parts.get("states", [])
    for state in states if isinstance(states, list) else _names(states):
        own = _parts(state) if isinstance(state, dict) else {"name": state}
        sketch.state(name := _name(own.get("name")))
        starts += [name] * _is_yes(own.get("start"))
        accept += [name] * _is_yes(own.get("accept"))
    listed = set(sketch.names)
    for source, symbol, targets in _moves(parts["moves"], listed):
        sketch.state(source)
        for target in _names(targets):
            sketch.link(source, None if symbol in silent else symbol, target, None)
    if unknown := sorted({*sketch.names, *starts, *accept} - (listed or {*sketch.names})):
        raise Error(f"“{unknown[0][:60]}” is not one of the states")
    sources = {link.source for link in sketch.links}
    are_states = any(link.label in sources | {*starts} for link in sketch.links)
    if not listed and are_states and not sources & {link.target for link in sketch.links}:
        raise Error("its transitions are not in the order source, symbol, target")
    warn_of_skipped({k: v for k, v in data.items() if not _parts({k: v})}, sketch.file)
    sketch.starts, sketch.accept = dict.fromkeys(starts), set(accept)
    how_to_accept = None if "accept" in parts else "list them under “accept”"
    return sketch.machine("name it under “start”", how_to_accept)


def warn_of_skipped(skipped: dict[str, Any], file: str) -> None:
    for key, value in skipped.items():
        if value and re.search("(?i)trans|eps.|lambda|final|accept|start|initial|default", key):
            warn(f"{file}: skipped the key “{key[:40]}”, which may matter")


def _is_yes(value: Any) -> bool:
    if (said := str(value).lower()) not in ("true", "1", "yes", "false", "0", "no", "none", ""):
        raise Error(f"expected true or false for a state, not {said[:40]}")
    return said in ("true", "1", "yes")


def _parts(data: dict[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in data.items():
        plain = re.sub(r"[\s_-]", "", key[:100].lower())
        if re.fullmatch(_OTHER_MACHINES, plain):
            hint = "regproof reads finite automata"
            raise Error(f"“{key[:40]}” belongs to a machine with a stack, a tape or output", hint)
        for part, names in _KEYS.items():
            if not re.fullmatch(names, plain):
                continue
            if found.setdefault(part, value) not in (value, [value]):
                raise Error(f"“{key[:40]}” contradicts another key")
    return found


def _name(value: Any) -> str:
    if not isinstance(value, str):
        raise Error(f"expected the name of a state or a symbol, not {str(value)[:40]}")
    return value


def _names(value: Any) -> list[str]:
    if isinstance(value, list):
        return [_name(item) for item in value]
    return [] if value is None else [_name(value)]


def _moves(given: Any, states: set[str]) -> Iterator[tuple[str, str, Any]]:
    """{"p": {"a": "q"}}, {"p,a": "q"}, [["p", "a", "q"]] or [{"from": "p", …}]."""
    if isinstance(given, dict):
        for key, row in given.items():
            if isinstance(row, dict):
                yield from ((key, symbol, targets) for symbol, targets in row.items())
            elif key not in states and (pair := re.fullmatch(r"\(?([^,]+),\s*([^,]*?)\)?", key)):
                yield pair[1], pair[2], row
            else:
                raise Error(f"the transitions of “{key[:40]}” are not in a form that is known")
        return
    for row in given if isinstance(given, list) else [given]:
        own = _parts(row) if isinstance(row, dict) else {}
        if own.keys() >= {"source", "symbol", "target"}:
            row = [own["source"], own["symbol"], own["target"]]
        if not (isinstance(row, list) and len(row) == 3):
            raise Error(f"the transition {str(row)[:60]} is not in a form that is known")
        for symbol in _names(row[1]) or [""]:
            yield _name(row[0]), symbol, row[2]
