"""The rules for what is said of a thing.

Doors: ends, joining, numerals, occurrences, places, qualities, runs, sizes, verbs.
"""
