"""How an answer's language differs from the reference's, without giving the reference away."""

from collections.abc import Sequence
from itertools import islice

from regproof.automata import words
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.table import Table, explore
from regproof.claims.concrete import separating_word
from regproof.errors import InternalError, LimitError, TimeLimitError
from regproof.grading.model import MOST_CREDIT, WRONG, Mark, Question, right
from regproof.matcher import matches
from regproof.syntax.alphabet import join_word
from regproof.syntax.tree import Alphabet, Expr, Word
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


def small_dfa(expression: Expr, alphabet: Alphabet) -> DFA | None:
    try:
        return minimal_dfa(expression, alphabet, _STATES)
    except TimeLimitError:
        raise
    except LimitError:
        return None


def compared(question: Question, answer: Expr) -> Mark:
    reference, alphabet, wanted = question.reference, question.alphabet, question.dfa
    assert reference is not None
    dfa = wanted and small_dfa(answer, alphabet)
    count, credit = None, 0.0
    if dfa is None or wanted is None:
        found = [
            separating_word(a, b, alphabet) for a, b in ((answer, reference), (reference, answer))
        ]
        extra, missing = ([word[0]] if word else [] for word in found)
    elif dfa.table == wanted.table:
        extra, missing = [], []
    else:
        extra_table, missing_table, either = _differences(dfa.table, wanted.table)
        extra, missing = _first_words(extra_table, alphabet), _first_words(missing_table, alphabet)
        for word, in_answer in [(word, True) for word in extra] + [
            (word, False) for word in missing
        ]:
            if (matches(answer, word), matches(reference, word)) != (in_answer, not in_answer):
                raise InternalError(f"the matcher denies that {word} separates the languages")
        count = words.count_all(either)
        if question.settings.get("partial_credit"):
            credit = _credit(either, wanted.table, min(map(len, extra + missing)))
    if not (extra or missing):
        return right()
    accepted, rejected = ([join_word(word, alphabet) for word in side] for side in (extra, missing))
    shape, sentence = _SHAPES[bool(extra), bool(missing)]
    lines = [sentence]
    if count == 1 and [*extra, *missing] == [()]:
        lines.append("It is wrong only on the empty word ε.")
    elif count is not None:
        lines.append(
            f"It is wrong on only {count:,} word{'s' * (count > 1)}."
            if count < 10**9
            else "It is wrong on only finitely many words."
        )
    lines += [f"Wrongly accepted: {_listed(accepted)}."] if accepted else []
    lines += [f"Wrongly rejected: {_listed(rejected)}."] if rejected else []
    first = min([*extra, *missing], key=lambda word: (len(word), word))
    details: dict[str, object] = {"shape": shape, "finitely_many": dfa and count is not None}
    details |= {"wrongly_accepted": accepted, "wrongly_rejected": rejected}
    details["counterexample"] = join_word(first, alphabet)
    # Without a DFA, only answers that are the same tree are known to be one language.
    key = answer if dfa is None else (*map(tuple, dfa.table.columns), tuple(dfa.table.final))
    text = tuple(lines)
    return Mark(
        WRONG, text, credit, mistake=key, details=details, dfa=dfa, word=first, finding=text
    )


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
