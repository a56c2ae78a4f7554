"""Judges whether two runs of a command differ in more than the order of search can explain."""

import re
import shlex
import subprocess
from collections import Counter
from dataclasses import replace
from pathlib import Path

from random_commands import STEPS, Command
from random_programs import with_head_locals_renamed
from reports import Finished, Report, Witness, read_json, read_text, run

MOST_MODELS = 300
CLINGO_SECONDS = 10
# clasp's preprocessing gets a few disjunctive programs wrong.
CAREFUL = ["--no-gamma", "--eq=0"]
# These speak of clingo's own search.
PRIVATE_WARNING = re.compile("Oversubscription|Selected (reasoning mode|strategies)|Query algorithm|domRec ignored")
COUNTS = re.compile(r'(Models +: |"Number": )\d+')
COUNTS_OF_OPTIMA = re.compile(r'^(% )?  Optimal +: \d+\n|(?<="Optimal": )\d+', re.M)
COMPLETENESS = re.compile(r'(?<=\d)\+|"?\b(yes|no|unknown)\b"?|OPTIMUM FOUND|OPTIMUM\n|(?<!UN)SATISFIABLE')
RESULT_NUMBERS = re.compile(r"(?<![\d.])-?\d+(?![\d.])")


class Skipped(Exception):
    """clingo gave nothing to compare with."""


class Disagreement(Exception):
    pass


def demand(holds: bool, what: str) -> None:
    if not holds:
        raise Disagreement(what)


def keys(witnesses: list[Witness]) -> Counter[object]:
    return Counter((witness.atoms, witness.costs) for witness in witnesses)


def shape(witness: Witness) -> tuple[bool, ...]:
    return tuple(part is None for part in (witness.number, witness.atoms, witness.consequences, witness.costs))


def warnings(run: Finished) -> set[str]:
    return {line for line in run.messages.splitlines() if line.startswith("***") and not PRIVATE_WARNING.search(line)}


