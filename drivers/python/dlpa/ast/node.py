"""The node of a syntax tree.

A node is its kind and a list of values, in the order that its shape gives. The parser, the printers and unpooling work
on that list directly. Everyone else goes through properties, which check what is stored.
"""

from __future__ import annotations

import operator
from enum import IntEnum
from typing import TYPE_CHECKING, Any, Callable, Dict, List, Optional, Sequence, Tuple, Type, Union

from ..symbol import Symbol
from . import printer, shapes, unpooling
from .enums import ASTType
from .locations import Location, Position
from .sequences import ASTSequence, StrSequence
from .shapes import SHAPES

ASTValue = Union[str, int, Symbol, Location, None, "AST", StrSequence, ASTSequence]
ASTUpdate = Union[str, int, Symbol, Location, None, "AST", Sequence[str], Sequence["AST"]]


class AST:
    """A node, made by the parser or by a constructor such as `Rule`, whose parameters name its attributes.

    Nodes are compared and hashed by their structure, without their locations. `str` gives program text.
    """

    __slots__ = ("_kind", "_values", "__weakref__")

    def __init__(self, kind: int, values: List[Any]) -> None:
        self._kind = kind
        self._values = values

    if TYPE_CHECKING:
        def __getattr__(self, name: str) -> Any: ...

        def __setattr__(self, name: str, value: Any) -> None: ...

    @property
    def ast_type(self) -> ASTType:
        """The type of the node."""
        return SHAPES[self._kind].ast_type

    @property
    def child_keys(self) -> List[str]:
        """The names of the attributes that can hold nodes."""
        return list(SHAPES[self._kind].child_keys)

    def keys(self) -> List[str]:
        """The names of the attributes, in the order of the constructor's parameters."""
        return list(SHAPES[self._kind].keys)

    def values(self) -> List[ASTValue]:
        """The values of the attributes, in the order of `keys`."""
        return [getattr(self, key) for key in SHAPES[self._kind].keys]

    def items(self) -> List[Tuple[str, ASTValue]]:
        """The name and value of each attribute."""
        return [(key, getattr(self, key)) for key in SHAPES[self._kind].keys]

    def update(self, **kwargs: ASTUpdate) -> AST:
        """Gives a shallow copy with other values for some attributes, or without arguments the node itself.

        Names that this type of node lacks are ignored.
        """
        if not kwargs:
            return self
        copy = self.__copy__()
        contents = SHAPES[self._kind].contents
        for key, value in kwargs.items():
            if key in contents:
                setattr(copy, key, value)
        return copy

    def unpool(self, other: bool = True, condition: bool = True) -> List[AST]:
        """Gives the nodes without pools that this one stands for.

        For a conditional literal, `condition` selects the pools in its condition and `other` those in its literal.
        Any other node is unpooled entirely if `other` is true, and not at all otherwise.
        """
        alternatives = unpooling.unpool(self, other, condition)
        return [self] if alternatives is None else alternatives

    def __copy__(self) -> AST:
        return AST(self._kind, [value[:] if type(value) is list else value for value in self._values])

    def __deepcopy__(self, memo: Optional[Dict[int, Any]] = None) -> AST:
        # The memo goes unused so that a node which occurs twice becomes two nodes, to be changed separately.
        values = self._values[:]
        for index, value in enumerate(values):
            if isinstance(value, AST):
                values[index] = value.__deepcopy__()
            elif type(value) is list:
                values[index] = [item.__deepcopy__() if isinstance(item, AST) else item for item in value]
        return AST(self._kind, values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AST):
            return NotImplemented
        first = SHAPES[self._kind].first_compared
        return self._kind == other._kind and self._values[first:] == other._values[first:]

    def __hash__(self) -> int:
        compared = self._values[SHAPES[self._kind].first_compared:]
        return hash((self._kind, *[tuple(value) if type(value) is list else value for value in compared]))

    def __lt__(self, other: AST) -> bool:
        return _compare(self, other) < 0 if isinstance(other, AST) else NotImplemented

    def __le__(self, other: AST) -> bool:
        return _compare(self, other) <= 0 if isinstance(other, AST) else NotImplemented

    def __gt__(self, other: AST) -> bool:
        return _compare(self, other) > 0 if isinstance(other, AST) else NotImplemented

    def __ge__(self, other: AST) -> bool:
        return _compare(self, other) >= 0 if isinstance(other, AST) else NotImplemented

    def __str__(self) -> str:
        return printer.text(self)

    def __repr__(self) -> str:
        return f"ast.{self.ast_type.name}({', '.join([repr(value) for value in self.values()])})"


