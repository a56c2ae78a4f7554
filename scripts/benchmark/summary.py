"""Prints the results of solving as Markdown: a table by family, the cases lost, and the faults."""
from collections.abc import Iterable, Sequence
from statistics import geometric_mean

from .measure import Measurement
from .results import Result

TITLES = ("Suite", "Family", "Cases", "Speed-up", "dlpa finishes", "clingo finishes", "Share of clingo's memory")
TEXT_COLUMNS = 2


def mean(values: Iterable[float | None], template: str) -> str:
    known = [value for value in values if value is not None]
    return template.format(geometric_mean(known)) if known else "-"


def row(suite: str, family: str, results: Sequence[Result]) -> list[str]:
    return [suite, family.replace("|", r"\|"), str(len(results)), mean(map(Result.speed_up, results), "{:.2f}x"),
            str(sum(result.ours is not None for result in results)),
            str(sum(result.peer is not None for result in results)), mean(map(Result.memory_ratio, results), "{:.2f}")]


def print_table(results: Sequence[Result]) -> None:
    suites: dict[str, dict[str, list[Result]]] = {}
    for result in results:
        suites.setdefault(result.suite, {}).setdefault(result.family, []).append(result)
    rows = [list(TITLES)]
    for suite, families in suites.items():
        rows += [row(suite, family, members) for family, members in families.items()]
        rows.append(row(suite, "**all**", [result for result in results if result.suite == suite]))
    if len(suites) > 1:
        rows.append(row("**all**", "", results))

    widths = [max(map(len, column)) for column in zip(*rows)]
    rows.insert(1, [("-" if index < TEXT_COLUMNS else ":").rjust(width, "-") for index, width in enumerate(widths)])
    for cells in rows:
        padded = (cell.ljust(width) if index < TEXT_COLUMNS else cell.rjust(width)
                  for index, (cell, width) in enumerate(zip(cells, widths)))
        print(f"| {' | '.join(padded)} |")


def describe(result: Result) -> str:
    def duration(run: Measurement | None) -> str:
        return f"{run.seconds:.3f} s" if run else "unfinished"

    speed_up = result.speed_up()
    ratio = "" if speed_up is None else f" ({speed_up:.2f}x)"
    return f"{result.name}: dlpa {duration(result.ours)}, clingo {duration(result.peer)}{ratio}"


def print_list(title: str, items: Sequence[str]) -> None:
    if items:
        print(f"\n{title}\n", *(f"- {item}" for item in items), sep="\n")


def print_summary(results: Sequence[Result]) -> None:
    print_table(results)
    lost = sorted((speed_up, describe(result)) for result in results
                  if (speed_up := result.speed_up()) is not None and speed_up < 1)
    print_list("dlpa is slower on:", [description for _, description in lost])
    print_list("Neither finishes:", [result.name for result in results if not result.runs() and not result.faults])
    print_list("**Failures and disagreements**, left out of the means:",
               [f"{result.name}: {fault}" for result in results for fault in result.faults])
