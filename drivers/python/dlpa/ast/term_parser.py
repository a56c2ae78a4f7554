"""Terms, by precedence climbing. Each parser of the package extends the one for the layer below it."""

from __future__ import annotations

import re
from typing import Callable, Dict, List, Tuple, Union

from ..symbol import Function, Infimum, Number, String, Supremum, Symbol
from . import kinds
from .enums import UnaryOperator
from .lexer import ANONYMOUS, IDENTIFIER, NUMBER, STRING, VARIABLE, AbandonedStatement, Lexer, decode
from .locations import Span
from .messages import Messages
from .node import AST
from .printer import BINARY_OPERATORS

PRECEDENCE = {"..": 1, "^": 2, "?": 3, "&": 4, "+": 5, "-": 5, "*": 6, "/": 6, "\\": 6, "**": 7}
LEAVES = frozenset((IDENTIFIER, VARIABLE, ANONYMOUS, NUMBER, STRING, "#inf", "#sup"))
TERM_STARTS = LEAVES | {"(", "-", "~", "|", "@"}
MINUS = int(UnaryOperator.Minus)
ANY_NAME = f"{IDENTIFIER} or default or override"

_LARGEST = 2**63 - 1
_MOST_LEAVES_KEPT = 1 << 16
_ESCAPE = re.compile(r"\\(.)")

# Most argument lists hold nothing but names, numbers and strings, and can be split at their commas in one go.
_PLAIN = r"""(?:[1-9][0-9]{0,17}|0|(?!not[,)])[A-Za-z][A-Za-z0-9_']*|_|"[^"\\\n\0,]*")"""
_PLAIN_ARGUMENTS = re.compile(f"{_PLAIN}(?:, ?{_PLAIN})*(?=\\))")

# The kind of a node without children, and its name or symbol.
Leaf = Tuple[int, Union[str, Symbol]]


