"""Random conjunctions that are safe after every step, because a literal needs only variables that are bound."""

from dataclasses import dataclass

from random_terms import RELATIONS, Kind, Variable

GLOBAL_NAMES = ("X", "Y", "Z", "U", "V", "W", "X'", "_Y", "'Z", "Long_name")
LOCAL_NAMES = ("A", "B", "C", "D", "E", "F", "G", "H")
FUNCTIONS = ("#count", "#count", "#sum", "#sum", "#sum", "#sum+", "#min", "#max")

# Each of these can be solved for its variable.
LINEAR_PATTERNS = ("{}+1", "{}-1", "1+{}", "2*{}", "{}*2", "2-{}", "-{}", "2*{}+1", "-({}+1)", "3*({}-1)")
COMPOUND_PATTERNS = ("f({})", "f({})", "-f({})", "g({},_)", "({},_)", "(_,{})", "({},)", "f({}+1)", "-{}")

# Over two new variables, a known term and a relation. The first kind leaves the variables only a few values.
BOUNDING_SHAPES = (
    "0 <= {0} < {1} <= 2", "0 < {0}, 0 <= {1}, {0}+{1} <= 2", "2 > {0} >= 0, not {1} < 0, not {1} > {0}",
    "-1 <= -{0} <= 0, {1} = {0}*{0}", "0 <= 2*{0} <= 3, {0} <= {1} < {0}+2", "{0} = 0..1, {0}-1 <= {1} <= {0}",
    "-1 < {0} < 2, -1 < {1} < 2, {0}*{1} = 0", "0 <= {0} = {1} < (2;3)", "not not 0 <= {0} <= 1..2, {1} = 2-{0}",
    "{0} = 0..40, {1} = 1..50, {0}+{1} < 3", "{0} = -40..1, {1} = 0..40, {1} <= 3*{0}-1",
    "{0} = 0..1, {1} = -40..40, |{0}-{1}| < 2", "{0} = 1..40, {1} = -1..40, {0}*{1} = 2",
    "{0} = -40..40, {1} = 0..1, -{0} < 1, {0} <= {1}", "{0} = (-40..40)*2, -3 < {0} < 3, {1} = {0}/2",
    "{0} = -40..40, {1} = -40..40, {0}*{0}+{1}**2 < 2", "{0} = -1..1, {1} = -40..40, {1}/2 = {0}, {1}**3 < 2",
    "{0} = -40..40, {1} = 1..2, 2**{0} = {1}", "{0} = -40..40, {1} = -1..1, |{0}*{1}| > 39, ~{0} < {1}",
)
FURTHER_SHAPES = ("{0} {3} {2}", "{0}+{1} {3} {2}", "{2}*{0} {3} {1}", "-{1} {3} {2}", "{0}*{1} {3} 0",
                  "0*{0} {3} {1}", "not {0} {3} {1} {3} {2}")


