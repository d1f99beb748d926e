"""Why a word such as 0^(p+k) 1^p is in the language, or is not.

`membership` fits the word to the template, and `conditions` explains each condition. To show that
nothing fits, `refuting` works on a goal of `goals` with the moves of `equations` and `counting`.
What remains is about numbers: `arithmetic`, `values` and `measures`. The `ledger` proves each
statement before it is printed. Where no reason is found, the text says so.

Doors: membership, ledger, arithmetic, equations, measures, values.
"""
