"""The one place where users' bytes become text, and where text becomes a file."""

import codecs
import os
import unicodedata
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from regproof import limits
from regproof.errors import Error

PathLike = str | os.PathLike[str]

_MARKS = [  # UTF-32's first: one of them begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_RESAVE = "save it as UTF-8, or name its encoding with --encoding"


class Decoded(NamedTuple):
    text: str  # composed (NFC), with \n for every line end
    warning: str | None = None


def read_bytes(path: PathLike) -> bytes:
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


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """Go by the byte-order mark, then by `encoding`, then by the look of the bytes."""
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), encoding)
    warning = None
    if encoding is None and b"\0" in data:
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
            raise Error(message, _RESAVE).at(name, line) from None
        warning = f"{name}:{line}: not UTF-8, so read as Windows-1252; if that is wrong, {_RESAVE}"
    except (LookupError, ValueError):
        raise Error(f"unknown encoding {encoding}", "try utf-8, cp1252 or cp1253") from None
    if "\0" in text:
        raise Error("this is not a text file").at(name)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(unicodedata.normalize("NFC", text), warning)


def read_text(path: PathLike, encoding: str | None = None) -> Decoded:
    return decode(read_bytes(path), os.fspath(path), encoding)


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
