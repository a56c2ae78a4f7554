"""Literals, conditions and aggregates."""

from __future__ import annotations

from typing import Callable, List, Optional, Tuple

from . import kinds
from .enums import ComparisonOperator
from .lexer import IDENTIFIER
from .node import AST
from .printer import AGGREGATE_FUNCTIONS, COMPARISONS
from .term_parser import ANY_NAME, MINUS, TERM_STARTS, TermParser

_COMPARISONS = {spelling: number for number, spelling in enumerate(COMPARISONS)}
_LESS_EQUAL = int(ComparisonOperator.LessEqual)
_MIRRORED = [_COMPARISONS[spelling] for spelling in ("<", ">", ">=", "<=", "!=", "=")]

_AGGREGATE_STARTS = frozenset(("{", *AGGREGATE_FUNCTIONS))
_AFTER_ATOM = frozenset((".", ",", ";", ":", ":-", "|", "}"))
_LITERAL_STARTS = TERM_STARTS | {"not", "#true", "#false"}

# Where an atom stands, which decides whether it may be an aggregate, and of what type.
CONDITION, HEAD, BODY = range(3)


class LiteralParser(TermParser):
    def literal(self) -> AST:
        """A literal that is neither an aggregate nor a theory atom."""
        begin = self.begin
        sign = self.sign()
        return self.signed(begin, sign, self.atom(CONDITION))

    def sign(self) -> int:
        if self.kind != "not":
            return 0
        self.advance()
        return 2 if self.accept("not") else 1

    def signed(self, begin: int, sign: int, atom: AST) -> AST:
        """The literal that ends at the last token skipped. The sign of `#true` and `#false` is applied at once."""
        if sign and atom._kind == kinds.BOOLEAN_CONSTANT:
            atom._values[0] ^= sign & 1
            sign = 0
        return AST(kinds.LITERAL, [(self.source, begin, self.previous_end), sign, atom])

    def atom(self, place: int) -> AST:
        """A symbolic atom, comparison or Boolean constant, or outside of conditions an aggregate."""
        kind, begin = self.kind, self.begin
        if kind == IDENTIFIER or kind == "-":
            negative = kind == "-"
            if negative:
                self.advance()
            if self.kind == IDENTIFIER:
                # Only the token after the arguments tells the atom `p(X)` from the term in `p(X) < Y`.
                name, name_begin = self.token, self.begin
                self.advance()
                bare = self.kind != "("
                alternatives = self.arguments()
                if self.kind in _AFTER_ATOM:
                    return self.symbolic_atom(begin, negative, name, alternatives)
                term = self.leaf(name, self.span(name_begin)) if bare else self.function(name_begin, name, alternatives)
                if negative:
                    term = AST(kinds.UNARY_OPERATION, [self.span(begin), MINUS, term])
            else:
                term = self.negated_operand(begin)
            return self._after_term(place, begin, self.rest_of_term(begin, term))
        if kind == "#true" or kind == "#false":
            self.advance()
            return AST(kinds.BOOLEAN_CONSTANT, [int(kind == "#true")])
        if place != CONDITION and kind in _AGGREGATE_STARTS:
            return self._aggregate(place, begin, None)
        return self._after_term(place, begin, self.term())

    def signed_name(self) -> Tuple[bool, str]:
        """`p` or `-p`: whether it is negative, and the name."""
        negative = self.accept("-")
        return negative, self.expect(IDENTIFIER, ANY_NAME if negative else "- or " + ANY_NAME)

    def symbolic_atom(self, begin: int, negative: bool, name: str, alternatives: List[List[AST]]) -> AST:
        term = self.function(begin, name, alternatives)
        if negative:
            term = AST(kinds.UNARY_OPERATION, [self.span(begin), MINUS, term])
        return AST(kinds.SYMBOLIC_ATOM, [term])

    def condition(self) -> List[AST]:
        """A colon and any number of literals, or nothing."""
        if not self.accept(":") or self.kind not in _LITERAL_STARTS:
            return []
        literals = [self.literal()]
        while self.accept(","):
            literals.append(self.literal())
        return literals

    def conditional_literal(self, literal: Optional[AST] = None) -> AST:
        """An element of a choice or disjunction. It has the location of its literal, which may be read already."""
        if literal is None:
            literal = self.literal()
        return AST(kinds.CONDITIONAL_LITERAL, [literal._values[0], literal, self.condition()])

    def _after_term(self, place: int, begin: int, term: AST) -> AST:
        guards: List[AST] = []
        if place != CONDITION and self.kind in _AGGREGATE_STARTS:
            return self._aggregate(place, begin, AST(kinds.GUARD, [_LESS_EQUAL, term]))
        while self.kind in _COMPARISONS:
            comparison = _COMPARISONS[self.kind]
            self.advance()
            if place != CONDITION and not guards and self.kind in _AGGREGATE_STARTS:
                return self._aggregate(place, begin, AST(kinds.GUARD, [comparison, term]))
            guards.append(AST(kinds.GUARD, [comparison, self.term()]))
        if not guards:
            self.fail()
        return AST(kinds.COMPARISON, [term, guards])

    def _aggregate(self, place: int, begin: int, left: Optional[AST]) -> AST:
        if self.kind == "{":
            elements = self._elements(self.conditional_literal)
            left, right = self._guards(left)
            return AST(kinds.AGGREGATE, [self.span(begin), left, elements, right])
        function = AGGREGATE_FUNCTIONS.index(self.kind)
        self.advance()
        elements = self._elements(self._head_element if place == HEAD else self._body_element)
        left, right = self._guards(left)
        kind = kinds.HEAD_AGGREGATE if place == HEAD else kinds.BODY_AGGREGATE
        return AST(kind, [self.span(begin), left, function, elements, right])

    def _elements(self, element: Callable[[], AST]) -> List[AST]:
        self.expect("{")
        if self.accept("}"):
            return []
        elements = [element()]
        while self.accept(";"):
            elements.append(element())
        self.expect("}", "} or ;")
        return elements

    def _head_element(self) -> AST:
        terms = self.optional_terms()
        self.expect(":")
        return AST(kinds.HEAD_AGGREGATE_ELEMENT, [terms, self.conditional_literal()])

    def _body_element(self) -> AST:
        terms = [] if self.kind == ":" else self.terms()
        return AST(kinds.BODY_AGGREGATE_ELEMENT, [terms, self.condition()])

    def _guards(self, left: Optional[AST]) -> Tuple[Optional[AST], Optional[AST]]:
        """Reads the right guard, which moves to the left if it is the only one."""
        comparison = _LESS_EQUAL
        if self.kind in _COMPARISONS:
            comparison = _COMPARISONS[self.kind]
            self.advance()
        elif self.kind not in TERM_STARTS:
            return left, None
        if left is None:
            return AST(kinds.GUARD, [_MIRRORED[comparison], self.term()]), None
        return left, AST(kinds.GUARD, [comparison, self.term()])
