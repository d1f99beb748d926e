"""When a thing is one of what a noun names: "is a prefix of w", "is an even number"."""

from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.definedness import fraction, may_be_negative
from regproof.descriptions.logic import Condition, Pieces, Term, apply
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    SYMBOLS,
    content_of,
    described,
    hosted,
    related,
)
from regproof.descriptions.reading.english.meaning.parts import as_noun, is_part
from regproof.descriptions.reading.english.meaning.things import Noun, Setting, Thing


def is_a(setting: Setting, thing: Thing, noun: Noun) -> Condition:
    """“… is a prefix of w”, “… is an even number”, “… is a 0”."""
    context = setting.context
    if noun.kind in MEASURES or noun.kind == "variable" or noun.pair or noun.others:
        raise context.misfit("nothing can be said to be this")
    found: list[Condition] = []
    if noun.kind in NUMBERS:
        found.append(_is_number(setting, thing, noun))
    elif noun.kind in STRETCHES:
        word = setting.word(thing)
        if noun.of_word:
            whole = Thing((t.Letters(content_of(setting, noun)[0]),))
            rest = described(setting._replace(host=whole), thing, noun) if noun.tests else t.TRUE
            return t.all_of([related(word, noun.kind, setting.word(whole)), rest])
        if noun.host is not None and noun.tests:  # "is a proper prefix of y"
            plain = replace(noun, host=None)
            return hosted(setting, noun.host, lambda inner: is_a(inner, thing, plain))
        if noun.host is None and word == setting.host.word:
            raise context.misfit(f"it is not said of which word this is a {noun.kind}")
        found.append(hosted(setting, noun.host, lambda s: related(word, noun.kind, s.word(s.host))))
        found += is_part(setting, thing, noun)
    elif noun.kind != "representation":
        if noun.host is not None and thing.place is None:
            raise context.misfit("only a part is in another word")
        if noun.kind in SYMBOLS and thing.size not in (None, 1):
            raise context.misfit("this is longer than one symbol")
        own, size = thing.size, as_noun(setting, replace(thing, members=(), size=None), noun).size
        if own and size and own != size:
            raise context.misfit("these are of different lengths")
        thing = as_noun(setting, thing, noun)
        known = notions.sized(setting.word(thing), 1) if own == 1 else None
        found += (part for part in is_part(setting, thing, noun) if part != known)
    name = noun.names[0] if len(noun.names) == 1 else None
    if noun.names[1:]:
        raise context.misfit("one thing cannot have several names")
    is_word = thing.word is not None
    if name and noun.kind != "position":
        is_numeral = is_word and noun.kind in (*NUMBERS, "representation")
        context.declare(
            name, "word" if is_word else "number", (noun.base or thing.base) if is_numeral else None
        )
    if name and thing.word != context.subject:
        context.passing.add(name)
    found.append(described(setting, thing, noun))
    value: Pieces | Term = setting.word(thing) if is_word else setting.number(thing)
    return t.substitute(t.all_of(found), {name: value} if name and noun.kind != "position" else {})


def _is_number(setting: Setting, thing: Thing, noun: Noun) -> Condition:
    context = setting.context
    match thing:
        case Thing(word=(t.WordVar(name, False),), place=None) if noun.base and name != t.SUBJECT:
            context.declare(name, "word", noun.base)
        case Thing(word=None, number=t.Var(name)):
            context.declare(name, "integer" if noun.kind == "integer" else "number")
    if thing.word is not None:
        return t.TRUE
    above, below = fraction(setting.number(thing))
    whole = [t.Compare(apply("mod", above, below), "=", 0)] * (below != 1)
    in_doubt = may_be_negative(above, context.letters.signed) or (
        isinstance(above, t.Var) and not noun.tests
    )
    return t.all_of([*whole, *[t.Compare(above, "≥", 0)] * (noun.kind == "natural" and in_doubt)])
