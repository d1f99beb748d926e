"""Why a language is regular: a paragraph for each method of `regularity/regular/`."""

from regproof.descriptions import logic as t
from regproof.descriptions.compiler.bounds import regular_once_fixed
from regproof.descriptions.compiler.counters import Memory
from regproof.descriptions.polynomial import Poly, compared
from regproof.descriptions.printing import condition_text, letters_text, term_text, word_text
from regproof.regularity.blocks import Block, from_pieces, to_pieces
from regproof.regularity.problem import Problem
from regproof.regularity.prose.markup import math, sentence
from regproof.regularity.regular.finite_state import Regular, sufficient_bound
from regproof.verdict import listed, shortened

_COUNTERS = (
    "A machine can read a word{form} from left to right, and has to remember only {memory}. That "
    "is finitely much, so the machine is a finite automaton."
)
_PLACES = (
    "Places in a word need only finite memory, by Büchi's construction. Mark where each variable "
    "begins and ends, and let a DFA check the marked word. For “some”, an NFA guesses the marks, "
    "and the subset construction makes it a DFA. For “no” and “every”, take complements."
)
_TALLIES = (
    "To count places, run the DFA on all markings at once, and keep how many copies are in each "
    "state, as a remainder or up to a bound."
)
_CAPPED = (
    "Of a large number or a long repeated part the machine keeps only a bounded amount, and no "
    "word's membership depends on the rest."
)
_DIGITS = "A further digit $d$ turns a numeral's value $v$ into ${base}v + d$"
_SQUEEZE = (
    "Let $A$ be the set of words that can be written as ${form}$ {small}. Then $A ⊆ L$, and a "
    "finite automaton recognises $A$. Now relax the description: {relaxed}. This gives a regular "
    "language $B$ with $L ⊆ B$. The minimal DFAs of $A$ and $B$ are the same, so $A = L = B$. "
    "Only that computation shows it; regproof found no short reason."
)
_PERIODIC = (
    "{lead}. Adding {period} to {what} never changes whether the word is in $L$; Z3 proved this "
    "for all values. So a finite automaton need only {counting}."
)
_SLIDING = (
    "Slide the cut in ${form}$ from the start of a word to its end. Each symbol that it passes "
    "changes ${gap}$ by {idle}${step}$. So it never turns back, and it takes every value from its "
    "first to its last{residue}. For a word ${w}$ the first is ${first}$ and the last is ${last}$. "
    "Some cut makes it 0 exactly when {needed}. So ${w} ∈ L$ {verdict}."
)
_UNTIED = (
    "variable has one place in ${form}$, and the conditions ask of it only what finite memory can "
    "tell: thresholds, remainders and regular sets."
)
_BOUNDED = (
    f"{{limit}}. Fix the bounded variables. Each other {_UNTIED} So these words form a regular "
    "language. Thus $L$ is a finite union of regular languages, and is regular."
)


def regular_prose(
    found: Regular, problem: Problem | None, expression: str | None, plain: list[str] | None = None
) -> list[str]:
    """`problem` is None for a language that was given as an expression or an automaton.

    `plain` is an argument for the expression that needs no automata.
    """
    if plain and found.dfa is not None:
        text = "So $L = {expression}$, and $L$ is regular. Its minimal DFA has {states:,} state{s}."
        states = len(found.dfa.states)
        return [*plain, sentence(text, expression=expression, states=states, s="s" * (states > 1))]
    paragraphs = [_ARGUMENTS[found.method](found, problem)] if problem else []
    if problem and found.method in ("counters", "squeeze"):
        paragraphs += _notions(found, problem.description)
    if found.dfa is None:
        return [*paragraphs, sentence("A DFA or an expression for $L$ is too large to build.")]
    text = "The minimal DFA of $L$ has {states:,} state{s}"
    text += ", and $L = {expression}$. So $L$ is regular." if expression else ", so $L$ is regular."
    states, shown = len(found.dfa.states), shortened(expression or "")
    return [*paragraphs, sentence(text, states=states, s="s" * (states > 1), expression=shown)]


