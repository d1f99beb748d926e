"""Text to the tokens that the grammar takes.

`scanner` finds them, and `context` settles those whose meaning depends on their neighbours. The
others catch what pasting and other notations leave behind, and word the errors.

Doors: scanner, context, diagnose, programmers.
"""
