"""LaTeX, Markdown and HTML round names and labels, as plain text.

A command that is not known stays as it is, so that whoever reads the text refuses it.
"""

import html
import re

from regproof import limits
from regproof.errors import Error
from regproof.syntax.spellings import INVISIBLE, TO_SUBSCRIPT, plain_letter

_SIGNS = {
    "ε": "epsilon varepsilon",
    "λ": "lambda",
    "Λ": "Lambda",
    "δ": "delta",
    "Δ": "Delta",
    "Σ": "Sigma sum",
    "σ": "sigma",
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "∅": "emptyset varnothing O",
    "φ": "phi varphi Phi",
    "→": "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto textrightarrow",
    "←": "leftarrow gets",
    "↔": "leftrightarrow",
    "*": "star ast bigstar textasteriskcentered",
    "|": "mid vert textbar",
    "∪": "cup",
    ":": "colon",
    "∈": "in",
    "×": "times",
    "∖": "setminus",
    "…": "dots ldots cdots",
    "′": "prime",
    "✓": "checkmark",
    "<": "langle textless",
    ">": "rangle textgreater",
    "{": "lbrace",
    "}": "rbrace",
    "\\": "textbackslash backslash",
    "^": "textasciicircum",
    "~": "textasciitilde",
    "\n": "newline item par",
    " ": "quad qquad space enspace thinspace hfill",
    "": "text textrm texttt textit textsf textsc textnormal textup emph mathrm mathtt mathit "
    "mathsf mathcal mbox hbox ensuremath textbf mathbf boldsymbol bm bf it tt rm sf em ttfamily "
    "bfseries itshape tiny scriptsize footnotesize small normalsize large Large scriptstyle "
    "displaystyle left right big Big bigl bigr centering noindent hline toprule midrule "
    "bottomrule shortstack substack underline strut xspace",
}
_COMMANDS = {name: sign for sign, names in _SIGNS.items() for name in names.split()}
_ARGUMENT = r"\s*(?:\[[^][]{0,80}\])?\{[^{}]{0,200}\}"
_LAYOUT = (
    r"\\(?:(?:text|cell|row)?color|[hv]space\*?|[hv]?phantom|c(?:mid)?(?:line|rule)|label)"
    rf"{_ARGUMENT}|\\(?:multirow|rule){_ARGUMENT}{_ARGUMENT}"
)
_STRESSED = r"\\(?:textbf|mathbf|boldsymbol|bm|bf|underline)\b|\*\*.+\*\*|<(?:b|strong|u)>"
_TAGS = r"(?i)</?(b|i|u|em|strong|sub|sup|code|span|font|tt)(?:\s[^<>]{0,200})?>"


def from_latex(text: str) -> str:
    def plain(token: re.Match[str]) -> str:
        if token[1]:
            return _COMMANDS.get(token[1], token[0])
        if token[2]:
            return "\n" if token[2] == "\\" else " " if token[2] in ",;:! ()[]" else token[2]
        return " " if token[0] == "~" else ""

    text = re.sub(r"\^\{?\s*(?=\*|'|\\(?:star|ast|prime)\b)", "", re.sub(_LAYOUT, "", text))
    index = r"(?<=[A-Za-z}])_(?:([0-9])|\{([0-9]+)\})"
    text = re.sub(index, lambda found: (found[1] or found[2]).translate(TO_SUBSCRIPT), text)
    return re.sub(r"\\([A-Za-z]+)|\\(.)|[${}~]", plain, text)


def from_html(text: str) -> str:
    closed = set(re.findall(r"</(\w+)>", text))  # alone, <b> is a variable in BNF
    text = re.sub(_TAGS, lambda tag: "" if tag[1] in closed else tag[0], text)
    text = re.sub(r"(?i)<br\s*/?>", "\n", text)
    return re.sub(r"&#?\w{1,9};", lambda entity: html.unescape(entity[0]), text)


