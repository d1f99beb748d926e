"""Run the constructions in a term whose definitions have been taken apart."""

from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.closure.deriving.recipes import applied
from regproof.descriptions import logic as t
from regproof.descriptions.cases import cuttings
from regproof.descriptions.evaluate import Unsettled, truth
from regproof.descriptions.flatten import flattened
from regproof.descriptions.hidden import Classes, eliminated, has_hidden
from regproof.regularity.search import dfa_of
from regproof.syntax import tree
from regproof.syntax.tree import Alphabet, Call, Expr, Machine
from regproof.verdict import shortened

_CUTTINGS = 12


def evaluated(term: Expr, alphabet: Alphabet) -> Expr:
    """`term` has been expanded. Its constructions are run, and nothing is rechecked."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        if not isinstance(node, Call):
            return node.with_children(below)
        dfas = [_dfa(operand, alphabet) for operand in below]
        known = [dfa for dfa in dfas if dfa is not None]
        if (
            len(known) == len(dfas)
            and (dfa := applied(node.operation, known, alphabet)) is not None
        ):
            return Machine(str(node), dfa)
        if found := described(Call(tuple(below), node.operation), alphabet):
            return found
        why = (
            "an operand is not known to be regular"
            if known != dfas
            else "its definition is too tangled"
        )
        raise Unsettled(f"no automaton was found for {shortened(str(node))}: {why}")

    return tree.fold(term, visit)


def _dfa(language: Expr, alphabet: Alphabet) -> DFA | None:
    if tree.has_description(language):
        return dfa_of(language, alphabet)
    return minimal_dfa(language, alphabet)


def filled(call: Call, alphabet: Alphabet) -> t.Description | None:
    if not isinstance(meaning := call.operation.meaning, t.Description):
        return None
    whole = t.with_languages(meaning, call.values)
    return None if tree.has_call(*t.languages_in(whole)) else whole


def described(call: Call, alphabet: Alphabet) -> Expr | None:
    """The definition with the operands in it, and with no word that cannot be searched for."""
    whole = filled(call, alphabet)
    if whole and has_hidden(whole):
        if tree.has_description(*t.languages_in(whole)):
            return _cut_from_blocks(whole, frozenset(tree.symbols(call)), alphabet)
        whole = eliminated(whole, Classes.of(whole, alphabet))
    return tree.Described(whole, frozenset(tree.symbols(call))) if whole else None


def _cut_from_blocks(
    whole: t.Description, symbols: frozenset[str], alphabet: Alphabet
) -> Expr | None:
    """In prefix({0ⁿ1ⁿ}), the hidden word and the template are blocks of 0s and 1s too."""
    taken, facts = t.names_in(whole), t.conjuncts(whole.condition)
    for fact in facts:
        if not isinstance(fact, t.Member) or not tree.has_description(fact.language):
            continue
        names, operand = t.free(fact.word), flattened(fact.language, taken)
        repeats = t.find(operand.template, t.Repeat)
        if fact.word != tuple(map(t.WordVar, names)) or t.free(operand.template, t.WordVar):
            continue
        if not all(t.constant(r.body) and not t.subtracts(r.count) for r in repeats):
            continue
        taken |= t.names_in(operand)
        rest, found = t.all_of(other for other in facts if other != fact), list[t.Description]()
        for parts, sums in cuttings(operand.template, len(names), set(taken)):
            template, own = t.substitute(
                (whole.template, rest), dict(zip(names, parts, strict=True))
            )
            found.append(t.Description(template, t.all_of([*sums, operand.condition, own])))
            if len(found) > _CUTTINGS:
                return None
        if any(map(has_hidden, found)) or tree.has_description(*t.languages_in(tuple(found))):
            continue
        plain = [
            eliminated(one, Classes.of(one, alphabet)) if t.languages_in(one) else one
            for one in map(_tidied, found)
        ]
        if None not in plain:
            return tree.union(tree.Described(one, symbols) for one in plain if one)
    return None


def _tidied(description: t.Description) -> t.Description:
    """Put i + j for n where they are equal; then 0 ≤ i + j need not be said."""
    template, facts = description.template, t.conjuncts(description.condition)
    for fact in facts:
        match fact:
            case t.Compare(t.Apply("+") as total, "=", t.Var(name)) if name not in t.free(total):
                if all(term.operator == "+" for term in t.find(total, t.Apply)):
                    rest = t.all_of(other for other in facts if other != fact)
                    return _tidied(t.Description(*t.substitute((template, rest), {name: total})))
    return t.Description(template, t.all_of(f for f in facts if truth(f, {}) is not True))
