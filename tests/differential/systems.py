"""Runs a program through clingo or dlpa, and reads the result into one form."""

import json
import select
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

MOST_ANSWER_SETS = 500
CLINGO_SECONDS = 3
DLPA_SECONDS = 20
TOO_SLOW = f"ran for more than {DLPA_SECONDS} seconds"
OLDEST_CLINGO = [5, 8]
ROUTES = ("dlpg", "aspif", "text", "json", "gringo")

# clasp's preprocessing gets a few disjunctive programs wrong. The first of these errs least.
CLINGO_CONFIGURATIONS = (("--no-gamma", "--eq=0"), ("--no-gamma",), ())


class Failure(Exception):
    """A system gave no usable result."""


@dataclass
class Result:
    answer_sets: Counter  # Sorted tuples of shown terms; only the optimal ones under weak constraints.
    costs: dict  # By level. One that costs nothing is left out, since grounders differ in the levels that they drop.

    @staticmethod
    def of(answer_sets, levels_and_costs):
        return Result(Counter(tuple(sorted(terms)) for terms in answer_sets),
                      {level: cost for level, cost in levels_and_costs if cost != 0})


class Clingo:
    """The reference, in an interpreter that has its module. Raises Failure if that has none, or too old a one."""

    def __init__(self, python):
        self.python = python
        self._start()

    def solve(self, program, configuration, declared=(), with_tautologies=False):
        """The `declared` atoms are grounded first, as false externals, and the tautologies are `p(X) :- p(X).` for
        each predicate. By definition neither changes an answer set."""
        request = {"program": program, "options": configuration, "declared": declared,
                   "with_tautologies": with_tautologies, "most_answer_sets": MOST_ANSWER_SETS}
        print(json.dumps(request), file=self._server.stdin, flush=True)
        is_ready = select.select([self._server.stdout], [], [], CLINGO_SECONDS)[0]
        line = self._server.stdout.readline() if is_ready else ""
        if not line:
            self.close()
            self._start()
            raise Failure("crashed" if is_ready else "too slow")
        reply = json.loads(line)
        if "failure" in reply:
            raise Failure(reply["failure"])
        return Result.of(reply["answer_sets"], reply["costs"])

    def close(self):
        self._server.kill()
        self._server.communicate()

    def _start(self):
        self._server = subprocess.Popen([self.python, Path(__file__).with_name("clingo_server.py")], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        if json.loads(self._server.stdout.readline() or "[]") < OLDEST_CLINGO:
            self.close()
            raise Failure(f"{self.python} has no module clingo of version 5.8 or later")


def run(command, source):
    try:
        process = subprocess.run(command, input=source, capture_output=True, timeout=DLPA_SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure(f"{' '.join(command)} {TOO_SLOW}") from None
    if process.returncode != 0:
        message = process.stderr.decode(errors="replace")
        raise Failure(f"{' '.join(command)} ended with status {process.returncode}\n{message}")
    return process.stdout


def dlpa_pipeline(directory, route, clingo):
    grounder = str(directory / "dlpa-ground")
    ground = [grounder, "--dialect=core2", "-W", "none"]
    solve = [str(directory / "dlpa-solve"), "-n", "0", "--format=json"]
    return {
        "dlpg": [ground, solve],
        "aspif": [ground + ["--format=aspif"], solve],
        "text": [ground + ["--format=text"], [grounder], solve],
        "json": [ground + ["--format=json"], solve],
        "gringo": [[clingo.python, "-m", "clingo", "--mode=gringo"], solve],
    }[route]


def solve_with_dlpa(program, pipeline):
    data = program.encode()
    for command in pipeline:
        data = run(command, data)
    try:
        report = json.loads(data)
        witnesses = report["Call"][0].get("Witnesses", [])
        costs = report["Models"].get("Costs", [])
        return Result.of((witness["Value"] for witness in witnesses),
                         zip(report["Levels"], costs, strict=True) if costs else ())
    except (ValueError, LookupError) as error:
        raise Failure(f"dlpa-solve's JSON is malformed: {error!r}") from None
