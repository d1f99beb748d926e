"""What the cells of a transition table say: marks on a state, a heading, a set of targets."""

import json
import re
from collections.abc import Collection
from typing import NamedTuple

from regproof.errors import Error
from regproof.formats.labels import ANY, symbols_in
from regproof.formats.markup import split_outside
from regproof.formats.sketch import EMPTY_SETS, loose_name
from regproof.formats.typed.declarations import NOTHING

START_MARK = r"→|⟶|➔|➜|➡|⇒|↔|⇔|<->|-+>|=>|>|►|▶|\\to\b|\\rightarrow\b"
_STAR = r"[*∗⋆★]|←|<-|↔|⇔"
MARKS = rf"(?:(?:{START_MARK}|\\?(?:{_STAR}))\s*){{0,3}}"
START_WORD = r"(?:start(?:ing)?|initial)(?: state)?"
_ACCEPT_WORD = r"(?:accept(?:ing|s|ed)?|final)(?: states?)?"
_OTHER_WORD = r"(?:dead|trap|sink|reject(?:ing)?|normal|(?:non-?|not )(?:accept(?:ing)?|final))"
_ROLES = rf"(?i:(?:(?:{START_WORD}|{_ACCEPT_WORD}|{_OTHER_WORD}(?: state)?|and)[\s,/&+]*){{1,5}})"
_YES = frozenset(["yes", "y", "true", "t", "1", "✓", "✔", "✅", "*", "+", "si", "sí", "sim", "ja"])
_NO = frozenset(["no", "n", "false", "0", "✗", "✘", "❌", "", "não", "nein", *NOTHING])
_NO_MOVE = frozenset(["", "--", "---", "/", "null", "n/a", "N/A", "empty", "nowhere", *NOTHING])
_ABOUT_SYMBOL = (
    r"(?i)(?:(?:next|new|states?|inputs?|symbol|on|for|if|when|read(?:ing)?|with|transition|after)"
    r"\b[\s:=(]*+)++(?:[a-zσ]\s*=\s*)?(\S.*?)\)?|[xσi]\s*=\s*(.)|(?:δ|delta)\w?\s*\([^,]*,\s*(.+)\)"
    r"|(.)[- ](?:transitions?|moves?|input)"
)


class Head(NamedTuple):
    """The first cell of a row."""

    name: str
    starts: bool
    accepts: bool


def head_of(cell: str) -> Head:
    marks = (re.match(MARKS, cell) or [""])[0]
    name, words = cell[len(marks) :], ""
    worded = rf"(.+?)\s*[(\[]({_ROLES})[)\]]|[(\[]?({_ROLES})(?:[)\]:]|(?<=\s))\s*(\S+)"
    if len(name) < 200 and (found := re.fullmatch(worded, name)):
        name, words = found[1] or found[4], found[2] or found[3]
    starred = re.search(_STAR, marks) is not None
    if name.endswith(("*", "∗", "⋆", "★")):
        if starred:
            raise Error(f"{cell} has stars on both sides", "write *q to accept")
        name, starred = name.rstrip("\\*∗⋆★ "), True
    if not name:
        raise Error("this row has no state name")
    starts, accepts = _roles(words)
    return Head(name, starts or re.search(START_MARK, marks) is not None, accepts or starred)


def _roles(words: str) -> tuple[bool, bool]:
    words = re.sub(_OTHER_WORD, "", words.lower())
    return bool(re.search(START_WORD, words)), bool(re.search(_ACCEPT_WORD, words))


def marks_in_column(heading: str, cells: list[str]) -> list[str] | None:
    """The → and * that a column such as “Accepting” gives to each row, if it is such a column."""
    heading, cells = heading.lower().rstrip("? "), [cell.lower() for cell in cells]
    heading = "final" if heading == "f" and {*cells} & {"yes", "✓", "true"} else heading
    of_roles = re.fullmatch(f"|type|status|role|kind|remarks?|notes?|{_ROLES}", heading[:200])
    if of_roles and any(cells) and all(re.fullmatch(f"{_ROLES}|[-–—]?", c[:200]) for c in cells):
        return ["→" * starts + "*" * accepts for starts, accepts in map(_roles, cells)]
    for mark, words in ("→", START_WORD), ("*", f"{_ACCEPT_WORD}|(?:in|∈) ?f"):
        if re.fullmatch(rf"(?:is[ _]?)?(?:{words})(?: ?/ ?(?:{words}))?", heading):
            yes = _YES | ({"x"} if {*cells} <= {"x", ""} else set())
            if {*cells} <= yes | _NO:
                return [mark * (cell in yes) for cell in cells]
    return None


