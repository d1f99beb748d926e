"""Every exception that regproof raises on purpose."""

import unicodedata
from typing import Any, Self

_CONTEXT = 60  # characters shown on each side of a caret


class Error(Exception):
    """Bad input, or input past a limit. `hint` is the likely fix."""

    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint
        self.file: str | None = None
        self.line: int | None = None

    def at(self, file: str, line: int | None = None) -> Self:
        """Name the file and line that the input came from, unless they are known already."""
        if self.file is None:
            self.file, self.line = file, line
        return self

    def _excerpt(self) -> list[str]:
        return []

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        lines = [f"{place}: {self.message}" if place else self.message, *self._excerpt()]
        return "\n".join([*lines, f"  hint: {self.hint}"] if self.hint else lines)

    def to_json(self) -> dict[str, Any]:
        known = {"hint": self.hint, "file": self.file, "line": self.line}
        return {"verdict": "error", "error": self.message} | {
            key: value for key, value in known.items() if value is not None
        }

    def __reduce__(self) -> tuple[Any, ...]:
        # Subclasses take other arguments, and errors cross process boundaries.
        return Exception.__new__, (type(self), self.message), self.__dict__


class ParseError(Error):
    """Text that cannot be read; `position` is an index into `text`."""

    def __init__(self, message: str, text: str, position: int, hint: str | None = None) -> None:
        super().__init__(message, hint)
        self.text = text
        self.position = position

    @property
    def column(self) -> int:
        return self.position - self.text.rfind("\n", 0, self.position)

    def at(self, file: str, line: int | None = None) -> Self:
        return super().at(file, line and line + self.text.count("\n", 0, self.position))

    def _excerpt(self) -> list[str]:
        before = self.text[: self.position].rpartition("\n")[2].replace("\t", " ")
        after = self.text[self.position :].partition("\n")[0].replace("\t", " ")
        if len(before) > _CONTEXT:
            before = "…" + before[-_CONTEXT:]
        if len(after) > _CONTEXT:
            after = after[:_CONTEXT] + "…"
        return [f"  {before}{after}", "  " + " " * sum(map(_width, before)) + "^"]

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"column": self.column}


class AmbiguityError(ParseError):
    """Text with two readings that give different answers."""


class LimitError(Error):
    """Input past one of the limits in `regproof.limits`."""


class TimeLimitError(LimitError):
    """The time-out ran out. A function that returns a verdict says `undecided` instead."""


class UndecidedError(Error):
    """An undecided result was used as true or false."""


class InputWarning(UserWarning):
    """A file was read, but perhaps not as its author or another program would read it."""


class InternalError(Exception):
    """Two independent methods disagree: a fault in regproof, so no verdict is given."""


def _width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
