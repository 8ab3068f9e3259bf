"""Charts of random data, as matplotlib exports them."""

import io
import string
from collections.abc import Iterator
from itertools import accumulate
from math import exp, hypot
from random import Random

from matplotlib.axes import Axes
from matplotlib.figure import Figure


def files(random: Random) -> Iterator[tuple[str, str]]:
    for name, draw in [("contours", contours), ("heat-map", heat_map), ("line-chart", lines), ("scatter-plot", scatter)]:
        figure = Figure(figsize=(10, 6))
        draw(figure.add_subplot(title=name, xlabel="time", ylabel="value"), random)
        yield f"charts/{name}.svg", exported(figure)
    yield "charts/text-page.svg", exported(page(random))


def exported(figure: Figure) -> str:
    text = io.StringIO()
    figure.savefig(text, format="svg")
    return text.getvalue()


def hills(random: Random, columns: int, rows: int) -> list[list[float]]:
    peaks = [(random.random(), random.random(), random.uniform(-1, 1)) for _ in range(30)]
    return [
        [sum(top * exp(-60 * hypot(x / columns - u, y / rows - v) ** 2) for u, v, top in peaks) for x in range(columns)]
        for y in range(rows)
    ]


def contours(axes: Axes, random: Random) -> None:
    heights = hills(random, 120, 80)
    axes.contourf(heights, levels=50)
    axes.contour(heights, levels=25, colors="black", linewidths=0.5)


def heat_map(axes: Axes, random: Random) -> None:
    axes.pcolormesh(hills(random, 100, 70))


def lines(axes: Axes, random: Random) -> None:
    for series in range(12):
        walk = list(accumulate(random.gauss(0, 1) for _ in range(2000)))
        axes.plot(walk, linewidth=0.8, label=f"series {series}")
    axes.grid(linestyle="--", linewidth=0.5)
    axes.legend()


def scatter(axes: Axes, random: Random) -> None:
    for centre in range(3):
        xs, ys = ([random.gauss(centre, 1) for _ in range(4000)] for _ in range(2))
        axes.scatter(xs, ys, s=20, alpha=0.3, linewidths=0.4)


def page(random: Random) -> Figure:
    figure = Figure(figsize=(8.27, 11.69))
    for line in range(70):
        words = ("".join(random.choices(string.ascii_lowercase, k=random.randint(2, 9))) for _ in range(30))
        figure.text(0.06, 0.96 - 0.0133 * line, " ".join(words)[:105], fontsize=8)
    return figure
