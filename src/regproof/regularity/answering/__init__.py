"""From a user's question to the result that `pump` shows, and the pumping game.

Doors: answers, fooling_answers, choosing, results, game.
"""
