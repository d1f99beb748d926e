"""One judge for each kind of question."""
