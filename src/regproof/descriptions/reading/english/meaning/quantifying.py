"""What it means to say something of a phrase such as "every run" or "at least two 0s"."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning import kinds, parts
from regproof.descriptions.reading.english.meaning.kinds import MEASURES, SYMBOLS, hosted
from regproof.descriptions.reading.english.meaning.lists import combined, is_plain
from regproof.descriptions.reading.english.meaning.parts import instance
from regproof.descriptions.reading.english.meaning.ranking import by_rank
from regproof.descriptions.reading.english.meaning.things import (
    Amount,
    Denied,
    Joined,
    Named,
    Noun,
    Pair,
    Phrase,
    Predicate,
    Quantified,
    Setting,
    Thing,
)

EXISTS = Predicate(lambda *_: t.TRUE, collective=True)
Meaning = Callable[[Setting, Phrase], Condition]


def each(setting: Setting, phrase: Phrase, meaning: Meaning) -> Condition:
    """Spread a meaning over "A and B", "A or B", "not A"."""
    if isinstance(phrase, Denied):
        return t.negated(each(setting.denying, phrase.phrase, meaning))
    if not isinstance(phrase, Joined):
        return meaning(setting, phrase)
    listed = phrase.listed
    if listed.joins == ("i.e.",):
        return each(setting, setting.context.either(*listed.items), meaning)
    # "Does not contain 00 and 11" may deny both, or each.
    is_bare_and = is_plain(listed, "and") and not listed.opener
    if setting.denied and is_bare_and and setting.context.perhaps():
        return t.any_of(each(setting, item, meaning) for item in listed.items)
    if set(listed.joins) == {","}:  # "ends in 00, 11" does not say how they are joined
        listed = listed._replace(joins=(setting.context.either("and", "or"),) * len(listed.joins))
    return combined(setting, listed, lambda inner, item: each(inner, item, meaning))


def over(setting: Setting, phrase: Phrase, said: Predicate, role: str = "object") -> Condition:
    """That `said` holds of the phrase. The role says how to take "0s" and "a 0"."""
    if isinstance(phrase, Joined) and said.collective and is_plain(phrase.listed, "and"):
        return gathered(
            setting, phrase.listed.items, lambda s, things: said(s, Thing(members=things))
        )
    if role == "subject" and isinstance(phrase, Joined) and is_plain(phrase.listed, "and"):
        if said.force == "not all":
            raise setting.context.misfit("it is not clear what is denied")
        return t.all_of(over(setting, item, said, role) for item in phrase.listed.items)
    return each(setting, phrase, lambda inner, one: _over(inner, one, said, role))


def gathered(
    setting: Setting,
    phrases: Sequence[Phrase],
    then: Callable[[Setting, tuple[Thing, ...]], Condition],
    found: tuple[Thing, ...] = (),
) -> Condition:
    """The things of several phrases at once."""
    if not phrases:
        return then(setting, found)
    rest = Predicate(
        lambda s, thing: gathered(s, phrases[1:], then, (*found, thing)), collective=True
    )
    return each(setting, phrases[0], lambda inner, one: _over(inner, one, rest, "object"))


def _over(setting: Setting, phrase: Phrase, said: Predicate, role: str) -> Condition:
    context = setting.context
    if isinstance(phrase, Named):
        if not (said.placed and phrase.noun):
            return phrase.scope(setting, said)
        phrase = Quantified("bare", phrase.noun)
    if not isinstance(phrase, Quantified):
        raise context.misfit("nothing can be said of this")
    if said.placed or said.of_kind:
        phrase = as_count(phrase)
    noun = phrase.noun
    is_unnamed = noun.kind == "string" and not (noun.names or noun.host or noun.content)
    if is_unnamed and noun.tests and said is not EXISTS and not said.placed:
        if phrase.determiner == "the":
            raise context.misfit("it is not clear which word is meant", "give it a name")
        noun = replace(noun, elsewhere=True)  # "a prefix of some string in A"
        phrase = replace(phrase, noun=noun)
    is_part = noun.kind in (*kinds.STRETCHES, *SYMBOLS, "string", "run", "block")
    is_told = noun.rank or noun.content or noun.plural or noun.names or noun.tests
    if phrase.determiner == "the" and is_part and not is_told:
        raise context.misfit(f"it is not clear which {noun.kind} is meant", "give it a name")
    if (
        said.of_all
        and noun.kind in SYMBOLS
        and noun.plural
        and not (noun.content or noun.rank or phrase.amount or noun.in_a_row)
    ):
        return hosted(setting, noun.host, lambda inner: said(inner, inner.host))
    if noun.others:
        return _over_several(setting, phrase, said, role)
    if said.of_kind and (noun.content or (noun.kind in SYMBOLS and not noun.rank)):
        return over_kinds(setting, phrase, said)
    if (
        noun.content
        and not noun.tests
        and noun.kind in ("string", "substring")
        and not (said.placed or said is EXISTS)
        and phrase.determiner in ("the", "bare")
    ):
        return t.any_of(
            said(setting, Thing((t.Letters(w),))) for w in kinds.content_of(setting, noun)
        )
    if noun.kind != "count":
        return hosted(
            setting, noun.host, lambda inner: _quantified(inner, phrase, said, role, setting.host)
        )
    # In "the number of 0s in x is the number of 1s", both are counted in x.
    if noun.roams and role == "object" and said is not EXISTS:
        raise context.misfit("it is not clear what is counted where", "put “in every …” first")
    return hosted(
        setting, noun.host, lambda inner: _quantified(inner, phrase, said, role, inner.host)
    )


def _over_several(setting: Setting, phrase: Quantified, said: Predicate, role: str) -> Condition:
    """“Every run of 0s and 1s”, “the first and last symbols”, “one of the first and last”."""
    noun = replace(phrase.noun, others=())
    nouns = [noun, *(replace(noun, content=n.content, rank=n.rank) for n in phrase.noun.others)]
    if not noun.rank:
        return t.all_of(_over(setting, replace(phrase, noun=one), said, role) for one in nouns)
    if not (phrase.amount or noun.alternatives or phrase.determiner in ("some", "any", "no")):

        def together(inner: Setting, things: tuple[Thing, ...]) -> Condition:
            return t.all_of(test(inner, Thing(members=things)) for test in (*noun.tests, said))

        return gathered(setting, [Quantified("the", replace(n, tests=())) for n in nouns], together)
    cases = [_over(setting, Quantified("the", one), said, role) for one in nouns]
    return share_holds(
        setting, phrase.amount or ("no" if phrase.determiner == "no" else "some"), cases
    )


def _quantified(
    setting: Setting, phrase: Quantified, said: Predicate, role: str, outer: Thing
) -> Condition:
    context, noun, kind, amount = setting.context, phrase.noun, phrase.determiner, phrase.amount
    if noun.in_a_row and not noun.copies and amount:
        return _in_a_row(setting, phrase, said, outer)
    of_group = any(test.collective and test is not EXISTS for test in (said, *noun.tests))
    if of_group and amount and amount.sign in ("bare", "≥") and _value(setting, amount) == 2:
        kind = "a" if amount.sign == "bare" else "some"
        noun, amount = replace(noun, pair=Pair(), plural=False), None
    if said.mutual and noun.in_a_row and not (amount or noun.copies) and kind != "some":
        # "Adjacent symbols differ" is about every two.
        two = Amount(lambda _, n: t.Compare(n, "=", 2), "=", lambda _: 2)
        noun = replace(noun, copies=two)
    is_many = noun.plural and not (amount or noun.rank or noun.names or noun.in_a_row)
    if said.mutual and is_many and kind in ("every", "the", "bare") and noun.kind not in MEASURES:
        if noun.tests or (said.negative and said.force != "not all") != said.is_adjacent:
            raise context.misfit("it is not clear which of them are compared", "speak of any two")
        noun = replace(noun, pair=Pair())
    if noun.pair and not of_group:
        raise context.misfit(*parts.WHICH_PAIR)
    if noun.rank:
        noun, kind = by_rank(setting, noun, noun.rank, "count" if amount else kind)
    kind = "count" if amount else _force(setting, kind, noun, said, role)
    if kind in ("some", "count") and any(test.universal for test in noun.tests):
        raise context.misfit("it is not clear how far the “every” reaches", "put it first")
    if amount and amount.sign == "any" and (noun.tests or said is not EXISTS):
        raise context.misfit("this holds of every word", "say “consists of”")
    within, known = setting.denying if kind == "no" else setting, len(context.presumed)
    inner, forms = within._replace(denied=False), set(context.introduced)
    names, scope, thing = instance(inner, replace(noun, plural=True) if amount else noun)
    if noun.rank and kind == "some":
        context.presumed.append(context.quantified("some", names, scope, t.TRUE))
    body = said(parts.about(within._replace(host=outer), thing), thing)
    if noun.kind == "position" and noun.names:
        body = t.substitute(body, {noun.names[0]: setting.number(thing)})
    # Without a 1, is there an even number of 0s before the first 1?
    presumed = [p for p in context.presumed[known:] if set(t.free(p)) <= set(t.free(outer.word))]
    if noun.kind in MEASURES:
        if amount or kind == "no":
            raise context.misfit("there is only one of these")
        return t.all_of([scope, body, *(presumed and context.either([], presumed))])
    amount = amount and as_meant(setting, amount)
    if not amount or (amount.sign, _value(setting, amount)) == ("≥", 1):
        return context.quantified("some" if amount else kind, names, scope, body, forms)
    if body == t.TRUE:
        context.introduced &= forms  # the count meets them anew
        count = parts.tally(inner, replace(noun, host=None, plural=True))
    else:
        count = context.counted(names, scope, body, forms)
    return t.all_of([amount.test(setting, count), *(presumed and context.either([], presumed))])


def _value(setting: Setting, amount: Amount) -> t.Term | None:
    return amount.value(setting) if amount.value else None


def _force(setting: Setting, determiner: str, noun: Noun, said: Predicate, role: str) -> str:
    """Which quantifier a determiner is, here."""
    context = setting.context
    if said.force == "not all":  # "the 0s are not all followed by 1"
        return "some"
    if determiner in ("every", "some", "no"):
        return determiner
    if said is EXISTS or noun.kind in MEASURES:
        return "some"
    if determiner == "any":
        return context.either(*setting.any_means)
    if role == "object":
        return "some"
    if role == "rival":  # as in "before 1s"
        if setting.any_means == ("some",) or determiner == "a":
            return "some"
        return "every" if noun.plural else context.either("every", "some")
    if noun.plural or said.force == "all":
        return "every"
    if determiner == "the" and any(test.force == "some" for test in noun.tests):
        context.conventions.add("short")  # "the symbol at position 3"
        return "some"
    return said.force or context.either("every", "some")


def at_least(amount: Amount) -> Amount:
    value = amount.value
    assert value is not None
    return Amount(lambda s, n: t.Compare(n, "≥", value(s)), "≥", value)


def as_meant(setting: Setting, amount: Amount) -> Amount:
    """“Two 0s” may be exactly two, or at least two."""
    return setting.context.either(amount, at_least(amount)) if amount.sign == "bare" else amount


def share_holds(setting: Setting, share: Amount | str, cases: Sequence[Condition]) -> Condition:
    """That every one, some, no or so many of the cases hold."""
    if share == "every":
        return t.all_of(cases)
    if share == "no":
        return t.negated(t.any_of(cases))
    if isinstance(share, str) or (share.sign, _value(setting, share)) == ("≥", 1):
        return t.any_of(cases)
    if len(cases) > 4:
        raise setting.context.misfit("these are too many to count; say it in signs")

    def rest(index: int, count: int) -> Condition:
        if index == len(cases):
            return share.test(setting, count)
        holds = t.all_of([cases[index], rest(index + 1, count + 1)])
        return t.any_of([holds, t.all_of([t.negated(cases[index]), rest(index + 1, count)])])

    return rest(0, 0)


def _in_a_row(setting: Setting, phrase: Quantified, said: Predicate, outer: Thing) -> Condition:
    """“Three consecutive 0s” are one block, not three."""
    context, noun, amount = setting.context, phrase.noun, phrase.amount
    assert amount is not None
    if amount.sign in ("≤", "<") and said is EXISTS:  # at most two in a row: never more
        too_many = Amount(lambda s, n: t.negated(amount.test(s, n)), "≥")
        return _quantified(
            setting, Quantified("no", replace(noun, copies=too_many)), said, "object", outer
        )
    if amount.sign in ("bare", "≥", ">"):
        noun = replace(noun, copies=amount.of_copies)
    elif noun.content:  # "exactly three in a row" may be part of a longer run
        noun = replace(noun, copies=amount, kind=context.either("run", "substring"))
    else:
        raise context.misfit("say “a block of … symbols”")
    return _quantified(setting, Quantified("a", noun), said, "subject", outer)


def over_kinds(setting: Setting, phrase: Quantified, said: Predicate) -> Condition:
    """“00 appears twice” is about all occurrences, “every symbol appears” about Σ."""
    context, noun, kind, amount = setting.context, phrase.noun, phrase.determiner, phrase.amount
    if amount and noun.in_a_row and amount.sign in ("bare", "≥"):
        noun, amount = replace(noun, copies=amount.of_copies), None
    if noun.content or noun.copies:
        if kind == "every":
            raise context.misfit("say how many the word contains")
        found = said(setting, Thing(kind=Quantified("count" if amount else "a", noun, amount)))
        return t.negated(found) if kind == "no" else found
    if noun.tests:
        raise context.misfit("only plain symbols can be said to appear")
    cases = [said(setting, Thing((t.Letters((symbol,)),))) for symbol in context.alphabet()]
    share = amount or _force(setting, kind, noun, replace(said, force="some"), "subject")
    return share_holds(setting, share, cases)


def as_count(phrase: Quantified) -> Quantified:
    """“An even number of 0s” as 0s, of which there is such a number."""
    noun = phrase.noun
    if (
        noun.kind != "count"
        or phrase.determiner == "the"
        or not (noun.counted and noun.tests)
        or noun.counted.nouns.joins
    ):
        return phrase
    amount = Amount(lambda s, n: t.all_of(test(s, Thing(number=n)) for test in noun.tests))
    one = noun.counted.nouns.items[0]
    return Quantified("count", replace(one, host=one.host or noun.host), amount)
