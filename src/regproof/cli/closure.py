"""regproof closure"""

from collections import Counter

import click

from regproof.cli import options
from regproof.cli.output import Reporter, counted
from regproof.closure import verify
from regproof.closure.verifying import limits
from regproof.closure.verifying.catalogue import KNOWN, OPERATIONS, TEXTBOOK, named
from regproof.errors import LimitError


@click.command("closure", short_help="Verify the closure constructions with Z3.")
@click.argument("names", nargs=-1, metavar="[NAME]...")
@options.deciding
@click.option(
    "--states",
    type=int,
    metavar="N",
    help=f"Cover all inputs with up to N states (default {limits.STATES}; fewer if bounded).",
)
@click.option(
    "--length",
    type=int,
    metavar="K",
    help=f"The longest word in a bounded check (default {limits.LENGTH}).",
)
@click.option("--bounded", is_flag=True, help="Try each word up to K, and seek no invariant.")
@click.option("--list", "listing", is_flag=True, help="List the constructions.")
def command(
    names: tuple[str, ...],
    alphabet: str | None,
    timeout: float,
    as_json: bool,
    states: int | None,
    length: int | None,
    bounded: bool,
    listing: bool,
) -> int:
    """Verify the constructions that regproof runs: by default, the textbook's twelve.

    Z3 shows that for all input machines up to a size, the result accepts exactly what the
    operation's definition says. An inductive invariant covers words of every length.

    \b
    Examples:
      regproof closure
      regproof closure star subset --states 5
      regproof closure wrong-star
      regproof closure shuffle "{yx | xy ∈ A}"

    Exit codes: 0 verified, 1 refuted, 2 bad input, 3 undecided.
    """
    report, tally = Reporter(as_json), Counter[str]()
    chosen = list(map(named, names))
    if listing:
        for one in chosen or KNOWN.values():
            report.text(f"{one.name:24}{one.means!s:7}{one.__doc__ or ''}")
            if as_json:
                report.json({"construction": one.name, "definition": str(one.means)})
        if not chosen:
            report.text(f"\nDerived from their definitions: {', '.join(OPERATIONS)}.")
        return 0
    for one in chosen or TEXTBOOK:
        try:
            result = verify(
                one,
                states=states,
                length=length,
                alphabet=alphabet,
                timeout=timeout,
                bounded=bounded,
            )
        except LimitError as error:
            report.error(error, construction=one.name)
            tally["error"] += 1
        else:
            report.result(result, brief=len(names) != 1 and result.verdict == "verified")
            tally[result.verdict] += 1
    if tally.total() > 1:
        report.text(f"\n{tally.total()} results: {counted(tally)}.")
    return report.exit_code
