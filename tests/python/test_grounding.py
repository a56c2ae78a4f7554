import os
import tempfile
import unittest

from dlpa import BackendType, Control, Function, MessageCode, Number, String, TruthValue, parse_term
from dlpa.ast import ProgramBuilder, parse_string
from support import grounded, models


class Context:
    def __init__(self):
        self.calls = 0

    def below(self, number):
        return (Number(value) for value in range(number.number))

    def serial(self, *_):
        self.calls += 1
        return Number(self.calls)

    def fail(self):
        raise KeyError("mine")


def with_context(program):
    control = Control(["0"])
    control.add(program)
    control.ground(context=Context())
    return models(control)


def facts_of(control):
    return sorted(str(atom.symbol) for atom in control.symbolic_atoms if atom.is_fact)


class Parts(unittest.TestCase):
    def test_parameters_and_constants(self):
        control = Control(["-c", "k=2"])
        control.add("step", ["t"], "#const k=9. #const m=k*2. p(t,m).")
        control.ground([("step", [Number(1)]), ("step", [String("x")]), ("absent", [])])
        self.assertEqual(models(control), ['p(1,4) p("x",4)'])
        self.assertEqual([control.get_const(name) for name in "kmt"], [Number(2), Number(4), None])

    def test_an_atom_gets_rules_until_it_is_solved(self):
        control = grounded("{a; b}. :- a, b.")
        control.add("more", [], "a :- b.")
        control.add("late", [], "a :- not b.")
        control.ground([("more", [])])
        self.assertEqual(models(control), ["", "a"])
        control = grounded("{a}.", logger=lambda *_: None)
        control.solve()
        self.assertRaisesRegex(RuntimeError, "grounding stopped", control.ground)
        self.assertRaisesRegex(RuntimeError, "cut short", control.solve)

    def test_a_later_show_holds_for_earlier_atoms(self):
        control = grounded("a. {b}.")
        self.assertEqual(models(control), ["a", "a b"])
        control.add("#show b/0.")
        self.assertEqual(models(control), ["", "b"])

    def test_cleanup(self):
        control = grounded("{a; b; c}. :- not a. :- b. #external e. :- not e.")
        control.assign_external(Function("e"), True)
        control.solve()
        control.cleanup()
        self.assertEqual((facts_of(control), len(control.symbolic_atoms)), (["a"], 3))
        control.add("again", [], "b :- c.")
        control.ground([("again", [])])
        self.assertEqual(models(control), ["a b c e", "a e"])
        control.assign_external(Function("e"), False)
        self.assertEqual(models(control), [])

    def test_a_fault_in_the_text_changes_nothing(self):
        messages = []
        control = Control(logger=lambda code, text: messages.append((code, text.partition(" error")[0])))
        self.assertRaisesRegex(RuntimeError, "^parsing failed$", control.add, "a. b c.")
        self.assertRaisesRegex(RuntimeError, "^parsing failed$", control.load, "/no/such/file")
        control.add("unsafe", [], "p(X).")
        self.assertRaisesRegex(RuntimeError, "^grounding stopped because of errors$", control.ground, [("unsafe", [])])
        control.add("d.")
        control.ground()
        self.assertEqual(models(control), ["d"])
        self.assertEqual([code for code, _ in messages], [MessageCode.RuntimeError] * 3)

    def test_the_message_limit(self):
        messages = []
        grounded("a(1/0). b(2/0). c(3/0).", logger=lambda *message: messages.append(message), message_limit=2)
        self.assertEqual([code for code, _ in messages], [MessageCode.OperationUndefined] * 2)
        self.assertRegex(messages[0][1], r"^<block>:1:\d+-\d+: info: operation undefined:\n  \(\d/0\)\n$")

    def test_statements_keep_their_places_and_parts(self):
        messages = []
        control = Control(logger=lambda _, text: messages.append(text))
        with ProgramBuilder(control) as builder:
            parse_string("a.\n#program p(k).\n\n  b(k) :- a, not c.", builder.add)
        control.ground([("base", []), ("p", [Number(1)])])
        self.assertEqual(models(control), ["a b(1)"])
        self.assertRegex(messages[0], "^<string>:4:")

    def test_the_profile(self):
        rows = {row.line: row for row in grounded("n(1..30).\npair(X,Y) :- n(X), n(Y).").profile}
        self.assertEqual(rows[2][:3] + rows[2][4:], ("<block>", 2, "pair(X,Y) :- n(X), n(Y).", 900, 900))


