"""The entry points of the parser: strings, files, and the files that those include."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Callable, Iterator, Optional, Sequence, Set

from ..core import Logger
from . import kinds
from .locations import Location, Position, describe
from .messages import Messages
from .node import AST
from .statement_parser import Include, StatementParser

if TYPE_CHECKING:
    from ..control import Control

_STANDARD_INPUT = "-"
_STRING = "<string>"
_NO_PLACE = "<cmd>"
_ASPIF_HEADER = b"asp 1 "


def parse_string(program: str, callback: Callable[[AST], None], control: Optional[Control] = None,
                 logger: Optional[Logger] = None, message_limit: int = 20) -> None:
    """Calls `callback` with each statement and comment of a program, beginning with `#program base.`

    A program in aspif has no statements. It is added to `control`, or skipped without one.
    Messages go to `logger`, or to stderr without one. After an error, parsing goes on with the next statement and
    raises RuntimeError at the end, or as soon as there are more than `message_limit` messages.
    """
    if not isinstance(program, str):
        raise TypeError(f"the program must be a str, not {type(program).__name__}")
    loader = _Loader(callback, control, Messages(logger, message_limit))
    loader.load(_STRING, program.encode(), is_file=False)
    loader.finish()


def parse_files(files: Sequence[str], callback: Callable[[AST], None], control: Optional[Control] = None,
                logger: Optional[Logger] = None, message_limit: int = 20) -> None:
    """Does for each file what `parse_string` does for a string. Like clingo, it begins with the last file.

    The name `-`, or an empty list, stands for stdin. No file is read twice. An #include is looked for in the current
    folder, beside the including file, and in the folders that the environment variable CLINGOPATH lists.
    """
    if isinstance(files, (str, bytes)):
        raise TypeError("expected a sequence of file names, not a single name")
    loader = _Loader(callback, control, Messages(logger, message_limit))
    names = [os.fsdecode(name) for name in files] or [_STANDARD_INPUT]
    for name in reversed([name for name in names if loader.admit(_NO_PLACE, name, name)]):
        data = loader.read(_NO_PLACE, name)
        if data is not None:
            loader.load(name, data, is_file=os.path.isfile(name) and name != _STANDARD_INPUT)
    loader.finish()


class _Loader:
    """What the inputs of one call share."""

    def __init__(self, callback: Callable[[AST], None], control: Optional[Control], messages: Messages) -> None:
        self._callback = callback
        self._control = control
        self._messages = messages
        self._seen: Set[str] = set()

    def admit(self, place: str, name: str, path: Optional[str]) -> bool:
        """Whether the file that `name` led to exists and is new. If not, there is a message."""
        if path is None or not (path == _STANDARD_INPUT or os.path.exists(path)):
            self._messages.not_opened(place, name)
            return False
        return self._is_new(place, name, path if path == _STANDARD_INPUT else os.path.realpath(path))

    def read(self, place: str, path: str) -> Optional[bytes]:
        if path == _STANDARD_INPUT:
            # A replacement for stdin, such as a StringIO, may have no buffer.
            return sys.stdin.buffer.read() if hasattr(sys.stdin, "buffer") else sys.stdin.read().encode()
        try:
            with open(path, "rb") as file:
                return file.read()
        except OSError:
            self._messages.not_opened(place, path)
            return None

    def load(self, name: str, data: bytes, is_file: bool) -> None:
        """Parses one input with all that it includes."""
        self._begin_base(name)
        if not data.startswith(_ASPIF_HEADER):
            self._parse(name, data)
        elif self._control is not None:
            if is_file:
                self._control.load(name)
            else:
                self._control.add(data.decode())

    def finish(self) -> None:
        if self._messages.failed:
            raise RuntimeError("syntax error")

    def _is_new(self, place: str, name: str, identity: str) -> bool:
        if identity in self._seen:
            self._messages.included_again(place, name)
            return False
        self._seen.add(identity)
        return True

    def _begin_base(self, name: str) -> None:
        start = Position(name, 1, 1)
        self._callback(AST(kinds.PROGRAM, [Location(start, start), "base", []]))

    def _parse(self, name: str, data: bytes) -> None:
        for include in StatementParser(name, data, self._callback, self._messages).parse():
            place = describe(include.location)
            if include.built_in:
                self._include_built_in(place, f"<{include.name}>")
                continue
            path = next(filter(os.path.exists, _candidates(include)), None)
            if self.admit(place, include.name, path) and path is not None:
                included = self.read(place, path)
                if included is not None:
                    # The included file continues the current part, but what follows it is in `base` again.
                    self._parse(path, included)
                    self._begin_base(name)

    def _include_built_in(self, place: str, name: str) -> None:
        # There is no node for the incremental mode, so it leaves no trace.
        if name == "<incmode>":
            self._is_new(place, name, name)
        else:
            self._messages.not_opened(place, name)


def _candidates(include: Include) -> Iterator[str]:
    """The paths that an #include may mean, best first."""
    yield include.name
    folders = [os.path.dirname(include.location.begin.filename)]
    folders += os.environ.get("CLINGOPATH", "").split(os.pathsep)
    for folder in filter(None, folders):
        yield os.path.join(folder, include.name)