def _compare(left: Any, right: Any) -> int:
    """Orders two values of one attribute, by the sign of the result. A missing node comes before any other."""
    if left is None or right is None:
        return (left is not None) - (right is not None)
    if isinstance(left, AST):
        if left._kind != right._kind:
            return int(left._kind - right._kind)
        first = SHAPES[left._kind].first_compared
        left, right = left._values[first:], right._values[first:]
    if type(left) is not list:
        return 0 if left == right else -1 if left < right else 1
    for one, other in zip(left, right):
        order = _compare(one, other)
        if order:
            return order
    return len(left) - len(right)


def _wrong_type(expected: str, value: object) -> TypeError:
    return TypeError(f"expected {expected}, not {type(value).__name__}")


def _check_position(value: Any) -> Position:
    return Position(_check_string(value.filename), _check_number(value.line), _check_number(value.column))


def _check_location(value: Any) -> Location:
    if type(value) is Location and _is_position(value[0]) and _is_position(value[1]):
        return value
    try:
        return Location(_check_position(value.begin), _check_position(value.end))
    except AttributeError:
        raise _wrong_type("a Location of two Positions", value) from None


def _is_position(value: Any) -> bool:
    return type(value) is Position and type(value[0]) is str and type(value[1]) is int and type(value[2]) is int


def _check_number(value: Any) -> int:
    number = int(operator.index(value))
    if not -2**63 <= number < 2**63:
        raise OverflowError("integer does not fit in 64 bits")
    return number


def _check_string(value: object) -> str:
    if not isinstance(value, str):
        raise _wrong_type("a str", value)
    # A subclass, such as an enumeration of strings, may print as something else than its characters.
    return str.__str__(value)


def _check_symbol(value: object) -> Symbol:
    if not isinstance(value, Symbol):
        raise _wrong_type("a Symbol", value)
    return value


def _check_node(value: object) -> AST:
    if not isinstance(value, AST):
        raise _wrong_type("an AST", value)
    return value


def _member_check(enumeration: Type[IntEnum]) -> Callable[[Any], int]:
    numbers = frozenset(member.value for member in enumeration)

    def check(value: Any) -> int:
        number = _check_number(value)
        if number not in numbers:
            raise ValueError(f"{number} is not a valid {enumeration.__name__}")
        return number

    return check


_CONTENT_CHECKS: Dict[int, Callable[[Any], Any]] = {
    shapes.LOCATION: _check_location,
    shapes.NUMBER: _check_number,
    shapes.STRING: _check_string,
    shapes.SYMBOL: _check_symbol,
    shapes.NODE: _check_node,
    shapes.OPTIONAL_NODE: lambda value: None if value is None else _check_node(value),
    shapes.NODES: lambda values: [_check_node(value) for value in values],
    shapes.STRINGS: lambda values: [_check_string(value) for value in values],
}

# For each kind and attribute, the function that turns an argument into the value to store.
_CHECKS = [[_CONTENT_CHECKS[content] if isinstance(content, int) else _member_check(content)
            for content in shape.contents.values()] for shape in SHAPES]


def checked_node(kind: int, *arguments: object) -> AST:
    """Makes a node from arguments that come from the user."""
    values = []
    try:
        for check, argument in zip(_CHECKS[kind], arguments):
            values.append(check(argument))
    except TypeError as error:
        raise _name_attribute(error, kind, len(values)) from None
    return AST(kind, values)


def _name_attribute(error: TypeError, kind: int, index: int) -> TypeError:
    return TypeError(f"{SHAPES[kind].ast_type.name}.{SHAPES[kind].keys[index]}: {error}")


def _attribute(name: str) -> property:
    """The property that serves `name` for all types of nodes."""
    places = [(shape.keys.index(name), shape.contents[name]) if name in shape.contents else None for shape in SHAPES]

    def read(node: AST) -> Any:
        place = places[node._kind]
        if place is None:
            raise AttributeError(f"no attribute: {name}")
        value = node._values[place[0]]
        if type(value) is list:
            return ASTSequence(value, _check_node) if place[1] == shapes.NODES else StrSequence(value, _check_string)
        if type(value) is tuple:
            source, begin, end = value
            value = node._values[0] = source.location(begin, end)
        return value

    def write(node: AST, value: Any) -> None:
        place = places[node._kind]
        if place is None:
            raise AttributeError(f"no attribute: {name}")
        index = place[0]
        try:
            checked = _CHECKS[node._kind][index](value)
        except TypeError as error:
            raise _name_attribute(error, node._kind, index) from None
        if type(checked) is list:
            # In place, so that the views of this list stay attached.
            node._values[index][:] = checked
        else:
            node._values[index] = checked

    return property(read, write)


for _name in sorted({key for shape in SHAPES for key in shape.keys}):
    setattr(AST, _name, _attribute(_name))
