"""Why a symbolic word is not in the language, in a form that a person would write down.

The verdict never rests on this. Each statement that goes into a reason is proved by a query of
its own, so the prose says nothing that is merely likely.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from regproof.pumping import fit
from regproof.pumping.blocks import Blocks, P, compared, from_pieces, to_pieces, written
from regproof.pumping.evaluate import number
from regproof.pumping.prover import Facts, Prover
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.polynomial import Poly
from regproof.syntax.sets.terms import Condition, Description, Pieces, Term

Equation = tuple[Term, Term] | tuple[Pieces, Pieces]


class Reason(NamedTuple):
    kind: str  # form, mirror, values or cuts
    broken: tuple[Condition, ...] = ()  # the description's own conditions that cannot hold
    equations: tuple[Equation, ...] = ()  # what the word forces
    instances: tuple[Condition, ...] = ()  # the broken conditions, with those values
    because: tuple[Condition, ...] = ()  # the facts about the split that matter
    assumed: tuple[Condition, ...] = ()  # the conditions that leave only one parse
    marker: str | None = None  # the symbol whose count shows where the copies of a word lie
    between: tuple[Term, Term, Term, Term] | None = None  # f(n), and f(a) < value < f(a+1)
    product: tuple[Term, Term] | None = None


class _Loose(NamedTuple):
    """The template with a variable for each piece, and the ties that it thereby loses."""

    template: Pieces
    domains: list[Condition]
    ties: list[Condition]
    copies: dict[str, str]  # the variable that each copy is a copy of
    exponents: dict[str, Term]


def _loosened(description: Description) -> _Loose:
    parts, seen = t.conjuncts(description.condition), set[str]()
    own = [p for p in parts if isinstance(p, t.Member) and len(t.free(p)) == len(p.word) == 1]
    loose = _Loose((), [p for p in own if isinstance(p.word[0], t.WordVar)], [], {}, {})
    pieces: list[t.Piece] = []
    for index, piece in enumerate(description.template):
        name = f"°{index}"
        if isinstance(piece, t.WordVar) and piece.name in seen:
            loose.copies[name] = piece.name
            loose.ties.append(t.Related((t.WordVar(piece.name),), "=", (t.WordVar(name),)))
            loose.domains.extend(
                t.renamed(p, {piece.name: name}) for p in own if piece.name in t.free(p)
            )
            piece = t.WordVar(name, piece.mirrored)
        elif isinstance(piece, t.Repeat) and t.free(piece.count):
            first = isinstance(piece.count, t.Var) and piece.count.name not in seen
            loose.exponents[t.free(piece.count)[0] if first else name] = piece.count
            if not first:
                loose.ties.append(t.Compare(piece.count, "=", t.Var(name)))
                piece = t.Repeat(piece.body, t.Var(name))
        seen.update(t.free(piece))
        pieces.append(piece)
    return loose._replace(template=tuple(pieces))


def why_not(
    prover: Prover, word: Blocks, facts: Facts, least: int, anchors: Sequence[Poly]
) -> Reason:
    """For a word that has been proved to be outside the language."""
    return _Finder(prover, word, facts, least, anchors).reason()


class _Finder:
    def __init__(
        self, prover: Prover, word: Blocks, facts: Facts, least: int, anchors: Sequence[Poly]
    ) -> None:
        self.prover, self.word, self.facts, self.anchors = prover, word, list(facts), anchors
        self.large, self.pieces = compared(P, "≥", least), to_pieces(word)
        self.description = prover.problem.description
        self.loose = _loosened(self.description)
        self.points = fit.samples(word, facts, least)

    def never(self, *claims: Condition, facts: Facts | None = None) -> bool:
        given = [self.large, *self.facts] if facts is None else facts
        return self.prover.impossible([*given, *claims], self.anchors) is not None

    def parsed(self, *conditions: Condition) -> Condition:
        template = self.loose.template
        spelled = t.Related(template, "=", self.pieces)
        return _closed(t.all_of([spelled, *conditions]), (template, self.description))

    def reason(self) -> Reason:
        loose, template = self.loose, self.description.template
        if self.never(self.parsed()):
            return Reason("form")
        palindrome = t.Related(template, "=", t.mirror(template))
        own = [p for p in t.conjuncts(self.description.condition) if p not in loose.domains]
        backwards = t.Related(self.pieces, "=", t.mirror(self.pieces))
        if (palindrome in own or (loose.copies and template == t.mirror(template))) and self.never(
            backwards
        ):
            return Reason("mirror", because=self._needed(backwards))
        if self.never(self.parsed(*loose.domains)):
            return Reason("form", _fewest(loose.domains, lambda c: self.never(self.parsed(*c))))
        for marker, known in self._aids(own):
            if parse := self._forced([*loose.domains, *known]):
                rest = [p for p in (*loose.ties, *own) if p not in known]
                if found := self._from_values(parse, rest, [p for p in known if p in own]):
                    return found._replace(marker=marker)
        fixed = [*loose.domains, *loose.ties]
        return Reason("cuts", _fewest(own, lambda c: self.never(self.parsed(*fixed, *c))))

    def _aids(self, own: list[Condition]) -> Iterator[tuple[str | None, list[Condition]]]:
        """What may be assumed of a parse, in the hope that only one parse is left."""
        yield None, []
        lengths = [
            p for p in own if isinstance(p, t.Compare) and p.relation == "=" and t.find(p, t.Count)
        ]
        yield from [(None, lengths)] * bool(
            lengths and len(own) + len(self.loose.ties) > len(lengths)
        )
        for symbol in (
            sorted({u[0] for u, n in self.word if n.value and len(u) == 1})
            if self.loose.copies
            else ()
        ):
            alike: list[Condition] = []
            for pair in self.loose.copies.items():
                a, b = ((t.WordVar(name),) for name in pair)
                alike.append(t.Compare(t.Count((symbol,), a), "=", t.Count((symbol,), b)))
                for last in self.prover.problem.alphabet[:4]:
                    ends = [t.has_part(copy, "suffix", (last,)) for copy in (a, b)]
                    alike += [t.any_of([t.Not(x), y]) for x, y in (ends, ends[::-1])]
            yield symbol, alike

    def _forced(self, known: list[Condition]) -> fit.Parse | None:
        template = self.loose.template
        parse = fit.guess_parse(Description(template, t.all_of(known)), self.word, self.points)
        if parse is None:
            return None
        parse = {name: value for name, value in parse.items() if name in t.free(template)}
        differs = [
            t.Compare(t.length((t.WordVar(name),)), "≠", t.length(value))
            if isinstance(value, tuple)
            else t.Compare(t.Var(name), "≠", value)
            for name, value in parse.items()
        ]
        spells = t.Related(t.substitute(template, parse), "=", self.pieces)
        return (
            parse
            if self.never(self.parsed(*known, t.any_of(differs))) and self.never(t.Not(spells))
            else None
        )

    def _from_values(
        self, parse: fit.Parse, required: list[Condition], used: list[Condition]
    ) -> Reason | None:
        def hopeless(parts: Sequence[Condition]) -> bool:
            return self.never(_closed(t.substitute(t.all_of(parts), parse), self.description))

        if not hopeless(required):
            return None
        core = _fewest(required, hopeless)
        broken = tuple(part for part in core if part not in self.loose.ties)
        names = set(t.free(core))
        equations: list[Equation] = [
            (term, parse[name])  # type: ignore[misc]
            for name, term in self.loose.exponents.items()
            if name in names
        ]
        counts = {c: self._value(t.substitute(c, parse)) for c in t.find(core, t.Count)}
        counts = {
            c: value
            for c, value in counts.items()
            if set(t.free(c)) <= set(parse) and not isinstance(value, t.Count)
        }
        related = t.free(
            tuple(p for p in t.walk(core) if isinstance(p, t.Related | t.Member)), t.WordVar
        )
        for name, value in parse.items():
            if isinstance(value, tuple) and (name in related or used):
                equations.append(((t.WordVar(self.loose.copies.get(name, name)),), value))
        equations += counts.items()

        def put(node: Any) -> Any:
            return (
                counts[node]
                if isinstance(node, t.Count) and node in counts
                else t.rebuilt(node, put)
            )

        instances = tuple(_simplified(t.substitute(put(part), parse)) for part in core)
        claim = _closed(t.all_of(instances), self.description)
        shown = tuple(i for i, part in zip(instances, core, strict=True) if part in broken)
        found = Reason("values", broken, tuple(equations), shown, self._needed(claim), tuple(used))
        return self._arithmetic(found, instances[0]) if len(core) == 1 else found

    def _value(self, count: t.Count) -> Term:
        """A count in a symbolic word, in closed form where one is found."""
        if len(count.pattern) < 2 or t.free(count, t.WordVar):
            return count if t.free(count, t.WordVar) else Poly.of(count).term
        word = from_pieces(count.word) or ()
        spelled = [{"w": written(word, sample) or ()} for sample in self.points]
        values = [int(number(t.Count(count.pattern, (t.WordVar("w"),)), w)[0]) for w in spelled]
        line = fit.line_through(values, word, self.points)
        return (
            line.term
            if line is not None and self.never(t.Compare(count, "≠", line.term))
            else count
        )

    def _arithmetic(self, found: Reason, instance: Condition) -> Reason:
        if isinstance(instance, t.Prime) and (pair := Poly.of(instance.number).factored()):
            if self.never(t.any_of(compared(factor, "<", 2) for factor in pair)):
                return found._replace(product=(pair[0].term, pair[1].term))
        if not isinstance(instance, t.Compare) or instance.relation != "=":
            return found
        for f, value in (instance.left, instance.right), (instance.right, instance.left):
            names = t.free(f)
            if len(names) != 1 or names[0] not in t.free(self.description) or Poly.of(f).is_linear:
                continue
            if t.subtracts(f) or any(a.operator not in "+*^!" for a in t.find(f, t.Apply)):
                continue  # it might not be increasing
            for a in (anchor + step for anchor in self.anchors for step in (0, -1)):
                low, high = (t.substitute(f, {names[0]: n.term}) for n in (a, a + 1))
                outside = t.any_of([t.Compare(value, "≤", low), t.Compare(value, "≥", high)])
                if self.never(outside):
                    return found._replace(between=(f, low, value, high))
        return found

    def _needed(self, claim: Condition) -> tuple[Condition, ...]:
        return _fewest([*self.facts, self.large], lambda facts: self.never(claim, facts=facts))


def _closed(claim: Condition, owner: object) -> Condition:
    """With those of its variables quantified that come from the owner."""
    own = t.free(owner)
    numbers, words = (
        tuple(n for n in t.free(claim, kind) if n in own) for kind in (t.Var, t.WordVar)
    )
    return t.Exists(numbers, words, claim)


def _fewest(
    parts: Sequence[Condition], enough: Callable[[list[Condition]], bool]
) -> tuple[Condition, ...]:
    """Leave out, from the last on, each part that is not needed."""
    kept = list(parts)
    for part in reversed(parts):
        if enough(rest := [other for other in kept if other != part]):
            kept = rest
    return tuple(kept)


def _simplified(node: Any) -> Any:
    if isinstance(node, t.Apply):
        return Poly.of(node).term
    if isinstance(node, t.Related) and None not in (
        sides := [from_pieces(node.left), from_pieces(node.right)]
    ):
        return t.Related(to_pieces(sides[0] or ()), node.relation, to_pieces(sides[1] or ()))
    return t.rebuilt(node, _simplified)
