"""Is a language regular? Does a witness show that it is not?"""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from regproof import limits
from regproof.automata.to_expression import to_expression
from regproof.claims import witnesses
from regproof.claims.check import Options, write_queries
from regproof.claims.languages import Language, name_of, one_language, require_concrete, survey
from regproof.claims.pump_results import PumpResult, WordSplit
from regproof.errors import Error, LimitError, TimeLimitError
from regproof.formats.text import PathLike
from regproof.pumping import length
from regproof.pumping.blocks import Blocks
from regproof.pumping.evidence import evidence
from regproof.pumping.known import argument
from regproof.pumping.markup import sentence
from regproof.pumping.nerode import Nerode
from regproof.pumping.problem import Problem, View
from regproof.pumping.prose_nerode import nerode_example, nerode_prose
from regproof.pumping.prose_regular import loop_prose, minimum_prose, regular_prose
from regproof.pumping.prover import Prover
from regproof.pumping.regular import Regular
from regproof.pumping.splits import Asked
from regproof.pumping.witness import Pumping
from regproof.pumping.wording import Wording
from regproof.syntax import tree
from regproof.syntax.alphabet import AlphabetLike, join_word, read_word
from regproof.syntax.printer import to_text
from regproof.syntax.scope import Scope, make_scope
from regproof.syntax.sets.printer import description_text
from regproof.syntax.sets.reader import read_count
from regproof.syntax.tree import Expr, Word
from regproof.verdict import Verdict

EXPRESSION_STATES = 300  # a larger DFA is not turned into an expression


def pump(
    language: Language,
    witness: str | None = None,
    alphabet: AlphabetLike | None = None,
    *,
    count: int | str | None = None,
    p: int | None = None,
    word: str | Iterable[str] | None = None,
    plus: str | None = None,
    smtlib: PathLike | None = None,
    timeout: float | None = limits.TIMEOUT,
) -> PumpResult:
    """Prove a language nonregular or regular, or judge a witness such as "0^p 1^p".

    `count` is a pumping count to judge with the witness, `p` asks for the table of splits at that
    value, and `word` for the loop that a regular language's DFA takes on it.
    """
    if count is not None and witness is None:
        raise Error("a pumping count is judged together with a witness", "add --witness")
    if p is not None and not (isinstance(p, int) and 1 <= p <= witnesses.TABLE_P):
        raise Error(
            f"p for a table of splits must be from 1 to the limit of {witnesses.TABLE_P}, not {p}"
        )
    asked = None if count is None else Asked(*read_count(str(count)))
    scope = make_scope(alphabet, None, plus)
    return _answer(language, witness, scope, Options(timeout, smtlib=smtlib), asked, p, word)


def run_line(keyword: str, text: str, scope: Scope, options: Options) -> Verdict:
    """A claim file's `nonregular L`, `nonregular L by S` or `regular L`."""
    language, witness = text, None
    flat = re.sub(r"\^\{[^{}]*\}", lambda power: "^" * len(power[0]), text)
    if by := re.search(r"\sby\s(?![^{]*\})", flat):  # not the "by" of "divisible by"
        language, witness = text[: by.start()], text[by.end() :]
        if keyword == "regular":
            raise Error("only a nonregular line takes a witness", "leave out “by …”")
    return _answer(language, witness, scope, options)


def _answer(
    given: Language,
    witness: str | None,
    scope: Scope,
    options: Options,
    asked: Asked | None = None,
    p: int | None = None,
    word: str | Iterable[str] | None = None,
) -> PumpResult:
    with limits.deadline(options.timeout):
        language, scope = one_language(_unnamed(given), scope, descriptions=True)
        require_concrete([language])
        alphabet, assumed, _ = survey([language], scope)
        blocks = None
        if witness is not None:
            blocks, alphabet = _read_witness(witness, language, scope)
        spelled = None if word is None else read_word(word, alphabet, closed=True)
        result = PumpResult(name_of(given), to_text(language, alphabet=alphabet), alphabet, assumed)
        try:
            if blocks is None:
                result = _classified(result, language, p, spelled)
            else:
                problem = Problem.of(language, alphabet)
                result = replace(result, witness=Wording(problem).word(blocks))
                result = witnesses.judge(result, language, blocks, asked)
                result = witnesses.with_table(result, View(problem), blocks, p) if p else result
            result = _restated(result, language)
        except TimeLimitError as error:
            text = f"No proof was found before {error.message}."
            result = replace(result, verdict="undecided", reason=error.message, paragraphs=(text,))
    if spelled is not None and result.states is None:
        result = replace(result, notes=("A word is split only by the DFA of a regular language.",))
    if options.smtlib is not None:
        result = replace(result, smtlib=write_queries(result.queries, options.smtlib))
    return result


