"""Take a definition apart: {w ∈ A | no proper prefix of w is in A} is A ∩ ¬(AΣ⁺).

What is left are calls whose languages are all parameters, and whose operands are the expressions
that stood there. Each has a definition of the plainest form that was found.
"""

from functools import lru_cache, reduce
from typing import Any

from regproof import limits
from regproof.closure.deriving.guessing import plan_of
from regproof.closure.deriving.ties import in_step, linear
from regproof.descriptions import logic as t
from regproof.descriptions.cases import Facts, cases, solved
from regproof.descriptions.hidden import has_hidden, is_trivial, replaced
from regproof.descriptions.logic import Condition, Description, Pieces
from regproof.descriptions.polynomial import Poly, compared
from regproof.syntax import operations, tree
from regproof.syntax.scope import subscripted
from regproof.syntax.tree import EVERYTHING, SIGMA, Alphabet, Call, Expr, Operation


def expanded(language: Expr, alphabet: Alphabet) -> Expr:
    """Each call that was taken apart is a `Named` node, and prints as it did."""

    def visit(node: Expr, below: list[Expr]) -> Expr:
        limits.check_time()
        if not isinstance(node, Call) or not isinstance(node.operation.meaning, Expr | Description):
            return node.with_children(below)
        values = dict(zip(node.operation.parameters, below, strict=True))

        def filled(inner: Expr, own: list[Expr]) -> Expr:
            if isinstance(inner, tree.Named) and tree.variables(inner):
                return own[0]  # its name speaks of the parameters, and not of these operands
            return values[inner.name] if type(inner) is tree.Variable else inner.with_children(own)

        return tree.Named(tree.fold(_body(node.operation, alphabet), filled), str(node))

    return tree.fold(language, visit) if tree.has_call(language) else language


@lru_cache(maxsize=256)
def _body(operation: Operation, alphabet: Alphabet) -> Expr:
    if isinstance(meaning := operation.meaning, Expr):
        return expanded(meaning, alphabet)
    assert isinstance(meaning, Description)

    def visit(node: Any) -> Any:
        if isinstance(node, t.Member):
            return t.Member(node.word, expanded(node.language, alphabet))
        return t.rebuilt(node, visit)

    terms = _Terms(alphabet, t.names_in(meaning) | set(alphabet))
    return terms.language(meaning.template, visit(meaning.condition))


