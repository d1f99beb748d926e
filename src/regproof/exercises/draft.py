"""What every kind of exercise is given, and what it makes."""

from collections.abc import Hashable
from random import Random
from typing import Any, NamedTuple

from regproof.syntax.tree import Alphabet

DIFFICULTIES = ("easy", "medium", "hard")
EASY, MEDIUM, HARD = range(3)


class Order(NamedTuple):
    """A request for one question."""

    random: Random
    alphabet: Alphabet
    level: int
    # These two stay the same until a draft is kept. Drawn anew for each draft, they would favour
    # whichever variant and answer are the easiest to come by.
    variant: int
    answer: bool


class Draft(NamedTuple):
    keys: dict[str, Any]  # of a [[question]]
    gist: Hashable  # equal for two drafts that ask the same thing
