"""The rules for clauses, and the logic that joins them.

Doors: clauses, forms, neighbours, quantifiers, relations.
"""
