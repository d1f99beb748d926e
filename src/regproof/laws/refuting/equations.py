"""Languages that meet a law's equations, for the refuter: few guesses would."""

from collections.abc import Iterator, Sequence

from regproof.automata.simplify import PLAIN, factors, summands
from regproof.laws import terms
from regproof.syntax.claim import Fact
from regproof.syntax.tree import Alphabet, Expr, Union, Variable, substitute, variables

_MOST_SOLVED = 40


def solutions(premises: Sequence[Fact], alphabet: Alphabet) -> dict[str, Expr]:
    """Values for some of the variables, in terms of the others."""
    solved: dict[str, Expr] = {}
    waiting = [fact for fact in premises if fact.relation == "="]
    while len(solved) < _MOST_SOLVED:
        found = ((f, *s) for f in waiting for s in _solved(f.substitute(solved), alphabet))
        if not (first := next(found, None)):
            break
        fact, name, value = first
        waiting.remove(fact)
        solved = {other: substitute(old, {name: value}) for other, old in solved.items()}
        solved[name] = value
    return solved


def _solved(fact: Fact, alphabet: Alphabet) -> Iterator[tuple[str, Expr]]:
    """A*B solves X = AX ∪ B whatever A holds, and BA* solves X = XA ∪ B."""
    for sides in terms.inclusions(fact):
        unknown, term = (terms.normal(side, alphabet) for side in sides)
        for way in (1, -1) if isinstance(unknown, Variable) else ():
            rows = [factors(part)[::way] for part in _multiplied_out(term)]
            loops = [terms.product(row[:-1][::way]) for row in rows if row[-1:] == (unknown,)]
            exits = [terms.product(row[::way]) for row in rows if row[-1:] != (unknown,)]
            value = terms.product([PLAIN.star(terms.total(loops)), terms.total(exits)][::way])
            if (name := variables(unknown)[0]) not in variables(value):
                yield name, value


def _multiplied_out(term: Expr, most: int = 32) -> list[Expr]:
    """The term as a list of products, as far as `most` of them allow."""
    found: list[Expr] = []
    waiting = list(reversed(summands(term)))
    while waiting:
        parts = factors(next_term := waiting.pop())
        at = next((i for i, part in enumerate(parts) if isinstance(part, Union)), None)
        if at is None or len(found) + len(waiting) > most:
            found.append(next_term)
        else:
            choices = reversed(summands(parts[at]))
            waiting += [
                terms.product([*parts[:at], choice, *parts[at + 1 :]]) for choice in choices
            ]
    return found