class Calls(unittest.TestCase):
    def test_a_call_has_any_number_of_values(self):
        self.assertEqual(with_context("p(@below(2;0),@below(1..2)+5)."), ["p(0,5) p(0,6) p(1,5) p(1,6)"])
        self.assertEqual(with_context("{p(@below(2))} = 1. q :- 2 = #count{X : X = @below(2)}. #show q/0."), ["q", "q"])
        self.assertEqual(with_context("#const k = @serial(). p(k, k). r(X) :- X = 1..3, X = @below(3)."),
                         ["r(1) r(2) p(1,1)"])

    def test_a_rule_that_is_visited_twice_sees_the_same_values(self):
        self.assertEqual(with_context("n(1). p(@serial(X)) :- n(X), #count{Y : p(Y)} >= 0."), ["n(1) p(1)"])

    def test_an_exception_reaches_the_caller_and_fails_the_control(self):
        control = Control()
        control.add("p(@fail()).")
        self.assertRaisesRegex(KeyError, "mine", control.ground, context=Context())
        for use in (control.solve, control.ground, control.backend().add_atom, lambda: len(control.symbolic_atoms)):
            self.assertRaisesRegex(RuntimeError, "cut short", use)

    def test_without_a_function_there_is_no_value(self):
        messages = []
        self.assertEqual(models(grounded("a. p(@f(1)).", logger=lambda code, _: messages.append(code))), ["a"])
        self.assertEqual(messages, [MessageCode.OperationUndefined])


