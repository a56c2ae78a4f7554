"""What the generators of all suites build their instances from."""
from collections.abc import Iterable
from random import Random


def facts(predicate: str, rows: Iterable[int | str | tuple[int | str, ...]]) -> str:
    arguments = (",".join(map(str, row)) if isinstance(row, tuple) else row for row in rows)
    return "".join(f"{predicate}({text}).\n" for text in arguments)


def up_to(last: int) -> range:
    return range(1, last + 1)


def random_edges(random: Random, nodes: int, wanted: int) -> list[tuple[int, int]]:
    """Distinct directed edges without loops; fewer than wanted if the graph is complete before that."""
    count = min(wanted, nodes * (nodes - 1))
    edges: set[tuple[int, int]] = set()
    while len(edges) < count:
        source, target = random.randint(1, nodes), random.randint(1, nodes)
        if source != target:
            edges.add((source, target))
    return random.sample(sorted(edges), count)
