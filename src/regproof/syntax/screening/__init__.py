"""A look at the text before it is parsed: is it an expression at all, and where does that start?

Nearly any text parses as symbols. So English, `anbn` and an exercise's `(a)` are told apart first.

Doors: bare, braces, framing, lookalikes, margins, prose.
"""
