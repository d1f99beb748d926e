"""Expressions and claims: text to immutable trees, and back.

`parser` lists the readings of a text. It has `screening/` look at the text, `tokens/` cut it up,
and `grammar` build the `tree`. `printer` goes the other way.

Doors: parameters, tree, claim, parser, printer, scope, source, alphabet, spellings, claimfile,
enclosing, lalr, python, screening, operations, defining.
"""
