"""Trees to text that parses back to the same tree, in Unicode, ASCII or LaTeX."""

import re
from collections.abc import Sequence

from regproof import limits, upward
from regproof.errors import Error
from regproof.syntax.claim import Claim, Fact, Formula, Junction, Property, Statement, sides
from regproof.syntax.operations import BUILT_IN
from regproof.syntax.scope import make_scope
from regproof.syntax.screening.bare import LOOSE_LETTER
from regproof.syntax.screening.lookalikes import lookalike
from regproof.syntax.screening.prose import looks_like_prose
from regproof.syntax.spellings import (
    LATEX_ESCAPES,
    SIGNS,
    SUBSCRIPTS,
    TO_DIGITS,
    TO_SUPERSCRIPT,
    WORD_ALIASES,
)
from regproof.syntax.tree import (
    Alphabet,
    AnySymbol,
    Binary,
    Call,
    Complement,
    Concat,
    Described,
    Difference,
    Empty,
    Epsilon,
    Expr,
    Homomorphism,
    Intersection,
    Machine,
    Named,
    Option,
    Plus,
    Power,
    Reverse,
    Star,
    Symbol,
    Unary,
    Union,
    Variable,
    symbols,
    variables,
)

STYLES = ("unicode", "ascii", "latex")
_SPOKEN = 2000  # characters; no longer text is checked for passing as English
_SPELLINGS: dict[object, tuple[str, str, str]] = {
    Epsilon: ("ε", "eps", r"\varepsilon"),
    Empty: ("∅", "{}", r"\emptyset"),
    AnySymbol: ("Σ", "Sigma", r"\Sigma"),
    Union: (" ∪ ", " | ", r" \cup "),
    Intersection: (" ∩ ", " & ", r" \cap "),
    Difference: (" − ", " - ", r" \setminus "),
    Concat: ("∘", ".", r"\circ"),
    Complement: ("¬", "~", r"\neg"),
    Star: ("*", "*", "^{*}"),
    Plus: ("⁺", "^+", "^{+}"),
    Option: ("?", "?", "^{?}"),
    Reverse: ("ᴿ", "^R", "^{R}"),
    "=": ("=", "=", "="),
    "≠": ("≠", "!=", r"\neq"),
    "⊆": ("⊆", "<=", r"\subseteq"),
    "⊇": ("⊇", ">=", r"\supseteq"),
    "⊊": ("⊊", r"\subsetneq", r"\subsetneq"),
    "⊋": ("⊋", r"\supsetneq", r"\supsetneq"),
    "⊈": ("⊈", r"\nsubseteq", r"\nsubseteq"),
    "⊉": ("⊉", r"\nsupseteq", r"\nsupseteq"),
    "∈": ("∈", r"\in", r"\in"),
    "∉": ("∉", r"\notin", r"\notin"),
}
_UNION, _MEET, _CONCAT, _PREFIX, _POSTFIX, _ATOM = range(6)
_LEVELS: dict[type, int] = {
    Union: _UNION,
    Intersection: _MEET,
    Difference: _MEET,
    Concat: _CONCAT,
    Complement: _PREFIX,
} | dict.fromkeys((Star, Plus, Option, Reverse, Power), _POSTFIX)


def to_text(expression: Expr, style: str = "unicode", alphabet: Alphabet | None = None) -> str:
    """`alphabet` is the one that a reader of the text will have declared, if any."""
    if style not in STYLES:
        raise Error(f"unknown style {style}", "choose unicode, ascii or latex")
    declared = frozenset(alphabet or ())
    taken = declared if style == "unicode" else declared | symbols(expression)
    text = _Printer(style, declared, taken).run(expression)
    if LOOSE_LETTER.search(text) and len(text) < _SPOKEN:
        scope = make_scope(alphabet or None)
        if looks_like_prose(text, scope) or lookalike(text, scope):  # symbols that spell anbn
            return _Printer(style, declared, taken, joints=True).run(expression)
    return text


def facts_to_text(
    facts: Sequence[Fact], style: str = "unicode", alphabet: Alphabet | None = None
) -> str:
    pieces = []
    for index, fact in enumerate(facts):
        if not index or fact.left is not facts[index - 1].right:
            pieces += [_keyword("and", style)] * bool(index) + [to_text(fact.left, style, alphabet)]
        relation = _sign(fact.relation, style, frozenset(alphabet or ()))
        pieces += [relation, to_text(fact.right, style, alphabet)]
    return " ".join(pieces)