class _Terms:
    def __init__(self, alphabet: Alphabet, taken: set[str]) -> None:
        self.alphabet, self.taken = alphabet, taken

    def language(self, template: Pieces, condition: Condition) -> Expr:
        whole = Description(template, condition)
        languages = t.languages_in(condition)
        if not (tree.variables(*languages) or tree.has_call(*languages) or has_hidden(whole)):
            return _particular(whole)
        return tree.union(
            _meet([self._case(template, group) for group in _independent(template, facts)])
            for facts in cases(whole.condition)
        )

    def _case(self, template: Pieces, facts: Facts) -> Expr:
        limits.check_time()
        template, facts = self._without_powers(*solved(template, facts, self.taken))
        if (facts := _without_subsequences(template, tuple(map(self._fact, facts)))) and (
            letter := _compared_symbol(template, facts)
        ):
            values = ({letter: (t.Letters((symbol,)),)} for symbol in self.alphabet)
            return tree.union(self._case(*t.substitute((template, facts), v)) for v in values)
        for piece in template:  # the template's words are read forwards
            if isinstance(piece, t.WordVar) and t.WordVar(piece.name) not in template:
                template, facts = t.substitute((template, facts), {piece.name: (piece,)})
        members = [f for f in facts if isinstance(f, t.Member) and f.word == template]
        rest = tuple(fact for fact in facts if fact not in members)
        return _meet([*(member.language for member in members), self._pieced(template, rest)])

    def _pieced(self, template: Pieces, facts: Facts) -> Expr:
        names = [piece.name for piece in template if isinstance(piece, t.WordVar)]
        ranges = [f for f in facts if _is_range(f) and t.free(f)[0] in names]
        once = len(names) == len(set(names)) and not t.find(template, t.Repeat)
        if once and len(ranges) == len(facts):
            return tree.concat(_range(piece, facts) for piece in template)
        if stepped := in_step(template, facts, self.taken):
            call = _call(stepped[0], tuple(map(self._fact, stepped[1])))
            if plan_of(call.operation):
                return call
        return _call(template, facts)

    def _without_powers(self, template: Pieces, facts: Facts) -> tuple[Pieces, Facts]:
        """0ⁿ is a word u in 0*, and n is |u|."""
        whole: Any = (template, facts)
        asked = [m.word for f in facts for m in [getattr(f, "body", f)] if isinstance(m, t.Member)]
        for power in dict.fromkeys(p for w in (template, *asked) for p in w if type(p) is t.Repeat):
            if not (body := t.constant(power.body)) or t.subtracts(power.count):
                continue
            word = (t.WordVar(t.fresh_name("uvz", self.taken)),)
            marker = next(((s,) for s in body if body.count(s) == 1 and len(body) > 1), ())
            size = t.Compare(
                t.Count(marker, word),
                "=",
                (Poly.of(power.count) * (1 if marker else len(body))).term,
            )
            template, facts = replaced(whole, power, word[0])  # type: ignore[arg-type]
            whole = template, (*facts, t.Member(word, tree.Star(tree.literal(body))), size)
        template, facts = whole
        while found := next(filter(None, map(_named_count, facts)), None):
            template, facts = t.substitute((template, facts), found)
        return template, tuple(f for f in facts if not is_trivial(f))

    def _fact(self, fact: Condition) -> Condition:
        """A fact about one word becomes that word's membership in a language."""
        if isinstance(fact, t.Not) and isinstance(member := fact.body, t.Member):
            return t.Member(member.word, tree.Complement(member.language))
        if isinstance(fact, t.Member) or t.free(fact, t.Var):
            return fact
        if isinstance(fact, t.Compare) and len(t.free(fact)) > 1 and not t.find(fact, t.Binder):
            measures = [n for n in t.walk(fact) if isinstance(n, t.Count | t.Value)]
            if len({measure.word for measure in measures}) == 1:
                own = (t.WordVar("w"),)
                said = replaced(fact, measures[0].word, own)  # type: ignore[arg-type]
                return t.Member(measures[0].word, self.language(own, said))
            fact = _netted(fact)
        if len(names := t.free(fact)) > 1:
            return fact
        word = (t.WordVar(names[0] if names else t.fresh_name("wuv", self.taken)),)
        if isinstance(fact, t.Not) and isinstance(fact.body, t.Exists):
            return t.Member(word * len(names), tree.Complement(self.language(word, fact.body)))
        if tree.variables(*t.languages_in(fact)) or has_hidden(Description(word, fact)):
            return fact
        return t.Member(word * len(names), _particular(Description(word, fact)))


def _particular(description: Description) -> Expr:
    """A language with no operand in it. The usual conditions on a length read better in signs."""
    template, condition = description.template, description.condition
    if len(template) == 1 and isinstance(template[0], t.WordVar):
        if isinstance(condition, t.Not) and condition.body in (
            t.Related(template, "=", ()),
            t.Related((), "=", template),
        ):
            return tree.Plus(SIGMA)
        if isinstance(condition, t.Member) and condition.word == template:
            return condition.language
        if isinstance(condition, t.Compare) and (
            found := _of_length(t.length(template), condition)
        ):
            return found
    return tree.Described(description, frozenset(t.symbols_in(description)))


def _of_length(size: t.Count, condition: t.Compare) -> Expr | None:
    """|w| = 3 is Σ³, and |w| ≥ 3 is Σ³Σ*."""
    tie = linear(condition)
    if tie is None or tie.weights not in ({size: 1}, {size: -1}):
        return None
    least = -tie.offset * tie.weights[size]
    if not 0 <= least < 100 or (tie.relation != "=" and tie.weights[size] < 0):
        return None
    exact = SIGMA if least == 1 else tree.Power(SIGMA, least)
    if tie.relation == "=":
        return exact
    return {0: EVERYTHING, 1: tree.Plus(SIGMA)}.get(least, tree.Concat((exact, EVERYTHING)))


