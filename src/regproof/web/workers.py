"""Worker processes, killed when they pass a limit. The library's own time-out is only a request."""

import multiprocessing
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from time import monotonic
from typing import Any

import psutil

GRACE = 3.0  # seconds past the time-out, for drawing and for a last answer
_START_UP = 60.0
_WATCH = 0.05


class Stopped(Exception):
    """The worker was killed, or died; the argument says why."""


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    from regproof.web.tasks import perform

    # What a first request loads should not count against its time limit.
    perform("check", {"claim": "0 = 1"}, _START_UP)
    with suppress(EOFError, OSError):
        connection.send("ready")
        while True:
            connection.send(perform(*connection.recv()))


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()
        self.ready = False

    def memory(self) -> int:
        """With that of its Z3 process, which ends when the worker does."""
        worker = psutil.Process(self.process.pid)
        total = int(worker.memory_info().rss)
        for child in worker.children(recursive=True):
            with suppress(psutil.Error):
                total += child.memory_info().rss
        return total

    def ask(self, task: str, fields: dict[str, Any], timeout: float, memory: int) -> dict[str, Any]:
        try:
            if not self.ready and not (self.connection.poll(_START_UP) and self.connection.recv()):
                raise Stopped("the server is too busy to start the work")
            self.ready = True
            self.connection.send((task, fields, timeout))
            end = monotonic() + timeout + GRACE
            while not self.connection.poll(_WATCH):
                if monotonic() > end:
                    raise Stopped(f"the time limit of {timeout:g} s ran out")
                if self.memory() > memory:
                    raise Stopped(f"the memory limit of {memory // 10**6:,} MB was reached")
            return dict(self.connection.recv())
        except (EOFError, OSError, psutil.Error):
            raise Stopped("the work ended unexpectedly") from None

    def kill(self) -> None:
        self.process.kill()
        self.process.join()


class Workers:
    """A worker for each request in progress; the caller bounds how many those are."""

    def __init__(self, timeout: float, memory: int) -> None:
        self.timeout, self.memory = timeout, memory
        self._lock = threading.Lock()
        self._idle = [_Worker(), _Worker()]
        self._all = set(self._idle)

    def run(self, task: str, fields: dict[str, Any]) -> dict[str, Any]:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
            self._all.add(worker)
        keep = False
        try:
            answer = worker.ask(task, fields, self.timeout, self.memory)
            # What one request left behind must not count against the next.
            with suppress(psutil.Error):
                keep = worker.memory() < self.memory / 3
            return answer
        finally:
            if not keep:
                worker.kill()
            with self._lock:
                if keep:
                    self._idle.append(worker)
                else:
                    self._all.discard(worker)

    def close(self) -> None:
        with self._lock:
            for worker in self._all:
                worker.kill()
