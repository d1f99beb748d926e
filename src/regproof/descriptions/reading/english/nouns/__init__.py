"""The rules for nouns, with what stands before and after them.

Doors: adjectives, exceptions, heads, hosts, modifiers, ranks.
"""
