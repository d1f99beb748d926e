"""A statement to a description: its template, and a quantifier for every other variable."""

from regproof.descriptions import logic as t
from regproof.descriptions.cuts import unpinned
from regproof.descriptions.definedness import definedness
from regproof.descriptions.flatten import flattened, inlined
from regproof.descriptions.logic import Condition, Description, Pieces
from regproof.descriptions.notions import choice
from regproof.descriptions.reading.english.meaning.context import Context, Misfit
from regproof.descriptions.reading.english.meaning.things import Setting, Statement, Thing
from regproof.descriptions.reading.formulas.integers import may_be_natural, over_naturals
from regproof.descriptions.reading.formulas.outline import Node
from regproof.descriptions.shortening import shortened
from regproof.errors import ParseError
from regproof.syntax import tree
from regproof.syntax.parameters import give_a_value

_SUBJECT: Pieces = (t.WordVar(t.SUBJECT),)


def of_set(context: Context, head: Node, statement: Statement) -> Description:
    """{head | statement}"""
    spelled = head.parts[0] if head.kind == "IN" else head
    context.outer = set(spelled.names) - context.letters.symbols - set(context.scope.values)
    own = [context.atom(head)] if head.kind == "IN" else []
    template = context.word(spelled)
    implied, made_up, context.implied, context.made_up = context.implied, context.made_up, [], []
    context.outer.update(made_up)
    # Of {xy | …}, "the length" does not say whose.
    is_plain = len(template) == 1 and not any(v.mirrored for v in t.find(template, t.WordVar))
    whole = is_plain or context.letters.words.isdisjoint(spelled.names)
    context.subject = template if whole else None
    said = statement(
        Setting(context, Thing(context.subject, base=context.bases.get(spelled.value)))
    )
    signed = context.letters.signed
    defined = definedness(tuple(p for p in template if not _counts_itself(p, signed)), signed)
    return _finished(context, template, t.all_of([*own, said, *implied, *defined]))


def _counts_itself(piece: t.Piece, signed: set[str]) -> bool:
    """The exponent of 0^(n−1) is a number of 0s, so nothing need say that it is not negative."""
    if not (isinstance(piece, t.Repeat) and t.constant(piece.body)):
        return False
    return not definedness(piece.count) and signed.isdisjoint(t.free(piece))


def of_sentence(context: Context, statement: Statement) -> Description:
    context.subject = _SUBJECT
    condition = statement(Setting(context, Thing(_SUBJECT)))
    if late := sorted(context.passing.intersection(t.free(condition))):
        raise context.misfit(f"{late[0]} is used outside of its phrase")
    others = [
        n for n in t.free(condition, t.WordVar) if n != t.SUBJECT and n not in context.introduced
    ]
    # "w has even length" is about the word in question.
    if len(others) == 1 and (
        others == ["w"]
        or not any(
            t.SUBJECT in t.free(p) and not isinstance(p, t.Member) for p in t.conjuncts(condition)
        )
    ):
        name = others[0]
    else:
        name = "w" if "w" not in t.names_in(condition) else t.fresh_name("suz", context.taken)
    word = (t.WordVar(name),)
    if (
        t.SUBJECT not in t.free(condition)
        and name not in t.free(condition)
        and condition not in (t.TRUE, t.FALSE)
    ):
        raise context.misfit("this says nothing about a word")
    context.outer = {name}
    return _finished(context, word, t.substitute(condition, {t.SUBJECT: word}))


def _finished(context: Context, template: Pieces, condition: Condition) -> Description:
    signed = context.letters.signed
    template, condition = t.substitute((template, condition), dict(context.scope.values))
    condition = t.all_of([*_within_alphabet(context, template, condition), condition])
    _require_remarks_to_fit(context, condition)
    _require_clear_variables(context, template, condition)
    condition = over_naturals(context.with_forms(condition), signed - {*t.free(template)})
    for name in sorted(signed.intersection(t.free(template))):
        if not may_be_natural(name, condition, signed):
            raise context.about(name, f"{name} could be negative", f"write {name} ≥ 0")
    found = _opened(Description(template, shortened(condition)))
    sets = (part.language for part in t.conjuncts(found.condition) if isinstance(part, t.Member))
    if len(template) == 1 and any(isinstance(one, tree.Described) for one in sets):
        found = inlined(_opened(flattened(tree.Described(found, frozenset()), set())))
    elif context.introduced:
        found = inlined(found)
    _require_parts_of_the_word(context, found)
    return found


