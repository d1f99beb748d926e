"""What the pumping lemma says of a regular language: its least length, and a word's loop."""

from regproof.automata.dfa import DFA
from regproof.descriptions.printing import letters_text
from regproof.regularity.prose.markup import sentence
from regproof.regularity.regular.pumping_length import Loop, Minimum
from regproof.syntax.tree import Word
from regproof.verdict import shortened

_LOOP = (
    "On ${word}$ the minimal DFA begins with the states ${run}$, so $q_{state}$ is the first to "
    "repeat. With ${x} = {a}$, ${y} = {b}$ and ${z} = {c}$, the part ${y}$ is a loop, and "
    "${x}{y}^i {z} {side} L$ for every $i ≥ 0$."
)


def _shown(word: Word) -> str:
    return shortened(letters_text(word), 200)


def _parts(word: Word) -> dict[str, str]:
    """Letters for the three parts of a split, which are not symbols of the word."""
    letters = next((own for own in ("xyz", "uvw") if set(word).isdisjoint(own)), "αβγ")
    return dict(zip("xyz", letters, strict=True))


def minimum_prose(minimum: Minimum) -> str:
    p = minimum.length
    if not minimum.exact:
        return f"A pumping length is {p:,}; the search for the minimum was cut short."
    text = "The minimum pumping length is {p}."
    if minimum.word is not None:
        text += " It is not {less}: the word ${word}$ is in $L$, and no split of it with "
        text += "$|{x}{y}| ≤ {less}$ can be pumped."
    word = minimum.word or ()
    return sentence(text, p=p, less=p - 1, word=_shown(word), **_parts(word))


def loop_prose(dfa: DFA, word: Word, loop: Loop | None) -> str:
    if loop is None:
        text = "On ${word}$ the minimal DFA repeats no state: the word is too short for a loop."
        return sentence(text, word=_shown(word))
    start, end, states = loop
    a, b, c = map(_shown, (word[:start], word[start:end], word[end:]))
    run = shortened(", ".join(f"q_{state}" for state in states[: end + 1]), 300)
    side = "∈" if dfa.table.final[states[-1]] else "∉"
    values = {"word": _shown(word), "run": run, "state": states[end], "side": side}
    return sentence(_LOOP, a=a, b=b, c=c, **values, **_parts(word))
