"""TeX commands, and the other spellings of each sign."""

import re
from functools import cache

from regproof.descriptions.reading.markup.text import Plain
from regproof.syntax.scope import Scope
from regproof.syntax.spellings import FONTS

_GREEK = "αalpha βbeta γgamma δdelta σsigma τtau ωomega πpi ρrho μmu"


GAP = "\N{EM SPACE}"  # stands for \quad and the like, which may part two formulas


_SPELLINGS = {
    spelling: sign
    for sign, row in {
        "": r"\left \right \left. \right. \middle \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr "
        r"\biggl \biggr \bigm \! \displaystyle \textstyle \tt \rm \bf \it \sf \em \/ \- \item "
        r"\noindent \allowbreak \xspace \limits \nolimits",
        " ": r"\, \: \> \enspace \space \thinspace",
        GAP: r"\; \quad \qquad \\ \newline \hfill \par",
        "|": r"\mid \vert \lvert \rvert \| ∣ │ \textbar \given \where \divides",
        " s.t. ": r"\suchthat \st \ni ∋",
        ":": r"\colon ∶",
        "{": r"\{ \lbrace",
        "}": r"\} \rbrace",
        "[": r"\lbrack",
        "]": r"\rbrack",
        "≤": r"\le \leq \leqslant \leqq <= =< ⩽ ≦ ≯ \ngtr \not>",
        "≥": r"\ge \geq \geqslant \geqq >= ⩾ ≧ ≮ \nless \not<",
        "≠": r"\ne \neq \not= <> /= =/= ̸= ≠",
        "=": r"== := \coloneqq \triangleq &=",
        "<": r"\lt \textless ≱ \ngeq \not\ge \not\geq",
        ">": r"\gt \textgreater ≰ \nleq \not\le \not\leq",
        "≡": r"\equiv",
        "≢": r"\not\equiv",
        "∈": r"\in ∊",
        "∉": r"\notin \not\in /∈",
        "∤": r"\nmid \not\mid \not|",
        "∧": r"\land \wedge && \& ⋀",
        "∨": r"\lor \vee",
        "¬": r"\neg \lnot",
        "⇒": r"\Rightarrow \implies \to \rightarrow \Longrightarrow => -> → ⟹",
        "⇔": r"\Leftrightarrow \leftrightarrow \iff <=> ↔ ⟺",
        "∃": r"\exists",
        "∄": r"\nexists \not\exists",
        "∀": r"\forall",
        "·": r"\cdot \times \circ × ⋅ ∘ \bullet •",
        "*": r"\ast \star \* ∗ ⋆",
        "-": "− – ‐ ‑",
        "∖": r"\setminus \backslash",
        "∪": r"\cup",
        "∩": r"\cap",
        "⊆": r"\subseteq",
        "∅": r"\emptyset \varnothing",
        "Σ": r"\Sigma \Sig \varSigma \sum ∑",
        "ε": r"\epsilon \varepsilon \lambda \Lambda \eps "
        r"\emptystring \emptystr \emptyword ϵ ɛ epsilon.alt",
        "ℕ": r"\N \NN \Nat \nat \Nats \nats \naturals \bbN \Nbb",
        "ℤ": r"\Z \ZZ \Ints \integers \bbZ",
        "{0,1}": r"\bits \zo \zeroone",
        "#": r"\# \sharp ♯",
        "%": r"\%",
        "_": r"\_",
        "…": r"\dots \ldots \cdots \dotsb \dotsc \dotsm ... ⋯ ···",
        "⌊": r"\lfloor",
        "⌋": r"\rfloor",
        "⌈": r"\lceil",
        "⌉": r"\rceil",
        "l": r"\ell ℓ",
        "′": r"\prime",
        "'": "’ ‘ ´",
        '"': "“ ” `` „",
        " mod ": r"\mod \bmod",
        "ff": "ﬀ",
        "fi": "ﬁ",
        "fl": "ﬂ",
        "ffi": "ﬃ",
        **{f" {word}": f"\\{word}" for word in ("min", "max", "gcd", "log", "lg")},
        **{item[0]: f"\\{item[1:]}" for item in _GREEK.split()},
    }.items()
    for spelling in row.split()
} | {"\\ ": " ", r"\not =": "≠", r"\not \in": "∉"}


