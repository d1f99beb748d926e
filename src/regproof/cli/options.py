"""The options that several commands share."""

import os
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import click

from regproof import limits
from regproof.claims.lets import each_value
from regproof.errors import Error
from regproof.formats.text import is_file_name
from regproof.syntax.scope import SYNTAXES
from regproof.syntax.tree import Expr

F = TypeVar("F", bound=Callable[..., Any])


def language(argument: str) -> str | Expr:
    """A LANGUAGE argument: its text, or the file that it names."""
    if not is_file_name(argument):
        return argument
    from regproof.formats.load import load_named

    given = click.get_current_context().params
    syntax = given.get("syntax", "textbook")
    with limits.deadline(given["timeout"]):
        return load_named(argument, given.get("alphabet"), *file_options(), syntax)


def file_options() -> tuple[bool, str | None]:
    """--jflap-literal and --encoding."""
    meta = click.get_current_context().meta
    return meta.get("jflap_literal", False), meta.get("encoding")


def proof_format(
    style: str | None, output: str | None, as_json: bool, endings: dict[str, str]
) -> str | None:
    """What --format names, or else the ending of the file that -o names."""
    if output and not (style := style or endings.get(os.path.splitext(output)[1].lower())):
        *others, last = endings
        raise Error(f"the ending of {output} names no format", f"use {', '.join(others)} or {last}")
    if as_json and style and not output:
        raise Error("--json and --format both want the standard output", "add -o FILE")
    return style


def files(command: F) -> F:
    """The options for reading files. They reach `language` without passing through the command."""

    def keep(context: click.Context, option: click.Parameter, value: object) -> None:
        context.meta[str(option.name)] = value

    hidden: dict[str, Any] = {"callback": keep, "expose_value": False}
    command = click.option(
        "--encoding", metavar="NAME", help="For files that are not UTF-8 or UTF-16.", **hidden
    )(command)
    return click.option(
        "--jflap-literal", is_flag=True, help="Read a,b and λ as JFLAP does: as letters.", **hidden
    )(command)


def answering(command: F) -> F:
    """--timeout and --json."""
    command = click.option("--json", "as_json", is_flag=True, help="One JSON object a line.")(
        command
    )
    return click.option(
        "--timeout",
        type=click.FloatRange(0, min_open=True),
        default=limits.TIMEOUT,
        metavar="SECONDS",
        help=f"Give up on a question after this long (default {limits.TIMEOUT:g}).",
    )(command)


def deciding(command: F) -> F:
    """--alphabet, --timeout and --json."""
    return click.option(
        "--alphabet",
        metavar="SYMBOLS",
        help="Such as 01, a-z or UP,DOWN. Default: the symbols that occur, filled up to two.",
    )(answering(command))


def syntax(command: F) -> F:
    return click.option(
        "--syntax",
        type=click.Choice(SYNTAXES),
        default="textbook",
        help=r"python reads programmers' patterns, such as ^\d{2,3}[^a].*$.",
    )(command)


def letting(command: Callable[..., int]) -> Callable[..., int]:
    """--let. With a range, the command runs once for each value."""

    @wraps(command)
    def run(let: tuple[str, ...], **rest: Any) -> int:
        cases = list(each_value(let))
        if len(cases) == 1:
            return command(let=cases[0][1], **rest)
        from regproof.cli.ranges import run_each

        return run_each(command, cases, rest)

    return click.option(
        "--let",
        multiple=True,
        metavar="NAME=VALUE",
        help="A parameter's value or range, such as k=3 or k=1..5; or a definition: D=0∪1.",
    )(run)


def reading(command: F) -> F:
    """--plus, --syntax and --strict."""
    command = click.option(
        "--strict", is_flag=True, help="Accept only the fully parenthesised definition."
    )(syntax(command))
    return click.option(
        "--plus",
        type=click.Choice(["union", "repeat"]),
        help="What + between two operands means: union, or one or more.",
    )(command)
