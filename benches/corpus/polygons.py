"""The scenes of random polygons."""

from collections.abc import Iterable, Iterator
from random import Random

WIDTH: int = 1920
HEIGHT: int = 1080


def files(random: Random) -> Iterator[tuple[str, str]]:
    yield "scenes/small-triangles.svg", scene(random, count=50_000, corners=3, side=16, opacity=1.0)
    yield "scenes/opaque-polygons.svg", scene(random, count=2000, corners=10, side=256, opacity=1.0)
    yield "scenes/translucent-polygons.svg", scene(random, count=2000, corners=10, side=256, opacity=0.5)


def scene(random: Random, count: int, corners: int, side: int, opacity: float) -> str:
    """Each polygon's corners lie at random in a square of its own."""
    elements: list[str] = []
    for _ in range(count):
        left, top = random.uniform(0, WIDTH - side), random.uniform(0, HEIGHT - side)
        points = [(left + random.uniform(0, side), top + random.uniform(0, side)) for _ in range(corners)]
        elements.append(f'<polygon fill="{color(random)}" fill-opacity="{opacity}" points="{pairs(points)}"/>')
    return svg(WIDTH, HEIGHT, elements)


def color(random: Random) -> str:
    return f"#{random.getrandbits(24):06x}"


def pairs(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def svg(width: int, height: int, elements: Iterable[str]) -> str:
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
    return "\n".join([head, *elements, "</svg>"])
