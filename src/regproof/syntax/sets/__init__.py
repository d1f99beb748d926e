"""Set-builder descriptions: their trees, and the way from text to them and back."""
