"""The enumerations of the module. Attributes of nodes hold plain integers, which equal these members."""

from __future__ import annotations

from enum import Enum, IntEnum
from functools import total_ordering

from . import kinds


@total_ordering
class ASTType(Enum):
    """The type of a node, named as its constructor is."""

    Id = kinds.ID
    Variable = kinds.VARIABLE
    SymbolicTerm = kinds.SYMBOLIC_TERM
    UnaryOperation = kinds.UNARY_OPERATION
    BinaryOperation = kinds.BINARY_OPERATION
    Interval = kinds.INTERVAL
    Function = kinds.FUNCTION
    Pool = kinds.POOL
    BooleanConstant = kinds.BOOLEAN_CONSTANT
    SymbolicAtom = kinds.SYMBOLIC_ATOM
    Comparison = kinds.COMPARISON
    Guard = kinds.GUARD
    ConditionalLiteral = kinds.CONDITIONAL_LITERAL
    Aggregate = kinds.AGGREGATE
    BodyAggregateElement = kinds.BODY_AGGREGATE_ELEMENT
    BodyAggregate = kinds.BODY_AGGREGATE
    HeadAggregateElement = kinds.HEAD_AGGREGATE_ELEMENT
    HeadAggregate = kinds.HEAD_AGGREGATE
    Disjunction = kinds.DISJUNCTION
    TheorySequence = kinds.THEORY_SEQUENCE
    TheoryFunction = kinds.THEORY_FUNCTION
    TheoryUnparsedTermElement = kinds.THEORY_UNPARSED_TERM_ELEMENT
    TheoryUnparsedTerm = kinds.THEORY_UNPARSED_TERM
    TheoryGuard = kinds.THEORY_GUARD
    TheoryAtomElement = kinds.THEORY_ATOM_ELEMENT
    TheoryAtom = kinds.THEORY_ATOM
    Literal = kinds.LITERAL
    TheoryOperatorDefinition = kinds.THEORY_OPERATOR_DEFINITION
    TheoryTermDefinition = kinds.THEORY_TERM_DEFINITION
    TheoryGuardDefinition = kinds.THEORY_GUARD_DEFINITION
    TheoryAtomDefinition = kinds.THEORY_ATOM_DEFINITION
    Rule = kinds.RULE
    Definition = kinds.DEFINITION
    ShowSignature = kinds.SHOW_SIGNATURE
    ShowTerm = kinds.SHOW_TERM
    Minimize = kinds.MINIMIZE
    Script = kinds.SCRIPT
    Program = kinds.PROGRAM
    External = kinds.EXTERNAL
    Edge = kinds.EDGE
    Heuristic = kinds.HEURISTIC
    ProjectAtom = kinds.PROJECT_ATOM
    ProjectSignature = kinds.PROJECT_SIGNATURE
    Defined = kinds.DEFINED
    TheoryDefinition = kinds.THEORY_DEFINITION
    Comment = kinds.COMMENT

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, ASTType):
            return NotImplemented
        return bool(self.value < other.value)


class AggregateFunction(IntEnum):
    """`#count`, `#max`, `#min`, `#sum` and `#sum+`."""

    Count = 0
    Max = 4
    Min = 3
    Sum = 1
    SumPlus = 2


class BinaryOperator(IntEnum):
    """The arithmetic and bitwise operators between two terms."""

    And = 2
    Division = 6
    Minus = 4
    Modulo = 7
    Multiplication = 5
    Or = 1
    Plus = 3
    Power = 8
    XOr = 0


class CommentType(IntEnum):
    """`% ...` and `%* ... *%`."""

    Line = 0
    Block = 1


class ComparisonOperator(IntEnum):
    """`=`, `>=`, `>`, `<=`, `<` and `!=`."""

    Equal = 5
    GreaterEqual = 3
    GreaterThan = 0
    LessEqual = 2
    LessThan = 1
    NotEqual = 4


class Sign(IntEnum):
    """How often `not` precedes an atom."""

    DoubleNegation = 2
    Negation = 1
    NoSign = 0


class TheoryAtomType(IntEnum):
    """Where a theory atom may stand."""

    Any = 2
    Body = 1
    Directive = 3
    Head = 0


class TheoryOperatorType(IntEnum):
    """The arity and associativity of a theory operator."""

    BinaryLeft = 1
    BinaryRight = 2
    Unary = 0


class TheorySequenceType(IntEnum):
    """`[a,b]`, `{a,b}` and `(a,b)`."""

    List = 2
    Set = 1
    Tuple = 0


class UnaryOperator(IntEnum):
    """`|X|`, `-X` and `~X`."""

    Absolute = 2
    Minus = 0
    Negation = 1
