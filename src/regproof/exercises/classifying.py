"""Regular or not? The answer is drawn first, and then languages until one has it."""

from regproof.api import parse
from regproof.claims.pump import pump
from regproof.descriptions import logic as t
from regproof.exercises import formulas, wording
from regproof.exercises.building import symbols_in
from regproof.exercises.draft import EASY, HARD, MEDIUM, Draft, Order

_SYMBOLS = (8, 12, 16)  # in the expression of a regular one, at most


def regular_or_not(order: Order) -> Draft | None:
    random, alphabet, level = order.random, order.alphabet, order.level
    condition = None
    if order.variant % 3 == 0:
        is_plain = order.answer and (level == EASY or len(alphabet) > 2 or random.random() < 0.3)
        parts = [(formulas.regular_condition if is_plain else formulas.unbounded_condition)(order)]
        parts += [formulas.regular_condition(order._replace(level=EASY))] * (level == HARD)
        description = wording.of_words(condition := t.all_of(parts), alphabet)
    elif order.variant % 3 == 1 and level == HARD:
        description = formulas.copies(order)
    else:
        shapes = {EASY: [(2, 1)], MEDIUM: [(2, 2), (3, 1)], HARD: [(3, 2)]}
        size, conditions = random.choice(shapes[level])
        description = formulas.blocks(order, size, conditions)
        if len(getattr(description.condition, "parts", "1")) < conditions:
            return None
    result = pump(wording.language_of(description), None, alphabet, timeout=None)
    if result.verdict != ("regular" if order.answer else "nonregular"):
        return None
    if order.answer:
        if (
            not result.expression
            or symbols_in(parse(result.expression, alphabet)) > _SYMBOLS[level]
        ):
            return None
        if result.states == 1:  # no word, or every word
            return None
    elif result.method != "pumping" or not result.witness:
        return None
    signs = wording.in_signs(description, alphabet)
    worded = signs if condition is None else wording.in_english(condition, alphabet)
    if signs is None or worded is None:
        return None
    name = worded.text if condition is None else f"the set of {worded.text}"
    natural = ["The exponents are natural numbers, from 0."] if t.free(description, t.Var) else []
    keys = {
        "kind": "regularity",
        "prompt": " ".join([f"Let L be {name}.", *worded.conventions, *natural, "Is L regular?"]),
        "reference": signs.text,
        "solution": f"regular: {result.expression}"
        if order.answer
        else f"not regular: {result.witness}",
    }
    return Draft(keys, signs.text)
