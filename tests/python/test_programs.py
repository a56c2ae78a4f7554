"""Applications, scripts in dlpa-clingo, and standing in for clingo's module."""
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import dlpa
from support import RAMSEY, python

CLINGO = str(Path(dlpa.__file__).parents[2] / "bin" / "dlpa-clingo")
TWICE = "#script (python)\nimport clingo\ndef twice(x: int):\n    return clingo.Number(2 * x.number)\n#end.\n"
APPLICATION = """
import clingo, sys
class Program(clingo.Application):
    program_name, version, size, loud = "mine", "3", "1", clingo.Flag()
    def register_options(self, options):
        options.add("Mine", "size,z", "How many", lambda text: text.isdigit() and not setattr(self, "size", text))
        options.add_flag("Mine", "loud", "In capitals", self.loud)
    def print_model(self, model, printer):
        print(str(model).upper()) if self.loud else printer()
    def main(self, control, files):
        control.add(f"p({self.size}).")
        control.ground()
        print("before", files)
        control.solve(on_model=lambda model: model.extend([clingo.Number(9)]))
sys.exit(clingo.clingo_main(Program()))
"""


def clingo(program, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run([CLINGO, *arguments], input=program, env=environment, capture_output=True, text=True,
                          timeout=120)


def steady(text):
    return re.sub(r" \(Time.*|(CPU )?Time +:.*\n", "", text)


class Applications(unittest.TestCase):
    def test_output_and_status(self):
        done = python(APPLICATION, "-z", "4", "0")
        self.assertEqual((steady(done.stdout), done.returncode), (
            "mine version 3\nReading from stdin\nbefore []\nSolving...\nAnswer: 1\np(4) 9\nSATISFIABLE\n\n"
            "Models       : 1\nCalls        : 1\n", 30))
        self.assertEqual(python(APPLICATION, "--lou", "--size=2", "-V0", "-q1").stdout,
                         "before []\nP(2)\nSATISFIABLE\n")

    def test_options(self):
        self.assertRegex(python(APPLICATION, "--help").stdout,
                         r"(?s)^mine version 3\n.*--models.*Mine:\n +-z,--size <arg> +How")
        for arguments, message in [(["--size=x"], "invalid value for: 'size'"), (["--size"], "requires a value"),
                                   (["--loud", "--no-loud"], "multiple occurrences"), (["--s=1"], "ambiguous"),
                                   (["--nonsense"], "unknown option")]:
            done = python(APPLICATION, *arguments)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(message, done.stderr)


class UserStatistics(unittest.TestCase):
    def output(self, *options):
        program = """#script (python)
def main(control):
    control.solve(on_statistics=lambda _, sums: sums.update({'My "own"': {"time": 0.25, "sizes": [1, {"z": 2}]}}))
#end."""
        return subprocess.run([CLINGO, "--stats", *options], input=program, capture_output=True, text=True,
                              env={**os.environ, "DLPA_PYTHON": sys.executable}).stdout

    def test_in_text(self):
        self.assertEqual(self.output().splitlines()[-5:],
                         ['My "own"', "  time       : 0.25", "  [sizes 0]  : 1", "  [sizes 1]", "    z        : 2"])

    def test_in_json(self):
        self.assertEqual(json.loads(self.output("--outf=2"))["Stats"]['My "own"'],
                         {"time": 0.25, "sizes": [1, {"z": 2}]})


class Scripts(unittest.TestCase):
    def test_from_a_pipe_with_one_head(self):
        report = json.loads(clingo(TWICE + "p(@twice(k)).", "--outf=2", "-c", "k=4").stdout)
        self.assertEqual((report["Input"], report["Call"][0]["Witnesses"][0]["Value"]), (["stdin"], ["p(8)"]))

    def test_in_an_included_file_and_in_steps(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "twice.lp").write_text(TWICE)
            done = clingo(f'#include "{folder}/twice.lp". #include <incmode>. #show p/1. '
                          "#program check(t). p(@twice(t)). :- query(t), not p(4).", "-V0")
        self.assertEqual((done.stdout, done.returncode), ("p(0) p(2) p(4)\nSATISFIABLE\n", 10))

    def test_only_grounding(self):
        self.assertEqual(clingo(TWICE + "p(@twice(1)).", "--text").stdout, "p(2).\n")
        main = "#script (python)\ndef main(control): control.ground([('other', [])])\n#end. a. #program other. {b}."
        self.assertEqual(clingo(clingo(main, "--mode=gringo").stdout, "-V0", "0").stdout, "\nb\nSATISFIABLE\n")

    def test_a_script_is_compiled_as_it_stands(self):
        done = clingo(TWICE + "#script (python)\nprint(twice.__annotations__)\n#end.", "-V0", "-q")
        self.assertEqual(done.stdout, "{'x': <class 'int'>}\nSATISFIABLE\n")

    def test_faults(self):
        for program, message in [("\n#script (python)\n\n1/0\n#end.", 'line 4, in <module>'),
                                 (TWICE + "p(@twice(a)).", "not a number"),
                                 ("#script (lua) x=1 #end.", "scripts in Lua"),
                                 ("#script (python) x", "no language or no end")]:
            done = clingo(program, "-V0")
            self.assertEqual((done.stdout, done.returncode), ("UNKNOWN\n", 65))
            self.assertIn(message, done.stderr)

    def test_the_time_limit_and_signals(self):
        stopping = "#script (python) import os, threading as t; t.Timer(0.3, os.kill, (os.getpid(), 15)).start() #end."
        for done, word in [(clingo(TWICE + RAMSEY, "0", "--time-limit=1"), "TIME LIMIT"),
                           (clingo(stopping + RAMSEY, "0"), "INTERRUPTED")]:
            self.assertRegex(done.stdout, f"UNKNOWN\n\n{word} +: 1\nModels +: 0\\+\nCalls +: 1\n")
            self.assertEqual(done.returncode, 1)


class StandingIn(unittest.TestCase):
    def test_both_names_give_the_same_objects(self):
        done = python("import clingo.ast, clingo.script, dlpa; from clingo.symbol import Number; "
                      "print(clingo.ast is dlpa.ast, Number is dlpa.Number, clingo.Control is dlpa.Control, "
                      "clingo.__version__)")
        self.assertEqual(done.stdout, "True True True 5.8.2\n")

    def test_the_package_as_a_program(self):
        def run(*arguments):
            return subprocess.run([sys.executable, "-m", "dlpa", *arguments], input=TWICE + "p(@twice(2)).",
                                  capture_output=True, text=True).stdout

        self.assertTrue(Path(run("--as-clingo").strip(), "clingo", "__init__.py").exists())
        self.assertEqual((run("-V0", "--enable-python"), run("-V0")), ("p(4)\nSATISFIABLE\n", "UNKNOWN\n"))
