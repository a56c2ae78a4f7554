#!/usr/bin/env python3
"""Compares dlpa with clingo 5.8, call by call, on seeded random programs with directives and steps.

Each program also goes through another format, or through one half of clingo, in turn.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

from random_directives import random_case
from systems import Failure, run

PROJECT = Path(__file__).resolve().parents[2]
SKIPPED_TEST_STATUS = 77
MOST_FAILURES = 5
# clasp's preprocessing gets a few disjunctive programs wrong.
CLASP = ["0", "--outf=2", "--opt-mode=optN", "--heuristic=Domain", "--no-gamma", "--eq=0"]


class Unreadable(Exception):
    """clingo's JSON is malformed."""


def calls_in(output):
    """For each call, its distinct optimal answer sets."""
    calls = []
    for call in json.loads(output)["Call"]:
        witnesses = call.get("Witnesses", [])
        best = min((witness.get("Costs", []) for witness in witnesses), default=[])
        calls.append({tuple(sorted(set(witness["Value"]))) for witness in witnesses
                      if witness.get("Costs", []) == best})
    return calls


def through(program, *commands):
    data = program
    for command in commands:
        data = run(command, data)
    return data


def with_clingo(command, data):
    try:
        return calls_in(subprocess.run(command, input=data, capture_output=True, check=False).stdout)
    except ValueError as error:
        raise Unreadable from error


def differences(seed, binaries, clingo):
    statements, options = random_case(seed)
    program = "\n".join(statements).encode()
    ground = [str(binaries / "dlpa-ground"), "--dialect=core2", "-W", "none"]
    solve = [str(binaries / "dlpa-solve"), "-n", "0", "--format=json", "--verify", "-W", "none", *options]
    expected = with_clingo([clingo, *CLASP, *options], program)
    routes = {
        "json": lambda: calls_in(through(program, [*ground, "--format=json"], solve)),
        "aspif": lambda: calls_in(through(program, [*ground, "--format=aspif"], solve)),
        "gringo": lambda: calls_in(through(program, [clingo, "--mode=gringo"], solve)),
        "clasp": lambda: with_clingo([clingo, "--mode=clasp", *CLASP, *options],
                                     through(program, [*ground, "--format=aspif"])),
        "threads": lambda: calls_in(through(program, ground, [*solve, "-t", "2"])),
    }
    name = list(routes)[seed % len(routes)]
    found = {"dlpg": calls_in(through(program, ground, solve)), name: routes[name]()}
    # aspif cannot say when to stop, so all steps up to imax are solved. clasp stops once none can have an answer set.
    if name in ("aspif", "gringo", "clasp"):
        found[name] = (found[name] + [set()] * len(expected))[:len(expected)]
    return [f"% {route} {options}: {calls}\n% clingo: {expected}" for route, calls in found.items()
            if calls != expected]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=PROJECT / "build" / "bin", metavar="DIR")
    parser.add_argument("--clingo", default=str(PROJECT / "build-conda" / "clingo" / "bin" / "clingo"), metavar="FILE")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=500, metavar="N")
    options = parser.parse_args()
    if not Path(options.clingo).exists():
        print(f"there is no {options.clingo}; scripts/setup-conda installs it", file=sys.stderr)
        return 1 if os.environ.get("CI") else SKIPPED_TEST_STATUS
    failed = skipped = 0
    for seed in range(options.first, options.first + options.count):
        try:
            reports = differences(seed, options.bin, options.clingo)
        except Failure as failure:
            reports = [str(failure)]
        except Unreadable:
            skipped += 1
            continue
        if reports:
            print(f"% seed {seed}", *random_case(seed)[0], *reports, "", sep="\n", flush=True)
            failed += 1
        if failed == MOST_FAILURES:
            break
    print(f"{failed} failed, {skipped} skipped")
    return 1 if failed or skipped > options.count / 20 else 0


if __name__ == "__main__":
    sys.exit(main())
