"""Find where one small edit makes a wrong expression right.

Candidates are tried on a sample of words at once, as bits; automata confirm the one that passes.
A part is skipped, with all below it, when no language in its place could pass: with ∅ there the
expression is still too wide, or with Σ* still too narrow.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from regproof import limits
from regproof.automata.dfa import DFA
from regproof.automata.search import first_difference
from regproof.grading.model import Mark, Question
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.syntax.tree import (
    EMPTY,
    EPSILON,
    EVERYTHING,
    SIGMA,
    Concat,
    Expr,
    Option,
    Plus,
    Star,
    Symbol,
    Union,
    Word,
)

_LARGEST = 150  # nodes; this also keeps the recursion here shallow
_SAMPLE = 70  # words
_Cell = list[Any]  # [kind, children or a symbol's places, the node]: a tree that can be edited


class Edit(NamedTuple):
    part: str
    marked: str  # the whole answer, with the part in ⟦ ⟧
    fixed: Expr


class _Sample(NamedTuple):
    """Words side by side, a bit for each place in them."""

    starts: int
    ends: int
    wanted: int  # the ends of the words that the reference has
    before: dict[str, int]
    width: int

    def extended(self, words: Sequence[Word], reference: DFA) -> "_Sample":
        starts, ends, wanted, before, at = self
        before = dict(before)
        for word in words:
            starts |= 1 << at
            for symbol in word:
                before[symbol] = before.get(symbol, 0) | 1 << at
                at += 1
            ends |= 1 << at
            wanted |= reference.accepts(word) << at
            at += 1
        return _Sample(starts, ends, wanted, before, at)


@lru_cache(maxsize=64)
def _short_words(question: Question) -> _Sample:
    assert question.dfa is not None
    words: list[Word] = []
    for length in range(8):
        if len(words) + len(question.alphabet) ** length <= _SAMPLE:
            words += product(question.alphabet, repeat=length)
    return _Sample(0, 0, 0, {}, 0).extended(words, question.dfa)


def _ends(cell: _Cell, starts: int) -> int:
    kind, below = cell[0], cell[1]
    if kind is Symbol:
        places: int = starts & below
        return places << 1
    if kind is Concat:
        for part in below:
            if not (starts := _ends(part, starts)):
                break
        return starts
    found = starts if kind is Star or kind is Option else 0
    if kind is Union or kind is Option:
        for part in below:
            found |= _ends(part, starts)
        return found
    while starts := _ends(below[0], starts) & ~found:
        found |= starts
    return found


class _Search:
    def __init__(self, question: Question, root: Expr, sample: _Sample) -> None:
        self.question, self.sample = question, sample
        self.any_symbol = sum(sample.before.values())
        self.root = self._cell(root)
        self.too_wide = bool(self._accepted(self.root, self.root[:]) & ~sample.wanted)
        self.last_word = 1 << sample.starts.bit_length() - 1
        self.letters = [*map(Symbol, question.alphabet[:4]), SIGMA]
        self.nothing, self.everything = self._cell(EMPTY), self._cell(EVERYTHING)

    def _cell(self, node: Expr) -> _Cell:
        kind = type(node)
        if isinstance(node, Symbol):
            return [Symbol, self.sample.before.get(node.name, 0), node]
        if kind is tree.AnySymbol:
            return [Symbol, self.any_symbol, node]
        below = [self._cell(child) for child in node.children]
        if isinstance(node, tree.Power):
            return [Concat, below * node.count, node]
        return [{tree.Epsilon: Concat, tree.Empty: Union}.get(kind, kind), below, node]

    def _accepted(self, cell: _Cell, replacement: _Cell, starts: int = -1) -> int:
        saved, cell[:] = cell[:], replacement
        found = _ends(self.root, self.sample.starts & starts) & self.sample.ends
        cell[:] = saved
        return found

    def search(self, cell: _Cell, path: list[tuple[Expr, int]]) -> Edit | None:
        """The deepest place first. `path` is each ancestor, and the child that leads here."""
        limits.check_time()
        wanted, node = self.sample.wanted, cell[2]
        if path and (
            self._accepted(cell, self.nothing) & ~wanted
            or wanted & ~self._accepted(cell, self.everything)
        ):
            return None
        for index in range(len(node.children)):
            if cell[1] and (found := self.search(cell[1][index], [*path, (node, index)])):
                return found
        for changed in self._changes(node, bool(path)):
            trial = self._reusing(changed, cell)
            # The counterexample alone is quick to try, and stops most candidates.
            if self._accepted(cell, trial, self.last_word) != wanted & -self.last_word:
                continue
            passes = self._accepted(cell, trial) == wanted
            if passes and (found := self._confirmed(node, changed, path)):
                return found
        return None

    def _reusing(self, changed: Expr, cell: _Cell) -> _Cell:
        if changed is cell[2]:
            return cell[:]
        if isinstance(changed, (tree.Nary, Star, Plus, Option)):
            return [type(changed), [self._reusing(c, cell) for c in changed.children], changed]
        return self._cell(changed)

    def _changes(self, node: Expr, is_inner: bool) -> Iterator[Expr]:
        if not node.children:
            yield from (*self.letters, EPSILON)
        if is_inner:
            yield from (EPSILON, EMPTY)  # leave the part out
        if isinstance(node, tree.Power):
            yield from (tree.Power(node.body, n) for n in (node.count + 1, max(node.count - 1, 0)))
        if isinstance(node, tree.Unary):
            yield from (node.body, Star(node.body), Plus(node.body))
        elif not self.too_wide:
            yield from (Star(node), Plus(node))
        if isinstance(node, tree.Nary):
            parts = node.parts
            yield (Union if isinstance(node, Concat) else Concat)(parts)
            if bare := _without_last_star(node):  # forgotten parentheses
                yield Star(bare)
            if isinstance(node, Concat):
                for at in range(len(parts) - 1):
                    yield Concat((*parts[:at], parts[at + 1], parts[at], *parts[at + 2 :]))
        for letter in self.letters:
            yield from (Concat((node, letter)), Concat((letter, node)))
        if not self.too_wide:  # the rest only add words
            yield Option(node)
            for letter in self.letters:
                yield Union((node, letter))
                yield from (Concat((node, Star(letter))), Concat((Star(letter), node)))

    def _confirmed(self, node: Expr, changed: Expr, path: list[tuple[Expr, int]]) -> Edit | None:
        def placed(part: Expr) -> Expr:
            for parent, at in reversed(path):
                part = parent.with_children(
                    [*parent.children[:at], part, *parent.children[at + 1 :]]
                )
            return part

        alphabet = self.question.alphabet
        if first_difference(placed(changed), self.question.compiled, alphabet, True):
            return None
        part = to_text(node, alphabet=alphabet)
        marked = to_text(placed(tree.Named(node, f"⟦{part}⟧")), alphabet=alphabet)
        return Edit(part, marked, placed(changed))


def _without_last_star(node: Expr) -> Expr | None:
    if isinstance(node, tree.Nary):
        last = _without_last_star(node.parts[-1])
        return last and node.with_children([*node.parts[:-1], last])
    return node.body if isinstance(node, Star) else None


def small_edit(question: Question, root: Expr, mark: Mark) -> Edit | None:
    """For an expression made of ∪ ∘ * and their shorthands."""

    def written_out(node: Expr, below: list[int]) -> int:
        return min(1 + sum(below) * max(getattr(node, "count", 1), 1), _LARGEST + 1)

    if question.dfa is None or mark.word is None or tree.fold(root, written_out) > _LARGEST:
        return None
    sample = _short_words(question)
    if len(mark.word) <= 200:
        sample = sample.extended([mark.word], question.dfa)
    search = _Search(question, root, sample)
    return search.search(search.root, [])
