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

_SUBJECT: Pieces = (t.WordVar("•"),)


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
    plain = (
        p
        for p in template
        if not (
            isinstance(p, t.Repeat)
            and t.constant(p.body)
            and not definedness(p.count)
            and context.letters.signed.isdisjoint(t.free(p))
        )
    )
    return _finished(
        context,
        template,
        t.all_of([*own, said, *implied, *definedness(tuple(plain), context.letters.signed)]),
    )


def of_sentence(context: Context, statement: Statement) -> Description:
    context.subject = _SUBJECT
    condition = statement(Setting(context, Thing(_SUBJECT)))
    if late := sorted(context.passing.intersection(t.free(condition))):
        raise context.misfit(f"{late[0]} is used outside of its phrase")
    others = [n for n in t.free(condition, t.WordVar) if n != "•" and n not in context.introduced]
    # "w has even length" is about the word in question.
    if len(others) == 1 and (
        others == ["w"]
        or not any("•" in t.free(p) and not isinstance(p, t.Member) for p in t.conjuncts(condition))
    ):
        name = others[0]
    else:
        name = "w" if "w" not in t.names_in(condition) else t.fresh_name("suz", context.taken)
    word = (t.WordVar(name),)
    if (
        "•" not in t.free(condition)
        and name not in t.free(condition)
        and condition not in (t.TRUE, t.FALSE)
    ):
        raise context.misfit("this says nothing about a word")
    context.outer = {name}
    return _finished(context, word, t.substitute(condition, {"•": word}))


def _finished(context: Context, template: Pieces, condition: Condition) -> Description:
    signed, values = context.letters.signed, context.scope.values
    template, condition = t.substitute((template, condition), dict(values))
    condition = t.all_of([*_within_alphabet(context, template, condition), condition])
    if "zeros" in context.remarks and not _by_value_alone(condition):
        raise context.misfit("leading zeros would matter to this", "say what is meant in signs")
    if "from0" in context.remarks and context.indexed:
        raise context.misfit("w[i] counts from 1")
    for power in t.find(template, t.Repeat):
        if power.count == t.Var("c") and t.free(power.body) and "c" not in t.free(condition):
            raise context.about("c", "this c may be a complement", "for a power, write c ≥ 0")
    hidden = [name for name in t.free(condition) if name not in t.free(template)]
    bound = {name for binder in t.find(condition, t.Binder) for name in binder.names}
    for name in sorted(bound.intersection(values)):
        raise context.about(name, f"{name} has a value, and a quantifier too", "rename one of them")
    for name in hidden:
        if name in bound or name in context.passing:
            raise Misfit.of(
                context.about(name, f"{name} is used outside of its quantifier", "add brackets")
            )
        if name not in context.introduced:
            _require_bound(context, name, condition)
    condition = over_naturals(context.with_forms(condition), signed - {*t.free(template)})
    for name in sorted(signed.intersection(t.free(template))):
        if not may_be_natural(name, condition, signed):
            raise context.about(name, f"{name} could be negative", f"write {name} ≥ 0")
    found = _opened(Description(template, shortened(condition)))
    if (
        any(
            isinstance(p, t.Member) and isinstance(p.language, tree.Described)
            for p in t.conjuncts(found.condition)
        )
        and len(template) == 1
    ):
        found = inlined(_opened(flattened(tree.Described(found, frozenset()), set())))
    elif context.introduced:
        found = inlined(found)
    for binder in t.find(t.membership(found, _SUBJECT), t.Binder):
        for name in () if _reaches_outside(found) else unpinned(binder):
            hint = f"use it in the template, or in an equation such as w = x {name}; "
            hint += f"in {name}^n, require n ≥ 1"
            raise Misfit.of(
                context.about(name, f"nothing says which part of the word {name} is", hint)
            )
    return found


def _by_value_alone(condition: Condition) -> bool:
    """Does it say nothing of a word but its symbols and its value?"""
    sets = t.find(condition, t.Member)
    spelled = any(isinstance(part, t.Count | t.Related) for part in t.walk(condition))
    return not spelled and all(isinstance(one.language, tree.Star | tree.Plus) for one in sets)


def _reaches_outside(description: Description) -> bool:
    """Only where a language is asked about other words can those be more than the word's parts."""
    asked = (member.word for member in t.find(description, t.Member))
    whole = t.membership(description, _SUBJECT)
    outside = {name for binder in t.find(whole, t.Binder) for name in unpinned(binder)}
    return bool(outside) and outside <= set(t.free(tuple(asked))) | _related(description)


def _related(description: Description) -> set[str]:
    return set(t.free(tuple(t.find(description, t.Related))))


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
