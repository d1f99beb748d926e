"""A request's fields."""

from regproof.claims.languages import Language
from regproof.errors import Error
from regproof.formats.grammars import looks_like_grammar
from regproof.formats.load import load_text
from regproof.syntax.alphabet import read_alphabet
from regproof.syntax.scope import Scope, make_scope
from regproof.syntax.tree import Alphabet


class Fields(dict[str, str]):
    def __missing__(self, key: str) -> str:
        return ""

    @property
    def alphabet(self) -> Alphabet | None:
        return read_alphabet(self["alphabet"]) if self["alphabet"].strip() else None

    @property
    def scope(self) -> Scope:
        return make_scope(self.alphabet, self["vars"])

    @property
    def language(self) -> Language:
        """An expression or a description; or the text of a table or a grammar."""
        text = self["language"].strip()
        if "\n" in text or looks_like_grammar(text):
            return load_text(text, "input", self.alphabet)
        return text

    def number(self, key: str) -> int | None:
        text = self[key].strip()
        if text and not (text.isascii() and text.isdigit() and len(text) < 10):
            raise Error(f"{key} must be a whole number, not {text[:20]}")
        return int(text) if text else None
