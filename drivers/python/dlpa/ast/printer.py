"""The text of a node, character for character as clingo prints it.

It suits trees from the parser. For one built by hand it may not parse, or may mean something else, which is why
`ProgramBuilder` has a writer of its own.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable, Dict, List, Optional

from . import kinds

if TYPE_CHECKING:
    from .node import AST

Values = List[Any]

# Each is indexed by the numbers of its enumeration.
UNARY_OPERATORS = ("-%s", "~%s", "|%s|")
BINARY_OPERATORS = ("^", "?", "&", "+", "-", "*", "/", "\\", "**")
COMPARISONS = (">", "<", "<=", ">=", "!=", "=")
SIGNS = ("", "not ", "not not ")
AGGREGATE_FUNCTIONS = ("#count", "#sum", "#sum+", "#min", "#max")
THEORY_SEQUENCES = ("(%s)", "{%s}", "[%s]")
THEORY_OPERATOR_TYPES = ("unary", "binary, left", "binary, right")
THEORY_ATOM_TYPES = ("head", "body", "any", "directive")


def text(node: AST) -> str:
    return _PRINTERS[node._kind](node._values)


def braces(elements: List[str]) -> str:
    return "{ " + "; ".join(elements) + " }" if elements else "{ }"


def function_text(name: str, arguments: List[str]) -> str:
    """A function, or a tuple if the name is empty."""
    if name:
        return f"{name}({','.join(arguments)})" if arguments else name
    return f"({arguments[0]},)" if len(arguments) == 1 else f"({','.join(arguments)})"


def _texts(nodes: List[AST]) -> List[str]:
    return [_PRINTERS[node._kind](node._values) for node in nodes]


def _list(before: str, nodes: List[AST], separator: str, after: str = "") -> str:
    """Joins the nodes between `before` and `after`, all of which is left out if there are none."""
    return before + separator.join(_texts(nodes)) + after if nodes else ""


def _binary_operation(values: Values) -> str:
    _, operator, left, right = values
    # Without `text`, a long sum costs one stack frame for each operator instead of two.
    return f"({_PRINTERS[left._kind](left._values)}{BINARY_OPERATORS[operator]}{text(right)})"


def _function(values: Values) -> str:
    _, name, arguments, external = values
    plain = function_text(name, _texts(arguments))
    return "@" + plain if external else plain


def _pool(values: Values) -> str:
    terms = values[1]
    if len(terms) < 2:
        return text(terms[0]) if terms else "(1/0)()"
    heads = {(term._values[1], bool(term._values[3])) if term._kind == kinds.FUNCTION else None for term in terms}
    head = heads.pop()
    if heads or head is None:
        return _list("(", terms, ";", ")")
    name, external = head
    rows = [_texts(term._values[2]) for term in terms]
    alternatives = [",".join(row) + ("," if not name and len(row) == 1 else "") for row in rows]
    return f"{'@' if external else ''}{name}({';'.join(alternatives)})"


def _guarded(left: Optional[AST], aggregate: str, right: Optional[AST]) -> str:
    if left is not None:
        aggregate = f"{text(left.term)} {COMPARISONS[left.comparison]} {aggregate}"
    if right is not None:
        aggregate = f"{aggregate} {COMPARISONS[right.comparison]} {text(right.term)}"
    return aggregate


def _aggregate_with_function(values: Values) -> str:
    _, left, function, elements, right = values
    return _guarded(left, f"{AGGREGATE_FUNCTIONS[function]} {braces(_texts(elements))}", right)


def _element(values: Values) -> str:
    terms, condition = values
    return _list("", terms, ",") + _list(": ", condition, ", ")


def _theory_sequence(values: Values) -> str:
    _, sequence_type, terms = values
    comma = "," if len(terms) == 1 and THEORY_SEQUENCES[sequence_type][0] == "(" else ""
    return THEORY_SEQUENCES[sequence_type] % _list("", terms, ",", comma)


def _theory_unparsed_term(values: Values) -> str:
    elements = values[1]
    inside = _list("", elements, " ")
    return inside if len(elements) == 1 and not elements[0].operators else f"({inside})"


def _theory_atom(values: Values) -> str:
    _, term, elements, guard = values
    return f"&{text(term)} {braces(_texts(elements))}" + ("" if guard is None else " " + text(guard))


def _theory_guard_definition(values: Values) -> str:
    operators, term = values
    return "{" + ",".join([" " + operator for operator in operators]) + " }, " + str(term)


def _theory_atom_definition(values: Values) -> str:
    _, atom_type, name, arity, term, guard = values
    guard_text = "" if guard is None else ", " + text(guard)
    return f"&{name}/{arity}: {term}{guard_text}, {THEORY_ATOM_TYPES[atom_type]}"


def _theory_term_definition(values: Values) -> str:
    _, name, operators = values
    return f"{name} {{\n  " + _list("", operators, ";\n") + "\n}"


def _theory_definition(values: Values) -> str:
    _, name, terms, atoms = values
    parts = [f"  {term.name} {{\n    " + _list("", list(term.operators), ";\n    ") + "\n  }" for term in terms]
    parts += ["  " + atom for atom in _texts(atoms)]
    return f"#theory {name} {{\n" + ";\n".join(parts) + ("\n}." if parts else "}.")


def _signature(keyword: str, values: Values) -> str:
    _, name, arity, positive = values
    return f"{keyword} {'' if positive else '-'}{name}/{arity}."


def _body(literals: List[AST]) -> str:
    return _list(" : ", literals, "; ") + "."


def _minimize(values: Values) -> str:
    _, weight, priority, terms, body = values
    return f":~ {_list('', body, '; ')}. [{text(weight)}@{text(priority)}{_list(',', terms, ',')}]"


def _heuristic(values: Values) -> str:
    _, atom, body, bias, priority, modifier = values
    return f"#heuristic {text(atom)}{_body(body)} [{text(bias)}@{text(priority)},{text(modifier)}]"


_PRINTERS: Dict[int, Callable[[Values], str]] = {
    kinds.ID: lambda values: str(values[1]),
    kinds.VARIABLE: lambda values: str(values[1]),
    kinds.SYMBOLIC_TERM: lambda values: str(values[1]),
    kinds.UNARY_OPERATION: lambda values: str(UNARY_OPERATORS[values[1]] % text(values[2])),
    kinds.BINARY_OPERATION: _binary_operation,
    kinds.INTERVAL: lambda values: f"({text(values[1])}..{text(values[2])})",
    kinds.FUNCTION: _function,
    kinds.POOL: _pool,
    kinds.BOOLEAN_CONSTANT: lambda values: "#true" if values[0] else "#false",
    kinds.SYMBOLIC_ATOM: lambda values: text(values[0]),
    kinds.COMPARISON: lambda values: text(values[0]) + _list("", values[1], ""),
    kinds.GUARD: lambda values: f" {COMPARISONS[values[0]]} {text(values[1])}",
    kinds.CONDITIONAL_LITERAL: lambda values: text(values[1]) + _list(": ", values[2], ", "),
    kinds.AGGREGATE: lambda values: _guarded(values[1], braces(_texts(values[2])), values[3]),
    kinds.BODY_AGGREGATE_ELEMENT: _element,
    kinds.BODY_AGGREGATE: _aggregate_with_function,
    kinds.HEAD_AGGREGATE_ELEMENT: lambda values: f"{_list('', values[0], ',')}: {text(values[1])}",
    kinds.HEAD_AGGREGATE: _aggregate_with_function,
    kinds.DISJUNCTION: lambda values: _list("", values[1], "; "),
    kinds.THEORY_SEQUENCE: _theory_sequence,
    kinds.THEORY_FUNCTION: lambda values: f"{values[1]}{_list('(', values[2], ',', ')')}",
    kinds.THEORY_UNPARSED_TERM_ELEMENT: lambda values: " ".join([*values[0], text(values[1])]),
    kinds.THEORY_UNPARSED_TERM: _theory_unparsed_term,
    kinds.THEORY_GUARD: lambda values: f"{values[0]} {text(values[1])}",
    kinds.THEORY_ATOM_ELEMENT: _element,
    kinds.THEORY_ATOM: _theory_atom,
    kinds.LITERAL: lambda values: f"{SIGNS[values[1]]}{text(values[2])}",
    kinds.THEORY_OPERATOR_DEFINITION: lambda values: f"{values[1]} : {values[2]}, {THEORY_OPERATOR_TYPES[values[3]]}",
    kinds.THEORY_TERM_DEFINITION: _theory_term_definition,
    kinds.THEORY_GUARD_DEFINITION: _theory_guard_definition,
    kinds.THEORY_ATOM_DEFINITION: _theory_atom_definition,
    kinds.RULE: lambda values: f"{text(values[1])}{_list(' :- ', values[2], '; ')}.",
    kinds.DEFINITION: lambda values: f"#const {values[1]} = {text(values[2])}.{'' if values[3] else ' [override]'}",
    kinds.SHOW_SIGNATURE: lambda values: _signature("#show", values) if values[1] else "#show.",
    kinds.SHOW_TERM: lambda values: f"#show {text(values[1])}{_body(values[2])}",
    kinds.MINIMIZE: _minimize,
    kinds.SCRIPT: lambda values: f"#script ({values[1]}){values[2]}#end.",
    kinds.PROGRAM: lambda values: f"#program {values[1]}{_list('(', values[2], ', ', ')')}.",
    kinds.EXTERNAL: lambda values: f"#external {text(values[1])}{_body(values[2])} [{text(values[3])}]",
    kinds.EDGE: lambda values: f"#edge ({text(values[1])},{text(values[2])}){_body(values[3])}",
    kinds.HEURISTIC: _heuristic,
    kinds.PROJECT_ATOM: lambda values: f"#project {text(values[1])}{_body(values[2])}",
    kinds.PROJECT_SIGNATURE: lambda values: _signature("#project", values),
    kinds.DEFINED: lambda values: _signature("#defined", values),
    kinds.THEORY_DEFINITION: _theory_definition,
    kinds.COMMENT: lambda values: str(values[1]),
}
