"""Places in source files."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple, Tuple


class Position(NamedTuple):
    """A place in a file. Lines and columns count from 1, and columns count bytes of UTF-8."""

    filename: str
    line: int
    column: int


class Location(NamedTuple):
    """A stretch of source text, whose end is the position just after it."""

    begin: Position
    end: Position


class Source:
    """Turns the byte offsets of one input into lines and columns."""

    __slots__ = ("filename", "_line_starts")

    def __init__(self, filename: str, text: str) -> None:
        self.filename = filename
        self._line_starts = list(accumulate([len(line) + 1 for line in text.split("\n")[:-1]], initial=0))

    def position(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset)
        return Position(self.filename, line, offset - self._line_starts[line - 1] + 1)

    def location(self, begin: int, end: int) -> Location:
        return Location(self.position(begin), self.position(end))


# The parser leaves offsets in a node, since the locations of most nodes are never read.
Span = Tuple[Source, int, int]


def describe(location: Location) -> str:
    """Gives `FILE:LINE:COLUMN-COLUMN`, as messages begin."""
    begin, end = location
    text = f"{begin.filename}:{begin.line}:{begin.column}"
    if begin.filename != end.filename:
        return f"{text}-{end.filename}:{end.line}:{end.column}"
    if begin.line != end.line:
        return f"{text}-{end.line}:{end.column}"
    return text if begin.column == end.column else f"{text}-{end.column}"
