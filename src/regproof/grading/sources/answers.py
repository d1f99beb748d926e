"""Tell what kind of export a path is, and read its attempts."""

import io
import os
import zipfile

from regproof.errors import Error
from regproof.formats.text import PathLike, collecting_warnings, decode, read_bytes, warn
from regproof.grading.model import Assignment, Attempt
from regproof.grading.sources import folders, rows, table
from regproof.grading.sources.headings import best_fit


def read_answers(assignment: Assignment, path: PathLike, encoding: str | None) -> list[Attempt]:
    name = os.fspath(path)
    try:
        if not (attempts := _read(assignment, name, encoding)):
            raise Error("there is no student in it", "a row, or a folder, for each student")
    except Error as error:
        raise error.at(name) from None
    return attempts


def _read(assignment: Assignment, name: str, encoding: str | None) -> list[Attempt]:
    if os.path.isdir(name):
        return folders.Reader(assignment).attempts(folders.files_in_folder(name))
    if name.lower().endswith(".zip") and os.path.isfile(name):  # may be larger than any one file
        with _archive(name) as archive:
            return folders.Reader(assignment).attempts(folders.files_in_zip(archive))
    data = read_bytes(name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Error("this is an old .xls workbook, or has a password", "save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        with _archive(io.BytesIO(data)) as archive:
            if "content.xml" in archive.namelist():
                raise Error("this is an OpenDocument file", "save it as xlsx or CSV")
            if not rows.is_xlsx(archive):
                return folders.Reader(assignment).attempts(folders.files_in_zip(archive))
            return _from_sheets(assignment, rows.sheets(data, archive))
    with collecting_warnings(pass_on=True) as guesses:
        text = decode(data, os.path.basename(name), encoding, lenient=True)
    head = text[:1_000_000]
    delimiter = max(rows.DELIMITERS, key=lambda d: best_fit(assignment, rows.text_rows(head, d)))
    is_unicode = not guesses and (encoding or "utf").lower().startswith("utf")
    maybe_lossy = not is_unicode or (data.isascii() and b"\0" not in data)
    return table.read_attempts(
        assignment, list(rows.text_rows(text, delimiter)), delimiter, maybe_lossy
    )


def _from_sheets(assignment: Assignment, sheets: list[list[rows.Row]]) -> list[Attempt]:
    """Every sheet with the headings: a class may have one for each section."""
    fits = [best_fit(assignment, sheet)[:2] for sheet in sheets]
    chosen = [sheet for sheet, fit in zip(sheets, fits, strict=True) if fit == max(fits)] or [[]]
    if len(chosen) > 1:
        warn(f"{len(chosen)} sheets have the headings, and all were read")
    return [attempt for sheet in chosen for attempt in table.read_attempts(assignment, sheet, None)]


def _archive(file: str | io.BytesIO) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except (zipfile.BadZipFile, OSError, NotImplementedError, ValueError) as error:
        raise Error(f"this zip cannot be read: {error}") from None


def read_submission(assignment: Assignment, path: PathLike) -> Attempt:
    """One student's folder."""
    if not os.path.isdir(path):
        raise Error("a submission is a folder of answer files").at(os.fspath(path))
    files = folders.files_in_folder(os.fspath(path))
    return folders.Reader(assignment).attempt("submission", files)
