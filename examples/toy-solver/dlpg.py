"""A strict reader of the .dlpg ground format, as specified in format-spec/dlpg.md.

`read` turns the bytes of a file into a `Program`, or raises `FormatError`. Python has no
bounds on integers, so the limits that serve 64-bit arithmetic are not checked.
"""

import ctypes
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple, TypeVar

SIGNATURE = b"\x89DLPG\r\n\x1a"
LARGEST_FRAME = 1_114_112
LARGEST_BLOCK = 1_048_576
END, HEADER = 0, 2

Item = TypeVar("Item")


class FormatError(Exception):
    """The input breaks the specification."""


def require(condition: object, problem: str) -> None:
    if not condition:
        raise FormatError(problem)


class Kind(IntEnum):
    """The kinds of terms, in term order."""

    INFIMUM = 0
    NUMBER = 1
    CONSTANT = 2
    STRING = 3
    FUNCTION = 4
    SUPREMUM = 5


class Term(NamedTuple):
    """The fields are so ordered that comparing tuples gives the term order."""

    kind: Kind
    value: int | Fraction = 0
    negated: bool = False
    arity: int = 0
    text: bytes = b""
    arguments: tuple["Term", ...] = ()
    verbatim: bool = False

    def __bytes__(self) -> bytes:
        if self.kind in (Kind.INFIMUM, Kind.SUPREMUM):
            return b"#inf" if self.kind == Kind.INFIMUM else b"#sup"
        if self.kind == Kind.NUMBER:
            return str(self.value).encode()
        if self.kind == Kind.STRING:
            escaped = self.text.replace(b"\\", b"\\\\").replace(b'"', b'\\"').replace(b"\n", b"\\n")
            return b'"%s"' % (self.text if self.verbatim else escaped)
        name = b"-" + self.text if self.negated else self.text
        if self.text and not self.arguments:
            return name
        comma = b"," if not self.text and self.arity == 1 else b""
        return b"%s(%s%s)" % (name, b",".join(map(bytes, self.arguments)), comma)


INFIMUM = Term(Kind.INFIMUM)
SUPREMUM = Term(Kind.SUPREMUM)


def function_term(name: bytes, arguments: Sequence[Term], negated: bool) -> Term:
    kind = Kind.FUNCTION if arguments else Kind.CONSTANT
    return Term(kind, 0, negated, len(arguments), name, tuple(arguments))


class Function(IntEnum):
    COUNT = 0
    SUM = 1
    TIMES = 2
    MIN = 3
    MAX = 4
    AVG = 5
    ANY = 6


class Predicate(NamedTuple):
    name: bytes
    arity: int
    negated: bool
    shown: bool


class Aggregate(NamedTuple):
    function: Function
    elements: list[tuple[int, Term]]
    lower: Term
    upper: Term
    outside: bool


class Rule(NamedTuple):
    choice: bool
    head: tuple[int, ...]
    body: tuple[int, ...]


class WeakConstraint(NamedTuple):
    level: int
    weight: int
    body: tuple[int, ...]


@dataclass
class Program:
    """Atoms are numbers. The literal 2a is atom a, and 2a+1 is `not` a. Atom 0 is true."""

    atoms: list[int] = field(default_factory=list)
    aggregates: dict[int, Aggregate] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    weak_constraints: list[WeakConstraint] = field(default_factory=list)
    # What an answer set lists if the literal holds: facts, atoms and `Shown` terms alike.
    shown: list[tuple[Term, int]] = field(default_factory=list)


