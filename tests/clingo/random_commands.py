"""Random programs under random options. All is chosen so that only the order of search is left to the solver."""

import sys
from dataclasses import dataclass, field
from pathlib import Path

# The other modules here count on this too.
sys.path.append(str(Path(__file__).parent.parent / "differential"))
from random_programs import random_program  # noqa: E402
from random_terms import Dice  # noqa: E402

STEPS = 4
TUNING = ("--configuration=crafty", "--conf=jumpy", "--opt-strategy=usc,one", "--opt-strat=5", "--opt-strategy=bb,hier",
          "--sign-def=pos", "--sign-def=rnd", "--sign-def=neg", "--seed=7", "--rand-freq=0.3", "--restarts=L,100",
          "--trans-ext=all", "--time-limit=100", "--solve-limit=umax,umax", "--no-init-moms", "--fast-exit", "-t2",
          "--parallel-mode=3,split", "--save-progress", "--warn=none", "--solve-limit=1000000")


@dataclass
class Command:
    source: str
    # The options that decide what an answer set shows, what is asked about those, and everything else.
    showing: list[str] = field(default_factory=list)
    task: list[str] = field(default_factory=list)
    manner: list[str] = field(default_factory=list)

    is_in_steps: bool = False
    is_intricate: bool = False  # It is drawn from the whole language.
    optimisation: str = "opt"
    bounds: tuple[int, ...] = ()
    seeks_consequences: bool = False
    projects: bool = False
    limit: int | None = None
    has_sufficient_costs: bool = False
    is_json: bool = False
    prints_all: bool = True
    separator: str = " "
    around_atoms: tuple[str, str] = ("", "")

    def arguments(self) -> list[str]:
        return self.showing + self.task + self.manner


def small_program(dice: Dice, has_costs: bool) -> list[str]:
    guessed = ["a", "b", "c", "p(n)", "_h"][:dice.randint(2, 5)]
    atoms = [*guessed, "d", "e"]

    def body(length: int) -> str:
        return ", ".join(dice.one_of("", "", "not ") + atom for atom in dice.sample(atoms, length))

    statements = ["#const n = 1.", 'f("x y").', f"{dice.one_of('', '', '1')}{{{'; '.join(guessed)}}}.",
                  f"d{dice.one_of('', '', ' | e')} :- {dice.choice(guessed)}.", f"e :- not {dice.choice(guessed)}."]
    statements += [f"{dice.one_of('', '', 'd', 'e')} :- {body(dice.one_of(1, 2, 2, 3))}."
                   for _ in range(dice.randint(0, 3))]
    if has_costs:
        statements += [f":~ {dice.one_of('', 'not ')}{dice.choice(guessed)}. "
                       f"[{dice.one_of(1, 1, 2, 3, -1)}@{dice.one_of(0, 0, 2)}, {tag}]"
                       for tag in range(dice.randint(1, 5))]
    if dice.percent(30):
        statements += [f"#show {name}." for name in dice.sample(["a/0", "b/0", "d/0", "e/0", "f/1"], 3)]
    if dice.percent(15):
        statements += [f"#edge {tuple(dice.sample(range(3), 2))} : {body(1)}." for _ in range(3)]
    if dice.percent(15):
        statements += [f"#external x. [{dice.one_of('true', 'false', 'free')}]", "e :- x."]
    return statements


def program_in_steps(dice: Dice, has_costs: bool) -> list[str]:
    statements = ["#include <incmode>.", f"#const imax = {STEPS}.", "at(0, 0).", "#program step(k).",
                  f"1 {{at(X + (0..{dice.randint(1, 2)}), k)}} 1 :- at(X, k - 1)."]
    if has_costs:
        statements += [":~ at(X, k). [X, k]", "#program base. {late}. :~ late. [1]"]
    return [*statements, "#program check(k).", f":- query(k), not at({dice.randint(0, 5)}, k)."]


