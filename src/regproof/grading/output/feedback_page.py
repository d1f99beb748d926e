"""A student's own page."""

from html import escape

from regproof.drawing.page import page
from regproof.drawing.render import figure
from regproof.grading.model import BLANK, CORRECT, REVIEW, WRONG, Mark, Question
from regproof.grading.results import Grades, Student, number

STYLE = """
.status { font: 600 .8rem system-ui, sans-serif; padding: .15rem .55rem; border-radius: 1rem;
  vertical-align: middle; white-space: nowrap; }
.correct { background: #dafbe1; color: #0f5323; } .wrong { background: #ffebe9; color: #82071e; }
.review { background: #fff8c5; color: #633c01; } .blank { background: #eaeef2; color: #424a53; }
.typed { background: #f6f8fa; padding: .4rem .7rem; white-space: pre-wrap; max-height: 14rem;
  overflow: auto; font-size: .9rem; margin: .4rem 0; }
.quiet { color: #59636e; }
"""
LABELS = {CORRECT: "correct", WRONG: "wrong", BLANK: "no answer", REVIEW: "awaits review"}


def typed(text: str) -> str:
    return f'<pre class="typed">{escape(text)}</pre>'


def sentences(lines: tuple[str, ...]) -> str:
    """An error's excerpt needs a fixed-width font for its caret."""
    return "".join(typed(line) if "\n" in line else f"<p>{escape(line)}</p>" for line in lines)


def reference_text(question: Question) -> str:
    settings = question.settings
    if question.kind == "derivation":
        return f"{settings['start']} = … = {settings['end']}"
    text = str(settings.get("reference") or settings["claim"])
    if question.kind == "identity":
        return f"{text} ({'true' if question.prepared['true'] else 'false'})"
    return text


def revealed(question: Question) -> list[str]:
    shown = question.settings.get("show_reference")
    return [f"Reference: {reference_text(question)}"] if shown else []


class FeedbackPages:
    def __init__(self, grades: Grades) -> None:
        self.title = grades.assignment.title
        self.most = sum(question.points for question in grades.assignment.questions)
        self._figures: dict[int, str] = {}  # equal answers share one mark, and so one picture

    def page(self, student: Student) -> str:
        total = f"Total: {number(student.total)} of {number(self.most)}."
        if student.pending:
            total += f" Another {number(student.pending)} await review by your teacher."
        sections = "\n".join(self._section(question, mark) for question, mark in student.pairs())
        return page(f"{self.title}: {student.student}", f"<p>{total}</p>\n{sections}", STYLE)

    def _section(self, question: Question, mark: Mark) -> str:
        points = mark.points(question)
        score = f"{'?' if points is None else number(points)} of {number(question.points)}"
        badge = f'<span class="status {mark.status}">{LABELS[mark.status]}</span>'
        parts = [f"<h2>{escape(question.id)}: {score} {badge}</h2>"]
        if prompt := question.settings.get("prompt"):
            parts.append(f'<p class="quiet">{escape(prompt)}</p>')
        if mark.answer and not (mark.own and mark.answer.lstrip().startswith("<")):
            parts.append(typed(mark.answer))
        if mark.read_as:
            parts.append(f'<p class="quiet">Read as {escape(mark.read_as)}</p>')
        parts.append(sentences((*mark.feedback, *revealed(question))))
        if mark.own is not None and mark.status == WRONG:
            if id(mark) not in self._figures:
                self._figures[id(mark)] = figure(mark.own, mark.word)
            parts.append(self._figures[id(mark)])
        return f"<section>{''.join(parts)}</section>"
