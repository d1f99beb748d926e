"""From a language and a user's fooling set to the result that `pump` shows."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from regproof import limits
from regproof.automata.dfa import DFA
from regproof.descriptions import logic as t
from regproof.descriptions.definedness import definedness
from regproof.descriptions.evaluate import in_language
from regproof.descriptions.reading.terms import read_suffix
from regproof.descriptions.samples import short_words
from regproof.errors import Error
from regproof.regularity.answering.choosing import shortest
from regproof.regularity.answering.results import (
    Answer,
    FailingPair,
    FoolingSet,
    PumpResult,
    resting_on,
)
from regproof.regularity.blocks import PERIOD, from_pieces
from regproof.regularity.encoding.prover import Prover
from regproof.regularity.fooling import finite
from regproof.regularity.fooling.alike import Alike, find_alike, in_one_state
from regproof.regularity.fooling.families import Indexed, first_members, indexed
from regproof.regularity.fooling.separating import Fooling, Pair, Separator, Suffix
from regproof.regularity.problem import Problem
from regproof.regularity.prose import fooling as prose
from regproof.regularity.prose.markup import sentence
from regproof.regularity.recheck.verdicts import Fooled, Placed, rechecked
from regproof.regularity.regular.finite_state import Regular
from regproof.regularity.search import argument, regular_proof
from regproof.syntax.alphabet import join_word, read_word
from regproof.syntax.scope import Scope
from regproof.syntax.tree import Expr, Word

METHOD = "fooling set"
_WORDS = 10  # the first words of a set, among which two alike are looked for


class Offered(NamedTuple):
    """A user's set, and perhaps its suffix as typed."""

    family: Expr
    name: str
    suffix: str | None
    scope: Scope


def with_proof(base: PumpResult, problem: Problem, proof: Fooling) -> PumpResult:
    say, family = prose.indexing(problem), proof.family
    name = f"{{{say.word(family.word)} | {prose.range_text(say, family)}}}"
    suffixes = tuple(say.word(case.suffix.blocks) for case in proof.cases)
    result = resting_on(base, proof.queries)
    remarks = tuple(prose.fooling_example(problem, proof))
    return replace(result, fooling=FoolingSet(name, (), suffixes), remarks=remarks)


def with_words(
    base: PumpResult, language: Expr, dfa: DFA, words: list[Word]
) -> tuple[PumpResult, list[str]]:
    """A finite fooling set of a regular language, and the paragraphs that prove it one."""
    found = finite.separated(dfa, words)
    rechecked(language, base.alphabet, Placed(found.memberships()))
    texts = (tuple(join_word(word, base.alphabet) for word in own) for own in found[:2])
    result = replace(base, fooling=FoolingSet(prose.set_text(found.words), *texts))
    return result, prose.separated_prose(found, len(dfa.states))


def judge_fooling(base: PumpResult, language: Expr, offered: Offered) -> Answer:
    """Valid and invalid both need a proof."""
    return _Judge(replace(base, method=METHOD), language, offered).answer()


