"""The defaults and size limits of a verification."""

STATES = 4  # in each input, by default; one fewer for each input if the definition has an operation
UNKNOWNS = 30  # Booleans in the inputs, by default, where words must be tried one by one
LENGTH = 3  # of those words, by default,
WORDS = 100  # but less if there would be more than this many of that length
INPUTS = 300  # of one size, by default, where machines must be tried one by one
SAMPLING = 60_000  # steps for the larger inputs that are tried at random

MOST_STATES = 12
MOST_SYMBOLS = 64
MOST_WORDS = 1_024  # of one length
MOST_NODES = 100  # in a definition, with powers written out
