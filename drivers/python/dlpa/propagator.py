"""The names of clingo's propagators, so that a program which only mentions them can be imported. Using one raises."""

from typing import Any

from .core import OrderedEnum, refuse

__all__ = ["Assignment", "PropagateControl", "PropagateInit", "Propagator", "PropagatorCheckMode",
           "PropagatorUndoMode", "Trail"]


class Propagator:
    """`Control.register_propagator` refuses it."""


class PropagatorCheckMode(OrderedEnum):
    Both = 3
    Fixpoint = 2
    Off = 0
    Total = 1


class PropagatorUndoMode(OrderedEnum):
    Default = 0
    Always = 1


class _Refused:
    def __init__(self, *arguments: Any) -> None:
        refuse("propagators")


class Assignment(_Refused):
    pass


class PropagateControl(_Refused):
    pass


class PropagateInit(_Refused):
    pass


class Trail(_Refused):
    pass
