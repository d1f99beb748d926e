"""regproof site"""

from shlex import quote

import click

from regproof.cli.output import say
from regproof.grading.practice.packing import NOT_SECRET
from regproof.web.site.folder import TIMEOUT, write_site


@click.command("site", short_help="Write the workbench as static files.")
@click.argument("assignment", required=False)
@click.option("--out", "-o", required=True, metavar="DIR", help="The folder to write.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=TIMEOUT,
    metavar="SECONDS",
    help="For each request.",
    show_default=True,
)
def command(assignment: str | None, out: str, timeout: float) -> int:
    """Write the workbench as a folder that any web host can serve. It runs in the browser.

    With ASSIGNMENT (TOML), the Practice tab has its questions. The site then holds the
    references, and cannot keep them secret.

    The first run gets Python, Z3 and Graphviz for browsers, with npm and pip, and keeps them.

    \b
    Examples:
      regproof site --out public
      regproof site examples/grading/assignment.toml --out public
    """
    written = write_site(
        out, assignment, timeout=timeout, report=lambda text: say(text, to_errors=True)
    )
    if assignment is not None:
        say(NOT_SECRET, to_errors=True)
    megabytes = sum(file.stat().st_size for file in written) / 1e6
    say(f"Wrote {out}: {len(written)} files, {megabytes:.1f} MB. Copy the folder to a web host.")
    say(f"To try it here: python -m http.server --bind 127.0.0.1 --directory {quote(out)}")
    return 0
