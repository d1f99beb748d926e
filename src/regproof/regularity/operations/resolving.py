"""Calls with particular operands, as DFAs or as descriptions that the provers can take."""

from functools import lru_cache

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.closure.deriving.terms import expanded
from regproof.descriptions import logic as t
from regproof.descriptions.evaluate import Unsettled, contains
from regproof.descriptions.hidden import Classes, eliminated
from regproof.descriptions.samples import short_words
from regproof.errors import InternalError, LimitError, TimeLimitError
from regproof.regularity.operations.evaluating import described, evaluated, filled
from regproof.regularity.operations.squeezing import squeezed
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Call, Expr, Machine

_RECHECK_CLASSES, _RECHECK_WORK = 200, 4_000


@lru_cache(maxsize=256)
def resolved(language: Expr, alphabet: Alphabet) -> Expr:
    """The same language with no call in it, but for calls on variables. May raise Unsettled."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        if not isinstance(node, Call) or tree.variables(node):
            return node.with_children(below)
        call = Call(tuple(below), node.operation)
        try:
            value = evaluated(expanded(call, alphabet), alphabet)
        except Unsettled:
            if (found := squeezed(expanded(node, alphabet), alphabet)) is None:
                raise
            return Machine(str(node), found.inner)
        if tree.has_description(value):
            return described(call, alphabet) or tree.substitute(value, {})
        _recheck(call, dfa := minimal_dfa(value, alphabet), alphabet)
        return Machine(str(node), dfa)

    return tree.fold(language, visit) if tree.has_call(language) else language


def _recheck(call: Call, dfa: DFA, alphabet: Alphabet) -> None:
    """Hold a construction's result to the definition, which knows nothing of guesses."""
    if isinstance(body := call.operation.meaning, Call):  # a name that `let` gave to a definition
        operands = tuple(tree.substitute(operand, call.values) for operand in body.operands)
        _recheck(Call(operands, body.operation), dfa, alphabet)
        return
    whole = filled(call, alphabet)
    if whole is None or tree.has_description(*t.languages_in(whole)):
        return
    try:
        plain = eliminated(whole, Classes.of(whole, alphabet, _RECHECK_CLASSES))
    except TimeLimitError:
        raise
    except LimitError:
        return
    count = _RECHECK_WORK // (20 + 4 * len(t.find(plain, t.Member)))
    for word in short_words(alphabet, count) if plain else ():
        if contains(plain, word) == (not dfa.accepts(word)):  # type: ignore[arg-type]
            raise InternalError(f"the construction for {call} and its definition differ on {word}")
