"""The rules for a whole exercise: its language, its alphabet and its remarks.

Doors: alphabets, asides, sentences.
"""