class _Judge:
    def __init__(self, base: PumpResult, language: Expr, offered: Offered) -> None:
        self.base, self.language, self.offered = base, language, offered
        self.problem = Problem.of(language, base.alphabet)
        self.prover = Prover(self.problem)
        self.family = indexed(offered.family, self.prover)

    def answer(self) -> Answer:
        family, suffix = self.family, self._suffix()
        found = self._indexed(family, suffix) if family else None
        endless = found and family and family.condition == t.TRUE  # its words are all distinct
        if found and (endless or found.result.verdict == "invalid"):
            return found
        if is_finite := self._is_finite():
            return self._finite(suffix) or self._open()
        if is_finite is False and (found := found or (None if suffix else self._unary())):
            return found
        return self._alike() or self._open()

    def _unary(self) -> Answer | None:
        """Within a*, a language that is not regular has no two words alike."""
        alphabet, template = self.base.alphabet, self.problem.description.template
        blocks = from_pieces(template) or ()
        letters = (
            {s for period, _ in (*blocks, *self.family.word) for s in period}
            if blocks and self.family
            else {*alphabet}
        )
        found = argument(self.language, alphabet) if len(letters) == 1 else None
        if found is None or isinstance(found, Regular):
            return None
        chosen = shortest(self.language, self.problem, found, None)
        queries = chosen.proof.queries
        paragraphs = (*prose.unary_prose(letters.pop()), *chosen.paragraphs)
        result = replace(resting_on(self.base, queries), verdict="valid", paragraphs=paragraphs)
        return Answer(result, chosen.finding)

    def _suffix(self) -> Suffix | None:
        if (text := self.offered.suffix) is None:
            return None
        if self.family is None or not self.family.plain:
            message = f"a suffix speaks of an index, but {self.offered.name} does not say which "
            raise Error(message + "word has the index i", "write the set as a word in i: 0^i 1")
        own = self.family.letter or "i"
        pieces = read_suffix(text, self.offered.scope, {"i", "j", own})
        own = "i" if own == "j" and "i" in t.free(pieces) else own  # j alone is the set's own index
        smaller, larger = t.Var("p"), t.Var(self.problem.names.r)
        pieces = t.substitute(pieces, {"i": smaller, "j": larger} | {own: smaller})
        if (blocks := from_pieces(pieces)) is None:
            hint = f"repeat only constant words of up to {PERIOD} symbols, as in (01)^i 1^(j+1)"
            raise Error(f"the suffix {text} does not have a fixed number of blocks", hint)
        if foreign := t.symbols_in(pieces) - set(self.base.alphabet):
            raise Error(
                f"the suffix has {min(foreign)}, which is not in the alphabet", "use --alphabet"
            )
        return Suffix(blocks, t.all_of(definedness(pieces)), pieces)

    def _is_finite(self) -> bool | None:
        found = argument(self.offered.family, self.base.alphabet)
        if not isinstance(found, Regular):
            return None if found is None else False
        return found.dfa.is_finite() if found.dfa is not None else found.method == "finite" or None

    def _indexed(self, family: Indexed, suffix: Suffix | None) -> Answer | None:
        separator = Separator(self.prover, family)
        if suffix and (pair := separator.failing(suffix)):
            failed = self._from_later_on(self._failing(family, pair), family, suffix, pair.smaller)
            return self._exchanged(failed, family, suffix)
        if suffix is None and (flawed := self._alike(quickly=True)):
            return flawed
        if not (proof := separator.proof(suffix)):
            return None
        found = rechecked(self.language, self.base.alphabet, Fooled(proof, self.offered.family))
        paragraphs = tuple(prose.fooling_prose(self.prover, proof))
        result = with_proof(self.base, self.problem, proof)
        return Answer(replace(result, verdict="valid", paragraphs=paragraphs), found)

    def _from_later_on(
        self, found: Answer, family: Indexed, suffix: Suffix | None, bad: int
    ) -> Answer:
        """Often only the first word or two are in the way."""
        with limits.in_spare_time():
            for start in islice(family.indices(bad + 1), 2) if family.condition == t.TRUE else ():
                separator = Separator(self.prover, family._replace(start=start))
                if not (suffix and separator.failing(suffix)) and (
                    proof := separator.proof(suffix)
                ):
                    rechecked(self.language, self.base.alphabet, Fooled(proof, None))
                    where = prose.range_text(prose.indexing(self.problem), proof.family)
                    text = sentence("With only the words for ${where}$, it works.", where=where)
                    paragraphs = (*found.result.paragraphs, text)
                    return found._replace(
                        result=replace(found.result, paragraphs=paragraphs, from_p=start)
                    )
        return found

    def _exchanged(self, found: Answer, family: Indexed, suffix: Suffix) -> Answer:
        """Some courses let i be the larger index."""
        larger = self.problem.names.r
        typed = t.substitute(suffix.typed or (), {"p": t.Var(larger), larger: t.Var("p")})
        if found.result.from_p is not None or (blocks := from_pieces(typed)) is None:
            return found
        other, separator = (
            Suffix(blocks, t.all_of(definedness(typed)), typed),
            Separator(self.prover, family),
        )
        with limits.in_spare_time():
            if not separator.failing(other) and (proof := separator.proof(other)):
                rechecked(self.language, self.base.alphabet, Fooled(proof, None))
                say = prose.indexing(self.problem)
                text = sentence(
                    "With the two indices exchanged, as ${z}$, it works.", z=say.word(blocks)
                )
                result = replace(
                    found.result,
                    paragraphs=(*found.result.paragraphs, text),
                    fooling=FoolingSet(self.offered.name, (), (say.word(blocks),)),
                )
                return found._replace(result=result)
        return found

    def _invalid(self, paragraphs: list[str], pair: FailingPair | None) -> PumpResult:
        return replace(
            self.base, verdict="invalid", paragraphs=tuple(paragraphs), counterexample=pair
        )

    def _text(self, word: Word | None) -> str:
        return join_word(word or (), self.base.alphabet)

    def _failing(self, family: Indexed, pair: Pair) -> Answer:
        starts = [family.at(index) or () for index in pair[:2]]
        words = () if pair.suffix is None else tuple((x + pair.suffix, pair.inside) for x in starts)
        rechecked(self.offered.family, self.base.alphabet, Placed(tuple((x, True) for x in starts)))
        found = rechecked(self.language, self.base.alphabet, Placed(words))
        reason = "no word" if pair.suffix is None else "both in" if pair.inside else "both out"
        suffix = None if pair.suffix is None else self._text(pair.suffix)
        failing = FailingPair(reason, *map(self._text, starts), *pair[:2], suffix)  # type: ignore[arg-type,call-arg]
        return Answer(self._invalid(prose.pair_prose(self.prover, family, pair), failing), found)

    def _words(self, most: int) -> list[Word]:
        """The first words of the set."""
        family, alphabet = self.family, self.base.alphabet
        if family is not None:
            words = (family.at(index) for index in first_members(family, self.problem, most))
            return list(dict.fromkeys(word for word in words if word is not None))
        found = regular_proof(self.offered.family, alphabet)
        if found and found.dfa is not None:
            return [read_word(word, alphabet, closed=True) for word in islice(found.dfa, most)]
        members = (w for w in short_words(alphabet, 500) if in_language(self.offered.family, w))
        return list(islice(members, most))

    def _dfa(self) -> DFA | None:
        found = argument(self.language, self.base.alphabet)
        return found.dfa if isinstance(found, Regular) else None

    def _alike(self, quickly: bool = False) -> Answer | None:
        """`quickly` leaves out the search for a DFA, which takes long if there is none."""
        dfa = None if quickly else self._dfa()
        if dfa is not None:  # among more words than states, two are alike
            found = in_one_state(dfa, self._words(min(len(dfa.states), 2_000) + 1))
        else:
            found = find_alike(self.prover, self._words(_WORDS))
        if found is None:
            return None
        answer = self._two_alike(found)
        family = self.family
        first = family and found.first == family.at(family.start)
        if family and first and dfa is None and self.offered.suffix is None:
            return self._from_later_on(answer, family, None, family.start)
        return answer

    def _two_alike(self, found: Alike) -> Answer:
        rechecked(
            self.offered.family, self.base.alphabet, Placed(tuple((x, True) for x in found[:2]))
        )
        rechecked(self.language, self.base.alphabet, found)
        pair = FailingPair("alike", self._text(found.first), self._text(found.second))
        result = self._invalid(prose.alike_prose(self.problem, found), pair)
        return Answer(resting_on(result, found.queries), found)

    def _finite(self, suffix: Suffix | None) -> Answer | None:
        """A finite set bounds the number of states, which says something of a regular L only."""
        found = argument(self.language, self.base.alphabet)
        if found is not None and not isinstance(found, Regular):
            text = "The set is finite. To show that $L$ is not regular, it must be infinite."
            return Answer(self._invalid([sentence(text)], None))
        own = regular_proof(self.offered.family, self.base.alphabet)
        if (dfa := self._dfa()) is None or own is None or own.dfa is None:
            return None
        words = [read_word(w, dfa.alphabet, closed=True) for w in islice(own.dfa, finite.WORDS + 1)]
        if alike := in_one_state(dfa, words):
            return self._two_alike(alike)
        if len(words) > finite.WORDS or (suffix and not self._separates_all(suffix, words)):
            return None
        result, paragraphs = with_words(self.base, self.language, dfa, words)
        opening = sentence("$L$ is regular, so a fooling set for it bounds the size of a DFA.")
        result = replace(result, verdict="valid", states=len(dfa.states))
        return Answer(replace(result, paragraphs=(opening, *paragraphs)), found)

    def _separates_all(self, suffix: Suffix, words: list[Word]) -> bool:
        assert self.family is not None
        indices = list(self.family.indices())
        listed = sorted(self.family.at(index) or () for index in indices) == sorted(words)
        return listed and Separator(self.prover, self.family).works_on(suffix, indices)

    def _open(self) -> Answer:
        reason = "the set was not proved to be a fooling set, and no two of its words to be alike"
        text = "The set was neither proved to be a fooling set nor refuted."
        if self.family is None:
            text += (
                " To be proved one, an infinite set must be a word in one index, such as $0^i 1$."
            )
        elif self.offered.suffix is None:
            text += " No suffix was found that works for all pairs; try giving one."
        else:
            text += " The suffix works for the first pairs, but that proves nothing."
        return Answer(replace(self.base, method=None, reason=reason, paragraphs=(sentence(text),)))
