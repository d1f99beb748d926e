"""Find each question's cell in a row.

Blackboard and Moodle can draw or shuffle questions, so that "Answer 1" answers a different one in
each row. They then give the question's text in the column before, and we can go by that.
"""

import re
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from regproof import limits
from regproof.formats.text import warn
from regproof.grading.model import Assignment
from regproof.grading.sources.headings import column, places, plain, usual, wanted_columns
from regproof.grading.sources.rows import CELLS, Cell, Row

_ASKS = "question|pregunta|frage|domanda|questão|pergunta|vraag"
_LONG = ["question", "answer"]


class Place(NamedTuple):
    columns: list[int]  # where the answer may be
    in_row: Callable[[Row], int | None]
    doubt: str | None = None
    has_tags: bool = False  # its alphabet can spell HTML, as in a pattern for <b>.*</b>
    is_numeric: bool = False  # its answer is a number, so a spreadsheet does it no harm


def places_of(assignment: Assignment, header: list[str], rows: list[Row]) -> list[Place]:
    numbered = [re.fullmatch(r"(\D+) (\d+)", heading) for heading in header]
    said = cache(lambda text: plain(text).casefold())
    texts = {  # for each column of answers that has one beside it: the question's text, by row
        at: {row.number: said(row.at(at - 1).text) for row in rows}
        for at, (before, own) in enumerate(pairwise(numbered), 1)
        if before and own and before[2] == own[2] and re.fullmatch(_ASKS, before[1].casefold())
    }

    def place(wanted: str | int, role: str) -> Place:
        text = plain(str(wanted)).casefold()
        if not places(wanted, header) and any(text in own.values() for own in texts.values()):
            return Place(
                list(texts),
                lambda row: next((at for at in texts if texts[at][row.number] == text), None),
            )
        at, doubt = column(wanted, header, role), None
        if len({*texts.get(at, {}).values()} - {"", "-"}) > 1:
            doubt = f"“{header[at]}” does not answer the same question in every row"
            warn(f"{role}: {doubt}; give the question's text as its column")
        return Place([at], lambda _: at, doubt)

    pairs = zip(wanted_columns(assignment), assignment.questions, strict=True)
    return [
        place(wanted, f"question {q.id}")._replace(
            has_tags="<" in q.alphabet or "&" in q.alphabet, is_numeric=q.kind == "pumping_length"
        )
        for wanted, q in pairs
    ]


def a_row_an_attempt(header: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Blackboard's download "by question and user" has a row for each answer. Join them."""
    names = [usual(heading) for heading in header]
    if "question id" not in names or names[names.index("question id") + 1 :][:2] != _LONG:
        return header, rows
    at = names.index("question id")
    numbers: dict[str, None] = {}
    attempts: list[tuple[Row, dict[str, list[Cell]]]] = []
    latest: dict[tuple[Cell, ...], int] = {}
    for row in rows:
        if not (found := re.search(r"[0-9]+", row.at(at).text)):
            continue
        who = tuple(row.cells[:at])
        if who not in latest or found[0] in attempts[latest[who]][1]:
            latest[who] = len(attempts)
            attempts.append((row, {}))
        first, answers = attempts[latest[who]]
        answers[found[0]] = [row.at(at + 1), row.at(at + 2)]
        attempts[latest[who]] = first._replace(damaged=first.damaged or row.damaged), answers
        numbers[found[0]] = None
    if len(numbers) * len(attempts) > CELLS:
        raise limits.exceeded("cells in a sheet", CELLS)
    missing = [Cell(""), Cell("")]
    joined = [
        row._replace(cells=row.cells[:at] + [c for n in numbers for c in own.get(n, missing)])
        for row, own in attempts
    ]
    return header[:at] + [f"{h} {n}" for n in numbers for h in ("Question", "Answer")], joined
