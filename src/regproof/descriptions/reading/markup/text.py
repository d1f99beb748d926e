"""Text that remembers where each of its characters was typed."""

import re
from collections.abc import Callable
from typing import NamedTuple

from regproof.errors import ParseError

Replacement = str | Callable[[re.Match[str]], str]


class Plain(NamedTuple):
    text: str
    places: tuple[int, ...]  # of each character, and of the end
    typed: str

    def sub(self, pattern: str, new: Replacement) -> "Plain":
        parts: list[str] = []
        places: list[int] = []
        done = 0
        for found in re.finditer(pattern, self.text):
            start, end = found.span()
            text = found.expand(new) if isinstance(new, str) else new(found)
            own = [self.places[start]] * len(text)
            for group in range(1, (found.lastindex or 0) + 1):  # what is kept keeps its places
                if found[group] and (at := text.find(found[group])) >= 0:
                    own[at : at + len(found[group])] = self.places[slice(*found.span(group))]
            parts += [self.text[done:start], text]
            places += [*self.places[done:start], *own]
            done = end
        text = "".join(parts) + self.text[done:]
        return Plain(text, (*places, *self.places[done:]), self.typed) if parts else self

    def placed(self, error: ParseError) -> ParseError:
        """An error about the plain text, as one about what was typed."""
        if error.text is not self.typed:
            error.text, error.position = (
                self.typed,
                self.places[min(error.position, len(self.text))],
            )
        return error
