#!/usr/bin/env python3
"""usage: test_commands.py LINKS [TEST...]

What our clingo, gringo and clasp in the folder LINKS do where the real ones cannot be the measure, or are not needed.
"""

import json
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from reports import Finished, read_json, run

LINKS = Path(sys.argv.pop(1)).resolve()
CLINGO, GRINGO, CLASP = (LINKS / name for name in ("clingo", "gringo", "clasp"))
ENDLESS_GROUNDING = "p(0). q(0..999). p(N + 1) :- p(N), #count{X, Y : q(X), q(Y), X * Y \\ 7 = N \\ 7} > 0."
ENDLESS_LISTING = "{p(1..60)}. #show p/0."
# Its first model is easy, and no solver proves the optimum: the cost is one unless a large Ramsey graph exists.
ENDLESS_OPTIMISATION = """
n(1..18). {red(X, Y) : n(X), n(Y), X < Y}. {easy}. :~ easy. [1] #show easy/0.
c(X, Y, r) :- red(X, Y). c(X, Y, b) :- not red(X, Y), n(X), n(Y), X < Y.
:- not easy, c(A, B, K), c(A, C, K), c(A, D, K), c(B, C, K), c(B, D, K), c(C, D, K).
#heuristic easy. [1, true]
"""
META_ENCODING = """
holds_all(B) :- literal_tuple(B), holds(L) : literal_tuple(B, L), L > 0; not holds(-L) : literal_tuple(B, L), L < 0.
body(normal(B)) :- rule(_, normal(B)), holds_all(B).
body(sum(B, K)) :- rule(_, sum(B, K)), K <= #sum{W, L : weighted_literal_tuple(B, L, W), L > 0, holds(L);
                                                 W, L : weighted_literal_tuple(B, L, W), L < 0, not holds(-L)}.
holds(A) : atom_tuple(H, A) :- rule(disjunction(H), B), body(B).
{holds(A) : atom_tuple(H, A)} :- rule(choice(H), B), body(B).
#show. #show T : output(T, B), holds_all(B).
"""


def models(done: Finished) -> list[str]:
    return sorted(" ".join(witness.atoms or ()) for witness in read_json(done.output).calls[-1])


def interrupted(arguments: list[str], source: str, cue: bytes, number: int) -> Finished:
    """Sends the signal once the cue has come, on either stream."""
    with subprocess.Popen([str(CLINGO), *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, bufsize=0,
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        assert process.stdin and process.stdout
        process.stdin.write(source.encode())
        process.stdin.close()
        output = b""
        while cue not in output and (piece := process.stdout.read(4096)):
            output += piece
        process.send_signal(number)
        output += process.stdout.read()
        return Finished(process.wait(), output.decode(), "")


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return str(self.folder / name)


class Interrupts(unittest.TestCase):
    def test_signal_while_grounding(self) -> None:
        done = interrupted([], ENDLESS_GROUNDING + " r :- missing.", b"missing", signal.SIGTERM)
        self.assertEqual(done.status, 1)
        self.assertIn("UNKNOWN\n\nINTERRUPTED  : 1\nModels       : 0+\nCalls        : 1\n", done.output)

    def test_signal_prints_the_withheld_model_and_the_figures(self) -> None:
        arguments = ["--quiet=1,0", "--stats", "--heuristic=Domain", "--opt-strategy=usc"]
        done = interrupted(arguments, ENDLESS_OPTIMISATION, b"Optimization: 1", signal.SIGINT)
        self.assertEqual(done.status, 11)
        self.assertRegex(done.output, r"\neasy\nOptimization: 1\nSATISFIABLE\n\nINTERRUPTED  : 1\nModels       : 1\+\n"
                                      r"  Optimum    : unknown\nOptimization : 1\nBounds       : \[0;1\]\n")

    def test_time_limit_leaves_whole_json(self) -> None:
        done = run(CLINGO, ["0", "--outf=2", "--quiet=1", "--time-limit=1"], ENDLESS_LISTING)
        report = json.loads(done.output)
        self.assertEqual((report["TIME LIMIT"], report["Models"]["More"]), (1, "yes"))
        self.assertEqual((done.status, report["Result"], len(report["Call"][0].get("Witnesses", []))),
                         (11, "SATISFIABLE", 1) if report["Models"]["Number"] else (1, "UNKNOWN", 0))

    def test_time_limit_of_gringo(self) -> None:
        done = run(GRINGO, ["--time-limit=1"], ENDLESS_GROUNDING)
        self.assertEqual(done, Finished(143, "", "*** Info : (gringo): INTERRUPTED by signal!\n"))

    def test_solve_limit(self) -> None:
        done = run(CLINGO, ["--solve-limit=50", "-V0"], ENDLESS_OPTIMISATION + ":- easy.")
        self.assertEqual((done.status, done.output), (0, "UNKNOWN\n"))

    @unittest.skipIf(os.environ.get("DLPA_SANITIZE"), "a sanitizer needs more address space")
    def test_out_of_memory(self) -> None:
        done = subprocess.run([str(CLINGO)], input="p(1..2000000000).", capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20)))
        self.assertEqual(done.returncode, 33)
        self.assertIn("UNKNOWN\n", done.stdout)

    def test_failed_write(self) -> None:
        for option in ("-V1", "-V0", "--text"):
            with open("/dev/full", "w") as full:
                done = subprocess.run([str(CLINGO), option], input=b"a.", stdout=full, stderr=subprocess.PIPE)
            self.assertIn(done.returncode, (65, 128))
            self.assertEqual(done.stderr.count(b"cannot write"), 1)


