"""The one place where users' bytes become text, and where text becomes a file."""

import codecs
import os
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import BinaryIO

from regproof import limits
from regproof.errors import Error, InputWarning

PathLike = str | os.PathLike[str]

_MARKS = [  # UTF-32's first: one of them begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_collected: ContextVar[list[str] | None] = ContextVar("warnings", default=None)
_RESAVE = "save it as UTF-8, or name its encoding with --encoding"


def require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike):
        raise Error(f"expected a path, not {type(path).__name__}")


def is_file_name(text: str) -> bool:
    """Text that stands for a language names a file if one exists, or if it ends as our files do."""
    file = numbered_file(text)[0]
    return os.path.isfile(file) or ends_as_a_file(file)


def ends_as_a_file(text: str) -> bool:
    endings = r"(?i)\.(jff|jflap|json|txt|md|csv|tsv|grammar|table|regex|dot|gv|tex|tikz|mmd)$"
    return re.search(endings, text[-10:]) is not None


def numbered_file(path: PathLike) -> tuple[str, int | None]:
    """work.tex#2 is the second machine in work.tex."""
    require_path(path)
    file = os.fspath(path)
    return (file, None) if os.path.exists(file) else name_and_number(file)


def name_and_number(text: str) -> tuple[str, int | None]:
    found = re.fullmatch(r"(?s)(.+)#([0-9]{1,4})", text)
    return (found[1], int(found[2])) if found else (text, None)


def read_bytes(path: PathLike) -> bytes:
    require_path(path)
    try:
        with open(path, "rb") as file:
            return read_stream(file)
    except (OSError, ValueError) as error:
        raise Error(f"cannot read it: {_reason(error)}").at(os.fspath(path)) from None
    except Error as error:
        raise error.at(os.fspath(path)) from None


def read_stream(stream: BinaryIO) -> bytes:
    data = stream.read(limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise limits.exceeded("bytes in a file", limits.FILE_BYTES)
    return data


def decode(data: bytes, name: str, encoding: str | None = None, lenient: bool = False) -> str:
    """Go by the byte-order mark, then by `encoding`, then by the look of the bytes.

    The text is composed (NFC), and every line ends in a line feed. With `lenient`, a stray byte
    becomes U+FFFD, which no reader accepts, so that only its own cell is lost.
    """
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), encoding)
    if encoding is None and data.count(0) * 10 > len(data):
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # Real UTF-8 beside the bad byte means a damaged file, not another code page.
        mixed = sum(not c.isascii() for c in data.decode("utf-8", "ignore")[:100_000]) > 2
        if encoding or mixed or "\ufffd" in (text := data.decode("cp1252", "replace")):
            expected = encoding or ("UTF-8" if mixed else "UTF-8 or Windows-1252")
            message = f"byte 0x{data[error.start]:02X} is not {expected} text"
            if not (lenient and mixed):
                raise Error(message, _RESAVE).at(name, line) from None
            warn(f"{name}:{line}: {message}, and was read as U+FFFD")
            text = data.decode(encoding or "utf-8", "replace")
        else:
            warn(f"{name}:{line}: not UTF-8, so read as Windows-1252; if that is wrong, {_RESAVE}")
    except (LookupError, ValueError):
        raise Error(f"unknown encoding {encoding}", "try utf-8, cp1252 or cp1253") from None
    if "\0" in text and not lenient:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise Error("this is not text: it holds a NUL character").at(name, line)
    text = text.replace("\0", "\ufffd").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > limits.FILE_LINES:
        raise limits.exceeded("lines in a file", limits.FILE_LINES).at(name)
    return unicodedata.normalize("NFC", text)


def read_text(path: PathLike, encoding: str | None = None) -> str:
    return decode(read_bytes(path), os.fspath(path), encoding)


def warn(message: str) -> None:
    if (collected := _collected.get()) is None:
        warnings.warn(message, InputWarning, stacklevel=2)
    else:
        collected.append(message)


@contextmanager
def collecting_warnings(pass_on: bool = False) -> Iterator[list[str]]:
    """Unlike `warnings.catch_warnings`, this is safe in threads. `pass_on` also gives them."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)
        if pass_on:
            for message in collected:
                warn(message)


def printable(text: str) -> str:
    """Without the characters that XML, DOT and terminals cannot hold."""
    return "".join(c if c.isprintable() else "\ufffd" for c in text)


def write_file(path: PathLike, content: str | bytes) -> None:
    """Write all of it or leave the old file whole. Missing folders are made."""
    folder, name = os.path.split(os.path.abspath(path))
    draft = os.path.join(folder, f".{name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        os.makedirs(folder, exist_ok=True)
        with open(draft, "xb") as file:
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
        os.replace(draft, path)
    except (OSError, ValueError) as error:
        raise Error(f"cannot write it: {_reason(error)}").at(os.fspath(path)) from None
    finally:
        with suppress(OSError, ValueError):
            os.remove(draft)


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
