"""Nodes: attributes, sequences, copies, order, unpooling and transformers."""

import copy
import unittest

import dlpa
from dlpa import ast

HERE = ast.Location(ast.Position("here.lp", 3, 4), ast.Position("here.lp", 3, 9))


def parse(program):
    statements = []
    ast.parse_string(program, statements.append)
    return statements[-1]


def texts(nodes):
    return [str(node) for node in nodes]


class Attributes(unittest.TestCase):
    def test_keys_and_values(self):
        variable = ast.Variable(HERE, "X")
        node = ast.Function(HERE, "f", (variable,), False)
        self.assertEqual(node.ast_type, ast.ASTType.Function)
        self.assertEqual(node.keys(), ["location", "name", "arguments", "external"])
        self.assertEqual(node.child_keys, ["arguments"])
        self.assertEqual(node.values(), [HERE, "f", [variable], 0])
        self.assertEqual(ast.Function(**dict(node.items())), node)
        self.assertFalse(hasattr(node, "body"))

    def test_numbers_become_plain_integers(self):
        node = ast.Literal(HERE, ast.Sign.Negation, ast.BooleanConstant(True))
        self.assertEqual(repr((node.sign, node.atom.value)), "(1, 1)")

    def test_assignment(self):
        rule = parse("a :- b, c.")
        body = rule.body
        rule.head.atom.symbol.name = "z"
        rule.body = reversed(rule.body)
        rule.location = HERE
        self.assertEqual((str(rule), texts(body), rule.location), ("z :- c; b.", ["c", "b"], HERE))

    def test_wrong_values_change_nothing(self):
        rule = parse("a :- b.")
        for name, value, error in [("head", None, TypeError), ("body", [rule.head, "c"], TypeError),
                                   ("body", rule.head, TypeError), ("location", (1, 2), TypeError),
                                   ("name", "a", AttributeError), ("colour", 1, AttributeError),
                                   ("ast_type", ast.ASTType.Id, AttributeError)]:
            with self.subTest(name=name), self.assertRaises(error):
                setattr(rule, name, value)
        self.assertEqual(str(rule), "a :- b.")

    def test_wrong_arguments(self):
        with self.assertRaisesRegex(TypeError, "SymbolicTerm.symbol: expected a Symbol, not int"):
            ast.SymbolicTerm(HERE, 1)
        self.assertRaises(TypeError, ast.Variable, HERE, b"X")
        self.assertRaises(TypeError, ast.Defined, HERE, "p", 1.5, True)
        self.assertRaises(OverflowError, ast.Defined, HERE, "p", 2**63, True)
        self.assertRaises(ValueError, ast.Literal, HERE, 3, ast.BooleanConstant(1))

    def test_repr_evaluates_to_the_node(self):
        rule = parse("1 { p(X+1): q(X) } :- &a { - x } = y, not r(a).")
        names = {"ast": ast, "Location": ast.Location, "Position": ast.Position, **vars(dlpa)}
        self.assertEqual(eval(repr(rule), names), rule)

    def test_cycles_raise(self):
        first, second = ast.Function(HERE, "f", [], 0), ast.Function(HERE, "f", [], 0)
        first.arguments.append(first)
        second.arguments.append(second)
        for action in (str, repr, hash, copy.deepcopy, ast.AST.unpool, ast.Transformer(), second.__eq__, second.__lt__):
            with self.subTest(action=action), self.assertRaises(RecursionError):
                action(first)


class Sequences(unittest.TestCase):
    def test_changes_reach_the_node(self):
        rule = parse("a :- b, c, d.")
        body = rule.body
        body.append(rule.head)
        del body[0]
        body[-2] = body[0]
        body.insert(0, body.pop())
        rule.body += body[:1]
        self.assertEqual(str(rule), "a :- a; c; c; a.")
        self.assertRaises(TypeError, body.append, "e")
        self.assertRaises(IndexError, body.__getitem__, 4)

    def test_slices_are_views(self):
        rule = parse("a :- b, c, d, e.")
        view = rule.body[1:][::2]
        self.assertEqual(texts(view), ["c", "e"])
        view[1] = rule.head
        self.assertEqual(str(rule), "a :- b; c; d; a.")

    def test_appending_in_a_loop_ends(self):
        rule = parse("a :- b, c.")
        for literal in rule.body:
            rule.body.append(literal)
        self.assertEqual(str(rule), "a :- b; c; b; c.")

    def test_strings(self):
        element = ast.TheoryUnparsedTermElement(["-"], ast.Variable(HERE, "X"))
        self.assertIsInstance(element.operators, ast.StrSequence)
        element.operators.append("+")
        element.operators[0] = "~"
        self.assertEqual(str(element), "~ + X")


