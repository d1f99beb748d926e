"""Each kind of finding, and the test that it gets."""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, TypeVar, assert_never

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness
from regproof.descriptions.evaluate import Unsettled, exactly, in_language, spell, truth
from regproof.regularity.blocks import written
from regproof.regularity.fooling.alike import Alike
from regproof.regularity.fooling.separating import Fooling
from regproof.regularity.nonregular.flaws import Flaw
from regproof.regularity.nonregular.nerode import Nerode
from regproof.regularity.nonregular.stretching import Stretched
from regproof.regularity.nonregular.witness import Pumping
from regproof.regularity.recheck.examiner import Examiner, denial, misplaced, shown
from regproof.regularity.recheck.fooling import check_alike, check_fooling
from regproof.regularity.recheck.membership import check_outside
from regproof.regularity.recheck.nonregular import check_flaw, check_nerode, check_pumping
from regproof.regularity.recheck.regular import check_bounds, check_dfa
from regproof.regularity.regular.finite_state import Regular
from regproof.syntax.tree import Alphabet, Expr, Word, has_description
from regproof.verdict import shortened

Report = tuple[str, str]  # agrees or inconclusive, and what was tried


class Judged(NamedTuple):
    """A user's witness as it was typed, with the proof that it works or that it fails."""

    typed: t.Pieces
    proof: Pumping | Flaw


class Fooled(NamedTuple):
    """An infinite fooling set, and the set as it was typed if it is a user's."""

    proof: Fooling
    typed: Expr | None


class Included(NamedTuple):
    bigger: Expr
    both_ways: bool


class Placed(NamedTuple):
    """Words, each said to be in the language or not."""

    words: tuple[tuple[Word, bool], ...]


class RuledOut(NamedTuple):
    """A word that only Z3 could show to be outside the language."""

    word: Word


Finding = Regular | Pumping | Nerode | Fooled | Alike | Judged | Included | Placed | RuledOut
F = TypeVar("F", bound=Finding | None)


def rechecked(language: Expr, alphabet: Alphabet, found: F) -> F:
    """The finding itself, unless the definitions contradict it."""
    if found is not None and (has_description(language) or not isinstance(found, Regular)):
        examine(language, alphabet, found)
    return found


@lru_cache(maxsize=128)
def recheck_inclusion(smaller: Expr, bigger: Expr, alphabet: Alphabet, both_ways: bool) -> None:
    """Other findings are kept by the search that made them."""
    examine(smaller, alphabet, Included(bigger, both_ways))


def recheck_stretching(typed: t.Pieces, found: Stretched) -> None:
    """The witness as typed spells the simpler one's word, for a length that is no smaller."""
    defined = t.all_of(definedness(typed))
    for p in (1, 2, 9, 40):
        q, word = found.q.at({"p": p}).value, spell(typed, exactly({"p": p}))
        is_word = truth(defined, exactly({"p": p}))
        if q is None or q < p:
            raise denial("the proof", f"at p = {p} it takes a smaller pumping length")
        if is_word and word != written(found.simpler, {"p": q}, limits.CHARACTERS):
            raise denial("the proof", f"at p = {p} it speaks of another word")


def recheck_separation(left: Expr, right: Expr, word: Word, in_left: bool) -> None:
    """A counterexample is one word, so it is evaluated whatever that costs."""
    for language, inside in (left, in_left), (right, not in_left):
        with suppress(Unsettled):
            if in_language(language, word) != inside:
                raise misplaced("the counterexample", language, word, inside)


def examine(language: Expr, alphabet: Alphabet, found: Finding, effort: int = 1) -> Report:
    examiner = Examiner(alphabet, effort)
    match found:
        case Regular() if found.dfa is not None:
            check_dfa(examiner, language, found.dfa)
            return examiner.report("the DFA")
        case Regular():
            if not check_bounds(examiner, language, found.bounds):
                return "inconclusive", "there is no DFA, and no word that was tried reaches a bound"
            return examiner.report("the bounds")
        case Pumping():
            check_pumping(examiner, language, found, None)
        case Nerode():
            check_nerode(examiner, language, found)
        case Fooled(fooling, family):
            check_fooling(examiner, language, fooling, family)
        case Alike():
            check_alike(examiner, language, found)
        case Judged(typed, proof):
            if isinstance(proof, Flaw):
                check_flaw(examiner, language, proof, typed)
            else:
                check_pumping(examiner, language, proof, typed)
        case Included(bigger, both_ways):
            _check_inclusion(examiner, language, bigger, both_ways)
            return examiner.report("the equality" if both_ways else "the inclusion")
        case Placed(words):
            for word, inside in words:
                examiner.expect(language, word, inside, "the result")
            return examiner.report("the membership")
        case RuledOut(word):
            tried = check_outside(examiner, language, word)
            detail = f"the word stayed outside for {tried} choices of one number"
            return "agrees" if tried else "inconclusive", detail
        case _:
            assert_never(found)
    return examiner.report("the argument")


def _check_inclusion(examiner: Examiner, left: Expr, right: Expr, both_ways: bool) -> None:
    for word in examiner.words(left, right):
        inside = examiner.holds(left, word)
        matters = inside or (both_ways and inside is False)
        if matters and examiner.holds(right, word) is (not inside):
            has, lacks = (shortened(str(x)) for x in (left, right)[:: 1 if inside else -1])
            raise denial("the inclusion", f"{shown(word)} is in {has}, but not in {lacks}")
