"""Jupyter asks an object for its own picture, so this is the one call that points upwards."""

from importlib import import_module


def picture(subject: object, **_: object) -> dict[str, str]:
    found: dict[str, str] = import_module("regproof.drawing.render").for_notebook(subject)
    return found
