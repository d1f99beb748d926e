"""Ways to take the checker's terms apart."""

from collections.abc import Iterator
from functools import lru_cache

from regproof.checker.verify import (
    ALL,
    EMPTY,
    EPSILON,
    HOLE,
    SIGMA,
    Term,
    children,
    factors,
    fold,
    product,
    rebuilt,
    star,
    summands,
    union,
)

EVERYTHING = star(SIGMA)
_GROWING = ("∪", "∘", "*", "∩")


def subterms(*roots: Term, under: tuple[str, ...] | None = None) -> list[Term]:
    """Each once, parents first. With `under`, only those with just these operations above."""
    found = list(dict.fromkeys(roots))
    seen = set(found)
    for term in found:
        for child in children(term) if under is None or term.op in under else ():
            if child not in seen:
                seen.add(child)
                found.append(child)
    return found


def letters_of(root: Term) -> list[Term]:
    """The subterms that the rule of fresh letters takes whole."""
    found = subterms(root, under=("∪", "∘", "*"))
    return [term for term in found if term.is_open and term.op not in ("∪", "∘", "*")]


def is_boolean(term: Term) -> bool:
    return term.is_open and term.op in ("∩", "¬")


@lru_cache(maxsize=10_000)
def size(term: Term) -> int:
    return int(fold(term, lambda _, below: 1 + sum(below)))


def legible(term: Term) -> Term:
    """With Σ* for ¬∅."""
    return EVERYTHING if term is ALL else rebuilt(term, [legible(c) for c in children(term)])


def multiplied_out(term: Term, most: int = 32) -> list[Term]:
    """The term as a list of products, as far as `most` of them allow."""
    found, waiting = list[Term](), list(summands(term))
    while waiting:
        parts = factors(next_term := waiting.pop())
        at = next((i for i, part in enumerate(parts) if part.op == "∪"), None)
        if at is None or len(found) + len(waiting) > most:
            found.append(next_term)
        else:
            waiting += [product(*parts[:at], each, *parts[at + 1 :]) for each in parts[at].args]
    return list(dict.fromkeys(found))


def places(term: Term, part: Term) -> Iterator[Term]:
    """The term with □ for one occurrence of the part, where no ¬ stands above it."""
    if term is part:
        yield HOLE
    elif term.op in _GROWING and part not in (EMPTY, EPSILON):
        own, wanted = list(children(term)), list(children(part))
        if term.op == part.op == "∘":
            for at in range(len(own)):
                if own[at : at + len(wanted)] == wanted:
                    yield product(*own[:at], HOLE, *own[at + len(wanted) :])
        elif term.op == part.op != "*" and set(wanted) <= set(own):
            yield rebuilt(term, [HOLE, *(child for child in own if child not in wanted)])
        for at, child in enumerate(own):
            for place in places(child, part):
                yield rebuilt(term, [*own[:at], place, *own[at + 1 :]])


def everywhere(term: Term, part: Term) -> Term:
    """Likewise, for all such occurrences at once."""
    if term is part or term.op not in _GROWING:
        return HOLE if term is part else term
    return rebuilt(term, [everywhere(child, part) for child in children(term)])


def plainly_in(term: Term) -> Term:
    """A subset that shows without concatenation: R*S* holds ε, R and S."""
    if term.op == "*":
        return union(EPSILON, plainly_in(term.args[0]))
    parts = list(children(term))
    if term.op == "∘" and parts:
        solid = [part for part in parts if not _holds_epsilon(part)]
        return union(*map(plainly_in, solid or parts)) if len(solid) < 2 else term
    return union(*map(plainly_in, parts)) if term.op == "∪" else term


def _holds_epsilon(term: Term) -> bool:
    return term.nullable == EPSILON.nullable


def cuts(term: Term) -> Iterator[tuple[Term, Term]]:
    """Two terms whose product is this one. A star can go to both, as R* = R*R*."""
    parts = factors(term)
    for at in range(len(parts)):
        if at:
            yield product(*parts[:at]), product(*parts[at:])
        if parts[at].op == "*":
            yield product(*parts[: at + 1]), product(*parts[at:])
