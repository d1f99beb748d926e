"""regproof grade"""

import os
import sys

import click
from rich.console import Console
from rich.progress import Progress

from regproof.cli import options
from regproof.cli.output import Reporter
from regproof.grading.run import IMPORT_FILES, grade


@click.command("grade", short_help="Mark a whole class, with feedback.")
@click.argument("assignment")
@click.argument("answers")
@click.option("--out", default="results", show_default=True, metavar="DIR", help="For the results.")
@click.option(
    "--marks",
    multiple=True,
    metavar="FILE",
    help="review.csv with your points and comments, or the file saved from the report.",
)
@click.option(
    "--export",
    multiple=True,
    type=click.Choice(list(IMPORT_FILES), case_sensitive=False),
    help="Also write the file that this platform's gradebook imports.",
)
@click.option(
    "--jobs", type=click.IntRange(1), help="Processes to use. Default: by the class's size."
)
@click.option("--gradescope", is_flag=True, help="ANSWERS is one submission; write results.json.")
@options.deciding
@options.files
def command(
    assignment: str,
    answers: str,
    out: str,
    marks: tuple[str, ...],
    export: tuple[str, ...],
    jobs: int | None,
    gradescope: bool,
    alphabet: str | None,
    timeout: float,
    as_json: bool,
) -> int:
    """Mark ANSWERS by ASSIGNMENT (TOML).

    ANSWERS is a table, a course platform's download, or a folder for each student.
    An answer that cannot be marked is listed for review, never given zero.

    \b
    Examples:
      regproof grade examples/grading/assignment.toml examples/grading/answers.csv --out results
      regproof grade homework.toml submissions.zip --jobs 4
      regproof grade homework.toml submissions.zip --marks marks.csv --export canvas

    Exit codes: 0 the results were written, 2 bad input.
    """
    report, (jflap_literal, encoding) = Reporter(as_json), options.file_options()
    with Progress(
        console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Marking", total=None)
        grades = grade(
            assignment,
            answers,
            out,
            jobs=jobs,
            gradescope=gradescope,
            progress=lambda done, total: bar.update(task, completed=done, total=total),
            alphabet=alphabet,
            timeout=timeout,
            encoding=encoding,
            jflap_literal=jflap_literal,
            marks=marks,
            export=export,
        )
    if as_json:
        for student in grades.students:
            report.json(student.to_json())
    report.text(str(grades))
    if given := len(grades.given):
        report.text(f"  {given:,} mark{'s' * (given > 1)} given by hand")
    labels = {student.student: student.label for student in grades.students}
    for row in (waiting := grades.review)[:10]:
        cause = row["cause"].partition("\n")[0]
        report.text(f"  review {labels[row['student']]}, {row['question']}: {cause}")
    if waiting[10:]:
        report.text(f"  and {len(waiting) - 10:,} more, in review.csv")
    report.text(
        f"Wrote {os.path.join(out, 'results.json' if gradescope else 'report.html')}"
        + ", with grades.csv and the feedback beside it" * (not gradescope)
    )
    blank = sum(student.awaits_review for student in grades.students)
    for platform in dict.fromkeys(export):
        left = f"; {blank:,} of its totals await review, and are blank" * bool(blank)
        report.text(f"Wrote {os.path.join(out, IMPORT_FILES[platform])}{left}")
    return report.exit_code
