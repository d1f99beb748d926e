"""Size limits, and the clock that long loops consult.

The time-out is cooperative, so it works in any thread and on any system: a loop whose length the
input controls calls `check_time()`, or `check_overtime()` if even `undecided` needs its result.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from math import inf
from time import monotonic
from typing import NoReturn

from regproof.errors import Error, LimitError, TimeLimitError

TIMEOUT = 10.0  # seconds for one claim
OVERTIME = 0.5  # seconds more, to read a question and to write its answer
CHARACTERS = 500_000  # in one claim, expression or word
FILE_BYTES = 50_000_000
FILE_LINES = 1_000_000
NESTING = 20_000
EXPONENT = 50_000
ALPHABET = 20_000
POSITIONS = 50_000  # symbols in an expression, with powers and names written out
NODES = 1_000_000  # symbols and operators, likewise
STATES = 500_000  # in an automaton that regproof builds or explores
TRANSITIONS = 10_000_000
STATE_SET_BYTES = 300_000_000  # the sets of states that one search keeps
VALUES = 1_000  # of the parameters of one question, in all their combinations
BOUND = 64  # the length of a word in a bounded check
GATES = 1_000_000  # in one solver query
WORKING = 300  # states, or nodes of a tree, in a step-by-step working
DRAWN_NODES = 150  # Graphviz cannot be interrupted, so its input stays small
DRAWN_ARROWS = 300

# When time runs out, and the time-out that the user asked for.
_clock: ContextVar[tuple[float, float]] = ContextVar("clock", default=(inf, inf))
_allowance: "ContextVar[allowance | None]" = ContextVar("allowance", default=None)
cancelled = False


def exceeded(what: str, limit: int, hint: str | None = None) -> LimitError:
    return LimitError(f"past the limit of {limit:,} {what}", hint)


class deadline:
    """`with deadline(seconds):` bounds the work inside; an outer deadline still holds."""

    __slots__ = ("_seconds", "_token")

    def __init__(self, seconds: float | None) -> None:
        if seconds is not None and not (isinstance(seconds, (int, float)) and seconds > 0):
            raise Error(f"the time-out must be a positive number of seconds, not {seconds!r}")
        self._seconds = inf if seconds is None else seconds

    def __enter__(self) -> None:
        outer, own = _clock.get(), (monotonic() + self._seconds, self._seconds)
        self._token = _clock.set(own if own < outer else outer)

    def __exit__(self, *_: object) -> None:
        _clock.reset(self._token)


@contextmanager
def in_spare_time(most: float = inf) -> Iterator[None]:
    """For work that the verdict stands without. It is dropped at half the time that is left."""
    with suppress(LimitError), deadline(min(max(seconds_left() / 2, 1e-3), most)):
        yield


class OutOfSteps(Exception):
    """An allowance is used up. Only the code that granted it catches this."""


class allowance:
    """`with allowance(steps):` bounds the calls of `check_time`, whatever the machine's speed."""

    def __init__(self, steps: int) -> None:
        self.steps, self.used = steps, 0

    def __enter__(self) -> None:
        self._token = _allowance.set(self)

    def __exit__(self, *_: object) -> None:
        _allowance.reset(self._token)


def seconds_left() -> float:
    return _clock.get()[0] - monotonic()


def out_of_time() -> TimeLimitError:
    return TimeLimitError(
        f"the time limit of {_clock.get()[1]:g} s ran out", "allow more time with --timeout"
    )


def cancel() -> NoReturn:
    """Ctrl-C, for good. Python drops an exception that is raised in a destructor."""
    global cancelled
    cancelled = True
    raise KeyboardInterrupt


def check_overtime() -> None:
    """For reading, walking and printing a tree, which go on for a moment after the time-out."""
    if monotonic() > _clock.get()[0] + OVERTIME:
        raise out_of_time()


def check_time() -> None:
    if cancelled:
        raise KeyboardInterrupt
    if monotonic() > _clock.get()[0]:
        raise out_of_time()
    if (granted := _allowance.get()) is not None:
        granted.used += 1
        if granted.used > granted.steps:
            raise OutOfSteps
