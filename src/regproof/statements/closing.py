"""What follows from some languages' being regular or finite, by the closure theorems."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeVar

from regproof.closure.deriving.recipes import keeps_finite, recipe_of, regardless
from regproof.descriptions.evaluate import Unsettled
from regproof.statements.goals import languages_of
from regproof.statements.judging import judge, sentence
from regproof.statements.rows import PARTS, Rows, is_plain, parts_of
from regproof.syntax import tree
from regproof.syntax.claim import Atom, Fact, Property
from regproof.syntax.tree import EMPTY, EVERYTHING, Alphabet, Call, Expr
from regproof.verdict import listed

T = TypeVar("T")
_THEOREMS = {
    tree.Union: "union",
    tree.Concat: "concatenation",
    tree.Power: "concatenation",
    tree.Star: "star",
    tree.Plus: "star and concatenation",
    tree.Option: "union",
    tree.Reverse: "reversal",
    tree.Complement: "complement",
    tree.Intersection: "intersection",
    tree.Difference: "intersection and complement",
}
_UNARY_STAR = (
    "its words use only the symbol {0}, so their lengths are closed under sums. If d is the "
    "greatest common divisor of those lengths, every large multiple of d is one. So it is "
    "({0}^d)* but for finitely many words"
)


class Reason(NamedTuple):
    lines: tuple[str, ...] = ()
    uses: tuple[Atom, ...] = ()


def bare(term: Expr) -> Expr:
    """Without the names that `let` and `expanded` have given to its parts."""
    return tree.substitute(term, {})


def _key(atom: Atom) -> Atom:
    return atom.substitute({})


class Knowledge:
    """`facts` are taken as true. Their terms must have been expanded."""

    def __init__(self, facts: Sequence[Atom], alphabet: Alphabet) -> None:
        self.alphabet, self.given = alphabet, facts
        self.reasons = {_key(fact): Reason() for fact in facts}
        self.known = [fact for fact in facts if isinstance(fact, Property) and fact.holds]
        self.relations = [f for f in facts if isinstance(f, Fact) and f.relation in "=⊆⊇∈"]
        self.parts = list(dict.fromkeys(p for x in languages_of(*facts) for p in parts_of(x)))
        self._failed: set[Atom] = set()

    def has(self, fact: Atom) -> bool:
        return _key(fact) in self.reasons

    def learn(self, fact: Atom, reason: Reason) -> bool:
        if self.has(fact):
            return False
        self.reasons[_key(fact)] = reason
        if isinstance(fact, Fact):
            self.relations.append(fact)
        else:
            self.known.append(fact)
        new = (part for term in languages_of(fact) for part in parts_of(term))
        self.parts = list(dict.fromkeys([*self.parts, *new]))
        self._failed.clear()
        return True

    def proof(self, *facts: Atom) -> list[str]:
        """Each line after those that it uses."""
        done: set[Atom] = set()

        def lines(fact: Atom) -> Iterable[str]:
            if (key := _key(fact)) not in done:
                done.add(key)
                for other in self.reasons[key].uses:
                    yield from lines(other)
                yield from self.reasons[key].lines

        return [line for fact in facts for line in lines(fact)]

    def shows(self, term: Expr, kind: str) -> bool:
        fact = Property(term, kind)
        if (key := _key(fact)) in self.reasons or key in self._failed:
            return key in self.reasons
        self._failed.add(key)  # also while it is being tried
        for rule in self._particular, self._by_structure, self._as_finite, self._by_rows:
            if (reason := rule(fact)) is not None:
                self.reasons.setdefault(key, reason)
                return True
        return False

    def _particular(self, fact: Property) -> Reason | None:
        if tree.variables(fact.language) or tree.has_call(fact.language):
            return None
        try:
            found = judge(fact, self.alphabet)
        except Unsettled:
            return None
        lines = () if is_plain(fact.language) else (sentence(fact, found), *found.lemmas)
        return Reason(lines) if found.holds else None

    def _as_finite(self, fact: Property) -> Reason | None:
        if fact.kind != "regular" or not self.shows(fact.language, "finite"):
            return None
        return Reason((f"{fact}, since it is finite.",), (Property(fact.language, "finite"),))

    def _by_structure(self, fact: Property) -> Reason | None:
        term, kind = fact.language, fact.kind
        if isinstance(term, tree.Named):
            self._failed.discard(_key(fact))
            if not self.shows(term.body, kind):
                return None
            reason = self.reasons.pop(_key(fact))
            name, body = str(term), str(term.body)
            if sorted(name) == sorted(body):  # the same facts in another order
                return reason._replace(lines=tuple(x.replace(body, name) for x in reason.lines))
            return Reason((f"{name} = {body}.", *reason.lines), reason.uses)
        needed: Sequence[Expr] = term.children
        if kind == "finite":
            if isinstance(term, Call):
                if (indices := keeps_finite(term.operation)) is None:
                    return None
                needed = [needed[index] for index in indices]
            elif not isinstance(term, tree.Concat | tree.Power | tree.Reverse | tree.Option):
                return None
            source = listed(dict.fromkeys(map(str, needed))) if needed else "no operand"
            lines = [f"{fact}: each choice of words from {source} gives it only finitely many."]
        elif isinstance(term, Call):
            if (recipe := recipe_of(term.operation)) is None:
                return None
            needed = [needed[index] for index in recipe.needs]
            if (always := regardless(term.operation)) and not self.shows(needed[0], kind):
                return Reason((f"{fact}. {always}",))
            names = [str(operand) for operand in term.operands]
            lines = [f"{fact}, by this construction.", *(f"  {x}" for x in recipe.lines(names))]
        elif type(term) in _THEOREMS:
            if not all(self.shows(child, kind) for child in needed):
                return self._unary_star(fact)
            lines = [f"{fact}, since regular languages are closed under {_THEOREMS[type(term)]}."]
        else:
            return None
        if not all(self.shows(child, kind) for child in needed):
            return None
        return Reason(tuple(lines), tuple(Property(child, kind) for child in needed))

    def _unary_star(self, fact: Property) -> Reason | None:
        if isinstance(term := fact.language, tree.Star | tree.Plus):
            for symbol in self.alphabet[:8]:
                others = tree.Difference(term.body, tree.Star(tree.Symbol(symbol)))
                if (used := self.emptied(others)) is not None:
                    return Reason((f"{fact}: {_UNARY_STAR.format(tree.Symbol(symbol))}.",), used)
        return None

    def _rows(self, term: Expr) -> tuple[Rows, list[Expr], list[Fact]] | None:
        """Without the names, which would make two parts of one language."""
        parts = list(dict.fromkeys(map(bare, [*parts_of(term), *self.parts])))
        if len(parts) > PARTS:
            return None
        shown = {bare(part): part for part in [*self.parts, *parts_of(term)]}
        return Rows(parts, self.alphabet), [shown[part] for part in parts], list(self.relations)

    def emptied(self, term: Expr) -> tuple[Fact, ...] | None:
        """The relations by which the term is empty, if Boolean algebra shows that."""
        if not (found := self._rows(term)):
            return None
        rows, _, relations = found

        def suffices(used: Sequence[Fact]) -> bool:
            gone = reduce(or_, (rows.excluded(fact.substitute({})) for fact in used), rows.empty)
            return not rows.of(bare(term)) & ~gone

        return tuple(_fewest(relations, suffices)) if suffices(relations) else None

    def _by_rows(self, fact: Property) -> Reason | None:
        """The term is a Boolean combination of regular ones, but for finitely many words."""
        if not (found := self._rows(fact.language)):
            return None
        rows, parts, relations = found
        target = rows.of(bare(fact.language))
        kinds = ("finite", "regular")[: 1 + (fact.kind == "regular")]
        usable: list[Atom] = [*relations]
        for kind in kinds:
            usable += (own for own in self.known if own.kind == kind)
            usable += (Property(part, kind) for part in parts if self.shows(part, kind))

        def split(used: Sequence[Atom]) -> tuple[int, list[Expr], list[Expr]]:
            small, pieces = (
                [u.language for u in used if isinstance(u, Property) and u.kind == kind]
                for kind in ("finite", "regular")
            )
            gone = [rows.excluded(u.substitute({})) for u in used if isinstance(u, Fact)]
            care = rows.all & ~reduce(or_, [*gone, *(rows.of(bare(x)) for x in small)], rows.empty)
            return care, small, pieces

        def suffices(used: Sequence[Atom]) -> bool:
            care, _, pieces = split(used)
            if fact.kind == "finite":
                return not target & care
            return rows.is_made_of(target, map(bare, pieces), care)

        if rows.finite:  # only several particular languages together may show that
            usable.append(Property(_region(rows, parts), "finite"))
            self.reasons.setdefault(_key(usable[-1]), Reason())
        if not suffices(usable):
            return None
        used = _fewest(list(dict.fromkeys(usable)), suffices)
        care, small, pieces = split(used)
        since = [str(u) for u in used if isinstance(u, Fact)]
        because = f"Since {listed(since)}, " if since else ""
        if fact.kind == "finite":
            inside = f"lies within {tree.union(small)}" if small else "is empty"
            return Reason((f"{because}{fact.language} {inside}, so it is finite.",), tuple(used))
        names = {bare(piece): piece for piece in pieces}
        made = tree.fold(
            rows.made_of(target, list(names), care),
            lambda node, below: names.get(node) or node.with_children(below),
        )
        closed = "regular languages are closed under ∪, ∩ and ¬"
        if small:
            text = f"{fact.language} and {made} differ only in words of {tree.union(small)}, "
            text += f"which is finite. So {fact}: {closed}, and finite languages are regular."
        else:
            plain = made in [*pieces, EMPTY, EVERYTHING]
            text = f"{fact.language} = {made}. So {fact}{f': {closed}' * (not plain)}."
        return Reason((because + text,), tuple(used))


def _region(rows: Rows, parts: list[Expr]) -> Expr:
    plain = [bare(part) for part in parts if is_plain(part)]
    return rows.made_of(rows.finite, plain, rows.all & ~rows.empty)


def _fewest(items: list[T], suffices: Callable[[Sequence[T]], bool]) -> list[T]:
    """Drop the later items first: the premises come before what was derived."""
    for item in reversed(items):
        if suffices(rest := [other for other in items if other is not item]):
            items = rest
    return items
