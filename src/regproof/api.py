"""The library's functions for claims. Each does what the command of the same name does."""

from collections.abc import Iterable

from regproof import limits
from regproof.automata.dfa import DFA
from regproof.automata.lazy import minimal_dfa
from regproof.automata.nfa import NFA
from regproof.claims import compare as comparing
from regproof.claims.check import Options, check_relation, check_text
from regproof.claims.files import Line, claim_files, run_claims
from regproof.claims.languages import Language, one_language, require_concrete, survey
from regproof.claims.lets import Lets, with_lets
from regproof.claims.results import Comparison, Membership, Result
from regproof.formats.text import PathLike, read_text
from regproof.syntax.alphabet import AlphabetLike
from regproof.syntax.scope import make_scope
from regproof.syntax.tree import Alphabet, Expr

Names = str | Iterable[str]


def parse(
    text: str,
    alphabet: AlphabetLike | None = None,
    *,
    vars: Names | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    strict: bool = False,
    let: Lets | None = None,
) -> Expr:
    """Read an expression. The tree remembers a declared alphabet."""
    scope = with_lets(make_scope(alphabet, vars, plus, strict, syntax), let, limits.TIMEOUT)
    with limits.deadline(limits.TIMEOUT):
        expression, scope = one_language(text, scope)
    return expression.over(scope.alphabet) if scope.alphabet else expression


def check(
    claim: str,
    alphabet: AlphabetLike | None = None,
    *,
    vars: Names | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    strict: bool = False,
    explain: bool = False,
    cross_check: bool = False,
    bound: int | None = None,
    smtlib: PathLike | None = None,
    certificate: bool | PathLike = False,
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Result:
    """Decide a claim: proved, refuted or undecided. `explain` adds a derivation by laws.

    `certificate` adds one for `verify`; if it is a path, the certificate is also written there.
    """
    scope = with_lets(make_scope(alphabet, vars, plus, strict, syntax), let, timeout)
    options = Options(timeout, cross_check, bound, smtlib, explain, bool(certificate))
    result = check_text(claim, scope, options)
    if result.certificate and not isinstance(certificate, bool):
        from regproof.claims.certifying import write_certificate

        write_certificate(certificate, result.certificate)
    return result


def check_file(
    path: PathLike,
    alphabet: AlphabetLike | None = None,
    *,
    vars: Names | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    strict: bool = False,
    explain: bool = False,
    cross_check: bool = False,
    bound: int | None = None,
    smtlib: PathLike | None = None,
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
    encoding: str | None = None,
    jflap_literal: bool = False,
) -> list[Line]:
    """Run a claim file, or a folder of them. A bad line is a result with the verdict `error`."""
    scope = with_lets(make_scope(alphabet, vars, plus, strict, syntax), let, timeout, jflap_literal)
    options = Options(timeout, cross_check, bound, smtlib, explain)
    lines: list[Line] = []
    for file in claim_files(path):
        lines += run_claims(read_text(file, encoding), file, scope, options, jflap_literal)
    return lines


def equivalent(
    left: Language,
    right: Language,
    alphabet: AlphabetLike | None = None,
    *,
    vars: Names | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Result:
    """Decide left = right."""
    scope = with_lets(make_scope(alphabet, vars, plus, syntax=syntax), let, timeout)
    return check_relation(left, "=", right, scope, timeout)


def included(
    left: Language,
    right: Language,
    alphabet: AlphabetLike | None = None,
    *,
    vars: Names | None = None,
    plus: str | None = None,
    syntax: str = "textbook",
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Result:
    """Decide left ⊆ right."""
    scope = with_lets(make_scope(alphabet, vars, plus, syntax=syntax), let, timeout)
    return check_relation(left, "⊆", right, scope, timeout)


def compare(
    left: Language,
    right: Language,
    alphabet: AlphabetLike | None = None,
    *,
    plus: str | None = None,
    syntax: str = "textbook",
    strict: bool = False,
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Comparison:
    """How two languages are related, with the first word for each direction that fails."""
    scope = with_lets(make_scope(alphabet, None, plus, strict, syntax), let, timeout)
    return comparing.compare(left, right, scope, timeout)


def match(
    language: Language,
    word: str | Iterable[str],
    alphabet: AlphabetLike | None = None,
    *,
    plus: str | None = None,
    syntax: str = "textbook",
    strict: bool = False,
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> Membership:
    """Is the word in the language? The empty word is "" or ε."""
    scope = with_lets(make_scope(alphabet, None, plus, strict, syntax), let, timeout)
    return comparing.match(language, word, scope, timeout)


def to_nfa(
    language: Language,
    alphabet: AlphabetLike | None = None,
    *,
    syntax: str = "textbook",
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> NFA:
    """The NFA that the textbook's constructions give."""
    from regproof.closure.building.from_expression import expression_to_nfa

    with limits.deadline(timeout):
        return expression_to_nfa(*_particular(language, alphabet, syntax, let))


def to_dfa(
    language: Language,
    alphabet: AlphabetLike | None = None,
    *,
    syntax: str = "textbook",
    let: Lets | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> DFA:
    """The canonical minimal DFA."""
    with limits.deadline(timeout):
        return minimal_dfa(*_particular(language, alphabet, syntax, let))


def _particular(
    language: Language, alphabet: AlphabetLike | None, syntax: str, let: Lets | None
) -> tuple[Expr, Alphabet]:
    scope = with_lets(make_scope(alphabet, syntax=syntax), let, None)
    expression, scope = one_language(language, scope)
    require_concrete([expression])
    return expression, survey([expression], scope).alphabet
