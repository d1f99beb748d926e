"""The Check tab: how a claim was read, its verdict, and both sides' minimal DFAs."""

from contextlib import suppress
from typing import Any

from regproof.api import to_dfa
from regproof.automata.base import Automaton
from regproof.automata.names import numbered
from regproof.claims.check import Options, check_text
from regproof.claims.explaining.markup import as_data
from regproof.claims.languages import one_language
from regproof.claims.results import Result
from regproof.drawing.render import figure
from regproof.errors import Error
from regproof.syntax import tree
from regproof.syntax.alphabet import read_word
from regproof.syntax.claim import Claim, sides
from regproof.syntax.parser import claim_readings
from regproof.syntax.printer import claim_to_text, to_text
from regproof.syntax.scope import Scope
from regproof.verdict import shortened
from regproof.web.tasks.fields import DRAWING, Fields

_NOT_FOR_LETTERS = (*tree.BOOLEAN, tree.Reverse, tree.AnySymbol, tree.Described, tree.Call)


def read(fields: Fields) -> dict[str, Any]:
    scope = fields.scope
    readings = claim_readings(fields["claim"], scope)
    texts = (claim_to_text(reading.tree, alphabet=scope.alphabet) for reading in readings)
    return {"read_as": "   or as   ".join(map(shortened, dict.fromkeys(texts)))}


def check(fields: Fields) -> dict[str, Any]:
    result = check_text(fields["claim"], fields.scope, Options(timeout=None))
    found = result.to_json() | {"lines": result.explanation(), "diagrams": []}
    found["lines"][1:1] = _definitions(fields)
    with suppress(Error):  # the verdict stands without its pictures
        found["diagrams"] = (
            _diagrams(result, fields)
            if isinstance(result.parsed, Claim) and result.parsed.steps
            else []
        )
    return found


def _definitions(fields: Fields) -> list[str]:
    """How the typed text was read that M or N stands for."""
    lines = []
    for name, language in fields.named.items():
        if isinstance(language, str) and (body := fields.scope.definitions[name]):
            lines += [f"{name} is {shortened(str(body.children[0]))}.", *tree.reading_notes(body)]
    return lines


def explain(fields: Fields) -> dict[str, Any]:
    """Asked for after the verdict is shown, as the search for a derivation can take seconds."""
    result = check_text(fields["claim"], fields.scope, Options(timeout=None, explain=True))
    files = {"proof.md": result.to_markdown(), "proof.tex": result.to_latex()}
    return {"working": as_data(result.working or ()), "files": files}


def _diagrams(result: Result, fields: Fields) -> list[dict[str, Any]]:
    """A side that is a named machine is shown as it was given, and any other as a minimal DFA."""
    steps, alphabet, example = result.parsed.steps, result.alphabet, result.counterexample
    fact = steps[result.step - 1] if result.step else steps[0]._replace(right=steps[-1].right)
    values, remark = {}, ""
    if example and example.variables:
        values = {
            n: one_language(text, Scope(alphabet))[0] for n, text in example.variables.items()
        }
    elif names := tree.variables(*sides([fact])):
        plain = not any(isinstance(node, _NOT_FOR_LETTERS) for node in tree.nodes(*sides([fact])))
        if not (plain and result.method in ("fresh letters", "same")):
            return []
        values = {name: tree.Symbol(name) for name in names}
        alphabet = tuple(sorted({*tree.symbols(*sides([fact])), *names}))
        remark = ", with each variable as a letter"
    word = read_word(example.word, alphabet) if example and example.word is not None else None
    diagrams: list[dict[str, Any]] = []
    for label, side in zip(("Left", "Right"), sides([fact.substitute(values)]), strict=True):
        with suppress(Error):  # a side may be too large, or not regular
            text = to_text(side, alphabet=alphabet)
            title = f"{label}: {shortened(text, 120)}{remark}"
            if not isinstance(given := fields.named.get(text), Automaton):
                dfa = numbered(to_dfa(side, alphabet, timeout=2))
                diagrams.append({"title": title, "html": figure(dfa, word)})
            elif fields[text].strip().lower() == DRAWING:
                diagrams.append({"title": f"{title}, as you drew it", "word": word})
            else:
                runs = set(word or ()) <= set(given.alphabet)
                picture = figure(given, word if runs else None)
                diagrams.append({"title": f"{title}, as given", "html": picture})
    return diagrams
