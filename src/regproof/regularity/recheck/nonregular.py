"""Arguments about every large p, played out at a few values of p."""

from collections.abc import Iterator, Mapping
from itertools import combinations, islice, product

from regproof import limits
from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness
from regproof.descriptions.evaluate import Truth, exactly, number, spell, truth
from regproof.descriptions.intervals import point
from regproof.descriptions.samples import constants, described
from regproof.regularity.blocks import Blocks, size, written
from regproof.regularity.nonregular.flaws import Flaw
from regproof.regularity.nonregular.moves import Cut
from regproof.regularity.nonregular.nerode import Nerode
from regproof.regularity.nonregular.splits import Count, Split
from regproof.regularity.nonregular.witness import Pumping
from regproof.regularity.problem import View
from regproof.regularity.recheck.examiner import Examiner, denial, shown
from regproof.syntax.tree import Expr, Word

_ALL_SPLITS = 12  # up to this p, and a little further with more effort, no split is left out
_Numbers = Mapping[str, int]


def check_pumping(
    examiner: Examiner, language: Expr, proof: Pumping, typed: t.Pieces | None
) -> None:
    """`typed` is a user's witness, before its blocks were merged."""
    witness, view = _pieces(proof.witness) if typed is None else typed, proof.view
    values = _values(examiner, language, witness, proof.least)
    defined = t.all_of(definedness(witness))
    for p in [*values, 4 * max(values) + 100]:  # these two tests need no word written out
        if not _may_hold(defined, p):
            raise denial("the proof", f"at p = {p} an exponent of the witness has no value")
        if truth(t.Compare(t.length(witness), "<", p), exactly({"p": p})):
            raise denial("the proof", f"at p = {p} the witness is shorter than p")
    words = {p: spell(witness, exactly({"p": p}), examiner.longest) for p in values}
    spelled = {p: word for p, word in words.items() if word is not None}
    for p, word in spelled.items():
        examiner.expect(language, view.prefix + word, view.inside, f"the proof at p = {p}")

    def require_leaving(p: int, cut: Cut, counts: list[int | None]) -> None:
        usable = (count for count in dict.fromkeys(counts) if count is None or count >= 0)
        if all(_stays(examiner, language, view, cut, count) for count in usable):
            raise denial(f"the proof at p = {p}", f"{_split_text(cut)} survives its counts")

    for p, word in spelled.items():
        # The proof's cases might leave a split out, so the splits are made afresh.
        for cut in _cuts(examiner, word, p):
            require_leaving(p, cut, [i for step in proof.steps for i in _counts(*step[:2], p, cut)])
        for split, counts, _ in proof.steps:
            for numbers in _instances(examiner, split, p):
                if (case := _cut(examiner, split, numbers)) and _is_legal(case, word, p):
                    require_leaving(p, case, [_count(count, split, numbers) for count in counts])


def check_flaw(examiner: Examiner, language: Expr, flaw: Flaw, typed: t.Pieces) -> None:
    defined = t.all_of(definedness(typed))
    for n in _values(examiner, language, typed, flaw.least):
        if (p := _value(flaw.f.term, {"p": n})) is None or not _may_hold(defined, p):
            continue
        source = f"the flaw at p = {p}"
        word = spell(typed, exactly({"p": p}), examiner.longest)
        if flaw.reason == "too short":
            if truth(t.Compare(t.length(typed), "≥", p), exactly({"p": p})):
                raise denial(source, "the witness is long enough")
            examiner.measured(word)
        elif flaw.split is None:
            examiner.expect(language, word, False, source)
        elif word is not None and (cut := _cut(examiner, flaw.split, {"p": n})):
            if not _is_legal(cut, word, p):
                raise denial(source, f"{_split_text(cut)} is no legal split of {shown(word)}")
            # Against a ≠, just one count may leave: where y's block catches up with another.
            usual = [*range(min(len(word), 20 * examiner.effort) + 4), p + 1, len(word) + 1]
            usual += [c + 1 for c in constants(described(language))[-3:]]
            for count in [_count(flaw.only, flaw.split, {"p": n})] if flaw.only else usual:
                if count is not None and count < 0:
                    raise denial(source, "the count is no natural number")
                examiner.expect(language, _pumped(examiner, cut, count), True, source)


def check_nerode(examiner: Examiner, language: Expr, proof: Nerode) -> None:
    view, prefix, suffix, relation = proof.family
    values = _values(examiner, language, _pieces(prefix + suffix), proof.least)
    for p, r in product(values, repeat=2):
        if r == p or (r > p) == (relation == ">"):
            start = written(prefix, {"p": r}, examiner.longest)
            ending = written(suffix, {"p": p}, examiner.longest)
            if start is not None and ending is not None:
                inside, source = view.inside == (r == p), f"the proof at {p} and {r}"
                examiner.expect(language, view.prefix + start + ending, inside, source)