class Messages(InFolder):
    def test_error_has_a_range(self) -> None:
        done = run(CLINGO, ["-V0"], "a.\nb(Long) :- not a.")
        self.assertEqual((done.status, done.output), (65, "UNKNOWN\n"))
        self.assertRegex(done.messages, r"^-:2:3-7: error: variable Long is unsafe.*\n  Long\n-:2:3-7: note: .*\n\n"
                                        r"\*\*\* ERROR: \(clingo\): grounding stopped because of errors\n$")

    def test_kinds_of_warning(self) -> None:
        source = "a :- b. c(1/0). d(1). :- #count{X : d(X)} = 2, X = 1."
        headings = {"atom-undefined": "-:1:6-7: info: atom does not occur in any rule head:\n  b\n",
                    "operation-undefined": "-:1:11-14: info: operation undefined:\n  1/0\n",
                    "global-variable": "-:1:33-34: info: global variable in tuple of aggregate element:\n  X\n"}
        for kind in headings:
            for arguments, is_on in ((["-Wnone", "-W", kind], True), ([f"--warn=no-{kind}"], False)):
                messages = run(CLINGO, arguments, source).messages
                self.assertEqual({other for other, heading in headings.items() if heading in messages},
                                 {other for other in headings if (other == kind) == is_on})

    def test_show_of_nothing(self) -> None:
        messages = run(CLINGO, [], "#show p/1.").messages
        self.assertIn("info: no atoms over signature occur in program:\n  p/1\n", messages)

    def test_our_own_warnings_are_off_unless_named(self) -> None:
        source = "person(ann). adult(Person) :- person(Person), person(Persn)."
        self.assertEqual(run(CLINGO, ["-Wall"], source).messages, "")
        self.assertIn(": warning: ", run(CLINGO, ["-W", "misspelt-variable"], source).messages)

    def test_repeated_file_is_read_once(self) -> None:
        path = self.file("p.lp", "#const n = 1. p(n).")
        self.assertEqual(run(CLINGO, ["0", "-V0", path, path]),
                         Finished(30, "p(1)\nSATISFIABLE\n", f"<cmd>: warning: already included file:\n  {path}\n\n"))
        self.assertEqual(run(CLINGO, ["-Wno-file-included", path, path]).messages, "")

    def test_refused_options(self) -> None:
        for option in ("--supp-models", "--no-ufs-check", "--compute=3", "--lemma-in=x", "--lemma-out=x", "--hcc-out=x",
                       "--print-portfolio", "--rewrite-minimize", "--output-debug=text", "--enum-mode=user"):
            done = run(CLINGO, [option], "a.")
            self.assertEqual((done.status, done.output), (1, ""))
            self.assertIn(f"dlpa does not support '{option}'", done.messages)
        self.assertIn("does not support '--keep-facts'", run(GRINGO, ["--keep-facts"], "a.").messages)

    def test_refused_input(self) -> None:
        for program, arguments, source, name in [
                (CLASP, ["0"], "c two\np cnf 1 1\n1 0\n", "DIMACS"),
                (CLASP, ["0"], "* #variable= 1 #constraint= 0\n", "OPB"),
                (CLASP, ["--parse-ext"], "0\n0\nB+\n0\nB-\n0\n1\n", "--parse-ext"),
                (CLINGO, ["-", self.file("p.lp", "a.")], "asp 1 0 0\n0\n", "no further file"),
                (CLINGO, ["0"], "a. a?", "query"),
                (CLINGO, ["0"], "#script (lua)\n#end.", "script"),
                (CLINGO, ["0"], "&sum{x} = 1.", "theory")]:
            done = run(program, ["-V0", *arguments], source)
            self.assertEqual((done.status, done.output), (65, "UNKNOWN\n"))
            self.assertIn(name, done.messages)


