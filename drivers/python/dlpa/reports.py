"""What a Control can say beyond clingo's."""

from typing import List, NamedTuple

__all__ = ["Citation", "Explanation", "StatementProfile"]


class Citation(NamedTuple):
    """A statement as it was written, with the first few of its instances that are involved; or an assumption."""

    file: str
    line: int
    text: str
    instances: List[str]


class Explanation(NamedTuple):
    """Why there is no answer set. It prints as its text."""

    text: str
    finding: str
    citations: List[Citation]

    def __str__(self) -> str:
        return self.text


class StatementProfile(NamedTuple):
    """What one statement has cost the grounder. `output` counts atoms and ground rules."""

    file: str
    line: int
    text: str
    seconds: float
    instances: int
    output: int
