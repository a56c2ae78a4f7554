"""Expansion of pools, with the alternatives in clingo's order.

A pool multiplies the nearest enclosing element or statement: `p(1;2) :- q.` becomes two rules, while `{ p(1;2) }.`
becomes one rule with two elements. Throughout, None means that a node has no pool and stands for itself.
"""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING, Any, Dict, List, Optional, Sequence, Tuple

from . import kinds
from .shapes import SHAPES

if TYPE_CHECKING:
    from .node import AST

_GUARDS = ("left_guard", "right_guard")

# The attributes whose alternatives multiply a node. The last one varies fastest.
_MULTIPLYING: Dict[int, Tuple[str, ...]] = {
    kinds.UNARY_OPERATION: ("argument",),
    kinds.BINARY_OPERATION: ("left", "right"),
    kinds.INTERVAL: ("left", "right"),
    kinds.FUNCTION: ("arguments",),
    kinds.SYMBOLIC_ATOM: ("symbol",),
    kinds.COMPARISON: ("term", "guards"),
    kinds.GUARD: ("term",),
    kinds.LITERAL: ("atom",),
    kinds.BODY_AGGREGATE_ELEMENT: ("terms", "condition"),
    kinds.HEAD_AGGREGATE_ELEMENT: ("terms", "condition"),
    kinds.THEORY_ATOM_ELEMENT: ("condition",),
}

# The same for nodes whose elements give more elements.
_WITH_ELEMENTS: Dict[int, Tuple[str, ...]] = {
    kinds.AGGREGATE: _GUARDS,
    kinds.BODY_AGGREGATE: _GUARDS,
    kinds.HEAD_AGGREGATE: _GUARDS,
    kinds.THEORY_ATOM: ("term",),
}

# The same for nodes whose first named attribute may hold conditional literals. There, a pool in the condition gives
# more conditional literals, and one in the literal multiplies the node.
_WITH_CONDITIONS: Dict[int, Tuple[str, ...]] = {
    kinds.DISJUNCTION: ("elements",),
    kinds.RULE: ("body", "head"),
    kinds.SHOW_TERM: ("body", "term"),
    kinds.MINIMIZE: ("body", "weight", "priority", "terms"),
    kinds.EXTERNAL: ("body", "atom", "external_type"),
    kinds.EDGE: ("body", "node_u", "node_v"),
    kinds.HEURISTIC: ("body", "atom", "bias", "priority", "modifier"),
    kinds.PROJECT_ATOM: ("body", "atom"),
}


def unpool(node: AST, other: bool, condition: bool) -> Optional[List[AST]]:
    """The alternatives that a node stands for."""
    kind = node._kind
    if kind == kinds.CONDITIONAL_LITERAL:
        return _multiply(node, [key for key, wanted in (("literal", other), ("condition", condition)) if wanted], True)
    if not other:
        return None
    if kind in _MULTIPLYING:
        return _multiply(node, _MULTIPLYING[kind], True)
    if kind == kinds.POOL:
        spliced = _splice(node._values[1], True)
        return node._values[1][:] if spliced is None else spliced
    if kind in _WITH_ELEMENTS:
        return _splice_and_multiply(node, "elements", _WITH_ELEMENTS[kind], True)
    if kind in _WITH_CONDITIONS:
        return _splice_and_multiply(node, _WITH_CONDITIONS[kind][0], _WITH_CONDITIONS[kind], False)
    return None


def _splice(nodes: List[AST], other: bool) -> Optional[List[AST]]:
    """Puts the alternatives of each node in its place."""
    spliced = []
    pooled = False
    for node in nodes:
        alternatives = unpool(node, other, True)
        pooled = pooled or alternatives is not None
        spliced += [node] if alternatives is None else alternatives
    return spliced if pooled else None


def _splice_and_multiply(node: AST, key: str, keys: Sequence[str], entirely: bool) -> Optional[List[AST]]:
    spliced = _splice(node._values[SHAPES[node._kind].keys.index(key)], entirely)
    if spliced is None:
        return _multiply(node, keys, entirely)
    node = node.update(**{key: spliced})
    alternatives = _multiply(node, keys, entirely)
    return [node] if alternatives is None else alternatives


def _multiply(node: AST, keys: Sequence[str], condition: bool) -> Optional[List[AST]]:
    """Gives a node for each combination of alternatives of the attributes."""
    pooled: Dict[str, Sequence[Any]] = {}
    for key in keys:
        value = node._values[SHAPES[node._kind].keys.index(key)]
        if value is not None:
            alternatives = _combinations(value, condition) if type(value) is list else unpool(value, True, condition)
            if alternatives is not None:
                pooled[key] = alternatives
    if not pooled:
        return None
    return [node.update(**dict(zip(pooled, values))) for values in product(*pooled.values())]


def _combinations(nodes: List[AST], condition: bool) -> Optional[List[List[AST]]]:
    """Gives a list for each way to choose an alternative of every node."""
    pools = [unpool(node, True, condition) for node in nodes]
    if pools.count(None) == len(pools):
        return None
    rows: List[List[AST]] = [[]]
    for node, pool in zip(nodes, pools):
        if pool is None:
            pool = [node]
        elif not pool:
            return []
        # Not the lexicographic order: all rows with the first alternative come before the others.
        later = [row + [alternative] for row in rows for alternative in pool[1:]]
        for row in rows:
            row.append(pool[0])
        rows += later
    return rows
