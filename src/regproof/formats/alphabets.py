"""The line that lets a grammar, an expression or a picture keep its alphabet in a file."""

import re

from regproof.errors import Error
from regproof.syntax.alphabet import read_alphabet
from regproof.syntax.tree import Alphabet

ALPHABET_LINE = r"(?im)^[ \t]*(?:(?:% )?alphabet\b[ \t:=]*|Σ[ \t]*=)(.+)"


def alphabet_line(alphabet: Alphabet) -> str:
    # It may stand in a LaTeX comment, where ^^ would still be obeyed.
    escaped = (re.sub(r"[^\w -&(-[]", lambda c: f"\\u{{{ord(c[0]):x}}}", s) for s in alphabet)
    shown = [s if len(s) == 1 and s.isalnum() else f"'{s}'" for s in escaped]
    return "alphabet {" + ", ".join(shown) + "}"


def declared_alphabet(text: str, file: str) -> tuple[Alphabet | None, str]:
    """What that line says, if there is one, and the text with the line left blank."""
    if not (found := re.search(ALPHABET_LINE, text)):
        return None, text
    try:
        return read_alphabet(found[1]), text[: found.start()] + text[found.end() :]
    except Error as error:
        raise error.at(file, text.count("\n", 0, found.start()) + 1) from None
