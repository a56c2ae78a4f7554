"""Random conjunctions that are safe after every step, because a literal needs only variables that are bound."""

from dataclasses import dataclass

from random_terms import RELATIONS, Kind, Variable

GLOBAL_NAMES = ("X", "Y", "Z", "U", "V", "W", "X'", "_Y", "Long_name")
LOCAL_NAMES = ("A", "B", "C", "D", "E", "F", "G", "H")
FUNCTIONS = ("#count", "#count", "#sum", "#sum", "#sum", "#sum+", "#min", "#max")

# Each of these can be solved for its variable.
LINEAR_PATTERNS = ("{}+1", "{}-1", "1+{}", "2*{}", "{}*2", "2-{}", "-{}", "2*{}+1", "-({}+1)", "3*({}-1)")
COMPOUND_PATTERNS = ("f({})", "f({})", "-f({})", "g({},_)", "({},_)", "(_,{})", "({},)", "f({}+1)", "-{}")


@dataclass(frozen=True)
class Predicate:
    name: str
    columns: tuple

    def atom(self, arguments):
        return f"{self.name}({','.join(arguments)})" if arguments else self.name

    def signature(self):
        return f"{self.name}/{len(self.columns)}"


def attach(left, sign, right):
    """Leaves out the sign if nothing follows it."""
    return f"{left}{sign}{right}" if right else left


class Condition:
    """Atoms and comparisons. Those over `finished` predicates cannot close a loop, unlike those over `recursive`."""

    def __init__(self, terms, finished, recursive, names=LOCAL_NAMES):
        self.dice = terms.dice
        self.terms = terms.over(terms.variables)
        self.finished = finished
        self.recursive = recursive
        self.literals = []
        self._unused_names = list(names)

    def text(self):
        return ", ".join(self.dice.shuffled(self.literals))

    def bounded_terms(self):
        """Terms for a head: they have finitely many values, even if the head feeds this conjunction."""
        variables = []
        for variable in self.terms.variables:
            if not variable.is_bounded:
                self.literals.append(f"domain({variable.name})")
            variables.append(Variable(variable.name, variable.kind, is_bounded=True))
        self.terms.variables = variables
        return self.terms

    def grow(self, length):
        """Starts with an atom that binds variables."""
        if length > 0:
            self._add_positive()
        for _ in range(length - 1):
            self.dice.run_one(self._additions())
        return self

    def literal(self):
        """A literal that binds nothing."""
        return self.dice.run_one({
            lambda: self.sign() + self._bound_atom(): 75,
            self._comparison: 20,
            lambda: self.sign() + self.dice.one_of("#true", "#false"): 5,
        })

    def sign(self):
        return self.dice.one_of("", "", "", "", "", "not ", "not ", "not not ")

    def _additions(self):
        return {
            self._add_positive: 25,
            self._add_negative: 25,
            self._add_equation: 15,
            lambda: self.literals.append(self._comparison()): 20,
            lambda: self.literals.append(self.dice.one_of("#true", "not #false", "not not #true", "#false")): 2,
        }

    def _predicate(self):
        """Prefers late predicates, as they tend to be guessed."""
        if self.recursive and self.dice.percent(45):
            return self.dice.choice(self.recursive)
        return self.dice.choice(self.finished + self.finished[-3:])

    def _bind(self, kind, is_bounded):
        """Returns a new variable, or a constant when the names have run out."""
        if not self._unused_names:
            return self.terms.constant(kind)
        self.terms.variables.append(Variable(self._unused_names.pop(0), kind, is_bounded))
        return self.terms.variables[-1].name

    def _pattern(self, kind, is_bounded):
        shapes = LINEAR_PATTERNS if kind is Kind.NUMBER else COMPOUND_PATTERNS
        shape = self.dice.choice(shapes) if self.dice.percent(20) else "{}"
        return shape.format(self._bind(kind, is_bounded))

    def _add_positive(self):
        predicate = self._predicate()
        known = self.terms.over(self.terms.variables)

        def argument(kind):
            return self.dice.run_one({
                lambda: self._pattern(kind, predicate in self.finished): 60,
                lambda: known.multiple(kind): 35 if known.variables else 6,
                lambda: "_": 7,
            })

        self.literals.append(predicate.atom([argument(kind) for kind in predicate.columns]))

    def _bound_atom(self):
        predicate = self._predicate()
        return predicate.atom([self.terms.multiple(kind) for kind in predicate.columns])

    def _add_negative(self):
        predicate = self._predicate()
        # gringo rejects `not -p(_)` as unsafe.
        anonymous_chance = 0 if predicate.name.startswith("-") else 20
        anonymous = self.dice.one_of("_", "_", "_", "f(_)")
        arguments = [
            anonymous if self.dice.percent(anonymous_chance) else self.terms.multiple(kind)
            for kind in predicate.columns
        ]
        self.literals.append(self.dice.one_of("not ", "not ", "not ", "not not ") + predicate.atom(arguments))

    def _comparison(self):
        kind = self.dice.choice(list(Kind))
        left = self.terms.single(kind)
        right = self.terms.multiple(kind)
        if right == left:
            right = self.terms.constant(kind)
        return f"{'not ' if self.dice.percent(10) else ''}{left} {self.dice.choice(RELATIONS)} {right}"

    def _add_equation(self):
        kind = self.dice.one_of(Kind.NUMBER, Kind.NUMBER, Kind.ANY)
        is_bounded = all(variable.is_bounded for variable in self.terms.variables)
        value = self.terms.interval() if self.dice.percent(20) else self.terms.multiple(kind)
        self.literals.append(" = ".join(self.dice.shuffled([self._pattern(kind, is_bounded), value])))


