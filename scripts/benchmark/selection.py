"""Finds the cases that the words on the command line name."""
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from . import folder, paper, reasoning, search, workloads
from .case import Case
from .results import GROUND

SOLVING_SUITES = {"paper": paper.cases, "search": search.cases, "reasoning": reasoning.cases}
SUITES = (GROUND, *SOLVING_SUITES)
OWN_SUITE = "instances"


class Selection(NamedTuple):
    workloads: list[str]  # Of the ground suite.
    cases: list[tuple[str, Case]]  # Each after its suite.


def select(words: Sequence[str], instances: Path | None) -> Selection:
    """Raises ValueError if a name or the folder yields nothing."""
    suites = [suite for suite in SUITES if suite in words] or ([] if instances else [GROUND])
    names = [word for word in words if word not in SUITES]
    grounded = list(workloads.GENERATORS) if GROUND in suites else []
    cases = [(suite, case) for suite in suites if suite != GROUND for case in SOLVING_SUITES[suite]()]
    if instances:
        own = [(OWN_SUITE, case) for case in folder.cases(instances)]
        if not own:
            raise ValueError(f"{instances} has no FAMILY/encoding.lp with an instance FAMILY/*.lp beside it")
        cases += own
    if not names:
        return Selection(grounded, cases)

    families = dict.fromkeys([*grounded, *(case.family for _, case in cases)])
    for name in names:
        if name not in families and all(name != case.name for _, case in cases):
            raise ValueError(f"no suite, family or case {name}; the suites are {', '.join(SUITES)}, and the chosen "
                             f"ones have the families {', '.join(families)}")
    return Selection([name for name in grounded if name in names],
                     [(suite, case) for suite, case in cases if case.family in names or case.name in names])
