"""Fooling sets: sets of words, any two of which a suffix tells apart.

`families` numbers the words of an infinite set. `separating` proves that a suffix, given or from
`suffixes`, tells all pairs apart, and `alike` that none tells some pair apart. `finite` is for
regular languages.

Doors: families, separating, alike, finite.
"""
