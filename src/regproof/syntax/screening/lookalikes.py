"""Text that would parse as symbols, but that a person reads otherwise: anbn, wwR, prefix(A)."""

import re

from regproof import limits
from regproof.errors import ParseError
from regproof.syntax.operations import known
from regproof.syntax.scope import Scope
from regproof.syntax.screening.bare import COVER, LOOSE_LETTER, bare, is_spelled, is_wordlike

_LITERALLY = "if these are symbols, declare the alphabet or join them with ∘"
_KEYWORDS = r"(?<!\w)(?:[Ii]f|then|and|implies|not|in)(?!\w)"
_COUNTERS = "ijklmnpq"  # the letters of exponents; a to e, x to z and digits are their bases
_OPERATIONS = (
    r"(?:no)?(?:pre|pref|suf|suff|prefix|suffix|extend)(?:es)?|sub(?:seq|str|word)?|rev(?:erse)?"
    r"|min|max|init|half|cyc(?:le)?|perm|shuffle|sqrt|root|log|comp(?:l|lement)?|not|star|drop"
    r"|dropout|mirror|rot(?:ate)?|mid(?:dle)?|alt|even|odd|double|swap|flip|pal|lang|hom|inv"
)


def lookalike(text: str, scope: Scope) -> ParseError | None:
    """The refusal, if the text needs one."""
    if not LOOSE_LETTER.search(text):
        return None
    covered = re.sub(_KEYWORDS + r"(?!\()", lambda word: "=" * len(word[0]), bare(text, scope))
    for find in (_call, _flattened_exponent, _word_variable):
        limits.check_overtime()
        if found := find(covered, scope):
            message, position, hint = found
            return ParseError(message, text, position, hint)
    return None


def _flattened_exponent(text: str, scope: Scope) -> tuple[str, int, str] | None:
    """A PDF turns aⁿbⁿ into anbn. The sign of it: such letters only ever follow a base."""
    letters = {letter for letter in {*re.findall("[a-z]", text)} if letter not in scope.names}
    counters = "".join(letters & {*_COUNTERS})
    if not counters or letters - {*counters, *"abcdexyz"} or re.search(r"\^[({]?\d*[i-q]", text):
        return None
    exponent = rf"[{counters}](?:[+−-]?[{counters}]){{0,2}}"
    blocks = list(re.finditer(rf"([a-exyz0-9)}}Σ]) ?({exponent})", text))
    inside = sum(map(str.isalpha, "".join(block[2] for block in blocks)))
    if inside < sum(map(text.count, counters)) or not re.search("[a-dxyz0-9Σ]", text):
        return None
    # Not banana, bank or can.
    if not re.search(rf"(?<![a-z])(?![bcd][ae](?:[a-e]?[{counters}]+|(?:na)+)[ae]?\b)"
                     rf"[a-z]*[{counters}]", text):  # fmt: skip
        return None
    hint = f"write exponents with ^, as in {{a^n b^n | n ≥ 0}} or a^(2n); {_LITERALLY}"
    return f"{blocks[0][2]} looks like an exponent that has lost its ^", blocks[0].start(2), hint


def _word_variable(text: str, scope: Scope) -> tuple[str, int, str] | None:
    """ww and wwR speak of any word w."""
    patterns = (
        r"(?<![a-z])[a-cu-z]{0,9}?(?P<w>[u-z])(?:\^[{(]?\s*[Rr]|ᴿ)",
        r"(?<![A-Za-z])[a-cu-z]{0,9}?(?P<w>[u-z])(?:[a-cu-z0-9 ]{0,9}(?P=w) ?R|R ?(?P=w))",
        r"(?:^|[=⊆⊇≠{])[\s$]*+[u-z]?(?P<w>w)[a-cu-z0-9 ]{0,4}w[u-z]?[\s$]*+(?:$|[=⊆⊇≠}])",
    )
    for pattern in patterns:
        found = re.search(pattern, text)
        if found and found["w"] not in scope.names:
            w = found["w"]
            hint = f"describe the language, as in {{{w}{w}^R | {w} ∈ {{0,1}}*}}; "
            hint += f"if {w} is a symbol, declare the alphabet"
            return f"{w} looks like a name for any word", found.start("w"), hint
    return None


def _call(text: str, scope: Scope) -> tuple[str, int, str] | None:
    calls: dict[str, list[re.Match[str]]] = {}
    for call in re.finditer(r"(?<![A-Za-z])([A-Za-z]++)\}?[(\[]", text):
        calls.setdefault(call[1], []).append(call)
    for name, uses in list(calls.items())[:100]:
        limits.check_overtime()
        if not is_spelled(name, scope) and _is_function(name, uses, scope):
            hint = f"{known(scope)}; define another by let {name[:40]}(A) = {{…}}; "
            hint += f"for a concatenation write {name[:40]}∘(…)"
            return (
                f"{name[:40]}(…) looks like a function, which is not known",
                uses[0].start(),
                hint,
            )
    return None


def _is_function(name: str, uses: list[re.Match[str]], scope: Scope) -> bool:
    text = uses[0].string
    if re.fullmatch(_OPERATIONS, name.lower()):
        return True
    if scope.alphabet and not name.isupper() and not any(c in scope.names for c in name):
        return True  # it could be nothing else
    rest = re.sub(rf"(?<![A-Za-z]){name}(?=\}}?[(\[])", " ", text)
    arguments = [re.split(r"[)\]]", text[use.end() : use.end() + 200])[0] for use in uses[:100]]
    if name[1:] and text[uses[0].end() - 1] == "(" and re.match(r"[^{\[]*,", arguments[0]):
        return True
    if not name.isupper():
        # walk(s ∪ ed) and item(0 ∪ 1)* are words with endings.
        own_letters = re.search("[e-z]", "".join(arguments).replace(name, ""))
        repeated = re.compile(r"[^()\[\]]*[)\]][*+⁺?^{]").match(text, uses[0].end())
        is_range = text[uses[0].end() - 1] == "[" and "-" in arguments[0]
        of_variable = re.search("[A-Z]", arguments[0])
        named = is_wordlike(name) or (name in ("f", "g", "h") and name not in rest)
        return named and not (own_letters or is_range) and bool(of_variable or not repeated)
    # Variables come from one stretch of the alphabet, and in a law they occur again.
    if name[-1] == "L" == name[0] or "U" in name[1:-1] or any(c in scope.names for c in name):
        return False
    if any(letter in rest for letter in name):
        return False
    capitals = {ord(c) for c in {*rest, *name} if "A" <= c <= "Z"}
    stray = any(not capitals & {ord(letter) - 1, ord(letter) + 1} for letter in name)
    if len(name) == 1:
        return stray and any(re.fullmatch(rf"[A-Z]{COVER}*", inside) for inside in arguments)
    return stray and len({*name}) > 1
