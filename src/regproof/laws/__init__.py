"""Claims with variables, which speak of all languages over the alphabet.

`decide` lets `proving` and `refuting` take turns. A proof is a list of lines, as in `proofs`, which
`certificates` writes in the checker's `notation` and has rechecked. `derivations` is for --explain.

Doors: derivations, decide, proofs, certificates, refuting, terms.
"""
