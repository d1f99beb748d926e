"""Assignments and answers to marks."""
