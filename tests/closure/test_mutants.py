"""Break each construction's code in every small way. A mutant that is wrong is never verified."""

import ast
import copy
import inspect

import pytest

from regproof import NFA, Error
from regproof.closure import verify
from regproof.closure.building import declare
from regproof.closure.building.diagram import Diagram
from regproof.closure.building.guarded import GuardedSet, as_set
from regproof.closure.verifying.catalogue import TEXTBOOK
from tests.closure.brute import defined, is_normal, random_inputs, words

pytestmark = pytest.mark.usefixtures("patient")

SWAPS = {"a": "b", "b": "a", "p": "q", "first": "second", "start": "accept", "accept": "start"}


def variants(node):
    match node:
        case ast.BinOp(op=ast.BitOr() | ast.BitAnd() | ast.Sub()):
            other = ast.BitAnd() if isinstance(node.op, ast.BitOr) else ast.BitOr()
            yield from (node.left, node.right, ast.BinOp(node.left, other, node.right))
        case ast.UnaryOp(op=ast.Invert()):
            yield node.operand
        case ast.Constant(value="" | "start" | "accept" | 0 | 1):
            yield ast.Constant(({"": "0", 0: 1, 1: 0} | SWAPS)[node.value])
        case ast.Name(ctx=ast.Load()) if node.id in SWAPS:
            yield ast.Name(SWAPS[node.id], ast.Load())
        case ast.Attribute() if node.attr in SWAPS:
            yield ast.Attribute(node.value, SWAPS[node.attr], ast.Load())
        case ast.Call(func=ast.Attribute(attr="closure")):
            yield ast.Call(ast.Name("as_set", ast.Load()), node.args, [])


def mutants(construction):
    """The construction and the private helpers that it calls, each time with one node changed."""
    module, name = inspect.getmodule(construction.function), construction.function.__name__
    called = {name, *(n for n in construction.function.__code__.co_names if n.startswith("_"))}
    body = [n for n in ast.parse(inspect.getsource(module)).body if getattr(n, "name", 0) in called]
    for node in (n for function in body for line in function.body for n in ast.walk(line)):
        for variant in variants(node):
            changed = copy.deepcopy(body, {id(node): variant})
            source, names = ast.unparse(ast.Module(changed, [])), vars(module) | {"as_set": as_set}
            exec(source, names)
            yield source, names[name]


def fails(mutant, inputs, length=3):
    try:
        result = mutant(*inputs)
    except Error:
        return True
    malformed = mutant.gives == "normal" and not is_normal(result)
    return malformed or words(result, length) != defined(mutant, inputs, length)


@pytest.mark.parametrize("construction", TEXTBOOK, ids=repr)
def test_verdicts_on_mutants(construction):
    refuted = 0
    for source, mutant in mutants(construction):
        try:
            result = verify(mutant, states=3, timeout=None)
        except Error:
            assert any(fails(mutant, inputs) for inputs in random_inputs(mutant, 30)), source
            continue
        if found := result.counterexample:
            refuted += 1
            assert fails(mutant, found.machines, len(found.word or "")), source
        else:
            assert not any(fails(mutant, inputs) for inputs in random_inputs(mutant, 30)), source
    assert refuted >= 2


@pytest.mark.parametrize(
    ("name", "owner", "method", "broken"),
    [
        ("subset", Diagram, "closure", lambda self, r: as_set(r) | self.move(r, "")),
        ("subset", GuardedSet, "meets", lambda self, other: True),
        ("complement", GuardedSet, "__sub__", lambda self, other: self),
        ("reversal", GuardedSet, "__or__", lambda self, other: self),
    ],
)
def test_a_fault_in_what_constructions_call(monkeypatch, name, owner, method, broken):
    monkeypatch.setattr(owner, method, broken)
    assert verify(name, timeout=None).verdict == "refuted"


def test_a_fault_in_the_way_back_to_automata(monkeypatch):
    monkeypatch.setattr(declare, "to_machine", lambda *_, **__: NFA([0], "01", {}, 0, []))
    with pytest.raises(Error, match="acts differently"):
        verify("star", timeout=None)
