"""Regular grammars, to and from NFAs, with derivations."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from regproof.automata.base import Automaton
from regproof.automata.names import distinct, fresh, names_of, spelled_out
from regproof.automata.nfa import NFA
from regproof.automata.runs import accepting_path
from regproof.syntax.alphabet import read_word, sorted_alphabet
from regproof.syntax.tree import Word

_LETTERS = "SABCDEFGHIJKLMNOPQRTUVWXYZ"


class Rule(NamedTuple):
    """head → word variable, or in a left-linear grammar head → variable word."""

    head: str
    word: Word
    variable: str | None


class Grammar(NFA):
    """A regular grammar, which is also the NFA that its rules describe.

    Right-linear: S → xS′ is an arrow, S → ε an accept state, and S → x goes to a new accept
    state. A left-linear grammar is the mirror image, from a new start state.
    """

    rules: tuple[Rule, ...]
    variables: tuple[str, ...]  # the start variable first
    left_linear: bool

    def __init__(
        self,
        variables: Sequence[str],
        rules: Iterable[Rule],
        alphabet: Iterable[str] = (),
        left_linear: bool = False,
    ) -> None:
        listed, end = (
            tuple(dict.fromkeys(rules)),
            fresh("start" if left_linear else "end", variables),
        )
        symbols = sorted_alphabet({*alphabet, *(symbol for rule in listed for symbol in rule.word)})
        if left_linear:
            moves = [(rule.variable or end, rule.word, rule.head) for rule in listed]
            states, start, accept = [end, *variables], end, [variables[0]]
        else:
            moves = [(r.head, r.word, r.variable or end) for r in listed if r.word or r.variable]
            extra = [end] * any(target == end for _, _, target in moves)
            accept = [rule.head for rule in listed if not (rule.word or rule.variable)] + extra
            states, start = [*variables, *extra], variables[0]
        states, arrows = spelled_out(states, moves)
        self._fill(states, symbols, arrows, start, accept)
        self.__dict__.update(rules=listed, variables=tuple(variables), left_linear=left_linear)

    def __reduce__(self) -> tuple[Any, ...]:
        return Grammar, (self.variables, self.rules, self.alphabet, self.left_linear)

    def derivation(self, word: str | Iterable[str]) -> list[Word] | None:
        """The sentential forms from the start variable to the word; None if there are none."""
        symbols = read_word(word, self.alphabet, closed=True)
        if (path := accepting_path(self, symbols)) is None:
            return None
        forms, read, variables = list[Word](), 0, set(self.variables)
        for symbol, state in [("", self.start), *((symbol, q) for _, symbol, q in path)]:
            read += bool(symbol)
            if state in variables:
                rest = symbols[read:]
                forms.append(
                    (str(state), *rest) if self.left_linear else (*symbols[:read], str(state))
                )
        return [*(forms[::-1] if self.left_linear else forms), symbols]


def to_grammar(automaton: Automaton, letters: bool = False) -> Grammar:
    """A variable for each state: S → xS′ for each arrow, and S → ε for each accept state.

    With `letters`, variables are single capitals as far as those go.
    """
    states = sorted(automaton.states, key=lambda state: state != automaton.start)
    own = names_of(automaton)
    starts = {symbol[0] for symbol in automaton.alphabet}
    names = [own[state] for state in states]
    if letters or not all(_can_name(name, starts) for name in names):
        spare = [letter for letter in _LETTERS if letter not in starts]
        enough = len(spare) >= len(states)
        names = spare[: len(states)] if enough else distinct(f"<{n}>" for n in range(len(states)))
    name = dict(zip(states, names, strict=True))
    rules = [Rule(name[p], (s,) if s else (), name[q]) for p, s, q in automaton.arrows()]
    rules += [Rule(name[state], (), None) for state in states if state in automaton.accept]
    return Grammar(names, rules, automaton.alphabet)


def _can_name(name: str, starts: set[str]) -> bool:
    """A letter that no symbol starts with, and perhaps a number: q1, A."""
    numbered = name[1:].isdigit() or len(name) == 1
    return name.isascii() and name[:1].isalpha() and numbered and name[0] not in starts
