import copy
import pickle
import random
import unittest

from dlpa import Function, Infimum, Number, String, Supremum, Symbol, SymbolType, Tuple_, parse_term
from support import grounded

ORDERED = ["#inf", "-9223372036854775807", "-1", "2", "4294967296", "()", "a", "b", "-a", '""', '"a\\"\\n\\\\"', '"é"',
           "(1,)", "f(1)", "f(a)", "f(f(1))", "g(0)", "(1,2)", "f(1,2)", "-f(0)", "#sup"]


def random_symbol(chance, depth):
    if depth == 0 or chance.random() < 0.4:
        return chance.choice([Number(chance.randint(-2, 2) * 2 ** chance.choice([0, 40])),
                              String(chance.choice("ab\n")),
                              Function(chance.choice("ab"), [], chance.random() < 0.7), Infimum, Supremum])
    arguments = [random_symbol(chance, depth - 1) for _ in range(chance.randint(0, 3))]
    return Function(chance.choice(["", "f", "g"]), arguments, chance.random() < 0.8)


class Symbols(unittest.TestCase):
    def test_parts(self):
        symbol = parse_term('-f(1+2, "x", (g,))')
        self.assertEqual((symbol.type, symbol.name, symbol.negative), (SymbolType.Function, "f", True))
        self.assertEqual(symbol.arguments, [Number(3), String("x"), Tuple_([Function("g")])])
        self.assertEqual(repr(symbol.arguments[2]), "Function('', [Function('g', [], True)], True)")
        self.assertTrue(symbol.match("f", 3, positive=False))
        self.assertFalse(symbol.match("f", 3))

    def test_order_and_spelling(self):
        symbols = [parse_term(text) for text in ORDERED]
        self.assertEqual([str(symbol) for symbol in sorted(reversed(symbols))], ORDERED)
        self.assertEqual(len({*symbols, *map(parse_term, ORDERED)}), len(ORDERED))

    def test_the_grounder_orders_and_prints_alike(self):
        chance = random.Random(1)
        symbols = {random_symbol(chance, 3) for _ in range(500)}
        control = grounded("#show p/1.", "--warn=none")
        control.add_facts("p", [[symbol] for symbol in symbols])
        with control.solve(yield_=True) as handle:
            self.assertEqual([atom.arguments[0] for atom in handle.model().symbols(shown=True)], sorted(symbols))
        for symbol in symbols:
            self.assertEqual(parse_term(str(symbol)), symbol)
            self.assertIn(Function("p", [symbol]), control.symbolic_atoms)

    def test_copies(self):
        for symbol in map(parse_term, ORDERED):
            self.assertEqual([pickle.loads(pickle.dumps(symbol)), copy.deepcopy(symbol)], [symbol] * 2)

    def test_a_deep_term_needs_no_deep_stack(self):
        control = grounded("t(0,z). t(N+1,s(T)) :- t(N,T), N < 100000. deep(T) :- t(100000,T).")
        deep = next(control.symbolic_atoms.by_signature("deep", 1)).symbol
        self.assertEqual(str(deep), "deep(" + "s(" * 100000 + "z" + ")" * 100001)
        self.assertLess(deep.arguments[0].arguments[0], deep.arguments[0])
        self.assertIn(deep, control.symbolic_atoms)

    def test_faults(self):
        for error, make in [(TypeError, Symbol), (TypeError, lambda: Number(1.5)),
                            (OverflowError, lambda: Number(2**63)),
                            (TypeError, lambda: String(1)), (TypeError, lambda: Function("f", [1])),
                            (TypeError, lambda: Function("f", 1)), (RuntimeError, lambda: Number(1).name),
                            (RuntimeError, lambda: String("a").number), (TypeError, lambda: Number(1) < 2),
                            (TypeError, lambda: Symbol.match(3, "f", 0))]:
            self.assertRaises(error, make)
        for text in ["", "X", "1..2", "a;b", "p(1/0)", "a. b", "2**64", "@f()"]:
            self.assertRaisesRegex(RuntimeError, "cannot read the term", parse_term, text)
