"""The prefixes of a regular language form a regular language."""

import regproof
from regproof.closure import Diagram, construction, verify


@construction(lambda w, A: A(w, ...))  # w, then some string, is in A
def prefixes(a: Diagram) -> Diagram:
    """Accept wherever an accept state can still be reached."""
    return Diagram(a.states, a.alphabet, a.arrows, a.start, a.reaching(a.accept))


if __name__ == "__main__":
    print(verify(prefixes))
    print(list(prefixes(regproof.to_nfa("011 ∪ 10")).words()))
