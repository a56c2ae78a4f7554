"""clingo's wrapper for theories that are written in C. Using it raises."""

from typing import Any

from .core import refuse

__all__ = ["Theory"]


class Theory:
    def __init__(self, prefix: str, lib: Any, ffi: Any) -> None:
        refuse("theories, which need propagators and theory atoms")
