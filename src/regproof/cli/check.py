"""regproof check"""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

import click

from regproof.claims.check import Options, check_text
from regproof.claims.files import Failure, Line, claim_files, run_claims
from regproof.claims.lets import Lets, with_lets
from regproof.cli import options
from regproof.cli.output import Reporter, counted, say
from regproof.errors import Error
from regproof.formats.text import decode, read_stream, read_text, warn, write_file
from regproof.syntax.scope import Scope, make_scope
from regproof.verdict import Verdict, worst

# A missing file, not a bad claim. "A/B is regular" is a claim.
_PATH = r"[^=]*\.(claims|txt)|(?!.*\s(?:is|are|be)\s)[\w.~ -]*/[\w.~/ -]*"
_ENDINGS = {".txt": "text", ".md": "markdown", ".tex": "latex"}


@click.command("check", short_help="Prove or refute claims.")
@click.argument("inputs", nargs=-1, metavar="CLAIM|FILE|FOLDER...")
@options.deciding
@options.reading
@click.option("--vars", "names", metavar="NAMES", help="More variables, such as r,s.")
@click.option("--explain", is_flag=True, help="Derive it by named laws, or name a chain's laws.")
@click.option(
    "--format", "style", type=click.Choice(list(_ENDINGS.values())), help="Explain it in this form."
)
@click.option("-o", "--output", metavar="FILE", help="Explain it in a .txt, .md or .tex file.")
@click.option("--cross-check", is_flag=True, help="Check each verdict again by other methods.")
@click.option("--certificate", metavar="FILE", help="Write a proof that verify can recheck.")
@click.option("--bound", type=int, metavar="K", help="The longest word in Z3's bounded checks.")
@click.option("--smtlib", metavar="DIR", help="Cross-check, and write Z3's queries here.")
@options.files
@click.option("-v", "--verbose", is_flag=True, help="Explain every line of a claim file.")
@options.letting
def command(
    inputs: tuple[str, ...],
    alphabet: str | None,
    timeout: float,
    as_json: bool,
    let: Lets,
    plus: str | None,
    syntax: str,
    strict: bool,
    names: str | None,
    explain: bool,
    style: str | None,
    output: str | None,
    cross_check: bool,
    certificate: str | None,
    bound: int | None,
    smtlib: str | None,
    verbose: bool,
) -> int:
    """Prove or refute claims, claim files, or folders of them; - is standard input.

    Capital letters are variables: they stand for every language.

    \b
    Examples:
      regproof check "R∘ε = R"
      regproof check "(0|1)* = (0*1*)*" "0110 ∈ (01∪10)*"
      regproof check "(r+s)* = r*+s*" --vars r,s
      regproof check "if ε ∉ A and X = AX ∪ B then X = A*B"
      regproof check "(R∪S)* = R*(SR*)*" --explain
      regproof check proofs --cross-check

    Exit codes: 0 proved, 1 refuted, 2 bad input, 3 undecided.
    """
    if not inputs and (sys.stdin is None or sys.stdin.isatty()):
        raise click.UsageError('give a claim, such as "R∘ε = R", or a file')
    report, scope = Reporter(as_json), make_scope(alphabet, names, plus, strict, syntax)
    scope = with_lets(scope, let, timeout, options.file_options()[0])
    style = options.proof_format(style, output, as_json, _ENDINGS)
    settings = Options(
        timeout, cross_check, bound, smtlib, explain or bool(style), bool(certificate)
    )
    results: Iterable[Verdict]
    results = (result for given in inputs or ("-",) for result in _results(given, scope, settings))
    if certificate:
        results = [_with_certificate(results, certificate)]
    kept: list[Verdict] = []  # for the document that --format or -o asks for
    prints_document = bool(style) and not output
    tally, checks = Counter[str](), Counter[str]()
    for result in results:
        if style and result.verdict != "error":
            kept.append(result)
        if prints_document and result.verdict != "error":
            report.exit_code = worst([report.exit_code, result.exit_code])
        else:
            is_brief = isinstance(result, Line) and not (verbose or explain)
            report.result(result, brief=is_brief or bool(output))
        tally[result.label] += 1
        checks.update(check.status for check in getattr(result, "cross_check", ()))
        if getattr(result, "certificate", None) and not prints_document:
            report.text(f"Wrote {certificate}")
    if style and kept and output:
        write_file(output, _document(kept, style))
        report.text(f"Wrote {output}")
    elif style and kept:
        say(_document(kept, style).rstrip("\n"))
    if tally.total() > 1 and not prints_document:
        report.text(f"\n{tally.total()} results: {counted(tally)}.")
        if checks:
            report.text(
                f"{checks.total()} cross-checks: {counted(checks).replace('agrees', 'agree')}."
            )
    return report.exit_code


def _with_certificate(results: Iterable[Verdict], path: str) -> Verdict:
    from regproof.claims.certifying import write_certificate

    result, *more = islice(results, 2)
    if more:
        raise Error("a certificate holds one claim, and there are several", "give them one by one")
    if found := getattr(result, "certificate", None):
        write_certificate(path, found)
    elif result.verdict != "error":
        warn(f"{path} was not written, as this result has no certificate")
    return result


def _document(results: list[Verdict], style: str) -> str:
    from regproof.claims.explaining import markup

    if style == "text":
        return "".join(f"{result}\n" for result in results)
    sections = [
        result.section()
        if hasattr(result, "section")
        else markup.plain_section(result.label, result.headline(), result.explanation())
        for result in results
    ]
    return markup.as_latex(sections) if style == "latex" else markup.as_markdown(sections)


def _results(given: str, scope: Scope, settings: Options) -> Iterator[Verdict]:
    jflap_literal, encoding = options.file_options()

    def run(text: str, name: str) -> Iterator[Line]:
        return run_claims(text, name, scope, settings, jflap_literal)

    try:
        if given == "-":
            kept = click.get_current_context().meta  # for each value of a --let range
            if "stdin" not in kept:
                kept["stdin"] = read_stream(sys.stdin.buffer) if sys.stdin else b""
            yield from run(decode(kept["stdin"], "<stdin>", encoding), "<stdin>")
        elif os.path.exists(given) or re.fullmatch(_PATH, given[:4096]):
            for file in claim_files(given):
                try:
                    yield from run(read_text(file, encoding), file)
                except Error as error:
                    yield Failure(error)
        elif "\n" in given.strip():
            yield from run(given, "<argument>")
        else:
            yield check_text(given, scope, settings)
    except Error as error:
        yield Failure(error, given)
