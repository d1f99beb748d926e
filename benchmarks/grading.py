"""Time and memory of the whole grade command, on generated answers that all differ.

python benchmarks/grading.py [ANSWERS...]
"""

import csv
import json
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from time import perf_counter, sleep

import psutil
from workloads import REFERENCES, answers


def measure(total: int, folder: Path) -> str:
    ids = [f"q{number}" for number in range(len(REFERENCES))]
    questions = (
        f'[[question]]\nid = "{i}"\nreference = "{r}"' for i, r in zip(ids, REFERENCES, strict=True)
    )
    (folder / "a.toml").write_text('alphabet = "01"\n' + "\n".join(questions), "utf-8")
    columns = [answers(reference, total // len(ids)) for reference in REFERENCES]
    with (folder / "a.csv").open("w", encoding="utf-8", newline="") as file:
        rows = ([f"s{n}", *row] for n, row in enumerate(zip(*columns, strict=True)))
        csv.writer(file).writerows([["student", *ids], *rows])
    command = [sys.executable, "-m", "regproof", "grade", "a.toml", "a.csv", "--jobs", "2"]
    began, peak = perf_counter(), 0
    with psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))
            sleep(0.1)
    seconds = perf_counter() - began
    grades = json.loads((folder / "results" / "grades.json").read_text("utf-8"))
    marked = sum(a["points"] is not None for s in grades["students"] for a in s["answers"].values())
    return f"{marked:,} of {total:,} marked in {seconds:.1f} s, {peak // 10**6} MB in all processes"


if __name__ == "__main__":
    for size in map(int, sys.argv[1:] or [10_000, 100_000]):
        with tempfile.TemporaryDirectory() as scratch:
            print(measure(size, Path(scratch)), flush=True)