def formula_to_text(formula: Formula, alphabet: Alphabet | None = None) -> str:
    if isinstance(formula, Fact):
        return facts_to_text([formula], alphabet=alphabet)
    if isinstance(formula, Property):
        return f"{to_text(formula.language, alphabet=alphabet)} is {formula.adjective}"
    loose = ("implies", "iff", *("and", "or") * (formula.sign in ("and", "or")))
    parts = [
        f"({text})" if isinstance(part, Junction) and part.sign in loose else text
        for part in formula.parts
        for text in [formula_to_text(part, alphabet)]
    ]
    if formula.sign == "implies":
        return f"if {parts[0]} then {parts[1]}"
    return f" {formula.sign} ".join(parts)


def claim_to_text(
    claim: Claim | Statement, style: str = "unicode", alphabet: Alphabet | None = None
) -> str:
    if isinstance(claim, Statement):
        text, names = formula_to_text(claim.formula, alphabet), variables(*sides(claim.steps))
        some = f"there {'are languages' if names[1:] else 'is a language'} {', '.join(names)}"
        return f"{some} such that {text}" if claim.exists and names else text
    steps = facts_to_text(claim.steps, style, alphabet)
    if not claim.premises:
        return steps
    premises = facts_to_text(claim.premises, style, alphabet)
    return f"{_keyword('if', style)} {premises} {_keyword('then', style)} {steps}"


def _is_quotient(node: Expr) -> bool:
    return isinstance(node, Call) and node.operation.name == "quotient"


def _keyword(word: str, style: str) -> str:
    return rf"\text{{ {word} }}" if style == "latex" else word


def _sign(key: object, style: str, taken: frozenset[str]) -> str:
    """A sign's spelling. Where that could be read as symbols, LaTeX's is the safe one."""
    spelling = _SPELLINGS[key][STYLES.index(style)]
    core = spelling.strip()
    clashes = taken.issuperset(core) if core in WORD_ALIASES else core[0] in taken
    return _SPELLINGS[key][2] if clashes and core not in "*()∪∘∩−¬=" else spelling


