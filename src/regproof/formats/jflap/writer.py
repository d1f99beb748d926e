"""Write JFLAP files, with the states laid out."""

from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from regproof.automata.base import Automaton, State
from regproof.automata.grammar import Grammar, to_grammar
from regproof.automata.names import names_of
from regproof.errors import Error
from regproof.formats.expressions import spelled, with_basic_operations
from regproof.formats.jflap.reader import EMPTY_WORD_LETTERS
from regproof.formats.layout import layered
from regproof.formats.text import printable
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr


def _check_symbols(symbols: Iterable[str], signs: str) -> None:
    for symbol in symbols:
        if len(symbol) > 1 or symbol in {*signs, *EMPTY_WORD_LETTERS} or not symbol.isprintable():
            hint = "its symbols are single characters without a meaning of their own; write .json"
            raise Error(f"JFLAP would not read “{symbol}” as one symbol here", hint)


def _document(kind: str, content: Iterable[Element]) -> str:
    root = Element("structure")
    SubElement(root, "type").text = kind
    root.extend(content)
    indent(root, "\t")
    return f'<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n{tostring(root, "unicode")}\n'


def _element(tag: str, children: dict[str, str], **attributes: str) -> Element:
    element = Element(tag, attributes)
    for name, text in children.items():
        SubElement(element, name).text = text
    return element


def _laid_out(automaton: Automaton) -> dict[State, tuple[float, float]]:
    edges = ((p, q) for p, _, q in automaton.arrows())
    cells = layered([automaton.start, *automaton.states], edges)
    top = min(row for _, row in cells.values())
    # JFLAP draws arrows straight, so a zigzag keeps long ones off the states between.
    return {
        state: (80.0 + 150 * column, 80.0 + 130 * (row - top) + 35 * (column**2 % 5))
        for state, (column, row) in cells.items()
    }


def automaton_to_jflap(
    automaton: Automaton, places: Mapping[State, tuple[float, float]] | None = None
) -> str:
    _check_symbols(automaton.alphabet, "[")
    names, arrows = names_of(automaton), list(automaton.arrows())
    number = {state: str(index) for index, state in enumerate(names)}
    places = places or _laid_out(automaton)
    machine = Element("automaton")
    for state, name in names.items():
        x, y = places[state]
        parts = {"x": f"{x:.1f}", "y": f"{y:.1f}"}
        parts |= {"initial": ""} if state == automaton.start else {}
        parts |= {"final": ""} if state in automaton.accept else {}
        machine.append(_element("state", parts, id=number[state], name=printable(name)))
    machine.extend(
        _element("transition", {"from": number[p], "to": number[q], "read": symbol})
        for p, symbol, q in arrows
    )
    return _document("fa", [machine])


def grammar_to_jflap(grammar: Grammar) -> str:
    _check_symbols(grammar.alphabet, "| " + "".join(filter(str.isupper, grammar.alphabet)))
    if not all(len(name) == 1 and name.isupper() for name in grammar.variables):
        grammar = to_grammar(grammar, letters=True)
    if len(grammar.variables[0]) > 1:
        raise Error("a JFLAP grammar has at most 26 variables", "write it as .txt, or as an NFA")
    start = grammar.variables[0]
    rules = [
        (head, "".join([variable or "", *word] if grammar.left_linear else [*word, variable or ""]))
        for head, word, variable in grammar.rules
    ]
    # JFLAP's start variable is the first rule's, and it has no way to say "no rule".
    heads = {head for head, _ in rules}
    rules += [(name, name) for name in grammar.variables if name not in heads]
    rules.sort(key=lambda rule: rule[0] != start)
    return _document("grammar", (_element("production", {"left": a, "right": b}) for a, b in rules))


def _without_idle_epsilon(node: Expr, parts: list[Expr]) -> Expr:
    """JFLAP refuses an ε that is concatenated with something, even under a star."""
    if isinstance(node, tree.Concat):
        return tree.concat(part for part in parts if part != tree.EPSILON)
    if isinstance(node, tree.Star) and parts[0] == tree.EPSILON:
        return tree.EPSILON
    return node.with_children(parts)


def expression_to_jflap(expression: Expr, alphabet: Alphabet) -> str:
    basic = tree.fold(with_basic_operations(expression, alphabet), _without_idle_epsilon)
    _check_symbols(tree.symbols(basic), "()*+!ø ")
    element = Element("expression")
    element.text = spelled(basic, str, union="+", group="(", epsilon="!", empty="ø")
    return _document("re", [element])
