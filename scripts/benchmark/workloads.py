"""Seeded instances of the ground suite. The scale multiplies the grounding work, roughly."""
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from .case import encodings
from .instances import facts, random_edges, up_to
from .paper import seating as seating_of_size


class Workload(NamedTuple):
    name: str
    our_encoding: Path
    peer_encoding: Path
    facts: str


def scaled(size: int, scale: float, degree: int = 1) -> int:
    """Scales a size on which the work depends with this polynomial degree."""
    return max(1, int(size * scale ** (1 / degree)))


def closure(random: Random, scale: float) -> str:
    return facts("edge", random_edges(random, scaled(1200, scale, 2), scaled(3600, scale, 2)))


def generation(random: Random, scale: float) -> str:
    children = range(2, scaled(2500, scale, 2))
    return facts("parent", ((random.randint(max(1, child // 3), child // 2), child) for child in children))


def points_to(random: Random, scale: float) -> str:
    # Separate modules keep the work linear in the scale.
    variables = 1000
    statements = {"address": 300, "assign": 900, "load": 60, "store": 60}
    return "".join(
        facts(kind, ((offset + left, offset + right) for left, right in random_edges(random, variables, count)))
        for offset in range(0, scaled(8, scale) * variables, variables)
        for kind, count in statements.items())


def triangle(random: Random, scale: float) -> str:
    nodes = scaled(40000, scale)

    def node() -> int:
        # Cubing makes hubs of the low numbers.
        return int(nodes * random.random() ** 3)

    return facts("edge", {tuple(sorted((node(), node()))) for _ in range(scaled(200000, scale))})


def payroll(random: Random, scale: float) -> str:
    departments = scaled(2000, scale)
    return facts("emp", ((person, f"d{random.randint(1, departments)}", f'"name {person}"', random.randint(1000, 9000))
                         for person in up_to(scaled(250000, scale))))


def colour(random: Random, scale: float) -> str:
    nodes = scaled(20000, scale)
    return (facts("node", up_to(nodes)) + facts("colour", up_to(12))
            + facts("edge", random_edges(random, nodes, scaled(150000, scale))))


def queens(_: Random, scale: float) -> str:
    return facts("line", up_to(scaled(64, scale, 3)))


def plan(_: Random, scale: float) -> str:
    blocks = up_to(50)
    return (facts("block", blocks) + facts("step", up_to(scaled(150, scale)))
            + facts("holds", ((f"on({block},table)", 0) for block in blocks)))


def thresholds(random: Random, scale: float) -> str:
    return (facts("item", ((item, random.randint(1, 99)) for item in up_to(scaled(1500, scale, 2))))
            + facts("level", up_to(scaled(500, scale, 2))))


def seating(random: Random, scale: float) -> str:
    return seating_of_size(random, scaled(60, scale, 3), like_percent=50, dislike_percent=50)


# All draw from one random stream, so reordering them changes the instances.
GENERATORS: dict[str, Callable[[Random, float], str]] = {
    "closure": closure,
    "generation": generation,
    "pointsto": points_to,
    "triangle": triangle,
    "payroll": payroll,
    "colour": colour,
    "queens": queens,
    "plan": plan,
    "thresholds": thresholds,
    "seating": seating,
}


def generate(names: Collection[str], seed: int, scale: float) -> Iterator[Workload]:
    """The named workloads. The others are drawn too, so that an instance does not depend on the selection."""
    random = Random(seed)
    for name, generator in GENERATORS.items():
        instance = generator(random, scale)
        if name in names:
            yield Workload(name, *encodings(name), instance)
