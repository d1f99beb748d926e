"""Write the site: the server's own page, with an engine that needs no server."""

import gzip
import json
import os
import re
from base64 import b64encode
from collections.abc import Callable, Mapping
from contextlib import suppress
from hashlib import sha256
from importlib.resources import files
from pathlib import Path

from regproof.errors import Error
from regproof.formats.text import PathLike, require_path, write_file
from regproof.grading.practice.packing import assignment_json
from regproof.web.site import bundle

__all__ = ["write_site"]

TIMEOUT = 20.0  # seconds for a request; a browser is slower than the command
_MANIFEST = "engine/manifest.json"


def write_site(
    out: PathLike,
    assignment: PathLike | None = None,
    *,
    timeout: float = TIMEOUT,
    report: Callable[[str], object] = lambda _: None,
) -> list[Path]:
    """Write the workbench into the folder `out`, and return its files.

    The Practice tab gets the questions of `assignment`, whose references the site cannot hide.
    An earlier site there is replaced, and no other file is touched. `report` hears of downloads.
    """
    require_path(out)
    if not (isinstance(timeout, int | float) and 0 < timeout <= 3600):
        raise Error(f"the time-out must be above 0 and at most 3600 seconds, not {timeout!r}")
    if os.path.lexists(out) and not os.path.isdir(out):
        raise Error("this is a file, and the site needs a folder").at(os.fspath(out))
    site = _static("regproof.web") | _static("regproof.web.site")
    site["index.html"] = _page(site["index.html"].decode(), site.pop("notice.js").decode()).encode()
    site["assignment.json"] = assignment_json(assignment)
    parts = {}
    for name, data in bundle.parts(report).items():
        # Compressed here, as many hosts do not. No host has a rule of its own for `.bin`, and the
        # checksum in the name keeps a browser from mixing two versions.
        file = f"engine/{name.replace('.', '-')}-{sha256(data).hexdigest()[:12]}.bin"
        site[file] = gzip.compress(data, mtime=0)
        parts[name] = {"file": file, "bytes": len(site[file])}
    manifest = {"site": 1, "timeout": timeout, "parts": parts, "files": sorted(site)}
    site[_MANIFEST] = json.dumps(manifest, indent=1).encode()
    _replace(Path(out), site)
    return [Path(out, name) for name in site]


def _static(package: str) -> dict[str, bytes]:
    folder = files(package) / "static"
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.is_file()}


def _page(html: str, notice: str) -> str:
    """The notice's script is inline, so that it runs where script files do not."""
    checksum = b64encode(sha256(notice.encode()).digest()).decode()
    policy = (
        f"default-src 'self'; script-src 'self' 'sha256-{checksum}' 'wasm-unsafe-eval' blob:; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    head = (
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        f'<script>{notice}</script>\n<link rel="stylesheet" href="notice.css">\n'
    )
    return re.sub("(?=<title>)", lambda _: head, html, count=1)


def _earlier(folder: Path) -> set[str]:
    """The files of the site that was last written there. None of them lies outside it."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        names = json.loads((folder / _MANIFEST).read_bytes())["files"]
        return {_MANIFEST, *(n for n in names if re.fullmatch(r"(engine/)?\w[\w.-]*", n))}
    return set()


def _replace(folder: Path, site: Mapping[str, bytes]) -> None:
    earlier = _earlier(folder)
    for name in sorted(site.keys() - earlier):
        with suppress(OSError):  # an equal file is ours, from a run that was cut short
            if (folder / name).read_bytes() != site[name]:
                message = "the site would replace this file, which is not from an earlier site"
                raise Error(message, "give --out a folder of its own").at(str(folder / name))
    for name, data in site.items():
        write_file(folder / name, data)
    for name in earlier - site.keys():
        with suppress(OSError):
            (folder / name).unlink()
