"""Draws speed-ups as an SVG bar chart. The axis is logarithmic, and bars grow from 1 to either side."""
import math
from collections.abc import Mapping

from .svg import BLUE, GRID, INK, ORANGE, document, rectangle, text

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 640, 110, 580, 44, 34
ROW_HEIGHT, BAR_HEIGHT = 24, 16
MOST_INTERVALS = 8


def ticks(values: list[float]) -> list[float]:
    """Powers of two that span the values and include 1."""
    lowest = math.floor(math.log2(min(1, *values)))
    highest = math.ceil(math.log2(max(2, *values)))
    step = math.ceil((highest - lowest) / MOST_INTERVALS)
    return [2.0 ** (step * index) for index in range(lowest // step, math.ceil(highest / step) + 1)]


def bar_chart(title: str, speed_ups: Mapping[str, float]) -> str:
    axis = ticks(list(speed_ups.values()))
    baseline = TOP + ROW_HEIGHT * len(speed_ups)
    height = baseline + BOTTOM

    def position(value: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(value / axis[0]) / math.log(axis[-1] / axis[0])

    def vertical_line(value: float, colour: str) -> str:
        return rectangle(position(value) - 0.5, TOP - 4, 1, baseline - TOP + 8, colour)

    shapes = []
    for tick in axis:
        shapes += [vertical_line(tick, GRID), text(position(tick), baseline + 20, "middle", f"{tick:g}x")]
    for row, name in enumerate(sorted(speed_ups, key=speed_ups.__getitem__, reverse=True)):
        value, middle = speed_ups[name], TOP + ROW_HEIGHT * (row + 0.5)
        start, end = sorted((position(1), position(value)))
        shapes += [text(LEFT - 10, middle + 4, "end", name),
                   rectangle(start, middle - BAR_HEIGHT / 2, end - start, BAR_HEIGHT, BLUE if value >= 1 else ORANGE),
                   text(end + 6, middle + 4, "start", f"{value:.2f}x")]
    shapes.append(vertical_line(1, INK))
    return document(title, WIDTH, height, shapes)