class Cursor:
    """Reads the types of the section "Terms" from a run of bytes."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0

    def left(self) -> int:
        return len(self.data) - self.position

    def take(self, size: int) -> bytes:
        require(size <= self.left(), "the input or one of its records is cut short")
        self.position += size
        return self.data[self.position - size:self.position]

    def fixed(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def number(self, limit: int = 2**64) -> int:
        value = 0
        for shift in range(0, 70, 7):
            byte = self.fixed(1)
            value |= (byte & 0x7F) << shift
            if byte < 0x80:
                require(value < limit, f"the number {value} is out of range")
                return value
        raise FormatError("a number has more than 10 bytes")

    def integer(self) -> int:
        number = self.number()
        return -(number + 1) // 2 if number % 2 else number // 2

    def text(self) -> bytes:
        return self.take(self.number())

    def texts(self) -> list[bytes]:
        return [self.text() for _ in range(self.number())]

    def column(self, rows: int) -> list[int]:
        cells = [0]
        for _ in range(rows):
            cells.append((cells[-1] + self.integer()) % 2**32)
        return cells[1:]

    def table(self, width: int, rows: int) -> list[tuple[int, ...]]:
        """Returns the rows of `width` columns."""
        if width == 0 or rows == 0:
            require(rows <= 1, "more than one empty row")
            return [()] * rows
        return list(zip(*(self.column(rows) for _ in range(width))))


def decompress(frame: bytes) -> bytes:
    zstd = ctypes.CDLL("libzstd.so.1")
    zstd.ZSTD_findFrameCompressedSize.restype = ctypes.c_size_t
    zstd.ZSTD_getFrameContentSize.restype = ctypes.c_uint64
    zstd.ZSTD_decompress.restype = ctypes.c_size_t
    source = frame, ctypes.c_size_t(len(frame))
    require(zstd.ZSTD_findFrameCompressedSize(*source) == len(frame), "a block is not one frame")
    size = zstd.ZSTD_getFrameContentSize(*source)
    require(1 <= size <= LARGEST_BLOCK, "a block states no valid content size")
    content = ctypes.create_string_buffer(size)
    written = zstd.ZSTD_decompress(content, ctypes.c_size_t(size), *source)
    require(written == size, "a block is damaged")
    return content.raw


def xxh64(data: bytes) -> int:
    xxhash = ctypes.CDLL("libxxhash.so.0")
    xxhash.XXH64.restype = ctypes.c_uint64
    return int(xxhash.XXH64(data, ctypes.c_size_t(len(data)), ctypes.c_uint64(0)))


def blocks(data: bytes) -> Iterator[bytes]:
    file = Cursor(data)
    require(file.take(len(SIGNATURE)) == SIGNATURE, "this is not a .dlpg file")
    version = file.fixed(4)
    require(version == 1, f"unknown version {version}")
    while file.left():
        size = file.fixed(4)
        require(size <= LARGEST_FRAME, "a block is too large")
        yield decompress(file.take(size))


def declared(items: Sequence[Item], index: int, what: str) -> Item:
    require(index < len(items), f"{what} {index} is not declared")
    return items[index]


class Reader:
    """Has a method for each record, and keeps the declarations that later records refer to."""

    def __init__(self) -> None:
        self.program = Program()
        self.symbols = [INFIMUM, SUPREMUM]
        self.known_symbols = set(self.symbols)
        self.predicates: list[Predicate] = []
        self.sets: list[list[tuple[int, Term]]] = []
        self.source_count = 0
        self.fact_count = 0
        self.atom_count = 0
        self.has_query = False

    def term(self, code: int) -> Term:
        require(code < 2**32, "a term code has more than 32 bits")
        if code % 2:
            return Term(Kind.NUMBER, (code if code < 2**31 else code - 2**32) // 2)
        return declared(self.symbols, code // 2, "symbol")

    def literals(self, cells: Sequence[int]) -> tuple[int, ...]:
        require(all(cell // 2 <= self.atom_count for cell in cells), "an atom is not declared")
        return tuple(cells)

    def ordinary(self, cells: Sequence[int]) -> tuple[int, ...]:
        for atom in cells:
            require(1 <= atom <= self.atom_count and atom not in self.program.aggregates,
                    f"atom {atom} is not an ordinary atom")
        return tuple(cells)

    def symbol(self, payload: Cursor) -> Term:
        kind = payload.number(6)
        if kind == 0:
            value = payload.integer()
            require(not -2**30 <= value < 2**30, "a small integer is declared as a symbol")
            return Term(Kind.NUMBER, value)
        if kind <= 3:
            text = payload.text()
            require(kind != 3 or b"\\" in text, "a classic string holds no backslash")
            return Term(Kind.CONSTANT if kind == 1 else Kind.STRING, text=text, verbatim=kind == 3)
        name = self.term(payload.number())
        require(name.kind == Kind.CONSTANT and not name.negated, "a name is not a constant")
        arguments = [self.term(payload.number()) for _ in range(payload.number())]
        return function_term(name.text, arguments, negated=kind == 5)

    def read_header(self, payload: Cursor) -> None:
        features = payload.texts()
        require(not features, f"unknown features {features}")
        payload.text()  # producer
        payload.text()  # dialect
        payload.texts()  # options
        for _ in range(payload.number()):
            payload.text()  # name of an input
            payload.number()  # size
            payload.fixed(8)  # checksum

    def read_symbols(self, payload: Cursor) -> None:
        while payload.left():
            symbol = self.symbol(payload)
            require(symbol not in self.known_symbols, "a symbol is declared twice")
            self.known_symbols.add(symbol)
            self.symbols.append(symbol)

    def read_predicate(self, payload: Cursor) -> None:
        name, arity = payload.text(), payload.number(2**32)
        negated, visibility = payload.number(2), payload.number(3)
        self.predicates.append(Predicate(name, arity, negated == 1, visibility == 0))

    def read_source(self, payload: Cursor) -> None:
        payload.text()  # file
        payload.number(2**32)  # line
        payload.number(2**32)  # column
        payload.text()  # statement
        self.source_count += 1

    def instances(self, predicate: Predicate, payload: Cursor) -> Iterator[Term]:
        for row in payload.table(predicate.arity, payload.number()):
            yield function_term(predicate.name, list(map(self.term, row)), predicate.negated)

    def read_facts(self, payload: Cursor) -> None:
        predicate = declared(self.predicates, payload.number(), "predicate")
        payload.number(2)  # origin
        for fact in self.instances(predicate, payload):
            self.fact_count += 1
            if predicate.shown:
                self.program.shown.append((fact, 0))

    def read_atoms(self, payload: Cursor) -> None:
        predicate = declared(self.predicates, payload.number(), "predicate")
        for atom in self.instances(predicate, payload):
            self.atom_count += 1
            self.program.atoms.append(self.atom_count)
            if predicate.shown:
                self.program.shown.append((atom, 2 * self.atom_count))

    def read_sets(self, payload: Cursor) -> None:
        base = 0
        while payload.left():
            size = payload.number()
            literals = self.literals([(cell + base) % 2**32 for cell in payload.column(size)])
            self.sets.append(list(zip(literals, map(self.term, payload.column(size)))))
            base = literals[0] if literals else base

    def read_aggregates(self, payload: Cursor) -> None:
        for function, set_index, lower, upper, outside in payload.table(5, payload.number()):
            require(function < len(Function), f"unknown aggregate function {function}")
            require(outside <= 1, "outside is neither 0 nor 1")
            self.atom_count += 1
            self.program.aggregates[self.atom_count] = Aggregate(
                Function(function), declared(self.sets, set_index, "set"),
                self.term(lower), self.term(upper), outside == 1)

    def read_rules(self, payload: Cursor) -> None:
        payload.number(self.source_count + 1)  # source
        choice = payload.number(2) == 1
        head_size, body_size = payload.number(2**32), payload.number(2**32)
        for row in payload.table(head_size + body_size, payload.number()):
            head, body = self.ordinary(row[:head_size]), self.literals(row[head_size:])
            self.program.rules.append(Rule(choice, head, body))

    def read_weak_constraints(self, payload: Cursor) -> None:
        payload.number(self.source_count + 1)  # source
        level, body_size, rows = payload.integer(), payload.number(2**32), payload.number()
        weights = [payload.integer() for _ in range(rows)]
        bodies = payload.table(body_size, rows) if body_size else [()] * rows
        for weight, body in zip(weights, bodies):
            self.program.weak_constraints.append(WeakConstraint(level, weight, self.literals(body)))

    def read_shown(self, payload: Cursor) -> None:
        rows = payload.number()
        terms, literals = payload.column(rows), self.literals(payload.column(rows))
        self.program.shown.extend(zip(map(self.term, terms), literals))

    def read_projection(self, payload: Cursor) -> None:
        self.ordinary(payload.column(payload.number()))

    def read_query(self, payload: Cursor) -> None:
        require(not self.has_query, "a second query")
        self.has_query = True
        payload.text()  # as written
        variables = payload.texts()
        for condition, *values in payload.table(1 + len(variables), payload.number()):
            self.literals([condition])
            for value in values:
                self.term(value)

    def read_end(self, payload: Cursor, checksum: int) -> None:
        counts = [len(self.symbols) - 2, self.fact_count, self.atom_count, len(self.sets),
                  len(self.program.rules), len(self.program.weak_constraints)]
        require([payload.number() for _ in counts] == counts, "the counts do not match")
        require(payload.fixed(8) == checksum, "the checksum does not match")


RECORDS: dict[int, Callable[[Reader, Cursor], None]] = {
    2: Reader.read_header,
    4: Reader.read_symbols,
    6: Reader.read_predicate,
    8: Reader.read_source,
    10: Reader.read_facts,
    12: Reader.read_atoms,
    14: Reader.read_sets,
    16: Reader.read_aggregates,
    18: Reader.read_rules,
    20: Reader.read_weak_constraints,
    22: Reader.read_shown,
    24: Reader.read_projection,
    26: Reader.read_query,
}


def read(data: bytes) -> Program:
    stream = Cursor(b"".join(blocks(data)))
    reader = Reader()
    tag = None
    while tag != END:
        start = stream.position
        tag, payload = stream.number(), Cursor(stream.text())
        require((tag == HEADER) == (start == 0), "the header must come first, and once")
        if tag % 2:
            continue
        if tag == END:
            reader.read_end(payload, xxh64(stream.data[:start]))
        else:
            require(tag in RECORDS, f"unknown required record {tag}")
            RECORDS[tag](reader, payload)
        require(not payload.left(), f"record {tag} is longer than its fields")
    require(not stream.left(), "data follows the end record")
    return reader.program
