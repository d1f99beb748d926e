"""What a noun ranges over, how many of them there are, and when a thing is one of them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from regproof.descriptions import logic as t
from regproof.descriptions import notions
from regproof.descriptions.logic import Condition, Pieces, Term, apply
from regproof.descriptions.notions import Place
from regproof.descriptions.reading.english.meaning.context import Context
from regproof.descriptions.reading.english.meaning.kinds import (
    MEASURES,
    NUMBERS,
    STRETCHES,
    SYMBOLS,
    content_of,
    described,
    numeral,
    overlaps,
    unit_of,
)
from regproof.descriptions.reading.english.meaning.things import Amount, Noun, Setting, Thing
from regproof.syntax import tree
from regproof.syntax.tree import Word

_MEMBERS = 6  # a longer block is not taken symbol by symbol
WHICH_PAIR = (
    "it is not clear whether the two are adjacent",
    "say “consecutive”, or count the symbols",
)


class Instance(NamedTuple):
    names: list[str]
    range: Condition
    thing: Thing


def measured(setting: Setting, noun: Noun, host: Thing) -> Thing:
    context = setting.context
    if host.word is None and host.members:
        return Thing(members=tuple(measured(setting, noun, member) for member in host.members))
    if noun.kind == "parity" and host.number is not None:
        return Thing(number=apply("mod", host.number, 2))
    if noun.kind == "value":
        return Thing(
            number=host.number
            if host.number is not None and not noun.base
            else numeral(setting, host, noun.base, noun.backwards).number
        )
    word = setting.word(host)
    if noun.kind == "length":
        return Thing(number=t.length(word))
    if noun.kind == "parity":  # of a string of bits
        return Thing(number=apply("mod", t.Count(("1",), word), 2))
    if noun.kind == "weight":
        if not set(context.alphabet()) <= set("01"):
            raise context.misfit("only a binary word has a weight")
        return Thing(number=t.Count(("1",), word))
    if noun.kind == "digit_sum":
        return Thing(number=notions.digit_sum(word, context.alphabet()))
    assert noun.counted is not None
    counts = [tally(setting.inside(host), one) for one in noun.counted.nouns.items]
    total = notions.total(counts)
    if not counts[1:] or noun.counted.total:
        return Thing(number=total)
    if "or" in noun.counted.nouns.joins:
        if context.perhaps():
            raise context.ambiguous(
                "“or” in a count is ambiguous", "say “the total number of …”, or count each kind"
            )
        return Thing(number=total)
    return Thing(
        number=None if noun.plural or noun.counted.apart else total,
        members=tuple(Thing(number=n) for n in counts),
    )


def tally(setting: Setting, noun: Noun) -> Term:
    """How many there are."""
    if noun.host is not None:
        hosts: list[Thing] = []

        def keep(_: Setting, host: Thing) -> Condition:
            hosts.append(host)
            return t.TRUE

        if setting.context.use(noun.host.scope)(setting, keep) != t.TRUE or hosts[1:]:
            raise setting.context.misfit("say “in … the number of …” to count within such a part")
        setting = setting._replace(host=hosts[0])
    if noun.kind in (*MEASURES, *NUMBERS, "variable") or (noun.in_a_row and not noun.copies):
        raise setting.context.misfit("these cannot be counted")
    if noun.kind == "occurrence" and not (noun.content or noun.tests):
        raise setting.context.misfit("it is not said what occurs")
    if noun.others:
        raise setting.context.misfit("count one kind at a time")
    if noun.pair and not any(test.collective for test in noun.tests):
        raise setting.context.misfit(*WHICH_PAIR)
    words, whole = content_of(setting, noun), setting.word(setting.host)
    if noun.kind in ("literal", "occurrence", "substring", "string", *SYMBOLS) and not noun.pair:
        if not noun.disjoint and (noun.copies or any(overlaps(word) for word in words)):
            setting.context.conventions.add("overlap")
        is_plain = not (
            noun.tests or noun.rank or noun.copies or (noun.disjoint and any(map(overlaps, words)))
        )
        if is_plain and (words or noun.kind in SYMBOLS):
            counts: list[Term] = [t.Count(word, whole) for word in words or [()]]
            return notions.total(counts)
    forms = set(setting.context.introduced)
    names, scope, _ = instance(setting, noun)
    return setting.context.counted(names, scope, t.TRUE, forms)


def about(setting: Setting, thing: Thing) -> Setting:
    """Where a prefix or a run is spoken of, "its" may mean that."""
    is_stretch = thing.place is not None and thing.size != 1 and not thing.fixed
    return setting._replace(topic=thing) if is_stretch else setting


def instance(setting: Setting, noun: Noun, beside: tuple[Place, str] | None = None) -> Instance:
    """One of them, in the host. With `beside`, right before or after that place."""
    context = setting.context
    if noun.kind in MEASURES:
        thing = measured(setting, noun, setting.host)
        return Instance([], t.all_of(test(setting, thing) for test in noun.tests), thing)
    if noun.kind in ("variable", *NUMBERS) or (
        noun.names and noun.kind == "string" and not noun.host
    ):
        return _variables(setting, noun)
    if noun.elsewhere and not (noun.pair or noun.copies):
        thing = Thing(notions.variable("xyz", context.taken))
        return Instance(t.free(thing.word), described(setting, thing, noun), thing)
    if noun.kind == "subsequence":
        raise context.misfit("a subsequence must be spelled out, as in “the subsequence 010”")
    if noun.names[1:] or noun.others:
        raise context.misfit("name one part at a time")
    if context.outer.intersection(noun.names):
        raise context.misfit(f"{noun.names[0]} is a variable of the template already")
    for name in noun.names if noun.kind != "position" else ():
        context.declare(name, "word")
    if context.use(noun.pair):
        return _pair(setting, noun)
    whole, rank = setting.word(setting.host), noun.rank
    kind, n = noun.kind, rank and rank.number(setting)
    if rank and (rank.many or noun.kind == "half" or rank.kind in ("leading", "trailing")):
        kind = "prefix" if rank.kind in ("start", "leading") and (n == 1 or rank.many) else "suffix"
    own = noun.names[0] if noun.names and noun.kind != "position" else None
    place = notions.new_place(context.taken, kind, own)
    if rank and rank.kind in ("leading", "trailing"):
        place = notions.new_place(context.taken)
    names = place.names
    if beside is None:
        where = place.within(whole)
    else:
        (before, word, after), side = beside
        near = place._replace(**{"before" if side == "after" else "after": ()})
        names, where = near.names, near.within(after if side == "after" else before)
        place = (
            near._replace(before=before + word)
            if side == "after"
            else near._replace(after=word + after)
        )
    thing = Thing(place.word, place=place)
    size = n if rank and rank.many else None
    if size is None and noun.copies and noun.copies.sign == "=" and noun.copies.value:
        size = noun.copies.value(setting)
    parts = [where]
    if isinstance(size, int) and 1 < size <= _MEMBERS and noun.kind in SYMBOLS and not own:
        symbols = [notions.variable("xyzt", context.taken) for _ in range(size)]
        block = sum(symbols, ())
        parts = [
            t.substitute(where, {t.free(place.word)[0]: block}),
            *(notions.sized(s, 1) for s in symbols),
        ]
        names = [name for name in names if name not in t.free(place.word)] + t.free(block)
        thing = Thing(
            block,
            place=place._replace(word=block),
            members=tuple(Thing(s, size=1) for s in symbols),
        )
    thing = as_noun(setting, thing, noun)
    parts += [*is_part(setting, thing, noun), described(about(setting, thing), thing, noun)]
    return Instance(names, t.all_of(parts), thing)


def _variables(setting: Setting, noun: Noun) -> Instance:
    context, things = setting.context, []
    if not noun.names:
        raise context.misfit("this number needs a name, as in “a number k”")
    for name in noun.names:
        if noun.kind == "variable" and name in context.letters.symbols:
            raise context.misfit(f"{name} is a symbol", "rename the variable")
        if noun.kind != "variable":
            sort = "integer" if noun.kind == "integer" else "number"
            sort = "word" if noun.kind == "string" or noun.base else sort
            context.declare(name, sort, noun.base if noun.kind != "string" else None)
        is_word = name in context.letters.words
        things.append(
            Thing((t.WordVar(name),), base=context.bases.get(name))
            if is_word
            else Thing(number=t.Var(name))
        )
    thing = things[0] if len(things) == 1 else Thing(members=tuple(things))
    return Instance(
        [n for n in noun.names if n not in context.outer], described(setting, thing, noun), thing
    )


def _pair(setting: Setting, noun: Noun) -> Instance:
    taken, one = setting.context.taken, replace(noun, pair=None, tests=(), names=())
    before, x, gap, y, after = (
        notions.variable(w, taken) for w in ("ust", "xyz", "zts", "yzx", "vts")
    )
    places = Place(before, x, gap + y + after), Place(before + x + gap, y, after)
    members = tuple(as_noun(setting, Thing(place.word, place=place), one) for place in places)
    thing = Thing(members=members, gap=gap)
    parts = [part for member in members for part in is_part(setting, member, one)]
    scope = t.all_of(
        [places[0].within(setting.word(setting.host)), *parts, described(setting, thing, noun)]
    )
    return Instance(places[0].names, scope, thing)


def as_noun(setting: Setting, thing: Thing, noun: Noun) -> Thing:
    """A position and a digit are numbers too."""
    if thing.members or noun.copies or noun.in_a_row or (noun.rank and noun.rank.many):
        return replace(thing, fixed=bool(noun.content), size=len(thing.members) or None)
    if noun.content and noun.kind not in ("run", "block"):
        sizes = {len(word) for word in content_of(setting, noun)}
        size, like = sizes.pop() if len(sizes) == 1 else None, unit_of(setting, noun)
        thing = replace(thing, fixed=True, size=size, like=like if noun.plural else None)
    elif noun.kind in SYMBOLS:
        thing = replace(thing, size=1)
    if noun.kind == "position":
        return replace(thing, number=setting.context.position(setting.place(thing).before))
    if noun.kind == "digit":
        return replace(thing, number=t.Value(10, setting.word(thing)))
    return thing


def is_part(setting: Setting, thing: Thing, noun: Noun) -> Iterator[Condition]:
    """What the noun asks of a part's symbols and place."""
    context, word, rank = setting.context, setting.word(thing), noun.rank
    words, unit = content_of(setting, noun), unit_of(setting, noun)
    kind = _kind_of_stretch(context, noun, bool(words))
    if kind == "run":
        context.conventions.add("runs")
        units = map(tree.literal, words) if words else map(tree.Symbol, context.alphabet())
        yield t.any_of(notions.is_run(setting.place(thing), one) for one in units)
    elif words:
        yield t.Member(word, tree.Star(unit) if noun.copies or noun.in_a_row else unit)
    elif kind in SYMBOLS and not (noun.copies or noun.in_a_row or (rank and rank.many)):
        yield notions.sized(word, 1)
    elif kind in STRETCHES and not (noun.copies or noun.tests):
        context.conventions.add("parts")
    if noun.copies:
        size = _has_copies(setting, word, words, noun.copies)
        if not thing.members:  # those have given it its length
            yield size
    elif noun.in_a_row:
        yield t.Member(word, tree.concat([unit, unit]))
    if noun.disjoint:  # those that a scan from the left takes, which are as many as can be
        hit = tree.Concat((tree.EVERYTHING, unit))
        first = tree.Difference(hit, tree.Concat((hit, tree.Plus(tree.SIGMA))))
        yield t.Member(setting.place(thing).before + word, tree.Plus(first))
    if rank:
        yield _is_ranked(setting, thing, noun)


