"""What a worker does for each request. Fields are text, and text is never opened as a path.

Keys that end in `html` hold markup in which users' text is escaped; all else is shown as text.
"""

from collections.abc import Callable
from typing import Any

from regproof import limits
from regproof.errors import Error, ParseError, TimeLimitError
from regproof.formats.text import collecting_warnings
from regproof.web.tasks import checking, editing, exploring, practising, pumping
from regproof.web.tasks.fields import Fields
from regproof.web.tasks.hints import reworded

TASKS: dict[str, Callable[[Fields], dict[str, Any]]] = {
    "read": checking.read,
    "check": checking.check,
    "explain": checking.explain,
    "machine": editing.machine,
    "save": editing.save,
    "compare": editing.compare,
    "explore": exploring.explore,
    "download": exploring.download,
    "file": exploring.file_as_text,
    "pump": pumping.pump,
    "game": pumping.game,
    "assignment": practising.assignment,
    "exercise": practising.exercise,
    "given": practising.given,
    "try": practising.attempt,
    "answers": practising.answers,
}


def perform(task: str, given: dict[str, str], timeout: float) -> dict[str, Any]:
    return reworded(_answer(task, given, timeout))


def _answer(task: str, given: dict[str, str], timeout: float) -> dict[str, Any]:
    try:
        if task not in TASKS:
            raise Error("there is no such task")
        with collecting_warnings() as warnings, limits.deadline(timeout):
            return TASKS[task](Fields(given)) | {"warnings": warnings}
    except TimeLimitError as error:
        return {"verdict": "undecided", "reason": error.message}
    except ParseError as error:
        before, after = error.text[: error.position], error.text[error.position :]
        place = [before.rpartition("\n")[2][-60:], after.partition("\n")[0][:60]]
        return error.to_json() | {"place": place}
    except Error as error:
        return error.to_json()
    except Exception as error:  # a fault of ours must not look like a verdict, or a dead server
        return {"verdict": "error", "error": f"internal error ({type(error).__name__}: {error})"}
