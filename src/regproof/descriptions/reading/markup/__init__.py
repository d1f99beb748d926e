"""LaTeX, Markdown, Typst and pasted signs to plain text in which each sign has one spelling.

`cleaning` runs the steps in order. Each rewrites a `Plain`, so that errors can point into what
was typed.

Doors: text, cleaning, ellipses.
"""
