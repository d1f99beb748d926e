"""Choose which of a student's attempts counts."""

from collections.abc import Callable

from regproof.grading.model import Answer, Assignment, Attempt, Judged, Mark, Question, review
from regproof.grading.results import Student


def counted(
    task: Assignment,
    attempts: list[Attempt],
    judged: Judged,
    by_hand: Callable[[str, Question, Mark], Mark],
) -> Student:
    person, rule, count = attempts[0].person, task.settings["attempts"], len(attempts)
    who = person.student

    def marked(attempt: Attempt) -> Student:
        pairs = zip(task.questions, attempt.answers, strict=True)
        own = [by_hand(who, question, judged[question][answer]) for question, answer in pairs]
        return Student(who, own, task.questions, count, attempt.place, person.name, person.ids)

    # An attempt that was opened and left empty does not replace one with answers.
    attempts = [attempt for attempt in attempts if not attempt.is_empty] or attempts
    if rule == "best":
        # An attempt that could be the best once it is reviewed must not be dropped unseen.
        return max(map(marked, reversed(attempts)), key=lambda s: (s.total + s.pending, s.total))
    student = marked(attempts[0 if rule == "first" else -1])
    if rule != "review" and all(attempt.in_order for attempt in attempts):
        return student
    for index, question in enumerate(task.questions):
        marks = [judged[question][attempt.answers[index]] for attempt in attempts]
        if len({mark.key for mark in marks}) == 1:
            continue
        points = {mark.points(question) for mark in marks}
        if rule == "review" or len(points) > 1 or None in points:
            why = "" if rule == "review" else f", and the export does not say which is the {rule}"
            student.marks[index] = by_hand(who, question, _differing(attempts, marks, why))
    return student


def _differing(attempts: list[Attempt], marks: list[Mark], why: str) -> Mark:
    pairs = list(zip(attempts, marks, strict=True))
    listed = "; ".join(f"{attempt.place}: {mark.status}" for attempt, mark in pairs)
    answers = "\n".join(f"{attempt.place}: {mark.answer}" for attempt, mark in pairs)[:4000]
    key = Answer(unread=" ".join(sorted(mark.key for mark in marks))).key
    return review(f"the attempts differ ({listed}){why}")._replace(answer=answers, key=key)
