"""An assignment and a class's answers, to marks and feedback.

`run` leads: `assignment` and `sources/` read, `judge` marks each answer by one of the `kinds/`,
`attempts` and `by_hand` settle which mark counts, and `output/` writes the `results`.

Doors: run, practice.
"""
