"""Runs a program through clingo or dlpa, and reads the result into one form."""

import json
import re
import subprocess
from collections import Counter
from dataclasses import dataclass

MOST_ANSWER_SETS = 500
CLINGO_SECONDS = 3
DLPA_SECONDS = 20
ROUTES = ("dlpg", "aspif", "text", "json", "gringo")

# clingo 5.4.1 gets a few disjunctive programs wrong in every configuration. The first one errs least.
CLINGO_CONFIGURATIONS = (("--no-gamma", "--eq=0"), ("--no-gamma",), ())

SHOWN_TERM = re.compile(r'(?:"(?:\\.|[^"\\])*"|[^\s"])+')


class Failure(Exception):
    """A system gave no usable result."""


@dataclass
class Result:
    answer_sets: Counter  # Sorted tuples of shown terms; only the optimal ones under weak constraints.
    costs: list  # From the highest level down, without zeros: grounders differ in the levels that they drop.


def run(command, source, seconds, good_statuses=(0,)):
    try:
        process = subprocess.run(command, input=source, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise Failure(f"{' '.join(command)} ran for more than {seconds} seconds") from None
    if process.returncode not in good_statuses:
        message = process.stderr.decode(errors="replace")
        raise Failure(f"{' '.join(command)} ended with status {process.returncode}\n{message}")
    return process.stdout


def solve_with_clingo(program, configuration):
    """Reads the text output, because the JSON of clingo 5.4.1 loses backslashes in strings."""
    command = ["clingo", *configuration, "--warn=none", "--opt-mode=optN", f"--models={MOST_ANSWER_SETS}"]
    search_exhausted = (20, 30)
    output = run(command, program.encode(), CLINGO_SECONDS, search_exhausted).decode()

    # The numbering starts again once the optimum is proved.
    optimal = output[max(output.rfind("Answer: 1\n"), 0):]
    lines = re.findall(r"^Answer: \d+\n(.*)$", optimal, re.MULTILINE)
    costs = re.search(r"^Optimization: (.*)$", optimal, re.MULTILINE)
    # clingo repeats a term that is shown for two reasons.
    answer_sets = Counter(tuple(sorted(set(SHOWN_TERM.findall(line)))) for line in lines)
    return Result(answer_sets, [int(cost) for cost in costs[1].split() if cost != "0"] if costs else [])


def dlpa_pipeline(directory, route):
    grounder = str(directory / "dlpa-ground")
    ground = [grounder, "--dialect=core2"]
    solve = [str(directory / "dlpa-solve"), "-n", "0", "--format=json"]
    return {
        "dlpg": [ground, solve],
        "aspif": [ground + ["--format=aspif"], solve],
        "text": [ground + ["--format=text"], [grounder], solve],
        "json": [ground + ["--format=json"], solve],
        "gringo": [["clingo", "--mode=gringo"], solve],
    }[route]


def solve_with_dlpa(program, pipeline):
    data = program.encode()
    for command in pipeline:
        data = run(command, data, DLPA_SECONDS)
    try:
        report = json.loads(data)
        witnesses = report["Call"][0].get("Witnesses", [])
        answer_sets = Counter(tuple(sorted(witness["Value"])) for witness in witnesses)
        return Result(answer_sets, [cost for cost in report["Models"].get("Costs", []) if cost != 0])
    except (ValueError, LookupError) as error:
        raise Failure(f"dlpa-solve's JSON is malformed: {error!r}") from None
