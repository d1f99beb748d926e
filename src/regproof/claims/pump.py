"""Is a language regular? Does a witness or a fooling set show that it is not?"""

import re
from collections.abc import Iterable
from dataclasses import replace

from regproof import limits, regularity
from regproof.claims.check import CROSS_CHECK_BOUND, Options, write_queries
from regproof.claims.languages import (
    Language,
    name_of,
    one_language,
    require_concrete,
    survey,
    unsettled,
)
from regproof.claims.lets import Lets, with_lets
from regproof.descriptions.reading.terms import read_count
from regproof.errors import Error, TimeLimitError
from regproof.formats.text import PathLike
from regproof.regularity import PumpResult
from regproof.syntax import tree
from regproof.syntax.alphabet import AlphabetLike, read_word
from regproof.syntax.printer import to_text
from regproof.syntax.scope import Scope, make_scope
from regproof.syntax.tree import Expr
from regproof.verdict import Verdict


def pump(
    language: Language,
    witness: str | None = None,
    alphabet: AlphabetLike | None = None,
    *,
    count: int | str | None = None,
    fooling: Language | None = None,
    suffix: str | None = None,
    method: str | None = None,
    p: int | None = None,
    word: str | Iterable[str] | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    cross_check: bool = False,
    smtlib: PathLike | None = None,
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> PumpResult:
    """Prove a language nonregular or regular, or judge a witness such as "0^p 1^p".

    `count` is a pumping count to judge with the witness, `p` asks for the table of splits at that
    value, and `word` for the loop that a regular language's DFA takes on it. `fooling` is a set
    to judge, such as "0^i", and `suffix` a word in i and j that is to tell its words i < j apart.
    `method` asks for a form of proof: "pumping" or "fooling".
    """
    if method is not None and method not in regularity.METHODS:
        raise Error(f"unknown method {method}", f"choose from {', '.join(regularity.METHODS)}")
    if suffix is not None and fooling is None:
        raise Error("a suffix is judged together with a fooling set", "add --fooling")
    if suffix is not None and not isinstance(suffix, str):
        raise Error(f"a suffix is text, not {type(suffix).__name__}")
    if (fooling is not None or method == "fooling") and (witness is not None or p is not None):
        raise Error("a fooling set has no witness and no splits", "leave out --witness and --p")
    if fooling is not None and method == "pumping":
        raise Error("a fooling set is no pumping argument", "leave out --method")
    if count is not None and witness is None:
        raise Error("a pumping count is judged together with a witness", "add --witness")
    if p is not None and not (isinstance(p, int) and 1 <= p <= regularity.TABLE_P):
        raise Error(
            f"p for a table of splits must be from 1 to the limit of {regularity.TABLE_P}, not {p}"
        )
    asked = None if count is None else regularity.Asked(*read_count(str(count)))
    scope = with_lets(make_scope(alphabet, None, plus, syntax=syntax), let, timeout)
    options = Options(timeout, cross_check, smtlib=smtlib)
    wishes = regularity.Wishes(asked=asked, method=method, p=p)
    return _answer(language, witness, scope, options, wishes, word, fooling, suffix)


def mark_witness(language: Language, witness: str, scope: Scope) -> PumpResult:
    """For grading, which shows why a witness fails but not the proof that one works."""
    wishes = regularity.Wishes(worded=False)
    return _answer(language, witness, scope, Options(timeout=None), wishes)


def run_line(keyword: str, text: str, scope: Scope, options: Options) -> Verdict:
    """A claim file's `nonregular L`, `nonregular L by S` or `regular L`."""
    language, witness = text, None
    flat = re.sub(r"\^\{[^{}]*\}", lambda power: "^" * len(power[0]), text)
    if by := re.search(r"\sby\s(?![^{]*\})", flat):  # not the "by" of "divisible by"
        language, witness = text[: by.start()], text[by.end() :]
        if keyword == "regular":
            raise Error("only a nonregular line takes a witness", "leave out “by …”")
    return _answer(language, witness, scope, options, regularity.Wishes())


def _answer(
    given: Language,
    witness: str | None,
    scope: Scope,
    options: Options,
    wishes: regularity.Wishes,
    word: str | Iterable[str] | None = None,
    fooling: Language | None = None,
    suffix: str | None = None,
) -> PumpResult:
    try:
        with limits.deadline(options.timeout):
            language, scope = one_language(given, scope, descriptions=True)
            require_concrete([language])
            alphabet, assumed, _ = survey([language], scope)
            typed = offered = None
            if witness is not None:
                typed, alphabet = _read_witness(witness, language, scope)
            if fooling is not None:
                offered, alphabet = _read_fooling(fooling, suffix, language, scope)
            spelled = None if word is None else read_word(scope.typed(word), alphabet, closed=True)
            result = PumpResult(
                name_of(given), to_text(language, alphabet=alphabet), alphabet, assumed
            )
            wishes = wishes._replace(witness=typed, fooling=offered, word=spelled)
            result, found = regularity.answer(result, language, wishes)
    except TimeLimitError as error:
        unread = PumpResult(name_of(given), "", *unsettled(scope), reason=error.message)
        return replace(unread, paragraphs=(f"It had not been read when {error.message}.",))
    if options.cross_check and found is not None:
        from regproof.claims.crosschecking.methods import cross_check_pump

        bound = CROSS_CHECK_BOUND if options.bound is None else options.bound
        checks = cross_check_pump(result, language, found, bound, options.timeout)
        result = replace(result, cross_check=tuple(checks))
    if spelled is not None and result.states is None:
        note = "A word is split only by the DFA of a regular language."
        result = replace(result, notes=(*result.notes, note))
    result = replace(result, notes=(*tree.reading_notes(language), *result.notes))
    if options.smtlib is not None:
        result = replace(result, smtlib=write_queries(result.queries, options.smtlib))
    return result


def _read_witness(
    text: str, language: Expr, scope: Scope
) -> tuple[regularity.Witness, tree.Alphabet]:
    """Where the language names few symbols, the witness helps to settle the alphabet."""
    known = {*tree.symbols(language), *scope.known, *"abcde"}
    typed = regularity.witness_of(
        text, replace(scope, known=tuple(sorted(known)), syntax="textbook")
    )
    used = {symbol for block in typed.blocks for symbol in block.period}
    return typed, survey([language], scope, used).alphabet


def _read_fooling(
    given: Language, suffix: str | None, language: Expr, scope: Scope
) -> tuple[regularity.Offered, tree.Alphabet]:
    if isinstance(given, str):
        given = re.sub(r"^\s*[A-Z]\s*=", "", given).strip()
    known = {*survey([language], scope).alphabet, *scope.known}
    wider = replace(scope, known=tuple(sorted(known)), syntax="textbook")
    family, _ = one_language(given, wider, descriptions=True)
    require_concrete([family])
    alphabet = survey([language, family], scope).alphabet
    wider = replace(wider, known=tuple(sorted({*known, *alphabet})))
    return regularity.Offered(family, name_of(given), suffix, wider), alphabet


def start_game(
    language: Language,
    alphabet: AlphabetLike | None = None,
    *,
    timeout: float | None = limits.TIMEOUT,
) -> regularity.Game:
    with limits.deadline(timeout):
        root, scope = one_language(language, make_scope(alphabet), descriptions=True)
        require_concrete([root])
        return regularity.Game(root, survey([root], scope).alphabet, timeout)
