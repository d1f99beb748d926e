"""A language in another form, with the working that a student would write."""
