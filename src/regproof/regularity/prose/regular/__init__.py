"""Why a language is regular.

`lookalikes` seeks a short argument that needs no automaton, also by `ends` and `exponents`. Failing
that, `machines` describes the method that proved it.

Doors: lookalikes, machines, loops.
"""
