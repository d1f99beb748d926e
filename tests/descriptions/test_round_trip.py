"""A language that is put into words, or printed, reads back as the same language.

A refusal is allowed where the text is ambiguous, but each test counts them.
"""

from collections import Counter
from random import Random

import pytest
from hypothesis import settings

from regproof.errors import AmbiguityError, ParseError
from regproof.syntax import tree
from tests.descriptions import nested, sayings
from tests.descriptions.reading import members, read
from tests.oracle import all_words
from tests.regularity import trees

pytestmark = pytest.mark.usefixtures("without_examples")
SCALE = settings().max_examples // 100  # more in the long profile


def words(rng, alphabet="01"):
    longer = ("".join(rng.choices(alphabet, k=rng.randint(5, 10))) for _ in range(16))
    return [*all_words(alphabet, 4), *longer]


def test_each_wording_of_a_property_reads_as_that_property():
    tally = Counter()
    for rng in map(Random, range(50 * SCALE)):
        holds, texts = sayings.language(rng, ways=3)
        tried = words(rng)
        expected = list(filter(holds, tried))
        for text in texts:
            try:
                found = members(read(text), tried)
            except AmbiguityError:  # as in "do not contain 00 or contain 11"
                tally["refused"] += 1
                continue
            assert found == expected, text
            tally["telling" if 0 < len(found) < len(tried) else "trivial"] += 1
    assert tally["telling"] > 0.7 * tally.total() and tally["refused"] < 0.03 * tally.total()


def test_the_echo_of_a_sentence_reads_back():
    tally = Counter()
    for rng in map(Random, range(1000, 1000 + 40 * SCALE)):
        holds, [text] = sayings.language(rng, ways=1)
        try:
            echo = str(read(text))
        except AmbiguityError:
            continue
        tried = words(rng)
        assert members(read(echo), tried) == list(filter(holds, tried)), (text, echo)
        tally["for all" in echo] += 1
    assert tally[True] >= 5 * SCALE and tally.total() >= 36 * SCALE


def nested_formula(rng):
    return tree.Described(nested.Generator(rng, "01", False).description(1), frozenset("01"))


@pytest.mark.parametrize(
    ("make", "alphabet"), [(nested_formula, "01"), (lambda rng: trees.description(rng).tree, "ab")]
)
def test_a_printed_formula_is_never_misread(make, alphabet):
    """These need not be what the reader accepts: a word variable may have no range."""
    tally = Counter()
    for rng in map(Random, range(20 * SCALE)):
        language, tried = make(rng), all_words(alphabet, 4)
        try:
            again = read(str(language), alphabet)
        except ParseError:
            continue
        assert members(again, tried) == members(language, tried), str(language)
        tally["read"] += 1
    assert tally["read"] >= 14 * SCALE
