"""A function for each type of node. All of them check their arguments and copy the sequences they are given."""

from __future__ import annotations

from typing import Optional, Sequence

from ..symbol import Symbol
from . import kinds
from .locations import Location
from .node import AST, checked_node


def Id(location: Location, name: str) -> AST:
    """A parameter of a program part."""
    return checked_node(kinds.ID, location, name)


def Variable(location: Location, name: str) -> AST:
    """A variable; the name `_` makes it anonymous."""
    return checked_node(kinds.VARIABLE, location, name)


def SymbolicTerm(location: Location, symbol: Symbol) -> AST:
    """A ground term given by its value."""
    return checked_node(kinds.SYMBOLIC_TERM, location, symbol)


def UnaryOperation(location: Location, operator_type: int, argument: AST) -> AST:
    """`-X`, `~X` or `|X|`, chosen by a `UnaryOperator`."""
    return checked_node(kinds.UNARY_OPERATION, location, operator_type, argument)


def BinaryOperation(location: Location, operator_type: int, left: AST, right: AST) -> AST:
    """`X+Y` and the like, chosen by a `BinaryOperator`."""
    return checked_node(kinds.BINARY_OPERATION, location, operator_type, left, right)


def Interval(location: Location, left: AST, right: AST) -> AST:
    """`X..Y`."""
    return checked_node(kinds.INTERVAL, location, left, right)


def Function(location: Location, name: str, arguments: Sequence[AST], external: int) -> AST:
    """`f(X,Y)`; a tuple if the name is empty, and `@f(X,Y)` if it is external."""
    return checked_node(kinds.FUNCTION, location, name, arguments, external)


def Pool(location: Location, arguments: Sequence[AST]) -> AST:
    """The alternatives `(X;Y)`."""
    return checked_node(kinds.POOL, location, arguments)


def BooleanConstant(value: int) -> AST:
    """`#true` or `#false`."""
    return checked_node(kinds.BOOLEAN_CONSTANT, value)


def SymbolicAtom(symbol: AST) -> AST:
    """An atom such as `p(X)` or `-p(X)`, given as a term."""
    return checked_node(kinds.SYMBOLIC_ATOM, symbol)


def Comparison(term: AST, guards: Sequence[AST]) -> AST:
    """`X < Y <= Z`: a term and at least one `Guard`."""
    return checked_node(kinds.COMPARISON, term, guards)


def Guard(comparison: int, term: AST) -> AST:
    """A `ComparisonOperator` with the term on its far side."""
    return checked_node(kinds.GUARD, comparison, term)


def ConditionalLiteral(location: Location, literal: AST, condition: Sequence[AST]) -> AST:
    """`p(X): q(X), r(X)`."""
    return checked_node(kinds.CONDITIONAL_LITERAL, location, literal, condition)


def Aggregate(location: Location, left_guard: Optional[AST], elements: Sequence[AST],
              right_guard: Optional[AST]) -> AST:
    """`1 <= { p(X): q(X) } <= 2`, whose elements are conditional literals."""
    return checked_node(kinds.AGGREGATE, location, left_guard, elements, right_guard)


def BodyAggregateElement(terms: Sequence[AST], condition: Sequence[AST]) -> AST:
    """`X,Y: q(X), r(Y)`."""
    return checked_node(kinds.BODY_AGGREGATE_ELEMENT, terms, condition)


def BodyAggregate(location: Location, left_guard: Optional[AST], function: int, elements: Sequence[AST],
                  right_guard: Optional[AST]) -> AST:
    """`1 <= #sum { X: q(X) } <= 2`, with an `AggregateFunction`."""
    return checked_node(kinds.BODY_AGGREGATE, location, left_guard, function, elements, right_guard)


def HeadAggregateElement(terms: Sequence[AST], condition: AST) -> AST:
    """`X,Y: p(X): q(Y)`, where the condition is one conditional literal."""
    return checked_node(kinds.HEAD_AGGREGATE_ELEMENT, terms, condition)


def HeadAggregate(location: Location, left_guard: Optional[AST], function: int, elements: Sequence[AST],
                  right_guard: Optional[AST]) -> AST:
    """`1 <= #sum { X: p(X): q(X) } <= 2`, with an `AggregateFunction`."""
    return checked_node(kinds.HEAD_AGGREGATE, location, left_guard, function, elements, right_guard)


def Disjunction(location: Location, elements: Sequence[AST]) -> AST:
    """`a; p(X): q(X)`, whose elements are conditional literals."""
    return checked_node(kinds.DISJUNCTION, location, elements)


def TheorySequence(location: Location, sequence_type: int, terms: Sequence[AST]) -> AST:
    """`(a,b)`, `{a,b}` or `[a,b]`, chosen by a `TheorySequenceType`."""
    return checked_node(kinds.THEORY_SEQUENCE, location, sequence_type, terms)


def TheoryFunction(location: Location, name: str, arguments: Sequence[AST]) -> AST:
    """`f(a,b)` inside a theory atom."""
    return checked_node(kinds.THEORY_FUNCTION, location, name, arguments)


def TheoryUnparsedTermElement(operators: Sequence[str], term: AST) -> AST:
    """A theory term with the operators that precede it."""
    return checked_node(kinds.THEORY_UNPARSED_TERM_ELEMENT, operators, term)


