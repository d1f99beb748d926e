"""A statement as a row of known phrases, with stretches of notation between them."""

import re
from functools import partial
from typing import NamedTuple

from regproof.syntax.scope import Scope
from regproof.syntax.screening.bare import COVER, LOOSE_LETTER, bare, is_spelled

_ALSO = r"(?: (?:also|always|necessarily|again|still|itself))?"
_ADJECTIVES = r"(?:non[-‐‑–]? ?|ir)?regular|(?:in)?finite|(?:non[-‐‑–]? ?)?empty"
_NOUN = r"(?:language|set)"
# Each of these says "regular".
_DEVICE = (
    r"(?:(?:non-?)?deterministic )?finite(?:[- ]state)? (?:automaton|machine)"
    r"|[DN]?FA|regular expression"
)
_BY_DEVICE = r"(?:recogni[sz]ed|accepted|represented|described|denoted|generated) by "
_BY_DEVICE += rf"(?:an?|some) (?:{_DEVICE})"
PARTS_OF = r"(?:prefixes|suffixes|substrings|subsequences|reversals|reverses) of"
PARTS_OF += r"(?: (?:the |all )?(?:strings|words) (?:in|of|from))?"
MAP = r"([fghφψ]) (?:(?:is|be) )?(?:an?|any) homomorphism|homomorphism ([fghφψ])"
# Each terminal of the grammar with its spellings. The first match wins. "" adds nothing.
_PHRASES = {
    "show": r"(?:prove|show)(?: or disprove)?(?: that|(?: the following(?: \w+)?)?\s*:|(?= for\b))",
    "": r"true or false\s*[:?.]?|as well|too|also|arbitrary|new"
    r"|(?:defined )?over (?:(?:an? |some |the )?(?:alphabet )?Σ(?! ?=)"
    r"|(?:an|some|the same|the) alphabet(?=\s*[,.]| then| such))",
    "ask": r"is it (?:always |necessarily )?(?:true|the case) that"
    r"|does (?:it follow|this imply) that|can (?:we|you|one) conclude(?: from this)?(?: that)?",
    "iff": r"if and only if|iff|⇔|⟺|↔|<=>|\\iff|\\L(?:ongl)?eftrightarrow",
    "implies": r"implies(?: that)?|only if|⇒|⟹|=?=>|→|->|\\implies|\\(?:Longr|R|r)ightarrow",
    "exists": r"there (?:is|are|exists?)|(?:give|find) (?:an example|examples) of",
    "sois": r"so (?:is|are|must be)",
    "map!": MAP.replace("([", "(?:[") + "|Σ (?:is|be) (?:an|any|a finite) alphabet",
    "possible": r"(?:it is|is it) possible that",
    "following": rf"the following {_NOUN}",
    "preserves": r"(?:is a|has the) closure property(?: (?:of|for|with respect to)(?: the)? "
    r"regular languages)?|preserves regularity",
    "thatis": r"that is\s*[:,]|i\.e\.,?",
    "is eitherway": r"(?:may or may|might or might) not be",
    "is not both": r"can ?not both be",
    "is maybe not": r"(?:is|are) not (?:necessarily|always)|need not(?: necessarily)? be"
    r"|do(?:es)? not (?:have|need) to be|might not be",
    "is maybe": rf"(?:can|may|could|might){_ALSO} be(?! {_BY_DEVICE})|(?:is|are) sometimes",
    "is not": r"(?:is|are) never|can ?not be|can never be|must not be|isn't|aren't",
    "is": rf"(?:is|are|(?:must|will){_ALSO} be|(?:has|have|needs?) to be|(?:can )?be){_ALSO}",
    "must": "must",
    "can": "can|could",
    "oneof": r"at least one of",
    "closed": r"closed under(?: taking| the operations?(?: of)?)?",
    "operation!": r"(?:this|that|the following) operation|(?:inverse )?homomorphisms?",
    "operation": r"operations?|operator|relation",
    "the": r"the (?:class|set|family|collection|language) of(?: all)?|the",
    "adjective!": rf"{_BY_DEVICE}|{_ADJECTIVES}|co-?finite",
    "unary! of": PARTS_OF,
    "unary!": r"complement(?:ation|s)?(?!\()|reversals?|reverse(?!\()"
    r"|(?:kleene )?star|kleene closure",
    "binary!": r"unions?|intersections?|concatenations?|(?:set |symmetric )?differences?"
    r"|(?:(?:perfect )?shuffle|(?:right )?quotient)(?= of\b)",
    "part!": r"(?:proper )?(?:sub|super)sets?",
    "languages": rf"{_NOUN}s?",
    "every": r"every|all|any|each",
    "for every languages": r"∀|\\forall",
    "a": rf"an?(?= (?:{_ADJECTIVES}|co-?finite|{_NOUN}|s\w+set|proper|arbitrary))",
    "suppose": r"(?:suppose|assume|given|say)(?: we know)?(?: that)?",
    "let": r"let|(?:we )?define",
    "if": r"if|whenever",
    "and": r"and(?: let| that)?|but|∧|\\(?:land|wedge)",
    "or": r"or|∨|\\(?:lor|vee)",
    "not": r"not(?! in\b)",
    "where": r"where|such that|for which",
    "that": r"that|which",
    "over": r"(?:defined )?over(?: the| an)?(?: alphabet)?(?: Σ\s*=)?",
    ",": ",",
    ".": r"[.;:](?=\s|$)|\.(?=then|let|define|prove|show|if\b)",
}
_OWN_SPELLING = "then for both either neither nor no some of two disjoint its whose with"
_PHRASES |= {word: word for word in _OWN_SPELLING.split()}
# Signs that are written as words: anywhere between two operands, and in Typst.
_SIGNS = {"∪": "union", "∩": "intersection|intersect|inter|sect", "−": "minus|without", "∘": "dot"}
_SIGNS |= {"⊆": r"subset\.eq"}
_PHRASE = "|".join(f"({pattern})" for pattern in _PHRASES.values()).replace(" ", r"\s+")
_PHRASE = _PHRASE.replace(r"\s+?", r"\s?")
_RELATION = r"[=≡≠≢⊆⊇⊊⊋⊈⊉⊂⊃≤≥∉]|\S\s*∈\s*\S|\bin\b"
_PROPERTY = rf"(?i)\b(?:is|are|be)\b[^=]{{0,60}}\b(?:{_ADJECTIVES})\b|\bclosed under\b|∀|\\forall"
_PROPERTY += r"|\b(?:all|any|every|an example of an?|exists?)(?: \S+){0,2} languages?\b"
_PROPERTY += rf"|\b(?:is|are|be) (?:a |two )?languages?\b|{_BY_DEVICE}|\bco-?finite\b"
_PROPERTY += r"|closure property|preserves regularity|\bhomomorphism\b"
_CONNECTIVE = rf"(?i)(?<!\w)(?:{_PHRASES['iff']})(?![a-z])|{{0}}.*(?:\sor\s|∨).*{{0}}"


