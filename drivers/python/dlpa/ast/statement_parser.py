"""Statements.

A statement is delivered while its last token is still the current one, and so before the comments that follow it.
"""

from __future__ import annotations

from typing import Any, Callable, Dict, Iterator, List, NamedTuple, Tuple

from ..symbol import Function, Number
from . import kinds
from .lexer import CODE, END, IDENTIFIER, SCRIPT, STRING, AbandonedStatement
from .literal_parser import BODY, CONDITION, HEAD
from .locations import Location, Span
from .node import AST
from .term_parser import ANY_NAME, MINUS, unquote
from .theory_parser import TheoryParser

_AGGREGATES = frozenset((kinds.AGGREGATE, kinds.BODY_AGGREGATE, kinds.HEAD_AGGREGATE, kinds.THEORY_ATOM))
_DISJUNCTION_SEPARATORS = frozenset((";", "|", ","))


class Include(NamedTuple):
    """`#include "name".`, or `#include <name>.` if it is built in."""

    location: Location
    name: str
    built_in: bool


class StatementParser(TheoryParser):
    def parse(self) -> Iterator[Include]:
        """Delivers the statements, and pauses at each #include for the caller to read that file."""
        self.advance()
        while self.kind != END:
            try:
                if self.kind == "#include":
                    yield self._include()
                elif self.kind in ("#const", "#external"):
                    self._statement_with_option()
                    continue
                else:
                    _DIRECTIVES.get(self.kind, StatementParser._rule)(self)
            except AbandonedStatement:
                self.in_constant = False
                self.release_comments()
                self.skip_statement()
                if self.kind == END:
                    return
            self.advance()

    def _whole(self, begin: int) -> Span:
        """From an offset to the end of the current token."""
        return (self.source, begin, self.end)

    def _finish(self, kind: int, begin: int, *values: Any) -> None:
        self.deliver(AST(kind, [(self.source, begin, self.end), *values]))

    def _keyword(self) -> int:
        """Skips the first token of a statement and gives its offset."""
        begin = self.begin
        self.advance()
        return begin

    def _rule(self) -> None:
        begin = self.begin
        head = self._head()
        body = []
        if self.kind != ".":
            self.expect(":-", ". or :-")
            body = self._optional_body()
        self.deliver(AST(kinds.RULE, [(self.source, begin, self.end), head, body]))

    def _constraint(self) -> None:
        begin = self._keyword()
        body = self._optional_body()
        head = AST(kinds.LITERAL, [self._whole(begin), 0, AST(kinds.BOOLEAN_CONSTANT, [0])])
        self._finish(kinds.RULE, begin, head, body)

    def _head(self) -> AST:
        if self.kind == "&":
            return self.theory_atom()
        begin = self.begin
        sign = self.sign()
        atom = self.atom(CONDITION if sign else HEAD)
        if atom._kind in _AGGREGATES:
            return atom
        literal = self.signed(begin, sign, atom)
        if self.kind != ":" and self.kind not in _DISJUNCTION_SEPARATORS:
            return literal
        elements = [self.conditional_literal(literal)]
        while self.kind in _DISJUNCTION_SEPARATORS and not (self.kind == "," and self._follows_colon()):
            self.advance()
            elements.append(self.conditional_literal())
        return AST(kinds.DISJUNCTION, [self.span(begin), elements])

    def _follows_colon(self) -> bool:
        return self.text[self.previous_end - 1] == ":"

    def _body(self) -> List[AST]:
        """One or more literals, up to the full stop."""
        literals = [self._body_literal()]
        while self.kind != ".":
            if self.kind != ";" and (self.kind != "," or literals[-1]._kind == kinds.CONDITIONAL_LITERAL):
                self._fail_after(literals[-1])
            self.advance()
            literals.append(self._body_literal())
        return literals

    def _fail_after(self, literal: AST) -> None:
        if literal._kind == kinds.CONDITIONAL_LITERAL:
            self.fail(". or ;")
        self.fail('"," or . or ;' if literal.atom._kind in _AGGREGATES else ': or "," or . or ;')

    def _optional_body(self) -> List[AST]:
        return [] if self.kind == "." else self._body()

    def _directive_body(self) -> List[AST]:
        """`.`, `: .` or `: body.`"""
        if self.accept(":"):
            return self._optional_body()
        self.require(".", ": or .")
        return []

    def _body_literal(self) -> AST:
        begin, first_end = self.begin, self.end
        sign = self.sign()
        atom_begin = self.begin
        atom = self.theory_atom() if self.kind == "&" else self.atom(BODY)
        if atom._kind in _AGGREGATES:
            # clingo's location of a negated aggregate runs backwards, from the aggregate to the end of the first `not`.
            span = (self.source, atom_begin, first_end) if sign else self.span(begin)
            if atom._kind != kinds.THEORY_ATOM:
                atom._values[0] = span
            return AST(kinds.LITERAL, [span, sign, atom])
        literal = self.signed(begin, sign, atom)
        if self.kind != ":":
            return literal
        condition = self.condition()
        return AST(kinds.CONDITIONAL_LITERAL, [self.span(begin), literal, condition])

    def _cost(self, negated: bool = False) -> Tuple[AST, AST, List[AST]]:
        """`weight@priority,terms`, of which only the weight is needed."""
        begin = self.begin
        weight = self.term()
        priority = self.term() if self.accept("@") else AST(kinds.SYMBOLIC_TERM, [self.span(begin), Number(0)])
        if negated:
            weight = AST(kinds.UNARY_OPERATION, [self.span(begin), MINUS, weight])
        return weight, priority, self.terms() if self.accept(",") else []

    def _weak_constraint(self) -> None:
        begin = self._keyword()
        body = self._optional_body()
        self.advance()
        self.expect("[")
        cost = self._cost()
        self.require("]")
        self._finish(kinds.MINIMIZE, begin, *cost, body)

    def _optimize(self) -> None:
        negated = self.kind == "#maximize"
        self.advance()
        self.expect("{")
        # The location of every element begins where the first one does.
        begin = self.begin
        more = self.kind != "}"
        while more:
            cost = self._cost(negated)
            body = self.condition()
            self.deliver(AST(kinds.MINIMIZE, [self.span(begin), *cost, body]))
            more = self.accept(";")
        self.expect("}", "} or ;")
        self.require(".")

    def _show(self) -> None:
        begin = self._keyword()
        if self.kind == ".":
            self._finish(kinds.SHOW_SIGNATURE, begin, "", 0, 1)
            return
        term = self.term()
        body = self._body() if self.accept(":") else []
        self.require(".", "")
        self._finish(kinds.SHOW_TERM, begin, term, body)

    def _signature(self) -> None:
        kind = kinds.DEFINED if self.kind == "#defined" else kinds.SHOW_SIGNATURE
        begin = self._keyword()
        self._rest_of_signature(kind, begin, *self.signed_name())

    def _rest_of_signature(self, kind: int, begin: int, negative: bool, name: str) -> None:
        self.expect("/")
        arity = self.number()
        self.require(".")
        self._finish(kind, begin, name, arity, int(not negative))

    def _directive_atom(self) -> AST:
        begin = self.begin
        negative, name = self.signed_name()
        return self.symbolic_atom(begin, negative, name, self.arguments())

    def _project(self) -> None:
        begin = self._keyword()
        atom_begin = self.begin
        negative, name = self.signed_name()
        if self.kind == "/":
            self._rest_of_signature(kinds.PROJECT_SIGNATURE, begin, negative, name)
        else:
            atom = self.symbolic_atom(atom_begin, negative, name, self.arguments())
            self._finish(kinds.PROJECT_ATOM, begin, atom, self._directive_body())

    def _edge(self) -> None:
        begin = self._keyword()
        self.expect("(")
        edges: List[Tuple[AST, AST]] = []
        while not edges or self.accept(";"):
            start = self.term()
            self.expect(",", "")
            edges.append((start, self.term()))
        self.expect(")", ") or ;")
        body = self._directive_body()
        for edge in edges:
            self._finish(kinds.EDGE, begin, *edge, [literal.__deepcopy__() for literal in body])

    def _heuristic(self) -> None:
        begin = self._keyword()
        atom = self._directive_atom()
        body = self._directive_body()
        self.advance()
        self.expect("[")
        bias = self.term()
        priority = self.term() if self.accept("@") else None
        self.expect(",", "")
        modifier = self.term()
        self.require("]", "")
        if priority is None:
            priority = AST(kinds.SYMBOLIC_TERM, [self._whole(begin), Number(0)])
        self._finish(kinds.HEURISTIC, begin, atom, body, bias, priority, modifier)

    def _program(self) -> None:
        begin = self._keyword()
        name = self.expect(IDENTIFIER, ANY_NAME)
        parameters: List[AST] = []
        if self.accept("("):
            more = self.kind == IDENTIFIER
            while more:
                span = self._whole(self.begin)
                parameters.append(AST(kinds.ID, [span, self.expect(IDENTIFIER, ANY_NAME)]))
                more = self.accept(",")
            self.expect(")")
            self.require(".")
        self.require(".", ". or (")
        self._finish(kinds.PROGRAM, begin, name, parameters)

    def _script(self) -> None:
        begin = self._keyword()
        self.expect("(")
        name = self.expect(IDENTIFIER)
        self.expect(")")
        code = self.expect(CODE)
        self.require(".")
        self._finish(kinds.SCRIPT, begin, name, code)

    def _include(self) -> Include:
        begin = self._keyword()
        built_in = self.accept("<")
        if built_in:
            name = self.expect(IDENTIFIER, ANY_NAME)
            self.expect(">")
        else:
            name = unquote(self.expect(STRING, f"< or {STRING}"))
        self.require(".")
        return Include(self.source.location(begin, self.end), name, built_in)

    def _statement_with_option(self) -> None:
        """`#const` or `#external`. Only the token after the full stop shows whether `[...]` belongs to it."""
        is_constant = self.kind == "#const"
        begin = self._keyword()
        values = self._constant() if is_constant else [self._directive_atom(), self._directive_body()]
        kind = kinds.DEFINITION if is_constant else kinds.EXTERNAL
        span = self._whole(begin)
        self.held_comments = []
        self.advance()
        if self.accept("["):
            option = self._constant_option() if is_constant else self.term()
            self.require("]", None if is_constant else "")
            self.release_comments()
            self._finish(kind, begin, *values, option)
            self.advance()
        else:
            default = 1 if is_constant else AST(kinds.SYMBOLIC_TERM, [span, Function("false")])
            self.deliver(AST(kind, [span, *values, default]))
            self.release_comments()

    def _constant(self) -> List[Any]:
        name = self.expect(IDENTIFIER, ANY_NAME)
        self.expect("=")
        self.in_constant = True
        value = self.term()
        self.in_constant = False
        self.require(".", "")
        return [name, value]

    def _constant_option(self) -> int:
        if self.token not in ("default", "override"):
            self.fail("default or override")
        return int(self.expect(IDENTIFIER) == "default")


_DIRECTIVES: Dict[str, Callable[[StatementParser], None]] = {
    ".": StatementParser.report_unexpected,
    ":-": StatementParser._constraint,
    ":~": StatementParser._weak_constraint,
    "#minimize": StatementParser._optimize,
    "#maximize": StatementParser._optimize,
    "#show": StatementParser._show,
    "#showsig": StatementParser._signature,
    "#defined": StatementParser._signature,
    "#project": StatementParser._project,
    "#edge": StatementParser._edge,
    "#heuristic": StatementParser._heuristic,
    "#program": StatementParser._program,
    "#theory": lambda parser: parser.deliver(parser.theory_definition()),
    SCRIPT: StatementParser._script,
}
