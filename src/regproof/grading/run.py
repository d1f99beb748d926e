"""Grade a class: read, judge each distinct answer once, choose among attempts, write."""

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import replace

from regproof import limits
from regproof.errors import Error, LimitError
from regproof.formats.text import PathLike, collecting_warnings
from regproof.grading.assignment import read_assignment
from regproof.grading.batches import Progress, judge_class
from regproof.grading.by_hand import HandMarks, MarksFile
from regproof.grading.model import Assignment
from regproof.grading.output.folder import check_folder, holds_results_of, write_results
from regproof.grading.output.gradebook import PLATFORMS, check_export, file_name
from regproof.grading.output.gradescope import write_gradescope
from regproof.grading.results import Grades
from regproof.grading.sources.answers import read_answers, read_submission
from regproof.grading.sources.marks import read_marks
from regproof.syntax.alphabet import AlphabetLike

IMPORT_FILES = {platform: file_name(platform) for platform in PLATFORMS}


def grade(
    assignment: PathLike,
    answers: PathLike,
    out: PathLike | None = None,
    *,
    executor: Executor | None = None,
    jobs: int | None = 1,
    gradescope: bool = False,
    progress: Progress | None = None,
    alphabet: AlphabetLike | None = None,
    timeout: float | None = limits.TIMEOUT,
    encoding: str | None = None,
    jflap_literal: bool = False,
    marks: PathLike | Iterable[PathLike] | None = None,
    export: str | Iterable[str] | None = None,
) -> Grades:
    """Mark an export of answers, and with `out` write the results there.

    The work goes to `executor` if there is one, else to `jobs` processes (None picks a number).
    `progress(done, total)` counts distinct answers. With `gradescope`, `answers` is one student's
    folder and the result is Gradescope's results.json.

    `marks` is review.csv with a person's points and comments, or several such files. Marks that
    `out` already holds are kept. `export` is "canvas" or "moodle", for the file that it imports.
    """
    if jobs is not None and jobs < 1:
        raise Error(f"jobs must be 1 or more, not {jobs}")
    platforms = [export] if isinstance(export, str) else list(export or ())
    if platforms and (gradescope or out is None):
        raise Error(
            "an export needs a folder for a class's results", "give out, without gradescope"
        )
    folder = None if out is None or gradescope else os.fspath(out)
    defaults = {"alphabet": alphabet, "timeout": timeout, "jflap_literal": jflap_literal}
    with collecting_warnings(pass_on=True) as notes:
        task = read_assignment(assignment, defaults, encoding)
        if folder is not None:
            check_folder(folder, [assignment, answers])
        attempts = (
            [read_submission(task, answers)]
            if gradescope
            else read_answers(task, answers, encoding)
        )
        for platform in platforms:
            check_export(platform, [attempt.person for attempt in attempts])
        paths = [marks] if isinstance(marks, str | os.PathLike) else list(marks or ())
        files, back_up = _marks_files(task, paths, folder, encoding)
    judged = judge_class(task, attempts, executor, jobs, progress)
    with collecting_warnings(pass_on=True) as later:
        by_hand = HandMarks(task, attempts, judged)
        for file in files:
            by_hand.take(file)
        grades = Grades(task, by_hand.students(), (), tuple(by_hand.entries.values()))
        imports = {platform: PLATFORMS[platform](grades) for platform in platforms}
    if repeated := sum(student.attempts > 1 for student in grades.students):
        rule = task.settings["attempts"]
        later.append(
            f"{repeated} of the students made several attempts; the rule is attempts = “{rule}”"
        )
    grades = replace(grades, notes=(*notes, *later))
    if folder is not None:
        write_results(grades, folder, imports, back_up or by_hand.left_out)
    elif out is not None:
        write_gradescope(grades, os.fspath(out))
    return grades


def _marks_files(
    task: Assignment, paths: list[PathLike], folder: str | None, encoding: str | None
) -> tuple[list[MarksFile], bool]:
    """The last run's marks come first. Also whether its review.csv has marks for something else."""
    files = [MarksFile(os.fspath(path), read_marks(path, encoding)) for path in paths]
    if folder is None or not os.path.isfile(last := os.path.join(folder, "review.csv")):
        return files, False
    if any(os.path.samefile(path, last) for path in paths):
        return files, False
    is_same = holds_results_of(folder, task.title)
    try:
        entries = read_marks(last, is_ours=True)
    except Error as error:
        if is_same and not isinstance(error, LimitError):
            raise  # a slip in a mark, which is better mended than set aside
        return files, True
    if not is_same:
        return files, bool(entries)
    return [MarksFile(last, entries, is_kept=True), *files], False
