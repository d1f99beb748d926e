"""What to tell a student whose language is wrong: the words, and the place that needs a change.

Doors: comparison, expression_edits, machine_edits.
"""
