"""The Pump tab, and the game. A game is replayed from the player's moves, so none is stored."""

from typing import Any

from regproof.claims import pump as pumps
from regproof.claims.languages import one_language
from regproof.errors import Error, LimitError
from regproof.regularity import LARGEST_P
from regproof.syntax.alphabet import join_word, read_word
from regproof.syntax.tree import Word
from regproof.verdict import shortened
from regproof.web.tasks.fields import Fields

_LONGEST = 100_000  # symbols in a pumped word


def pump(fields: Fields) -> dict[str, Any]:
    witness, fooling, suffix = (fields[k].strip() or None for k in ("witness", "fooling", "suffix"))
    result = pumps.pump(
        fields.language,
        witness,
        fields.alphabet,
        fooling=fooling,
        suffix=suffix,
        syntax=fields.syntax,
        timeout=None,
    )
    files = {"proof.md": result.to_markdown(), "proof.tex": result.to_latex()}
    return result.to_json() | {"lines": result.explanation(), "files": files}


class _Waiting(Exception):
    """The player must move."""


def game(fields: Fields) -> dict[str, Any]:
    play = _Play(fields)
    told = {"moves": play.moves, "board": play.board}  # the play fills both in
    try:
        return told | {"outcome": play.run()}
    except _Waiting:
        return told | {"need": play.need}
    except LimitError:
        raise
    except Error as error:
        return told | {"need": play.need, "fault": error.message}


class _Play:
    def __init__(self, fields: Fields) -> None:
        self.fields, self.attacks = fields, fields["role"] != "defender"
        language, scope = one_language(fields.language, fields.scope, descriptions=True)
        self.game = pumps.start_game(language, scope.alphabet, timeout=None)
        self.attacker, self.defender = ("You", "I") if self.attacks else ("I", "You")
        self.moves: list[str] = []
        self.need: dict[str, Any] = {}
        self.board: dict[str, Any] = {}  # what the page draws: the word, and lengths in it

    def _move(self, prompt: str, *names: str) -> None:
        self.need = {"prompt": prompt, "names": names}
        if not all(self.fields[name].strip() for name in names):
            raise _Waiting

    def _text(self, word: Word) -> str:
        return join_word(word, self.game.alphabet)

    def run(self) -> dict[str, Any]:
        p = self._p()
        self.moves.append(f"{self.defender} choose the pumping length p = {p}.")
        if (word := self._word(p)) is None:
            return self._outcome(False, f"I find no word of the language with {p} or more symbols.")
        self.moves.append(f"{self.attacker} choose s = {_shown(self._text(word))}.")
        self.board.update(word=word, p=p)
        x, y, z = self._split(word, p)
        self.board.update(x=len(x), y=len(y))
        parts = [self._text(part) for part in (x, y, z)]
        self.moves.append(
            "{} split it: x = {}, y = {}, z = {}.".format(self.defender, *map(_shown, parts))
        )
        count = self._count(*parts)
        if len(word) + count * len(y) > _LONGEST:
            raise Error(f"the pumped word may have at most {_LONGEST:,} symbols")
        self.moves.append(f"{self.attacker} choose i = {count}.")
        self.board.update(count=count)
        stays = self.game.contains(pumped := self._text(x + y * count + z))
        return self._outcome(
            not stays, f"xyⁱz = {_shown(pumped)} is {'' if stays else 'not '}in the language."
        )

    def _p(self) -> int:
        if self.attacks:
            return self.game.choose_p()
        self._move("Choose a pumping length p.", "p")
        if not 1 <= (p := self.fields.number("p") or 0) <= LARGEST_P:
            raise Error(f"p must be from 1 to {LARGEST_P}")
        return p

    def _word(self, p: int) -> Word | None:
        alphabet = self.game.alphabet
        if not self.attacks:
            chosen = self.game.choose_word(p)
            return None if chosen is None else read_word(chosen, alphabet)
        if self.game.verdict == "regular" and self.game.choose_word(p) is None:
            return None
        self._move(
            f"Choose a word s of the language with at least {p} symbols. Powers work: 0^p.", "s"
        )
        word = self.game.spelled(self.fields["s"], p)
        if fault := self.game.word_fault(self._text(word), p):
            raise Error(fault)
        return word

    def _split(self, word: Word, p: int) -> tuple[Word, Word, Word]:
        text = self._text(word)
        if self.attacks:
            x, y, z = (
                read_word(part, self.game.alphabet) for part in self.game.choose_split(text, p)
            )
            return x, y, z
        self._move(
            f"Split s into xyz, with |xy| ≤ {p} and |y| > 0: give the lengths.", "|x|", "|y|"
        )
        start, length = (self.fields.number(name) or 0 for name in ("|x|", "|y|"))
        if start + length > p:
            raise Error(f"xy is longer than p = {p}")
        x, y, z = word[:start], word[start : start + length], word[start + length :]
        if fault := self.game.split_fault(text, p, *map(self._text, (x, y, z))):
            raise Error(fault)
        return x, y, z

    def _count(self, x: str, y: str, z: str) -> int:
        if not self.attacks:
            return self.game.choose_count(x, y, z)
        self._move("Choose how many times i to repeat y, so that xyⁱz leaves the language.", "i")
        return self.fields.number("i") or 0

    def _outcome(self, attacker_wins: bool, reason: str) -> dict[str, Any]:
        truth = {
            "regular": "The language is regular, so a careful defender always wins.",
            "nonregular": "The language is not regular. One game does not prove that: the attacker "
            "must win for every p and every split. The Pump tab has a proof.",
        }.get(self.game.verdict, "Whether the language is regular is undecided.")
        return {"you_win": attacker_wins == self.attacks, "lines": [reason, truth]}


def _shown(word: str) -> str:
    return shortened(word, 200) or "ε"
