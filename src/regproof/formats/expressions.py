"""Expressions in other people's notations, and in files."""

import re
from collections.abc import Callable

from regproof import limits
from regproof.automata.lazy import minimal_dfa
from regproof.automata.to_expression import to_expression
from regproof.errors import Error
from regproof.formats.alphabets import alphabet_line, declared_alphabet
from regproof.syntax import printer, tree
from regproof.syntax.alphabet import AlphabetLike, assume_alphabet, read_alphabet
from regproof.syntax.parser import language_readings
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr

STYLES = (*printer.STYLES, "python")


def to_text(expression: Expr, style: str = "unicode", alphabet: AlphabetLike | None = None) -> str:
    """Write an expression as unicode, ascii, latex, or a python pattern for `re.fullmatch`."""
    if not isinstance(expression, Expr):
        raise Error(f"expected a parsed expression, not {type(expression).__name__}")
    if style not in STYLES:
        raise Error(f"unknown style {style}", f"choose from {', '.join(STYLES)}")
    declared = expression.alphabet if alphabet is None else read_alphabet(alphabet)
    if style != "python":
        return printer.to_text(expression, style, declared)
    symbols = declared or assume_alphabet(tree.symbols(expression))
    if any(len(symbol) > 1 for symbol in symbols):
        raise Error("a Python pattern reads characters, and here a symbol is a whole word")
    basic = with_basic_operations(expression, symbols, shorthands=True)
    return spelled(basic, re.escape, union="|", group="(?:", epsilon="(?:)", empty="(?!)")


def with_basic_operations(root: Expr, alphabet: Alphabet, shorthands: bool = False) -> Expr:
    """The same language with only ∪ ∘ *, and with `shorthands` also ⁺ ? and powers."""

    def visit(node: Expr, parts: list[Expr]) -> Expr:
        match node:
            case tree.AnySymbol():
                return tree.union(map(tree.Symbol, alphabet))
            case tree.Named():
                return parts[0]
            case tree.Plus() if not shorthands:
                return tree.Concat((parts[0], tree.Star(parts[0])))
            case tree.Option() if not shorthands:
                return tree.Union((parts[0], tree.EPSILON))
            case tree.Power() if not shorthands:
                return tree.concat(parts * node.count)
            case tree.Machine() | tree.Reverse() | tree.Complement() | tree.Binary():
                found = to_expression(minimal_dfa(node.with_children(parts), alphabet))
                return with_basic_operations(found, alphabet, shorthands)
            case tree.Variable():
                raise Error(f"{node} is a variable, which this notation does not have")
        return node.with_children(parts)

    return tree.fold(root, visit)


def spelled(
    root: Expr, symbol: Callable[[str], str], *, union: str, group: str, epsilon: str, empty: str
) -> str:
    """Infix text of a tree from `with_basic_operations`."""

    def visit(node: Expr, below: list[tuple[str, int]]) -> tuple[str, int]:
        if sum(len(text) for text, _ in below) > limits.CHARACTERS:
            raise limits.exceeded("characters in an expression", limits.CHARACTERS)
        limits.check_time()
        level = int(isinstance(node, tree.Concat)) if isinstance(node, tree.Nary) else 3
        parts = [text if own >= level else f"{group}{text})" for text, own in below]
        match node:
            case tree.Nary():
                return (union if isinstance(node, tree.Union) else "").join(parts), level
            case tree.Power():
                return f"{parts[0]}{{{node.count}}}", 2
            case tree.Unary():
                return parts[0] + {tree.Star: "*", tree.Plus: "+", tree.Option: "?"}[type(node)], 2
            case tree.Symbol():
                return symbol(node.name), 3
        return epsilon if node == tree.EPSILON else empty, 3

    return tree.fold(root, visit)[0]


def write_expression(expression: Expr, alphabet: Alphabet, style: str = "unicode") -> str:
    """With the alphabet, on which Σ and ¬ depend."""
    if style == "python":  # the group tells it from the textbook's notation, in which + is union
        return f"(?:{to_text(expression, style, alphabet or None)})"
    text = printer.to_text(expression, style, alphabet)
    return f"{alphabet_line(alphabet)}\n{text}" if alphabet else text


def write_latex(expression: Expr, alphabet: Alphabet) -> str:
    """A formula. Where the alphabet matters to its meaning, a comment above it says so."""
    plain = all(len(s) == 1 and (s.isdigit() or s.islower()) for s in alphabet)
    stated = alphabet and (tree.needs_alphabet(expression) or not plain)
    formula = f"${printer.to_text(expression, 'latex', alphabet or None)}$"
    return f"% {alphabet_line(alphabet)}\n{formula}" if stated else formula


def read_expression(text: str, file: str, alphabet: Alphabet | None, syntax: str) -> Expr:
    own, text = declared_alphabet(text, file)
    text = re.sub(r"(?m)^[ \t]*# .*", "", text)
    if syntax == "python" or text.lstrip().startswith("(?:"):
        text, syntax = text.strip("\n"), "python"
    try:
        first, *others = language_readings(text, Scope(own or alphabet, syntax=syntax))
        if others:
            raise others[0].source.ambiguity(str(first.tree)[:120], str(others[0].tree)[:120])
    except Error as error:
        raise error.at(file, 1) from None
    return first.tree.over(own or alphabet)
