"""Reads and checks the command line."""
import argparse
import math
import os
import shutil
from pathlib import Path

from . import measure, selection
from .systems import GROUNDER, PEER, SOLVER

GROUNDING_REPEATS, SOLVING_REPEATS = 3, 1


def make_parser(description: str, binaries: Path) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="suites (default ground) and, to run only a part of them, families or cases")
    parser.add_argument("--instances", type=Path, metavar="DIR",
                        help="solve each DIR/FAMILY/*.lp with DIR/FAMILY/encoding.lp, read as --dialect=core2")
    parser.add_argument("--list", action="store_true", help="print suite, family and name of the chosen cases")
    parser.add_argument("--bin", type=Path, default=binaries, metavar="DIR",
                        help="the directory of dlpa-ground and dlpa-solve (default build/bin)")
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="the seed of the instances (default 1)")
    parser.add_argument("--limit", type=float, default=20, metavar="SECONDS",
                        help="for each run, except in the ground suite (default 20)")
    parser.add_argument("--repeat", type=int, metavar="N", help="take the best of N runs "
                        f"(default {GROUNDING_REPEATS} in the ground suite, else {SOLVING_REPEATS})")
    parser.add_argument("--threads", type=int, default=1, metavar="N",
                        help="give each side N cores, and -t N to all but gringo (default 1)")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg",
                        help="draw one cactus plot of all cases; for the ground suite alone, bars of the speed-ups")
    parser.add_argument("--save", type=Path, metavar="FILE.json", help="write the measurements, after each case")
    parser.add_argument("--load", type=Path, nargs="+", action="extend", metavar="FILE.json",
                        help="report saved measurements and run nothing; of a repeated case, the last counts")
    ground = parser.add_argument_group("for the ground suite alone")
    ground.add_argument("--scale", type=float, default=1, metavar="FACTOR", help="multiply the work (default 1)")
    ground.add_argument("--no-peer", action="store_true", help="measure dlpa-ground alone")
    parser.add_argument_group("for the library suite alone").add_argument(
        "--peer-python", default=str(binaries.parent.parent / "build-conda/clingo/bin/python"), metavar="PROGRAM",
        help="an interpreter that has clingo's module (default: that of scripts/setup-conda)")
    return parser


def check_outputs(options: argparse.Namespace) -> None:
    for path in [path for path in (options.plot, options.save) if path]:
        if options.no_peer:
            raise ValueError("--plot and --save do not go with --no-peer")
        if not path.parent.is_dir():
            raise ValueError(f"no directory {path.parent} for {path.name}")
        if path.is_dir():
            raise ValueError(f"{path} is a directory")


def check_run(options: argparse.Namespace) -> None:
    for name in "scale", "limit":
        if not 0 < getattr(options, name) < math.inf:
            raise ValueError(f"--{name} must be a positive number")
    if options.repeat is not None and options.repeat < 1:
        raise ValueError("--repeat must be at least 1")
    solving = bool(options.selection.cases)
    if solving and (options.scale != 1 or options.no_peer):
        raise ValueError("--scale and --no-peer are for the ground suite alone")
    cores = len(os.sched_getaffinity(0))
    if not 1 <= options.threads <= cores:
        raise ValueError(f"--threads must be between 1 and {cores}, the number of cores available")
    for program in [options.bin / GROUNDER, measure.GNU_TIME, *([options.bin / SOLVER] if solving else []),
                    *([] if options.no_peer else [PEER])]:
        if not shutil.which(program):
            raise ValueError(f"cannot find the program {program}")


def parse(description: str, binaries: Path) -> argparse.Namespace:
    """The options, and in `selection` the cases to run unless results are loaded."""
    parser = make_parser(description, binaries)
    options = parser.parse_intermixed_args()
    try:
        check_outputs(options)
        if options.load:
            others = vars(options).keys() - {"load", "plot", "save", "names"}
            if options.names or any(getattr(options, name) != parser.get_default(name) for name in others):
                raise ValueError("--load runs nothing, so only --plot and --save go with it")
            return options
        options.bin = options.bin.resolve()
        if options.names == ["library"]:
            if options.plot or options.save or options.list or options.no_peer or options.threads != 1:
                raise ValueError("only --bin, --repeat and --peer-python go with the library suite")
            return options
        options.selection = selection.select(options.names, options.instances)
        if not options.list:
            check_run(options)
    except ValueError as error:
        parser.error(str(error))
    return options
