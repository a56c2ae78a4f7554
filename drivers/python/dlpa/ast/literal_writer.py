"""Text for heads and bodies that parses back to what the tree means."""

from __future__ import annotations

from typing import List, Optional, Tuple

from . import kinds
from .node import AST
from .printer import AGGREGATE_FUNCTIONS, COMPARISONS, SIGNS, braces
from .term_writer import TermWriter, invalid, misplaced, values_of


class HasTheory(Exception):
    """The statement has a theory atom or defines a theory, for which dlpa's language has no text."""


class LiteralWriter(TermWriter):
    def head(self, node: AST) -> str:
        kind, values = node._kind, node._values
        if kind == kinds.LITERAL:
            return self._literal(node)
        if kind == kinds.DISJUNCTION:
            elements = values[1]
            return "; ".join([self._conditional(element, len(elements) == 1) for element in elements]) or "#false"
        if kind == kinds.THEORY_ATOM:
            raise HasTheory
        if kind in (kinds.AGGREGATE, kinds.HEAD_AGGREGATE):
            return self._aggregate(node)
        misplaced("head literal", node)

    def body(self, nodes: List[AST]) -> str:
        return "; ".join([self._body_literal(node) for node in nodes])

    def _body_literal(self, node: AST) -> str:
        if node._kind == kinds.CONDITIONAL_LITERAL:
            return self._conditional(node, True)
        _, sign, atom = values_of(node, kinds.LITERAL, "body literal")
        if atom._kind in (kinds.AGGREGATE, kinds.BODY_AGGREGATE):
            return f"{SIGNS[sign]}{self._aggregate(atom)}"
        if atom._kind == kinds.THEORY_ATOM:
            raise HasTheory
        return self._literal(node)

    def _literal(self, node: AST) -> str:
        _, sign, atom = values_of(node, kinds.LITERAL, "literal")
        if atom._kind == kinds.SYMBOLIC_ATOM:
            text = self.atom(atom._values[0])
        elif atom._kind == kinds.BOOLEAN_CONSTANT:
            text = str(atom)
        else:
            term, guards = values_of(atom, kinds.COMPARISON, "atom")
            if not guards:
                invalid("a comparison needs at least one guard")
            text = self.term(term) + "".join([" %s %s" % self._guard(guard) for guard in guards])
        return f"{SIGNS[sign]}{text}"

    def _guard(self, node: AST) -> Tuple[str, str]:
        comparison, term = values_of(node, kinds.GUARD, "guard")
        return COMPARISONS[comparison], self.term(term)

    def _with_condition(self, text: str, condition: List[AST], needs_colon: bool) -> str:
        if not condition and not needs_colon:
            return text
        # The blank after a colon also keeps it from fusing with the next token.
        return text + ": " + ", ".join([self._literal(literal) for literal in condition])

    def _conditional(self, node: AST, needs_colon: bool) -> str:
        """`needs_colon` is for places where `p(X)` alone would be a plain literal, whose variables are global."""
        _, literal, condition = values_of(node, kinds.CONDITIONAL_LITERAL, "conditional literal")
        return self._with_condition(self._literal(literal), condition, needs_colon)

    def _aggregate(self, node: AST) -> str:
        if node._kind == kinds.AGGREGATE:
            _, left, elements, right = node._values
            return self._guarded(left, braces([self._conditional(element, False) for element in elements]), right)
        _, left, function, elements, right = node._values
        write = self._head_element if node._kind == kinds.HEAD_AGGREGATE else self._body_element
        text = f"{AGGREGATE_FUNCTIONS[function]} {braces([write(element) for element in elements])}"
        return self._guarded(left, text, right)

    def _guarded(self, left: Optional[AST], text: str, right: Optional[AST]) -> str:
        if left is not None:
            comparison, term = self._guard(left)
            text = f"{term} {comparison} {text}"
        if right is not None:
            comparison, term = self._guard(right)
            text = f"{text} {comparison} {term}"
        return text

    def _head_element(self, node: AST) -> str:
        terms, literal = values_of(node, kinds.HEAD_AGGREGATE_ELEMENT, "head aggregate element")
        return f"{','.join(self.terms(terms))}: {self._conditional(literal, False)}"

    def _body_element(self, node: AST) -> str:
        terms, condition = values_of(node, kinds.BODY_AGGREGATE_ELEMENT, "body aggregate element")
        return self._with_condition(",".join(self.terms(terms)), condition, not terms)
