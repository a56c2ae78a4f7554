"""Syntax trees of logic programs, with the names and behaviour of `clingo.ast` 5.8.

`parse_string` and `parse_files` deliver a tree for each statement, a `Transformer` rewrites trees, and a
`ProgramBuilder` adds them to a `Control`:

    class Rename(ast.Transformer):
        def visit_Function(self, node):
            return node.update(name="new_" + node.name, **self.visit_children(node))

    with ast.ProgramBuilder(control) as builder:
        ast.parse_string("p(X) :- q(X).", lambda statement: builder.add(Rename()(statement)))
"""

from .builder import ProgramBuilder
from .constructors import (Aggregate, BinaryOperation, BodyAggregate, BodyAggregateElement, BooleanConstant, Comment,
                           Comparison, ConditionalLiteral, Defined, Definition, Disjunction, Edge, External, Function,
                           Guard, HeadAggregate, HeadAggregateElement, Heuristic, Id, Interval, Literal, Minimize, Pool,
                           Program, ProjectAtom, ProjectSignature, Rule, Script, ShowSignature, ShowTerm, SymbolicAtom,
                           SymbolicTerm, TheoryAtom, TheoryAtomDefinition, TheoryAtomElement, TheoryDefinition,
                           TheoryFunction, TheoryGuard, TheoryGuardDefinition, TheoryOperatorDefinition, TheorySequence,
                           TheoryTermDefinition, TheoryUnparsedTerm, TheoryUnparsedTermElement, UnaryOperation,
                           Variable)
from .enums import (ASTType, AggregateFunction, BinaryOperator, CommentType, ComparisonOperator, Sign, TheoryAtomType,
                    TheoryOperatorType, TheorySequenceType, UnaryOperator)
from .loading import parse_files, parse_string
from .locations import Location, Position
from .node import AST, ASTUpdate as ASTUpdate, ASTValue  # noqa: F401
from .sequences import ASTSequence, StrSequence
from .transformer import Transformer

__all__ = [
    "AST", "ASTSequence", "ASTType", "ASTValue", "Aggregate", "AggregateFunction", "BinaryOperation", "BinaryOperator",
    "BodyAggregate", "BodyAggregateElement", "BooleanConstant", "Comment", "CommentType", "Comparison",
    "ComparisonOperator", "ConditionalLiteral", "Defined", "Definition", "Disjunction", "Edge", "External", "Function",
    "Guard", "HeadAggregate", "HeadAggregateElement", "Heuristic", "Id", "Interval", "Literal", "Location", "Minimize",
    "Pool", "Position", "Program", "ProgramBuilder", "ProjectAtom", "ProjectSignature", "Rule", "Script",
    "ShowSignature", "ShowTerm", "Sign", "StrSequence", "SymbolicAtom", "SymbolicTerm", "TheoryAtom",
    "TheoryAtomDefinition", "TheoryAtomElement", "TheoryAtomType", "TheoryDefinition", "TheoryFunction", "TheoryGuard",
    "TheoryGuardDefinition", "TheoryOperatorDefinition", "TheoryOperatorType", "TheorySequence", "TheorySequenceType",
    "TheoryTermDefinition", "TheoryUnparsedTerm", "TheoryUnparsedTermElement", "Transformer", "UnaryOperation",
    "UnaryOperator", "Variable", "parse_files", "parse_string",
]
