"""Run an SMT-LIB query in Z3, within the time-out."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from regproof import limits
from regproof.errors import TimeLimitError
from regproof.smt.circuit import name

_log: ContextVar[list[str] | None] = ContextVar("queries", default=None)
_LONGEST_WAIT = 2_000_000  # seconds; Z3 takes milliseconds in 32 bits


@contextmanager
def recording() -> Iterator[list[str]]:
    """Collect the text of each query that is solved inside."""
    queries: list[str] = []
    token = _log.set(queries)
    try:
        yield queries
    finally:
        _log.reset(token)


class Model:
    def __init__(self, model: Any) -> None:
        self._model = model

    def holds(self, gate: int) -> bool:
        """The value of a circuit's input."""
        import z3

        return bool(z3.is_true(self._model.eval(z3.Bool(name(gate), self._model.ctx), True)))


def solve(query: str) -> Model | None:
    """A model, or None if there is none. Z3's `unknown` raises, so it is never taken for either."""
    import z3

    if (log := _log.get()) is not None:
        log.append(query)
    limits.check_time()
    # A context for each query: threads share nothing, and earlier queries cannot sway this one.
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(query)
    limits.check_time()
    solver.set(timeout=int(min(limits.seconds_left(), _LONGEST_WAIT) * 1000) + 1)
    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer == z3.sat:
        return Model(solver.model())
    reason = solver.reason_unknown()
    if limits.seconds_left() < 0.05 or reason == "timeout":
        raise limits.out_of_time()
    if "interrupted" in reason or reason == "canceled":
        raise KeyboardInterrupt  # Z3 catches Ctrl-C itself
    raise TimeLimitError(f"Z3 gave up ({reason})")
