"""The working of each construction, as steps of text, a table and something to draw."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple

from regproof import limits
from regproof.automata.base import Automaton, State, state_name
from regproof.automata.dfa import DFA
from regproof.automata.gnfa import GNFA
from regproof.automata.grammar import Grammar
from regproof.automata.names import numbered, reachable
from regproof.automata.nfa import NFA
from regproof.automata.rounds import rounds
from regproof.automata.simplify import Shortening
from regproof.closure.building.from_expression import nfas_of_parts
from regproof.drawing.graph import node_label
from regproof.drawing.render import figure, table_to_html
from regproof.formats.grammars import form_writer
from regproof.formats.json_format import to_json
from regproof.formats.tables import aligned, rows_of, to_table
from regproof.syntax import tree
from regproof.syntax.alphabet import join_word
from regproof.syntax.tree import Alphabet, Expr, Word
from regproof.verdict import listed, shortened

_HOW: dict[type, tuple[str, str | None]] = {  # the textbook's construction, and Thompson's
    tree.Symbol: ("One arrow from the start to an accept state.", None),
    tree.AnySymbol: ("One arrow for each symbol.", None),
    tree.Epsilon: ("A start state that accepts.", "An ε-move from the start to the accept state."),
    tree.Empty: ("A start state that does not accept.", "No arrow reaches the accept state."),
    tree.Union: (
        "A new start state with ε-moves to the old starts.",
        "A new start and a new accept state, joined to the old ones by ε-moves.",
    ),
    tree.Concat: ("ε-moves from each machine's accept states to the next one's start.", None),
    tree.Star: (
        "A new start state that accepts, and ε-moves from it and from the old accept states to "
        "the old start.",
        "A new start and a new accept state, with ε-moves to skip the machine and to repeat it.",
    ),
    tree.Plus: ("R⁺ is RR*.", None),
    tree.Option: ("R? is R ∪ ε.", None),
    tree.Power: ("That many copies, concatenated.", None),
    tree.Reverse: ("Turn the arrows round, and add a new start state.", None),
    tree.Complement: ("Make a complete DFA, and swap its accept states.", None),
    tree.Intersection: ("Pairs of DFA states, accepting where both accept.", None),
    tree.Difference: ("Pairs of DFA states, accepting where only the first accepts.", None),
}


class Step(NamedTuple):
    title: str
    text: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()  # the first row is the header
    subject: Automaton | GNFA | Expr | None = None

    def lines(self) -> list[str]:
        blocks = [*self.text, *[aligned(self.table)] * bool(self.table)]
        if isinstance(self.subject, Expr):
            blocks += tree_lines(self.subject)
        elif isinstance(self.subject, Automaton) and not self.table:
            blocks.append(to_table(self.subject))
        return [line for block in blocks for line in block.split("\n")]

    def to_json(self) -> dict[str, Any]:
        machine = to_json(self.subject) if isinstance(self.subject, Automaton) else None
        text = [*self.text, *(tree_lines(self.subject) if isinstance(self.subject, Expr) else ())]
        table = [list(row) for row in self.table]
        return {"title": self.title, "text": text, "table": table, "automaton": machine}

    def to_html(self) -> str:
        parts = [f"<h2>{escape(self.title)}</h2>", *(f"<p>{escape(p)}</p>" for p in self.text)]
        parts += [figure(self.subject)] if self.subject is not None else []
        parts += [table_to_html(self.table)] if self.table else []
        return "<section>\n" + "\n".join(parts) + "\n</section>"


def check_working(size: int) -> None:
    if size > limits.WORKING:
        hint = "leave out --steps to get the result alone"
        raise limits.exceeded("states or nodes for a step-by-step working", limits.WORKING, hint)


def outline(rows: Iterable[tuple[int, bool, str]]) -> Iterator[str]:
    """Draw a tree from its (depth, is last child, text) in preorder."""
    bars: list[str] = []
    for depth, is_last, text in rows:
        del bars[max(depth - 1, 0) :]
        yield "".join(bars) + ("└─ " if is_last else "├─ ") * bool(depth) + text
        bars += ["   " if is_last else "│  "] * bool(depth)


def tree_lines(root: Expr) -> list[str]:
    rows, stack, size = [], [(root, 0, True)], 0
    while stack:
        node, depth, is_last = stack.pop()
        rows.append((depth, is_last, node_label(node)))
        if (size := size + depth + 1) > limits.NODES:
            raise limits.exceeded("marks in a printed parse tree", limits.NODES)
        stack += [(child, depth + 1, not n) for n, child in enumerate(reversed(node.children))]
    return list(outline(rows))


def nfa_steps(expression: Expr, alphabet: Alphabet, thompson: bool) -> list[Step]:
    check_working(sum(1 for _ in tree.nodes(expression)))
    steps = [Step("The parse tree", subject=expression)]
    for part, nfa in nfas_of_parts(expression, alphabet, thompson):
        if type(part) in _HOW:
            check_working(len(nfa.states))
            own, other = _HOW[type(part)]
            text = [other if thompson and other else own]
            steps.append(Step(f"The NFA for {shortened(str(part), 120)}", text, (), numbered(nfa)))
    return steps


def subset_steps(nfa: NFA, dfa: DFA) -> list[Step]:
    check_working(max(len(nfa.states), len(dfa.states)))
    closures = [[state_name(q), state_name(nfa.closure([q]))] for q in nfa.states]
    about = "E(q) is the set of states that ε-moves alone reach from q."
    rule = "From a set R on a symbol a, go to the union of E(δ(r, a)) over all r in R."
    count = f"{len(reachable(dfa))} of the {_subsets(len(nfa.states))} subsets are reachable."
    ends = f"The start is E({state_name(nfa.start)}). A set accepts if it holds an accept state."
    return [
        Step("The ε-closures", [about], [["q", "E(q)"], *closures], nfa),
        Step("The subset construction", [rule, ends, count], rows_of(dfa), dfa),
    ]


def _subsets(states: int) -> str:
    return f"{2**states:,}" if states <= 20 else f"2^{states}"


def minimisation_steps(dfa: DFA) -> list[Step]:
    check_working(len(dfa.states))
    steps, reached = [], reachable(dfa)
    if dropped := [state_name(state) for state in dfa.states if state not in reached]:
        steps.append(Step("Unreachable states", [f"No word reaches {listed(dropped)}: drop them."]))
    found = rounds(dfa)
    for number, (classes, separated) in enumerate(found):
        names = [state_name(frozenset(group)) for group in classes]
        why = "Split each class whose states some symbol leads to different classes."
        text = [why if number else "Separate the accept states from the others."]
        rows = [[names[i], names[j], join_word(w, dfa.alphabet) or "ε"] for i, j, w in separated]
        table = [["class", "class", "told apart by"], *rows] if rows else []
        merged = _quotient(dfa, classes)
        steps.append(
            Step(f"Round {number}", [*text, f"Classes: {'  '.join(names)}"], table, merged)
        )
    last = f"Round {len(found)} splits nothing, so each class is one state of the minimal DFA."
    minimal = _quotient(dfa, found[-1].classes)
    naming = [[f"q{n}", state_name(group)] for n, group in enumerate(reachable(minimal))]
    return [*steps, Step("The classes are stable", [last], [["state", "class"], *naming])]


def _quotient(dfa: DFA, classes: list[list[State]]) -> NFA:
    """A state for each class. It is deterministic only once the classes are stable."""
    of: dict[State, State] = {q: frozenset(group) for group in classes for q in group}
    arrows = [(of[p], symbol, of[q]) for p, symbol, q in dfa.arrows() if p in of]
    accept = {of[state] for state in dfa.accept if state in of}
    return NFA._of(dict.fromkeys(of.values()), dfa.alphabet, arrows, of[dfa.start], accept)


def ripped(automaton: Automaton, order: Sequence[State]) -> list[GNFA]:
    """The GNFA at first, and after each rip."""
    found, measure = [GNFA.of(automaton)], Shortening()
    for state in order:
        found.append(found[-1].rip(state))
        if sum(map(measure.size, found[-1].labels.values())) > limits.POSITIONS:
            raise limits.exceeded("symbols in an expression", limits.POSITIONS)
    return found


def ripping_steps(stages: Sequence[GNFA], order: Sequence[State]) -> list[Step]:
    first = stages[0]
    about = [f"Add a new start state {first.start} and a new accept state {first.accept}."]
    rule = "Each path i → {0} → j becomes R₁R₂*R₃ ∪ R₄: into {0}, round its loop, out, or direct."
    titles = [("The GNFA", about)]
    titles += [(f"Rip {state_name(q)}", [rule.format(state_name(q))]) for q in order]
    steps = []
    for (title, text), gnfa in zip(titles, stages, strict=True):
        rows = [[state_name(p), state_name(q), str(r)] for (p, q), r in gnfa.labels.items()]
        steps.append(Step(title, text, [["from", "to", "label"], *rows], gnfa))
    return steps


def derivation_step(grammar: Grammar, word: Word) -> Step:
    shown, forms = join_word(word, grammar.alphabet) or "ε", grammar.derivation(word)
    if forms is None:
        return Step(f"No derivation of {shown}", ["The word is not in the language."])
    check_working(len(forms))
    return Step(f"A derivation of {shown}", [" ⇒ ".join(map(form_writer(grammar), forms))])
