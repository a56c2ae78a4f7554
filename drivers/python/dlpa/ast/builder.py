"""The way from trees into a control object."""

from __future__ import annotations

from types import TracebackType
from typing import TYPE_CHECKING, ContextManager, List, Literal, Optional, Tuple, Type

from . import kinds
from .literal_writer import HasTheory
from .locations import describe
from .node import AST
from .statement_writer import StatementWriter
from .term_writer import InvalidTree

if TYPE_CHECKING:
    from ..control import Control


class ProgramBuilder(ContextManager["ProgramBuilder"]):
    """Collects statements in a `with` block, and adds them to the program of `control` when the block ends."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._writer = StatementWriter()
        # The text, file, line and column of each statement; None outside of the block.
        self._statements: Optional[List[Tuple[str, str, int, int]]] = None

    def __enter__(self) -> ProgramBuilder:
        if self._statements is not None:
            raise RuntimeError("this ProgramBuilder is already in a with block")
        self._statements = []
        return self

    def __exit__(self, exc_type: Optional[Type[BaseException]], exc_val: Optional[BaseException],
                 exc_tb: Optional[TracebackType]) -> Literal[False]:
        # As in clingo, what was added before an exception counts.
        statements, self._statements = self._statements, None
        if statements:
            self._control._rep.add_statements(statements)
        return False

    def add(self, statement: AST) -> None:
        """Adds a statement as it is now. Raises RuntimeError if the tree is not one that the language can express."""
        if not isinstance(statement, AST):
            raise TypeError(f"expected an AST, not {type(statement).__name__}")
        if self._statements is None:
            raise RuntimeError("a ProgramBuilder takes statements only inside of its with block")
        if statement._kind == kinds.COMMENT:
            return
        try:
            text = self._writer.statement(statement)
        except InvalidTree as error:
            place = f" (at {describe(statement.location)})" if hasattr(statement, "location") else ""
            raise RuntimeError(f"invalid ast: {error}{place}") from None
        except HasTheory:
            self._control._rep.refuse_from_now_on("theory atoms")
            return
        filename, line, column = statement.location.begin
        self._statements.append((text, filename, line, column))
