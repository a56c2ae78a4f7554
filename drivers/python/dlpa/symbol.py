"""Ground terms."""

from typing import Any, Optional, Sequence, Tuple

from . import _native
from ._native import Function, Infimum, Number, String, Supremum, Symbol
from .core import Logger, SymbolType

__all__ = ["Function", "Infimum", "Number", "String", "Supremum", "Symbol", "SymbolType", "Tuple_", "parse_term"]


def Tuple_(arguments: Sequence[Symbol]) -> Symbol:
    """A function without a name."""
    return Function("", arguments)


def parse_term(string: str, logger: Optional[Logger] = None, message_limit: int = 20) -> Symbol:
    """Reads a ground term and does its arithmetic. A fault raises RuntimeError, so the logger gets nothing."""
    return _native.parse_term(string)


def _make(maker: str, arguments: Tuple[Any, ...]) -> Symbol:
    """Pickles name this function."""
    symbol: Symbol = getattr(_native, maker)(*arguments)
    return symbol