class Trial:
    def __init__(self, command: Command, clingo: Path, stand_in: Path, configuration: list[str]) -> None:
        self.command = command
        self.clingo = clingo
        self.configuration = configuration
        everything = self._listing([str(MOST_MODELS), "--opt-mode=enum"])
        if any(len(call) == MOST_MODELS for call in everything):
            raise Skipped("too many models")
        self.answer_sets = [witness for call in everything for witness in call]
        has_costs = command.optimisation != "ignore" and any(witness.costs for witness in self.answer_sets)
        self.optimises = has_costs and command.optimisation != "enum"
        self.improves = self.optimises or command.seeks_consequences
        self.limit = command.limit if command.limit is not None else 0 if self.improves else 1
        # Whether it may end at any model on the way to the result.
        self.stops_early = (self.limit > 0 and (command.seeks_consequences or command.optimisation == "opt")
                            or command.has_sufficient_costs) and self.improves
        self.expected = self._ask_clingo(command.arguments())
        if self.expected.status == 20 and not command.is_in_steps and any(map(self._is_in_bounds, self.answer_sets)):
            raise Skipped("clingo contradicts itself")  # as it does with a bound on a level whose cost is constant
        self.found = run(stand_in, configuration + command.arguments(), command.source)

    def check(self) -> None:
        expected, found = self._read(self.expected), self._read(self.found)
        if self.found.status != 20:  # clingo has no costs to warn of in a program that it has found inconsistent
            demand(warnings(self.expected) == warnings(self.found), "the warnings differ")
        # At the limit, a solver may or may not know that no model is left.
        ends_at_limit = self.stops_early or self.limit > 0 and self._has_just_the_limit()
        statuses = {self.expected.status, self.found.status}
        demand(len(statuses) == 1 or ends_at_limit and statuses == {10, 30}, "the exit status differs")
        demand(self._frame(expected, ends_at_limit) == self._frame(found, ends_at_limit), "the frame differs")
        for theirs, ours in zip(expected.calls, found.calls, strict=True):
            demand(bool(theirs) == bool(ours), "only one prints a model")
            if self.command.seeks_consequences and not self.optimises:
                for witness in theirs:
                    witness.costs = None  # those of whichever model came last; dlpa prints none
            if ours:
                demand(shape(theirs[-1]) == shape(ours[-1]), "the last models have other parts")
                if self.command.seeks_consequences:
                    self._check_consequences(theirs, ours)
                else:
                    self._check_models(theirs, ours)

    def _ask_clingo(self, arguments: list[str]) -> Finished:
        try:
            return run(self.clingo, self.configuration + arguments, self.command.source, CLINGO_SECONDS)
        except subprocess.TimeoutExpired:
            raise Skipped("clingo is too slow") from None

    def _is_in_bounds(self, witness: Witness) -> bool:
        return (witness.costs or ())[:len(self.command.bounds)] <= self.command.bounds

    def _listing(self, options: list[str]) -> list[list[Witness]]:
        steps = ["-c", f"imin={STEPS}"] if self.command.is_in_steps else []
        done = self._ask_clingo([*self.command.showing, *steps, "--outf=2", *options])
        if done.status not in (10, 20, 30):
            raise Skipped("rejected")
        return read_json(done.output).calls

    def _has_just_the_limit(self) -> bool:
        return any(len(call) == self.limit for call in self._listing(
            ["0", *self.command.task, *(["--quiet=1"] if self.optimises else [])]))

    def _read(self, done: Finished) -> Report:
        if self.command.is_json and done.output:
            return read_json(done.output)
        return read_text(done.output, self.command.separator, *self.command.around_atoms)

    def _frame(self, report: Report, ends_at_limit: bool) -> str:
        frame = report.frame
        if self.improves:
            frame = COUNTS.sub(r"\g<1>0", frame)
        if self.command.seeks_consequences or self.stops_early:
            frame = COUNTS_OF_OPTIMA.sub("", frame)
        if ends_at_limit:
            frame = COMPLETENESS.sub("", frame)
        return RESULT_NUMBERS.sub("N", frame) if self.stops_early else frame

    def _check_models(self, theirs: list[Witness], ours: list[Witness]) -> None:
        for witness in ours:
            demand(any(witness.atoms in (None, known.atoms) and witness.costs in (None, known.costs)
                       for known in self.answer_sets), f"no such answer set: {witness}")
        if self.optimises:
            self._check_improvement(theirs, ours)
            return
        demand([witness.number for witness in theirs] == [witness.number for witness in ours], "the numbers differ")
        if self.limit == 0 and self.command.prints_all and not self.command.projects:
            demand(keys(theirs) == keys(ours), "the models differ")

    def _check_improvement(self, theirs: list[Witness], ours: list[Witness]) -> None:
        costs = [witness.costs for witness in ours if witness.costs]
        demand(costs == sorted(costs, reverse=True), "a model is worse than the one before")
        if self.stops_early:
            return
        demand(theirs[-1].costs == ours[-1].costs, "the optima differ")
        if self.command.optimisation != "optN":
            return
        demand(theirs[-1].number == ours[-1].number, "the optimal models have other numbers")
        if self.command.prints_all and costs:
            # The last improving model comes again.
            their_best, our_best = ([witness for witness in witnesses if witness.costs == costs[-1]][1:]
                                    for witnesses in (theirs, ours))
            demand(len(their_best) == len(our_best), "the optimal models differ in number")
            demand(self.limit > 0 or keys(their_best) == keys(our_best), "the optimal models differ")

    def _check_consequences(self, theirs: list[Witness], ours: list[Witness]) -> None:
        if self.stops_early:
            return
        demand(theirs[-1].atoms == ours[-1].atoms, "the consequences differ")
        if self.command.prints_all:
            count = len(ours[-1].atoms or ())
            demand(all(least <= count <= most for least, most in filter(None, (each.consequences for each in ours))),
                   "an estimate is wrong")
        if self.optimises:
            demand(theirs[-1].costs == ours[-1].costs, "the optima differ")


def cost_levels(program: Path, command: Command) -> list[int]:
    calls = read_json(run(program, [*command.showing, "--outf=2", "--opt-mode=enum"], command.source).output).calls
    return [len(call[0].costs or ()) for call in calls if call]


def difference(command: Command, clingo: Path, stand_in: Path) -> str | None:
    """Raises Skipped where docs/switching.md has the cause."""
    def fault_in(trial: Trial) -> str | None:
        try:
            trial.check()
        except (Disagreement, ValueError) as fault:
            return str(fault)
        return None

    trial = Trial(command, clingo, stand_in, CAREFUL)
    if (fault := fault_in(trial)) is None:
        return None
    if fault_in(Trial(command, clingo, stand_in, [])) is None:
        raise Skipped("clingo agrees only with its preprocessing")
    if "domRec ignored" in trial.expected.messages:
        raise Skipped("clingo has removed all preferred atoms")
    if command.is_intricate:
        renamed = replace(command, source=with_head_locals_renamed(command.source))
        if fault_in(Trial(renamed, clingo, stand_in, CAREFUL)) is None:
            raise Skipped("clingo agrees only with local variables renamed")
        ours, theirs = cost_levels(stand_in, command), cost_levels(clingo, command)
        if ours and theirs and ours != theirs:
            raise Skipped("the grounders keep other levels")
    return "\n".join([fault, shlex.join(command.arguments()), command.source,
                      *(f"--- {name} exits with {done.status}\n{done.output[-1500:]}{done.messages[-300:]}"
                        for name, done in (("clingo", trial.expected), ("dlpa", trial.found)))])
