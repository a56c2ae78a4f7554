"""The atoms that have been grounded."""

from typing import Collection, Iterator, List, Optional, Tuple

from ._native import Controller, Symbol

__all__ = ["SymbolicAtom", "SymbolicAtoms"]


class SymbolicAtom:
    """An atom of the ground program, or a fact."""

    __slots__ = ("_native", "_key")

    def __init__(self, native: Controller, key: int) -> None:
        self._native = native
        self._key = key

    def match(self, name: str, arity: int, positive: bool = True) -> bool:
        """Whether it has this signature."""
        return self.symbol.match(name, arity, positive)

    @property
    def is_external(self) -> bool:
        return self._native.is_external(self._key)

    @property
    def is_fact(self) -> bool:
        return self._native.is_fact(self._key)

    @property
    def literal(self) -> int:
        """Its number, for assumptions and the backend."""
        return self._native.literal_at(self._key)

    @property
    def symbol(self) -> Symbol:
        return self._native.symbol_at(self._key)


class SymbolicAtoms(Collection[SymbolicAtom]):
    """A view of all that may be true. It follows the program as that grows."""

    def __init__(self, native: Controller) -> None:
        self._native = native

    def __iter__(self) -> Iterator[SymbolicAtom]:
        return self._atoms(self._native.keys())

    def __len__(self) -> int:
        return len(self._native.keys())

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, Symbol) and self._native.find(symbol) is not None

    def __getitem__(self, symbol: Symbol) -> Optional[SymbolicAtom]:
        key = self._native.find(symbol)
        return None if key is None else SymbolicAtom(self._native, key)

    def by_signature(self, name: str, arity: int, positive: bool = True) -> Iterator[SymbolicAtom]:
        """The atoms of one predicate."""
        return self._atoms(self._native.keys_with(name, arity, positive))

    @property
    def signatures(self) -> List[Tuple[str, int, bool]]:
        """The name, arity and sign of each predicate."""
        return self._native.signatures()

    def _atoms(self, keys: List[int]) -> Iterator[SymbolicAtom]:
        native = self._native
        return (SymbolicAtom(native, key) for key in keys)
