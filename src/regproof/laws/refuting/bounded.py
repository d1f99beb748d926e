"""Bounded checks: a symbolic word, or symbolic languages, up to a length."""

from collections.abc import Sequence
from itertools import product

from regproof.smt.circuit import FALSE, TRUE, Circuit
from regproof.smt.solver import solve
from regproof.smt.spans import Spans
from regproof.syntax.claim import Fact, sides
from regproof.syntax.printer import facts_to_text
from regproof.syntax.tree import Alphabet, Expr, Reverse, Word, nodes, symbols, variables

MOST_WORDS = 1100  # for which a variable gets a Boolean


def differing_word(
    left: Expr, right: Expr, alphabet: Alphabet, bound: int, both_ways: bool
) -> Word | None:
    """Some word of length at most `bound` in left − right (or right − left too)."""
    circuit = Circuit()
    # Symbols that neither side names are all alike, so one of them stands for the rest.
    named = symbols(left, right)
    letters = sorted(named) + [symbol for symbol in alphabet if symbol not in named][:1]
    word = [{s: circuit.input(f"symbol {i + 1} is {s}") for s in letters} for i in range(bound)]
    has_length = [circuit.input(f"the length is {length}") for length in range(bound + 1)]
    pieces = [tuple(range(i, j)) for i in range(bound) for j in range(i + 1, bound + 1)]
    if any(isinstance(node, Reverse) for node in nodes(left, right)):
        pieces += [piece[::-1] for piece in pieces if len(piece) > 1]
    spans = Spans(circuit, [(), *pieces], lambda place, symbol: word[place][symbol])
    in_left, in_right = spans.matches(left), spans.matches(right)
    conditions = [circuit.exactly_one(list(choices.values())) for choices in word]
    for length, chosen in enumerate(has_length):
        a, b = (side.get(tuple(range(length)), FALSE) for side in (in_left, in_right))
        differs = circuit.differ(a, b) if both_ways else circuit.all([a, -b])
        conditions.append(circuit.any([-chosen, differs]))
    claim = facts_to_text([Fact(left, "=" if both_ways else "⊆", right)])
    title = f"sat: a word of length at most {bound} refutes {claim}"
    model = solve(circuit.query(title, circuit.all([circuit.exactly_one(has_length), *conditions])))
    if model is None:
        return None
    length = next(length for length, chosen in enumerate(has_length) if model.holds(chosen))
    return tuple(next(s for s in letters if model.holds(choices[s])) for choices in word[:length])


def affordable(alphabet: Alphabet, bound: int) -> int:
    """The largest length, at most `bound`, with few enough words for `Languages`."""
    length, words = 0, 1
    while length < bound and (words := words + len(alphabet) ** (length + 1)) <= MOST_WORDS:
        length += 1
    return length


class Languages:
    """A Boolean for each variable and each word up to a length.

    Whether a word is in an expression depends only on which of its pieces, forwards or backwards,
    are in each variable. So these formulas are exact on the short words, whatever the longer ones.
    """

    def __init__(self, facts: Sequence[Fact], alphabet: Alphabet, bound: int) -> None:
        self.bound, self.circuit = bound, Circuit()
        self.words = [word for n in range(bound + 1) for word in product(alphabet, repeat=n)]
        self.holds = {
            name: {w: self.circuit.input(f"{''.join(w) or 'ε'} ∈ {name}") for w in self.words}
            for name in variables(*sides(facts))
        }
        self._spans = Spans(
            self.circuit, self.words, lambda a, b: TRUE if a == b else FALSE, self.holds
        )

    def fails(self, fact: Fact) -> int:
        """Some short word refutes this equality or inclusion (⊆)."""
        circuit, both_ways = self.circuit, fact.relation == "="
        a, b = self._spans.matches(fact.left), self._spans.matches(fact.right)
        pairs = [(a.get(word, FALSE), b.get(word, FALSE)) for word in self.words]
        return circuit.any(
            circuit.differ(x, y) if both_ways else circuit.all([x, -y]) for x, y in pairs
        )

    def solve(self, title: str, conditions: Sequence[int]) -> dict[str, list[Word]] | None:
        """The short words of each variable, in some model of the conditions."""
        model = solve(self.circuit.query(title, self.circuit.all(conditions)))
        if model is None:
            return None
        return {
            name: [word for word, gate in gates.items() if model.holds(gate)]
            for name, gates in self.holds.items()
        }

    def other_than(self, values: dict[str, list[Word]]) -> int:
        return self.circuit.any(
            -gate if word in values[name] else gate
            for name, gates in self.holds.items()
            for word, gate in gates.items()
        )
