"""Times the Python package beside clingo's module."""
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

PROGRAM = Path(__file__).with_name("library_workloads.py")
COMPARED = {"tiny_controls": "1,000 tiny `Control`s", "assumptions": "10,000 solves under changing assumptions",
            "models": "100,000 models as symbols", "steps": "200 steps of grounding and solving"}
# dlpa does this in a way of its own, so it is no part of the mean.
BESIDES = {"facts": "200,000 facts: `add_facts` against the backend"}


def best_run(python: str, path: str, name: str, repeats: int) -> tuple[float, int]:
    """Seconds, without starting the interpreter, and a number on which both sides must agree."""
    runs = [subprocess.run([python, "-P", PROGRAM, name], env={**os.environ, "PYTHONPATH": path}, check=True,
                           stdout=subprocess.PIPE, text=True).stdout.split() for _ in range(repeats)]
    return min((float(seconds), int(result)) for seconds, result in runs)


def print_race(package: Path, peer_python: str, repeats: int) -> bool:
    """Returns whether all results agree."""
    print("| Workload | dlpa (s) | clingo (s) | Speed-up |\n|---|--:|--:|--:|")
    speed_ups = {}
    agrees = True
    for name, title in {**COMPARED, **BESIDES}.items():
        ours, our_result = best_run(sys.executable, str(package / "as_clingo"), name, repeats)
        theirs, their_result = best_run(peer_python, "", name, repeats)
        speed_ups[name] = theirs / ours
        fault = "" if our_result == their_result else f", but {our_result} is not {their_result}"
        agrees = agrees and not fault
        print(f"| {title} | {ours:.3f} | {theirs:.3f} | {theirs / ours:.1f}x{fault} |", flush=True)
    print(f"| Geometric mean of the first four | | | {geometric_mean(speed_ups[name] for name in COMPARED):.1f}x |")
    return agrees
