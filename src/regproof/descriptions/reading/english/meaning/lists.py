"""Coordination: one way to group "A, B and C or D", for clauses, verbs, adjectives and nouns."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from regproof.descriptions import logic as t
from regproof.descriptions.logic import Condition
from regproof.descriptions.reading.english.meaning.context import Misfit
from regproof.descriptions.reading.english.meaning.things import Listed, Setting, rule
from regproof.descriptions.reading.english.parsing.lexicon import Entry
from regproof.errors import ParseError

T = TypeVar("T")
ARROWS = ("iff", "implies", "if", "unless")
_LOOSEST_FIRST = (";", "where", ",", "but", "iff", "implies if unless", "or xor", "and")


@rule
def first(item: T) -> Listed[T]:
    return Listed((item,))


@rule
def more(listed: Listed[T], join: str, item: T) -> Listed[T] | None:
    if listed.opener or listed.closed:
        return None
    return Listed((*listed.items, item), (*listed.joins, join))


@rule
def join_word(join: Entry) -> str:
    return join.meaning


@rule
def after_comma(join: Entry | None) -> str:
    return f",{join.meaning if join else ''}"


@rule
def after_semicolon(join: Entry | None) -> str:
    return f";{join.meaning if join else 'and'}"


@rule
def proviso() -> str:
    return "where"


@rule
def negation() -> bool:
    return True


@rule
def exclusion(listed: Listed[T], word: Entry) -> Listed[T] | None:
    if listed.closed or listed.joins not in (("or",), (",or",)):
        return None
    return listed._replace(joins=(word.meaning,), closed=True)


@rule
def opened_list(opener: Entry, listed: Listed[T]) -> Listed[T] | None:
    joins = {join.lstrip(",") for join in listed.joins} - {""}
    wanted = {"either": {"or", "xor"}, "both": {"and"}, "neither": {"nor", "or"}}[opener.meaning]
    if listed.opener or not joins & wanted or (opener.meaning != "either" and joins - wanted):
        return None
    return (
        None
        if opener.meaning == "both" and listed.items[2:]
        else listed._replace(opener=opener.meaning)
    )


def is_plain(listed: Listed[Any], *allowed: str) -> bool:
    """Is it a list such as "A, B and C", joined by commas and the allowed words alone?"""
    words = [join.lstrip(",") for join in listed.joins]
    return all(not word or word in allowed for word in words) and listed.opener != "neither"


def of_things(listed: Listed[Any]) -> bool:
    """Only clauses and predicates are joined by "if" or "where"."""
    return is_plain(listed._replace(opener=""), "and", "or", "nor", "but", "xor")


def combined(
    setting: Setting,
    listed: Listed[T],
    meaning: Callable[[Setting, T], Condition],
    is_formula: Callable[[T], bool] = lambda _: False,
    starts_with_range: int = 0,
) -> Condition:
    """`starts_with_range` is 2 if the first item surely holds for all the rest, 1 if it may."""
    context, joins = setting.context, list(listed.joins)
    neither = listed.opener == "neither"
    if listed.opener == "either" and "or" in joins and not listed.closed:
        context.conventions.add("or")
    if any(join.lstrip(",") == "nor" for join in joins) and not (neither or setting.denied):
        raise context.misfit("“nor” needs a “neither” or a “not” before it")
    joins = [join.replace("nor", "or") for join in joins]
    if neither and setting.denied:
        raise context.misfit("“not” with “neither” may be one denial or two")
    parts = _all(setting.denying if neither else setting, listed, meaning)
    formal = list(map(is_formula, listed.items))
    for index in reversed(range(len(joins) - 1)):  # "A, B or C": the comma is an "or" too
        later = joins[index + 1].lstrip(",")
        if joins[index] == "," and later in ("and", "or"):
            serial = (
                joins[index + 1] == ",or" and context.either(True, False)
                if formal[index]
                else not formal[index]
            )
            if serial:
                joins[index] = joins[index + 1]
    if "or" in joins and "and" in joins:
        sizes = [len(part.split()) for part in " ".join(joins).split("or")]
        usual = all(formal) or all(sizes)
        if starts_with_range and joins[0] == "and" and joins.count("and") == 1:
            usual = False
            if starts_with_range == 2:
                joins[0] = "but"
        if not usual and "and" in joins and context.perhaps():
            joins = ["but" if join == "and" else join for join in joins]
    found = _grouped(setting, parts, joins)
    return t.negated(found) if neither else found


def _all(
    setting: Setting, listed: Listed[T], meaning: Callable[[Setting, T], Condition]
) -> list[Condition]:
    """A later item may say what an earlier one's letters are, so an error waits for the end."""
    found, errors = [], []
    words = ["", *(join.lstrip(",;") for join in listed.joins), ""]
    # A side of "if" or "xor" may be denied, so a form in it cannot lend its variables to the rest.
    apart = any(word in (*ARROWS, "xor") for word in words)
    for item, before, after in zip(listed.items, words, words[1:], strict=False):
        supposed = before in ("if", "unless") or after == "implies"
        read = partial(meaning, setting.supposing if supposed else setting, item)
        try:
            found.append(setting.context.bound_here(read) if apart else read())
        except ParseError as error:
            errors.append(error)
    if errors:
        raise next((error for error in errors if isinstance(error, Misfit)), errors[0])
    return found


def _grouped(setting: Setting, parts: Sequence[Condition], joins: Sequence[str]) -> Condition:
    if not joins:
        return parts[0]
    level = next(v for v in _LOOSEST_FIRST if any(_is_at(v, join) for join in joins))
    cuts = [index for index, join in enumerate(joins) if _is_at(level, join)]
    edges = zip([-1, *cuts], [*cuts, len(joins)], strict=True)
    groups = [_grouped(setting, parts[a + 1 : b + 1], joins[a + 1 : b]) for a, b in edges]
    words = [joins[index].lstrip(",;") or "and" for index in cuts]
    words = ["and" if word in ("but", "where") else word for word in words]
    if len(set(words)) > 1:  # "A, and B, or C"
        tighter = setting.context.either(*dict.fromkeys(words))
        return _grouped(setting, groups, [w if w == tighter else f";{w}" for w in words])
    if words[0] in ("and", "or"):
        return t.all_of(groups) if words[0] == "and" else t.any_of(groups)
    if words[1:] and words[0] != "implies":
        raise setting.context.misfit(f"a chain of “{words[0]}” is ambiguous", "add brackets")
    found = groups[-1]
    for group in reversed(groups[:-1]):
        found = connected(group, words[0], found)
    return found


def _is_at(level: str, join: str) -> bool:
    return join[0] == level if level in ",;" else join in level.split()


def connected(a: Condition, word: str, b: Condition) -> Condition:
    if word == "xor":
        return t.all_of([t.any_of([a, b]), t.negated(t.all_of([a, b]))])
    if word == "iff":
        return t.all_of([t.implies(a, b), t.implies(b, a)])
    return {"implies": t.implies(a, b), "if": t.implies(b, a), "unless": t.any_of([a, b])}[word]
