"""The core form of a description: numbers, words and conditions.

Every reader ends here and every engine starts here; `evaluate` says what each node means. A place
in a word is a way to cut it, as in w = u x v, so positions, runs and windows need no nodes of their
own (see `notions`). The reader bounds the depth of these trees, so they are walked by recursion.

No variable can be captured: a description renames its bound variables apart as it is made, and
`substitute` renames a bound variable that a value mentions.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import Any, Self, TypeVar

from regproof.syntax import tree
from regproof.syntax.tree import Expr, Word

N = TypeVar("N")


@dataclass(frozen=True, eq=False, init=False)
class Var:
    """A variable over the natural numbers. Each name has one, since polynomials hash them often."""

    name: str

    def __new__(cls, name: str) -> "Var":
        if name not in _variables:
            object.__setattr__(made := object.__new__(cls), "name", name)
            _variables.setdefault(name, made)
        return _variables[name]

    def __reduce__(self) -> tuple[Any, ...]:
        return Var, (self.name,)


_variables: dict[str, Var] = {}


@dataclass(frozen=True)
class Apply:
    """An operation on integers. `intervals.OPERATIONS` lists them."""

    operator: str
    arguments: tuple["Term", ...]


@dataclass(frozen=True)
class Count:
    """The occurrences of `pattern`, which may overlap. An empty pattern stands for the length."""

    pattern: Word
    word: "Pieces"


@dataclass(frozen=True)
class Value:
    """A word as a numeral, most significant digit first. ε, and any other symbol, counts as 0."""

    base: int
    word: "Pieces"


@dataclass(frozen=True)
class Letters:
    symbols: Word


@dataclass(frozen=True)
class WordVar:
    name: str
    mirrored: bool = False


@dataclass(frozen=True)
class Repeat:
    body: "Pieces"
    count: "Term"


@dataclass(frozen=True)
class Compare:
    left: "Term"
    relation: str  # = ≠ < ≤ > ≥
    right: "Term"


@dataclass(frozen=True)
class Prime:
    number: "Term"


@dataclass(frozen=True)
class Related:
    left: "Pieces"
    relation: str  # =, prefix, suffix, substring or subsequence: what the left is of the right
    right: "Pieces"


@dataclass(frozen=True)
class Member:
    word: "Pieces"
    language: Expr


@dataclass(frozen=True)
class Not:
    body: "Condition"


@dataclass(frozen=True)
class And:
    parts: tuple["Condition", ...]


@dataclass(frozen=True)
class Or:
    parts: tuple["Condition", ...]


@dataclass(frozen=True)
class Binder:
    """Variables, the condition that says which values they range over, and what is asked of those.

    Each word variable must be cut out of a known word, by an equation that `bindings` finds.
    """

    numbers: tuple[str, ...]
    words: tuple[str, ...]
    range: "Condition"
    body: "Condition"

    @property
    def names(self) -> tuple[str, ...]:
        return self.numbers + self.words

    @cached_property
    def condition(self) -> "Condition":
        return all_of([self.range, self.body])

    def respelled(self, names: Mapping[str, str]) -> Self:
        """With other names for some of its variables. They must be new to it."""
        values = {
            old: Var(new) if old in self.numbers else (WordVar(new),) for old, new in names.items()
        }
        numbers, words = (tuple(names.get(n, n) for n in own) for own in (self.numbers, self.words))
        return type(self)(numbers, words, *substitute((self.range, self.body), values))


class Exists(Binder):
    """Some values in the range meet the body. `for_all` is its denial."""


class Tally(Binder):
    """The number of values in the range that meet the body."""


Term = int | Var | Apply | Count | Value | Tally
Piece = Letters | WordVar | Repeat
Pieces = tuple[Piece, ...]
Condition = Compare | Prime | Related | Member | Not | And | Or | Exists
TRUE, FALSE = And(()), Or(())
OPPOSITE = {"=": "≠", "≠": "=", "<": "≥", "≥": "<", ">": "≤", "≤": ">"}
SUBJECT = "•"  # the variable for the word in question
MARGINS = ("before", "after")  # the variables for what surrounds a part of a word
DIGITS = "0123456789abcdef"  # of numerals; capitals count too


@dataclass(frozen=True)
class Description:
    """The words that the template spells for some values that meet the condition."""

    template: Pieces
    condition: Condition

    def __post_init__(self) -> None:
        parts = self.template, self.condition  # not `self`, which would keep what it holds now
        bound = [name for binder in find(parts, Binder) for name in binder.names]
        if bound and len({*bound, *(outer := free(parts))}) < len(bound) + len(outer):
            parts = _apart(parts, set(outer), names_in(parts))
            object.__setattr__(self, "template", parts[0])
            object.__setattr__(self, "condition", parts[1])


def _getter(*fields: str) -> Callable[[Any], tuple[Any, ...]]:
    return attrgetter(*fields) if len(fields) > 1 else lambda node: (getattr(node, fields[0]),)


_FIELDS = {
    kind: _getter(*kind.__match_args__)
    for kind in (*Term.__args__[1:], *Piece.__args__, *Condition.__args__, Description)
}


def apply(operator: str, *arguments: Term) -> Apply:
    return Apply(operator, arguments)


def length(word: Pieces) -> Count:
    return Count((), word)


def conjuncts(condition: Condition) -> tuple[Condition, ...]:
    return condition.parts if isinstance(condition, And) else (condition,)


def all_of(parts: Iterable[Condition]) -> Condition:
    flat = tuple(dict.fromkeys(inner for part in parts for inner in conjuncts(part)))
    return flat[0] if len(flat) == 1 else And(flat)


def any_of(parts: Iterable[Condition]) -> Condition:
    flat = tuple(p for part in parts for p in (part.parts if isinstance(part, Or) else [part]))
    return flat[0] if len(flat) == 1 else Or(flat)


def negated(condition: Condition) -> Condition:
    if isinstance(condition, Compare):
        return Compare(condition.left, OPPOSITE[condition.relation], condition.right)
    if condition in (TRUE, FALSE):
        return FALSE if condition == TRUE else TRUE
    return condition.body if isinstance(condition, Not) else Not(condition)


def implies(premise: Condition, conclusion: Condition) -> Condition:
    return conclusion if premise == TRUE else any_of([negated(premise), conclusion])


def binder(kind: Callable[..., N], names: Iterable[str], scope: Condition, body: Condition) -> N:
    """An Exists or a Tally over the range `scope`. Each name is a word if it is used as one."""
    words, listed = free((scope, body), WordVar), list(names)
    return kind(
        tuple(n for n in listed if n not in words),
        tuple(n for n in listed if n in words),
        scope,
        body,
    )


def exists(names: Iterable[str], scope: Condition, body: Condition = TRUE) -> Exists:
    return binder(Exists, names, scope, body)


def for_all(names: Iterable[str], scope: Condition, body: Condition) -> Condition:
    return Not(exists(names, scope, negated(body)))


def membership(description: Description, word: Pieces) -> Exists:
    """The condition that a word is in the language."""
    spelled = Related((WordVar(SUBJECT),), "=", description.template)
    return substitute(exists(free(description), spelled, description.condition), {SUBJECT: word})


def joined(pieces: Iterable[Piece]) -> Pieces:
    """The same word, with neighbouring letters in one piece."""
    found: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Letters) and found and isinstance(last := found[-1], Letters):
            found[-1] = Letters(last.symbols + piece.symbols)
        elif piece != Letters(()):
            found.append(piece)
    return tuple(found)


def mirror(word: Pieces) -> Pieces:
    def turned(piece: Piece) -> Piece:
        if isinstance(piece, Letters):
            return Letters(piece.symbols[::-1])
        if isinstance(piece, WordVar):
            return WordVar(piece.name, not piece.mirrored)
        return Repeat(mirror(piece.body), piece.count)

    return tuple(map(turned, reversed(word)))


def has_part(word: Pieces, relation: str, part: Word) -> Member:
    """That a constant word is equal to the word, or is a prefix, suffix and so on of it."""
    gap = [tree.EVERYTHING] * (relation == "subsequence")
    before = [tree.EVERYTHING] * (relation in ("suffix", "substring", "subsequence"))
    after = [tree.EVERYTHING] * (relation in ("prefix", "substring"))
    symbols = (item for symbol in part for item in (tree.Symbol(symbol), *gap))
    return Member(word, tree.concat([*before, *symbols, *after]))


def constant(word: Pieces) -> Word | None:
    """The symbols of a word that is written out in full."""
    if not word:
        return ()
    return word[0].symbols if len(word) == 1 and isinstance(word[0], Letters) else None


def children(node: object) -> Sequence[Any]:
    if isinstance(node, tuple):
        return node
    getter = _FIELDS.get(type(node))
    return getter(node) if getter else ()


def walk(node: object) -> list[Any]:
    """The node and all that it holds, parents first, left to right."""
    if isinstance(node, tuple):
        return [node, *chain.from_iterable(map(walk, node))]
    if type(node) not in _FIELDS:
        return [node]
    if (below := node.__dict__.get("_below")) is None:  # a node is frozen, so it may keep them
        below = node.__dict__["_below"] = [*chain.from_iterable(map(walk, children(node)))]
    return [node, *below]


def find(node: object, kind: type[N]) -> list[N]:
    return [item for item in walk(node) if isinstance(item, kind)]


def subtracts(node: object) -> bool:
    """Only a term that subtracts can be negative."""
    return any(part.operator == "-" for part in find(node, Apply))


def free(node: object, kind: type[Var | WordVar] | None = None) -> list[str]:
    """The variables that no quantifier inside binds, in order of appearance."""
    return [*{name: None for name, own in _free(node) if kind is None or kind is own}]


def _free(node: Any) -> Collection[tuple[str, type]]:
    if (kind := type(node)) not in _FIELDS:
        return [*chain.from_iterable(map(_free, node))] if isinstance(node, tuple) else ()
    if (found := node.__dict__.get("_free")) is None:
        if kind is Var or kind is WordVar:
            inner: Iterable[tuple[str, type]] = [(node.name, kind)]
        else:
            inner = chain.from_iterable(map(_free, children(node)))
        if isinstance(node, Binder):
            inner = [variable for variable in inner if variable[0] not in node.names]
        found = node.__dict__["_free"] = dict.fromkeys(inner)
    return found  # type: ignore[no-any-return]


def rebuilt(node: N, change: Callable[[Any], Any]) -> N:
    """The node with `change` applied to each of its children."""
    if isinstance(node, tuple):
        return tuple(map(change, node))  # type: ignore[return-value]
    below = children(node)
    return type(node)(*map(change, below)) if below else node


def substitute(node: N, values: Mapping[str, Term | Pieces]) -> N:
    """Put terms and words for free variables."""

    def visit(item: Any) -> Any:
        if isinstance(item, Var):
            return values.get(item.name, item)
        if isinstance(item, Binder):
            used = {name: values[name] for name in free(item) if name in values}
            incoming = set(free(tuple(used.values())))
            item = _avoiding(item, incoming, incoming | names_in(item))
            parts = substitute((item.range, item.body), used) if used else (item.range, item.body)
            return type(item)(item.numbers, item.words, *parts)
        if isinstance(item, tuple) and item and isinstance(item[0], Piece):
            return joined(new for piece in item for new in spliced(piece))
        return rebuilt(item, visit)

    def spliced(piece: Piece) -> Pieces:
        if isinstance(piece, WordVar) and isinstance(value := values.get(piece.name), tuple):
            return mirror(value) if piece.mirrored else value
        return (rebuilt(piece, visit),)

    return visit(node)  # type: ignore[no-any-return]


def _avoiding(node: Binder, unwanted: set[str], taken: set[str]) -> Binder:
    wishes = {n: "kmjr" if n in node.numbers else "uvxyzt" for n in node.names if n in unwanted}
    return node.respelled({n: fresh_name(w, taken) for n, w in wishes.items()}) if wishes else node


def _apart(node: Any, used: set[str], taken: set[str]) -> Any:
    """Each quantifier gets variables that are not `used` yet."""
    if isinstance(node, Binder):
        node = _avoiding(node, used, taken)
        used.update(node.names)
    return rebuilt(node, lambda child: _apart(child, used, taken))


def renamed(node: N, names: Mapping[str, str]) -> N:
    """Rename variables, bound ones too. No quantifier inside may bind one of the new names."""

    def visit(item: Any) -> Any:
        if isinstance(item, Var):
            return Var(names.get(item.name, item.name))
        if isinstance(item, WordVar):
            return WordVar(names.get(item.name, item.name), item.mirrored)
        if isinstance(item, Binder):
            numbers, words = (tuple(names.get(n, n) for n in x) for x in (item.numbers, item.words))
            return type(item)(numbers, words, visit(item.range), visit(item.body))
        return rebuilt(item, visit)

    return visit(node)  # type: ignore[no-any-return]


def with_languages(node: N, values: dict[str, Expr]) -> N:
    """Put languages for the variables that stand for languages."""

    def visit(item: Any) -> Any:
        if isinstance(item, Member) and tree.variables(item.language):
            return Member(visit(item.word), tree.substitute(item.language, values))
        return rebuilt(item, visit)

    return visit(node)  # type: ignore[no-any-return]


def languages_in(node: object) -> list[Expr]:
    return [member.language for member in find(node, Member)]


def names_in(node: object) -> set[str]:
    used = {item.name for item in walk(node) if isinstance(item, Var | WordVar)}
    return used.union(*(item.names for item in find(node, Binder)))


def fresh_name(wishes: str, taken: set[str]) -> str:
    """The first of the letters wished for that is not taken. It is taken from now on."""
    numbered = (f"{wishes[0]}_{index}" for index in range(1, len(taken) + 2))
    name = next(name for name in (*wishes, *numbered) if name not in taken)
    taken.add(name)
    return name


def symbols_in(node: object) -> set[str]:
    found: set[str] = set()
    for item in walk(node):
        if isinstance(item, Letters | Count):
            found.update(item.symbols if isinstance(item, Letters) else item.pattern)
        elif isinstance(item, Member):
            found |= tree.symbols(item.language)
    return found
