"""The meanings of all the grammar's rules, by alias.

A meaning gets the values of its rule's parts. It returns None if they do not go together, and wraps
in `Unlikely` a reading that should give way to another.
"""

from importlib import import_module
from pkgutil import iter_modules

from regproof.descriptions.reading.english import exercises, nouns, phrases, predicates, statements
from regproof.descriptions.reading.english.meaning.things import MEANINGS

__all__ = ["MEANINGS"]

for _folder in exercises, statements, predicates, phrases, nouns:
    for _module in iter_modules(_folder.__path__, f"{_folder.__name__}."):
        import_module(_module.name)  # its functions enter themselves, by @rule