class Surroundings(unittest.TestCase):
    def test_a_body_guards_the_calls_of_its_head(self):
        inverse = type("Context", (), {"inverse": staticmethod(lambda number: Number(12 // number.number))})
        control = Control()
        control.add("n(0..2). m(1..40, 1..2). p(@inverse(X)) :- n(X), m(_, X). #show p/1."
                    "q(S) :- S = #sum{@inverse(X) : n(X), m(Y, Z), Z <= X}. #show q/1.")
        control.ground(context=inverse)
        self.assertEqual(models(control), ["p(6) p(12) q(18)"])

    def test_a_function_reads_the_atoms_so_far(self):
        def known():
            self.assertEqual([atom.symbol for atom in control.symbolic_atoms if atom.is_external], [Function("e")])
            return [atom.symbol for atom in control.symbolic_atoms.by_signature("p", 1)]

        control = grounded("p(1..2). #external e. #show q/1. #program more. q(@known()).")
        control.ground([("more", [])], type("Context", (), {"known": staticmethod(known)}))
        self.assertEqual(models(control), ["q(p(1)) q(p(2))"])

    def test_a_part_goes_on_in_the_next_builder(self):
        control, statements = Control(), []
        parse_string("#program step(t). p(t).", statements.append)
        for statement in statements:
            with ProgramBuilder(control) as builder:
                builder.add(statement)
        control.ground([("step", [Number(4)])])
        self.assertEqual(models(control), ["p(4)"])

    def test_a_subclass_may_use_any_private_name(self):
        class Mine(Control):
            def __init__(self):
                super().__init__(["-Wnone"])
                self._logger = self._settings = self._observers = self._add = self._native = 5

        control = Mine()
        control.add("a. b :- c.")
        control.ground()
        self.assertEqual(models(control), ["a"])

    def test_a_faulty_addition_that_has_waited_spares_the_next(self):
        control = grounded("a.", logger=lambda *_: None)
        control.solve(on_model=lambda _: control.add("more", [], "b(.") or control.add("more", [], "c."))
        self.assertRaisesRegex(RuntimeError, "parsing failed", control.ground, [("more", [])])
        control.ground([("more", [])])
        self.assertEqual(models(control), ["a c"])


class GroundStatements(unittest.TestCase):
    def test_an_external_takes_rules_until_the_next_search(self):
        control = grounded("#external e. {a; b; c}. #show e/0. #program one. e :- a. #program two. e :- b.")
        self.assertEqual(models(control), [""] * 8)
        control.ground([("one", [])])
        control.ground([("two", [])])
        with control.backend() as backend:
            e, c = (backend.add_atom(Function(name)) for name in "ec")
            backend.add_rule([e], [c])
        self.assertEqual(models(control), [""] + ["e"] * 7)
        self.assertRaisesRegex(RuntimeError, "redefinition", control.backend().add_rule, [e], [-c])

    def test_a_value_makes_a_new_number_external(self):
        control = grounded("")
        control.assign_external(control.backend().add_atom(Function("e")), True)
        self.assertEqual(models(control), ["e"])

    def test_a_faulty_assumption_of_the_backend_is_not_kept(self):
        control = grounded("a.")
        self.assertRaises(TypeError, control.backend().add_assume, ["a"])
        self.assertRaisesRegex(RuntimeError, "not a literal", control.backend().add_assume, [0])
        self.assertEqual(models(control), ["a"])

    def test_the_literals_of_observed_costs_can_be_assumed(self):
        literals = {}
        control = Control(["0", "--opt-mode=enum,9"])
        control.register_observer(type("Costs", (), {
            "minimize": staticmethod(lambda _, terms: literals.update({weight: one for one, weight in terms}))}))
        control.add("{a; b}. :~ a, not b. [1] :~ . [2]")
        control.ground()
        self.assertEqual(models(control, assumptions=[literals[1], literals[2]]), ["a"])
        self.assertEqual(models(control, assumptions=[-literals[1]]), ["", "a b", "b"])

    def test_the_grounder_knows_the_backends_atoms(self):
        control = Control(["0"])
        with control.backend() as backend:
            fact, choice = (backend.add_atom(parse_term(text)) for text in ("p(1)", "p(2)"))
            self.assertEqual(backend.add_atom(parse_term("p(2)")), choice)
            backend.add_rule([fact])
            backend.add_rule([choice], choice=True)
            backend.add_external(backend.add_atom(parse_term("-p(2)")), TruthValue.Free)
            control.add("q(X) :- p(X). #show q/1. #show -p/1.")
            control.ground()  # within the block, as some programs do
        self.assertEqual(facts_of(control), ["p(1)", "q(1)"])
        self.assertEqual(control.symbolic_atoms[parse_term("p(1)")].literal, fact)
        self.assertEqual(models(control), ["q(1)", "q(1) -p(2)", "q(1) q(2)"])

    def test_assumptions_edges_and_costs(self):
        control = grounded("{a; b}.", "--opt-mode=optN")
        a, b = (control.symbolic_atoms[Function(name)].literal for name in "ab")
        with control.backend() as backend:
            backend.add_acyc_edge(1, 2, [a])
            backend.add_acyc_edge(2, 1, [a, b])
            backend.add_assume([a])
        self.assertEqual((models(control), models(control)), (["a"], ["", "a", "b"]))
        control.backend().add_minimize(3, [(-b, 2**40)])
        self.assertEqual(models(control)[-1], "b")
        control.remove_minimize()
        self.assertEqual(models(control), ["", "a", "b"])

    def test_what_is_refused_changes_nothing(self):
        control = grounded("{a}.")
        control.solve()
        backend = control.backend()
        atom = backend.add_atom(Function("a"))
        for message, use in [("redefinition of atom <a>", lambda: backend.add_rule([atom])),
                             ("redefinition", lambda: control.add_facts("a", [()])),
                             ("not the number", lambda: backend.add_rule([0])),
                             ("not the number", lambda: backend.add_rule([-atom])),
                             ("not the number", lambda: backend.add_rule([], [-2**31])),
                             ("not an atom", lambda: backend.add_atom(Number(1))),
                             ("overflow", lambda: backend.add_minimize(0, [(atom, 2**62)] * 2))]:
            self.assertRaisesRegex(RuntimeError, message, use)
        self.assertEqual(models(control), ["", "a"])

    def test_rows(self):
        control = Control()
        control.add_facts("p", iter([(2**40, 'a"b', Function("c")), [1, "", Number(2)]]))
        for error, rows in [(ValueError, [(1,), (1, 2)]), (TypeError, [(1,), (1.5,)]), (TypeError, ["ab"]),
                            (TypeError, [(True,)]), (OverflowError, [(2**63,)])]:
            self.assertRaises(error, control.add_facts, "q", rows)
        self.assertEqual(facts_of(control), ['p(1,"",2)', 'p(1099511627776,"a\\"b",c)'])

    def test_saving_and_loading(self):
        control = grounded("n(1..3). {p(X) : n(X)}. :- #sum{X : p(X)} != 3. #external e(1..2). "
                           "#show e/1. #show X : p(X).")
        control.assign_external(parse_term("e(1)"), True)
        with tempfile.TemporaryDirectory() as folder:
            saved, written = (os.path.join(folder, name) for name in ("p.dlpg", "p.aspif"))
            control.save(saved)
            control.register_backend(BackendType.Aspif, written)
            self.assertEqual(models(control), ["1 2 e(1)", "3 e(1)"])
            copies = [Control(["0"]), Control(["0"])]
            copies[0].load(saved)
            copies[1].load_aspif([written])
        self.assertEqual([models(copy) for copy in copies], [["1 2 e(1)", "3 e(1)"]] * 2)
        copies[0].assign_external(parse_term("e(1)"), False)
        copies[0].add(":- p(X), n(X+1).")
        copies[0].ground()
        self.assertEqual(models(copies[0]), ["3"])

    def test_an_observer(self):
        class Recorder:
            def __getattr__(self, name):
                return lambda *arguments: calls.append((name, *arguments))

        calls = []
        control = Control()
        control.register_observer(Recorder(), replace=True)
        control.add("f. {a}. #show t : a. #show f/0.")
        control.ground()
        self.assertTrue(control.solve().unknown)
        f, a = (control.symbolic_atoms[Function(name)].literal for name in "fa")
        self.assertEqual(calls, [
            ("init_program", True), ("begin_step",), ("rule", False, [f], []), ("rule", True, [a], []),
            ("output_atom", Function("f"), 0), ("output_term", Function("t"), [a]), ("end_step",)])


class Refusals(unittest.TestCase):
    def test_each_is_named(self):
        control = Control(logger=lambda *_: None)
        for name, use in [("propagators", lambda: control.register_propagator(object())),
                          ("theory atoms", lambda: control.add("&a{}.")),
                          ("theory atoms", lambda: control.backend().add_theory_term_number(1)),
                          ("scripts in Lua", lambda: control.add("#script (lua) x = 1 #end.")),
                          ("enable_python", lambda: control.add("#script (python) x = 1 #end.")),
                          ("supp-models", lambda: Control(["--supp-models"])),
                          ("unknown option: 'text'", lambda: Control(["--text"]))]:
            self.assertRaisesRegex(RuntimeError, name, use)

    def test_a_theory_atom_in_a_tree(self):
        control = Control()
        with ProgramBuilder(control) as builder:
            parse_string("a :- not &b{}.", builder.add)
        self.assertRaisesRegex(RuntimeError, "theory atoms", control.ground)
        self.assertRaisesRegex(RuntimeError, "theory atoms", control.solve)
