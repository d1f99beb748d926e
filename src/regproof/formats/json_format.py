"""Automata as JSON: the 5-tuple, with a format version in files."""

import json
from typing import Any

from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.names import machine_of, names_of
from regproof.automata.nfa import NFA
from regproof.errors import Error, ParseError
from regproof.formats.json_dialects import from_other_json, warn_of_skipped
from regproof.formats.labels import means_epsilon
from regproof.formats.sketch import Sketch
from regproof.formats.text import warn

VERSION = 1
_KEYS = ("states", "alphabet", "transitions", "start", "accept")


def to_json(automaton: Automaton) -> dict[str, Any]:
    """A DFA moves to a state, an NFA to a list of states; the symbol of an ε-move is ""."""
    name, is_dfa = names_of(automaton), isinstance(automaton, DFA)
    rows: dict[str, dict[str, Any]] = {text: {} for text in name.values()}
    for source, symbol, target in automaton.arrows():
        if is_dfa:
            rows[name[source]][symbol] = name[target]
        else:
            rows[name[source]].setdefault(symbol, []).append(name[target])
    return {
        "type": "dfa" if is_dfa else "nfa",
        "states": list(name.values()),
        "alphabet": list(automaton.alphabet),
        "transitions": rows,
        "start": name[automaton.start],
        "accept": [text for state, text in name.items() if state in automaton.accept],
    }


def write_json(automaton: Automaton) -> str:
    data = {"format": "regproof", "version": VERSION} | to_json(automaton)
    return json.dumps(data, ensure_ascii=False, indent=1) + "\n"


def read_json(text: str, sketch: Sketch) -> Automaton:
    try:
        # Numbers stay text: a state 1 must equal the key "1".
        data = json.loads(
            text, object_pairs_hook=_without_repeats, parse_int=str, parse_float=_whole
        )
    except json.JSONDecodeError as error:
        raise ParseError(f"this is not valid JSON: {error.msg}", text, error.pos) from None
    except RecursionError:
        raise Error("this JSON is nested too deeply to be an automaton") from None
    if not isinstance(data, dict):
        raise Error(f"an automaton in JSON is an object with {', '.join(_KEYS)}")
    is_ours = "format" in data or (
        data.keys() >= {*_KEYS} and isinstance(data["transitions"], dict)
    )
    if not is_ours and (found := from_other_json(data, sketch)) is not None:
        return found
    if not is_ours and (not data or data.keys() - {*_KEYS, "version", "type"}):
        hint = f"a machine in JSON has the keys {', '.join(_KEYS)}, or automata-lib's"
        raise Error("this JSON is not a machine in a form that is known", hint)
    if (version := data.get("version", str(VERSION))) != str(VERSION):
        message = f"format version {str(version)[:20]} is not known; this regproof reads {VERSION}"
        raise Error(message, "upgrade regproof")
    return _from_our_json(data, sketch.file)


def _from_our_json(data: dict[str, Any], file: str) -> Automaton:
    if missing := [key for key in _KEYS if key not in data]:
        raise Error(f"the key “{missing[0]}” is missing", f"an automaton has {', '.join(_KEYS)}")
    for key in ("states", "alphabet", "accept"):
        if not isinstance(data[key], list) or not all(isinstance(x, str) for x in data[key]):
            raise Error(f"“{key}” must be a list of names")
    if len(set(data["states"])) < len(data["states"]):
        raise Error("“states” lists a state twice")
    warn_of_skipped({key: value for key, value in data.items() if key not in _KEYS}, file)
    if "format" not in data and (odd := [s for s in data["alphabet"] if means_epsilon(s)]):
        warn(f'{file}: read {odd[0]} as a symbol, since the alphabet lists it; an ε-move is ""')
    parts = [data[key] for key in _KEYS]
    if (kind := data.get("type")) not in ("dfa", "nfa", None):
        raise Error(f"the type is dfa or nfa, not {str(kind)[:20]}")
    if kind == "dfa":
        return DFA(*parts)
    nfa = NFA(*parts)
    return nfa if kind else machine_of(parts[0], nfa.alphabet, nfa.arrows(), nfa.start, nfa.accept)


def _whole(number: str) -> str | float:
    """Some programs write 1 as 1.0."""
    return number[:-2] if number.endswith(".0") else float(number)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise Error(f"the key “{key}” appears twice", "give several targets as one list")
        found[key] = value
    return found
