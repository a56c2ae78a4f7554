"""Lays out statements as files in which each stands where it says that it came from, so that messages point there."""

from typing import List, Optional, Tuple

_MOST_PADDING = 100_000
_BASE = "#program base."


class _File:
    def __init__(self, name: str, heading: Optional[str]) -> None:
        self.name = name
        self.pieces: List[str] = []
        self._line = self._column = 1
        if heading is not None:
            self.place(heading, 1, 1)

    def place(self, text: str, line: int, column: int) -> None:
        """One that cannot have its place follows the one before."""
        if 0 < line - self._line < _MOST_PADDING:
            self._append("\n" * (line - self._line))
        if line == self._line and 0 < column - self._column < _MOST_PADDING:
            self._append(" " * (column - self._column))
        elif self._column > 1:
            self._append(" ")
        self._append(text)

    def _append(self, text: str) -> None:
        self.pieces.append(text)
        self._line += text.count("\n")
        self._column = len(text) - text.rfind("\n") if "\n" in text else self._column + len(text)


class Layout:
    """A `#program` holds from one batch of statements to the next."""

    def __init__(self) -> None:
        self._heading = _BASE

    def as_files(self, statements: List[Tuple[str, str, int, int]]) -> List[Tuple[str, Optional[str]]]:
        """From the text, file, line and column of each statement to the name and text of each file."""
        files: List[_File] = []
        for text, name, line, column in statements:
            if text == self._heading:
                continue
            if text.startswith("#program "):
                self._heading = text
            if not files or files[-1].name != name:  # each file starts in `base`
                files.append(_File(name, None if self._heading in (text, _BASE) else self._heading))
            files[-1].place(text, line, column)
        return [(file.name, "".join(file.pieces)) for file in files]
