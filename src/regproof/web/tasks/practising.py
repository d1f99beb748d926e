"""The Practice tab. Nothing is kept between requests, so each brings its question's source.

The grader is imported on first use, so that the other tabs do not wait for it.
"""

import base64
import json
from typing import Any

from regproof.errors import Error
from regproof.web.tasks.fields import Fields


def _pairs(text: str) -> list[tuple[str, str]]:
    try:
        return [(str(name), str(content)) for name, content in json.loads(text)]
    except (ValueError, TypeError, RecursionError):
        raise Error("the files did not arrive whole") from None


def assignment(fields: Fields) -> dict[str, Any]:
    """`files` lists names and base64: one assignment, and the files that it names."""
    from regproof.grading.practice.packing import pack_texts

    files = {name: Fields(base64=content).content for name, content in _pairs(fields["files"])}
    names = [name for name in files if name.lower().endswith(".toml")]
    if len(names) != 1:
        raise Error("choose one assignment, which ends in .toml, with any files that it names")
    return pack_texts(files[names[0]], names[0], files)


def exercise(fields: Fields) -> dict[str, Any]:
    from regproof.exercises.sheet import exercise as generate
    from regproof.grading.practice.packing import pack_texts

    kind, difficulty = fields["kind"] or "mixed", fields["difficulty"] or "easy"
    sheet = generate(kind, 1, fields.number("seed"), difficulty=difficulty, show_reference=True)
    return pack_texts(sheet.to_toml().encode(), "exercise", {})


def given(fields: Fields) -> dict[str, Any]:
    from regproof.grading.practice.packing import unpack_question
    from regproof.grading.practice.trying import given_picture

    return {"html": given_picture(unpack_question(fields["source"]))}


def attempt(fields: Fields) -> dict[str, Any]:
    from regproof.grading.practice.packing import unpack_question
    from regproof.grading.practice.trying import try_answer

    return try_answer(unpack_question(fields["source"]), fields["answer"], bool(fields["reveal"]))


def answers(fields: Fields) -> dict[str, Any]:
    """`answers` lists each question's file name and the student's text."""
    from regproof.grading.practice.trying import answers_zip

    name, data = answers_zip(fields["student"], _pairs(fields["answers"]))
    return {"name": name, "base64": base64.b64encode(data).decode()}
