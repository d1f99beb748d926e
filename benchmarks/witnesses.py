"""Processor time to mark generated pumping witnesses that all differ, with that of Z3's process.

python benchmarks/witnesses.py [COUNT]
"""

import csv
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import psutil

import regproof

# For each language, a witness that works, one whose two exponents differ, and another wrong one.
FORMS = {
    "{0^n 1^n | n ≥ 0}": ("0^{a} 1^{a}", "0^{a} 1^{b}", "(01)^{a}"),
    "{ww | w ∈ {0,1}*}": ("0^{a} 1 0^{a} 1", "0^{a} 1 0^{b} 1", "0^{a} 0^{a}"),
}


def witnesses(count: int, forms: tuple[str, str, str]) -> list[str]:
    chance, found = random.Random(0), dict[str, None]()

    def exponent() -> str:
        return f"({chance.choice(['', '', 2, 3, 4, 5, 6, 7])}p+{chance.randrange(count // 15 + 9)})"

    while len(found) < count:
        [form] = chance.choices(forms, weights=(6, 3, 1))
        found[form.format(a=exponent(), b=exponent())] = None
    return list(found)


def seconds() -> float:
    own = psutil.Process()
    return sum(sum(process.cpu_times()[:4]) for process in [own, *own.children(recursive=True)])


def mark(language: str, answers: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        assignment, table = Path(scratch, "a.toml"), Path(scratch, "a.csv")
        question = f'id = "q"\nkind = "witness"\nreference = "{language}"'
        assignment.write_text(f"[[question]]\n{question}\n", "utf-8")
        with table.open("w", encoding="utf-8", newline="") as file:
            rows = ((f"s{n}", answer) for n, answer in enumerate(answers))
            csv.writer(file).writerows([("student", "q"), *rows])
        began = seconds()
        students = regproof.grade(assignment, table, jobs=1).to_json()["students"]
        took = seconds() - began
    marks = Counter(student["answers"]["q"]["status"] for student in students)
    print(f"{language}: {len(answers):,} witnesses in {took:.1f} s; {dict(marks)}", flush=True)


if __name__ == "__main__":
    for reference, own in FORMS.items():
        mark(reference, witnesses(int(sys.argv[1]) if sys.argv[1:] else 3_000, own))
