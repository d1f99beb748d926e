"""Sentences about symbolic words: how they are written, and why they are in or out."""

from typing import Any

from regproof.pumping.blocks import Blocks, to_pieces
from regproof.pumping.fit import Parse
from regproof.pumping.markup import math
from regproof.pumping.problem import Problem
from regproof.pumping.reasons import Reason
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly
from regproof.syntax.sets.printer import condition_text, letters_text, term_text, word_text
from regproof.verdict import listed


class Wording:
    """Writes formulas. The least prime from some number on is given a letter of its own."""

    def __init__(self, problem: Problem, word: Blocks = ()) -> None:
        self.problem, self.names = problem, problem.names
        primes = (a for a in t.find(to_pieces(word), t.Apply) if a.operator == "prime")
        self.prime = next(primes, None)

    def text(self, node: Any) -> str:
        def named(item: Any) -> Any:
            return (
                t.Var(self.names.q) if self.prime and item == self.prime else t.rebuilt(item, named)
            )

        node = named(node.term if isinstance(node, Poly) else node)
        if isinstance(node, tuple):
            return word_text(node)
        return term_text(node) if isinstance(node, t.Term) else condition_text(node)

    def word(self, word: Blocks) -> str:
        return self.text(to_pieces(word))

    def formulas(self, nodes: Any) -> str:
        return listed(dict.fromkeys(math(self.text(node)) for node in nodes))

    def equations(self, pairs: Any) -> str:
        return listed(dict.fromkeys(math(f"{self.text(a)} = {self.text(b)}") for a, b in pairs))

    def why_in(self, parse: Parse | None) -> str:
        """A remark in parentheses, or nothing."""
        description = self.problem.description
        if not parse:
            return ""
        whole = description.template if len(t.free(description.template)) == 1 else None
        pairs: list[tuple[Any, Any]] = [
            (variable, value)
            for name, value in parse.items()
            if (variable := (t.WordVar(name),) if isinstance(value, tuple) else t.Var(name))
            != whole
        ]
        if pairs:
            return f" (take {self.equations(pairs)})"
        counts = [c for c in t.find(description.condition, t.Count) if len(c.pattern) < 2]
        counts = [count for count in counts if set(t.free(count)) <= set(parse)]
        pairs = [(count, Poly.of(t.substitute(count, parse))) for count in counts]
        return f" (it has {self.equations(pairs)})" if pairs else ""

    def why_out(self, word: Blocks, reason: Reason) -> str:
        template = self.problem.description.template
        form, broken = math(word_text(template)), reason.broken and self.formulas(reason.broken)
        because = f", because {self.formulas(reason.because)}" if reason.because else ""
        whole = len(template) == 1 and isinstance(template[0], t.WordVar)
        if reason.kind == "form":
            if whole:
                return f"It does not meet the condition {broken}."
            return f"It is not of the form {form}{f' with {broken}' if broken else ''}."
        if reason.kind == "mirror":
            mirror = math(self.text(t.mirror(to_pieces(word))))
            return (
                f"Every word of {math('L')} reads the same backwards, but the reverse of this one "
                f"is {mirror}, a different word{because}."
            )
        if reason.kind == "cuts":
            if not broken:
                return f"There is no way to write it as {form}."
            fails = "fails" if len(reason.broken) == 1 else "cannot hold together"
            return f"However it is written as {form}, the requirement {broken} {fails}."
        return f"{self._forced(reason, form, whole)}{self._clash(reason, because)}"

    def _forced(self, reason: Reason, form: str, whole: bool) -> str:
        equations = [
            pair for pair in reason.equations if not (whole and isinstance(pair[0], tuple))
        ]
        values = self.equations(equations) if equations else ""
        if reason.marker:
            return (
                f"If it were of the form {form}, each copy would hold the same number of "
                f"{math(letters_text((reason.marker,)))}s and end with the same symbol, "
                f"which forces {values}"
            )
        if not values:
            return f"It would have to be in {math('L')} as it stands"
        if whole:
            return f"It has {values}"
        given = f" with {self.formulas(reason.assumed)}" if reason.assumed else ""
        return f"Writing it as {form}{given} forces {values}"

    def _clash(self, reason: Reason, because: str) -> str:
        if reason.product:
            product = math(self.text(t.apply("*", *reason.product)))
            return f". This number is {product}, a product of two numbers that are at least 2, so it is not prime."
        if reason.between:
            f, low, value, high = map(self.text, reason.between)
            need = f", so it needs {self.formulas(reason.instances)}" if reason.broken else ""
            return (
                f"{need}. But {math(f'{low} < {value} < {high}')}{because}, so {math(value)} lies "
                f"strictly between two consecutive values of {math(f)}."
            )
        if not reason.broken:
            return f". That is impossible{because}."
        broken, instances = self.formulas(reason.broken), self.formulas(reason.instances)
        outcome = "false" if len(reason.broken) == 1 else "impossible"
        if broken == instances:
            return f", and {broken} is then {outcome}{because}."
        return f", so {broken} would mean {instances}. That is {outcome}{because}."
