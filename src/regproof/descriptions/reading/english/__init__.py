"""Prose and logic to conditions, by the grammar in grammar/english.lark.

`parsing/` finds every parse of the text. Each section of the grammar has a folder with a function
for each of its rules: `exercises/`, `statements/`, `predicates/`, `phrases/` and `nouns/`. They
build the values of `meaning/`, which turn into the core logic. `parser` runs it all.

Doors: parser, parsing, meaning.
"""
