"""Expression → NFA by induction on the tree, as in the textbook.

Each step copies its inputs, so a deep tree takes quadratic time. Decisions use `positions`.
"""

from collections.abc import Callable, Iterable

from regproof.automata import constructions as build
from regproof.automata.nfa import NFA
from regproof.errors import Error
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr


def expression_to_nfa(expression: Expr, alphabet: Alphabet) -> NFA:
    def one_of(symbols: Iterable[str]) -> NFA:
        return NFA._of((0, 1), alphabet, [(0, symbol, 1) for symbol in symbols], 0, [1])

    epsilon = NFA._of([0], alphabet, [], 0, [0])

    def visit(node: Expr, parts: list[NFA]) -> NFA:
        match node:
            case tree.Symbol():
                return one_of([node.name])
            case tree.AnySymbol():
                return one_of(alphabet)
            case tree.Epsilon():
                return epsilon
            case tree.Empty():
                return NFA._of([0], alphabet, [], 0, [])
            case tree.Union():
                return _balanced(build.union, parts)
            case tree.Concat():
                return _balanced(build.concatenation, parts)
            case tree.Star():
                return build.star(parts[0])
            case tree.Plus():
                return build.concatenation(parts[0], build.star(parts[0]))
            case tree.Option():
                return build.union(parts[0], epsilon)
            case tree.Power():
                return _balanced(build.concatenation, parts * node.count or [epsilon])
            case tree.Reverse():
                return build.reversal(parts[0])
            case tree.Complement():
                return parts[0].minimize().complement().to_nfa()
            case tree.Intersection():
                return (parts[0].minimize() & parts[1].minimize()).to_nfa()
            case tree.Difference():
                return (parts[0].minimize() - parts[1].minimize()).to_nfa()
            case tree.Named():
                return parts[0]
            case tree.Machine(automaton=machine):
                arrows = list(machine.arrows())
                states = [machine.start, *(state for p, _, q in arrows for state in (p, q))]
                return NFA._of(states, alphabet, arrows, machine.start, machine.accept & {*states})
        raise Error(f"{node} is a variable, not one language")

    return tree.fold(expression, visit)


def _balanced(combine: Callable[[NFA, NFA], NFA], parts: list[NFA]) -> NFA:
    if len(parts) == 1:
        return parts[0]
    half = (len(parts) + 1) // 2
    return combine(_balanced(combine, parts[:half]), _balanced(combine, parts[half:]))
