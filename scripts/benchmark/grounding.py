"""Times dlpa-ground and gringo on a workload, each writing its default format to a file."""
from pathlib import Path

from .measure import Command, Measurement, run_once
from .results import Settings
from .systems import GROUNDER, PEER, thread_options
from .workloads import Workload


def run(command: Command, scratch: Path) -> Measurement:
    try:
        return run_once(command, scratch / "output")
    except ChildProcessError as error:
        raise ChildProcessError(f"{command[0]} {error}") from error


def race(workload: Workload, binaries: Path, settings: Settings, scratch: Path) -> list[Measurement]:
    """Our best run and then, unless it is left out, the peer's."""
    instance = scratch / f"{workload.name}.facts"
    instance.write_text(workload.facts)
    threads = thread_options(settings.threads)
    commands: list[Command] = [[binaries / GROUNDER, *threads, workload.our_encoding, instance]]
    if settings.peer:
        commands.append([PEER, "--mode=gringo", "-Wnone", workload.peer_encoding, instance])
    # They take turns, so that a busy spell does not hit only one.
    rounds = [[run(command, scratch) for command in commands] for _ in range(settings.repeat)]
    return [min(runs) for runs in zip(*rounds)]