class TermParser(Lexer):
    def __init__(self, filename: str, data: bytes, deliver: Callable[[AST], None], messages: Messages) -> None:
        super().__init__(filename, data, deliver, messages)
        self._leaves: Dict[str, Leaf] = {}
        # The value of a #const has no variables, intervals and pools.
        self.in_constant = False

    def term(self, weakest: int = 1) -> AST:
        """A term whose operators have at least the given precedence."""
        begin = self.begin
        left = self.operand()
        return self.rest_of_term(begin, left, weakest) if self.kind in PRECEDENCE else left

    def rest_of_term(self, begin: int, left: AST, weakest: int = 1) -> AST:
        """Continues a term after its first operand."""
        while True:
            operator = self.kind
            precedence = PRECEDENCE.get(operator, 0)
            if precedence < weakest or (operator == ".." and self.in_constant):
                return left
            self.advance()
            right = self.term(precedence if operator == "**" else precedence + 1)
            if operator == "..":
                left = AST(kinds.INTERVAL, [self.span(begin), left, right])
            else:
                left = AST(kinds.BINARY_OPERATION, [self.span(begin), BINARY_OPERATORS.index(operator), left, right])

    def terms(self) -> List[AST]:
        """One or more terms between commas."""
        terms = [self.term()]
        while self.kind == ",":
            self.advance()
            terms.append(self.term())
        return terms

    def optional_terms(self) -> List[AST]:
        return self.terms() if self.kind in TERM_STARTS else []

    def operand(self) -> AST:
        kind, token, begin = self.kind, self.token, self.begin
        if kind == IDENTIFIER:
            self.advance()
            if self.kind != "(":
                return self.leaf(token, self.span(begin))
            return self.function(begin, token, self.arguments())
        if kind in LEAVES and not (self.in_constant and kind in (VARIABLE, ANONYMOUS)):
            return self.current_leaf()
        if kind not in ("(", "-", "~", "|", "@"):
            self.fail()
        self.advance()
        if kind == "(":
            return self._parenthesized(begin)
        if kind == "-":
            return self.negated_operand(begin)
        if kind == "@":
            name = self.expect(IDENTIFIER, ANY_NAME)
            return self.function(begin, name, self.arguments(), external=1)
        if kind == "|":
            return self._absolute_value(begin)
        argument = self.operand()
        return AST(kinds.UNARY_OPERATION, [self.span(begin), int(UnaryOperator.Negation), argument])

    def negated_operand(self, begin: int) -> AST:
        """What follows a unary minus, with that minus."""
        # The least number has no positive counterpart to negate.
        if self.token == "9223372036854775808":
            self.advance()
            return AST(kinds.SYMBOLIC_TERM, [self.span(begin), Number(-_LARGEST - 1)])
        argument = self.operand()
        return AST(kinds.UNARY_OPERATION, [self.span(begin), MINUS, argument])

    def arguments(self) -> List[List[AST]]:
        """The alternatives in `(a,b;c)` after a name. Without parentheses there is one, which is empty."""
        if self.kind != "(":
            return [[]]
        plain = None if self.in_constant else _PLAIN_ARGUMENTS.match(self.text, self.end)
        if plain:
            return [self._plain_arguments(plain[0])]
        self.advance()
        alternatives = [self.optional_terms()]
        while not self.in_constant and self.accept(";"):
            alternatives.append(self.optional_terms())
        self.expect(")", ")" if self.in_constant else ") or ;")
        return alternatives

    def function(self, begin: int, name: str, alternatives: List[List[AST]], external: int = 0) -> AST:
        """The function, or pool of functions, that ends at the last token skipped."""
        span = (self.source, begin, self.previous_end)
        if len(alternatives) == 1:
            return AST(kinds.FUNCTION, [span, name, alternatives[0], external])
        return AST(kinds.POOL, [span, [AST(kinds.FUNCTION, [span, name, terms, external]) for terms in alternatives]])

    def leaf(self, token: str, span: Span) -> AST:
        """The node for a variable, name, string, number, `#inf` or `#sup`."""
        kind, value = self._leaves.get(token) or self._new_leaf(token)
        return AST(kind, [span, value])

    def current_leaf(self) -> AST:
        leaf = self.leaf(self.token, (self.source, self.begin, self.end))
        self.advance()
        return leaf

    def number(self) -> int:
        """An arity or priority."""
        self.require(NUMBER)
        number = self._value_of(self.token)
        self.advance()
        return number

    def _plain_arguments(self, text: str) -> List[AST]:
        terms = []
        source, leaves, begin = self.source, self._leaves, self.end
        for token in text.split(","):
            end = begin + len(token)
            if token[0] == " ":
                token = token[1:]
                begin += 1
            kind, value = leaves.get(token) or self._new_leaf(token)
            terms.append(AST(kind, [(source, begin, end), value]))
            begin = end + 1
        self.end = begin
        self.token_count += 2 * len(terms)
        self.advance()
        return terms

    def _new_leaf(self, token: str) -> Leaf:
        leaf: Leaf
        if token[0] == '"':
            leaf = (kinds.SYMBOLIC_TERM, String(unquote(token)))
        elif token[0].isdigit():
            leaf = (kinds.SYMBOLIC_TERM, Number(self._value_of(token)))
        elif token[0] == "#":
            leaf = (kinds.SYMBOLIC_TERM, Infimum if token.startswith("#inf") else Supremum)
        elif token.lstrip("_'")[:1].islower():
            leaf = (kinds.SYMBOLIC_TERM, Function(token))
        else:
            leaf = (kinds.VARIABLE, token)
        if len(self._leaves) >= _MOST_LEAVES_KEPT:
            self._leaves.clear()
        self._leaves[token] = leaf
        return leaf

    def _value_of(self, token: str) -> int:
        # Python refuses to convert very long decimals.
        number = int(token, 0) if token[0] == "0" or len(token) < 20 else _LARGEST + 1
        if number > _LARGEST:
            self.report(f"integer overflow: this number does not fit in 64 bits:\n  {token}")
            raise AbandonedStatement
        return number

    def _absolute_value(self, begin: int) -> AST:
        terms = [self.term()]
        while not self.in_constant and self.accept(";"):
            terms.append(self.term())
        self.expect("|", "" if self.in_constant else "; or |")
        argument = terms[0] if len(terms) == 1 else AST(kinds.POOL, [self.span(begin), terms])
        return AST(kinds.UNARY_OPERATION, [self.span(begin), int(UnaryOperator.Absolute), argument])

    def _parenthesized(self, begin: int) -> AST:
        if self.in_constant:
            return self._constant_tuple(begin)
        alternatives = [self._tuple()]
        while self.accept(";"):
            alternatives.append(self._tuple())
        self.expect(")")
        return alternatives[0] if len(alternatives) == 1 else AST(kinds.POOL, [self.span(begin), alternatives])

    def _tuple(self) -> AST:
        """One alternative between parentheses: a tuple, or a single term without a comma."""
        begin = self.begin if self.kind in TERM_STARTS or self.kind == "," else self.previous_end
        terms = []
        if not self.accept(","):
            while self.kind in TERM_STARTS:
                terms.append(self.term())
                if not self.accept(","):
                    if len(terms) == 1:
                        return terms[0]
                    break
        return AST(kinds.FUNCTION, [self.span(begin), "", terms, 0])

    def _constant_tuple(self, begin: int) -> AST:
        """In a #const, unlike elsewhere, the location of a tuple includes its parentheses."""
        terms = []
        comma = self.accept(",")
        if not comma:
            while self.kind != ")":
                terms.append(self.term())
                comma = self.accept(",")
                if not comma:
                    self.require(")", '"," or )')
        self.expect(")")
        return terms[0] if len(terms) == 1 and not comma else AST(kinds.FUNCTION, [self.span(begin), "", terms, 0])


def unquote(token: str) -> str:
    """The characters that a string token stands for."""
    text = decode(token[1:-1])
    return _ESCAPE.sub(lambda escape: "\n" if escape[1] == "n" else escape[1], text) if "\\" in text else text
