#!/usr/bin/env python3
"""Checks random programs for Lparse and Smodels^A against their definitions, by trying every set of atoms."""
import argparse
import itertools
import json
import operator
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

VALUES = (-2, -1, 1, 3)
ATOMS = frozenset(VALUES)
RELATIONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, ">=": operator.ge, ">": operator.gt}
FUNCTIONS = {"sum": sum, "count": len, "min": min, "max": max, "avg": lambda some: Fraction(sum(some), len(some))}


def subsets(atoms):
    return [frozenset(some) for size in range(len(atoms) + 1) for some in itertools.combinations(atoms, size)]


def random_elements(chance, weighted, signs):
    """Their texts, and for each instance its atom, whether that is positive, and its weight."""
    texts, instances = [], []
    for _ in range(chance.randint(1, 3)):
        positive, atom, weight = chance.choice(signs), chance.choice(VALUES), chance.randint(-2, 3)
        if chance.random() < 0.3:
            text = f"p(X) : d(X) : X != {atom}" + (f" = X + {weight}" if weighted else "")
            instances += [(value, positive, value + weight if weighted else 1) for value in ATOMS - {atom}]
        else:
            text = f"p({atom})" + (f" = {weight}" if weighted else "")
            instances.append((atom, positive, weight if weighted else 1))
        texts.append(("" if positive else "not ") + text)
    return ("[{}]" if weighted else "{{{}}}").format(", ".join(texts)), instances


def random_sum(chance, signs):
    """Its text, its atoms, and whether it holds once `derived` of `model` has been reached."""
    text, instances = random_elements(chance, chance.random() < 0.6, signs)
    lower, upper = (chance.choice([None, chance.randint(least, 3)]) for least in (-1, 0))

    def total(derived, model):
        return sum(min(weight, 0) + abs(weight) * (atom in derived if positive == (weight >= 0) else atom not in model)
                   for atom, positive, weight in instances)

    def holds(derived, model):
        return (lower is None or total(derived, model) >= lower) and (upper is None or total(model, model) <= upper)

    bounds = ["" if bound is None else bound for bound in (lower, upper)]
    return f"{bounds[0]} {text} {bounds[1]}", {atom for atom, _, _ in instances}, holds


def random_literal(chance):
    kind, atom = chance.random(), chance.choice(VALUES)
    if kind < 0.2:
        return f"p({atom})", lambda derived, model: atom in derived
    if kind < 0.4:
        return f"not p({atom})", lambda derived, model: atom not in model
    if kind < 0.75:
        return random_sum(chance, (True, True, False))[::2]
    function, relation, guard = chance.choice(list(FUNCTIONS)), chance.choice(list(RELATIONS)), chance.randint(-1, 2)

    def holds_in(atoms):
        return (bool(atoms) or function in ("sum", "count")) and RELATIONS[relation](FUNCTIONS[function](atoms), guard)

    return (f"{function}(V, p(V)) {relation} {guard}, d(V)",
            lambda derived, model: all(holds_in(derived | more) for more in subsets(model - derived)))


def random_rule(chance):
    """Its text, the atoms that it can derive, the test of its head in a model, and that of its body."""
    body = [random_literal(chance) for _ in range(chance.randint(0, 2))]
    kind, atom = chance.random(), chance.choice(VALUES)
    if kind < 0.35:
        head = random_sum(chance, (True,))
    elif kind < 0.9 or not body:
        head = f"p({atom})", {atom}, lambda _, model: atom in model
    else:
        head = "", set(), lambda *_: False
    return (head[0] + (" :- " if body else "") + ", ".join(text for text, _ in body) + ".", *head[1:],
            lambda derived, model: all(holds(derived, model) for _, holds in body))


def is_stable(model, rules):
    derived = frozenset()
    for _ in VALUES:
        derived |= {atom for _, atoms, _, body in rules if body(derived, model) for atom in atoms & model}
    return derived == model and all(head(model, model) for _, _, head, body in rules if body(model, model))


def answers_of(binaries, program):
    ground = subprocess.run([binaries / "dlpa-ground", "--dialect=lparse", "-Wnone"], input=program.encode(),
                            stdout=subprocess.PIPE, check=True)
    solved = subprocess.run([binaries / "dlpa-solve", "-n", "0"], input=ground.stdout, stdout=subprocess.PIPE)
    return sorted(sorted(json.loads("[" + line[1:-1].replace("p(", "").replace(")", "") + "]"))
                  for line in solved.stdout.decode().splitlines() if line.startswith("{"))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, required=True)
    parser.add_argument("--count", type=int, default=300)
    options = parser.parse_args()
    for seed in range(options.count):
        chance = random.Random(seed)
        rules = [random_rule(chance) for _ in range(chance.randint(1, 4))]
        program = "\n".join(["d(-2;-1;1;3). hide d(X).", *(rule[0] for rule in rules)])
        expected = sorted(sorted(model) for model in subsets(ATOMS) if is_stable(model, rules))
        if (found := answers_of(options.bin, program)) != expected:
            sys.exit(f"seed {seed}:\n{program}\nexpected {expected}\nfound {found}")


if __name__ == "__main__":
    main()
