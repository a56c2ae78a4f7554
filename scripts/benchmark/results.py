"""What is known of a case once both sides have run it."""
from typing import NamedTuple

from .measure import Measurement

GROUND = "ground"
TIME_OUT_PENALTY = 2


class Settings(NamedTuple):
    seed: int
    repeat: int
    peer: str  # Its version, or empty if it is left out.
    limit: float  # The ground suite ignores this, and the others ignore the next two.
    scale: float
    threads: int


class Result(NamedTuple):
    suite: str
    family: str
    name: str
    settings: Settings
    ours: Measurement | None  # None if the side did not finish.
    peer: Measurement | None
    answer: str = ""
    faults: tuple[str, ...] = ()  # Failures and disagreements.

    def runs(self) -> list[Measurement]:
        """Those that finished, ours first."""
        return [run for run in (self.ours, self.peer) if run]

    def speed_up(self) -> float | None:
        """None if the times say nothing: neither side finished, or there is a fault."""
        if self.faults or not self.runs():
            return None
        ours, peer = (run.seconds if run else TIME_OUT_PENALTY * self.settings.limit for run in (self.ours, self.peer))
        return peer / ours

    def memory_ratio(self) -> float | None:
        if self.faults or not self.ours or not self.peer:
            return None
        return self.ours.peak_kilobytes / self.peer.peak_kilobytes
