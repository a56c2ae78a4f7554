"""Adding ground statements without any text."""

from __future__ import annotations

import operator
from types import TracebackType
from typing import Any, Dict, NoReturn, Optional, Sequence, Tuple, Type

from ._native import Symbol
from .core import OrderedEnum, TruthValue, refuse
from .engine import Engine
from .observer import HeuristicType, Observer

__all__ = ["Backend", "HeuristicType", "Observer", "TheorySequenceType"]


class TheorySequenceType(OrderedEnum):
    Tuple = 0
    List = 2
    Set = 1


class Backend:
    """Takes statements over numbered atoms. A literal is such a number, or its negative for `not`."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._native = engine.native
        self._observers = engine.observers
        self._named: Dict[Symbol, int] = {}  # the new atoms, if anybody observes

    def __enter__(self) -> Backend:
        if self._observers is not None:
            self._observers.begin()
        return self

    def __exit__(self, exc_type: Optional[Type[BaseException]], exc_val: Optional[BaseException],
                 exc_tb: Optional[TracebackType]) -> None:
        named, self._named = self._named, {}
        for symbol, atom in named.items():
            key = self._native.find(symbol)
            if self._observers is not None and key is not None and self._native.is_shown(key):
                self._observers.output_atom(symbol, 0 if self._native.is_fact(key) else atom)

    def add_atom(self, symbol: Optional[Symbol] = None) -> int:
        """The number of the atom, or of a new one without a name. Later grounding knows the atom."""
        if self._observers is None or symbol is None or self._native.find(symbol) is not None:
            return self._native.add_atom(symbol)
        atom = self._named[symbol] = self._native.add_atom(symbol)
        return atom

    def add_rule(self, head: Sequence[int], body: Sequence[int] = (), choice: bool = False) -> None:
        """A disjunctive rule or a choice. Without a head it is a constraint."""
        self._native.add_rule(choice, head, body)
        if self._observers is not None:
            self._observers.rule(choice, list(head), list(body))

    def add_weight_rule(self, head: Sequence[int], lower: int, body: Sequence[Tuple[int, int]],
                        choice: bool = False) -> None:
        """The same, with a body that holds if the weights of its true literals add up to `lower`."""
        self._native.add_weight_rule(choice, head, lower, body)
        if self._observers is not None:
            self._observers.weight_rule(choice, list(head), lower, list(body))

    def add_minimize(self, priority: int, literals: Sequence[Tuple[int, int]]) -> None:
        """Each literal costs its weight at that level."""
        self._native.add_minimize(priority, literals)
        if self._observers is not None:
            self._observers.minimize(priority, list(literals))

    def add_project(self, atoms: Sequence[int]) -> None:
        self._native.add_project(atoms)
        if self._observers is not None:
            self._observers.project(list(atoms))

    def add_external(self, atom: int, value: TruthValue = TruthValue.False_) -> None:
        """It has no effect on an atom that has a rule."""
        self._native.add_external(atom, value.value)
        if self._observers is not None:
            self._observers.external(atom, value.value)

    def add_assume(self, literals: Sequence[int]) -> None:
        """They hold in the next call of solve."""
        numbers = [operator.index(literal) for literal in literals]
        if 0 in numbers:
            raise RuntimeError("0 is not a literal")
        self._engine.assumed += numbers
        if self._observers is not None:
            self._observers.assume(numbers)

    def add_heuristic(self, atom: int, type_: HeuristicType, bias: int, priority: int,
                      condition: Sequence[int]) -> None:
        self._native.add_heuristic(atom, type_.value, bias, priority, condition)
        if self._observers is not None:
            self._observers.heuristic(atom, type_.value, bias, priority, list(condition))

    def add_acyc_edge(self, node_u: int, node_v: int, condition: Sequence[int]) -> None:
        self._native.add_edge(node_u, node_v, condition)
        if self._observers is not None:
            self._observers.acyc_edge(node_u, node_v, list(condition))

    def _refuse_theory(self, *arguments: Any, **keywords: Any) -> NoReturn:
        refuse("theory atoms")

    add_theory_term_number = add_theory_term_string = add_theory_term_function = _refuse_theory
    add_theory_term_sequence = add_theory_term_symbol = add_theory_element = _refuse_theory
    add_theory_atom = add_theory_atom_with_guard = _refuse_theory
