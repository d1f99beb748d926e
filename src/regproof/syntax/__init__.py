"""Text to immutable trees, and back to text."""
