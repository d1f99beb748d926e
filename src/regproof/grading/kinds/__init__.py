"""A module for each kind of question, which checks the question and judges an answer.

Doors: table, languages, regularity.
"""
