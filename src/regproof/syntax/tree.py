"""Immutable expression trees.

Trees may be thousands of levels deep and may share subtrees, so nothing recurses over them:
use `fold` or `nodes`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from regproof import limits, upward

T = TypeVar("T")
Word = tuple[str, ...]
Alphabet = tuple[str, ...]  # sorted, without repeats
_FEW = 200  # leaves that a tree keeps a list of
_OFTEN = 1023  # a walk looks at the clock once in so many nodes


class Expr:
    """A regular expression. `==` compares trees, not languages."""

    __slots__ = ("_alphabet", "_depth", "_hash", "_memo")
    _memo: dict[Hashable, Any]
    _depth: int
    _hash: int

    @property
    def children(self) -> tuple["Expr", ...]:
        return ()

    @property
    def _labels(self) -> tuple[Any, ...]:
        """The constructor's arguments after the children."""
        return ()

    @classmethod
    def _build(cls, children: Sequence["Expr"], labels: tuple[Any, ...]) -> "Expr":
        return cls(*children, *labels)

    def with_children(self, children: Sequence["Expr"]) -> "Expr":
        return self._build(children, self._labels) if children else self

    @property
    def alphabet(self) -> Alphabet | None:
        """The alphabet that was declared when this expression was parsed."""
        return getattr(self, "_alphabet", None)

    def over(self, alphabet: Alphabet | None) -> "Expr":
        """A copy that remembers its alphabet, which is what its Σ and ¬ refer to."""
        copy = self._build(self.children, self._labels)
        object.__setattr__(copy, "_alphabet", alphabet)
        return copy

    @property
    def memo(self) -> dict[Hashable, Any]:
        """What has been worked out about this tree, so that a reference is compiled only once."""
        try:
            return self._memo
        except AttributeError:
            object.__setattr__(self, "_memo", {})
            return self._memo

    def _identity(self) -> Hashable:
        return self._labels

    def __hash__(self) -> int:
        stack = [self]
        while not hasattr(self, "_hash"):
            node = stack[-1]
            if waiting := [child for child in node.children if not hasattr(child, "_hash")]:
                stack += waiting
            else:
                hashes = [child._hash for child in stack.pop().children]
                value = hash((type(node).__name__, node._identity(), *hashes))
                object.__setattr__(node, "_hash", value)
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Expr):
            return NotImplemented
        if self is other or type(self) is not type(other):
            return self is other
        # Where both hashes are known, they tell nearly all different trees apart at once.
        if hasattr(self, "_hash") and hasattr(other, "_hash") and self._hash != other._hash:
            return False
        pairs, seen = [(self, other)], set()
        while pairs:
            a, b = pairs.pop()
            if a is b or (id(a), id(b)) in seen:
                continue
            if type(a) is not type(b) or a._identity() != b._identity():
                return False
            if len(a.children) != len(b.children):
                return False
            seen.add((id(a), id(b)))
            pairs += zip(a.children, b.children, strict=True)
        return True

    def __str__(self) -> str:
        if "text" not in (memo := self.memo):
            memo["text"] = upward.printer.to_text(self, alphabet=self.alphabet)
        return memo["text"]  # type: ignore[no-any-return]

    def _repr_latex_(self) -> str:
        return f"${upward.printer.to_text(self, 'latex', self.alphabet)}$"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    def __reduce__(self) -> tuple[Any, ...]:
        rows: list[Any] = []

        def add(node: Expr, children: list[int]) -> int:
            rows.append((type(node), children, node._labels))
            return len(rows) - 1

        fold(self, add)
        return _unpickle, (rows, self.alphabet)


def _unpickle(rows: list[Any], alphabet: Alphabet | None) -> Expr:
    built: list[Expr] = []
    for kind, children, labels in rows:
        built.append(kind._build([built[index] for index in children], labels))
    return built[-1].over(alphabet)


class Epsilon(Expr):
    """ε"""

    __slots__ = ()


class Empty(Expr):
    """∅"""

    __slots__ = ()


class AnySymbol(Expr):
    """Σ"""

    __slots__ = ()


@dataclass(frozen=True, eq=False, repr=False)
class _Leaf(Expr):
    __slots__ = ("name",)
    name: str

    @property
    def _labels(self) -> tuple[Any, ...]:
        return (self.name,)


class Symbol(_Leaf):
    __slots__ = ()


class Variable(_Leaf):
    """Stands for any language over the alphabet."""

    __slots__ = ()


