"""The shapes and colours that the plots share."""
from collections.abc import Iterable, Sequence
from html import escape

INK, GRID, BLUE, ORANGE = "#24292f", "#dde1e6", "#2f6fb3", "#d1701c"


def text(x: float, y: float, anchor: str, content: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(content)}</text>'


def rectangle(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def line(points: Sequence[tuple[float, float]], colour: str, dashes: str) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"/>'


def document(title: str, width: int, height: int, shapes: Iterable[str]) -> str:
    # Its own background keeps a plot readable on a dark page.
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        f' role="img" font-family="sans-serif" font-size="13" fill="{INK}">',
        f"<title>{escape(title)}</title>", rectangle(0, 0, width, height, "white"),
        text(width / 2, 24, "middle", title), *shapes, "</svg>\n"])
