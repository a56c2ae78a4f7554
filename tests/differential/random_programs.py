"""Random safe programs in gringo's one-shot language, each with a finite instantiation.

A program is facts, a small guess, and layers of rules. A rule uses earlier layers and perhaps its own; in that case
`domain/1` limits the variables through which it could feed itself. Dropping statements keeps it safe and finite.
"""

import re

from random_bodies import FUNCTIONS, Body, Condition, Predicate, attach, random_tuple
from random_terms import RELATIONS, SYMBOLS, Dice, Kind, Terms

COMMENTS = ("%* a :- b. *% {}", "{} % :- not a.", "%* two\nlines %* nested *% :- . *%\n{}", "{} %**%",
            "#! :- .\n{}")


def random_program(seed):
    """The statements of a program, in order."""
    return Generator(Dice(seed)).draw()


def with_head_locals_renamed(program):
    def rename(head):
        return re.sub(r'(?<!")\b[A-H]\b', r"Head\g<0>", head[0])

    return re.sub(r"^.*:-", rename, program, flags=re.MULTILINE)


def pools_share_locals(literal):
    """Whether the alternatives of each pool have the same local variables.

    If not, gringo loses atoms of a disjunct: `d(1;0). p(A;2) : d(A).` has the answer set {p(0)} there.
    """
    groups = [[set()]]
    for token in re.findall(r"[();]|\b[A-H]\b", f"({literal})"):
        if token == "(":
            groups.append([set()])
        elif token == ";":
            groups[-1].append(set())
        elif token != ")":
            groups[-1][-1].add(token)
        else:
            first, *others = groups.pop()
            if any(other != first for other in others):
                return False
            groups[-1][-1] |= first
    return True


