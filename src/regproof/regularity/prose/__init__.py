"""Proofs in the words of a textbook. No verdict rests on anything here.

`pumping`, `fooling` and `regular/` write out a proof, `flaws` says why a witness fails, and
`evidence` what is known of an undecided language. `reasons/` supplies the steps about single words.

Doors: pumping, fooling, regular, flaws, evidence, reasons, wording, markup.
"""
