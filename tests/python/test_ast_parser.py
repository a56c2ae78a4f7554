"""Parsing of strings and files: trees, locations and messages."""

import contextlib
import io
import os
import pathlib
import tempfile
import unittest
from unittest import mock

import dlpa
from dlpa import ast


def parse(program):
    statements = []
    ast.parse_string(program, statements.append)
    return statements[1:]


def extent(node):
    begin, end = node.location
    return begin.line, begin.column, end.line, end.column


def outcome(function, source, **options):
    """The texts of the statements, the messages, and the text of the exception."""
    texts, messages = [], []
    try:
        function(source, lambda node: texts.append(str(node)), logger=lambda _, text: messages.append(text), **options)
    except RuntimeError as error:
        return texts, messages, str(error)
    return texts, messages, None


class Trees(unittest.TestCase):
    def test_printed_text(self):
        for program, expected in [
            ("p(1+2*3**4**5..-X**2).", ["p(((1+(2*(3**(4**5))))..(-X**2)))."]),
            ("p((a),(a,),(),(a;b,c),|1;2|,@f).", ["p(a,(a,),(),(a;(b,c)),|(1;2)|,@f)."]),
            (r'p(0x1f,0b11,"a,\"b\n").', [r'p(31,3,"a,\"b\n").']),
            ("a|b,c:d,e;-f.", ["a; b; c: d, e; -f."]),
            (":- not #true, 1<X<>3, a:b,c; d.", ["#false :- #false; 1 < X != 3; a: b, c; d."]),
            ("{a}2 :- not 1<#sum+{1,a:b;:c}.", ["2 >= { a } :- not 1 < #sum+ { 1,a: b; : c }."]),
            ("&a(1){-x+[y]:p;{}}<=f(1).", ["&a(1) { (- x + [y]): p; {} } <= f(1)."]),
            ("#maximize{X@1,a:p(X);2}.", [":~ p(X). [-X@1,a]", ":~ . [-2@0]"]),
            ("#edge(a,b;c,d):e.", ["#edge (a,b) : e.", "#edge (c,d) : e."]),
            ("#show -p/1. #show p/X. #show.", ["#show -p/1.", "#show (p/X).", "#show."]),
            ("#heuristic a.[1,sign] #external b.", ["#heuristic a. [1@0,sign]", "#external b. [false]"]),
            ("#script (python)\n% x\n #end.", ["#script (python)\n% x\n#end."]),
            ("#theory t{u{- :1,unary};&a/0:u,{=},u,any}.",
             ["#theory t {\n  u {\n    - : 1, unary\n  };\n  &a/0: u, { = }, u, any\n}."]),
        ]:
            with self.subTest(program=program):
                self.assertEqual([str(node) for node in parse(program)], expected)

    def test_atoms_are_functions_and_constants_are_symbols(self):
        atom = parse("p(a,b()).")[0].head.atom.symbol
        self.assertEqual([node.ast_type.name for node in (atom, *atom.arguments)],
                         ["Function", "SymbolicTerm", "Function"])
        self.assertEqual(atom.arguments[0].symbol, dlpa.Function("a"))

    def test_comments_keep_their_place(self):
        program = "a :- %* x %* y *% *% b. #const n=1. % z\r\n#external c. %\n[X]"
        self.assertEqual([str(node) for node in parse(program)],
                         ["%* x %* y *% *%", "a :- b.", "#const n = 1.", "% z", "%", "#external c. [X]"])

    def test_columns_count_bytes(self):
        rule = parse('\n p("é", X) :-\n\tq((1,2)).')[0]
        self.assertEqual(rule.location.begin.filename, "<string>")
        self.assertEqual(extent(rule), (2, 2, 3, 11))
        self.assertEqual([extent(node) for node in rule.head.atom.symbol.arguments], [(2, 4, 2, 8), (2, 10, 2, 11)])
        self.assertEqual(rule.head.atom.symbol.arguments[0].symbol.string, "é")
        self.assertEqual(extent(rule.body[0].atom.symbol.arguments[0]), (3, 5, 3, 8))

    def test_wide_numbers(self):
        program = "p(9223372036854775807,-9223372036854775808,4294967296)."
        self.assertEqual(str(parse(program)[0]), program)

    def test_deep_terms_raise(self):
        self.assertRaises(RecursionError, parse, "p(" * 100000 + ")" * 100000 + ".")


