"""Nouns, phrases and predicates as values, and their meaning in the core logic.

Doors: context, things, lists, kinds, parts, being, ranking, quantifying, words, vocabulary.
"""
