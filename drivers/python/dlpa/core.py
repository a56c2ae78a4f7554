"""What the other modules have in common."""

from enum import Enum
from typing import Any, Callable, NoReturn, Tuple

__all__ = ["Logger", "MessageCode", "OrderedEnum", "TruthValue", "version"]


class OrderedEnum(Enum):
    """Its members compare by their values."""

    def __lt__(self, other: Any) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return bool(self.value < other.value)

    def __le__(self, other: Any) -> bool:
        return self is other or self < other


class MessageCode(OrderedEnum):
    """What a message to a logger is about."""

    AtomUndefined = 2
    FileIncluded = 3
    GlobalVariable = 5
    OperationUndefined = 0
    Other = 6
    RuntimeError = 1
    VariableUnbounded = 4


class TruthValue(OrderedEnum):
    """The state of an external atom."""

    False_ = 2
    Free = 0
    True_ = 1
    Release = 3


class SymbolType(OrderedEnum):
    """A constant is a function without arguments, and a tuple one without a name."""

    Function = 5
    Infimum = 0
    Number = 1
    String = 4
    Supremum = 7


_SYMBOL_TYPES = sorted(SymbolType)  # for the extension module

Logger = Callable[[MessageCode, str], None]


def version() -> Tuple[int, int, int]:
    """The release of clingo that this package answers for."""
    return (5, 8, 2)


def refuse(feature: str) -> NoReturn:
    """For what clingo does and dlpa cannot."""
    raise RuntimeError(f"dlpa does not support {feature}")
