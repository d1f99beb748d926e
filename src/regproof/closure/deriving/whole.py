"""One construction for a whole definition: the regular operations and the recipes, composed."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

from regproof.automata.lazy import minimal_dfa
from regproof.automata.nfa import NFA
from regproof.closure.building import constructions as textbook
from regproof.closure.building.declare import INPUTS, Construction
from regproof.closure.building.diagram import Diagram
from regproof.closure.building.forms import copy, in_form, to_diagram, to_machine
from regproof.closure.deriving.recipes import applied, recipe_of
from regproof.closure.deriving.terms import expanded
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.flatten import flattened
from regproof.errors import Error
from regproof.syntax import tree
from regproof.syntax.parser import language_readings
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Call, Expr, Machine
from regproof.verdict import shortened

_STEPS: dict[type, Construction[Any]] = {
    tree.Union: textbook.union,
    tree.Concat: textbook.concatenation,
    tree.Intersection: textbook.intersection,
    tree.Difference: textbook.difference,
    tree.Star: textbook.star,
    tree.Reverse: textbook.reversal,
    tree.Complement: textbook.complement,
}


def read_definition(given: str | Expr, scope: Scope | None = None) -> Expr:
    if isinstance(given, Expr):
        return given
    # By default without the alphabet, in which * or A could be a symbol.
    first, *others = language_readings(given, scope or Scope())
    if others:
        raise others[0].source.ambiguity(str(first.tree), str(others[0].tree))
    return first.tree


def derived(definition: str | Expr) -> Construction[NFA]:
    """The construction that `check` prints for a definition, and runs on particular operands.

    It takes a DFA for each variable of the definition, in alphabetical order.
    """
    root = read_definition(definition)
    names = tree.variables(root)
    if not 1 <= len(names) <= len(INPUTS):
        raise Error(
            f"a definition has from 1 to {len(INPUTS)} variables, and {root} has {len(names)}"
        )
    root = tree.substitute(root, dict(zip(names, map(tree.Variable, INPUTS), strict=False)))

    def build(*inputs: Diagram) -> Diagram:
        alphabet = inputs[0].alphabet
        return built(prepared(root, alphabet), dict(zip(INPUTS, inputs, strict=False)), alphabet)

    shapes = (lambda a: build(a), lambda a, b: build(a, b), lambda a, b, c: build(a, b, c))
    return Construction(shapes[len(names) - 1], root, "dfa", "nfa", shortened(str(root), 120))


def prepared(root: Expr, alphabet: Alphabet) -> Expr:
    """Taken apart, with a DFA for each description that has no variable."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        if isinstance(node, tree.Described):
            if not (found := envelope(flattened(node, set()), alphabet, 2, tight=True)):
                raise Error(f"the definition holds {node}, for which no automaton was found")
            return Machine(str(node), found.inner)
        if isinstance(node, Call) and recipe_of(node.operation) is None:
            hint = "give the definition as a function of w and A, for a bounded check"
            raise Error(f"no construction is known for {shortened(str(node))}", hint)
        return below[0] if isinstance(node, tree.Named) else node.with_children(below)

    return tree.fold(expanded(root, alphabet), visit)


def needs_particular_machines(term: Expr) -> bool:
    """Does a prepared term have a construction that cannot be built on Z3's unknown machines?"""
    recipes = (recipe_of(node.operation) for node in tree.nodes(term) if isinstance(node, Call))
    return any(recipe and not recipe.build for recipe in recipes)


def with_machines(term: Expr, alphabet: Alphabet) -> Expr:
    """A prepared term with no variable, with the DFA of each call."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        if not isinstance(node, Call):
            return node.with_children(below)
        dfas = [minimal_dfa(operand, alphabet) for operand in below]
        dfa = applied(node.operation, dfas, alphabet, strict=False)
        assert dfa is not None
        return Machine("M", dfa)

    return tree.fold(term, visit)


def built(term: Expr, inputs: Mapping[str, Diagram], alphabet: Alphabet) -> Diagram:
    """A definition has few nodes, so this can recurse."""
    if not tree.variables(term):
        return to_diagram(minimal_dfa(with_machines(term, alphabet), alphabet), alphabet, "dfa")
    match term:
        case tree.Variable():
            return inputs[term.name]
        case tree.Plus():
            return built(tree.Concat((term.body, tree.Star(term.body))), inputs, alphabet)
        case tree.Option():
            return built(tree.Union((term.body, tree.EPSILON)), inputs, alphabet)
        case tree.Power():
            return built(tree.concat([term.body] * term.count), inputs, alphabet)
    parts = [built(child, inputs, alphabet) for child in term.children]
    if isinstance(term, Call):
        if (recipe := recipe_of(term.operation)) and recipe.build:
            return recipe.build([copy(in_form(part, "dfa", str(term))) for part in parts], alphabet)
        operands = [Machine("M", to_machine(part, "nfa", named=False)) for part in parts]
        return built(term.with_children(operands), inputs, alphabet)
    step = _STEPS[type(term)]
    return reduce(step, parts) if parts[1:] else step(parts[0])
