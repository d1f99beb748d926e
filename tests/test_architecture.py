import ast

import regproof
from tests.oracle import ROOT

PACKAGE = ROOT / "src" / "regproof"
# A module may import from its own part and from the layers above it in this list.
LAYERS = [
    "errors",
    "limits notebook",
    "verdict",
    "syntax",
    "matcher automata",
    "smt formats",
    "pumping closure drawing",
    "claims",
    "views",
    "api",
    "grading",
    "__init__",
    "web",
    "cli",
    "__main__",
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts.split()}


def imports():
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((part, f"{node.module}.{alias.name}") for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((part, alias.name) for alias in node.names)


def test_imports_point_one_way():
    ours = {(part, name.split(".")[1]) for part, name in imports() if name.startswith("regproof.")}
    level = {part: LEVEL.get(part, LEVEL["__init__"]) for _, part in ours}
    assert {(a, b) for a, b in ours if a != b and level[b] >= LEVEL[a]} == set()


def test_only_smt_imports_z3():
    assert {part for part, name in imports() if name.split(".")[0] == "z3"} == {"smt"}


def test_every_public_name_exists():
    assert all(getattr(regproof, name) for name in regproof.__all__)
