"""Fooling sets in the words of a textbook: why one works, and why one does not."""

from itertools import combinations, islice
from typing import Any

from regproof.automata.to_expression import to_expression
from regproof.descriptions import logic as t
from regproof.descriptions.polynomial import Poly
from regproof.descriptions.printing import letters_text
from regproof.regularity.blocks import Block, at, tidy, written
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.fooling.alike import Alike
from regproof.regularity.fooling.families import Indexed
from regproof.regularity.fooling.finite import Separated
from regproof.regularity.fooling.separating import Case, Fooling, Pair
from regproof.regularity.problem import Problem
from regproof.regularity.prose.markup import ITEM, items, joined, lines, math, sentence
from regproof.regularity.prose.reasons.ledger import Ledger
from regproof.regularity.prose.reasons.membership import BY_SOLVER, placed
from regproof.regularity.prose.wording import Wording
from regproof.syntax.printer import to_text
from regproof.syntax.tree import Word
from regproof.verdict import listed, shortened

_PAIRS = 5  # words of a finite set whose pairs are all listed
_OPENING = (
    "For each ${range}$ let ${x}_{a} = {word}$. We show that these words form a fooling set: any "
    "two of them are told apart by a suffix, which completes just one of them to a word of $L$."
)
_ENDING = (
    "A DFA for $L$ must therefore be in different states after ${x}_{a}$ and after ${x}_{b}$. As "
    "there are infinitely many of these words, it would need infinitely many states. Hence $L$ is "
    "not regular."
)


def indexing(problem: Problem) -> Wording:
    """Writes the two indices as i and j, unless the description has those letters."""
    taken = {*t.names_in(problem.description), *problem.alphabet}
    pair = next((pair for pair in ("ij", "mn", "gh") if taken.isdisjoint(pair)), "ijmngh")
    a, b = (t.fresh_name(pair, taken) for _ in range(2))
    return Wording(problem, (), {"p": a, problem.names.r: b})


def _letters(say: Wording) -> dict[str, str]:
    return dict(zip("ab", say.spelled.values(), strict=True))


def range_text(say: Wording, family: Indexed) -> str:
    return say.text(t.all_of([t.Compare(t.Var("p"), "≥", family.start), family.condition]))


def fooling_prose(prover: Prover, proof: Fooling) -> list[str]:
    say, family = indexing(prover.problem), proof.family
    opening = say(
        _OPENING, range=range_text(say, family), word=say.word(family.word), **_letters(say)
    )
    ledger = Ledger(prover, say)
    cases = (_case(ledger, proof, case) for case in proof.cases)
    return lines(*say.abbreviations(), opening, *cases, say(_ENDING, **_letters(say)))


def _case(ledger: Ledger, proof: Fooling, case: Case) -> str:
    say, letters = ledger.wording, _letters(ledger.wording)
    order = "{least} ≤ {a} < {b}" if len(proof.cases) > 1 else "{a} < {b}"
    order = order if case.onwards else "{a} = {least} < {b}"
    suffix = say.word(at(case.suffix.blocks, case.fixed))
    text = say(
        f"Let ${order}$, and take ${{z}} = {{suffix}}$.", least=case.least, suffix=suffix, **letters
    )
    words = proof.words(case)
    named = [
        say("${x}_{index} {z} = {word}$", index=index, word=say.word(word))
        for index, word in zip(letters.values(), words, strict=True)
    ]
    if case.smaller_in is None:
        return joined(
            text, sentence("Just one of {both} is in $L$.", both=listed(named)), BY_SOLVER
        )
    found = []
    for name, word, inside in zip(
        named, words, (case.smaller_in, not case.smaller_in), strict=True
    ):
        least = case.least * case.onwards
        found.append(placed(ledger, f"The word {name}", word, inside, proof.facts(case), least))
    return text + items(found)


def fooling_example(problem: Problem, proof: Fooling) -> list[str]:
    """One concrete pair."""
    say, case = indexing(problem), proof.cases[-1]
    indices = list(islice(proof.family.indices(max(case.least, 2)), 2))
    values = dict(zip(("p", proof.larger), indices, strict=False))
    one, other = (written(word, values, 60) for word in proof.words(case))
    if len(indices) < 2 or one is None or other is None or case.smaller_in is None:
        return []
    member, stranger = map(letters_text, (one, other) if case.smaller_in else (other, one))
    text = "For example, ${a} = {p}$ and ${b} = {other}$ give ${member} ∈ L$ and ${stranger} ∉ L$."
    words = {"member": member, "stranger": stranger}
    return [say(text, p=indices[0], other=indices[1], **words, **_letters(say))]


def shown(word: Word) -> str:
    """A long word is written with exponents."""
    if len(word) <= 30:
        return letters_text(word)
    runs = (letters_text(u) + f"^{n.offset}" * (n != 1) for u, n in tidy([Block(word)]))
    return shortened(" ".join(runs), 200)


