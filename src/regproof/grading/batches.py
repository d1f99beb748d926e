"""Judge each distinct answer of a class once, in this process or in others."""

import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from typing import Any

from regproof.formats.text import warn
from regproof.grading.judge import judge
from regproof.grading.kinds.table import KINDS
from regproof.grading.model import Answer, Assignment, Attempt, Judged, Mark, Question

Progress = Callable[[int, int], None]
_Batch = tuple[Question, list[Answer]]
_QUICK_BATCH, _SLOW_BATCH = 100, 4  # answers
_WORTH_A_PROCESS = 20  # batches
_IN_FLIGHT = 256  # batches


def judge_class(
    task: Assignment,
    attempts: list[Attempt],
    executor: Executor | None,
    jobs: int | None,
    progress: Progress | None,
) -> Judged:
    batches: list[_Batch] = []
    work = 0.0  # in full batches
    for index, question in enumerate(task.questions):
        distinct = list(dict.fromkeys(attempt.answers[index] for attempt in attempts))
        size = _SLOW_BATCH if KINDS[question.kind].is_slow else _QUICK_BATCH
        batches += [(question, distinct[at : at + size]) for at in range(0, len(distinct), size)]
        work += len(distinct) / size
    total, done = sum(len(answers) for _, answers in batches), 0
    if jobs is None:
        jobs = min(os.cpu_count() or 1, 1 + int(work / _WORTH_A_PROCESS))
    marks: Judged = {question: {} for question in task.questions}
    shared: dict[Any, Mark] = {}
    with _pool(1 if executor else min(jobs, len(batches))) as own:
        for (question, answers), found in zip(batches, _run(batches, executor or own), strict=True):
            for answer, mark in zip(answers, found, strict=True):
                # Answers with one language share its DFA, which is most of a mark's memory.
                first = shared.setdefault((question, mark.mistake), mark)
                marks[question][answer] = mark._replace(
                    mistake=first.mistake, dfa=mark.dfa and first.dfa
                )
            if progress:
                progress(done := done + len(answers), total)
    return marks


def _run(batches: list[_Batch], executor: Executor | None) -> Iterator[list[Mark]]:
    """Results in order. A batch whose worker died is judged here instead."""
    waiting: deque[Future[list[Mark]] | None] = deque()
    ahead, warned, packed = iter(batches), False, cache(pickle.dumps)
    try:
        for question, answers in batches:
            while executor and len(waiting) < _IN_FLIGHT and (batch := next(ahead, None)):
                waiting.append(None)
                with suppress(Exception):  # the pool is broken, or the question cannot be sent
                    waiting[-1] = executor.submit(_in_a_worker, packed(batch[0]), batch[1])
            found = None
            if waiting and (future := waiting.popleft()):
                with suppress(Exception):
                    found = future.result()
            if executor and not found and not warned:
                warned = True
                warn("a worker failed, so some answers were judged in the main process")
            yield found or [judge(question, answer) for answer in answers]
    finally:
        for future in filter(None, waiting):
            future.cancel()


def _in_a_worker(question: bytes, answers: list[Answer]) -> list[Mark]:
    return [judge(_unpacked(question), answer) for answer in answers]


@lru_cache(maxsize=8)
def _unpacked(packed: bytes) -> Question:
    """One object for all of a worker's batches, so that what it compiles for a question is kept."""
    question: Question = pickle.loads(packed)
    return question


@contextmanager
def _pool(jobs: int) -> Iterator[Executor | None]:
    if jobs < 2:
        yield None
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    others = set(active_children())
    ignore_ctrl_c = signal.SIGINT, signal.SIG_IGN
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), signal.signal, ignore_ctrl_c)
    try:
        # Workers inherit the blocked signal, so Ctrl-C cannot break into their start-up.
        mask = getattr(signal, "pthread_sigmask", None)
        before = mask and mask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            for _ in range(jobs):
                pool.submit(int)
        finally:
            if mask:
                mask(signal.SIG_SETMASK, before)
        yield pool
    except BaseException:
        for worker in set(active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