@dataclass(frozen=True)
class Predicate:
    name: str
    columns: tuple

    def atom(self, arguments):
        return f"{self.name}({','.join(arguments)})" if arguments else self.name

    def pooled_atom(self, terms):
        """Now and then with several lists of arguments, not always of this arity."""
        lists = [[terms.multiple(kind) for kind in self.columns]]
        if terms.is_odd() and terms.dice.percent(40):
            columns = self.columns[terms.dice.percent(15):]
            lists.append([terms.multiple(kind) for kind in columns])
        return self.atom([";".join(map(",".join, lists))] if self.columns or len(lists) > 1 else [])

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
        """Mostly starts with an atom that binds variables."""
        if length > 0:
            self.dice.run_one(self._additions()) if self.terms.is_odd() else self._add_positive()
        for _ in range(length - 1):
            self.dice.run_one(self._additions())
        return self

    def literal(self):
        """A literal that binds nothing."""
        return self.dice.run_one({
            lambda: self.sign() + self._predicate().pooled_atom(self.terms): 65,
            self._negative: 8,
            self._comparison: 22,
            lambda: self.sign() + self.dice.one_of("#true", "#false"): 5,
        })

    def sign(self):
        return self.dice.one_of("", "", "", "", "", "not ", "not ", "not not ")

    def _additions(self):
        return {
            self._add_positive: 25,
            lambda: self.literals.append(self._negative()): 25,
            self._add_bounded: self.terms.oddity / 2,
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

        arguments = [argument(kind) for kind in predicate.columns]
        if arguments and self.terms.is_odd() and self.dice.percent(30):
            arguments = [",".join(arguments) + ";" + ",".join(reversed(arguments))]
        self.literals.append(predicate.atom(arguments))

    def _negative(self):
        predicate = self._predicate()
        # gringo rejects `not -p(_)` as unsafe.
        anonymous_chance = 0 if predicate.name.startswith("-") else 20
        anonymous = self.dice.one_of("_", "_", "_", "f(_)")
        arguments = [
            anonymous if self.dice.percent(anonymous_chance) else self.terms.multiple(kind)
            for kind in predicate.columns
        ]
        return self.dice.one_of("not ", "not ", "not ", "not not ") + predicate.atom(arguments)

    def _comparison(self):
        kind = self.dice.choice(list(Kind))
        text = self.terms.multiple(kind)
        for _ in range(self.dice.one_of(2, 2, 3) if self.terms.is_odd() else 1):
            text += f" {self.dice.choice(RELATIONS)} {self.terms.multiple(kind)}"
        return (self.sign() if self.terms.is_odd() or self.dice.percent(25) else "") + text

    def _add_bounded(self):
        """Variables that only inequalities confine, or wide intervals that they cut down."""
        if len(self._unused_names) < 2:
            return
        other = self.terms.simple(Kind.NUMBER)
        first, second = (self._bind(Kind.NUMBER, is_bounded=True) for _ in range(2))
        shapes = [self.dice.choice(BOUNDING_SHAPES)] + self.dice.sample(FURTHER_SHAPES, self.dice.one_of(0, 1, 1, 2))
        for shape in shapes:
            self.literals += shape.format(first, second, other, self.dice.choice(RELATIONS)).split(", ")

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
        count = 0 if self.terms.is_odd() and self.dice.percent(15) else self.dice.one_of(1, 1, 1, 2, 2, 3)
        return [draw() for _ in range(count)]

    def _element(self):
        condition = self.condition(self.dice.one_of(0, 1, 1, 1, 1, 2, 2, 3))
        return attach(random_tuple(condition.terms), " : ", condition.text()) or ":"

    def _conditional(self):
        condition = self.condition(self.dice.one_of(0, 1, 1, 1, 1, 2, 2))
        subject = Condition(condition.terms, self.finished, self.recursive, names=("S",))
        if self.terms.is_odd() and self.dice.percent(30):
            # It may have a variable of its own.
            self.dice.one_of(subject._add_positive, subject._add_equation)()
        return f"{subject.text() or subject.literal()} : {condition.text()}"

    def _add_conditional(self):
        self.literals.append(self._conditional())
        self._conditionals.add(self.literals[-1])

    def _function_and_elements(self):
        if self.dice.percent(20):
            return "", self._several(self._conditional)
        return self.dice.choice(FUNCTIONS), self._several(self._element)

    def _add_aggregate(self):
        function, elements = self._function_and_elements()
        guard_count = self.dice.one_of(0, 1, 2, 2) if self.terms.is_odd() else self.dice.one_of(1, 1, 1, 2)
        self.literals.append(self.sign() + self.aggregate(function, elements, guard_count))

    def _add_assignment(self):
        aggregate = self.aggregate(*self._function_and_elements(), guard_count=0)
        guards = [("=", self._pattern(Kind.NUMBER, is_bounded=not self.recursive)), None]
        if self.terms.is_odd():
            guards[1] = self.dice.run_one({
                lambda: ("=", self._pattern(Kind.NUMBER, is_bounded=not self.recursive)): 1,
                lambda: (self.dice.choice(RELATIONS), self.terms.multiple(Kind.NUMBER)): 1,
            })
        left, right = self.dice.shuffled(guards)
        self.literals.append(" ".join([*reversed(left or ()), aggregate, *(right or ())]))


def random_tuple(terms, weight_shape="{}"):
    """A weight, and some terms that keep equal weights apart."""
    dice = terms.dice
    if terms.is_odd() and dice.percent(10):
        return ""
    weight = weight_shape.format(terms.multiple(Kind.NUMBER if dice.percent(85) else Kind.ANY))
    return ",".join([weight] + [terms.multiple(Kind.ANY) for _ in range(dice.one_of(0, 0, 1, 1, 2))])
