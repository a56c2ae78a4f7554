#!/usr/bin/env python3
"""Compares dlpa-clingo with clingo 5.8: output, messages and exit status.

It tries fixed command lines whose output no search can change, clingo's options with good and bad values, and seeded
random programs under random options.
"""

import argparse
import contextlib
import os
import re
import shlex
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from agreement import Skipped, difference
from random_commands import random_command
from random_terms import Dice
from reports import Finished, masked, run

PROJECT = Path(__file__).resolve().parents[2]
SKIPPED_TEST_STATUS = 77
LEAST_COMPARED_SHARE = 0.9
COSTLY = "a. :~ a. [2@1] :~ a. [3@0]"
ASPIF = "asp 1 0 0\n1 0 1 1 0 0\n4 1 a 1 1\n0\n"
SMODELS = "1 2 0 0\n0\n2 a\n0\nB+\n0\nB-\n0\n1\n"
# The role, the input and the arguments.
FIXED = [
    *(("clingo", source, f"{task} {layout}")
      for source, task in [("", "0"), ("a. :- a.", ""), ('p("\\"é\\\\\\n").', "0"), (COSTLY, ""), ("a(", ""),
                           (COSTLY, "--opt-mode=optN"), ("a.", "-e brave"), ("a(X).", "")]
      for layout in ("", "--outf=1", "--outf=2")),
    ("clingo", COSTLY, r"'--out-ifs=\n' -V0"),
    ("clingo", COSTLY, "--quiet=0,1,0 -V2"),
    ("clingo", "a.", "--solve-limit=0"),
    ("clingo", "#include <incmode>.", "-c imax=0"),
    ("clingo", "a.", "0 - -"),
    ("clingo", "a.", "--text"),
    ("clingo", "a.", "--text --mode=clasp"),
    ("clingo", "a.", "--text -o text"),
    ("clingo", "a.", "1 -n 1"),
    ("clingo", "a.", "-n"),
    ("clingo", "a.", "--tester=20"),
    ("clingo", "a.", "0 '--tester=--heuristic=vsids --nant'"),
    ("clingo", "a.", "--out"),
    ("clingo", "a.", "a-missing-file-with-a-name-that-is-too-long-to-print.lp"),
    ("clingo", "a.", "- missing.lp"),
    ("clingo", "a.", "0 -- missing.lp"),
    ("clingo", ASPIF, "0"),
    ("clingo", SMODELS, "--mode=clasp 0"),
    ("clasp", ASPIF, "0 --outf=2"),
    ("clasp", ASPIF[:-5], ""),
    ("clasp", "", ""),
    ("clasp", "", "missing.aspif"),
    ("clasp", ASPIF, "-c n=1"),
    ("gringo", "a(n).", "-t -c n=1"),
    ("gringo", "a(", ""),
    ("gringo", "a.", "-n 0"),
    ("gringo", "a.", "missing.lp"),
]
ODD_VALUES = ("0", "1", "2", "5", "20", "101", "-1", "-2", "0.5", "1.5", "umax", "no", "off", "x", "all", "auto", "L")


def headlines(done: Finished) -> list[str]:
    return re.findall(r"^\*\*\* ERROR: \(\w+\):(?: In context.*| Syntax.*| parsing failed| grounding stopped.*)?",
                      done.messages, re.M)


def fixed_differences(clingo: Path, stand_ins: Path) -> Iterator[str]:
    for role, source, line in FIXED:
        expected, found = (run(folder / role, shlex.split(line), source) for folder in (clingo, stand_ins))
        if ((expected.status, masked(expected.output)) != (found.status, masked(found.output))
                or len(headlines(expected)) != len(headlines(found))
                or not all(map(str.startswith, headlines(found), headlines(expected)))):
            yield f"{role} {line} on {source!r}\nexpected {expected}\nfound {found}"


def option_differences(clingo: Path, stand_ins: Path, seeds: range) -> Iterator[str]:
    """Values are made of the words and numbers in the option's help, and of those in clingo's configurations."""
    manual = run(clingo / "clingo", ["--help=3"]).output
    entries = dict(re.findall(r"^  --(?:\[no-\])?([-a-z]+)(.*(?:\n   .*)*)", manual, re.M))
    ours = run(stand_ins / "clingo", ["--help=3"]).output
    yield from (f"the help lacks --{name}" for name in entries if not re.search(rf"--(\[no-\])?{name}\b(?!-)", ours))
    examples = re.findall(r"--([-a-z]+)=(\S+)", manual[manual.index("Default command-line"):])
    for seed in seeds:
        dice = Dice(seed)
        if dice.percent(40):
            name, value = dice.choice(examples)
            fields = value.split(",")[:dice.randint(1, 5)]
        else:
            name = dice.choice([name for name in entries if name not in ("lemma-out", "hcc-out", "time-limit")])
            words = re.findall(r"(?<=[{|])\w+(?=[|}])", entries.get(name, ""))
            fields = [dice.choice(words) for _ in range(dice.one_of(0, 1, 1, 2) if words else 0)]
        fields += dice.sample(ODD_VALUES, dice.one_of(0, 0, 1, 1, 2))
        option = "--" + dice.one_of(name, name, name, name, "no-" + name, name[:dice.randint(1, len(name))])
        option += "=" + ",".join(fields) if fields else ""
        expected, found = (run(folder / "clingo", [option], "a.") for folder in (clingo, stand_ins))
        # clingo overlooks a surplus field that says "off".
        is_excused = found.status == 1 and ("does not support" in found.messages or re.search(",(0|no|off)$", option))
        if (expected.status in (1, 128)) != (found.status == 1) and not is_excused:
            yield f"{option}\nexpected {expected}\nfound {found}"


def random_differences(clingo: Path, stand_ins: Path, seeds: range, tally: Counter[str]) -> Iterator[str]:
    for seed in seeds:
        try:
            if found := difference(random_command(seed), clingo / "clingo", stand_ins / "clingo"):
                yield f"seed {seed}: {found}"
            else:
                tally["agreed"] += 1
        except Skipped as cause:
            tally[f"skipped: {cause}"] += 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--links", type=Path, default=PROJECT / "build/libexec/dlpa", metavar="DIR",
                        help="where our clingo, gringo and clasp are (default build/libexec/dlpa)")
    parser.add_argument("--clingo", type=Path, default=PROJECT / "build-conda/clingo/bin", metavar="DIR",
                        help="where the real ones are (default: those of scripts/setup-conda)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (default 0)")
    parser.add_argument("--count", type=int, default=200, metavar="N", help="the number of seeds (default 200)")
    options = parser.parse_args()
    if not (options.clingo / "clingo").exists():
        print(f"{options.clingo} has no clingo; scripts/setup-conda installs one", file=sys.stderr)
        return 1 if os.environ.get("CI") else SKIPPED_TEST_STATUS

    seeds = range(options.first, options.first + options.count)
    tally: Counter[str] = Counter()
    clingo, stand_ins = options.clingo.absolute(), options.links.absolute()
    # An abbreviated option may name a file to write.
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for found in chain(fixed_differences(clingo, stand_ins), option_differences(clingo, stand_ins, seeds),
                           random_differences(clingo, stand_ins, seeds, tally)):
            print(found, end="\n\n", flush=True)
            tally["differed"] += 1
    print(f"{len(FIXED)} fixed commands, {len(seeds)} options, {len(seeds)} random commands",
          *(f"{count} {what}" for what, count in tally.most_common()), sep="; ")
    return 0 if not tally["differed"] and tally["agreed"] >= LEAST_COMPARED_SHARE * len(seeds) else 1


if __name__ == "__main__":
    sys.exit(main())
