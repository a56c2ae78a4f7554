"""Theory atoms and `#theory` definitions.

A change of vocabulary takes effect after the current token, so each one stands just before that token is skipped.
"""

from __future__ import annotations

from typing import List

from . import kinds
from .enums import TheoryOperatorType, TheorySequenceType
from .lexer import DEFINITION, IDENTIFIER, NORMAL, THEORY, THEORY_OPERATOR
from .literal_parser import LiteralParser
from .node import AST
from .printer import THEORY_ATOM_TYPES
from .term_parser import ANY_NAME, LEAVES

_OPERATORS = frozenset((THEORY_OPERATOR, "not"))
_ANY_OPERATOR = f"{THEORY_OPERATOR} or not"
_TERM_STARTS = LEAVES | _OPERATORS | {"(", "[", "{"}
_DEFINITION_NAMES = frozenset((IDENTIFIER, "left", "right", "unary", "binary", *THEORY_ATOM_TYPES))


class TheoryParser(LiteralParser):
    def theory_atom(self) -> AST:
        """From `&` to the guard. The node has the location of its name."""
        self.advance()
        begin = self.begin
        name = self.expect(IDENTIFIER, ANY_NAME)
        term = self.function(begin, name, self.arguments())
        elements = []
        guard = None
        if self.kind == "{":
            self.use(THEORY)
            self.advance()
            if self.kind in _TERM_STARTS or self.kind == ":":
                elements.append(self._element())
                while self.accept(";"):
                    elements.append(self._element())
            self.expect("}")
            if self.kind in _OPERATORS:
                guard = AST(kinds.THEORY_GUARD, [self._operator(), self._operator_term()])
            self.use(NORMAL)
        return AST(kinds.THEORY_ATOM, [term._values[0], term, elements, guard])

    def _element(self) -> AST:
        terms = self._optional_operator_terms()
        if not terms:
            self.require(":")
        self.use(NORMAL)
        condition = self.condition()
        self.use(THEORY)
        return AST(kinds.THEORY_ATOM_ELEMENT, [terms, condition])

    def _operator(self) -> str:
        if self.kind not in _OPERATORS:
            self.fail(_ANY_OPERATOR)
        return self.expect(self.kind)

    def _optional_operator_terms(self) -> List[AST]:
        if self.kind not in _TERM_STARTS:
            return []
        terms = [self._operator_term()]
        while self.accept(","):
            terms.append(self._operator_term())
        return terms

    def _operator_term(self) -> AST:
        begin = self.begin
        return self._unparsed_term(begin, self._unparsed_elements())

    def _unparsed_elements(self) -> List[AST]:
        elements: List[AST] = []
        while not elements or self.kind in _OPERATORS:
            operators = []
            while self.kind in _OPERATORS:
                operators.append(self._operator())
            elements.append(AST(kinds.THEORY_UNPARSED_TERM_ELEMENT, [operators, self._theory_term()]))
        return elements

    def _unparsed_term(self, begin: int, elements: List[AST]) -> AST:
        if len(elements) == 1 and not elements[0].operators:
            only: AST = elements[0].term
            return only
        return AST(kinds.THEORY_UNPARSED_TERM, [self.span(begin), elements])

    def _theory_term(self) -> AST:
        kind, token, begin = self.kind, self.token, self.begin
        if kind == IDENTIFIER:
            self.advance()
            if not self.accept("("):
                return self.leaf(token, self.span(begin))
            terms = self._optional_operator_terms()
            self.expect(")")
            return AST(kinds.THEORY_FUNCTION, [self.span(begin), token, terms])
        if kind in LEAVES:
            return self.current_leaf()
        if kind not in ("(", "[", "{"):
            self.fail()
        self.advance()
        if kind == "(":
            return self._theory_tuple(begin)
        terms = self._optional_operator_terms()
        self.expect("]" if kind == "[" else "}")
        sequence_type = TheorySequenceType.List if kind == "[" else TheorySequenceType.Set
        return AST(kinds.THEORY_SEQUENCE, [self.span(begin), int(sequence_type), terms])

    def _theory_tuple(self, begin: int) -> AST:
        terms = []
        if self.kind != ")":
            first_begin = self.begin
            elements = self._unparsed_elements()
            if self.accept(")"):
                return self._unparsed_term(begin, elements)
            terms.append(self._unparsed_term(first_begin, elements))
            self.expect(",", f'"," or ) or {_ANY_OPERATOR}')
            if self.kind != ")":
                terms.append(self._operator_term())
                while self.accept(","):
                    terms.append(self._operator_term())
        self.expect(")", '"," or )')
        return AST(kinds.THEORY_SEQUENCE, [self.span(begin), int(TheorySequenceType.Tuple), terms])

    def theory_definition(self) -> AST:
        """From `#theory` to the full stop, which stays the current token."""
        begin = self.begin
        self.advance()
        self.require(IDENTIFIER, ANY_NAME)
        self.use(DEFINITION)
        name = self.expect(IDENTIFIER)
        self.expect("{")
        terms: List[AST] = []
        atoms: List[AST] = []
        # A semicolon may also precede the first definition.
        more = self.kind == "&" or self.kind in _DEFINITION_NAMES or self.accept(";")
        while more:
            if self.kind == "&":
                atoms.append(self._atom_definition())
            else:
                terms.append(self._term_definition())
            more = self.accept(";")
        self.use(NORMAL)
        self.expect("}", "} or ;")
        self.require(".")
        return AST(kinds.THEORY_DEFINITION, [(self.source, begin, self.end), name, terms, atoms])

    def _definition_name(self) -> str:
        if self.kind not in _DEFINITION_NAMES:
            self.fail()
        return self.expect(self.kind)

    def _term_definition(self) -> AST:
        begin = self.begin
        self.use(THEORY)
        name = self._definition_name()
        self.expect("{")
        operators = []
        if self.kind in _OPERATORS:
            operators.append(self._operator_definition())
            while self.kind == ";":
                self.use(THEORY)
                self.advance()
                operators.append(self._operator_definition())
        self.use(DEFINITION)
        self.expect("}")
        return AST(kinds.THEORY_TERM_DEFINITION, [self.span(begin), name, operators])

    def _operator_definition(self) -> AST:
        begin = self.begin
        self.use(DEFINITION)
        name = self._operator()
        self.expect(":")
        priority = self.number()
        self.expect(",")
        operator_type = TheoryOperatorType.Unary
        if not self.accept("unary"):
            self.expect("binary", "binary or unary")
            self.expect(",")
            operator_type = TheoryOperatorType.BinaryLeft
            if not self.accept("left"):
                self.expect("right", "left or right")
                operator_type = TheoryOperatorType.BinaryRight
        return AST(kinds.THEORY_OPERATOR_DEFINITION, [self.span(begin), name, priority, int(operator_type)])

    def _atom_definition(self) -> AST:
        begin = self.begin
        self.advance()
        name = self._definition_name()
        self.expect("/")
        arity = self.number()
        self.expect(":")
        term = self._definition_name()
        self.expect(",")
        guard = self._guard_definition() if self.kind == "{" else None
        if self.kind not in THEORY_ATOM_TYPES:
            self.fail("{" if guard is None else "any or body or directive or head")
        atom_type = THEORY_ATOM_TYPES.index(self.expect(self.kind))
        return AST(kinds.THEORY_ATOM_DEFINITION, [self.span(begin), atom_type, name, arity, term, guard])

    def _guard_definition(self) -> AST:
        self.use(THEORY)
        self.advance()
        operators = []
        if self.kind in _OPERATORS:
            operators.append(self._operator())
            while self.accept(","):
                operators.append(self._operator())
        self.use(DEFINITION)
        self.expect("}")
        self.expect(",")
        term = self._definition_name()
        self.expect(",")
        return AST(kinds.THEORY_GUARD_DEFINITION, [operators, term])
