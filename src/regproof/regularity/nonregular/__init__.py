"""Witnesses and Myhill–Nerode families: proposing them, proving them, and finding their flaws.

Doors: proposals, scouting, witness, nerode, flaws, splits, moves, stretching.
"""
