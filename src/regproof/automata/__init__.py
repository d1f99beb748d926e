"""Finite automata, and a file for each algorithm on them."""
