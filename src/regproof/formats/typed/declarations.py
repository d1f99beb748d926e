"""The lines round a table, a list of transitions or a grammar: F = {q1}, Start state: q0."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from regproof import limits
from regproof.errors import Error
from regproof.formats.markup import from_markdown, split_outside
from regproof.formats.sketch import EMPTY_SETS, loose_name
from regproof.formats.text import warn
from regproof.syntax.alphabet import read_alphabet
from regproof.syntax.tree import Alphabet

BULLET = r"^\s*(?:(?:[-+•◦▪‣–·]|\*(?=\s)|\(?[0-9]{1,3}[.)]|\(?[a-z]\)|#{1,6}(?=\s))\s+)*"
NOTHING = frozenset([*EMPTY_SETS, "[]", "-", "–", "—", "−", "none", "None"])
# Words in brackets at a line's end, unless they could be adding a state.
REMARK = r"(?<=[\w}])\s{1,99}\*?\((?:(?!and\b|also\b|not\b)[^\W\d]{3,}+[ !-]*+){1,12}\)\*?$"
_LINE = 100_000
_STATES = r"(?:[ _-]?(?:states?|nodes?)(?:\(s\))?)?"
_ALPHABET = r"Σ|∑|(?i:sigma|(?:input[ _])?(?:alphabet|symbols)|inputs|alfabeto)"
MACHINE = {
    "states": r"Q|K|(?i:states|estados)",
    "alphabet": _ALPHABET,
    "start": rf"q_?[0₀]|s_?[0₀]?|I|(?i:(?:start(?:ing)?|init(?:ial)?){_STATES}|estado inicial)",
    "accept": rf"F|(?i:(?:(?:accept(?:ing|ed|ance|s)?|finals?|end)(?: ?/ ?\w+)?){_STATES}"
    r"|estados? fina(?:l|les|is))",
    "moves": r"δ|Δ|(?i:delta|transitions?(?:[ _](?:function|relation|table|rules))?|rules)",
}
GRAMMAR = {
    "states": r"[VN](?=\s*=\s*\{)|V_?[Nn]|(?i:variables|non-?terminals?(?: symbols)?)",
    "alphabet": rf"T(?=\s*=\s*\{{)|V_?[Tt]|{_ALPHABET}|(?i:terminals?(?: symbols)?)",
    "start": r"(?i:start(?:ing)?(?: symbol| variable)?|axiom)",
    "moves": r"[PR](?=\s*[:=]\s*(?:\{|$))|(?i:productions?(?: rules)?|rules)",
}
_NAME = r"[\w'′.]+|<[^<>]+>|\{[^{}]*\}|\[[^][]*\]|\([^()]*\)"
_SET = r"\{[^{}]*\}"
_STATE = r"[A-Za-z]_?[0-9₀-₉]+|[A-Z]\b"
_PHRASES = (
    rf"(?:\bF\s*=|(?i:accept\w*|final) states(?: F =)?)\s*(?P<accept>{_SET})"
    rf"|(?i:accept\w*|final) state (?P<accept_>{_STATE})"
    rf"|(?:\bQ\s*=|\bstates(?: [Qq] =)?)\s*(?P<states>{_SET})|[Σ∑σ]\s*=\s*(?P<alphabet>{_SET})"
    rf"|(?i:start|initial) state (?:is )?(?P<start>{_STATE})"
    rf"|\b(?P<start_>{_STATE}):? (?i:start|initial|inicial)\b(?: state)?"
)
_FILLER = (
    r"(?i)let|with|and|where|the|an?|be|is|has|over|by|as|of|set|given|defined|follows|example|m"
    r"|[dn]fa|automaton|machine|alphabet|transitions?|function|table|δ|\d\d+"
)
_MATTERS = (
    r"(?i:accept|final|start|initial|ini[cz]ial|acept|aceit|endzust|except|reject)"
    r"|(?i:\b(?:go(?:es)?|moves?|loops?|stays?|leads?|otherwise|else)\b)"
    r"|\bF\b|δ|delta|→|->|=>"
)


@dataclass
class Declared:
    """Each part that the text states, with its line."""

    file: str
    parts: dict[str, tuple[list[str], int]] = field(default_factory=dict)
    alphabet: Alphabet = ()
    in_tuple: str | None = None  # the start in M = (Q, Σ, δ, q0, F), which may be just a letter

    def listed(self, part: str, names: dict[str, str]) -> list[str]:
        """The states of that part. `names` has each state under its loose name."""
        given, line = self.parts.get(part, ([], 0))
        if part == "start" and given and loose_name(whole := ",".join(given)) in names:
            given = [whole]  # {q0, q1} after the subset construction
        if part == "start" and not given and loose_name(self.in_tuple or "") in names:
            given = [self.in_tuple or ""]
        if unknown := [name for name in given if loose_name(name) not in names]:
            raise Error(f"“{unknown[0][:60]}” is not one of the states").at(self.file, line)
        return [names[loose_name(name)] for name in given]

    def add_all(self, values: list[tuple[str, str]], line: int) -> bool:
        """All of them, or none."""
        stated = [(part, value) for part, value in values if part != "moves"]
        if not all(Declared(self.file).add(part, value, line) for part, value in stated):
            return False
        return all(self.add(part, value, line) for part, value in stated)

    def add(self, part: str, value: str, line: int) -> bool:
        """False if the value is not a list of names."""
        if part == "alphabet":
            if not re.fullmatch(r"[{\[].*[}\]]|\S+(?:\s*,\s*\S+)*|\S(?: +\S)*", value):
                return False
            try:
                listed = read_alphabet(_without_epsilon(value))
            except Error as error:
                raise error.at(self.file, line) from None
            self.alphabet, names = listed, list(listed)
        elif (found := _names(value)) is None:
            return False
        else:
            names = found
        earlier, where = self.parts.setdefault(part, (names, line))
        if {*map(loose_name, earlier)} != {*map(loose_name, names)}:
            hint = "a file holds one machine or grammar"
            raise Error(f"this contradicts line {where}", hint).at(self.file, line)
        return True


def _without_epsilon(value: str) -> str:
    return re.sub(r",\s*[εϵλ]\s*(?=[,}]|$)", "", re.sub(r"^\[(.*,.*)\]$", r"{\1}", value))


def _names(value: str) -> list[str] | None:
    if "".join(value.split()) in NOTHING:
        return []
    if value[:1] + value[-1:] in ("{}", "[]") and len(split_outside(value, ", ")) == 1:
        value = value[1:-1]
    has_commas = len(split_outside(value := value.replace(" and ", ","), ",")) > 1
    names = [re.sub(r"""^(["'])(.+)\1$""", r"\2", n) for n in split_outside(value, ", ") if n]
    spelled = all(re.fullmatch(_NAME, name) for name in names)
    is_prose = names[1:] and not has_commas and any(re.fullmatch("[a-z]{2,}", n) for n in names)
    is_prose = is_prose or (has_commas and len(names) > len(split_outside(value, ",")))
    return names if spelled and names and not is_prose else None


