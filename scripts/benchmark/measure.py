"""Measures the wall time, peak memory and output size of a command."""
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

# A child's peak memory starts at its parent's. This process holds whole instances; GNU time is small.
GNU_TIME = "/usr/bin/time"

# Below this, only the start of the process is measured.
SHORTEST_SECONDS = 0.005


class Measurement(NamedTuple):
    seconds: float
    peak_kilobytes: int
    output_bytes: int


def run_once(command: Sequence[str | Path], scratch: Path) -> Measurement:
    output, memory = scratch / "output", scratch / "memory"
    with output.open("wb") as stream:
        start = time.perf_counter()
        finished = subprocess.run([GNU_TIME, "--format=%M", "--output", memory, "--", *command],
                                  stdin=subprocess.DEVNULL, stdout=stream, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if finished.returncode != 0:
        message = finished.stderr.decode(errors="replace")
        raise ChildProcessError(f"{command[0]} exited with {finished.returncode}\n{message}".rstrip())
    return Measurement(max(seconds, SHORTEST_SECONDS), int(memory.read_text()), output.stat().st_size)


def fastest(commands: Sequence[Sequence[str | Path]], repeat: int, scratch: Path) -> list[Measurement]:
    """The best run of each command. They take turns, so that a busy spell does not hit only one."""
    rounds = [[run_once(command, scratch) for command in commands] for _ in range(repeat)]
    return [min(runs) for runs in zip(*rounds)]