def _by_counters(found: Regular, problem: Problem) -> str:
    description, memory = problem.description, found.memory
    template = description.template
    whole = len(template) == 1 and isinstance(template[0], t.WordVar)
    kept = ["where in this form it is"] * (not whole)
    if memory is None:
        kept += ["a bounded number of symbols"] * bool(t.find(description, t.Related))
        kept += ["the states of DFAs"] * bool(t.find(description, t.Member))
        kept += ["values up to a bound", "remainders"]
    else:
        kept += _helpers(memory) + list(dict.fromkeys(map(_remembered, memory)))
    form = "" if whole else f" of the form {math(word_text(template))}"
    text = sentence(_COUNTERS, form=form, memory=listed(kept or ["that it has begun"]))
    guessed = ["how the word fits the form"] * (not whole and not _fits_in_one_way(template))
    guessed += (math(name) for name in t.free(description) if name not in t.free(template))
    return text + f" It is an NFA, which guesses {listed(guessed)}." if guessed else text


def _fits_in_one_way(template: t.Pieces) -> bool:
    """As with a^n b^(2m), each symbol shows which block it is in, and each block its variable."""
    blocks = from_pieces(template)
    symbols = [symbol for period, _ in blocks or () for symbol in set(period)]
    simple = blocks is not None and all(len(t.free(times.term)) < 2 for _, times in blocks)
    return simple and len(set(symbols)) == len(symbols)


def _helpers(memory: tuple[Memory, ...]) -> list[str]:
    """What else the machine needs, to keep its numbers up to date."""
    numbers = tuple(m.what for m in memory if not isinstance(m.what, t.Condition))
    numerals = (value.word for value in t.find(numbers, t.Value) if t.free(value.word))
    needs = {
        "the last few symbols": any(len(count.pattern) > 1 for count in t.find(numbers, t.Count)),
        "the weights of the digits": any(w != (t.WordVar(t.free(w)[0]),) for w in numerals),
        "the places that may yet count": bool(t.find(numbers, t.Tally)),
    }
    return [what for what, needed in needs.items() if needed]


def _notions(found: Regular, description: t.Description) -> list[str]:
    """Why a finite machine can follow places, their number, and numerals."""
    binders = t.find(description, t.Binder)
    places = any(binder.words or t.find(binder, t.Related) for binder in binders)
    said = [_PLACES] * places
    said += [_TALLIES] * (places and any(isinstance(binder, t.Tally) for binder in binders))
    said += [_CAPPED] * (bool(binders) and found.capped and found.method == "counters")
    if values := t.find(description, t.Value):
        ending = ", so a remainder or a small value can be kept up to date."
        if any(word.mirrored for word in t.find(tuple(values), t.WordVar)):
            ending += " Read from the other end, the weight of each digit is {base} times the last."
        said.append(sentence(_DIGITS + ending, base=values[0].base))
    return [" ".join(said)] if said else []


def _remembered(memory: Memory) -> str:
    what, modulus, low, high = memory
    if isinstance(what, t.Condition):
        return sentence("the state of a DFA that tests ${test}$", test=_short(condition_text(what)))
    if modulus:
        text = "the remainder of ${what}$ modulo {modulus}"
    elif low == 0 and isinstance(high, int):
        text = "the value of ${what}$ until it passes ${high}$" if high else "whether ${what} > 0$"
    elif isinstance(low, int) and isinstance(high, int):
        text = "the value of ${what}$, which stays between ${low}$ and ${high}$ while it matters"
    else:
        text = "the value of ${what}$ until it is too large to matter"
    bounds = {"low": str(low).replace("-", "−"), "high": str(high).replace("-", "−")}
    return sentence(text, what=_short(term_text(what)), modulus=modulus, **bounds)


def _short(text: str) -> str:
    return shortened(text, 300)


