"""The text that a ProgramBuilder hands over, and the answers that come of it."""

import unittest
from unittest import mock

import dlpa
from compare_ast import Generator
from dlpa import ast

HERE = ast.Location(ast.Position("here.lp", 3, 4), ast.Position("here.lp", 3, 9))


def parse(program):
    statements = []
    ast.parse_string(program, statements.append, logger=lambda code, text: None)
    return statements[1:]


def handed_over(*statements):
    control = mock.Mock()
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    control._rep.add_statements.assert_called_once()
    return control._rep.add_statements.call_args[0][0]


def written(statement):
    return handed_over(statement)[0][0]


def function(name, *arguments):
    return ast.Function(HERE, name, arguments, False)


def symbol(value):
    return ast.SymbolicTerm(HERE, value)


def minus(term):
    return ast.UnaryOperation(HERE, ast.UnaryOperator.Minus, term)


def literal(term):
    return ast.Literal(HERE, ast.Sign.NoSign, ast.SymbolicAtom(term))


def fact(term):
    return ast.Rule(HERE, literal(term), [])


class Protocol(unittest.TestCase):
    def test_places_and_comments(self):
        self.assertEqual(handed_over(*parse("% c\n  a :- b."), fact(function("c"))),
                         [("a :- b.", "<string>", 2, 3), ("c.", "here.lp", 3, 4)])

    def test_outside_of_the_block(self):
        builder = ast.ProgramBuilder(mock.Mock())
        self.assertRaises(RuntimeError, builder.add, fact(function("a")))
        with builder:
            self.assertRaises(TypeError, builder.add, "a.")
        self.assertRaises(RuntimeError, builder.add, fact(function("a")))

    def test_answers(self):
        control = dlpa.Control()
        lower = ast.Variable(HERE, "x")
        with ast.ProgramBuilder(control) as builder:
            ast.parse_string("q(1..2). #show p/1.", builder.add)
            builder.add(ast.Rule(HERE, literal(function("p", minus(lower))), [literal(function("q", lower))]))
        control.ground([("base", [])])
        answers = []
        control.solve(on_model=lambda model: answers.append(sorted(map(str, model.symbols(shown=True)))))
        self.assertEqual(answers, [["p(-1)", "p(-2)"]])


class Meaning(unittest.TestCase):
    def test_parsed_trees_come_back(self):
        class Plain(ast.Transformer):
            def visit_Function(self, node):
                # `a()` is written as `a`, which means the same.
                if node.name and not node.arguments and not node.external:
                    return symbol(dlpa.Function(node.name))
                return node.update(**self.visit_children(node))

        generator = Generator(7)
        checked = 0
        for _ in range(300):
            try:
                statements = parse(generator.program(False))
            except RuntimeError:
                continue
            for statement in statements:
                if statement.ast_type != ast.ASTType.Comment and "ast.Theory" not in repr(statement):
                    self.assertEqual(Plain()(parse(written(statement))[0]), Plain()(statement), str(statement))
                    checked += 1
        self.assertGreater(checked, 300)

    def test_variables_stay_distinct_variables(self):
        names = ["x", "X", "", "#1", "V''x", "a b", "a'20'b", "é", "__", "_"]
        rule = parse(written(fact(function("p", *[ast.Variable(HERE, name) for name in names]))))[0]
        arguments = rule.head.atom.symbol.arguments
        self.assertEqual({node.ast_type for node in arguments}, {ast.ASTType.Variable})
        self.assertEqual(len(set(arguments)), len(names))
        self.assertEqual((arguments[1].name, arguments[-1].name), ("X", "_"))

    def test_trees_that_str_gets_wrong(self):
        a, one, negative = function("a"), symbol(dlpa.Number(1)), symbol(dlpa.Number(-1))
        bare = ast.ConditionalLiteral(HERE, literal(a), [])
        count = ast.BodyAggregate(HERE, None, ast.AggregateFunction.Count, [ast.BodyAggregateElement([], [])], None)
        for statement, expected in [
            (fact(minus(minus(a))), "a."),
            (fact(minus(symbol(dlpa.Function("p", [dlpa.Number(1)], False)))), "p(1)."),
            (fact(function("p", minus(negative), function("", one))), "p(-(-1),(1,))."),
            (fact(ast.Pool(HERE, [minus(function("p", one)), minus(function("p", a))])), "-p(1;a)."),
            (ast.Rule(HERE, ast.Disjunction(HERE, []), []), "#false."),
            (ast.Rule(HERE, ast.Disjunction(HERE, [bare]), [bare, literal(a)]), "a:  :- a: ; a."),
            (ast.Rule(HERE, literal(a), [ast.Literal(HERE, 0, count)]), "a :- #count { :  }."),
        ]:
            with self.subTest(expected=expected):
                self.assertEqual(written(statement), expected)

    def test_trees_without_a_text(self):
        a, one = function("a"), symbol(dlpa.Number(1))
        for statement, problem in [
            (literal(a), r"statement expected, but found Literal \(at here.lp:3:4-9\)"),
            (ast.BooleanConstant(1), "statement expected"),
            (ast.Rule(HERE, a, []), "head literal expected"),
            (ast.Rule(HERE, literal(a), [a]), "body literal expected"),
            (fact(function("p", literal(a))), "term expected"),
            (fact(one), "atom expected"),
            (fact(function("a. b")), "not an identifier"),
            (fact(function("p", function("not"))), "not an identifier"),
            (fact(function("p", symbol(dlpa.Function("f", [dlpa.Function("X")])))), "not an identifier"),
            (fact(function("p", ast.Pool(HERE, []))), "pool is empty"),
            (fact(ast.Pool(HERE, [a, function("b")])), "differ in name"),
            (ast.Rule(HERE, ast.Literal(HERE, 0, ast.Comparison(a, [])), []), "at least one guard"),
            (ast.Definition(HERE, "n", function("f", ast.Interval(HERE, one, one)), True), "found Interval"),
            (ast.ShowSignature(HERE, "p", -1, True), "negative"),
            (ast.Script(HERE, "python", "#end. a."), "#end"),
        ]:
            with self.subTest(problem=problem), self.assertRaisesRegex(RuntimeError, "invalid ast: .*" + problem):
                written(statement)


if __name__ == "__main__":
    unittest.main()
