"""Random terms as text, over the variables that a rule has bound so far.

Values stay small, because clingo wraps at 32 bits: whatever multiplies ends in a remainder.
"""

import enum
import random
import re
from dataclasses import dataclass


class Kind(enum.Enum):
    """What a column or a variable mostly holds. Exceptions are welcome, as they make operations undefined."""

    NUMBER = enum.auto()
    ANY = enum.auto()


@dataclass(frozen=True)
class Variable:
    name: str
    kind: Kind
    is_bounded: bool  # Whether recursion cannot feed it ever new values.


class Dice(random.Random):
    def percent(self, chance):
        return self.randrange(100) < chance

    def one_of(self, *items):
        """Repeat an item to make it more likely."""
        return self.choice(items)

    def run_one(self, weights):
        """Calls one key of a dictionary from functions to their weights."""
        return self.choices(list(weights), list(weights.values()))[0]()

    def shuffled(self, items):
        return self.sample(items, len(items))


SYMBOLS = (
    "a", "b", "ab", "-a", "_c", "a'", "'b", "a()", "v", "#inf", "#sup", "()", "(1,)", "(1,2)", "(a,1)", "(2,b)",
    "-(1,2)", "f(1)", "f(2)", "f(a)", "-f(1)", "f(f(1))", "g(1,a)", "g(2,2)",
    '"a"', '"B"', '""', '"x y"', r'"q\"r"', r'"b\\"', r'"l\nm"', '"%* c"',
)
RELATIONS = ("<", "<=", "<=", "=", "==", ">=", ">=", ">", "!=", "!=")
OPERATORS = ("+", "+", "+", "-", "-", "*", "*", "/", "\\", "&", "?", "^")


class Terms:
    """Draws terms without new variables. `numbers` and `symbols` are few, so that joins find partners.

    `oddity` is the percentage of rare constructs, wherever one may stand.
    """

    def __init__(self, dice, oddity, numbers, symbols, variables=()):
        self.dice = dice
        self.oddity = oddity
        self.numbers = numbers
        self.symbols = symbols
        self.variables = list(variables)

    def over(self, variables):
        return Terms(self.dice, self.oddity, self.numbers, self.symbols, variables)

    def is_odd(self):
        return self.dice.percent(self.oddity)

    def constant(self, kind):
        is_symbol = self.dice.percent(2 if kind is Kind.NUMBER else 70)
        return self.dice.choice(self.symbols if is_symbol else self.numbers)

    def simple(self, kind):
        """Mostly a variable, and preferably a late one, so that the last literals matter."""
        takes_any = kind is Kind.ANY or self.dice.percent(6)
        names = [variable.name for variable in self.variables if takes_any or variable.kind is kind]
        if names and self.dice.percent(80):
            return self.dice.choice(names + names[-1:])
        return self.constant(kind)

    def single(self, kind):
        """A term with one value at most."""
        if self.dice.percent(70):
            return self.simple(kind)
        return self.arithmetic() if kind is Kind.NUMBER or self.dice.percent(25) else self.compound()

    def multiple(self, kind):
        """Now and then a term with several values, or none."""
        if not self.is_odd():
            return self.single(kind)
        return self.dice.run_one({
            self.interval: 30,
            lambda: f"({self.multiple(kind)};{self.multiple(kind)})": 30,
            self._undefined: 20,
            lambda: self._around_several(kind): 20,
        })

    def _undefined(self):
        """Always, or for some values of its variables."""
        shape = self.dice.one_of("1/0", "a+1", '-"s"', "{0}/0", "{0}+a", "|f({0})|", "0**-1", "a..2", "1..1/0",
                                 "2/{0}", "2/{0}", "2/({0}-1)", "3\\{0}", "0**{0}", "{1}+0", "{1}*1", "~{1}",
                                 "1..{1}\\3")
        return shape.format(self.simple(Kind.NUMBER), self.simple(Kind.ANY))

    def _around_several(self, kind):
        shapes = ("|{};{}|", "({};{})+1", "-({};{})", "(0;1)..(1;2)", "2/(0..{}\\3)", "(0..1)..1")
        if kind is Kind.ANY:
            shapes = ("f({};{})", "({},{};1,)", "g(1..2,{})", "f(;{})", "(;{})", "-f({};{})", "({},(0;a))")
        return self.dice.choice(shapes).format(self.simple(kind), self.simple(kind))

    def compound(self):
        shape = self.dice.one_of("f({})", "f({})", "-f({})", "g({},{})", "({},{})", "({},)", "-{}")
        return shape.format(self.simple(Kind.ANY), self.simple(Kind.ANY))

    def interval(self):
        shape = self.dice.one_of("1..2", "0..2", "-1..1", "2..1", "{0}..{0}+1", "{0}-1..{0}", "0..{0}\\3", "(1..2)*2")
        return shape.format(self.simple(Kind.NUMBER))

    def arithmetic(self):
        """Has few parentheses, which leaves precedence and associativity to the parsers."""
        text = self._operand()
        for _ in range(self.dice.one_of(0, 1, 1, 1, 2)):
            if self.dice.percent(15):
                text = f"({text})"
            operator, operand = self.dice.choice(OPERATORS), self._operand()
            if operator == "?" and not re.search(r"\?[_']*[-~|A-Z0-9]|\b\d\?[a-z]", f"{text[-2:]}?{operand[:2]}"):
                operand = f"({operand})"  # or at the start of a rule, it would be a query and a fact
            text += self.dice.one_of("{}", " {} ").format(operator) + operand
        return f"({text})\\5" if "*" in text else text

    def _operand(self):
        value = self.simple(Kind.NUMBER)
        if self.dice.percent(75):
            return value
        return self.dice.one_of("-{}", "~{}", "|{}|", "|{}-2|", "{}**2", "-{}**2", "2**({}\\4)", "{}**0").format(value)