class Word(NamedTuple):
    terminal: str
    start: int
    end: int


def _padded(sign: str, found: re.Match[str]) -> str:
    return sign.ljust(len(found[0]))


def plain(text: str, scope: Scope) -> str:
    """With the markup round its English blanked out."""

    def blanked(found: re.Match[str]) -> str:
        return found[1].rjust(found.end(1) - found.start()).ljust(len(found[0]))

    text = (
        re.sub(r"\\(?:text[a-z]*|emph|mbox)\{([a-z ,.-]+)\}(?!\()", blanked, text)
        if ("|" not in text and "\\mid" not in text)
        else text
    )
    text = re.sub(rf"(?<!\S)[*_]{{1,2}}((?:not )?(?:{_ADJECTIVES}|not))[*_]{{1,2}}", blanked, text)
    text = re.sub(r"[“\"]([a-z]{4,}(?: [a-z]+)?)[”\"](?= of\b| operat)", blanked, text)
    text = re.sub(r"(?<!\w)_([A-Z][^_\n]{0,30})_(?!\w)", blanked, text)
    text = re.sub(r"(?i)(?:(?<=regular)|(?<=finite)|(?<=empty)|(?<=language))\s*\?\s*$", "", text)
    text = re.sub(r"(closed under [a-z ,]{4,60})\?\s*$", r"\1", text)
    text = re.sub(
        r"(?<=[A-Z1-9₁-₉'])(?:['’](?!.['’]\B)|\^\{?\\prime\}?)", partial(_padded, "′"), text
    )
    text = re.sub(r"\\Sigma\b", partial(_padded, "Σ"), text.replace("mid(|)", "  |   "))
    for sign, word in _SIGNS.items():
        between = rf"(?<=[A-Z0-9₁-₉′*)}}]\s)(?:{word})(?=\s[A-Z(¬{{\\])"
        text = re.sub(between, partial(_padded, sign), text)
    signs = r"\\[()]" + r"|(?<!\\)\$" * ("$" not in scope.symbols)
    return re.sub(signs, lambda found: " " * len(found[0]), text)


