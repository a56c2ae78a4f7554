"""A problem for both systems to solve, and what they are asked about it."""
from collections.abc import Callable
from enum import Enum, auto
from pathlib import Path
from random import Random
from typing import NamedTuple

ENCODINGS = Path(__file__).resolve().parent / "encodings"

Generator = Callable[[Random], str]


class Task(Enum):
    SOLVE = auto()  # To the first answer set or the proven optimum.
    ENUMERATE = auto()
    BRAVE = auto()
    CAUTIOUS = auto()


class Case(NamedTuple):
    family: str
    name: str
    our_encoding: Path
    peer_encoding: Path
    instance: Path | Generator
    task: Task = Task.SOLVE
    grounder_options: tuple[str, ...] = ()

    def instance_file(self, seed: int, scratch: Path) -> Path:
        if isinstance(self.instance, Path):
            return self.instance
        path = scratch / "instance.lp"
        # A stream for each case keeps an instance independent of which others exist or are selected.
        path.write_text(self.instance(Random(f"{seed} {self.name}")))
        return path


def encodings(name: str) -> tuple[Path, Path]:
    """Ours and the peer's. They differ where there is a version in DLV's syntax, which the peer cannot read."""
    portable, native = ENCODINGS / f"{name}.lp", ENCODINGS / f"{name}.dl"
    return native if native.exists() else portable, portable


def generated(family: str, label: int | str, generator: Generator) -> Case:
    """A case that is solved with the encoding named after its family."""
    return Case(family, f"{family}-{label}", *encodings(family), generator)
