"""The options that several commands share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from regproof import limits

F = TypeVar("F", bound=Callable[..., Any])


def deciding(command: F) -> F:
    """--alphabet, --timeout and --json."""
    command = click.option("--json", "as_json", is_flag=True, help="One JSON object a line.")(
        command
    )
    command = click.option(
        "--timeout",
        type=click.FloatRange(0, min_open=True),
        default=limits.TIMEOUT,
        metavar="SECONDS",
        help=f"Give up on a question after this long (default {limits.TIMEOUT:g}).",
    )(command)
    return click.option(
        "--alphabet",
        metavar="SYMBOLS",
        help="Such as 01, a-z or FRONT,REAR. Default: the symbols that occur, at least two.",
    )(command)


def reading(command: F) -> F:
    """--plus and --strict."""
    command = click.option(
        "--strict", is_flag=True, help="Accept only the fully parenthesised definition."
    )(command)
    return click.option(
        "--plus",
        type=click.Choice(["union", "repeat"]),
        help="What + between two operands means: union, or one or more.",
    )(command)