class Errors(unittest.TestCase):
    def test_parsing_goes_on_after_an_error(self):
        self.assertEqual(outcome(ast.parse_string, "a b. c.\np(1 2)."), (["#program base.", "c."], [
            "<string>:1:3-4: error: syntax error, unexpected <IDENTIFIER>\n",
            "<string>:2:5-6: error: syntax error, unexpected <NUMBER>, expecting ) or ;\n"], "syntax error"))

    def test_first_messages(self):
        for program, expected in [("a", "2:1-2: error: syntax error, unexpected EOF\n"),
                                  ("a. é", "1:4-6: error: lexer error, unexpected é\n"),
                                  ("a.\0b.", "1:3-4: error: lexer error, unexpected \0\n"),
                                  ("%* a", "2:1-2: error: lexer error, unexpected <EOF>\n"),
                                  ("#const n=X.", "1:10-11: error: syntax error, unexpected <VARIABLE>\n"),
                                  ("p(9223372036854775808).", "1:3-22: error: integer overflow"),
                                  ("p(" + "1" * 5000 + ").", "1:3-5003: error: integer overflow")]:
            with self.subTest(program=program[:30]):
                _, messages, error = outcome(ast.parse_string, program)
                self.assertIn("<string>:" + expected, messages[0])
                self.assertEqual(error, "syntax error")

    def test_message_limit(self):
        _, messages, error = outcome(ast.parse_string, "p(1 2). " * 5, message_limit=3)
        self.assertEqual((len(messages), error), (3, "too many messages."))

    def test_without_a_logger(self):
        with contextlib.redirect_stderr(io.StringIO()) as stderr, self.assertRaises(RuntimeError):
            parse(")")
        self.assertEqual(stderr.getvalue(), "<string>:1:1-2: error: syntax error, unexpected )\n\n")

    def test_exceptions_of_the_callback_pass(self):
        self.assertRaises(KeyError, ast.parse_string, "a.", {}.__getitem__)


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return str(path)

    def test_the_last_file_comes_first(self):
        texts, _, _ = outcome(ast.parse_files, [self.write("a.lp", "a."), self.write("b.lp", "b.")])
        self.assertEqual(texts, ["#program base.", "b.", "#program base.", "a."])

    def test_include_beside_the_file_and_only_once(self):
        inner = self.write("inner.lp", 'b. #include "outer.lp".')
        outer = self.write("outer.lp", '#program p. #include "inner.lp". c.')
        self.assertEqual(outcome(ast.parse_files, [outer]), (
            ["#program base.", "#program p.", "b.", "#program base.", "c."],
            [f"{inner}:1:4-24: warning: already included file:\n  outer.lp\n"], None))

    def test_include_from_the_search_path(self):
        path = self.write("library/searched.lp", "b.")
        with mock.patch.dict(os.environ, CLINGOPATH=os.path.dirname(path)):
            self.assertEqual(parse('#include "searched.lp".')[0].location.begin.filename, path)

    def test_missing_file(self):
        path = str(self.folder / "missing.lp")
        self.assertEqual(outcome(ast.parse_files, [path]),
                         ([], [f"<cmd>: error: file could not be opened:\n  {path}\n"], "syntax error"))

    def test_standard_input(self):
        for files in ([], ["-"]):
            with mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(b"a."))):
                self.assertEqual(outcome(ast.parse_files, files), (["#program base.", "a."], [], None))

    def test_aspif_goes_to_the_control(self):
        program = "asp 1 0 0\n1 0 1 1 0 0\n0\n"
        path = self.write("ground.aspif", program)
        control = mock.Mock()
        self.assertEqual(outcome(ast.parse_string, program, control=control), (["#program base."], [], None))
        outcome(ast.parse_files, [path], control=control)
        self.assertEqual(control.mock_calls, [mock.call.add(program), mock.call.load(path)])


if __name__ == "__main__":
    unittest.main()
