"""The kinds of noun, and what a noun says of its symbols, its host and its value."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Pieces
from regproof.descriptions.reading.english.meaning.context import Context, Misfit
from regproof.descriptions.reading.english.meaning.things import (
    Host,
    Noun,
    Setting,
    Statement,
    Thing,
)
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.errors import AmbiguityError, ParseError
from regproof.syntax import tree
from regproof.syntax.tree import Word

MEASURES = ("length", "value", "digit_sum", "parity", "weight", "count")
SYMBOLS = ("symbol", "digit", "position")
NUMBERS = ("number", "natural", "integer", "power")
STRETCHES = ("prefix", "suffix", "substring", "subsequence")


def content_of(setting: Setting, noun: Noun) -> list[Word]:
    """The words that the noun is one of, or is made of. There are none for "a symbol"."""
    context = setting.context
    known = context.scope.alphabet or ()
    content = list(map(context.use, noun.content))
    if noun.is_class:
        content = [item for item in content if item in known] or content
    digits = [(symbol,) for symbol in known if symbol.isdecimal()]
    if not content and 0 < len(digits) < len(known):  # the alphabet has digits and other symbols
        if noun.kind == "digit":
            return list(digits)
        if noun.lettered and context.perhaps():
            return [(symbol,) for symbol in known if symbol.isalpha()]
    if not all(words := [_spelling(context, item) for item in content]):
        raise context.misfit("symbols must stand here")
    return words


def _spelling(context: Context, item: Island | str) -> Word:
    if isinstance(item, str):
        if item not in (context.scope.alphabet or (item,)):
            raise context.misfit(f"{item} is not a symbol of the alphabet")
        return (item,)
    context.at = item.start
    try:
        return t.constant(context.word(item.node)) or ()
    except AmbiguityError:
        raise
    except ParseError as error:
        raise Misfit.of(error) from None


def unit_of(setting: Setting, noun: Noun) -> tree.Expr:
    """The language of one of them."""
    words = content_of(setting, noun)
    return tree.union(map(tree.literal, words)) if words else tree.SIGMA


def numeral(setting: Setting, thing: Thing, base: int | None, backwards: bool = False) -> Thing:
    known = "".join(setting.context.scope.alphabet or ())
    word, base = setting.word(thing), base or thing.base or {"01": 2, "0123456789": 10}.get(known)
    if not base:
        hint = "say “as a binary number”, or “in base 10”"
        raise setting.context.misfit("it is not said in which base this is a number", hint)
    if base == 1:
        return replace(thing, number=t.length(word))
    setting.context.conventions.add("numerals")
    return replace(thing, number=t.Value(base, t.mirror(word) if backwards else word), base=base)


def hosted(setting: Setting, host: Host | None, then: Statement) -> Condition:
    """Within the word that is named as the host, if one is."""
    if host is None:
        return then(setting)
    scope = setting.context.use(host.scope)
    return scope(setting, lambda inner, thing: then(inner._replace(host=thing)))


def overlaps(word: Word) -> bool:
    return any(word[:n] == word[-n:] for n in range(1, len(word)))


def described(setting: Setting, thing: Thing, noun: Noun) -> Condition:
    """What the noun's alphabet, adjectives and clauses ask."""
    context, found = setting.context, list[Condition]()
    symbols = noun.alphabet and context.use(noun.alphabet)(setting)
    is_number = noun.kind in (*NUMBERS, "representation")
    for one in thing.members if thing.word is None and thing.members else [thing]:
        if symbols:
            found.append(t.Member(setting.word(one), tree.Star(notions.choice(symbols))))
        if noun.base and one.word is not None:
            digits = digits_of(noun.base)
            context.within_alphabet(digits)
            found.append(t.Member(one.word, tree.Star(notions.choice(digits))))
    if thing.word is not None and noun.kind not in MEASURES:
        base = noun.base or (2 if symbols == ("0", "1") else thing.base)
        if is_number and (base or thing.number is None):
            thing = numeral(setting, thing, base, noun.backwards)
        elif base:
            thing = replace(thing, base=base)
    elif is_number and not thing.members:
        setting.number(thing)
    found += [test(setting, thing) for test in noun.tests]
    if noun.kind == "position" and noun.names:
        return t.substitute(t.all_of(found), {noun.names[0]: setting.number(thing)})
    return t.all_of(found)


def related(part: Pieces, relation: str, whole: Pieces) -> Condition:
    if relation != "=" and (word := t.constant(part)) is not None:
        return t.has_part(whole, relation, word)
    return t.Related(part, relation, whole)


def digits_of(base: int) -> tuple[str, ...]:
    return tuple(t.DIGITS[:base] if base > 1 else "1")


def is_bare(noun: Noun) -> bool:
    """Does it say no more than its kind and its symbols?"""
    own = Noun(noun.kind, noun.plural, content=noun.content, base=noun.base)
    return own == replace(noun, lettered=False, is_class=False)
