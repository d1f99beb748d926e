"""Run an SMT-LIB query in Z3, within the time-out.

Z3 heeds neither its time-out nor an interrupt while it computes with huge numbers. So it runs in a
process of its own (`engine`), one for each thread, which ends itself when the time is up. In a
browser it runs in this process, and the page ends the whole worker if it overruns.
"""

import os
import pickle
import re
import subprocess
import sys
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from time import monotonic
from typing import Any

from regproof import limits
from regproof.errors import Error, InternalError, TimeLimitError
from regproof.smt.circuit import name

_log: ContextVar[list[str] | None] = ContextVar("queries", default=None)
_LONGEST_WAIT = 2_000_000  # seconds; Z3 takes milliseconds in 32 bits
# Z3's count of effort misses its work on huge numbers, which can go on for hours. So a query with
# an effort is also given up after so many seconds, even where there is no time-out.
_LONGEST_QUERY = 10
_PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "engine.py")
_local = threading.local()
_settled: dict[str, bool] = {}  # a class's witnesses ask many of the same queries
_REMEMBERED, _SHORT = 10_000, 2_000  # queries, and characters in each
_BEYOND_LINEAR = re.compile(r"\((?:declare-fun|forall|mod|div|\* [^a-z]*[a-z]\d+) ")
_keys = count()
_alive: set[int] = set()  # the keys of the shared contexts that are still needed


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
    def __init__(self, true: frozenset[str]) -> None:
        self._true = true

    def holds(self, gate: int) -> bool:
        """The value of a circuit's input."""
        return name(gate) in self._true


def solve(query: str) -> Model | None:
    """A model, or None if there is none. Z3's `unknown` raises, so it is never taken for either."""
    if (log := _log.get()) is not None:
        log.append(query)
    answer, detail = _ask("model", query)
    if answer == "unknown":
        raise TimeLimitError(f"Z3 gave up ({detail})")
    return Model(detail) if answer == "sat" else None


class Solver:
    """The many small queries of one request. They share a context, which is slow to make."""

    def __init__(self) -> None:
        self._key = next(_keys)
        _alive.add(self._key)
        weakref.finalize(self, _alive.discard, self._key)

    def satisfiable(self, query: str, quantified: bool, effort: int) -> bool | None:
        """None if Z3 cannot tell. `effort` is in its own units of work, so that runs agree."""
        if (known := _settled.get(query)) is not None:
            limits.check_time()
            return known
        arithmetic = quantified and "declare-fun" not in query  # what qsat decides
        linear = not quantified and not _BEYOND_LINEAR.search(query)
        for method in ["linear"] * linear + ["qsat"] * arithmetic + ["simple"]:
            if (answer := _ask(method, query, effort, self._key)[0]) != "unknown":
                if len(_settled) > _REMEMBERED:
                    _settled.clear()
                if len(query) < _SHORT:
                    _settled[query] = answer == "sat"
                return answer == "sat"
        return None


def _ask(method: str, query: str, effort: int = 0, shared: int | None = None) -> tuple[str, Any]:
    """sat, unsat or unknown, with the true constants or the reason."""
    limits.check_time()
    most, began = _LONGEST_QUERY if effort else _LONGEST_WAIT, monotonic()
    seconds = min(max(limits.seconds_left(), 0), most)
    answer, detail = _respond((method, query, effort, seconds, shared, _alive.copy()))
    if answer in ("sat", "unsat"):
        return answer, detail
    overran = detail == "timeout" or (answer == "ended" and monotonic() - began >= seconds)
    if overran and seconds == most:
        return "unknown", "timeout"
    if limits.seconds_left() < 0.05 or detail == "timeout":
        raise limits.out_of_time()
    if answer == "ended":
        raise TimeLimitError("Z3's process ended, perhaps for lack of memory")
    if answer == "failed":
        raise MemoryError if "memory" in detail.lower() else InternalError(f"Z3 failed: {detail}")
    return answer, detail


def _respond(request: tuple[Any, ...]) -> tuple[str, Any]:
    if sys.platform == "emscripten":
        from regproof.smt.engine import respond

        return respond(request)[0]
    engine = getattr(_local, "engine", None)
    if engine is None or not engine.is_ready():
        engine = _local.engine = _Engine()
    return engine.ask(request)


class _Engine:
    def __init__(self) -> None:
        command, pipe = [sys.executable or "", "-I", "-S", _PROGRAM], subprocess.PIPE
        self._process: Any
        try:
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
            )
        except OSError as error:
            raise Error(f"Z3's process could not be started: {error}") from None
        self._owner = os.getpid()
        self._stop = weakref.finalize(self, _stop, self._process, self._owner)
        self._send([os.path.abspath(folder) for folder in sys.path])

    def _send(self, message: object) -> None:
        with suppress(OSError):  # it has ended, as the wait for its answer will show
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()

    def is_ready(self) -> bool:
        """After a fork, the process is still the parent's."""
        return self._owner == os.getpid() and self._process.poll() is None

    def ask(self, request: tuple[Any, ...]) -> tuple[str, Any]:
        try:
            self._send(request)
            answer: tuple[str, Any] = pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self._stop()
            return "ended", None
        except BaseException:  # Ctrl-C: its answer must not be taken for the next query's
            self._stop()
            raise
        return answer


def _stop(process: Any, owner: int) -> None:
    if owner == os.getpid():
        process.kill()
        process.wait()
    for stream in (process.stdin, process.stdout):
        with suppress(OSError):
            stream.close()
