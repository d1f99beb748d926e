"""The values that the rules pass to each other. Most are functions that wait for a `Setting`."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition, Pieces, Term
from regproof.descriptions.notions import Place
from regproof.descriptions.reading.english.meaning.context import Context
from regproof.descriptions.reading.english.parsing.islands import Island
from regproof.syntax.tree import Expr

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])
MEANINGS: dict[str, Callable[..., Any]] = {}  # of the rules, by alias


def rule(function: F) -> F:
    """The meaning of the rules with this alias. It returns None if the parts do not go together."""
    assert function.__name__ not in MEANINGS
    MEANINGS[function.__name__] = function
    return function


@dataclass(frozen=True)
class Thing:
    """What a phrase speaks of. A numeral is a word and a number, and so is 101."""

    word: Pieces | None = None
    number: Term | None = None
    place: Place | None = None
    members: tuple["Thing", ...] = ()  # of "x and y", of a pair, of "the last two symbols"
    gap: Pieces | None = None  # between the two of a pair
    base: int | None = None  # for a word that could be read as a numeral
    size: int | None = None  # its length, where the noun fixes that
    fixed: bool = False  # its symbols are given, as those of "every 00" are
    like: Expr | None = None  # if it is one of several, as of "three 0s": their language
    kind: "Quantified | None" = None  # "the substring 00", in what is said of all its occurrences


class Setting(NamedTuple):
    context: Context
    host: Thing  # whose parts, length and counts are meant where none is named
    denied: bool = False  # under an odd number of "no" and "not"
    any_means: tuple[str, ...] = ("every",)  # but "some" after "not", and either after "if"
    topic: Thing | None = None  # the part being spoken of, which "it" may mean
    earlier: Thing | None = None  # in a sequence, what "as many 1s" are as many as

    def word(self, thing: Thing) -> Pieces:
        if thing.word is None:
            raise self.context.misfit("a word must stand here")
        return thing.word

    def number(self, thing: Thing) -> Term:
        if thing.number is not None:
            return thing.number
        if thing.word is None or not thing.base:
            hint = "speak of a word's length, or of its value as a binary number"
            raise self.context.misfit("a number must stand here", hint)
        self.context.conventions.add("numerals")
        return t.Value(thing.base, thing.word)

    def place(self, thing: Thing) -> Place:
        if thing.place is None:
            raise self.context.misfit("this is said only of a part of a word")
        return thing.place

    def inside(self, thing: Thing) -> "Setting":
        return self._replace(host=thing) if thing.word is not None else self

    @property
    def denying(self) -> "Setting":
        return self._replace(denied=not self.denied, any_means=("some",))

    @property
    def supposing(self) -> "Setting":
        return self._replace(any_means=("some", "every"))


Statement = Callable[[Setting], Condition]
Test = Callable[[Setting, Thing], Condition]
Symbols = Callable[[Setting], tuple[str, ...] | None]  # an alphabet; None for a bare Σ
Applied = Callable[[Setting, Test], Condition]  # a phrase, applied to what is said of it


@dataclass(frozen=True)
class Predicate:
    """What is said of a thing. The flags tell the rules what it can be said of, and how."""

    test: Test
    _: KW_ONLY
    collective: bool = False  # said of a group as a whole: "are equal"
    placed: bool = False  # about where a part stands: "is followed by 1"
    of_kind: bool = False  # about all occurrences at once: "appears twice"
    force: str = ""  # how it takes a subject such as "a 0": every, some, all, not all, or unclearly
    form: str = ""  # of its verb
    of_all: bool = False  # said of "the symbols", it is about the word that they make
    tensed: bool = False  # it cannot follow "does not": "are even", "do not end in 0"
    is_name: bool = False  # it only says that the thing is some formula
    by_sign: bool = False  # "< 3"
    negative: bool = False  # it starts with "not"
    orders: bool = False  # it compares a number by size: "less than 3"
    universal: bool = False  # it has an "every" that may govern its subject: "after every 0"
    mutual: bool = False  # said of "all runs", it holds of every two: "have the same length"
    is_adjacent: bool = False  # then only its denial holds of every two
    of_words: bool = False  # said of a language, it can only be about its words: "ending in 0"
    is_measure: bool = False  # it only names a count or a length
    set_off: bool = False  # by a comma, so that it adds to its noun and does not narrow it
    parted: bool = False  # it is two, with ", and" between: a "not" before it ends there

    def __call__(self, setting: Setting, thing: Thing) -> Condition:
        setting.context.use(self.test)
        if self.collective or not thing.members or thing.word is not None:
            return self.test(setting, thing)
        # "The number of 0s and 1s is even" may speak of their sum.
        if thing.number is not None and self.form != "base" and setting.context.perhaps():
            return self.test(setting, Thing(number=thing.number))
        return t.all_of(self(setting, member) for member in thing.members)


class Amount(NamedTuple):
    """How many: "at least two", "an odd number of"."""

    test: Callable[[Setting, Term], Condition]
    # How it bounds a count: = < ≤ > ≥; "bare" for "two" (exactly, or at least?); "any" if it does
    # not; "and" or "or" for two amounts.
    sign: str = ""
    value: Callable[[Setting], Term] | None = None
    repeats: bool = False  # "one or more", "any number of": it speaks of copies in a row
    name: str = ""  # if it is a variable

    @property
    def of_copies(self) -> "Amount":
        """Three in a row are a block of just three, and "more than two" any longer block."""
        return self._replace(sign={"bare": "=", ">": "≥"}.get(self.sign, self.sign))


class Host(NamedTuple):
    """The word in which a part lies: "of x", "in every prefix"."""

    scope: Applied
    roams: bool = False  # it is quantified
    of_symbols: bool = False  # it is a row of symbols, such as "three consecutive symbols"

    @property
    def duties(self) -> list[object]:
        return [self.scope]


class Rank(NamedTuple):
    """The n-th from an end; with `many`, all n from that end."""

    kind: str  # start, end, middle, other, leading, trailing; ≥ or ≤ for longest and shortest
    n: Callable[[Setting], Term] = lambda _: 1
    many: bool = False
    optional: bool = False  # "if there is one"

    def number(self, setting: Setting) -> Term:
        return setting.context.use(self.n)(setting)


class Pair:
    """That two of a noun are meant, anywhere in the word. Each has an identity, as a duty must."""


@dataclass(frozen=True)
class Noun:
    """A noun with all that stands before and after it, but no determiner."""

    kind: str  # as in english.words; or variable, literal, count, or a measure
    plural: bool = False
    tests: tuple[Predicate, ...] = ()
    names: tuple[str, ...] = ()
    host: Host | None = None
    content: tuple[Island | str, ...] = ()  # the words that it is one of, or is made of
    rank: Rank | None = None
    base: int | None = None
    backwards: bool = False
    copies: Amount | None = None  # of the content in a row: "three consecutive 0s"
    in_a_row: bool = False  # "consecutive", while the amount is yet to come
    lettered: bool = False  # it is called a letter, which a digit may not be
    is_class: bool = False  # such as the vowels, of which the alphabet may have only some
    pair: Pair | None = None
    disjoint: bool = False  # its occurrences are counted without overlaps
    elsewhere: bool = False  # any word at all, and no part of the one in question
    counted: "Nominals | None" = None
    of_word: bool = False  # it is a part of its content, as "a prefix of 0110" is
    brackets: bool = False  # "parentheses": a string of them
    alphabet: Symbols | None = None
    others: tuple["Noun", ...] = ()  # "the first and last symbols"
    alternatives: bool = False  # the others are joined by "or"

    @property
    def roams(self) -> bool:
        return self.host is not None and self.host.roams

    @property
    def duties(self) -> list[object]:
        """What a meaning must use, or it has dropped some of the words."""
        held: list[object] = [self.alphabet, self.pair, *self.content]
        held += [self.host and self.host.scope, self.rank and self.rank.n]
        held += [self.copies and self.copies.test]
        return [*(test.test for test in self.tests), *filter(None, held)]


class Listed(NamedTuple, Generic[T]):
    """Items with what joins them, before it is settled how they group."""

    items: tuple[T, ...]
    joins: tuple[str, ...] = ()
    opener: str = ""  # either, both or neither
    closed: bool = False  # by "but not both"


class Nominals(NamedTuple):
    nouns: Listed[Noun]
    total: bool
    apart: bool = False  # "both 0s and 1s" are not counted together


@dataclass(frozen=True)
class Named:
    """A phrase for one thing: a formula, "it", "twice the length"."""

    scope: Applied
    island: Island | None = None  # if it is just a formula
    noun: Noun | None = None  # if it is a constant word, which may also mean its occurrences
    value: int | None = None  # if it is a number, written out
    is_sum: bool = False
    is_it: bool = False
    in_signs: bool = False  # it has no English in it


@dataclass(frozen=True)
class Quantified:
    determiner: str  # every, any, some, a, the, no, bare, or count with an amount
    noun: Noun
    amount: Amount | None = None


@dataclass(frozen=True)
class Joined:
    listed: Listed["Phrase"]


@dataclass(frozen=True)
class Denied:
    phrase: "Phrase"


@dataclass(frozen=True)
class Property:
    """What a word can only have or be: "more 0s than 1s", "only 0s", "0s followed by 1s"."""

    test: Test
    counts: bool = False  # it is a sequence with an amount in it
    of_whole: bool = False  # it says what all of the word is
    names: tuple[str, ...] = ()  # the variables in the amounts of a sequence
    again: tuple[Noun, Callable[[Setting, Term, Term], Condition]] | None = None  # "as many 1s"


Phrase = Named | Quantified | Joined | Denied | Property


def items_of(phrase: Phrase) -> tuple[Phrase, ...]:
    """The phrases that a list joins, or the one phrase."""
    return phrase.listed.items if isinstance(phrase, Joined) else (phrase,)


def head_of(phrase: Phrase) -> Noun:
    """The noun after a determiner or an amount. For any other phrase, a noun of no kind."""
    return phrase.noun if isinstance(phrase, Quantified) else Noun("")


def noun_in(phrase: Phrase) -> Noun | None:
    """Likewise, but a constant word such as 01 is a noun too."""
    return phrase.noun if isinstance(phrase, Named | Quantified) else None
