"""Turns results, fresh or loaded, into the tables and the plot."""
from collections.abc import Iterable, Sequence

from . import bars, cactus, summary, table
from .results import GROUND, TIME_OUT_PENALTY, Result


def cores(threads: int) -> str:
    return "1 core" if threads == 1 else f"{threads} cores"


def conditions(result: Result) -> str:
    settings = result.settings
    work = (f"scale {settings.scale:g}" if result.suite == GROUND
            else f"limit {settings.limit:g} s (a time-out counts {TIME_OUT_PENALTY * settings.limit:g} s)")
    peer = f" Peer: {settings.peer}." if settings.peer else ""
    return f"Seed {settings.seed}, {work}, {cores(settings.threads)}, best of {settings.repeat}.{peer}"


def print_conditions(results: Iterable[Result]) -> None:
    print("", *dict.fromkeys(map(conditions, results)), sep="\n")


def print_grounding(results: Iterable[Result], columns: Sequence[table.Column]) -> None:
    """Prints each row as soon as `results` yields it."""
    rows = table.Table(columns)
    rows.print_header()
    printed = []
    for result in results:
        rows.print_row(result.name, result.runs())
        printed.append(result)
    rows.print_means()
    print_conditions(printed)


def print_solving(results: Sequence[Result]) -> None:
    summary.print_summary(results)
    print_conditions(results)


def plot(results: Sequence[Result]) -> str:
    used = " or ".join(map(cores, sorted({result.settings.threads for result in results})))
    suites = list(dict.fromkeys(result.suite for result in results))
    if suites == [GROUND]:
        return bars.bar_chart(f"Speed-up of dlpa-ground over gringo on {used} (log scale)",
                              {result.name: table.speed_up(result.runs()) for result in results})
    sound = [result for result in results if not result.faults]
    seconds = {"dlpa": [result.ours.seconds for result in sound if result.ours],
               "clingo": [result.peer.seconds for result in sound if result.peer]}
    return cactus.cactus_plot(f"dlpa and clingo on {used}: {', '.join(suites)}", seconds, len(results))