def declarations(lines: list[str], file: str, keys: dict[str, str]) -> Declared:
    """Take the lines that declare something out of `lines`, leaving them blank."""
    declared = Declared(file)
    if keys is MACHINE:
        _four_lines(lines, declared)
    named = "|".join(f"(?P<{part}>{pattern})" for part, pattern in keys.items())
    head = re.compile(
        rf"(?:(?:[Tt]he|[Ll]et|where|and|with) )?(?:(?:[Ff]inite )?[Ss]et of )?(?:{named})"
        r"\s*(?:\([^(),]{1,12}\)|(?<=[a-z]),? [QΣFδ](?=\s*[:=]))?\s*(?::=|[:=]|\b(?:is|are)\b:?|$)"
    )
    for index, raw in enumerate(lines):
        limits.check_time()
        if not raw or len(raw) > _LINE or raw.lstrip().startswith(("|", '"')):
            continue
        line = re.sub(r"^\s*#(?=\w)", "", re.sub(BULLET, "", from_markdown(raw))).strip()
        line = re.sub(r"^\[(\w+)\]$", r"\1:", re.sub(r"\s(?://|#\s?\w\w|-- ).*", "", line).strip())
        is_comment = re.match(r"\s*# ", raw) and re.search(r"[:=]\s*\S", line)
        if is_comment or _whole_tuple(line, declared, index + 1, keys is GRAMMAR):
            lines[index] = raw if is_comment else ""
            continue
        found = list(_pieces(line, head, keys is MACHINE))
        if len(found) == 1 and not found[0][1] and found[0][0] != "moves":
            if len(line) < 3:
                continue
            found = [(found[0][0], _section(lines, index + 1))]
        if found and declared.add_all(found, index + 1):
            lines[index] = "".join(value for part, value in found if part == "moves")
        elif keys is MACHINE and _in_a_sentence(line, declared, index + 1):
            lines[index] = ""
    return declared


def _four_lines(lines: list[str], declared: Declared) -> None:
    """The two sets, the start and the accept states, each alone on a line at the top."""
    top = [line.strip() for line in lines[:4]]
    if re.fullmatch(rf"{_SET}\n{_SET}\n\w+\n{_SET}", "\n".join(top)):
        written = f"({top[0]}, {top[1]}, δ, {top[2]}, {top[3]})"
        lines[:4] = [""] * 4 if _whole_tuple(written, declared, 1, False) else lines[:4]


