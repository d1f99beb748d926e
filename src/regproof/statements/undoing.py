"""Some operations can be undone, so what holds of their result holds of an operand."""

from collections.abc import Iterator

from regproof.closure.deriving.terms import expanded
from regproof.statements.closing import Knowledge, Reason, bare
from regproof.statements.judging import judge
from regproof.statements.rows import is_plain
from regproof.syntax import operations, tree
from regproof.syntax.claim import Atom, Fact, Property, as_word
from regproof.syntax.tree import EMPTY, EPSILON, Alphabet, Expr
from regproof.verdict import listed

# If the result is regular, or finite, then this fact follows, for this reason, from these others.
_Rule = tuple[str, Atom, str, tuple[Atom, ...]]


def saturate(knowledge: Knowledge) -> None:
    """Learn all that follows about the operands of the statement's terms."""
    learnt = True
    while learnt:
        learnt = False
        for whole in list(knowledge.parts):
            for kind, fact, why, uses in _rules(whole, knowledge):
                if not knowledge.has(fact) and knowledge.shows(whole, kind):
                    reason = Reason((f"{fact}: {why}.",), (Property(whole, kind), *uses))
                    learnt |= knowledge.learn(fact, reason)


def _rules(whole: Expr, knowledge: Knowledge) -> Iterator[_Rule]:
    term = whole
    while isinstance(term, tree.Named):
        term = term.body
    if not tree.variables(term):
        return
    if isinstance(term, tree.Reverse):
        why = f"it is the reversal of {whole}"
        closed = "regular languages are closed under reversal"
        yield "regular", Property(term.body, "regular"), f"{why}, and {closed}", ()
        yield "finite", Property(term.body, "finite"), why, ()
    if isinstance(term, tree.Star | tree.Plus):
        why = f"any other word would put all its powers in {whole}, which is finite"
        yield "finite", Fact(term.body, "⊆", EPSILON), why, ()
    factors = list(term.parts) if isinstance(term, tree.Concat) else []
    factors += [term.body] * min(term.count, 2) if isinstance(term, tree.Power) else []
    for at, factor in enumerate(factors):
        before, after = tree.concat(factors[:at]), tree.concat(factors[at + 1 :])
        if all(_is_nonempty(other, knowledge) for other in factors[:at] + factors[at + 1 :]):
            why = f"with one word of each other factor, its words give as many of {whole}"
            yield "finite", Property(factor, "finite"), why, ()
        if as_word(before) is not None and as_word(after) is not None:
            rest = _between(before, whole, after, knowledge.alphabet)
            if knowledge.shows(whole, "regular") and knowledge.shows(rest, "regular"):
                why = f"it is what remains of {whole} without {_edges(before, after)}"
                yield "regular", Property(factor, "regular"), why, (Property(rest, "regular"),)


def _is_nonempty(term: Expr, knowledge: Knowledge) -> bool:
    if is_plain(term):
        return judge(Fact(term, "≠", EMPTY), knowledge.alphabet).holds
    own, given = bare(term), [fact.substitute({}) for fact in knowledge.given]
    large = [Property(own, kind, False) for kind in ("regular", "finite")]
    return (
        isinstance(term, tree.Star)
        or any(isinstance(fact, Fact) and fact[1:] == ("∈", own) for fact in given)
        or any(fact in given for fact in [*large, Fact(own, "≠", EMPTY), Fact(EMPTY, "≠", own)])
    )


def _edges(before: Expr, after: Expr) -> str:
    ends = (("first", before), ("last", after))
    return listed([f"the {end} {word}" for end, word in ends if word != EPSILON] or ["nothing"])


def _between(before: Expr, whole: Expr, after: Expr, alphabet: Alphabet) -> Expr:
    """The quotients of `whole` by two words. It has been expanded, so a variable stands in."""
    rest: Expr = tree.Variable(str(whole))
    hole = rest
    rest = rest if before == EPSILON else operations.call("left_quotient", rest, before)
    rest = rest if after == EPSILON else operations.call("quotient", rest, after)
    return tree.fold(
        expanded(rest, alphabet), lambda n, below: whole if n == hole else n.with_children(below)
    )
