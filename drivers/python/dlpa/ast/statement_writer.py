"""Text for statements that parses back to what the tree means."""

from __future__ import annotations

from typing import List

from . import kinds
from .literal_writer import HasTheory, LiteralWriter
from .node import AST
from .term_writer import identifier, invalid, misplaced, values_of


class StatementWriter(LiteralWriter):
    def statement(self, node: AST) -> str:
        kind, values = node._kind, node._values
        if kind == kinds.RULE:
            _, head, body = values
            return f"{self.head(head)} :- {self.body(body)}." if body else self.head(head) + "."
        if kind == kinds.DEFINITION:
            _, name, value, is_default = values
            return f"#const {identifier(name)} = {self.constant(value)}.{'' if is_default else ' [override]'}"
        if kind == kinds.MINIMIZE:
            _, weight, priority, terms, body = values
            return f":~ {self.body(body)}. [{self.term(weight)}@{','.join(self.terms([priority, *terms]))}]"
        if kind == kinds.SHOW_TERM:
            return f"#show {self.term(values[1])}{self._condition(values[2])}"
        if kind == kinds.EXTERNAL:
            _, atom, body, external_type = values
            return f"#external {self.symbolic_atom(atom)}{self._condition(body)} [{self.term(external_type)}]"
        if kind == kinds.EDGE:
            return f"#edge ({self.term(values[1])},{self.term(values[2])}){self._condition(values[3])}"
        if kind == kinds.HEURISTIC:
            bias, priority, modifier = self.terms(values[3:])
            atom = self.symbolic_atom(values[1])
            return f"#heuristic {atom}{self._condition(values[2])} [{bias}@{priority},{modifier}]"
        if kind == kinds.PROJECT_ATOM:
            return f"#project {self.symbolic_atom(values[1])}{self._condition(values[2])}"
        _check_declaration(node)
        return str(node)

    def _condition(self, body: List[AST]) -> str:
        return f" : {self.body(body)}." if body else "."


def _check_declaration(node: AST) -> None:
    """Checks a statement without terms, for which `str` is right once the names and numbers are."""
    kind = node._kind
    if kind == kinds.SHOW_SIGNATURE and node._values[1:3] == ["", 0]:
        return
    if kind in (kinds.SHOW_SIGNATURE, kinds.PROJECT_SIGNATURE, kinds.DEFINED):
        _check_natural("arity", node.arity)
    elif kind == kinds.PROGRAM:
        for parameter in node.parameters:
            identifier(values_of(parameter, kinds.ID, "id")[1])
    elif kind == kinds.SCRIPT:
        if "#end" in node.code:
            invalid("the code of a script cannot contain #end")
    elif kind == kinds.THEORY_DEFINITION:
        raise HasTheory
    else:
        misplaced("statement", node)
    identifier(node.name)


def _check_natural(what: str, number: int) -> None:
    if number < 0:
        invalid(f"the {what} {number} is negative")