class FiniteAutomaton(Protocol):
    """What a tree needs to know of an automaton."""

    @property
    def alphabet(self) -> Alphabet: ...
    @property
    def start(self) -> Hashable: ...
    @property
    def accept(self) -> Set[Hashable]: ...
    def arrows(self) -> Iterable[tuple[Hashable, str, Hashable]]: ...


@dataclass(frozen=True, eq=False, repr=False)
class Machine(Expr):
    """The language of an automaton. It prints as its name."""

    __slots__ = ("automaton", "name")
    name: str
    automaton: FiniteAutomaton

    @property
    def _labels(self) -> tuple[Any, ...]:
        return self.name, self.automaton

    def _identity(self) -> Hashable:
        return id(self.automaton)


@dataclass(frozen=True, eq=False, repr=False)
class Described(Expr):
    """A set-builder description. It need not be regular, so no automaton is made of this node."""

    description: "upward.logic.Description"
    symbols: frozenset[str]
    notes: tuple[str, ...] = ()  # on how it was read: sample words, and conventions
    in_words: bool = False  # it is a sentence, with no template
    states_alphabet: bool = False  # its text says that `symbols` are the alphabet

    @property
    def _labels(self) -> tuple[Any, ...]:
        return self.description, self.symbols, self.notes, self.in_words, self.states_alphabet

    def _identity(self) -> Hashable:
        return self.description, self.symbols


@dataclass(frozen=True)
class Homomorphism:
    images: tuple[tuple[str, Word], ...]  # none for a homomorphism that is left open
    inverse: bool = False


@dataclass(frozen=True)
class Operation:
    """An operation on languages. Its meaning speaks of the parameters as variables.

    A description that mentions variables, or words that are no part of its template, is an
    operation with no name. A meaning that is text names a construction that no description gives.
    """

    name: str
    parameters: tuple[str, ...]
    meaning: "Expr | upward.logic.Description | Homomorphism | str"
    symbols: frozenset[str] = frozenset()
    notes: tuple[str, ...] = ()  # on how it was read


@dataclass(frozen=True, eq=False, repr=False)
class Call(Expr):
    """An operation and its operands. Like a description, it need not be regular."""

    operands: tuple[Expr, ...]
    operation: Operation

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.operands

    @property
    def symbols(self) -> frozenset[str]:
        return self.operation.symbols

    @property
    def values(self) -> dict[str, Expr]:
        return dict(zip(self.operation.parameters, self.operands, strict=True))

    @property
    def _labels(self) -> tuple[Any, ...]:
        return (self.operation,)

    @classmethod
    def _build(cls, children: Sequence[Expr], labels: tuple[Any, ...]) -> Expr:
        return cls(tuple(children), *labels)


@dataclass(frozen=True, eq=False, repr=False)
class Unary(Expr):
    __slots__ = ("body",)
    body: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.body,)


class Star(Unary):
    __slots__ = ()


class Plus(Unary):
    __slots__ = ()


class Option(Unary):
    __slots__ = ()


class Reverse(Unary):
    __slots__ = ()


class Complement(Unary):
    __slots__ = ()


@dataclass(frozen=True, eq=False, repr=False)
class Power(Unary):
    __slots__ = ("count",)
    count: int

    @property
    def _labels(self) -> tuple[Any, ...]:
        return (self.count,)


@dataclass(frozen=True, eq=False, repr=False)
class Named(Unary):
    """A defined name: it means its body and prints as its name."""

    __slots__ = ("name",)
    name: str

    @property
    def _labels(self) -> tuple[Any, ...]:
        return (self.name,)


@dataclass(frozen=True, eq=False, repr=False)
class Nary(Expr):
    """Two or more parts. Parentheses are kept: (RS)T and RST are different trees."""

    __slots__ = ("parts",)
    parts: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.parts

    @classmethod
    def _build(cls, children: Sequence[Expr], labels: tuple[Any, ...]) -> Expr:
        return cls(tuple(children))


class Union(Nary):
    __slots__ = ()


class Concat(Nary):
    __slots__ = ()


@dataclass(frozen=True, eq=False, repr=False)
class Binary(Expr):
    __slots__ = ("left", "right")
    left: Expr
    right: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.left, self.right


class Intersection(Binary):
    __slots__ = ()


class Difference(Binary):
    __slots__ = ()


EPSILON, EMPTY, SIGMA = Epsilon(), Empty(), AnySymbol()
EVERYTHING = Star(SIGMA)
BOOLEAN = (Intersection, Difference, Complement)
_IRREGULAR = frozenset([Described, Call])


def union(parts: Iterable[Expr]) -> Expr:
    """The union of any number of parts."""
    listed = tuple(parts)
    return Union(listed) if len(listed) > 1 else listed[0] if listed else EMPTY


