"""The 5-tuple, with its transitions listed one to a line: δ(q0, a) = q1."""

import re
from collections.abc import Iterator
from functools import cache

from regproof import limits
from regproof.automata.base import Automaton
from regproof.errors import Error
from regproof.formats.markup import from_markdown, split_outside
from regproof.formats.sketch import Sketch, loose_name
from regproof.formats.text import warn
from regproof.formats.typed.declarations import (
    BULLET,
    MACHINE,
    NOTHING,
    REMARK,
    Declared,
    declarations,
    warn_if_it_matters,
)

Move = tuple[str, str, str]  # the source, the label, and the targets as they are written
_PIECE = 1000  # characters in one transition
_NAME = r"[\w'′.]++|\{[^{}]*+\}|\[[^][]*+\]"
_TO = r"(?:-+>|=+>|[→⟶⇒↦])"
_PARTS = {
    "P": rf"(?P<p>{_NAME})",
    "A": r"(?P<a>'.'|[^\s,()]++)",
    "L": r"(?P<a>\S.*?)",
    "Q": rf"(?P<q>(?:{_NAME}|[∅-])(?:\s*,\s*(?:{_NAME}))*)",
    "R": rf"(?P<q>{_NAME})",
    "~": _TO,
    " ": r"\s*",
}
_FORMS = (
    r"(?:[δΔ]\w?|[dD]elta|[dft]|\\?T|move)? [(\[] P , L [)\]] (?:~|[=:∋]) Q",
    r"\( \(? P , A \)? , R \)",
    r"P [-–—─]+ \(?(?P<a>[^->]+?)\)? [-–—─]*(?:>|→) Q",
    r"P(?: , |\s+(?:on\s+|\+ )?)(?P<a>'.'|[^\s,()]+?(?:,\s?\w)*) (?:~|=|goes\sto|go\sto) Q",
    r"P : (?P<a>[^\s,()>]+?) (?:~|>) Q",
    r"P ~ R(?: : |\s+(?:on|with|by|for)\s+(?:input\s+)?)L",
    r"P ~ R [(\[](?:label=)?L[)\]]",
)


class NoTransitions(Error):
    """The text lists no transition at all."""


@cache
def _forms() -> list[re.Pattern[str]]:
    def filled(form: str) -> str:
        return re.sub(r"[PALQR](?!<)|[~ ]", lambda part: _PARTS[part[0]], form)

    return [re.compile(filled(form)) for form in _FORMS]


def _moves(raw: str) -> list[Move] | None:
    """All that a line lists, or None if any of it is something else."""
    line = re.sub(BULLET, "", from_markdown(raw))
    line = re.sub(
        rf"\s(?://|# |←|%|-- (?=\w\w+ ))(?![\s]*(?:[,)]|-+>|→)).*|{REMARK}", "", line
    ).strip(" ,;.")
    line = re.sub(r"^\{\s*(?=[(δ])|^for \w+: (?=δ)", "", line)
    line = line[:-1] if line.endswith("}") and line.count("}") > line.count("{") else line
    found: list[Move] = []
    for piece in _pieces(line):
        limits.check_time()
        matches = (form.fullmatch(piece) for form in _forms() if len(piece) < _PIECE)
        if not (move := next(filter(None, matches), None)):
            return None
        found.append((move["p"], move["a"], move["q"]))
    return found


def _pieces(line: str) -> Iterator[str]:
    for part in filter(None, split_outside(line, ";")):
        if row := re.fullmatch(rf"({_NAME})\s*:\s*((?:on )?\S+?\s*{_TO}.*)", part[:_PIECE]):
            # q0: a → q1, b → q0
            for move in re.split(rf",\s*(?=(?:on )?[^\s,]+?\s*{_TO})", row[2]):
                yield f"{row[1]}, {move.removeprefix('on ')}"
            continue
        between = r"(?<=[\w})])(?:,\s*(?=\()|(?:,|,? and)?\s+(?=δ|delta)|,(?=δ))"
        for piece in re.split(between, part.strip()):
            *lefts, last = re.split(r"(?<=\))\s*=\s*(?=δ)", piece)  # δ(p, a) = δ(p, b) = q
            yield from (f"{left} = {last.partition('=')[2].strip()}" for left in lefts)
            yield last


def lists_transitions(text: str) -> bool:
    """A grammar's rules can look like transitions, but not like these."""
    plain = r"\)\s*(?:[=:→↦]|-+>)|\w\s*[-–—─]+\(?[^->\n]{1,20}[-–—─)]+[>→]"
    states = r"(?im)^[^\w\n]{0,40}(?:F[^\w\n]{0,9}[:=]|accept|final)"
    if "|" not in text and re.search(
        r"δ\([^(),\n]{1,40},[^()\n]{1,40}\) ?= ?[\w{(]", text[:200_000]
    ):
        return True
    lines = [line for line in text[:200_000].split("\n") if 0 < len(line) < _PIECE]
    if not re.search(states, text[:200_000]):
        lines = [line for line in lines if re.search(plain, line)]
    return any(map(_moves, lines[:1000]))


