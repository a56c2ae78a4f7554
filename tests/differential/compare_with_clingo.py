#!/usr/bin/env python3
"""Compares dlpa's answer sets and costs with clingo's on seeded random programs.

A program is skipped if clingo rejects it, takes too long, finds too many answer sets or contradicts itself.
"""

import argparse
import shutil
import sys
from pathlib import Path

from random_programs import random_program
from systems import CLINGO_CONFIGURATIONS, ROUTES, Failure, dlpa_pipeline, solve_with_clingo, solve_with_dlpa

MOST_FAILURES = 5
MOST_LISTED_ANSWER_SETS = 4
SKIPPED_TEST_STATUS = 77


class Skipped(Exception):
    """clingo gave no result to compare with."""


def list_surplus(system, answer_sets):
    lines = [f"only {system}: {{{', '.join(atoms)}}}" for atoms in sorted(answer_sets.elements())]
    if len(lines) > MOST_LISTED_ANSWER_SETS:
        lines[MOST_LISTED_ANSWER_SETS:] = [f"only {system}: {len(lines) - MOST_LISTED_ANSWER_SETS} more"]
    return lines


def reference_result(program, configuration):
    try:
        return solve_with_clingo(program, configuration)
    except Failure as failure:
        raise Skipped from failure


def difference(statements, pipeline):
    """Empty if the two systems agree."""
    program = "\n".join(statements) + "\n"
    preferred, *others = CLINGO_CONFIGURATIONS
    expected = reference_result(program, preferred)
    try:
        found = solve_with_dlpa(program, pipeline)
    except Failure as failure:
        return str(failure)
    if found != expected and any(reference_result(program, other) == found for other in others):
        raise Skipped
    lines = list_surplus("clingo", expected.answer_sets - found.answer_sets)
    lines += list_surplus("dlpa", found.answer_sets - expected.answer_sets)
    if found.costs != expected.costs:
        lines.append(f"costs: clingo {expected.costs}, dlpa {found.costs}")
    return "\n".join(lines)


def shrink(statements, report, pipeline):
    """Drops statements until each one left is needed for a mismatch. Returns them and their difference."""
    size = None
    while size != len(statements):
        size = len(statements)
        for index in reversed(range(size)):
            fewer = statements[:index] + statements[index + 1:]
            try:
                if remaining := difference(fewer, pipeline):
                    statements, report = fewer, remaining
            except Skipped:
                continue
    return statements, report


def compare(seeds, pipeline):
    """Prints the mismatches and a summary. Returns whether there was none."""
    passed = failed = skipped = 0
    for seed in seeds:
        statements = random_program(seed)
        try:
            report = difference(statements, pipeline)
        except Skipped:
            skipped += 1
            continue
        if not report:
            passed += 1
            continue
        statements, report = shrink(statements, report, pipeline)
        print(f"% seed {seed}", *statements, report, "", sep="\n", flush=True)
        failed += 1
        if failed == MOST_FAILURES:
            break
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return failed == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path(__file__).resolve().parents[2] / "build" / "bin",
                        metavar="DIR", help="where dlpa-ground and dlpa-solve are (default build/bin)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (default 0)")
    parser.add_argument("--count", type=int, default=500, metavar="N", help="the number of programs (default 500)")
    parser.add_argument("--via", choices=ROUTES, default="dlpg",
                        help="the format that carries the ground program, or gringo as the grounder (default dlpg)")
    options = parser.parse_args()

    if shutil.which("clingo") is None:
        print("clingo is not installed", file=sys.stderr)
        return SKIPPED_TEST_STATUS
    pipeline = dlpa_pipeline(options.bin.resolve(), options.via)
    for program, *_ in pipeline:
        if shutil.which(program) is None:
            parser.error(f"cannot run {program}: build it, or name its directory with --bin")
    return 0 if compare(range(options.first, options.first + options.count), pipeline) else 1


if __name__ == "__main__":
    sys.exit(main())
