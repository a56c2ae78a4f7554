"""How each system is asked to do a task, and how its answer is read."""
import json
import re
import shlex
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .case import Case, Task
from .measure import Command

GROUNDER, SOLVER, PEER = "dlpa-ground", "dlpa-solve", "clingo"

OUR_OPTIONS = {
    Task.SOLVE: ["--format=json"],
    Task.ENUMERATE: ["-n", "0"],
    Task.BRAVE: ["--format=json", "--brave"],
    Task.CAUTIOUS: ["--format=json", "--cautious"],
}
PEER_OPTIONS = {
    Task.SOLVE: ["--outf=2", "--quiet=1"],
    Task.ENUMERATE: ["-n", "0"],
    Task.BRAVE: ["--outf=2", "--quiet=1", "--enum-mode=brave"],
    Task.CAUTIOUS: ["--outf=2", "--quiet=1", "--enum-mode=cautious"],
}
OPTIMISATION = re.compile(rb"^[^%\n]*(:~|#m(in|ax)imi[sz]e)", re.MULTILINE)


class Answer(NamedTuple):
    """What all correct systems agree on."""
    summary: str
    consequences: frozenset[str] = frozenset()


class Contender(NamedTuple):
    name: str
    command: Command
    success: tuple[int, ...]
    read_answer: Callable[[Path], Answer]


def read_json(task: Task, output: Path) -> Answer:
    # clingo leaves control characters in strings unescaped.
    report = json.loads(output.read_text(errors="replace"), strict=False)
    status = report["Result"]
    if status == "UNSATISFIABLE":
        return Answer("no answer set")
    if status not in ("SATISFIABLE", "OPTIMUM FOUND"):
        raise ValueError(f"the result is {status}")
    last = report["Call"][0]["Witnesses"][-1]
    if task is not Task.SOLVE:
        return Answer(f"{len(last['Value'])} consequences", frozenset(last["Value"]))
    # A grounder may drop a level at which nothing can be paid.
    costs = [str(cost) for cost in last.get("Costs", []) if cost != 0]
    return Answer(f"cost {' '.join(costs)}" if costs else "an answer set")


def reader(task: Task, answer_prefix: bytes) -> Callable[[Path], Answer]:
    def count_answer_sets(output: Path) -> Answer:
        with output.open("rb") as lines:
            return Answer(f"{sum(line.startswith(answer_prefix) for line in lines)} answer sets")

    return count_answer_sets if task is Task.ENUMERATE else lambda output: read_json(task, output)


def pipeline(*stages: Command) -> Command:
    """The peer goes through this too, so that both sides pay for starting a shell."""
    return ["bash", "-o", "pipefail", "-c", " | ".join(shlex.join(map(str, stage)) for stage in stages)]


def thread_options(threads: int) -> list[str]:
    return ["-t", str(threads)] if threads > 1 else []


def ours(case: Case, instance: Path, binaries: Path, threads: int) -> Contender:
    parallel = thread_options(threads)
    command = pipeline([binaries / GROUNDER, *parallel, *case.grounder_options, case.our_encoding, instance],
                       [binaries / SOLVER, *parallel, *OUR_OPTIONS[case.task]])
    return Contender("dlpa", command, (0,), reader(case.task, b"{"))


def peers(case: Case, instance: Path, threads: int) -> list[Contender]:
    """The peer's default and, under optimisation, its core-guided strategy: neither dominates the other."""
    files = [case.peer_encoding, instance]
    optimising = any(OPTIMISATION.search(file.read_bytes()) for file in files)
    variants = [[PEER], [PEER, "--opt-strategy=usc"]] if optimising else [[PEER]]
    options = ["-Wnone", *thread_options(threads), *PEER_OPTIONS[case.task]]
    return [Contender(" ".join(variant), pipeline([*variant, *options, *files]), (10, 20, 30),
                      reader(case.task, b"Answer:")) for variant in variants]


def peer_version() -> str:
    return subprocess.run([PEER, "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0]
