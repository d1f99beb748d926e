"""Plain text to parses, whatever they mean.

`chunks` splits the text, `tokens` finds the terminals by the `lexicon` and the `islands` of signs,
and `chart` parses them by the `grammar`. If it cannot, `refusal` says why.

Doors: tokens, islands, chart, lexicon, spelling, refusal.
"""
