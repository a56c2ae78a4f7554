"""No use of the package, however wrong, may crash the interpreter or leave a Control in doubt."""
import gc
import itertools
import random
import signal
import threading
import unittest

from dlpa import Control, Function, Number, String, _native
from support import RAMSEY, grounded, models, python

ENDLESS_GROUNDING = "p(0). q(0..999). p(N + 1) :- p(N), #count{X, Y : q(X), q(Y), X * Y \\ 7 = N \\ 7} > 0."


def changes(control):
    return [control.ground, control.solve, control.cleanup, control.remove_minimize, control.explain,
            lambda: control.assign_external(Function("e"), True), lambda: control.backend().add_atom(),
            lambda: control.add_facts("p", [(1,)]), lambda: control.save("/dev/null")]


class Misuse(unittest.TestCase):
    def test_a_kept_model_holds_until_the_program_changes(self):
        control, kept = grounded("{a}."), []
        control.solve(on_model=kept.append)
        control.solve()
        self.assertEqual(sorted(map(str, kept)), ["", "a"])
        control.add("b.")
        for use in (str, lambda model: model.contains(Function("a")), lambda model: model.symbols(atoms=True)):
            self.assertRaisesRegex(RuntimeError, "program has changed", use, kept[0])

    def test_a_handle_outlives_its_control(self):
        for threads in "12":
            handle = grounded("{a; b}.", "-t", threads).solve(yield_=True)
            atoms = grounded("c.").symbolic_atoms
            gc.collect()
            self.assertEqual((len(list(handle)), len(atoms)), (4, 1))

    def test_a_dropped_handle_frees_its_control(self):
        for threads, steps in itertools.product("12", (0, 1)):
            control = grounded("{a; b}.", "-t", threads)
            handle = control.solve(yield_=True)
            if steps:
                handle.model()
            self.assertRaisesRegex(RuntimeError, "while solving", control.solve)
            del handle
            self.assertEqual(len(models(control)), 4)

    def test_changes_from_within_a_search(self):
        def meddle(_):
            for change in changes(control):
                self.assertRaisesRegex(RuntimeError, "while solving", change)
            self.assertRaisesRegex(RuntimeError, "own callback", handle.get)
            control.add("later", [], "z(k).")
            self.assertEqual((control.get_const("k"), len(control.symbolic_atoms)), (Number(1), 2))

        control = grounded("{a}. #external e. #const k = 1.")
        with control.solve(on_model=meddle, yield_=True) as handle:
            self.assertEqual(len(list(handle)), 2)
        control.ground([("later", [])])
        self.assertEqual(models(control), ["a z(1)", "z(1)"])

    def test_changes_from_within_grounding(self):
        def meddle():
            for change in [*changes(control), lambda: control.add("b.")]:
                self.assertRaisesRegex(RuntimeError, "while grounding", change)
            self.assertEqual(models(grounded("inner.")), ["inner"])
            return control.get_const("k")

        control = Control()
        control.add("#const k = 1. p(@meddle()).")
        control.ground(context=type("Context", (), {"meddle": staticmethod(meddle)}))
        self.assertEqual(models(control), ["p(1)"])

    def test_an_exception_in_a_callback_reaches_the_caller(self):
        def fail(*_):
            raise KeyError("mine")

        for threads, callback in itertools.product("12", ("on_model", "on_last", "on_statistics", "on_finish")):
            control = grounded("{a; b}.", "-t", threads)
            self.assertRaisesRegex(KeyError, "mine", control.solve, **{callback: fail})
            with control.solve(async_=True, **{callback: fail}) as handle:
                self.assertRaisesRegex(KeyError, "mine", handle.get)
            self.assertEqual(len(models(control)), 4)

    def test_objects_cannot_be_made_without_their_contents(self):
        for kind in (_native.Controller, _native.Model, _native.Search, _native.Stage, _native.Writer, _native.Symbol):
            self.assertRaises(TypeError, lambda: kind.__new__(kind))

    def test_threads_that_share_a_control_get_answers_or_errors(self):
        def work(seed):
            chance = random.Random(seed)
            for number in range(300):
                name = f"part{seed}_{number}"
                try:
                    chance.choice([lambda: counts.add(len(models(control))), lambda: control.statistics,
                                   lambda: (control.add(name, [], f"{name}(1..20)."), control.ground([(name, [])])),
                                   lambda: [atom.literal for atom in control.symbolic_atoms][:1]])()
                except RuntimeError as error:
                    errors.add(str(error).splitlines()[0])

        control, counts, errors = grounded("{a; b}. #show a/0. #show b/0."), {4}, set()
        threads = [threading.Thread(target=work, args=(seed,)) for seed in range(3)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(counts, {4})
        self.assertLessEqual(errors, {"this cannot be done while solving", "this cannot be done while grounding"})


class Processes(unittest.TestCase):
    def test_a_handler_of_ones_own_lets_grounding_go_on(self):
        run = python("""
import clingo, os, signal, time
signal.signal(signal.SIGINT, lambda *_: print("noted"))
class Context:
    def poke(self):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(0.05)
        return clingo.Number(100000)
control = clingo.Control()
control.add("p(1..@poke()). q(X) :- p(X).")
control.ground(context=Context())
print(len(control.symbolic_atoms))
""")
        self.assertEqual((run.stdout, run.stderr), ("noted\n200000\n", ""))

    def test_a_term_that_doubles_is_refused(self):
        term = String("x" * 2**20)
        with self.assertRaisesRegex(RuntimeError, "256 MB"):
            for _ in range(9):
                term = Function("f", [term, term])

    def test_ctrl_c(self):
        code = """
import clingo, os, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
control = clingo.Control(["-t", sys.argv[2]])
control.add(sys.argv[1])
try:
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    control.ground()
    control.solve()
except KeyboardInterrupt:
    control.assign_external(clingo.Function("easy"), True)
    print(control.solve())
"""
        for threads in "12":
            self.assertEqual(python(code, RAMSEY, threads).stdout, "SAT\n")
        self.assertIn("grounding was cut short", python(code, ENDLESS_GROUNDING, "1").stderr)

    def test_ending_while_searches_run(self):
        done = python("""
import clingo, sys, threading
def grounded(text):
    control = clingo.Control(["0"])
    control.add(text)
    control.ground()
    return control
grounded(sys.argv[1]).solve(async_=True)
suspended = grounded("{a; b}.").solve(yield_=True)
suspended.model()
threading.Thread(target=grounded("{p(1..60)}.").solve, kwargs={"on_model": str}, daemon=True).start()
calling = clingo.Control()
calling.add("p(0). p(@same(N)) :- p(M), N = M + 1.")
context = type("Context", (), {"same": staticmethod(lambda number: number)})
threading.Thread(target=calling.ground, kwargs={"context": context}, daemon=True).start()
""", RAMSEY)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_the_child_of_a_fork_heeds_ctrl_c(self):
        done = python("""
import clingo, os, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
control = clingo.Control()
control.add(sys.argv[1])
control.ground()
if os.fork() == 0:
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    control.solve()
print(os.waitstatus_to_exitcode(os.wait()[1]))
""", RAMSEY)
        self.assertEqual(done.stdout, f"{-signal.SIGINT}\n")