def _independent(template: Pieces, facts: Facts) -> list[Facts]:
    """Facts about a whole word fall into groups that share no other variable."""
    if len(template) != 1 or not isinstance(template[0], t.WordVar):
        return [facts]
    groups: list[Facts] = []
    for fact in facts:
        own = set(t.free(fact)) - {template[0].name}
        linked = [group for group in groups if not own.isdisjoint(t.free(group))]
        groups = [group for group in groups if group not in linked]
        groups.append((*(other for group in linked for other in group), fact))
    return groups


def _meet(languages: list[Expr]) -> Expr:
    kept = [language for language in dict.fromkeys(languages) if language != EVERYTHING]

    def both(left: Expr, right: Expr) -> Expr:
        if isinstance(right, tree.Complement):
            return tree.Difference(left, right.body)
        return tree.Intersection(left, right)

    return reduce(both, kept) if kept else EVERYTHING


def _is_range(fact: Condition) -> bool:
    return isinstance(fact, t.Member) and [type(piece) for piece in fact.word] == [t.WordVar]


def _range(piece: t.Piece, facts: Facts) -> Expr:
    if isinstance(piece, t.Letters):
        return tree.literal(piece.symbols)
    own = [f for f in facts if isinstance(f, t.Member) and t.free(f) == t.free(piece)]
    return _meet([f.language if f.word == (piece,) else tree.Reverse(f.language) for f in own])


def _without_subsequences(template: Pieces, facts: Facts) -> Facts:
    """x is a subsequence of some y in L if x is in subsequence(L)."""
    for fact in facts:
        if isinstance(fact, t.Related) and fact.relation == "subsequence":
            ways = (fact.right, fact.left, "subsequence"), (fact.left, fact.right, "supersequence")
            for hidden, other, name in ways:
                if len(hidden) != 1 or not isinstance(piece := hidden[0], t.WordVar):
                    continue
                about = tuple(f for f in facts if f != fact and piece.name in t.free(f))
                if all(map(_is_range, about)) and piece.name not in t.free((template, other)):
                    member = t.Member(other, operations.call(name, _range(piece, about)))
                    rest = (f for f in facts if f != fact and f not in about)
                    return _without_subsequences(template, (*rest, member))
    return facts


def _compared_symbol(template: Pieces, facts: Facts) -> str | None:
    """A variable for one symbol that must be remembered. It is given each of its values."""
    for fact in facts:
        if isinstance(fact, t.Member) and _is_range(fact) and _is_one_symbol(fact.language):
            name = t.free(fact)[0]
            twice = sum(name in t.free(piece) for piece in template) > 1
            if twice or any(name in t.free(f) for f in facts if not isinstance(f, t.Member)):
                return name
    return None


def _is_one_symbol(language: Expr) -> bool:
    choices = language.parts if isinstance(language, tree.Union) else [language]
    return all(isinstance(choice, tree.Symbol | tree.AnySymbol) for choice in choices)


def _named_count(fact: Condition) -> dict[str, t.Term] | None:
    if isinstance(fact, t.Compare) and fact.relation == "=":
        for name, value in (fact.left, fact.right), (fact.right, fact.left):
            if isinstance(name, t.Var) and isinstance(value, t.Count) and not t.free(value, t.Var):
                return {name.name: value}
    return None


def _netted(fact: t.Compare) -> t.Compare:
    """|x| < |xy| is 0 < |y|."""
    gap = (Poly.of(fact.left) - Poly.of(fact.right)).coefficients
    left, right = (Poly({k: v * s for k, v in gap.items() if v * s > 0}) for s in (1, -1))
    netted = compared(left, fact.relation, right)
    return netted if len(t.free(netted)) < len(t.free(fact)) else fact


def _call(template: Pieces, facts: Facts) -> Call:
    operands = tuple(dict.fromkeys(t.languages_in(facts)))
    names = tuple(subscripted("A", str(index + 1)) for index in range(len(operands)))

    def visit(node: Any) -> Any:
        if isinstance(node, t.Member):
            return t.Member(node.word, tree.Variable(names[operands.index(node.language)]))
        return t.rebuilt(node, visit)

    meaning = Description(template, t.all_of(visit(facts)))
    return Call(operands, Operation("", names, meaning, frozenset(t.symbols_in(meaning))))
