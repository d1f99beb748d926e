"""A machine as it was drawn or listed. Each reader fills one in, so all judge doubts alike."""

import re
from collections.abc import Collection
from typing import NamedTuple

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.names import distinct, fresh, machine_of, spelled_out
from regproof.errors import Error
from regproof.formats.labels import ANY, symbols_in, warn_of_stand_ins
from regproof.formats.text import warn
from regproof.syntax.alphabet import alphabet_to_text
from regproof.syntax.spellings import TO_DIGITS

EMPTY_SETS = ("∅", "{}", "Ø", "ø", "Φ", "φ", "ϕ")
START_WORD = r"(?i:start|begin|init|initial|inicio|inicial|entry)"
ACCEPT_WORD = r"(?i:(?<!non)(?<!non[-_ ])(?<!not[-_ ])(?<![a-z])(?:accept|final))"


class Link(NamedTuple):
    source: str
    label: str | None  # None where the file says for certain that it is an ε-move
    target: str
    line: int | None


class Sketch:
    def __init__(self, file: str, alphabet: Collection[str] = ()) -> None:
        self.file, self.given = file, frozenset(alphabet)
        self.stated: Collection[str] = ()  # the file's own alphabet
        self.names: dict[str, str] = {}  # by the key that the file uses
        self.links: list[Link] = []
        self.starts: dict[str, None] = {}
        self.accept: set[str] = set()
        self.unseen: set[str] = set()  # nodes that are drawn as a point, or not at all

    def place(self, line: int | None) -> str:
        return self.file if line is None else f"{self.file}:{line}"

    def state(self, key: str, name: str | None = None) -> None:
        if name is not None or key not in self.names:
            self.names[key] = key if name is None else " ".join(name.split())
        if len(self.names) > limits.STATES:
            raise limits.exceeded("states in a file", limits.STATES)

    def link(self, source: str, label: str | None, target: str, line: int | None) -> None:
        limits.check_time()
        self.state(source)
        self.state(target)
        self.links.append(Link(source, label, target, line))
        if len(self.links) > limits.STATES:
            raise limits.exceeded("transitions in a file", limits.STATES)

    def settle_pointers(self) -> None:
        """In a drawing an arrow from nowhere marks the start, and one to nowhere accepts."""
        bare = re.compile(rf"\s*(?:{START_WORD}:?\s*)?")
        plain = [bare.fullmatch(link.label or "") is not None for link in self.links]
        sources = {link.source for link in self.links}
        targets = {link.target for link in self.links}
        labelled = {
            e for link, p in zip(self.links, plain, strict=True) if not p for e in link[:3:2]
        }
        loose = self.names.keys() - labelled - self.starts.keys()
        before = (loose & sources) - targets - (self.accept - self.unseen)
        after = (loose & targets & self.unseen) - sources
        seen = {key for key in before - self.unseen if not bare.fullmatch(self.names[key])}
        if self.starts or before - seen or len(seen) > 1:
            before -= seen
        elif seen:
            warn(f"{self.file}: took the arrow from {self.names[min(seen)]} to mark the start")
        for link in self.links:
            if link.source in before:
                self.starts[link.target] = None
            elif link.target in after and link.source not in self.accept:
                self.accept.add(link.source)
                name = self.names[link.source]
                warn(f"{self.place(link.line)}: took the arrow out of {name} to mean “accepts”")
        gone = before | after | ((loose & self.unseen) - sources - targets)
        self.links = [link for link in self.links if not {link.source, link.target} & gone]
        self.names = {key: name for key, name in self.names.items() if key not in gone}
        self.starts = {key: None for key in self.starts if key not in gone}
        self.accept -= gone

    def machine(self, how_to_start: str, how_to_accept: str | None) -> Automaton:
        """The hints say how this format marks states. None: it has said that no state accepts."""
        if not self.names:
            raise Error("there is no state in it").at(self.file)
        listed = distinct(name or "q" for name in self.names.values())
        name = dict(zip(self.names, listed, strict=True))
        moves = [(name[p], word, name[q]) for p, word, q in self._moves()]
        starts = [name[key] for key in self.starts] or [
            usual_start(listed, self.file, how_to_start)
        ]
        if len(starts) > 1:
            warn(f"{self.file}: there are {len(starts)} start states; a run may begin in any")
            listed.insert(0, fresh("start", listed))
            moves += [(listed[0], (), start) for start in starts]
        if not self.accept and how_to_accept:
            warn(f"{self.file}: there is no accept state, so no word is accepted; {how_to_accept}")
        for key, text in name.items():
            if key not in self.accept and re.search(rf"[( ]{ACCEPT_WORD}", text):
                warn(f"{self.file}: “{text[:60]}” is not marked to accept, whatever its name says")
        states, arrows = spelled_out(listed, moves)
        start, accept = listed[0] if starts[1:] else starts[0], [name[key] for key in self.accept]
        found = machine_of(states, self.stated, arrows, start, accept)
        return found if self.stated else found.with_alphabet_open()

    def _moves(self) -> list[tuple[str, tuple[str, ...], str]]:
        alphabet = frozenset(self.stated or self.given)
        read: dict[str | None, list[str]] = {None: [""]}
        for source, label, target, line in self.links:
            limits.check_time()
            if label in read:
                continue
            if label is None or (not label.strip() and label not in alphabet):
                ends = f"{self.names[source]} to {self.names[target]}"
                warn(f"{self.place(line)}: the arrow from {ends} has no label; read it as ε")
                read[label] = [""]
                continue
            try:
                read[label] = symbols_in(label, alphabet, self.place(line))
            except Error as error:
                raise error.at(self.file, line) from None
        used = {symbol for symbols in read.values() for symbol in symbols} - {"", ANY}
        warn_of_stand_ins(used, alphabet, self.file)
        letters = alphabet or {symbol for symbol in used if len(symbol) == 1}
        words = {symbol: self._word(symbol, letters, bool(alphabet)) for symbol in sorted(used)}
        everything = sorted(alphabet or {symbol for word in words.values() for symbol in word})
        if not alphabet and any(ANY in symbols for symbols in read.values()):
            if not everything:
                raise Error("Σ on an arrow needs an alphabet", "pass --alphabet").at(self.file)
            warn(f"{self.file}: read Σ as {alphabet_to_text(everything)}, the symbols that occur")
        moves = []
        spelled: list[tuple[str, ...]]
        for source, label, target, _ in self.links:
            limits.check_time()
            if ANY in (listed := read[label]):
                spelled = [(s,) for s in everything if s not in listed] + [()] * ("" in listed)
            else:
                spelled = [words.get(symbol, ()) for symbol in listed]
            moves += [(source, word, target) for word in spelled]
            if len(moves) > limits.STATES:
                raise limits.exceeded("transitions in a file", limits.STATES)
        return moves

    def _word(self, symbol: str, letters: Collection[str], known: bool) -> tuple[str, ...]:
        if symbol in letters:
            return (symbol,)
        if all(letter in letters for letter in symbol):
            warn(f"{self.file}: read the label {symbol[:60]} as a string of symbols, in order")
            return tuple(symbol)
        if known:
            message = f"{symbol[:60]} is not in the alphabet {alphabet_to_text(sorted(letters))}"
            raise Error(message).at(self.file)
        warn(f"{self.file}: read the label {symbol[:60]} as one symbol")
        return (symbol,)


def loose_name(name: str) -> str:
    """What q_0, q₀ and q0 share, and also {p, q} and [q, p]."""
    text = re.sub(r"_\{(\w*)\}", r"\1", "".join(name.split())).replace("_", "")
    text = text.translate(TO_DIGITS).replace("′", "'").replace("’", "'")
    text = re.sub(r"^\{(.+)\}$|^\[(.+)\]$", lambda found: found[1] or found[2], text)
    return text if "(" in text else ",".join(sorted(text.split(",")))


def usual_start(names: Collection[str], file: str, hint: str) -> str:
    """Where nothing marks the start, a state called q0 is taken for it."""
    for usual in "start", "q0", "s0":
        if len(found := [name for name in names if loose_name(name).lower() == usual]) == 1:
            warn(f"{file}: no state is marked as the start, so {found[0]} was taken; {hint}")
            return found[0]
    raise Error("there is no start state", hint).at(file)
