"""Write transition tables as the textbook prints them: plain, Markdown or CSV."""

import csv
import io
import json
import re
from collections.abc import Sequence

from regproof.automata.base import Automaton, State
from regproof.automata.dfa import DFA
from regproof.automata.names import names_of
from regproof.formats.labels import means_epsilon, odd_symbols, stand_ins
from regproof.formats.sketch import EMPTY_SETS

_PLAIN = r"\w[\w.′']*"


def _quoted(text: str) -> str:
    """JSON's quoting, without a character that any table's delimiter could be taken for."""
    escaped = json.dumps(text, ensure_ascii=False)[1:-1].replace("\\\\", "\\u005c")
    return '"' + re.sub(r'\\"|[|│<>`*\[\]&\x7f-\xa0\u2028\u2029]', _code, escaped) + '"'


def _code(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0][-1]):04x}"


def rows_of(automaton: Automaton) -> list[list[str]]:
    """The header and a row for each state. A name that could be misread is in quotes."""
    is_dfa = isinstance(automaton, DFA)
    bare = re.compile(rf"{_PLAIN}|∅|[{{(][\w.′', {{}}()∅]*[}})]" if is_dfa else _PLAIN)

    def shown(text: str) -> str:
        balanced = all(text.count(a) == text.count(b) for a, b in ("{}", "()"))
        plain = bare.fullmatch(text) and balanced and (text == "∅" or text not in EMPTY_SETS)
        return text if plain else _quoted(text)

    name = {state: shown(text) for state, text in names_of(automaton).items()}
    cells: dict[tuple[State, str], list[str]] = {}
    for source, symbol, target in automaton.arrows():
        cells.setdefault((source, symbol), []).append(name[target])
    silent = not automaton.alphabet or any(not symbol for _, symbol in cells)
    symbols = [*automaton.alphabet, *[""] * silent]
    odd = {*odd_symbols(symbols), *stand_ins(symbols)}
    rows = [["δ", *(_quoted(s) if s in odd else _heading(s) for s in symbols)]]
    for state, text in name.items():
        targets = [cells.get((state, symbol), []) for symbol in symbols]
        marks = "→" * (state == automaton.start) + "*" * (state in automaton.accept)
        sets = ["{" + ", ".join(names) + "}" if names else "∅" for names in targets]
        rows.append([marks + text, *([names[0] for names in targets] if is_dfa else sets)])
    return rows


def _heading(symbol: str) -> str:
    if not symbol:
        return "ε"
    return symbol if symbol.isalnum() and not means_epsilon(symbol) else _quoted(symbol)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [min(max(map(len, column)), 60) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].rjust(widths[0]), *map(str.ljust, row[1:], widths[1:])]).rstrip()
        for row in rows
    )


def markdown(rows: Sequence[Sequence[str]]) -> str:
    lines = [" | ".join(cell.replace("*", r"\*") for cell in row) for row in rows]
    lines.insert(1, " | ".join(["---"] * len(rows[0])))
    return "\n".join(f"| {line} |" for line in lines)


def to_table(automaton: Automaton, style: str = "plain") -> str:
    rows = rows_of(automaton)
    if style == "csv":
        csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
        return text.getvalue().rstrip("\n")
    return markdown(rows) if style == "markdown" else aligned(rows)
