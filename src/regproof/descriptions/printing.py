"""Descriptions and their parts as text."""

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, Description, Pieces, Term
from regproof.syntax import tree
from regproof.syntax.printer import to_text
from regproof.syntax.tree import Word

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_PLAIN = (tree.Symbol, tree.Union, tree.Concat, tree.Star, tree.Plus, tree.Option, tree.Power)


def letters_text(word: Word) -> str:
    shown = [s if s.isalnum() or s == "#" else to_text(tree.Symbol(s)) for s in word]
    return (" " if any(len(s) > 1 for s in word) else "").join(shown) or "ε"


def word_text(word: Pieces) -> str:
    return " ".join(map(_piece, word)) or "ε"


def _piece(piece: t.Piece) -> str:
    if isinstance(piece, t.Letters):
        return letters_text(piece.symbols)
    if isinstance(piece, t.WordVar):
        return piece.name + "^R" * piece.mirrored
    body = word_text(piece.body)
    single = len(t.constant(piece.body) or ()) == 1 or len(body) == 1
    return f"{body if single else f'({body})'}^{_exponent(piece.count)}"


def _exponent(term: Term) -> str:
    text = term_text(term)
    if isinstance(term, int | t.Var):
        return text
    return f"({text.replace(' + ', '+').replace(' − ', '−')})"


def term_text(term: Term, level: int = _SUM) -> str:
    text, own = _term(term)
    return text if own >= level else f"({text})"


def _term(term: Term) -> tuple[str, int]:
    match term:
        case int():
            return str(term).replace("-", "−"), _ATOM if term >= 0 else _SUM
        case t.Var():
            return term.name, _ATOM
        case t.Count(pattern, word):
            inner = word_text(word)
            return (
                f"#_{_braced(letters_text(pattern))}({inner})" if pattern else f"|{inner}|",
                _ATOM,
            )
        case t.Value(base, word):
            return f"value_{_braced(str(base))}({word_text(word)})", _ATOM
        case t.Tally():
            return f"#{{{', '.join(term.names)} | {condition_text(term.condition)}}}", _ATOM
        case t.Apply("root", (a, 2 | 3 as degree)):
            return f"⌊{'√' if degree == 2 else '∛'}{term_text(a, _ATOM)}⌋", _ATOM
        case t.Apply("log", (a, base)):
            return f"⌊log_{_braced(str(base))}({term_text(a)})⌋", _ATOM
        case t.Apply("-", (0, b)):
            return f"−{term_text(b, _PRODUCT)}", _SUM
        case t.Apply("+" | "-" as sign, (a, b)):
            return f"{_summand(a, _SUM)} {sign.replace('-', '−')} {_summand(b, _PRODUCT)}", _SUM
        case t.Apply("*", (a, b)):
            left, right = _summand(a, _PRODUCT), term_text(b, _POWER)
            tight = (
                not right[0].isdigit()
                and right[-1] != "!"
                and (left[-1].isalnum() or left[-1] == ")")
            )
            return left + ("" if tight and "^" not in left else "·") + right, _PRODUCT
        case t.Apply("mod" | "/" as sign, (a, b)):
            between = " mod " if sign == "mod" else "/"
            return term_text(a, _POWER) + between + term_text(b, _POWER), _PRODUCT
        case t.Apply("div", (a, b)):
            return f"⌊{term_text(a, _POWER)}/{term_text(b, _POWER)}⌋", _ATOM
        case t.Apply("^", (a, b)):
            return f"{term_text(a, _ATOM)}^{_exponent(b)}", _POWER
        case t.Apply("!", (a,)):
            return f"{term_text(a, _ATOM)}!", _POWER
        case t.Apply("abs", (a,)):
            return f"|{term_text(a)}|", _ATOM
    return f"{term.operator}({', '.join(map(term_text, term.arguments))})", _ATOM


def _is_remainder(term: Term) -> bool:
    return isinstance(term, t.Apply) and term.operator == "mod"


def _summand(term: Term, level: int) -> str:
    return term_text(term, _ATOM if _is_remainder(term) else level)


def _braced(text: str) -> str:
    return text if len(text) == 1 else f"{{{text}}}"


