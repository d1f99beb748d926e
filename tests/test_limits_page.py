"""docs/limits.md has every size that the source refuses, and no number that the source lacks."""

import ast
import re
from importlib import import_module

from tests.oracle import ROOT

PAGE = (ROOT / "docs" / "limits.md").read_text("utf-8")
ROWS = [
    (float(number.replace(",", "")), text)
    for number, text in re.findall(r"^\| ([\d,.]+) \| (.*?) \|", PAGE, re.M)
]
PACKAGE = ROOT / "src" / "regproof"
FILES = {path: path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}
# For the limits that `limits.exceeded` does not spell out: words of the row, and folder.CONSTANT.
CONSTANTS = {
    "A question, by default": "limits.TIMEOUT",
    "Wording the answer": "limits.OVERTIME",
    "Z3, to stop": "smt.GRACE",
    "a shorter proof": "regularity._SECONDS",
    "`--method` asks": "regularity._SECONDS_IF_ASKED",
    "about a reason": "regularity._SECONDS",
    "exponent that has a parameter": "syntax._LONGEST",
    "for `--bound`": "limits.BOUND",
    "for `pump --p`": "regularity.TABLE_P",
    "witness at that p": "regularity.TABLE_WORD",
    "that is repeated": "regularity.PERIOD",
    "One query to Z3": "smt._LONGEST_QUERY",
    "states in an input": "closure.MOST_STATES",
    "questions from": "exercises.MOST",
    "one transition": "formats._PIECE",
    "bytes in an answer": "grading.ANSWER_BYTES",
    "bytes in a zip": "grading.INNER_ZIP_BYTES",
    "nesting in rich text": "grading._DEEPEST",
    "a question and its files": "grading.SOURCE_BYTES",
    "a description's DFA": "descriptions.STATES",
    "turns into an expression": "regularity.EXPRESSION_STATES",
    "minimum pumping length": "regularity.STEPS",
    "unasked": "regularity._FOOLING_STATES",
    "finite fooling set": "regularity.WORDS",
    "splits of one witness": "regularity.CASES",
    "bits in a number": "descriptions.BITS",
    "being prime": "descriptions.LARGEST_PRIME",
    "first words": "regularity.WORDS",
    "refute a law": "laws.MOST_WORDS",
    "counterexample to a statement": "statements.SEARCH",
    "Boolean argument": "statements.PARTS",
    "nodes in a side": "laws._LARGEST",
    "nesting in such a side": "laws._DEEPEST",
    "proof by equations": "limits.WORKING",
    "those equations": "laws._MOST_NODES",
    "factors of a power": "checker.LONGEST",
    "`--trace`": "views._BRANCHES",
    "student's machine": "grading._EDITED",
    "student's expression": "grading._LARGEST",
    "student's answer": "grading._STATES",
    "tried in other readings": "grading._LONGEST",
    "any other answer": "grading._LONGEST_TEXT",
    "results keep": "grading._SHOWN",
    "answers to review": "grading._REVIEWS",
    "rarer mistakes": "grading._LISTED",
    "seconds for a request to `serve`": "limits.TIMEOUT",
    "static site": "web.TIMEOUT",
    "by force": "web.GRACE",
    "at once": "web.AT_ONCE",
    "are held": "web.WAITING",
    "bytes in a request": "web.REQUEST_BYTES",
    "opened in the page": "web.FILE_BYTES",
    "to arrive": "web._UPLOAD_SECONDS",
    "start a worker": "web._START_UP",
    "run step by step": "web._LONGEST_RUN",
    "pumping game": "regularity.LARGEST_P",
    "pumped word": "web._LONGEST",
    "each download": "web._PATIENCE",
}
UNNAMED = ("an arrow's label", "MB of memory")  # numbers that stand where they are used


def value_in(path, node):
    """The number, or None if it is a local variable."""
    module = import_module(".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts))
    if isinstance(node, ast.Attribute):
        return getattr(getattr(module, node.value.id), node.attr)
    return node.value if isinstance(node, ast.Constant) else getattr(module, node.id, None)


def refusals():
    for path, text in FILES.items():
        for call in ast.walk(ast.parse(text)) if "limits.exceeded(" in text else ():
            match call:
                case ast.Call(ast.Attribute(attr="exceeded"), [ast.Constant(words), limit, *_]):
                    yield words, {value_in(path, limit)}


def constants():
    for words, place in CONSTANTS.items():
        folder, name = place.split(".")
        defines = re.compile(rf"^[\w, ]*\b{name}\b[\w, ]* = \d", re.M).search
        inside = (path for path in FILES if path.relative_to(PACKAGE).parts[0].startswith(folder))
        homes = (path for path in inside if defines(FILES[path]))
        yield words, {value_in(path, ast.Name(name)) for path in homes} - {None}


def test_the_page_and_the_source_agree():
    known, matched = [*refusals(), *constants()], set()
    assert len(known) > 100
    for words, values in known:
        named = [row for row in ROWS if words in row[1]]
        rows = [row for row in named if row[0] in values or values == {None}]
        assert rows, f"the page lacks {values} {words}"
        matched.update(rows)
    others = [text for _, text in set(ROWS) - matched]
    assert [text for text in others if not any(words in text for words in UNNAMED)] == []
