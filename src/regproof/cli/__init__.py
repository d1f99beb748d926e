"""The `regproof` command. Each subcommand is a module here, imported only when it is run."""

import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

import click

from regproof import __version__, limits
from regproof.cli.output import Reporter, prepare_streams, say, showing_warnings
from regproof.errors import Error, InternalError, LimitError
from regproof.verdict import ERROR

COMMANDS = (
    "check",
    "verify",
    "compare",
    "match",
    "show",
    "pump",
    "closure",
    "grade",
    "exercise",
    "serve",
    "site",
)
INTERNAL_ERROR, INTERRUPTED, BROKEN_PIPE = 70, 130, 141


class _ClosedPipe(Exception):
    """click takes a BrokenPipeError for exit code 1, which here means refuted."""


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _ClosedPipe from None

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"regproof.cli.{cmd_name}").command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="regproof")
def _regproof() -> None:
    """Verify claims about regular languages, written as the textbook writes them.

    \b
    Examples:
      regproof check "(R∪S)* = R*∪S*"
      regproof compare "0*1*" "(0|1)*"
      regproof show "(ab∪a)*" --as dfa --steps
      regproof pump "{ww | w ∈ {0,1}*}"

    \b
    Exit codes: 0 proved, 1 refuted, 2 bad input, 3 undecided.
    """


def run(arguments: Sequence[str]) -> int:
    """Run the command and return its exit code."""
    report = Reporter(as_json="--json" in arguments)
    try:
        with showing_warnings():
            return int(_regproof.main(list(arguments), "regproof", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        say(error.format_message())
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "regproof"
        hint = f"see {command} --help"
        if isinstance(error, click.NoSuchOption) and not error.option_name.startswith("--"):
            hint += "; put -- before an argument that starts with a hyphen"
        report.error(Error(error.format_message(), hint))
    except Error as error:
        report.error(error)
    except MemoryError:
        report.error(LimitError("past the limit of this machine's memory"))
    except (click.Abort, KeyboardInterrupt):
        say("interrupted", to_errors=True)
        return INTERRUPTED
    except InternalError as error:
        report.error(Error(f"INTERNAL ERROR, no verdict: {error}", "please report this input"))
        return INTERNAL_ERROR
    return ERROR


def _on_ctrl_c(*_: object) -> None:
    sys.unraisablehook = lambda _: None  # an interrupted destructor is no news
    limits.cancel()


def main() -> None:
    prepare_streams()
    signal.signal(signal.SIGINT, _on_ctrl_c)
    try:
        code = run([_as_utf8(argument) for argument in sys.argv[1:]])
        sys.stdout.flush()
    except (BrokenPipeError, _ClosedPipe):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = BROKEN_PIPE
    sys.exit(code)


def _as_utf8(argument: str) -> str:
    """In an ASCII locale, Python hands over ∪ as three undecoded bytes."""
    if any("\udc80" <= c <= "\udcff" for c in argument) and not os.path.exists(argument):
        return os.fsencode(argument).decode(errors="replace")
    return argument