def _kind_of_stretch(context: Context, noun: Noun, has_symbols: bool) -> str:
    """A block of 0s is a run, and a block of five symbols is not. A block of three 0s may be."""
    if noun.kind != "block":
        return noun.kind
    if has_symbols:
        in_doubt = noun.copies is not None and noun.copies.sign != "≥"
    elif noun.copies:
        return "substring"
    else:
        in_doubt = bool(noun.tests) and "runs" not in context.remarks  # "a block of length 3"
    return "substring" if in_doubt and context.perhaps() else "run"


def _has_copies(setting: Setting, word: Pieces, units: list[Word], copies: Amount) -> Condition:
    sizes = {len(unit) for unit in units} or {1}
    if len(sizes) > 1:
        raise setting.context.misfit("these are of different lengths")
    number = t.length(word) if sizes == {1} else apply("div", t.length(word), sizes.pop())
    found = setting.context.use(copies.test)(setting, number)
    if isinstance(found, t.Compare) and (found.left, found.relation) == (t.length(word), "="):
        return notions.sized(word, found.right)
    return found


def _is_ranked(setting: Setting, thing: Thing, noun: Noun) -> Condition:
    context, place, rank = setting.context, setting.place(thing), noun.rank
    assert rank is not None
    n, plain = rank.number(setting), replace(noun, rank=None, tests=(), names=())
    near = place.after if rank.kind in ("end", "trailing") else place.before
    if noun.kind == "half":
        if rank.kind not in ("start", "end") or n not in (1, 2) or (rank.kind, n) == ("end", 2):
            raise context.misfit("a word has a first and a second half")
        return t.Compare(t.length(place.word), "=", t.length(place.before + place.after))
    if rank.many:
        if noun.kind not in SYMBOLS or rank.kind not in ("start", "end"):
            raise context.misfit("only symbols can be taken several at a time")
        return t.TRUE if thing.members else notions.sized(place.word, n)
    if rank.kind == "middle":
        return t.Compare(t.length(place.before), "=", t.length(place.after))
    if rank.kind == "other":
        return t.Compare(apply("mod", t.length(near), 2), "=", context.either(0, 1))
    if rank.kind == "leading" and setting.host.number is not None and context.perhaps():
        # The numeral 0 may be said to have no leading zero.
        leads = t.Member(near, tree.Star(unit_of(setting, noun)))
        return t.all_of([leads, t.Compare(t.length(place.after), ">", 0)])
    if rank.kind in ("leading", "trailing"):
        return (
            t.Member(near, tree.Star(unit_of(setting, noun)))
            if noun.content
            else t.Compare(t.length(near), "=", 0)
        )
    if rank.kind in "≥≤":
        names, scope, other = instance(setting, plain)
        return context.quantified(
            "every",
            names,
            scope,
            t.Compare(t.length(place.word), rank.kind, t.length(setting.word(other))),
        )
    earlier = n - 1 if isinstance(n, int) else apply("-", n, 1)
    words = content_of(setting, noun)
    if noun.kind in SYMBOLS and not words:
        return notions.sized(near, earlier)
    if (
        noun.kind in ("literal", "occurrence", *SYMBOLS)
        and not noun.copies
        and all(len(w) == 1 for w in words)
    ):
        return t.Compare(notions.count_of((w[0] for w in words), near), "=", earlier)
    names, scope, other = instance(setting, plain)
    side = setting.place(other).after if rank.kind == "end" else setting.place(other).before
    nearer = t.Compare(t.length(side), "<", t.length(near))
    return t.Compare(context.counted(names, scope, nearer), "=", earlier)
