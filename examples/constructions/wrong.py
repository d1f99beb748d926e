"""Five constructions that look right. Print each one's code, and then its refutation.

The code is in the package, so that `regproof closure wrong-star` finds it too.
"""

import inspect

from regproof.closure import mistakes, verify

if __name__ == "__main__":
    for wrong in (
        mistakes.wrong_star,
        mistakes.wrong_complement,
        mistakes.wrong_concatenation,
        mistakes.wrong_union,
        mistakes.wrong_thompson_star,
    ):
        print(inspect.getsource(wrong), verify(wrong), sep="\n", end="\n\n")
