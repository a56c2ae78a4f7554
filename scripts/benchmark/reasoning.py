"""The reasoning suite: printing a million answer sets, and brave and cautious consequences."""
from collections.abc import Iterator
from functools import partial
from random import Random

from . import search
from .case import Case, Generator, Task, encodings
from .instances import facts, random_edges, up_to


def shown(signature: str, generator: Generator) -> Generator:
    """Hides the input, or else printing it a million times would be all that is measured."""
    return lambda random: f"{generator(random)}#show {signature}.\n"


def ring(_: Random, nodes: int, colours: int) -> str:
    return (facts("node", up_to(nodes)) + facts("colour", up_to(colours))
            + facts("edge", ((node, node % nodes + 1) for node in up_to(nodes))))


def items(_: Random, count: int, most: int) -> str:
    return facts("item", up_to(count)) + facts("most", [most])


def partly_coloured(random: Random, nodes: int) -> str:
    # A hidden colouring keeps an answer set, and revealing a part of it forces some more.
    colour = {node: random.randint(1, 3) for node in up_to(nodes)}
    edges = [(one, other) for one, other in random_edges(random, nodes, 3 * nodes) if colour[one] != colour[other]]
    return (facts("node", up_to(nodes)) + facts("colour", up_to(3)) + facts("edge", edges)
            + facts("paint", random.sample(sorted(colour.items()), nodes // 10)))


def cases() -> Iterator[Case]:
    # The ring has 2^20 + 2 colourings, and there are 2^20 subsets.
    yield Case("enumerate", "enumerate-colour", *encodings("colour"),
               shown("paint/2", partial(ring, nodes=20, colours=3)), Task.ENUMERATE)
    yield Case("enumerate", "enumerate-subsets", *encodings("subsets"),
               shown("take/1", partial(items, count=21, most=10)), Task.ENUMERATE)
    programs = {
        "colour": shown("paint/2", partial(partly_coloured, nodes=3000)),
        "hamilton": shown("next/2", partial(search.hamilton, nodes=400, extra_arcs=800)),
        "strategic": shown("strategic/1", partial(search.strategic, companies=300, required=5)),
    }
    for family, task in ("brave", Task.BRAVE), ("cautious", Task.CAUTIOUS):
        for name, generator in programs.items():
            yield Case(family, f"{family}-{name}", *encodings(name), generator, task)
