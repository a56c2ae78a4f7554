#!/usr/bin/env python3
"""Runs seeded random sequences of calls on dlpa and, in another interpreter, on clingo, and compares what they give."""
import argparse
import importlib
import json
import os
import random
import subprocess
import sys


class Functions:
    def __init__(self, api):
        self.api = api

    def around(self, number):
        return [self.api.Number(number.number + offset) for offset in range(number.number % 3)]

    def pair(self, left, right):
        return self.api.Tuple_([right, left])


class Copier:
    """An observer that builds the same program in another Control."""

    def __init__(self, api):
        self.copy = api.Control(["0", "--opt-mode=optN"], logger=lambda *_: None)
        self.backend, self.numbers, self.shown = self.copy.backend(), {}, []
        self.backend.__enter__()

    def literal(self, literal):
        if abs(literal) not in self.numbers:
            self.numbers[abs(literal)] = self.backend.add_atom()
        return self.numbers[abs(literal)] * (1 if literal > 0 else -1)

    def literals(self, literals):
        return [self.literal(one) for one in literals]

    def rule(self, choice, head, body):
        self.backend.add_rule(self.literals(head), self.literals(body), choice)

    def weight_rule(self, choice, head, bound, body):
        self.backend.add_weight_rule(self.literals(head), bound, [(self.literal(one), w) for one, w in body], choice)

    def minimize(self, level, terms):
        self.backend.add_minimize(level, [(self.literal(one), weight) for one, weight in terms])

    def external(self, atom, value):
        self.backend.add_external(self.literal(atom), value)

    def output_atom(self, symbol, atom):
        self.shown.append((symbol, [self.literal(atom)] if atom else []))

    def output_term(self, symbol, condition):
        self.shown.append((symbol, self.literals(condition)))

    def models(self):
        self.backend.__exit__(None, None, None)
        with self.copy.solve(yield_=True) as handle:
            return sorted(sorted({str(symbol) for symbol, condition in self.shown
                                  if all(map(model.is_true, condition))})
                          for model in handle if model.optimality_proven or not model.cost)


