"""Errors and warnings of one call to the parser."""

from __future__ import annotations

import operator
import sys
from typing import Optional

from ..core import Logger, MessageCode


class Messages:
    """Passes messages to a logger or to stderr, up to a limit."""

    def __init__(self, logger: Optional[Logger], limit: int) -> None:
        if logger is not None and not callable(logger):
            raise TypeError(f"the logger must be callable or None, not {type(logger).__name__}")
        self._remaining = operator.index(limit)
        if self._remaining < 0:
            raise OverflowError("the message limit must not be negative")
        self._logger = logger
        self.failed = False

    def error(self, place: str, text: str) -> None:
        """Reports an error. The first is reported whatever the limit."""
        self._stop_if_exhausted()
        self.failed = True
        self._send(MessageCode.RuntimeError, f"{place}: error: {text}\n")

    def included_again(self, place: str, name: str) -> None:
        self._stop_if_exhausted()
        if self._remaining > 0:
            self._send(MessageCode.FileIncluded, f"{place}: warning: already included file:\n  {name}\n")

    def not_opened(self, place: str, name: str) -> None:
        self.error(place, f"file could not be opened:\n  {name}")

    def _stop_if_exhausted(self) -> None:
        if self.failed and self._remaining <= 0:
            raise RuntimeError("too many messages.")

    def _send(self, code: MessageCode, message: str) -> None:
        self._remaining -= 1
        if self._logger is None:
            print(message, file=sys.stderr, flush=True)
        else:
            self._logger(code, message)