def is_commentary(heading: str) -> bool:
    words = r"(?i)meaning|description|comments?|notes?|remarks?|interpretation|explanation"
    return re.fullmatch(words, heading) is not None


def heading_symbols(cell: str, alphabet: Collection[str], place: str) -> list[str]:
    if not cell:
        raise Error("a column has no symbol at its head", "write ε for ε-moves")
    if re.fullmatch(r'"[^"]*"', cell):
        return [unquoted(cell)]
    if cell not in alphabet and (about := re.fullmatch(_ABOUT_SYMBOL, cell[:200])):
        cell = about[about.lastindex or 0]
    if len(split_outside(cell, " ")) > 1 and not re.search(r"[,|/+–-]| or ", cell):
        raise Error("each symbol needs a column of its own")
    if len(cell) > 1 and not all(split_outside(re.sub("'.'", "q", cell), ",")):
        raise Error(f"the heading {cell} has an empty symbol")
    symbols = symbols_in(cell, alphabet, place)
    if ANY in symbols:
        raise Error("Σ heads a column", "list the symbols: 0, 1")
    return symbols


def unquoted(name: str) -> str:
    if len(name) < 2 or not name.startswith('"'):
        return name
    try:
        return str(json.loads(name))
    except ValueError:
        raise Error(f"the quotes in {name} are not closed properly") from None


class States:
    """The names of the rows. A cell may spell one a little differently: q_0 for q₀."""

    def __init__(self) -> None:
        self.exact: dict[str, str] = {}
        self.loose: dict[str, str] = {}
        self.unclear: set[str] = set()
        self.starred: set[str] = set()  # in a cell

    def add(self, written: str) -> str:
        if _key(written) in self.exact:
            raise Error(f"state {written} has two rows")
        self.exact[_key(written)] = name = unquoted(written)
        if name == written and self.loose.setdefault(loose_name(name), name) != name:
            self.unclear.add(loose_name(name))
        return name

    def _find(self, written: str) -> str | None:
        if _key(written) in self.exact:
            return self.exact[_key(written)]
        written = re.sub(rf"(?i) ?\({_ACCEPT_WORD}\)$", "*", written)
        bare = written.strip("→*∗⋆★ ")
        loose = loose_name(bare)
        found = self.exact.get(_key(bare), None if loose in self.unclear else self.loose.get(loose))
        if found is not None and re.search(_STAR, written):
            self.starred.add(found)
        return found

    def targets(self, cell: str) -> list[str]:
        # After the subset construction, {1, 3} and ∅ are the names of rows.
        if (whole := self._find(cell)) is not None:
            return [whole]
        if _key(cell) in _NO_MOVE:
            sink = [self.exact[name] for name in EMPTY_SETS if name in self.exact]
            return sink[:1] if _key(cell) in EMPTY_SETS else []
        inside = re.sub(r"(?s)^\{(.*)\}$|^\[(.*)\]$", lambda m: m[1] or m[2] or "", cell)
        found = []
        for written in split(re.sub(";| or ", ",", inside) if '"' not in inside else inside, ","):
            if (name := self._find(written)) is None:
                hint = "give it a row, or write ∅ for no move"
                raise Error(f"“{written[:60]}” is not a state: it has no row", hint)
            found.append(name)
        return found


def _key(name: str) -> str:
    return name if name.startswith('"') else "".join(name.split())


def split(line: str, delimiter: str) -> list[str]:
    """Split outside quotes and brackets. A space stands for any run of spaces and bars."""
    cells, depth = [""], 0
    for piece in re.findall(r'"[^"]*"|  +|.' if delimiter == "  " else r'"[^"]*"|.', line):
        depth += (piece in ("{", "(", "[")) - (piece in ("}", ")", "]") and depth > 0)
        if delimiter == " ":
            splits = piece.isspace() or piece == "|"
        else:
            splits = piece.startswith(delimiter)
        if splits and not depth:
            cells.append("")
        else:
            cells[-1] += piece
    return [cell.strip() for cell in cells if cell or delimiter[0] != " "]