class Copies(unittest.TestCase):
    def test_shallow_copies_share_children_but_not_lists(self):
        rule = parse("a :- b.")
        for other in (copy.copy(rule), rule.update(location=HERE)):
            other.body.clear()
            self.assertIs(other.head, rule.head)
        self.assertEqual(str(rule), "a :- b.")
        self.assertIs(rule.update(), rule)

    def test_deep_copies_share_nothing(self):
        rule = parse("X { a }.")
        other = copy.deepcopy(rule)
        other.head.left_guard.term.name = "Y"
        other.head.elements[0].literal.sign = ast.Sign.Negation
        self.assertEqual(texts([rule, other]), ["X <= { a }.", "Y <= { not a }."])

    def test_equality_ignores_locations(self):
        self.assertEqual(len({parse("p(X) :- q."), parse("\n p( X ):-q ."), parse("p(Y) :- q.")}), 2)

    def test_order(self):
        ordered = ["{ b }.", "1 <= { a }.", "p(2).", "p(10).", "p(10) :- a.", "not a.", "#show."]
        self.assertEqual(texts(sorted(map(parse, reversed(ordered)))), ordered)
        self.assertLess(ast.ASTType.Id, ast.ASTType.Rule)


class Unpooling(unittest.TestCase):
    def test_rules_multiply(self):
        self.assertEqual(texts(parse("p(1;2) :- q(3;4).").unpool()),
                         ["p(1) :- q(3).", "p(2) :- q(3).", "p(1) :- q(4).", "p(2) :- q(4)."])

    def test_order_of_arguments(self):
        self.assertEqual(texts(parse("p((1;2),(a;b;c)).").unpool()),
                         ["p(1,a).", "p(2,a).", "p(1,b).", "p(1,c).", "p(2,b).", "p(2,c)."])

    def test_elements_and_conditions_stay_in_one_rule(self):
        self.assertEqual(texts(parse("{ p(1;2) } :- a: q(3;4).").unpool()), ["{ p(1); p(2) } :- a: q(3); a: q(4)."])

    def test_choice_of_pools(self):
        literal = parse(":- p(1;2): q(3;4).").body[0]
        self.assertEqual(texts(literal.unpool(other=False)), ["p(1;2): q(3)", "p(1;2): q(4)"])
        self.assertEqual(texts(literal.unpool(condition=False)), ["p(1): q(3;4)", "p(2): q(3;4)"])

    def test_empty_pool(self):
        self.assertEqual(ast.Function(HERE, "f", [ast.Pool(HERE, [])], 0).unpool(), [])


class Suffix(ast.Transformer):
    def visit_Variable(self, node, suffix, *, skip=""):
        return node if node.name == skip else node.update(name=node.name + suffix)


class Transformers(unittest.TestCase):
    def test_only_changed_nodes_are_copied(self):
        rule = parse("p(X) :- q(Y), X < #sum { Z: r(Z) }.")
        changed = Suffix()(rule, "1", skip="Y")
        self.assertEqual(str(changed), "p(X1) :- q(Y); X1 < #sum { Z1: r(Z1) }.")
        self.assertEqual(str(rule), "p(X) :- q(Y); X < #sum { Z: r(Z) }.")
        self.assertIs(changed.body[0], rule.body[0])

    def test_missing_result(self):
        class Forgetful(ast.Transformer):
            def visit_Variable(self, node):
                pass

        self.assertRaises(TypeError, Forgetful(), parse("p(X)."))


if __name__ == "__main__":
    unittest.main()
