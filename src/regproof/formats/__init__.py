"""Files in and out.

All bytes become text in `text`, and `load` picks the reader: `jflap/`, `diagrams/`, `typed/`, JSON
or an expression. The readers share `markup`, `labels`, and the `sketch` that becomes a machine.

Doors: text, load, alphabets, labels, expressions, grammars, tables, json_format, jflap, layout,
automata_lib.
"""
