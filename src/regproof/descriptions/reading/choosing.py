"""Several readings of one text are one reading if they are one language. Otherwise, refuse."""

from collections.abc import Sequence
from itertools import product

from regproof.automata.search import first_difference
from regproof.descriptions import logic as t
from regproof.descriptions.compiler.envelope import envelope
from regproof.descriptions.evaluate import contains
from regproof.descriptions.logic import Condition, Description
from regproof.descriptions.printing import description_text, letters_text
from regproof.descriptions.samples import short_words, telling_words
from regproof.errors import AmbiguityError
from regproof.syntax.alphabet import assume_alphabet
from regproof.syntax.tree import Alphabet, Machine, Word
from regproof.verdict import shortened

_Parts = tuple[t.Pieces, Condition]
_ATOMS = 10  # in a truth table
_HINT = (
    "say “exactly”, “at least”, “both” or “immediately”, add brackets, or paste the reading that "
    "you mean"
)


def require_one(
    readings: Sequence[Description],
    checks: Sequence[Description],
    alphabet: Alphabet | None,
    text: str,
    at: int,
) -> None:
    """The author vouches for the `checks`, so they need no proof: only a word can tell against."""
    distinct = {_canonical(reading): reading for reading in reversed([*readings, *checks])}
    first = _canonical(readings[0])
    symbols = alphabet or assume_alphabet(t.symbols_in((*readings, *checks)))
    for other in reversed(distinct):
        if other == first or _same_by_logic(first, other):
            continue
        pair = readings[0], distinct[other]
        word = not _same_word_by_word(pair, symbols) and _difference(pair, symbols)
        if word is False or (word is True and pair[1] not in readings):
            continue
        a, b = (shortened(description_text(one), 600) for one in pair)
        if isinstance(word, tuple) and pair[1] not in readings:
            message = f"the remark disagrees about the word {letters_text(word)} with {a}"
            raise AmbiguityError(message, text, at, "correct the remark, or leave it out")
        ending = "which were not shown to be the same"
        if isinstance(word, tuple):
            which = "first" if contains(pair[0], word) else "second"
            ending = f"and the word {letters_text(word)} is in the {which} only"
        raise AmbiguityError(f"this is ambiguous: it may be {a} or {b}, {ending}", text, at, _HINT)


def _difference(pair: tuple[Description, Description], alphabet: Alphabet) -> Word | bool:
    """A word that is in one only. False if they are proved to be the same, True if not."""

    def separates(word: Word) -> bool:
        return {contains(one, word) for one in pair} == {True, False}

    short = (word for word in short_words(alphabet, 31) if len(word) < 5)
    if (word := next(filter(separates, short), None)) is not None:
        return word
    a = envelope(pair[0], alphabet, 2, tight=True)
    if a and (b := envelope(pair[1], alphabet, 2, tight=True)):
        found = first_difference(Machine("A", a.inner), Machine("B", b.inner), alphabet, True)
        return False if found is None else found.word
    words = (word for one in pair for word in telling_words(one, alphabet))
    return next(filter(separates, words), True)


def _same_word_by_word(pair: tuple[Description, Description], alphabet: Alphabet) -> bool:
    """Do they differ only in how they say that single word variables lie in regular languages?"""
    ours, theirs = (t.conjuncts(one.condition) for one in pair)
    differing = [part for part in (*ours, *theirs) if (part in ours) != (part in theirs)]
    if pair[0].template != pair[1].template or not pair[0].template[1:]:
        return False
    if any(len(t.free(part)) != 1 or t.free(part, t.Var) for part in differing):
        return False
    for name in t.free(tuple(differing)):
        own = (t.all_of(p for p in parts if t.free(p) == [name]) for parts in (ours, theirs))
        a, b = (envelope(Description((t.WordVar(name),), c), alphabet, 1, tight=True) for c in own)
        if not (a and b and a.inner == b.inner):
            return False
    return True


def _canonical(description: Description) -> _Parts:
    """With the bound variables of each quantifier named by its depth."""

    def visit(node: object, depth: int) -> object:
        if isinstance(node, t.Binder):
            used = [name for name in t.free(node.condition) if name in node.names]
            node = node.respelled({name: f"{depth}·{index}" for index, name in enumerate(used)})
            depth += 1
        return t.rebuilt(node, lambda child: visit(child, depth))

    return description.template, visit(description.condition, 0)  # type: ignore[return-value]


def _same_by_logic(a: _Parts, b: _Parts) -> bool:
    """By a truth table over the conditions that are not and, or, not."""
    atoms: dict[Condition, int] = {}

    def value(node: Condition, row: Sequence[bool]) -> bool:
        if isinstance(node, t.And | t.Or):
            return (all if isinstance(node, t.And) else any)(
                [value(part, row) for part in node.parts]
            )
        if (
            isinstance(node, t.Compare)
            and isinstance(node.left, t.Var)
            and (node.relation, node.right) == ("≥", 0)
        ):
            return True  # variables are natural numbers
        if isinstance(node, t.Not) or (isinstance(node, t.Compare) and node.relation in "≠≥>"):
            return not value(t.negated(node), row)
        index = atoms.setdefault(node, len(atoms))
        return index < len(row) and row[index]

    value(a[1], ()), value(b[1], ())
    rows = product((False, True), repeat=len(atoms))
    return (
        a[0] == b[0]
        and len(atoms) <= _ATOMS
        and all(value(a[1], r) == value(b[1], r) for r in rows)
    )
