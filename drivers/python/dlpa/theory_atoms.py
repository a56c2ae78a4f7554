"""The names of clingo's theory atoms, so that a program which only mentions them can be imported. Using one raises."""

from typing import Any

from .core import OrderedEnum, refuse

__all__ = ["TheoryAtom", "TheoryElement", "TheoryTerm", "TheoryTermType"]


class TheoryTermType(OrderedEnum):
    Function = 3
    List = 1
    Number = 4
    Set = 2
    Symbol = 5
    Tuple = 0


class _Refused:
    def __init__(self, *arguments: Any) -> None:
        refuse("theory atoms")


class TheoryAtom(_Refused):
    pass


class TheoryElement(_Refused):
    pass


class TheoryTerm(_Refused):
    pass