def _unnamed(given: Language) -> Language:
    """Textbooks print L = {…}. Blanks keep the places of errors true."""
    if not isinstance(given, str):
        return given
    name = r"^([\s$]*)((?:[A-Z]|\\mathcal)[\w{}]{0,12}\s*:?=)(?=[\s$]*(?:\\left)?\\?\{)"
    given = re.sub(r"(?<=\})[.,](?=[\s$]*$)", " ", given)
    return _with_bar(re.sub(name, lambda found: found[1] + " " * len(found[2]), given))


def _with_bar(text: str) -> str:
    """People also write a^n b^n, {a^n b^n} and {a^n b^n, n ≥ 1}."""
    power = re.search(r"\^[({]?\d*([i-npq])(?![a-z]{2})", text)
    if not power or re.search(r"[|∣│:]|\\(?:mid|vert|colon)|such that|s\.t\.", text):
        return text
    braced = re.fullmatch(r"([\s$]*\\?\{)(.*?)(\\?\}[\s$]*)", text, re.DOTALL)
    opener, inside, closer = braced.groups() if braced else ("{", text.strip(" $"), "}")
    if re.search(r"(?<!\^)\{", inside):  # there is more than one set
        return text
    if not re.search("[=<>≤≥≠]|\\\\[lgn]e", inside):
        return text if "," in inside else f"{opener}{inside} | {power[1]} ≥ 0{closer}"
    bar = r"(?<!\\)[,;]|\s/\s|\b(?:where|with|for)\b"
    return opener + re.sub(bar, lambda found: "|".ljust(len(found[0])), inside, count=1) + closer


def _restated(result: PumpResult, language: Expr) -> PumpResult:
    """The proof speaks of one description, in which p is not a variable."""
    if result.verdict == "undecided" or result.method in ("automaton", "regular"):
        return result
    text = description_text(Problem.of(language, result.alphabet).description)
    if text == result.read_as:
        return result
    opening = sentence("Write $L$ as ${text}$.", text=text)
    return replace(result, paragraphs=(opening, *result.paragraphs))


def _read_witness(text: str, language: Expr, scope: Scope) -> tuple[Blocks, tree.Alphabet]:
    """Where the language names few symbols, the witness helps to settle the alphabet."""
    known = {*tree.symbols(language), *scope.known, *"abcde"}
    blocks = witnesses.witness_blocks(text, replace(scope, known=tuple(sorted(known))))
    used = {symbol for block in blocks for symbol in block.period}
    return blocks, survey([language], scope, used).alphabet


def _classified(base: PumpResult, language: Expr, p: int | None, word: Word | None) -> PumpResult:
    found = argument(language, base.alphabet)
    if isinstance(found, Regular):
        return _regular(base, language, found, word)
    problem = Problem.of(language, base.alphabet)
    if found is None:
        reason = "no witness or Myhill–Nerode family was proved, and no DFA"
        return replace(base, reason=reason, paragraphs=evidence(problem))
    if isinstance(found, Pumping):
        result = witnesses.pumping_result(base, "nonregular", Prover(problem), found)
        return witnesses.with_table(result, found.view, found.witness, p) if p else result
    return _nerode(base, problem, found)


def _nerode(base: PumpResult, problem: Problem, found: Nerode) -> PumpResult:
    return replace(
        witnesses.resting_on(base, (found.same.query, found.different.query)),
        verdict="nonregular",
        method="Myhill–Nerode",
        witness=Wording(problem).word(found.family.prefix),
        from_p=found.least,
        paragraphs=tuple(nerode_prose(Prover(problem), found)),
        remarks=tuple(nerode_example(found)),
    )


def _regular(base: PumpResult, language: Expr, found: Regular, word: Word | None) -> PumpResult:
    result = replace(
        witnesses.resting_on(base, found.queries), verdict="regular", method=found.method
    )
    problem = None if found.method == "automaton" else Problem.of(language, base.alphabet)
    if (dfa := found.dfa) is None:
        return replace(result, paragraphs=tuple(regular_prose(found, problem, None)))
    expression, minimum = None, length.Minimum(len(dfa.states), False, None)
    with suppress(LimitError):  # the verdict stands without these
        minimum = length.minimum_pumping_length(dfa)
        if len(dfa.states) <= EXPRESSION_STATES:
            expression = to_text(to_expression(dfa), alphabet=base.alphabet)
    remarks = [minimum_prose(minimum)]
    if word is not None:
        remarks.append(loop_prose(dfa, word, loop := length.first_loop(dfa, word)))
        if loop:
            parts = (word[: loop.start], word[loop.start : loop.end], word[loop.end :])
            x, y, z = (join_word(part, base.alphabet) for part in parts)
            result = replace(result, split=WordSplit(x, y, z, loop.states[loop.end]))
    return replace(
        result,
        expression=expression,
        states=len(dfa.states),
        pumping_length=minimum.length if minimum.exact else None,
        paragraphs=tuple(regular_prose(found, problem, expression)),
        remarks=tuple(remarks),
    )
