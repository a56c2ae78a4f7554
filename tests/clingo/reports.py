"""Runs clingo or its stand-in, and takes what it prints apart into models and the frame around them."""

import json
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

TIME = re.compile(r"\d+\.\d{2,3}")
# Figures that only clingo has, and lines that tell of its search.
PRIVATE = re.compile(r' \(Winner: \d+\)|,\n +"Winner": \d+|^(% )?(Progression|Bounds|Preprocessing) *:.*\n'
                     r'| +"Bounds": \{[^}]*\},\n', re.M)
FRAME_LINE = re.compile(r"(% )?( *[A-Z1][A-Za-z ]*:|Reading from|Solving\.\.\.|\w+ version|-{9}|={9})"
                        r"|(UN)?SATISFIABLE|UNKNOWN|OPTIMUM|INCONSISTENT|% $")
JSON_WITNESSES = re.compile(r'      "Witnesses": \[\n.*?\n      \],\n', re.S)


@dataclass(frozen=True)
class Finished:
    status: int
    output: str
    messages: str


@dataclass
class Witness:
    number: int | None = None
    atoms: tuple[str, ...] | None = None
    consequences: tuple[int, int] | None = None
    costs: tuple[int, ...] | None = None


@dataclass
class Report:
    frame: str = ""
    calls: list[list[Witness]] = field(default_factory=lambda: [[]])


def run(program: Path, arguments: list[str], source: str = "", seconds: int = 60) -> Finished:
    done = subprocess.run([str(program), *arguments], input=source.encode(), capture_output=True, timeout=seconds)
    return Finished(done.returncode, done.stdout.decode(), done.stderr.decode())


def masked(output: str) -> str:
    return TIME.sub("0.0", PRIVATE.sub("", output))


def read_json(output: str) -> Report:
    def witness(entry: dict) -> Witness:  # type: ignore[type-arg]
        bounds = entry.get("Consequences")
        return Witness(None, tuple(sorted(set(entry["Value"]))) if "Value" in entry else None,
                       (bounds["True"], bounds["True"] + bounds["Open"]) if bounds else None,
                       tuple(entry["Costs"]) if "Costs" in entry else None)

    calls = [[witness(entry) for entry in call.get("Witnesses", []) if "Lower" not in entry]
             for call in json.loads(output)["Call"]]
    return Report(masked(JSON_WITNESSES.sub("", output)), calls)


def atoms_in(line: str, separator: str, before: str, after: str) -> tuple[str, ...]:
    atoms = re.findall(rf'(?:"(?:\\.|[^"\\])*"|[^"{separator}])+', line)
    if not all(atom.startswith(before) and atom.endswith(after) for atom in atoms):
        raise ValueError(f"not in the format of atoms: {line}")
    return tuple(sorted({atom.removeprefix(before).removesuffix(after) for atom in atoms}))


def read_text(output: str, separator: str, before: str, after: str) -> Report:
    """Without `Answer:` lines, a model ends where one of its parts comes again."""
    report = Report()

    def current(*later_parts: str) -> Witness:
        witnesses = report.calls[-1]
        if not witnesses or any(getattr(witnesses[-1], part) is not None for part in later_parts):
            witnesses.append(Witness())
        return witnesses[-1]

    expects_atoms = True
    for line in PRIVATE.sub("", output).split("\n")[:-1]:
        bare = line.removeprefix("% ")
        if answer := re.fullmatch(r"Answer: (\d+) \(Time: \d+\.\d{3}s\)", bare):
            report.calls[-1].append(Witness(int(answer[1])))
            expects_atoms = True
        elif bounds := re.fullmatch(r"Consequences: \[(\d+);(\d+)\]", bare):
            current("consequences", "costs").consequences = int(bounds[1]), int(bounds[2])
        elif costs := re.fullmatch(r"(?:Optimization:|COST) (.*)", line):
            current("costs").costs = tuple(map(int, costs[1].split(separator)))
        elif FRAME_LINE.match(line) or not expects_atoms:
            if bare == "Solving..." and "Solving..." in report.frame:
                report.calls.append([])
            report.frame += TIME.sub("0.0", line) + "\n"
            expects_atoms = False
        elif line != "ANSWER":
            current("atoms", "consequences", "costs").atoms = atoms_in(line, separator, before, after)
    return report