class Options(InFolder):
    def test_version(self) -> None:
        for program, banner in ((CLINGO, "clingo version 5.8.2"), (GRINGO, "gringo version 5.8.2"),
                                (CLASP, "clasp version 3.4.1")):
            self.assertRegex(run(program, ["--version"]).output, re.compile(rf"^{banner}\n.* is dlpa \d", re.S))
            self.assertTrue(run(program, ["--help"]).output.startswith(banner + "\n"))

    def test_configuration_file(self) -> None:
        path = self.file("portfolio", "# one\n[mine](tweety): --heuristic=domain \\\n  --dom-mod=true\nother: --nant\n")
        self.assertEqual(models(run(CLINGO, ["--outf=2", f"--configuration={path}"], "{a; b}.")), ["a b"])
        self.assertEqual(models(run(CLINGO, ["--outf=2", f"--conf={path}", "--dom-mod=false"], "{a; b}.")), [""])
        for text in ("mine: --nonsense\n", "--nant\n", "mine: --supp-models\n"):
            self.assertEqual(run(CLINGO, ["--configuration", self.file("bad", text)], "a.").status, 1)

    def test_seeds_vary_the_first_model(self) -> None:
        def firsts(*arguments: str) -> set[str]:
            return {models(run(CLINGO, ["--outf=2", f"--seed={seed}", *arguments], "5 {p(1..30)} 25."))[0]
                    for seed in (1, 2, 3)}

        self.assertEqual(len(firsts("--sign-def=rnd")), 3)
        self.assertEqual(len(firsts("--rand-freq=1")), 3)
        self.assertEqual(len(firsts()), 1)

    def test_default_sign(self) -> None:
        self.assertEqual(models(run(CLINGO, ["--outf=2", "--sign-def=pos"], "{a; b}.")), ["a b"])
        self.assertEqual(models(run(CLINGO, ["--outf=2", "--sign-def=neg"], "{a; b}.")), [""])

    def test_last_model_is_the_preferred_optimum(self) -> None:
        for value, expected in (("true", ("a", "b", "c")), ("false", ("c",))):
            source = f"{{a; b; c}}. :~ not c. [1] #heuristic a. [1, {value}] #heuristic b. [1, {value}]"
            done = run(CLINGO, ["--outf=2", "--heuristic=Domain"], source)
            self.assertEqual((done.status, read_json(done.output).calls[0][-1].atoms), (30, expected))

    def test_search_path(self) -> None:
        self.file("library.lp", "found.")
        done = subprocess.run([str(CLINGO), "-V0"], input=b'#include "library.lp".', capture_output=True,
                              env={**os.environ, "CLINGOPATH": f"/missing:{self.folder}"})
        self.assertEqual(done.stdout, b"found\nSATISFIABLE\n")

    def test_statistics(self) -> None:
        source = "{c}. a :- b. b :- a. a :- c."
        text = run(CLINGO, ["--stats=2", "0"], source).output
        self.assertRegex(text, r"\nChoices      : 1 +\n(.*\n)*Tight        : No")
        figures = json.loads(run(CLINGO, ["-s", "--outf=2", "0"], source).output)["Stats"]
        self.assertEqual((figures["Core"]["Choices"], figures["LP"]["SCCs"]), (1, 1))

    def test_json_keeps_text(self) -> None:
        name = self.file('odd "é\x01".lp', 'p("tab\there, 😀, \\"\\\\").')
        report = json.loads(run(CLINGO, ["--outf=2", name]).output)
        self.assertEqual(report["Input"], [name])
        self.assertEqual(report["Call"][0]["Witnesses"][0]["Value"], ['p("tab\there, 😀, \\"\\\\")'])
        damaged = subprocess.run([str(CLINGO), "--outf=2", b"\xff.lp"], capture_output=True)
        self.assertEqual(json.loads(damaged.stdout.decode())["Input"], ["\ufffd.lp"])


