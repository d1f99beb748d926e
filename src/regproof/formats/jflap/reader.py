"""Read JFLAP files (versions 4 to 8) of type fa, re and grammar."""

import re
from collections.abc import Callable, Collection
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from regproof import limits
from regproof.automata.base import Automaton
from regproof.automata.names import distinct, machine_of, spelled_out
from regproof.errors import Error, ParseError
from regproof.formats.grammars import Production, linear_grammar
from regproof.formats.jflap.version8 import as_version_7
from regproof.formats.labels import means_epsilon
from regproof.formats.text import warn
from regproof.syntax.alphabet import symbol_range
from regproof.syntax.parser import expression_readings
from regproof.syntax.scope import Scope
from regproof.syntax.tree import EPSILON, Expr, Word

EMPTY_WORD_LETTERS = frozenset("λεϵɛΛє∈𝜀𝜖𝜆")
_LINE = " line"  # an attribute name that no file can use
_ELEMENTS = 1_000_000
_OTHER_TYPES = {
    "pda": "a pushdown automaton",
    "turing": "a Turing machine",
    "turingbb": "a Turing machine",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "lsystem": "an L-system",
}
_OWN_READING = "pass --jflap-literal for JFLAP's reading"


def read_jflap(
    text: str, file: str, alphabet: Collection[str] = (), literal: bool = False
) -> Automaton | Expr:
    """With `literal`, read labels as JFLAP does, not as people mean them."""
    root = _parse_xml(text, file)
    if root.tag == "structure" and root.get("type"):
        root = as_version_7(root)
    kind = (root.findtext("type") or "").strip()
    if root.tag != "structure" or not kind:
        raise Error("this XML is not a JFLAP file: it has no <structure> with a <type>").at(file)
    reader = _Reader(file, alphabet, literal)
    readers: dict[str, Callable[[Element], Automaton | Expr]] = {
        "fa": reader.automaton,
        "re": reader.expression,
        "grammar": reader.grammar,
    }
    if kind not in readers:
        what = _OTHER_TYPES.get(kind, f"a JFLAP file of type {kind[:40]}")
        hint = "regproof reads finite automata, regular expressions and regular grammars"
        raise Error(f"this is {what}, not a finite automaton", hint).at(file)
    found = readers[kind](root)
    for warning in reader.warnings:
        warn(f"{file}: {warning}")
    return found


