"""A derivation, and a system of equations, as a teacher would write them on the board."""

from collections.abc import Iterator, Sequence

from regproof.claims.explaining.marking import formula, marked
from regproof.claims.explaining.markup import Block, Formula, Line, Paragraph, Row, Table
from regproof.laws.derivations.catalogue import REGROUPING, REORDERING
from regproof.laws.derivations.steps import HOLE, Equation, Step, System
from regproof.syntax import tree
from regproof.syntax.claim import Fact
from regproof.syntax.printer import facts_to_text
from regproof.syntax.spellings import TO_SUBSCRIPT
from regproof.syntax.tree import Alphabet, Expr, Variable
from regproof.verdict import listed

_SIGNS = {"": "", "=": "=", "⊆": r"\subseteq", "⊇": r"\supseteq"}


def _facts(facts: Sequence[Fact], alphabet: Alphabet) -> Formula:
    return Formula(*(facts_to_text(facts, style, alphabet) for style in ("unicode", "latex")))


def _unused(choices: Sequence[str], fact: Fact, alphabet: Alphabet) -> str:
    """The first group of capitals of which the claim uses none."""
    nodes = tree.nodes(fact.left, fact.right)
    taken = {name[0] for name in (*alphabet, *(getattr(node, "name", " ") for node in nodes))}
    return next((letters for letters in choices if taken.isdisjoint(letters)), choices[0])


def derivation(fact: Fact, steps: Sequence[Step], alphabet: Alphabet) -> list[Block]:
    if not steps:
        return [Paragraph(("The two sides are the same expression.",))]
    # The laws' variables are not the claim's, so they get other letters.
    letters = _unused(["RSTV", "XYZW", "ABCD", "EFGH"], fact, alphabet)
    names: dict[str, Expr] = dict(zip("RSTV", map(Variable, letters), strict=True))
    rows = [Row(Formula("", ""), formula(fact.left, alphabet))]
    for step in steps:
        is_free = step.law.name in (REGROUPING, REORDERING)
        line = step.expression
        body = formula(line, alphabet) if is_free else marked(line, step.context, alphabet)
        reason = (step.law.name,) if is_free else _reason(step, names, alphabet)
        rows.append(Row(Formula(step.relation, _SIGNS[step.relation]), body, reason))
    return [Table(tuple(rows))]


def _reason(step: Step, names: dict[str, Expr], alphabet: Alphabet) -> Line:
    left, _, right = step.law.form.steps[0]
    form = Fact(right, step.relation, left) if step.backward else Fact(left, step.relation, right)
    if step.conditions:
        # The law's conclusion alone would read as a false identity.
        first, *rest = step.conditions
        if rest and first.right == rest[0].left:  # the printer chains facts that share an object
            rest = [rest[0]._replace(left=first.right), *rest[1:]]
        return f"{step.law.name}, as ", _facts([first, *rest], alphabet)
    if not step.values and step.context == HOLE and step.law.name == "definition":
        return (step.law.name,)  # the equation would only repeat the two lines
    shown = _facts([form.substitute(names) if step.values else form], alphabet)
    return (shown,) if "=" in step.law.name else (f"{step.law.name}: ", shown)


def equations(fact: Fact, system: System, alphabet: Alphabet) -> Iterator[Block]:
    letters = _unused(["XY", "AB", "PQ", "EF"], fact, alphabet)
    relation, rows = system.relation, system.equations

    def name(side: int, number: int) -> Expr:
        return Variable(letters[side] + str(number + 1).translate(TO_SUBSCRIPT))

    def split(row: Equation, side: int) -> Expr:
        targets: dict[int, list[Expr]] = {}
        for letter, target in row.moves:
            targets.setdefault(target, []).append(letter)
        parts = (tree.Concat((tree.union(own), name(side, to))) for to, own in targets.items())
        return tree.union([*[tree.EPSILON] * row.holds_empty_word, *parts])

    def lead(side: int, number: int) -> Formula:
        return Formula(*(f"{text} =" for text in formula(name(side, number), alphabet)))

    x, y = (Formula(letter, letter) for letter in letters)
    if variables := tree.variables(fact.left, fact.right):
        yield Paragraph(
            (
                f"Take {listed(variables)} as {'a letter' if len(variables) == 1 else 'letters'}. "
                "Putting languages for letters respects union, concatenation and star, so it "
                "keeps the claim true.",
            )
        )
    yield Paragraph(("Name both sides, and their derivatives (what may follow a first letter):",))
    sides = [
        (side, number, term)
        for number, row in enumerate(rows)
        for side, term in enumerate((row.left, row.right))
    ]
    yield Table(tuple(Row(lead(s, n), formula(term, alphabet)) for s, n, term in sides))
    shown = (node for row in rows[1:] for node in tree.nodes(row.left, row.right))
    if any(isinstance(node, tree.Machine) for node in shown):
        yield Paragraph(("M[q] is the language of the machine M when it starts in the state q.",))
    yield Paragraph(("Splitting each by the first letter of its words gives:",))
    sign = "=" if relation == "=" else "⊇"
    yield Table(
        tuple(
            Row(
                lead(0, number),
                formula(split(row, 0), alphabet),
                (_facts([Fact(name(1, number), sign, split(row, 1))], alphabet),),
            )
            for number, row in enumerate(rows)
        )
    )
    conclusion = _facts([Fact(name(0, 0), relation, name(1, 0))], alphabet)
    arden = "No coefficient holds the empty word, so by Arden's rule the"
    if relation == "=":
        yield Paragraph(("The ", x, "s and the ", y, "s satisfy the same equations."))
        yield Paragraph((f"{arden}y have only one solution.",))
    else:
        above = Formula("⊇", _SIGNS["⊇"])
        yield Paragraph((f"{arden} ", x, "s are the only solution of their equations."))
        yield Paragraph(("So they are also the least solution with ", above, " in place of =."))
        yield Paragraph(("The ", y, "s are such a solution."))
    yield Paragraph(("Hence ", conclusion, "."))
