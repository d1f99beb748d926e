"""State diagrams and parse trees as pictures."""