def from_markdown(text: str) -> str:
    """A cell or a line of Markdown or plain text, with LaTeX between dollars."""
    text = "".join(plain_letter(c) for c in text if c not in INVISIBLE)
    text = re.sub(r"\$\$?([^$]+)\$\$?|\\\((.{1,500}?)\\\)", _formula, text)
    text = re.sub(r"\*\*(?=\S)((?:\\\*|[^*]|\*(?!\*)){1,200}?)\*\*(?!\*)", r"\1", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _COMMANDS.get(found[1], found[0]), text)
    return from_html(re.sub(r"\\([*{}_])|`", lambda escape: escape[1] or "", text)).strip()


def _formula(found: re.Match[str]) -> str:
    """Between two dollars that are symbols, as in a$ | b$, stands no formula."""
    inside = found[1] or found[2]
    glued = found[1] and found.string[max(found.start() - 1, 0) : found.start()].isalnum()
    if "\\" not in inside and not re.search("[_^]", inside) and (glued or "|" in inside[:2]):
        return found[0]
    return from_latex(inside).replace("\n", " ")


def is_stressed(text: str) -> bool:
    return re.search(_STRESSED, text[:300]) is not None


def group_end(text: str, at: int) -> int:
    """Just past the { [ or ( that opens here. Within braces, other brackets do not count."""
    opening = text[at]
    closing, braces, depth = {"{": "}", "[": "]", "(": ")"}[opening], 0, 0
    for token in re.compile(r"\\.|[][(){}]", re.DOTALL).finditer(text, at):
        if opening != "{" and token[0] in "{}":
            braces += 1 if token[0] == "{" else -1
        elif not braces and token[0] in (opening, closing):
            depth += 1 if token[0] == opening else -1
            if not depth:
                return token.end()
    raise Error(f"a {opening} is never closed")


def split_outside(text: str, separators: str) -> list[str]:
    """Split at these characters, but not inside brackets."""
    parts, depth, start = [], 0, 0
    for token in re.finditer(rf"\\.|[][(){{}}{re.escape(separators)}]", text):
        depth = max(0, depth + (token[0] in "([{") - (token[0] in ")]}"))
        if token[0] in separators and not depth:
            parts.append(text[start : token.start()].strip())
            start = token.end()
    return [*parts, text[start:].strip()]


def without_comments(latex: str) -> str:
    """Lines keep their numbers."""
    latex = re.sub(r"(\\.)|%.*", lambda found: found[1] or "", latex)
    hidden = r"(?s)\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\Z)"
    return re.sub(hidden, lambda found: "\n" * found[0].count("\n"), latex)


class Macros:
    """A document's own commands. They are only ever put in as text, a few levels deep."""

    def __init__(self, document: str) -> None:
        self.bodies: dict[str, tuple[int, str]] = {}
        head = r"\\(?:(?:re)?newcommand\*?|def)\s*\{?\\([A-Za-z]+)\}?\s*(?:\[([0-9])\])?\s*(?=\{)"
        for found in re.finditer(head, document):
            limits.check_time()
            body = document[found.end() : found.end() + 2000]
            try:
                body = body[1 : group_end(body, 0) - 1]
            except Error:
                continue
            self.bodies[found[1]] = int(found[2] or 0), " ".join(body.split())

    def expand(self, text: str) -> str:
        if not self.bodies:
            return text
        for _ in range(4):
            pieces, at, size = [], 0, 0
            for use in re.finditer(r"\\([A-Za-z]+)|\\.", text):
                limits.check_time()
                if use.start() < at or use[1] not in self.bodies:
                    continue
                (count, body), end = self.bodies[use[1]], use.end()
                arguments: list[str] = []
                while len(arguments) < count and text.startswith("{", end):
                    start, end = end, group_end(text, end)
                    arguments.append(text[start + 1 : end - 1])
                if len(arguments) == count:
                    for number, argument in enumerate(arguments, 1):
                        size += body.count(f"#{number}") * len(argument)
                        _check_size(size)
                        body = body.replace(f"#{number}", argument)
                    pieces += [text[at : use.start()], body]
                    at = end
                    _check_size(size := size + len(body))
            text = "".join(pieces) + text[at:]
        return text


def _check_size(size: int) -> None:
    if size > limits.CHARACTERS:
        raise limits.exceeded("characters from LaTeX macros", limits.CHARACTERS)
