"""Text for heads and bodies that parses back to what the tree means."""

from __future__ import annotations

import re
from typing import List, Optional, Tuple

from ..symbol import Symbol, SymbolType
from . import kinds
from .enums import TheorySequenceType
from .lexer import THEORY_OPERATOR_PATTERN
from .node import AST
from .printer import AGGREGATE_FUNCTIONS, COMPARISONS, SIGNS, THEORY_SEQUENCES, braces, function_text
from .term_writer import TermWriter, identifier, invalid, misplaced, values_of, variable

_THEORY_OPERATOR = re.compile(f"not|(?!(?:[;.:]|:-)\\Z){THEORY_OPERATOR_PATTERN}")


def theory_operator(name: str) -> str:
    if not _THEORY_OPERATOR.fullmatch(name):
        invalid(f"{name!r} is not a theory operator")
    return name


class LiteralWriter(TermWriter):
    def head(self, node: AST) -> str:
        kind, values = node._kind, node._values
        if kind == kinds.LITERAL:
            return self._literal(node)
        if kind == kinds.DISJUNCTION:
            elements = values[1]
            return "; ".join([self._conditional(element, len(elements) == 1) for element in elements]) or "#false"
        if kind == kinds.THEORY_ATOM:
            return self._theory_atom(node)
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
            return f"{SIGNS[sign]}{self._theory_atom(atom)}"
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

    def _theory_atom(self, node: AST) -> str:
        _, term, elements, guard = node._values
        name = self.atom(term)
        if name[0] == "-":
            invalid(f"the name of a theory atom cannot be negative: {name}")
        text = f"&{name} {braces([self._theory_element(element) for element in elements])}"
        if guard is None:
            return text
        operator, bound = values_of(guard, kinds.THEORY_GUARD, "theory guard")
        return f"{text} {theory_operator(operator)} {self._theory_term(bound)}"

    def _theory_element(self, node: AST) -> str:
        terms, condition = values_of(node, kinds.THEORY_ATOM_ELEMENT, "theory atom element")
        return self._with_condition(",".join([self._theory_term(term) for term in terms]), condition, not terms)

    def _theory_term(self, node: AST) -> str:
        kind, values = node._kind, node._values
        if kind == kinds.SYMBOLIC_TERM:
            _refuse_minus(values[1])
            return self.symbol(values[1])
        if kind == kinds.VARIABLE:
            if values[1] == "_":
                invalid("a theory term cannot hold the anonymous variable")
            return variable(values[1])
        if kind == kinds.THEORY_UNPARSED_TERM:
            return self._unparsed_term(values[1])
        if kind not in (kinds.THEORY_SEQUENCE, kinds.THEORY_FUNCTION):
            misplaced("theory term", node)
        terms = [self._theory_term(term) for term in values[2]]
        if kind == kinds.THEORY_SEQUENCE:
            is_tuple = values[1] == TheorySequenceType.Tuple
            return function_text("", terms) if is_tuple else str(THEORY_SEQUENCES[values[1]] % ",".join(terms))
        if len(terms) in (1, 2) and _THEORY_OPERATOR.fullmatch(values[1]):
            return f"({' '.join([*terms[:-1], values[1], terms[-1]])})"
        return f"{identifier(values[1])}({','.join(terms)})"

    def _unparsed_term(self, elements: List[AST]) -> str:
        if not elements:
            invalid("an unparsed theory term is empty")
        words: List[str] = []
        for element in elements:
            operators, term = values_of(element, kinds.THEORY_UNPARSED_TERM_ELEMENT, "unparsed theory term element")
            if words and not operators:
                invalid("an unparsed theory term lacks an operator between two terms")
            words += [*map(theory_operator, operators), self._theory_term(term)]
        return f"({' '.join(words)})"


def _refuse_minus(symbol: Symbol) -> None:
    """In a theory term, a minus sign would be read as an operator of the theory."""
    if str(symbol)[0] == "-":
        invalid(f"a theory term cannot hold the negative symbol {symbol}; apply the operator - instead")
    if symbol.type == SymbolType.Function:
        for argument in symbol.arguments:
            _refuse_minus(argument)