def condition_text(condition: Condition) -> str:
    denied = isinstance(condition, t.Not)
    is_ = "is not" if denied else "is"
    match body := condition.body if isinstance(condition, t.Not) else condition:
        case t.Compare(left, relation, right):
            sign = t.OPPOSITE[relation] if denied else relation
            # n = m mod 3 would read as a congruence.
            shown = term_text(right) if _is_remainder(left) else _summand(right, _SUM)
            return f"{term_text(left)} {sign} {shown}"
        case t.Prime(number):
            return f"{term_text(number)} {is_} prime"
        case t.Related(left, "=", right):
            return f"{word_text(left)} {'≠' if denied else '='} {word_text(right)}"
        case t.Related(left, relation, right):
            return f"{word_text(left)} {is_} a {relation} of {word_text(right)}"
        case t.Member(word, tree.Symbol(symbol)):
            return f"{word_text(word)} {'≠' if denied else '='} {letters_text((symbol,))}"
        case t.Member(word, language):
            return f"{word_text(word)} {'∉' if denied else '∈'} {_set_text(language)}"
        case t.Exists():
            return _quantified(body, denied)
        case t.And(parts) | t.Or(parts) if not denied:
            if not parts:
                return "0 = 0" if isinstance(body, t.And) else "0 = 1"
            return (" and " if isinstance(body, t.And) else " or ").join(map(_operand, parts))
    return f"not ({condition_text(body)})"


def _quantified(node: t.Exists, denied: bool) -> str:
    names = ", ".join(node.names)
    if not denied:
        return f"{condition_text(node.condition)} for some {names}"
    if node.body == t.TRUE or (node.range == t.TRUE and not isinstance(node.body, t.Not)):
        return f"there is no {names} such that {condition_text(node.condition)}"
    claim = _operand(t.negated(node.body))
    if node.range == t.TRUE:
        return f"for all {names}, {claim}"
    premise = " and ".join(map(_operand, t.conjuncts(node.range)))
    return f"for all {names}, if {premise} then {claim}"


def _set_text(language: tree.Expr) -> str:
    """(0 ∪ 1)* as textbooks print it in a description: {0,1}*."""
    repeats = isinstance(language, tree.Star | tree.Plus)
    choice = language.children[0] if repeats else language
    names = [part.name for part in choice.children if isinstance(part, tree.Symbol)]
    if not isinstance(choice, tree.Union) or len(names) < len(choice.parts):
        return to_text(language)
    sign = "*" if isinstance(language, tree.Star) else "⁺" * repeats
    return "{" + ",".join(letters_text((name,)) for name in names) + "}" + sign


def _operand(condition: Condition) -> str:
    inner = condition.body if isinstance(condition, t.Not) else None
    loose = isinstance(condition, t.And | t.Or | t.Exists) or isinstance(inner, t.Exists)
    return f"({condition_text(condition)})" if loose else condition_text(condition)


def description_text(description: Description) -> str:
    head, parts = word_text(description.template), t.conjuncts(description.condition)
    sets = [p for p in parts if isinstance(p, t.Member) and p.word == description.template]
    if sets[1:] and sets[0] == parts[0] and any(_implies(one, sets[0]) for one in sets[1:]):
        parts = parts[1:]
    elif parts[1:] and sets and sets[0] == parts[0] and len(head) == 1:
        head, parts = condition_text(parts[0]), parts[1:]
    condition = t.all_of(parts)
    if condition in (t.TRUE, t.FALSE) and len(head) == 1:
        return f"{{{head} | {head} ∈ {'Σ*' if condition == t.TRUE else '∅'}}}"
    if hidden := [name for name in t.free(condition) if name not in t.free(description.template)]:
        condition = t.exists(hidden, condition)
    return f"{{{head} | {condition_text(condition)}}}"


def _implies(fact: t.Member, over: t.Member) -> bool:
    """Beside w ∈ 0*1*, which names both symbols and no others, w ∈ {0,1}* says nothing."""
    language = fact.language
    if not all(isinstance(part, _PLAIN) for part in tree.nodes(language)):
        return False
    return over.language == tree.Star(tree.union(map(tree.Symbol, sorted(tree.symbols(language)))))
