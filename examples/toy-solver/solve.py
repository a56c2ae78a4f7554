#!/usr/bin/env python3
"""Prints the optimal answer sets of a .dlpg file, by trying every set of atoms.

Usage: solve.py [FILE]

This is the section "Meaning" of format-spec/dlpg.md, as a program. It copes with about 15 atoms.
"""

import math
import sys
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import dlpg
from dlpg import Aggregate, Function, Kind, Program, Rule, Term

Atoms = frozenset[int]


def values(function: Function, terms: list[Term]) -> list[Term]:
    """Returns one value, except that #avg may have none and #any has any number."""
    integers = [int(term.value) for term in terms if term.kind == Kind.NUMBER]
    match function:
        case Function.COUNT:
            return [Term(Kind.NUMBER, len(terms))]
        case Function.SUM:
            return [Term(Kind.NUMBER, sum(integers))]
        case Function.TIMES:
            return [Term(Kind.NUMBER, math.prod(integers))]
        case Function.MIN:
            return [min(terms, default=dlpg.SUPREMUM)]
        case Function.MAX:
            return [max(terms, default=dlpg.INFIMUM)]
        case Function.AVG:
            return [Term(Kind.NUMBER, Fraction(sum(integers), len(integers)))] if integers else []
        case Function.ANY:
            return terms


class Interpretation:
    """The pair (J, I) of the specification: `atoms` is J, and `model` is (I, I)."""

    def __init__(self, program: Program, atoms: Atoms, model: "Interpretation | None" = None):
        self.program = program
        self.atoms = atoms
        self.model = model or self
        self.true = {0, *atoms}
        # An aggregate mentions only earlier ones, so one pass settles them all.
        for atom, aggregate in program.aggregates.items():
            if self.accepts(aggregate) and (model is None or atom in model.true):
                self.true.add(atom)

    def holds(self, literal: int) -> bool:
        atom, negative = divmod(literal, 2)
        return atom not in self.model.true if negative else atom in self.true

    def all_hold(self, literals: Iterable[int]) -> bool:
        return all(map(self.holds, literals))

    def accepts(self, aggregate: Aggregate) -> bool:
        terms = [term for literal, term in aggregate.elements if self.holds(literal)]
        return any((aggregate.lower <= value <= aggregate.upper) != aggregate.outside
                   for value in values(aggregate.function, terms))

    def satisfies(self, rule: Rule) -> bool:
        if not self.all_hold(rule.body):
            return True
        if rule.choice:
            return self.model.atoms.intersection(rule.head) <= self.atoms
        return not self.atoms.isdisjoint(rule.head)

    def satisfies_program(self) -> bool:
        return all(map(self.satisfies, self.program.rules))


def subsets(atoms: Iterable[int]) -> Iterator[Atoms]:
    members = sorted(atoms)
    for size in range(len(members) + 1):
        for subset in combinations(members, size):
            yield frozenset(subset)


def answer_sets(program: Program) -> Iterator[Interpretation]:
    for atoms in subsets(program.atoms):
        model = Interpretation(program, atoms)
        smaller = (Interpretation(program, part, model) for part in subsets(atoms) if part != atoms)
        if model.satisfies_program() and not any(pair.satisfies_program() for pair in smaller):
            yield model


def costs(answer: Interpretation, levels: list[int]) -> list[int]:
    violated = [weak for weak in answer.program.weak_constraints if answer.all_hold(weak.body)]
    return [sum(weak.weight for weak in violated if weak.level == level) for level in levels]


def report(program: Program) -> Iterator[bytes]:
    """Yields lines of bytes, since the text of a term need not be UTF-8."""
    answers = list(answer_sets(program))
    if not answers:
        yield b"INCOHERENT"
        return
    levels = sorted({weak.level for weak in program.weak_constraints}, reverse=True)
    optimum = min(costs(answer, levels) for answer in answers)
    for answer in answers:
        if costs(answer, levels) != optimum:
            continue
        listed = {term for term, literal in program.shown if answer.holds(literal)}
        yield b"{%s}" % b", ".join(map(bytes, sorted(listed)))
        if levels:
            yield b"COST " + b" ".join(b"%d@%d" % pair for pair in zip(optimum, levels))
            yield b"OPTIMUM"


def main() -> None:
    try:
        data = Path(sys.argv[1]).read_bytes() if sys.argv[1:] else sys.stdin.buffer.read()
        program = dlpg.read(data)
    except (OSError, dlpg.FormatError) as error:
        sys.exit(f"solve.py: error: {error}")
    sys.stdout.buffer.writelines(line + b"\n" for line in report(program))


if __name__ == "__main__":
    main()
