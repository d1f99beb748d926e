"""A request's fields."""

import base64
import json
from contextlib import suppress
from functools import cached_property

from regproof.automata.base import Automaton
from regproof.claims.languages import Language, one_language
from regproof.claims.lets import with_lets
from regproof.errors import Error
from regproof.formats.load import as_named, is_like_a_file, load_bytes, load_text
from regproof.syntax.alphabet import read_alphabet
from regproof.syntax.scope import Scope, make_scope
from regproof.syntax.tree import Alphabet, Expr

DRAWING = "my drawing"  # what a box says when its language is the editor's machine
_NAMES = ("M", "N")


class Fields(dict[str, str]):
    def __missing__(self, key: str) -> str:
        return ""

    @property
    def alphabet(self) -> Alphabet | None:
        return read_alphabet(self["alphabet"]) if self["alphabet"].strip() else None

    @property
    def syntax(self) -> str:
        return self["syntax"] or "textbook"

    @cached_property
    def scope(self) -> Scope:
        """With the languages that the page's boxes name."""
        scope = make_scope(self.alphabet, self["vars"], syntax=self.syntax)
        for name, language in self.named.items():
            if isinstance(language, str):  # read here, as a definition's text could name a path
                language = one_language(language, scope, descriptions=True)[0]
            assert isinstance(language, Automaton | Expr)
            scope = with_lets(scope, {name: as_named(language, name)}, None)
        return scope

    @cached_property
    def named(self) -> dict[str, Language]:
        return {name: self.language_in(name) for name in _NAMES if self[name].strip()}

    @cached_property
    def language(self) -> Language:
        return self.language_in("language")

    def language_in(self, key: str) -> Language:
        """An expression or a sentence; the text of a machine or a grammar; or the drawing."""
        # A pattern's spaces are symbols.
        text = self[key].strip("\n" if self.syntax == "python" else None)
        if text.strip().lower() == DRAWING:
            return self.drawing
        if is_like_a_file(text):
            return load_text(text, "input", self.alphabet, syntax=self.syntax)
        return text

    @property
    def drawing(self) -> Automaton:
        if not self["drawing"]:
            raise Error("nothing is drawn yet", "draw a machine in the Draw tab")
        found = load_text(self["drawing"], "the drawing")
        if not isinstance(found, Automaton):
            raise Error("the drawing is not a machine")
        with suppress(ValueError, TypeError, LookupError):
            if not (declared := json.loads(self["drawing"])["drawing"]["declared"]):
                return found.with_alphabet_open()
            if foreign := set(found.alphabet) - set(declared):
                message = f"an arrow reads {min(foreign)}, which the drawing's alphabet lacks"
                raise Error(message, "change the arrow, or the alphabet")
        return found

    @property
    def content(self) -> bytes:
        """The bytes of the file that came with the request."""
        try:
            return base64.b64decode(self["base64"], validate=True)
        except ValueError:
            raise Error("the file did not arrive whole") from None

    @property
    def file(self) -> Automaton | Expr:
        return load_bytes(
            self.content, self["name"][-80:] or "file", self.alphabet, syntax=self.syntax
        )

    def number(self, key: str) -> int | None:
        text = self[key].strip()
        if text and not (text.isascii() and text.isdigit() and len(text) < 10):
            raise Error(f"{key} must be a whole number, not {text[:20]}")
        return int(text) if text else None
