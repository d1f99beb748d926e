"""A fast path for text in which every character means one thing, whatever its neighbours:
symbols, ∪ | ∘ * ( ) ε ∅ Σ and spaces. Most answers are such text. A test holds it to the grammar.
"""

import re
from functools import lru_cache

from regproof import limits
from regproof.syntax.scope import Scope
from regproof.syntax.tree import (
    EMPTY,
    EPSILON,
    SIGMA,
    Alphabet,
    Concat,
    Expr,
    Nary,
    Star,
    Symbol,
    Unary,
    Union,
    with_leaves,
)

_LONE_DOT = re.compile(r"(?:^|[(|∘])∘|∘(?:[*)|]|$)")
# A frozen dataclass's constructor takes twice as long as filling its one slot.
_new, _set_body, _set_parts = (
    object.__new__,
    vars(Unary)["body"].__set__,
    vars(Nary)["parts"].__set__,
)


@lru_cache(maxsize=64)
def _atoms(alphabet: Alphabet | None) -> dict[str, Expr]:
    symbols = alphabet or "0123456789abc"  # no English word or alias is spelled with these
    if not all(len(s) == 1 and s.isascii() and s.isalnum() for s in symbols):
        return {}
    return {"ε": EPSILON, "∅": EMPTY, "Σ": SIGMA} | {symbol: Symbol(symbol) for symbol in symbols}


def plain_tree(text: str, scope: Scope) -> Expr | None:
    if scope.strict or scope.variables or scope.definitions or scope.known:
        return None
    if scope.parameters or scope.operations or scope.syntax != "textbook":
        return None
    text, atoms = text.replace(" ", "").replace("∪", "|"), _atoms(scope.alphabet)
    if len(text) >= limits.NESTING or ("∘" in text and _LONE_DOT.search(text)):
        return None
    try:
        root = _read(text.replace("∘", "") + ")", atoms)
    except IndexError:  # "()", or an error that the full reader can place
        return None
    return root and with_leaves(root, [atom for name, atom in atoms.items() if name in text])


def _read(text: str, atoms: dict[str, Expr]) -> Expr | None:
    choices: list[Expr] = []
    factors: list[Expr] = []
    outer: list[tuple[list[Expr], list[Expr]]] = [([], [])]
    found: Expr
    for character in text:
        if character in atoms:
            factors.append(atoms[character])
        elif character == ")" or character == "|":
            if len(factors) > 1:
                _set_parts(found := _new(Concat), tuple(factors))
            else:
                found = factors[0]
            if character == "|":
                choices.append(found)
                factors = []
                continue
            if choices:
                choices.append(found)
                _set_parts(found := _new(Union), tuple(choices))
            choices, factors = outer.pop()
            factors.append(found)
        elif character == "(" and outer:
            outer.append((choices, factors))
            choices, factors = [], []
        elif character == "*":
            _set_body(found := _new(Star), factors[-1])
            factors[-1] = found
        else:
            return None
    return None if outer else factors[0]
