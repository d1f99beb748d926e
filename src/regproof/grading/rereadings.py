"""Other usual ways to read an answer, so that neither notation nor an export costs anyone marks.

Each is a guess from the spelling. It counts only if the answer is then right, and even so a person
decides, unless all that it did was to undo an export's layout.
"""

import re
from collections.abc import Iterator
from itertools import chain, combinations, islice, pairwise
from typing import Any, NamedTuple

from regproof.formats.labels import means_epsilon
from regproof.grading.model import Answer, Question

_LONGEST = 2000  # characters in an expression or a word
_LONGEST_TEXT = 100_000
_LABELS = r"\A\(?\w{1,2}[.)] +| \(\w{1,3}\)(?= *(?:=|\n|\Z))"  # of the answer, or of a step
_INNER_SPACE = r"(?<=\b\w) +(?=\w\b)"
_SUPERSCRIPTS = "superscripts that may have been lost"


class Rereading(NamedTuple):
    how: str  # completes "it is right with …"
    text: str
    scope: dict[str, Any] | None = None  # what to change in the question's
    is_sure: bool = False


class _Site(NamedTuple):
    """A stretch of text that may stand for something else."""

    start: int
    end: int
    meant: str
    how: str


def rereadings(question: Question, answer: Answer, text: str) -> Iterator[Rereading]:
    if len(text := text.strip()) > _LONGEST_TEXT:
        return
    bases = [Rereading("", text), *_unformatted(question, answer, text)]
    yield from bases[1:]
    if question.scope.syntax == "python":
        return
    for base in bases:
        for other in _other_notations(question, base.text):
            yield other._replace(how=" and ".join(filter(None, (base.how, other.how))))


def _unformatted(question: Question, answer: Answer, text: str) -> Iterator[Rereading]:
    """Moodle writes italics as _x_ and bold in capitals. It and Canvas write a cell to a line."""
    alphabet = set(question.alphabet)
    if answer.starred:
        yield Rereading("its italics as the stars that an editor made them from", answer.starred)
    if "_" in text and "_" not in alphabet:
        upright = re.sub(r"(?m)^([ \t]*)_([^_\n]+)_[ \t]*$", r"\1\2", text)
        if upright != text:
            yield Rereading("_…_ as italics", text := upright, is_sure=True)
        if text.count("_") > 1:
            yield Rereading("_…_ as italics", text.replace("_", ""))
            yield Rereading("_ as a star that an editor took for italics", text.replace("_", "*"))
    heads = set(re.findall(r"(?m)^[^\w\n]*([A-Z])", text)) if question.kind == "grammar" else set()
    bold = {c for c in text if c.lower() in alphabet and c not in alphabet | heads}
    if bold and not text.startswith("<"):
        small = "".join(c.lower() if c in bold else c for c in text)
        yield Rereading("capitals as bold symbols", small)
    if (unlabelled := re.sub(_LABELS, "", text)) != text:
        yield Rereading("a label such as “1.” or “(a)” left out", unlabelled)
    if question.kind == "words" and (joined := re.sub(_INNER_SPACE, "", text)) != text:
        yield Rereading("spaces inside its words", joined)
    if question.kind in ("dfa", "nfa"):
        for table in _tables(text, alphabet):
            yield Rereading("its lines as the cells of a table", table, is_sure=True)


