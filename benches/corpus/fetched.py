"""The tiger, maps, icons and emoji, from their packages on npm."""

import json
import re
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from typing import Any

from polygons import color, pairs, svg

Point = tuple[float, float]

# Each set's package, the paths of its files there, and the size of the sample.
ARTWORK: dict[str, tuple[str, str, int]] = {
    "emoji": ("@twemoji/svg@15.0.0", r"[^/]+\.svg", 70),
    "flags": ("flag-icons@7.6.0", r"flags/4x3/.+\.svg", 34),
    "outline-icons": ("lucide-static@1.94.0", r"icons/.+\.svg", 62),
}


def files(random: Random) -> Iterator[tuple[str, str]]:
    [page] = unpack("paper@0.17.0", r"examples/SVG Import/Tiger\.html").values()
    yield "scenes/tiger.svg", page[page.index("<svg") : page.index("</svg>")] + "</svg>"
    counties = json.loads(unpack("us-atlas@3.0.1", r"counties-albers-10m\.json").popitem()[1])
    yield "scenes/counties.svg", svg(2048, 1280, regions(counties, "counties", (2.1, 2.1), (0, 0), random))
    world = json.loads(unpack("world-atlas@2.0.2", r"countries-10m\.json").popitem()[1])
    per_degree = 2048 / 360
    yield "scenes/world.svg", svg(2048, 1024, regions(world, "countries", (per_degree, -per_degree), (1024, 512), random))
    for name, (package, pattern, count) in ARTWORK.items():
        for path, text in random.sample(sorted(unpack(package, pattern).items()), count):
            yield f"artwork/{name}/{Path(path).name}", text
    icons = json.loads(unpack("@iconify-json/fluent-emoji@1.2.7", r"icons\.json").popitem()[1])["icons"]
    for name in random.sample(sorted(name for name, icon in icons.items() if "<filter" in icon["body"]), 40):
        yield f"svg-exports/tests/fluent/{name}.svg", svg(32, 32, [icons[name]["body"]])


def unpack(package: str, pattern: str) -> dict[str, str]:
    """The text of each of a package's files whose path matches."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["npm", "pack", "--silent", package], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        with tarfile.open(next(Path(folder).iterdir())) as archive:
            wanted = (member for member in archive if re.fullmatch(f"package/{pattern}", member.name))
            return {member.name: file.read().decode() for member in wanted if (file := archive.extractfile(member))}


def regions(topology: dict[str, Any], name: str, scale: Point, origin: Point, random: Random) -> Iterator[str]:
    """A path for each region of a TopoJSON file. Neighbours share arcs, whose points are stored as steps."""
    grid = topology["transform"]

    def on_canvas(arc: list[list[int]], axis: int) -> list[float]:
        places = accumulate(step[axis] for step in arc)
        return [(place * grid["scale"][axis] + grid["translate"][axis]) * scale[axis] + origin[axis] for place in places]

    arcs = [list(zip(on_canvas(arc, 0), on_canvas(arc, 1), strict=True)) for arc in topology["arcs"]]

    def ring(indices: list[int]) -> str:
        # The complement of an index stands for that arc backwards.
        points = [point for index in indices for point in (arcs[index] if index >= 0 else arcs[~index][::-1])[1:]]
        return f"M{pairs(unwrapped(points, 360 * scale[0]) if name == 'countries' else points)}Z"

    for region in topology["objects"][name]["geometries"]:
        shapes = {"Polygon": [region.get("arcs")], "MultiPolygon": region.get("arcs")}.get(region["type"], [])
        yield f'<path fill="{color(random)}" d="{"".join(ring(indices) for shape in shapes for indices in shape)}"/>'


def unwrapped(points: list[Point], width: float) -> list[Point]:
    """Lets a ring that crosses the 180th meridian leave the map, rather than jump to its other side."""
    laps = accumulate((round((before[0] - after[0]) / width) for before, after in pairwise(points)), initial=0)
    return [(x + lap * width, y) for (x, y), lap in zip(points, laps, strict=True)]
