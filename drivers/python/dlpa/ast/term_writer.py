"""Text for terms and atoms that parses back to what the tree means.

Constructors accept any node as a child and any string as a name, and `str` prints whatever it finds: the variable
named `x` would come back as a constant. This writer and those that extend it check each node against its place, and
raise InvalidTree where no text is right. Otherwise they keep close to `str`.
"""

from __future__ import annotations

import re
from typing import Any, Dict, List, NoReturn, Tuple

from ..symbol import Symbol, SymbolType
from . import kinds
from .enums import UnaryOperator
from .lexer import IDENTIFIER_PATTERN, VARIABLE_PATTERN
from .node import AST
from .printer import BINARY_OPERATORS, UNARY_OPERATORS, function_text

_IDENTIFIER = re.compile(f"(?!not\\Z){IDENTIFIER_PATTERN}")
_RENAMED = "V''"
_VARIABLE = re.compile(f"_|(?!{_RENAMED}){VARIABLE_PATTERN}")
_MOST_SYMBOLS_KEPT = 1 << 16

# Whether an atom is classically negated, its name, and its arguments.
_Atom = Tuple[bool, str, List[str]]


class InvalidTree(Exception):
    """No text means what a tree does."""


def invalid(problem: str) -> NoReturn:
    raise InvalidTree(problem)


def misplaced(expected: str, node: AST) -> NoReturn:
    invalid(f"{expected} expected, but found {node.ast_type.name}")


def values_of(node: AST, kind: int, expected: str) -> List[Any]:
    """The values of a node that must be of this kind."""
    if node._kind != kind:
        misplaced(expected, node)
    return node._values


def identifier(name: str) -> str:
    if not _IDENTIFIER.fullmatch(name):
        invalid(f"{name!r} is not an identifier")
    return name


def variable(name: str) -> str:
    """The name if it reads as a variable, and otherwise one that does and that no other name is given."""
    if _VARIABLE.fullmatch(name):
        return name
    return _RENAMED + re.sub("[^A-Za-z0-9_]", lambda character: f"'{ord(character[0]):x}'", name)


def _operand(text: str) -> str:
    # Keeps `--` and `||` out of the text, as other dialects give them a meaning.
    return f"({text})" if text[0] in "-|" else text


class TermWriter:
    def __init__(self) -> None:
        self._symbols: Dict[Symbol, str] = {}

    def term(self, node: AST) -> str:
        kind, values = node._kind, node._values
        if kind == kinds.SYMBOLIC_TERM:
            return self.symbol(values[1])
        if kind == kinds.VARIABLE:
            return variable(values[1])
        if kind == kinds.FUNCTION:
            _, name, arguments, external = values
            if external and not name:
                invalid("an external function needs a name")
            return ("@" if external else "") + function_text(name and identifier(name), self.terms(arguments))
        if kind == kinds.BINARY_OPERATION:
            return f"({self.term(values[2])}{BINARY_OPERATORS[values[1]]}{_operand(self.term(values[3]))})"
        if kind == kinds.UNARY_OPERATION:
            return str(UNARY_OPERATORS[values[1]] % _operand(self.term(values[2])))
        if kind == kinds.INTERVAL:
            return f"({self.term(values[1])}..{self.term(values[2])})"
        if kind == kinds.POOL:
            return f"({';'.join(self.terms(_alternatives(node)))})"
        misplaced("term", node)

    def terms(self, nodes: List[AST]) -> List[str]:
        return [self.term(node) for node in nodes]

    def constant(self, node: AST) -> str:
        """The value of a #const."""
        text = self.term(node)
        pending = [node]
        while pending:
            part = pending.pop()
            if part._kind in (kinds.VARIABLE, kinds.INTERVAL, kinds.POOL):
                misplaced("in a #const, a term without variables, intervals and pools", part)
            for value in part._values:
                pending += value if type(value) is list else [value] if isinstance(value, AST) else []
        return text

    def symbol(self, symbol: Symbol) -> str:
        text = self._symbols.get(symbol)
        if text is None:
            if symbol.type == SymbolType.Function:
                name = symbol.name
                text = function_text(name and identifier(name), [self.symbol(part) for part in symbol.arguments])
                text = "-" + text if symbol.negative else text
            else:
                text = str(symbol)
            if len(self._symbols) >= _MOST_SYMBOLS_KEPT:
                self._symbols.clear()
            self._symbols[symbol] = text
        return text

    def symbolic_atom(self, node: AST) -> str:
        return self.atom(values_of(node, kinds.SYMBOLIC_ATOM, "symbolic atom")[0])

    def atom(self, term: AST) -> str:
        """A term in the place of an atom, where a pool can only be written inside of the parentheses."""
        atoms = self._atoms(term, False)
        negative, name, arguments = atoms[0]
        signed_name = "-" + name if negative else name
        if len(atoms) == 1:
            return function_text(signed_name, arguments)
        if any(atom[:2] != (negative, name) for atom in atoms):
            invalid(f"the atoms in the pool {term} differ in name or sign; unpool the statement first")
        return f"{signed_name}({';'.join([','.join(atom[2]) for atom in atoms])})"

    def _atoms(self, term: AST, negative: bool) -> List[_Atom]:
        kind, values = term._kind, term._values
        if kind == kinds.FUNCTION and values[1] and not values[3]:
            return [(negative, identifier(values[1]), self.terms(values[2]))]
        if kind == kinds.UNARY_OPERATION and values[1] == UnaryOperator.Minus:
            return self._atoms(values[2], not negative)
        if kind == kinds.POOL:
            return [atom for alternative in _alternatives(term) for atom in self._atoms(alternative, negative)]
        if kind == kinds.SYMBOLIC_TERM and values[1].type == SymbolType.Function and values[1].name:
            symbol = values[1]
            arguments = [self.symbol(argument) for argument in symbol.arguments]
            return [(negative != symbol.negative, identifier(symbol.name), arguments)]
        invalid(f"atom expected, but found the {term.ast_type.name} {term}")


def _alternatives(pool: AST) -> List[AST]:
    alternatives: List[AST] = pool._values[1]
    if not alternatives:
        invalid("a pool is empty; unpool the statement first")
    return alternatives