def _parse_xml(text: str, file: str) -> Element:
    parser, builder, count = expat.ParserCreate("utf-8"), TreeBuilder(), 0
    skipped = text[: len(text) - len(text.lstrip())].count("\n")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        limits.check_time()
        if (count := count + 1) > _ELEMENTS:
            raise limits.exceeded("XML elements", _ELEMENTS).at(file)
        builder.start(tag, attributes | {_LINE: str(parser.CurrentLineNumber + skipped)})

    def refuse(*_: object) -> None:
        message = "XML entities and DOCTYPE declarations are refused: JFLAP writes none"
        raise Error(message).at(file, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, refuse
    try:
        parser.Parse(text.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        message = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        raise Error(message, "save it again from JFLAP").at(file, error.lineno + skipped) from None
    return builder.close()


class _Reader:
    def __init__(self, file: str, alphabet: Collection[str], literal: bool) -> None:
        self.file, self.alphabet, self.literal = file, set(alphabet), literal
        self.warnings: dict[str, None] = {}

    def _error(self, element: Element, message: str, hint: str | None = None) -> Error:
        return Error(message, hint).at(self.file, int(element.attrib[_LINE]))

    def _text(self, element: Element, tag: str) -> str:
        # Line ends come from an editor's indentation: JFLAP cannot put one in a label.
        text = element.findtext(tag) or ""
        return text.strip() if "\n" in text or "\r" in text else text

    def automaton(self, root: Element) -> Automaton:
        if (block := next(root.iter("block"), None)) is not None:
            raise self._error(block, "building blocks belong to Turing machines")
        states: dict[str, Element] = {}
        for state in root.iter("state"):
            if not (key := _id(state.get("id"))):
                raise self._error(state, "a state has no id")
            if key in states:
                raise self._error(state, f"duplicate id: two states have the id {key}")
            states[key] = state
        names = distinct(s.get("name", "").strip() or f"q{key}" for key, s in states.items())
        name = dict(zip(states, names, strict=True))
        starts = [key for key, state in states.items() if state.find("initial") is not None]
        if not starts:
            hint = "in JFLAP, right-click a state and choose Initial"
            raise Error("there is no start state (initial state)", hint).at(self.file)
        if len(starts) > 1:
            raise self._error(states[starts[1]], "there is more than one start state")
        transitions = list(root.iter("transition"))
        if any(self._text(transition, "read") == "," for transition in transitions):
            self.alphabet.add(",")
        moves = []
        for transition in transitions:
            limits.check_time()
            ends = [_id(transition.findtext(tag)) for tag in ("from", "to")]
            if dangling := [end for end in ends if end not in states]:
                message = f"dangling id: a transition names state {dangling[0] or '(none)'}"
                raise self._error(transition, f"{message}, which does not exist")
            if any(transition.find(tag) is not None for tag in ("pop", "push", "write", "move")):
                raise self._error(transition, "this is a pushdown or Turing machine's transition")
            moves += [(name[ends[0]], word, name[ends[1]]) for word in self._words(transition)]
            if len(moves) > limits.STATES:
                raise limits.exceeded("transitions in a JFLAP file", limits.STATES)
        accept = [name[key] for key, state in states.items() if state.find("final") is not None]
        all_states, arrows = spelled_out(names, moves)
        return machine_of(all_states, (), arrows, name[starts[0]], accept).with_alphabet_open()

    def _words(self, transition: Element) -> list[Word]:
        label = self._text(transition, "read")
        parts = [label]
        if not self.literal and "," not in self.alphabet and "," in label:
            parts = [part.strip() for part in re.sub(r"^\s*\{(.*)\}\s*$", r"\1", label).split(",")]
            if not all(parts):
                message = f"the label “{label}” has a comma with nothing beside it"
                raise self._error(
                    transition, message, f"write λ for the empty word, or {_OWN_READING}"
                )
            meant = " or ".join(parts)
            self._warn(f"read the label “{label}” as {meant}; JFLAP reads it as one string")
        elif not self.literal and label != label.strip() and " " not in self.alphabet:
            parts = [label.strip() or label]
            self._warn(f"read the label “{label}” as “{parts[0]}”; JFLAP reads a space as a symbol")
        return [word for part in parts for word in self._label(part, transition)]

    def _label(self, label: str, transition: Element) -> list[Word]:
        if ranged := re.fullmatch(r"\[(.)-(.)\]", label):
            if not 0 <= ord(ranged[2]) - ord(ranged[1]) < limits.ALPHABET:
                raise self._error(transition, f"the range {label} runs backwards or is too wide")
            return [(symbol,) for symbol in symbol_range(ranged[1], ranged[2])]
        if "[" in label and len(label) > 1:
            raise self._error(transition, f"the label “{label}” is not a range such as [0-9]")
        if len(label) > 1 and not self.literal and means_epsilon(label, self.alphabet):
            self._warn(f"read “{label}” as the empty word; JFLAP reads it as letters")
            return [()]
        if len(label) > 1 and set(label) & (set("*+|∪()") - self.alphabet):
            self.warnings.setdefault(
                f"the label “{label}” looks like an expression, but is read as a string of "
                "characters, as JFLAP reads it"
            )
        return [tuple(letter for letter in label if not self._means_empty(letter))]

    def _means_empty(self, letter: str) -> bool:
        if letter not in EMPTY_WORD_LETTERS or letter in self.alphabet:
            return False
        if self.literal and letter == "ε":
            raise Error("JFLAP reads a typed ε as a letter, which it cannot be here").at(self.file)
        if not self.literal:
            self._warn(f"read a typed {letter} as the empty word; JFLAP reads it as a letter")
        return not self.literal

    def _warn(self, difference: str) -> None:
        self.warnings.setdefault(f"{difference} ({_OWN_READING})")

    def expression(self, root: Element) -> Expr:
        if (element := root.find("expression")) is None:
            raise self._error(root, "it has no <expression>")
        text = self._text(root, "expression")
        if not self.literal and " " in text and " " not in self.alphabet:
            self._warn("left out the expression's spaces; JFLAP reads a space as a symbol")
            text = text.replace(" ", "")
        if strange := sorted(set(text) & set("|∪?^[.Σ") - self.alphabet):
            self.warnings.setdefault(f"{strange[0]} is a symbol in a JFLAP expression, not a sign")
        if bad := re.search(r"\+(?=[)+*]|$)", text):
            error = ParseError("+ needs an operand on each side", text, bad.start(), "it is union")
            raise error.at(self.file, int(element.attrib[_LINE]))
        signs = {"!": "ε", "λ": "ε", "ε": "ε", "ø": "∅", "∅": "∅", "+": "∪"}
        signs |= {c: "ε" for c in sorted(set(text) - signs.keys()) if self._means_empty(c)}
        if "Ø" in text and not self.literal:
            self._warn("read Ø as the empty set; JFLAP reads it as a letter")
            signs["Ø"] = "∅"
        pieces = [c if c in "()*" else signs.get(c) or f"'\\u{{{ord(c):x}}}'" for c in text]
        try:
            return expression_readings("".join(pieces), Scope())[0].tree if text else EPSILON
        except ParseError as error:
            at, position = 0, error.position
            while at < len(pieces) and (position := position - len(pieces[at])) >= 0:
                at += 1
            line = int(element.attrib[_LINE])
            raise ParseError(error.message, text, at, error.hint).at(self.file, line) from None

    def grammar(self, root: Element) -> Automaton:
        productions = []
        for element in root.iter("production"):
            head, right = self._text(element, "left").strip(), self._text(element, "right")
            if not (len(head) == 1 and head.isupper()):
                message = f"the grammar is not regular: a rule has “{head}” on its left"
                raise self._error(element, message, "a variable is one capital letter")
            bodies = [right]
            if not self.literal and set(right) & (set("| ") - self.alphabet):
                self._warn(f"read | and spaces in “{right}” as people do; JFLAP reads symbols")
                bodies = right.replace(" ", "").split("|")
            for body in bodies:
                items = [(c, c.isupper()) for c in body if not self._means_empty(c)]
                productions.append(Production(head, items, int(element.attrib[_LINE])))
        if not productions:
            raise self._error(root, "the grammar has no rule")
        variables = list(dict.fromkeys(production.head for production in productions))
        return linear_grammar(variables, productions, (), self.file)


def _id(text: str | None) -> str:
    """JFLAP's ids are integers, so 01 is 1."""
    key = (text or "").strip()[:40]
    return key.lstrip("0") or "0" if key.isdigit() else key
