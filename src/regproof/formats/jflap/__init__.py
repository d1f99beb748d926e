"""JFLAP's files.

Doors: reader, writer.
"""