def TheoryUnparsedTerm(location: Location, elements: Sequence[AST]) -> AST:
    """`- a + b * c` before any precedence is applied."""
    return checked_node(kinds.THEORY_UNPARSED_TERM, location, elements)


def TheoryGuard(operator_name: str, term: AST) -> AST:
    """The `<= 3` that follows a theory atom."""
    return checked_node(kinds.THEORY_GUARD, operator_name, term)


def TheoryAtomElement(terms: Sequence[AST], condition: Sequence[AST]) -> AST:
    """`a,b: p, q` inside a theory atom."""
    return checked_node(kinds.THEORY_ATOM_ELEMENT, terms, condition)


def TheoryAtom(location: Location, term: AST, elements: Sequence[AST], guard: Optional[AST]) -> AST:
    """`&sum(x) { a; b } <= 3`."""
    return checked_node(kinds.THEORY_ATOM, location, term, elements, guard)


def Literal(location: Location, sign: int, atom: AST) -> AST:
    """A `Sign` before an atom, comparison or Boolean constant, or in a body before an aggregate or theory atom."""
    return checked_node(kinds.LITERAL, location, sign, atom)


def TheoryOperatorDefinition(location: Location, name: str, priority: int, operator_type: int) -> AST:
    """`+ : 1, binary, left`, with a `TheoryOperatorType`."""
    return checked_node(kinds.THEORY_OPERATOR_DEFINITION, location, name, priority, operator_type)


def TheoryTermDefinition(location: Location, name: str, operators: Sequence[AST]) -> AST:
    """`name { + : 1, unary }`."""
    return checked_node(kinds.THEORY_TERM_DEFINITION, location, name, operators)


def TheoryGuardDefinition(operators: Sequence[str], term: str) -> AST:
    """The `{ <=, >= }, term` in the definition of a theory atom."""
    return checked_node(kinds.THEORY_GUARD_DEFINITION, operators, term)


def TheoryAtomDefinition(location: Location, atom_type: int, name: str, arity: int, term: str,
                         guard: Optional[AST]) -> AST:
    """`&name/0: term, head`, with a `TheoryAtomType`."""
    return checked_node(kinds.THEORY_ATOM_DEFINITION, location, atom_type, name, arity, term, guard)


def Rule(location: Location, head: AST, body: Sequence[AST]) -> AST:
    """`head :- body.`"""
    return checked_node(kinds.RULE, location, head, body)


def Definition(location: Location, name: str, value: AST, is_default: int) -> AST:
    """`#const name = value.`, with `[override]` unless it is a default."""
    return checked_node(kinds.DEFINITION, location, name, value, is_default)


def ShowSignature(location: Location, name: str, arity: int, positive: int) -> AST:
    """`#show p/1.`, or `#show.` if the name is empty."""
    return checked_node(kinds.SHOW_SIGNATURE, location, name, arity, positive)


def ShowTerm(location: Location, term: AST, body: Sequence[AST]) -> AST:
    """`#show term : body.`"""
    return checked_node(kinds.SHOW_TERM, location, term, body)


def Minimize(location: Location, weight: AST, priority: AST, terms: Sequence[AST], body: Sequence[AST]) -> AST:
    """`:~ body. [weight@priority,terms]`"""
    return checked_node(kinds.MINIMIZE, location, weight, priority, terms, body)


def Script(location: Location, name: str, code: str) -> AST:
    """`#script (name) code #end.`"""
    return checked_node(kinds.SCRIPT, location, name, code)


def Program(location: Location, name: str, parameters: Sequence[AST]) -> AST:
    """`#program name(parameters).`, where each parameter is an `Id`."""
    return checked_node(kinds.PROGRAM, location, name, parameters)


def External(location: Location, atom: AST, body: Sequence[AST], external_type: AST) -> AST:
    """`#external atom : body. [external_type]`"""
    return checked_node(kinds.EXTERNAL, location, atom, body, external_type)


def Edge(location: Location, node_u: AST, node_v: AST, body: Sequence[AST]) -> AST:
    """`#edge (node_u,node_v) : body.`"""
    return checked_node(kinds.EDGE, location, node_u, node_v, body)


def Heuristic(location: Location, atom: AST, body: Sequence[AST], bias: AST, priority: AST, modifier: AST) -> AST:
    """`#heuristic atom : body. [bias@priority,modifier]`"""
    return checked_node(kinds.HEURISTIC, location, atom, body, bias, priority, modifier)


def ProjectAtom(location: Location, atom: AST, body: Sequence[AST]) -> AST:
    """`#project atom : body.`"""
    return checked_node(kinds.PROJECT_ATOM, location, atom, body)


def ProjectSignature(location: Location, name: str, arity: int, positive: int) -> AST:
    """`#project p/1.`"""
    return checked_node(kinds.PROJECT_SIGNATURE, location, name, arity, positive)


def Defined(location: Location, name: str, arity: int, positive: int) -> AST:
    """`#defined p/1.`"""
    return checked_node(kinds.DEFINED, location, name, arity, positive)


def TheoryDefinition(location: Location, name: str, terms: Sequence[AST], atoms: Sequence[AST]) -> AST:
    """`#theory name { terms; atoms }.`"""
    return checked_node(kinds.THEORY_DEFINITION, location, name, terms, atoms)


def Comment(location: Location, value: str, comment_type: int) -> AST:
    """A comment with its delimiters, and its `CommentType`."""
    return checked_node(kinds.COMMENT, location, value, comment_type)
