"""Every Z3 encoding. z3 is imported nowhere else, and only when a query runs."""
