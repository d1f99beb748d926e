"""The files in a folder or a zip. No zip is unpacked to disk, and no link is followed."""

import io
import os
import re
import stat
import unicodedata
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from regproof import limits
from regproof.errors import Error
from regproof.formats.text import warn

ENTRIES = 500_000


class File(NamedTuple):
    read: Callable[[int], bytes]  # at most so many bytes
    size: int  # as it is stated, which a zip may get wrong


Path = tuple[str, ...]
Files = dict[Path, File]


def _is_clutter(parts: tuple[str, ...]) -> bool:
    return any(part.startswith(".") or part in ("__MACOSX", "Thumbs.db") for part in parts)


def files_in_folder(root: str) -> Files:
    def read(path: str, most: int) -> bytes:
        if not stat.S_ISREG(os.lstat(path).st_mode):
            raise Error("it is a link, not a file")  # which could point at the reference
        with open(path, "rb") as file:
            return file.read(most)

    def add(parts: Path, path: str) -> None:
        size = 0
        with suppress(OSError):
            size = os.lstat(path).st_size
        # Where the system's encoding is ASCII, names are still UTF-8 on the disk.
        named = (os.fsencode(part).decode(errors="backslashreplace") for part in parts)
        found[tuple(map(_composed, named))] = File(partial(read, path), size)

    found: Files = {}
    for folder, subfolders, names in os.walk(root):
        subfolders.sort()
        above = tuple(part for part in os.path.relpath(folder, root).split(os.sep) if part != ".")
        # The empty name keeps a folder without files on the list.
        for name in ["", *sorted(names)]:
            if not _is_clutter((*above, name)):
                add((*above, name), os.path.join(folder, name))
        for name in subfolders:
            link = os.path.join(folder, name)
            if os.path.islink(link) and not _is_clutter((*above, name)):
                add((*above, name, "(a link, which is not followed)"), link)
        if len(found) > ENTRIES:
            raise limits.exceeded("files", ENTRIES)
    return found


def files_in_zip(archive: zipfile.ZipFile) -> Files:
    def read(entry: zipfile.ZipInfo, most: int) -> bytes:
        if stat.S_ISLNK(entry.external_attr >> 16):
            raise Error("it is a link, not a file")
        # The other methods may expand a small block without bound, whatever is asked for.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Error("it is not compressed in the usual way; unpack the zip first")
        with archive.open(entry) as file:
            return file.read(most)

    if len(archive.infolist()) > ENTRIES:
        raise limits.exceeded("files", ENTRIES)
    found: Files = {}
    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        name = entry.filename
        if not entry.flag_bits & 0x800 and not name.isascii():
            name = _as_utf8(name)
        parts = tuple(part for part in re.split(r"[/\\]", _composed(name)) if part != ".")
        if ".." in parts or not parts or not parts[0] or re.fullmatch("[A-Za-z]:", parts[0]):
            warn(f"the zip's entry {name} points outside the zip, and was not read")
        elif not _is_clutter(parts):
            # Two entries of one name both stay, so that the answer goes to review.
            if parts in found and parts[-1]:
                parts = (*parts[:-1], "", parts[-1])
            found[parts] = File(partial(read, entry), entry.file_size)
    return found


def open_zip(file: str | bytes) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file if isinstance(file, str) else io.BytesIO(file))
    except (zipfile.BadZipFile, OSError, NotImplementedError, ValueError) as error:
        raise Error(f"this zip cannot be read: {error}") from None


def content(file: File, most: int, what: str) -> bytes:
    try:
        data = file.read(most + 1)
    except Error:
        raise
    except Exception as error:  # zipfile raises many kinds for a damaged or locked entry
        raise Error(str(getattr(error, "strerror", None) or error)) from None
    if len(data) > most:
        raise limits.exceeded(f"bytes in {what}", most)
    return data


def _composed(name: str) -> str:
    """macOS keeps an accent apart from its letter."""
    return unicodedata.normalize("NFC", name)


def _as_utf8(name: str) -> str:
    """Some archivers write UTF-8 names without saying so."""
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name
