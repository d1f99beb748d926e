"""Named operations with particular operands, turned into what the provers can take.

Doors: resolving, evaluating, squeezing.
"""