def concat(parts: Iterable[Expr]) -> Expr:
    """The concatenation of any number of parts."""
    listed = tuple(parts)
    return Concat(listed) if len(listed) > 1 else listed[0] if listed else EPSILON


def symmetric_difference(left: Expr, right: Expr) -> Expr:
    return Union((Difference(left, right), Difference(right, left)))


def literal(word: Iterable[str]) -> Expr:
    return concat(map(Symbol, word))


def fold(root: Expr, visit: Callable[[Expr, list[T]], T]) -> T:
    """Call `visit(node, values of its children)` bottom-up, left to right, once a node."""
    values: dict[int, T] = {}
    stack = [(root, False)]
    while stack:
        node, ready = stack.pop()
        if id(node) in values:
            continue
        children = node.children
        if ready or not children:
            values[id(node)] = visit(node, [values[id(child)] for child in children])
            if not len(values) & _OFTEN:
                limits.check_overtime()
        else:
            stack.append((node, True))
            stack += [(child, False) for child in reversed(children)]
    return values[id(root)]


def nodes(*roots: Expr) -> Iterator[Expr]:
    """Each node once, parents first, left to right."""
    stack, seen = list(reversed(roots)), set()
    while stack:
        node = stack.pop()
        if id(node) not in seen:
            seen.add(id(node))
            if not len(seen) & _OFTEN:
                limits.check_overtime()
            yield node
            stack += reversed(node.children)


def leaves(*roots: Expr) -> list[Expr]:
    """With the calls. In no order, and perhaps with repeats: several times faster than `nodes`."""
    found: list[Expr] = []
    for root in roots:
        if (own := root.memo.get("leaves")) is None:
            own = _leaves(root)
            if len(own) <= _FEW and own[0] is not root:  # a tree that held itself would linger
                root.memo["leaves"] = own
        found += own
    return found


def with_leaves(root: Expr, found: list[Expr]) -> Expr:
    """For a reader that has just made the tree, and so knows its leaves without a walk."""
    if root.children:
        object.__setattr__(root, "_memo", {"leaves": found})
    return root


def _leaves(root: Expr) -> list[Expr]:
    found, waiting, seen = [], [root], set()
    for node in waiting:
        if (key := id(node)) not in seen:
            seen.add(key)
            if type(node) is Symbol or not (children := node.children):
                found.append(node)
            else:
                waiting += children
                if type(node) is Call:
                    found.append(node)
    return found


def needs_alphabet(*roots: Expr) -> bool:
    """Could the meaning change with a symbol that does not occur?"""
    kinds = (AnySymbol, Complement, Variable, Described, Call)
    return any(isinstance(node, kinds) for node in nodes(*roots))


def symbols(*roots: Expr) -> set[str]:
    found: set[str] = set()
    for node in leaves(*roots):
        if isinstance(node, Symbol):
            found.add(node.name)
        elif isinstance(node, Machine):
            found.update(node.automaton.alphabet)
        elif isinstance(node, Described | Call):
            found |= node.symbols
    return found


def variables(*roots: Expr) -> list[str]:
    return sorted({node.name for node in leaves(*roots) if isinstance(node, Variable)})


def has_description(*roots: Expr) -> bool:
    """Or a call: anything that automata cannot take as it stands."""
    return not _IRREGULAR.isdisjoint(map(type, leaves(*roots)))


def has_call(*roots: Expr) -> bool:
    return Call in map(type, leaves(*roots))


def reading_notes(*roots: Expr) -> tuple[str, ...]:
    read = (n.operation if isinstance(n, Call) else n for n in nodes(*roots))
    described = (one for one in read if isinstance(one, Described | Operation))
    return tuple(dict.fromkeys(note for one in described for note in one.notes))


def depth(root: Expr) -> int:
    """Each node keeps its own, so that a chain of definitions is not walked again at each link."""
    stack = [root]
    while not hasattr(root, "_depth"):
        children = stack[-1].children
        if waiting := [child for child in children if not hasattr(child, "_depth")]:
            stack += waiting
        else:
            below = max((child._depth for child in children), default=0)
            object.__setattr__(stack.pop(), "_depth", 1 + below)
    return root._depth


def substitute(root: Expr, values: dict[str, Expr]) -> Expr:
    """Put languages for variables."""

    def visit(node: Expr, children: list[Expr]) -> Expr:
        if isinstance(node, Variable):
            return values.get(node.name, node)
        return children[0] if isinstance(node, Named) else node.with_children(children)

    return fold(root, visit)
