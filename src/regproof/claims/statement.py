"""The verdict on a statement about regularity, and its wording."""

from dataclasses import dataclass

from regproof.claims.results import Counterexample, Result, check_line, indented, speaks_of_alphabet
from regproof.errors import Error
from regproof.laws.refuting.instances import value_to_text
from regproof.statements.decide import RECHECK, decide_existence, decide_statement
from regproof.syntax import tree
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.claim import Statement, sides
from regproof.syntax.tree import Alphabet
from regproof.verdict import Check, FrozenDict, listed, shortened

_CROSS_CHECK = 200  # terms


@dataclass(frozen=True)
class StatementResult(Result):
    """Where it is refuted, `proof` shows that the counterexample is one."""

    def explanation(self) -> list[str]:
        assumed = "assumed " * self.alphabet_assumed
        over = f"over the {assumed}alphabet {alphabet_to_text(self.alphabet)}"
        lines = [f"read as {shortened(self.read_as)}, {over}"]
        checks = map(check_line, self.cross_check)
        return [*lines, *self._failure(), *map(indented, self.proof), *self.notes, *checks]

    def summary(self) -> list[str]:
        return [*self._failure(), *self.proof[: bool(self.counterexample)], *self.notes]

    def _failure(self) -> list[str]:
        return [f"Neither proved nor refuted: {self.reason}."] * (self.verdict == "undecided")


def _require_one_alphabet(statement: Statement, alphabet: Alphabet) -> None:
    if speaks_of_alphabet(statement):
        for stated in map(sorted, statement.alphabets):
            if set(alphabet) != set(stated):
                both = f"{alphabet_to_text(tuple(stated))} or {alphabet_to_text(alphabet)}"
                raise Error(f"Σ could be {both} here", f"declare it: --alphabet {','.join(stated)}")


def check_statement(
    text: str, statement: Statement, alphabet: Alphabet, assumed: bool, cross_check: bool
) -> Result:
    _require_one_alphabet(statement, alphabet)
    decide = decide_existence if statement.exists else decide_statement
    found = decide(statement.formula, alphabet, _CROSS_CHECK if cross_check else RECHECK)
    values = FrozenDict({name: value_to_text(v, alphabet) for name, v in found.values.items()})
    detail = f"no counterexample among up to {_CROSS_CHECK} combinations of simple languages"
    names = tree.variables(*sides(statement.steps))
    general = found.verdict != "undecided" and not values and bool(names)
    opening = []
    if values:
        opening = [shortened(f"Take {listed(f'{n} = {v}' for n, v in values.items())}.")]
    elif general and statement.exists:
        opening = ["Suppose that there are such languages."]
    elif general:
        every = "all languages" if names[1:] else "every language"
        opening = [f"It holds for {every} {listed(names)}."]
    return StatementResult(
        text,
        found.verdict,
        found.method,
        alphabet,
        assumed,
        statement,
        counterexample=Counterexample(None, None, values)
        if values and not statement.exists
        else None,
        proof=(*opening, *found.lines),
        reason=found.reason,
        cross_check=(Check("instances", "agrees", detail, 1),) * (cross_check and general),
    )
