"""Verify claims about regular languages, written as the textbook writes them.

>>> import regproof
>>> regproof.check("(R∪S)* = R*∪S*").counterexample.word
'01'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from regproof.api import (
        check,
        check_file,
        compare,
        equivalent,
        included,
        match,
        parse,
        to_dfa,
        to_nfa,
    )
    from regproof.automata.dfa import DFA
    from regproof.automata.nfa import NFA
    from regproof.claims.pump import pump
    from regproof.claims.results import Comparison, Counterexample, Membership, Result
    from regproof.errors import Error, InternalError, LimitError, ParseError, UndecidedError
    from regproof.syntax.printer import to_text
    from regproof.syntax.tree import Expr

__version__ = "0.1.0"
__all__ = [
    "DFA",
    "NFA",
    "Comparison",
    "Counterexample",
    "Error",
    "Expr",
    "InternalError",
    "LimitError",
    "Membership",
    "ParseError",
    "Result",
    "UndecidedError",
    "check",
    "check_file",
    "compare",
    "equivalent",
    "included",
    "match",
    "parse",
    "pump",
    "to_dfa",
    "to_nfa",
    "to_text",
]

# Each name is imported on first use, so that a small check starts quickly.
_HOMES = {
    "api": "check check_file compare equivalent included match parse to_dfa to_nfa",
    "automata.dfa": "DFA",
    "automata.nfa": "NFA",
    "claims.pump": "pump",
    "claims.results": "Comparison Counterexample Membership Result",
    "errors": "Error InternalError LimitError ParseError UndecidedError",
    "syntax.printer": "to_text",
    "syntax.tree": "Expr",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names.split():
                globals()[name] = value = getattr(import_module(f"regproof.{module}"), name)
                return value
        raise AttributeError(f"module 'regproof' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
