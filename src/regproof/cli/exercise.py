"""regproof exercise"""

import sys
from collections import Counter

import click

from regproof.cli import options
from regproof.cli.output import Reporter
from regproof.exercises.draft import DIFFICULTIES
from regproof.exercises.sheet import exercise


@click.command("exercise", short_help="Generate an assignment, with its solutions.")
@click.option("--kind", multiple=True, metavar="KIND", help="May be repeated. Default: mixed.")
@click.option("--count", type=int, default=5, show_default=True, help="The number of questions.")
@click.option("--seed", type=int, help="Gives the same questions again. Default: a new one.")
@click.option(
    "--difficulty",
    type=click.Choice(DIFFICULTIES, case_sensitive=False),
    help="Default: from easy to hard.",
)
@click.option("--alphabet", default="01", show_default=True, help="Two or three symbols.")
@click.option("--show-reference", is_flag=True, help="Let students see the solutions.")
@click.option(
    "-o", "--output", metavar="FILE", help="Write the assignment here. Default: print it."
)
@options.answering
def command(
    kind: tuple[str, ...],
    count: int,
    seed: int | None,
    difficulty: str | None,
    alphabet: str,
    show_reference: bool,
    output: str | None,
    timeout: float,
    as_json: bool,
) -> int:
    """Generate questions, each solved beforehand, as an assignment for grade, serve or site.

    \b
    Kinds:
      dfa, nfa, expression, grammar   design one for a language in English
      convert      an expression or a machine to another form
      minimise     a DFA
      regularity   regular or not, with the evidence
      true-false   a law, or a statement about regularity
      design       dfa, expression and nfa in turn
      mixed        every kind in turn

    \b
    Examples:
      regproof exercise --kind dfa --count 6 --seed 1 -o homework.toml
      regproof exercise --kind regularity --kind true-false --difficulty hard
    """
    sheet = exercise(
        ",".join(kind) or "mixed",
        count,
        seed,
        difficulty=difficulty,
        alphabet=alphabet,
        show_reference=show_reference,
        out=output,
        timeout=timeout,
    )
    report = Reporter(as_json)
    if as_json:
        for question in sheet.questions:
            report.json(question | {"seed": sheet.seed, "alphabet": list(sheet.alphabet)})
    if output:
        levels = Counter(question["difficulty"] for question in sheet.questions)
        counts = ", ".join(f"{number} {level}" for level, number in levels.items())
        report.text(f"Wrote {output}: {counts}; seed {sheet.seed}. It holds the solutions.")
    elif not as_json:  # TOML is UTF-8, whatever the terminal's encoding
        sys.stdout.flush()
        sys.stdout.buffer.write(sheet.to_toml().encode())
    return report.exit_code
