"""The search for languages that refute a law.

`instances` tries them. Some are proposed by Z3, in `bounded`, and some by solving `equations`.

Doors: instances, bounded.
"""
