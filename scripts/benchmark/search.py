"""The search suite: small programs with hard search, through loops and head cycles too."""
from collections.abc import Iterator
from functools import partial
from random import Random

from .case import Case, generated
from .instances import facts, random_edges, up_to


def colour(random: Random, nodes: int, colours: int, edges: int) -> str:
    return (facts("node", up_to(nodes)) + facts("colour", up_to(colours))
            + facts("edge", random_edges(random, nodes, edges)))


def hamilton(random: Random, nodes: int, extra_arcs: int) -> str:
    # A hidden tour makes sure that there is one; sorting hides it.
    tour = random.sample(up_to(nodes), nodes)
    arcs = {(tour[index - 1], node) for index, node in enumerate(tour)}
    arcs.update(random_edges(random, nodes, extra_arcs))
    return facts("node", up_to(nodes)) + facts("arc", sorted(arcs))


def strategic(random: Random, companies: int, required: int) -> str:
    def with_four_companies(subject: int) -> tuple[int, ...]:
        return subject, *random.sample(up_to(companies), 4)

    return (facts("producers", map(with_four_companies, up_to(3 * companies)))
            + facts("owners", (with_four_companies(company) for company in up_to(companies) for _ in range(4)))
            + facts("required", up_to(required)))


def qbf(random: Random, variables: int) -> str:
    existential, universal = ([f"{letter}{number}" for number in up_to(variables)] for letter in "xy")

    def conjunction() -> tuple[str, ...]:
        chosen = [random.choice(existential), *random.sample(universal, 3)]
        return tuple(f"{variable},{random.choice(['true', 'false'])}" for variable in chosen)

    return (facts("existential", existential) + facts("universal", universal)
            + facts("conjunction", (conjunction() for _ in range(6 * variables))))


def cases() -> Iterator[Case]:
    # These densities are near the threshold of colourability.
    for nodes, colours, edges in (380, 3, 900), (115, 4, 510), (80, 5, 550):
        yield generated("colour", nodes, partial(colour, nodes=nodes, colours=colours, edges=edges))
    for nodes in 2000, 5000, 10000:
        yield generated("hamilton", nodes, partial(hamilton, nodes=nodes, extra_arcs=4 * nodes))
    for companies in 600, 700, 1000:
        yield generated("strategic", companies, partial(strategic, companies=companies, required=companies // 20))
    for variables in 70, 80, 90:
        yield generated("qbf", variables, partial(qbf, variables=variables))
