"""regproof serve"""

import socket
import sys
import threading
import webbrowser

import click

from regproof import limits
from regproof.cli.output import say
from regproof.errors import Error


@click.command("serve", short_help="Open the workbench in a browser.")
@click.argument("assignment", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 picks a free one.",
)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--allow-host",
    multiple=True,
    metavar="NAME",
    help="A name by which others reach us, directly or through a proxy.",
)
@click.option(
    "--base-path", default="", metavar="PATH", help="A sub-path that the proxy does not remove."
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=limits.TIMEOUT,
    metavar="SECONDS",
    help="For each request.",
    show_default=True,
)
@click.option(
    "--memory",
    type=click.IntRange(100),
    default=1000,
    metavar="MB",
    help="For each request.",
    show_default=True,
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(
    assignment: str | None,
    port: int,
    host: str,
    allow_host: tuple[str, ...],
    base_path: str,
    timeout: float,
    memory: int,
    no_browser: bool,
) -> int:
    """Serve the workbench: check claims, explore automata, and play the pumping game.

    With ASSIGNMENT (TOML), the Practice tab has its questions. The page then holds the
    references, and cannot keep them secret.

    \b
    Examples:
      regproof serve
      regproof serve examples/grading/assignment.toml
      regproof serve --host 0.0.0.0 --port 8080 --allow-host theory.example.edu
    """
    try:
        import uvicorn

        from regproof.web.app import create_app
    except ImportError as error:
        hint = 'in regproof\'s folder: pip install ".[web]"'
        raise Error(f"the workbench needs the optional package {error.name}", hint) from None
    packed = b"null"
    if assignment is not None:
        from regproof.grading.practice.packing import NOT_SECRET, assignment_json

        packed = assignment_json(assignment)
        say(NOT_SECRET, to_errors=True)
    shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    names = [*allow_host, *{shown} - {"", "localhost", "127.0.0.1", "::1"}]
    app = create_app(timeout, memory * 10**6, names, base_path=base_path, assignment=packed)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=512)
    except (OSError, TypeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (")[0].lower()
        raise Error(
            f"cannot listen on {host} port {port}: {reason}", "try another --port"
        ) from None
    address = f"http://{f'[{shown}]' if ':' in shown else shown}:{listener.getsockname()[1]}/"
    say(f"The workbench is at {address} (Ctrl-C stops it)")
    if sys.stdout.isatty() and not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    config = uvicorn.Config(
        app, log_level="critical", access_log=False, ws="none", timeout_graceful_shutdown=1
    )
    with listener:
        uvicorn.Server(config).run([listener])
    return 0
