"""Watching the ground program grow."""

from __future__ import annotations

from typing import Any, Callable, List, Sequence, Tuple

from ._native import Symbol
from .core import OrderedEnum, TruthValue


class HeuristicType(OrderedEnum):
    """The modifiers of #heuristic."""

    Factor = 2
    False_ = 5
    Init = 3
    Level = 0
    Sign = 1
    True_ = 4


class Observer:
    """Gets the ground program as the statements of aspif. An observer needs only the methods that it has a use for."""

    def init_program(self, incremental: bool) -> None:
        """Comes first of all."""

    def begin_step(self) -> None:
        """Comes before the statements for each call of solve."""

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        """A fact, a choice, a constraint or a disjunctive rule."""

    def weight_rule(self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[Tuple[int, int]]) -> None:
        """Its body holds if the weights of the true literals add up to the bound."""

    def minimize(self, priority: int, literals: Sequence[Tuple[int, int]]) -> None:
        """Literals with their costs at one level."""

    def project(self, atoms: Sequence[int]) -> None:
        """Atoms of #project."""

    def output_atom(self, symbol: Symbol, atom: int) -> None:
        """The name of an atom that is shown. A fact has the number 0."""

    def output_term(self, symbol: Symbol, condition: Sequence[int]) -> None:
        """A term of #show."""

    def external(self, atom: int, value: TruthValue) -> None:
        """An external atom is declared, or gets another value."""

    def assume(self, literals: Sequence[int]) -> None:
        """For the next call of solve."""

    def heuristic(self, atom: int, type_: HeuristicType, bias: int, priority: int, condition: Sequence[int]) -> None:
        """An instance of #heuristic."""

    def acyc_edge(self, node_u: int, node_v: int, condition: Sequence[int]) -> None:
        """An instance of #edge."""

    def end_step(self) -> None:
        """Solving is about to begin."""


class Observers:
    """Passes each call on to the observers that have such a method, and opens a step before it where that is due."""

    def __init__(self) -> None:
        self.members: List[Any] = []
        self._has_begun = self._is_in_step = False

    def begin(self) -> None:
        if not self._has_begun:
            self._has_begun = True
            self._send("init_program", True)
        if not self._is_in_step:
            self._is_in_step = True
            self._send("begin_step")

    def end(self) -> None:
        self.begin()
        self._is_in_step = False
        self._send("end_step")

    def external(self, atom: int, value: int) -> None:
        self.begin()
        self._send("external", atom, TruthValue(value))

    def heuristic(self, atom: int, modifier: int, bias: int, priority: int, condition: Sequence[int]) -> None:
        self.begin()
        self._send("heuristic", atom, HeuristicType(modifier), bias, priority, condition)

    def __getattr__(self, statement: str) -> Callable[..., None]:
        def send(*arguments: Any) -> None:
            self.begin()
            self._send(statement, *arguments)

        return send

    def _send(self, statement: str, *arguments: Any) -> None:
        for observer in self.members:
            method = getattr(observer, statement, None)
            if method is not None:
                method(*arguments)
