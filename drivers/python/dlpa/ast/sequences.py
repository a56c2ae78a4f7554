"""Views of the lists in a node. Changing a view changes the node."""

from __future__ import annotations

from typing import (TYPE_CHECKING, Any, Callable, Iterable, Iterator, List, MutableSequence, Tuple, TypeVar, Union,
                    overload)

if TYPE_CHECKING:
    from .node import AST  # noqa: F401

Item = TypeVar("Item")


class _View(MutableSequence[Item]):
    """The part of a list that some slices select, one after the other; without slices, all of it."""

    __slots__ = ("_items", "_check", "_slices")

    def __init__(self, items: List[Item], check: Callable[[Any], Item], slices: Tuple[slice, ...] = ()) -> None:
        self._items = items
        self._check = check
        self._slices = slices

    def _indices(self) -> range:
        indices = range(len(self._items))
        for part in self._slices:
            indices = indices[part]
        return indices

    def _locate(self, index: Union[int, slice]) -> int:
        if isinstance(index, slice):
            raise TypeError("a slice cannot be assigned or deleted: assign a list to the attribute instead")
        return self._indices()[index] if self._slices else index

    def __len__(self) -> int:
        return len(self._indices() if self._slices else self._items)

    def __iter__(self) -> Iterator[Item]:
        # The indices are fixed now, so a loop that appends to its own sequence ends.
        return map(self._items.__getitem__, self._indices())

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self, index: slice) -> MutableSequence[Item]: ...

    def __getitem__(self, index: Union[int, slice]) -> Union[Item, MutableSequence[Item]]:
        if isinstance(index, slice):
            return type(self)(self._items, self._check, self._slices + (index,))
        return self._items[self._locate(index)]

    def __setitem__(self, index: Union[int, slice], value: Any) -> None:
        place = self._locate(index)
        self._items[place] = self._check(value)

    def __delitem__(self, index: Union[int, slice]) -> None:
        del self._items[self._locate(index)]

    def insert(self, index: int, value: Item) -> None:
        self._items.insert(self._locate(index), self._check(value))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Iterable):
            return NotImplemented
        return tuple(self) == tuple(other)

    def __lt__(self, other: Iterable[Item]) -> bool:
        return tuple(self) < tuple(other)

    def __le__(self, other: Iterable[Item]) -> bool:
        return tuple(self) <= tuple(other)

    def __gt__(self, other: Iterable[Item]) -> bool:
        return tuple(self) > tuple(other)

    def __ge__(self, other: Iterable[Item]) -> bool:
        return tuple(self) >= tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(list(self))


class ASTSequence(_View["AST"]):
    """The nodes in an attribute such as the body of a rule."""

    __slots__ = ()


class StrSequence(_View[str]):
    """The strings in an attribute such as the operators before a theory term."""

    __slots__ = ()