def _by_squeeze(found: Regular, problem: Problem) -> str:
    assert found.dfa is not None
    template = problem.description.template
    bound = sufficient_bound(problem, found.dfa)
    small = "with small numbers and short repeated parts"
    small = f"with {math(condition_text(bound))}" if bound else small
    relaxed = "of a large number or a long part, remember only that it is large"
    names = [piece.name for piece in template if isinstance(piece, t.WordVar)]
    if len(set(names)) < len(names):
        relaxed = "let the copies of a long word differ, except near their ends"
    return sentence(_SQUEEZE, form=word_text(template), small=small, relaxed=relaxed)


def _by_period(found: Regular, _: Problem) -> str:
    def starred(block: Block) -> str:
        text = letters_text(block.period)
        if block.times.value:
            return word_text(to_pieces([block]))
        return f"({text})*" if len(block.period) > 1 else f"{text}*"

    lead, what = sentence("Only the length of a word decides whether it is in $L$"), "a length"
    if found.blocks:
        stars = " ".join(map(starred, found.blocks))
        lead, what = sentence("Every word of $L$ is in ${stars}$", stars=stars), "an exponent"
    start, period = found.cycle
    what += f" that is at least {start}" * bool(start)
    ways = [f"up to {start}"] * bool(start) + [f"modulo {period}"] * (period > 1)
    counting = "count " + ", and from there on ".join(ways) if ways else "check that form"
    return sentence(_PERIODIC, lead=lead, what=what, counting=counting, period=period)


def _by_sliding(found: Regular, problem: Problem) -> str:
    gap, step = found.slide
    residue = f" that has their remainder modulo {abs(step)}, and no other" * (abs(step) > 1)
    values = {"form": word_text(problem.description.template), "gap": term_text(gap)}
    x, y = t.free(problem.description.template)
    w = t.fresh_name("wsu", {*t.names_in(problem.description), *problem.alphabet})
    cuts: list[dict[str, t.Pieces]] = [{a: (), b: (t.WordVar(w),)} for a, b in ((x, y), (y, x))]
    first, last = (Poly.of(t.substitute(gap, cut)) for cut in cuts)
    low, high = (first, last) if step > 0 else (last, first)
    needed = math(f"{term_text(low.term)} ≤ 0 ≤ {term_text(high.term)}")
    needed += f" and these two are multiples of {abs(step)}" * (abs(step) > 1)
    alone = (t.substitute((last - first).term, {w: (t.Letters((s,)),)}) for s in problem.alphabet)
    idle = "0 or by " * any(Poly.of(change) == 0 for change in alone)
    tests = [
        compared(n, sign, 0)
        for n, sign, side in ((low, "≤", -1), (high, "≥", 1))
        if any(c * side < 0 for c in n.coefficients.values())
    ]
    tests += [t.Compare(t.apply("mod", high.term, abs(step)), "=", 0)] * (abs(step) > 1)
    verdict = "in every case"
    if tests:
        verdict = f"exactly when {math(condition_text(t.all_of(tests)))}, "
        verdict += "which a finite automaton can check"
    values |= {
        "w": w,
        "first": term_text(first.term),
        "last": term_text(last.term),
        "verdict": verdict,
    }
    return sentence(
        _SLIDING, step=term_text(step), residue=residue, idle=idle, needed=needed, **values
    )


def _by_bounds(found: Regular, problem: Problem) -> str:
    words = t.free(problem.description, t.WordVar)
    bounds = [f"|{n}| ≤ {most}" if n in words else f"{n} ≤ {most}" for n, most in found.bounds]
    limit = "In each case the conditions bound the variables"
    limit = f"The conditions imply {listed(map(math, bounds))}" if bounds else limit
    if found.method == "finite":
        return limit + sentence(", so $L$ is finite. Every finite language is regular.")
    form = word_text(problem.description.template)
    if regular_once_fixed(problem.description, set()):
        return sentence(f"Each {_UNTIED} So $L$ is regular.", form=form)
    limit += " that are repeated or compared" * (not bounds)
    return sentence(_BOUNDED, limit=limit, form=form)


_ARGUMENTS = {
    "counters": _by_counters,
    "squeeze": _by_squeeze,
    "periodic": _by_period,
    "sliding": _by_sliding,
    "finite": _by_bounds,
    "bounded": _by_bounds,
}
