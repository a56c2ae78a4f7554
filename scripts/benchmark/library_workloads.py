"""Runs the workload that its argument names on whatever `import clingo` gives, and prints seconds and result."""
import importlib
import random
import sys
import time
from collections.abc import Callable
from typing import Any

clingo: Any = importlib.import_module("clingo")

COLOURING = """
node(1..40). colour(1..4).
edge(X,Y) :- node(X), node(Y), X < Y, (X*X + 3*Y) \\ 7 = 0, X \\ 4 != Y \\ 4.
{ paint(X,C) : colour(C) } = 1 :- node(X).
:- edge(X,Y), paint(X,C), paint(Y,C).
#show paint/2.
"""
WALK = """
#program base. cell(1..8,1..8). at(1,1,0). move(0,1;0,-1;1,0;-1,0).
#program step(t).
{ go(DX,DY,t) : move(DX,DY) } = 1.
at(X+DX,Y+DY,t) :- at(X,Y,t-1), go(DX,DY,t), cell(X+DX,Y+DY).
:- not at(_,_,t).
#external query(t).
:- query(t), not at(8,8,t).
#show go/3.
"""
ROWS = [(index, f"name{index % 1000}", index % 7) for index in range(200_000 if "facts" in sys.argv else 0)]


def grounded(program: str, *arguments: str) -> Any:
    control = clingo.Control(arguments)
    control.add(program)
    control.ground()
    return control


def tiny_controls() -> int:
    symbols = []
    for index in range(1000):
        control = grounded(f"n(1..{index % 5 + 2}). {{ p(X) : n(X) }} = 1. q(X+{index}) :- p(X).", "0")
        control.solve(on_model=lambda model: symbols.extend(model.symbols(shown=True)))
    return len(symbols)


def assumptions() -> int:
    control = grounded(COLOURING)
    atoms = sorted(atom.symbol for atom in control.symbolic_atoms.by_signature("paint", 2))
    chance = random.Random(1)
    questions = [[(atom, True) for atom in chance.sample(atoms, 5)] for _ in range(10_000)]
    return sum(bool(control.solve(assumptions=question).satisfiable) for question in questions)


def models() -> int:
    control = grounded(COLOURING, "100000")
    with control.solve(yield_=True) as handle:
        return sum(len(list(model.symbols(shown=True))) for model in handle)


def steps() -> int:
    control = grounded(WALK, "--warn=none")
    moves = []
    for step in range(1, 201):
        query = clingo.Function("query", [clingo.Number(step)])
        control.ground([("step", [clingo.Number(step)])])
        control.assign_external(query, True)
        control.solve(on_model=lambda model: moves.extend(model.symbols(shown=True)))
        control.release_external(query)
    return len(moves)


def facts() -> int:
    control = clingo.Control()
    if hasattr(control, "add_facts"):
        control.add_facts("row", ROWS)
    else:
        with control.backend() as backend:
            for key, name, group in ROWS:
                atom = clingo.Function("row", [clingo.Number(key), clingo.String(name), clingo.Number(group)])
                backend.add_rule([backend.add_atom(atom)])
    return len(control.symbolic_atoms)


WORKLOADS: list[Callable[[], int]] = [tiny_controls, assumptions, models, steps, facts]

if __name__ == "__main__":
    start = time.perf_counter()
    result = next(workload for workload in WORKLOADS if workload.__name__ == sys.argv[1])()
    print(time.perf_counter() - start, result)
