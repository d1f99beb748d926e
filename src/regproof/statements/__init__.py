"""Statements about regularity, and laws with named operations.

`decide` cuts a statement into `goals`. A goal about regularity is proved by `closing`, with the
closure theorems, the Venn diagram of `rows` and the `undoing` of operations. A relation is proved
by `relations`, as a law or by `chasing` a word. A false goal is refuted by `instances` and simple
homomorphisms from `maps`; `judging` proves that their languages are what they must be.

Doors: decide.
"""