_GROUP = r"\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"


_PROSE = "text textrm textnormal textup mbox hbox emph textit textbf textsl"


_QUIET = f"{FONTS} operatorname ensuremath textsc mathord mathbin mathrel "
_QUIET += "Sym sym str string code lit bit bits ttt mono term"
_QUIET += " mathnormal mathfrak textmd smash"
# Commands with arguments, and what stands for them. The short names are common macros.
_COMMANDS = {
    rf"\\[dt]?frac{_GROUP}{_GROUP}": r"((\1)/(\2))",
    rf"\\[dt]?binom{_GROUP}{_GROUP}": r" choose(\1, \2)",
    r"\{([^{}]*)\\choose([^{}]*)\}": r" choose(\1, \2)",
    rf"\\sqrt\s*\[3\]{_GROUP}": r"∛(\1)",
    rf"\\sqrt{_GROUP}": r"√(\1)",
    r"\\sqrt\s*(\w)": r"√\1",
    rf"\\pmod{_GROUP}": r" (mod \1)",
    r"\\pmod\s*(\w+)": r" (mod \1)",
    rf"\\(?:abs|len|card|size){_GROUP}": r"|\1|",
    rf"\\floor{_GROUP}": r"⌊\1⌋",
    rf"\\ceil{_GROUP}": r"⌈\1⌉",
    rf"\\[sS]et(?:of|builder)?{_GROUP}{_GROUP}": r"\\{\1 | \2\\}",
    rf"\\(?:[sS]et|brc|braces){_GROUP}": r"\\{\1\\}",
    rf"\\(?:under|over)brace\{{\s*(\w)(?:\s*\1)*\s*\\[lc]?dots\s*(?:\1\s*)+\}}"
    rf"[_^]{_GROUP}": r" \1^(\2) ",
    rf"\\(?:rev|reverse|overleftarrow){_GROUP}": r"(\1)^R",
    rf"\\(?:hspace\*?|vspace\*?|color|label|phantom|(?:begin|end)(?!\{{d?cases)){_GROUP}": " ",
    r"\\underline\{([a-z ]{3,})\}": r" \1 ",  # under a variable it may mean the complement
    rf"\\textcolor{_GROUP}{_GROUP}": r"\2",
    r"\\Sym(\d)": r"\1",
    rf"\\textsuperscript{_GROUP}": r"^{\1}",
    r"\\math(?:bb|bf|cal)\s*(?:\{\s*N\s*\}|N)": "ℕ",
    r"\\math(?:bb|bf)\s*(?:\{\s*Z\s*\}|Z)": "ℤ",
    r"\\verb(\W)(.*?)\1": r"\2",
}


@cache
def _spellings(symbols: frozenset[str]) -> str:
    return "'.'|" + "|".join(
        re.escape(s) + "(?![A-Za-z])" * (s[0] == "\\" and s[-1].isalpha())
        for s in sorted(_SPELLINGS, key=len, reverse=True)
        if s not in symbols
    )


def without_commands(found: Plain) -> Plain:
    def spaced(match: re.Match[str]) -> str:
        joined = re.match(r"['’]?s\b|-?(?:st|nd|rd|th)\b|[\dA-Z#]\w*$|[a-e]+$|re?v?$", match[1])
        return match[1] if joined else f" {match[1]} "

    before = ""
    while "\\" in found.text and before != found.text:
        before = found.text
        found = found.sub(r"\{\s*\\(?:tt|bf|it|em|rm|sf)\b\s*([^{}]*)\}", r"\1")
        for pattern, new in _COMMANDS.items():
            found = found.sub(pattern, new)
        found = found.sub(rf"\\(?:{_PROSE.replace(' ', '|')}){_GROUP}", spaced)
        found = found.sub(rf"\\(?:{_QUIET.replace(' ', '|')}){_GROUP}", r"\1")
    return found.sub(r"\\math(?:rm|cal|sf|tt|bf|it)\s+", "")


def with_signs(found: Plain, scope: Scope) -> Plain:
    return found.sub(_spellings(scope.symbols), lambda m: _SPELLINGS.get(m[0], m[0]))
