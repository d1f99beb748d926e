"""Programmers' patterns, for `--syntax python`.

Doors: patterns, characters.
"""
