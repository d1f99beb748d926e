"""The program of the process in which Z3 runs. It imports nothing of regproof, to start quickly.

It reads pickled requests from standard input, and writes a pickled answer to each. A browser has
no processes, so there `respond` is called directly.
"""

import faulthandler
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

GRACE = 0.25  # seconds that Z3 has to notice its time-out
# A context takes longer to make than most queries take. So each is first tried in one that is
# always there, with a small share of the effort. A hard one goes on to its request's own.
STANDING, SHARE = -1, 20
_SETTLED = ("sat", "unsat")
_contexts: dict[int, Any] = {}


def _solver(method: str, shared: int | None) -> Any:
    import z3

    if shared is None:  # a context of its own: earlier queries cannot sway this one
        return z3.Solver(ctx=z3.Context())
    if shared not in _contexts:
        _contexts[shared] = z3.Context()
    if method == "qsat":
        return z3.Then("qe-light", "qsat", ctx=_contexts[shared]).solver()
    solver = z3.SimpleSolver(ctx=_contexts[shared])
    solver.set("arith.nl.nra", False)  # this engine heeds neither the effort nor the time-out
    return solver


def _answer(solver: Any, method: str, query: str, effort: int, seconds: float) -> tuple[str, Any]:
    import z3

    solver.from_string(query)
    solver.set(timeout=int(seconds * 1000) + 1, rlimit=effort, ctrl_c=False)
    answer = solver.check()
    if answer == z3.unknown:
        return "unknown", solver.reason_unknown()
    if answer == z3.unsat or method != "model":
        return str(answer), None
    model = solver.model()
    return "sat", frozenset(name.name() for name in model if z3.is_true(model[name]))


class _Session:
    """Linear queries take less time than making a solver does, so they share one, by push and pop.

    After anything but a plain answer the session is dropped, so that no assertion can stay behind.
    """

    LOGIC, EFFORT, QUERIES = "(set-logic ALL)", 20_000, 2_000

    def __init__(self) -> None:
        self.context: Any = None
        self.asked = 0

    def answer(self, query: str) -> str:
        import z3

        context, self.context = self.context, None
        script = f"(push){query.removeprefix(self.LOGIC)}(pop)"
        if context is None or not self.asked % self.QUERIES:
            context = z3.Context()
            script = f"(set-option :reproducible-resource-limit {self.EFFORT}){self.LOGIC}{script}"
        self.asked += 1
        with suppress(z3.Z3Exception):  # the next method reports it
            if (answer := z3.Z3_eval_smtlib2_string(context.ref(), script).strip()) in _SETTLED:
                self.context = context
                return str(answer)
        return "unknown"


_session = _Session()


def respond(request: tuple[Any, ...]) -> tuple[tuple[str, Any], object]:
    """The answer, and the solver that found it, which can be slow to free."""
    method, query, effort, seconds, shared, alive = request
    try:
        if method == "linear":
            return (_session.answer(query), None), None
        for key in _contexts.keys() - alive - {STANDING}:
            del _contexts[key]
        if shared is not None and effort >= SHARE:
            solver = _solver(method, STANDING)
            answer = _answer(solver, method, query, effort // SHARE, seconds)
            if answer[0] != "unknown" or answer[1] == "timeout":
                return answer, solver
        solver = _solver(method, shared)
        return _answer(solver, method, query, effort, seconds), solver
    except Exception as error:
        return ("failed", f"{type(error).__name__}: {error}"), None


def _work(requests: "SimpleQueue[Any]", answers: Any) -> None:
    while True:
        _, _, _, seconds, *_ = request = requests.get()
        # A timer in C, which ends this process whatever Z3 is doing.
        faulthandler.dump_traceback_later(seconds + GRACE, exit=True)
        answer, solver = respond(request)
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(answer, answers)
        answers.flush()
        del solver  # freed while the caller reads the answer


def main() -> None:
    # Ctrl-C is the caller's to handle, but Windows cannot interrupt its wait for an answer.
    signal.signal(signal.SIGINT, signal.SIG_DFL if os.name == "nt" else signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what Z3 prints must not mix with the answers
    requests: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the caller has gone, even if it was killed

    sys.path[:] = pickle.load(sys.stdin.buffer)
    threading.Thread(target=listen, daemon=True).start()
    try:
        _work(requests, answers)
    finally:
        os._exit(1)


if __name__ == "__main__":
    main()
