"""Having Z3 verify a construction on machines whose arrows it chooses.

`search` takes one `case` for each size. There the inputs are `unknown`, and `runs` says as formulas
which of their states are active. A `monitor` follows the definition, with its operations as
`restating` gives them, and `induction` shows that it agrees with the result on every word.
`particular` tries real machines too, and `replay` confirms each counterexample.

Doors: search, results, catalogue, limits.
"""
