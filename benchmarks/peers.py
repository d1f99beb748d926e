"""regproof beside every peer that is installed: the same work, in one run, with answers compared.

python benchmarks/peers.py [--class TABLE.tsv] [--inclusion FOLDER] [--boolean FOLDER]
                           [--only class,family,...]
"""

import argparse
import compileall
import gc
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import process_time
from typing import Any

import libraries
import workloads

import regproof

ROUNDS = 25


def timed(work: Callable[[], Any], runs: int = 7) -> tuple[float, Any]:
    """The least processor time of up to seven runs, or as many as fit in five seconds."""
    times: list[float] = []
    while len(times) < runs and sum(times) < 5:
        gc.collect()
        began = process_time()
        answer = work()
        times.append(process_time() - began)
    return min(times), answer


def race(
    title: str,
    job: str,
    work: Callable[[Any], Callable[[], Any]],
    agree: Callable[..., bool] | None = None,
) -> None:
    print(f"\n{title}")
    # The libraries take turns, so that a slow moment of the machine is slow for all of them.
    works = {one: work(one) for one in libraries.installed() if hasattr(one, job)}
    times: dict[Any, list[float]] = {library: [] for library in works}
    answers = {}
    for _ in range(ROUNDS):
        for library in (library for library in works if sum(times[library]) < 5):
            seconds, answers[library] = timed(works[library], runs=1)
            times[library].append(seconds)
    ours = next(iter(works))
    for library, answer in answers.items():
        if not (agree(library, answers[ours], answer) if agree else answers[ours] == answer):
            sys.exit(f"{library.name} and regproof DISAGREE on: {title}")
        seconds = min(times[library])
        ratio = seconds / min(times[ours])
        print(f"  {library.name:13} {seconds:9.4f} s {ratio:9.2f} × regproof's time")


def class_answers(options: argparse.Namespace) -> None:
    pairs = workloads.class_pairs(options.table)

    def agree(library: Any, ours: list[Any], theirs: list[Any]) -> bool:
        part = slice(None if library.first_word else 1)
        return [one[part] for one in ours] == [one[part] for one in theirs]

    def mark(library: Any) -> list[Any]:
        markers = {text: library.marker(text) for text in dict.fromkeys(r for r, _ in pairs)}
        return [markers[reference](answer) for reference, answer in pairs]

    title = f"{len(pairs):,} answers, from text to verdict and word, each reference built once"
    race(title, "marker", lambda library: lambda: mark(library), agree)


def boolean(options: argparse.Namespace) -> None:
    problems = workloads.boolean_problems(options.boolean)
    print(f"\n{len(problems)} languages with ∩, − and ¬: is each empty?")
    solvers = [library for library in libraries.installed() if hasattr(library, "inhabited")]
    rows = []
    for name, (language, alphabet) in problems.items():
        rows.append(row := [timed(s.inhabited(language, alphabet), runs=1) for s in solvers])
        if {True, False} <= {answer for _, answer in row}:
            sys.exit(f"the solvers DISAGREE on: {name}")
        cells = (f"{seconds:8.3f} s{'?' if answer is None else ' '}" for seconds, answer in row)
        print(f"  {name[:45]:45}", *cells, flush=True)
    for solver, column in zip(solvers, zip(*rows, strict=True), strict=True):
        solved, total = sum(a is not None for _, a in column), sum(s for s, _ in column)
        print(f"  {solver.name:13} {total:9.4f} s, {solved} solved")


def family(_: argparse.Namespace) -> None:
    texts = workloads.family(14)
    race(
        "(0∪1)*1(0∪1)ⁿ = (0*1*)*1(1∪0)ⁿ, n = 14",
        "equal",
        lambda library: lambda: library.equal(*texts),
    )
    for n in (100, 250, 500, 1000):
        seconds, equal = timed(lambda n=n: libraries.Regproof().equal(*workloads.family(n)))
        if not equal:
            sys.exit(f"regproof is WRONG at n = {n}")
        print(f"  regproof, n = {n:,}: {seconds:.4f} s")


def _alone(states: int, chain: bool) -> tuple[float, int]:
    work = libraries.Regproof().minimise(*workloads.dfa(states, chain))
    seconds = timed(work)[0]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak // (10**6 if sys.platform == "darwin" else 10**3)


def minimise(_: argparse.Namespace) -> None:
    parts = workloads.dfa(100_000)
    race(
        "Minimise a random DFA of 100,000 states",
        "minimise",
        lambda library: library.minimise(*parts),
    )
    for shape in ("random", "chain"):
        found = []
        for states in (100_000, 1_000_000):
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:  # for its own peak memory
                found.append(fresh.submit(_alone, states, shape == "chain").result())
        (small, _), (large, peak) = found
        print(f"  regproof, {shape}: 100,000 in {small:.2f} s; 1,000,000 in {large:.2f} s", end="")
        print(f" ({large / small:.1f} ×), {peak} MB with its input")


def inclusion(options: argparse.Namespace) -> None:
    pairs = workloads.inclusions(options.inclusion)

    def work(library: Any) -> Callable[[], list[bool]]:
        calls = [library.includes(*pair) for pair in pairs]
        return lambda: [call() for call in calls]

    race(f"{len(pairs)} NFA inclusions", "includes", work)


def start_up(_: argparse.Namespace) -> None:
    def seconds(command: list[str]) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(command, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    # pip compiles what it installs, as it did Lark; a checkout may not be compiled yet.
    compileall.compile_dir(os.path.dirname(regproof.__file__), quiet=1)
    script = os.path.join(os.path.dirname(sys.executable), "regproof")
    commands = [script, "check", "0∪1 = 1∪0"], [sys.executable, "-c", "import lark"]
    ours, lark = map(min, zip(*(map(seconds, commands) for _ in range(30)), strict=True))
    print(f"\nA whole process: regproof check {ours:.3f} s,", end=" ")
    print(f"import lark {lark:.3f} s ({ours / lark:.2f} ×)")


PARTS = {
    "class": class_answers,
    "boolean": boolean,
    "family": family,
    "minimise": minimise,
    "inclusion": inclusion,
    "start": start_up,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--class", dest="table", type=Path, help="columns reference and answer")
    parser.add_argument(
        "--inclusion", type=Path, help="Timbuk files, and pairs.tsv with lhs and rhs"
    )
    parser.add_argument("--boolean", type=Path, help="claim files with =, ≠ and ⊆")
    parser.add_argument("--only", default=",".join(PARTS), help=", ".join(PARTS))
    arguments = parser.parse_args()
    for name in arguments.only.split(","):
        PARTS[name](arguments)
