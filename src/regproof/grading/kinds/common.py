"""What several kinds need in order to read an answer."""

import re
from collections.abc import Sequence

from regproof.grading.model import CORRECT, Mark, review
from regproof.syntax.source import Source

# "No idea" is not "no": a short word is a verdict only where this follows it.
ALONE = r"(?=[ \t]*(?:[:;,.!–—\n-]|$))"
# Words that take back some of a verdict, as in "true, unless R is empty".
HEDGE = (
    r"\b(?:(?<!and )only|unless|except|but|provided|as long as|sometimes|maybe|perhaps)\b|n['’]t\b"
)


def one_mark(marks: Sequence[Mark], sources: Sequence[Source]) -> Mark:
    """Ambiguous text is marked only if every reading gets the same status."""
    for mark, source in zip(marks[1:], sources[1:], strict=True):
        if mark.status != marks[0].status:
            return review(str(source.ambiguity(f"“{marks[0].status}”", f"“{mark.status}”")))
    return marks[0] if marks[0].status == CORRECT else max(marks, key=lambda mark: mark.credit)


def items(text: str, separators: str) -> list[str]:
    """Split at a pattern, but not inside brackets or quotes."""
    found, depth = [""], 0
    for match in re.finditer(rf"({separators})|'.'|.", text, re.DOTALL):
        piece = match[0]
        depth += (piece in ("(", "{", "[")) - (piece in (")", "}", "]"))
        if match[1] and depth <= 0:
            found.append("")
        else:
            found[-1] += piece
    return [item.strip() for item in found if item.strip()]
