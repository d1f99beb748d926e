"""An operation's definition, restated on unknown machines for Z3.

It has to check the constructions of `deriving`, and takes from their plans only how lengths are
tied. Where those keep as little as they can, this is a plain union, over all the states in which a
path could be cut.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import product
from typing import Any

from regproof import limits
from regproof.closure.deriving.guessing import Follower, plan_of
from regproof.closure.verifying.runs import Runs
from regproof.descriptions import logic as t
from regproof.smt.circuit import FALSE, TRUE
from regproof.syntax.tree import Homomorphism, Operation, Word

_STATES = 3_000
_Arrow = tuple[Hashable, str, Hashable, int]


def restated(operation: Operation, operands: Sequence[Runs]) -> Runs:
    meaning, (a, *others) = operation.meaning, map(_without_epsilon, operands)
    if isinstance(meaning, t.Description):
        return _described(operation, meaning, [a, *others])
    own = [(p, x, q, gate) for (p, x, q), gate in a.arrows.items()]
    start, accept = dict(enumerate(a.start)), dict(enumerate(a.accept))
    if isinstance(meaning, Homomorphism):
        return _runs(a, _mapped(a, meaning), start, accept)
    if meaning == "subsequence":
        return _runs(a, own + [(p, "", q, gate) for p, _, q, gate in own], start, accept)
    if meaning == "supersequence":
        return _runs(a, own + [(q, x, q, TRUE) for q in start for x in a.alphabet], start, accept)
    [b], turn = others, int(meaning == "perfect_shuffle")
    arrows: list[_Arrow] = [
        ((p, r, 0), x, (q, r, turn), g) for p, x, q, g in own for r in range(len(b.start))
    ]
    arrows += [((p, r, turn), x, (p, s, 0), g) for (r, x, s), g in b.arrows.items() for p in start]
    return _runs(
        a, arrows, *({(*pair, 0): g for pair, g in ends.items()} for ends in _paired_ends(a, b))
    )


def _runs(
    like: Runs, arrows: Iterable[_Arrow], start: Mapping[Any, int], accept: Mapping[Any, int]
) -> Runs:
    number = {state: index for index, state in enumerate({**start, **accept})}
    gates: dict[tuple[int, str, int], int] = {}
    for p, symbol, q, gate in arrows:
        if gate != FALSE:
            key = number.setdefault(p, len(number)), symbol, number.setdefault(q, len(number))
            gates[key] = like.circuit.any([gates.get(key, FALSE), gate])
    limits.check_time()
    if len(number) > _STATES:
        raise limits.exceeded("states that follow a definition", _STATES)
    first, last = ([ends.get(state, FALSE) for state in number] for ends in (start, accept))
    return Runs(like.circuit, like.alphabet, gates, first, last)


def _only(like: Runs, state: int) -> list[int]:
    return [TRUE if q == state else FALSE for q in range(len(like.start))]


def _without_epsilon(a: Runs) -> Runs:
    """With the same states, and each move followed by the ε-moves that it allows."""
    if all(symbol for _, symbol, _ in a.arrows):
        return a
    arrows = {
        (p, symbol, q): gate
        for p, symbol in product(range(len(a.start)), a.alphabet)
        for q, gate in enumerate(a.closed(a.moved(_only(a, p), symbol)))
    }
    return replace(a, arrows=arrows, start=a.closed(a.start))


def _paired_ends(a: Runs, b: Runs) -> list[dict[tuple[int, int], int]]:
    return [
        {(p, r): a.circuit.all([g, h]) for p, g in enumerate(x) for r, h in enumerate(y)}
        for x, y in ((a.start, b.start), (a.accept, b.accept))
    ]


def _both(a: Runs, b: Runs) -> Runs:
    arrows = (
        ((p, r), x, (q, s), a.circuit.all([g, h]))
        for (p, x, q), g in a.arrows.items()
        for (r, y, s), h in b.arrows.items()
        if x == y
    )
    return _runs(a, arrows, *_paired_ends(a, b))


def _mapped(a: Runs, h: Homomorphism) -> Iterable[_Arrow]:
    for (symbol, word), p in product(h.images, range(len(a.start))):
        if h.inverse:
            reached = replace(a, start=_only(a, p)).after(word)
            yield from ((p, symbol, q, gate) for q, gate in enumerate(reached))
            continue
        stops = [p, *((p, symbol, at) for at in range(len(word)))]
        yield from ((stops[at], letter, stops[at + 1], TRUE) for at, letter in enumerate(word))
        yield from ((stops[-1], "", q, gate) for q, gate in enumerate(a.moved(_only(a, p), symbol)))


def as_long(a: Runs, size: Word, driver: Word, times: int, per: int) -> Runs:
    """The words x for which `a` has a word y, with `per` · the size of y = `times` · that of x."""
    counted = [x for x in a.alphabet if size in ((), (x,))]
    idle: dict[tuple[int, str, int], int] = {}
    for (p, x, q), gate in a.arrows.items():
        key = p, x if x in counted else "", q
        idle[key] = a.circuit.any([idle.get(key, FALSE), gate])
    quiet = _without_epsilon(replace(a, arrows=idle))

    def onwards(active: list[int]) -> list[int]:
        return list(
            map(a.circuit.any, zip(*(quiet.moved(active, x) for x in counted), strict=True))
        )

    arrows: list[_Arrow] = []
    for p, owed, x in product(range(len(a.start)), range(per), a.alphabet):
        steps, left = divmod(owed + times * (driver in ((), (x,))), per)
        reached = reduce(lambda active, _: onwards(active), range(steps), _only(a, p))
        arrows += (((p, owed), x, (q, left), gate) for q, gate in enumerate(reached))
    start, accept = ({(q, 0): g for q, g in enumerate(ends)} for ends in (quiet.start, a.accept))
    return _runs(a, arrows, start, accept)


def _described(operation: Operation, description: t.Description, operands: list[Runs]) -> Runs:
    plan, like = plan_of(operation), operands[0]
    assert plan is not None
    ties: list[Follower] = [follower for phase in plan.phases for follower in phase.followers]
    members = [fact for fact in t.conjuncts(description.condition) if isinstance(fact, t.Member)]
    paths = [(operands[operation.parameters.index(str(m.language))], m.word) for m in members]
    cuts = [product(range(len(runs.start)), repeat=max(len(word) - 1, 0)) for runs, word in paths]
    arrows: list[_Arrow] = []
    start, accept = dict[Any, int](), dict[Any, int]()
    for choice in product(*cuts):
        parts = _parts(like, description.template, paths, choice, ties)
        for at, part in enumerate(parts):
            arrows += (
                ((choice, at, p), x, (choice, at, q), g) for (p, x, q), g in part.arrows.items()
            )
            if at:
                ends = product(enumerate(parts[at - 1].accept), enumerate(part.start))
                arrows += (
                    ((choice, at - 1, p), "", (choice, at, q), like.circuit.all([g, h]))
                    for (p, g), (q, h) in ends
                )
        start |= {(choice, 0, q): gate for q, gate in enumerate(parts[0].start)}
        accept |= {(choice, len(parts) - 1, q): gate for q, gate in enumerate(parts[-1].accept)}
        if len(start) + len(accept) > 2 * _STATES:
            break  # `_runs` refuses
    return _runs(like, arrows, start, accept)


def _parts(
    like: Runs,
    template: t.Pieces,
    paths: list[tuple[Runs, t.Pieces]],
    choice: tuple[tuple[int, ...], ...],
    ties: list[Follower],
) -> list[Runs]:
    """What each piece of the template may be, if the paths are cut in these states."""
    circuit, shown = like.circuit, t.free(template)
    anything = _runs(like, [(0, x, 0, TRUE) for x in like.alphabet], {0: TRUE}, {0: TRUE})
    sets: dict[str, Runs] = {}
    # Each condition that reads nothing goes where the path next meets the template, or at the end.
    conditions: dict[str | None, list[int]] = {name: [] for name in (*shown, None)}
    before: dict[str, str | None] = {}
    for (runs, word), cut in zip(paths, choice, strict=True):
        ends = [runs.start, *(_only(runs, q) for q in cut), runs.accept]
        conditions[None] += [runs.accepts(())] * (not word)
        for at, piece in enumerate(word):
            leg = replace(runs, start=ends[at], accept=ends[at + 1])
            following = next((name for name in t.free(word[at + 1 :]) if name in shown), None)
            if isinstance(piece, t.Letters):
                conditions[following].append(leg.accepts(piece.symbols))
            elif isinstance(piece, t.WordVar):
                leg = leg.mirror if piece.mirrored else leg
                sets[piece.name] = _both(sets[piece.name], leg) if piece.name in sets else leg
                before[piece.name] = before.get(piece.name) or following
    for tie in ties:
        [hidden], [driver] = t.free(tie.size), t.free(tie.driver)
        rate = tie.rate.numerator, tie.rate.denominator
        lengths = as_long(sets.pop(hidden, anything), tie.size.pattern, tie.driver.pattern, *rate)
        sets[driver] = _both(sets[driver], lengths) if driver in sets else lengths
    for name in sorted(sets.keys() - set(shown)):
        conditions[before[name]].append(sets[name].accepts((...,)))
    parts = []
    for piece in template or (t.Letters(()),):
        if isinstance(piece, t.WordVar):
            part, gate = sets.get(piece.name, anything), circuit.all(conditions[piece.name])
            parts.append(replace(part, start=[circuit.all([gate, own]) for own in part.start]))
        elif isinstance(piece, t.Letters):
            steps = [(at, x, at + 1, TRUE) for at, x in enumerate(piece.symbols)]
            parts.append(_runs(like, steps, {0: TRUE}, {len(steps): TRUE}))
    last = [circuit.all([*conditions[None], own]) for own in parts[-1].accept]
    return [*parts[:-1], replace(parts[-1], accept=last)]


def worth_watching(a: Runs) -> list[Runs]:
    """What a construction may well remember: where the word, or any as long, leads from a state."""
    return [plain := _without_epsilon(a), as_long(plain, (), (), 1, 1)]