def pair_prose(prover: Prover, family: Indexed, pair: Pair) -> list[str]:
    say = indexing(prover.problem)
    starts = [family.at(index) or () for index in pair[:2]]
    text = "Take ${a} = {pair.smaller}$ and ${b} = {pair.larger}$, that is, the words {words}. "
    text = say(text, pair=pair, words=listed(math(shown(x)) for x in starts), **_letters(say))
    if pair.suffix is None:
        return [text + sentence("Then the suffix is no word: an exponent in it is negative.")]
    words = [start + pair.suffix for start in starts]
    ending = "The suffix is then ${suffix}$, and it does not tell them apart: {both} are both "
    ending += "in $L$." if pair.inside else "outside $L$."
    both = listed(math(shown(word)) for word in words)
    return [text + sentence(ending, suffix=shown(pair.suffix), both=both)]


def alike_prose(problem: Problem, found: Alike) -> list[str]:
    both = listed(math(shown(word)) for word in found[:2])
    text = f"The words {both} are in the set, and no suffix tells them apart. "
    return [text + _ALIKE[found.method](problem, found)]


def _by_quotient(problem: Problem, found: Alike) -> str:
    assert found.quotient is not None
    if found.quotient.is_empty():
        return sentence("No word of $L$ begins with either of them.")
    if len(found.quotient.states) > 40:
        return sentence("The suffixes that complete them to words of $L$ have one minimal DFA.")
    rest = shortened(to_text(to_expression(found.quotient), alphabet=problem.alphabet))
    return sentence("Exactly the suffixes in ${rest}$ complete either to a word of $L$.", rest=rest)


def _by_counts(problem: Problem, found: Alike) -> str:
    """L is {w | …}, and its condition asks the same of a suffix after either word."""
    say, description = Wording(problem), problem.description
    [w], z = t.free(description.template), t.WordVar(problem.names.z)
    hidden, asked = [name for name in t.free(description) if name != w], []
    whole = t.exists(hidden, description.condition) if hidden else description.condition
    for word in found[:2]:
        longer = t.joined((t.Letters(word), z))
        condition = _summed(t.substitute(whole, {w: longer}))
        asked.append(f"{say.math(longer)} is “{say.math(condition)}”")
    text = "For a suffix ${z}$, the condition on {first}, and that on {second}. These ask the same "
    text += "of ${z}$, so both words are in $L$ or neither is."
    return say(text, first=asked[0], second=asked[1])


def _summed(node: Any) -> Any:
    """#_0(001 z) as #_0(z) + 2."""
    if isinstance(node, t.Count) and len(node.pattern) < 2:
        return Poly.of(node).term
    return t.rebuilt(node, _summed)


_ALIKE = {
    "state": lambda *_: sentence("They lead the minimal DFA of $L$ to the same state."),
    "quotient": _by_quotient,
    "counts": _by_counts,
    "solver": lambda *_: BY_SOLVER,
}


def unary_prose(letter: str) -> list[str]:
    """What leads up to a proof that L is not regular."""
    text = (
        "All words of $L$ and of the set are in ${a}*$, and the set is infinite. If no suffix told "
        "${a}^i$ from ${a}^j$, where $i < j$, then from the length $i$ on membership would repeat "
        "with the period $j − i$, and $L$ would be regular. So it remains to show that it is not."
    )
    return [sentence(text, a=letters_text((letter,)))]


def set_text(words: tuple[Word, ...]) -> str:
    return shortened("{" + ", ".join(map(shown, words)) + "}", 2_000)


def largest_prose(words: str) -> str:
    return sentence("A largest fooling set, with a word for each state, is ${words}$.", words=words)


def separated_prose(found: Separated, states: int) -> list[str]:
    """A suffix for each pair of a few words, and for more words a table."""
    words, suffixes, rows = found
    n, text = len(words), "The set ${set}$ is a fooling set"
    text = sentence(text, set=set_text(words))
    if n < 2:
        paragraphs = [f"{text}, as it has no two words."]
    elif n <= _PAIRS:
        paragraphs = [f"{text}: a suffix tells any two of its words apart."]
        paragraphs += (_told_apart(found, a, b) for a, b in combinations(range(n), 2))
    else:
        more = ". Of the suffixes ${set}$, no two of its words are completed to words of $L$ by "
        paragraphs = [text + sentence(more + "the same ones:", set=set_text(suffixes))]
        for word, row in zip(words, rows, strict=True):
            own = [math(shown(z)) for z, inside in zip(suffixes, row, strict=True) if inside]
            paragraphs.append(f"{ITEM}{math(shown(word))} by {listed(own or ['none'])}.")
    ending = "So every DFA for $L$ has at least {n:,} state{s}"
    ending += (
        ", and the minimal DFA has no more." if n == states else ". The minimal DFA has {states:,}."
    )
    return [*paragraphs, sentence(ending, n=n, s="s" * (n != 1), states=states)]


def _told_apart(found: Separated, a: int, b: int) -> str:
    words, suffixes, rows = found
    index = next(i for i in range(len(suffixes)) if rows[a][i] != rows[b][i])
    member, stranger = (words[n] + suffixes[index] for n in ((a, b) if rows[a][index] else (b, a)))
    text = ITEM + "For ${a}$ and ${b}$ take ${z}$: then ${member} ∈ L$ and ${stranger} ∉ L$."
    parts = words[a], words[b], suffixes[index], member, stranger
    names = "a", "b", "z", "member", "stranger"
    return sentence(text, **dict(zip(names, map(shown, parts), strict=True)))