def _require_remarks_to_fit(context: Context, condition: Condition) -> None:
    if "zeros" in context.remarks and not _by_value_alone(condition):
        raise context.misfit("leading zeros would matter to this", "say what is meant in signs")
    if "from0" in context.remarks and context.indexed:
        raise context.misfit("w[i] counts from 1")


def _require_clear_variables(context: Context, template: Pieces, condition: Condition) -> None:
    """Each is bound once: by the template, by a quantifier, or by a value that was given."""
    for power in t.find(template, t.Repeat):
        if power.count == t.Var("c") and t.free(power.body) and "c" not in t.free(condition):
            raise context.about("c", "this c may be a complement", "for a power, write c ≥ 0")
    bound = {name for binder in t.find(condition, t.Binder) for name in binder.names}
    for name in sorted(bound.intersection(context.scope.values)):
        raise context.about(name, f"{name} has a value, and a quantifier too", "rename one of them")
    for name in (name for name in t.free(condition) if name not in t.free(template)):
        if name in bound or name in context.passing:
            message = f"{name} is used outside of its quantifier"
            raise Misfit.of(context.about(name, message, "add brackets"))
        if name not in context.introduced:
            _require_bound(context, name, condition)


def _require_parts_of_the_word(context: Context, description: Description) -> None:
    """Only where a language is asked about other words can those be more than the word's parts."""
    binders = t.find(t.membership(description, _SUBJECT), t.Binder)
    outside = [name for binder in binders for name in unpinned(binder)]
    asked = [member.word for member in t.find(description, t.Member)]
    if not set(outside) <= set(t.free((*asked, *t.find(description, t.Related)))):
        name = outside[0]
        hint = f"use it in the template, or in an equation such as w = x {name}; "
        hint += f"in {name}^n, require n ≥ 1"
        message = f"nothing says which part of the word {name} is"
        raise Misfit.of(context.about(name, message, hint))


def _by_value_alone(condition: Condition) -> bool:
    """Does it say nothing of a word but its symbols and its value?"""
    sets = t.find(condition, t.Member)
    spelled = any(isinstance(part, t.Count | t.Related) for part in t.walk(condition))
    return not spelled and all(isinstance(one.language, tree.Star | tree.Plus) for one in sets)


def _within_alphabet(context: Context, template: Pieces, condition: Condition) -> list[Condition]:
    """A meaning that went through the alphabet holds only of words over it."""
    if (symbols := context.spelled_out) is None:
        return []

    def is_within(part: Condition) -> bool:
        if not isinstance(part, t.Member) or not isinstance(part.language, tree.Star | tree.Plus):
            return False
        return not tree.needs_alphabet(part.language) and tree.symbols(part.language) <= set(
            symbols
        )

    ranged = {name for part in t.conjuncts(condition) if is_within(part) for name in t.free(part)}
    missing = [name for name in t.free(template, t.WordVar) if name not in ranged]
    if not context.scope.alphabet and (missing or not t.symbols_in(template) <= set(symbols)):
        hint = "add “over {0, 1}”, or pass --alphabet"
        raise ParseError("this depends on the alphabet", context.letters.text, 0, hint)
    return [t.Member((t.WordVar(name),), tree.Star(choice(symbols))) for name in missing]


def _require_bound(context: Context, name: str, condition: Condition) -> None:
    """A variable outside the template needs "for some", or an equation and a range."""
    parts = t.conjuncts(condition)
    equations = [p for p in parts if isinstance(p, t.Compare | t.Related) and p.relation == "="]
    own = [p for p in equations if name in t.free(p) and t.free(p)[1:]]
    has_range = (
        name in context.facts.sorts
        or name in context.letters.signed
        or any(t.free(part) == [name] for part in parts)
    )
    if own and (has_range or name in t.free(condition, t.WordVar)):
        return
    asked = (part.word for part in parts if isinstance(part, t.Member))
    if any(
        name in t.free(word, t.WordVar) and not context.outer.isdisjoint(t.free(word))
        for word in asked
    ):
        return  # as in {xz | xyz ∈ A, y ∈ Σ}
    if name in t.free(condition, t.WordVar):
        hint = f"use {name} before the bar, or add “for some {name}”"
    else:
        hint = f"{give_a_value(name)}, or add “for some {name}”"
    raise Misfit.of(context.about(name, f"{name} is not bound: the template does not use it", hint))


def _opened(description: Description) -> Description:
    """A variable outside the template means "for some" anyway."""
    parts = t.conjuncts(description.condition)
    return Description(
        description.template, t.all_of(p.condition if isinstance(p, t.Exists) else p for p in parts)
    )