def _tables(text: str, alphabet: set[str]) -> Iterator[str]:
    cells = [cell for line in text.split("\n") if (cell := line.strip())]
    for corner in (0, 1):
        for width in range(1, min(len(alphabet) + 2, len(cells) // 2)):
            symbols, body = cells[corner : corner + width], cells[corner + width :]
            fits = all(s in alphabet or means_epsilon(s, alphabet) for s in symbols)
            if fits and len(body) % (width + 1) == 0:
                rows = [body[at : at + width + 1] for at in range(0, len(body), width + 1)]
                yield "\n".join(" | ".join(row) for row in [["δ", *symbols], *rows])


def _other_notations(question: Question, text: str) -> Iterator[Rereading]:
    sites = []
    if "$" in text and "$" not in question.alphabet:
        dollars = islice(re.finditer(r"\$", text), 1000)
        sites += [_Site(*found.span(), "ε", "$ as ε") for found in dollars]
    if question.kind == "expression" and len(text) <= _LONGEST:
        if re.search(r"[.{\[\\^$]|\(\?", text):
            pattern = "".join(text.replace("∪", "|").split())
            yield Rereading("a programmer's syntax", pattern, {"syntax": "python", "plus": None})
        powers = _powers(question, text)
        sites += [*_signs(question, text), *powers]
        for found in islice(_choices(text, sites), 300 if powers else 24):
            yield found._replace(scope={"plus": question.scope.plus or "union"})
    elif question.kind == "witness" and len(text) <= _LONGEST and "^" not in text:
        exponents = r"(?<=[^\s=(+-])(?=([2-9]?p!?(?:[+-](?:[1-9](?!p!)|p!?))?|[2-9]))"
        for at in re.finditer(exponents, text):
            sites.append(
                _Site(at.start() - 1, at.end(1), _raised(text, *at.span(1)), _SUPERSCRIPTS)
            )
        whole = (r for r in islice(_choices(text, sites), 300) if not _has_bare_p(r.text))
        yield from islice(whole, 3)
    else:
        yield from islice(_choices(text, sites), 1)


def _has_bare_p(text: str) -> bool:
    return "p" in re.sub(r"\^\{.*?\}", "", text)


def _raised(text: str, start: int, end: int) -> str:
    return f"{text[start - 1]}^{{{text[start:end]}}}"


def _powers(question: Question, text: str) -> list[_Site]:
    """0101* may be 0¹⁰1*. A power that the language needs is less than its DFA's states."""
    most = 200 if question.dfa is None else len(question.dfa.table.final)
    return [
        _Site(at - 1, end, _raised(text, at, end), _SUPERSCRIPTS)
        for at in (found.start() for found in re.finditer(r"(?<=[\w)\]}])[1-9]", text))
        for end in range(at + 1, min(at + 3, len(text)) + 1)
        if re.fullmatch("[0-9]+", text[at:end]) and 2 <= int(text[at:end]) <= most
    ]


def _signs(question: Question, text: str) -> Iterator[_Site]:
    """A programmer's signs, in an expression that is otherwise the textbook's."""
    if "." not in question.alphabet:
        yield from (_Site(*dot.span(), "Σ", ". as any symbol") for dot in re.finditer(r"\.", text))
    if not question.scope.plus and "+" not in question.alphabet:
        for plus in re.finditer(r"(?<![\^{])\+(?=\s*[^\s)+|∪*])", text):
            yield _Site(*plus.span(), "^+", "+ as one or more")
    for count in re.finditer(r"(?<=[\w.)\]}])\{(\d{1,3})(?:(,) ?(\d{1,3})?)?\}", text):
        least, at = int(count[1]), count.start()
        if not count[2]:
            yield _Site(*count.span(), f"^{{{least}}}", "{…} as a count")
        elif int(count[3] or least) >= least:
            body = text[_operand_start(text, at) : at].replace(".", "Σ")
            more = f"({body}?)^{{{int(count[3]) - least}}}" if count[3] else f"{body}*"
            yield _Site(*count.span(), f"^{{{least}}}{more}", "{…} as a count")


def _operand_start(text: str, end: int) -> int:
    depth = 0
    for at in range(end - 1, 0, -1):
        if (depth := depth + (text[at] in ")]}") - (text[at] in "([{")) <= 0:
            return at
    return 0


def _choices(text: str, sites: list[_Site]) -> Iterator[Rereading]:
    """People keep to one habit, so every site of a kind comes first; then a few sites at a time."""
    sites = sorted(sites)
    kinds = list(dict.fromkeys(site.how for site in sites))
    habits = (
        _apart([site for site in sites if site.how in chosen])
        for size in range(1, len(kinds) + 1)
        for chosen in combinations(kinds, size)
    )
    few = (chosen for size in range(1, 6) for chosen in combinations(sites[:40], size))
    seen = set()
    for chosen in chain(habits, islice(few, 20_000)):
        if chosen not in seen and all(a.end <= b.start for a, b in pairwise(chosen)):
            seen.add(chosen)
            ends = [0, *(site.end for site in chosen)]
            pieces = [text[at : s.start] + s.meant for at, s in zip(ends, chosen, strict=False)]
            how = " and ".join(dict.fromkeys(site.how for site in chosen))
            yield Rereading(how, "".join(pieces) + text[ends[-1] :])


def _apart(sites: list[_Site]) -> tuple[_Site, ...]:
    kept: list[_Site] = []
    for site in sites:
        if not kept or kept[-1].end <= site.start:
            kept.append(site)
    return tuple(kept)
