"""Answers from a table with a row an attempt, as quizzes and forms export it."""

import re

from regproof.errors import Error
from regproof.formats.text import warn
from regproof.grading.model import Answer, Assignment, Attempt
from regproof.grading.sources.answer_cells import Place, a_row_an_attempt, places_of
from regproof.grading.sources.headings import best_fit, column, header_of, tidy
from regproof.grading.sources.order import by_student, in_order
from regproof.grading.sources.people import Roll, is_summary, who_columns
from regproof.grading.sources.rich_text import as_answer
from regproof.grading.sources.rows import ROUNDED, Cell, Row

# What a spreadsheet makes of text that it takes for a number or a date.
_CONVERTED = (
    rf"{ROUNDED}|\d{{1,4}}([/.-])\d{{1,2}}\2\d{{2,4}}( [\d:]+)?"
    r"|\d{1,2}-[A-Z][a-z]{2}(-\d+)?|[A-Z][a-z]{2}-\d\d"
)
_NO_ANSWER = ("", "-", "<Unanswered>")  # Moodle's and Blackboard's
_ATTACHED = r"(?m)^[^\W\d][^:\n]{0,30}: .{1,300}\.\w{1,5} \([\d.,]+\s?\w{1,6}\)$|^https?://\S+$"


def read_attempts(
    assignment: Assignment,
    sheets: list[list[Row]],
    delimiter: str | None,
    maybe_lossy: bool = False,
) -> list[Attempt]:
    """`delimiter` is None for a workbook, whose rows cannot be cut short or run together."""
    attempts: list[Attempt] = []
    others: list[dict[tuple[str, int], str]] = []  # for each attempt, the cells that may date it
    roll = Roll()
    for sheet in sheets:
        header, rows = a_row_an_attempt(*_headed(assignment, sheet))
        found = places_of(assignment, header, rows)
        taken = {at for place in found for at in place.columns}
        roll.read_by(roles := who_columns(assignment, header, rows, taken))
        dating = [at for at in range(len(header)) if at not in taken and at not in roles.values()]
        if "order_column" in assignment.settings:
            dating = [column(assignment.settings["order_column"], header, "order_column")]
        labels = {at: (header[at], header[:at].count(header[at])) for at in dating[:30]}
        for row in rows:
            answers = _answers(row, found, len(header), delimiter, maybe_lossy)
            given = [str(answer.content) for answer in answers if answer.content]
            if given and is_summary(row) and all(re.fullmatch("[0-9.,]+", text) for text in given):
                warn(f"row {row.number} was taken for a row of totals, and was not marked")
            elif roll.says_who(row) or given:
                attempts.append(Attempt(roll.person(row), answers, f"row {row.number}"))
                others.append({label: row.at(at).text.strip() for at, label in labels.items()})
        _warn_of_numbers([row.at(roles[roll.main]) for row in rows])
    roll.warn_of_namesakes()
    if len(by_student(attempts)) == len(attempts):
        return attempts
    headings = dict.fromkeys(label for cells in others for label in cells)
    columns = [(label[0], [cells.get(label, "") for cells in others]) for label in headings]
    return in_order(attempts, columns, "order_column" in assignment.settings)


def _headed(assignment: Assignment, rows: list[Row]) -> tuple[list[str], list[Row]]:
    fit = best_fit(assignment, rows)
    top = -fit.earliness
    if not rows or not any(header := header_of(rows[top])):
        raise Error("there is no row of headings in it")
    if not fit.named:
        warn(f"row {rows[top].number} was taken for the headings, and was not marked")
    texts = [tidy(cell.text) for cell in rows[top].cells]

    def is_data(row: Row) -> bool:
        first = tidy(row.at(0).text)
        if first.startswith("```") and len(row.cells) == 1:
            return False  # pasted from a chat or a wiki
        # Two exports joined together repeat the headings.
        return first != texts[0] or texts != [tidy(cell.text) for cell in row.cells]

    return header, [row for row in rows[top + 1 :] if row.cells and is_data(row)]


def _warn_of_numbers(ids: list[Cell]) -> None:
    if converted := [c.text for c in ids if c.stored_as or re.fullmatch(ROUNDED, c.text.strip())]:
        warn(
            f"{len(converted)} student ids, such as {converted[0]}, were stored as numbers or "
            "dates: leading zeros or digits may be lost"
        )


def _answers(
    row: Row, places: list[Place], width: int, delimiter: str | None, maybe_lossy: bool
) -> list[Answer]:
    problem, columns = None, [place.in_row(row) for place in places]
    if row.damaged:
        problem = f"the quotes in row {row.number} do not match"
    elif delimiter and any(extra.text.strip() for extra in row.cells[width:]):
        problem = f"row {row.number} has more cells than the headings: one may be split"
    elif delimiter and len(row.cells) <= max(at or 0 for at in columns):
        problem = f"row {row.number} has fewer cells than the headings: it may be cut short"
    lines = (line for cell in row.cells for line in cell.text.split("\n")[1:])
    if delimiter and any(line.count(delimiter) == width - 1 for line in lines):
        warn(f"a cell in row {row.number} has lines that look like rows: check its quotes")
    return [
        Answer(problem=problem or "this student was not asked this question")
        if at is None
        else _answer(row.at(at), problem, place, maybe_lossy)
        for at, place in zip(columns, places, strict=True)
    ]


def _answer(cell: Cell, problem: str | None, place: Place, maybe_lossy: bool) -> Answer:
    text = cell.text.strip()
    answer = as_answer(text) if "<" in text or "&" in text else Answer(text)
    if place.has_tags and answer.content != text:
        # An editor puts a paragraph round all that it stores.
        answer = answer if re.match("<(p|div)[ >]", text) else Answer(text)
        answer = answer._replace(doubt="it may or may not be meant as HTML")
    text = "" if tidy(str(answer.content)) in _NO_ANSWER else str(answer.content)
    is_converted = cell.stored_as or re.fullmatch(_CONVERTED, text)
    if is_converted and not problem and not (place.is_numeric and cell.stored_as == "number"):
        stored_as = cell.stored_as or "number or a date"
        problem = f"the spreadsheet turned this into a {stored_as}, so what was typed may be lost"
    if ":" in text and re.search(_ATTACHED, text):
        problem = problem or "it names an attached file, which is not in this export"
    return answer._replace(
        content=text,
        problem=problem or answer.problem,
        doubt=place.doubt or answer.doubt,
        maybe_lossy=maybe_lossy and "?" in text,
    )
