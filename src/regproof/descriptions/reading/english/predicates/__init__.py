"""The rules for what is said of a thing.

Doors: joining, numerals, occurrences, places, qualities, runs, verbs.
"""