def _pieces(line: str, head: re.Pattern[str], is_machine: bool) -> list[tuple[str, str]]:
    """The parts and values in “Q = {p, q}, F = {q}”, or none if the line is something else."""
    said = r"(.{1,200}?) (?:is|are) (?:the |an? )?(?:only )?(.{1,40}?)\.?"
    if is_machine and (turned := re.fullmatch(said, line)) and head.fullmatch(turned[2]):
        line = f"{turned[2]}: {turned[1]}"
    found: list[tuple[str, str]] = []
    for piece in (pieces := split_outside(line.rstrip(".,;"), ",;")):
        key = head.match(piece)
        if key and (len(pieces) == 1 or re.search(r"[:=]|\b(is|are)\b", key[0])):
            part, value = key.lastgroup or "", piece[key.end() :].strip()
            if (again := head.match(value)) and again.lastgroup == part and "=" in again[0]:
                value = value[again.end() :].strip()  # Final states: F = {q1}
            found.append((part, value))
        elif found:
            found[-1] = found[-1][0], f"{found[-1][1]}, {piece}"
        else:
            break
    # Without a name such as q0 before it, “s = 1” or “q0: even” says something else.
    if found and re.match(r"(q_?[0₀]|s_?[0₀]?|I)\s*(:|is)", line):
        return []
    return [(part, re.sub(REMARK, "", value)) for part, value in found]


def _in_a_sentence(line: str, declared: Declared, number: int) -> bool:
    """“Let M be the DFA with Σ = {a, b}, start state q0 and F = {q1}”, if that is all it says."""
    found = []

    def take(phrase: re.Match[str]) -> str:
        found.append((str(phrase.lastgroup).rstrip("_"), phrase[phrase.lastindex or 0]))
        return " "

    if len(line := " ".join(line.split())) > 1000:
        return False
    rest = re.sub(_PHRASES, take, re.sub(r"\(Q, ?Σ, ?δ, ?(?:q_?[0₀]|s), ?F\)", " ", line))
    is_all = all(re.fullmatch(_FILLER, word) for word in re.findall(r"[^\s.,:;=()-]+", rest))
    return bool(found) and is_all and declared.add_all(found, number)


def _section(lines: list[str], at: int) -> str:
    """The names that stand below a heading, one to a line."""
    items: list[str] = []
    while at < len(lines):
        item = re.sub(BULLET, "", from_markdown(lines[at][:_LINE]))
        is_list = not items and re.fullmatch(r"\{[^{}]*\}|\w+(?:, ?\w+)+", item)
        if not (is_list or re.fullmatch(r"[\w'′]+", item)):
            break
        lines[at], at = "", at + 1
        if item.lower() == "end":
            break
        items.append(item)
    return ", ".join(items)


def _whole_tuple(line: str, declared: Declared, number: int, is_grammar: bool) -> bool:
    """M = (Q, Σ, δ, q0, F) and G = (V, T, S, P), with any of the parts written out."""
    whole = r"(?:[\w ]{0,40}?\w{1,9}['′]?\s*=\s*)?[(⟨<{](.*)[)⟩>}][\s,.:]*(?:where|with)?[\s:]*"
    if not (found := re.fullmatch(whole, line)):
        return False
    items = split_outside(found[1], ",")
    moves = [
        item for item in items if re.fullmatch("[PR]" if is_grammar else r"[δΔ]\w?|delta", item)
    ]
    if len(items) != 5 - is_grammar or not moves:
        return False
    items.remove(moves[-1] if items[-1] in moves else moves[0])
    first, second, start, *accept = items
    if start.startswith("{") or (re.fullmatch("[FA]", start) and not is_grammar):
        return False  # another order, which is left to be warned of
    declared.in_tuple = start
    if first.startswith("{") and second.startswith("{"):
        if loose_name(start) in map(loose_name, _names(second) or ()):
            first, second = second, first
        if not (declared.add("states", first, number) and declared.add("alphabet", second, number)):
            return False
    return not (accept and accept[0].startswith("{")) or declared.add("accept", accept[0], number)


def warn_if_it_matters(line: str, number: int, names: Collection[str], file: str) -> None:
    """A title or a caption is skipped quietly, but not a line that speaks of the states."""
    text = from_markdown(line[:2000])
    words = [loose_name(word) for word in re.findall(r"[\w'′]+", text)]
    named = [word for word in words if word in names]
    # In “accepts a word that ends in 1”, a and 1 are no states.
    of_the_rest = (
        r"(?i)\b(other|missing|remaining|undefined) (transition|move|input|state|arrow)"
        r"|\b(all|both|every|each)( of)?( the)?( \w+)? states? (is |are )?(an? )?(accept|final)"
    )
    is_title = re.search(r"(?i)\b(strings?|words?|language|numbers?)\b", text)
    named = [word for word in named if len(word) > 1 or not is_title]
    is_row = len(named) > max(1, len(words) // 2 - 1)
    if is_row or (named and re.search(_MATTERS, text)) or re.search(of_the_rest, text):
        warn(f"{file}:{number}: skipped the line “{' '.join(text.split())[:80]}”, which may matter")