def _values(examiner: Examiner, language: Expr, word: t.Pieces, least: int) -> list[int]:
    """The first few values of p, and those that just pass a constant."""
    named = constants(described(language)) + constants(t.Description(word, t.TRUE))
    passing = sorted({c + step for c in named for step in (1, 2) if c + step > least})
    first = range(least, least + 3 + examiner.effort)
    return sorted({*first, *passing[: 2 * examiner.effort], *passing[-2 * examiner.effort :]})


def _pieces(word: Blocks) -> t.Pieces:
    return tuple(t.Repeat((t.Letters(period),), times.term) for period, times in word)


def _may_hold(condition: t.Condition, p: int) -> bool:
    return truth(condition, exactly({"p": p})) is not False


def _value(term: t.Term, numbers: _Numbers) -> int | None:
    return point(number(term, exactly(numbers)))


def _cuts(examiner: Examiner, word: Word, p: int) -> Iterator[Cut]:
    """Every split, or for a large p those near the ends and the middle.

    Splits with the same |y| and the same xz pump to the same words, so one stands for them all.
    """
    few = {*range(4), p // 2, p - 2, p - 1, p}
    places = range(p + 1) if p <= _ALL_SPLITS + 2 * examiner.effort else sorted(few)
    seen = set()
    for start, end in combinations(places, 2):
        limits.check_time()
        if not examiner.spent and (key := word[:start] + word[end:p]) not in seen:
            seen.add(key)
            yield Cut(word[:start], word[start:end], word[end:])


def _instances(examiner: Examiner, split: Split, p: int) -> Iterator[_Numbers]:
    """Some values of a case's own variables."""
    names = [n for n in t.free((split.facts, _pieces(split.x + split.y + split.z))) if n != "p"]
    for chosen in product(dict.fromkeys((0, 1, 2, p)), repeat=len(names)):
        examiner.steps -= len(split.facts)
        numbers = dict(zip(names, chosen, strict=True), p=p)
        if examiner.spent:
            return
        if truth(t.And(split.facts), exactly(numbers)):
            yield numbers


def _cut(examiner: Examiner, split: Split, numbers: _Numbers) -> Cut | None:
    x, y, z = (written(part, numbers, examiner.longest) for part in split[:3])
    return None if x is None or y is None or z is None else Cut(x, y, z)


def _is_legal(cut: Cut, word: Word, p: int) -> bool:
    return cut.pumped(1) == word and len(cut.x) < len(cut.x + cut.y) <= p


def _counts(split: Split, counts: tuple[Count, ...], p: int, cut: Cut) -> Iterator[int | None]:
    """What a case's counts come to for a y of this length."""
    for count in counts:
        if count.spread == 0 and set(t.free(count.plain.term)) <= {"p"}:
            yield _value(count.plain.term, {"p": p})
            continue
        span = size(split.y).term
        names = [name for name in t.free(span) if name != "p"]
        rows = islice(product(range(len(cut.y) + 1), repeat=len(names)), 2_000)
        choices = (dict(zip(names, row, strict=True), p=p) for row in rows)
        fitting = next((found for found in choices if _value(span, found) == len(cut.y)), None)
        if fitting or len(cut.y) > 40:  # for a longer y the search may have stopped early
            yield _count(count, split, fitting) if fitting else None


def _count(count: Count, split: Split, numbers: _Numbers) -> int | None:
    """None if it is too large to compute, and negative if it is no natural number."""
    plain, spread = (_value(part.term, numbers) for part in count)
    if plain is None or spread is None:
        return None
    periods = _value(split.y[0].times.term, numbers) if spread else 1
    return plain + spread // periods if periods and spread % periods == 0 else -1


def _pumped(examiner: Examiner, cut: Cut, count: int | None) -> Word | None:
    return None if count is None or count * len(cut.y) > examiner.longest else cut.pumped(count)


def _stays(examiner: Examiner, language: Expr, view: View, cut: Cut, count: int | None) -> Truth:
    word = _pumped(examiner, cut, count)
    found = None if word is None else examiner.holds(language, view.prefix + word)
    return None if found is None else found == view.inside


def _split_text(cut: Cut) -> str:
    return ", ".join(f"{name} = {shown(part)}" for name, part in zip("xyz", cut, strict=True))
