#!/usr/bin/env python3
"""Compares dlpa's answer sets and costs with those of clingo 5.8 on seeded random programs.

A program is skipped if clingo rejects it, takes too long, finds too many answer sets or contradicts itself.
The run fails if too many are.
"""

import argparse
import os
import re
import shutil
import sys
from collections import Counter
from pathlib import Path

from random_programs import random_program, with_head_locals_renamed
from shrinking import shrink
from systems import CLINGO_CONFIGURATIONS, ROUTES, TOO_SLOW, Clingo, Failure, dlpa_pipeline, solve_with_dlpa

PROJECT = Path(__file__).resolve().parents[2]
MOST_LISTED_ANSWER_SETS = 4
LEAST_COMPARED_SHARE = 0.8
SKIPPED_TEST_STATUS = 77
SHOW = re.compile(r"#show.*")
ERROR = re.compile(r"error: (.*)")


class Skipped(Exception):
    """clingo gave no result to compare with."""


def list_surplus(system, answer_sets):
    lines = [f"% only {system}: {{{', '.join(atoms)}}}" for atoms in sorted(answer_sets.elements())]
    if len(lines) > MOST_LISTED_ANSWER_SETS:
        lines[MOST_LISTED_ANSWER_SETS:] = [f"% only {system}: {len(lines) - MOST_LISTED_ANSWER_SETS} more"]
    return lines


class Comparison:
    def __init__(self, clingo, pipeline):
        self.clingo = clingo
        self.pipeline = pipeline

    def difference(self, program):
        """Empty if the two systems agree."""
        expected = self._reference(program, CLINGO_CONFIGURATIONS[0])
        try:
            found = solve_with_dlpa(program, self.pipeline)
        except Failure as failure:
            return str(failure)
        if found != expected:
            self._skip_if_clingo_also_finds(found, program)
        lines = list_surplus("clingo", expected.answer_sets - found.answer_sets)
        lines += list_surplus("dlpa", found.answer_sets - expected.answer_sets)
        if found.costs != expected.costs:
            lines.append(f"% costs by level: clingo {expected.costs}, dlpa {found.costs}")
        return "\n".join(lines)

    def differs_alike(self, program, report):
        """With the same error, or with none."""
        try:
            other = self.difference(program)
        except Skipped:
            return False
        return bool(other) and ERROR.findall(other)[:1] == ERROR.findall(report)[:1]

    def run(self, seeds, most_failures):
        """Prints the mismatches and a summary. Returns whether there was none, among enough programs."""
        passed = failed = 0
        skipped = Counter()
        for seed in seeds:
            statements = random_program(seed)
            try:
                report = self.difference("\n".join(statements))
            except Skipped as cause:
                skipped[str(cause)] += 1
                continue
            if not report:
                passed += 1
                continue
            program = "\n".join(statements)
            if TOO_SLOW not in report:  # each step of shrinking would take as long
                program = shrink(statements, lambda text: self.differs_alike(text, report))
                report = self.difference(program)
            print(f"% seed {seed}", program, report, "", sep="\n", flush=True)
            failed += 1
            if failed == most_failures:
                break
        print(f"{passed} passed, {failed} failed, {skipped.total()} skipped",
              *(f"{count} {cause}" for cause, count in skipped.most_common()), sep="; ")
        return failed == 0 and passed >= max(1, LEAST_COMPARED_SHARE * len(seeds))

    def _skip_if_clingo_also_finds(self, found, program):
        """Asks again in ways that must not change the answer. docs/switching.md has the faults that they avoid."""
        usual, *others = CLINGO_CONFIGURATIONS
        unhidden = solve_with_dlpa(SHOW.sub("", program), self.pipeline)
        atoms = sorted({atom for answer_set in unhidden.answer_sets for atom in answer_set})
        renamed = with_head_locals_renamed(program)
        requests = [
            *(("in another configuration", program, other) for other in others),
            ("with local variables renamed", renamed, usual),
            ("with tautologies added", renamed, usual, (), True),
            ("with their atoms declared", renamed, usual, atoms, True),
        ]
        for change, *request in requests:
            if self._reference(*request) == found:
                raise Skipped(f"agree only {change}")

    def _reference(self, *request):
        try:
            return self.clingo.solve(*request)
        except Failure as failure:
            raise Skipped(str(failure)) from failure


def read_options():
    installed = PROJECT / "build-conda" / "clingo" / "bin" / "python"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=PROJECT / "build" / "bin",
                        metavar="DIR", help="where dlpa-ground and dlpa-solve are (default build/bin)")
    parser.add_argument("--python", default=str(installed) if installed.exists() else sys.executable, metavar="FILE",
                        help="an interpreter with clingo's module (default: that of scripts/setup-conda, else this)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (default 0)")
    parser.add_argument("--count", type=int, default=500, metavar="N", help="the number of programs (default 500)")
    parser.add_argument("--failures", type=int, default=5, metavar="N", help="stop after N mismatches (default 5)")
    parser.add_argument("--via", choices=ROUTES, default="dlpg",
                        help="the format that carries the ground program, or gringo as the grounder (default dlpg)")
    options = parser.parse_args()
    for program in (options.bin / "dlpa-ground", options.bin / "dlpa-solve", options.python):
        if shutil.which(program) is None:
            parser.error(f"cannot run {program}")
    return options


def main():
    options = read_options()
    try:
        clingo = Clingo(options.python)
    except Failure as failure:
        print(f"{failure}; scripts/setup-conda installs one", file=sys.stderr)
        return 1 if os.environ.get("CI") else SKIPPED_TEST_STATUS
    try:
        comparison = Comparison(clingo, dlpa_pipeline(options.bin.resolve(), options.via, clingo))
        return 0 if comparison.run(range(options.first, options.first + options.count), options.failures) else 1
    finally:
        clingo.close()


if __name__ == "__main__":
    sys.exit(main())
