"""Prints the measurements of grounding as a Markdown table, a row as soon as it is known."""
from collections.abc import Callable, Sequence
from statistics import geometric_mean
from typing import NamedTuple

from .measure import Measurement

NAME_WIDTH = len("Geometric mean")


class Column(NamedTuple):
    title: str
    template: str
    value: Callable[[Sequence[Measurement]], float]  # From our run and, if there is one, the peer's after it.


def speed_up(runs: Sequence[Measurement]) -> float:
    ours, peer = runs
    return peer.seconds / ours.seconds


WITH_PEER = (
    Column("dlpa (s)", "{:.3f}", lambda runs: runs[0].seconds),
    Column("gringo (s)", "{:.3f}", lambda runs: runs[1].seconds),
    Column("Speed-up", "{:.2f}x", speed_up),
    Column("Share of gringo's memory", "{:.2f}", lambda runs: runs[0].peak_kilobytes / runs[1].peak_kilobytes),
    Column("File smaller by", "{:.1f}x", lambda runs: runs[1].output_bytes / runs[0].output_bytes),
)
WITHOUT_PEER = (
    WITH_PEER[0],
    Column("Memory (MiB)", "{:.1f}", lambda runs: runs[0].peak_kilobytes / 1024),
    Column("File (KiB)", "{:.1f}", lambda runs: runs[0].output_bytes / 1024),
)


class Table:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._rows: list[list[float]] = []

    def print_header(self) -> None:
        self._print_cells("Workload", [column.title for column in self._columns])
        self._print_cells("-" * NAME_WIDTH, [":".rjust(len(column.title), "-") for column in self._columns])

    def print_row(self, name: str, runs: Sequence[Measurement]) -> None:
        self._rows.append([column.value(runs) for column in self._columns])
        self._print_values(name, self._rows[-1])

    def print_means(self) -> None:
        self._print_values("Geometric mean", [geometric_mean(values) for values in zip(*self._rows)])

    def _print_values(self, name: str, values: Sequence[float]) -> None:
        self._print_cells(name, [column.template.format(value) for column, value in zip(self._columns, values)])

    def _print_cells(self, name: str, cells: Sequence[str]) -> None:
        padded = (cell.rjust(len(column.title)) for column, cell in zip(self._columns, cells))
        print(f"| {name:{NAME_WIDTH}} | {' | '.join(padded)} |", flush=True)
