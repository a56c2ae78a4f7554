"""Draws an SVG plot of the best cost so far against time, on a logarithmic axis."""
import math
from collections.abc import Mapping, Sequence

from .svg import BLUE, GRID, INK, ORANGE, document, line, rectangle, text

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 640, 420, 86, 616, 68, 368
LEGEND_WIDTH = 180
COST_INTERVALS = 5
STYLES = ((BLUE, "none"), (ORANGE, "6 3"), (INK, "2 3"))

Trace = Sequence[tuple[float, int]]


def cost_plot(title: str, traces: Mapping[str, Trace], limit: float) -> str:
    """A trace has the time and the cost of each better answer set. There is one at least in all of them."""
    found = [point for trace in traces.values() for point in trace]
    first_exponent = math.floor(math.log10(min(seconds for seconds, _ in found)))
    least = min(cost for _, cost in found)
    # First answer sets are often so poor that they would flatten the rest.
    worst_last = max(trace[-1][1] for trace in traces.values() if trace)
    span = min(max(cost for _, cost in found) - least, max(3 * (worst_last - least), abs(least) // 4))
    step = max(1, math.ceil(span / COST_INTERVALS))

    def x(seconds: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(seconds) - first_exponent) / (math.log10(limit) - first_exponent)

    def y(cost: int) -> float:
        return BOTTOM - (BOTTOM - TOP) * min(1, (cost - least) / (step * COST_INTERVALS))

    shapes = [text((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "Seconds (log scale)"),
              f'<g transform="rotate(-90)">{text(-(TOP + BOTTOM) / 2, 20, "middle", "Best cost so far")}</g>']
    for cost in range(least, least + step * COST_INTERVALS + 1, step):
        shapes += [rectangle(LEFT, y(cost) - 0.5, RIGHT - LEFT, 1, GRID), text(LEFT - 8, y(cost) + 4, "end", str(cost))]
    for exponent in range(first_exponent, math.floor(math.log10(limit)) + 1):
        shapes += [rectangle(x(10.0 ** exponent) - 0.5, TOP, 1, BOTTOM - TOP, GRID),
                   text(x(10.0 ** exponent), BOTTOM + 20, "middle", f"{10.0 ** exponent:g}")]
    for index, ((system, trace), (colour, dashes)) in enumerate(zip(traces.items(), STYLES)):
        ends = [seconds for seconds, _ in trace[1:]] + [limit]
        points = [(x(seconds), y(cost)) for (start, cost), end in zip(trace, ends) for seconds in (start, end)]
        legend = LEFT + index * LEGEND_WIDTH
        shapes += [line(points, colour, dashes), line([(legend, TOP - 18), (legend + 24, TOP - 18)], colour, dashes),
                   text(legend + 32, TOP - 14, "start", f"{system}: {trace[-1][1] if trace else 'none'}")]
    return document(title, WIDTH, HEIGHT, shapes)
