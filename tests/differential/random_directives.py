"""Seeded random programs with #external, #edge, #heuristic and steps."""

import random

ATOMS = 5
VALUES = ("", " [true]", " [false]", " [free]", " [release]")


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def some(self, least, most, make):
        return [make() for _ in range(self.random.randint(least, most))]

    def atom(self, predicates, time):
        return f"{self.random.choice(predicates)}({self.random.randint(1, ATOMS)},{time})"

    def body(self, times, least=0, predicates="abe"):
        def literal():
            return self.random.choice(("", "", "not ")) + self.atom(predicates, self.random.choice(times))
        return ", ".join(self.some(least, 2, literal)) or "#true"

    def rule(self, times):
        now = times[0]
        return self.random.choice((
            lambda: f"{self.atom('b', now)} :- {self.body(times, 1)}.",
            lambda: f"{self.atom('b', now)} :- {self.body(times, 1)}.",
            lambda: f"{{{self.atom('a', now)}; {self.atom('a', now)}}} :- {self.body(times)}.",
            lambda: f"{self.atom('a', now)} | {self.atom('a', now)} :- {self.body(times, 0, 'e')}.",
            lambda: f"{self.atom('b', now)} :- 2 #count{{X : a(X,{self.random.choice(times)})}}.",
            lambda: f":- {self.atom('ab', now)}, {self.body(times, 1)}.",
        ))()

    def edge(self, times):
        if self.random.random() < 0.3:
            return f"#edge (X,(X+{self.random.randint(1, 3)})\\4+1) : a(X,{times[0]})."
        return f"#edge ({self.random.randint(1, 4)},{self.random.randint(1, 4)}) : {self.body(times, 1)}."

    def externals(self, now):
        numbers = self.random.sample(range(1, ATOMS + 1), self.random.randint(0, 3))
        return [f"#external e({number},{now}).{self.random.choice(VALUES)}" for number in numbers]

    def heuristic(self, times):
        modifier = self.random.choice(("level", "sign", "factor", "init", "true", "false"))
        return (f"#heuristic {self.atom('ab', self.random.choice(times))} : {self.body(times)}. "
                f"[{self.random.randint(-2, 3)}@{self.random.randint(0, 2)},{modifier}]")

    def part(self, times):
        now = times[0]
        return [f"{{{self.atom('a', now)}; {self.atom('a', now)}}}.", *self.externals(now),
                *self.some(1, 5, lambda: self.rule(times)), *self.some(0, 3, lambda: self.edge(times)),
                *self.some(0, 2, lambda: self.heuristic(times))]

    def at_once(self):
        return self.part(["0"]) + self.part(["0"])[:1] + self.some(0, 4, lambda: self.edge(["0"])), []

    def minimal(self):
        """The same atoms are shown and minimised, so each preferred answer set shows something else."""
        rules = self.some(3, 8, lambda: self.rule(["0"]))
        demands = self.some(1, 4, lambda: f":- not {self.atom('ab', '0')}, not {self.atom('a', '0')}.")
        statements = [f"{{a(1..{ATOMS},0)}}.", *rules, *demands, *self.some(0, 3, lambda: self.edge(["0"])),
                      "#show a/2."]
        modifier = self.random.choice(("true", "false"))
        if self.random.random() < 0.5:
            return statements, ["--enum-mode=domRec", f"--dom-mod={modifier},show"]
        level = self.random.choice(("1", "X"))
        return [*statements, f"#heuristic a(X,0). [{level},{modifier}]"], ["--enum-mode=domRec"]

    def in_steps(self):
        stop = self.random.choice(("SAT", "SAT", "UNSAT", "NEVER"))
        statements = ["#include <incmode>.", f"#const imax={self.random.randint(1, 3)}.",
                      f"#const imin={self.random.randint(0, 3)}.", f'#const istop="{stop}".',
                      *self.part(["0"]), "#program step(t).", *self.part(["t", "t", "t-1"])]
        if self.random.random() < 0.4:
            statements += ["#external later(t). [true]", f"later(t-1) :- t > 1, a(1,t), not {self.atom('b', 't')}."]
        statements += ["#program check(t).", *self.some(0, 2, lambda: f":- query(t), {self.body(['t'], 1)}.")]
        if self.random.random() < 0.3:
            statements.append(":~ a(X,t). [X\\3-1@X\\2,X,t]")
        return statements, []


def random_case(seed):
    """The statements, and options that clingo and dlpa-solve share."""
    generator = Generator(seed)
    return (generator.at_once, generator.minimal, generator.in_steps, generator.in_steps)[seed % 4]()
