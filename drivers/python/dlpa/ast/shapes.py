"""The attributes of each type of node, in the order in which the node stores them."""

from __future__ import annotations

from enum import IntEnum
from typing import Dict, Type, Union

from . import enums
from .enums import ASTType

LOCATION, NUMBER, STRING, SYMBOL, NODE, OPTIONAL_NODE, NODES, STRINGS = range(8)

# What an attribute holds: one of the constants above, or a number from an enumeration.
Content = Union[int, Type[IntEnum]]


class Shape:
    """What all nodes of one type have in common."""

    __slots__ = ("ast_type", "contents", "keys", "child_keys", "first_compared", "visitor")

    def __init__(self, ast_type: ASTType, /, **contents: Content) -> None:
        self.ast_type = ast_type
        self.contents: Dict[str, Content] = contents
        self.keys = tuple(contents)
        self.child_keys = tuple(key for key, content in contents.items() if content in (NODE, OPTIONAL_NODE, NODES))
        # A location always comes first, and takes no part in comparing and hashing.
        self.first_compared = int("location" in contents)
        self.visitor = "visit_" + ast_type.name


# Indexed by kind.
SHAPES = (
    Shape(ASTType.Id, location=LOCATION, name=STRING),
    Shape(ASTType.Variable, location=LOCATION, name=STRING),
    Shape(ASTType.SymbolicTerm, location=LOCATION, symbol=SYMBOL),
    Shape(ASTType.UnaryOperation, location=LOCATION, operator_type=enums.UnaryOperator, argument=NODE),
    Shape(ASTType.BinaryOperation, location=LOCATION, operator_type=enums.BinaryOperator, left=NODE, right=NODE),
    Shape(ASTType.Interval, location=LOCATION, left=NODE, right=NODE),
    Shape(ASTType.Function, location=LOCATION, name=STRING, arguments=NODES, external=NUMBER),
    Shape(ASTType.Pool, location=LOCATION, arguments=NODES),
    Shape(ASTType.BooleanConstant, value=NUMBER),
    Shape(ASTType.SymbolicAtom, symbol=NODE),
    Shape(ASTType.Comparison, term=NODE, guards=NODES),
    Shape(ASTType.Guard, comparison=enums.ComparisonOperator, term=NODE),
    Shape(ASTType.ConditionalLiteral, location=LOCATION, literal=NODE, condition=NODES),
    Shape(ASTType.Aggregate, location=LOCATION, left_guard=OPTIONAL_NODE, elements=NODES, right_guard=OPTIONAL_NODE),
    Shape(ASTType.BodyAggregateElement, terms=NODES, condition=NODES),
    Shape(ASTType.BodyAggregate, location=LOCATION, left_guard=OPTIONAL_NODE, function=enums.AggregateFunction,
          elements=NODES, right_guard=OPTIONAL_NODE),
    Shape(ASTType.HeadAggregateElement, terms=NODES, condition=NODE),
    Shape(ASTType.HeadAggregate, location=LOCATION, left_guard=OPTIONAL_NODE, function=enums.AggregateFunction,
          elements=NODES, right_guard=OPTIONAL_NODE),
    Shape(ASTType.Disjunction, location=LOCATION, elements=NODES),
    Shape(ASTType.TheorySequence, location=LOCATION, sequence_type=enums.TheorySequenceType, terms=NODES),
    Shape(ASTType.TheoryFunction, location=LOCATION, name=STRING, arguments=NODES),
    Shape(ASTType.TheoryUnparsedTermElement, operators=STRINGS, term=NODE),
    Shape(ASTType.TheoryUnparsedTerm, location=LOCATION, elements=NODES),
    Shape(ASTType.TheoryGuard, operator_name=STRING, term=NODE),
    Shape(ASTType.TheoryAtomElement, terms=NODES, condition=NODES),
    Shape(ASTType.TheoryAtom, location=LOCATION, term=NODE, elements=NODES, guard=OPTIONAL_NODE),
    Shape(ASTType.Literal, location=LOCATION, sign=enums.Sign, atom=NODE),
    Shape(ASTType.TheoryOperatorDefinition, location=LOCATION, name=STRING, priority=NUMBER,
          operator_type=enums.TheoryOperatorType),
    Shape(ASTType.TheoryTermDefinition, location=LOCATION, name=STRING, operators=NODES),
    Shape(ASTType.TheoryGuardDefinition, operators=STRINGS, term=STRING),
    Shape(ASTType.TheoryAtomDefinition, location=LOCATION, atom_type=enums.TheoryAtomType, name=STRING, arity=NUMBER,
          term=STRING, guard=OPTIONAL_NODE),
    Shape(ASTType.Rule, location=LOCATION, head=NODE, body=NODES),
    Shape(ASTType.Definition, location=LOCATION, name=STRING, value=NODE, is_default=NUMBER),
    Shape(ASTType.ShowSignature, location=LOCATION, name=STRING, arity=NUMBER, positive=NUMBER),
    Shape(ASTType.ShowTerm, location=LOCATION, term=NODE, body=NODES),
    Shape(ASTType.Minimize, location=LOCATION, weight=NODE, priority=NODE, terms=NODES, body=NODES),
    Shape(ASTType.Script, location=LOCATION, name=STRING, code=STRING),
    Shape(ASTType.Program, location=LOCATION, name=STRING, parameters=NODES),
    Shape(ASTType.External, location=LOCATION, atom=NODE, body=NODES, external_type=NODE),
    Shape(ASTType.Edge, location=LOCATION, node_u=NODE, node_v=NODE, body=NODES),
    Shape(ASTType.Heuristic, location=LOCATION, atom=NODE, body=NODES, bias=NODE, priority=NODE, modifier=NODE),
    Shape(ASTType.ProjectAtom, location=LOCATION, atom=NODE, body=NODES),
    Shape(ASTType.ProjectSignature, location=LOCATION, name=STRING, arity=NUMBER, positive=NUMBER),
    Shape(ASTType.Defined, location=LOCATION, name=STRING, arity=NUMBER, positive=NUMBER),
    Shape(ASTType.TheoryDefinition, location=LOCATION, name=STRING, terms=NODES, atoms=NODES),
    Shape(ASTType.Comment, location=LOCATION, value=STRING, comment_type=enums.CommentType),
)
