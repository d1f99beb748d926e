"""A sheet of generated exercises, as an assignment that `grade` takes."""

import json
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import partial
from random import Random, SystemRandom
from typing import Any

from regproof import limits
from regproof.errors import Error, LimitError
from regproof.exercises import building, classifying, true_or_false
from regproof.exercises.draft import DIFFICULTIES, Draft, Order
from regproof.formats.text import PathLike, write_file
from regproof.grading.practice.trying import is_solved
from regproof.syntax.alphabet import AlphabetLike, read_alphabet
from regproof.syntax.tree import Alphabet

KINDS: dict[str, Callable[[Order], Draft | None]] = {
    **{kind: partial(building.design, kind) for kind in ("dfa", "nfa", "expression", "grammar")},
    "convert": building.convert,
    "minimise": building.minimise,
    "regularity": classifying.regular_or_not,
    "true-false": true_or_false.draft,
}
_OTHER_NAMES = {
    "minimize": "minimise",
    "regex": "expression",
    "regular": "regularity",
    "regular-or-not": "regularity",
    "true-or-false": "true-false",
    "identity": "true-false",
}
_GROUPS = {"mixed": list(KINDS), "design": ["dfa", "expression", "nfa"]}
MOST = 200  # questions on a sheet
_DRAFTS, _ORDERS = 60, 12  # for one variant and answer; and of those, for one question


@dataclass(frozen=True)
class Exercises:
    """Each question is the keys of a [[question]], with its `solution` and its `difficulty`."""

    title: str
    seed: int
    alphabet: Alphabet
    questions: tuple[dict[str, Any], ...]
    show_reference: bool = False

    def to_toml(self) -> str:
        top = {
            "title": self.title,
            "alphabet": "".join(self.alphabet),
            "show_reference": self.show_reference,
        }
        tables = [_table(top), *(f"[[question]]\n{_table(keys)}" for keys in self.questions)]
        return "\n".join(tables)


def _table(keys: dict[str, Any]) -> str:
    def written(value: object) -> str:
        if isinstance(value, str) and "\n" in value.strip():
            return f"'''\n{value.rstrip()}\n'''"
        return json.dumps(value, ensure_ascii=False)

    return "".join(f"{key} = {written(value)}\n" for key, value in keys.items())


def exercise(
    kind: str | Iterable[str] = "mixed",
    count: int = 5,
    seed: int | None = None,
    *,
    difficulty: str | None = None,
    alphabet: AlphabetLike = "01",
    show_reference: bool = False,
    out: PathLike | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Exercises:
    """Generate different questions, each solved, and with `out` write them as an assignment.

    Several kinds take turns. Without a `difficulty`, the sheet goes from easy to hard. A draft that
    is not solved within `timeout` is dropped.
    """
    kinds, symbols = _kinds(kind), read_alphabet(alphabet)
    if not (type(count) is int and 1 <= count <= MOST):
        raise Error(f"the count must be from 1 to the limit of {MOST}, not {count}")
    if difficulty not in (None, *DIFFICULTIES):
        raise Error(f"unknown difficulty {difficulty}", f"choose from {', '.join(DIFFICULTIES)}")
    if not (len(symbols) in (2, 3) and set(symbols) <= set("0123456789abcde")):
        raise Error("an exercise's alphabet has two or three symbols, from 0 to 9 and a to e")
    if seed is None:
        seed = SystemRandom().randrange(10**6)
    if len(kinds) > 3:
        Random(f"{seed}").shuffle(kinds)
    seen: set[Hashable] = set()
    questions = []
    for index in range(count):
        level = DIFFICULTIES.index(difficulty) if difficulty else (6 * index + 3) // (2 * count)
        name = kinds[index % len(kinds)]
        random = Random(f"{seed} {index} {name}")
        if (keys := _question(name, random, symbols, level, seen, timeout)) is None:
            message = f"found no more {DIFFICULTIES[level]} questions of the kind {name}"
            hint = "ask for fewer, or for another difficulty or a third symbol"
            raise Error(f"{message} after {index}", hint)
        stated = {"id": f"q{index + 1}", "kind": keys["kind"], "difficulty": DIFFICULTIES[level]}
        questions.append(stated | keys)
    sheet = Exercises(f"Exercises (seed {seed})", seed, symbols, tuple(questions), show_reference)
    if out is not None:
        write_file(out, sheet.to_toml())
    return sheet


def _kinds(given: str | Iterable[str]) -> list[str]:
    found = []
    for name in given.split(",") if isinstance(given, str) else given:
        name = "-".join(str(name).lower().replace("_", " ").split())
        name = _OTHER_NAMES.get(name, name)
        if name not in KINDS and name not in _GROUPS:
            raise Error(f"unknown kind {name}", f"choose from {', '.join([*KINDS, *_GROUPS])}")
        found += _GROUPS.get(name, [name])
    return found or list(KINDS)


def _question(
    kind: str,
    random: Random,
    alphabet: Alphabet,
    level: int,
    seen: set[Hashable],
    timeout: float | None,
) -> dict[str, Any] | None:
    answer = random.random() < 0.5
    for attempt in range(_ORDERS):
        answer ^= attempt == _ORDERS // 2  # the questions with this answer have run out
        order = Order(random, alphabet, level, random.randrange(30), answer)
        for _ in range(_DRAFTS):
            try:
                with limits.deadline(timeout):
                    draft = KINDS[kind](order)
                    if draft and draft.gist not in seen and is_solved(draft.keys, alphabet):
                        seen.add(draft.gist)
                        return draft.keys
            except LimitError:
                pass
            limits.check_time()  # the caller's own deadline
    return None
