"""Compares dlpa.ast with clingo.ast on seeded random programs, half of them damaged, and on given files.

Both modules describe each input: every attribute, location and text of every node, the results of unpooling, the
order of the statements, the messages, and the exception. The descriptions must be equal.
"""

import argparse
import importlib
import json
import os
import random
import subprocess
import sys

SKIPPED = 77
MOST_UNPOOLED = 8


class Generator:
    """Random programs as lists of tokens, from the whole grammar."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def one(self, words):
        return [self.random.choice(words.split())]

    def pick(self, *makers):
        return self.random.choice(makers)()

    def maybe(self, maker, chance=0.5):
        return maker() if self.random.random() < chance else []

    def several(self, maker, separators, least=0, most=3):
        tokens = []
        for index in range(self.random.randint(least, most)):
            tokens += (self.one(separators) if index else []) + maker()
        return tokens

    def name(self):
        return self.one("a b p q f _g a'1 default override nota left")

    def value(self):
        return self.pick(self.name, lambda: self.one("0 1 2 42 0x1F 0o17 0b101"),
                         lambda: self.one(r'"" "s" "a,b" "\"\\\n" "é%" #inf #sup #infimum #supremum'))

    def arguments(self, depth, constant=False):
        def terms():
            return self.several(lambda: self.term(depth, constant), ",")
        return ["(", *self.several(terms, ";", 1, 2 if not constant and self.random.random() < 0.3 else 1), ")"]

    def term(self, depth=2, constant=False):
        def inner():
            return self.term(depth - 1, constant)

        def row():
            return self.several(inner, ",") + self.maybe(lambda: [","], 0.2)

        if depth <= 0 or self.random.random() < 0.55:
            return self.value() if constant or self.random.random() < 0.6 else self.one("X Y _ _Z X'")
        most = 1 if constant else 2
        operators = "+ - * / \\ ** & ? ^" + ("" if constant else " ..")
        return self.pick(lambda: inner() + self.one(operators) + inner(),
                         lambda: inner() + self.one(operators) + inner() + self.one(operators) + inner(),
                         lambda: self.one("- ~") + inner(),
                         lambda: ["|", *self.several(inner, ";", 1, most), "|"],
                         lambda: ["(", *self.several(row, ";", 1, most), ")"],
                         lambda: self.name() + self.arguments(depth - 1, constant),
                         lambda: ["@"] + self.name() + self.maybe(lambda: self.arguments(depth - 1, constant)))

    def terms(self, least=0):
        return self.several(lambda: self.term(1), ",", least, 2)

    def signed_name(self):
        return self.maybe(lambda: ["-"], 0.2) + self.name()

    def atom(self):
        return self.signed_name() + self.maybe(lambda: self.arguments(1), 0.7)

    def sign(self):
        return ["not"] * self.random.choice((0, 0, 0, 1, 2))

    def comparison(self):
        return self.one("< <= > >= = == != <>")

    def literal(self):
        def chain():
            return self.term() + self.comparison() + self.term() + self.maybe(lambda: ["<"] + self.term(), 0.2)
        return self.sign() + self.pick(self.atom, self.atom, self.atom, chain, lambda: self.one("#true #false"))

    def condition(self):
        return [":"] + self.several(self.literal, ",", 0, 2)

    def conditional(self):
        return self.literal() + self.maybe(self.condition, 0.4)

    def aggregate(self, element):
        middle = self.pick(lambda: ["{", *self.several(self.conditional, ";"), "}"],
                           lambda: self.one("#sum #sum+ #count #min #max") + ["{", *self.several(element, ";"), "}"])
        return (self.maybe(lambda: self.term(1) + self.maybe(self.comparison)) + middle
                + self.maybe(lambda: self.maybe(self.comparison) + self.term(1)))

    def theory_operator(self):
        return self.one("+ - * <= ! ;; .. :: not @ |")

    def theory_term(self, depth=2):
        def terms():
            return self.several(lambda: self.theory_term(depth - 1), ",", 0, 2)

        def operand():
            if depth <= 0 or self.random.random() < 0.6:
                return self.pick(self.value, lambda: ["X"])
            return self.pick(lambda: ["[", *terms(), "]"], lambda: ["{", *terms(), "}"], lambda: ["(", *terms(), ")"],
                             lambda: ["(", *self.theory_term(0), ",", ")"], lambda: self.name() + ["(", *terms(), ")"])

        return (self.maybe(self.theory_operator, 0.2) + operand()
                + self.maybe(lambda: self.theory_operator() + self.theory_term(depth - 1), 0.3))

    def theory_atom(self):
        def element():
            terms = self.several(self.theory_term, ",", 0, 2)
            return terms + self.maybe(self.condition, 0.4 if terms else 1)

        def rest():
            guard = self.maybe(lambda: self.theory_operator() + self.theory_term())
            return ["{", *self.several(element, ";", 0, 2), "}", *guard]

        return ["&"] + self.name() + self.maybe(lambda: self.arguments(1), 0.3) + self.maybe(rest, 0.8)

    def theory_definition(self):
        def operator():
            return self.theory_operator() + [":", "1", ","] + self.pick(
                lambda: ["unary"], lambda: ["binary", ","] + self.one("left right"))

        def guard():
            return ["{", *self.several(self.theory_operator, ","), "}", ",", *self.name(), ","]

        def part():
            return self.pick(lambda: self.one("t head not") + ["{", *self.several(operator, ";"), "}"],
                             lambda: ["&", *self.name(), "/", "0", ":", "t", ",", *self.maybe(guard),
                                      *self.one("head body any directive")])

        return ["#theory", *self.name(), "{", *self.several(part, ";"), "}", "."]

    def head(self):
        return self.pick(self.atom, self.literal, self.theory_atom, lambda: self.several(self.conditional, "; | ;", 1),
                         lambda: self.aggregate(lambda: self.terms() + [":"] + self.conditional()))

    def body(self, least=0):
        def element():
            return self.pick(self.condition, lambda: self.terms(1), lambda: self.terms(1) + self.condition())

        def literal():
            return self.pick(self.literal, self.literal, self.conditional, lambda: self.sign() + self.theory_atom(),
                             lambda: self.sign() + self.aggregate(element))

        return self.several(literal, "; ; ,", least) + ["."]

    def directive_body(self):
        return self.pick(lambda: ["."], lambda: [":"] + self.body())

    def cost(self):
        return self.term(1) + self.maybe(lambda: ["@"] + self.term(1)) + self.maybe(lambda: [","] + self.terms(1))

    def statement(self):
        if self.random.random() < 0.45:
            return self.maybe(self.head, 0.8) + [":-"] + self.body() if self.maybe(self.name) else self.head() + ["."]
        return self.pick(
            lambda: [":~", *self.body(), "[", *self.cost(), "]"],
            lambda: [*self.one("#minimize #maximize #minimise #maximise"), "{",
                     *self.several(lambda: self.cost() + self.maybe(self.condition), ";"), "}", "."],
            lambda: [*self.one("#show #project #defined"), *self.signed_name(), "/", *self.one("0 2 0x10"), "."],
            lambda: ["#show"] + self.pick(lambda: ["."], lambda: self.term() + ["."],
                                          lambda: self.term() + [":"] + self.body(1)),
            lambda: ["#project"] + self.atom() + self.directive_body(),
            lambda: ["#edge", "(", *self.several(lambda: self.term(1) + [","] + self.term(1), ";", 1, 2), ")",
                     *self.directive_body()],
            lambda: ["#heuristic", *self.atom(), *self.directive_body(), "[", *self.term(1),
                     *self.maybe(lambda: ["@"] + self.term(1)), ",", *self.term(1), "]"],
            lambda: ["#external", *self.atom(), *self.directive_body(), *self.maybe(lambda: ["[", *self.term(1), "]"])],
            lambda: ["#const", *self.name(), "=", *self.term(3, True), ".",
                     *self.maybe(lambda: ["[", *self.one("default override"), "]"])],
            lambda: ["#program", *self.name(), *self.maybe(lambda: ["(", *self.several(self.name, ","), ")"]), "."],
            lambda: ["#script (python)" + self.random.choice(("", " x ", "\n  x = 'é' % 2\n")) + "#end", "."],
            lambda: ["#include", "<", "incmode", ">", "."],
            self.theory_definition)

    def damage(self, tokens):
        index = self.random.randrange(len(tokens))
        stray = self.one("( ) { } [ ] , ; : . :- | & - not X 1 a = .. @ #sum #show #true #const #script #foo $ %* 007")
        tokens[index:index + self.random.randint(0, 1)] = self.pick(list, lambda: stray, lambda: self.one(
            " ".join(token for token in tokens if " " not in token) or "a"))

    def program(self, damaged):
        tokens = [token for _ in range(self.random.randint(1, 3)) for token in self.statement()]
        for _ in range(self.random.randint(1, 2) if damaged else 0):
            self.damage(tokens)
        tight = self.random.choice((0, 0.5, 1))
        gaps = [" "] * 30 + ["\n", "\t", "\r\n  ", " % line\n", " %* é %* b *% % *%\n *%", " #! x\r\n"]
        text = ""
        for token, following in zip(tokens, tokens[1:] + [" "]):
            may_touch = damaged or token in "(),{}[]" or following in "(),{}[]"
            text += token + ("" if may_touch and self.random.random() < tight else self.random.choice(gaps))
        # clingo ends the process if a message quotes half of a character.
        return text.replace("é", "e") if damaged else text


def describe_value(ast, value):
    if isinstance(value, ast.AST):
        return [value.ast_type.name, str(value), *[[key, describe_value(ast, part)] for key, part in value.items()]]
    if isinstance(value, (ast.ASTSequence, ast.StrSequence)):
        return [describe_value(ast, part) for part in value]
    return repr(value)


def describe_unpooling(node):
    # The number of alternatives is exponential in that of the pools.
    if repr(node).count("ast.Pool(") > MOST_UNPOOLED:
        return []
    choices = [(True, True), (True, False), (False, True), (False, False)]
    results = [[str(part) for part in node.unpool()]]
    for literal in getattr(node, "body", ()):
        results += [[str(part) for part in literal.unpool(*choice)] for choice in choices]
    return results


def describe(ast, case):
    """Everything that can be seen of parsing a string, or a list of files."""
    statements, messages, outcome = [], [], None
    parse = ast.parse_string if isinstance(case, str) else ast.parse_files
    try:
        parse(case, statements.append, logger=lambda code, text: messages.append([code.name, text]))
    except RuntimeError as error:
        outcome = str(error)
    # clingo glues a stray character to the next token, so what follows one is not worth comparing.
    for index, (_, text) in enumerate(messages):
        if "lexer error" in text and "<EOF>" not in text:
            return {"rejected": outcome is not None, "messages": messages[:index + 1]}
    # clingo loses comments after an error in the brackets of a #const or #external.
    if outcome is not None:
        statements = [statement for statement in statements if statement.ast_type != ast.ASTType.Comment]
    return {"rejected": outcome is not None, "outcome": outcome, "messages": messages,
            "statements": [describe_value(ast, statement) for statement in statements],
            "unpooled": [describe_unpooling(statement) for statement in statements],
            "order": sorted(range(len(statements)), key=statements.__getitem__),
            "distinct": len(set(statements))}


def first_difference(ours, theirs):
    if isinstance(ours, dict):
        key = next(key for key in ours if ours[key] != theirs.get(key))
        return f"{key}: " + first_difference(ours[key], theirs.get(key))
    if isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
        return first_difference(*next(pair for pair in zip(ours, theirs) if pair[0] != pair[1]))
    return f"\n  dlpa:   {ours!r:.600}\n  clingo: {theirs!r:.600}"


def answer_as_clingo():
    ast = importlib.import_module("clingo.ast")
    for case in json.load(sys.stdin):
        print(json.dumps(describe(ast, case)))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clingo-python", required=True, metavar="PATH", help="an interpreter that has clingo")
    parser.add_argument("--count", type=int, default=500, metavar="N", help="the number of random programs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("files", nargs="*", help="programs to compare as well")
    options = parser.parse_args()
    if not os.path.exists(options.clingo_python):
        print(f"skipped: there is no {options.clingo_python}")
        return SKIPPED

    ast = importlib.import_module("dlpa.ast")
    generator = Generator(options.seed)
    cases = [generator.program(index % 2 == 1) for index in range(options.count)] + [[name] for name in options.files]
    # Isolated, so that PYTHONPATH cannot put dlpa in the place of clingo.
    answers = subprocess.run([options.clingo_python, "-I", __file__, "--answer"], input=json.dumps(cases), text=True,
                             stdout=subprocess.PIPE, check=True).stdout.splitlines()
    assert len(answers) == len(cases)
    differences = rejected = statements = 0
    for case, answer in zip(cases, answers):
        ours, theirs = describe(ast, case), json.loads(answer)
        rejected += theirs["rejected"]
        statements += len(theirs.get("statements", ()))
        if ours != theirs:
            differences += 1
            print(f"{case!r}\n  {first_difference(ours, theirs)}")
    print(f"{len(cases)} inputs, {rejected} rejected, {statements} statements, {differences} differences")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(answer_as_clingo() if sys.argv[1:] == ["--answer"] else main())
