"""Rewriting of trees."""

from __future__ import annotations

from typing import Any, Dict, MutableSequence, Sequence, Union

from .node import AST, ASTUpdate
from .sequences import ASTSequence
from .shapes import SHAPES


class Transformer:
    """A base class for rewriting trees from the top down.

    Define `visit_Rule`, `visit_Variable` and so on to return the replacement for a node of that type. Nodes of other
    types are searched for children to replace, and copied only if there is one. Extra arguments are handed down.
    """

    def __call__(self, ast: AST, *args: Any, **kwargs: Any) -> AST:
        """The same as `visit`."""
        return self.visit(ast, *args, **kwargs)

    def visit(self, ast: AST, *args: Any, **kwargs: Any) -> AST:
        """Calls the method for the type of the node, or visits its children if there is none."""
        method = getattr(self, SHAPES[ast._kind].visitor, None)
        if method is not None:
            replacement: AST = method(ast, *args, **kwargs)
            return replacement
        changes = self.visit_children(ast, *args, **kwargs)
        return ast.update(**changes) if changes else ast

    def visit_children(self, ast: AST, *args: Any, **kwargs: Any) -> Dict[str, ASTUpdate]:
        """Visits the children and gives those that were replaced, as arguments for `AST.update`."""
        changes: Dict[str, ASTUpdate] = {}
        for key in SHAPES[ast._kind].child_keys:
            child = getattr(ast, key)
            replacement = self._dispatch(child, *args, **kwargs)
            if replacement is not child:
                changes[key] = replacement
        return changes

    def visit_sequence(self, sequence: ASTSequence, *args: Any, **kwargs: Any) -> MutableSequence[AST]:
        """Visits each node. Gives the sequence itself if none was replaced, and otherwise a new list."""
        replacements = []
        changed = False
        for node in sequence:
            replacement = self(node, *args, **kwargs)
            replacements.append(replacement)
            changed = changed or replacement is not node
        return replacements if changed else sequence

    # Private by its name, but programs written for clingo call and override it.
    def _dispatch(self, ast: Union[None, AST, ASTSequence], *args: Any,
                  **kwargs: Any) -> Union[None, AST, MutableSequence[AST]]:
        if isinstance(ast, AST):
            return self.visit(ast, *args, **kwargs)
        if ast is None:
            return None
        if type(ast) is ASTSequence or isinstance(ast, Sequence):
            return self.visit_sequence(ast, *args, **kwargs)
        raise TypeError(f"expected an AST, a sequence or None, not {type(ast).__name__}")
