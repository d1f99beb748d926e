"""`@construction`: one function of diagrams serves both users' machines and Z3's unknown ones."""

import inspect
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import update_wrapper
from typing import Any, Generic, Literal, TypeVar, cast, overload

from regproof.automata.base import Automaton
from regproof.automata.dfa import DFA
from regproof.automata.nfa import NFA
from regproof.closure.building.diagram import Diagram
from regproof.closure.building.forms import FORMS, Form, copy, in_form, to_diagram, to_machine
from regproof.closure.building.guards import Guard
from regproof.errors import Error, LimitError
from regproof.limits import OutOfSteps
from regproof.syntax.alphabet import sorted_alphabet
from regproof.syntax.tree import Expr

INPUTS = "ABC"  # the inputs' languages, as a definition names them
M = TypeVar("M", NFA, DFA)
Builder = Callable[..., Diagram]
Meaning = str | Expr | Callable[..., Guard | bool]


class Construction(Generic[M]):
    """Call it on automata for an automaton, or inside another construction on diagrams."""

    function: Builder
    name: str

    def __init__(
        self, function: Builder, means: Meaning, takes: Form, gives: Form, name: str
    ) -> None:
        if not callable(function):
            raise Error(f"a construction is a function, not {type(function).__name__}")
        function = function.function if isinstance(function, Construction) else function
        update_wrapper(self, function)
        self.function, self.means, self.takes, self.gives = function, means, takes, gives
        self.name = name or getattr(function, "__name__", "construction").replace("_", "-")
        parameters = inspect.signature(function).parameters.values()
        self.arity = sum(p.default is p.empty and p.kind < p.VAR_POSITIONAL for p in parameters)
        if not 1 <= self.arity <= len(INPUTS):
            raise Error(f"{self.name} must take from 1 to {len(INPUTS)} machines")

    @overload
    def __call__(self, *machines: Automaton) -> M: ...
    @overload
    def __call__(self, *machines: Diagram) -> Diagram: ...
    def __call__(self, *machines: Any) -> M | Diagram:
        if len(machines) != self.arity:
            wanted = f"{self.arity} machine{'s' * (self.arity > 1)}"
            raise Error(f"{self.name} takes {wanted}, not {len(machines)}")
        if all(isinstance(machine, Diagram) for machine in machines):
            return self.build([copy(in_form(one, self.takes, self.name)) for one in machines])
        if not all(isinstance(machine, Automaton) for machine in machines):
            raise Error(f"{self.name} takes automata", "regproof.to_nfa makes one from text")
        result = self.build(self.diagrams(machines))
        return cast(M, to_machine(result, self.gives, named=self.gives == "dfa"))

    def diagrams(self, machines: Sequence[Automaton]) -> list[Diagram]:
        alphabet = machines[0].alphabet
        if any(machine.alphabet != alphabet for machine in machines):
            alphabet = sorted_alphabet(s for machine in machines for s in machine.alphabet)
        return [to_diagram(machine, alphabet, self.takes) for machine in machines]

    def build(self, inputs: Sequence[Diagram]) -> Diagram:
        alphabet = inputs[0].alphabet
        with blamed_on(self.function, self.name):
            result = self.function(*inputs)
            if not isinstance(result, Diagram):
                raise Error(f"it returns {type(result).__name__}, not a Diagram")
            if result.alphabet != alphabet:
                raise Error("its result has another alphabet than its input", "pass a.alphabet")
        return result

    def __reduce__(self) -> str:
        return self.function.__qualname__  # by name, as a function is pickled

    def __repr__(self) -> str:
        return f"<construction {self.name}>"


@overload
def construction(
    means: Meaning, *, takes: Form = ..., gives: Literal["dfa"], name: str = ...
) -> Callable[[Builder], Construction[DFA]]: ...
@overload
def construction(
    means: Meaning, *, takes: Form = ..., gives: Literal["nfa", "normal"] = ..., name: str = ...
) -> Callable[[Builder], Construction[NFA]]: ...
def construction(
    means: Meaning, *, takes: Form = "nfa", gives: Form = "nfa", name: str = ""
) -> Callable[[Builder], Construction[Any]]:
    """Declare a function of diagrams to be a construction.

    `means` defines the result's language: an expression or a description in A, B and C,
    or a function `(w, A, ...)` that says whether the word w is in it. A form is "nfa", "dfa" or
    "normal".
    """
    if not (isinstance(means, str | Expr) or callable(means)):
        raise Error(f"a definition is an expression or a function, not {type(means).__name__}")
    for form in (takes, gives):
        if form not in FORMS:
            raise Error(f'a form is "nfa", "dfa" or "normal", not {form!r}')
    return lambda function: Construction(function, means, takes, gives, name)


@contextmanager
def blamed_on(function: Callable[..., Any], name: str) -> Iterator[None]:
    """What goes wrong in a user's function becomes an Error that gives its line."""
    try:
        yield
    except (LimitError, MemoryError, OutOfSteps):
        raise
    except Exception as cause:
        if isinstance(cause, Error) and cause.file:
            raise
        if isinstance(cause, Error):
            error = Error(f"in {name}: {cause.message}", cause.hint)
        else:
            error = Error(f"in {name}: {type(cause).__name__}: {cause}")
        if code := getattr(function, "__code__", None):
            frames = traceback.walk_tb(cause.__traceback__)
            lines = [n for frame, n in frames if frame.f_code.co_filename == code.co_filename]
            error.at(code.co_filename, lines[-1] if lines else code.co_firstlineno)
        raise error from cause
