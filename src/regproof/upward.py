"""The calls that point up the layers, all in this one place and each imported on first use.

A value's conveniences need what is built on the value: `a | b` needs the constructions, `str(tree)`
the printer, and a notebook's picture the drawing. And the two notations nest: an expression may
hold a description, which holds expressions.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from regproof.automata import dfa, lazy, nfa, search
    from regproof.closure.building import constructions, subset
    from regproof.descriptions import latex, logic, printing
    from regproof.descriptions.reading import reader, terms
    from regproof.drawing import render
    from regproof.syntax import printer

__all__ = [
    "constructions",
    "dfa",
    "latex",
    "lazy",
    "logic",
    "nfa",
    "printer",
    "printing",
    "reader",
    "render",
    "search",
    "subset",
    "terms",
]
_FOLDERS = {
    "automata": "dfa lazy nfa search",
    "closure.building": "constructions subset",
    "descriptions": "latex logic printing",
    "descriptions.reading": "reader terms",
    "drawing": "render",
    "syntax": "printer",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for folder, names in _FOLDERS.items():
            if name in names.split():
                globals()[name] = module = import_module(f"regproof.{folder}.{name}")
                return module
        raise AttributeError(name)