class Generator:
    def __init__(self, dice):
        self.dice = dice
        lowest = dice.one_of(-2, -1, 0, 0, 1, 1, 1)
        numbers = [str(lowest + step) for step in range(3)]
        self.terms = Terms(dice, dice.one_of(5, 10, 20, 35), numbers, dice.sample(SYMBOLS, 3) + ["f(1)"])
        self.finished = []
        self.statements = []
        self.unused_names = [*"defgpqrs", "'t", *"uwhijk"]

    def draw(self):
        self._add_constants()
        self._add_facts()
        if self.dice.percent(10):
            self._add_external()
        if self.dice.percent(85):
            self._add_guess()
        for _ in range(self.dice.one_of(1, 2, 2, 3)):
            self._add_layer()
        self._add_some(20, lambda: f":- {self._body(3).text()}.", most=1)
        self._add_some(25, self._optimization, most=3)
        self._add_some(20, self._show, most=4)
        self._add_some(5, lambda: f"#defined {self.dice.choice(self.finished).signature()}.", most=1)
        self._add_some(5, lambda: "#program base.", most=2)
        return [self._commented(statement) for statement in self.dice.shuffled(self.statements)]

    def _add_some(self, chance, draw, most):
        if self.dice.percent(chance):
            self.statements += [draw() for _ in range(self.dice.randint(1, most))]

    def _commented(self, statement):
        return self.dice.choice(COMMENTS).format(statement) if self.dice.percent(2) else statement

    def _new_predicate(self, arity):
        columns = tuple(self.dice.one_of(Kind.NUMBER, Kind.NUMBER, Kind.ANY) for _ in range(arity))
        return Predicate(self.unused_names.pop(0), columns)

    def _body(self, length, recursive=()):
        return Body(self.terms, self.finished, recursive).grow(length)

    def _add_constants(self):
        if self.dice.percent(25):
            self.statements.append(f"#const n = {self.dice.one_of('1', '2', '-1', '1+1', '5/2', '|-3|')}.")
            self.terms.numbers.append("n()" if self.terms.is_odd() else "n")
            if self.dice.percent(40):
                self.statements.append(f"#const m = {self.dice.one_of('n+1', 'f(n)', '(n,a)', 'b', 'n/0', 'f(b+n)')}.")
                self.terms.symbols.append("m")

    def _add_facts(self):
        self.statements.append(f"domain(-1..3;{';'.join(self.terms.symbols)}).")
        for arity in (1, self.dice.one_of(1, 2, 2)):
            predicate = self._new_predicate(arity)
            rows = [",".join(map(self._fact_argument, predicate.columns)) for _ in range(self.dice.randint(2, 4))]
            if self.dice.percent(50):
                rows = [";".join(rows)]
            self.statements += [f"{predicate.atom([row])}." for row in rows]
            self.finished.append(predicate)

    def _fact_argument(self, kind):
        return self.terms.multiple(kind) if self.dice.percent(30) else self.terms.constant(kind)

    def _add_external(self):
        """Nothing assigns or derives these atoms, so they are false."""
        predicate = self._new_predicate(self.dice.one_of(0, 1))
        condition = Condition(self.terms, self.finished, ()).grow(self.dice.one_of(0, 1))
        atom = predicate.pooled_atom(condition.terms)
        self.statements.append(f"#external {attach(atom, ' : ', condition.text())}.")
        self.finished.insert(0, predicate)

    def _add_guess(self):
        source = self.dice.choice(self.finished[-2:])
        guessed = Predicate(self.unused_names.pop(0), source.columns)
        variables = ["X", "Y"][:len(source.columns)]
        shape = self.dice.one_of("{{{0} : {1}}}.", "{{{0}}} :- {1}.", "1 {{{0} : {1}}} 2.", "{{{0} : {1}}} = 1.",
                                 "{0} | -{0} :- {1}.", "{0} : {1}.", "{0} :- not not {0}, {1}.")
        self.statements.append(shape.format(guessed.atom(variables), source.atom(variables)))
        self.finished.append(guessed)

    def _add_layer(self):
        layer = [self._new_predicate(self.dice.one_of(0, 1, 1, 1, 2)) for _ in range(self.dice.randint(1, 2))]
        if self.dice.percent(15):
            layer.append(Predicate("-" + layer[0].name, layer[0].columns))
        for predicate in layer:
            self.statements.append(self._rule([predicate], recursive=()))
        for _ in range(self.dice.one_of(0, 1, 1, 2)):
            self.statements.append(self._rule(layer, recursive=layer))
        self.finished += layer

    def _rule(self, heads, recursive):
        body = self._body(self.dice.one_of(1, 1, 2, 2, 2, 3, 3, 4), recursive)
        body.bounded_terms()
        head = self.dice.run_one({
            lambda: self._head_atom(heads, body): 75 - self.terms.oddity,
            lambda: self._passive_literal(body): self.terms.oddity / 5,
            lambda: self._disjunction(heads, body): 10 + self.terms.oddity / 3,
            lambda: self._choice(heads, body): 11,
            lambda: self._head_aggregate(heads, body): 6 + self.terms.oddity / 5,
        })
        return f"{head} :- {body.text()}."

    def _head_atom(self, heads, scope):
        return self.dice.choice(heads).pooled_atom(scope.bounded_terms())

    def _passive_literal(self, scope):
        """One that derives nothing, even in a head."""
        while True:
            literal = scope.literal()
            if literal.startswith(("not ", "#true", "#false")) or any(f" {sign} " in literal for sign in RELATIONS):
                return literal

    def _head_conditional(self, heads, condition, suits=lambda literal: True):
        while True:
            literal = self._passive_literal(condition) if self.terms.is_odd() else self._head_atom(heads, condition)
            if suits(literal):
                return attach(literal, " : ", condition.text())

    def _disjunction(self, heads, body):
        lengths = [self.dice.one_of(0, 0, 0, 1, 2) for _ in range(self.dice.one_of(1, 2, 2, 2, 3))]
        conditions = [body.condition(length) for length in lengths]
        disjuncts = [self._head_conditional(heads, condition, pools_share_locals) for condition in conditions]
        return self.dice.one_of(" | ", "; ", *([] if any(lengths) else [", "])).join(disjuncts)

    def _head_conditions(self, body):
        lengths = [self.dice.one_of(0, 0, 1, 1, 2) for _ in range(self.dice.one_of(1, 1, 2))]
        return [body.condition(length) for length in lengths]

    def _choice(self, heads, body):
        guard_count = self.dice.one_of(0, 0, 0, 1, 1, 2)
        elements = [self._head_conditional(heads, condition) for condition in self._head_conditions(body)]
        return body.aggregate("", elements, guard_count)

    def _head_aggregate(self, heads, body):
        guard_count = self.dice.one_of(0, 1, 1, 1, 2)
        function = self.dice.choice(FUNCTIONS)
        # In a head, gringo's #sum+ counts the negative weights too.
        weight = "|{}|" if function == "#sum+" else "{}"
        elements = [
            f"{random_tuple(condition.terms, weight)} : {self._head_conditional(heads, condition)}"
            for condition in self._head_conditions(body)
        ]
        return body.aggregate(function, elements, guard_count)

    def _penalty(self, terms):
        level = self.dice.one_of("", "", "0", "1", "2", "-1", terms.multiple(Kind.NUMBER))
        tags = [terms.multiple(Kind.ANY) for _ in range(self.dice.one_of(0, 1, 1, 2))]
        return ",".join([attach(terms.multiple(Kind.NUMBER), "@", level)] + tags)

    def _optimization(self):
        if self.dice.percent(50):
            body = self._body(self.dice.randint(1, 2))
            return f":~ {body.text()}. [{self._penalty(body.terms)}]"
        scope = self._body(0)
        conditions = [scope.condition(self.dice.one_of(0, 1, 1, 1, 2)) for _ in range(self.dice.randint(1, 2))]
        elements = [attach(self._penalty(condition.terms), " : ", condition.text()) for condition in conditions]
        return f"{self.dice.one_of('#minimize', '#maximize')}{{{'; '.join(elements)}}}."

    def _show(self):
        if self.dice.percent(10):
            return "#show."
        if self.dice.percent(55):
            return f"#show{self.dice.one_of(' ', ' ', '')}{self.dice.choice(self.finished).signature()}."
        body = self._body(self.dice.randint(1, 2))
        term = self.dice.one_of("{}", "shown({})").format(body.terms.multiple(Kind.ANY))
        return f"#show {term} : {body.text()}."
