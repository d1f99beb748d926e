"""Run an SMT-LIB query in Z3, within the time-out."""

import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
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
    # A context for each query: threads share nothing, and earlier queries cannot sway this one.
    solver = z3.Solver(ctx=z3.Context())
    answer = _check(solver, query)
    if answer is None:
        raise TimeLimitError(f"Z3 gave up ({solver.reason_unknown()})")
    return Model(solver.model()) if answer else None


class Solver:
    """The many small queries of one request. They share a context, which is slow to make."""

    def __init__(self) -> None:
        import z3

        self._context = z3.Context()

    def satisfiable(self, query: str, quantified: bool, effort: int) -> bool | None:
        """None if Z3 cannot tell. `effort` is in its own units of work, so that runs agree."""
        import z3

        if quantified and "declare-fun" not in query:  # what qsat decides: arithmetic alone
            solver = z3.Then("qe-light", "qsat", ctx=self._context).solver()
            if (answer := _check(solver, query, effort)) is not None:
                return answer
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set("arith.nl.nra", False)  # this engine heeds neither the effort nor the time-out
        return _check(solver, query, effort)


def _check(solver: Any, query: str, effort: int = 0) -> bool | None:
    import z3

    limits.check_time()
    solver.from_string(query)
    limits.check_time()
    solver.set(timeout=int(min(limits.seconds_left(), _LONGEST_WAIT) * 1000) + 1)
    solver.set(rlimit=effort)
    answer = _interruptibly(solver)
    if answer != z3.unknown:
        return bool(answer == z3.sat)
    reason = solver.reason_unknown()
    if limits.seconds_left() < 0.05 or reason == "timeout":
        raise limits.out_of_time()
    return None


def _interruptibly(solver: Any) -> Any:
    """Z3's own handler would lose a Ctrl-C that comes as it finishes, so it runs in a thread."""
    solver.set(ctrl_c=False)
    if threading.current_thread() is not threading.main_thread():
        return solver.check()
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(solver.check)
        try:
            while not wait([answer], 0.1).done:  # Windows cannot interrupt an endless wait
                pass
        finally:
            while not answer.done():
                solver.ctx.interrupt()
                wait([answer], 0.01)
    return answer.result()
