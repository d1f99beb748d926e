"""Read what people type: a transition table, the 5-tuple, or a grammar's rules.

Doors: table_reader, tuple_reader, grammar_reader.
"""