def choose_task(dice: Dice, command: Command, has_costs: bool, is_small: bool) -> None:
    if is_small and not has_costs and dice.percent(15):
        modifier = dice.one_of("5,16", "false,show", "true,show", "3,16")
        command.task += ["--heuristic=Domain", "--enum-mode=domRec", f"--dom-mod={modifier}"]
    elif dice.percent(25):
        command.task += dice.one_of(["-e", "brave"], ["--enum-mode=cautious"], ["--enum=brave"], ["-ecautious"])
        command.seeks_consequences = True
    elif dice.percent(25):
        command.task.append(dice.one_of("--project", "--project=show", "--project=1", "--proj=auto,2",
                                        "--project=project"))
        command.projects = True
        if is_small and dice.percent(50):
            command.source += "#project a. #project d/0.\n"
    elif dice.percent(20):
        command.task.append(dice.one_of("--enum-mode=record", "--enum-mode=bt", "--heuristic=Domain"))

    # With projection or consequences, what clingo takes for the optimum can depend on its order of search.
    modes = ["enum", "ignore"] + ([] if command.projects else ["optN", "optN"])
    command.optimisation = dice.choice(modes + ([] if command.projects or command.seeks_consequences else ["opt"] * 3))
    command.bounds = tuple(dice.randint(0, 3) for _ in range(dice.one_of(0, 0, 1, 2)))
    if command.optimisation != "opt" or command.bounds:
        command.task.append("--opt-mode=" + ",".join([command.optimisation, *map(str, command.bounds)]))
    if command.optimisation == "opt" and dice.percent(15):
        command.manner.append(f"--opt-stop={dice.randint(0, 3)}")
        command.has_sufficient_costs = True

    command.limit = dice.one_of(None, None, 0, 0, 0, 1, 2, 3)
    if command.limit is not None:
        command.manner += dice.one_of("{}", "-n{}", "-n {}", "--models={}", "--model {}").format(command.limit).split()


def choose_manner(dice: Dice, command: Command) -> None:
    layout = dice.one_of(0, 0, 0, 0, 1, 2, 2, 2, 3)
    if layout != 0:
        command.manner.append(f"--outf={layout}")
    command.is_json = layout == 2
    command.prints_all = layout in (0, 2)
    command.around_atoms = ("", "." if layout == 1 else "")
    if dice.percent(35):
        quietness = dice.one_of("-q", "-q1", "--quiet=1,0", "--quiet=0,2", "-q2,1", "-q0,0,0", "--qui=1,1,1")
        command.manner.append(quietness)
        command.prints_all = layout != 3 and quietness == "-q0,0,0"
    if dice.percent(20) and not command.is_in_steps:
        command.manner.append(dice.one_of("-V0", "--verbose=0"))
    if dice.percent(15):
        command.around_atoms = dice.one_of(("", "."), ("<", ">"), ("%", ""))
        command.manner.append("--out-atomf=" + dice.one_of("%s", "%0").join(
            part.replace("%", "%%") for part in command.around_atoms))
    if dice.percent(15):
        spelling, command.separator = dice.one_of((";", ";"), (r"\t", "\t"))
        command.manner.append(f"--out-ifs={spelling}")
    options = {option[:5].replace("--par", "-t2"): option for option in dice.sample(TUNING, dice.randint(0, 3))}
    # In clingo a random decision can go against the preferences.
    command.manner += [option for option in options.values()
                       if "rand-freq" not in option or "--enum-mode=domRec" not in command.task]


def random_command(seed: int) -> Command:
    dice = Dice(seed)
    has_costs = dice.percent(50)
    kind = dice.one_of("small", "small", "small", "small", "steps", "any")
    if kind == "any":
        statements = random_program(seed)
    else:
        statements = (small_program if kind == "small" else program_in_steps)(dice, has_costs)
    command = Command("\n".join(statements) + "\n", is_in_steps=kind == "steps", is_intricate=kind == "any")
    if kind == "small":
        command.showing += dice.one_of([], [], [], ["-c", "n=2"], ["--const=n=g(3)"], ["--out-hide-aux"],
                                       ["--show-preds=a/0,p/1"])
    if kind == "steps" and dice.percent(40):
        command.manner += ["-c", dice.one_of("imin=3", "istop=\"UNSAT\"")]
    choose_task(dice, command, has_costs, kind == "small")
    choose_manner(dice, command)
    return command
