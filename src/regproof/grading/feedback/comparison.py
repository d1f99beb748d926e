"""How an answer's language differs from the reference's, without giving the reference away."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from regproof.automata import words
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.search import first_difference
from regproof.automata.table import Table, explore
from regproof.errors import InternalError, LimitError, TimeLimitError
from regproof.grading.model import MOST_CREDIT, Mark, Question, right, wrong
from regproof.matcher import matches
from regproof.particular import separating_word
from regproof.syntax.alphabet import join_word
from regproof.syntax.tree import Alphabet, Complement, Expr, Reverse, Word
from regproof.verdict import listed, shortened

_STATES = 3000  # past this, languages are compared on the fly and only one word is shown each way
_WORDS = 3
_SHAPES = {
    (True, False): ("too wide", "It is too wide: it has every word that it should, and more."),
    (False, True): (
        "too narrow",
        "It is too narrow: each of its words belongs, but some are missing.",
    ),
    (True, True): ("both", "It has words that it should not have, and lacks words that it should."),
}
_TWINS = {
    "complement": "It is the complement: it has just the words that it should not have.",
    "mirror": "It is the mirror image: it has exactly the right words, written backwards.",
}


def small_dfa(expression: Expr, alphabet: Alphabet) -> DFA | None:
    try:
        return minimal_dfa(expression, alphabet, _STATES)
    except TimeLimitError:
        raise
    except LimitError:
        return None


class _Faults(NamedTuple):
    extra: list[Word]  # the first words that are wrongly accepted
    missing: list[Word]
    total: int | None = None  # of both kinds, if it is known to be finite
    credit: float = 0.0


def compared(question: Question, answer: Expr) -> Mark:
    alphabet = question.alphabet
    dfa = None if question.dfa is None else small_dfa(answer, alphabet)
    faults = _on_the_fly(question, answer) if dfa is None else _by_dfas(question, answer, dfa)
    if not (faults.extra or faults.missing):
        return right()
    accepted, rejected = ([join_word(word, alphabet) for word in side] for side in faults[:2])
    shape, sentence = _SHAPES[bool(accepted), bool(rejected)]
    first = min(faults.extra + faults.missing, key=lambda word: (len(word), word))
    twin = _twin(question, answer, faults)
    lines = [_TWINS[twin] if twin else sentence]
    lines += [] if faults.total is None else [_only(faults.total, first)]
    lines += [f"Wrongly accepted: {_listed(accepted)}."] if accepted else []
    lines += [f"Wrongly rejected: {_listed(rejected)}."] if rejected else []
    details = {
        "shape": shape,
        "finitely_many": None if dfa is None else faults.total is not None,
        "wrongly_accepted": accepted,
        "wrongly_rejected": rejected,
        "counterexample": join_word(first, alphabet),
        **({"twin": twin} if twin else {}),
    }
    # Without a DFA, only answers that are the same tree are known to be one language.
    key = answer if dfa is None else (*map(tuple, dfa.table.columns), tuple(dfa.table.final))
    mark = wrong(*lines, credit=faults.credit)
    return mark._replace(mistake=key, details=details, dfa=dfa, word=first)


def _twin(question: Question, answer: Expr, faults: _Faults) -> str | None:
    """Is it the reference's complement, or its reversal? The wrong words at hand rule out most."""
    reference, alphabet = question.compiled, question.alphabet
    with suppress(LimitError):  # a hint is not worth a review
        if () in faults.extra + faults.missing and not first_difference(
            answer, Complement(reference), alphabet, True
        ):
            return "complement"
        mirrored = faults.extra and faults.missing and matches(reference, faults.extra[0][::-1])
        if mirrored and not first_difference(Reverse(answer), reference, alphabet, True):
            return "mirror"
    return None


def _on_the_fly(question: Question, answer: Expr) -> _Faults:
    assert question.reference is not None
    extra = separating_word(answer, question.reference, question.alphabet)
    missing = separating_word(question.reference, answer, question.alphabet)
    return _Faults([extra[0]] if extra else [], [missing[0]] if missing else [])


def _by_dfas(question: Question, answer: Expr, dfa: DFA) -> _Faults:
    assert question.reference is not None and question.dfa is not None
    wanted = question.dfa.table
    if dfa.table == wanted:
        return _Faults([], [])
    *one_way, either = _differences(dfa.table, wanted)
    extra, missing = (_first_words(table, question.alphabet) for table in one_way)
    for word in extra + missing:
        replayed = matches(answer, word), matches(question.reference, word)
        if replayed != (word in extra, word in missing):
            raise InternalError(f"the matcher denies that {word} separates the languages")
    partial = question.settings.get("partial_credit")
    credit = _credit(either, wanted, min(map(len, extra + missing))) if partial else 0.0
    return _Faults(extra, missing, words.count_all(either), credit)


def _only(total: int, first: Word) -> str:
    if total == 1 and not first:
        return "It is wrong only on the empty word ε."
    how_many = f"{total:,}" if total < 10**9 else "finitely many"
    return f"It is wrong on only {how_many} word{'s' * (total > 1)}."


def _listed(found: Sequence[str]) -> str:
    return listed(shortened(word, 120) or "ε" for word in found)


def _differences(answer: Table, reference: Table) -> list[Table]:
    """Product DFAs of the words wrongly accepted, wrongly rejected, and either."""
    both = list(zip(answer.columns, reference.columns, strict=True))
    pairs, columns = explore((0, 0), lambda at: [(a[at[0]], b[at[1]]) for a, b in both], len(both))
    signs = [answer.final[p] - reference.final[q] for p, q in pairs]
    return [Table(columns, [sign in wanted for sign in signs]) for wanted in ((1,), (-1,), (1, -1))]


def _first_words(table: Table, alphabet: Alphabet) -> list[Word]:
    return [tuple(alphabet[s] for s in word) for word in islice(words.in_order(table), _WORDS)]


def _credit(difference: Table, reference: Table, shortest: int) -> float:
    """One minus the mean density of the difference (after Alur et al., 2013); see the manual."""
    longest = max(min(2 * len(reference.final), 60), 12, shortest)
    counts = zip(words.counts(difference), words.counts(reference), strict=False)
    densities = [
        min(bad, max(good, 1)) / max(good, 1)
        for bad, good in islice(counts, longest + 1)
        if bad or good
    ]
    return min(MOST_CREDIT, 1 - sum(densities) / len(densities))
