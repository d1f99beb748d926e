"""Set-builder languages to proofs that they are regular, or that they are not."""
