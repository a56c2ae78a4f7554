"""Measures the wall time, peak memory and output size of a command."""
import contextlib
import os
import signal
import subprocess
import threading
import time
from collections.abc import Container, Sequence
from pathlib import Path
from typing import NamedTuple

# A child's peak memory starts at its parent's. This process holds whole instances; GNU time is small.
GNU_TIME = "/usr/bin/time"

# Below this, only the start of the process is measured.
SHORTEST_SECONDS = 0.005

Command = Sequence[str | Path]


class Measurement(NamedTuple):
    seconds: float
    peak_kilobytes: int  # Of the largest process, if there are several.
    output_bytes: int


def kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run_once(command: Command, output: Path, limit: float = threading.TIMEOUT_MAX,
             success: Container[int] = (0,)) -> Measurement:
    """Raises TimeoutError after `limit` seconds, and ChildProcessError if the command fails."""
    memory = output.with_suffix(".memory")
    with output.open("wb") as stream:
        start = time.perf_counter()
        # In a group of its own, a whole pipeline can be killed.
        with subprocess.Popen([GNU_TIME, "--quiet", "--format=%M", "--output", memory, "--", *command],
                              stdin=subprocess.DEVNULL, stdout=stream, stderr=subprocess.PIPE,
                              start_new_session=True) as child:
            # Waiting with a time-out would poll, and so blur short times.
            timer = threading.Timer(min(limit, threading.TIMEOUT_MAX), kill_group, [child.pid])
            try:
                timer.start()
                message = child.communicate()[1].decode(errors="replace")
                seconds = time.perf_counter() - start
            finally:
                timer.cancel()
                if child.returncode is None:
                    kill_group(child.pid)
    if seconds >= limit:
        raise TimeoutError
    if child.returncode not in success:
        raise ChildProcessError(f"exited with {child.returncode}\n{message}".rstrip())
    return Measurement(max(seconds, SHORTEST_SECONDS), int(memory.read_text()), output.stat().st_size)