class Body(Condition):
    """A conjunction that may also hold aggregates and conditional literals."""

    def __init__(self, terms, finished, recursive):
        super().__init__(terms, finished, recursive, GLOBAL_NAMES)
        self._conditionals = set()

    def text(self):
        text = ""
        separator = ""
        for literal in self.dice.shuffled(self.literals):
            text += separator + literal
            # A comma would continue a condition.
            separator = "; " if literal in self._conditionals or self.dice.percent(8) else ", "
        return text

    def grow(self, length):
        if length > 0 and self.dice.percent(20):
            self.dice.run_one(self._additions())
            length -= 1
        return super().grow(length)

    def condition(self, length):
        """A scope of its own, which sees the global variables bound so far."""
        return Condition(self.terms, self.finished, self.recursive).grow(length)

    def aggregate(self, function, elements, guard_count):
        """Guards are mostly near the few values that so small a set can have."""
        text = f"{function}{{{'; '.join(elements)}}}"
        for side in self.dice.sample(("{bound} {relation} {text}", "{text} {relation} {bound}"), guard_count):
            bound = self.dice.run_one({
                lambda: str(self.dice.one_of(0, 1, 1, 2, 2, 3)): 65,
                lambda: self.terms.multiple(Kind.NUMBER): 28,
                lambda: self.terms.simple(Kind.ANY): 7,
            })
            if self.dice.percent(25):
                side = side.replace(" {relation}", "")
            text = side.format(bound=bound, relation=self.dice.choice(RELATIONS), text=text)
        return text

    def _additions(self):
        return super()._additions() | {self._add_aggregate: 45, self._add_assignment: 14, self._add_conditional: 18}

    def _several(self, draw):
        return [draw() for _ in range(self.dice.one_of(1, 1, 1, 2, 2, 3))]

    def _element(self):
        condition = self.condition(self.dice.one_of(0, 1, 1, 1, 1, 2, 2, 3))
        return attach(random_tuple(condition.terms), " : ", condition.text())

    def _conditional(self):
        condition = self.condition(self.dice.one_of(1, 1, 2))
        return f"{condition.literal()} : {condition.text()}"

    def _add_conditional(self):
        self.literals.append(self._conditional())
        self._conditionals.add(self.literals[-1])

    def _add_aggregate(self):
        if self.dice.percent(20):
            function, elements = "", self._several(self._conditional)
        else:
            function, elements = self.dice.choice(FUNCTIONS), self._several(self._element)
        self.literals.append(self.sign() + self.aggregate(function, elements, self.dice.one_of(1, 1, 1, 2)))

    def _add_assignment(self):
        aggregate = self.aggregate(self.dice.choice(FUNCTIONS), self._several(self._element), guard_count=0)
        variable = self._bind(Kind.NUMBER, is_bounded=not self.recursive)
        self.literals.append(" = ".join(self.dice.shuffled([variable, aggregate])))


def random_tuple(terms):
    """A weight, and some terms that keep equal weights apart."""
    dice = terms.dice
    weight = terms.multiple(Kind.NUMBER if dice.percent(85) else Kind.ANY)
    return ",".join([weight] + [terms.single(Kind.ANY) for _ in range(dice.one_of(0, 0, 1, 1, 2))])
