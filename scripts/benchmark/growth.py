"""Programs that tempt a quadratic method, at any size."""
from collections.abc import Callable
from typing import NamedTuple


class Family(NamedTuple):
    name: str
    size: int  # The smaller of the two that are timed.
    program: Callable[[int], str]
    solver_options: str = ""


def with_constant(text: str) -> Callable[[int], str]:
    return lambda size: f"#const n = {size}. #show. {text}"


def repeated(pattern: str, size: int, separator: str = ", ") -> str:
    """In the pattern, {0} counts from 1 and {1} is the number after it."""
    return separator.join(pattern.format(number, number + 1) for number in range(1, size + 1))


def lines(pattern: str, size: int) -> str:
    return repeated(pattern, size, "\n")


REACH = "v(1..n). {on(X,Y)} :- e(X,Y). r(1). r(Y) :- r(X), on(X,Y). r(X) :- r(Y), on(X,Y). :- v(X), not r(X). "
STEPS = "e(X,X+1) :- v(X), v(X+1). "
MEMBERS = "{m(1..n)}. :- not m(7). a(X) : m(X). "
WALK = """#include <incmode>. at(1..100,0).
#program step(t). 1 {move(-1..1,t)} 1. at(X+D,t) :- at(X,t-1), move(D,t), 1 <= X+D <= 100. :- not at(_,t).
-at(X,t) :- X = 1..100, not at(X,t).
#program check(t). :- query(t), t < n."""

FAMILIES = (
    Family("intervals, a band", 100_000, with_constant("p(X,Y) :- X = 1..n, Y = 1..n, |X-Y| = 1.")),
    Family("intervals, a quotient", 100_000, with_constant("p(X,Y) :- X = 1..n, Y = 1..n, Y/2 = X.")),
    Family("facts, a sum", 100_000, with_constant("d(1..n). p(X,Y) :- d(X), d(Y), X+Y < 6.")),
    Family("loop, a path", 12_000, with_constant(REACH + STEPS)),
    Family("loop, a grid", 12_000, with_constant(REACH + STEPS + "e(X,X+100) :- v(X), v(X+100).")),
    Family("disjunction, own conditions", 5_000, with_constant(MEMBERS + "m(X) :- a(X).")),
    Family("disjunction, a ring", 5_000, with_constant(MEMBERS + "m(X \\ n + 1) :- a(X).")),
    Family("disjunction, a ladder", 500, with_constant("m(1). a(X) : m(X). m(X+1) :- a(X), X < n.")),
    Family("recursive body, offsets", 400,
           lambda size: f"p(1..{size}). d(0..9). p(X+{size}+1) :- d(X), {repeated('p(X+{0})', size)}."),
    Family("recursive body, a walk", 400,
           lambda size: f"e(1,2). e(2,3). e(3,1). e(X1,X{size + 1}) :- {repeated('e(X{0},X{1})', size)}."),
    Family("#edge, a ring", 20_000, with_constant("{on(1..n)}. :- not on(2..n). #edge (X,X\\n+1) : on(X).")),
    Family("steps, a walk", 100, with_constant(WALK)),
    Family("--explain, all to blame", 10_000,
           lambda size: f"{{a(1..{size})}}. :- not a(1).\n" + lines(":- a({0}), not a({1}).", size), "--explain"),
    Family("--explain, three to blame", 10_000,
           lambda size: lines("a{0} | b{0}.\n:- a{0}, b{1}.", size) + "\n:- a7.\n:- b7.", "--explain"),
)
