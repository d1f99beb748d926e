"""Nouns, phrases and predicates as values, and their meaning in the core logic.

`things` has the values, and `context` what is known while they are given a meaning. From the noun
up: `kinds` says what a noun asks of a thing, `parts` and `ranking` which parts of a word it ranges
over, and `quantifying` what a determiner makes of those. `being`, `words` and `edges` are the verbs
"is", "has" and "is followed by". `lists` groups "and" and "or", `vocabulary` has the adjectives.

Doors: context, things, lists, kinds, parts, being, ranking, quantifying, words, edges, vocabulary.
"""
