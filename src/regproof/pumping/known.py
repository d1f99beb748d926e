"""What has been found out about a language, kept so that it is found out only once."""

from functools import lru_cache

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.pumping.analysis import Analysis, Argument
from regproof.pumping.problem import Problem
from regproof.pumping.regular import Regular
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Expr


@lru_cache(maxsize=128)
def regular_proof(language: Expr, alphabet: Alphabet) -> Regular | None:
    """A proof that the language is regular, if one is found. A time-out is not remembered."""
    if not tree.has_description(simple := with_machines(language, alphabet, below=True)):
        return Regular("automaton", minimal_dfa(simple, alphabet))
    return Analysis(Problem.of(language, alphabet)).regular()


def with_machines(language: Expr, alphabet: Alphabet, below: bool = False) -> Expr:
    """Put its DFA for each description that has one. With `below`, leave the root alone."""

    def visit(node: Expr, children: list[Expr]) -> Expr:
        if isinstance(node, tree.Described) and not (below and node is language):
            dfa = dfa_of(node, alphabet)
            return node if dfa is None else tree.Machine(str(node), dfa)
        changed = any(new is not old for new, old in zip(children, node.children, strict=True))
        return node.with_children(children) if changed else node

    return tree.fold(language, visit)


def dfa_of(language: Expr, alphabet: Alphabet) -> DFA | None:
    found = regular_proof(language, alphabet)
    return found and found.dfa


@lru_cache(maxsize=128)
def argument(language: Expr, alphabet: Alphabet) -> Argument | None:
    """A proof either way, if one is found."""
    if not tree.has_description(with_machines(language, alphabet, below=True)):
        return regular_proof(language, alphabet)
    return Analysis(Problem.of(language, alphabet)).decide()