def read_tuple(text: str, sketch: Sketch) -> Automaton:
    lines, file = text.split("\n"), sketch.file
    declared = declarations(lines, file, MACHINE)
    moves: list[tuple[Move, int]] = []
    skipped: dict[int, str] = {}
    for number, line in enumerate(lines, 1):
        limits.check_time()
        if not line.strip():
            continue
        if len(line) > limits.CHARACTERS:
            raise limits.exceeded("characters in a line", limits.CHARACTERS).at(file, number)
        found = None if line.lstrip().startswith(("# ", "//")) else _moves(line)
        moves += [(move, number) for move in found or ()]
        if found is None:
            _refuse_if_transition(line, number, file)
            skipped[number] = line
    if not moves:
        moves = _triples(skipped, declared)
    sketch.stated = declared.alphabet
    listed = declared.parts.get("states", ([], 0))[0]
    for name in listed:
        sketch.state(loose_name(name), name)
    sources = {loose_name(source) for (source, _, _), _ in moves} | sketch.names.keys()
    for (source, label, targets), number in moves:
        whole = loose_name(targets) in sources  # {q0, q1} after the subset construction
        names = [targets] if whole else split_outside(re.sub(r"^[{[]|[]}]$", "", targets), ",")
        names = [] if "".join(targets.split()) in NOTHING and not whole else names
        for name in source, *names:
            if loose_name(name) not in sketch.names:
                if listed:
                    raise Error(f"“{name[:60]}” is not one of the states").at(file, number)
                sketch.state(loose_name(name), name)
        for name in names:
            sketch.link(loose_name(source), label, loose_name(name), number)
    keys = {key: key for key in sketch.names}
    sketch.starts = dict.fromkeys(declared.listed("start", keys))
    sketch.accept = set(declared.listed("accept", keys))
    entered = {link.target for link in sketch.links if link.target != link.source}
    if not listed:
        for key in sorted(keys.keys() - entered - sketch.starts.keys()):
            if key in ("q", "qi") or ("," in key and keys.keys() >= {*key.split(",")}):
                name, other = sketch.names[key], "each of those" if "," in key else "any state"
                warn(f"{file}: read {name} as one state that is never reached, not as {other}")
    for number, line in skipped.items():
        limits.check_time()
        warn_if_it_matters(line, number, keys, file)
    accept_hint = None if "accept" in declared.parts else "add a line such as F = {q1}"
    return sketch.machine("add a line such as start: q0", accept_hint)


def _refuse_if_transition(line: str, number: int, file: str) -> None:
    line = re.sub(BULLET, "", from_markdown(line[:200])) if not line.startswith("#") else ""
    if re.match(r"(?:δ|delta)\s*\(\s*\w+\s*,\s*\w\s*,\s*\S+\)\s*=\s*\{?\(", line):
        raise Error("this is a pushdown automaton's transition").at(file, number)
    if re.match(r"(?:δ|delta)\s*\(.*\)\s*(?:=|→|->)", line):
        hint = "write δ(q0, a) = q1, or δ(q0, a) = {q1, q2}"
        raise Error("this transition is not understood", hint).at(file, number)


def _triples(lines: dict[int, str], declared: Declared) -> list[tuple[Move, int]]:
    """Rows of three, such as `q0 a q1`. The symbols' column is the one without states in it."""
    rows = {}
    for number, line in lines.items():
        limits.check_time()
        plain = re.sub(r"(?<=\w)\s*->\s*|[\t|]", " ", re.sub(r"^\s*- \[|\]\s*$", "", line))
        cells = [cell for cell in split_outside(from_markdown(plain), ", ;") if cell]
        is_heading = re.search(r"(?i)\b(states?|input|symbol|from|to)\b", line)
        if len(cells) == 3 and re.fullmatch(_NAME, cells[0]) and not is_heading:
            rows[number] = cells
    states = {loose_name(cells[0]) for cells in rows.values()}
    states |= {loose_name(name) for name in declared.parts.get("states", ([], 0))[0]}
    free = [at for at in (1, 2) if not any(loose_name(c[at]) in states for c in rows.values())]
    if len(free) > 1:
        free = [at for at in free if all(len(cells[at]) == 1 for cells in rows.values())]
    if len(free) != 1 or not rows or "accept" not in declared.parts:
        raise NoTransitions("there is no transition in it", "write each as δ(q0, a) = q1").at(
            declared.file
        )
    for number in rows:
        del lines[number]
    return [((cells[0], cells[free[0]], cells[3 - free[0]]), n) for n, cells in rows.items()]
