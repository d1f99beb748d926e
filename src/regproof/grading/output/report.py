"""The teacher's page: what needs review, the class's misconceptions, and the scores."""

from html import escape
from urllib.parse import quote

from regproof.automata.names import numbered
from regproof.drawing.page import page
from regproof.drawing.render import figure, table_to_html
from regproof.grading.model import BLANK, CORRECT, REVIEW, WRONG, Question
from regproof.grading.output.feedback_page import STYLE, reference_text, sentences, typed
from regproof.grading.results import Grades, Mistake, number
from regproof.verdict import shortened

_DRAWN, _LISTED, _REVIEWS = 10, 200, 500  # the rest are in grades.json and review.csv
_STYLE = """
body { max-width: 64rem; } .scroll { overflow-x: auto; } td, th { overflow-wrap: normal; }
.mistake { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: center; margin: 1rem 0;
  padding: .3rem 1rem; border: 1px solid #d8dee4; border-radius: .5rem; }
.mistake > div { flex: 1 1 22rem; min-width: 0; } .mistake figure { flex: 0 1 26rem; }
.mistake svg { max-height: 20rem; } .mistake h3 { margin: .6rem 0 .3rem; }
code { background: #f6f8fa; padding: .1rem .3rem; } summary { font-size: .85rem; cursor: pointer; }
details { margin: .4rem 0 .6rem; } td .typed { margin: 0; }
"""


def report(grades: Grades, page_names: list[str]) -> str:
    questions = grades.assignment.questions
    parts = [f"<p>{escape(str(grades).removeprefix(grades.assignment.title + ': '))}</p>"]
    parts += [f'<p class="quiet">Note: {escape(note)}.</p>' for note in grades.notes[:_LISTED]]
    mistakes = [grades.mistakes(index) for index in range(len(questions))]
    parts += [_overview(grades, mistakes), _review(grades)]
    parts += [_question(n, q, mistakes[n]) for n, q in enumerate(questions)]
    parts.append(_scores(grades, page_names))
    return page(grades.assignment.title, "\n".join(parts), STYLE + _STYLE)


def _table(headings: list[str], rows: list[list[str]]) -> str:
    """Cells are HTML."""
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    body = "\n".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return f'<div class="scroll"><table><thead><tr>{head}</tr></thead>\n{body}</table></div>'


def _overview(grades: Grades, mistakes: list[list[Mistake]]) -> str:
    rows = []
    for index, question in enumerate(grades.assignment.questions):
        tally = grades.tally(index)
        scores = [p for s in grades.students if (p := s.marks[index].points(question)) is not None]
        mean = f"{sum(scores) / len(scores):.1f} of {number(question.points)}" if scores else ""
        counts = [tally[status] for status in (CORRECT, WRONG, BLANK, REVIEW)]
        link = f'<a href="#question-{index}">{escape(question.id)}</a>'
        rows.append(
            [link, question.kind, mean, *(f"{n:,}" for n in (*counts, len(mistakes[index])))]
        )
    headings = [
        "question",
        "kind",
        "mean",
        "correct",
        "wrong",
        "blank",
        "review",
        "distinct mistakes",
    ]
    return _table(headings, rows)


def _review(grades: Grades) -> str:
    if not (found := grades.review):
        return ""
    rows = [
        [
            escape(row["student"]),
            escape(row["question"]),
            typed(row["answer"][:300]) * bool(row["answer"]),
            sentences((row["cause"],)),
        ]
        for row in found[:_REVIEWS]
    ]
    rest = f" The first {_REVIEWS} are here; review.csv has all." * (len(found) > _REVIEWS)
    about = f"<p>These have no mark yet, and are not in the totals.{rest}</p>"
    table = _table(["student", "question", "answer", "cause"], rows)
    return f"<section><h2>To review ({len(found):,})</h2>{about}{table}</section>"


def _students(count: int) -> str:
    return f"{count:,} student{'s' * (count != 1)}"


def _question(index: int, question: Question, mistakes: list[Mistake]) -> str:
    title = escape(f"{question.id}: {question.settings.get('prompt', question.kind)}")
    parts = [f'<h2 id="question-{index}">{title}</h2>']
    parts.append(f'<p class="quiet">Reference: {escape(reference_text(question))}</p>')
    parts += [_mistake(mistake) for mistake in mistakes[:_DRAWN]] or ["<p>No wrong answers.</p>"]
    if rarer := mistakes[_DRAWN:]:
        rows = [
            [
                str(len(m.students)),
                shortened(m.answers.most_common(1)[0][0], 120),
                " ".join(m.mark.finding),
            ]
            for m in rarer[:_LISTED]
        ]
        label = f"{len(rarer):,} rarer mistakes" + f" (the first {_LISTED})" * (
            len(rarer) > _LISTED
        )
        table = table_to_html([["students", "for example", "what is wrong"], *rows])
        parts.append(f"<details><summary>{label}</summary>{table}</details>")
    return "<section>" + "\n".join(parts) + "</section>"


def _mistake(mistake: Mistake) -> str:
    mark, students, answers = mistake
    forms = [
        f"<code>{escape(shortened(text, 160))}</code>" + f" ×{count}" * (count > 1)
        for text, count in answers.most_common(5)
    ]
    more = f" and {len(answers) - 5:,} more" * (len(answers) > 5)
    who = escape(", ".join(students[:_LISTED])) + " …" * (len(students) > _LISTED)
    heading = _students(len(students)) + ", one language" * bool(mark.dfa and len(students) > 1)
    text = (
        f"<h3>{heading}</h3><p>{', '.join(forms)}{more}</p>{sentences(mark.finding)}"
        f"<details><summary>Who</summary><p>{who}</p></details>"
    )
    drawn = numbered(mark.dfa) if mark.dfa is not None else mark.own
    picture = "" if drawn is None else figure(drawn, mark.word)
    return f'<div class="mistake"><div>{text}</div>{picture}</div>'


def _scores(grades: Grades, page_names: list[str]) -> str:
    waiting = '<span class="status review">review</span>'
    rows = [
        [f'<a href="feedback/{quote(name, errors="replace")}">{escape(student.student)}</a>']
        + [waiting if points is None else number(points) for points in student.scores.values()]
        + [f"<b>{number(student.total)}</b>"]
        for student, name in zip(grades.students, page_names, strict=True)
    ]
    headings = ["student", *(question.id for question in grades.assignment.questions), "total"]
    return f"<section><h2>Scores</h2>{_table(headings, rows)}</section>"