class GroundPrograms(unittest.TestCase):
    SOURCE = "{a; b}. c | d :- a. e :- 3 #sum{2 : a; 2, x : a; 1 : not b}. f :- g. g :- f. f :- b. h. :- b, c."

    def test_each_format_keeps_the_models(self) -> None:
        expected = models(run(CLINGO, ["0", "--outf=2"], self.SOURCE))
        self.assertEqual(len(expected), 5)
        for writer, arguments, reader, addition in [
                (GRINGO, ["-"], CLASP, ""), (GRINGO, ["-o", "smodels"], CLASP, ""), (GRINGO, ["-t"], CLINGO, ""),
                (CLINGO, ["--pre"], CLINGO, ""), (CLINGO, ["--output=reify"], CLINGO, META_ENCODING)]:
            ground = run(writer, arguments, self.SOURCE)
            self.assertEqual(ground.status, 0)
            self.assertEqual(models(run(reader, ["0", "--outf=2"], ground.output + addition)), expected, arguments)

    def test_reified_loops_and_directives(self) -> None:
        source = self.SOURCE + " #heuristic a. [3@2, level] #edge (1, 2) : a. #external x. :~ a. [4@5] #project a."
        question = """named(T, A) :- output(T, B), literal_tuple(B, A).
            #show. #show loop(T) : scc(_, A), named(T, A).
            #show heuristic(T, M, V, P) : heuristic(A, M, V, P, _), named(T, A).
            #show edge(T) : edge(_, _, B), output(T, B). #show external(T, V) : external(A, V), named(T, A).
            #show cost(T, W, P) : minimize(P, B), weighted_literal_tuple(B, A, W), named(T, A).
            #show project(T) : project(A), named(T, A)."""
        facts = run(GRINGO, ["-o", "reify", "--reify-sccs"], source).output
        self.assertEqual(models(run(CLINGO, ["--outf=2"], facts + question)),
                         ["cost(a,4,5) edge(a) external(x,false) heuristic(a,level,3,2) loop(f) loop(g) project(a)"])

    def test_steps_pass_from_gringo_to_clasp(self) -> None:
        source = "#include <incmode>. #program step(k). {p(k)}. #show p/1."
        report = read_json(run(CLASP, ["0", "--outf=2"], run(GRINGO, ["-c", "imax=3"], source).output).output)
        self.assertEqual([len(call) for call in report.calls], [1, 2, 4])
        facts = run(GRINGO, ["-c", "imax=3", "-o", "reify", "--reify-steps"], source).output
        self.assertRegex(facts, r"^tag\(incremental\)\.\n(.*\n)*output\(p\(2\),\d+,2\)\.\n")


if __name__ == "__main__":
    unittest.main()
