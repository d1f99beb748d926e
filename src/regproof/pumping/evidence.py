"""What short words suggest about a language that could not be decided. It proves nothing."""

from itertools import count, islice, product

from regproof.pumping.markup import math
from regproof.pumping.problem import Problem
from regproof.syntax.tree import Word

_WORDS = 40  # prefixes, and as many suffixes


def evidence(problem: Problem) -> tuple[str, ...]:
    everything = (word for n in count() for word in product(problem.alphabet, repeat=n))
    words: list[Word] = list(islice(everything, _WORDS))
    rows = [tuple(problem.contains(prefix + suffix) for suffix in words) for prefix in words]
    half, whole = (
        len({row for row in some if None not in row}) for some in (rows[: _WORDS // 2], rows)
    )
    hint = "keeps growing" if whole > half else "has stopped growing"
    return (
        f"No witness, Myhill–Nerode family or closure argument was proved for {math('L')}, and no DFA.",
        f"With the first {_WORDS} words as suffixes, the first {_WORDS // 2} words fall into {half} "
        f"Myhill–Nerode class{'es' * (half != 1)} and the first {_WORDS} into {whole}. "
        f"The number {hint}, but short words prove nothing.",
    )
