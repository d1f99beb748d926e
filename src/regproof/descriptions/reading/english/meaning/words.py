"""What it means for a word to have a phrase, to consist of it, or to be it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Term
from regproof.descriptions.reading.english.meaning import kinds
from regproof.descriptions.reading.english.meaning.being import is_a
from regproof.descriptions.reading.english.meaning.kinds import MEASURES, SYMBOLS
from regproof.descriptions.reading.english.meaning.lists import is_plain
from regproof.descriptions.reading.english.meaning.quantifying import (
    EXISTS,
    as_count,
    each,
    over,
    over_kinds,
)
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Joined,
    Named,
    Noun,
    Phrase,
    Predicate,
    Property,
    Quantified,
    Setting,
    Thing,
    items_of,
)
from regproof.syntax import tree


def has(setting: Setting, holder: Thing, phrase: Phrase) -> Condition:
    if holder.fixed:
        raise setting.context.misfit("the symbols of this are given already")

    def one(setting: Setting, phrase: Phrase) -> Condition:
        if isinstance(phrase, Property):
            if phrase.of_whole:
                raise setting.context.misfit("say “consists of”")
            return phrase.test(setting, holder)
        if isinstance(phrase, Named):
            return phrase.scope(setting, partial(_contains, holder))
        assert isinstance(phrase, Quantified)
        return _has_parts(setting, holder, phrase)

    return each(setting, phrase, one)


def _contains(holder: Thing, setting: Setting, part: Thing) -> Condition:
    if part.word == holder.word:
        raise setting.context.misfit("it is not clear what this stands for")
    if part.word == ():  # "including the empty string" is about the language
        raise setting.context.misfit("every word contains ε")
    return kinds.related(setting.word(part), "substring", setting.word(holder))


def _has_parts(setting: Setting, holder: Thing, phrase: Quantified) -> Condition:
    counted = phrase.noun.counted.nouns.items if phrase.noun.counted else ()
    if any(n.in_a_row and not n.copies for n in counted):  # "an even number of consecutive 0s"
        phrase = as_count(phrase)
    context, noun, kind = setting.context, phrase.noun, phrase.determiner
    if noun.kind in MEASURES and not noun.tests:
        raise context.misfit("it is not said what this number is")
    if noun.kind in ("variable", *kinds.NUMBERS):
        raise context.misfit("a word does not contain numbers")
    if noun.kind == "string" and noun.alphabet and not noun.tests:
        raise context.misfit("it is not said how long this is")
    if noun.kind == "subsequence" and noun.content and not (phrase.amount or noun.tests):
        words = kinds.content_of(setting, noun)
        found = t.any_of(t.has_part(setting.word(holder), "subsequence", w) for w in words)
        return t.negated(found) if kind == "no" else found
    if kind == "every":
        return _has_all(setting, holder, phrase)
    is_placed = any(test.placed for test in noun.tests)  # "has 0s at even positions"
    if kind == "bare" and noun.plural and is_placed and not setting.denied:
        raise context.misfit("it is not clear whether some are meant, or all")
    return over(setting._replace(host=holder), phrase, EXISTS)


def _has_all(setting: Setting, holder: Thing, phrase: Quantified) -> Condition:
    """“Has every letter”, “has all its 0s before its 1s”, “has all 0s”."""
    noun = phrase.noun
    if noun.kind in SYMBOLS and not (noun.content or noun.rank):
        return over_kinds(setting, phrase, Predicate(partial(_contains, holder), of_kind=True))
    if placed := [test for test in noun.tests if test.placed]:
        rest = replace(noun, tests=tuple(test for test in noun.tests if test is not placed[-1]))
        return over(setting._replace(host=holder), Quantified("every", rest), placed[-1])
    if not made_of(bare := Quantified("bare", noun)):
        raise setting.context.misfit("list the words that it contains")
    return consists(setting, holder, bare)


def consists(setting: Setting, thing: Thing, phrase: Phrase, only: bool = False) -> Condition:
    """That the whole word is "0s and 1s", "an even number of 0s", "four symbols"."""
    word, context = setting.word(thing), setting.context
    items = items_of(phrase)
    nouns = [made_of(item, only) for item in items]
    if all(nouns) and (not isinstance(phrase, Joined) or is_plain(phrase.listed, "and", "or")):
        units = [kinds.unit_of(setting, noun) for noun in nouns if noun]
        if isinstance(phrase, Joined) and not is_plain(phrase.listed, "and") and context.perhaps():
            return t.any_of(t.Member(word, tree.Star(unit)) for unit in units)
        return t.Member(word, tree.Star(tree.union(units)))
    if isinstance(phrase, Joined) and is_plain(phrase.listed, "and"):
        found = has(setting, thing, phrase)  # "consists of two 0s and an odd number of 1s"
        counted = [as_count(item).noun for item in items if isinstance(item, Quantified)]
        if len(counted) < len(items) or not all(noun.content for noun in counted):
            return found
        own = {symbol for n in counted for one in kinds.content_of(setting, n) for symbol in one}
        if own >= set(context.scope.alphabet or own) or not (only or context.perhaps()):
            return found
        return t.all_of([t.Member(word, tree.Star(notions.choice(sorted(own)))), found])

    def one(setting: Setting, phrase: Phrase) -> Condition:
        if isinstance(phrase, Property):
            return phrase.test(setting, thing)
        if isinstance(phrase, Quantified) and (counted := as_count(phrase)).amount:
            if counted.noun.kind not in ("literal", "occurrence", *SYMBOLS) or counted.noun.tests:
                raise context.misfit("a word consists of symbols, or of copies of one word")
            copies = (
                counted.amount._replace(sign="")
                if counted.amount.sign == "bare"
                else counted.amount
            )
            alone = is_a(setting, Thing(word), replace(counted.noun, kind="string", copies=copies))
            strict = only or copies.repeats or counted.noun.kind == "occurrence"
            if counted.noun.content and thing is setting.host and not strict:
                return context.either(alone, has(setting, thing, phrase))  # or loosely, "contains"
            return alone
        if (
            isinstance(phrase, Quantified)
            and phrase.noun.kind in ("run", "block")
            and phrase.noun.content
            and not phrase.noun.plural
        ):
            copies = phrase.noun.copies or Amount(lambda _, n: t.Compare(n, "≥", 1))
            return is_a(setting, Thing(word), replace(phrase.noun, kind="string", copies=copies))
        return is_(setting, thing, phrase)

    return each(setting, phrase, one)


def made_of(phrase: Phrase, singly: bool = False) -> Noun | None:
    """The noun, if the phrase is a bare plural such as "0s". With `singly`, "the symbol 0" too."""
    if singly and isinstance(phrase, Named):
        return phrase.noun
    if not isinstance(phrase, Quantified) or phrase.determiner not in ("bare", *["the"] * singly):
        return None
    noun = phrase.noun
    plain = not (noun.tests or noun.rank or noun.in_a_row or noun.copies or noun.host)
    many = noun.plural or (singly and noun.kind in SYMBOLS)
    return noun if plain and many and noun.content and noun.kind not in ("run", "block") else None


def is_(setting: Setting, thing: Thing, phrase: Phrase) -> Condition:
    def one(setting: Setting, phrase: Phrase) -> Condition:
        if isinstance(phrase, Property):
            if not phrase.of_whole:
                raise setting.context.misfit("a word has this, but cannot be it")
            return phrase.test(setting, thing)
        if isinstance(phrase, Quantified) and phrase.noun.kind not in MEASURES:
            noun = phrase.noun
            if phrase.amount or phrase.determiner in ("no", "every") or noun.kind == "variable":
                raise setting.context.misfit("one thing cannot be several")
            if (
                thing.members
                and thing.word is not None
                and (noun.kind in SYMBOLS or (noun.content and noun.plural))
            ):
                return _each_member(setting, thing, lambda member: is_(setting, member, phrase))
            if thing.word is None and noun.kind == "literal" and not noun.tests:  # "is a 4"
                digits = [
                    item if isinstance(item, str) else item.text
                    for item in map(setting.context.use, noun.content)
                ]
                if digits[0].isdecimal() and len(digits[0]) < 9:
                    return numbers(setting, setting.number(thing), "=", int(digits[0]))
            if not noun.rank and not noun.others:
                if noun.plural and noun.content and thing.place is None and noun.kind == "literal":
                    if not made_of(phrase):
                        raise setting.context.misfit("say “consists of”")
                    return consists(setting, thing, phrase)
                return is_a(setting, thing, noun)
        return over(setting, phrase, Predicate(lambda s, other: equal(s, thing, other)))

    return each(setting, phrase, one)


def _each_member(setting: Setting, block: Thing, test: Callable[[Thing], Condition]) -> Condition:
    if setting.denied:
        raise setting.context.misfit("it is not clear whether all of them are meant, or any")
    return t.all_of(map(test, block.members))


def equal(setting: Setting, a: Thing, b: Thing) -> Condition:
    """Words are compared as words, except with what is only a number."""
    if a.word is not None and b.word is not None:
        if a.members and not b.members and len(t.constant(b.word) or "ab") == 1:
            return _each_member(setting, a, lambda member: equal(setting, member, b))
        if a.size and len(t.constant(b.word) or ()) not in (0, a.size):
            raise setting.context.misfit("these are of different lengths")
        by_value = a.base and isinstance(b.number, int)  # the numeral 07 may be 7
        if by_value and a.number is not None and setting.context.perhaps():
            return numbers(setting, a.number, "=", setting.number(b))
        return t.Related(a.word, "=", b.word)
    return compare(setting, a, "=", b)


def compare(setting: Setting, a: Thing, sign: str, b: Thing) -> Condition:
    if sign in "=≠" and a.word is not None and b.word is not None:
        return equal(setting, a, b) if sign == "=" else t.negated(equal(setting, a, b))
    return numbers(setting, setting.number(a), sign, setting.number(as_rival(setting, a, b)))


def as_rival(setting: Setting, numeral: Thing, other: Thing) -> Thing:
    """In "binary numbers greater than 101", the 101 may be binary too."""
    digits, base = "".join(t.constant(other.word or ()) or ()), numeral.base
    if not (base and 1 < base < 10 and 2 < len(digits) < 30 and set(digits) <= {*t.DIGITS[:base]}):
        return other
    if other.number is None or setting.context.perhaps():
        return Thing(number=int(digits, base))
    return other


def numbers(setting: Setting, a: Term, sign: str, b: Term) -> Condition:
    match b:  # "equals 2 modulo 3" is a congruence
        case t.Apply("mod", (int(rest), int(modulus))) if sign in "=≠":
            if not (isinstance(a, t.Apply) and a.operator == "mod"):
                return setting.context.congruent(a, sign, rest, modulus)
        case t.Apply("-" | "/", (int(low), int(high))) if low < high and sign in "=≠":
            hint = f"say “from {low} to {high}” or “{low} or {high}”"
            raise setting.context.ambiguous("this may be a range or a choice", hint)
    return setting.context.compared(a, sign, b, setting.context.at)