class Sequence:
    """Each step defines atoms of its own, and externals. No choice of it depends on a result."""

    def __init__(self, api, seed):
        self.api, self.chance, self.log = api, random.Random(seed), []
        self.control = api.Control(["0", "--opt-mode=optN", "-t", self.chance.choice("1112")], logger=lambda *_: None)
        self.copier = Copier(api) if seed % 4 == 0 else None
        if self.copier:
            self.control.register_observer(self.copier)
        self.atoms, self.externals, self.parts = [], [], 0

    def run(self):
        for step in range(1 if self.copier else self.chance.randint(1, 4)):
            chosen = []
            for _ in range(self.chance.randint(1, 3)):
                self.chance.choice([self.ground, self.ground, self.assemble])(step, chosen)
            for _ in range(self.chance.randint(1, 3)):
                self.set_external()
                if not self.copier:
                    self.chance.choice([self.solve, self.solve, self.narrow, self.reason])()
        if self.copier:
            self.log.append(self.copier.models())
            assert self.log[-1] == sorted(shown for shown, _, _ in self.models()), "the observer got another program"
        return self.log

    def fresh(self, step):
        self.parts += 1
        sign = self.chance.choice(["", "", "", "-"])
        return f"{sign}{self.chance.choice('pq')}({step},{self.parts})"

    def body(self):
        atoms = self.chance.sample(self.atoms, min(len(self.atoms), self.chance.randint(0, 2)))
        return [self.chance.choice(["", "not "]) + atom for atom in atoms]

    def ground(self, step, chosen):
        new = [self.fresh(step) for _ in range(3)]
        lower = self.body()
        rules = [f"{{{new[0]}}}.", f"{new[1]} :- {'; '.join(self.body() or ['#true'])}."]
        if chosen and self.chance.random() < 0.5:
            rules.append(f"{self.chance.choice(chosen)} :- {new[0]}.")  # one more rule before it is solved
        chosen.append(new[0])
        self.atoms += new[:2]
        pool = self.chance.sample(self.atoms, 2)
        rules += self.chance.sample([
            f":- {pool[0]}, not {pool[1]}.", f":~ {pool[0]}. [{self.chance.randint(-1, 2)}@{step % 2},t]",
            f"#show t({self.parts}) : {pool[0]}.",
            f"v({self.parts},@around({self.parts}..{self.parts + 1})) :- {pool[1]}.",
            f"w({self.parts},X) :- X = @pair(k,1;k,2), {pool[0]}.",
            f":- not 1 <= #sum{{2: {pool[0]}; -1: {pool[1]}; 1,a}}.",
        ], 2)
        if self.chance.random() < 0.5:
            rules.append(f"#external {new[2]}. [{self.chance.choice(['true', 'false', 'free'])}]")
            self.externals.append(new[2])
        else:
            rules.append(f"{new[2]} | r({self.parts}) :- {'; '.join(lower or ['#true'])}.")
        self.atoms.append(new[2])
        self.control.add(f"part{self.parts}", ["k"], "\n".join(rules))
        self.control.ground([(f"part{self.parts}", [self.api.Number(step)])], Functions(self.api))

    def assemble(self, step, chosen):
        known = [atom and atom.literal for atom in (self.control.symbolic_atoms[self.api.parse_term(name)]
                                                    for name in self.chance.choices(self.atoms or ["none"], k=2))]
        names = [self.fresh(step) for _ in range(3)]
        with self.control.backend() as backend:
            falsity = backend.add_atom()
            old = [(literal or falsity) * self.chance.choice([1, -1]) for literal in known]
            fact, choice, derived = (backend.add_atom(self.api.parse_term(name)) for name in names)
            backend.add_rule([choice], [fact], choice=True)
            backend.add_rule([fact])
            backend.add_weight_rule([derived], 2, [(choice, 1), (old[0], 1), (old[1], self.chance.randint(1, 2))])
            if self.chance.random() < 0.3:
                backend.add_minimize(0, [(derived, 1), (old[0], 2)])
        chosen.append(names[1])
        self.atoms += names

    def set_external(self):
        if self.externals and self.chance.random() < 0.7:
            atom = self.api.parse_term(self.chance.choice(self.externals))
            value = self.chance.choice([True, False, None, "release"])
            if value == "release":
                self.externals.remove(str(atom))
                self.control.release_external(atom)
            else:
                self.control.assign_external(atom, value)

    def assumptions(self):
        """clingo takes an atom that it does not know for the first one, so the numbers are looked up here."""
        numbers = []
        for name in self.chance.choices(self.atoms, k=self.chance.randint(0, 3)):
            atom, sign = self.control.symbolic_atoms[self.api.parse_term(name)], self.chance.choice([1, -1])
            numbers.append(sign * (atom.literal if atom and atom.literal else 100_000))
        return numbers

    def models(self, assumptions=(), **keywords):
        found = []

        def keep(model):
            if model.optimality_proven or not model.cost:
                costs = [[level, cost] for level, cost in zip(model.priority, model.cost) if cost]
                found.append([sorted({*map(str, model.symbols(shown=True))}),
                              sorted(map(str, model.symbols(atoms=True))), costs])

        self.control.solve(assumptions, on_model=keep, **keywords)
        return sorted(found)

    def solve(self):
        assumptions, cores = self.assumptions(), []
        self.log.append(self.models(assumptions, on_core=cores.append))
        if cores and self.api.__name__ == "dlpa":
            assert set(cores[0]) <= set(assumptions) and not self.models(cores[0]), "this is no core"

    def narrow(self):
        """After the first model, a clause rules out some. What is left must be what a filter leaves."""
        atoms = self.chance.choices(self.atoms, k=2)
        self.control.configuration.solve.opt_mode = "ignore"
        every = [model[1] for model in self.models()]
        self.log.append(every)
        if self.api.__name__ == "dlpa":
            seen = []
            with self.control.solve(yield_=True) as handle:
                for model in handle:
                    seen.append(sorted(map(str, model.symbols(atoms=True))))
                    model.context.add_clause([(self.api.parse_term(atom), True) for atom in atoms])
            assert sorted(seen) == sorted(one for one in every if one in seen[:1] or set(atoms) & set(one))
        self.control.configuration.solve.opt_mode = "optN"

    def reason(self):
        solve, last = self.control.configuration.solve, []
        solve.enum_mode, solve.opt_mode = self.chance.choice(["brave", "cautious"]), "ignore"
        self.control.solve(on_model=lambda model: last.append(sorted({*map(str, model.symbols(shown=True))})))
        self.log.append(last[-1:])
        solve.enum_mode, solve.opt_mode = "auto", "optN"


def logs(module, seeds):
    api = importlib.import_module(module)
    for seed in seeds:
        try:
            yield Sequence(api, seed).run()
        except (AssertionError, RuntimeError) as error:
            yield [f"{module}: {error!r}"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clingo-python", help="without it, prints what clingo gives")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--count", type=int, default=200)
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    if options.clingo_python is None:
        json.dump(list(logs("clingo", seeds)), sys.stdout)
        return 0
    if not os.path.exists(options.clingo_python):
        return 77
    theirs = subprocess.run([options.clingo_python, "-E", __file__, f"--first={options.first}",
                             f"--count={options.count}"],
                            check=True, stdout=subprocess.PIPE).stdout
    differences = 0
    for seed, ours, other in zip(seeds, logs("dlpa", seeds), json.loads(theirs)):
        if ours != other:
            differences += 1
            first = next(pair for pair in zip(ours + [None], other + [None]) if pair[0] != pair[1])
            print(f"seed {seed}:\n  dlpa   {str(first[0])[:400]}\n  clingo {str(first[1])[:400]}")
    print(f"{len(seeds) - differences} of {len(seeds)} agree")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
