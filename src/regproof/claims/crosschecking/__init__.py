"""`--cross-check`: a verdict is checked again by `methods` that did not find it.

Doors: methods.
"""
