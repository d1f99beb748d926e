"""What is asked, what was answered, and the mark."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from typing import Any, NamedTuple

from regproof.automata.base import Automaton, State
from regproof.automata.dfa import DFA
from regproof.formats.load import decode_file
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Alphabet, Expr, Machine, Word

CORRECT, WRONG, BLANK, REVIEW = "correct", "wrong", "blank", "review"
EVERYONE = "*"  # in place of a student in review.csv: all who made the same mistake
MOST_CREDIT = 0.9  # for an answer that is not right


@dataclass(frozen=True, eq=False)
class Question:
    """A validated question, with all that a worker process needs to judge it."""

    id: str
    kind: str
    points: float
    scope: Scope
    settings: dict[str, Any]  # the question's keys, over the assignment's
    reference: Expr | None = None
    dfa: DFA | None = None  # the reference's minimal DFA, unless it is very large
    prepared: dict[str, Any] = field(default_factory=dict)  # what its kind worked out beforehand

    @property
    def alphabet(self) -> Alphabet:
        return self.scope.alphabet or ()

    @cached_property
    def compiled(self) -> Expr:
        """The reference as its DFA, if it has one. Hints use this; a recheck must not."""
        assert self.reference is not None
        return self.reference if self.dfa is None else Machine("reference", self.dfa)


class Assignment(NamedTuple):
    title: str
    questions: list[Question]
    settings: dict[str, Any]


class Answer(NamedTuple):
    """Equal answers are judged once, so this holds nothing that belongs to one student."""

    content: str | bytes = ""  # a cell's text, or a file's bytes
    problem: str | None = None  # why it must go to review unjudged
    maybe_lossy: bool = False  # saved in a code page, which turns ∪ into ?
    ending: str = ""  # of the file's name
    doubt: str | None = None  # why it must go to review unless it is right
    starred: str = ""  # rich text with its italics as *…*, which an editor may have made of stars
    unread: str = ""  # stands for what was handed in but is not in `content`

    @property
    def key(self) -> str:
        """Tells whether a mark given by hand was for this answer, or for one since replaced."""
        data = self.content
        data = data if isinstance(data, bytes) else data.encode(errors="replace")
        rest = f"{bool(self.problem):d}{bool(self.doubt):d}{self.starred}{self.unread}"
        # The letter keeps a spreadsheet from taking it for a number.
        return "k" + sha256(data + rest.encode(errors="replace")).hexdigest()[:12]


@dataclass(frozen=True)
class Person:
    student: str  # different for each person in the class
    name: str = ""
    # By kind: email, username, id (Canvas's), number (the school's), participant (Moodle's).
    ids: dict[str, str] = field(default_factory=dict)


class Attempt(NamedTuple):
    person: Person
    answers: list[Answer]  # one for each question
    place: str  # its row or folder
    in_order: bool = True  # false where the export leaves open which attempt came first

    @property
    def is_empty(self) -> bool:
        return not any(answer.content or answer.problem for answer in self.answers)


class Entry(NamedTuple):
    """A row of review.csv."""

    student: str
    question: str
    cause: str
    answer: str
    points: float | None = None
    comment: str = ""
    key: str = ""  # of the answer
    withdraws: bool = False  # it takes back the points that an earlier file gave
    line: int = 0

    @property
    def verdict(self) -> tuple[float | None, str, bool]:
        return self.points, self.comment, self.withdraws


class ByHand(NamedTuple):
    points: float | None  # None if there is only a comment
    comment: str
    status_before: str
    own: Entry | None
    shared: Entry | None  # the entry for its whole group


class Mark(NamedTuple):
    status: str
    feedback: tuple[str, ...] = ()
    credit: float = 0.0  # a fraction of the points
    answer: str = ""
    read_as: str | None = None
    mistake: Hashable = None  # equal for wrong answers that go wrong in the same way
    details: dict[str, Any] | None = None  # for the JSON
    dfa: DFA | None = None  # of the language that a wrong answer denotes
    own: Automaton | None = None  # the machine that was handed in
    word: Word | None = None  # a counterexample, to highlight in either
    finding: tuple[str, ...] = ()  # the part of the feedback that holds for the whole mistake
    spot: tuple[State, State | None] | None = None  # the state or arrow that one change would mend
    key: str = ""  # of the answer
    by_hand: ByHand | None = None

    @property
    def judged(self) -> str:
        """The status that regproof gave, whatever a person has decided since."""
        return self.by_hand.status_before if self.by_hand else self.status

    @property
    def cause(self) -> str:
        return self.feedback[0] if self.judged == REVIEW else self.judged

    @property
    def group(self) -> Hashable:
        """Equal for answers that a person can mark all at once; None for one that stands alone."""
        return self.mistake if self.judged in (WRONG, REVIEW) else None

    def points(self, question: Question) -> float | None:
        """None while it awaits review. Partial credit is rounded down."""
        if self.by_hand and self.by_hand.points is not None:
            return self.by_hand.points
        if self.status == REVIEW:
            return None
        if self.status == CORRECT:
            return question.points
        return int(self.credit * question.points * 100 + 1e-9) / 100


def right(*feedback: str, read_as: str | None = None) -> Mark:
    return Mark(CORRECT, feedback, 1.0, read_as=read_as)


def wrong(*feedback: str, read_as: str | None = None, credit: float = 0.0) -> Mark:
    return Mark(WRONG, feedback, credit, read_as=read_as, mistake=feedback, finding=feedback)


def review(cause: str) -> Mark:
    return Mark(REVIEW, (cause,))


def text_of(answer: Answer) -> str:
    content = answer.content
    return content if isinstance(content, str) else decode_file(content, "answer")


Judged = dict[Question, dict[Answer, Mark]]
