"""Text to descriptions (`reader`), and to witnesses and other single words or numbers (`terms`).

Doors: reader, terms.
"""