def is_statement(text: str, scope: Scope) -> bool:
    if scope.strict or not (LOOSE_LETTER.search(text) or re.search("[⇔⟺↔∨]|<=>", text)):
        return False
    if not re.search(
        r"[Rr]egular|[Ff]inite|empty|clos|lang|FA|homom|forall|or\b|if|eftr|<=>|[⇔⟺↔∨∀]", text
    ):
        return False
    covered = re.sub(PARTS_OF, "", _covered(plain(text, scope), scope))
    related = bool(re.search(_RELATION, covered))
    if related and re.search(_CONNECTIVE.replace("{0}", f"(?:{_RELATION})"), covered):
        return not re.search(r"(?i)\b(?:strings|words)\b", covered)
    return bool(re.search(_PROPERTY, covered)) and not re.search(r"\b(?:strings|words)\b", covered)


def _covered(text: str, scope: Scope) -> str:
    """`bare`, but for the signs that join facts, and with finite sets covered too."""
    covered = list(bare(text, scope))
    for sign in re.finditer(
        r"\\(?:iff|implies|[LRr][a-z]+arrow|lor|vee|land|wedge|forall)\b|[⇒⟹→∧]|[=-]?=>|->", text
    ):
        if covered[max(sign.start() - 1, 0)] != COVER or text[sign.start() - 1].isalnum():
            covered[sign.start() : sign.end()] = sign[0]
    found = "".join(covered)
    while inner := re.search(r"\{[^{}]*\}", found):
        found = found[: inner.start()] + COVER * len(inner[0]) + found[inner.end() :]
    return found


def words(text: str, scope: Scope) -> list[Word]:
    covered, found = _covered(text, scope), list[Word]()
    phrase, terminals = re.compile(rf"(?i)(?:{_PHRASE})(?:(?<![a-z])|(?![a-z]))"), list(_PHRASES)
    closers, opened, start, at = list[int](), 0, 0, 0

    def add(terminal: str, end: int) -> int:
        if (stretch := covered[start:at]).strip():
            kind = "fact!" if re.search(_RELATION, stretch) else "language!"
            typed = text[start:at]
            found.append(Word(kind, at - len(typed.lstrip()), start + len(typed.rstrip())))
        if terminal == "show":  # in "if L is regular show that …", it also ends the premise
            ends = found and found[-1].terminal in ("adjective!", "languages", "fact!")
            terminal = "," if ends else ""
        if terminal != "." or (found and found[-1].terminal not in ".,"):
            found.extend(Word(part, at, end) for part in terminal.split())
        return end

    while at < len(covered):
        sign = covered[at]
        if sign == "(" and not covered[start:at].strip() and (end := _group_of_facts(covered, at)):
            closers.append(end)
            start = at = add("(", at + 1)
        elif closers and at == closers[-1]:
            start = at = add(")", closers.pop() + 1)
        elif not opened and (known := phrase.match(covered, at)) and _stands_alone(known, scope):
            start = at = add(terminals[(known.lastindex or 1) - 1], known.end())
        else:
            opened, at = opened + (sign in "([") - (sign in ")]"), at + 1
    add("", at)
    return found[:-1] if found and found[-1].terminal == "." else found


def _stands_alone(found: re.Match[str], scope: Scope) -> bool:
    if not found[0][-1].isalpha():
        return True
    beside = found.string[max(found.start() - 1, 0) : found.start()] * found[0][0].isalpha()
    if re.search(r"[\w\\]", beside + found.string[found.end() : found.end() + 1]):
        return False
    return not (found[0].isupper() and found[0] != "A") and (
        found[0] not in (*scope.definitions, *scope.operations) or is_spelled(found[0], scope)
    )


def _group_of_facts(covered: str, start: int) -> int:
    """Where the bracket closes, if it holds facts and not a language."""
    depth = 0
    for at in range(start, len(covered)):
        if not (depth := depth + (covered[at] == "(") - (covered[at] == ")")):
            return at if re.search(rf"{_RELATION}|\b(?:is|are)\b", covered[start:at]) else 0
    return 0
