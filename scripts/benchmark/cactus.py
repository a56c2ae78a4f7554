"""Draws an SVG cactus plot: how many cases each system finishes within a time, on a logarithmic axis."""
import itertools
import math
from collections.abc import Mapping, Sequence

from .svg import BLUE, GRID, ORANGE, document, line, rectangle, text

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 640, 420, 76, 616, 68, 368
MOST_INTERVALS = 12
LEGEND_WIDTH = 190

# The dashes tell the lines apart without colour.
STYLES = ((BLUE, "none"), (ORANGE, "6 3"))


def count_step(cases: int) -> int:
    steps = (digit * int(10 ** exponent) for exponent in itertools.count() for digit in (1, 2, 5))
    return next(step for step in steps if cases <= step * MOST_INTERVALS)


def cactus_plot(title: str, seconds: Mapping[str, Sequence[float]], cases: int) -> str:
    """`seconds` has, for each system, the times of those of the cases that it finishes."""
    exponents = [math.log10(time) for times in seconds.values() for time in times] or [0]
    lowest = math.floor(min(exponents))
    highest = max(lowest + 1, math.ceil(max(exponents)))

    def x(count: int) -> float:
        return LEFT + (RIGHT - LEFT) * count / cases

    def y(exponent: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (exponent - lowest) / (highest - lowest)

    shapes = [text((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", f"Cases finished, of {cases}"),
              f'<g transform="rotate(-90)">{text(-(TOP + BOTTOM) / 2, 20, "middle", "Seconds (log scale)")}</g>']
    for exponent in range(lowest, highest + 1):
        shapes += [rectangle(LEFT, y(exponent) - 0.5, RIGHT - LEFT, 1, GRID),
                   text(LEFT - 8, y(exponent) + 4, "end", f"{10.0 ** exponent:g}")]
    for count in range(0, cases + 1, count_step(cases)):
        shapes += [rectangle(x(count) - 0.5, TOP, 1, BOTTOM - TOP, GRID),
                   text(x(count), BOTTOM + 20, "middle", str(count))]
    for index, ((system, times), (colour, dashes)) in enumerate(zip(seconds.items(), STYLES)):
        points = [(x(count), y(math.log10(time))) for count, time in enumerate(sorted(times), 1)]
        legend = LEFT + index * LEGEND_WIDTH
        shapes += [line(points, colour, dashes),
                   *(f'<circle cx="{left:.1f}" cy="{top:.1f}" r="2.5" fill="{colour}"/>' for left, top in points),
                   line([(legend, TOP - 18), (legend + 24, TOP - 18)], colour, dashes),
                   text(legend + 32, TOP - 14, "start", f"{system}: {len(times)} finished")]
    return document(title, WIDTH, HEIGHT, shapes)
