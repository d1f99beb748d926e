"""The options that several commands share."""

import os
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

from regproof import limits

if TYPE_CHECKING:
    from pathlib import Path

F = TypeVar("F", bound=Callable[..., Any])


def language(argument: str) -> "str | Path":
    """A LANGUAGE argument is a file if one exists, or if it ends as our files do."""
    endings = r"(?i)\.(jff|json|txt|md|csv|tsv|grammar|table|regex)$"
    if not (os.path.isfile(argument) or re.search(endings, argument)):
        return argument
    from pathlib import Path

    return Path(argument)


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
