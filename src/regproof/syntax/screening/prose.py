"""Tell English from an expression: read as symbols, "palindromes" is one word of eleven letters."""

import re

from regproof import limits
from regproof.syntax.scope import Scope
from regproof.syntax.screening.bare import COVER, LOOSE_LETTER, bare, is_spelled, is_wordlike
from regproof.syntax.spellings import SIGNS

# Wherever these stand, they name a language.
_NAMES = (
    r"(?:non|anti)?(?:palindrom[a-z]*|primes?|composites?|squares|cubes|anagrams?|dyck|fibonacci"
    r"|balanced|parenthes[ei]s|bitstrings?|factorials?|evens|odds)"
)
# These could be a lexer's keywords, as in string ∪ number. Alone or in a phrase they are English.
_NOUNS = (
    r"(?:non|un)?(?:strings?|words?|languages?|sets?|length|numbers?|integers?|digits?|letters?"
    r"|symbols?|bits?|even|odd|empty|equal|binary|unary|ternary|decimal|square|cube|pal|copy|dup"
    r"|regular|finite|infinite|(?:every|any|no)thing|all|any|none|null|universal|ends|zeros|ones)"
)
_SMALL_WORDS = (
    r"the|of|in|no|not|is|are|or|and|by|to|at|if|iff|then|for|with|without|but|that|which|where"
    r"|has|have|each|every|some|only|over|from|than|most|least|more|fewer|less|same|except|union"
    r"|star|plus|minus|before|after|one|two|three|four|five|six|twice|once|never|either|neither"
    r"|nor|both|end|start|begin|contain|first|last|mod|let|prefix|suffix|substring|reverse"
)
_INFLECTED = r"[a-z]{3,}(?:[^s]s|ing|ed|ly)"
_MARKUP = r"""[$*_`"“”{}]"""
_GAP = rf"{_MARKUP}{{0,4}}[\s~](?:\s|{_MARKUP}){{0,40}}"
_OPERAND_AFTER = rf"{_GAP}(?!U\b)[\w(\[#¬∅{COVER}]|\s{{0,9}}[=<>≤≥≠]"
_OPERAND_BEFORE = rf"(?:(?!\bU)[\w)\]|∅⁺{COVER}](?<!\s\|)){_GAP}$"
_RELATIONS = r"(?<!\w)(?:[Ii]f|then|and|implies|(?:not\s+)?in)(?!\w)|[=≡≠≢⊆⊇⊊⊋⊈⊉⊂⊃≤≥∈∉⇒⟹∧]|[<!]="


def looks_like_prose(text: str, scope: Scope) -> bool:
    """Is there English outside every set-builder description?"""
    return english_word(text, scope) is not None


def english_word(text: str, scope: Scope) -> re.Match[str] | None:
    """The first word that shows the text to be English."""
    if not LOOSE_LETTER.search(text) or ("|" in text and text.count("{") > text.count("}")):
        return None  # of a description that is never closed, that is the thing to say
    text = bare(text, scope)
    words = list(re.finditer(r"(?<![^\W_])[A-Za-z]{2,}+(?![^\W_])", text))
    # The alphabet a-z spells any sentence, so there it takes a row of words, or talk of words.
    small = {word[0].lower() for word in words if re.fullmatch(_SMALL_WORDS, word[0].lower())}
    spaced = re.search(r"[A-Za-z] (?:[A-Za-z]+ ){2}[a-z]", text) or re.match(
        r"\s*(?:[Ss]tarts|[Ee]nds) with ", text
    )
    about_words = len(words) > 1 and (
        re.search(r"\b(?:strings|words|language)\s+\w", text) or (spaced and small)
    )
    if not about_words or " " in scope.symbols:
        words = [word for word in words if not is_spelled(word[0], scope)]
    lone = text.strip(' \t\n$`"“”{}.')
    for word, following in zip(words, [*words[1:], None], strict=False):
        limits.check_overtime()
        if word[0].isupper() and len(word[0]) < 3 and word[0] != "OR":
            continue
        lower = word[0].lower()
        noun = re.fullmatch(_NOUNS, lower)
        inflected = is_wordlike(word[0]) and re.fullmatch(_INFLECTED, lower)
        if re.fullmatch(_NAMES, lower) or (word[0] == lone and (noun or _is_plural(word[0]))):
            return word
        titled = word[0].istitle() and is_wordlike(word[0][1:])  # Does is not D and a word
        known = noun or inflected or titled or re.fullmatch(_SMALL_WORDS, lower)
        if known and _is_beside_an_operand(word):
            return word
        remark = text[max(word.start() - 2, 0) : word.end() + 1] == f" ({word[0]})"
        if remark and len(lower) > 6 and is_wordlike(lower):  # R ∪ S = S ∪ R (commutativity)
            return word
        between = text[word.end() : following.start()] if following else ""
        if following and is_wordlike(following[0]):
            if is_wordlike(word[0]) and re.fullmatch(_GAP, between):
                return word
            if between == "-" and re.fullmatch(_NOUNS, following[0]):  # even-length
                return word
    return None


def _is_plural(word: str) -> bool:
    return len(word) > 5 and is_wordlike(word) and bool(re.search("[^su]s$", word))


def _is_beside_an_operand(word: re.Match[str]) -> bool:
    """With only a space between: in an expression, words are joined by signs."""
    before = word.string[max(word.start() - 50, 0) : word.start()]
    after = re.compile(_OPERAND_AFTER).match(word.string, word.end())
    return bool(after or re.search(_OPERAND_BEFORE, before))


def passages(text: str, scope: Scope, is_claim: bool) -> list[tuple[int, int]]:
    """Where each language starts and ends: the whole text, or the sides of a claim."""
    if not is_claim or not LOOSE_LETTER.search(text):
        return [(0, len(text))]
    found, start = [], 0
    for sign in re.finditer(_RELATIONS, covered := bare(text, scope)):
        is_word = sign[0][-1] in "∈∉n" and covered[start : sign.start()].strip().isalpha()
        if not is_word or sign[0] == "then":
            found.append((start, sign.start()))
        start = sign.end()
        if text[sign.start()] == "\\":
            start = re.compile(r"\\[A-Za-z]*").match(text, sign.start()).end()  # type: ignore[union-attr]
    return [*found, (start, len(text))]


def relations(text: str, scope: Scope) -> list[tuple[re.Match[str], str]]:
    """The signs of relations that stand outside every description, with what each means."""
    covered, signs = bare(text, scope), re.finditer(r"(?:\\not\s*)?\\[A-Za-z]+|[<>!=]=|\S", text)
    found = (
        (sign, SIGNS.get(sign[0], ("", None))) for sign in signs if covered[sign.start()] != COVER
    )
    return [
        (sign, value or "∈") for sign, (kind, value) in found if kind in ("RELATION", "element")
    ]
