"""Grounds one more step until there is a plan."""
from itertools import count
from pathlib import Path

import dlpa

control = dlpa.Control()
control.load(Path(__file__).with_name("jugs.lp"))
control.ground()
for step in map(dlpa.Number, count(1)):
    control.ground([("step", [step])])
    control.assign_external(dlpa.Function("last", [step]), True)
    if control.solve(on_model=lambda plan: print(*plan.symbols(shown=True), sep="\n")).satisfiable:
        break
    control.release_external(dlpa.Function("last", [step]))
