"""The rules for things, their amounts, and lists of them.

Doors: amounts, arithmetic, comparisons, coordination, counts, determiners, sequences, shares.
"""
