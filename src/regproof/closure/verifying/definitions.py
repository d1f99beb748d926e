"""What a construction's result must accept. A definition can be asked in three ways:

`holds`, about particular machines and a word; `on_words`, about unknown machines and
particular words; and `monitored`, about unknown machines and an unknown word of any length.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from typing import Any, NoReturn

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.search import first_difference
from regproof.closure.building.declare import INPUTS, Construction, blamed_on
from regproof.closure.building.forms import to_diagram
from regproof.closure.building.guards import Guard, as_guard
from regproof.closure.deriving.guessing import plan_of
from regproof.closure.deriving.whole import (
    built,
    needs_particular_machines,
    prepared,
    read_definition,
    with_machines,
)
from regproof.closure.verifying.limits import MOST_NODES
from regproof.closure.verifying.monitor import Monitor, NeedsWholeWord
from regproof.closure.verifying.restating import restated, worth_watching
from regproof.closure.verifying.runs import Pattern, Runs
from regproof.closure.verifying.unknown import gate_of, guard_of
from regproof.descriptions.evaluate import Unsettled, in_language
from regproof.descriptions.hidden import Classes, eliminated
from regproof.descriptions.logic import Description, with_languages
from regproof.errors import Error, LimitError
from regproof.smt.circuit import FALSE, TRUE, Circuit
from regproof.smt.spans import Spans
from regproof.syntax import tree
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.tree import Alphabet, Expr, Machine, Word


class ByExpression:
    """An expression or a description in the variables A, B and C."""

    def __init__(self, given: str | Expr, arity: int, alphabet: Alphabet) -> None:
        self.names, self.alphabet = INPUTS[:arity], alphabet
        self.text = str(root := read_definition(given))
        if strangers := set(tree.variables(root)) - set(self.names):
            hint = f"the inputs' languages are {', '.join(self.names)}"
            raise Error(f"the definition {given} speaks of {min(strangers)}, not an input", hint)
        _require_symbols(sorted(tree.symbols(root)), alphabet)
        self.expression = prepared(root, alphabet)
        self.has_calls = tree.has_call(self.expression)
        self.only_particular = needs_particular_machines(self.expression)
        if tree.fold(self.expression, _written_out) > MOST_NODES:
            raise limits.exceeded("symbols and operators in a definition", MOST_NODES)

    def language(self, machines: Sequence[Automaton]) -> Expr | None:
        """As it is restated for Z3. A derived construction is so not compared with itself."""
        if self.only_particular:
            return None
        circuit = Circuit()
        inputs = [Runs.of(circuit, to_diagram(one, self.alphabet, "nfa")) for one in machines]
        expression, known = self._followed(inputs)
        gates = circuit.evaluate({})
        values = {name: Machine(name, known[name].instance(gates)) for name in known}
        return tree.substitute(expression, dict(values))

    def _followed(self, machines: Sequence[Runs]) -> tuple[Expr, dict[str, Runs]]:
        """The expression with a variable for each call, and a machine for each variable."""
        known, circuit = dict(zip(self.names, machines, strict=True)), machines[0].circuit

        def runs_of(node: Expr) -> Runs:
            if isinstance(node, tree.Variable):
                return known[node.name]
            if isinstance(node, tree.Call):
                return restated(node.operation, list(map(runs_of, node.operands)))
            inputs = {name: known[name].diagram() for name in self.names}
            return Runs.of(circuit, built(node, inputs, self.alphabet))

        def visit(node: Expr) -> Expr:
            if not isinstance(node, tree.Call | Machine):
                return node.with_children([visit(child) for child in node.children])
            runs = runs_of(node)
            known[name := f"X{len(known)}"] = runs
            return tree.Variable(name)

        return visit(self.expression), known

    def holds(self, words: Sequence[Word], machines: Sequence[Automaton]) -> list[bool]:
        values = zip(self.names, machines, strict=True)
        own = tree.substitute(self.expression, {name: Machine(name, m) for name, m in values})
        language = self._as_written(own)
        return [in_language(language, word) for word in words]

    def _as_written(self, node: Expr) -> Expr:
        """What `restated` cannot follow is left to the evaluator, and the rest is constructed."""
        if not needs_particular_machines(node):
            return with_machines(node, self.alphabet)
        if not isinstance(node, tree.Call):
            return node.with_children([self._as_written(child) for child in node.children])
        if not isinstance(meaning := node.operation.meaning, Description):
            return with_machines(node, self.alphabet)
        values = {name: with_machines(own, self.alphabet) for name, own in node.values.items()}
        whole = with_languages(meaning, values)
        if (plain := eliminated(whole, Classes.of(whole, self.alphabet))) is None:
            raise Unsettled("the definition's hidden words are measured in more than one way")
        return tree.Described(plain, frozenset(self.alphabet))

    def on_words(self, words: Sequence[Word], machines: Sequence[Runs]) -> list[int]:
        factors = {w[i:j] for w in words for j in range(len(w) + 1) for i in range(j + 1)}
        pieces = sorted(factors | {piece[::-1] for piece in factors})
        expression, known = self._followed(machines)
        variables = {
            name: {piece: known[name].accepts(piece) for piece in pieces}
            for name in tree.variables(expression)
        }
        spans = Spans(
            machines[0].circuit, pieces, lambda a, b: TRUE if a == b else FALSE, variables
        )
        found = spans.matches(expression)
        return [found.get(word, FALSE) for word in words]

    def monitored(self, monitor: Monitor, machines: Sequence[Runs]) -> int:
        calls = (n.operation for n in tree.nodes(self.expression) if isinstance(n, tree.Call))
        plans = (plan for plan in map(plan_of, calls) if plan)
        if any(len(phase.legs) > 1 for plan in plans for phase in plan.phases):
            for watched in (own for runs in machines for own in worth_watching(runs)):
                monitor.watch(watched)
        return monitor.matches(*self._followed(machines))


def _written_out(node: Expr, sizes: list[int]) -> int:
    return 1 + sum(sizes) * (max(node.count, 1) if isinstance(node, tree.Power) else 1)


def _require_symbols(symbols: Sequence[object], alphabet: Alphabet) -> None:
    for symbol in symbols:
        if symbol not in alphabet:
            raise Error(f"{symbol!r} is not in the alphabet {alphabet_to_text(alphabet)}")


class _AnyWord:
    """Stands for w. A definition that does nothing but pass it on treats all words alike."""

    def _looked_at(self, *_: object) -> NoReturn:
        raise NeedsWholeWord

    __len__ = __getitem__ = __contains__ = __add__ = __radd__ = __mul__ = __rmul__ = _looked_at
    __eq__ = __bool__ = __hash__ = __repr__ = __format__ = __getattribute__ = _looked_at


class ByFunction:
    """A function of the word and the inputs' languages: `A(x, y)` is xy ∈ A, and ... any string."""

    text, has_calls, only_particular = None, False, False

    def __init__(self, function: Callable[..., Guard | bool], alphabet: Alphabet) -> None:
        self.function, self.alphabet = function, alphabet
        self.spelled = all(len(symbol) == 1 for symbol in alphabet)

    def _pattern(self, pieces: Sequence[Any]) -> Pattern:
        found: list[Any] = []
        for piece in pieces:
            if piece is ...:
                found.append(piece)
            elif isinstance(piece, str | tuple | list):
                symbols = [piece] if piece in self.alphabet else list(piece)
                _require_symbols(symbols, self.alphabet)
                found += symbols
            else:
                raise Error(f"a piece of a word is a string or ..., not {type(piece).__name__}")
        return tuple(found)

    def _ask(self, word: Word, languages: Sequence[Callable[[Pattern], Guard]]) -> Guard:
        def member(language: Callable[[Pattern], Guard], *pieces: Any) -> Guard:
            limits.check_time()
            return language(self._pattern(pieces))

        members = [partial(member, language) for language in languages]
        with blamed_on(self.function, "the definition"):
            return as_guard(self.function("".join(word) if self.spelled else word, *members))

    def language(self, machines: Sequence[Automaton]) -> None:
        """No expression is known for it."""

    def holds(self, words: Sequence[Word], machines: Sequence[Automaton]) -> list[bool]:
        def accepts(machine: Automaton, pattern: Pattern) -> Guard:
            parts = (tree.Symbol(s) if isinstance(s, str) else tree.EVERYTHING for s in pattern)
            others = tree.Complement(tree.concat(parts))
            return as_guard(bool(first_difference(Machine("M", machine), others, self.alphabet)))

        languages = [partial(accepts, machine) for machine in machines]
        return [bool(self._ask(word, languages)) for word in words]

    def on_words(self, words: Sequence[Word], machines: Sequence[Runs]) -> list[int]:
        circuit = machines[0].circuit

        def accepts(runs: Runs, pattern: Pattern) -> Guard:
            return guard_of(circuit, runs.accepts(pattern))

        languages = [partial(accepts, runs) for runs in machines]
        return [gate_of(circuit, self._ask(word, languages)) for word in words]

    def monitored(self, monitor: Monitor, machines: Sequence[Runs]) -> int:
        circuit, word, calls = monitor.circuit, _AnyWord(), count()

        def member(runs: Runs, *pieces: Any) -> Guard:
            at = next((index for index, piece in enumerate(pieces) if piece is word), None)
            if at is None:
                return guard_of(circuit, runs.accepts(self._pattern(pieces)))
            middle = runs.between(self._pattern(pieces[:at]), self._pattern(pieces[at + 1 :]))
            return guard_of(circuit, monitor.reads(next(calls), middle, monitor.first))

        try:
            return gate_of(circuit, self.function(word, *(partial(member, m) for m in machines)))
        except LimitError:
            raise
        except Exception:  # a real fault shows again on particular words
            raise NeedsWholeWord from None


Definition = ByExpression | ByFunction


def definition_of(construction: Construction[Any], alphabet: Alphabet) -> Definition:
    if isinstance(construction.means, str | Expr):
        return ByExpression(construction.means, construction.arity, alphabet)
    return ByFunction(construction.means, alphabet)