class _Printer:
    def __init__(
        self, style: str, declared: frozenset[str], taken: frozenset[str], joints: bool = False
    ) -> None:
        self.style, self.declared, self.taken, self.joints = style, declared, taken, joints
        self.spaced = any(len(symbol) > 1 for symbol in declared)

    def run(self, root: Expr) -> str:
        out: list[str] = []
        stack: list[Expr | str] = [root]
        while stack:
            item = stack.pop()
            if type(item) is Symbol:
                item = self._symbol(item.name)
            if not isinstance(item, str):
                stack += reversed(self._pieces(item))
            else:
                if out and (gap := self._gap(out, item)):
                    out.append(gap)
                out.append(item)
                if not len(out) & 4095:
                    limits.check_overtime()
        return "".join(out)

    def _pieces(self, node: Expr) -> Sequence[Expr | str]:
        if isinstance(node, Variable | Named | Machine):
            return (self._name(node.name),)
        if isinstance(node, Described):
            return (self._description(node.description),)
        if isinstance(node, Call):
            return self._call(node)
        if isinstance(node, Union | Concat):
            level = _LEVELS[type(node)] + 1
            between = [self._sign(Union)] if isinstance(node, Union) else []
            pieces = [p for part in node.parts for p in (*between, *self._inner(part, level))]
            return pieces[len(between) :]
        if isinstance(node, Binary):
            left, right = self._inner(node.left, _MEET), self._inner(node.right, _CONCAT)
            return (*left, self._sign(type(node)), *right)
        if isinstance(node, Complement):
            if self.style == "latex":
                return r"\overline{", node.body, "}"
            return self._sign(Complement), *self._inner(node.body, _PREFIX)
        if isinstance(node, Unary):
            sign = self._power(node.count) if isinstance(node, Power) else self._sign(type(node))
            return *self._inner(node.body, _ATOM), sign
        return (self._sign(type(node)),)

    def _description(self, description: "upward.logic.Description") -> str:
        text = upward.printing.description_text(description)
        return upward.latex.to_latex(text) if self.style == "latex" else text

    def _call(self, node: Call) -> Sequence[Expr | str]:
        name, meaning = node.operation.name, node.operation.meaning
        if not name:
            assert isinstance(meaning, upward.logic.Description)
            return (self._description(upward.logic.with_languages(meaning, node.values)),)
        if _is_quotient(node) and "/" not in self.taken:
            whole, end = (self._inner(operand, _PREFIX) for operand in node.operands)
            return (*whole, "/", *end)
        spelled = name in BUILT_IN and self.declared.issuperset(name)
        name = self._name(name.upper() if spelled else name)
        if isinstance(meaning, Homomorphism) and meaning.inverse:
            name += "⁻¹" if self.style == "unicode" else "^{-1}"
        operands = [piece for operand in node.operands for piece in (", ", operand)]
        return (f"{name}(", *operands[1:], ")")

    def _inner(self, node: Expr, level: int) -> tuple[Expr | str, ...]:
        own = _MEET if _is_quotient(node) else _LEVELS.get(type(node), _ATOM)
        return (node,) if own >= level else ("(", node, ")")

    def _sign(self, key: object) -> str:
        return _sign(key, self.style, self.taken)

    def _power(self, count: int) -> str:
        raised = str(count).translate(TO_SUPERSCRIPT)
        if self.style == "unicode" and self.taken.isdisjoint(raised):
            return raised
        return f"^{count}" if self.style == "ascii" else f"^{{{count}}}"

    def _symbol(self, name: str) -> str:
        if name.isalnum() and (name.isascii() or self.style == "unicode"):
            if len(name) == 1 and name.isascii() and not name.isupper():
                return name
            if name in self.declared and name not in SIGNS:
                return rf"\mathtt{{{name}}}" if self.style == "latex" else name
        if self.style == "latex":
            name = "".join(LATEX_ESCAPES.get(character, character) for character in name)
            return rf"\texttt{{'{name}'}}"
        keeps = str.isprintable if self.style == "unicode" else lambda c: " " <= c <= "~"
        return "'" + "".join(c if keeps(c) else f"\\u{{{ord(c):x}}}" for c in name) + "'"

    def _name(self, name: str) -> str:
        if self.style == "unicode":
            return name
        base = name.rstrip(SUBSCRIPTS)
        index = name[len(base) :].translate(TO_DIGITS)
        if self.style == "ascii":
            return f"{base}_{index}" if index else base
        if not re.fullmatch(r"[^\W_](_[a-z])?", base):
            base = r"\mathit{" + "".join(LATEX_ESCAPES.get(c, c) for c in base) + "}"
        return f"{base}_{{{index}}}" if index else base

    def _gap(self, out: list[str], piece: str) -> str:
        """What must stand between two pieces so that they are not read as something else."""
        last = out[-1]
        if last in ("(", " ∪ ") or piece in (")", " ∪ ", "*"):
            return ""
        if len(piece) > 1 and piece[-1] == "(" and (last[-1].isalnum() or last[-1] in ")*⁺"):
            return self._joint()  # before a call
        if (
            self.joints
            and last[-1].isalnum()
            and (piece == "(" or (piece.isascii() and piece.isalnum()))
        ):
            return self._joint()
        if last == "L" and piece == "(":
            return self._joint()
        if (
            len(last) == 1
            and "A" <= last <= "Z"
            and "1" <= piece <= "9"
            and last not in self.declared
        ):
            return self._joint()  # not to be taken for a subscript
        if piece == "{}" and last[0] == "\\":
            return " "
        after_operand = last[-1] not in " ({¬~" and last != r"\neg"
        if piece == "U" and "U" not in self.declared and after_operand:
            return self._joint()
        if not (piece[0].isalnum() and last[-1].isalnum()) or piece[0] in "ᴿ⁰¹²³⁴⁵⁶⁷⁸⁹":
            return ""
        if self.spaced or (len(last) > 1 and last[-1].isascii()):
            return " "
        if len(piece) > 1 and piece.rstrip(SUBSCRIPTS)[1:2].isalpha():
            return " "
        if "a" <= piece <= "z" and "".join([*out[-7:], piece]).endswith(tuple(WORD_ALIASES)):
            return self._joint()
        return ""

    def _joint(self) -> str:
        sign = self._sign(Concat)
        return f" {sign} " if len(sign) > 1 else sign
