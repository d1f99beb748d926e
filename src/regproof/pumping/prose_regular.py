"""Why a language is regular, and what the pumping lemma then says of it."""

from regproof.automata.dfa import DFA
from regproof.pumping.blocks import to_pieces
from regproof.pumping.length import Loop, Minimum
from regproof.pumping.markup import math
from regproof.pumping.regular import Regular
from regproof.syntax.sets import terms as t
from regproof.syntax.sets.printer import letters_text, word_text
from regproof.syntax.sets.terms import Description
from regproof.syntax.tree import Word
from regproof.verdict import listed, shortened

L = math("L")


def regular_prose(
    found: Regular, description: Description | None, expression: str | None
) -> list[str]:
    paragraphs = [_argument(found, description)] if description else []
    if found.dfa is None:
        return [*paragraphs, f"A DFA or an expression for {L} would be too large to build."]
    states = len(found.dfa.states)
    facts = f"The minimal DFA of {L} has {states:,} state{'s' * (states > 1)}"
    if expression is None:
        return [*paragraphs, f"{facts}, so {L} is regular."]
    return [*paragraphs, f"{facts}, and {math(f'L = {shortened(expression)}')}. So {L} is regular."]


def _argument(found: Regular, description: Description) -> str:
    form = math(word_text(description.template))
    if found.method == "counters":
        return (
            f"A machine can read a word as {form} and keep track of what the conditions ask about. "
            "It needs only finitely much memory: each quantity that it follows stays within fixed "
            "bounds, or matters only up to a threshold or a remainder. So it is a finite automaton."
        )
    if found.method == "squeeze":
        return (
            f"Let {math('A')} hold the words that can be written as {form} while every quantity that "
            f"the conditions compare stays small and every repeated part is short. Then {math('A ⊆ L')}. "
            f"Let {math('B')} hold the words for which the conditions may hold, as far as one can tell when large "
            f"quantities are known only to be large, and long repeated parts only by their ends. Then {math('L ⊆ B')}. "
            f"Finite automata recognise both, and their minimal DFAs turn out to be the same, so {math('A = L = B')}."
        )
    if found.method == "periodic":
        start, period = found.cycle
        stars = " ".join(
            word_text(to_pieces([block])) if block.times.value else _starred(block.period)
            for block in found.blocks
        )
        lead = (
            f"Every word of {L} is in {math(stars)}"
            if stars
            else f"Only the length of a word decides whether it is in {L}"
        )
        return (
            f"{lead}. Adding {period} to {'an exponent' if stars else 'a length'} that is at least {start} never changes whether the "
            f"word is in {L}; Z3 proved this for all values. So a finite automaton need only count up to {start}, and then modulo {period}."
        )
    words = t.free(description, t.WordVar)
    bounds = [
        math(f"|{n}| ≤ {most}" if n in words else f"{n} ≤ {most}") for n, most in found.bounds
    ]
    limit = (
        f"The conditions imply {listed(bounds)}"
        if bounds
        else "Each variable that is repeated or compared is bounded"
    )
    if found.method == "finite":
        return f"{limit}, so {L} has finitely many words. Every finite language is regular."
    return (
        f"{limit + '. Fix the values of the bounded variables. ' if bounds else 'Fix the values of the bounded variables, if any. '}"
        f"Each other variable has one place in {form}, and the conditions on it need only thresholds and remainders, "
        f"so these words form a regular language. {L} is a finite union of such languages, and so it is regular."
    )


def _starred(period: Word) -> str:
    return f"({letters_text(period)})*" if len(period) > 1 else f"{letters_text(period)}*"


def minimum_prose(minimum: Minimum) -> str:
    p = minimum.length
    if not minimum.exact:
        return f"A pumping length is {p:,}; the search for the minimum was too long."
    if minimum.word is None:
        return f"The minimum pumping length is {p}."
    word = math(shortened(letters_text(minimum.word), 200))
    return (
        f"The minimum pumping length is {p}. It is not {p - 1}: the word {word} is in {L}, "
        f"and no split of it with {math(f'|xy| ≤ {p - 1}')} can be pumped."
    )


def loop_prose(dfa: DFA, word: Word, loop: Loop | None) -> str:
    def shown(part: Word) -> str:
        return shortened(letters_text(part), 200)

    if loop is None:
        return f"On {math(shown(word))} the minimal DFA repeats no state: the word is too short to have a loop."
    start, end, states = loop
    x, y, z = word[:start], word[start:end], word[end:]
    run = shortened(", ".join(f"q_{state}" for state in states[: end + 1]), 300)
    split = listed(
        math(f"{name} = {shown(part)}") for name, part in zip("xyz", (x, y, z), strict=True)
    )
    side = "∈" if dfa.table.final[states[-1]] else "∉"
    return (
        f"On {math(shown(word))} the minimal DFA begins with the states {math(run)}, so {math(f'q_{states[end]}')} "
        f"is the first to repeat. With {split}, the part {math('y')} is a loop, and {math(f'xy^i z {side} L')} for every {math('i ≥ 0')}."
    )
