"""regproof match"""

import click

from regproof import api
from regproof.cli import options
from regproof.cli.output import Reporter
from regproof.errors import Error


@click.command("match", short_help="Say which words are in a language.")
@click.argument("language")
@click.argument("words", nargs=-1, required=True, metavar="WORD...")
@options.deciding
@options.reading
def command(
    language: str,
    words: tuple[str, ...],
    alphabet: str | None,
    timeout: float,
    as_json: bool,
    plus: str | None,
    strict: bool,
) -> int:
    """Say whether each WORD is in LANGUAGE. The empty word is ε or "".

    \b
    Examples:
      regproof match "Σ*1Σ*" 000 010 ε
      regproof match "(FRONT REAR)*" "FRONT REAR" --alphabet FRONT,REAR
      regproof match "'-'?[0-9]^+" -- -12

    Exit codes: 0 all accepted, 1 some rejected, 2 bad input, 3 undecided.
    """
    report, errors, first = Reporter(as_json), set[str](), True
    for word in words:
        try:
            result = api.match(language, word, alphabet, plus=plus, strict=strict, timeout=timeout)
        except Error as error:
            if as_json or str(error) not in errors:  # a bad language is worth saying once
                report.error(error, language=language, word=word)
            errors.add(str(error))
            continue
        if first:
            report.text("\n".join([result.explanation()[0], *result.notes]))
            first = False
        report.result(result, brief=True)
    return report.exit_code
