import os
import subprocess
import sys

import dlpa

# Unless the external is true, only breaking its symmetries ends the search, and that is for one model of one step.
RAMSEY = """
n(1..18). {red(X, Y) : n(X), n(Y), X < Y}. c(X, Y, r) :- red(X, Y). c(X, Y, b) :- not red(X, Y), n(X), n(Y), X < Y.
:- not easy, c(A, B, K), c(A, C, K), c(A, D, K), c(B, C, K), c(B, D, K), c(C, D, K). #external easy. #show easy/0.
"""


def grounded(program, *arguments, **keywords):
    control = dlpa.Control(["--models=0", *arguments], **keywords)
    control.add(program)
    control.ground()
    return control


def models(control, **keywords):
    """Each as its text, sorted."""
    found = []
    control.solve(on_model=lambda model: found.append(str(model)), **keywords)
    return sorted(found)


def python(code, *arguments, **keywords):
    """Runs it in an interpreter of its own, in which `import clingo` gives dlpa."""
    folder = os.path.join(os.path.dirname(dlpa.__file__), "as_clingo")
    return subprocess.run([sys.executable, "-c", code, *arguments], env={**os.environ, "PYTHONPATH": folder},
                          capture_output=True, text=True, timeout=120, **keywords)
